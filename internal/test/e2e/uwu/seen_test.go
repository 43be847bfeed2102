package uwu

import (
	"net/http"
	"testing"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

func (w *world) choices(in intent.View) client.Choices {
	w.t.Helper()
	return rig.Decode[client.Choices](w.Get("/v1/intents/"+in.ID.String()+"/choices"), http.StatusOK)
}

// look returns a check that an approval of what is shown now has become stale, in both forms of seen.
func (w *world) look(in intent.View) (isStale func()) {
	w.t.Helper()
	shown, reason := w.choices(in), w.Intent(in.ID).Reason
	return func() {
		w.t.Helper()
		for _, seen := range []string{shown.Seen, reason} {
			body := rig.Body{"seen": seen}
			if shown.Total != "" {
				body["total"] = shown.Total
			}
			w.ask(in, intent.Approve, body).Refused(http.StatusConflict, "REVIEW_STALE")
		}
	}
}

func TestAReversalOfThePayersOtherPaymentMakesAnApprovalStale(t *testing.T) {
	a, b := twoWorlds(t)
	sold, utr := a.trade(), a.utr()
	a.releases(a.report(sold.Payment(utr, low)))
	near, far := a.pay(a.trade(), medium), b.pay(b.trade(), medium)
	nearIsStale, farIsStale := a.look(near), b.look(far)
	a.credit(with(sold.Credit(utr, a.Head().Time), rig.Body{"reversed": true}))
	nearIsStale()
	farIsStale()
	a.AwaitCode(near.ID, intent.Held, "REVERSED_BEFORE")
	b.AwaitCode(far.ID, intent.Held, "REVERSED_BEFORE")
	b.releases(rig.Decode[intent.View](b.ask(far, intent.Approve, rig.Body{"seen": b.choices(far).Seen}), http.StatusOK))
	a.hasStatus(near.ObjectID, uwu.Open)
}

func TestARivalForAnotherPartMakesAnApprovalStale(t *testing.T) {
	w := newStoppedWorld(t, rig.Set("escrow.second_approval_above", `"₹1,000"`))
	colleague := w.addToken("colleague", "read", "review")
	w.Start()
	for _, joined := range []bool{false, true} {
		trade := w.trade()
		lead, other := w.payPart(trade, 1), w.payPart(trade, -1)
		if joined {
			rig.Decode[intent.View](w.ask(lead.View, intent.Approve, rig.Body{"total": trade.INRAmount}, colleague...), http.StatusOK)
		}
		isStale := w.look(lead.View)
		w.conflicts(w.elsewhere(other), "EVIDENCE_REUSED")
		isStale()
		w.says(w.Intent(lead.ID), other.ID.String()+", has been reported for another trade too")
		w.hasStatus(trade.ID, uwu.Open)
	}
}

func TestAWaitingPartShowsWhatItsApprovalWouldWaive(t *testing.T) {
	w := newWorld(t)
	trade := w.trade()
	lead, other := w.payPart(trade, 1), w.payPart(trade, -1)
	w.credit(with(trade.Credit(other.utr, w.Head().Time), rig.Body{"inrAmount": 1}))
	w.is(w.approveTotal(lead.View, trade.INRAmount.Int64()), intent.Waiting, "AWAITING_PARTS")
	isStale := w.look(lead.View)
	w.conflicts(w.elsewhere(other), "EVIDENCE_REUSED")
	isStale()
}

func TestOnlyTheNewestDisputeIsOfferedForReopening(t *testing.T) {
	w := newWorld(t)
	w.asOwner(escrowABI.PackSetOracle(ourOracle.Address(), false))
	trade := w.trade()
	payment := w.pay(trade, medium)
	w.review(payment, intent.Escalate)
	first := w.review(w.awaitDispute(trade), intent.Cancel)
	if !w.choices(first).Reopenable {
		t.Error("the only dispute cannot be reopened")
	}
	w.review(payment, intent.Escalate)
	w.ask(first, intent.Reopen, nil).Refused(http.StatusConflict, "WRONG_STATE")
	if w.choices(first).Reopenable {
		t.Error("what is refused is offered")
	}
}

func TestAReviewShowsNoCreditOfAnotherPayee(t *testing.T) {
	w := newStoppedWorld(t)
	feed := w.addToken("feed", "bank", "read")
	rig.Append("payees = " + rig.List("other@examplebank") + "\n")(w.Rig)
	w.Start()
	trade, utr := w.trade(), w.utr()
	w.credit(trade.Credit(utr, w.Head().Time))
	w.report(trade.Payment(utr, medium))
	if c := rig.Decode[client.ReviewQueue](w.Get("/v1/reviews", feed...), http.StatusOK).Reviews[0].Payment.Evidence.Credit; c != nil {
		t.Errorf("got %+v", c)
	}
}

func TestNoTotalIsOfferedThatCountsAUTRTwice(t *testing.T) {
	w := newWorld(t)
	trade, utr := w.trade(), w.utr()
	rival := w.report(with(w.trade().Payment(utr, low), rig.Body{"inrAmount": 415_000}))
	kept := w.conflicts(with(trade.Payment(utr, low), rig.Body{"inrAmount": 415_000}), "EVIDENCE_REUSED")
	w.report(with(trade.Payment(utr, low), rig.Body{"inrAmount": 415_001}))
	w.review(rival, intent.Reject)
	w.ask(kept, intent.Approve, rig.Body{"total": 830_001}).Refused(http.StatusConflict, "PAYMENT_CONFLICT")
	if got := w.choices(kept); got.Total != "" || got.Approvable {
		t.Errorf("what is refused is offered: %+v", got)
	}
}
