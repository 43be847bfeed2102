package console

import (
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
)

const (
	viewerToken = "a-token-that-can-only-read-0123456789"
	payerToken  = "a-token-that-can-only-pay-0123456789"
	moreTokens  = `
[[api.tokens]]
name = "viewer"
token = "file:viewer.token"
scopes = ["read"]

[[api.tokens]]
name = "payer"
token = "file:payer.token"
scopes = ["pay"]
`
)

// frontDoor serves the daemon under a prefix, at an address that outlasts a restart.
type frontDoor struct {
	url    string
	daemon atomic.Pointer[url.URL]
}

func newFrontDoor(t *testing.T) *frontDoor {
	door := new(frontDoor)
	server := httptest.NewServer(http.StripPrefix("/relay", &httputil.ReverseProxy{
		Rewrite:      func(r *httputil.ProxyRequest) { r.SetURL(door.daemon.Load()) },
		ErrorHandler: func(w http.ResponseWriter, _ *http.Request, _ error) { w.WriteHeader(http.StatusBadGateway) },
	}))
	t.Cleanup(server.Close)
	door.url = server.URL + "/relay"
	return door
}

func (d *frontDoor) start(r *rig.Rig) {
	r.Start()
	d.daemon.Store(&url.URL{Scheme: "http", Host: strings.TrimPrefix(r.API, "http://")})
}

func TestTokensAndOutages(t *testing.T) {
	t.Parallel()
	needBrowser(t)
	r, door := rig.New(t, rig.Append(moreTokens)), newFrontDoor(t)
	r.WriteFile("viewer.token", viewerToken)
	r.WriteFile("payer.token", payerToken)
	r.FundSeller()
	door.start(r)
	held := hold(r, time.Hour, nil)
	p := openTab(t, door.url)
	kept := func() string {
		return evaluate[string](p, `[...Object.values(sessionStorage), ...Object.values(localStorage), document.cookie].join('')`)
	}

	for token, want := range map[string]string{"wrong": "does not know this token", "“quoted”": "plain ASCII", payerToken: "lacks the read scope"} {
		p.submitToken(token)
		p.await(".error", want)
	}
	if kept() != "" {
		t.Errorf("a refused token is kept: %q", kept())
	}

	p.signIn(" " + rig.Token + " ")
	p.do(chromedp.Reload())
	p.awaitQueue(held)
	if kept() != rig.Token {
		t.Errorf("the browser keeps %q", kept())
	}

	p.click(held.in("input"))
	p.press("half a thought")
	r.Stop()
	p.await(".banner", "The daemon is unreachable", "This page is as of")
	p.click(held.in(".danger"))
	p.click(held.in(".confirm"))
	p.await(held.in(".error"), "No answer came")
	door.start(r)
	p.await(".pulse", "Live")
	p.awaitEach(held.in("input"), "value", "half a thought")

	r.Post("/v1/admin/pause", rig.Body{"reason": "an audit"})
	p.click(".sign-out")
	if p.await(".sign-in"); kept() != "" {
		t.Errorf("signing out keeps %q", kept())
	}
	p.signIn(viewerToken)
	p.await("main", "deciding takes the review scope")
	p.await(".pause", "Paused by ops", "An audit.")
	if got := p.each("main button:not(.copy), main input, .pause button", "outerHTML"); len(got) > 0 {
		t.Errorf("a read-only token is offered %q", got)
	}

	r.Post("/v1/admin/resume", nil)
	p.awaitEach(".pause, .ask-pause", "outerHTML")

	r.Proxy.On(faultproxy.Any, faultproxy.Down())
	p.await(".attention", "Not ready.", r.Proxy.URL+" is down.")
	r.Proxy.Clear()

	r.Stop()
	r.WriteFile("viewer.token", viewerToken+"-replaced")
	door.start(r)
	p.await(".sign-in .error", "does not know this token")
}
