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

// cursorHandler keeps the journal and the intents in step with the watcher's cursor.
type cursorHandler struct{ *Relayer }

func (cursorHandler) Addresses(store.Tx) []common.Address { return nil }

func (h cursorHandler) Advance(tx store.Tx, step watcher.Step) error {
	if more := h.opts.Ledger.Finalize(tx, step.Final.Number); more {
		tx.OnCommit(h.finalityBacklog.Notify)
	}
	forgetSpent(tx, step.Final.Number)
	return nil
}

func (h cursorHandler) Unwind(tx store.Tx, ancestor uint64) error {
	reopenSpent(tx, ancestor)
	tx.OnCommit(h.unwound.Notify)
	h.opts.Ledger.Unwind(tx, ancestor, func(in *intent.Intent) bool { return isIncluded(tx, in) })
	return nil
}

// finalizeBacklog marks intents final when there are too many for the watcher's step to do it,
// and resumes that after a restart. It uses short store transactions, so that urgent work need
// not wait.
func (r *Relayer) finalizeBacklog(ctx context.Context) {
	var lastFailure string
	for ctx.Err() == nil {
		backlog := r.finalityBacklog.Next()
		more, err := r.finalizeSome(ctx)
		switch {
		case errors.Is(err, errNotCaughtUp):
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
			case <-backlog:
			}
		}
	}
}

var errNotCaughtUp = errors.New("the last poll did not find the cursor at the node's head")

// finalizeSome runs only while the cursor's block is still canonical. Others act on "final"
// irreversibly, and the stored final block may have been reorged since.
func (r *Relayer) finalizeSome(ctx context.Context) (more bool, err error) {
	if !r.opts.Watcher.Status().CaughtUp {
		return false, errNotCaughtUp
	}
	err = r.opts.Store.Update(ctx, func(tx store.Tx) error {
		at := watcher.PositionIn(tx)
		if !at.CaughtUp { // The watcher has halted since the check above.
			return errNotCaughtUp
		}
		more = r.opts.Ledger.Finalize(tx, at.Final.Number)
		return nil
	})
	return more, err
}
