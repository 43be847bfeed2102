package daemon

import (
	"context"
	"sync/atomic"

	"github.com/sigrelay/sigrelay/internal/store"
)

// fencedStore is the store as one set of parts sees it. Once they are closed it refuses their
// writes, so a request that outlives them can store nothing behind the backs of their successors.
type fencedStore struct {
	store.Store
	closed atomic.Bool
}

// Update looks at the fence in the writer's turn. Writers take turns and new parts begin with a
// write, so they see whatever got through.
func (s *fencedStore) Update(ctx context.Context, fn func(store.Tx) error) error {
	return s.Store.Update(ctx, func(tx store.Tx) error {
		if s.closed.Load() {
			return store.ErrUnavailable
		}
		return fn(tx)
	})
}
