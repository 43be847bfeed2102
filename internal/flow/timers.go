package flow

import (
	"context"
	"time"

	"github.com/sigrelay/sigrelay/internal/base/steady"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// IdleTimers rings a flow's chain-time timers on a chain that makes no blocks while
// idle. On any other, the watcher's steps get there first. It is for one goroutine.
type IdleTimers struct {
	Parts
	// Timers holds keys that start with a [store.Number] of chain time.
	Timers store.Set
	// Fire deals with the timers up to now, and deletes them.
	Fire func(tx store.Tx, now uint64)

	clock  steady.Clock
	head   chain.Block
	seenAt time.Time
}

// Check rings if a timer is due. It asks the node only if one may be.
func (a *IdleTimers) Check(ctx context.Context) error {
	var mayBeDue bool
	err := a.Store.View(ctx, func(tx store.Tx) error {
		now := a.clock.Now(a.Ledger.Now)
		if head := watcher.PositionIn(tx).Head; head != a.head {
			a.head, a.seenAt = head, now
		}
		latest := max(a.Chain.Now(), a.head.Time+uint64(max(0, now.Sub(a.seenAt).Seconds())))
		mayBeDue = a.Timers.Any(tx, store.UpTo(latest))
		return nil
	})
	if err != nil || !mayBeDue {
		return err
	}
	tip, err := a.Watcher.Sync(ctx)
	if err != nil {
		return err
	}
	next, err := a.Chain.NextBlock(ctx, tip.Header)
	if err != nil {
		return err
	}
	return a.Store.Update(ctx, func(tx store.Tx) error {
		a.Fire(tx, next.Time)
		return nil
	})
}
