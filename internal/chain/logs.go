package chain

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"
)

type logFilter struct {
	BlockHash *common.Hash     `json:"blockHash,omitempty"`
	From      Tag              `json:"fromBlock,omitempty"`
	To        Tag              `json:"toBlock,omitempty"`
	Addresses []common.Address `json:"address"`
	Topics    Topics           `json:"topics,omitempty"`
}

// Topics selects the logs that have, at each position, one of its topics. Nil at a position takes any.
type Topics [][]common.Hash

func (t Topics) selects(log *types.Log) bool {
	for i, anyOf := range t {
		if i >= len(log.Topics) || anyOf != nil && !slices.Contains(anyOf, log.Topics[i]) {
			return false
		}
	}
	return true
}

// wireLog stands in for types.Log, whose decoder reads a missing position as zero.
type wireLog struct {
	Address     *common.Address `json:"address"`
	Topics      []common.Hash   `json:"topics"`
	Data        *hexutil.Bytes  `json:"data"`
	BlockNumber *quantity       `json:"blockNumber"`
	BlockHash   *common.Hash    `json:"blockHash"`
	BlockTime   *quantity       `json:"blockTimestamp"`
	TxHash      *common.Hash    `json:"transactionHash"`
	TxIndex     *quantity       `json:"transactionIndex"`
	Index       *quantity       `json:"logIndex"`
	Removed     bool            `json:"removed"`
}

func decodeLogs(wire []wireLog) ([]types.Log, error) {
	logs := make([]types.Log, len(wire))
	for i, w := range wire {
		err := require("a log", field{"address", w.Address != nil}, field{"topics", w.Topics != nil}, field{"data", w.Data != nil},
			field{"blockNumber", w.BlockNumber != nil}, field{"blockHash", isSet(w.BlockHash)}, field{"transactionHash", w.TxHash != nil},
			field{"transactionIndex", w.TxIndex != nil}, field{"logIndex", w.Index != nil})
		if err != nil {
			return nil, err
		}
		logs[i] = types.Log{
			Address: *w.Address, Topics: w.Topics, Data: *w.Data, Removed: w.Removed,
			BlockNumber: uint64(*w.BlockNumber), BlockHash: *w.BlockHash, BlockTimestamp: uint64(valueOf(w.BlockTime)),
			TxHash: *w.TxHash, TxIndex: uint(*w.TxIndex), Index: uint(*w.Index),
		}
	}
	return logs, nil
}

