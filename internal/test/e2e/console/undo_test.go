package console

import (
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

func TestRejectWarnsFirstAndCanBeUndone(t *testing.T) {
	t.Parallel()
	r, p := start(t)
	held := hold(r, time.Hour, rig.Body{"reference": markup})
	p.signIn(rig.Token)
	p.do(chromedp.EmulateViewport(phoneWidth, 667))
	p.visit("#/intents/" + held.id.String())
	p.await(`[aria-label="Intent"] .facts`, "Reference", markup)
	p.await(held.in(""), "Reference", markup)
	checkNoElements(p, ".facts, .review h3, h1")

	p.click(held.in("input"))
	p.press("a slip")
	p.tabTo(held.in(".danger"))
	p.press(kb.Enter + kb.Enter)
	p.await(held.in(".warning"), "If the buyer did pay ₹8,300.00", "refund the seller")
	p.awaitEach(held.in(".decision button"), "innerText", "Back", "Escalate", "Reject anyway")
	p.checkFitsAPhone()
	p.press(kb.Tab + kb.Enter)
	p.awaitEach(held.in(".decision button"), "innerText", "Approve", "Escalate", "Reject")
	if got := r.Intent(held.id); got.State != intent.Held || len(got.Reviews) > 0 || !p.focused(".danger") {
		t.Fatalf("going back lost the focus, or left the payment %+v", got)
	}

	p.click(held.in(".danger"))
	p.click(held.in(".confirm"))
	p.await(".notice", "Rejected payment")
	p.click(`[aria-label="Undo"] input`)
	p.press("it was paid" + kb.Tab + kb.Enter)
	p.await(".notice", "Reopened payment", "It is held")
	p.await(".timeline", "reject, by ops: a slip", "reopen, by ops: it was paid")
	p.awaitEach(".decision button", "innerText", "Approve", "Escalate", "Reject")
}

func TestEscalatingDisputesTheTrade(t *testing.T) {
	t.Parallel()
	r, p := start(t)
	direct, warned := hold(r, time.Hour, nil), hold(r, 2*time.Hour, nil)
	p.signIn(rig.Token)
	p.click(warned.in(".danger"))
	for _, held := range []heldPayment{direct, warned} {
		p.click(held.in("input"))
		p.press("unsure")
		p.tabTo(held.in(".escalate"))
		p.press(kb.Enter)
		p.awaitEach(".notice a", "title", held.id.String())
		p.await(".notice", "Escalated payment", "It stays held")
		testchain.Eventually(t, "the dispute", func() bool { return r.TradeStatus(held.trade.ID) == uwu.Disputed })
		p.awaitEach(held.in(".decision > button"), "innerText", "Approve", "Reject")
	}
}

func TestAFirstApprovalSaysThatASecondIsNeeded(t *testing.T) {
	t.Parallel()
	r, p := start(t, rig.Set("escrow.second_approval_above", `"5,000"`))
	held := hold(r, time.Hour, nil)
	p.signIn(rig.Token)
	p.click(held.in("input"))
	p.press("the bank agrees" + kb.Tab + kb.Enter)
	p.await(".notice", "Recorded your approval of payment", "It is held", "a second reviewer's approval")
	if notice := p.text(".notice"); strings.Contains(notice, "Approved") {
		t.Errorf("the notice reads %q", notice)
	}
	p.awaitEach(".review", "dataset.code", "SECOND_APPROVAL")
	p.await(held.in(".reason"), "waived: risk review")
	p.await(held.in("blockquote"), "Approved by ops", "the bank agrees")
	p.awaitEach(held.in(".decision button"), "innerText", "Escalate", "Reject")
}
