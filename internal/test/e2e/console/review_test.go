package console

import (
	"net/http"
	"slices"
	"testing"
	"time"

	"github.com/chromedp/chromedp/kb"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
)

func TestTheKeyboardAloneReleasesATrade(t *testing.T) {
	t.Parallel()
	r, p := start(t)
	later := hold(r, 2*time.Hour, nil)
	p.signIn(rig.Token)
	p.awaitQueue(later)
	p.await(later.in(""), "₹8,300.00", "Risk 45 needs a review", "1 h 5")

	p.tabTo(later.in(".primary"))
	p.press(kb.Enter)
	p.await(later.in(".error"), "Give a reason")

	// The queue changes around a half-typed reason. Enter there decides nothing.
	p.press("the bank" + kb.Enter)
	sooner := hold(r, time.Hour, rig.Body{"inrAmount": 12_345_678})
	// The overview has room for three, and keeps the one in hand besides.
	second, third := hold(r, 70*time.Minute, nil), hold(r, 80*time.Minute, nil)
	p.awaitQueue(sooner, second, third, later)
	p.press(" agrees" + kb.Tab + kb.Enter)
	p.await(".notice", "Approved payment")
	if !p.focused(".notice") {
		t.Error("the focus is not on the confirmation")
	}
	released := r.Await(later.id, intent.Mined)
	if got := r.Tokens(later.trade.Buyer); got.Cmp(later.trade.USDAmount) != 0 {
		t.Errorf("the buyer holds %s; want %s", got, later.trade.USDAmount)
	}
	if got := released.Reviews; len(got) != 1 || got[0].Reason != "the bank agrees" || got[0].By != "ops" || got[0].Resign {
		t.Errorf("the reviews are %+v", got)
	}

	p.awaitQueue(sooner, second, third)
	p.await(sooner.in(""), "₹1,23,456.78 was paid, but the trade is for")
	if got := p.each(sooner.in(".decision button"), "innerText"); !slices.Equal(got, []string{"Approve total of ₹1,23,456.78", "Escalate", "Reject"}) {
		t.Errorf("an overpayment offers %q", got)
	}
	p.await(`[aria-label="Throughput"]`, "1 intent mined in the last day")

	p.tabTo(".notice a")
	p.press(kb.Enter)
	p.await(".timeline", "held", "approve, by ops: the bank agrees", "sent", "mined")
	p.await("main", released.TxHash.Hex(), "released")
	p.tabTo(".timeline li:last-child summary")
	p.press(kb.Enter)
	p.await(".timeline li:last-child", "Signature", released.TxHash.Hex())
}

func TestAConcernThatWasNotShownIsNotApproved(t *testing.T) {
	t.Parallel()
	r, p := start(t)
	held := hold(r, time.Hour, nil)
	p.signIn(rig.Token)
	p.click(held.in("input"))
	p.paste("looks fine")

	// One script reports a riskier payment and clicks, so that no poll comes between.
	const script = `const request = new XMLHttpRequest();
		request.open('POST', 'v1/payments', false);
		request.setRequestHeader('Authorization', 'Bearer %s');
		request.send(%q);
		document.querySelector(%q).click();
		request.status`
	if status := evaluate[int](p, script, rig.Token, held.trade.Payment("412345678901", 55).JSON(), held.in(".primary")); status != http.StatusAccepted {
		t.Fatalf("the second payment got status %d", status)
	}
	p.await(held.in(".error"), "risk 55")
	if got := r.Intent(held.id); got.State != intent.Held || len(got.Reviews) > 0 {
		t.Errorf("the payment is %+v", got)
	}
}

func TestAnExpiredAttestationIsSignedAgainOnlyWhenAsked(t *testing.T) {
	t.Parallel()
	r, p := start(t)
	trade := r.OpenTrade(24 * time.Hour)
	r.Proxy.On("eth_sendRawTransaction", faultproxy.Swallow())
	expired := heldPayment{trade, r.Create("/v1/payments", trade.Payment("412345678901", 10)).ID}
	r.Await(expired.id, intent.Sent)
	r.JumpTime(time.Hour + 5*time.Minute)
	r.Mine(1)
	r.Proxy.Clear()
	r.AwaitCode(expired.id, intent.Held, "ATTESTATION_EXPIRED")

	p.signIn(rig.Token)
	p.await(expired.in(""), "Sign again", "22 h 5") // by the chain's clock, which is now ahead
	p.click(expired.in("input"))
	p.press("still unpaid")
	p.click(expired.in(".primary"))
	p.await(expired.in(".error"), "approve with resign")

	p.click(expired.in(".check"))
	p.click(expired.in(".primary"))
	if got := r.Await(expired.id, intent.Mined).Reviews; len(got) != 1 || got[0].Reason != "still unpaid" || !got[0].Resign {
		t.Errorf("the reviews are %+v", got)
	}
}
