package relayer

import (
	"context"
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
	for ctx.Err() == nil {
		owed, more := r.finalityOwed.Next(), false
		err := r.opts.Store.Update(ctx, func(tx store.Tx) error {
			more = r.opts.Ledger.Finalize(tx, watcher.PositionIn(tx).Final.Number)
			return nil
		})
		switch {
		case err != nil: // The next step meets the same fault, and reports it.
			pause(ctx, time.Second, nil)
		case !more:
			select {
			case <-ctx.Done():
			case <-owed:
			}
		}
	}
}
