package preflight

import (
	"context"
	"fmt"
	"strings"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
)

const issuerTopic = "keys.issuer"

func (c *checker) checkAttestations(ctx context.Context) {
	at, registry := c.attestationRegistry(), bindings.NewAttestationRegistry()
	c.checkOCXDigests(ctx, at, attestationSamples())
	if c.signers.Issuer == nil {
		return
	}
	issuer := c.signers.Issuer.Address()
	granted, ok := read(ctx, c, at, registry.PackHasRole(ocx.IssuerRole, issuer), registry.UnpackHasRole)
	switch {
	case !ok:
	case granted:
		c.pass(issuerTopic, "%s has the issuer role", issuer)
	default:
		c.fault(Warning, issuerTopic, fmt.Sprintf("%s lacks the issuer role, so its attestations are refused", issuer),
			fmt.Sprintf("run `sigrelay deploy` with the key of the registry's admin, or have the admin call grantRole(%s, %s)", ocx.IssuerRole, issuer))
	}
}

func (c *checker) checkEngine(ctx context.Context) {
	at, engine := c.riskEngine(), bindings.NewRiskEngineV2()
	if bound, ok := read(ctx, c, at, engine.PackAttestationRegistry(), engine.UnpackAttestationRegistry); ok {
		c.checkBinding(at, c.attestationRegistry(), bound)
	}
	if issuers, _ := read(ctx, c, at, engine.PackIssuerRegistry(), engine.UnpackIssuerRegistry); issuers != none && c.signers.Issuer != nil {
		c.checkTrust(ctx, issuers)
	}
}

// checkTrust sees that the engine gives the issuer's attestations their points.
func (c *checker) checkTrust(ctx context.Context, issuers common.Address) {
	issuer, registry := c.signers.Issuer.Address(), bindings.NewIssuerRegistry()
	at := contract{"the engine's issuerRegistry()", "an IssuerRegistry", issuers}
	c.deployed[issuers] = true

	var untrusted []string
	for _, kind := range ocx.EngineTypes {
		trusted, ok := read(ctx, c, at, registry.PackIsTrustedForType(issuer, kind), registry.UnpackIsTrustedForType)
		if !ok {
			return
		}
		if !trusted {
			untrusted = append(untrusted, ocx.LabelName(kind))
		}
	}
	if len(untrusted) == 0 {
		c.pass(issuerTopic, "the engine trusts %s for every type that it scores", issuer)
		return
	}
	c.fault(Warning, issuerTopic,
		fmt.Sprintf("the engine does not trust %s for %s, so those earn half their points or none", issuer, strings.Join(untrusted, ", ")),
		fmt.Sprintf("run `sigrelay deploy` with the key that manages the issuer registry at %s", issuers))
}
