package escrow

import (
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
)

// The chain, other oracles and earlier releases know a UTR only as the hash of
// one spelling. A notice has its text, and so can tell which hashes belong together.
const (
	// spellings holds pairs of hashes of one reference, in both orders.
	spellings = store.Set("escrow.spellings")
	// aliases holds pairs that may be of one reference: one is the other's tail, or an earlier release guessed so.
	aliases = store.Set("escrow.aliases")
	// banks holds the bank's code of each reference that has one.
	banks = store.Table[string]("escrow.banks")
	// fullLength holds the references that have all 22 characters.
	fullLength = store.Set("escrow.full")
)

// learnAliases ties a reference to its tails, and to the spellings of either that are in use.
func learnAliases(tx store.Tx, utr uwu.UTR) {
	tie := func(pairs store.Set, hashes []common.Hash) {
		for _, hash := range hashes {
			if hash != utr.Hash {
				pairs.Add(tx, store.Key(utr.Hash[:], hash[:]))
				pairs.Add(tx, store.Key(hash[:], utr.Hash[:]))
			}
		}
	}
	tie(spellings, inUse(tx, utr.Spellings))
	tie(aliases, slices.Concat(utr.Aliases, inUse(tx, utr.AliasSpellings)))
	// An earlier release may have read this very text as another reference, and another oracle may yet hash it as it is.
	switch misread := inUse(tx, pairedWith(tx, aliases, utr.AsGiven)); {
	case utr.AsGiven == utr.Hash:
	case slices.Contains(utr.Spellings, utr.AsGiven):
		tie(spellings, append(misread, utr.AsGiven))
	default:
		tie(aliases, misread)
	}
	if utr.Bank != "" {
		banks.Put(tx, utr.Hash[:], utr.Bank)
	}
	if utr.FullLength {
		fullLength.Add(tx, utr.Hash[:])
	}
}

func inUse(tx store.Tx, hashes []common.Hash) []common.Hash {
	return slices.DeleteFunc(slices.Clone(hashes), func(hash common.Hash) bool {
		for chain := range store.EveryChain(tx) {
			if store.Set(evidence).Any(chain, store.Prefix(hash[:])) || store.Set(sellersClaims).Any(chain, store.Prefix(hash[:])) {
				return false
			}
		}
		return true
	})
}

func pairedWith(tx store.Tx, pairs store.Set, hash common.Hash) (others []common.Hash) {
	for key := range pairs.Scan(tx, store.Prefix(hash[:])) {
		others = append(others, common.BytesToHash(key))
	}
	return others
}

// reach adds to some hashes those up to two pairs away: two spellings meet at the bare
// reference, and two references at a tail that they share.
func reach(tx store.Tx, pairs store.Set, found ...common.Hash) []common.Hash {
	for range 2 {
		for _, hash := range found {
			for _, other := range pairedWith(tx, pairs, hash) {
				if !slices.Contains(found, other) {
					found = append(found, other)
				}
			}
		}
	}
	return found
}

// spellingsOf returns the hashes that are surely of one reference, its own first.
func spellingsOf(tx store.Tx, utr common.Hash) []common.Hash { return reach(tx, spellings, utr) }

// aliasesOf returns the hashes that are or may be of one reference, its own first.
func aliasesOf(tx store.Tx, utr common.Hash) []common.Hash {
	return slices.DeleteFunc(reach(tx, aliases, spellingsOf(tx, utr)...), func(other common.Hash) bool { return differ(tx, utr, other) })
}

// differ reports whether two references are two payments however alike they end: one bank wrote both in full.
func differ(tx store.Tx, a, b common.Hash) bool {
	return a != b && fullLength.Has(tx, a[:]) && fullLength.Has(tx, b[:]) && bankOf(tx, a) == bankOf(tx, b)
}

func bankOf(tx store.Tx, utr common.Hash) string {
	code, _ := banks.Get(tx, utr[:])
	return code
}

func sameUTR(tx store.Tx, a, b common.Hash) bool { return slices.Contains(spellingsOf(tx, a), b) }

// migrateSpellings keeps together the references in use that formats 2 to 4 tied directly to each
// other, so that a payment which was refused as another's stays so.
func migrateSpellings(tx store.Tx) {
	for key := range aliases.Scan(tx, store.Range{}) {
		a, b := common.Hash(key[:common.HashLength]), common.Hash(key[common.HashLength:])
		otherBanks := bankOf(tx, a) != "" && bankOf(tx, b) != "" && bankOf(tx, a) != bankOf(tx, b)
		if len(inUse(tx, []common.Hash{a, b})) == 2 && !otherBanks {
			spellings.Add(tx, store.Key(a[:], b[:]))
		}
	}
}
