package pricing

import (
	"cmp"
	"context"
	"encoding/json"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/proof"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/relayer"
)

// cancelNotes is what the flow remembers of a cancelled signal.
type cancelNotes struct {
	// RefusedSince is the block since which the registry has refused its signature, or 0.
	RefusedSince uint64 `json:"refusedSince,omitempty"`
}

// decideCancelling is for a cancelled signal that none of our transactions has published. Its signature never
// expires and anyone may submit it, so the signal ends only once the registry has refused it since a final block.
// Replaced is set if we know why it would: a newer signal was sent, or the registry trusts another key.
func (f *Flow) decideCancelling(ctx context.Context, in *intent.Intent, replaced bool, at relayer.Moment) (relayer.Decision, error) {
	revert, err := f.refusal(ctx, in.LastAttempt(), at)
	if err != nil {
		return relayer.Decision{}, err
	}
	var notes cancelNotes
	if revert != nil {
		_ = json.Unmarshal(in.Notes, &notes) // Without notes, the count starts now.
		notes.RefusedSince = cmp.Or(notes.RefusedSince, at.Head.Number)
	}
	switch {
	case revert != nil && !replaced && !in.LastAttempt().Waived:
		return f.Decide(in, proof.Unknown.Because("the registry now refuses it, perhaps because somebody else has submitted it (%v)", revert)), nil
	case revert != nil && notes.RefusedSince <= at.Final.Number:
		return f.FinishCancel(in, ""), nil
	}
	decision := f.FinishCancel(in, "anyone who saw its signature can submit it until a newer signal of its portfolio is final")
	leaveLane := decision.Save
	decision.Save = func(tx store.Tx, in *intent.Intent) {
		leaveLane(tx, in)
		in.Notes = intent.Encode(tx, notes)
	}
	return decision, nil
}
