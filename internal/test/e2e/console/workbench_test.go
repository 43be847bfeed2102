package console

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

// explorer is only ever linked to.
const explorer = "https://explorer.invalid"

// workbench is one daemon and one tab, which the steps of [TestAReviewersDay] share.
type workbench struct {
	*tab
	r             *rig.Rig
	paid, doubted heldPayment
	attestation   intent.View
	paidAt        time.Time
}

func TestAReviewersDay(t *testing.T) {
	t.Parallel()
	needBrowser(t)
	r := rig.New(t, rig.Set("chain.explorer", `"`+explorer+`"`))
	r.SetWatches(rig.Watch("transfers", r.At.Token, rig.TransferEvent))
	r.FundSeller()
	r.Start()
	w := workbench{r: r, tab: openTab(t, r.API), paidAt: time.Unix(int64(r.Head().Time), 0)}
	w.attestation = r.Await(r.Create("/v1/attestations", rig.Body{"subject": rig.Wallet(1), "type": "KYB_PASS"}).ID, intent.Mined)
	r.AwaitInSync(rig.Wallet(1))
	w.paid = hold(r, time.Hour, rig.Body{"utr": "412345678901", "reference": "order-7731", "paidAt": w.paidAt.Unix()})
	w.doubted = hold(r, 2*time.Hour, rig.Body{"reference": markup})
	w.signIn(rig.Token)

	// Each step goes on from what the last has left.
	for _, step := range []struct {
		name string
		run  func()
	}{
		{"from a UTR to a decision", w.decideByUTR},
		{"other searches", w.searchByOtherKinds},
		{"trades and disputes", w.browseTrades},
		{"events", w.browseEvents},
		{"dates", w.filterByDate},
		{"explorer and copy", w.followAndCopy},
		{"chart after a reload", w.reloadChart},
		{"pause", w.pauseAndResume},
	} {
		passed := t.Run(step.name, func(sub *testing.T) {
			w.t = sub
			defer func() { w.t = t }()
			step.run()
		})
		if !passed {
			return
		}
	}
}

func (w workbench) decideByUTR() {
	w.search("  utr: 4123 4567-8901 ")
	w.awaitQueue(w.paid)
	inIndia := w.paidAt.In(time.FixedZone("IST", 19800)).Format("2006-01-02 15:04:05 MST")
	w.await(w.paid.in(".facts"), "₹8,300.00", "8901", "UPI", "order-7731", inIndia)
	w.await(w.paid.in("h3"), "100 tokens")
	w.click(w.paid.in("input"))
	w.press("on the statement" + kb.Tab + kb.Enter)
	w.await(".notice", "Approved payment")
	w.r.Await(w.paid.id, intent.Mined)
	if got := w.r.Tokens(w.paid.trade.Buyer); got.Cmp(w.paid.trade.USDAmount) != 0 {
		w.t.Errorf("the buyer holds %s; want %s", got, w.paid.trade.USDAmount)
	}

	history, err := chromedp.Call(w.ctx, page.GetNavigationHistory, struct{}{})
	if err != nil {
		w.t.Fatal(err)
	}
	kept := evaluate[string](w.tab, `JSON.stringify([sessionStorage, localStorage, document.cookie, history.state, performance.getEntries().map((e) => e.name)])`)
	for _, entry := range history.Entries {
		kept += entry.URL + entry.Title
	}
	if !strings.Contains(kept, "#/search") || !strings.Contains(kept, "v1/search") || strings.Contains(kept, "4567-8901") {
		w.t.Errorf("the browser must keep that there was a search, and not what for: %s", kept)
	}
}

func (w workbench) searchByOtherKinds() {
	paid, attested := w.r.Intent(w.paid.id), w.attestation
	for _, c := range []struct {
		query string
		want  intent.ID
		offer string
	}{
		{"order-7731", paid.ID, ""},
		{paid.TxHash.Hex(), paid.ID, ""},
		{attested.ID.String(), attested.ID, ""},
		{attested.Result["attestationId"], attested.ID, ""},
		{w.paid.trade.ID.Hex(), paid.ID, "#/trades/" + w.paid.trade.ID.Hex()},
		{rig.Wallet(1).String(), attested.ID, "#/subjects/" + strings.ToLower(rig.Wallet(1).String())},
		{markup, w.doubted.id, ""},
	} {
		w.search(c.query)
		w.await(fmt.Sprintf(`.lead a[title="%s"]`, c.want))
		w.awaitEach(".chips a", "hash", strings.Fields(c.offer)...)
	}
	w.await(".note", markup)
	checkNoElements(w.tab, ".query, .note, .facts, .lead a")

	w.search("no such thing")
	w.await("main", "No intent matches")
	w.paste(strings.Repeat("long", 100))
	w.press(kb.Enter)
	w.await("main > .banner", "is longer than")
}

