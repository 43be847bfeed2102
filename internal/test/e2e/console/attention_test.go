package console

import (
	"fmt"
	"net/http"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
	"github.com/sigrelay/sigrelay/internal/test/testchain/fixtures"
)

func decide(r *rig.Rig, held heldPayment, action, reason string) {
	rig.Decode[rig.Body](r.Post(fmt.Sprintf("/v1/intents/%s/%s", held.id, action), rig.Body{"reason": reason}), http.StatusOK)
}

func refund(r *rig.Rig, held heldPayment) {
	r.Send(devnet.Account(rig.Seller), r.At.Escrow, bindings.NewUwuEscrow().PackRefund(held.trade.ID))
}

func (p *tab) giveReason(held heldPayment, reason string) {
	p.t.Helper()
	p.click(held.in("input"))
	p.paste(reason)
}

func TestALossLeadsTheOverviewUntilItIsAcknowledged(t *testing.T) {
	t.Parallel()
	r, p := start(t, rig.Set("alerts.finality_after", `"24h"`))
	lost := hold(r, time.Hour, rig.Body{"reference": markup})
	alerts := func() []client.Alert { return rig.Decode[client.AlertPage](r.Get("/v1/alerts"), http.StatusOK).Alerts }
	r.Post("/v1/alerts/"+alerts()[0].ID+"/acknowledge", rig.Body{"reason": "seen"}).Refused(http.StatusConflict, "WRONG_STATE")
	p.signIn(rig.Token)
	p.await(".tiles", "Ready")

	r.JumpTime(2 * time.Hour)
	r.Mine(1)
	p.await(".attention", "Loss.", "too late to dispute")
	refund(r, lost)
	p.await(".attention", "₹8,300.00 was reported", "refunded")
	p.await(".tiles", "Needs attention")
	r.Restart()
	open := alerts()
	if len(open) != 2 {
		t.Fatalf("after a restart: %+v; want the two losses, and no hold", open)
	}
	if out := r.Run("alerts", "acknowledge", open[1].ID, "--reason", "told the buyer"); out.Exit != 0 || strings.Contains(r.Run("alerts", "list").Stdout, open[1].ID) {
		t.Errorf("the command: %+v", out)
	}

	p = openTab(t, r.API)
	p.signIn(rig.Token)
	p.click(".alert input")
	p.paste(markup)
	p.click(".alert .decision button")
	p.await(".tiles", "Ready")
	p.visit("#/alerts?acknowledged=true")
	p.await(".inbox", "Acknowledged by ops", markup, "told the buyer")
	checkNoElements(p, ".alert blockquote")
}

func TestRivalClaimsStandSideBySide(t *testing.T) {
	t.Parallel()
	const utr, thief = "412345678901", "thief@examplebank"
	r, p := start(t)
	liar := hold(r, time.Hour, rig.Body{"utr": utr, "payerVpa": thief, "reference": "order-1", "paidAt": r.Head().Time})
	trade := r.OpenTrade(24 * time.Hour)
	r.Post("/v1/payments", trade.Payment(utr, 0))
	honest := heldPayment{trade, r.Intents("state=held")[1].ID}
	p.signIn(rig.Token)
	p.visit("#/reviews")
	p.await(honest.in(".claims"), "This claim", "Rival claim", "order-1", "The UTR is reserved for it", "The UTR is not reserved for it")
	p.click(".payer input")
	p.paste("UPI-A BUYER-" + rig.PayerVPA + "-EXMP0000001-" + utr)
	p.click(".payer button")
	p.awaitEach(honest.in(".claim .badge:is(.good, .bad)"), "innerText", "the statement’s payer", "not the statement’s payer")

	credit := trade.Credit(utr, r.Head().Time)
	credit["payerVpa"] = rig.PayerVPA
	rig.Decode[rig.Body](r.Post("/v1/bank/credits", credit), http.StatusOK)
	p.await(liar.in(".credit"), "The bank received ₹8,300.00")
	p.await(liar.in(".claim:first-child"), "not the bank’s payer")
	if text := p.text(".reviews"); regexp.MustCompile(`UTC|[A-Z]_[A-Z]|escrow\.|0x[0-9a-f]{64}`).MatchString(text) || strings.Contains(r.Log(), "examplebank") {
		t.Errorf("a card has a code, a setting, a whole hash or a second time zone, or the log has a VPA:\n%s", text)
	}
	p.do(chromedp.EmulateViewport(phoneWidth, 667))
	p.checkFitsAPhone()

	// The false claim keeps the payment until its trade is refunded, and it is rejected again.
	decide(r, liar, "reject", "not the payer")
	p.await(honest.in(".claim:last-child"), "Rejected by ops", "not the payer")
	r.JumpTime(2 * time.Hour)
	refund(r, liar)
	p.click(honest.in(".claim:last-child strong a"))
	p.awaitEach(liar.in(".decision > button"), "innerText", "Reject again")
	p.giveReason(liar, "refunded")
	p.click(liar.in(".danger"))
	p.click(liar.in(".confirm"))
	p.await(".notice", "Rejected")
	decide(r, honest, "approve", "the bank agrees")
	r.Await(honest.id, intent.Mined)

	r.Post("/v1/bank/credits", r.OpenTrade(time.Hour).Credit("498765432109", r.Head().Time))
	p.visit("#/credits?status=unclaimed")
	p.await("table", "UTR ending 2109", "may be for")
}

