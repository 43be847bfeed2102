package uwu

import (
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"
)

// JointEvidence returns the evidenceHash of payments that release one trade together: a lone
// payment's own, or the keccak256 of the parts' own, sorted and concatenated.
func JointEvidence(parts ...common.Hash) common.Hash {
	if len(parts) == 1 {
		return parts[0]
	}
	var joined []byte
	for _, part := range slices.SortedFunc(slices.Values(parts), common.Hash.Cmp) {
		joined = append(joined, part[:]...)
	}
	return crypto.Keccak256Hash(joined)
}
