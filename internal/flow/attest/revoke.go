package attest

import (
	"context"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/flow"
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

// Revoke revokes an attestation. The registry goes by the transaction's sender,
// so the issuer's key sends it, and pays for it.
func (f *Flow) Revoke(ctx context.Context, id common.Hash) (flow.Action, error) {
	if f.Key == nil {
		return nil, flow.Needs(issuerKey)
	}
	var subject string
	err := f.Vet(ctx, func(ctx context.Context, now flow.Present) error {
		found, err := flow.ReadAttestations(ctx, f.Chain, now.Head, f.Registry, []common.Hash{id})
		a, ok := found[id]
		if err == nil && !ok {
			return flow.Refuse(flow.NotFound, codeNotFound, "AttestationRegistry has no attestation %s", id)
		}
		subject = a.Subject.String()
		return err
	})
	return func(tx store.Tx, origin intent.Origin) (intent.ID, error) {
		return f.createRevocation(tx, id, subject, origin), nil
	}, err
}

func (f *Flow) createRevocation(tx store.Tx, id common.Hash, subject string, origin intent.Origin) intent.ID {
	lane := intent.Lane("revoke/" + id.Hex())
	for open := range intent.InLane(tx, lane) {
		return open.ID
	}
	draft := intent.Draft{Kind: KindRevoke, Lane: lane, Subject: subject, From: f.Key.Address(), Request: intent.Encode(tx, revocation{id})}
	return f.Ledger.Create(tx, draft, origin, intent.Queued.Plainly()).ID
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
	found, err := flow.ReadAttestations(ctx, r.Chain, at.Head, r.Registry, ids)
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
			decision.Status = intent.Rejected.Because("NOT_REVOCABLE", "the attestation is %s's, and the registry answers: %s", a.Issuer, lanes[i][0].Reason)
		default:
			decision.Attempt = &intent.Attempt{To: r.Registry, Data: registryABI.PackRevoke(id), Effect: revocationEffect(id)}
		}
		plan[lanes[i][0].ID] = decision
	}
	return plan, nil
}
