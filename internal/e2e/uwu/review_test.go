package uwu

import (
	"net/http"
	"testing"

	"github.com/sigrelay/sigrelay/internal/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/intent"
)

func TestReviewsRecordWhoAndWhy(t *testing.T) {
	const token = "a-reviewers-token-for-tests-0123456789"
	w := newStoppedWorld(t, rig.Append("[[api.tokens]]\nname = \"desk\"\ntoken = \"file:desk.token\"\nscopes = [\"review\"]\n"))
	w.WriteFile("desk.token", token)
	w.Start()

	outcomes := map[intent.Action]intent.State{intent.Approve: intent.Mined, intent.Reject: intent.Rejected, intent.Cancel: intent.Cancelled}
	payments, notices := map[intent.Action]intent.View{}, map[intent.Action]rig.Body{}
	for action, state := range outcomes {
		notices[action] = w.trade().Payment(w.utr(), medium)
		payment := w.report(notices[action])
		if problem := w.ask(payment, action, rig.Body{"reason": " "}).Refused(http.StatusBadRequest, "INVALID_FIELD"); problem.Field != "reason" {
			t.Errorf("%s without a reason: %+v", action, problem)
		}
		answer := w.ask(payment, action, rig.Body{"reason": "grounds to " + action}, "Authorization", "Bearer "+token)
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
	next := w.is(w.pay(trade, low), intent.Waiting, "OTHER_SIGNATURE_LIVE")
	w.JumpTime(pastExpiry)
	w.releases(next)

	w.loseTransactions()
	sent := w.Await(w.pay(w.trade(), low).ID, intent.Sent)
	w.ask(sent, intent.Reject, nil).Refused(http.StatusConflict, "WRONG_STATE")
}
