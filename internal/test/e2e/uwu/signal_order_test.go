package uwu

import (
	"errors"
	"slices"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/brics"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

// newLaxWorld has a consumer that takes signals in any order, and a time in its past.
func newLaxWorld(t *testing.T, options ...rig.Option) (*world, uint64) {
	w := newStoppedWorld(t, options...)
	w.SetCode(w.At.SignalRegistry, slices.Concat(
		common.FromHex("36600414601257"),         // A call with no arguments jumps to the last line.
		common.FromHex("602060245f3760205fa000"), // Any other logs the signal's asOf.
		common.FromHex("5b73"), devnet.Account(devnet.Pricing).Address().Bytes(), common.FromHex("5f5260205ff3")))
	w.Start()
	return w, w.Head().Time - 100
}

func (w *world) consumerTook(want ...uint64) {
	w.t.Helper()
	var got []uint64
	for _, log := range w.Logs(w.At.SignalRegistry) {
		if len(log.Topics) == 0 { // The contract that it replaced logged its first signer.
			got = append(got, common.BytesToHash(log.Data).Big().Uint64())
		}
	}
	if !slices.Equal(got, want) {
		w.t.Fatalf("the consumer took %v; want %v", got, want)
	}
}

func (w *world) refusesAsStale(asOf uint64) {
	w.t.Helper()
	w.says(w.AwaitCode(w.publish(asOf).ID, intent.Rejected, "SIGNAL_REFUSED"), "has published a newer signal")
}

func (w *world) senderOf(signal intent.View) common.Address {
	w.t.Helper()
	var tx struct{ From common.Address }
	w.RPC(&tx, "eth_getTransactionByHash", w.Await(signal.ID, intent.Mined).TxHash)
	return tx.From
}

func TestAnOlderSignalIsNeverPublished(t *testing.T) {
	w, asOf := newLaxWorld(t, rig.Set("store.retention", `"1s"`))
	w.publish(asOf)
	w.refusesAsStale(asOf - 1)
	w.Await(w.Create("/v1/signals", with(priceRequest(asOf-2), rig.Body{"portfolioId": common.Hash{2}})).ID, intent.Mined)

	w.Mine(25)
	w.eventually("every intent to be pruned", func() bool { return len(w.Intents("")) == 0 })
	w.Restart()
	w.refusesAsStale(asOf - 1)
	w.Await(w.publish(asOf).ID, intent.Mined)
	w.consumerTook(asOf, asOf-2, asOf)
}

func TestAReorgKeepsSignalsInOrder(t *testing.T) {
	w, asOf := newLaxWorld(t)
	w.Await(w.publish(asOf).ID, intent.Mined)
	newer := w.Await(w.publish(asOf+2).ID, intent.Mined)
	lost := w.loseTransactions()
	w.Reorg(2)
	w.eventually("the reorg to be seen", func() bool { return !w.Intent(newer.ID).State.Landed() })
	between := w.publish(asOf + 1)
	lost.Remove()
	w.Await(newer.ID, intent.Mined)
	w.AwaitCode(between.ID, intent.Rejected, "SIGNAL_REFUSED")
	w.consumerTook(asOf, asOf+2)
}

// Only an account's nonces keep a reorg from mining two signals in the other order.
func TestSignalsShareASenderUntilTheyAreFinal(t *testing.T) {
	w, asOf := newLaxWorld(t)
	var signals []intent.View
	for i := range uint64(6) {
		signals = append(signals, w.publish(asOf+i))
	}
	sender := w.senderOf(signals[0])
	for _, signal := range signals {
		if got := w.senderOf(signal); got != sender {
			t.Fatalf("%s sent a signal after %s", got, sender)
		}
	}

	other := devnet.Sender1
	if sender == devnet.Account(other).Address() {
		other = devnet.Sender2
	}
	w.Set("keys.senders", rig.List(w.KeyRef(other)))
	w.Restart()
	waiting := w.AwaitCode(w.publish(asOf+6).ID, intent.Queued, "NO_SENDER")
	w.Mine(20)
	if w.senderOf(waiting) == sender {
		t.Error("a sender that was removed sent the signal")
	}
}

func TestSignalsOfFormat1CountAsPublished(t *testing.T) {
	w, asOf := newLaxWorld(t)
	w.Await(w.publish(asOf).ID, intent.Mined)
	w.Stop()
	db, err := store.OpenBolt(w.DataDir())
	if err != nil {
		t.Fatal(err)
	}
	err = db.Update(t.Context(), func(tx store.Tx) error {
		tx.Delete("pricing.portfolios", brics.DefaultPortfolioID[:])
		store.Cell[uint64]("store.format").Put(tx, 1)
		return nil
	})
	if err := errors.Join(err, db.Close()); err != nil {
		t.Fatal(err)
	}
	w.Start()
	w.refusesAsStale(asOf - 1)
	w.consumerTook(asOf)
}
