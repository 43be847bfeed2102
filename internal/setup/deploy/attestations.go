package deploy

import (
	"context"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
)

const fullTrustBps = 10_000

// planAttestations plans the contracts that turn attestations into a score.
func (p *plan) planAttestations(ctx context.Context) {
	const registryName, engineName = "contracts.attestation_registry", "contracts.risk_engine"
	r, admin := &p.result, p.Deployer.Address()
	if p.Roles.Issuer == none && p.Roles.Oracle == none && r.AttestationRegistry == none && r.RiskEngine == none && r.SubjectRegistry == none {
		p.note("the attestation contracts are left out: set keys.issuer and run deploy again to add them")
		return
	}
	subjects, registry, engine := bindings.NewSubjectRegistry(), bindings.NewAttestationRegistry(), bindings.NewRiskEngineV2()

	read(ctx, p, "contracts.subject_registry", r.SubjectRegistry, subjects.PackControllerNonce(admin), subjects.UnpackControllerNonce)
	bound := read(ctx, p, engineName, r.RiskEngine, engine.PackAttestationRegistry(), engine.UnpackAttestationRegistry)
	p.follow(&r.AttestationRegistry, registryName, bound, engineName)
	read(ctx, p, registryName, r.AttestationRegistry, registry.PackISSUERROLE(), registry.UnpackISSUERROLE)

	// An existing engine keeps its issuer registry, or its lack of one: giving it
	// one would lower every score that rests on another issuer.
	if r.RiskEngine != none {
		r.IssuerRegistry = read(ctx, p, engineName, r.RiskEngine, engine.PackIssuerRegistry(), engine.UnpackIssuerRegistry)
	} else {
		r.IssuerRegistry = read(ctx, p, registryName, r.AttestationRegistry, registry.PackIssuerRegistry(), registry.UnpackIssuerRegistry)
		p.create(&r.IssuerRegistry, &bindings.IssuerRegistryMetaData, "IssuerRegistry", bindings.NewIssuerRegistry().PackConstructor(admin))
	}

	p.create(&r.SubjectRegistry, &bindings.SubjectRegistryMetaData, "SubjectRegistry", nil)
	p.create(&r.AttestationRegistry, &bindings.AttestationRegistryMetaData, "AttestationRegistry", registry.PackConstructor(admin))
	p.wire("give AttestationRegistry its issuer registry", &r.AttestationRegistry, registry.PackSetIssuerRegistry(r.IssuerRegistry))
	p.create(&r.RiskEngine, &bindings.RiskEngineV2MetaData, "RiskEngineV2", engine.PackConstructor(r.AttestationRegistry, none))
	p.wire("give RiskEngineV2 its issuer registry", &r.RiskEngine, engine.PackSetIssuerRegistry(r.IssuerRegistry))

	issuer := p.Roles.Issuer
	if issuer == none {
		p.note("no issuer was given its role: set keys.issuer and run deploy again to add one")
		return
	}
	if !read(ctx, p, registryName, r.AttestationRegistry, registry.PackHasRole(ocx.IssuerRole, issuer), registry.UnpackHasRole) {
		p.call("grant keys.issuer the issuer role", r.AttestationRegistry, registry.PackGrantRole(ocx.IssuerRole, issuer))
	}
	if r.IssuerRegistry != none {
		p.planTrust(ctx)
	}
}

// planTrust makes the issuer fully trusted for every type that the engine scores.
func (p *plan) planTrust(ctx context.Context) {
	const name = "the issuer registry"
	at, issuer, registry := p.result.IssuerRegistry, p.Roles.Issuer, bindings.NewIssuerRegistry()

	record := read(ctx, p, name, at, registry.PackGetIssuer(issuer), registry.UnpackGetIssuer)
	if !record.Active || record.TrustScoreBps != fullTrustBps {
		p.call("trust keys.issuer fully", at, registry.PackSetIssuer(issuer, true, fullTrustBps, record.MetadataHash, record.MetadataURI))
	}
	var missing [][32]byte
	for _, kind := range ocx.EngineTypes {
		if !read(ctx, p, name, at, registry.PackIsAllowedForType(issuer, kind), registry.UnpackIsAllowedForType) {
			missing = append(missing, kind)
		}
	}
	if len(missing) > 0 {
		p.call("allow keys.issuer the engine's types", at, registry.PackSetIssuerTypePermissions(issuer, missing, true))
	}
}

// planLender comes last, so that no other contract's address depends on whether there is a lender.
func (p *plan) planLender(context.Context) {
	r := &p.result
	if !p.TestLender || !p.created[r.RiskEngine] || r.CreditRegistry == none {
		return
	}
	var lender common.Address
	p.create(&lender, &bindings.TestLenderMetaData, "the test lender", bindings.NewTestLender().PackConstructor(r.CreditRegistry))
	engine := &p.steps[slices.IndexFunc(p.steps, func(s step) bool { return s.builds == &r.RiskEngine })]
	engine.request.Data = append(common.FromHex(bindings.RiskEngineV2MetaData.Bin), bindings.NewRiskEngineV2().PackConstructor(r.AttestationRegistry, lender)...)
}
