// Package intent is the record of what must become true on the chain.
//
// An [Intent] is created by a flow, carried by the relayer and ended by the
// chain or a person. The [Ledger] stores it and keeps every index in step, in
// the caller's transaction.
//
// A status set because of a block ([Ledger.Settle], [Ledger.Land]) is undone if a reorg removes that
// block; any other ([Ledger.Move]) stays. An effect on the chain overrides both: whatever an intent's
// state, if one of its signatures lands, it is mined.
package intent

import (
	"encoding/json"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/google/uuid"

	"github.com/sigrelay/sigrelay/internal/store"
)

// ID names an intent. IDs sort in the order the intents were accepted.
type ID = uuid.UUID

// Kind says which job an intent belongs to, and so what its request holds.
type Kind string

// CustomPrefix starts the kind of every flow that an embedding program adds.
const CustomPrefix = "custom:"

// UnknownCode is the code for an outcome that cannot be told. Custom flows were released with their own name for it.
func (k Kind) UnknownCode() Code {
	if strings.HasPrefix(string(k), CustomPrefix) {
		return CodeEffectUnknown
	}
	return CodeOutcomeUnknown
}

// Lane names the contract nonce that an intent needs. A lane's intents reach
// the chain in order.
type Lane string

// Intent is one thing that must become true on the chain.
type Intent struct {
	// Revision grows with every save, so a stale copy can be told. It comes first
	// in the record, where [Unchanged] finds it.
	Revision uint64 `json:"revision"`
	ID       ID     `json:"id"`
	Draft
	Origin
	Status

	// Attempts holds every signature that may still land, oldest first.
	Attempts []Attempt `json:"attempts,omitempty"`
	// AccountNonce is the account nonce that last carried the intent.
	AccountNonce AccountNonce `json:"slot,omitzero"`
	// TxHash is the transaction that last carried it, or the one that landed it.
	TxHash common.Hash `json:"txHash,omitzero"`
	// EarlierTxs are the last few that carried it before, and were replaced or reverted.
	EarlierTxs []common.Hash `json:"earlierTxs,omitempty"`
	// BlockHash and LogIndex complete its [Evidence] while it is landed. LogIndex is nil if our own
	// receipt is the proof. What earlier formats landed has neither.
	BlockHash common.Hash `json:"blockHash,omitzero"`
	LogIndex  *uint       `json:"logIndex,omitempty"`
	// Lead is the intent whose evidence it shares while it is landed. See [Ledger.LandWith].
	Lead ID `json:"lead,omitzero"`
	// MinedAt is when TxHash was first seen to land it.
	MinedAt time.Time `json:"minedAt,omitzero"`
	// Fee is its share of what our transaction paid to land it, in wei. See [Ledger.Book].
	Fee *big.Int `json:"fee,omitempty"`
	// Failures counts the failed tries; RetryAt spaces them out.
	Failures int       `json:"failures,omitempty"`
	RetryAt  time.Time `json:"retryAt,omitzero"`
	// Stalled is set while it waits after a long run of failures. See [Ledger.Stall].
	Stalled bool `json:"stalled,omitempty"`
	// Reverts counts the transactions that were mined and paid for without landing it.
	Reverts int `json:"reverts,omitempty"`
	// Voided counts the self-transfers that took its nonce because the node would not take its call.
	Voided int `json:"voided,omitempty"`
	// Cancelling is set once a person has cancelled it after it was sent. It is never sent again, and
	// stays open for as long as it could still land.
	Cancelling bool `json:"cancelling,omitempty"`

	Result  Result   `json:"result,omitempty"`
	Reviews []Review `json:"reviews,omitempty"`
	// UndoLog are the changes that a reorg would undo, oldest first.
	UndoLog []UndoRecord `json:"turns,omitempty"`
	// WasFinal is set on an isolated intent that a rewind has opened again.
	WasFinal bool `json:"wasFinal,omitempty"`
	// Restored is set on one that was open in a restored store. It is not sent until a person approves it.
	Restored bool `json:"restored,omitempty"`
	// Probable is set while it is held although its call is known to have succeeded.
	Probable bool `json:"probable,omitempty"`
	// WaivedTxs carried it before a person said that it has had no effect.
	WaivedTxs []common.Hash `json:"waivedTxs,omitempty"`
	// Retired is set once its contract has been replaced. It is never open again.
	Retired bool `json:"retired,omitempty"`

	CreatedAt time.Time `json:"createdAt"`
	UpdatedAt time.Time `json:"updatedAt"`

	stored indexEntries
	// chainID is that of the store's part which holds it.
	chainID uint64
}

// OwnLane is where a cancelling intent holds up no other.
func (in *Intent) OwnLane() Lane { return Lane("cancelling/" + in.ID.String()) }

// Draft is what a flow says about a new intent.
type Draft struct {
	Kind Kind `json:"kind"`
	Lane Lane `json:"lane"`
	// Subject or ObjectID is what people look the intent up by. An object is a
	// contract's record; its name in JSON is that of the first flow to have one.
	Subject  string      `json:"subject,omitempty"`
	ObjectID common.Hash `json:"tradeId,omitzero"`
	// Reference is the caller's own name for the request. No receipt holds it.
	Reference string `json:"reference,omitempty"`
	// ExternalID is the same for an action, whose Reference is its name.
	ExternalID string `json:"externalId,omitempty"`
	// Cause says what made the daemon ask by itself, if a caller could have too.
	Cause string `json:"cause,omitempty"`
	// Fingerprint is set if the request brings a signature. See [Repeats].
	Fingerprint Fingerprint `json:"fingerprint,omitempty"`
	// From is the account that must send the call, if the contract cares.
	From common.Address `json:"from,omitzero"`
	// Urgent intents go first, and the daily budget never stops them.
	Urgent bool `json:"urgent,omitempty"`
	// Isolated intents share a transaction only with each other: their contracts are not ours to trust.
	Isolated bool `json:"isolated,omitempty"`
	// Request is the checked request, in the flow's own form.
	Request json.RawMessage `json:"request"`
	// Given keeps, for people, what the caller wrote and Request has only a hash of. No receipt holds it.
	Given map[string]string `json:"given,omitempty"`
	// Notes is what the flow remembers besides. Unlike the request, it may change.
	Notes json.RawMessage `json:"notes,omitempty"`
}

