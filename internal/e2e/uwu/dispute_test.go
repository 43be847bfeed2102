package uwu

import (
	"net/http"
	"strconv"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/devnet"
	"github.com/sigrelay/sigrelay/internal/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/flow/escrow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
)

func (w *world) tradeDue(deadline uint64) rig.Trade {
	w.t.Helper()
	return w.tradeWith(func(terms *uwu.Terms) { terms.Deadline = deadline })
}

func (w *world) disputesOf(trade rig.Trade) []intent.View {
	w.t.Helper()
	return rig.Decode[escrow.TradeView](w.Get("/v1/trades/"+trade.ID.Hex()), http.StatusOK).Disputes
}

func (w *world) awaitDispute(trade rig.Trade) intent.View {
	w.t.Helper()
	w.eventually("a dispute", func() bool { return len(w.disputesOf(trade)) > 0 })
	return w.disputesOf(trade)[0]
}

func (w *world) disputes(trade rig.Trade) {
	w.t.Helper()
	w.Await(w.awaitDispute(trade).ID, intent.Mined)
	w.hasStatus(trade.ID, uwu.Disputed)
}

func TestAPaidTradeIsDisputedAtItsDeadline(t *testing.T) {
	w := newWorld(t)
	deadline := w.Head().Time + 3600
	unpaid, rejected, released := w.tradeDue(deadline), w.tradeDue(deadline), w.tradeDue(deadline)
	w.review(w.pay(rejected, medium), intent.Reject)
	w.releases(w.pay(released, low))
	review, blocked, mismatched := w.tradeDue(deadline), w.tradeDue(deadline), w.tradeDue(deadline)
	payment := w.pay(review, medium)
	w.pay(blocked, high)
	w.report(with(mismatched.Payment(w.utr(), low), rig.Body{"inrAmount": 1}))
	earlier := w.tradeDue(deadline - 1)
	w.pay(earlier, medium)

	// No block comes: the daemon goes by when the next one would.
	lost := w.loseTransactions()
	w.Stop()
	w.mineAt(deadline - 3)
	w.nextBlockAt(deadline - 1)
	w.Start()
	w.awaitDispute(earlier)
	if all := w.Intents("kind=dispute"); len(all) != 1 {
		t.Fatalf("a second before the deadline: %+v", all)
	}
	w.Mine(1)
	lost.Remove()
	for _, trade := range []rig.Trade{earlier, review, blocked, mismatched} {
		w.disputes(trade)
	}
	w.Restart()
	if all := w.Intents("kind=dispute"); len(all) != 4 || w.Nonce(ourOracle.Address()) != 4 {
		t.Errorf("want four disputes, sent once each; got %+v", all)
	}
	w.hasStatus(unpaid.ID, uwu.Open)
	w.hasStatus(rejected.ID, uwu.Open)

	w.JumpTime(time.Hour)
	w.releases(w.review(payment, intent.Approve))
}

func TestAStuckReleaseDoesNotHoldUpItsDispute(t *testing.T) {
	w := newWorld(t)
	w.blockTransfers(buyer.Address(), true)
	trade := w.tradeDue(w.Head().Time + 300)
	payment := w.AwaitCode(w.pay(trade, low).ID, intent.Queued, "WOULD_REVERT")
	w.mineAt(trade.Deadline + 1)
	w.disputes(trade)
	w.held(payment, "TRADE_DISPUTED")

	w.Reorg(1)
	w.CatchUp()
	w.disputes(trade)
}

func TestADisputeIsSentUntilItsLastSecond(t *testing.T) {
	w := newWorld(t)
	deadline := w.Head().Time + 3600
	inTime, tooLate := w.tradeDue(deadline+1), w.tradeDue(deadline)
	w.pay(inTime, medium)
	w.pay(tooLate, medium)
	w.Stop()
	w.mineAt(deadline + 899)
	w.nextBlockAt(deadline + 900)
	w.Start()
	w.disputes(inTime)
	w.AwaitCode(w.awaitDispute(tooLate).ID, intent.Rejected, "DISPUTE_TOO_LATE")
	w.hasSent(1)
}

func TestADisputeWaitsForAKeyThatCanSendIt(t *testing.T) {
	w := newWorld(t, rig.Set("keys.payments", ""))
	trade := w.tradeDue(w.Head().Time + 300)
	w.relay(w.foreign(trade, w.utr(), medium))
	w.mineAt(trade.Deadline)
	dispute := w.held(w.awaitDispute(trade), "NO_PAYMENTS_KEY")

	w.Set("keys.payments", strconv.Quote(w.KeyRef(devnet.Issuer)))
	w.Restart()
	w.AwaitCode(dispute.ID, intent.Queued, "ORACLE_NOT_AUTHORIZED")

	w.Set("keys.payments", strconv.Quote(w.KeyRef(devnet.Payments)))
	w.Restart()
	w.disputes(trade)
}

func TestTheBudgetStopsNeitherReleaseNorDispute(t *testing.T) {
	w := newWorld(t, rig.Set("relayer.max_spend_per_day", `"0.000000000001"`))
	signal := w.AwaitCode(w.publish(w.Head().Time).ID, intent.Queued, "BUDGET_REACHED")
	w.releases(w.pay(w.trade(), low))
	trade := w.tradeDue(w.Head().Time + 300)
	w.pay(trade, medium)
	w.mineAt(trade.Deadline)
	w.disputes(trade)
	w.AwaitCode(signal.ID, intent.Queued, "BUDGET_REACHED")
	w.hasSent(2)
}
