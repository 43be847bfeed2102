package preflight

import (
	"context"
	"fmt"
	"math/big"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
)

// sample is a payload, and the call that has a contract hash the same values.
// Every member differs, so that two in the wrong order change the digest.
type sample struct {
	payload eip712.Struct
	call    []byte
}

var (
	sampleWallet = common.Address{1}
	sampleKey    = common.Hash{2}
)

func riskSamples() []sample {
	p := ocx.Profile{Score: 3, RiskTier: 2, ConfidenceBps: 4, ModelID: common.Hash{5}, ReasonsHash: common.Hash{6}, EvidenceHash: common.Hash{7}}
	const timestamp, nonce = 8, 9
	payload := func(version ocx.Version, subject ocx.Subject) eip712.Struct {
		return ocx.Commit{Version: version, Subject: subject, Profile: p, Timestamp: timestamp, Nonce: nonce}.Payload()
	}
	oracle := bindings.NewRiskOracle()
	return []sample{
		{payload(ocx.V1, ocx.Wallet(sampleWallet)), oracle.PackGetPayloadDigest(bindings.RiskPayload{
			User: sampleWallet, Score: big.NewInt(int64(p.Score)), RiskTier: big.NewInt(int64(p.RiskTier)),
			Timestamp: big.NewInt(timestamp), Nonce: big.NewInt(nonce),
		})},
		{payload(ocx.V2, ocx.Wallet(sampleWallet)), oracle.PackGetPayloadDigestV2(bindings.RiskPayloadV2{
			User: sampleWallet, Score: p.Score, RiskTier: p.RiskTier, ConfidenceBps: p.ConfidenceBps,
			ModelId: p.ModelID, ReasonsHash: p.ReasonsHash, EvidenceHash: p.EvidenceHash, Timestamp: timestamp, Nonce: nonce,
		})},
		{payload(ocx.V2, ocx.Key(sampleKey)), oracle.PackGetPayloadDigestV2ByKey(bindings.RiskPayloadV2ByKey{
			SubjectKey: sampleKey, Score: p.Score, RiskTier: p.RiskTier, ConfidenceBps: p.ConfidenceBps,
			ModelId: p.ModelID, ReasonsHash: p.ReasonsHash, EvidenceHash: p.EvidenceHash, Timestamp: timestamp, Nonce: nonce,
		})},
	}
}

func attestationSamples() []sample {
	s := ocx.Statement{Type: common.Hash{3}, DataHash: common.Hash{4}, Data: common.Hash{5}, URI: "urn:sample", ExpiresAt: 7}
	const issuedAt, nonce = 6, 8
	payload := func(subject ocx.Subject) eip712.Struct {
		s.Subject = subject
		return ocx.Claim{Statement: s, IssuedAt: issuedAt, Nonce: nonce}.Payload()
	}
	registry := bindings.NewAttestationRegistry()
	return []sample{
		{payload(ocx.Wallet(sampleWallet)), registry.PackGetAttestationDigest(bindings.Attestation{
			Subject: sampleWallet, AttestationType: s.Type, DataHash: s.DataHash, Data: s.Data,
			Uri: s.URI, IssuedAt: issuedAt, ExpiresAt: s.ExpiresAt, Nonce: nonce,
		})},
		{payload(ocx.Key(sampleKey)), registry.PackGetSubjectAttestationDigest(bindings.SubjectAttestation{
			SubjectId: sampleKey, AttestationType: s.Type, DataHash: s.DataHash, Data: s.Data,
			Uri: s.URI, IssuedAt: issuedAt, ExpiresAt: s.ExpiresAt, Nonce: nonce,
		})},
	}
}

func paymentSample() sample {
	const timestamp, expiresAt = 7, 8
	a := uwu.Attestation{
		TradeID: sampleKey, INRAmount: big.NewInt(3), USDAmount: big.NewInt(4), PayerHash: common.Hash{5}, PayeeHash: common.Hash{6},
		Rail: "UPI", Timestamp: timestamp, ExpiresAt: expiresAt, EvidenceHash: common.Hash{9}, RiskScore: 10, OracleID: sampleWallet,
	}
	return sample{a.Payload(), bindings.NewUwuEscrow().PackGetAttestationDigest(bindings.UwuAttestation{
		TradeId: a.TradeID, InrAmount: a.INRAmount, UsdAmount: a.USDAmount, PayerHash: a.PayerHash, PayeeHash: a.PayeeHash,
		Rail: a.Rail, Timestamp: big.NewInt(timestamp), ExpiresAt: big.NewInt(expiresAt),
		EvidenceHash: a.EvidenceHash, RiskScore: a.RiskScore, OracleId: a.OracleID,
	})}
}

// checkOCXDigests signs in the domain that the contract names, as the daemon does.
func (c *checker) checkOCXDigests(ctx context.Context, at contract, samples []sample) {
	abi := bindings.NewRiskOracle()
	name, _ := read(ctx, c, at, abi.PackDOMAINNAME(), abi.UnpackDOMAINNAME)
	version, _ := read(ctx, c, at, abi.PackDOMAINVERSION(), abi.UnpackDOMAINVERSION)
	c.checkDigests(ctx, at, eip712.Domain{Name: name, Version: version, ChainID: c.config.Chain.ID, Contract: at.address}, samples)
}

func (c *checker) checkEscrowDigest(ctx context.Context) {
	at := c.escrow()
	c.checkDigests(ctx, at, uwu.Domain(c.config.Chain.ID, at.address), []sample{paymentSample()})
}

func (c *checker) checkDigests(ctx context.Context, at contract, domain eip712.Domain, samples []sample) {
	// Every digest function returns one word, so one unpacker serves them all.
	unpack := bindings.NewRiskOracle().UnpackGetPayloadDigest
	for _, s := range samples {
		theirs, ok := read(ctx, c, at, s.call, unpack)
		if !ok {
			return
		}
		if theirs != domain.Message(s.payload).Digest() {
			c.fault(Fatal, at.topic, fmt.Sprintf("its digest of %s differs from ours, so it would refuse every signature", s.payload.TypeName()),
				fmt.Sprintf("set %s to %s that was deployed at that address for chain %d", at.topic, at.kind, domain.ChainID))
			return
		}
	}
	c.pass(at.topic, "its digests equal ours, in the domain %q, version %q", domain.Name, domain.Version)
}
