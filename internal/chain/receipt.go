package chain

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"
)

// Receipt is the part of a receipt that all chains share. Its block may since
// have been reorged away.
type Receipt struct {
	TxHash      common.Hash
	BlockHash   common.Hash
	BlockNumber uint64
	GasUsed     uint64
	Succeeded   bool
	Cost        *big.Int // wei paid, with a rollup's L1 fee and operator fee
	// logs are most of a receipt and seldom wanted, so they stay as they came.
	logs json.RawMessage
}

// Logs returns the transaction's logs.
func (r *Receipt) Logs() (logs []types.Log, _ error) {
	if len(r.logs) > 0 && json.Unmarshal(r.logs, &logs) != nil {
		return nil, fmt.Errorf("the logs of transaction %s are malformed", r.TxHash)
	}
	return logs, nil
}

type wireReceipt struct {
	TxHash         *common.Hash    `json:"transactionHash"`
	BlockHash      *common.Hash    `json:"blockHash"`
	BlockNumber    *hexutil.Uint64 `json:"blockNumber"`
	GasUsed        *hexutil.Uint64 `json:"gasUsed"`
	Status         *hexutil.Uint64 `json:"status"`
	EffectivePrice *hexutil.Big    `json:"effectiveGasPrice"`
	GasPrice       *hexutil.Big    `json:"gasPrice"`
	L1Fee          *hexutil.Big    `json:"l1Fee"`
	Logs           json.RawMessage `json:"logs"`

	OperatorFeeScalar    *hexutil.Big `json:"operatorFeeScalar"`
	OperatorFeeConstant  *hexutil.Big `json:"operatorFeeConstant"`
	DAFootprintGasScalar *hexutil.Big `json:"daFootprintGasScalar"`
}

// operatorFee is what an OP Stack chain charges on top of gas and L1 data. The
// Jovian fork changed the scalar's unit, and added daFootprintGasScalar to receipts.
func (w *wireReceipt) operatorFee() *big.Int {
	fee := new(big.Int).SetUint64(uint64(*w.GasUsed))
	fee.Mul(fee, orZero(w.OperatorFeeScalar))
	if w.DAFootprintGasScalar != nil {
		fee.Mul(fee, big.NewInt(100))
	} else { // Isthmus
		fee.Div(fee, big.NewInt(1_000_000))
	}
	return fee.Add(fee, orZero(w.OperatorFeeConstant))
}

func orZero(n *hexutil.Big) *big.Int { return cmp.Or(n.ToInt(), new(big.Int)) }

// decodeReceipt returns nil for a transaction that is in no block. Some nodes give
// a pending one a receipt, with a null or zero block hash.
func decodeReceipt(raw json.RawMessage) (*Receipt, error) {
	var wire wireReceipt
	if err := json.Unmarshal(raw, &wire); err != nil {
		return nil, err
	}
	if wire.BlockHash == nil || *wire.BlockHash == (common.Hash{}) {
		return nil, nil
	}
	if wire.TxHash == nil || wire.BlockNumber == nil || wire.GasUsed == nil || wire.Status == nil {
		return nil, errors.New("the receipt lacks a transaction hash, a block number, the gas used or a status")
	}
	cost := new(big.Int).SetUint64(uint64(*wire.GasUsed))
	cost.Mul(cost, orZero(cmp.Or(wire.EffectivePrice, wire.GasPrice)))
	cost.Add(cost, orZero(wire.L1Fee)).Add(cost, wire.operatorFee())
	return &Receipt{
		TxHash:      *wire.TxHash,
		BlockHash:   *wire.BlockHash,
		BlockNumber: uint64(*wire.BlockNumber),
		GasUsed:     uint64(*wire.GasUsed),
		Succeeded:   uint64(*wire.Status) == types.ReceiptStatusSuccessful,
		Cost:        cost,
		logs:        wire.Logs,
	}, nil
}

func decodeReceipts(raw json.RawMessage) ([]*Receipt, error) {
	var list []json.RawMessage
	if err := into(&list)(raw); err != nil {
		return nil, err
	}
	receipts := make([]*Receipt, len(list))
	for i, item := range list {
		var err error
		if receipts[i], err = decodeReceipt(item); err != nil {
			return nil, err
		}
	}
	return receipts, nil
}

// Receipts returns one receipt for each hash. Nil means that the node knows of
// none yet, which does not prove that the transaction is not mined.
func (c *Client) Receipts(ctx context.Context, hashes []common.Hash) ([]*Receipt, error) {
	if len(hashes) == 0 {
		return nil, nil
	}
	var receipts []*Receipt
	err := c.read(ctx, func(e *endpoint) (err error) {
		receipts, err = e.receipts(ctx, hashes)
		return err
	})
	if err != nil {
		return nil, fmt.Errorf("read receipts: %w", err)
	}
	return receipts, nil
}

func (e *endpoint) receipts(ctx context.Context, hashes []common.Hash) ([]*Receipt, error) {
	receipts := make([]*Receipt, len(hashes))
	requests := make([]*request, len(hashes))
	for i, hash := range hashes {
		requests[i] = newRequest(func(raw json.RawMessage) (err error) {
			if receipts[i], err = decodeReceipt(raw); receipts[i] != nil && receipts[i].TxHash != hash {
				return errors.New("it is the receipt of another transaction")
			}
			return err
		}, "eth_getTransactionReceipt", hash)
	}
	if err := e.send(ctx, requests...); err != nil {
		return nil, err
	}
	for _, r := range requests {
		if r.err != nil && !rejectedAs(r.err, kindIndexing) && !errors.Is(r.err, ErrNotFound) {
			return nil, r.err
		}
	}
	return receipts, nil
}
