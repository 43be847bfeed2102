package uwu

import (
	"maps"
	"testing"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

func TestATradesEndEndsItsPaymentWithTheTrueReason(t *testing.T) {
	w := newWorld(t)
	for _, c := range []struct {
		end   func(rig.Trade)
		state intent.State
		code  intent.Code
		words string
	}{
		{func(trade rig.Trade) { w.Send(buyer, w.At.Escrow, escrowABI.PackRefund(trade.ID)) }, intent.Rejected, "TRADE_REFUNDED", "refunded"},
		{func(trade rig.Trade) { w.rule(trade, true) }, intent.Superseded, "TRADE_RESOLVED", "to the buyer"},
		{func(trade rig.Trade) { w.rule(trade, false) }, intent.Rejected, "TRADE_RESOLVED", "to the seller"},
		{func(trade rig.Trade) { w.releaseElsewhere(w.foreign(trade, w.utr(), low)) }, intent.Superseded, "TRADE_RELEASED", "without this payment"},
	} {
		trade := w.trade()
		before := w.pay(trade, medium)
		c.end(trade)
		w.CatchUp()
		after := w.pay(trade, low)
		for _, payment := range []intent.View{before, after} {
			w.says(w.is(payment, c.state, c.code), c.words)
		}

		// The end rests on its block.
		w.Reorg(1)
		w.CatchUp()
		w.held(before, "RISK_REVIEW")
		w.held(after, "RISK_REVIEW")
	}
	w.hasSent(0)
}

func TestOurAttestationCountsWhoeverSendsIt(t *testing.T) {
	w := newWorld(t)
	w.loseTransactions()
	trade, utr := w.trade(), w.utr()
	signed := attestation(trade, ourOracle.Address(), utr, low, w.nextBlockAt(w.soon()))
	payment := w.Await(w.report(trade.Payment(utr, low)).ID, intent.Sent)
	signature := w.Sign(ourOracle, uwu.Domain(w.ChainID, w.At.Escrow).Message(signed.Payload()))
	receipt := w.Send(buyer, w.At.Escrow, signed.Calldata(signature))
	if got := w.releases(payment); got.TxHash != receipt.TxHash {
		t.Errorf("the intent names %s; the buyer sent %s", got.TxHash, receipt.TxHash)
	}
}

func TestATradeThatIsReorgedAwayEndsItsPayment(t *testing.T) {
	w := newWorld(t, rig.Set("escrow.trade_wait", `"100ms"`))
	// lose has a trade paid, and then reorged away.
	lose := func() (payment intent.View, notice rig.Body, create []byte) {
		trade, create := w.PlanTrade(long)
		w.Send(seller, w.At.Escrow, create)
		w.CatchUp()
		notice = trade.Payment(w.utr(), medium)
		payment = w.report(notice)
		w.Reorg(1)
		return w.AwaitCode(payment.ID, intent.Rejected, "TRADE_REORGED"), notice, create
	}

	payment, notice, _ := lose()
	w.alerted(1, "loss", "reorged away")
	successor := with(notice, rig.Body{"tradeId": w.trade().ID, "riskScore": low})
	w.conflicts(successor, "EVIDENCE_REUSED")
	w.review(payment, intent.Reject)
	w.releases(w.review(w.held(w.report(successor), "EVIDENCE_CONFLICT"), intent.Approve))

	// If the trade comes back after all, its payment is not lost.
	payment, _, create := lose()
	w.Send(seller, w.At.Escrow, create)
	w.says(w.Await(payment.ID, intent.Held), "long after the notice")
	w.releases(w.review(payment, intent.Approve))
}

func TestAReorgedReleaseIsSentAgain(t *testing.T) {
	w := newWorld(t)
	trade, create := w.PlanTrade(long)
	w.Send(seller, w.At.Escrow, create)
	payment := w.pay(trade, low)
	first := w.releases(payment)
	sentAgain := func(after uint64) uint64 {
		t.Helper()
		w.eventually("the release to be mined again", func() bool { return w.Intent(payment.ID).Block > after })
		again := w.releases(payment)
		if !maps.Equal(again.Result, first.Result) {
			t.Error("the payment was signed again")
		}
		w.buyerHolds(1)
		return again.Block
	}
	w.Stop()
	w.Reorg(1)
	w.Start()
	block := sentAgain(first.Block)

	// Now the trade goes too.
	w.Reorg(int(block-first.Block) + 2)
	w.AwaitCode(payment.ID, intent.Waiting, "TRADE_REORGED")
	w.Send(seller, w.At.Escrow, create)
	block = sentAgain(block)

	// The old signature is all that a reorg brings back.
	w.Stop()
	w.Reorg(int(w.Head().Number.Uint64()-block) + 1)
	w.JumpTime(pastExpiry)
	w.Start()
	w.AwaitCode(payment.ID, intent.Held, "ATTESTATION_EXPIRED")
	w.buyerHolds(0)
}
