package ope

import (
	"crypto/ed25519"
	"crypto/sha256"
	"encoding/hex"
	"maps"
	"time"

	"github.com/sigrelay/sigrelay/internal/protocol/canon"
)

// Hash is the SHA-256 of a receipt without its hash and signature.
type Hash [sha256.Size]byte

func (h Hash) String() string { return hex.EncodeToString(h[:]) }

// Receipt is one hop of a trace, as we issue it.
type Receipt struct {
	TraceID             string
	Hop                 uint64
	Time                time.Time // Kept to the microsecond.
	Request, Normalized CID
	Policy              canon.Object
	Previous            Hash // Unused at hop 0.

	// Sign sets the rest.
	KID       KID
	Hash      Hash
	Signature [ed25519.SignatureSize]byte
}

// Sign completes a receipt. Its hash and its signature cover the same bytes.
func (s *Signer) Sign(r *Receipt) {
	r.KID = s.kid
	content := canon.UTF8.Encode(r.content())
	r.Hash = sha256.Sum256(content)
	copy(r.Signature[:], s.sign(content))
}

// Timestamp returns the receipt's "ts".
func (r *Receipt) Timestamp() string { return formatTime(r.Time) }

// Value returns the receipt as it is published.
func (r *Receipt) Value() canon.Object {
	object := r.content()
	object["receipt_hash"] = canon.String(r.Hash.String())
	object["receipt_signature"] = canon.String(encodeBase64(r.Signature[:]))
	return object
}

func (r *Receipt) content() canon.Object {
	var previous canon.Value = canon.Null{}
	if r.Hop > 0 {
		previous = canon.String(r.Previous.String())
	}
	timestamp := canon.String(r.Timestamp())
	return canon.Object{
		"trace_id":          canon.String(r.TraceID),
		"hop":               canon.Uint(r.Hop),
		"ts":                timestamp,
		"created_at":        timestamp,
		"gateway_kid":       canon.String(r.KID.String()),
		"request_cid":       canon.String(r.Request.String()),
		"normalized_cid":    canon.String(r.Normalized.String()),
		"policy":            r.Policy,
		"prev_receipt_hash": previous,
	}
}

// Chain is the receipts of one trace, from hop 0.
type Chain []Receipt

// Value returns the receipts as they are published.
func (c Chain) Value() canon.Array {
	receipts := make(canon.Array, len(c))
	for i := range c {
		receipts[i] = c[i].Value()
	}
	return receipts
}

// Export returns a trace's signed bundle. Its CID covers every member but
// itself and the signature.
func (s *Signer) Export(traceID string, chain Chain, at time.Time) canon.Object {
	bundle := s.bundle(traceID, chain, at)
	maps.Copy(bundle, s.bundleSeal(bundle, traceID, at))
	return bundle
}

// ExportWrapped returns the bundle in the reference gateway's form, where
// chain_valid says whether the receipts verify against keys.
func (s *Signer) ExportWrapped(traceID string, chain Chain, keys KeySet, at time.Time) canon.Object {
	bundle := s.bundle(traceID, chain, at)
	bundle["chain_valid"] = canon.Bool(VerifyChain(traceID, chain.Value(), keys) == nil)
	wrapper := s.bundleSeal(bundle, traceID, at)
	wrapper["bundle"] = bundle
	return wrapper
}

func (s *Signer) bundle(traceID string, chain Chain, at time.Time) canon.Object {
	return canon.Object{
		"trace_id":    canon.String(traceID),
		"exported_at": canon.String(formatTime(at)),
		"gateway_kid": canon.String(s.kid.String()),
		"receipts":    chain.Value(),
	}
}

func (s *Signer) bundleSeal(bundle canon.Object, traceID string, at time.Time) canon.Object {
	cid := CIDOf(bundle)
	return canon.Object{
		"bundle_cid":       canon.String(cid.String()),
		"bundle_signature": canon.String(s.SignContent(cid, traceID, formatTime(at))),
	}
}

// formatTime spells a time as the specification's examples do.
func formatTime(t time.Time) string { return t.UTC().Format("2006-01-02T15:04:05.000000-07:00") }
