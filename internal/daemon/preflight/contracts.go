package preflight

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/keystore"
)

var none common.Address

func (c *checker) riskOracle() contract {
	return contract{"contracts.risk_oracle", "a RiskOracle", c.config.Contracts.RiskOracle}
}

func (c *checker) creditRegistry() contract {
	return contract{"contracts.credit_registry", "a CreditRegistry", c.config.Contracts.CreditRegistry}
}

func (c *checker) attestationRegistry() contract {
	return contract{"contracts.attestation_registry", "an AttestationRegistry", c.config.Contracts.AttestationRegistry}
}

func (c *checker) riskEngine() contract {
	return contract{"contracts.risk_engine", "a RiskEngineV2", c.config.Contracts.RiskEngine}
}

func (c *checker) subjectRegistry() contract {
	return contract{"contracts.subject_registry", "a SubjectRegistry", c.config.Contracts.SubjectRegistry}
}

func (c *checker) escrow() contract {
	return contract{"contracts.escrow", "a UwuEscrow", c.config.Contracts.Escrow}
}

func (c *checker) signalRegistry() contract {
	return contract{"contracts.signal_registry", "a consumer of risk signals", c.config.Contracts.SignalRegistry}
}

func (c *checker) multicall() contract {
	multicall := contract{topic: "contracts.multicall", kind: "a Multicall3"}
	if set := c.config.Contracts.Multicall; set != nil {
		multicall.address = *set
	}
	return multicall
}

// checkFlows looks for work that the config seems to ask for, and that would not be done.
func (c *checker) checkFlows(context.Context) {
	const fix = "run `sigrelay deploy --write`, or name the contracts that exist in [contracts]"
	var missing []string
	for _, needed := range []contract{c.riskOracle(), c.creditRegistry(), c.attestationRegistry(), c.riskEngine()} {
		if needed.address == none {
			missing = append(missing, needed.topic)
		}
	}
	at := c.config.Contracts
	switch {
	case len(missing) == 0:
	case cmp.Or(at.RiskOracle, at.CreditRegistry, at.RiskEngine) != none:
		c.fault(Warning, "contracts", "no credit profile is committed without "+strings.Join(missing, ", "), fix)
	case cmp.Or(at.AttestationRegistry, at.Escrow, at.SignalRegistry) == none:
		c.fault(Warning, "contracts", "no flow has its contracts, so nothing is relayed", fix)
	}
}

func (c *checker) checkCode(ctx context.Context) {
	for _, expected := range []contract{
		c.riskOracle(), c.creditRegistry(), c.attestationRegistry(), c.riskEngine(),
		c.subjectRegistry(), c.escrow(), c.signalRegistry(), c.multicall(),
	} {
		if expected.address == none {
			continue
		}
		code, err := c.client.Code(ctx, expected.address)
		if !c.asked(err) {
			return
		}
		if len(code) == 0 {
			c.fault(Fatal, expected.topic, fmt.Sprintf("there is no contract at %s", expected.address),
				"correct the address, or remove it and run `sigrelay deploy --write`")
			continue
		}
		c.deployed[expected.address] = true
		c.pass(expected.topic, "there is a contract at %s", expected.address)
	}
	read(ctx, c, c.multicall(), chain.PackAggregate3(nil), chain.UnpackAggregate3)
}

// checkBinding sees that the address which from holds for good is that of to.
func (c *checker) checkBinding(from, to contract, bound common.Address) {
	switch to.address {
	case none:
	case bound:
		c.pass(from.topic, "it points at %s", to.topic)
	default:
		c.fault(Fatal, from.topic, fmt.Sprintf("it points at %s, but %s is %s", bound, to.topic, to.address),
			fmt.Sprintf("set %s to %s, or correct %s", to.topic, bound, from.topic))
	}
}

// checkSigner sees that key is the only signer that a contract accepts.
func (c *checker) checkSigner(topic string, key keystore.Signer, at contract, trusted common.Address) {
	switch {
	case key == nil:
	case key.Address() == trusted:
		c.pass(topic, "%s trusts %s", at.topic, trusted)
	default:
		c.fault(Fatal, topic, fmt.Sprintf("the key is of %s, but %s trusts only %s", key.Address(), at.topic, trusted),
			fmt.Sprintf("set %s to the key of %s, or correct %s", topic, trusted, at.topic))
	}
}

func (c *checker) checkCredit(ctx context.Context) {
	oracle, registry := bindings.NewRiskOracle(), bindings.NewCreditRegistry()
	if trusted, ok := read(ctx, c, c.riskOracle(), oracle.PackOracleSigner(), oracle.UnpackOracleSigner); ok {
		c.checkSigner("keys.oracle", c.signers.Oracle, c.riskOracle(), trusted)
	}
	c.checkOCXDigests(ctx, c.riskOracle(), riskSamples())

	// A signal consumer has riskOracle() too, so ask for something that it lacks.
	read(ctx, c, c.creditRegistry(), registry.PackMAXSCORE(), registry.UnpackMAXSCORE)
	if bound, ok := read(ctx, c, c.creditRegistry(), registry.PackRiskOracle(), registry.UnpackRiskOracle); ok {
		c.checkBinding(c.creditRegistry(), c.riskOracle(), bound)
	}
}

func (c *checker) checkSubjects(ctx context.Context) {
	registry := bindings.NewSubjectRegistry()
	read(ctx, c, c.subjectRegistry(), registry.PackControllerNonce(none), registry.UnpackControllerNonce)
}

func (c *checker) checkEscrow(ctx context.Context) {
	const topic = "keys.payments"
	at, escrow := c.escrow(), bindings.NewUwuEscrow()
	c.checkEscrowDigest(ctx)
	if c.signers.Payments == nil {
		return
	}
	oracle := c.signers.Payments.Address()
	authorized, ok := read(ctx, c, at, escrow.PackAuthorizedOracles(oracle), escrow.UnpackAuthorizedOracles)
	switch {
	case !ok:
	case authorized:
		c.pass(topic, "%s authorises %s", at.topic, oracle)
	default:
		c.fault(Warning, topic, fmt.Sprintf("%s does not authorise %s, so no payment can be released", at.topic, oracle),
			fmt.Sprintf("run `sigrelay deploy` with the key of the escrow's owner, or have the owner call setOracle(%s, true)", oracle))
	}
}

func (c *checker) checkSignals(ctx context.Context) {
	consumer := bindings.NewRiskSignalRegistry()
	if trusted, ok := read(ctx, c, c.signalRegistry(), consumer.PackRiskOracle(), consumer.UnpackRiskOracle); ok {
		c.checkSigner("keys.pricing", c.signers.Pricing, c.signalRegistry(), trusted)
	}
}
