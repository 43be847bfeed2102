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

// maxAttempts is how often a poll asks before it believes a bad answer.
const maxAttempts = 3

var (
	// errInconsistent is most often a reorg or a new block between two requests.
	errInconsistent = fmt.Errorf("%w: the node's answers disagree", ErrBehind)
	// errForked means that the next block is not a child of the cursor.
	errForked = errors.New("the cursor is not on the node's chain")
	// errNewAddress discards a step that was fetched for too few addresses.
	errNewAddress = errors.New("a handler wants another address")
)

// segment is the part of the chain that was fetched for one step.
type segment struct {
	// blocks are those whose hashes were learnt, in order. The last is the new cursor.
	blocks    []chain.Block
	logs      []types.Log
	addresses []common.Address
	gap       *Gap
}

func (s segment) end() chain.Block { return s.blocks[len(s.blocks)-1] }

// poll asks for the head and makes at most one move towards it.
func (w *Watcher) poll(ctx context.Context) (tip Tip, err error) {
	for range maxAttempts {
		if tip, err = w.tryPoll(ctx); !errors.Is(err, errInconsistent) {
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
		return Tip{}, wrapNodeError(err)
	}
	if head, err = w.refreshFinality(ctx, head); err != nil {
		return Tip{}, err
	}
	w.recordHead(head.Block)

	position, err := w.moveCursor(ctx, current, head)
	if errors.Is(err, errNewAddress) {
		return Tip{}, nil
	}
	return Tip{Position: position, Header: head}, err
}

func (w *Watcher) moveCursor(ctx context.Context, current state, head chain.Header) (Position, error) {
	switch {
	case !current.started():
		return w.initCursor(ctx, head)
	case head.Hash == current.Head.Hash:
		return w.updateFinality(ctx, current, head)
	case head.Number <= current.Head.Number:
		return w.handleReorg(ctx, current, head)
	}
	fetched, err := w.fetch(ctx, current, head)
	switch {
	case errors.Is(err, errForked):
		return w.handleReorg(ctx, current, head)
	case isRefusal(err):
		return w.skipPruned(ctx, current, current.Head.Number+1, head, err)
	case err != nil:
		return Position{}, err
	}
	return w.advance(ctx, current, fetched, head)
}

// advance moves the cursor to the end of what was fetched.
func (w *Watcher) advance(ctx context.Context, current state, fetched segment, head chain.Header) (Position, error) {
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

// initCursor puts the cursor on a final block before the start block, so that there
// is always an ancestor to unwind to.
func (w *Watcher) initCursor(ctx context.Context, head chain.Header) (Position, error) {
	before := saturatingSub(w.startBlock, 1)
	if head.Number < before {
		return Position{}, fmt.Errorf("%w: the node is at block %d, and chain.start_block is %d",
			ErrBehind, head.Number, w.startBlock)
	}
	number := min(before, w.finality.number(head.Number))
	block, err := w.block(ctx, number)
	switch {
	case isRefusal(err):
		return w.skipPruned(ctx, state{}, number+1, head, err)
	case err != nil:
		return Position{}, err
	}
	return w.commitFirst(ctx, block, head)
}

// commitFirst commits the first position.
func (w *Watcher) commitFirst(ctx context.Context, block chain.Block, head chain.Header) (Position, error) {
	first := state{FirstBlock: w.startBlock, Position: Position{Confirmed: block.Number}}
	return w.commitInPlace(ctx, w.stateAt(first, block, block, head))
}

// updateFinality handles a poll that found no new block. As a rule, it writes nothing.
func (w *Watcher) updateFinality(ctx context.Context, current state, head chain.Header) (Position, error) {
	final, err := w.finalAt(ctx, current.Final, []chain.Block{current.Head}, head.Number)
	if err != nil {
		return Position{}, err
	}
	if next := w.stateAt(current, current.Head, final, head); next != current {
		return w.commitInPlace(ctx, next)
	}
	return current.Position, nil
}

// commitInPlace commits a step that passes no block.
func (w *Watcher) commitInPlace(ctx context.Context, next state) (Position, error) {
	return w.commit(ctx, next, segment{})
}

func (w *Watcher) stateAt(current state, cursor, final chain.Block, head chain.Header) state {
	current.Head, current.Final = cursor, final
	current.Confirmed = max(current.Confirmed, saturatingSub(cursor.Number, w.confirmations))
	current.CaughtUp = cursor.Hash == head.Hash
	return current
}

// commit stores a step together with all that the handlers make of it.
func (w *Watcher) commit(ctx context.Context, next state, fetched segment) (Position, error) {
	fetched.logs = slices.DeleteFunc(fetched.logs, func(log types.Log) bool { return log.BlockNumber < next.FirstBlock })
	err := w.store.Update(ctx, func(tx store.Tx) error {
		wanted := w.filtersIn(tx)
		if fetched.misses(wanted.union()) {
			return errNewAddress
		}
		return w.commitIn(tx, wanted, next, fetched)
	})
	if err != nil {
		return Position{}, fmt.Errorf("record block %d: %w", next.Head.Number, err)
	}
	return next.Position, nil
}

func (w *Watcher) commitIn(tx store.Tx, wanted addressFilters, next state, fetched segment) error {
	stateCell.Put(tx, next)
	updateKnownBlocks(tx, fetched.blocks, next.Final)
	return w.deliver(tx, wanted, next.Position, fetched.logs, fetched.gap)
}

func (w *Watcher) deliver(tx store.Tx, wanted addressFilters, at Position, seen []types.Log, gap *Gap) error {
	confirmed := confirm(tx, seen, at.Confirmed)
	for i, handler := range w.handlers {
		step := Step{Position: at, Seen: logsOf(wanted[i], seen), ConfirmedLogs: logsOf(wanted[i], confirmed), Gap: gap}
		if err := handler.Advance(tx, step); err != nil {
			return err
		}
	}
	tx.OnCommit(w.changed.Notify)
	return nil
}

// misses tells whether blocks were passed without asking for a wanted address.
func (s segment) misses(wanted []common.Address) bool {
	return len(s.blocks) > 0 && slices.ContainsFunc(wanted, func(address common.Address) bool {
		return !slices.Contains(s.addresses, address)
	})
}

func updateKnownBlocks(tx store.Tx, passed []chain.Block, final chain.Block) {
	oldest := saturatingSub(final.Number, keptBelowFinal)
	deleteRange(tx, knownBlocks, store.Range{To: store.Number(oldest)})
	for _, block := range passed {
		if block.Number >= oldest {
			addKnownBlock(tx, block)
		}
	}
	addKnownBlock(tx, final)
}
