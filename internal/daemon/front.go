package daemon

import (
	"net/http"
	"slices"
	"sync"
	"time"
)

// drainTime is how long requests under way may take before their parts are stopped.
const drainTime = 10 * time.Second

// front passes requests to the parts of the moment, and has them wait while those are replaced.
type front struct {
	mu      sync.Mutex
	current *backend
}

type backend struct {
	// handler is set before ready is closed.
	handler  http.Handler
	ready    chan struct{}
	requests sync.WaitGroup
}

func (f *front) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	f.mu.Lock()
	b := f.current
	// A feed never ends, a backup or a check may take an hour, and a reload would wait for itself.
	if !slices.Contains([]string{"/ws", "/v1/admin/backup", "/v1/admin/check", "/v1/admin/reload"}, r.URL.Path) {
		b.requests.Add(1)
		defer b.requests.Done()
	}
	f.mu.Unlock()
	select {
	case <-b.ready:
		b.handler.ServeHTTP(w, r)
	case <-r.Context().Done():
	}
}

// hold lets the requests under way finish. New ones wait until release names their handler.
func (f *front) hold() (release func(http.Handler)) {
	next := &backend{ready: make(chan struct{})}
	f.mu.Lock()
	old := f.current
	f.current = next
	f.mu.Unlock()
	if old != nil {
		drained := make(chan struct{})
		go func() { old.requests.Wait(); close(drained) }()
		select {
		case <-drained:
		case <-time.After(drainTime):
		}
	}
	return func(handler http.Handler) {
		next.handler = handler
		close(next.ready)
	}
}
