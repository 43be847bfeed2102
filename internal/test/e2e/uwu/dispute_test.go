package uwu

import (
	"net/http"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/flow/escrow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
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
	w.alerted(1, "loss", "about="+tooLate.ID.Hex())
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

func TestTheTradeIsReadRightBeforeSigning(t *testing.T) {
	w := newWorld(t)
	trade := w.trade()
	w.Proxy.On("eth_getLogs", faultproxy.Answer([]string{}))
	for _, method := range []string{"eth_getBlockReceipts", "eth_getTransactionReceipt"} {
		w.Proxy.On(method, faultproxy.Reject(-32601, "no such method"))
	}
	w.Send(seller, w.At.Escrow, escrowABI.PackDispute(trade.ID))
	w.CatchUp()

	payment := w.pay(trade, low)
	if payment.State != intent.Queued {
		t.Fatalf("the dispute's log was not hidden: the payment is %+v", payment.Status)
	}
	w.eventually("a verdict", func() bool { return !w.Intent(payment.ID).State.InLane() })
	w.held(payment, "TRADE_DISPUTED")
	w.alerted(1, "disputed", trade.ID.Hex())
	w.hasSent(0)
}

func TestTheArbiterHasAQueue(t *testing.T) {
	w := newWorld(t)
	all := []rig.Trade{w.trade(), w.trade(), w.trade(), w.trade()}
	for _, trade := range all[1:] {
		w.Send(seller, w.At.Escrow, escrowABI.PackDispute(trade.ID))
		w.alerted(1, "disputed", trade.ID.Hex())
	}
	w.asOwner(escrowABI.PackResolve(all[2].ID, false))
	w.CatchUp()
	lists := func(filter string, want ...rig.Trade) {
		t.Helper()
		var got []common.Hash
		for after := ""; after != "&after="; {
			page := rig.Decode[escrow.TradePage](w.Get("/v1/trades?limit=1&"+filter+after), http.StatusOK)
			for _, trade := range page.Trades {
				got = append(got, trade.TradeID)
			}
			after = "&after=" + page.Next
		}
		if !slices.EqualFunc(got, want, func(id common.Hash, trade rig.Trade) bool { return id == trade.ID }) {
			t.Errorf("%q lists %v", filter, got)
		}
	}
	lists("", all...)
	lists("status=disputed", all[1], all[3])
	lists("status=Disputed&order=newest", all[3], all[1])
	lists("status=refunded", all[2])
	w.Reorg(1)
	w.CatchUp()
	lists("status=disputed", all[1:]...)
	w.Restart()
	w.alerted(3, "disputed", "")
	w.Get("/v1/trades?status=none").Refused(http.StatusBadRequest, "INVALID_FIELD")
}

func TestAFirstScanAlertsOnlyDisputesThatStand(t *testing.T) {
	w := newStoppedWorld(t)
	older := w.OpenTrade(long)
	w.Set("chain.start_block", strconv.FormatUint(w.Head().Number.Uint64()+1, 10))
	settled := w.OpenTrade(long)
	for _, trade := range []rig.Trade{settled, older} {
		w.Send(seller, w.At.Escrow, escrowABI.PackDispute(trade.ID))
	}
	w.asOwner(escrowABI.PackResolve(settled.ID, true))
	w.Mine(100)
	w.Start()
	w.alerted(1, "disputed", older.ID.Hex())
	w.alerted(1, "disputed", "")
}
