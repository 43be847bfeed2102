package action

import (
	"errors"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/base/steady"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/storetest"
)

func TestAStepBackNeitherLiftsNorProlongsMaxPerHour(t *testing.T) {
	for name, restarts := range map[string]bool{"while running": false, "while stopped": true} {
		db, wall := storetest.Open(t), time.Now()
		parts := flow.Parts{Ledger: intent.NewLedger(func() time.Time { return wall })}
		f, a := &Flow{Parts: parts, Options: Options{clock: new(steady.Clock)}}, &Action{Name: "pay", MaxPerHour: 1}
		expect := func(when string, wantRefusal bool) {
			t.Helper()
			err := db.Update(t.Context(), func(tx store.Tx) error {
				err := f.withinRate(tx, a)
				if err == nil {
					f.countRequest(tx, a)
				}
				return err
			})
			if _, refused := errors.AsType[*flow.Refusal](err); refused != wantRefusal {
				t.Errorf("%s, %s: got %v", name, when, err)
			}
		}
		expect("at first", false)
		wall = wall.Add(-5 * time.Hour)
		if restarts {
			f.clock = new(steady.Clock)
			if err := db.Update(t.Context(), func(tx store.Tx) error { f.redateRequests(tx); return nil }); err != nil {
				t.Fatal(err)
			}
		}
		expect("after the step", true)
		wall = wall.Add(59 * time.Minute)
		expect("within the hour", true)
		wall = wall.Add(2 * time.Minute)
		expect("after the hour", false)
	}
}
