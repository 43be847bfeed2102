package watcher

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/base/adaptive"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/store"
)

const (
	// nearHead is how many blocks below the head are fetched one by one.
	nearHead = 64
	// fewBlocks cost no more calls one by one than as a range.
	fewBlocks = 3
	// manyFinalBlocks are worth a range of their own, even near the head.
	manyFinalBlocks = 8
)

// errNullRounds means that none of a request's heights has a block.
var errNullRounds = errors.New("no block at those heights")

// request asks for the blocks after cursor, at the heights from to to. Any between cursor and from are null rounds.
type request struct {
	cursor    chain.Block
	from, to  uint64
	head      chain.Header
	addresses []common.Address
}

// fetcher returns all the blocks of a request, or at least the first.
type fetcher func(context.Context, request) (segment, error)

// fetch returns the next segment after the cursor. After any refusal it asks for less, down to
// one block: providers word their limits in many ways, and some just time out.
func (w *Watcher) fetch(ctx context.Context, current state, head chain.Header) (segment, error) {
	addresses, err := w.addresses(ctx)
	if err != nil {
		return segment{}, err
	}
	return w.fetchAfter(ctx, current.Head, head, addresses)
}

func (w *Watcher) fetchAfter(ctx context.Context, cursor chain.Block, head chain.Header, addresses []common.Address) (segment, error) {
	for from := cursor.Number + 1; ; {
		fetchUpTo, length := w.plan(head.Number-from+1, saturatingSub(w.finality.number(head.Number)+1, from))
		fetched, err := fetchUpTo(ctx, request{cursor: cursor, from: from, to: from + length - 1, head: head, addresses: addresses})
		if errors.Is(err, errNullRounds) {
			if from, err = w.nextHeight(ctx, from+length, head); err != nil {
				return segment{}, err
			}
			continue
		}
		if err == nil {
			left := head.Number - fetched.end().Number
			w.endedNearHead = 0 < left && left <= nearHead
			w.stepSize.Grow()
			fetched.addresses = addresses
			return fetched, nil
		}
		if ctx.Err() != nil || !isOutage(err) && !isRefusal(err) {
			return segment{}, err
		}
		w.stepSize.Halve(length)
		if length == 1 || isOutage(err) {
			return segment{}, err
		}
	}
}

// forgetLimits drops what refusals have taught about the size of requests.
func (w *Watcher) forgetLimits() {
	w.stepSize = adaptive.New[uint64](chain.MaxScanBlocks, chain.MaxScanBlocks)
	w.scanner = w.chain.NewLogScanner()
	w.scanner.OnReceipts = w.noteReceipts
}

// nextHeight returns the first height from one on that has a block.
func (w *Watcher) nextHeight(ctx context.Context, from uint64, head chain.Header) (uint64, error) {
	next, err := w.chain.HeaderFrom(ctx, from)
	if err == nil && next.Number > head.Number {
		return 0, fmt.Errorf("%w about block %d", errInconsistent, head.Number)
	}
	return next.Number, wrapNodeError(err)
}

// plan chooses how to fetch the next step, and its length. Going block by block
// checks more, but costs a call or two a block, which a fast chain can outrun.
// Of the blocks that it is behind, some may be final.
func (w *Watcher) plan(behind, final uint64) (fetcher, uint64) {
	byBlock := w.stepSize.Size()
	byRange := min(byBlock, w.scanner.Span())
	switch {
	case behind > fewBlocks && time.Now().Before(w.rangeModeUntil), w.endedNearHead && behind > 2*nearHead:
		return w.fetchRange, min(byRange, behind)
	case behind <= nearHead && final > manyFinalBlocks && !w.endedNearHead:
		return w.fetchFinal, min(byRange, final)
	case behind <= nearHead, w.endedNearHead: // The head keeps moving, so do not wait to be within nearHead of it.
		return w.fetchBlocks, min(byBlock, behind)
	default:
		return w.fetchRange, min(byRange, behind-nearHead)
	}
}

func (w *Watcher) addresses(ctx context.Context) ([]common.Address, error) {
	return store.Read(ctx, w.store, func(tx store.Tx) []common.Address { return w.filtersIn(tx).union() })
}

// stampLog checks that log belongs to block, and gives it the block's time.
func stampLog(log *types.Log, block chain.Block) error {
	if log.Removed || log.BlockHash != block.Hash || log.BlockNumber != block.Number {
		return fmt.Errorf("%w about a log of block %d", errInconsistent, block.Number)
	}
	log.BlockTimestamp = block.Time
	return nil
}

// header returns the node's block at a height or, after a null round, before it. So does headers.
func (w *Watcher) header(ctx context.Context, number uint64) (chain.Header, error) {
	header, err := w.chain.HeaderAt(ctx, number)
	return header, wrapNodeError(err)
}

func (w *Watcher) headers(ctx context.Context, numbers []uint64) ([]chain.Header, error) {
	headers, err := w.chain.Headers(ctx, numbers)
	return headers, wrapNodeError(err)
}
