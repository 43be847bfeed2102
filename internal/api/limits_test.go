package api

import (
	"errors"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
)

// crowd holds requests inside a gate, once their bodies have been read.
type crowd struct {
	gate
	inside  atomic.Int32
	release chan struct{}
}

func newCrowd() *crowd { return &crowd{gate: newGate(1 << 20), release: make(chan struct{})} }

func (c *crowd) ServeHTTP(_ http.ResponseWriter, r *http.Request) {
	_, _ = io.Copy(io.Discard, r.Body)
	c.inside.Add(1)
	<-c.release
}

func (c *crowd) enter(method, body string) error {
	return c.pass(httptest.NewRecorder(), httptest.NewRequest(method, "/", strings.NewReader(body)), c)
}

// join sends requests, and returns how many are inside once all have come to rest.
func (c *crowd) join(t *testing.T, count int, method, body string) int32 {
	for range count {
		go func() {
			if err := c.enter(method, body); err != nil {
				t.Error(err)
			}
		}()
	}
	synctest.Wait()
	return c.inside.Load()
}

func TestLargeBodiesTakeTurnsAndSmallOnesPass(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c := newCrowd()
		if got := c.join(t, 3*maxLargeBodies, http.MethodPost, strings.Repeat(" ", 2*largeBody)); got != maxLargeBodies {
			t.Errorf("%d large bodies are in memory; want %d", got, maxLargeBodies)
		}
		if got := c.join(t, 1, http.MethodPost, strings.Repeat(" ", largeBody)); got != maxLargeBodies+1 {
			t.Error("a small body waits behind the large ones")
		}
		close(c.release)
		if synctest.Wait(); c.inside.Load() != 3*maxLargeBodies+1 {
			t.Errorf("only %d requests were served in the end", c.inside.Load())
		}
	})
}

func TestStalledReadsDoNotKeepWritesOut(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c := newCrowd()
		c.join(t, maxConcurrent, http.MethodGet, "")
		if err := c.enter(http.MethodGet, ""); !errors.Is(err, errTooMany) {
			t.Errorf("one read too many gives %v", err)
		}
		if got := c.join(t, 1, http.MethodPost, "{}"); got != maxConcurrent+1 {
			t.Error("a write was kept out")
		}
		close(c.release)
		synctest.Wait()
		if err := c.enter(http.MethodGet, ""); err != nil {
			t.Errorf("the slots were not given back: %v", err)
		}
	})
}
