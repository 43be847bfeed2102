package attest

import (
	"context"
	"fmt"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/flow/check"
	"github.com/sigrelay/sigrelay/internal/flow/ocxcontract"
	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
)

// Check implements [flow.Instance].
func (o Options) Check(ctx context.Context, c *check.Checker) {
	subjects := bindings.NewSubjectRegistry()
	check.Read(ctx, c, SubjectRegistry.At(o.Subjects), subjects.PackControllerNonce(common.Address{}), subjects.UnpackControllerNonce)

	at := ocxcontract.AttestationRegistry.At(o.Registry)
	ocxcontract.CheckDigests(ctx, c, at, attestationSamples())
	if o.Key == nil {
		return
	}
	issuer := o.Key.Address()
	granted, ok := check.Read(ctx, c, at, registryABI.PackHasRole(ocx.IssuerRole, issuer), registryABI.UnpackHasRole)
	switch {
	case !ok:
	case granted:
		c.Pass(ocxcontract.Issuer.Topic(), "%s has the issuer role", issuer)
	default:
		c.Fault(check.Warning, ocxcontract.Issuer.Topic(), fmt.Sprintf("%s lacks the issuer role, so its attestations are refused", issuer),
			fmt.Sprintf("run `sigrelay deploy` with the key of the registry's admin, or have the admin call grantRole(%s, %s)", ocx.IssuerRole, issuer))
	}
}

func attestationSamples() []check.Sample {
	sampleWallet, sampleKey := common.Address{1}, common.Hash{2}
	s := ocx.Statement{Type: common.Hash{3}, DataHash: common.Hash{4}, Data: common.Hash{5}, URI: "urn:sample", ExpiresAt: 7}
	const issuedAt, nonce = 6, 8
	payload := func(subject ocx.Subject) eip712.Struct {
		s.Subject = subject
		return ocx.Claim{Statement: s, IssuedAt: issuedAt, Nonce: nonce}.Payload()
	}
	registry := bindings.NewAttestationRegistry()
	return []check.Sample{
		{Payload: payload(ocx.Wallet(sampleWallet)), Call: registry.PackGetAttestationDigest(bindings.Attestation{
			Subject: sampleWallet, AttestationType: s.Type, DataHash: s.DataHash, Data: s.Data,
			Uri: s.URI, IssuedAt: issuedAt, ExpiresAt: s.ExpiresAt, Nonce: nonce,
		})},
		{Payload: payload(ocx.Key(sampleKey)), Call: registry.PackGetSubjectAttestationDigest(bindings.SubjectAttestation{
			SubjectId: sampleKey, AttestationType: s.Type, DataHash: s.DataHash, Data: s.Data,
			Uri: s.URI, IssuedAt: issuedAt, ExpiresAt: s.ExpiresAt, Nonce: nonce,
		})},
	}
}
