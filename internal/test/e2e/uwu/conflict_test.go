package uwu

import (
	"net/http"
	"testing"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

func TestASecondClaimIsHeldAlertedAndProtected(t *testing.T) {
	w := newWorld(t)
	utr, genuine := w.utr(), w.tradeDue(w.Head().Time+300)
	w.releases(w.report(w.trade().Payment(utr, low)))
	kept := w.held(w.conflicts(genuine.Payment(utr, low), "EVIDENCE_REUSED"), "EVIDENCE_CONFLICT")
	w.same(kept, w.conflicts(with(genuine.Payment("UTR"+utr, high), rig.Body{"payerVpa": "other@examplebank"}), "EVIDENCE_REUSED"))
	w.alerted(1, "held", kept.ID.String())
	w.ask(kept, intent.Approve, nil).Refused(http.StatusConflict, "NOT_APPROVABLE")

	// A slip of the reviewer's is undone here too.
	w.review(kept, intent.Reject)
	w.same(kept, w.conflicts(genuine.Payment(utr, low), "EVIDENCE_REUSED"))
	w.held(w.review(kept, intent.Reopen), "EVIDENCE_CONFLICT")
	w.mineAt(genuine.Deadline)
	w.disputes(genuine)
}

func TestASecondClaimHarmsNoOtherPayment(t *testing.T) {
	w := newWorld(t)
	utr := w.utr()
	owner := w.report(w.trade().Payment(utr, medium))
	trade := w.trade()
	w.conflicts(trade.Payment(utr, high), "EVIDENCE_REUSED")
	w.releases(w.pay(trade, low))
	// A person's refusal of it does count, but its risk still does not.
	for _, refusal := range []intent.ReviewAction{intent.Reject, intent.Cancel} {
		trade := w.trade()
		w.review(w.conflicts(trade.Payment(utr, high), "EVIDENCE_REUSED"), refusal)
		w.releases(w.review(w.held(w.pay(trade, low), "REJECTED_BEFORE"), intent.Approve))
	}
	w.conflicts(w.trade().Payment(utr, low), "EVIDENCE_REUSED")
	w.says(w.held(owner, "RISK_REVIEW"), "another trade too")
	w.releases(w.review(owner, intent.Approve))
}

func TestOnlyOneSecondClaimGetsAFreedPayment(t *testing.T) {
	w := newWorld(t)
	utr, decoy := w.utr(), w.trade()
	owner := w.report(decoy.Payment(utr, medium))
	blocked := w.conflicts(w.trade().Payment(utr, high), "EVIDENCE_REUSED")
	first, second := w.conflicts(w.trade().Payment(utr, low), "EVIDENCE_REUSED"), w.conflicts(w.trade().Payment(utr, low), "EVIDENCE_REUSED")
	w.review(owner, intent.Reject)
	w.ask(first, intent.Approve, nil).Refused(http.StatusConflict, "NOT_APPROVABLE")

	w.refund(decoy)
	w.review(owner, intent.Reject)
	w.held(blocked, "RISK_BLOCKED")
	w.says(w.held(first, "EVIDENCE_CONFLICT"), "was freed")
	w.releases(w.review(first, intent.Approve))
	w.ask(second, intent.Approve, nil).Refused(http.StatusConflict, "NOT_APPROVABLE")
	w.buyerHolds(1)
}

func TestARulingOnASecondClaimUsesThePayment(t *testing.T) {
	w := newWorld(t)
	utr, genuine := w.utr(), w.trade()
	decoy := w.report(w.trade().Payment(utr, medium))
	kept := w.conflicts(genuine.Payment(utr, low), "EVIDENCE_REUSED")
	w.rule(genuine, true)
	w.is(kept, intent.Superseded, "TRADE_RESOLVED")
	w.ask(w.held(decoy, "EVIDENCE_CONFLICT"), intent.Approve, nil).Refused(http.StatusConflict, "NOT_APPROVABLE")
	w.alerted(0, "loss", "")
}

func TestARefundedPaymentMovesOnlyWithAPerson(t *testing.T) {
	w := newWorld(t)
	utr, refunded := w.utr(), w.trade()
	w.refund(refunded)
	late := w.review(w.is(w.report(refunded.Payment(utr, low)), intent.Rejected, "TRADE_REFUNDED"), intent.Reject)
	w.same(late, w.report(refunded.Payment(utr, low)))
	w.releases(w.review(w.held(w.report(w.trade().Payment(utr, low)), "REFUNDED_BEFORE"), intent.Approve))
	w.alerted(1, "loss", "")
}

func TestAPaymentIsNotFreeWhileItsSignatureCanLand(t *testing.T) {
	w := newWorld(t)
	w.blockTransfers(buyer.Address(), true)
	utr, refunded, anew := w.utr(), w.trade(), w.trade()
	signed := w.AwaitCode(w.report(refunded.Payment(utr, low)).ID, intent.Queued, "WOULD_REVERT")
	w.refund(refunded)
	w.review(signed, intent.Reject)
	w.blockTransfers(buyer.Address(), false)
	kept := w.conflicts(anew.Payment(utr, low), "EVIDENCE_REUSED")
	w.ask(kept, intent.Approve, nil).Refused(http.StatusConflict, "NOT_APPROVABLE")

	w.JumpTime(pastExpiry)
	w.CatchUp()
	w.says(w.held(kept, "EVIDENCE_CONFLICT"), "was freed")
	w.releases(w.review(kept, intent.Approve))
	w.hasStatus(refunded.ID, uwu.Refunded)
}

func TestARulingUsesAPaymentThatIsReportedAfterIt(t *testing.T) {
	w := newWorld(t)
	utr, genuine := w.utr(), w.trade()
	decoy := w.report(w.trade().Payment(utr, medium))
	w.rule(genuine, true)
	w.conflicts(genuine.Payment(utr, low), "EVIDENCE_REUSED")
	w.ask(w.held(decoy, "EVIDENCE_CONFLICT"), intent.Approve, nil).Refused(http.StatusConflict, "NOT_APPROVABLE")
}

func TestAPaymentWhoseReleaseWasReorgedAwayCanBeFreed(t *testing.T) {
	w := newWorld(t)
	utr, trade, anew := w.utr(), w.trade(), w.trade()
	payment := w.releases(w.report(trade.Payment(utr, low)))
	w.Stop()
	w.Reorg(1)
	w.Send(buyer, w.At.Escrow, escrowABI.PackRefund(trade.ID))
	w.JumpTime(pastExpiry)
	w.Start()
	w.review(w.Await(payment.ID, intent.Rejected), intent.Reject)
	w.releases(w.review(w.held(w.report(anew.Payment(utr, low)), "REFUNDED_BEFORE"), intent.Approve))
}
