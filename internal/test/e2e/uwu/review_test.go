package uwu

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

func TestReviewsRecordWhoAndWhy(t *testing.T) {
	w := newStoppedWorld(t)
	desk := w.addToken("desk", "review")
	w.Start()

	outcomes := map[intent.ReviewAction]intent.State{intent.Approve: intent.Mined, intent.Reject: intent.Rejected, intent.Cancel: intent.Cancelled}
	payments, notices := map[intent.ReviewAction]intent.View{}, map[intent.ReviewAction]rig.Body{}
	for action, state := range outcomes {
		notices[action] = w.trade().Payment(w.utr(), medium)
		payment := w.report(notices[action])
		if problem := w.ask(payment, action, rig.Body{"reason": " "}).Refused(http.StatusBadRequest, "INVALID_FIELD"); problem.Field != "reason" {
			t.Errorf("%s without a reason: %+v", action, problem)
		}
		answer := w.ask(payment, action, rig.Body{"reason": "grounds to " + action}, desk...)
		payments[action] = w.Await(rig.Decode[intent.View](answer, http.StatusOK).ID, state)
	}
	w.Restart()
	for action, payment := range payments {
		again := w.report(notices[action])
		w.same(payment, again)
		if r := again.Reviews; again.State != outcomes[action] ||
			len(r) != 1 || r[0].Action != action || r[0].By != "desk" || r[0].Reason != "grounds to "+string(action) || r[0].At.IsZero() {
			t.Errorf("after %s, the intent is %+v", action, again)
		}
		w.ask(payment, intent.Approve, nil).Refused(http.StatusConflict, "WRONG_STATE")
		w.ask(payment, intent.Cancel, nil).Refused(http.StatusConflict, "WRONG_STATE")
	}
	w.ask(payments[intent.Approve], intent.Reject, nil).Refused(http.StatusConflict, "WRONG_STATE")
	w.buyerHolds(1)
}

func TestWhatIsSignedCannotBeCancelled(t *testing.T) {
	w := newWorld(t)
	w.blockTransfers(buyer.Address(), true)
	trade := w.trade()
	signed := w.AwaitCode(w.pay(trade, low).ID, intent.Queued, "WOULD_REVERT")
	w.ask(signed, intent.Cancel, nil).Refused(http.StatusConflict, "ALREADY_SIGNED")
	w.review(signed, intent.Reject)
	w.blockTransfers(buyer.Address(), false)

	// A trade has one live signature at most, even if a person has rejected it.
	next := w.is(w.review(w.held(w.pay(trade, low), "REJECTED_BEFORE"), intent.Approve), intent.Waiting, "OTHER_SIGNATURE_LIVE")
	w.JumpTime(pastExpiry)
	w.releases(next)

	w.loseTransactions()
	sent := w.Await(w.pay(w.trade(), low).ID, intent.Sent)
	w.ask(sent, intent.Reject, nil).Refused(http.StatusConflict, "WRONG_STATE")
}

func TestARefusalHoldsEveryLaterNoticeOfItsTrade(t *testing.T) {
	w := newWorld(t)
	for action, changes := range map[intent.ReviewAction][]rig.Body{
		intent.Reject: {{"payerVpa": "other@examplebank"}, {"utr": "999999999999"}},
		intent.Cancel: {{"utr": "888888888888"}},
	} {
		for _, change := range changes {
			notice := w.trade().Payment(w.utr(), low)
			w.review(w.held(w.report(with(notice, rig.Body{"paidAt": 1_000_000_000})), "PAID_BEFORE_TRADE"), action)
			w.Restart()
			w.releases(w.review(w.held(w.report(with(notice, change)), "REJECTED_BEFORE"), intent.Approve))
		}
	}

	// A notice that came before its trade was refused for that alone.
	trade, create := w.PlanTrade(long)
	notice := trade.Payment(w.utr(), low)
	w.review(w.report(notice), intent.Reject)
	w.Send(seller, w.At.Escrow, create)
	w.releases(w.report(notice))
}

func TestARefusalCanBeUndone(t *testing.T) {
	w := newWorld(t)
	for _, action := range []intent.ReviewAction{intent.Reject, intent.Cancel} {
		trade := w.tradeDue(w.Head().Time + 300)
		payment := w.pay(trade, medium)
		w.ask(payment, intent.Reopen, nil).Refused(http.StatusConflict, "WRONG_STATE")
		w.held(w.review(w.review(payment, action), intent.Reopen), "RISK_REVIEW")
		w.mineAt(trade.Deadline)
		w.disputes(trade)
		w.releases(w.review(payment, intent.Approve))
	}

	// No approval outlives a refusal, and a payment that needed none is held too.
	w.asOwner(escrowABI.PackSetOracle(ourOracle.Address(), false))
	approved, plain := w.review(w.pay(w.trade(), medium), intent.Approve), w.pay(w.trade(), low)
	w.held(w.review(w.review(approved, intent.Reject), intent.Reopen), "RISK_REVIEW")
	w.held(w.review(w.review(plain, intent.Cancel), intent.Reopen), "REOPENED")

	refunded := w.trade()
	late := w.review(w.pay(refunded, medium), intent.Reject)
	w.refund(refunded)
	w.ask(late, intent.Reopen, nil).Refused(http.StatusConflict, "WRONG_STATE")
}

