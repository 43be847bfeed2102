package watcher

import (
	"context"
	"fmt"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/store"
)

// Backfill delivers the logs that contracts emitted from a block up to the cursor, which stays
// where it is. It is for contracts that no handler wanted until now. It keeps no record of its
// progress, so after an error a second call delivers some logs twice.
func (w *Watcher) Backfill(ctx context.Context, from uint64, contracts []common.Address) error {
	if err := w.lockPoll(ctx); err != nil {
		return err
	}
	defer w.unlockPoll()
	current, err := store.Read(ctx, w.store, stateIn)
	if err != nil || from > current.Head.Number {
		return err
	}
	end, err := w.header(ctx, current.Head.Number)
	if err != nil {
		return err
	}
	if end.Hash != current.Head.Hash {
		return errForked
	}
	if _, err := w.refreshFinality(ctx, end); err != nil {
		return err
	}
	cursor, err := w.block(ctx, saturatingSub(from, 1))
	current.CaughtUp = false // Handlers must not take what they have so far for the present.
	for err == nil && cursor.Number < end.Number {
		var fetched segment
		if fetched, err = w.fetchAfter(ctx, cursor, end, contracts); err != nil {
			break
		}
		cursor = fetched.end()
		err = w.store.Update(ctx, func(tx store.Tx) error {
			stateCell.Put(tx, current)
			return w.deliver(tx, w.filtersIn(tx), current.Position, fetched.logs, nil)
		})
	}
	if err == nil && cursor.Hash != end.Hash {
		return fmt.Errorf("%w about block %d", errInconsistent, end.Number)
	}
	return err
}
