package watcher

import (
	"context"
	"fmt"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/store"
)

// refusal records since when the node has refused the block that is needed next.
type refusal struct {
	block uint64
	since time.Time
}

// parentOf stands in for a header that the node may have pruned. Its time is the child's,
// and its number is too high if null rounds lie between them.
func parentOf(child chain.Header) chain.Block {
	return chain.Block{Number: child.Number - 1, Hash: child.ParentHash, Time: child.Time}
}

// block returns the canonical block of that number, even if it is the newest pruned one.
func (w *Watcher) block(ctx context.Context, number uint64) (chain.Block, error) {
	header, err := w.header(ctx, number)
	if isRefusal(err) {
		if child, childErr := w.header(ctx, number+1); childErr == nil && child.Number > number {
			return parentOf(child), nil
		}
	}
	return header.Block, err
}

// skipPruned moves the cursor past the blocks that the node keeps refusing, from refused
// on. Only a start block above them allows that.
func (w *Watcher) skipPruned(ctx context.Context, current state, refused uint64, head chain.Header, cause error) (Position, error) {
	if w.refusal.block != refused || w.refusal.since.IsZero() {
		w.refusal = refusal{block: refused, since: time.Now()}
	}
	stuck := fmt.Errorf("%w; if the node has pruned block %d, use one that has it, or raise chain.start_block to a block that it keeps", cause, refused)
	limit := min(w.startBlock, head.Number)
	switch {
	case refused >= head.Number:
		return Position{}, cause
	case refused >= limit, time.Since(w.refusal.since) < w.gracePeriod:
		return Position{}, stuck
	}
	first, err := w.firstServed(ctx, refused, limit)
	if err != nil {
		return Position{}, err
	}
	if first == nil {
		return Position{}, stuck
	}
	last, err := w.block(ctx, first.Number-1)
	if err != nil {
		return Position{}, err
	}
	if !current.started() {
		w.noteSkip(refused, last.Number)
		return w.commitFirst(ctx, last, head)
	}
	if refused <= current.Head.Number { // The search for a common ancestor ended there.
		return w.skipTo(ctx, current, current.Final, last, head)
	}
	// A height proves nothing across a gap: the cursor may have been reorged before it was pruned.
	switch theirs, err := w.block(ctx, current.Head.Number); {
	case isRefusal(err):
		return w.skipTo(ctx, current, current.Final, last, head)
	case err != nil:
		return Position{}, err
	case theirs.Hash != current.Head.Hash:
		return w.handleReorg(ctx, current, head)
	}
	return w.skipTo(ctx, current, current.Head, last, head)
}

// skipTo puts the cursor on a block without reading those before it. It first unwinds to kept,
// the newest of our blocks that is known to be on the chain, in the same transaction.
func (w *Watcher) skipTo(ctx context.Context, current state, kept, cursor chain.Block, head chain.Header) (Position, error) {
	if cursor.Number <= kept.Number {
		return Position{}, fmt.Errorf("%w about block %d", errInconsistent, kept.Number)
	}
	before, unwinds := current, kept != current.Head
	if unwinds {
		before = current.unwoundTo(kept)
	}
	skipped := segment{blocks: []chain.Block{cursor}}
	if before.hasWorked() { // Otherwise the scan merely starts later.
		skipped.gap = &Gap{From: kept.Number + 1, To: cursor.Number}
	}
	final := before.Final
	if w.finality.number(head.Number) >= cursor.Number {
		final = cursor
	}
	next := w.stateAt(before, cursor, final, head)
	err := w.store.Update(ctx, func(tx store.Tx) error {
		if unwinds {
			if err := w.unwindIn(tx, before); err != nil {
				return err
			}
		}
		return w.commitIn(tx, w.filtersIn(tx), next, skipped)
	})
	if err != nil {
		return Position{}, fmt.Errorf("skip to block %d: %w", cursor.Number, err)
	}
	w.noteSkip(kept.Number+1, cursor.Number)
	return next.Position, nil
}

func (w *Watcher) noteSkip(from, to uint64) {
	w.log.Warn("skipped blocks that the node refuses", "from", from, "to", to)
	w.forgetLimits() // The refusals were not about size.
}

// firstServed finds, by bisection, the oldest block above refused and up to limit that the
// node serves. It returns nil if there is none, or if the node's answers are inconsistent.
func (w *Watcher) firstServed(ctx context.Context, refused, limit uint64) (*chain.Header, error) {
	addresses, err := w.addresses(ctx)
	if err != nil {
		return nil, err
	}
	first, err := w.headerIfServed(ctx, limit, addresses)
	if first == nil {
		return nil, err
	}
	for refused+1 < first.Number {
		middle := refused + (first.Number-refused)/2
		switch header, err := w.headerIfServed(ctx, middle, addresses); {
		case err != nil:
			return nil, err
		case header == nil:
			refused = middle
		default:
			first = header
		}
	}
	// Check the boundary again: one transient error would have misled the search into skipping
	// blocks.
	if header, err := w.headerIfServed(ctx, refused, addresses); header != nil || err != nil {
		return nil, err
	}
	return first, nil
}

// headerIfServed returns a block's header, or nil if the node refuses that or the block's logs.
func (w *Watcher) headerIfServed(ctx context.Context, number uint64, addresses []common.Address) (*chain.Header, error) {
	header, err := w.chain.HeaderAt(ctx, number)
	if err == nil {
		_, err = w.chain.LogsInBlocks(ctx, []common.Hash{header.Hash}, addresses)
	}
	switch {
	case err == nil:
		return &header, nil
	case isOutage(err), ctx.Err() != nil:
		return nil, err
	}
	return nil, nil
}
