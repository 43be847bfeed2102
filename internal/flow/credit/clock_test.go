package credit

import (
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
)

func TestASweepSkipsOnlyWhatWasPreparedDuringIt(t *testing.T) {
	wall := time.Now()
	f := &Flow{Parts: flow.Parts{Ledger: intent.NewLedger(func() time.Time { return wall })}}
	began := f.now()
	wall = wall.Add(-5 * time.Hour)
	f.now()
	wall = wall.Add(time.Minute)
	for prepared, skipped := range map[time.Duration]bool{-time.Second: false, time.Second: true, time.Hour: false} {
		record := tracked{PreparedAt: began.Add(prepared).UnixMilli()}
		if got := record.preparedBetween(began, f.now()); got != skipped {
			t.Errorf("prepared %s after the sweep began: skipped is %t", prepared, got)
		}
	}
}
