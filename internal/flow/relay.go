package flow

import (
	"bytes"
	"context"

	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/store"
)

// Codes that several flows give to payloads signed elsewhere.
const (
	CodeInvalidSignature intent.Code = "INVALID_SIGNATURE"
	CodeSignerMismatch   intent.Code = "SIGNER_MISMATCH"
	CodeNonceUsed                    = intent.CodeNonceUsed
	CodeNonceAhead       intent.Code = "NONCE_AHEAD"
)

// NonceVerdict rejects a payload signed elsewhere unless its nonce is the next.
func NonceVerdict(nonce, next uint64) (verdict intent.Status, rejected bool) {
	switch {
	case nonce < next:
		return intent.Rejected.Because(CodeNonceUsed, "payload.nonce %d is used; the next is %d", nonce, next), true
	case nonce > next:
		return intent.Rejected.Because(CodeNonceAhead, "payload.nonce %d skips ahead; the next is %d", nonce, next), true
	}
	return intent.Status{}, false
}

// ReadSignature reads the signature of a payload signed elsewhere.
func ReadSignature(body *field.Object) []byte {
	signature := body.Bytes("signature")
	if len(signature) != crypto.SignatureLength {
		body.Fail("signature", "must be %d bytes: r, s and v", crypto.SignatureLength)
	}
	return signature
}

// NonceInLane returns the next nonce as a new payload with the given nonce will
// find it: the intents ahead of it in its lane may each take one more.
func (p Parts) NonceInLane(ctx context.Context, lane intent.Lane, nonce, onChain uint64) (uint64, error) {
	return store.Read(ctx, p.Store, func(tx store.Tx) uint64 { return onChain + intent.CountInLane(tx, lane, nonce-min(nonce, onChain)) })
}

// Relay vets a payload signed elsewhere, and returns what stores its intent. The
// same payload again is the same intent, even once its nonce is spent. With its
// attempt stored at once, the effect is seen whoever submits it.
func Relay[R any](ctx context.Context, p Parts, draft intent.Draft, request R, precheck func(context.Context, R, ChainState) (*intent.Attempt, error)) Accept {
	var attempt *intent.Attempt // nil if the node cannot be asked
	refusal := p.Precheck(ctx, func(ctx context.Context, now ChainState) (err error) {
		attempt, err = precheck(ctx, request, now)
		return err
	})
	return func(tx store.Tx, origin intent.Origin) (intent.ID, error) {
		draft.Request = intent.Encode(tx, request)
		draft.Fingerprint = intent.FingerprintOf(draft.Request)
		for in := range intent.Repeats(tx, draft, intent.About(tx, draft.Subject, intent.ID{})) {
			if bytes.Equal(in.Request, draft.Request) {
				return in.ID, nil
			}
		}
		if refusal != nil {
			return intent.ID{}, refusal
		}
		in := p.Ledger.Create(tx, draft, origin, intent.Queued.Status())
		if attempt != nil {
			in.Attempts = []intent.Attempt{*attempt}
			p.Ledger.Save(tx, in)
		}
		return in.ID, nil
	}
}
