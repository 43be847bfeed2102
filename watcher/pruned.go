package watcher

import (
	"context"
	"fmt"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
)

// refusal records since when the node has refused the block that is needed next.
type refusal struct {
	block uint64
	since time.Time
}

// parentOf stands in for a header that the node may have pruned. Its time is the child's.
func parentOf(child chain.Header) chain.Block {
	return chain.Block{Number: child.Number - 1, Hash: child.ParentHash, Time: child.Time}
}

// block returns the canonical block of that number, even if it is the newest pruned one.
func (w *Watcher) block(ctx context.Context, number uint64) (chain.Block, error) {
	header, err := w.header(ctx, number)
	if isRefusal(err) {
		if child, childErr := w.header(ctx, number+1); childErr == nil {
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
	position, err := w.resumeAt(ctx, current, parentOf(*first), head)
	if err == nil {
		w.log.Warn("skipped blocks that the node refuses", "from", refused, "to", first.Number-1)
		w.stepSize, w.width = stepSize{blocks: initialBlockRange}, queryWidth{blocks: initialBlockRange} // The refusals were not about size.
	}
	return position, err
}

// resumeAt puts the cursor on a block without reading those before it.
func (w *Watcher) resumeAt(ctx context.Context, current state, cursor chain.Block, head chain.Header) (Position, error) {
	if !current.started() {
		return w.commitFirst(ctx, cursor, head)
	}
	skipped := segment{blocks: []chain.Block{cursor}}
	if current.Head.Number >= max(current.FirstBlock, 1) { // Otherwise the scan merely starts later.
		skipped.gap = &Gap{From: current.Head.Number + 1, To: cursor.Number}
	}
	var err error
	if skipped.addresses, err = w.addresses(ctx); err != nil {
		return Position{}, err
	}
	return w.advance(ctx, current, skipped, head)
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
	header, err := w.chain.Header(ctx, chain.Number(number))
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
