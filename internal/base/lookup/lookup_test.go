package lookup

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

// node answers with the number of the question, after a round trip.
type node struct{ asked atomic.Int64 }

func (n *node) ask(ctx context.Context, _ int) (int64, error) {
	number := n.asked.Add(1)
	select {
	case <-time.After(100 * time.Millisecond):
		return number, nil
	case <-ctx.Done():
		return 0, ctx.Err()
	}
}

func TestAFloodOnAllRoutesSharesOneAllowance(t *testing.T) {
	for limit, want := range map[int]int64{0: 67, 100: 67, 2: 12} {
		synctest.Test(t, func(t *testing.T) {
			var n node
			var callers sync.WaitGroup
			allowance := NewAllowance(limit)
			routes := []*Cache[int, int64]{NewCache(allowance, n.ask), NewCache(allowance, n.ask)}
			for key := range 6000 {
				callers.Go(func() { _, _ = routes[key%2].Get(t.Context(), key) })
				<-time.After(10 * time.Millisecond)
			}
			callers.Wait()
			if got := n.asked.Load(); got != want {
				t.Errorf("at a limit of %d, a minute's flood made %d lookups; want %d", limit, got, want)
			}
			<-time.After(2 * keepFor)
			for _, route := range routes {
				route.mu.Lock()
				if len(route.entries) > 0 {
					t.Errorf("%d entries have not expired", len(route.entries))
				}
				route.mu.Unlock()
			}
		})
	}
}

func TestCallersShareALookupThoughTheFirstLeaves(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		cache := NewCache(NewAllowance(1), new(node).ask)
		want := func(ctx context.Context, key int, value int64, wanted error) {
			if got, err := cache.Get(ctx, key); got != value || !errors.Is(err, wanted) {
				t.Errorf("key %d gave %d, %v; want %d, %v", key, got, err, value, wanted)
			}
		}
		gone, cancel := context.WithCancel(t.Context())
		cancel()
		want(gone, 1, 0, context.Canceled)
		var callers sync.WaitGroup
		for range 50 {
			callers.Go(func() { want(t.Context(), 1, 1, nil) })
		}
		callers.Wait()
		want(t.Context(), 1, 1, nil)
		want(t.Context(), 2, 0, ErrSpent)
		want(Exempt(t.Context()), 1, 2, nil)
		<-time.After(time.Minute)
		want(t.Context(), 1, 3, nil)
	})
}
