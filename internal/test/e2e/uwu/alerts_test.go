package uwu

import (
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

func TestEveryEndingThatLosesMoneyAlerts(t *testing.T) {
	w := newWorld(t)
	for _, c := range []struct {
		name   string
		end    func(trade rig.Trade, payment intent.View, utr string)
		losses int
	}{
		{"a refund", func(trade rig.Trade, _ intent.View, _ string) { w.refund(trade) }, 1},
		{"a ruling for the seller", func(trade rig.Trade, _ intent.View, _ string) { w.rule(trade, false) }, 1},
		{"a refund after a rejection", func(trade rig.Trade, payment intent.View, _ string) {
			w.review(payment, intent.Reject)
			w.refund(trade)
		}, 1},
		{"a refund after a rejection and a collision", func(trade rig.Trade, payment intent.View, utr string) {
			w.review(payment, intent.Reject)
			w.report(w.tradeWith(dearer).Payment(utr, low))
			w.refund(trade)
		}, 1},
		{"a release on another payment", func(trade rig.Trade, _ intent.View, _ string) { w.releaseElsewhere(w.foreign(trade, w.utr(), low)) }, 1},
		{"a second payment after the release", func(trade rig.Trade, payment intent.View, _ string) {
			w.releases(w.review(payment, intent.Approve))
			w.pay(trade, low)
		}, 1},
		{"a ruling for a buyer who paid twice", func(trade rig.Trade, _ intent.View, _ string) {
			w.pay(trade, low)
			w.rule(trade, true)
		}, 1},
		{"a ruling for the buyer", func(trade rig.Trade, _ intent.View, _ string) { w.rule(trade, true) }, 0},
		{"a release on this payment", func(trade rig.Trade, _ intent.View, utr string) { w.releaseElsewhere(w.foreign(trade, utr, low)) }, 0},
	} {
		trade, utr := w.trade(), w.utr()
		c.end(trade, w.report(trade.Payment(utr, medium)), utr)
		w.CatchUp()
		w.report(trade.Payment(utr, medium))
		t.Log(c.name)
		w.alerted(c.losses, "loss", trade.ID.Hex())
	}
}

func TestATradeThatCanNoLongerBeProtectedAlerts(t *testing.T) {
	w := newWorld(t)
	w.asOwner(escrowABI.PackSetOracle(ourOracle.Address(), false))
	trade := w.tradeDue(w.Head().Time + 300)
	w.pay(trade, medium)
	w.mineAt(trade.Deadline)
	w.review(w.awaitDispute(trade), intent.Cancel)
	w.alerted(0, "loss", "")
	w.JumpTime(15 * time.Minute)
	w.alerted(1, "loss", "about="+trade.ID.Hex())
}

func TestALateNoticeThatIsReleasedIsNoLoss(t *testing.T) {
	w := newWorld(t)
	trade := w.tradeDue(w.Head().Time + 300)
	w.JumpTime(time.Hour)
	w.CatchUp()
	w.releases(w.pay(trade, low))
	if disputes := w.disputesOf(trade); len(disputes) > 0 {
		t.Errorf("a dispute that could only fail was made: %+v", disputes)
	}
	w.alerted(0, "loss", "")
}