// logsRequest puts the logs in chain order, and refuses any from a block that was not asked for.
func logsRequest(filter logFilter, asked func(*types.Log) bool, logs *[]types.Log) *request {
	return newRequest(func(raw json.RawMessage) (err error) {
		var wire []wireLog
		if err := into(&wire)(raw); err != nil {
			return err
		}
		if *logs, err = decodeLogs(wire); err != nil {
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
// No contracts means no logs. See also [LogScanner.Complete].
func (c *Client) LogsInBlocks(ctx context.Context, hashes []common.Hash, contracts []common.Address) ([][]types.Log, error) {
	if len(hashes) == 0 || len(contracts) == 0 {
		return make([][]types.Log, len(hashes)), nil
	}
	var logs [][]types.Log
	err := c.read(ctx, func(e *endpoint) (err error) {
		if logs, err = e.logsInBlocks(ctx, hashes, contracts); err == nil {
			e.largest.note(logs)
		}
		return err
	})
	if err != nil {
		return nil, fmt.Errorf("read logs by block hash: %w", err)
	}
	return logs, nil
}

// BlockRange is the blocks From to To, both included.
type BlockRange struct{ From, To uint64 }

// LogsInRange returns the node's answer to one query, which it may have cut short. To read
// all the logs, use a [LogScanner].
func (c *Client) LogsInRange(ctx context.Context, from, to uint64, contracts []common.Address) ([]types.Log, error) {
	if from > to {
		return nil, nil
	}
	logs, err := c.logsInRanges(ctx, []BlockRange{{from, to}}, logFilter{Addresses: contracts})
	return slices.Concat(logs...), err
}

// logsInRanges returns the node's answer for each of the ascending ranges, in one
// batch. The node may have ended an answer early. No range is split: an error of
// [ClassLogRange], which includes a timeout and a very large answer, asks the caller to.
func (c *Client) logsInRanges(ctx context.Context, ranges []BlockRange, filter logFilter) ([][]types.Log, error) {
	logs := make([][]types.Log, len(ranges))
	if len(ranges) == 0 || len(filter.Addresses) == 0 {
		return logs, nil
	}
	from, to, timedOut := ranges[0].From, ranges[len(ranges)-1].To, false
	queries := make([]*request, len(ranges))
	for i, r := range ranges {
		queries[i] = rangeRequest(r, filter, &logs[i])
	}
	err := c.read(ctx, func(e *endpoint) error {
		err := e.askUpTo(ctx, to, queries)
		if err == nil {
			e.largest.note(logs)
		}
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

// askUpTo sends queries for logs up to a height. Some nodes cut a range short at their own head and say
// nothing, so the same batch first asks for the last block or, after a null round, the next one.
func (e *endpoint) askUpTo(ctx context.Context, last uint64, queries []*request) error {
	witness := headerRequest(Number(last), new(Header))
	err := e.ask(ctx, append([]*request{witness}, queries...)...)
	if !isMissing(err) || witness.err == nil {
		return err
	}
	found, err := e.nullRound(ctx, last, err)
	if err != nil {
		return err
	}
	return e.ask(ctx, append([]*request{headerRequest(Number(found.after.Number), new(Header))}, queries...)...)
}

func rangeRequest(r BlockRange, filter logFilter, logs *[]types.Log) *request {
	inRange := func(log *types.Log) bool { return r.From <= log.BlockNumber && log.BlockNumber <= r.To }
	filter.From, filter.To = Number(r.From), Number(r.To)
	query := logsRequest(filter, inRange, logs)
	query.narrowable = r.From < r.To
	return query
}

// BlockLogs returns every log of a block from its receipts, which do not depend
// on the index that eth_getLogs uses.
func (c *Client) BlockLogs(ctx context.Context, hash common.Hash) (logs []types.Log, _ error) {
	receipts, err := c.ReceiptsIn(ctx, hash)
	for _, receipt := range receipts {
		logs = append(logs, receipt.logs...)
	}
	return logs, err
}

// blockBody is a block's transactions, or their hashes.
type blockBody[T any] struct {
	Transactions []T       `json:"transactions"`
	GasUsed      *quantity `json:"gasUsed"`
}

// decode takes a missing list for an empty one only if the block used no gas.
func (b *blockBody[T]) decode(raw json.RawMessage) error {
	if err := into(b)(raw); err != nil {
		return err
	}
	return require("a block", field{"transactions", b.Transactions != nil || b.GasUsed != nil && *b.GasUsed == 0})
}

// blockReceipts asks for the receipts one by one unless the node gives all at once.
// Their Cost may be nil: see [endpoint.priceReceipts].
func (e *endpoint) blockReceipts(ctx context.Context, hash common.Hash) ([]*Receipt, error) {
	var (
		block    blockBody[common.Hash]
		receipts []*Receipt
	)
	body := newRequest(block.decode, "eth_getBlockByHash", hash, false)
	all := newRequest(func(raw json.RawMessage) (err error) {
		receipts, err = decodeReceipts(raw)
		return err
	}, "eth_getBlockReceipts", hash)
	requests := []*request{body}
	if e.supports(featureBlockReceipts) {
		requests = append(requests, all)
	}
	if err := e.send(ctx, requests...); err != nil {
		return nil, err
	}
	if body.err != nil {
		return nil, body.err
	}
	e.markIfRejected(featureBlockReceipts, all.err)
	if len(receipts) >= len(block.Transactions) {
		return receipts, nil
	}
	return e.receipts(ctx, block.Transactions)
}
