package preflight

import (
	"context"
	"fmt"

	"github.com/ethereum/go-ethereum/common"
)

const (
	// widestRange is as far as the range of eth_getLogs is tried.
	widestRange = 10_000
	// manyQueries is a first scan long enough to be worth a warning.
	manyQueries = 10_000
)

func (p *probe) tryLogs(ctx context.Context) {
	last := p.recent.Number
	_, err := p.client.LogsInBlocks(ctx, []common.Hash{p.recent.Hash}, []common.Address{nobody})
	if err == nil {
		err = p.readLogs(ctx, last, last)
	}
	if !p.served(needLogs, err) {
		return
	}
	// Nodes that prune keep the genesis block, so it proves nothing.
	start := min(max(p.config.StartBlock, 1), last)
	if first, ok := p.tryHistory(ctx, start); ok {
		p.tryRange(ctx, first)
	}
}

func (p *probe) readLogs(ctx context.Context, from, to uint64) error {
	_, err := p.client.LogsInRange(ctx, from, to, []common.Address{nobody})
	return err
}

// tryHistory returns the first block from start on whose header and logs are served.
func (p *probe) tryHistory(ctx context.Context, start uint64) (first uint64, ok bool) {
	refusal := p.readLogs(ctx, start, start)
	if refusal == nil {
		p.pass("history: served from chain.start_block, which is %d", p.config.StartBlock)
		return start, true
	}
	if !p.answered(refusal) {
		return 0, false
	}
	depth, err := largest(0, p.recent.Number-start, func(depth uint64) error {
		return p.readLogs(ctx, p.recent.Number-depth, p.recent.Number-depth)
	})
	if !p.answered(err) {
		return 0, false
	}
	first = p.recent.Number - depth
	p.unmet[needHistory] = len(p.findings)
	p.warn(fmt.Sprintf("set chain.start_block to %d or later if the contracts are no older, or else add a node with more history to chain.rpc", first),
		"serves history only from block %d, and chain.start_block is %d: %v", first, p.config.StartBlock, refusal)
	return first, true
}

// tryRange stays within the served history, so that a pruned block is not taken for a limit.
func (p *probe) tryRange(ctx context.Context, first uint64) {
	last := p.recent.Number
	read := func(blocks uint64) error { return p.readLogs(ctx, last+1-blocks, last) }
	history := last + 1 - first
	widest, passed := min(history, widestRange), uint64(1)
	var refusal error
	// Upwards, since a node that is asked for too much may hang.
	for passed < widest && refusal == nil {
		next := min(10*passed, widest)
		if refusal = read(next); refusal == nil {
			passed = next
		} else if !isOutage(refusal) {
			passed, _ = largest(passed, next, read) // After an outage, what has passed still stands.
		}
	}
	switch {
	case refusal == nil:
		p.pass("log range: %d blocks, the most that was tried", passed)
	case history/passed < manyQueries:
		p.pass("log range: %d blocks, so the daemon asks for no more at once", passed)
	default:
		p.warn("set chain.start_block to the block in which the contracts were deployed, or use an endpoint with a wider range",
			"has a log range of %d blocks, so a scan from block %d takes %d queries", passed, first, history/passed)
	}
}

// largest bisects between a value that passes and one that fails, and returns the
// largest that passed. An outage ends it early.
func largest(passes, fails uint64, try func(uint64) error) (uint64, error) {
	for passes+1 < fails {
		middle := passes + (fails-passes)/2
		switch err := try(middle); {
		case err == nil:
			passes = middle
		case isOutage(err):
			return passes, err
		default:
			fails = middle
		}
	}
	return passes, nil
}
