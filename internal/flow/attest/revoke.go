package attest

import (
	"context"
	"encoding/json"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/ocxbook"
	"github.com/sigrelay/sigrelay/internal/flow/ocxcontract"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/relayer"
)

type revocation struct {
	AttestationID common.Hash `json:"attestationId"`
}

var revokedAlready = intent.Superseded.Because(intent.CodeNothingToDo, "the attestation is revoked already")

func revocationEffect(id common.Hash) common.Hash {
	return crypto.Keccak256Hash([]byte("Revoked"), id[:])
}

func revocationLane(id common.Hash) intent.Lane { return intent.Lane("revoke/" + id.Hex()) }

// Revoke revokes an attestation. The registry goes by the transaction's sender,
// so the issuer's key sends it, and pays for it.
func (f *Flow) Revoke(ctx context.Context, id common.Hash, reason string) (flow.Accept, error) {
	if f.Key == nil {
		return nil, flow.Needs(issuerKey)
	}
	subject, err := f.subjectOf(ctx, id)
	return func(tx store.Tx, origin intent.Origin) (intent.ID, error) {
		target := currentID(tx, id)
		for open := range intent.InLane(tx, revocationLane(target)) {
			// An automatic revocation cannot stand in for the caller's: a reorg can withdraw it.
			if open.Origin != (intent.Origin{}) {
				return open.ID, nil
			}
		}
		return f.createRevocation(tx, target, subject, reason, origin), nil
	}, err
}

// subjectOf asks the registry unless the book knows. It is empty if the node cannot say.
func (f *Flow) subjectOf(ctx context.Context, id common.Hash) (subject string, _ error) {
	known, err := store.Read(ctx, f.Store, func(tx store.Tx) ocxbook.Entry { e, _ := ocxbook.Get(tx, id); return e })
	if err != nil || !known.Subject.IsZero() {
		return known.Subject.String(), err
	}
	err = f.Precheck(ctx, func(ctx context.Context, now flow.ChainState) error {
		found, err := ocxcontract.ReadAttestations(ctx, f.Chain, now.Head, f.Registry, []common.Hash{id})
		a, ok := found[id]
		if err == nil && !ok {
			return flow.Refuse(flow.NotFound, codeNotFound, "AttestationRegistry has no attestation %s", id)
		}
		subject = a.Subject.String()
		return err
	})
	return subject, err
}

// currentID returns the id that has taken an attestation's place, if a
// second signature for the same request landed. The caller may know only the first.
func currentID(tx store.Tx, id common.Hash) common.Hash {
	for in := range intent.WithEffect(tx, id) {
		if in.Kind == KindIssue && in.State.Landed() {
			return in.Result.Hash(resultID)
		}
	}
	return id
}

func (f *Flow) createRevocation(tx store.Tx, id common.Hash, subject, reason string, origin intent.Origin) intent.ID {
	draft := intent.Draft{Kind: KindRevoke, Lane: revocationLane(id), Subject: subject, From: f.Key.Address(), Request: intent.Encode(tx, revocation{id})}
	if reason != "" {
		draft.Given = map[string]string{detailReason: reason}
	}
	return f.Ledger.Create(tx, draft, origin, intent.Queued.Status()).ID
}

// revoker prepares revocations, which share no nonce with attestations.
type revoker struct{ *Flow }

// Prepare implements [relayer.Flow].
func (r revoker) Prepare(ctx context.Context, at relayer.Moment, lanes [][]*intent.Intent) (relayer.Plan, error) {
	ids := make([]common.Hash, len(lanes))
	for i, lane := range lanes {
		request, err := intent.Decode[revocation](lane[0])
		if err != nil {
			return nil, err
		}
		ids[i] = request.AttestationID
	}
	found, err := ocxcontract.ReadAttestations(ctx, r.Chain, at.Head, r.Registry, ids)
	if err != nil {
		return nil, err
	}
	plan := relayer.Plan{}
	for i, id := range ids {
		var decision relayer.Decision
		in := lanes[i][0]
		switch a, ok := found[id]; {
		case !ok:
			decision.Status = intent.Queued.Because(codeNotFound, "AttestationRegistry has no attestation %s; a reorg may yet bring it back", id)
		case a.Revoked:
			decision.Status = revokedAlready
		case in.From != r.revokerOf(a.Issuer):
			decision.Status, decision.RetryAt = intent.Queued.Status(), r.Ledger.Now()
			decision.Save = func(_ store.Tx, in *intent.Intent) { in.From = r.revokerOf(a.Issuer) }
		case a.Issuer != in.From && in.Code == intent.CodeWouldRevert:
			decision.Status = notRevocable(in, id, a.Issuer)
		default:
			decision.Attempt = &intent.Attempt{To: r.Registry, Data: registryABI.PackRevoke(id), Effect: revocationEffect(id)}
		}
		plan[in.ID] = decision
	}
	return plan, nil
}

// rebound is the notes of a revocation that was accepted for a key that has left the config.
var rebound = json.RawMessage(`{"rebound":true}`)

// Rebind gives a revocation to the issuer's present key.
func (r revoker) Rebind(tx store.Tx, in *intent.Intent) {
	in.From, in.Notes = r.Key.Address(), rebound
	r.Ledger.Move(tx, in, intent.Queued.Status())
}

// notRevocable keeps open a revocation that only a change of key has stopped, since nobody
// may be waiting to hear of it. It is mined when somebody else revokes the attestation.
func notRevocable(in *intent.Intent, id common.Hash, issuer common.Address) intent.Status {
	if in.Notes != nil || in.Origin == (intent.Origin{}) {
		return intent.Held.Because(codeNotRevocable, "the config no longer has the key of %s, so that key or the registry's admin must call revoke(%s)", issuer, id)
	}
	return intent.Rejected.Because(codeNotRevocable, "the attestation is %s's, and the registry answers: %s", issuer, in.Reason)
}
