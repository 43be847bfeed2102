package watcher

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/chain"
)

const (
	// groupBlocks is how many blocks are fetched between two checks of the speed.
	groupBlocks = 16
	// quickStep is how long a step may take and not count as slow, however little chain time
	// it covers.
	quickStep = time.Second
	// rangeModePeriod is how long range queries are used even at the head, after going block
	// by block proved too slow.
	rangeModePeriod = time.Minute
)

// fetchBlocks goes block by block, as long as that is twice as fast as the chain.
func (w *Watcher) fetchBlocks(ctx context.Context, r request) (segment, error) {
	var fetched segment
	for began, group := time.Now(), r; group.cursor.Number < r.to && len(fetched.logs) < chain.LogsPerScan; group.cursor = fetched.end() {
		group.from = max(r.from, group.cursor.Number+1)
		group.to = min(group.from+groupBlocks-1, r.to)
		blocks, logs, err := w.fetchGroup(ctx, group)
		if err != nil && len(fetched.blocks) > 0 {
			break // Keep what was fetched. If the error lasts, the next step returns it.
		}
		if err != nil {
			return segment{}, err
		}
		fetched.blocks, fetched.logs = append(fetched.blocks, blocks...), append(fetched.logs, logs...)
		covered := saturatingSub(fetched.end().Time, r.cursor.Time)
		if took := time.Since(began); took > w.quickStep && 2*took.Seconds() > float64(covered) {
			w.rangeModeUntil = time.Now().Add(rangeModePeriod)
			break
		}
	}
	return fetched, nil
}

// fetchGroup links every header to the cursor and asks for logs by block
// hash, which a node cannot answer for a block that it lacks.
func (w *Watcher) fetchGroup(ctx context.Context, r request) ([]chain.Block, []types.Log, error) {
	var numbers []uint64
	for n := r.from; n <= min(r.to, r.head.Number-1); n++ {
		numbers = append(numbers, n)
	}
	headers, err := w.headers(ctx, numbers)
	if err != nil {
		return nil, nil, err
	}
	if r.to == r.head.Number {
		headers = append(headers, r.head)
	}
	// A null round gives the block before it once more.
	headers = slices.CompactFunc(headers, func(a, b chain.Header) bool { return a.Hash == b.Hash })
	if headers[0].Hash == r.cursor.Hash {
		headers = headers[1:]
	}
	if len(headers) == 0 {
		return nil, nil, errNullRounds
	}
	if headers[0].ParentHash != r.cursor.Hash {
		return nil, nil, errForked
	}
	blocks := make([]chain.Block, len(headers))
	for i, header := range headers {
		if i > 0 && header.ParentHash != blocks[i-1].Hash {
			return nil, nil, fmt.Errorf("%w about the parent of block %d", errInconsistent, header.Number)
		}
		blocks[i] = header.Block
	}
	candidates := slices.DeleteFunc(headers, func(header chain.Header) bool { return !mayHaveLogs(header, r.addresses) })
	var logs []types.Log
	// In growing batches, so that dense blocks end the step before they fill the memory.
	for size := 1; len(candidates) > 0; size *= 2 {
		if len(logs) >= chain.LogsPerScan {
			return blocks[:slices.Index(blocks, candidates[0].Block)], logs, nil
		}
		batch := candidates[:min(size, len(candidates))]
		found, err := w.logsByHash(ctx, batch, r.addresses)
		if err != nil {
			return nil, nil, err
		}
		logs, candidates = append(logs, found...), candidates[len(batch):]
	}
	return blocks, logs, nil
}

// logsByHash returns the logs of the given blocks, in order.
func (w *Watcher) logsByHash(ctx context.Context, headers []chain.Header, addresses []common.Address) ([]types.Log, error) {
	hashes := make([]common.Hash, len(headers))
	for i := range headers {
		hashes[i] = headers[i].Hash
	}
	answers, err := w.chain.LogsInBlocks(ctx, hashes, addresses)
	if err != nil {
		return nil, logsError(headers[0].Number, headers[len(headers)-1].Number, err)
	}
	for i, header := range headers {
		if len(answers[i]) == 0 {
			answers[i], err = w.checkEmpty(ctx, header, addresses)
		} else {
			answers[i], err = w.scanner.Complete(ctx, answers[i], addresses)
		}
		if err != nil {
			return nil, err
		}
		for j := range answers[i] {
			if err := stampLog(&answers[i][j], header.Block); err != nil {
				return nil, err
			}
		}
	}
	return slices.Concat(answers...), nil
}
