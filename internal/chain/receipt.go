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
	// Created is the contract that the transaction deployed, if it had no recipient.
	Created common.Address
	// Cost is the wei paid, with a rollup's L1 fee and operator fee. Among all the receipts
	// of a block it may be nil: see [Client.ReceiptIn].
	Cost *big.Int

	logs []types.Log
	// rollupFees is the part of Cost that does not depend on the gas price.
	rollupFees *big.Int
}

// Logs returns the transaction's logs. They were checked when the receipt was read.
func (r *Receipt) Logs() ([]types.Log, error) { return r.logs, nil }

func (r *Receipt) setPrice(perGas *big.Int) {
	r.Cost = new(big.Int).SetUint64(r.GasUsed)
	r.Cost.Mul(r.Cost, perGas).Add(r.Cost, r.rollupFees)
}

type wireReceipt struct {
	TxHash         *common.Hash `json:"transactionHash"`
	BlockHash      *common.Hash `json:"blockHash"`
	BlockNumber    *quantity    `json:"blockNumber"`
	GasUsed        *quantity    `json:"gasUsed"`
	Status         *quantity    `json:"status"`
	EffectivePrice *hexutil.Big `json:"effectiveGasPrice"`
	L1Fee          *hexutil.Big `json:"l1Fee"`
	Logs           []wireLog    `json:"logs"`
	Created        string       `json:"contractAddress"`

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
// a pending one a receipt, with a null or zero block hash. Cost is nil if it names no price.
func decodeReceipt(raw json.RawMessage) (*Receipt, error) {
	var wire wireReceipt
	if err := json.Unmarshal(raw, &wire); err != nil {
		return nil, err
	}
	if !isSet(wire.BlockHash) {
		return nil, nil
	}
	err := require("a receipt", field{"transactionHash", wire.TxHash != nil}, field{"blockNumber", wire.BlockNumber != nil},
		field{"gasUsed", wire.GasUsed != nil}, field{"status", wire.Status != nil}, field{"logs", wire.Logs != nil})
	if err != nil {
		return nil, err
	}
	receipt := &Receipt{
		TxHash:      *wire.TxHash,
		BlockHash:   *wire.BlockHash,
		BlockNumber: uint64(*wire.BlockNumber),
		GasUsed:     uint64(*wire.GasUsed),
		Succeeded:   uint64(*wire.Status) == types.ReceiptStatusSuccessful,
		rollupFees:  new(big.Int).Add(orZero(wire.L1Fee), wire.operatorFee()),
	}
	if common.IsHexAddress(wire.Created) {
		receipt.Created = common.HexToAddress(wire.Created)
	}
	if receipt.logs, err = decodeLogs(wire.Logs); err != nil {
		return nil, err
	}
	// Some nodes put a zero in place of a price that they do not know.
	if price := orZero(wire.EffectivePrice); price.Sign() > 0 {
		receipt.setPrice(price)
	}
	return receipt, nil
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
		if receipts, err = e.receipts(ctx, hashes); err != nil {
			return err
		}
		return e.priceReceipts(ctx, receipts)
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
