package intent

import "fmt"

// State is where an intent stands.
type State string

// The states of an intent.
const (
	Waiting    State = "waiting"
	Held       State = "held"
	Queued     State = "queued"
	Sent       State = "sent"
	Mined      State = "mined"
	Final      State = "final"
	Superseded State = "superseded"
	Rejected   State = "rejected"
	Cancelled  State = "cancelled"
)

// States lists every state, in the order of an intent's life.
var States = []State{Waiting, Held, Queued, Sent, Mined, Final, Superseded, Rejected, Cancelled}

// InLane reports whether the intent is on its way to the chain.
func (s State) InLane() bool { return s == Queued || s == Sent }

// Open reports whether the intent still wants something to happen.
func (s State) Open() bool { return s == Waiting || s == Held || s.InLane() }

// Landed reports whether the intent's effect is on the chain.
func (s State) Landed() bool { return s == Mined || s == Final }

// Code is a stable name for why an intent is in its state.
type Code string

// Codes that mean the same in every flow.
const (
	CodeNothingToDo Code = "NOTHING_TO_DO"
	CodeReplaced    Code = "REPLACED"
	CodeWouldRevert Code = "WOULD_REVERT"
	CodeNoFunds     Code = "INSUFFICIENT_FUNDS"
	CodeGasCap      Code = "GAS_CAP"
	CodeRejected    Code = "REJECTED_BY_REVIEWER"
	CodeCancelled   Code = "CANCELLED_BY_REVIEWER"
	CodeCancelling  Code = "CANCELLING"

	CodeContractReplaced Code = "CONTRACT_REPLACED"

	CodeNonceUsed      Code = "NONCE_USED"
	CodeCallFailed     Code = "CALL_FAILED"
	CodeEventAwaited   Code = "EVENT_AWAITED"
	CodeOutcomeUnknown Code = "OUTCOME_UNKNOWN"
	CodeEffectUnknown  Code = "EFFECT_UNKNOWN"
	CodeRestored       Code = "RESTORED"
)

// Status is a state and the reason for it.
type Status struct {
	State  State  `json:"state"`
	Code   Code   `json:"code,omitempty"`
	Reason string `json:"reason,omitempty"`
}

// Status returns the state with no reason.
func (s State) Status() Status { return Status{State: s} }

// Because returns the state with a reason.
func (s State) Because(code Code, format string, args ...any) Status {
	return Status{State: s, Code: code, Reason: fmt.Sprintf(format, args...)}
}
