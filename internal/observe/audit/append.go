package audit

import (
	"crypto/rand"
	"errors"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/protocol/ope"
	"github.com/sigrelay/sigrelay/internal/store"
)

// Entry is one change of an intent's state. All of it is published but Review.
// Zero values are left out of the receipt's policy.
type Entry struct {
	TraceID string
	// EnvelopeTraceID is set if the envelope that asked has another trace.
	EnvelopeTraceID string
	// Request is the CID of what was asked, and Normalized that of its checked
	// form, with personal data already hashed.
	Request, Normalized ope.CID

	Passed         bool
	IntentID, Kind string
	State, Code    string
	Digest, TxHash common.Hash
	Block, ChainID uint64
	// Review is set when a person made the change.
	Review *Review
}

// Review is who decided something, and why.
type Review struct {
	Name   string `json:"name"`
	Reason string `json:"reason"`
}

// Disclosure shows what the "review" in a receipt's policy stands for. It is
// for operators only, who may hand it to an auditor.
type Disclosure struct {
	Hop uint64 `json:"hop"`
	Review
	Salt string `json:"salt"`
}

// CID returns the salted hash that the receipt holds.
func (d Disclosure) CID() ope.CID {
	return ope.CIDOf(canon.Object{"name": canon.String(d.Name), "reason": canon.String(d.Reason), "salt": canon.String(d.Salt)})
}

// Append adds a receipt to the entry's trace, which it starts if need be. It
// costs one signature and, without a review, one write. A failure fails tx.
func (t *Trail) Append(tx store.Tx, entry Entry) ope.Receipt {
	receipt, before := t.nextReceipt(tx, entry.TraceID)
	receipt.Request, receipt.Normalized, receipt.Policy = entry.Request, entry.Normalized, entry.policy()
	if entry.Review != nil {
		disclosure := Disclosure{Hop: receipt.Hop, Review: *entry.Review, Salt: rand.Text()}
		disclosures.Put(tx, receiptKey(entry.TraceID, receipt.Hop), disclosure)
		receipt.Policy["review"] = canon.String(disclosure.CID().String())
	}
	t.signAndStore(tx, &receipt, &before)
	return receipt
}

func (e *Entry) policy() canon.Object {
	policy := canon.Object{"passed": canon.Bool(e.Passed)}
	setText(policy, "intent_id", e.IntentID)
	setText(policy, "envelope_trace_id", e.EnvelopeTraceID)
	setText(policy, "kind", e.Kind)
	setText(policy, "state", e.State)
	setText(policy, "code", e.Code)
	if e.Digest != (common.Hash{}) {
		setText(policy, "digest", e.Digest.Hex())
	}
	if e.TxHash != (common.Hash{}) {
		setText(policy, "tx_hash", e.TxHash.Hex())
	}
	if e.ChainID != 0 {
		policy["chain_id"] = canon.Uint(e.ChainID)
	}
	if e.Block != 0 {
		policy["block"] = canon.Uint(e.Block)
	}
	return policy
}

func setText(policy canon.Object, name, text string) {
	if text != "" {
		policy[name] = canon.String(text)
	}
}

// nextReceipt returns an unsigned receipt with only its time, its hop and its link, and the
// receipt before it.
func (t *Trail) nextReceipt(tx store.Tx, traceID string) (next, before ope.Receipt) {
	next = ope.Receipt{TraceID: traceID, Time: t.now().Truncate(time.Microsecond).UTC()}
	if !ope.ValidTraceID(traceID) {
		tx.Fail(errors.New("audit: a receipt needs a valid trace id"))
		return next, before
	}
	before, err := readNewest(tx, traceID)
	if err != nil {
		tx.Fail(err)
	}
	if before.TraceID != "" {
		next.Hop, next.Previous = before.Hop+1, before.Hash
	}
	return next, before
}

func (t *Trail) signAndStore(tx store.Tx, receipt, before *ope.Receipt) {
	t.Signer().Sign(receipt)
	tx.Put(receipts, receiptKey(receipt.TraceID, receipt.Hop), encodeRecord(receipt, before))
}
