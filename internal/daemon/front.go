package daemon

import (
	"bufio"
	"bytes"
	"context"
	"io"
	"net"
	"net/http"
	"sync/atomic"

	"github.com/sigrelay/sigrelay/internal/base/httpjson"
)

// front passes each request to the parts of the moment. Replacing those never waits for a
// request, since a client or a node can make one last as long as it likes. Instead the request's
// context ends, and then:
//
//   - If it succeeds all the same, that answer is sent. So a long poll only has to answer when
//     its context ends, and a download goes on.
//   - If it fails for that reason, the client is told nothing, and the next parts get the request
//     from its first byte. A handler must therefore read its whole body before it changes
//     anything, and be safe to repeat after a 5xx.
type front struct {
	current atomic.Pointer[backend]
	// probes, if set, answers its routes in place of the backend.
	probes atomic.Pointer[http.ServeMux]
}

// backend is the routes of one set of parts.
type backend struct {
	// handler is set before ready is closed.
	handler http.Handler
	ready   chan struct{}
	// next is set before life ends.
	next *backend
	life context.Context
	end  context.CancelFunc
}

func newBackend() *backend {
	b := &backend{ready: make(chan struct{})}
	b.life, b.end = context.WithCancel(context.Background())
	return b
}

func (b *backend) open(handler http.Handler) {
	b.handler = handler
	close(b.ready)
}

// open gives new requests to a handler, and leaves those under way where they are.
func (f *front) open(handler http.Handler) {
	b := newBackend()
	b.open(handler)
	f.current.Store(b)
}

// hold interrupts the requests under way. They and new ones wait until release names their handler.
func (f *front) hold() (release func(http.Handler)) {
	next := newBackend()
	old := f.current.Swap(next)
	old.next = next
	old.end()
	return next.open
}

func (f *front) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	// Only with the server's own writer does the limit keep the server from reading the rest.
	body := http.MaxBytesReader(w, r.Body, httpjson.MaxBody)
	var received bytes.Buffer
	for b := f.current.Load(); ; b = b.next {
		if probe := f.probeFor(r); probe != nil {
			probe.ServeHTTP(w, r)
			return
		}
		select {
		case <-b.ready:
		case <-r.Context().Done():
			return
		}
		t := &try{ResponseWriter: w, life: b.life, body: io.MultiReader(bytes.NewReader(received.Bytes()), io.TeeReader(body, &received))}
		t.serve(b.handler, r)
		if !t.interrupted {
			return
		}
		clear(w.Header())
	}
}

func (f *front) probeFor(r *http.Request) http.Handler {
	if probes := f.probes.Load(); probes != nil {
		if probe, pattern := probes.Handler(r); pattern != "" {
			return probe
		}
	}
	return nil
}

// try is one backend's turn at a request. It stands in for the request's body and its writer.
type try struct {
	http.ResponseWriter
	life context.Context
	body io.Reader

	bodyRead bool
	// interrupted is set if the answer was dropped, and the request is for the next backend.
	interrupted bool
}

func (t *try) serve(handler http.Handler, r *http.Request) {
	ctx, cancel := context.WithCancel(r.Context())
	defer cancel()
	defer context.AfterFunc(t.life, cancel)()
	r = r.WithContext(ctx)
	r.Body = io.NopCloser(t)
	handler.ServeHTTP(t, r)
}

// Read withholds what arrives after the backend's end, so that no closed part gets to act on it.
func (t *try) Read(p []byte) (int, error) {
	n, err := t.body.Read(p)
	if t.life.Err() != nil {
		return 0, t.life.Err()
	}
	t.bodyRead = err == io.EOF
	return n, err
}

func (t *try) WriteHeader(status int) {
	failed := status >= http.StatusInternalServerError || status >= http.StatusBadRequest && !t.bodyRead
	t.interrupted = failed && t.life.Err() != nil
	if !t.interrupted {
		t.ResponseWriter.WriteHeader(status)
	}
}

func (t *try) Write(p []byte) (int, error) {
	if t.interrupted {
		return len(p), nil
	}
	return t.ResponseWriter.Write(p)
}

// Unwrap is for [http.ResponseController].
func (t *try) Unwrap() http.ResponseWriter { return t.ResponseWriter }

// Hijack is for the WebSocket library, which does not unwrap.
func (t *try) Hijack() (net.Conn, *bufio.ReadWriter, error) {
	return http.NewResponseController(t.ResponseWriter).Hijack()
}
