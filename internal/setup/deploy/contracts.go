package deploy

import (
	"context"
	"errors"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
)

// ErrNoToken means that the options do not say what a new escrow should hold.
var ErrNoToken = errors.New("a new escrow needs its token: give --token ADDRESS, or --test-token for one that anybody can mint")

// multicall3 is where most chains have Multicall3.
var multicall3 = common.HexToAddress("0xcA11bde05977b3631167028862bE2a173976CA11")

func (p *plan) adoptExisting(ctx context.Context) {
	given := p.Existing
	p.result = Result{
		RiskOracle: given.RiskOracle, CreditRegistry: given.CreditRegistry, AttestationRegistry: given.AttestationRegistry,
		RiskEngine: given.RiskEngine, SubjectRegistry: given.SubjectRegistry, Escrow: given.Escrow, SignalRegistry: given.SignalRegistry,
	}
	if given.Multicall != nil {
		p.result.Multicall = *given.Multicall
	}
	for _, setting := range p.result.Settings() {
		if !p.hasCode(ctx, setting.Address) {
			p.fail("contracts.%s: there is no contract at %s on chain %d; correct it, or remove it to deploy one",
				setting.Name, setting.Address, p.ChainID)
		}
	}
}

// follow takes the address that an existing contract is bound to for good. A
// second, new one would be of no use to it.
func (p *plan) follow(target *common.Address, name string, bound common.Address, boundBy string) {
	switch {
	case *target == none:
		*target = bound
	case bound != none && bound != *target:
		p.fail("%s is %s, but %s is bound to %s; use that, or remove %[3]s to deploy another", name, *target, boundBy, bound)
	}
}

// requireSigner checks a signer that deploy never changes.
func (p *plan) requireSigner(key string, have common.Address, contract string, want common.Address) {
	if have != none && want != none && have != want {
		p.fail("%s is %s, but %s only accepts %s; use that key, replace it with `sigrelay keys rotate`, or remove %[3]s to deploy another", key, have, contract, want)
	}
}

func (p *plan) planCredit(ctx context.Context) {
	r, oracle, registry := &p.result, bindings.NewRiskOracle(), bindings.NewCreditRegistry()
	bound := read(ctx, p, "contracts.credit_registry", r.CreditRegistry, registry.PackRiskOracle(), registry.UnpackRiskOracle)
	p.follow(&r.RiskOracle, "contracts.risk_oracle", bound, "contracts.credit_registry")
	signer := read(ctx, p, "contracts.risk_oracle", r.RiskOracle, oracle.PackOracleSigner(), oracle.UnpackOracleSigner)
	p.requireSigner("keys.oracle", p.Roles.Oracle, "contracts.risk_oracle", signer)

	if r.RiskOracle == none && p.Roles.Oracle == none {
		p.note("risk_oracle and credit_registry are left out: set keys.oracle and run deploy again to add them")
		return
	}
	p.create(&r.RiskOracle, &bindings.RiskOracleMetaData, "RiskOracle", oracle.PackConstructor(p.Roles.Oracle))
	p.create(&r.CreditRegistry, &bindings.CreditRegistryMetaData, "CreditRegistry", registry.PackConstructor(r.RiskOracle))
}

func (p *plan) planEscrow(ctx context.Context) {
	r, escrow := &p.result, bindings.NewUwuEscrow()
	switch {
	case !p.TestToken && p.Token == none && r.Escrow == none && p.Roles.Payments == none:
		p.note("escrow is left out: set keys.payments and run deploy again with its token to add it")
		return
	case p.TestToken && p.Token != none:
		p.fail("give --token or --test-token, not both")
	case !p.TestToken && p.Token == none && r.Escrow == none:
		p.fail("%w", ErrNoToken)
	case p.Token != none && !p.hasCode(ctx, p.Token):
		p.fail("--token: there is no contract at %s on chain %d; check the address", p.Token, p.ChainID)
	}
	r.Token = p.Token
	bound := read(ctx, p, "contracts.escrow", r.Escrow, escrow.PackToken(), escrow.UnpackToken)
	p.follow(&r.Token, "--token", bound, "contracts.escrow")
	token := bindings.NewTestToken()
	read(ctx, p, "--token", p.Token, token.PackBalanceOf(p.Deployer.Address()), token.UnpackBalanceOf)

	p.create(&r.Token, &bindings.TestTokenMetaData, "the test token", nil)
	p.create(&r.Escrow, &bindings.UwuEscrowMetaData, "UwuEscrow", escrow.PackConstructor(r.Token))
	p.planLimits(ctx) // before the oracle can release anything

	payments := p.Roles.Payments
	if payments == none {
		p.note("the escrow was given no oracle: set keys.payments and run deploy again to authorise one")
	} else if !read(ctx, p, "contracts.escrow", r.Escrow, escrow.PackAuthorizedOracles(payments), escrow.UnpackAuthorizedOracles) {
		p.call("authorise keys.payments in the escrow", r.Escrow, escrow.PackSetOracle(payments, true))
	}
}

func (p *plan) planSignals(ctx context.Context) {
	r, registry := &p.result, bindings.NewRiskSignalRegistry()
	signer := read(ctx, p, "contracts.signal_registry", r.SignalRegistry, registry.PackRiskOracle(), registry.UnpackRiskOracle)
	p.requireSigner("keys.pricing", p.Roles.Pricing, "contracts.signal_registry", signer)

	if r.SignalRegistry == none && p.Roles.Pricing == none {
		p.note("signal_registry is left out: set keys.pricing and run deploy again to add it")
		return
	}
	p.create(&r.SignalRegistry, &bindings.RiskSignalRegistryMetaData, "RiskSignalRegistry", registry.PackConstructor(p.Roles.Pricing))
}

func (p *plan) planMulticall(ctx context.Context) {
	if p.Existing.Multicall != nil {
		return
	}
	if p.hasCode(ctx, multicall3) {
		p.result.Multicall = multicall3
	}
	p.create(&p.result.Multicall, &bindings.MulticallMetaData, "a multicall", nil)
}
