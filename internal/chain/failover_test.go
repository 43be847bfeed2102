package chain_test

import (
	"context"
	"errors"
	"net/http"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

func TestFailsOverAndComesBack(t *testing.T) {
	t.Parallel()
	node := testchain.Anvil(t)
	for name, fault := range map[string]faultproxy.Fault{
		"down":                  faultproxy.Down(),
		"hangs":                 faultproxy.Hang(),
		"bad gateway":           faultproxy.Status(http.StatusBadGateway, 0),
		"unauthorized":          faultproxy.Status(http.StatusUnauthorized, 0),
		"HTTP 429":              faultproxy.Status(http.StatusTooManyRequests, 0),
		"rate limit as error":   faultproxy.Reject(-32005, "project ID request rate exceeded"),
		"rate limit, bare JSON": faultproxy.Body(http.StatusOK, `{"code":-32007,"message":"100/second request limit reached"}`),
		"web page":              faultproxy.Body(http.StatusOK, "<html>Welcome</html>"),
		"nonsense":              faultproxy.Answer([]int{1}),
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := throughProxies(t, node, 2, chain.Options{Timeout: time.Second})
			want := r.head()
			rule := r.proxies[0].On(faultproxy.Any, fault)
			equal(t, "head from the second endpoint", r.head().Block, want.Block)
			equal(t, "state of the first", r.Endpoints()[0].State, chain.StateDown)
			equal(t, "connected", r.Connected(), true)

			r.run()
			hits := rule.Hits()
			testchain.Eventually(t, "a health check", func() bool { return rule.Hits() > hits })
			rule.Remove()
			r.waitForActive(0)
			r.wantLogged("is unavailable", 1)
			r.wantLogged("available again", 1)
		})
	}
}

func TestOutageIsLoggedOnce(t *testing.T) {
	t.Parallel()
	r, proxy := throughProxy(t, testchain.Anvil(t))
	r.head()
	down := proxy.On(faultproxy.Any, faultproxy.Down())
	testchain.Eventually(t, "many failed attempts", func() bool {
		var callers sync.WaitGroup
		for range 4 {
			callers.Go(func() { equal(t, "unavailable", errors.Is(r.headError(), chain.ErrUnavailable), true) })
		}
		callers.Wait()
		return down.Hits() > 30
	})
	equal(t, "connected", r.Connected(), false)

	down.Remove()
	r.run()
	testchain.Eventually(t, "the health check to notice", r.Connected)
	r.head()
	r.wantLogged("is unavailable", 1)
	r.wantLogged("available again", 1)
}

func TestFlappingEndpointDoesNotFloodTheLog(t *testing.T) {
	t.Parallel()
	r, proxy := throughProxy(t, testchain.Anvil(t))
	proxy.On("eth_getCode", faultproxy.Down())
	for range 8 {
		r.waitForAnswer()
		_, err := r.Code(t.Context(), user.Address())
		wantError(t, err, chain.ErrUnavailable)
	}
	r.wantLogged("is unavailable", 3)
}

func TestRetryAfterIsHonoured(t *testing.T) {
	t.Parallel()
	r, proxy := throughProxy(t, testchain.Anvil(t))
	r.head()
	r.run()
	proxy.On(faultproxy.Any, faultproxy.Status(http.StatusTooManyRequests, time.Second), faultproxy.Times(1))
	start := time.Now()
	r.head() // The node would answer the very next request, so any sent early would show.
	if waited := time.Since(start); waited < time.Second {
		t.Errorf("asked again after %s, in spite of Retry-After: 1", waited)
	}

	// A longer wait than a request may take is an outage.
	long := proxy.On(faultproxy.Any, faultproxy.Status(http.StatusTooManyRequests, time.Hour))
	for range 2 {
		err := r.headError()
		wantError(t, err, chain.ErrUnavailable)
		equal(t, "class", chain.Classify(err), chain.ClassRate)
	}
	equal(t, "requests", long.Hits(), 1)
}

func TestOneDroppedConnectionIsNoOutage(t *testing.T) {
	t.Parallel()
	r, proxy := throughProxy(t, testchain.Anvil(t))
	for _, fault := range []faultproxy.Fault{faultproxy.Down(), faultproxy.Status(http.StatusServiceUnavailable, 0)} {
		rule := proxy.On("eth_getBlockByNumber", fault, faultproxy.Times(1))
		r.head()
		equal(t, "faults", rule.Hits(), 1)
	}
	equal(t, "log", r.log.String(), "")
}

func TestEndpointOnAnotherChainIsNeverUsed(t *testing.T) {
	t.Parallel()
	node := testchain.Anvil(t)
	r := throughProxies(t, node, 2, chain.Options{})
	r.proxies[0].On("eth_chainId", faultproxy.Answer("0x1"))
	r.run()
	r.head()
	testchain.Eventually(t, "more checks", func() bool { return r.proxies[0].Count("eth_chainId") > 2 })
	equal(t, "methods asked of the wrong chain", len(r.proxies[0].Counts()), 1)
	r.wantLogged("it serves chain 1, not 31337", 1)

	r.proxies[1].On(faultproxy.Any, faultproxy.Down())
	if err := r.headError(); !errors.Is(err, chain.ErrUnavailable) || errors.Is(err, chain.ErrWrongChain) {
		t.Errorf("got %v, want a plain outage while a right endpoint may come back", err)
	}
	wantError(t, connect(t, chain.Options{ChainID: 5, Endpoints: []string{node.URL}}).headError(), chain.ErrWrongChain)
}

