package console

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

const (
	// patience is long, so that only a real fault fails a test on a busy machine.
	patience = 5 * time.Minute
	// maxTabStops is more than any page of these tests has.
	maxTabStops = 100
)

// tab is a page with storage of its own. When the test ends, it fails if the page has
// logged anything, broken its policy or asked for anything outside its base.
type tab struct {
	t    *testing.T
	ctx  context.Context
	base string

	mu         sync.Mutex
	complaints []string
}

func openTab(t *testing.T, base string) *tab {
	t.Helper()
	browser, err := startBrowser()
	if err != nil {
		t.Fatalf("start %s: %v", browserPath(), err)
	}
	ctx, closeTab := chromedp.NewContext(browser, chromedp.WithNewBrowserContext())
	t.Cleanup(closeTab)

	p := &tab{t: t, ctx: ctx, base: base + "/"}
	if err := chromedp.Listen(ctx, p.note); err != nil {
		t.Fatalf("open a tab: %v", err)
	}
	t.Cleanup(func() {
		if t.Failed() {
			t.Logf("the page reads:\n%s", p.text("body"))
		}
		for _, complaint := range p.takeComplaints() {
			t.Errorf("the browser reports: %s", complaint)
		}
	})
	p.do(chromedp.EmulateViewport(1280, 900), chromedp.Navigate(p.base))
	return p
}

func (p *tab) note(event any) {
	var complaint string
	switch e := event.(type) {
	case *runtime.EventExceptionThrown:
		complaint = fmt.Sprintf("%s %+v", e.ExceptionDetails.Text, e.ExceptionDetails.Exception)
	case *runtime.EventConsoleAPICalled:
		complaint = "a call of console." + string(e.Type)
	case *log.EventEntryAdded:
		// The API's refusals are the page's to show, and the tests look for them there.
		refusal := e.Entry.Source == "network" && strings.HasPrefix(e.Entry.URL, p.base+"v1/")
		if !refusal && e.Entry.Level != "verbose" {
			complaint = e.Entry.Text + " " + e.Entry.URL
		}
	case *network.EventRequestWillBeSent:
		// The browser draws a date field's icon from a data URL. The page's policy allows it none of its own.
		if !strings.HasPrefix(e.Request.URL, p.base) && !strings.HasPrefix(e.Request.URL, "data:image/") {
			complaint = "a request for " + e.Request.URL
		}
	}
	if complaint != "" {
		p.mu.Lock()
		defer p.mu.Unlock()
		p.complaints = append(p.complaints, complaint)
	}
}

func (p *tab) takeComplaints() (taken []string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	taken, p.complaints = p.complaints, nil
	return taken
}

func run[T any](p *tab, action chromedp.Action[T]) T {
	p.t.Helper()
	ctx, cancel := context.WithTimeout(p.ctx, patience)
	defer cancel()
	result, err := chromedp.Run(ctx, action)
	if err != nil {
		p.t.Fatalf("drive the browser: %v", err)
	}
	return result
}

func (p *tab) do(steps ...chromedp.Action[chromedp.Void]) {
	p.t.Helper()
	run(p, chromedp.Steps(steps...))
}

func evaluate[T any](p *tab, format string, args ...any) T {
	p.t.Helper()
	return run(p, chromedp.Evaluate[T](fmt.Sprintf(format, args...)))
}

// each returns a property of every element that matches.
func (p *tab) each(selector, property string) []string {
	p.t.Helper()
	return evaluate[[]string](p, `[...document.querySelectorAll(%q)].map((e) => e.%s)`, selector, property)
}

func (p *tab) text(selector string) string {
	p.t.Helper()
	return strings.Join(p.each(selector, "innerText"), "\n")
}

// await waits until the matching elements show every one of the texts.
func (p *tab) await(selector string, texts ...string) {
	p.t.Helper()
	testchain.Eventually(p.t, fmt.Sprintf("%s to show %q", selector, texts), func() bool {
		shown := p.text(selector)
		return shown != "" && !slices.ContainsFunc(texts, func(text string) bool { return !strings.Contains(shown, text) })
	})
}

// awaitEach waits until [tab.each] gives exactly these values.
func (p *tab) awaitEach(selector, property string, want ...string) {
	p.t.Helper()
	testchain.Eventually(p.t, fmt.Sprintf("the %s of %s to be %q", property, selector, want), func() bool {
		return slices.Equal(p.each(selector, property), want)
	})
}

func (p *tab) press(keys string) {
	p.t.Helper()
	p.do(chromedp.KeyEvent(keys))
}

func (p *tab) paste(text string) {
	p.t.Helper()
	if _, err := chromedp.Call(p.ctx, input.InsertText, input.InsertTextParams{Text: text}); err != nil {
		p.t.Fatalf("paste: %v", err)
	}
}

func (p *tab) focused(selector string) bool {
	p.t.Helper()
	return evaluate[bool](p, `document.activeElement.matches(%q)`, selector)
}

// tabTo presses Tab until an element has the focus.
func (p *tab) tabTo(selector string) {
	p.t.Helper()
	for range maxTabStops {
		if p.focused(selector) {
			return
		}
		p.press(kb.Tab)
	}
	p.t.Fatalf("the Tab key does not reach %s", selector)
}

func (p *tab) click(selector string) {
	p.t.Helper()
	p.do(chromedp.Click(chromedp.CSS(selector)))
}

func (p *tab) visit(fragment string) {
	p.t.Helper()
	evaluate[string](p, `location.hash = %q`, fragment)
}

// search replaces what the search box holds, and waits for the results.
func (p *tab) search(query string) {
	p.t.Helper()
	p.click(".search input")
	evaluate[bool](p, `document.activeElement.select(), true`)
	p.paste(query)
	p.press(kb.Enter)
	p.awaitEach(".query bdi", "textContent", strings.TrimSpace(query))
}

// submitToken pastes into whatever has the focus, which must be the token's field.
func (p *tab) submitToken(token string) {
	p.t.Helper()
	p.await(".sign-in", "API token")
	p.paste(token)
	p.press(kb.Enter)
}

func (p *tab) signIn(token string) {
	p.t.Helper()
	p.submitToken(token)
	p.await(".pulse", "Live")
}
