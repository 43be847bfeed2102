package attest

import (
	"context"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/ocxbook"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

const issuerKey = "keys.issuer"

// Issue attests a statement with the issuer's key.
func (f *Flow) Issue(body *field.Object) (flow.Accept, error) {
	if f.Key == nil {
		return nil, flow.Needs(issuerKey)
	}
	statement := ocx.ReadStatement(body)
	if err := body.Err(); err != nil {
		return nil, err
	}
	label := body.String("type")
	return func(tx store.Tx, origin intent.Origin) (intent.ID, error) {
		if now := watcher.PositionIn(tx).Head.Time; statement.ExpiresAt != 0 && statement.ExpiresAt <= now {
			return intent.ID{}, field.Errorf("expiresAt", "has passed on the chain: give a later time, or none for no expiry")
		}
		pruneUnmatched(tx, statement.Subject)
		draft := draftOf(KindIssue, statement.Subject)
		draft.Request = intent.Encode(tx, statement)
		ocxbook.Learn(tx, label)
		return f.Ledger.Create(tx, draft, origin, intent.Queued.Status()).ID, nil
	}, nil
}

// Relay submits an attestation that was signed elsewhere.
func (f *Flow) Relay(ctx context.Context, typeName string, body *field.Object) (flow.Accept, error) {
	r := request{ocx.ReadClaim(typeName, body.Object("payload")), flow.ReadSignature(body)}
	if err := body.Err(); err != nil {
		return nil, err
	}
	return flow.Relay(ctx, f.Parts, draftOf(KindRelay, r.Subject), r, f.precheckRelay), nil
}

func (f *Flow) precheckRelay(ctx context.Context, r request, now flow.ChainState) (*intent.Attempt, error) {
	domain, err := f.domain(ctx)
	if err != nil {
		return nil, err
	}
	reads := f.Chain.Reads(now.Head)
	signer, nonce := f.readSigner(reads, domain, r), f.readNonce(reads, r.Subject)
	if err := reads.All(ctx); err != nil {
		return nil, err
	}
	next, err := f.NonceInLane(ctx, laneOf(r.Subject), r.Nonce, nonce.Value)
	if err != nil {
		return nil, err
	}
	if verdict, rejected := judgeRelay(r, signer, next, now.Time); rejected {
		return nil, flow.RefuseAs(verdict)
	}
	return f.attemptOf(r, domain, signer.address), nil
}

// signer is who signed a relayed attestation.
type signer struct {
	address  common.Address
	invalid  error
	isIssuer *chain.Result[bool]
}

func (f *Flow) readSigner(reads *chain.Reads, domain eip712.Domain, r request) signer {
	address, err := eip712.Recover(domain.Message(r.Payload()).Digest(), r.Signature)
	return signer{address, err, f.readIsIssuer(reads, address)}
}

// judgeRelay checks the signer, time and nonce of an attestation signed elsewhere.
func judgeRelay(r request, by signer, next, now uint64) (verdict intent.Status, rejected bool) {
	switch {
	case by.invalid != nil:
		return intent.Rejected.Because(flow.CodeInvalidSignature, "signature: %v", by.invalid), true
	case !by.isIssuer.Value:
		return intent.Rejected.Because(codeNotIssuer, "signature is by %s, who is not an issuer, or over another payload", by.address), true
	case r.ExpiresAt != 0 && r.ExpiresAt <= now:
		return intent.Rejected.Because(codeExpired, "payload.expiresAt has passed on the chain"), true
	}
	return flow.NonceVerdict(r.Nonce, next)
}
