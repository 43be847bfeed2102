package parity

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

var (
	oracle   = bindings.NewRiskOracle()
	registry = bindings.NewAttestationRegistry()
)

// ocxDomain asks the contract for its domain. Both name the getters alike.
func (c chain) ocxDomain(contract common.Address) eip712.Domain {
	return eip712.Domain{
		Name:     testchain.Read(c.Node, contract, oracle.PackDOMAINNAME(), oracle.UnpackDOMAINNAME),
		Version:  testchain.Read(c.Node, contract, oracle.PackDOMAINVERSION(), oracle.UnpackDOMAINVERSION),
		ChainID:  c.ChainID,
		Contract: contract,
	}
}

func bothLanes(h common.Hash) []ocx.Subject {
	return []ocx.Subject{ocx.Wallet(common.BytesToAddress(h[:])), ocx.Key(h)}
}

func wide[N uint8 | uint16 | uint64](n N) *big.Int { return new(big.Int).SetUint64(uint64(n)) }

func (v values) statement(subject ocx.Subject) ocx.Statement {
	return ocx.Statement{Subject: subject, Type: v.hash(), DataHash: v.hash(), Data: v.hash(), URI: v.text(), ExpiresAt: v.uint64()}
}

func (v values) profile(score, tier, confidence uint64) ocx.Profile {
	return ocx.Profile{
		Score: uint16(v.upTo(score)), RiskTier: uint8(v.upTo(tier)), ConfidenceBps: uint16(v.upTo(confidence)),
		ModelID: v.hash(), ReasonsHash: v.hash(), EvidenceHash: v.hash(),
	}
}

// decoded returns all that a decoder finds in a receipt's logs.
func decoded[T any](receipt *types.Receipt, decode func(*types.Log) (T, bool)) []T {
	var found []T
	for _, log := range receipt.Logs {
		if event, ok := decode(log); ok {
			found = append(found, event)
		}
	}
	return found
}

func TestRiskPayloadDigests(t *testing.T) {
	c := newChain(t)
	domain := c.ocxDomain(c.RiskOracle)
	for round := range digestRounds {
		v := valuesOf(round)
		p := v.profile(math.MaxUint16, math.MaxUint8, math.MaxUint16)
		wallet, key, time, nonce := v.address(), v.hash(), v.uint64(), v.uint64()

		commit := ocx.Commit{Version: ocx.V1, Subject: ocx.Wallet(wallet), Profile: p, Timestamp: time, Nonce: nonce}
		c.agree(domain, commit.Payload(), oracle.PackGetPayloadDigest(bindings.RiskPayload{
			User: wallet, Score: wide(p.Score), RiskTier: wide(p.RiskTier), Timestamp: wide(time), Nonce: wide(nonce),
		}))
		commit.Version = ocx.V2
		c.agree(domain, commit.Payload(), oracle.PackGetPayloadDigestV2(bindings.RiskPayloadV2{
			User: wallet, Score: p.Score, RiskTier: p.RiskTier, ConfidenceBps: p.ConfidenceBps,
			ModelId: p.ModelID, ReasonsHash: p.ReasonsHash, EvidenceHash: p.EvidenceHash, Timestamp: time, Nonce: nonce,
		}))
		commit.Subject = ocx.Key(key)
		c.agree(domain, commit.Payload(), oracle.PackGetPayloadDigestV2ByKey(bindings.RiskPayloadV2ByKey{
			SubjectKey: key, Score: p.Score, RiskTier: p.RiskTier, ConfidenceBps: p.ConfidenceBps,
			ModelId: p.ModelID, ReasonsHash: p.ReasonsHash, EvidenceHash: p.EvidenceHash, Timestamp: time, Nonce: nonce,
		}))
	}
}

func TestAttestationDigests(t *testing.T) {
	c := newChain(t)
	domain := c.ocxDomain(c.AttestationRegistry)
	for round := range digestRounds {
		v := valuesOf(round)
		a := ocx.Claim{Statement: v.statement(ocx.Wallet(v.address())), IssuedAt: v.uint64(), Nonce: v.uint64()}
		c.agree(domain, a.Payload(), registry.PackGetAttestationDigest(bindings.Attestation{
			Subject: a.Subject.Address(), AttestationType: a.Type, DataHash: a.DataHash, Data: a.Data,
			Uri: a.URI, IssuedAt: a.IssuedAt, ExpiresAt: a.ExpiresAt, Nonce: a.Nonce,
		}))
		a.Subject = ocx.Key(v.hash())
		c.agree(domain, a.Payload(), registry.PackGetSubjectAttestationDigest(bindings.SubjectAttestation{
			SubjectId: a.Subject.Hash(), AttestationType: a.Type, DataHash: a.DataHash, Data: a.Data,
			Uri: a.URI, IssuedAt: a.IssuedAt, ExpiresAt: a.ExpiresAt, Nonce: a.Nonce,
		}))
	}
}

