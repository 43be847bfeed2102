package watcher

import (
	"context"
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
	logs, end, err := w.scan(ctx, r)
	if err != nil {
		return segment{}, err
	}
	inLast, err := w.logsByHash(ctx, []chain.Header{last}, r.addresses)
	switch {
	case err != nil:
		return segment{}, err
	case end == r.to && len(inLast) > 0: // The scan took the last block for empty.
		return segment{}, logsError(r.from, r.to, fmt.Errorf("the range lacks its last block's %d logs", len(inLast)))
	case end+1 == r.to:
		logs, end = append(logs, inLast...), r.to
	}
	blocks, err := w.verifyRange(ctx, r, last.Block, logs, end)
	return segment{blocks: blocks, logs: logs}, err
}

// fetchFinal reads a range near the head, where a node's index of logs may lag. So it believes the range only
// up to its last log, and without one goes block by block.
func (w *Watcher) fetchFinal(ctx context.Context, r request) (segment, error) {
	fetched, err := w.fetchRange(ctx, r)
	if err != nil || len(fetched.logs) == 0 {
		return w.fetchBlocks(ctx, r)
	}
	last := fetched.logs[len(fetched.logs)-1].BlockNumber
	fetched.blocks = slices.DeleteFunc(fetched.blocks, func(block chain.Block) bool { return block.Number > last })
	return fetched, nil
}

// scan returns a request's logs up to end, but none of its last block.
func (w *Watcher) scan(ctx context.Context, r request) (logs []types.Log, end uint64, err error) {
	if r.from == r.to {
		return nil, r.to - 1, nil
	}
	logs, end, err = w.scanner.Scan(ctx, chain.BlockRange{From: r.from, To: r.to}, r.addresses)
	if err != nil {
		return nil, 0, logsError(r.from, r.to, err)
	}
	return logs, end, nil
}

// verifyRange confirms that the cursor, the logs and the range's last block lie on one chain,
// and gives the logs their timestamps. It returns the blocks with logs and the range's end.
// Logs of final blocks that came with a timestamp need no header.
func (w *Watcher) verifyRange(ctx context.Context, r request, last chain.Block, logs []types.Log, end uint64) ([]chain.Block, error) {
	final := w.finality.number(r.head.Number)
	numbers := []uint64{r.from} // The node may have pruned the cursor's own header.
	for _, log := range logs {
		if log.BlockNumber > final || log.BlockTimestamp == 0 || log.Removed {
			numbers = append(numbers, log.BlockNumber)
		}
	}
	numbers = slices.Compact(append(numbers, end, last.Number))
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
	for i := range logs {
		log := &logs[i]
		if block, ok := canonical[log.BlockNumber]; ok {
			if err := stampLog(log, block); err != nil {
				return nil, err
			}
		}
		blocks = append(blocks, blockOf(log))
	}
	return slices.Compact(append(blocks, canonical[end])), nil
}