func TestChainIDIsCheckedAgainAfterAnOutage(t *testing.T) {
	t.Parallel()
	r, proxy := throughProxy(t, testchain.Anvil(t))
	r.head()
	down := proxy.On(faultproxy.Any, faultproxy.Down())
	wantError(t, r.headError(), chain.ErrUnavailable)
	proxy.On("eth_chainId", faultproxy.Answer("0x1"))
	down.Remove()
	testchain.Eventually(t, "the other chain to be noticed", func() bool {
		err := r.headError()
		wantError(t, err, chain.ErrUnavailable)
		return errors.Is(err, chain.ErrWrongChain)
	})
}

func TestStuckEndpointIsLeftForOneAhead(t *testing.T) {
	t.Parallel()
	node := testchain.Anvil(t)
	r := throughProxies(t, node, 2, chain.Options{})
	stuck := r.proxies[0].On(faultproxy.Any, faultproxy.StuckAt(0))
	node.Mine(3)
	equal(t, "head before any check", r.head().Number, 0)

	r.run()
	testchain.Eventually(t, "the true head", func() bool { return r.head().Number == 3 })
	equal(t, "state", r.Endpoints()[0].State, chain.StateBehind)
	stuck.Remove()
	r.waitForActive(0)
	r.wantLogged("is behind", 1)
	r.wantLogged("no longer behind", 1)
}

func TestEndpointThatAdvancesFarBehindIsLeft(t *testing.T) {
	t.Parallel()
	node := testchain.Anvil(t)
	node.Mine(200)
	r := throughProxies(t, node, 2, chain.Options{})
	r.proxies[0].On(faultproxy.Any, faultproxy.Lag(150))
	r.run()
	testchain.Eventually(t, "the true head", func() bool {
		node.Mine(1)
		return r.head().Number > 200 && r.Endpoints()[1].Active
	})
}

func TestFailOverTakesTurns(t *testing.T) {
	t.Parallel()
	r := throughProxies(t, testchain.Anvil(t), 2, chain.Options{})
	for _, next := range []int{1, 0, 1} {
		r.FailOver(errors.New("no logs"))
		before := r.proxies[next].Count("eth_getBlockByNumber")
		r.head()
		equal(t, "calls to the next endpoint", r.proxies[next].Count("eth_getBlockByNumber"), before+1)
	}
	r.wantLogged("no logs", 2)
}

func TestLoneEndpointCostsNothingWhileIdle(t *testing.T) {
	t.Parallel()
	node := testchain.Anvil(t)
	idle, proxy := throughProxy(t, node)
	idle.head()
	idle.FailOver(errors.New("nowhere to go"))
	proxy.ResetCounts()
	idle.run()

	// A client with an outage checks at the same pace, and so serves as the clock.
	clock, broken := throughProxy(t, node)
	checks := broken.On(faultproxy.Any, faultproxy.Status(http.StatusUnauthorized, 0))
	clock.run()
	testchain.Eventually(t, "twenty checks", func() bool { return checks.Hits() >= 20 })
	equal(t, "idle calls", proxy.Count(faultproxy.Any), 0)
	idle.head()
	equal(t, "calls for a poll", proxy.Count(faultproxy.Any), 1)
}

func TestCancellingIsNoOutage(t *testing.T) {
	t.Parallel()
	r, proxy := throughProxy(t, testchain.Anvil(t))
	r.head()
	ctx, cancel := context.WithCancel(t.Context())
	proxy.On(faultproxy.Any, faultproxy.Hang(), faultproxy.When(func(faultproxy.Call) bool { cancel(); return true }))
	_, err := r.Header(ctx, chain.Latest)
	wantError(t, err, context.Canceled)
	equal(t, "connected", r.Connected(), true)
}

func TestRefusedReadGoesToTheNextEndpoint(t *testing.T) {
	t.Parallel()
	r := throughProxies(t, testchain.Anvil(t), 2, chain.Options{})
	r.proxies[0].On("eth_getBlockByNumber", faultproxy.Reject(-32603, "internal error"))
	r.head()
	equal(t, "state", r.Endpoints()[0].State, chain.StateUp)
	equal(t, "log", r.log.String(), "")
}

func TestBadOptionsNameTheFix(t *testing.T) {
	for want, options := range map[string]chain.Options{
		"set chain.id":           {Endpoints: []string{"http://127.0.0.1"}},
		"set chain.rpc":          {ChainID: 1},
		"ABI 2":                  {ChainID: 1, Endpoints: []string{"http://127.0.0.1"}, ABIs: []string{"[]", "{"}},
		"cannot be negative":     {ChainID: 1, Endpoints: []string{"http://127.0.0.1"}, Timeout: -1},
		"endpoint 2: not a URL":  {ChainID: 1, Endpoints: []string{"http://127.0.0.1", "127.0.0.1:8545/hunter2"}},
		"https://host/path":      {ChainID: 1, Endpoints: []string{"http://127.0.0.1/%zzhunter2"}},
		"use http, https, ws or": {ChainID: 1, Endpoints: []string{"ftp://127.0.0.1/hunter2"}},
	} {
		_, err := chain.New(options)
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "hunter2") {
			t.Errorf("got %v, want %q and no path", err, want)
		}
	}
}