func (w workbench) browseTrades() {
	w.click(`nav a[href="#/trades"]`)
	w.awaitEach(".lead a", "innerText", "100 tokens for ₹8,300.00", "100 tokens for ₹8,300.00")
	w.click(".lead a")
	w.await(`[aria-label="Terms"]`, w.doubted.trade.ID.Hex(), "100 tokens")
	w.click(w.doubted.in("input"))
	w.press("not on the statement")
	w.click(w.doubted.in(".escalate"))
	w.await(`[aria-label="Disputes"] .lead`)
	w.await("h1", "disputed")

	w.click(`nav a[href="#/trades"]`)
	w.await(".view .banner", "1 disputed trade waits")
	w.click(".view .banner a")
	w.awaitEach("td .id a", "title", w.doubted.trade.ID.Hex())
}

func (w workbench) browseEvents() {
	w.click(`nav a[href="#/events"]`)
	release := w.r.Intent(w.paid.id).TxHash.Hex()
	w.await(fmt.Sprintf(`tr:has(a[href="%s/tx/%s"])`, explorer, release), "Transfer", "transfers", "value 100000000", "confirmed")
	w.do(chromedp.EmulateViewport(phoneWidth, 667))
	w.checkFitsAPhone()
	w.do(chromedp.EmulateViewport(1280, 900))
}

func (w workbench) filterByDate() {
	// Two days either way, so that neither midnight nor the chain's clock matters.
	before, after := time.Now().UTC().AddDate(0, 0, -2).Format(time.DateOnly), time.Now().UTC().AddDate(0, 0, 2).Format(time.DateOnly)
	for _, list := range []string{"intents", "trades", "events"} {
		w.visit("#/" + list)
		w.awaitEach("main", "ariaLabel.toLowerCase()", list)
		for _, c := range []struct{ from, to, selector, want string }{
			{after, "", ".empty", "No " + list + " here"},
			{before, after, "td.lead", ""},
			{"", before, ".empty", "No " + list + " here"},
		} {
			evaluate[string](w.tab, `document.querySelector('[name=from]').value = %q; document.querySelector('[name=to]').value = %q`, c.from, c.to)
			w.click(".filter button")
			w.await(c.selector, c.want)
		}
		w.awaitEach("html", "ownerDocument.location.hash", "#/"+list+"?to="+before)
	}
}

func (w workbench) followAndCopy() {
	paid := w.r.Intent(w.paid.id)
	w.visit("#/intents/" + paid.ID.String())
	w.await("h1", "Release 100 tokens for ₹8,300.00")
	w.await(`section[aria-label="Intent"]`, "Fee\n"+paid.Fee, "8901", "order-7731")
	w.awaitEach(`section[aria-label="Intent"] .explorer[rel=noreferrer]`, "href", explorer+"/tx/"+paid.TxHash.Hex(), fmt.Sprint(explorer, "/block/", paid.Block))
	w.awaitEach(`[aria-label="Trade"] .explorer`, "href.toLowerCase()",
		strings.ToLower(explorer+"/address/"+w.paid.trade.Seller.Hex()), strings.ToLower(explorer+"/address/"+w.paid.trade.Buyer.Hex()))
	w.checkCopies(paid.TxHash.Hex())

	// This is how the page finds the browser over plain HTTP beyond loopback. The list shortens the id.
	if !evaluate[bool](w.tab, `delete Navigator.prototype.clipboard, navigator.clipboard === undefined`) {
		w.t.Fatal("the browser still has its clipboard API")
	}
	w.visit("#/trades")
	w.await("td.lead")
	w.checkCopies(w.doubted.trade.ID.Hex())
}

// checkCopies presses a value's copy button, and pastes into the search box.
func (w workbench) checkCopies(value string) {
	w.t.Helper()
	button := fmt.Sprintf(`main [aria-label="Copy %s"]`, value)
	w.click(button)
	w.awaitEach(button+"[data-outcome]", "dataset.outcome", "Copied")
	w.click(".search input")
	paste := input.DispatchKeyEventParams{Type: "keyDown", Commands: []string{"selectAll", "paste"}}
	if _, err := chromedp.Call(w.ctx, input.DispatchKeyEvent, paste); err != nil {
		w.t.Fatal(err)
	}
	w.awaitEach(".search input", "value", value)
}

func (w workbench) reloadChart() {
	w.visit("#/")
	w.do(chromedp.Reload())
	counts := w.r.Status().Counts
	mined := fmt.Sprint(counts[intent.Mined]+counts[intent.Final], " intents mined in the last ")
	w.await(".chart", mined+"day")
	w.click(`.periods a[href$="month"]`)
	w.await(".chart", mined+"month")
}

func (w workbench) pauseAndResume() {
	w.click(".ask-pause")
	w.paste("duplicates " + markup)
	w.press(kb.Enter)
	w.await(".pause", "Paused by ops", markup)
	checkNoElements(w.tab, ".pause")
	waiting := w.r.Create("/v1/attestations", rig.Body{"subject": rig.Deal(1), "type": "KYB_PASS"})
	w.visit("#/intents/" + waiting.ID.String())
	w.await(`section[aria-label="Intent"]`, "PAUSED")
	w.click(".resume")
	w.await(".ask-pause")
	w.r.Await(waiting.ID, intent.Mined)
}
