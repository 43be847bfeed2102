package scores

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/store"
)

// records is keyed by recordKey.
const records store.Table[record] = "scores.records"

// Bucket holds the scores. They go by a transaction's hash, so all chains share them.
const Bucket = store.Bucket(records)

// assessment is a score as it was submitted.
type assessment struct {
	TxHash     string `json:"tx_hash"`
	Score      string `json:"score"`
	ModelID    string `json:"model_id"`
	IngestedAt int64  `json:"ingested_at"`
	Source     string `json:"source"`
}

// record is a transaction's last score, and the highest risk it ever had.
type record struct {
	assessment
	HighestRisk uint8 `json:"highest_risk"`
}

// recordKey is a hash's bytes and its number of digits, which may be odd. Hashes are random,
// so a commit rewrites a B-tree path for each; short keys keep the tree shallow.
func recordKey(txHash string) []byte {
	digits := strings.TrimPrefix(strings.ToLower(txHash), "0x")
	return append(common.FromHex(digits), byte(len(digits))) //nolint:gosec // A hash has at most 64 digits.
}

// RiskIn returns the highest score ever stored for a transaction, times 100
// and rounded up; 0 if it has none. A later, lower score never lowers it.
func RiskIn(tx store.Tx, txHash common.Hash) uint8 {
	stored, _ := records.Get(tx, recordKey(txHash.Hex()))
	return stored.HighestRisk
}

func (s *Service) put(tx store.Tx, score assessment, risk uint8) error {
	key := recordKey(score.TxHash)
	earlier, _ := records.Get(tx, key)
	records.Put(tx, key, record{assessment: score, HighestRisk: max(risk, earlier.HighestRisk)})
	if hash, whole := fullHash(score.TxHash); whole && risk > earlier.HighestRisk && s.options.OnRisk != nil {
		return s.options.OnRisk(tx, hash, risk)
	}
	return nil
}

// fullHash refuses the shorter hashes that the protocol allows. They name no
// Ethereum transaction, and padding one must not make it do so.
func fullHash(text string) (common.Hash, bool) {
	var hash common.Hash
	err := hash.UnmarshalText([]byte(text))
	return hash, err == nil
}

// Check reports the stored scores that are not valid or not in their place.
func Check(tx store.Tx) []error {
	var problems []error
	for key, stored := range records.Scan(tx, store.Range{}) {
		risk, problem := riskOf(stored.Score)
		switch {
		case !bytes.Equal(key, recordKey(stored.TxHash)):
			problem = fmt.Sprintf("it is filed under the wrong key, %x", key)
		case problem == "" && (stored.HighestRisk < risk || stored.HighestRisk > 100):
			problem = fmt.Sprintf("its highest risk of %d does not fit its score of %s", stored.HighestRisk, stored.Score)
		}
		if problem != "" {
			problems = append(problems, fmt.Errorf("scores: %s: %s", stored.TxHash, problem))
		}
	}
	return problems
}
