// Package faultproxy puts faults between a JSON-RPC client and a real node.
//
//	proxy := faultproxy.Start(t, node.URL)
//	rule := proxy.On("eth_sendRawTransaction", faultproxy.LoseReply(), faultproxy.Times(1))
//	// use proxy.URL
//	rule.Remove()
//
// Rules can be added and removed at any time. Each member of a batch is matched
// and counted by itself, but a fault of the connection or of HTTP hits the whole
// batch. The proxy listens on loopback, accepts any path and speaks only HTTP.
//
// [Proxy.Use] adds a [Profile] of a provider or a chain, which works beside any rules.
//
// A client may repeat a request at once when its connection drops, so a fault
// that must reach the caller needs to last for more than one call.
package faultproxy

import (
	"context"
	"maps"
	"net/http"
	"net/http/httptest"
	"slices"
	"sync"
	"testing"
)

// Any stands for every method.
const Any = ""

// Proxy is safe for concurrent use.
type Proxy struct {
	URL string

	upstream string
	client   *http.Client
	server   *httptest.Server
	closing  context.Context
	stop     context.CancelFunc

	mu       sync.Mutex
	rules    []*Rule
	calls    map[string]int
	requests int
	profile  Profile
	// inSecond calls have come in that second of Unix time.
	second   int64
	inSecond int
}

// New starts a proxy to the node at the HTTP URL upstream.
func New(upstream string) *Proxy {
	const idleConnections = 64
	p := &Proxy{
		upstream: upstream,
		client:   &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: idleConnections, DisableCompression: true}},
		calls:    map[string]int{},
	}
	p.closing, p.stop = context.WithCancel(context.Background())
	p.server = httptest.NewServer(http.HandlerFunc(p.serve))
	p.URL = p.server.URL
	return p
}

// Start is New for a proxy that closes when the test ends.
func Start(t testing.TB, upstream string) *Proxy {
	p := New(upstream)
	t.Cleanup(p.Close)
	return p
}

// Close ends the proxy and every request in it.
func (p *Proxy) Close() {
	p.stop()
	p.server.Close()
	p.client.CloseIdleConnections()
}

// Rule applies a fault to the calls that it matches.
type Rule struct {
	proxy   *Proxy
	method  string
	fault   Fault
	when    func(Call) bool
	limit   int // negative: none
	hits    int
	removed chan struct{}
}

// Option narrows a rule.
type Option func(*Rule)

// Times limits a rule to the first n calls that it matches.
func Times(n int) Option { return func(r *Rule) { r.limit = n } }

// When limits a rule to the calls that match accepts, which may be asked concurrently. Several must all accept.
func When(match func(Call) bool) Option {
	return func(r *Rule) {
		earlier := r.when
		r.when = func(call Call) bool { return (earlier == nil || earlier(call)) && match(call) }
	}
}

// On adds a rule for a method, or for [Any]. Of the rules that match a call, the
// newest applies.
func (p *Proxy) On(method string, fault Fault, options ...Option) *Rule {
	r := &Rule{proxy: p, method: method, fault: fault, limit: -1, removed: make(chan struct{})}
	for _, option := range options {
		option(r)
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.rules = append(p.rules, r)
	return r
}

// Remove ends the rule. Removing it again does nothing.
func (r *Rule) Remove() {
	r.proxy.mu.Lock()
	defer r.proxy.mu.Unlock()
	if i := slices.Index(r.proxy.rules, r); i >= 0 {
		r.proxy.rules = slices.Delete(r.proxy.rules, i, i+1)
		close(r.removed)
	}
}

// Hits returns the number of calls that the rule has applied to.
func (r *Rule) Hits() int {
	r.proxy.mu.Lock()
	defer r.proxy.mu.Unlock()
	return r.hits
}

// Clear removes every rule.
func (p *Proxy) Clear() {
	for _, r := range p.currentRules() {
		r.Remove()
	}
}

func (p *Proxy) currentRules() []*Rule {
	p.mu.Lock()
	defer p.mu.Unlock()
	return slices.Clone(p.rules)
}

// match returns the rule for a call, or nil. It runs conditions without the lock,
// so that they may use the proxy.
func (p *Proxy) match(call Call) *Rule {
	for _, r := range slices.Backward(p.currentRules()) {
		if (r.method == Any || r.method == call.Method) && (r.when == nil || r.when(call)) && r.claim() {
			return r
		}
	}
	return nil
}

func (r *Rule) claim() bool {
	r.proxy.mu.Lock()
	defer r.proxy.mu.Unlock()
	if r.hits == r.limit {
		return false
	}
	r.hits++
	return true
}

func (p *Proxy) count(calls []Call) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.requests++
	for _, call := range calls {
		p.calls[call.Method]++
	}
}

// Count returns the number of calls received for a method, or for [Any].
func (p *Proxy) Count(method string) int {
	total := 0
	for name, n := range p.Counts() {
		if method == Any || method == name {
			total += n
		}
	}
	return total
}

// Counts returns the number of calls received for each method.
func (p *Proxy) Counts() map[string]int {
	p.mu.Lock()
	defer p.mu.Unlock()
	return maps.Clone(p.calls)
}

// Requests returns the number of HTTP requests received. A batch is one.
func (p *Proxy) Requests() int {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.requests
}

// ResetCounts sets the numbers of calls and requests to zero.
func (p *Proxy) ResetCounts() {
	p.mu.Lock()
	defer p.mu.Unlock()
	clear(p.calls)
	p.requests = 0
}
