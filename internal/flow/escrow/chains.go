package escrow

import (
	"iter"
	"math/big"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/flow/escrow/scores"
	"github.com/sigrelay/sigrelay/internal/store"
)

// A payment is one payment on every chain. Each chain writes its own uses of it, since a trade's id
// and a signature's life mean something only there, and reads every chain's in the same transaction.

// sharedFacts can be merged key by key.
var sharedFacts = []store.Bucket{
	store.Bucket(spellings), store.Bucket(aliases), store.Bucket(banks), store.Bucket(fullLength),
	store.Bucket(daySources), store.Bucket(reversals), store.Bucket(lateReversals), store.Bucket(suspects),
}

var shared = slices.Concat(sharedFacts, []store.Bucket{store.Bucket(credits), store.Bucket(creditIndex), store.Bucket(autoReleased), scores.Bucket})

// foreignUse is a use as its own chain has it.
type foreignUse struct {
	use
	tx store.Tx
}

// usesIn yields a table's uses of one hash of a reference, on every chain. Those of another chain
// have no trade id, which could equal one of ours. See [use.atHome].
func usesIn(tx store.Tx, table store.Table[use], utr common.Hash) iter.Seq[use] {
	return func(yield func(use) bool) {
		for chain := range store.EveryChain(tx) {
			for _, u := range table.Scan(chain, store.Prefix(utr[:])) {
				if chain != tx {
					u.foreign = &foreignUse{u, chain}
					u.TradeID, u.FormerTrade = common.Hash{}, common.Hash{}
				}
				if !yield(u) {
					return
				}
			}
		}
	}
}

// atHome returns the transaction and the use as the use's own chain sees them.
func (u use) atHome(tx store.Tx) (store.Tx, use) {
	if f := u.foreign; f != nil {
		u.TradeID, u.FormerTrade, u.foreign = f.TradeID, f.FormerTrade, nil
		return f.tx, u
	}
	return tx, u
}

// wake has a chain reconsider one of its trades as soon as it can. Nothing is signed without a fresh verdict meanwhile.
func wake(chain store.Tx, tradeID common.Hash) {
	if tradeID != (common.Hash{}) {
		timers.Add(chain, store.Key(store.Number(0), tradeID[:]))
	}
}

// importClaims implements [flow.Description.Import].
func importClaims(to, from store.Tx) (uses int) {
	for key, c := range credits.Scan(from, store.Range{}) {
		if !store.Set(credits).Has(to, key) {
			source, taken := daySources.Get(to, c.dayKey())
			c.Confirms = c.Confirms && (!taken || source == c.Source)
			c.save(to)
		}
	}
	for key, s := range sales.Scan(from, store.Range{}) {
		if !store.Set(sales).Has(to, key) {
			s.put(to)
		}
	}
	store.Merge(to, from, sharedFacts...)
	store.Merge(to, from, scores.Bucket, store.Bucket(unclaimed), store.Bucket(refusals), store.Bucket(refundBars),
		store.Bucket(risks), store.Bucket(payers), store.Bucket(formerEscrows))
	if uses = store.Merge(to, from, store.Bucket(evidence), store.Bucket(sellersClaims)); uses > 0 {
		for day, paisa := range autoReleased.Scan(from, store.Range{}) {
			countAutoRelease(to, store.FirstNumber(day), new(big.Int).Set(paisa))
		}
	}
	return uses
}
