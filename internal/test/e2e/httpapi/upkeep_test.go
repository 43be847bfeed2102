package httpapi

import (
	"errors"
	"fmt"
	"maps"
	"net/http"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/daemon"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

func TestABackupUnderLoadIsSoundAndComplete(t *testing.T) {
	r := started(t)
	var (
		load         errgroup.Group
		done         atomic.Bool
		acknowledged sync.Map
		sent         atomic.Int64
	)
	// Each backup lets a few more requests go, so that a slow machine is not flooded.
	allowed := make(chan int, 100)
	for range 3 {
		load.Go(func() error {
			for n := range allowed {
				if done.Load() {
					break
				}
				answer, err := r.Request(http.MethodPost, "/v1/attestations", statement(n).JSON(), keyHeader, utr(n))
				if err != nil || answer.Status != http.StatusAccepted {
					return errors.Join(err, fmt.Errorf("a request got %d %s", answer.Status, answer.Body))
				}
				acknowledged.Store(answer.Header.Get("Location"), true)
				sent.Add(1)
			}
			return nil
		})
	}
	defer func() {
		done.Store(true)
		close(allowed)
		if err := load.Wait(); err != nil {
			t.Error(err)
		}
	}()

	const rounds, each = 3, 15
	for round := range rounds {
		for n := range each {
			allowed <- round*each + n
		}
		testchain.Eventually(t, "the load to be under way", func() bool { return sent.Load() > int64(round*each) })
		var before []string
		for location := range acknowledged.Range {
			before = append(before, location.(string))
		}
		held := checkBackup(t, r.WriteFile("backup.db", string(want(t, r.Get("/v1/admin/backup"), http.StatusOK).Body)))
		for _, location := range before {
			if !slices.Contains(held, location) {
				t.Errorf("backup %d lacks %s, which was acknowledged before it", round, location)
			}
		}
	}
	wantSound(t, r)
}

// checkBackup returns the routes of the intents in a backup.
func checkBackup(t *testing.T, path string) []string {
	t.Helper()
	db, err := store.OpenBoltFile(path)
	if err != nil {
		t.Fatal(err)
	}
	defer db.Close()
	faults, err := daemon.CheckStore(t.Context(), db)
	if err := errors.Join(append(faults, err, db.Check(t.Context()))...); err != nil {
		t.Errorf("the backup is not sound: %v", err)
	}
	return must(store.Read(t.Context(), db, func(tx store.Tx) (routes []string) {
		for in := range intent.Matching(tx, intent.Filter{}) {
			routes = append(routes, "/v1/intents/"+in.ID.String())
		}
		return routes
	}))
}

func wantSound(t *testing.T, r *rig.Rig) {
	t.Helper()
	if result := rig.Decode[client.CheckResult](r.Get("/v1/admin/check"), http.StatusOK); len(result.Faults) > 0 {
		t.Errorf("the store is not sound: %q", result.Faults)
	}
}

func TestRetentionForgetsFinishedWorkButNotKeysOrEvidence(t *testing.T) {
	r := started(t, rig.Set("store.retention", `"50ms"`))
	trade := r.OpenTrade(time.Hour)
	keyed := r.Await(r.Create("/v1/attestations", statement(1), keyHeader, "old").ID, intent.Mined)
	plain := r.Await(r.Create("/v1/attestations", statement(2)).ID, intent.Mined)
	paid := r.Await(r.Create("/v1/payments", trade.Payment(utr(1), lowRisk)).ID, intent.Mined)
	_, held := heldPayment(r, time.Hour, 2)
	r.AwaitInSync(rig.Wallet(1), rig.Wallet(2))

	r.Mine(25)
	testchain.Eventually(t, "all but the held intent to be pruned", func() bool { return slices.Equal(idsOf(r.Intents("")), []intent.ID{held.ID}) })
	for _, pruned := range []intent.View{keyed, plain, paid} {
		want(t, r.Get("/v1/receipts/export/"+pruned.TraceID), http.StatusNotFound)
	}
	verifiedTrace(t, r, held.TraceID)
	wantSound(t, r)

	r.Restart()
	r.Get("/v1/intents/"+plain.ID.String()).Refused(http.StatusNotFound, "INTENT_NOT_FOUND")
	if again := r.Create("/v1/attestations", statement(1), keyHeader, "old"); again.ID != keyed.ID || again.State != intent.Final || !maps.Equal(again.Result, keyed.Result) {
		t.Errorf("the old key gives %+v; want %+v, final", again, keyed)
	}
	r.Post("/v1/attestations", statement(3), keyHeader, "old").Refused(http.StatusConflict, "IDEMPOTENCY_CONFLICT")
	decide(r, keyed.ID, "cancel", "too late").Refused(http.StatusConflict, "WRONG_STATE")
	if again := r.Create("/v1/payments", trade.Payment(utr(1), lowRisk), keyHeader, "new"); again.ID != paid.ID {
		t.Errorf("the old payment gives %+v; want %s", again, paid.ID)
	}
	r.Post("/v1/payments", r.OpenTrade(time.Hour).Payment(utr(1), lowRisk)).Refused(http.StatusConflict, "EVIDENCE_REUSED")
	if made := r.Intents("kind=attestation"); len(made) > 0 {
		t.Errorf("repeats made intents: %+v", made)
	}
}
