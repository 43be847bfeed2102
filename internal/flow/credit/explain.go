package credit

import (
	"context"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/base/wire"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow/ocxbook"
	"github.com/sigrelay/sigrelay/internal/flow/ocxcontract"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
)

// Explain reads both profiles at the head. Looking does not track a subject.
func (f *Flow) Explain(ctx context.Context, subject ocx.Subject) (client.Profile, error) {
	head, err := f.Chain.Header(ctx, chain.Latest)
	if err != nil {
		return client.Profile{}, err
	}
	states, err := f.readStates(ctx, f.Chain.Reads(head.Block), stateQuery{subject: subject, noNonce: true})
	if err != nil {
		return client.Profile{}, err
	}
	s := states[0]
	found, err := ocxcontract.ReadAttestations(ctx, f.Chain, head.Block, f.Contracts.Attestations, s.evaluated.evidence)
	if err != nil {
		return client.Profile{}, err
	}
	e := client.Profile{Subject: subject.String(), Block: head.Number}
	err = f.Store.View(ctx, func(tx store.Tx) error {
		record := recordOrNew(tx, subject)
		e.Tracked, e.Pinned, e.Basis = trackedIn(tx, subject) != nil, record.Pinned, f.judge(tx, record, s, head.Time).basis
		e.LastChange = lastChange(tx, subject)
		expand := func(profile ocx.Profile) *client.ProfileValues {
			earlier, _ := reasonsWith(tx, shorten(profile.ReasonsHash))
			return viewOf(tx, subject, profile, [][]common.Hash{s.evaluated.reasons, record.Reasons, earlier}, s.evaluated.evidence, found)
		}
		if s.failure != nil {
			e.EvaluateError = s.failure.Error()
		} else {
			e.Evaluated, e.InSync = expand(s.evaluated.Profile), s.stored.equals(s.evaluated.Profile)
			e.Evaluated.Lapsed = lapsed(tx, subject, head.Time)
		}
		if s.stored.updatedAt != 0 {
			e.Committed = expand(s.stored.Profile)
			e.Committed.LastUpdated = s.stored.updatedAt
		}
		return nil
	})
	return e, err
}

// viewOf spells out a profile's reasons and evidence where their hashes, which are all that the registry stores, are of known lists.
func viewOf(tx store.Tx, subject ocx.Subject, profile ocx.Profile, knownReasons [][]common.Hash, evidence []common.Hash, found map[common.Hash]ocxcontract.Attestation) *client.ProfileValues {
	view := &client.ProfileValues{
		Score: int(profile.Score), RiskTier: int(profile.RiskTier), ConfidenceBps: int(profile.ConfidenceBps), Model: ocxbook.Name(tx, profile.ModelID),
		ModelID: wire.Hash(profile.ModelID), ReasonsHash: wire.Hash(profile.ReasonsHash), EvidenceHash: wire.Hash(profile.EvidenceHash),
	}
	for _, reasons := range knownReasons {
		if ocx.HashList(reasons) == profile.ReasonsHash {
			view.Reasons = ocxbook.Names(tx, reasons)
			if profile.ModelID == ocx.KnownModel {
				view.Points = ocx.Points(subject, profile.Score, reasons)
			}
		}
	}
	if ocx.HashList(evidence) == profile.EvidenceHash {
		view.Evidence = []client.Evidence{}
		for _, id := range evidence {
			a := found[id]
			view.Evidence = append(view.Evidence, client.Evidence{
				ID: wire.Hash(id), Type: ocxbook.Name(tx, a.Type), Data: a.DataText(), Amount: a.Amount(), DataHash: wire.Optional(a.DataHash, wire.Hash), URI: a.URI,
				Issuer: wire.Address(a.Issuer), IssuedAt: a.IssuedAt, ExpiresAt: a.ExpiresAt,
			})
		}
	}
	return view
}

// failures returns up to limit subjects that the engine cannot evaluate.
func failures(tx store.Tx, limit int) []client.FailingSubject {
	var list []client.FailingSubject
	for key, reason := range failing.Scan(tx, store.Range{}) {
		if list = append(list, client.FailingSubject{Subject: ocx.SubjectFromBytes(key).String(), Error: reason}); len(list) == limit {
			break
		}
	}
	return list
}