func TestReopeningNeedsTheEvidenceAndTheLeaveToResign(t *testing.T) {
	w := newWorld(t)
	notice := w.trade().Payment(w.utr(), low)
	misplaced := w.review(w.report(with(notice, rig.Body{"tradeId": w.tradeWith(dearer).ID})), intent.Reject)
	w.held(w.review(misplaced, intent.Reopen), "PAYMENT_MISMATCH")
	w.review(misplaced, intent.Reject)
	w.releases(w.report(notice))
	w.ask(misplaced, intent.Reopen, nil).Refused(http.StatusConflict, "EVIDENCE_REUSED")

	notice = w.trade().Payment(w.utr(), medium)
	first := w.review(w.report(notice), intent.Reject)
	w.report(with(notice, rig.Body{"payerVpa": "other@examplebank"}))
	w.ask(first, intent.Reopen, nil).Refused(http.StatusConflict, "PAYMENT_CONFLICT")

	lost := w.loseTransactions()
	expired := w.Await(w.pay(w.trade(), low).ID, intent.Sent)
	w.JumpTime(pastExpiry)
	w.AwaitCode(expired.ID, intent.Held, "ATTESTATION_EXPIRED")
	w.held(w.review(w.review(expired, intent.Reject), intent.Reopen), "ATTESTATION_EXPIRED")
	w.ask(expired, intent.Approve, nil).Refused(http.StatusConflict, "RESIGN_REQUIRED")
	lost.Remove()
	w.releases(w.resign(expired))
}

func TestEscalatingDisputesAtOnce(t *testing.T) {
	w := newWorld(t)
	trade := w.trade()
	short := w.report(with(trade.Payment(w.utr(), low), rig.Body{"inrAmount": 1}))
	w.held(w.review(short, intent.Escalate), "PAYMENT_MISMATCH")
	w.disputes(trade)
	w.held(w.review(short, intent.Escalate), "PAYMENT_MISMATCH")
	w.hasSent(1)

	// The dispute outlives its payment, and a slip on the dispute itself can be undone.
	w.asOwner(escrowABI.PackSetOracle(ourOracle.Address(), false))
	trade = w.trade()
	w.review(w.review(w.pay(trade, medium), intent.Escalate), intent.Reject)
	dispute := w.AwaitCode(w.awaitDispute(trade).ID, intent.Queued, "ORACLE_NOT_AUTHORIZED")
	w.review(dispute, intent.Cancel)
	w.asOwner(escrowABI.PackSetOracle(ourOracle.Address(), true))
	w.review(dispute, intent.Reopen)
	w.disputes(trade)

	nowhere, _ := w.PlanTrade(long)
	w.ask(w.pay(nowhere, low), intent.Escalate, nil).Refused(http.StatusConflict, "WRONG_STATE")
	overdue := w.tradeDue(w.Head().Time + 300)
	w.JumpTime(time.Hour)
	w.CatchUp()
	w.ask(w.pay(overdue, medium), intent.Escalate, nil).Refused(http.StatusConflict, "DISPUTE_TOO_LATE")
}

func TestRepeatingANoticeShowsNoReviewToATokenThatCannotRead(t *testing.T) {
	w := newStoppedWorld(t)
	payToken := w.addToken("ramp", "pay")
	w.Start()
	notice := w.trade().Payment(w.utr(), medium)
	withKey := append([]string{"Idempotency-Key", "order-1"}, payToken...)
	w.review(w.Create("/v1/payments", notice, withKey...), intent.Reject)
	for _, headers := range [][]string{payToken, withKey} {
		answer := w.Post("/v1/payments", notice, headers...)
		if text := string(answer.Body); !strings.Contains(text, string(intent.CodeRejected)) || strings.Contains(text, "checked with") || strings.Contains(text, `"ops"`) {
			t.Errorf("a pay token is told %s", text)
		}
	}
}

func TestAnEscalationHoldsItsTradeUntilItIsTakenBack(t *testing.T) {
	w := newWorld(t)
	w.asOwner(escrowABI.PackSetOracle(ourOracle.Address(), false))
	trade := w.tradeDue(w.Head().Time + 3600)
	w.review(w.report(with(trade.Payment(w.utr(), low), rig.Body{"inrAmount": 1})), intent.Escalate)
	w.review(w.held(w.pay(trade, low), "TRADE_DISPUTED"), intent.Cancel)

	w.review(w.awaitDispute(trade), intent.Cancel)
	w.asOwner(escrowABI.PackSetOracle(ourOracle.Address(), true))
	w.mineAt(trade.Deadline)
	w.eventually("the dispute at the deadline", func() bool { return w.TradeStatus(trade.ID) == uwu.Disputed })
}
