package uwu

import (
	"net/http"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/base/wire"
	"github.com/sigrelay/sigrelay/internal/flow/escrow"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

func TestEveryWayToTheBuyerIsReportedAsAReleaseUntilAReorg(t *testing.T) {
	w := newWorld(t)
	released := func(trade rig.Trade) (found []client.PaymentReport) {
		page := rig.Decode[escrow.ReportPage](w.Get("/v1/payments?payeeHash="+uwu.HashVPA(rig.PayeeVPA).Hex()), http.StatusOK)
		for _, report := range page.Payments {
			if report.TradeID == wire.Hash(trade.ID) && report.Released {
				found = append(found, report)
			}
		}
		return found
	}
	for name, c := range map[string]struct {
		end              func(rig.Trade)
		releases, onOurs bool
	}{
		"a ruling for the buyer":   {func(trade rig.Trade) { w.rule(trade, true) }, true, true},
		"a ruling for the seller":  {func(trade rig.Trade) { w.rule(trade, false) }, false, false},
		"another oracle's release": {func(trade rig.Trade) { w.releaseElsewhere(w.foreign(trade, w.utr(), low)) }, true, false},
	} {
		trade := w.trade()
		w.pay(trade, medium)
		w.JumpTime(time.Minute)
		c.end(trade)
		w.CatchUp()
		switch got := released(trade); {
		case !c.releases && len(got) == 0:
		case !c.releases, len(got) != 1, (got[0].IntentID != "") != c.onOurs, got[0].Date.Unix() != int64(w.Head().Time):
			t.Errorf("%s at %d is reported as %+v", name, w.Head().Time, got)
		}
		w.Reorg(1)
		w.CatchUp()
		if got := released(trade); len(got) > 0 {
			t.Errorf("%s that was reorged away is reported as %+v", name, got)
		}
	}
}
