package flow

import (
	"encoding/json"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

// Reviewer takes people's decisions on a flow's intents.
type Reviewer interface {
	Review(store.Tx, *intent.Intent, intent.Review) error
	// ReviewDetails describes an intent to one reviewer, from the store alone.
	ReviewDetails(tx store.Tx, in *intent.Intent, reviewer string) ReviewDetails
	// Deadline returns the chain time by which an intent needs its decision, if there is one.
	Deadline(store.Tx, *intent.Intent) (deadline uint64, ok bool)
}

// ReviewDetails is what a reviewer needs to know of an intent.
type ReviewDetails struct {
	Choices
	// Facts is a JSON object in the flow's own form, or empty.
	Facts json.RawMessage
}

// Choices says which decisions would be taken from one reviewer now.
type Choices struct {
	Approvable bool `json:"approvable"`
	// NeedsResign says whether an approval must carry resign.
	NeedsResign bool `json:"needsResign"`
	Escalatable bool `json:"escalatable"`
	Reopenable  bool `json:"reopenable"`
	// RejectWarning says what rejecting or cancelling the intent would cost.
	RejectWarning string `json:"rejectWarning,omitempty"`
}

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
