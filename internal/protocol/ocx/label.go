package ocx

import (
	"errors"
	"slices"
	"strings"
	"unicode"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

var (
	typeLabels = []string{"KYB_PASS", "DSCR_BPS", "NOI_USD6", "SPONSOR_TRACK"}
	// engineLabels are the attestation types, the model and the reason codes.
	engineLabels = slices.Concat(typeLabels, []string{
		"RISK_V2_2026_02_15",
		"SUBJECT_MODE", "DSCR_STRONG", "DSCR_MID", "DSCR_WEAK", "NOI_PRESENT",
		"HAS_LIQUIDATIONS", "UTIL_HIGH", "UTIL_MID", "UTIL_LOW", "REPAY_STALE",
		"UNTRUSTED_KYB", "UNTRUSTED_DSCR", "UNTRUSTED_NOI", "UNTRUSTED_SPONSOR",
	})
	engineHashes = hashLabels(engineLabels)

	// EngineTypes are the attestation types that RiskEngineV2 scores.
	EngineTypes = hashLabels(typeLabels)
	// IssuerRole is the role in AttestationRegistry that may sign attestations.
	IssuerRole = Label("ISSUER_ROLE")
)

// Label returns the hash that stands for a name on the chain.
func Label(name string) common.Hash { return crypto.Keccak256Hash([]byte(name)) }

func hashLabels(names []string) []common.Hash {
	hashes := make([]common.Hash, len(names))
	for i, name := range names {
		hashes[i] = Label(name)
	}
	return hashes
}

// ParseLabel reads a label, or the 32 bytes that stand for one. Text that
// starts with 0x is never a label, so a hash that was cut short is refused
// instead of hashed again.
func ParseLabel(text string) (common.Hash, error) {
	text = field.Trim(text)
	hash, err := field.ParseHash(text)
	if _, prefixed := field.CutHexPrefix(text); prefixed || err == nil {
		return hash, err
	}
	if text == "" {
		return common.Hash{}, errors.New("is empty: write a label such as KYB_PASS, or 32 bytes of hex")
	}
	if strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsPrint(r) || r == unicode.ReplacementChar }) {
		return common.Hash{}, field.Refuse(text, "has an invisible or damaged character: type the label again")
	}
	return Label(text), nil
}

// LabelName returns the name of one of the engine's types, reasons or models,
// and any other hash in hex. ParseLabel reverses it.
func LabelName(hash common.Hash) string {
	if i := slices.Index(engineHashes, hash); i >= 0 {
		return engineLabels[i]
	}
	return hash.Hex()
}

// HashList returns keccak256(abi.encode(list)), the rule for a profile's
// reasons and evidence. Order matters.
func HashList(list []common.Hash) common.Hash {
	const offsetOfList = uint64(common.HashLength)
	words := []eip712.Value{eip712.Uint(offsetOfList), eip712.Uint(uint64(len(list)))}
	for _, item := range list {
		words = append(words, eip712.Bytes32(item))
	}
	return eip712.Hash(words...)
}
