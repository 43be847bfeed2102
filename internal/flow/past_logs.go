package flow

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/base/adaptive"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/watcher"
)

// PastLogs reads blocks that the watcher has passed. It is for one goroutine.
type PastLogs struct {
	chain   *chain.Client
	scanner *chain.LogScanner
	// stepSize is the most blocks that one read asks for.
	stepSize *adaptive.Limit[uint64]
}

// NewPastLogs returns a reader that knows nothing of the node's limits yet.
func (p Parts) NewPastLogs() *PastLogs {
	return &PastLogs{p.Chain, p.Chain.NewLogScanner(), adaptive.New[uint64](chain.MaxScanBlocks, chain.MaxScanBlocks)}
}

// Span returns how many blocks the next read should take at most.
func (p *PastLogs) Span() uint64 { return min(p.stepSize.Size(), p.scanner.Span()) }

// LogQuery says which logs to read.
type LogQuery struct {
	chain.BlockRange
	Contracts []common.Address
	Topics    chain.Topics
	// Wants picks the logs that are worth a header, to check their block or to learn their time.
	Wants func(*types.Log) bool
}

// RefusedBlock is a block that the node will not serve, even alone.
type RefusedBlock struct {
	Number uint64
	// Cause is not wrapped, since a missing block would pass for a moment's lag and never be logged.
	Cause error
}

func (r *RefusedBlock) Error() string { return fmt.Sprintf("block %d: %s", r.Number, r.Cause) }

// Read returns the logs from the query's first block up to, but not including, end. They are of the chain that
// leads to the position, so store them with [Parts.UpdateAt]. Providers word their limits in many ways, and some
// just time out, so any failure shortens the next span. If only that is needed, end is the first block.
func (p *PastLogs) Read(ctx context.Context, q LogQuery, at watcher.Position) (logs []types.Log, end uint64, err error) {
	p.scanner.Topics = q.Topics
	logs, through, err := p.scanner.Scan(ctx, q.BlockRange, q.Contracts)
	if err != nil && q.From == q.To { // One block may have more logs than the node gives in an answer.
		through = q.From
		logs, err = p.fromReceipts(ctx, q.From, q.Contracts)
	}
	if err == nil {
		err = p.verify(ctx, logs, through, q.Wants, at)
	}
	switch {
	case err == nil:
		p.stepSize.Grow()
		return logs, through + 1, nil
	case errors.Is(err, watcher.ErrBehind):
		return nil, q.From, err
	}
	p.stepSize.Halve(q.To - q.From + 1)
	switch {
	case errors.Is(err, chain.ErrUnavailable), chain.Classify(err) == chain.ClassRate:
		return nil, q.From, err
	case q.From == q.To:
		return nil, q.From, &RefusedBlock{q.From, err}
	}
	return nil, q.From, nil
}

func (p *PastLogs) fromReceipts(ctx context.Context, block uint64, contracts []common.Address) ([]types.Log, error) {
	header, err := p.chain.HeaderAt(ctx, block)
	if err != nil || header.Number < block { // A null round has no logs.
		return nil, err
	}
	logs, err := p.chain.BlockLogs(ctx, header.Hash)
	return slices.DeleteFunc(logs, func(log types.Log) bool { return !slices.Contains(contracts, log.Address) }), err
}

// verify sees that logs are of the watcher's chain, so that the watcher notices any reorg
// of them. It gives a time to the wanted logs that came without one.
func (p *PastLogs) verify(ctx context.Context, logs []types.Log, through uint64, wants func(*types.Log) bool, at watcher.Position) error {
	var (
		numbers []uint64
		unsure  []*types.Log
	)
	for i := range logs {
		if log := &logs[i]; (log.BlockNumber > at.Final.Number || log.BlockTimestamp == 0 || log.Removed) && wants(log) {
			numbers, unsure = append(numbers, log.BlockNumber), append(unsure, log)
		}
	}
	recent := through > at.Final.Number
	if recent {
		numbers = append(numbers, at.Head.Number)
	}
	numbers = slices.Compact(numbers)
	headers, err := p.chain.Headers(ctx, numbers)
	if err != nil {
		return err
	}
	if recent && headers[len(headers)-1].Hash != at.Head.Hash {
		return watcher.ErrBehind
	}
	for _, log := range unsure {
		i, _ := slices.BinarySearch(numbers, log.BlockNumber)
		if log.Removed || log.BlockHash != headers[i].Hash {
			return watcher.ErrBehind
		}
		log.BlockTimestamp = headers[i].Time
	}
	return nil
}
