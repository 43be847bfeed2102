package credit

import (
	"context"
	"math/big"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/ocxcontract"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
)

// Explanation puts a subject's stored and evaluated profiles side by side.
type Explanation struct {
	Subject ocx.Subject `json:"subject"`
	Block   uint64      `json:"block"`
	// Committed is nil if the registry holds nothing, and Evaluated if the engine fails.
	Committed     *ProfileView `json:"committed"`
	Evaluated     *ProfileView `json:"evaluated"`
	EvaluateError string       `json:"evaluateError,omitempty"`
	InSync        bool         `json:"inSync"`
	Tracked       bool         `json:"tracked"`
	Pinned        bool         `json:"pinned"`
	// Basis is what a commit or a signature would go by now.
	Basis Basis `json:"basis,omitempty"`
}

// ProfileView is a profile with its hashes spelt out. The registry stores only
// the hashes, so a committed profile has reasons and evidence where we know what they hash.
type ProfileView struct {
	ocx.Profile
	Model       string     `json:"model"`
	Reasons     []string   `json:"reasons"`
	Evidence    []Evidence `json:"evidence"`
	LastUpdated uint64     `json:"lastUpdated,omitempty"`
}

// Evidence is an attestation that counts towards a score.
type Evidence struct {
	ID   common.Hash `json:"id"`
	Type string      `json:"type"`
	// Data is decimal if it is small enough to be meant as a number.
	Data      string         `json:"data"`
	DataHash  common.Hash    `json:"dataHash,omitzero"`
	URI       string         `json:"uri,omitempty"`
	Issuer    common.Address `json:"issuer"`
	IssuedAt  uint64         `json:"issuedAt"`
	ExpiresAt uint64         `json:"expiresAt"`
}

// Explain reads both profiles at the head. Looking does not track a subject.
func (f *Flow) Explain(ctx context.Context, subject ocx.Subject) (Explanation, error) {
	head, err := f.Chain.Header(ctx, chain.Latest)
	if err != nil {
		return Explanation{}, err
	}
	states, err := f.readStates(ctx, f.Chain.Reads(head.Block), stateQuery{subject: subject, noNonce: true})
	if err != nil {
		return Explanation{}, err
	}
	s := states[0]
	found, err := ocxcontract.ReadAttestations(ctx, f.Chain, head.Block, f.Contracts.Attestations, s.evaluated.evidence)
	if err != nil {
		return Explanation{}, err
	}
	e := Explanation{Subject: subject, Block: head.Number}
	var record *tracked
	if err := f.Store.View(ctx, func(tx store.Tx) error {
		record, e.Tracked = recordOrNew(tx, subject), trackedIn(tx, subject) != nil
		e.Pinned, e.Basis = record.Pinned, f.judge(tx, record, s, head.Time).basis
		return nil
	}); err != nil {
		return Explanation{}, err
	}

	expand := func(profile ocx.Profile) *ProfileView {
		return viewOf(profile, [][]common.Hash{s.evaluated.reasons, record.Reasons}, s.evaluated.evidence, found)
	}
	if s.failure != nil {
		e.EvaluateError = s.failure.Error()
	} else {
		e.Evaluated, e.InSync = expand(s.evaluated.Profile), s.stored.equals(s.evaluated.Profile)
	}
	if s.stored.updatedAt != 0 {
		e.Committed = expand(s.stored.Profile)
		e.Committed.LastUpdated = s.stored.updatedAt
	}
	return e, nil
}

func viewOf(profile ocx.Profile, knownReasons [][]common.Hash, evidence []common.Hash, found map[common.Hash]ocxcontract.Attestation) *ProfileView {
	view := &ProfileView{Profile: profile, Model: ocx.LabelName(profile.ModelID)}
	for _, reasons := range knownReasons {
		if ocx.HashList(reasons) == profile.ReasonsHash {
			view.Reasons = []string{}
			for _, reason := range reasons {
				view.Reasons = append(view.Reasons, ocx.LabelName(reason))
			}
		}
	}
	if ocx.HashList(evidence) == profile.EvidenceHash {
		view.Evidence = []Evidence{}
		for _, id := range evidence {
			a := found[id]
			view.Evidence = append(view.Evidence, Evidence{
				ID: id, Type: ocx.LabelName(a.Type), Data: formatData(a.Data), DataHash: a.DataHash, URI: a.URI,
				Issuer: a.Issuer, IssuedAt: a.IssuedAt, ExpiresAt: a.ExpiresAt,
			})
		}
	}
	return view
}

func formatData(data common.Hash) string {
	if n := new(big.Int).SetBytes(data[:]); n.BitLen() <= 128 {
		return n.String()
	}
	return data.Hex()
}

// failures returns up to limit subjects that the engine cannot evaluate.
func failures(tx store.Tx, limit int) []flow.Failure {
	var list []flow.Failure
	for key, reason := range failing.Scan(tx, store.Range{}) {
		if list = append(list, flow.Failure{Subject: ocx.SubjectFromBytes(key).String(), Error: reason}); len(list) == limit {
			break
		}
	}
	return list
}
