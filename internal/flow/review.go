package flow

import (
	"encoding/json"
	"slices"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

// Reviewer takes people's decisions on a flow's intents.
type Reviewer interface {
	Review(store.Tx, *intent.Intent, intent.Review) error
	// ReviewDetails describes an intent to one reviewer, from the store alone.
	ReviewDetails(tx store.Tx, in *intent.Intent, reviewer string) ReviewDetails
}

// ReviewDetails is what a reviewer needs to know of an intent.
type ReviewDetails struct {
	Choices
	// Facts is a JSON object in the flow's own form, or empty.
	Facts json.RawMessage
	// Hold, if set, is why a held intent is held as of now. An approval goes by that, and the stored status may lag.
	Hold intent.Status
}

// Choices says which decisions would be taken from one reviewer now.
type Choices = client.Choices

// CodeWrongState refuses a review that the intent's state does not allow.
const CodeWrongState intent.Code = "WRONG_STATE"

const codeAlreadySigned intent.Code = "ALREADY_SIGNED"

// ErrAlreadySigned refuses to cancel an intent whose signature could still be used.
var ErrAlreadySigned = Refuse(Conflict, codeAlreadySigned, "the intent has been signed, so it cannot be cancelled; reject it instead")

// MayWithdraw says why a rejection or a cancellation is refused. What is in a live transaction can
// be neither, and what has been signed cannot be cancelled: a signature may land whatever we record.
func MayWithdraw(in *intent.Intent, action intent.ReviewAction) error {
	switch {
	case action == intent.Approve:
		return Refuse(Conflict, CodeWrongState, "the intent is %s, with nothing to approve", in.State)
	case action == intent.Reopen, action == intent.Escalate:
		return Refuse(Conflict, CodeWrongState, "%s is for payments, and this intent is of kind %s", action, in.Kind)
	case !in.State.Open() || in.State == intent.Sent:
		return Refuse(Conflict, CodeWrongState, "the intent is %s; it is too late to %s it", in.State, action)
	case action == intent.Cancel && in.Signed():
		return ErrAlreadySigned
	case action == intent.Cancel && in.Restored:
		return Refuse(Conflict, codeAlreadySigned, "the intent may have been signed since the backup, so it cannot be cancelled; reject it instead")
	}
	return nil
}

// Withdrawals returns the choices that [Withdraw] gives.
func Withdrawals(in *intent.Intent) Choices {
	return Choices{Rejectable: MayWithdraw(in, intent.Reject) == nil, Cancellable: MayWithdraw(in, intent.Cancel) == nil}
}

// Withdraw applies a person's rejection or cancellation.
func Withdraw(tx store.Tx, ledger *intent.Ledger, in *intent.Intent, review intent.Review) error {
	if err := MayWithdraw(in, review.Action); err != nil {
		return err
	}
	status := intent.Rejected.Because(intent.CodeRejected, "%s", review.Reason)
	if review.Action == intent.Cancel {
		status = intent.Cancelled.Because(intent.CodeCancelled, "%s", review.Reason)
	}
	in.Reviews = append(in.Reviews, review)
	ledger.Move(tx, in, status)
	return nil
}

// Resender is the [Reviewer] of a flow whose intents are held only when it is not known whether they may be sent.
type Resender struct {
	Ledger *intent.Ledger
	// Waive, if set, is told that a person has said that no earlier call counts.
	Waive func(store.Tx, *intent.Intent) error
	// CancelsSent is set if the flow's Prepare ends a cancelling intent with [Parts.FinishCancel].
	CancelsSent bool
}

// CodeResignRequired refuses an approval that would sign or send again, and does not say so.
const CodeResignRequired intent.Code = "RESIGN_REQUIRED"

// Review implements [Reviewer]. Approving a restored intent waives nothing that the chain can show.
func (r Resender) Review(tx store.Tx, in *intent.Intent, review intent.Review) error {
	if r.CancelsSent && review.Action == intent.Cancel && WasSent(in) {
		in.Reviews, in.Cancelling = append(in.Reviews, review), true
		r.Ledger.Restate(tx, in, in.State.Status()) // The relayer takes it out of its transaction.
		return nil
	}
	if review.Action != intent.Approve || in.State != intent.Held {
		return Withdraw(tx, r.Ledger, in, review)
	}
	if in.Probable && in.Code != intent.CodeRestored && (!review.Resign || review.Reason == "") {
		return Refuse(Conflict, CodeResignRequired, "its call succeeded: to make it a second time, approve with resign and a reason")
	}
	if in.Code != intent.CodeRestored {
		for i := range in.Attempts {
			in.Attempts[i].Waived = true
		}
		in.WaivedTxs = append(slices.Clone(in.EarlierTxs), in.TxHash)
		in.Failures, in.Reverts, in.WasFinal, in.Probable = 0, 0, false, false
		if r.Waive != nil {
			if err := r.Waive(tx, in); err != nil {
				return err
			}
		}
	}
	in.Reviews, in.Restored = append(in.Reviews, review), false
	if in.ProvedByReceipt() { // It waits for its block to be final, since a reorg could let the first transaction succeed too.
		r.Ledger.Restate(tx, in, intent.Queued.Status())
	} else {
		r.Ledger.Move(tx, in, intent.Queued.Status())
	}
	return nil
}

// ReviewDetails implements [Reviewer].
func (r Resender) ReviewDetails(_ store.Tx, in *intent.Intent, _ string) ReviewDetails {
	choices := Withdrawals(in)
	choices.Approvable = in.State == intent.Held
	choices.NeedsResign = choices.Approvable && in.Probable && in.Code != intent.CodeRestored
	choices.Cancellable = (choices.Cancellable || r.CancelsSent && WasSent(in)) && !in.Cancelling
	return ReviewDetails{Choices: choices}
}
