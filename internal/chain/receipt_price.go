package chain

import (
	"context"
	"encoding/json"
	"fmt"
	"math/big"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
)

// wireBid is what a transaction offers for gas.
type wireBid struct {
	GasPrice *hexutil.Big `json:"gasPrice"`
	FeeCap   *hexutil.Big `json:"maxFeePerGas"`
	Tip      *hexutil.Big `json:"maxPriorityFeePerGas"`
}

// price returns what the transaction paid for gas in a block with that base fee, or nil if
// that cannot be told. Beside a fee cap gasPrice comes last, since some nodes put the cap there.
func (b wireBid) price(baseFee *big.Int) *big.Int {
	switch {
	case b.FeeCap == nil && b.Tip == nil, baseFee == nil:
		return b.GasPrice.ToInt()
	case b.FeeCap == nil, b.Tip == nil:
		return nil
	}
	if price := new(big.Int).Add(baseFee, b.Tip.ToInt()); price.Cmp(b.FeeCap.ToInt()) < 0 {
		return price
	}
	return b.FeeCap.ToInt()
}

// ReceiptIn returns a transaction's receipt, with its Cost, from among those of its block. That
// works while a node cannot look transactions up.
func (c *Client) ReceiptIn(ctx context.Context, block, tx common.Hash) (receipt *Receipt, _ error) {
	err := c.read(ctx, func(e *endpoint) error {
		receipts, err := e.blockReceipts(ctx, block)
		if err != nil {
			return err
		}
		i := slices.IndexFunc(receipts, func(r *Receipt) bool { return r != nil && r.TxHash == tx && r.BlockHash == block })
		if i < 0 {
			return ErrNotFound
		}
		receipt = receipts[i]
		return e.priceReceipts(ctx, receipts[i:i+1])
	})
	if err != nil {
		return nil, fmt.Errorf("read the receipt of %s in block %s: %w", tx, block, err)
	}
	return receipt, nil
}

// priceReceipts works out the Cost of the receipts that named no price. It reads their whole
// blocks, which a node serves even while it cannot look transactions up.
func (e *endpoint) priceReceipts(ctx context.Context, receipts []*Receipt) error {
	unpriced := map[common.Hash][]*Receipt{}
	for _, r := range receipts {
		if r != nil && r.Cost == nil {
			unpriced[r.BlockHash] = append(unpriced[r.BlockHash], r)
		}
	}
	for hash, inBlock := range unpriced {
		decode := func(raw json.RawMessage) error { return setPrices(raw, inBlock) }
		if err := e.ask(ctx, newRequest(decode, "eth_getBlockByHash", hash, true)); err != nil {
			return err
		}
	}
	return nil
}

func setPrices(rawBlock json.RawMessage, receipts []*Receipt) error {
	var block struct {
		BaseFee      *hexutil.Big `json:"baseFeePerGas"`
		Transactions []struct {
			Hash common.Hash `json:"hash"`
			wireBid
		} `json:"transactions"`
	}
	if err := into(&block)(rawBlock); err != nil {
		return err
	}
	prices := map[common.Hash]*big.Int{}
	for _, tx := range block.Transactions {
		prices[tx.Hash] = tx.price(block.BaseFee.ToInt())
	}
	for _, r := range receipts {
		price := prices[r.TxHash]
		if err := require("a block", field{"the price of transaction " + r.TxHash.Hex(), price != nil}); err != nil {
			return err
		}
		r.setPrice(price)
	}
	return nil
}
