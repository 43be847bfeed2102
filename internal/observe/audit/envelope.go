package audit

import (
	"context"
	"errors"
	"time"

	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/protocol/ope"
	"github.com/sigrelay/sigrelay/internal/store"
)

const (
	// envelopes records each accepted envelope, in the order of their own timestamps. It is
	// both the guard against replay and the index for retention.
	envelopes store.Table[seenEnvelope] = "audit.envelopes"
	// envelopeCounts has the number of recorded envelopes of each trace that has any.
	envelopeCounts store.Table[int] = "audit.envelope_counts"
)

type seenEnvelope struct {
	TraceID  string `json:"traceId"`
	IntentID string `json:"intentId,omitempty"`
}

var (
	// ErrReplay means that the envelope has been accepted before.
	ErrReplay = errors.New("this envelope has been accepted before: sign a new one, with a new ts")
	// ErrForeignTrace keeps senders from writing in the history of an intent
	// that no envelope asked for.
	ErrForeignTrace = errors.New("this trace_id belongs to an intent that no envelope started: choose another")
)

// Effect is what an envelope asks for. The zero Effect asks only for a receipt.
type Effect struct {
	Name string
	// Run stores the intent, whose receipts may follow the envelope's in the trace.
	Run func(tx store.Tx, traceID string) (intentID string, err error)
}

// Acceptance is the outcome of an envelope.
type Acceptance struct {
	Receipt  ope.Receipt
	IntentID string
}

// Accept marks an envelope as seen, gives it a receipt and runs its action,
// all or none: an envelope whose action fails may be sent again.
func (t *Trail) Accept(ctx context.Context, message ope.Message, action Effect) (Acceptance, error) {
	normalized := ope.CIDOf(message.Payload)
	policy := canon.Object{"passed": canon.Bool(true), "sender": canon.String(ope.KIDOf(message.Sender).String())}
	setText(policy, "action", action.Name)

	return store.Write(ctx, t.store, func(tx store.Tx) (accepted Acceptance, err error) {
		if err := admit(tx, message); err != nil {
			return accepted, err
		}
		receipt, before := t.nextReceipt(tx, message.TraceID)
		receipt.Request, receipt.Normalized, receipt.Policy = message.CID, normalized, policy
		t.signAndStore(tx, &receipt, &before)
		accepted.Receipt = receipt
		if action.Run != nil {
			if accepted.IntentID, err = action.Run(tx, message.TraceID); err != nil {
				return accepted, err
			}
		}
		envelopes.Put(tx, seenKey(message), seenEnvelope{TraceID: message.TraceID, IntentID: accepted.IntentID})
		envelopeCounts.Put(tx, traceKey(message.TraceID), envelopeCount(tx, message.TraceID)+1)
		return accepted, nil
	})
}

// Admit returns the ErrReplay or ErrForeignTrace that Accept would return now,
// so that a caller can spare the work of preparing an action.
func (t *Trail) Admit(ctx context.Context, message ope.Message) error {
	return t.store.View(ctx, func(tx store.Tx) error { return admit(tx, message) })
}

func admit(tx store.Tx, message ope.Message) error {
	if _, seen := envelopes.Get(tx, seenKey(message)); seen {
		return ErrReplay
	}
	started := tx.Get(receipts, receiptKey(message.TraceID, 0)) != nil
	if started && envelopeCount(tx, message.TraceID) == 0 {
		return ErrForeignTrace
	}
	return nil
}

// seenKey starts with the envelope's timestamp. That is signed, so a replay cannot change it
// to get another key.
func seenKey(message ope.Message) []byte {
	return store.Key(store.Number(unixSeconds(message.SentAt)), message.ID[:])
}

func unixSeconds(t time.Time) uint64 { return uint64(max(t.Unix(), 0)) }

func envelopeCount(tx store.Tx, traceID string) int {
	count, _ := envelopeCounts.Get(tx, traceKey(traceID))
	return count
}
