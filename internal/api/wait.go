package api

import (
	"context"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

// The waits are in seconds. The longest leaves time to answer before the server's own limit.
const defaultWait, longestWait, maxWaiters = 30, 40, 4096

var (
	// milestones are in the order that an intent reaches them.
	milestones        = []intent.State{intent.Sent, intent.Mined, intent.Final}
	errTooManyWaiters = problem(http.StatusTooManyRequests, "RATE_LIMITED", fmt.Sprintf("more than %d requests are waiting; nothing was stored", maxWaiters))
)

// takesWait marks a route that reads its query with [server.readWait].
type takesWait struct{ http.Handler }

// wait is how far a request follows its intent. The zero one answers at once.
type wait struct {
	goal  intent.State
	until time.Time
	end   func()
}

// readWait reads the whole query, and takes a waiter's place. Call end when the request is answered.
func (s *server) readWait(r *http.Request) (wait, error) {
	query, seconds := readQuery(r), uint64(defaultWait)
	w := wait{end: func() {}}
	if query.Has("wait") {
		if w.goal = intent.State(strings.ToLower(query.String("wait"))); !slices.Contains(milestones, w.goal) {
			query.Fail("wait", "must be one of %v", milestones)
		}
	}
	if query.Has("timeout") {
		if seconds = query.Uint("timeout", longestWait); w.goal == "" {
			query.Fail("timeout", "goes only with wait")
		}
	}
	if err := query.Err(); err != nil || w.goal == "" {
		return w, err
	}
	if !s.waiters.TryAcquire(1) {
		return w, errTooManyWaiters
	}
	w.until, w.end = time.Now().Add(time.Duration(seconds)*time.Second), func() { s.waiters.Release(1) }
	return w, nil
}

func (w wait) isOver(state intent.State) bool {
	reached := slices.Index(milestones, state)
	return reached >= slices.Index(milestones, w.goal) || state == intent.Held || reached < 0 && !state.Open()
}

// follow returns the intent as it was last seen. Whatever cuts the wait short, that is still a true answer.
func (s *server) follow(ctx context.Context, w wait, view intent.View) intent.View {
	if w.isOver(view.State) {
		return view
	}
	leaveGate(ctx)
	waiting, stop := context.WithDeadline(ctx, w.until)
	defer stop()
	for {
		changed, last := s.Ledger.Changed(view.ID), waiting.Err() != nil
		err := s.Store.View(ctx, func(tx store.Tx) error {
			if now, found := s.viewOf(tx, view.ID); found {
				view = now
			}
			return nil
		})
		if err != nil || last || w.isOver(view.State) {
			return view
		}
		select {
		case <-changed:
		case <-waiting.Done():
		}
	}
}
