package conformance

import (
	"fmt"
	"math/big"
	"reflect"
	"slices"
	"testing"

	"github.com/ethereum/go-ethereum/accounts/abi/bind/v2"
	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
	"github.com/sigrelay/sigrelay/internal/test/testchain/fixtures"
)

type engineCase struct {
	Lane         string
	Attestations []attestation
	Issuer       *trust // nil: the engine has no issuer registry
	Loan         *loan
	Want         struct {
		Score, ConfidenceBps uint16
		Tier                 uint8
		Reasons              []string
		Evidence             []int // indexes into Attestations
	}
}

type attestation struct {
	Type, State string
	Data        *big.Int
}

type trust struct {
	TrustScoreBps uint16
	TrustedFor    []string
}

type loan struct {
	Principal, MaxBorrow *big.Int
	Liquidations         uint32
	DaysSinceRepay       *uint64 // nil: never repaid
}

var (
	admin  = devnet.Account(devnet.Admin)
	issuer = devnet.Account(devnet.Issuer)

	registryABI = bindings.NewAttestationRegistry()
	issuersABI  = bindings.NewIssuerRegistry()
	engineABI   = bindings.NewRiskEngineV2()
	loansABI    = fixtures.NewTestLoanEngine()
)

func TestEngineAgreesWithTheReference(t *testing.T) {
	cases := readVectors[[]engineCase](t, "ocx-engine.json")
	if len(cases) != 72 {
		t.Fatalf("read %d cases, want 72", len(cases))
	}
	shared := deployEngines(testchain.Anvil(t))
	for i, c := range cases {
		t.Run(fmt.Sprintf("%02d_%s", i, c.Lane), func(t *testing.T) {
			chain := shared
			chain.node = shared.node.With(t)
			subject := c.subject(i)

			var ids []common.Hash
			for nonce, a := range c.Attestations {
				ids = append(ids, chain.attest(t, subject, a, uint64(nonce)))
			}
			if c.Loan != nil {
				chain.lend(subject.Address(), *c.Loan)
			}
			if got, want := chain.evaluate(subject, c.Issuer), c.evaluation(ids); !reflect.DeepEqual(got, want) {
				t.Errorf("got  %s\nwant %s", describe(got), describe(want))
			}
		})
	}
}

// subject gives each case a wallet or a key of its own, so that all can share one chain.
func (c engineCase) subject(index int) ocx.Subject {
	number := big.NewInt(int64(index) + 1)
	if c.Lane == "wallet" {
		return ocx.Wallet(common.BigToAddress(number))
	}
	return ocx.Key(common.BigToHash(number))
}

func (c engineCase) evaluation(ids []common.Hash) bindings.Evaluation {
	evidence := make([][32]byte, len(c.Want.Evidence))
	for i, index := range c.Want.Evidence {
		evidence[i] = ids[index]
	}
	return bindings.Evaluation{
		Score:         c.Want.Score,
		Tier:          c.Want.Tier,
		ConfidenceBps: c.Want.ConfidenceBps,
		ModelId:       ocx.Label("RISK_V2_2026_02_15"),
		ReasonCodes:   labels(c.Want.Reasons...),
		Evidence:      evidence,
	}
}

func labels(names ...string) [][32]byte {
	hashes := make([][32]byte, len(names))
	for i, name := range names {
		hashes[i] = ocx.Label(name)
	}
	return hashes
}

func describe(e bindings.Evaluation) string {
	var reasons []string
	for _, code := range e.ReasonCodes {
		reasons = append(reasons, ocx.LabelName(code))
	}
	return fmt.Sprintf("score %d, tier %d, confidence %d, model %s, reasons %v, evidence %.4x",
		e.Score, e.Tier, e.ConfidenceBps, ocx.LabelName(e.ModelId), reasons, e.Evidence)
}

// engines are two engines over the same attestations and loans: one with an issuer registry.
type engines struct {
	node                     *testchain.Node
	registry, issuers, loans common.Address
	trusting, weighing       common.Address
}

func deployEngines(node *testchain.Node) engines {
	deploy := func(contract *bind.MetaData, arguments []byte) common.Address {
		return node.Deploy(admin, slices.Concat(common.FromHex(contract.Bin), arguments))
	}
	e := engines{node: node}
	e.registry = deploy(&bindings.AttestationRegistryMetaData, registryABI.PackConstructor(admin.Address()))
	e.issuers = deploy(&bindings.IssuerRegistryMetaData, issuersABI.PackConstructor(admin.Address()))
	e.loans = deploy(&fixtures.TestLoanEngineMetaData, nil)
	e.trusting = deploy(&bindings.RiskEngineV2MetaData, engineABI.PackConstructor(e.registry, e.loans))
	e.weighing = deploy(&bindings.RiskEngineV2MetaData, engineABI.PackConstructor(e.registry, e.loans))
	node.Send(admin, e.registry, registryABI.PackGrantRole(ocx.IssuerRole, issuer.Address()))
	node.Send(admin, e.weighing, engineABI.PackSetIssuerRegistry(e.issuers))
	return e
}

func (e engines) attest(t *testing.T, subject ocx.Subject, a attestation, nonce uint64) common.Hash {
	t.Helper()
	claim := ocx.Claim{
		Statement: ocx.Statement{Subject: subject, Type: ocx.Label(a.Type), Data: common.BigToHash(a.Data)},
		IssuedAt:  1,
		Nonce:     nonce,
	}
	if a.State == "expired" {
		claim.ExpiresAt = claim.IssuedAt + 1
	}
	domain := eip712.Domain{Name: "OCX Attestation Registry", Version: "2", ChainID: e.node.ChainID, Contract: e.registry}
	signature, err := issuer.SignTypedData(t.Context(), domain.Message(claim.Payload()))
	if err != nil {
		t.Fatal(err)
	}
	e.node.Send(admin, e.registry, claim.Calldata(signature))
	id := claim.ID(issuer.Address())
	if a.State == "revoked" {
		e.node.Send(issuer, e.registry, registryABI.PackRevoke(id))
	}
	return id
}

func (e engines) lend(wallet common.Address, l loan) {
	var repaidAt uint64
	if l.DaysSinceRepay != nil {
		repaidAt = e.node.Head().Time - *l.DaysSinceRepay*24*60*60
	}
	e.node.Send(admin, e.loans, loansABI.PackSetLoan(wallet, l.Principal, l.MaxBorrow, l.Liquidations, repaidAt))
}

func (e engines) setTrust(in trust) {
	everyType := labels("KYB_PASS", "DSCR_BPS", "NOI_USD6", "SPONSOR_TRACK")
	e.node.Send(admin, e.issuers, issuersABI.PackSetIssuer(issuer.Address(), true, in.TrustScoreBps, common.Hash{}, ""))
	e.node.Send(admin, e.issuers, issuersABI.PackSetIssuerTypePermissions(issuer.Address(), everyType, false))
	e.node.Send(admin, e.issuers, issuersABI.PackSetIssuerTypePermissions(issuer.Address(), labels(in.TrustedFor...), true))
}

func (e engines) evaluate(subject ocx.Subject, inIssuer *trust) bindings.Evaluation {
	engine := e.trusting
	if inIssuer != nil {
		e.setTrust(*inIssuer)
		engine = e.weighing
	}
	if subject.IsWallet() {
		return testchain.Read(e.node, engine, engineABI.PackEvaluate(subject.Address()), engineABI.UnpackEvaluate)
	}
	return testchain.Read(e.node, engine, engineABI.PackEvaluateSubject(subject.Hash()), engineABI.UnpackEvaluateSubject)
}
