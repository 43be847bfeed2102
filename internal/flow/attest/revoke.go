package attest

import (
	"context"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/ocxcontract"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/relayer"
)

type revocation struct {
	AttestationID common.Hash `json:"attestationId"`
}

func revocationEffect(id common.Hash) common.Hash {
	return crypto.Keccak256Hash([]byte("Revoked"), id[:])
}

func revocationLane(id common.Hash) intent.Lane { return intent.Lane("revoke/" + id.Hex()) }

// Revoke revokes an attestation. The registry goes by the transaction's sender,
// so the issuer's key sends it, and pays for it.
func (f *Flow) Revoke(ctx context.Context, id common.Hash) (flow.Accept, error) {
	if f.Key == nil {
		return nil, flow.Needs(issuerKey)
	}
	var subject string
	err := f.Precheck(ctx, func(ctx context.Context, now flow.ChainState) error {
		found, err := ocxcontract.ReadAttestations(ctx, f.Chain, now.Head, f.Registry, []common.Hash{id})
		a, ok := found[id]
		if err == nil && !ok {
			return flow.Refuse(flow.NotFound, codeNotFound, "AttestationRegistry has no attestation %s", id)
		}
		subject = a.Subject.String()
		return err
	})
	return func(tx store.Tx, origin intent.Origin) (intent.ID, error) {
		target := currentID(tx, id)
		for open := range intent.InLane(tx, revocationLane(target)) {
			// An automatic revocation cannot stand in for the caller's: a reorg can withdraw it.
			if open.Origin != (intent.Origin{}) {
				return open.ID, nil
			}
		}
		return f.createRevocation(tx, target, subject, origin), nil
	}, err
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

func (f *Flow) createRevocation(tx store.Tx, id common.Hash, subject string, origin intent.Origin) intent.ID {
	draft := intent.Draft{Kind: KindRevoke, Lane: revocationLane(id), Subject: subject, From: f.Key.Address(), Request: intent.Encode(tx, revocation{id})}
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
		switch a, ok := found[id]; {
		case !ok:
			decision.Status = intent.Queued.Because(codeNotFound, "AttestationRegistry has no attestation %s; a reorg may yet bring it back", id)
		case a.Revoked:
			decision.Status = intent.Superseded.Because(intent.CodeNothingToDo, "the attestation is revoked already")
		case a.Issuer != r.Key.Address() && lanes[i][0].Code == intent.CodeWouldRevert:
			decision.Status = intent.Rejected.Because(codeNotRevocable, "the attestation is %s's, and the registry answers: %s", a.Issuer, lanes[i][0].Reason)
		default:
			decision.Attempt = &intent.Attempt{To: r.Registry, Data: registryABI.PackRevoke(id), Effect: revocationEffect(id)}
		}
		plan[lanes[i][0].ID] = decision
	}
	return plan, nil
}
