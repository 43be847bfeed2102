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

// fetch returns the next stretch after the cursor, as long as the node allows.
func (w *Watcher) fetch(ctx context.Context, current state, head chain.Header) (stretch, error) {
	addresses, err := store.Read(ctx, w.store, func(tx store.Tx) []common.Address { return w.interestsIn(tx).union() })
	if err != nil {
		return stretch{}, err
	}
	cursor := current.Head
	for {
		fetchUpTo, limit := w.fetchBlocks, head.Number
		if head.Number-cursor.Number > nearHead {
			fetchUpTo, limit = w.fetchRange, head.Number-nearHead
		}
		length := min(w.span.blocks, limit-cursor.Number)
		if length == 1 {
			fetchUpTo = w.fetchBlocks
		}
		fetched, err := fetchUpTo(ctx, request{cursor: cursor, to: cursor.Number + length, head: head, addresses: addresses})
		if err == nil {
			w.span.succeeded(length, len(fetched.logs))
			fetched.addresses = addresses
			return fetched, nil
		}
		if !errors.Is(err, errLogs) || ctx.Err() != nil {
			return stretch{}, err
		}
		// Limits come in any wording, and as timeouts too, so any failure halves.
		w.span.failed(length)
		if length == 1 || isOutage(err) {
			return stretch{}, err
		}
	}
}

// request asks for the blocks after cursor, up to and including to.
type request struct {
	cursor    chain.Block
	to        uint64
	head      chain.Header
	addresses []common.Address
}

// fetchBlocks links every header to the cursor and asks for logs by block
// hash, which a node cannot answer for a block that it lacks.
func (w *Watcher) fetchBlocks(ctx context.Context, r request) (stretch, error) {
	var numbers []uint64
	for n := r.cursor.Number + 1; n <= min(r.to, r.head.Number-1); n++ {
		numbers = append(numbers, n)
	}
	headers, err := w.headers(ctx, numbers)
	if err != nil {
		return stretch{}, err
	}
	if r.to == r.head.Number {
		headers = append(headers, r.head)
	}
	if headers[0].ParentHash != r.cursor.Hash {
		return stretch{}, errForked
	}
	blocks := make([]chain.Block, len(headers))
	for i, header := range headers {
		if i > 0 && header.ParentHash != blocks[i-1].Hash {
			return stretch{}, fmt.Errorf("%w about the parent of block %d", errUnsettled, header.Number)
		}
		blocks[i] = header.Block
	}
	candidates := slices.DeleteFunc(headers, func(header chain.Header) bool { return !mayHaveLogs(header, r.addresses) })
	var logs []types.Log
	// In growing groups, so that dense blocks end the step before they fill the memory.
	for size := 1; len(candidates) > 0; size *= 2 {
		if len(logs) >= manyLogs {
			blocks = blocks[:candidates[0].Number-blocks[0].Number]
			break
		}
		group := candidates[:min(size, len(candidates))]
		found, err := w.logsByHash(ctx, group, r.addresses)
		if err != nil {
			return stretch{}, err
		}
		logs, candidates = append(logs, found...), candidates[len(group):]
	}
	return stretch{blocks: blocks, logs: logs}, nil
}

// fetchRange asks for many blocks' logs at once. A node that lacks the last of
// them may answer for the rest without a word, so the answer counts only if the
// node then serves the last block's logs by hash, and they agree.
func (w *Watcher) fetchRange(ctx context.Context, r request) (stretch, error) {
	last, err := w.header(ctx, r.to)
	if err != nil {
		return stretch{}, err
	}
	var logs []types.Log
	if len(r.addresses) > 0 {
		if logs, err = w.logsInRange(ctx, r, last); err != nil {
			return stretch{}, err
		}
	}
	blocks, err := w.placeLogs(ctx, r, last.Block, logs)
	return stretch{blocks: blocks, logs: logs}, err
}

func (w *Watcher) logsInRange(ctx context.Context, r request, last chain.Header) ([]types.Log, error) {
	from := r.cursor.Number + 1
	logs, err := w.chain.LogsInRange(ctx, from, r.to, r.addresses)
	if err != nil {
		return nil, logsError(from, r.to, err)
	}
	witness, err := w.logsByHash(ctx, []chain.Header{last}, r.addresses)
	if err != nil {
		return nil, err
	}
	inLast := 0
	for i := range logs {
		if logs[i].Removed {
			return nil, fmt.Errorf("%w about a log of block %d", errUnsettled, logs[i].BlockNumber)
		}
		if logs[i].BlockNumber == r.to {
			inLast++
		}
	}
	if inLast != len(witness) {
		return nil, logsError(from, r.to, fmt.Errorf("the range has %d of its last block's %d logs", inLast, len(witness)))
	}
	return logs, nil
}

// placeLogs confirms that the cursor, the logs and the range's last block lie
// on one chain, dates the logs, and returns the range's landmarks. Logs of
// final blocks that came with a time need no header.
func (w *Watcher) placeLogs(ctx context.Context, r request, last chain.Block, logs []types.Log) ([]chain.Block, error) {
	final := w.finality.number(r.head.Number)
	numbers := []uint64{r.cursor.Number}
	for i := range logs {
		if logs[i].BlockNumber > final || logs[i].BlockTimestamp == 0 {
			numbers = append(numbers, logs[i].BlockNumber)
		}
	}
	headers, err := w.headers(ctx, slices.Compact(append(numbers, last.Number)))
	if err != nil {
		return nil, err
	}
	if headers[0].Hash != r.cursor.Hash {
		return nil, errForked
	}
	if headers[len(headers)-1].Hash != last.Hash {
		return nil, fmt.Errorf("%w about block %d", errUnsettled, last.Number)
	}
	canonical := make(map[uint64]chain.Block, len(headers))
	for i := range headers {
		canonical[headers[i].Number] = headers[i].Block
	}
	var blocks []chain.Block
	for i := range logs {
		if block, ok := canonical[logs[i].BlockNumber]; ok {
			if err := place(&logs[i], block); err != nil {
				return nil, err
			}
		}
		blocks = append(blocks, blockOf(&logs[i]))
	}
	return slices.Compact(append(blocks, last)), nil
}

// place checks that log belongs to block, and gives it the block's time.
func place(log *types.Log, block chain.Block) error {
	if log.Removed || log.BlockHash != block.Hash || log.BlockNumber != block.Number {
		return fmt.Errorf("%w about a log of block %d", errUnsettled, block.Number)
	}
	log.BlockTimestamp = block.Time
	return nil
}

func (w *Watcher) header(ctx context.Context, number uint64) (chain.Header, error) {
	header, err := w.chain.Header(ctx, chain.Number(number))
	return header, fromNode(err)
}

func (w *Watcher) headers(ctx context.Context, numbers []uint64) ([]chain.Header, error) {
	headers, err := w.chain.Headers(ctx, numbers)
	return headers, fromNode(err)
}
