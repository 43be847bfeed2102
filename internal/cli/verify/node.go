package verify

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/chain"
)

// pageSize is how many records are compared at a time.
const pageSize = 500

type block struct {
	Hash         common.Hash
	Transactions []common.Hash
}

type transaction struct {
	Hash  common.Hash
	From  common.Address
	Nonce hexutil.Uint64
	// To is nil for one that makes a contract.
	To    *common.Address
	Input hexutil.Bytes
	Value *hexutil.Big
}

type receipt struct {
	BlockHash   common.Hash
	BlockNumber hexutil.Uint64
	Status      *hexutil.Uint64
	Logs        []types.Log

	GasUsed, EffectiveGasPrice, GasPrice *hexutil.Big
	// These are what rollups charge beside gas.
	L1Fee, OperatorFeeScalar, OperatorFeeConstant, DAFootprintGasScalar *hexutil.Big
}

func (r *receipt) succeeded() bool { return uint64(*r.Status) == types.ReceiptStatusSuccessful }

// fee returns what the transaction paid, or nil if the receipt does not say.
func (r *receipt) fee() *big.Int {
	price := cmp.Or(r.EffectiveGasPrice, r.GasPrice)
	if price == nil || r.GasUsed == nil {
		return nil
	}
	orZero := func(n *hexutil.Big) *big.Int { return cmp.Or(n.ToInt(), new(big.Int)) }
	fee := new(big.Int).Mul(r.GasUsed.ToInt(), orZero(r.OperatorFeeScalar))
	if r.DAFootprintGasScalar != nil { // The OP Stack's Jovian fork added this field, and changed the scalar's unit.
		fee.Mul(fee, big.NewInt(100))
	} else {
		fee.Div(fee, big.NewInt(1_000_000))
	}
	fee.Add(fee, orZero(r.OperatorFeeConstant)).Add(fee, orZero(r.L1Fee))
	return fee.Add(fee, new(big.Int).Mul(r.GasUsed.ToInt(), price.ToInt()))
}

// mined is a transaction in a canonical block.
type mined struct {
	*transaction
	*receipt
}

// history is what the node has of some transactions and blocks.
type history struct {
	mined  map[common.Hash]*mined
	blocks map[uint64]*block
}

// read asks for transactions, their blocks, and the blocks at some more heights.
func (r *run) read(ctx context.Context, hashes []common.Hash, heights []uint64) (history, error) {
	receipts, err := chain.Each[receipt](ctx, r.node, "eth_getTransactionReceipt", hashes)
	if err != nil {
		return history{}, err
	}
	hashes = slices.DeleteFunc(slices.Clone(hashes), func(hash common.Hash) bool { return receipts[hash] == nil || receipts[hash].Status == nil })
	transactions, err := chain.Each[transaction](ctx, r.node, "eth_getTransactionByHash", hashes)
	if err != nil {
		return history{}, err
	}
	for hash := range transactions {
		heights = append(heights, uint64(receipts[hash].BlockNumber))
	}
	h := history{mined: map[common.Hash]*mined{}}
	h.blocks, err = r.blocks(ctx, heights...)
	for hash, tx := range transactions {
		// A node may still serve the receipt from a block that was reorged away.
		if b := h.blocks[uint64(receipts[hash].BlockNumber)]; b != nil && b.Hash == receipts[hash].BlockHash {
			h.mined[hash] = &mined{tx, receipts[hash]}
		}
	}
	return h, err
}

// missing judges a transaction that has no receipt. Only its block can show that it is not there.
func (h history) missing(hash common.Hash, height uint64) verdict {
	if b := h.blocks[height]; b == nil || b.Transactions == nil || slices.Contains(b.Transactions, hash) {
		return unchecked(whyPruned)
	}
	return differs("transaction %s is not in block %d, and the node has no receipt for it", hash, height)
}

func (r *run) blocks(ctx context.Context, heights ...uint64) (map[uint64]*block, error) {
	numbers := make([]hexutil.Uint64, len(heights))
	for i, height := range heights {
		numbers[i] = hexutil.Uint64(height)
	}
	answers, err := chain.Each[block](ctx, r.node, "eth_getBlockByNumber", numbers, false)
	blocks := map[uint64]*block{}
	for number, b := range answers {
		if b.Hash != (common.Hash{}) {
			blocks[uint64(number)] = b
		}
	}
	return blocks, err
}
