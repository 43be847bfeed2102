package relayer

import (
	"context"
	"iter"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// cursorHandler keeps the journal and the intents in step with the watcher's cursor.
type cursorHandler struct{ *Relayer }

func (cursorHandler) Addresses(store.Tx) []common.Address { return nil }

func (h cursorHandler) Advance(tx store.Tx, step watcher.Step) error {
	if more := h.opts.Ledger.Finalize(tx, step.Final.Number); more {
		tx.OnCommit(func() { h.allFinalized.Store(false) })
	}
	forgetSpent(tx, step.Final.Number)
	return nil
}

func (h cursorHandler) Unwind(tx store.Tx, ancestor uint64) error {
	reopenSpent(tx, ancestor)
	h.opts.Ledger.Unwind(tx, ancestor, func(in *intent.Intent) bool { return isIncluded(tx, in) })
	return nil
}

// upkeep does, once a second, the work that belongs to no account.
func (r *Relayer) upkeep(ctx context.Context) {
	var (
		checkedAt time.Time
		failing   bool
	)
	for ; ctx.Err() == nil; sleep(ctx, time.Second, nil) {
		now, task, err := r.opts.Ledger.Now(), "make intents final", r.finalizeBacklog(ctx)
		if err == nil && (checkedAt.IsZero() || now.Before(checkedAt)) { // The clock may have been set back, also while the daemon was stopped.
			task, err = "start waits again", r.restartWaits(ctx, now)
		}
		if err == nil {
			checkedAt = now
		} else if !failing && ctx.Err() == nil {
			r.opts.Log.Warn("could not "+task+", and will try again", "error", err)
		}
		failing = err != nil
	}
}

// finalizeBacklog marks intents final when there are too many for the watcher's step to do it. It uses short
// store transactions, so that urgent work need not wait. It runs only while the cursor's block is canonical:
// others act on "final" irreversibly, and the stored final block may have been reorged since.
func (r *Relayer) finalizeBacklog(ctx context.Context) error {
	for r.opts.Watcher.Status().CaughtUp && !r.allFinalized.Swap(true) {
		more, err := store.Write(ctx, r.opts.Store, func(tx store.Tx) (bool, error) {
			if at := watcher.PositionIn(tx); at.CaughtUp {
				return r.opts.Ledger.Finalize(tx, at.Final.Number), nil
			}
			return false, watcher.ErrBehind // It has halted since the check above.
		})
		if more || err != nil {
			r.allFinalized.Store(false)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// restartWaits saves the intents that began to wait at a time that is now in the future, which starts their waits again.
func (r *Relayer) restartWaits(ctx context.Context, now time.Time) error {
	return r.rewriteEach(ctx, func(tx store.Tx) iter.Seq[*intent.Intent] { return intent.PostponedAfter(tx, now) }, r.opts.Ledger.Save)
}

// rebindStranded lets flows give a new sender to the intents that wait for a key that has left the config.
func (r *Relayer) rebindStranded(ctx context.Context) error {
	stranded := func(tx store.Tx) iter.Seq[*intent.Intent] {
		return intent.QueuedFor(tx, func(from common.Address) bool { return from != common.Address{} && !r.hasKey(from) })
	}
	return r.rewriteEach(ctx, stranded, func(tx store.Tx, in *intent.Intent) {
		if flow, ok := r.flows[in.Kind].(rebinder); ok {
			flow.Rebind(tx, in)
		}
	})
}

// rewriteEach takes the store's write lock only if there is something to rewrite.
func (r *Relayer) rewriteEach(ctx context.Context, find func(store.Tx) iter.Seq[*intent.Intent], rewrite func(store.Tx, *intent.Intent)) error {
	found, err := store.Read(ctx, r.opts.Store, func(tx store.Tx) []*intent.Intent { return slices.Collect(find(tx)) })
	if err != nil || len(found) == 0 {
		return err
	}
	return r.opts.Store.Update(ctx, func(tx store.Tx) error {
		for in := range find(tx) {
			rewrite(tx, in)
		}
		return nil
	})
}
