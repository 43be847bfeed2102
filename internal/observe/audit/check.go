package audit

import (
	"fmt"
	"maps"
	"slices"

	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/protocol/ope"
	"github.com/sigrelay/sigrelay/internal/store"
)

// Check verifies every trace as an auditor would, and compares the reviews and the recorded
// envelopes with the traces. It costs one signature check for each receipt.
func Check(tx store.Tx) []error {
	var problems []error
	keys := KeysIn(tx)
	checked := ""
	for key := range tx.Scan(receipts, store.Range{}) {
		traceID := traceIDOf(key[:max(len(key)-numberSize, 0)])
		if !ope.ValidTraceID(traceID) {
			problems = append(problems, fmt.Errorf("audit: the receipt at %x has no trace id", key))
			continue
		}
		if traceID == checked {
			continue
		}
		checked = traceID
		if err := checkTrace(tx, traceID, keys); err != nil {
			problems = append(problems, fmt.Errorf("audit: trace %s: %w", traceID, err))
		}
	}
	for key := range disclosures.Scan(tx, store.Range{}) {
		if tx.Get(receipts, key) == nil {
			problems = append(problems, fmt.Errorf("audit: the review at %x has no receipt", key))
		}
	}
	return append(problems, checkEnvelopes(tx)...)
}

func checkTrace(tx store.Tx, traceID string, keys ope.KeySet) error {
	chain, err := readChain(tx, traceID)
	if err != nil {
		return err
	}
	if err := ope.VerifyChain(traceID, chain.Value(), keys); err != nil {
		return err
	}
	for _, receipt := range chain {
		var want canon.Value
		if disclosure, found := disclosures.Get(tx, receiptKey(traceID, receipt.Hop)); found {
			want = canon.String(disclosure.CID().String())
		}
		if receipt.Policy["review"] != want {
			return fmt.Errorf("receipt %d: the stored review is not the one that it records", receipt.Hop)
		}
	}
	return nil
}

func checkEnvelopes(tx store.Tx) []error {
	surplus := map[string]int{} // Recorded envelopes less the stored count, by trace.
	for _, seen := range envelopes.Scan(tx, store.Range{}) {
		surplus[seen.TraceID]++
	}
	for key, count := range envelopeCounts.Scan(tx, store.Range{}) {
		surplus[traceIDOf(key)] -= count
	}
	var problems []error
	for _, traceID := range slices.Sorted(maps.Keys(surplus)) {
		if surplus[traceID] != 0 {
			problems = append(problems, fmt.Errorf("audit: trace %s: its count of envelopes is off by %d", traceID, surplus[traceID]))
		}
		if tx.Get(receipts, receiptKey(traceID, 0)) == nil {
			problems = append(problems, fmt.Errorf("audit: trace %s: it has envelopes but no first receipt", traceID))
		}
	}
	return problems
}
