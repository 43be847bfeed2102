package audit

import (
	"time"

	"github.com/sigrelay/sigrelay/internal/protocol/ope"
	"github.com/sigrelay/sigrelay/internal/store"
)

// minEnvelopeAge keeps an envelope's record until long after it has become too old to accept,
// in case the clock is set back.
const minEnvelopeAge = ope.MaxSkew + time.Hour

// Forget deletes the trace of an intent that is being deleted. A trace that an
// envelope started may serve other intents too, and is left to Prune.
func Forget(tx store.Tx, traceID string) {
	if envelopeCount(tx, traceID) > 0 {
		return
	}
	for key := range tx.Scan(receipts, traceRange(traceID)) {
		disclosures.Delete(tx, key)
		tx.Delete(receipts, key)
	}
}

// Prune forgets up to limit envelopes that were sent before a time and whose
// intent, if they made one, is no longer kept. A trace goes with the last of
// its envelopes. Prune returns how many it forgot.
func (t *Trail) Prune(tx store.Tx, before time.Time, limit int, kept func(tx store.Tx, intentID string) bool) int {
	end := min(unixSeconds(before), unixSeconds(t.now().Add(-minEnvelopeAge)))
	forgotten := 0
	for key, seen := range envelopes.Scan(tx, store.Range{To: store.Number(end)}) {
		if forgotten == limit {
			break
		}
		if seen.IntentID != "" && kept(tx, seen.IntentID) {
			continue
		}
		envelopes.Delete(tx, key)
		forgotten++
		if left := envelopeCount(tx, seen.TraceID) - 1; left > 0 {
			envelopeCounts.Put(tx, traceKey(seen.TraceID), left)
			continue
		}
		envelopeCounts.Delete(tx, traceKey(seen.TraceID))
		Forget(tx, seen.TraceID)
	}
	return forgotten
}
