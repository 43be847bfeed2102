package bench

import (
	"bytes"
	"io"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"sync/atomic"
	"testing"
	"time"
)

// meter counts the JSON-RPC calls on their way to the node, each member of a
// batch by itself. Unlike the fault proxy it parses nothing, so it costs little.
type meter struct {
	URL          string
	calls, polls atomic.Int64
	// sent has the time of each transaction, as far as it has room.
	sent chan time.Time
}

func startMeter(b *testing.B, node string) *meter {
	target, err := url.Parse(node)
	must(b, err)
	m, proxy := &meter{sent: make(chan time.Time, 1)}, httputil.NewSingleHostReverseProxy(target)
	proxy.Transport = &http.Transport{MaxIdleConnsPerHost: 64, DisableCompression: true}
	proxy.ErrorHandler = func(w http.ResponseWriter, _ *http.Request, _ error) { w.WriteHeader(http.StatusBadGateway) }
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body) // The node refuses a body that was cut short.
		m.calls.Add(int64(bytes.Count(body, []byte(`"method":`))))
		m.polls.Add(int64(bytes.Count(body, []byte(`["latest",false]`))))
		if bytes.Contains(body, []byte(`"eth_sendRawTransaction"`)) {
			select {
			case m.sent <- time.Now():
			default:
			}
		}
		r.Body = io.NopCloser(bytes.NewReader(body))
		proxy.ServeHTTP(w, r)
	}))
	b.Cleanup(server.Close)
	m.URL = server.URL
	return m
}
