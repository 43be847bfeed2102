package flow

import (
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

// CodeWrongState refuses a review that the intent's state does not allow.
const CodeWrongState intent.Code = "WRONG_STATE"

// Withdraw applies a person's rejection or cancellation. What is in a live
// transaction can be neither, and what has been signed cannot be cancelled: a
// signature may land whatever we record.
func Withdraw(tx store.Tx, ledger *intent.Ledger, in *intent.Intent, review intent.Review) error {
	switch {
	case review.Action == intent.Approve:
		return Refuse(Conflict, CodeWrongState, "the intent is %s, with nothing to approve", in.State)
	case review.Action == intent.Reopen, review.Action == intent.Escalate:
		return Refuse(Conflict, CodeWrongState, "%s is for payments, and this intent is of kind %s", review.Action, in.Kind)
	case !in.State.Open() || in.State == intent.Sent:
		return Refuse(Conflict, CodeWrongState, "the intent is %s; it is too late to %s it", in.State, review.Action)
	case review.Action == intent.Cancel && in.Signed():
		return Refuse(Conflict, "ALREADY_SIGNED", "the intent has been signed, so it cannot be cancelled; reject it instead")
	}
	status := intent.Rejected.Because(intent.CodeRejected, "%s", review.Reason)
	if review.Action == intent.Cancel {
		status = intent.Cancelled.Because(intent.CodeCancelled, "%s", review.Reason)
	}
	in.Reviews = append(in.Reviews, review)
	ledger.Move(tx, in, status)
	return nil
}
