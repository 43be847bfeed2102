package watcher

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/store"
)

// maxCompared is the most known blocks that one request compares with the node's.
const maxCompared = 128

// forkPoint is where our known blocks, up to the node's head, part from the node's chain.
type forkPoint struct {
	// ancestor is the newest known block that the node has too, or a zero block.
	ancestor chain.Block
	// replaced is the oldest known block above ancestor for which the node has another, or a
	// zero block.
	replaced chain.Block
	// refusal is set if the search ended at a known block that the node will not show.
	refusal error
	refused uint64
}

func (c forkPoint) forked() bool      { return c.replaced != chain.Block{} }
func (c forkPoint) hasAncestor() bool { return c.ancestor != chain.Block{} }

// stall records since when the node has stood at a head behind the cursor.
type stall struct {
	head  chain.Block
	since time.Time
}

// handleReorg handles a head that does not descend from the cursor: it unwinds, waits for a
// lagging node, or halts.
func (w *Watcher) handleReorg(ctx context.Context, current state, head chain.Header) (Position, error) {
	found, err := w.findCommonAncestor(ctx, head.Number)
	if err != nil {
		return Position{}, err
	}
	aboveFinal := found.hasAncestor() && found.ancestor.Number >= current.Final.Number
	switch {
	case found.refusal != nil && !found.forked():
		return Position{}, found.refusal
	case found.refusal != nil && found.replaced.Number > current.Final.Number:
		cause := fmt.Errorf("a reorg replaced block %d, and the node does not show where it began: %w", found.replaced.Number, found.refusal)
		return w.skipPruned(ctx, current, found.refused, head, cause)
	case found.ancestor == current.Head:
		return Position{}, fmt.Errorf("%w about block %d", errInconsistent, current.Head.Number)
	case found.forked() && !aboveFinal:
		return Position{}, w.halt(ctx, current, found)
	case !found.forked() && (!w.stalledAt(head.Block) || !aboveFinal):
		return Position{}, fmt.Errorf("%w: the node is at block %d, behind block %d, which it had before",
			ErrBehind, head.Number, current.Head.Number)
	}
	position, err := w.unwind(ctx, current, found.ancestor)
	if err == nil {
		w.log.Warn("reorg", "from", current.Head.Number, "ancestor", found.ancestor.Number, "head", head.Number)
	}
	return position, err
}

// stalledAt tells whether the node has stood at head for too long to be merely
// lagging: then the blocks above it are gone, as after a revert to a snapshot.
func (w *Watcher) stalledAt(head chain.Block) bool {
	if w.stall.head != head {
		w.stall = stall{head: head, since: time.Now()}
	}
	return time.Since(w.stall.since) >= w.gracePeriod
}

// findCommonAncestor walks down the known blocks, from head, until the node agrees with one,
// or refuses one.
func (w *Watcher) findCommonAncestor(ctx context.Context, head uint64) (forkPoint, error) {
	var found forkPoint
	keys := store.UpTo(head)
	for count := 2; ; count = min(4*count, maxCompared) {
		ours, err := store.Read(ctx, w.store, func(tx store.Tx) []chain.Block { return newestKnownBlocks(tx, keys, count) })
		if err != nil || len(ours) == 0 {
			return found, err
		}
		theirs, err := w.hashesAt(ctx, ours)
		if isRefusal(err) {
			found.refusal, found.refused = err, ours[0].Number
			return found, nil
		}
		if err != nil {
			return found, err
		}
		for i, block := range ours[:len(theirs)] {
			if block.Hash == theirs[i] {
				found.ancestor = block
				return found, nil
			}
			found.replaced = block
		}
		keys.To = store.Number(found.replaced.Number)
	}
}

// hashesAt returns the node's hashes at the heights of ours, newest first. If it
// refuses some, as it does once they are pruned, only the first is returned.
func (w *Watcher) hashesAt(ctx context.Context, ours []chain.Block) ([]common.Hash, error) {
	numbers := make([]uint64, len(ours))
	for i, block := range ours {
		numbers[i] = block.Number
	}
	headers, err := w.headers(ctx, numbers)
	if isRefusal(err) {
		newest, err := w.block(ctx, numbers[0])
		return []common.Hash{newest.Hash}, err
	}
	hashes := make([]common.Hash, len(headers))
	for i := range headers {
		hashes[i] = headers[i].Hash
	}
	return hashes, err
}

func newestKnownBlocks(tx store.Tx, keys store.Range, count int) []chain.Block {
	keys.Reverse = true
	var blocks []chain.Block
	for _, block := range knownBlocks.Scan(tx, keys) {
		if blocks = append(blocks, block); len(blocks) == count {
			break
		}
	}
	return blocks
}

// unwind takes the cursor and every handler back to ancestor.
func (w *Watcher) unwind(ctx context.Context, current state, ancestor chain.Block) (Position, error) {
	next := current.unwoundTo(ancestor)
	if err := w.store.Update(ctx, func(tx store.Tx) error { return w.unwindIn(tx, next) }); err != nil {
		return Position{}, fmt.Errorf("unwind to block %d: %w", ancestor.Number, err)
	}
	w.finality.forget()
	return next.Position, nil
}

func (w *Watcher) unwindIn(tx store.Tx, next state) error {
	stateCell.Put(tx, next)
	deleteRange(tx, knownBlocks, store.Above(next.Head.Number))
	deleteRange(tx, unconfirmed, store.Above(next.Head.Number))
	addKnownBlock(tx, next.Head)
	for _, handler := range w.handlers {
		if err := handler.Unwind(tx, next.Head.Number); err != nil {
			return err
		}
	}
	tx.OnCommit(w.changed.Notify)
	return nil
}

// halt stops the watcher until a rewind. That needs a person, so the first call only fails
// over, to ask another endpoint if there is one.
func (w *Watcher) halt(ctx context.Context, current state, found forkPoint) error {
	if !w.haltPending {
		w.haltPending = true
		w.chain.FailOver(errors.New("it disagrees about a final block"))
		return fmt.Errorf("%w about final block %d", errInconsistent, current.Final.Number)
	}
	advice := fmt.Sprintf("the chains part at or before block %d; check the node, then run `sigrelay rewind --to BLOCK` with a block before the fork",
		found.replaced.Number)
	if found.hasAncestor() {
		advice = fmt.Sprintf("check the node, then run `sigrelay rewind --to %d`", found.ancestor.Number+1)
	}
	current.CaughtUp = false
	current.Halted = fmt.Sprintf("a reorg replaced block %d, which was final; %s", current.Final.Number, advice)
	err := w.store.Update(ctx, func(tx store.Tx) error {
		stateCell.Put(tx, current)
		tx.OnCommit(w.changed.Notify)
		return nil
	})
	return errors.Join(haltError(current.Halted), err)
}

func haltError(reason string) error { return fmt.Errorf("%w: %s", ErrHalted, reason) }
