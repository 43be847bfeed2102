package relayer

import (
	"fmt"
	"slices"

	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

// Check returns every way in which the journal and the intents disagree.
func Check(tx store.Tx) []error {
	var faults []error
	for _, e := range liveEntries.Scan(tx, store.Range{}) {
		var signed types.Transaction
		if signed.UnmarshalBinary(e.Raw) != nil || signed.Nonce() != e.Nonce || !slices.Contains(e.Versions, signed.Hash()) {
			faults = append(faults, fmt.Errorf("the journal's transaction for nonce %d of %s is damaged", e.Nonce, e.Sender))
		}
	}
	for in := range intent.InState(tx, intent.Sent) {
		if e, _ := liveEntries.Get(tx, nonceKey(in.AccountNonce)); !slices.Contains(e.Intents, in.ID) {
			faults = append(faults, fmt.Errorf("intent %s is sent, but no live transaction carries it", in.ID))
		}
	}
	for day, total := range spending.Scan(tx, store.Range{}) {
		if total.Sign() < 0 {
			faults = append(faults, fmt.Errorf("the spending of %s is negative", day))
		}
	}
	return faults
}
