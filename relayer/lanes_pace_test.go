package relayer

import (
	"fmt"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/storetest"
)

// queueRig is a relayer's queue, with a clock that the test moves.
type queueRig struct {
	*Relayer
	t   *testing.T
	db  *storetest.Counted
	now time.Time
}

func newQueueRig(t *testing.T) *queueRig {
	q := &queueRig{t: t, db: &storetest.Counted{Store: storetest.Open(t)}, now: time.Unix(1_800_000_000, 0)}
	ledger := intent.NewLedger(func() time.Time { return q.now })
	q.Relayer = &Relayer{opts: Options{Ledger: ledger, ResubmitAfter: 30 * time.Second}, lanes: laneClaims{ledger: ledger}}
	return q
}

func (q *queueRig) write(fn func(store.Tx)) {
	q.t.Helper()
	if err := q.db.Update(q.t.Context(), func(tx store.Tx) error { fn(tx); return nil }); err != nil {
		q.t.Fatal(err)
	}
}

func (q *queueRig) queue(tx store.Tx, draft intent.Draft) *intent.Intent {
	return q.opts.Ledger.Create(tx, draft, intent.Origin{}, intent.Queued.Status())
}

func (q *queueRig) query(urgent bool) laneQuery {
	return laneQuery{[]common.Address{{}}, urgent, q.now, 1000, 1}
}

func (q *queueRig) anyReady() bool {
	q.t.Helper()
	ready, err := q.lanes.anyReady(q.t.Context(), q.db, q.query(false))
	if err != nil {
		q.t.Fatal(err)
	}
	return ready
}

// try gives every intent that is offered now to outcome, and returns how many there were.
func (q *queueRig) try(urgent bool, outcome func(store.Tx, *intent.Intent)) (tried int) {
	q.t.Helper()
	for {
		runs, err := q.lanes.claim(q.t.Context(), q.db, q.query(urgent))
		if err != nil {
			q.t.Fatal(err)
		}
		if len(runs) == 0 {
			return tried
		}
		q.write(func(tx store.Tx) {
			for _, run := range runs {
				outcome(tx, run[0])
			}
		})
		q.lanes.release(runs)
		tried += len(runs)
	}
}

func (q *queueRig) fail(tx store.Tx, in *intent.Intent) {
	in.Failures += 19
	q.retryLater(tx, in, intent.Queued.Because(intent.CodeWouldRevert, "no"))
}

func (q *queueRig) send(tx store.Tx, in *intent.Intent) {
	q.opts.Ledger.Move(tx, in, intent.Sent.Status())
}

func TestStalledIntentsTakeTurnsAndHoldUpNoOther(t *testing.T) {
	const stalled, releases, periods = 300, 100, 5
	q := newQueueRig(t)
	q.write(func(tx store.Tx) {
		for i := range stalled + releases {
			draft := intent.Draft{Lane: intent.Lane(fmt.Sprint(i)), Urgent: i >= stalled}
			if q.fail(tx, q.queue(tx, draft)); i%2 == 0 {
				q.queue(tx, draft) // An intent behind it gives it no more turns.
			}
		}
	})
	turns, tried := map[intent.ID]bool{}, 0
	for range 2 * periods {
		q.now = q.now.Add(q.opts.ResubmitAfter / 2)
		tried += q.try(false, func(tx store.Tx, in *intent.Intent) { turns[in.ID] = true; q.fail(tx, in) })
	}
	if tried > periods*stalledPerPeriod || tried < (periods-1)*stalledPerPeriod || len(turns) != tried {
		t.Errorf("%d tries of %d intents in %d periods; want about %d a period, each of another", tried, len(turns), periods, stalledPerPeriod)
	}
	q.write(func(tx store.Tx) { q.queue(tx, intent.Draft{Lane: "new"}) })
	if routine, urgent := q.try(false, q.send), q.try(true, q.fail); routine != 1 || urgent != releases {
		t.Errorf("while the stalled ones rest, %d routine and %d urgent intents went; want 1 and %d", routine, urgent, releases)
	}
	q.now = q.now.Add(q.opts.ResubmitAfter)
	if sent := q.try(false, q.send); sent != stalled {
		t.Errorf("a period after the fault was mended, %d of %d were sent", sent, stalled)
	}
}

func TestBlockedLanesAreNotReadAgainUntilSomethingChanges(t *testing.T) {
	for name, unblock := range map[string]func(*queueRig, *intent.Intent){
		"the back-off ends": func(q *queueRig, _ *intent.Intent) { q.now = q.now.Add(time.Second) },
		"the first one ends": func(q *queueRig, first *intent.Intent) {
			q.write(func(tx store.Tx) { q.opts.Ledger.Move(tx, first, intent.Cancelled.Status()) })
		},
		"another lane begins": func(q *queueRig, _ *intent.Intent) {
			q.write(func(tx store.Tx) { q.queue(tx, intent.Draft{Lane: "new"}) })
		},
	} {
		t.Run(name, func(t *testing.T) {
			q := newQueueRig(t)
			var first *intent.Intent
			q.write(func(tx store.Tx) {
				first = q.queue(tx, intent.Draft{Lane: "blocked"})
				q.opts.Ledger.Postpone(tx, first, first.Status, q.now.Add(10*time.Second))
				for range 100 {
					q.queue(tx, intent.Draft{Lane: "blocked"})
				}
			})
			ready := q.anyReady()
			q.now = q.now.Add(9 * time.Second)
			if records := q.db.Records(func() { ready = ready || q.anyReady() }); ready || records != 0 {
				t.Fatalf("ready: %t, after reading %d records; want neither", ready, records)
			}
			if unblock(q, first); !q.anyReady() {
				t.Error("nothing is ready")
			}
		})
	}
}

func TestASendersOwnStalledIntentsLeaveTurnsToThePools(t *testing.T) {
	q, own := newQueueRig(t), common.Address{1}
	q.write(func(tx store.Tx) {
		for i := range 3 * stalledPerPeriod {
			q.fail(tx, q.queue(tx, intent.Draft{From: own, Lane: intent.Lane(fmt.Sprint(i))}))
		}
		q.fail(tx, q.queue(tx, intent.Draft{Lane: "pooled"}))
	})
	runs, err := q.lanes.claim(t.Context(), q.db, laneQuery{[]common.Address{own, {}}, false, q.now.Add(time.Minute), 64, 1})
	if err != nil || len(runs) == 0 || len(runs) > stalledPerClaim || runs[len(runs)-1][0].Lane != "pooled" {
		t.Errorf("%d lanes were claimed, and the pool's is not the last; error: %v", len(runs), err)
	}
}
