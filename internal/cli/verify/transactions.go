package verify

import (
	"cmp"
	"context"
	"maps"
	"math/big"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/intent"
)

// expense is a transaction with the sum of the fees that the books have for it. Once the node has
// shown it, its account, nonce and block are the node's.
type expense struct {
	intent.Expense
	seen bool
	paid *big.Int
}

func (r *run) book(entry intent.Expense) {
	switch e := r.expenses[entry.TxHash]; {
	case e == nil:
		r.expenses[entry.TxHash] = &expense{Expense: entry}
	case entry.Fee != nil:
		e.Fee, e.Block = new(big.Int).Add(cmp.Or(e.Fee, new(big.Int)), entry.Fee), max(e.Block, entry.Block)
	}
}

// noteMined keeps what an expense needs of a transaction, so that it is not asked for twice.
func (r *run) noteMined(tx *mined) {
	if tx == nil || r.expenses[tx.Hash] == nil {
		return
	}
	e := r.expenses[tx.Hash]
	e.seen, e.paid, e.Block = true, tx.fee(), uint64(tx.BlockNumber)
	e.AccountNonce = intent.AccountNonce{Sender: tx.From, Nonce: uint64(tx.Nonce)}
}

// checkTransactions compares each fee in the books, and then looks for nonces that none of them explains.
func (r *run) checkTransactions(ctx context.Context) error {
	for _, overhead := range r.overheads {
		r.book(overhead.Expense)
	}
	inOrder := slices.SortedFunc(maps.Values(r.expenses), func(a, b *expense) int { return cmp.Or(cmp.Compare(a.Block, b.Block), a.TxHash.Cmp(b.TxHash)) })
	var explained []intent.Expense
	for page := range slices.Chunk(inOrder, pageSize) {
		var (
			hashes  []common.Hash
			heights []uint64
		)
		for _, e := range page {
			if !e.seen && e.Block >= r.FromBlock {
				hashes, heights = append(hashes, e.TxHash), append(heights, e.Block)
			}
		}
		h, err := r.read(ctx, hashes, heights)
		if err != nil {
			return err
		}
		for _, e := range page {
			r.noteMined(h.mined[e.TxHash])
			if !e.seen && e.Fee == nil { // The daemon only knows that the nonce is spent.
				continue
			}
			explained = append(explained, e.Expense)
			if e.Block >= r.FromBlock {
				r.add(Transaction, e.TxHash.Hex(), r.judgeExpense(e, h))
			}
		}
	}
	return r.checkNonces(ctx, explained)
}

func (r *run) judgeExpense(e *expense, h history) verdict {
	switch {
	case e.Block > r.ToBlock:
		return unchecked(whyLater)
	case !e.seen && e.Block == 0: // A rewind has opened its intent again.
		return unchecked(whyInFlight)
	case !e.seen:
		return h.missing(e.TxHash, e.Block)
	case e.paid == nil:
		return unchecked(whyNoPrice)
	case e.Fee == nil:
		return unchecked(whyNoFee)
	case e.Fee.Cmp(e.paid) < 0 && e.Block < r.wholeFrom:
		return unchecked(whyRetention)
	case e.Fee.Cmp(e.paid) != 0:
		return differs("it paid %s wei, and the books have %s", e.paid, e.Fee)
	}
	return verdict{}
}
