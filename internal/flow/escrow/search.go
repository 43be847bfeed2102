package escrow

import (
	"regexp"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
)

// A search looks at so many of a wallet's newest trades, and of a line's references.
const tradesSearched, referencesSearched = 101, 16

var word = regexp.MustCompile(`[A-Za-z0-9]+`)

// search finds a trade by its id, a wallet's payments, and those that were reported with a UTR, which may be within a statement's line.
func search(tx store.Tx, text string) (found flow.Found) {
	if id, err := field.ParseHash(text); err == nil && (tradeIn(tx, id) != nil || hasPayments(tx, id)) {
		found.ObjectID = id
	}
	if wallet, err := field.ParseAddress(text); err == nil {
		found.Intents = append(paymentsBy(tx, asBuyer, wallet), paymentsBy(tx, asSeller, wallet)...)
	}
	readings := slices.DeleteFunc(word.FindAllString(text, -1), func(w string) bool { _, ok := uwu.BareUTR(w); return !ok })
	for _, reading := range append(readings[:min(len(readings), referencesSearched)], text) {
		utr, err := uwu.ParseUTR(reading)
		if err != nil {
			continue
		}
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

func paymentsBy(tx store.Tx, role party, wallet common.Address) (ids []intent.ID) {
	keys, left := store.Prefix(partyPrefix(role, wallet[:])), tradesSearched
	keys.Reverse = true
	for key := range tradesByParty.Scan(tx, keys) {
		for p := range paymentsOf(tx, common.BytesToHash(key)) {
			ids = append(ids, p.ID)
		}
		if left--; left == 0 {
			break
		}
	}
	return ids
}

func hasPayments(tx store.Tx, tradeID common.Hash) bool {
	for range paymentsOf(tx, tradeID) {
		return true
	}
	return false
}
