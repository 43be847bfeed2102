package proof

import (
	"context"
	"fmt"
	"slices"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// Place says whether a block is an ancestor of the cursor's. A receipt can outlive its block, so a height proves nothing.
type Place int

// The places.
const (
	OffChain Place = iota
	OnChain
	// Unverifiable means that the node serves no block at that height.
	Unverifiable
)

func blockOf(r *chain.Receipt) chain.Block {
	return chain.Block{Number: r.BlockNumber, Hash: r.BlockHash}
}

func placeOf(ours, block chain.Block) Place {
	if ours.Hash == block.Hash {
		return OnChain
	}
	return OffChain
}

// Locate compares a block with the position's chain. It asks the node only about a block that the watcher has not kept.
func (q Inquirer) Locate(ctx context.Context, at watcher.Position, block chain.Block) (Place, error) {
	if block.Number > at.Head.Number {
		return OffChain, nil
	}
	known, err := store.Read(ctx, q.Store, func(tx store.Tx) chain.Block { return watcher.KnownBlockIn(tx, block.Number) })
	if err != nil || known != (chain.Block{}) {
		return placeOf(known, block), err
	}
	headers, err := q.Chain.Headers(ctx, []uint64{block.Number, at.Head.Number})
	switch {
	case isLacking(ctx, err):
		return Unverifiable, nil
	case err != nil:
		return OffChain, err
	case headers[1].Hash != at.Head.Hash:
		return OffChain, errForked
	}
	return placeOf(headers[0].Block, block), nil
}

var errForked = fmt.Errorf("the chain has reorganised meanwhile: %w", chain.ErrNotFound)

// firstBlock finds the block in which something that holds at the head came to hold. It searches
// back in steps that double, and then by halves. With an error, the block has the height that failed.
func (q Inquirer) firstBlock(ctx context.Context, at watcher.Position, holds func(chain.Block) (bool, error)) (chain.Block, error) {
	// It holds in first, and no block below from is a candidate. No height from upTo up to first has a block.
	first, from, upTo := at.Head, uint64(0), at.Head.Number
	var doubt error // about the block before from
	for step := uint64(1); from < upTo; step = min(2*step, 1<<32) {
		number := upTo - min(step, upTo)
		if from > 0 {
			number = (from + upTo - 1) / 2
		}
		headers, err := q.Chain.Headers(ctx, []uint64{number})
		held := false
		if err == nil && headers[0].Number >= from { // A height with no block gives the one before.
			held, err = holds(headers[0].Block)
		}
		switch {
		case err != nil && !isLacking(ctx, err):
			return at.Head, err
		case held:
			first, upTo = headers[0].Block, headers[0].Number
		default: // The block may be pruned, or older than the contract, and the one that we want a later one.
			from, doubt = number+1, err
		}
	}
	if doubt != nil {
		return chain.Block{Number: from - 1}, doubt
	}
	if place, err := q.Locate(ctx, at, first); err != nil || place != OnChain {
		return at.Head, errForked
	}
	return first, nil
}

// BlockThatCaused returns the block in which something that holds at the head came to hold, and its
// transactions. It returns none if the node cannot show them.
func (q Inquirer) BlockThatCaused(ctx context.Context, at watcher.Position, holds func(chain.Block) (bool, error)) (block chain.Block, txs []chain.Transaction, err error) {
	if block, err = q.firstBlock(ctx, at, holds); err == nil {
		txs, err = q.Chain.TransactionsIn(ctx, block.Hash)
	}
	if isLacking(ctx, err) {
		return block, nil, nil
	}
	return block, txs, err
}

// Spender is what spent an account's nonce.
type Spender struct {
	Block chain.Block
	// Transaction is zero if none of the block's did, as when an EIP-7702 authorisation took the nonce.
	chain.Transaction
}

// SpenderOf reads the block that spent an account nonce. It is nil if the node cannot show that.
func (q Inquirer) SpenderOf(ctx context.Context, at watcher.Position, nonce intent.AccountNonce) (*Spender, error) {
	isSpent := func(block chain.Block) (bool, error) {
		next, err := q.Chain.Nonce(ctx, nonce.Sender, block)
		return next > nonce.Nonce, err
	}
	block, txs, err := q.BlockThatCaused(ctx, at, isSpent)
	if len(txs) == 0 {
		return nil, err
	}
	if i := slices.IndexFunc(txs, func(tx chain.Transaction) bool {
		return tx.From == nonce.Sender && (tx.Nonce == nil || *tx.Nonce == nonce.Nonce)
	}); i >= 0 {
		return &Spender{block, txs[i]}, nil
	}
	// Only an account with code can have signed an authorisation. Otherwise the node's answers disagree.
	if code, err := q.Chain.Code(ctx, nonce.Sender); err != nil || len(code) == 0 {
		return nil, err
	}
	return &Spender{Block: block}, nil
}
