package watcher

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/chain"
)

// fetchRange asks eth_getLogs for many blocks at once. A node that lacks the last of them may
// silently answer for the rest, so the answers count only if the node then serves the last
// block's logs by hash, and they agree.
func (w *Watcher) fetchRange(ctx context.Context, r request) (fetched segment, err error) {
	last := r.head
	if r.to != last.Number {
		if last, err = w.header(ctx, r.to); err != nil {
			return segment{}, err
		}
	}
	if r.to = last.Number; r.to < r.from {
		return segment{}, errNullRounds
	}
	found, err := w.scanRange(ctx, r)
	if err != nil {
		return segment{}, err
	}
	inLast, err := w.logsByHash(ctx, []chain.Header{last}, r.addresses)
	switch {
	case err != nil:
		return segment{}, err
	case found.lastIsEmpty && len(inLast) > 0:
		return segment{}, logsError(r.from, r.to, fmt.Errorf("the range lacks its last block's %d logs", len(inLast)))
	case found.end == r.to:
		found.logs = append(found.logs, inLast...)
	}
	blocks, err := w.verifyRange(ctx, r, last.Block, found)
	return segment{blocks: blocks, logs: found.logs}, err
}

// scan is what range queries have shown of a request.
type scan struct {
	// logs are those up to end, but none of the request's last block.
	logs []types.Log
	// end is before the last block if there were too many logs for one step.
	end uint64
	// lastIsEmpty is set if an answer said that the last block has no logs.
	lastIsEmpty bool
}

// scanRange believes only an empty answer to be complete, because some nodes stop
// at a count and say nothing. After any other it asks again from the last log's block.
func (w *Watcher) scanRange(ctx context.Context, r request) (scan, error) {
	found, length := scan{end: r.to}, r.to-r.from+1
	if length == 1 {
		return found, nil
	}
	pending := w.width.split(r.from, r.to)
	// The first query goes alone. It shows whether the node takes the width, and how dense the logs are.
	for size := 1; len(pending) > 0 && len(found.logs) < logsPerStep; size = 1 + logsPerStep/(1+len(found.logs)) {
		batch := pending[:min(size, len(pending))]
		answers, err := w.chain.LogsInRanges(ctx, batch, r.addresses)
		if err != nil {
			// Narrower queries find no missing block, and make a rate limit worse.
			if ctx.Err() == nil && !errors.Is(err, chain.ErrNotFound) && chain.Classify(err) != chain.ClassRate {
				w.width.refused(length)
			}
			return scan{}, logsError(batch[0].From, batch[len(batch)-1].To, err)
		}
		var again []chain.BlockRange
		for i, asked := range batch {
			if len(answers[i]) == 0 {
				found.lastIsEmpty = found.lastIsEmpty || asked.To == r.to
				continue
			}
			complete, next, err := w.completeBlocks(ctx, r, asked, answers[i])
			if err != nil {
				return scan{}, err
			}
			if found.logs = append(found.logs, complete...); next <= asked.To && next < r.to {
				again = append(again, chain.BlockRange{From: next, To: asked.To})
			}
		}
		pending = append(again, pending[len(batch):]...)
	}
	w.width.succeeded(length)
	if len(pending) > 0 {
		found.end = pending[0].From - 1
	}
	found.logs = slices.DeleteFunc(found.logs, func(log types.Log) bool { return log.BlockNumber > found.end })
	slices.SortStableFunc(found.logs, func(a, b types.Log) int { return cmp.Compare(a.BlockNumber, b.BlockNumber) })
	return found, nil
}

// completeBlocks returns an answer's logs up to where it may have been cut, and
// the block from which to ask again.
func (w *Watcher) completeBlocks(ctx context.Context, r request, asked chain.BlockRange, answer []types.Log) ([]types.Log, uint64, error) {
	if i := slices.IndexFunc(answer, func(log types.Log) bool { return log.Removed }); i >= 0 {
		return nil, 0, fmt.Errorf("%w about a log of block %d", errInconsistent, answer[i].BlockNumber)
	}
	newest := answer[len(answer)-1].BlockNumber
	if newest == asked.From && newest < r.to { // The same question would get the same answer.
		logs, err := w.checkCapped(ctx, answer, r.addresses)
		return logs, newest + 1, err
	}
	return slices.DeleteFunc(answer, func(log types.Log) bool { return log.BlockNumber == newest }), newest, nil
}

// verifyRange confirms that the cursor, the logs and the range's last block lie on one chain,
// and gives the logs their timestamps. It returns the blocks with logs and the range's end.
// Logs of final blocks that came with a timestamp need no header.
func (w *Watcher) verifyRange(ctx context.Context, r request, last chain.Block, found scan) ([]chain.Block, error) {
	final := w.finality.number(r.head.Number)
	numbers := []uint64{r.from} // The node may have pruned the cursor's own header.
	for _, log := range found.logs {
		if log.BlockNumber > final || log.BlockTimestamp == 0 {
			numbers = append(numbers, log.BlockNumber)
		}
	}
	numbers = slices.Compact(append(numbers, found.end, last.Number))
	headers, err := w.headers(ctx, numbers)
	if err != nil {
		return nil, err
	}
	if headers[0].ParentHash != r.cursor.Hash && headers[0].Hash != r.cursor.Hash { // A null round gives the cursor itself.
		return nil, errForked
	}
	if headers[len(headers)-1].Hash != last.Hash {
		return nil, fmt.Errorf("%w about block %d", errInconsistent, last.Number)
	}
	canonical := make(map[uint64]chain.Block, len(headers))
	for i := range headers {
		canonical[numbers[i]] = headers[i].Block
	}
	var blocks []chain.Block
	for i := range found.logs {
		log := &found.logs[i]
		if block, ok := canonical[log.BlockNumber]; ok {
			if err := stampLog(log, block); err != nil {
				return nil, err
			}
		}
		blocks = append(blocks, blockOf(log))
	}
	return slices.Compact(append(blocks, canonical[found.end])), nil
}
