package intent

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/storetest"
)

// inLedger runs a test in one transaction, and then checks the indexes.
func inLedger(t *testing.T, test func(store.Tx, *Ledger)) {
	t.Helper()
	err := storetest.Open(t).Update(t.Context(), func(tx store.Tx) error {
		test(tx, NewLedger(time.Now))
		return errors.Join(Check(tx)...)
	})
	if err != nil {
		t.Fatal(err)
	}
}

func create(tx store.Tx, l *Ledger, lane Lane, state State) *Intent {
	return l.Create(tx, Draft{Kind: "test", Lane: lane, Subject: string(lane), Request: []byte("{}")}, Origin{}, state.Status())
}

func sendOff(tx store.Tx, l *Ledger, in *Intent, nonce uint64) {
	in.Attempts, in.AccountNonce = append(in.Attempts, Attempt{Effect: common.BytesToHash(in.ID[:])}), AccountNonce{Nonce: nonce}
	l.Move(tx, in, Sent.Status())
}

func minedIn(block uint64) Landing {
	return Landing{Evidence: ReceiptEvidence(block, common.Hash{1}, common.Hash{2})}
}

func wantStates(t *testing.T, tx store.Tx, want ...State) {
	t.Helper()
	var got []State
	for in := range Matching(tx, Filter{}) {
		got = append(got, in.State)
	}
	if !slices.Equal(got, want) {
		t.Errorf("the intents are %v; want %v", got, want)
	}
}

func TestReorgUndoesOnlyWhatRestsOnItsBlocks(t *testing.T) {
	inLedger(t, func(tx store.Tx, l *Ledger) {
		for nonce, block := range []uint64{10, 11, 11} {
			in := create(tx, l, "a", Queued)
			sendOff(tx, l, in, uint64(nonce))
			l.Prove(tx, in.LastAttempt().Effect, minedIn(block))
		}
		l.Settle(tx, create(tx, l, "b", Held), Rejected.Status(), 11)
		l.Move(tx, create(tx, l, "c", Held), Rejected.Status())

		l.Unwind(tx, 10, func(in *Intent) bool { return in.AccountNonce.Nonce == 1 })
		wantStates(t, tx, Mined, Sent, Queued, Held, Rejected)
	})
}

func TestRewindRevivesNoIsolatedIntentThatWasGivenUpForGood(t *testing.T) {
	inLedger(t, func(tx store.Tx, l *Ledger) {
		end := func(state State, block uint64) *Intent {
			in := l.Create(tx, Draft{Kind: "test", Lane: "a", Request: []byte("{}"), Isolated: true}, Origin{}, Queued.Status())
			l.Settle(tx, in, state.Status(), block)
			return in
		}
		end(Rejected, 10)
		end(Superseded, 10)
		end(Rejected, 11)
		final, mined := end(Mined, 10), end(Mined, 11)
		l.Finalize(tx, 10)
		for range 2 {
			l.Unwind(tx, 5, func(*Intent) bool { return false })
			wantStates(t, tx, Rejected, Superseded, Queued, Queued, Queued)
		}
		if !Get(tx, final.ID).WasFinal || Get(tx, mined.ID).WasFinal {
			t.Error("want only the final intent marked")
		}
	})
}

func TestEffectOutranksARejectionUntilItIsReorged(t *testing.T) {
	inLedger(t, func(tx store.Tx, l *Ledger) {
		in := create(tx, l, "a", Queued)
		sendOff(tx, l, in, 0)
		l.Move(tx, in, Rejected.Status())
		l.Prove(tx, in.LastAttempt().Effect, minedIn(5))
		wantStates(t, tx, Mined)
		l.Unwind(tx, 4, func(*Intent) bool { return true })
		wantStates(t, tx, Rejected)
	})
}

func TestFinalityReachesEachIntentOnceEvenIfItLandsLate(t *testing.T) {
	inLedger(t, func(tx store.Tx, l *Ledger) {
		var told []State
		l.Observe(func(_ store.Tx, change Change) { told = append(told, change.State) })
		l.Land(tx, create(tx, l, "a", Queued), minedIn(7))
		l.Land(tx, create(tx, l, "b", Queued), minedIn(8))
		l.Finalize(tx, 7)
		l.Finalize(tx, 7)
		l.Land(tx, create(tx, l, "c", Queued), minedIn(3))
		wantStates(t, tx, Final, Mined, Final)
		if want := []State{Queued, Mined, Queued, Mined, Final, Queued, Mined, Final}; !slices.Equal(told, want) {
			t.Errorf("the observer heard %v; want %v", told, want)
		}
	})
}

