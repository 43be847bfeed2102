package chain

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
)

type logFilter struct {
	BlockHash *common.Hash     `json:"blockHash,omitempty"`
	From      Tag              `json:"fromBlock,omitempty"`
	To        Tag              `json:"toBlock,omitempty"`
	Addresses []common.Address `json:"address"`
}

// logsRequest puts the logs in chain order, and refuses any from a block that was not asked for.
func logsRequest(filter logFilter, asked func(*types.Log) bool, logs *[]types.Log) *request {
	return newRequest(func(raw json.RawMessage) error {
		if err := into(logs)(raw); err != nil {
			return err
		}
		for i := range *logs {
			if log := &(*logs)[i]; !asked(log) {
				return fmt.Errorf("it holds a log of block %d, which was not asked for", log.BlockNumber)
			}
		}
		slices.SortStableFunc(*logs, func(a, b types.Log) int {
			return cmp.Or(cmp.Compare(a.BlockNumber, b.BlockNumber), cmp.Compare(a.TxIndex, b.TxIndex), cmp.Compare(a.Index, b.Index))
		})
		return nil
	}, "eth_getLogs", filter)
}

// LogsInBlocks returns the logs of the given contracts, one list for each block.
// No contracts means no logs.
func (c *Client) LogsInBlocks(ctx context.Context, hashes []common.Hash, contracts []common.Address) ([][]types.Log, error) {
	logs := make([][]types.Log, len(hashes))
	if len(contracts) == 0 {
		return logs, nil
	}
	requests := make([]*request, len(hashes))
	for i, hash := range hashes {
		inBlock := func(log *types.Log) bool { return log.BlockHash == hash }
		requests[i] = logsRequest(logFilter{BlockHash: &hash, Addresses: contracts}, inBlock, &logs[i])
	}
	if err := c.ask(ctx, requests...); err != nil {
		return nil, fmt.Errorf("read logs by block hash: %w", err)
	}
	return logs, nil
}

// LogsInRange returns the logs of the given contracts in blocks from to to, in one
// round trip. It does not split the range: an error of [ClassLogRange], which
// includes a timeout and a very large answer, asks the caller to.
func (c *Client) LogsInRange(ctx context.Context, from, to uint64, contracts []common.Address) ([]types.Log, error) {
	if len(contracts) == 0 || from > to {
		return nil, nil
	}
	var (
		logs     []types.Log
		timedOut bool
	)
	inRange := func(log *types.Log) bool { return from <= log.BlockNumber && log.BlockNumber <= to }
	filter := logFilter{From: Number(from), To: Number(to), Addresses: contracts}
	err := c.read(ctx, func(e *endpoint) error {
		// Some nodes cut a range short at their own head and say nothing, so the
		// same node must show the last block.
		query := logsRequest(filter, inRange, &logs)
		query.narrowable = from < to
		err := e.ask(ctx, headerRequest(Number(to), new(Header)), query)
		var failure *outage
		timedOut = timedOut || errors.As(err, &failure) && failure.timedOut
		return err
	})
	var down *unavailableError
	if errors.As(err, &down) && timedOut && from < to {
		down.class = ClassLogRange
	}
	if err != nil {
		return nil, fmt.Errorf("read logs of blocks %d to %d: %w", from, to, err)
	}
	return logs, nil
}

// BlockLogs returns every log of a block from its receipts, which do not depend
// on the index that eth_getLogs uses.
func (c *Client) BlockLogs(ctx context.Context, hash common.Hash) ([]types.Log, error) {
	var logs []types.Log
	err := c.read(ctx, func(e *endpoint) error {
		receipts, err := e.blockReceipts(ctx, hash)
		if err != nil {
			return err
		}
		logs = nil
		for _, receipt := range receipts {
			if receipt == nil || receipt.BlockHash != hash {
				return ErrNotFound
			}
			var own []types.Log
			if len(receipt.logs) > 0 && json.Unmarshal(receipt.logs, &own) != nil {
				return fmt.Errorf("the logs of transaction %s are malformed", receipt.TxHash)
			}
			logs = append(logs, own...)
		}
		return nil
	})
	if err != nil {
		return nil, fmt.Errorf("read receipts of block %s: %w", hash, err)
	}
	return logs, nil
}

// blockReceipts asks for the receipts one by one unless the node gives all at once.
func (e *endpoint) blockReceipts(ctx context.Context, hash common.Hash) ([]*Receipt, error) {
	var (
		block struct {
			Transactions []common.Hash `json:"transactions"`
		}
		receipts []*Receipt
	)
	body := newRequest(into(&block), "eth_getBlockByHash", hash, false)
	all := newRequest(func(raw json.RawMessage) (err error) {
		receipts, err = decodeReceipts(raw)
		return err
	}, "eth_getBlockReceipts", hash)
	requests := []*request{body}
	if e.has(featureBlockReceipts) {
		requests = append(requests, all)
	}
	if err := e.send(ctx, requests...); err != nil {
		return nil, err
	}
	if body.err != nil {
		return nil, body.err
	}
	e.learn(featureBlockReceipts, all.err)
	if len(receipts) >= len(block.Transactions) {
		return receipts, nil
	}
	return e.receipts(ctx, block.Transactions)
}
