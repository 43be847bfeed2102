package flow

import (
	"context"
	"errors"
	"time"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// loopInterval is the longest a flow's background work sleeps.
const loopInterval = 250 * time.Millisecond

// ErrReorged means that the chain reorganised under a chore, which starts over.
var ErrReorged = errors.New("the chain reorganised meanwhile")

// RunLoop runs a flow's background work until ctx ends: at once while it reports
// more to do, and otherwise after each block and each interval. A failure is
// logged when it first appears, unless the watcher or the client has reported it.
func (p Parts) RunLoop(ctx context.Context, name string, step func(context.Context) (more bool, err error)) {
	var lastFailure string
	for ctx.Err() == nil {
		moved, wait := p.Watcher.Changed(), loopInterval
		more, err := step(ctx)
		switch {
		case errors.Is(err, ErrReorged), err == nil && more:
			continue
		case err == nil:
			lastFailure = ""
		default:
			wait = time.Second
			if ctx.Err() == nil && !Passing(err) && err.Error() != lastFailure {
				lastFailure = err.Error()
				p.Log.Warn("background work failed and will be tried again", "flow", name, "error", err)
			}
		}
		select {
		case <-ctx.Done():
		case <-moved:
		case <-time.After(wait):
		}
	}
}

// Passing reports whether an error is the node's or the watcher's, and likely to end by itself.
func Passing(err error) bool {
	return errors.Is(err, chain.ErrUnavailable) || errors.Is(err, chain.ErrNotFound) ||
		errors.Is(err, watcher.ErrBehind) || errors.Is(err, watcher.ErrHalted)
}

// UpdateAt stores what was read at a position, unless a reorg has come between.
func (p Parts) UpdateAt(ctx context.Context, at watcher.Position, write func(store.Tx)) error {
	return p.Store.Update(ctx, func(tx store.Tx) error {
		if watcher.PositionIn(tx).Reorgs != at.Reorgs {
			return ErrReorged
		}
		write(tx)
		return nil
	})
}
