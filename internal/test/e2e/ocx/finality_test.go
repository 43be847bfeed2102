package ocx

import (
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
	"github.com/sigrelay/sigrelay/watcher"
)

func TestBacklogTooLargeForOneStepBecomesFinalWithoutAnotherBlock(t *testing.T) {
	const backlog = 150
	w := startWorld(t, rig.Set("chain.finality", "1000"))
	commit := func(wallet int) intent.ID {
		return w.Create("/v1/profiles", rig.Body{"subject": rig.Wallet(wallet), "version": 1, "score": 700, "riskTier": 2}).ID
	}
	for i := range backlog {
		commit(i)
	}
	testchain.Eventually(t, "the backlog to be mined", func() bool { return w.Status().Counts[intent.Mined] == backlog })
	last := commit(backlog)
	w.Await(last, intent.Mined)

	w.Set("chain.finality", "0")
	w.Restart()
	w.Await(last, intent.Final)
	if final := w.Status().Counts[intent.Final]; final != backlog+1 {
		t.Errorf("%d intents are final, want %d", final, backlog+1)
	}
}

// stoppedOwingFinality leaves a daemon as if it had stopped halfway through a
// backlog: the intent is mined, and the cursor has its block as final.
func stoppedOwingFinality(t *testing.T) (*world, intent.ID) {
	t.Helper()
	w := startWorld(t, rig.Set("chain.finality", "1000"))
	id := w.Create("/v1/profiles", rig.Body{"subject": rig.Wallet(1), "version": 1, "score": 700, "riskTier": 2}).ID
	testchain.Eventually(t, "its fee to be booked", func() bool { return w.Intent(id).Fee != "" })
	w.CatchUp()
	chainID := w.Domain(w.At.RiskOracle).ChainID
	w.Stop()

	client, err := chain.New(chain.Options{ChainID: chainID, Endpoints: []string{w.URL}, ABIs: bindings.ABIs()})
	if err != nil {
		t.Fatal(err)
	}
	defer client.Close()
	withStore(t, w, func(db store.Store) error {
		_, err := watcher.New(watcher.Options{Chain: client, Store: db}).Sync(t.Context())
		return err
	})
	w.Set("chain.finality", "0")
	return w, id
}

func withStore(t *testing.T, w *world, use func(store.Store) error) {
	t.Helper()
	db, err := store.OpenBolt(w.DataDir())
	if err != nil {
		t.Fatal(err)
	}
	defer db.Close()
	if err := use(db); err != nil {
		t.Fatal(err)
	}
}

func TestOwedFinalityIsFinishedAfterARestart(t *testing.T) {
	w, id := stoppedOwingFinality(t)
	w.Start()
	w.Await(id, intent.Final)
}

func TestOwedFinalityIsWithheldFromABlockReorgedWhileStopped(t *testing.T) {
	w, id := stoppedOwingFinality(t)
	w.Reorg(1)
	for _, start := range []string{"that halts", "while halted"} {
		if err := w.Launch(); err != nil {
			t.Fatal(err)
		}
		w.AwaitCode(w.Create("/v1/attestations", rig.Body{"subject": rig.Wallet(2), "type": start}).ID, intent.Queued, "HALTED")
		if state := w.Intent(id).State; state != intent.Mined {
			t.Errorf("after a start %s the intent is %s, want it still mined", start, state)
		}
		w.Stop()
	}
}

func TestFailureToFinishFinalityIsLogged(t *testing.T) {
	w, id := stoppedOwingFinality(t)
	const intents = store.Bucket("intent.intents")
	swapRecord := func(record []byte) (old []byte) {
		withStore(t, w, func(db store.Store) error {
			return db.Update(t.Context(), func(tx store.Tx) error {
				old = append([]byte(nil), tx.Get(intents, id[:])...)
				tx.Put(intents, id[:], record)
				return nil
			})
		})
		return old
	}
	sound := swapRecord([]byte("{"))
	w.Start()
	testchain.Eventually(t, "a warning", func() bool {
		return strings.Contains(w.Log(), `could not make intents final, and will try again" error="store: damaged record`)
	})
	w.Stop()
	swapRecord(sound)
}