func TestAPaymentIsRejectedDuringAPause(t *testing.T) {
	t.Parallel()
	r, p := start(t)
	r.Post("/v1/admin/pause", rig.Body{"reason": "upkeep"})
	trade := r.OpenTrade(time.Hour)
	queued := heldPayment{trade, r.Await(r.Create("/v1/payments", trade.Payment("412345678901", 0)).ID, intent.Queued).ID}
	p.signIn(rig.Token)
	p.visit("#/intents/" + queued.id.String())
	p.awaitEach(queued.in(".decision button"), "innerText", "Reject", "Cancel it")
	p.giveReason(queued, "a duplicate")
	p.click(queued.in(".danger"))
	p.click(queued.in(".confirm"))
	r.Await(queued.id, intent.Rejected)
}

func TestARefreshAcceptsNoConcernForTheReviewer(t *testing.T) {
	t.Parallel()
	r, p := start(t)
	held := hold(r, time.Hour, nil)
	p.signIn(rig.Token)
	p.awaitQueue(held)
	r.Create("/v1/payments", held.trade.Payment("412345678901", 55))
	p.await(held.in(".reason"), "Risk 55")
	p.giveReason(held, "the statement has it")
	p.click(held.in(".primary"))
	p.await(held.in(".error"), "Something has changed")
	if got := r.Intent(held.id); got.State != intent.Held || len(got.Reviews) > 0 {
		t.Fatalf("the payment is %+v", got)
	}
	p.await(held.in(".others"), "UTR ending 8901", "no credit")
	testchain.Eventually(t, "the change to count as read", func() bool { return len(p.each(held.in(".changed"), "innerText")) == 0 })
	p.click(held.in(".primary"))
	r.Await(held.id, intent.Mined)
}

func TestALongQueueOnAPhone(t *testing.T) {
	t.Parallel()
	r, p := start(t)
	var all []heldPayment
	for i := range 150 {
		trade := r.OpenTrade(time.Hour + time.Duration(i)*time.Minute)
		all = append(all, heldPayment{trade, r.Create("/v1/payments", trade.Payment(fmt.Sprint(500_000_000_000+i), reviewRisk)).ID})
	}
	for _, held := range all[:111] {
		r.Await(held.id, intent.Held)
		decide(r, held, "escalate", "unsure")
	}
	testchain.Eventually(t, "the disputes", func() bool {
		return r.TradeStatus(all[110].trade.ID) == uwu.Disputed && len(r.Intents("kind=dispute&state=queued")) == 0
	})
	pressing := hold(r, 6*time.Minute, rig.Body{"reference": "order-1001"})
	order := append(append([]heldPayment{pressing}, all[111:]...), all[:111]...)
	p.signIn(rig.Token)
	p.do(chromedp.EmulateViewport(phoneWidth, 667))
	p.visit("#/reviews")
	p.awaitQueue(order[:100]...)

	top := func(held heldPayment) int {
		return evaluate[int](p, `Math.round(document.querySelector(%q).getBoundingClientRect().top)`, held.in(""))
	}
	inSight := func(held heldPayment, when string) {
		t.Helper()
		if at := top(held); at < -667 || at > 667 {
			t.Errorf("%s, the next card is %d pixels from the top of the screen", when, at)
		}
	}
	p.giveReason(order[59], "no such transfer")
	p.click(order[59].in(".danger"))
	p.click(order[59].in(".confirm"))
	order = append(order[:59], order[60:]...)
	p.awaitQueue(order[:100]...)
	inSight(order[59], "after a decision")
	p.click(order[59].in("p.muted a"))
	p.await(".timeline")
	evaluate[bool](p, `history.back(), true`)
	p.awaitQueue(order[:100]...)
	inSight(order[59], "after Back")

	p.click("footer .older")
	p.awaitQueue(order[100:]...)

	line := "02/01/2027\tUPI/DR/500000000007/A BUYER/EXMP/" + rig.PayerVPA + "/Paid via app 10:15\t8,300.00\t1,25,000.50"
	for query, want := range map[string]heldPayment{"ORDER-1001": pressing, line: all[7], pressing.trade.Buyer.Hex(): pressing} {
		p.search(query)
		p.await(want.in(""))
	}
}

// addTrigger makes a call every second, and soon reaches its rate.
func addTrigger(r *rig.Rig) {
	target := r.Deploy(devnet.Account(devnet.Admin), common.FromHex(fixtures.CallTargetMetaData.Bin))
	rig.Append(fmt.Sprintf(`
[[actions]]
name = "note"
recipe = %q
contract = %q
max_per_hour = 1
[[triggers]]
name = "heartbeat"
action = "note"
every = "1s"
args = { number = 1 }
`, r.WriteFile("note.toml", `call = "note(uint256 number)"`), target))(r)
}

func TestATriggerSaysWhyItWaitsOnItsOwnChain(t *testing.T) {
	t.Parallel()
	needBrowser(t)
	r := rig.New(t)
	second := r.AddChain(testchain.Anvil(t, "--chain-id", "1337"))
	addTrigger(second)
	r.Start()
	p := openTab(t, r.API)
	p.signIn(rig.Token)
	p.visit("#/triggers")
	p.await("main", "no triggers")
	evaluate[bool](p, `const chains = document.querySelector('.chains'); chains.value = '1337'; chains.dispatchEvent(new Event('change'))`)
	p.await("table", "heartbeat", "It waits: the action note has had its max_per_hour")
	p.click("table a")
	p.await(`[aria-label="Intent"]`, "trigger heartbeat: the run of")
	p.await(".about", "chain 1337")
}
