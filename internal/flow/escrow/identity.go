package escrow

import (
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
)

// The chain, other oracles and stores of format 1 know a UTR only as the hash of
// one spelling. A notice has its text, and so can tell which hashes belong together.
const (
	// aliases holds pairs of hashes of one reference, in both orders.
	aliases = store.Set("escrow.aliases")
	// banks holds the bank's code of each reference that has one.
	banks = store.Table[string]("escrow.banks")
)

// learnAliases ties a reference to its aliases, and to those of its spellings that are in use.
func learnAliases(tx store.Tx, utr uwu.UTR) {
	inUse := func(hash common.Hash) bool { return store.Set(evidence).Any(tx, store.Prefix(hash[:])) }
	for _, alias := range slices.Concat(utr.Aliases, utr.Spellings) {
		if alias != utr.Hash && (slices.Contains(utr.Aliases, alias) || inUse(alias)) {
			aliases.Add(tx, store.Key(utr.Hash[:], alias[:]))
			aliases.Add(tx, store.Key(alias[:], utr.Hash[:]))
		}
	}
	if utr.Bank != "" {
		banks.Put(tx, utr.Hash[:], utr.Bank)
	}
}

// aliasesOf returns a hash, its aliases and theirs: two references meet at a tail that they share.
func aliasesOf(tx store.Tx, utr common.Hash) []common.Hash {
	found := []common.Hash{utr}
	for range 2 {
		for _, hash := range found {
			for key := range aliases.Scan(tx, store.Prefix(hash[:])) {
				if alias := common.BytesToHash(key); !slices.Contains(found, alias) {
					found = append(found, alias)
				}
			}
		}
	}
	return found
}

// ofOtherBanks reports whether two references only look alike.
func ofOtherBanks(tx store.Tx, a, b common.Hash) bool {
	first, _ := banks.Get(tx, a[:])
	second, _ := banks.Get(tx, b[:])
	return first != "" && second != "" && first != second
}

func sameUTR(tx store.Tx, a, b common.Hash) bool {
	return slices.Contains(aliasesOf(tx, a), b) && !ofOtherBanks(tx, a, b)
}
