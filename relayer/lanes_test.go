package relayer

import (
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/storetest"
)

func TestASenderClaimsTheFrontOfEachLaneThatIsDue(t *testing.T) {
	db, ledger, now := storetest.Open(t), intent.NewLedger(time.Now), time.Now()
	anySender, roleKey := []common.Address{{}}, common.Address{1}
	err := db.Update(t.Context(), func(tx store.Tx) error {
		queue := func(lane intent.Lane, letters string, draft intent.Draft) (run laneRun) {
			for _, letter := range letters {
				draft.Lane, draft.Subject = lane, string(letter)
				run = append(run, ledger.Create(tx, draft, intent.Origin{}, intent.Queued.Status()))
			}
			return run
		}
		ledger.Postpone(tx, queue("backing off", "rs", intent.Draft{})[0], intent.Queued.Status(), now.Add(time.Minute))
		ledger.Move(tx, queue("in flight", "xy", intent.Draft{})[0], intent.Sent.Status())
		queue("long", "abc", intent.Draft{})
		queue("short", "d", intent.Draft{})
		queue("urgent", "u", intent.Draft{Urgent: true})
		queue("bound", "k", intent.Draft{From: roleKey})
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	claim := func(claims *laneClaims, query laneQuery) batch {
		runs, err := claims.claim(t.Context(), db, query)
		if err != nil {
			t.Fatal(err)
		}
		return runs
	}
	for name, c := range map[string]struct {
		query laneQuery
		want  string
	}{
		"oldest first":            {laneQuery{anySender, false, now, 9, 9}, "abc d"},
		"a limit for each lane":   {laneQuery{anySender, false, now, 9, 2}, "ab d"},
		"a limit for all":         {laneQuery{anySender, false, now, 2, 9}, "ab"},
		"urgent lanes apart":      {laneQuery{anySender, true, now, 9, 9}, "u"},
		"a role's key":            {laneQuery{[]common.Address{roleKey}, false, now, 9, 9}, "k"},
		"its own before the rest": {laneQuery{[]common.Address{roleKey, {}}, false, now, 9, 9}, "k abc d"},
		"after a back-off":        {laneQuery{anySender, false, now.Add(time.Hour), 9, 1}, "r a d"},
	} {
		if got := spell(claim(&laneClaims{}, c.query)); got != c.want {
			t.Errorf("%s: got %q; want %q", name, got, c.want)
		}
	}

	var claims laneClaims
	oneLane := laneQuery{anySender, false, now, 1, 1}
	first, second := claim(&claims, oneLane), claim(&claims, oneLane)
	claims.release(first)
	if got := spell(first, second, claim(&claims, oneLane)); got != "a | d | a" {
		t.Errorf("two claims, and one after releasing the first, got %q", got)
	}
}
