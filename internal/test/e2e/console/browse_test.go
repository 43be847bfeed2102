package console

import (
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

const (
	pageSize   = 25
	phoneWidth = 320 // the narrowest that WCAG asks for
)

func TestAStalledIntentNeedsAttention(t *testing.T) {
	t.Parallel()
	r, p := start(t, rig.Set("alerts.stalled_after", `"200ms"`))
	r.SetAutomine(false)
	stuck := r.Create("/v1/attestations", rig.Body{"subject": rig.Deal(1), "type": "KYB_PASS"})
	p.signIn(rig.Token)
	p.await(".attention", "Stalled. The oldest intent is still")
	p.awaitEach(".attention a", "title", stuck.ID.String())
}

func TestBrowsing(t *testing.T) {
	t.Parallel()
	r, p := start(t, rig.Set("relayer.max_spend_per_day", `"5"`), rig.Set("relayer.low_balance", `"20000"`))
	subject, uri := rig.Deal(1), "javascript:"+markup+strings.Repeat("long", 30)
	r.Await(r.Create("/v1/attestations", rig.Body{"subject": subject, "type": "KYB_PASS", "uri": uri}).ID, intent.Mined)
	r.AwaitInSync(subject)
	r.Await(r.Create("/v1/profiles", rig.Body{"subject": subject, "score": 415, "riskTier": 1}).ID, intent.Mined)
	refused, open := hold(r, time.Hour, nil), hold(r, 2*time.Hour, nil)
	p.signIn(rig.Token)

	p.await(".attention", "Low balance.", "has 10,000 left")
	p.await(".tiles", "Needs attention", "0 blocks", "of 5")
	checkSubject(p, subject.String(), uri)
	p.visit("#/subjects/" + subject.String())
	p.await("main table", "Set by hand", "630 → 415", "KYB_PASS attested", "gained KYB_PASS (+150)")
	p.awaitEach(".chart .fall title", "localName", "title")
	p.click(`main a[href^="#/attestations"]`)
	p.await("main table", "KYB_PASS", "valid", "never")
	p.click(`.chips a[href*="revoked"]`)
	p.await("main .panel", "No attestations here.")
	checkRejection(r, p, refused)
	checkPaging(r, p)
	p.visit("#/events")
	p.await("main .panel", "watches no contract", "[[watches]]")
	p.awaitEach("main .banner, .explorer", "outerHTML")

	p.do(chromedp.EmulateViewport(phoneWidth, 667, chromedp.EmulateMobile, chromedp.EmulatePortrait))
	for fragment, loaded := range map[string]string{
		"#/": ".lead a", "#/reviews": "h1 + .panel .review", "#/intents": ".older", "#/subjects/" + subject.String(): ".evidence",
		"#/attestations": "td.named .explorer, td.named code", "#/subjects": "td.lead", "#/trades": "td.named .badge", "#/trades/" + open.trade.ID.Hex(): `[aria-label="Payments"] td`,
		"#/intents/" + open.id.String(): ".stack .review", "#/intents/" + refused.id.String(): "blockquote",
	} {
		p.visit(fragment)
		p.await(loaded)
		p.checkFitsAPhone()
	}
	checkPolicy(p)
}

func (p *tab) checkFitsAPhone() {
	p.t.Helper()
	if width := evaluate[int](p, `document.querySelectorAll('details').forEach((d) => d.open = true), document.documentElement.scrollWidth`); width > phoneWidth {
		p.t.Errorf("%s is %d px wide on a phone", evaluate[string](p, "location.hash"), width)
	}
}

func checkSubject(p *tab, subject, uri string) {
	p.t.Helper()
	p.visit("#/subjects/" + subject[:20])
	p.await("main > .banner", "Subject")
	p.click(`nav a[href="#/subjects"]`)
	p.await("tbody", "pinned", "415")
	p.click(`td a[title="` + subject + `"]`)
	p.await(`[aria-label="Stored"]`, "415")
	p.await(`[aria-label="Evaluated"]`, "630", "SUBJECT_MODE", "KYB_PASS")
	p.await("main", "not in sync", "pinned")
	p.await(".evidence", uri)
	checkNoElements(p, ".evidence")
}

func checkRejection(r *rig.Rig, p *tab, held heldPayment) {
	p.t.Helper()
	p.visit("#/intents/" + held.id.String())
	p.click(held.in("input"))
	p.paste(markup + "\u202e.")
	p.click(held.in(".danger"))
	p.click(held.in(".confirm"))
	p.await("blockquote", "reject, by ops: "+markup+"\ufffd.")
	p.await(`[aria-label="Intent"] .facts`, markup)
	checkNoElements(p, ".facts, blockquote")
	r.AwaitCode(held.id, intent.Rejected, intent.CodeRejected)
}

func checkNoElements(p *tab, within string) {
	p.t.Helper()
	if found := p.each(":is("+within+") :is(img, script, b, a)", "outerHTML"); len(found) > 0 {
		p.t.Errorf("a user's text became %q", found)
	}
}

func checkPaging(r *rig.Rig, p *tab) {
	p.t.Helper()
	var ids []string
	for n := range pageSize + 2 {
		ids = append(ids, r.Create("/v1/attestations", rig.Body{"subject": rig.Wallet(1), "type": "NOTE", "data": strconv.Itoa(n)}).ID.String())
	}
	slices.Reverse(ids)
	const rows = ".lead a"
	p.click(`nav a[href="#/intents"]`)
	p.await(".filter")
	p.tabTo(".filter select")
	p.press(kb.ArrowDown + kb.Tab)
	p.paste(rig.Wallet(1).String())
	p.click(".filter button")
	p.awaitEach(rows, "title", ids[:pageSize]...)
	p.click(".older")
	p.awaitEach(rows, "title", ids[pageSize:]...)

	p.click(`nav a[href="#/intents"]`)
	p.awaitEach(".filter :is(input, select)", "value", "", "", "", "")
	links := []string{"#/intents"}
	for _, state := range intent.States {
		links = append(links, "#/intents?state="+string(state))
	}
	p.awaitEach(".chips a", "hash", links...)
	p.click(`.chips a[href$="rejected"]`)
	p.awaitEach("tbody .badge", "innerText", "rejected")
}

// checkPolicy also shows that a violation would not go unnoticed by these tests.
func checkPolicy(p *tab) {
	p.t.Helper()
	if earlier := p.takeComplaints(); len(earlier) > 0 {
		p.t.Errorf("the browser reports: %q", earlier)
	}
	if !evaluate[bool](p, `try { document.body.innerHTML = '<b>'; false } catch { true }`) {
		p.t.Error("the page may turn a string into markup")
	}
	testchain.Eventually(p.t, "the browser to report the violation", func() bool { return len(p.takeComplaints()) > 0 })
}
