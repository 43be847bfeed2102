package chain

import (
	"context"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
)

const featureLogsByHash feature = "eth_getLogs by block hash"

// logsInBlocks asks by hash, or by number if the endpoint serves no block's logs by hash.
func (e *endpoint) logsInBlocks(ctx context.Context, hashes []common.Hash, contracts []common.Address) ([][]types.Log, error) {
	if !e.supports(featureLogsByHash) {
		return e.logsByNumber(ctx, hashes, contracts)
	}
	logs, refusal := e.logsByHash(ctx, hashes, contracts)
	if !isRefusal(refusal) || !e.refusesEveryHash(ctx, contracts) {
		return logs, refusal
	}
	logs, err := e.logsByNumber(ctx, hashes, contracts)
	if err == nil {
		e.markUnsupported(featureLogsByHash)
	}
	return logs, err
}

func (e *endpoint) logsByHash(ctx context.Context, hashes []common.Hash, contracts []common.Address) ([][]types.Log, error) {
	logs, requests := make([][]types.Log, len(hashes)), make([]*request, len(hashes))
	for i, hash := range hashes {
		inBlock := func(log *types.Log) bool { return log.BlockHash == hash }
		requests[i] = logsRequest(logFilter{BlockHash: &hash, Addresses: contracts}, inBlock, &logs[i])
	}
	return logs, e.ask(ctx, requests...)
}

// refusesEveryHash tells a node with no blockHash filter from one that lacks a block,
// and might answer for its number with a false "no logs". A pruned node serves
// the head, and a lagging one an older block.
func (e *endpoint) refusesEveryHash(ctx context.Context, contracts []common.Address) bool {
	const longLag = 64
	var head Header
	if e.ask(ctx, headerRequest(Latest, &head)) != nil {
		return false
	}
	refuses := func(block Header) bool {
		_, err := e.logsByHash(ctx, []common.Hash{block.Hash}, contracts)
		return isRefusal(err)
	}
	refusesOlder := func(number uint64) bool {
		var block Header
		if err := e.ask(ctx, headerRequest(Number(number), &block)); err != nil {
			return isMissing(err)
		}
		return refuses(block)
	}
	return refuses(head) && refusesOlder(head.Number-min(head.Number, longLag)) && refusesOlder(0)
}

// logsByNumber asks for each block's header after its logs, and accepts them
// only if the block at that number still has the requested hash.
func (e *endpoint) logsByNumber(ctx context.Context, hashes []common.Hash, contracts []common.Address) ([][]types.Log, error) {
	headers, lookups := make([]Header, len(hashes)), make([]*request, len(hashes))
	for i, hash := range hashes {
		lookups[i] = headerByHashRequest(hash, &headers[i])
	}
	if err := e.ask(ctx, lookups...); err != nil {
		return nil, err
	}
	logs, requests := make([][]types.Log, len(hashes)), []*request(nil)
	for i := range headers {
		n := headers[i].Number
		requests = append(requests, rangeRequest(BlockRange{n, n}, logFilter{Addresses: contracts}, &logs[i]), headerRequest(Number(n), &headers[i]))
	}
	if err := e.ask(ctx, requests...); err != nil {
		return nil, err
	}
	for i, hash := range hashes {
		if headers[i].Hash != hash || len(logs[i]) > 0 && logs[i][0].BlockHash != hash {
			return nil, ErrNotFound
		}
	}
	return logs, nil
}
