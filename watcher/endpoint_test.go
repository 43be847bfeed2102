package watcher

import (
	"bytes"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/gorilla/websocket"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

func TestOutageAtStartOrLaterIsOutlasted(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Finality: Finality{Tag: "finalized"}})
	for round := range 2 {
		down := r.proxy.On(faultproxy.Any, faultproxy.Down())
		if round == 0 {
			r.run()
		}
		r.awaitPolls(1)
		r.emit(ours)
		r.syncFails(chain.ErrUnavailable)
		r.awaitPolls(5)
		down.Remove()
		r.awaitHead()
	}
	expect(t, "errors besides the client's warning", r.output.count("level=ERROR"), 0)
}

func TestSubscriptionWakesThePoller(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Finality: neverDeep, PollInterval: time.Hour})
	r.connect(r.node.WSURL)
	r.run()
	testchain.Eventually(t, "the first poll", func() bool { return r.Status().CaughtUp })
	r.emit(ours)
	r.awaitHead()
}

// mutedSocket relays a WebSocket, except for notifications, which it counts.
func mutedSocket(t *testing.T, upstream string) (url string, swallowed *atomic.Int64) {
	t.Helper()
	swallowed = new(atomic.Int64)
	relay := func(to, from *websocket.Conn) {
		defer to.Close()
		for {
			kind, message, err := from.ReadMessage()
			if bytes.Contains(message, []byte("eth_subscription")) {
				swallowed.Add(1)
			} else if err != nil || to.WriteMessage(kind, message) != nil {
				return
			}
		}
	}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, request *http.Request) {
		node, response, err := websocket.DefaultDialer.Dial(upstream, nil)
		if err != nil {
			return
		}
		defer response.Body.Close()
		if client, err := new(websocket.Upgrader).Upgrade(w, request, nil); err == nil {
			go relay(node, client)
			relay(client, node)
		}
	}))
	t.Cleanup(server.Close)
	return "ws" + strings.TrimPrefix(server.URL, "http"), swallowed
}

func TestSilentSubscriptionLosesNothing(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Finality: neverDeep})
	url, swallowed := mutedSocket(t, r.node.WSURL)
	r.connect(url)
	r.run()
	testchain.Eventually(t, "a notification to be lost", func() bool {
		r.emit(ours)
		r.awaitHead()
		return swallowed.Load() > 0
	})
}

func TestFaultyEndpointIsLeftAndReturnedTo(t *testing.T) {
	t.Parallel()
	for name, breakIt := range map[string]func(*faultproxy.Proxy){
		"down": func(p *faultproxy.Proxy) { p.On(faultproxy.Any, faultproxy.Down()) },
		"rate limit": func(p *faultproxy.Proxy) {
			p.On(faultproxy.Any, faultproxy.Status(http.StatusTooManyRequests, time.Second))
		},
		"hang":          func(p *faultproxy.Proxy) { p.On(faultproxy.Any, faultproxy.Hang()) },
		"old head":      func(p *faultproxy.Proxy) { p.On(faultproxy.Any, faultproxy.StuckAt(0)) },
		"another chain": func(p *faultproxy.Proxy) { p.On("eth_chainId", faultproxy.Answer("0x1")) },
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := newRig(t, Options{Finality: neverDeep})
			breakIt(r.proxy)
			r.timeout = 2 * time.Second
			r.connect(r.proxy.URL, r.node.URL)
			r.keepGoing(r.options.Chain.Run)
			r.run()
			r.emitBlocks(2)
			r.awaitHead()
			expect(t, "log queries at the faulty endpoint", r.proxy.Count(getLogs), 0)

			r.proxy.Clear()
			r.emit(ours)
			r.awaitHead()
			testchain.Eventually(t, "the return", func() bool { return r.options.Chain.Endpoints()[0].Active })
			expect(t, "reorgs", r.position().Reorgs, 0)
		})
	}
}
