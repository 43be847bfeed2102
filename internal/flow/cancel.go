package flow

import (
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/relayer"
)

// A cancelling intent is looked at again after a tenth of the time that it has waited, within these bounds.
const soonestCancelCheck, latestCancelCheck = time.Second, 5 * time.Minute

// WasSent reports whether an intent is on its way to the chain, and has been in a transaction. A restored
// one may have been in others, which no cancellation could take it out of.
func WasSent(in *intent.Intent) bool {
	return in.State.InLane() && in.TxHash != common.Hash{} && !in.Restored
}

// FinishCancel decides on a cancelling intent whose calls have had no effect, and whose plain call can no
// longer be mined. Usable says how a signature of it could still land, and is empty if none can.
func (p Parts) FinishCancel(in *intent.Intent, usable string) relayer.Decision {
	var asked intent.Review
	for _, review := range in.Reviews {
		if review.Action == intent.Cancel {
			asked = review
		}
	}
	if usable == "" {
		return relayer.Decision{Status: intent.Cancelled.Because(intent.CodeCancelled, "%s", asked.Reason)}
	}
	now := p.Ledger.Now()
	return relayer.Decision{
		Status:  intent.Queued.Because(intent.CodeCancelling, "the daemon no longer sends it, but %s", usable),
		RetryAt: now.Add(min(max(now.Sub(asked.At)/10, soonestCancelCheck), latestCancelCheck)),
		// The next intent may use up its contract nonce.
		Save: func(_ store.Tx, in *intent.Intent) { in.Lane, in.Failures = in.OwnLane(), 0 },
	}
}
