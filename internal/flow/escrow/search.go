package escrow

import (
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
)

// search finds a trade by its id, and the payments that were reported with a UTR.
func search(tx store.Tx, text string) (found flow.Found) {
	if id, err := field.ParseHash(text); err == nil && (tradeIn(tx, id) != nil || hasPayments(tx, id)) {
		found.ObjectID = id
	}
	if utr, err := uwu.ParseUTR(text); err == nil {
		for _, hash := range slices.Concat([]common.Hash{utr.Hash}, utr.Aliases, utr.Spellings, utr.AliasSpellings) {
			for _, u := range usesOf(tx, hash) {
				if !u.onChain() && u.foreign == nil {
					found.Intents = append(found.Intents, u.Intent)
				} else if tradeIn(tx, u.TradeID) != nil {
					found.ObjectID = u.TradeID
				}
			}
		}
	}
	return found
}

func hasPayments(tx store.Tx, tradeID common.Hash) bool {
	for range paymentsOf(tx, tradeID) {
		return true
	}
	return false
}
