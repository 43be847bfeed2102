package credit

import (
	"testing"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

func TestMigrationGivesAPinTheLastValuesThatTookEffect(t *testing.T) {
	final := intent.Final.Status()
	for name, c := range map[string]struct {
		pinned bool
		sets   []intent.Status // of the scores 1, 2, ...
		want   uint16          // 0 for no values
	}{
		"the newest that landed":  {true, []intent.Status{final, intent.Mined.Status()}, 2},
		"one already in force":    {true, []intent.Status{final, nothingToDo}, 2},
		"later ones that did not": {true, []intent.Status{final, intent.Cancelled.Status(), replaced, intent.Queued.Status()}, 1},
		"none that landed":        {true, []intent.Status{intent.Queued.Status()}, 0},
		"no longer pinned":        {false, []intent.Status{final}, 0},
	} {
		inStore(t, func(tx store.Tx) {
			(&tracked{Subject: alice, Pinned: c.pinned}).save(tx)
			for i, status := range c.sets {
				createSet(tx, uint16(i+1), status)
			}
			migrate(tx)
			if got := trackedIn(tx, alice).Values; (got == nil) != (c.want == 0) || got != nil && got.Score != c.want {
				t.Errorf("%s: got %+v; want score %d", name, got, c.want)
			}
		})
	}
}
