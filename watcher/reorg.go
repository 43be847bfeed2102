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

// maxProbe is the most landmarks that one request compares.
const maxProbe = 128

// comparison is how our landmarks, up to the node's head, relate to its chain.
type comparison struct {
	// shared is the newest landmark that the node has too, or a zero block.
	shared chain.Block
	// replaced is the oldest landmark above shared for which the node has
	// another block, or a zero block.
	replaced chain.Block
}

func (c comparison) forked() bool    { return c.replaced != chain.Block{} }
func (c comparison) hasShared() bool { return c.shared != chain.Block{} }

// stall records since when the node has stood at a head behind the cursor.
type stall struct {
	head  chain.Block
	since time.Time
}

// reconcile handles a head that does not descend from the cursor.
func (w *Watcher) reconcile(ctx context.Context, current state, head chain.Header) (Position, error) {
	found, err := w.compare(ctx, head.Number)
	if err != nil {
		return Position{}, err
	}
	aboveFinal := found.hasShared() && found.shared.Number >= current.Final.Number
	switch {
	case found.shared == current.Head:
		return Position{}, fmt.Errorf("%w about block %d", errUnsettled, current.Head.Number)
	case found.forked() && !aboveFinal:
		return Position{}, w.halt(ctx, current, found)
	case !found.forked() && (!w.stalledAt(head.Block) || !aboveFinal):
		return Position{}, fmt.Errorf("%w: the node is at block %d, behind block %d, which it had before",
			ErrBehind, head.Number, current.Head.Number)
	}
	position, err := w.unwind(ctx, current, found.shared)
	if err == nil {
		w.log.Warn("reorg", "from", current.Head.Number, "ancestor", found.shared.Number, "head", head.Number)
	}
	return position, err
}

// stalledAt tells whether the node has stood at head for too long to be merely
// lagging: then the blocks above it are gone, as after a revert to a snapshot.
func (w *Watcher) stalledAt(head chain.Block) bool {
	if w.stall.head != head {
		w.stall = stall{head: head, since: time.Now()}
	}
	return time.Since(w.stall.since) >= w.patience
}

// compare walks down the landmarks, from head, until the node agrees with one.
func (w *Watcher) compare(ctx context.Context, head uint64) (comparison, error) {
	var found comparison
	keys := store.UpTo(head)
	for count := 2; ; count = min(4*count, maxProbe) {
		ours, err := store.Read(ctx, w.store, func(tx store.Tx) []chain.Block { return newestLandmarks(tx, keys, count) })
		if err != nil || len(ours) == 0 {
			return found, err
		}
		theirs, err := w.hashesAt(ctx, ours)
		if err != nil {
			return found, err
		}
		for i, block := range ours[:len(theirs)] {
			if block.Hash == theirs[i] {
				found.shared = block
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

func newestLandmarks(tx store.Tx, keys store.Range, count int) []chain.Block {
	keys.Reverse = true
	var blocks []chain.Block
	for _, block := range landmarks.Scan(tx, keys) {
		if blocks = append(blocks, block); len(blocks) == count {
			break
		}
	}
	return blocks
}

// unwind takes the cursor and every handler back to ancestor.
func (w *Watcher) unwind(ctx context.Context, next state, ancestor chain.Block) (Position, error) {
	next.Head, next.CaughtUp = ancestor, false
	next.Confirmed = min(next.Confirmed, ancestor.Number)
	if next.Final.Number >= ancestor.Number {
		next.Final = ancestor
	}
	next.Reorgs++
	err := w.store.Update(ctx, func(tx store.Tx) error {
		stateCell.Put(tx, next)
		deleteRange(tx, landmarks, store.Above(ancestor.Number))
		deleteRange(tx, unconfirmed, store.Above(ancestor.Number))
		addLandmark(tx, ancestor)
		for _, handler := range w.handlers {
			if err := handler.Unwind(tx, ancestor.Number); err != nil {
				return err
			}
		}
		tx.OnCommit(w.changed.Notify)
		return nil
	})
	if err != nil {
		return Position{}, fmt.Errorf("unwind to block %d: %w", ancestor.Number, err)
	}
	w.finality.forget()
	return next.Position, nil
}

// halt stops the watcher for good. That needs a person to undo, so another
// endpoint, if there is one, gets its say first.
func (w *Watcher) halt(ctx context.Context, current state, found comparison) error {
	if !w.haltDue {
		w.haltDue = true
		w.chain.FailOver(errors.New("it disagrees about a final block"))
		return fmt.Errorf("%w about final block %d", errUnsettled, current.Final.Number)
	}
	advice := fmt.Sprintf("the chains part at or before block %d; check the node, then run `sigrelay rewind --to BLOCK` with a block before the fork",
		found.replaced.Number)
	if found.hasShared() {
		advice = fmt.Sprintf("check the node, then run `sigrelay rewind --to %d`", found.shared.Number+1)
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
