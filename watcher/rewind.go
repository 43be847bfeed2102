package watcher

import (
	"context"
	"errors"
	"fmt"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/store"
)

// Rewind unwinds the handlers to the block before to, and ends a halt. The next
// poll scans again from to, which may lie before the start block. It needs the
// node, and refuses to skip blocks or to keep blocks that it knows are reorged.
func (w *Watcher) Rewind(ctx context.Context, to uint64) error {
	if err := w.lockPoll(ctx); err != nil {
		return err
	}
	defer w.unlockPoll()
	current, err := store.Read(ctx, w.store, stateIn)
	if err != nil {
		return err
	}
	ancestor, err := w.rewindPoint(ctx, current, saturatingSub(to, 1))
	if err != nil {
		return fmt.Errorf("cannot rewind to block %d: %w", to, err)
	}
	current.Halted, current.FirstBlock = "", min(current.FirstBlock, to)
	if _, err := w.unwind(ctx, current, ancestor); err != nil {
		return err
	}
	w.resetGracePeriods()
	w.endedNearHead, w.refusal = false, refusal{}
	w.last = pollResult{} // A waiting Sync must not get a result from before the rewind.
	w.log.Info("rewound", "to", to, "from", current.Head.Number)
	return nil
}

// rewindPoint returns the node's block of that number, if the cursor may go there.
func (w *Watcher) rewindPoint(ctx context.Context, current state, number uint64) (chain.Block, error) {
	if !current.started() {
		return chain.Block{}, errors.New("no block has been scanned yet; set chain.start_block instead")
	}
	if number > current.Head.Number {
		return chain.Block{}, fmt.Errorf("the scan has only reached block %d", current.Head.Number)
	}
	head, err := w.chain.Header(ctx, chain.Latest)
	if err != nil {
		return chain.Block{}, err
	}
	found, err := w.findCommonAncestor(ctx, head.Number)
	switch {
	case err != nil:
		return chain.Block{}, err
	case found.forked() && found.hasAncestor() && number > found.ancestor.Number:
		return chain.Block{}, fmt.Errorf("the chains part earlier; rewind to block %d or before", found.ancestor.Number+1)
	case found.forked() && number >= found.replaced.Number:
		return chain.Block{}, fmt.Errorf("the node has another block %d; rewind further, or check the node", found.replaced.Number)
	case number > head.Number:
		return chain.Block{}, fmt.Errorf("the node is only at block %d", head.Number)
	case found.refusal != nil && number > current.Final.Number:
		return chain.Block{}, fmt.Errorf("the node does not show whether block %d is still on the chain; rewind to block %d or before: %w",
			found.refused, current.Final.Number+1, found.refusal)
	}
	block, err := w.block(ctx, number)
	if isRefusal(err) && found.forked() {
		return w.ownRewindPoint(ctx, number)
	}
	return block, err
}

// ownRewindPoint is for a reorg that began in blocks which the node has pruned. It returns our
// own newest block up to that number, from which the scan can skip them.
func (w *Watcher) ownRewindPoint(ctx context.Context, number uint64) (chain.Block, error) {
	ours, err := store.Read(ctx, w.store, func(tx store.Tx) []chain.Block { return newestKnownBlocks(tx, store.UpTo(number), 1) })
	if err != nil {
		return chain.Block{}, err
	}
	if len(ours) == 0 {
		return chain.Block{}, fmt.Errorf("the node refuses block %d, and no block that old is remembered; use a node that has it, or rewind less far", number)
	}
	return ours[0], nil
}
