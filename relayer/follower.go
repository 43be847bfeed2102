package relayer

import (
	"context"
	"errors"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// follower keeps the journal and the intents in step with the watcher's cursor.
type follower struct{ *Relayer }

func (follower) Addresses(store.Tx) []common.Address { return nil }

func (f follower) Advance(tx store.Tx, step watcher.Step) error {
	if more := f.opts.Ledger.Finalize(tx, step.Final.Number); more {
		tx.OnCommit(f.finalityOwed.Notify)
	}
	forgetSpent(tx, step.Final.Number)
	return nil
}

func (f follower) Unwind(tx store.Tx, ancestor uint64) error {
	reopenSpent(tx, ancestor)
	if err := f.releaseOrphans(tx); err != nil {
		return err
	}
	f.opts.Ledger.Unwind(tx, ancestor, func(in *intent.Intent) bool { return isCarried(tx, in) })
	return nil
}

// finishFinality does what steps leave over when finality jumps past a backlog,
// also before a restart. Releases get their turn between its transactions.
func (r *Relayer) finishFinality(ctx context.Context) {
	var lastFailure string
	for ctx.Err() == nil {
		owed := r.finalityOwed.Next()
		more, err := r.finalizeSome(ctx)
		switch {
		case errors.Is(err, errChainInDoubt):
			pause(ctx, time.Second, nil)
		case err != nil:
			if ctx.Err() == nil && err.Error() != lastFailure {
				lastFailure = err.Error()
				r.opts.Log.Warn("could not make intents final, and will try again", "error", err)
			}
			pause(ctx, time.Second, nil)
		case !more:
			lastFailure = ""
			select {
			case <-ctx.Done():
			case <-owed:
			}
		}
	}
}

var errChainInDoubt = errors.New("the last poll did not find the cursor at the node's head")

// finalizeSome works only while the node bears the cursor out. Others act on
// "final" for good, and the stored final block may have been reorged since.
func (r *Relayer) finalizeSome(ctx context.Context) (more bool, err error) {
	if !r.opts.Watcher.Status().CaughtUp {
		return false, errChainInDoubt
	}
	err = r.opts.Store.Update(ctx, func(tx store.Tx) error {
		at := watcher.PositionIn(tx)
		if !at.CaughtUp { // A halt has come between.
			return errChainInDoubt
		}
		more = r.opts.Ledger.Finalize(tx, at.Final.Number)
		return nil
	})
	return more, err
}
