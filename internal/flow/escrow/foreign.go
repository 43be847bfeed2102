package escrow

import (
	"fmt"

	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

// AlertForeignSignature tells that the escrow took an attestation by our key which this store never signed.
const AlertForeignSignature flow.AlertName = "foreign_signature"

// alertIfForeign raises that alert for a release. It must run before [noteRelease], whose record
// is never pruned, and so keeps a reorg or a rewind from raising it again.
func (f *Flow) alertIfForeign(tx store.Tx, event *bindings.UwuEscrowReleased, log *types.Log) {
	if !intent.InCustody(tx, event.Oracle, log.BlockNumber) || f.knowsRelease(tx, event) {
		return
	}
	f.Alert(tx, flow.Alert{Name: AlertForeignSignature, About: fmt.Sprintf("%#x", event.TradeId), Message: fmt.Sprintf(
		"transaction %s released trade %#x with an attestation by our key %s that this store never signed. Somebody else has the key, "+
			"unless the store was restored from a backup that is older than the signature", log.TxHash, event.TradeId, event.Oracle)})
}

// knowsRelease reports whether a release was seen before, or its attestation is one that we signed or were given.
func (f *Flow) knowsRelease(tx store.Tx, event *bindings.UwuEscrowReleased) bool {
	for range intent.WithEffect(tx, event.AttestationHash) {
		return true
	}
	for p := range paymentsOf(tx, event.TradeId) {
		for _, given := range []*signed{p.Relayed, p.notes.Renewed} {
			if given != nil && f.digestOf(given) == event.AttestationHash {
				return true
			}
		}
	}
	for _, u := range evidence.Scan(tx, store.Prefix(store.Key(event.EvidenceHash[:], event.TradeId[:]))) {
		outcome, _ := intent.Lookup(tx, u.Intent)
		if u.TradeID == event.TradeId && (u.onChain() || outcome.Result.Hash(resultHash) == event.AttestationHash) {
			return true
		}
	}
	return false
}