func TestCommitsLandAndComeBackInTheirEvents(t *testing.T) {
	c := newChain(t)
	domain := c.ocxDomain(c.RiskOracle)
	for round := range sendRounds {
		v := valuesOf(round)
		subjects := bothLanes(v.nonZero())
		old := v.profile(ocx.MaxScore, uint64(ocx.V1.MaxTier()), 1)
		profile := v.profile(ocx.MaxScore, uint64(ocx.V2.MaxTier()), ocx.MaxConfidenceBps)
		for _, commit := range []ocx.Commit{
			{Version: ocx.V1, Subject: subjects[0], Profile: ocx.Profile{Score: old.Score, RiskTier: old.RiskTier}},
			{Version: ocx.V2, Subject: subjects[0], Profile: profile, Nonce: 1},
			{Version: ocx.V2, Subject: subjects[1], Profile: profile},
		} {
			commit.Timestamp = c.Head().Time
			signature := c.sign(devnet.Account(devnet.Oracle), domain.Message(commit.Payload()))
			receipt := c.Send(user, c.CreditRegistry, commit.Calldata(signature))
			if got := decoded(receipt, ocx.CommitFromLog); !slices.Equal(got, []ocx.Commit{commit}) {
				t.Fatalf("sent %+v; the events say %+v", commit, got)
			}
		}
	}
}

func TestClaimsLandAndComeBackInTheirEvents(t *testing.T) {
	c := newChain(t)
	domain, issuer := c.ocxDomain(c.AttestationRegistry), devnet.Account(devnet.Issuer)
	for round := range sendRounds {
		v := valuesOf(round)
		for _, subject := range bothLanes(v.nonZero()) {
			claim := ocx.Claim{Statement: v.statement(subject), IssuedAt: c.Head().Time}
			receipt := c.Send(user, c.AttestationRegistry, claim.Calldata(c.sign(issuer, domain.Message(claim.Payload()))))
			want := ocx.Attested{
				ID: claim.ID(issuer.Address()), Subject: subject, Type: claim.Type, DataHash: claim.DataHash,
				URI: claim.URI, Issuer: issuer.Address(), IssuedAt: claim.IssuedAt, ExpiresAt: claim.ExpiresAt,
			}
			if got := decoded(receipt, ocx.AttestedFromLog); !slices.Equal(got, []ocx.Attested{want}) {
				t.Fatalf("the events say %+v; want %+v", got, want)
			}
			receipt = c.Send(issuer, c.AttestationRegistry, registry.PackRevoke(want.ID))
			if got := decoded(receipt, ocx.RevokedFromLog); !slices.Equal(got, []common.Hash{want.ID}) {
				t.Fatalf("revoked %s; the events say %v", want.ID, got)
			}
		}
	}
}

func TestOCXNamesAndIDs(t *testing.T) {
	c := newChain(t)
	for round := range sendRounds {
		v := valuesOf(round)
		kind, salt := v.hash(), v.hash()
		receipt := c.Send(user, c.SubjectRegistry, bindings.NewSubjectRegistry().PackCreateSubject(kind, salt))
		if got, want := ocx.SubjectID(kind, user.Address(), salt), receipt.Logs[0].Topics[1]; got != want {
			t.Errorf("the subject's id is %s; the contract makes %s", got, want)
		}
	}
	if want := c.word(c.AttestationRegistry, registry.PackISSUERROLE()); ocx.IssuerRole != want {
		t.Errorf("the issuer role is %s; the contract has %s", ocx.IssuerRole, want)
	}
	if name := ocx.LabelName(c.word(c.RiskEngine, bindings.NewRiskEngineV2().PackMODELID())); name != "RISK_V2_2026_02_15" {
		t.Errorf("the model is named %s", name)
	}
}
