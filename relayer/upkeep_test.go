package relayer

import (
	"context"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

func TestAClockThatIsSetBackMakesNoIntentWaitLonger(t *testing.T) {
	for name, wait := range map[string]func(*queueRig, store.Tx, *intent.Intent){
		"postponed": func(q *queueRig, tx store.Tx, in *intent.Intent) {
			q.opts.Ledger.Postpone(tx, in, in.Status, q.now.Add(q.opts.ResubmitAfter))
		},
		"stalled": (*queueRig).fail,
	} {
		for cause, notice := range map[string]func(*queueRig, intent.ID){
			"the upkeep sees it": func(q *queueRig, _ intent.ID) {
				if err := q.restartWaits(context.Background(), q.now); err != nil {
					q.t.Fatal(err)
				}
			},
			"it is saved first": func(q *queueRig, id intent.ID) {
				q.write(func(tx store.Tx) { q.opts.Ledger.Save(tx, intent.Get(tx, id)) })
			},
		} {
			t.Run(name+", and "+cause, func(t *testing.T) {
				q := newQueueRig(t)
				q.opts.Store = q.db
				var in *intent.Intent
				q.write(func(tx store.Tx) {
					in = q.queue(tx, intent.Draft{Lane: "lane"})
					wait(q, tx, in)
				})
				q.anyReady() // The answer is kept.
				q.now = q.now.Add(-6 * time.Hour)
				notice(q, in.ID)
				for _, want := range []bool{false, true} {
					q.now = q.now.Add(q.opts.ResubmitAfter / 2)
					if q.anyReady() != want {
						t.Errorf("ready is %t at %s", !want, q.now)
					}
				}
			})
		}
	}
}
