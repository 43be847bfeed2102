// Package attest issues, relays and revokes OCX attestations.
//
// A signed attestation never expires: anyone can submit it while its nonce is
// the subject's next. So one is signed for another nonce only once its earlier
// nonce is spent, and if a signature lands that should not have, it is revoked.
package attest

import (
	"context"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/ocxcontract"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
)

// The kinds of intent in this flow.
const (
	// KindIssue signs and submits an attestation.
	KindIssue intent.Kind = "attestation"
	// KindRelay submits an attestation that was signed elsewhere.
	KindRelay intent.Kind = "attestation.relay"
	// KindRevoke revokes an attestation, from the issuer's own account.
	KindRevoke intent.Kind = "attestation.revoke"
)

const (
	codeNotIssuer    intent.Code = "ISSUER_NOT_AUTHORIZED"
	codeExpired      intent.Code = "ALREADY_EXPIRED"
	codeNotRevocable intent.Code = "NOT_REVOCABLE"
	codeNotFound     intent.Code = "ATTESTATION_NOT_FOUND"
)

// resultID names the attestation's id in a mined intent's result.
const resultID = "attestationId"

var registryABI = bindings.NewAttestationRegistry()

// Flow is the attestation flow.
type Flow struct {
	flow.Parts
	Options
	signingDomain flow.Once[eip712.Domain]
}

// request is an intent's request. One of our own has only its statement.
type request struct {
	ocx.Claim
	Signature []byte `json:"signature,omitempty"`
}

func laneOf(subject ocx.Subject) intent.Lane { return intent.Lane("attest/" + subject.String()) }

func draftOf(kind intent.Kind, subject ocx.Subject) intent.Draft {
	return intent.Draft{Kind: kind, Lane: laneOf(subject), Subject: subject.String()}
}

// attemptOf makes the attestation's id its effect.
func (f *Flow) attemptOf(r request, domain eip712.Domain, issuer common.Address) *intent.Attempt {
	return &intent.Attempt{
		To: f.Registry, Data: r.Calldata(r.Signature), Effect: r.ID(issuer),
		Digest: domain.Message(r.Payload()).Digest(), Nonce: r.Nonce, SignedAt: r.IssuedAt,
	}
}

func (f *Flow) domain(ctx context.Context) (eip712.Domain, error) {
	return f.signingDomain.Get(func() (eip712.Domain, error) { return ocxcontract.ReadDomain(ctx, f.Chain, f.Registry) })
}

func (f *Flow) readNonce(reads *chain.Reads, subject ocx.Subject) *chain.Result[uint64] {
	if subject.IsWallet() {
		return chain.Read(reads, f.Registry, registryABI.PackNextNonce(subject.Address()), registryABI.UnpackNextNonce)
	}
	return chain.Read(reads, f.Registry, registryABI.PackNextSubjectNonce(subject.Hash()), registryABI.UnpackNextSubjectNonce)
}

func (f *Flow) readIsIssuer(reads *chain.Reads, account common.Address) *chain.Result[bool] {
	return chain.Read(reads, f.Registry, registryABI.PackHasRole(ocx.IssuerRole, account), registryABI.UnpackHasRole)
}

// mustKeep reports whether an intent has a signature that could still land, so
// that retention must not forget it.
func mustKeep(in *intent.Intent) bool {
	if in.Kind != KindIssue || !in.Signed() {
		return false
	}
	var landed, highest uint64
	for _, attempt := range in.Attempts {
		if highest = max(highest, attempt.Nonce); attempt.Effect == in.Result.Hash(resultID) {
			landed = attempt.Nonce
		}
	}
	return !in.State.Landed() || highest > landed
}