func TestFinalityGoesThroughABacklogInStepsOfWholeBlocks(t *testing.T) {
	inLedger(t, func(tx store.Tx, l *Ledger) {
		const perBlock = finalizeBatchSize/2 + 1
		for i := range uint64(6 * perBlock) {
			l.Land(tx, create(tx, l, "a", Queued), minedIn(1+i/perBlock))
		}
		step := func(wantMore bool, wantFinal int) {
			t.Helper()
			if more := l.Finalize(tx, 5); more != wantMore || Count(tx, Final) != wantFinal {
				t.Errorf("more is %t with %d final; want %t with %d", more, Count(tx, Final), wantMore, wantFinal)
			}
		}
		step(true, 2*perBlock)
		l.Land(tx, create(tx, l, "passed", Queued), minedIn(2))
		l.Land(tx, create(tx, l, "ahead", Queued), minedIn(3))
		step(true, 4*perBlock+2)
		step(false, 5*perBlock+2)
	})
}

func TestIDsKeepTheirOrderAfterTheClockStepsBack(t *testing.T) {
	inLedger(t, func(tx store.Tx, l *Ledger) {
		last := &Intent{ID: ID{0x7f}, Draft: Draft{Lane: "a", Request: []byte("{}")}, Status: Queued.Status()}
		l.Save(tx, last)
		for range 3 {
			next := create(tx, l, "a", Queued)
			if bytes.Compare(next.ID[:], last.ID[:]) <= 0 {
				t.Errorf("%s came after %s", next.ID, last.ID)
			}
			last = next
		}
	})
}

func TestPruningSparesWhatIsOpenOrNotFinalAndKeepsAnswersToKeys(t *testing.T) {
	inLedger(t, func(tx store.Tx, l *Ledger) {
		done := create(tx, l, "a", Queued)
		key := IdempotencyKey{Scope: "pay", Text: "key", Fingerprint: "body"}
		SaveIdempotencyKey(tx, key, done.ID)
		l.Land(tx, done, minedIn(1))
		l.Settle(tx, create(tx, l, "b", Queued), Superseded.Status(), 2)
		create(tx, l, "c", Held)
		l.Finalize(tx, 1)

		Prune(tx, time.Now().Add(time.Hour), 10, func(*Intent) bool { return false }, summarizeKind)
		wantStates(t, tx, Superseded, Held)
		id, _, _ := ByIdempotencyKey(tx, key, nil)
		if view, _ := Lookup(tx, id); view.ID != done.ID || view.State != Final {
			t.Errorf("the key now answers %+v", view)
		}
		key.Fingerprint = "another body"
		if _, _, err := ByIdempotencyKey(tx, key, nil); !errors.Is(err, ErrKeyReused) {
			t.Errorf("another body gives %v", err)
		}
	})
}

func TestOnlyANewIntentCountsAsCreated(t *testing.T) {
	inLedger(t, func(tx store.Tx, l *Ledger) {
		kept, pruned := create(tx, l, "a", Held), create(tx, l, "b", Queued)
		l.Move(tx, pruned, Cancelled.Status())
		Prune(tx, time.Now().Add(time.Hour), 10, func(*Intent) bool { return false }, summarizeKind)
		wantStates(t, tx, Held)
		newest := Newest(tx)
		for id, want := range map[ID]bool{kept.ID: false, pruned.ID: false, create(tx, l, "c", Queued).ID: true} {
			if got := CreatedAfter(tx, id, newest); got != want {
				t.Errorf("intent %s: created is %t", id, got)
			}
		}
	})
}

func TestIndexesFollowAnySequenceOfChanges(t *testing.T) {
	for seed := range uint64(10) {
		inLedger(t, func(tx store.Tx, l *Ledger) {
			random, ids, head := rand.New(rand.NewPCG(seed, 0)), []ID{create(tx, l, "a", Queued).ID}, uint64(10)
			for range 200 {
				in := Get(tx, ids[random.IntN(len(ids))])
				switch head++; random.IntN(7) {
				case 0:
					ids = append(ids, create(tx, l, []Lane{"a", "ab", "b"}[random.IntN(3)], Queued).ID)
				case 1:
					sendOff(tx, l, in, head)
				case 2:
					l.Postpone(tx, in, Queued.Status(), time.Now().Add(time.Duration(head)*time.Second))
				case 3:
					l.Land(tx, in, minedIn(head))
				case 4:
					l.Settle(tx, in, Superseded.Status(), head)
				case 5:
					l.Unwind(tx, head-random.Uint64N(5), func(in *Intent) bool { return in.AccountNonce.Nonce%2 == 0 })
				case 6:
					l.Finalize(tx, head-5)
				}
			}
		})
	}
}

func TestCheckFindsADamagedIndex(t *testing.T) {
	for _, index := range []store.Set{byState, byTopic, byLane, queue} {
		_ = storetest.Open(t).Update(t.Context(), func(tx store.Tx) error {
			create(tx, NewLedger(time.Now), "a", Queued)
			for key := range index.Scan(tx, store.Range{}) {
				index.Delete(tx, key)
			}
			if len(Check(tx)) == 0 {
				t.Errorf("an empty %s went unnoticed", index)
			}
			return nil
		})
	}
}

func summarizeKind(_ store.Tx, in *Intent) Summary { return Summaryf("a %s", in.Kind) }
