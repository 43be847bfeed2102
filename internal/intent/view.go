package intent

import (
	"time"

	"github.com/ethereum/go-ethereum/common"
)

// View is an intent as users see it. It holds no signature.
type View struct {
	ID   ID   `json:"id"`
	Kind Kind `json:"kind"`
	Status
	TraceID   string      `json:"traceId"`
	Subject   string      `json:"subject,omitempty"`
	ObjectID  common.Hash `json:"tradeId,omitzero"`
	Reference string      `json:"reference,omitempty"`
	TxHash    common.Hash `json:"txHash,omitzero"`
	Block     uint64      `json:"block,omitempty"`
	Reverts   int         `json:"reverts,omitempty"`
	Result    Result      `json:"result,omitempty"`
	Reviews   []Review    `json:"reviews,omitempty"`
	CreatedAt time.Time   `json:"createdAt"`
	UpdatedAt time.Time   `json:"updatedAt"`

	EnvelopeTraceID string `json:"envelopeTraceId,omitempty"`
}

// View returns the intent's public form.
func (in *Intent) View() View {
	view := View{
		ID: in.ID, Kind: in.Kind, Status: in.Status, TraceID: in.Trace(),
		Subject: in.Subject, ObjectID: in.ObjectID, Reference: in.Reference, Reverts: in.Reverts, Result: in.Result, Reviews: in.Reviews,
		CreatedAt: in.CreatedAt, UpdatedAt: in.UpdatedAt, EnvelopeTraceID: in.EnvelopeTraceID,
	}
	if in.State == Sent || in.State.Landed() {
		view.TxHash = in.TxHash
	}
	if in.State.Landed() {
		view.Block, _ = in.SettledAt()
	}
	return view
}

// WithoutReviews returns the view without reviewers' names and words, which may name a payer.
func (v View) WithoutReviews() View {
	if v.Reviews = nil; v.Code == CodeRejected || v.Code == CodeCancelled {
		v.Reason = ""
	}
	return v
}