// Origin says where an intent came from. It is zero for the daemon's own.
type Origin struct {
	TraceID    string `json:"traceId,omitempty"`
	RequestCID string `json:"requestCid,omitempty"`
	// Token names the API token that asked, if that may read no other intents.
	Token string `json:"token,omitempty"`
	// EnvelopeTraceID is the trace of the envelope that asked, if the intent does not share it.
	EnvelopeTraceID string `json:"envelopeTraceId,omitempty"`
}

// AccountNonce is one nonce of one sending account.
type AccountNonce struct {
	Sender common.Address `json:"sender"`
	Nonce  uint64         `json:"nonce"`
}

// Result is what a mined intent produced, under names of its flow's choosing.
type Result map[string]string

// HashResult returns a result of one value, or none if that is zero.
func HashResult(name string, value common.Hash) Result {
	if value == (common.Hash{}) {
		return nil
	}
	return Result{name: value.Hex()}
}

// Hash returns one value as 32 bytes, or zero.
func (r Result) Hash(name string) common.Hash { return common.HexToHash(r[name]) }

// Review is a person's decision about an intent.
type Review struct {
	Action ReviewAction `json:"action"`
	By     string       `json:"by"`
	Reason string       `json:"reason,omitempty"`
	Resign bool         `json:"resign,omitempty"`
	// Total is the sum, in paisa, of the payments that an approval accepts together.
	Total string    `json:"total,omitempty"`
	At    time.Time `json:"at"`
}

// ReviewAction is what a reviewer can do.
type ReviewAction string

// The reviewer's actions.
const (
	Approve ReviewAction = "approve"
	Reject  ReviewAction = "reject"
	Cancel  ReviewAction = "cancel"
	// Reopen undoes a rejection or a cancellation.
	Reopen ReviewAction = "reopen"
	// Escalate hands a held intent's case to an arbiter.
	Escalate ReviewAction = "escalate"
)

// UndoRecord is a change of status that a block caused, and that a reorg of that block undoes.
type UndoRecord struct {
	Block  uint64 `json:"block"`
	Before Status `json:"before"`
}

// Trace returns the id of the intent's audit trail.
func (in *Intent) Trace() string {
	if in.TraceID != "" {
		return in.TraceID
	}
	return in.ID.String()
}

// maxEarlierTxs bounds the record of an intent whose transaction is replaced for days.
const maxEarlierTxs = 16

// SetTx notes the transaction that now carries the intent, or has landed it.
func (in *Intent) SetTx(hash common.Hash) {
	if hash == in.TxHash {
		return
	}
	earlier := slices.DeleteFunc(append(slices.Clone(in.EarlierTxs), in.TxHash), func(h common.Hash) bool { return h == hash || h == common.Hash{} })
	in.TxHash, in.EarlierTxs, in.MinedAt = hash, earlier[max(0, len(earlier)-maxEarlierTxs):], time.Time{}
}

// CarriedBy reports whether a transaction is one of the last few that carried the intent.
func (in *Intent) CarriedBy(hash common.Hash) bool {
	return hash == in.TxHash || slices.Contains(in.EarlierTxs, hash)
}

// ProvedByReceipt reports whether only the transaction that carried the call can prove it.
func (in *Intent) ProvedByReceipt() bool { return in.LastAttempt().Effect == common.Hash{} }

// Date is the intent's place in the books: when it was mined or, until then, accepted. A fee so
// belongs to the month in which it was paid.
func (in *Intent) Date() time.Time {
	if in.State.Landed() && !in.MinedAt.IsZero() {
		return in.MinedAt
	}
	return in.CreatedAt
}

// Signed reports whether any call for the intent may have left the process.
func (in *Intent) Signed() bool { return len(in.Attempts) > 0 }

// LastAttempt returns the newest attempt, or the zero one.
func (in *Intent) LastAttempt() Attempt {
	if !in.Signed() {
		return Attempt{}
	}
	return in.Attempts[len(in.Attempts)-1]
}

// SettledAt returns the block that caused the intent's status, if any.
func (in *Intent) SettledAt() (block uint64, ok bool) {
	if len(in.UndoLog) == 0 {
		return 0, false
	}
	return in.UndoLog[len(in.UndoLog)-1].Block, true
}

// Encode turns a flow's request into a [Draft.Request].
func Encode[R any](tx store.Tx, request R) json.RawMessage {
	raw, err := json.Marshal(request)
	if err != nil {
		tx.Fail(fmt.Errorf("intent: encode request: %w", err))
	}
	return raw
}

// Decode returns an intent's request in its flow's form.
func Decode[R any](in *Intent) (R, error) {
	var request R
	if err := json.Unmarshal(in.Request, &request); err != nil {
		return request, fmt.Errorf("intent %s: damaged request: %w", in.ID, err)
	}
	return request, nil
}

// DecodeIn is [Decode] inside a transaction, which a damaged request fails.
func DecodeIn[R any](tx store.Tx, in *Intent) R {
	request, err := Decode[R](in)
	if err != nil {
		tx.Fail(err)
	}
	return request
}
