package action

import (
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/store"
)

// reviewer takes people's decisions on actions.
type reviewer struct {
	actions *Flow
	flow.Resender
}

// beyondCancelling reports whether a brought signature waits. It can be used even if it has yet to be verified.
func beyondCancelling(tx store.Tx, in *intent.Intent) bool {
	return in.State.Open() && !flow.WasSent(in) && intent.DecodeIn[request](tx, in).Signature != nil
}

// ReviewDetails implements [flow.Reviewer].
func (r reviewer) ReviewDetails(tx store.Tx, in *intent.Intent, name string) flow.ReviewDetails {
	details := r.Resender.ReviewDetails(tx, in, name)
	details.Cancellable = details.Cancellable && !beyondCancelling(tx, in)
	return details
}

// Review implements [flow.Reviewer].
func (r reviewer) Review(tx store.Tx, in *intent.Intent, review intent.Review) error {
	if review.Action == intent.Cancel && beyondCancelling(tx, in) {
		return flow.ErrAlreadySigned
	}
	if review.Action != intent.Approve || in.State != intent.Held || in.Code != codeDailyLimit {
		return r.Resender.Review(tx, in, review)
	}
	j, err := r.actions.jobOf(tx, in)
	if a := r.actions.Named(j.Action); err == nil && a != nil {
		r.actions.addToDay(tx, a, j)
	}
	in.Reviews = append(in.Reviews, review)
	r.Ledger.Move(tx, in, intent.Queued.Status())
	return err
}

// waive draws another nonce for a message whose own is spent.
func (f *Flow) waive(tx store.Tx, in *intent.Intent) error {
	j, err := f.jobOf(tx, in)
	if err != nil {
		return err
	}
	if in.Notes = nil; !j.broughtSignature() && !j.recipe.Sequential {
		j.drawNonce()
		j.Message = canon.UTF8.Encode(j.recipe.Message.ToJSON(j.message))
		in.Request = intent.Encode(tx, j.request)
	}
	return nil
}
