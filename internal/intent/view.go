package intent

import (
	"fmt"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/base/units"
	"github.com/sigrelay/sigrelay/internal/store"
)

// View is an intent as users see it. It holds no signature.
type View struct {
	ID      ID     `json:"id"`
	ChainID uint64 `json:"chainId"`
	Kind    Kind   `json:"kind"`
	Summary
	Status
	TraceID    string      `json:"traceId"`
	Subject    string      `json:"subject,omitempty"`
	ObjectID   common.Hash `json:"tradeId,omitzero"`
	Reference  string      `json:"reference,omitempty"`
	ExternalID string      `json:"externalId,omitempty"`
	Cause      string      `json:"cause,omitempty"`
	TxHash     common.Hash `json:"txHash,omitzero"`
	Block      uint64      `json:"block,omitempty"`
	BlockHash  common.Hash `json:"blockHash,omitzero"`
	LogIndex   *uint       `json:"logIndex,omitempty"`
	Lead       ID          `json:"lead,omitzero"`
	MinedAt    time.Time   `json:"minedAt,omitzero"`
	// Fee is in the chain's coin.
	Fee       string    `json:"fee,omitempty"`
	Reverts   int       `json:"reverts,omitempty"`
	Result    Result    `json:"result,omitempty"`
	Reviews   []Review  `json:"reviews,omitempty"`
	CreatedAt time.Time `json:"createdAt"`
	UpdatedAt time.Time `json:"updatedAt"`

	EnvelopeTraceID string `json:"envelopeTraceId,omitempty"`
}

// Summary says what an intent asks for, in words and real units.
type Summary struct {
	Text string `json:"summary,omitempty"`
	// Details has the facts one by one, under names of its flow's choosing.
	Details map[string]string `json:"details,omitempty"`
}

// Summarizer describes an intent from the store alone.
type Summarizer func(store.Tx, *Intent) Summary

// Summaryf returns a summary with no details.
func Summaryf(format string, args ...any) Summary { return Summary{Text: fmt.Sprintf(format, args...)} }

// Set adds a detail, unless it is empty.
func (s *Summary) Set(name, value string) {
	if value == "" {
		return
	}
	if s.Details == nil {
		s.Details = map[string]string{}
	}
	s.Details[name] = value
}

// With returns the view with a summary.
func (v View) With(summary Summary) View {
	v.Summary = summary
	return v
}

// View returns the intent's public form, without the summary that only its flow can write.
func (in *Intent) View() View {
	view := View{
		ID: in.ID, ChainID: in.chainID, Kind: in.Kind, Status: in.Status, TraceID: in.Trace(),
		Subject: in.Subject, ObjectID: in.ObjectID, Reference: in.Reference, ExternalID: in.ExternalID, Cause: in.Cause,
		Reverts: in.Reverts, Result: in.Result, Reviews: in.Reviews,
		CreatedAt: in.CreatedAt, UpdatedAt: in.UpdatedAt, EnvelopeTraceID: in.EnvelopeTraceID,
	}
	if in.Cancelling && in.State.InLane() && in.Code == "" {
		view.Status = in.State.Because(CodeCancelling, "a person has cancelled it, but it may yet be mined")
	}
	if in.State == Sent || in.State.Landed() {
		view.TxHash = in.TxHash
	}
	if in.State.Landed() {
		view.Block, _ = in.SettledAt()
		view.BlockHash, view.LogIndex, view.Lead, view.MinedAt = in.BlockHash, in.LogIndex, in.Lead, in.MinedAt
	}
	if in.Fee != nil {
		view.Fee = units.Format(in.Fee, units.CoinDecimals)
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
