package watcher

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/store"
)

// attempts is how often a poll asks before it believes a bad answer.
const attempts = 3

var (
	// errUnsettled is most often a reorg or a new block between two requests.
	errUnsettled = fmt.Errorf("%w: the node's answers disagree", ErrBehind)
	// errForked means that the next block is not a child of the cursor.
	errForked = errors.New("the cursor is not on the node's chain")
	// errNewAddress discards a step that was fetched for too few addresses.
	errNewAddress = errors.New("a handler wants another address")
)

// stretch is what was fetched for one step.
type stretch struct {
	// blocks are the landmarks, in order. The last is the new cursor.
	blocks    []chain.Block
	logs      []types.Log
	addresses []common.Address
	gap       *Gap
}

func (s stretch) end() chain.Block { return s.blocks[len(s.blocks)-1] }

// poll asks for the head and makes at most one move towards it.
func (w *Watcher) poll(ctx context.Context) (tip Tip, err error) {
	for range attempts {
		if tip, err = w.tryPoll(ctx); !errors.Is(err, errUnsettled) {
			break
		}
	}
	return tip, err
}

func (w *Watcher) tryPoll(ctx context.Context) (Tip, error) {
	current, err := store.Read(ctx, w.store, stateIn)
	if err != nil {
		return Tip{}, err
	}
	if current.Halted != "" {
		return Tip{}, haltError(current.Halted)
	}
	head, err := w.chain.Header(ctx, chain.Latest)
	if err != nil {
		return Tip{}, fromNode(err)
	}
	if head, err = w.refreshFinality(ctx, head); err != nil {
		return Tip{}, err
	}
	w.sawHead(head.Block)

	position, err := w.move(ctx, current, head)
	if errors.Is(err, errNewAddress) {
		return Tip{}, nil
	}
	return Tip{Position: position, Header: head}, err
}

func (w *Watcher) move(ctx context.Context, current state, head chain.Header) (Position, error) {
	switch {
	case !current.started():
		return w.begin(ctx, head)
	case head.Hash == current.Head.Hash:
		return w.rest(ctx, current, head)
	case head.Number <= current.Head.Number:
		return w.reconcile(ctx, current, head)
	}
	fetched, err := w.fetch(ctx, current, head)
	switch {
	case errors.Is(err, errForked):
		return w.reconcile(ctx, current, head)
	case isRefusal(err):
		return w.skip(ctx, current, current.Head.Number+1, head, err)
	case err != nil:
		return Position{}, err
	}
	return w.advance(ctx, current, fetched, head)
}

// advance moves the cursor to the end of what was fetched.
func (w *Watcher) advance(ctx context.Context, current state, fetched stretch, head chain.Header) (Position, error) {
	final, err := w.finalAt(ctx, current.Final, fetched.blocks, head.Number)
	if err != nil {
		return Position{}, err
	}
	position, err := w.commit(ctx, w.stateAt(current, fetched.end(), final, head), fetched)
	if err == nil {
		w.progress.note(w.log, current.Head.Number, position.Head.Number, head.Number)
	}
	return position, err
}

// begin puts the cursor on a final block before the start block, so that there
// is always an ancestor to unwind to.
func (w *Watcher) begin(ctx context.Context, head chain.Header) (Position, error) {
	before := minus(w.startBlock, 1)
	if head.Number < before {
		return Position{}, fmt.Errorf("%w: the node is at block %d, and chain.start_block is %d",
			ErrBehind, head.Number, w.startBlock)
	}
	number := min(before, w.finality.number(head.Number))
	block, err := w.block(ctx, number)
	switch {
	case isRefusal(err):
		return w.skip(ctx, state{}, number+1, head, err)
	case err != nil:
		return Position{}, err
	}
	return w.anchor(ctx, block, head)
}

// anchor commits the first position.
func (w *Watcher) anchor(ctx context.Context, block chain.Block, head chain.Header) (Position, error) {
	first := state{FirstBlock: w.startBlock, Position: Position{Confirmed: block.Number}}
	return w.stay(ctx, w.stateAt(first, block, block, head))
}

// rest handles a poll that found no new block. As a rule, it writes nothing.
func (w *Watcher) rest(ctx context.Context, current state, head chain.Header) (Position, error) {
	final, err := w.finalAt(ctx, current.Final, []chain.Block{current.Head}, head.Number)
	if err != nil {
		return Position{}, err
	}
	if next := w.stateAt(current, current.Head, final, head); next != current {
		return w.stay(ctx, next)
	}
	return current.Position, nil
}

// stay commits a step that passes no block.
func (w *Watcher) stay(ctx context.Context, next state) (Position, error) {
	return w.commit(ctx, next, stretch{})
}

func (w *Watcher) stateAt(current state, cursor, final chain.Block, head chain.Header) state {
	current.Head, current.Final = cursor, final
	current.Confirmed = max(current.Confirmed, minus(cursor.Number, w.confirmations))
	current.CaughtUp = cursor.Hash == head.Hash
	return current
}

// commit stores a step together with all that the handlers make of it.
func (w *Watcher) commit(ctx context.Context, next state, fetched stretch) (Position, error) {
	seen := slices.DeleteFunc(fetched.logs, func(log types.Log) bool { return log.BlockNumber < next.FirstBlock })
	err := w.store.Update(ctx, func(tx store.Tx) error {
		wanted := w.interestsIn(tx)
		if fetched.misses(wanted.union()) {
			return errNewAddress
		}
		stateCell.Put(tx, next)
		moveLandmarks(tx, fetched.blocks, next.Final)
		confirmed := confirm(tx, seen, next.Confirmed)
		for i, handler := range w.handlers {
			step := Step{Position: next.Position, Seen: logsOf(wanted[i], seen), ConfirmedLogs: logsOf(wanted[i], confirmed), Gap: fetched.gap}
			if err := handler.Advance(tx, step); err != nil {
				return err
			}
		}
		tx.OnCommit(w.changed.Notify)
		return nil
	})
	if err != nil {
		return Position{}, fmt.Errorf("record block %d: %w", next.Head.Number, err)
	}
	return next.Position, nil
}

// misses tells whether blocks were passed without asking for a wanted address.
func (s stretch) misses(wanted []common.Address) bool {
	return len(s.blocks) > 0 && slices.ContainsFunc(wanted, func(address common.Address) bool {
		return !slices.Contains(s.addresses, address)
	})
}

func moveLandmarks(tx store.Tx, passed []chain.Block, final chain.Block) {
	oldest := minus(final.Number, keptBelowFinal)
	deleteRange(tx, landmarks, store.Range{To: store.Number(oldest)})
	for _, block := range passed {
		if block.Number >= oldest {
			addLandmark(tx, block)
		}
	}
	addLandmark(tx, final)
}
