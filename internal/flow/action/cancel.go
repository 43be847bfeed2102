package action

import (
	"fmt"

	"github.com/sigrelay/sigrelay/internal/proof"
	"github.com/sigrelay/sigrelay/relayer"
)

// decideCancelling is for a cancelled action whose calls have had no effect so far.
func (f *Flow) decideCancelling(t turn, outcome proof.Outcome) relayer.Decision {
	switch usable := outcome.Usable(t.in.Attempts, t.at.Final); {
	case !t.recipe.Signed:
	case usable != nil && usable.ValidUntil == 0:
		return f.FinishCancel(t.in, "anyone who saw its signature can use it until another message takes its nonce")
	case usable != nil:
		return f.FinishCancel(t.in, fmt.Sprintf("anyone who saw its signature can use it until a block later than %d, by the chain's clock, is final", usable.ValidUntil))
	case t.recipe.Nonce == nil && t.recipe.Proof == nil && !t.in.LastAttempt().Waived:
		return f.Decide(t.in, proof.Unknown.Because("its signature has expired, and neither a nonce nor an event shows whether somebody used it"))
	}
	return f.FinishCancel(t.in, "")
}
