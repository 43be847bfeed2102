package attest

import (
	"context"
	"errors"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// refusedRest is how long a block that the node refuses is left alone. It has most likely pruned it.
const refusedRest = 10 * time.Minute

// backfill reads the book's unread blocks, from the newest back to the registry's deployment.
type backfill struct {
	*Flow
	past *flow.PastLogs
	// examined is the last grant whose transaction was looked up.
	examined  grant
	restUntil time.Time
}

func (b *backfill) step(ctx context.Context) (more bool, err error) {
	var (
		c  coverage
		at watcher.Position
	)
	err = b.Store.View(ctx, func(tx store.Tx) error {
		c, _ = bookCoverage.Get(tx)
		at = watcher.PositionIn(tx)
		return nil
	})
	began := time.Now()
	switch {
	case err != nil, len(c.Unread) == 0, !at.CaughtUp:
		return false, err
	case c.FirstGrant != b.examined:
		return true, b.examine(ctx, c.FirstGrant, at)
	case began.Before(b.restUntil):
		return false, nil
	}
	err = b.read(ctx, c, at)
	select { // Resting for as long leaves half of the node's rate, and of the store's time, to other work.
	case <-ctx.Done():
	case <-time.After(time.Since(began)):
	}
	return true, err
}

func (b *backfill) read(ctx context.Context, c coverage, at watcher.Position) error {
	blocks := c.Unread[len(c.Unread)-1]
	blocks.From = max(blocks.From, blocks.To-min(blocks.To, b.past.Span()-1))
	logs, end, err := b.past.Read(ctx, flow.LogQuery{BlockRange: blocks, Contracts: []common.Address{b.Registry}, Wants: func(log *types.Log) bool {
		_, revokes := ocx.RevokedFromLog(log) // Only those need their block's time.
		return revokes || log.BlockNumber > at.Final.Number || log.Removed
	}}, at)
	if refused, ok := errors.AsType[*flow.RefusedBlock](err); ok {
		b.restUntil = time.Now().Add(refusedRest)
		return b.change(ctx, at, func(_ store.Tx, c *coverage) { c.Refusal = refused.Error() })
	}
	if end == blocks.From {
		return err
	}
	return b.change(ctx, at, func(tx store.Tx, c *coverage) {
		c.record(tx, logs)
		c.markRead(blocks.From, end-1)
		c.Refusal = ""
	})
}

// examine ends the search at a grant, if the registry's constructor made it.
func (b *backfill) examine(ctx context.Context, first grant, at watcher.Position) error {
	receipts, err := b.Chain.Receipts(ctx, []common.Hash{first.TxHash})
	if err == nil && receipts[0] != nil && receipts[0].Created == b.Registry {
		err = b.change(ctx, at, func(_ store.Tx, c *coverage) { c.markRead(0, first.Block) })
	}
	if !flow.Passing(err) && !errors.Is(err, flow.ErrReorged) {
		b.examined, err = first, nil // Without the receipt, the search just goes on.
	}
	return err
}

func (b *backfill) change(ctx context.Context, at watcher.Position, change func(store.Tx, *coverage)) error {
	return b.UpdateAt(ctx, at, func(tx store.Tx) {
		c, _ := bookCoverage.Get(tx)
		change(tx, &c)
		bookCoverage.Put(tx, c)
	})
}
