package escrow

import (
	"math/big"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/storetest"
)

func TestAStepBackOverMidnightDoesNotLiftTheDailyLimit(t *testing.T) {
	db, wall := storetest.Open(t), time.Date(2030, time.March, 2, 1, 0, 0, 0, time.UTC)
	f := &Flow{Parts: flow.Parts{Ledger: intent.NewLedger(func() time.Time { return wall })}}
	for _, c := range []struct {
		step  time.Duration
		total int64
	}{{0, 100}, {-5 * time.Hour, 200}, {6 * time.Hour, 300}, {24 * time.Hour, 100}} {
		wall = wall.Add(c.step)
		total, err := store.Write(t.Context(), db, func(tx store.Tx) (*big.Int, error) {
			countAutoRelease(tx, f.today(tx), big.NewInt(100))
			return autoReleasedOn(tx, f.today(tx)), nil
		})
		if err != nil || total.Int64() != c.total {
			t.Errorf("at %s the day's total is %s (%v); want %d", wall, total, err, c.total)
		}
	}
}
