package bench

import (
	"bytes"
	"io"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"sync"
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

	mu    sync.Mutex
	trips trace
}

// startMeter keeps answers only if asked, since a large backlog's would fill the memory.
func startMeter(b *testing.B, node string, keepAnswers bool) *meter {
	target, err := url.Parse(node)
	must(b, err)
	m, proxy := &meter{sent: make(chan time.Time, 1)}, httputil.NewSingleHostReverseProxy(target)
	proxy.Transport = &http.Transport{MaxIdleConnsPerHost: 64, DisableCompression: true}
	proxy.ErrorHandler = func(w http.ResponseWriter, _ *http.Request, _ error) { w.WriteHeader(http.StatusBadGateway) }
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body) // The node refuses a body that was cut short.
		t := trip{from: time.Now(), methods: methodsIn(body)}
		m.calls.Add(int64(len(t.methods)))
		m.polls.Add(int64(bytes.Count(body, []byte(`["latest",false]`))))
		if bytes.Contains(body, []byte(`"eth_sendRawTransaction"`)) {
			select {
			case m.sent <- time.Now():
			default:
			}
		}
		r.Body = io.NopCloser(bytes.NewReader(body))
		proxy.ServeHTTP(answering{w, &t, keepAnswers}, r)
		if t.to.IsZero() { // The client gave up, but the calls count.
			t.to = time.Now()
		}
		m.mu.Lock()
		defer m.mu.Unlock()
		m.trips = append(m.trips, t)
	}))
	b.Cleanup(server.Close)
	m.URL = server.URL
	return m
}

// since returns the requests that have been answered after a time.
func (m *meter) since(began time.Time) trace {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.trips.where(func(t trip) bool { return t.to.After(began) })
}

func methodsIn(request []byte) (methods []string) {
	for _, call := range bytes.Split(request, []byte(`"method":"`))[1:] {
		method, _, _ := bytes.Cut(call, []byte(`"`))
		methods = append(methods, string(method))
	}
	return methods
}

// answering ends a trip before the client has the answer, so that its next request never seems to overlap.
type answering struct {
	http.ResponseWriter
	trip *trip
	keep bool
}

func (a answering) Write(part []byte) (int, error) {
	if a.trip.to = time.Now(); a.keep {
		a.trip.answer = append(a.trip.answer, part...)
	}
	return a.ResponseWriter.Write(part)
}
