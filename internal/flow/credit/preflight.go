package credit

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"strings"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/flow/check"
	"github.com/sigrelay/sigrelay/internal/flow/ocxcontract"
	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
)

// profileLife is the age past which lenders are advised to refuse a profile.
const profileLife = 7 * 24 * time.Hour

// Check implements [flow.Instance].
func (o Options) Check(ctx context.Context, c *check.Checker) {
	at := o.Contracts
	if missing := o.missing(); len(missing) > 0 && cmp.Or(at.Oracle, at.Registry, at.Engine) != (common.Address{}) {
		c.Fault(check.Warning, "contracts", "no credit profile is committed without "+strings.Join(missing, ", "),
			"run `sigrelay deploy --write`, or name the contracts that exist in [contracts]")
	}
	c.Together(ctx, o.checkOracle, o.checkEngine)
	o.checkSettings(c)
}

func (o Options) checkOracle(ctx context.Context, c *check.Checker) {
	oracle, registry := RiskOracle.At(o.Contracts.Oracle), CreditRegistry.At(o.Contracts.Registry)
	if trusted, ok := check.Read(ctx, c, oracle, oracleABI.PackOracleSigner(), oracleABI.UnpackOracleSigner); ok {
		c.Signer(Oracle.Topic(), o.Key, oracle, trusted)
	}
	ocxcontract.CheckDigests(ctx, c, oracle, riskSamples())

	// A signal consumer has riskOracle() too, so ask for something that it lacks.
	check.Read(ctx, c, registry, registryABI.PackMAXSCORE(), registryABI.UnpackMAXSCORE)
	if bound, ok := check.Read(ctx, c, registry, registryABI.PackRiskOracle(), registryABI.UnpackRiskOracle); ok {
		c.Binding(registry, oracle, bound)
	}
}

func (o Options) checkEngine(ctx context.Context, c *check.Checker) {
	engine := RiskEngine.At(o.Contracts.Engine)
	if bound, ok := check.Read(ctx, c, engine, engineABI.PackAttestationRegistry(), engineABI.UnpackAttestationRegistry); ok {
		c.Binding(engine, ocxcontract.AttestationRegistry.At(o.Contracts.Attestations), bound)
	}
	issuers, _ := check.Read(ctx, c, engine, engineABI.PackIssuerRegistry(), engineABI.UnpackIssuerRegistry)
	if key := o.env.Keys[ocxcontract.Issuer]; key != nil {
		checkTrust(ctx, c, issuers, key.Address())
	}
}

// checkTrust sees that the engine gives the issuer's attestations their points.
func checkTrust(ctx context.Context, c *check.Checker, issuers, issuer common.Address) {
	registry := bindings.NewIssuerRegistry()
	at := check.Contract{Topic: "the engine's issuerRegistry()", Kind: "an IssuerRegistry", Address: issuers}
	var untrusted []string
	for _, kind := range ocx.EngineTypes {
		trusted, ok := check.Read(ctx, c, at, registry.PackIsTrustedForType(issuer, kind), registry.UnpackIsTrustedForType)
		if !ok {
			return
		}
		if !trusted {
			untrusted = append(untrusted, ocx.LabelName(kind))
		}
	}
	if len(untrusted) == 0 {
		c.Pass(ocxcontract.Issuer.Topic(), "the engine trusts %s for every type that it scores", issuer)
		return
	}
	c.Fault(check.Warning, ocxcontract.Issuer.Topic(),
		fmt.Sprintf("the engine does not trust %s for %s, so those earn half their points or none", issuer, strings.Join(untrusted, ", ")),
		fmt.Sprintf("run `sigrelay deploy` with the key that manages the issuer registry at %s", issuers))
}

// checkSettings finds values that are valid, but cannot do what they seem meant for.
func (o Options) checkSettings(c *check.Checker) {
	switch beat := o.Heartbeat; {
	case beat > profileLife:
		c.Fault(check.Warning, "credit.heartbeat", "it is over 7 days, and lenders refuse a profile that old", `set it to "144h"`)
	case beat > 0 && beat < time.Hour/time.Duration((o.MaxCommitsPerHour+1)/2):
		c.Fault(check.Warning, "credit.heartbeat", fmt.Sprintf("renewals get half of credit.max_commits_per_hour, too few for one every %s", beat),
			"lengthen it, or raise credit.max_commits_per_hour")
	}
	if o.PublicSigner && len(o.env.CORSOrigins) == 0 {
		c.Fault(check.Warning, "api.cors_origins", "it is empty, so no page of another origin can call the public signer", "list your web app's origin")
	}
}

func riskSamples() []check.Sample {
	sampleWallet, sampleKey := common.Address{1}, common.Hash{2}
	p := ocx.Profile{Score: 3, RiskTier: 2, ConfidenceBps: 4, ModelID: common.Hash{5}, ReasonsHash: common.Hash{6}, EvidenceHash: common.Hash{7}}
	const timestamp, nonce = 8, 9
	payload := func(version ocx.Version, subject ocx.Subject) eip712.Struct {
		return ocx.Commit{Version: version, Subject: subject, Profile: p, Timestamp: timestamp, Nonce: nonce}.Payload()
	}
	oracle := bindings.NewRiskOracle()
	return []check.Sample{
		{Payload: payload(ocx.V1, ocx.Wallet(sampleWallet)), Call: oracle.PackGetPayloadDigest(bindings.RiskPayload{
			User: sampleWallet, Score: big.NewInt(int64(p.Score)), RiskTier: big.NewInt(int64(p.RiskTier)),
			Timestamp: big.NewInt(timestamp), Nonce: big.NewInt(nonce),
		})},
		{Payload: payload(ocx.V2, ocx.Wallet(sampleWallet)), Call: oracle.PackGetPayloadDigestV2(bindings.RiskPayloadV2{
			User: sampleWallet, Score: p.Score, RiskTier: p.RiskTier, ConfidenceBps: p.ConfidenceBps,
			ModelId: p.ModelID, ReasonsHash: p.ReasonsHash, EvidenceHash: p.EvidenceHash, Timestamp: timestamp, Nonce: nonce,
		})},
		{Payload: payload(ocx.V2, ocx.Key(sampleKey)), Call: oracle.PackGetPayloadDigestV2ByKey(bindings.RiskPayloadV2ByKey{
			SubjectKey: sampleKey, Score: p.Score, RiskTier: p.RiskTier, ConfidenceBps: p.ConfidenceBps,
			ModelId: p.ModelID, ReasonsHash: p.ReasonsHash, EvidenceHash: p.EvidenceHash, Timestamp: timestamp, Nonce: nonce,
		})},
	}
}
