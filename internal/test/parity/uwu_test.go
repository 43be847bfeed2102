package parity

import (
	"errors"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

var (
	escrow   = bindings.NewUwuEscrow()
	payments = devnet.Account(devnet.Payments)
)

func TestUwuDigests(t *testing.T) {
	c := newChain(t)
	for round := range digestRounds {
		v := valuesOf(round)
		a := uwu.Attestation{
			TradeID: v.hash(), INRAmount: v.uint256(), USDAmount: v.uint256(), PayerHash: v.hash(), PayeeHash: v.hash(),
			Rail: v.text(), Timestamp: v.uint64(), ExpiresAt: v.uint64(), EvidenceHash: v.hash(),
			RiskScore: uint8(v.upTo(math.MaxUint8)), OracleID: v.address(),
		}
		c.agree(uwu.Domain(c.ChainID, c.Escrow), a.Payload(), escrow.PackGetAttestationDigest(bindings.UwuAttestation{
			TradeId: a.TradeID, InrAmount: a.INRAmount, UsdAmount: a.USDAmount, PayerHash: a.PayerHash, PayeeHash: a.PayeeHash,
			Rail: a.Rail, Timestamp: wide(a.Timestamp), ExpiresAt: wide(a.ExpiresAt), EvidenceHash: a.EvidenceHash,
			RiskScore: a.RiskScore, OracleId: a.OracleID,
		}))
	}
	if grace := c.word(c.Escrow, escrow.PackREFUNDGRACE()).Big(); grace.Int64() != uwu.RefundGrace {
		t.Errorf("the escrow's grace is %d seconds; ours is %d", grace, uwu.RefundGrace)
	}
}

// openTrade creates a trade and returns an attestation that would release it.
func (c chain) openTrade(v values) uwu.Attestation {
	now, salt, token := c.Head().Time, v.hash(), bindings.NewTestToken()
	terms := uwu.Terms{
		Seller: user.Address(), Buyer: common.BytesToAddress(v.nonZero().Bytes()), USDAmount: wide(v.uint64() | 1),
		INRAmount: v.nonZero().Big(), PayeeHash: v.nonZero(), Deadline: now + 3600,
	}
	c.Send(user, c.Token, token.PackMint(terms.Seller, terms.USDAmount))
	c.Send(user, c.Token, token.PackApprove(c.Escrow, terms.USDAmount))
	c.Send(user, c.Escrow, escrow.PackCreateTrade(salt, terms.Buyer, terms.USDAmount, terms.INRAmount, terms.PayeeHash, terms.Deadline))
	return uwu.Attestation{
		TradeID: terms.TradeID(salt), INRAmount: terms.INRAmount, USDAmount: terms.USDAmount, PayerHash: v.hash(),
		PayeeHash: terms.PayeeHash, Rail: "UPI", Timestamp: now, ExpiresAt: now + uwu.Validity, EvidenceHash: v.hash(),
		RiskScore: uint8(v.upTo(69)), OracleID: payments.Address(),
	}
}

func (c chain) status(trade common.Hash) uwu.Status {
	return uwu.Status(testchain.Read(c.Node, c.Escrow, escrow.PackGetTrade(trade), escrow.UnpackGetTrade).Status)
}

func TestAttestationsReleaseTheirTrades(t *testing.T) {
	c := newChain(t)
	for round := range sendRounds {
		a := c.openTrade(valuesOf(round))
		before, message := c.status(a.TradeID), uwu.Domain(c.ChainID, c.Escrow).Message(a.Payload())
		c.Send(user, c.Escrow, a.Calldata(c.sign(payments, message)))
		if after := c.status(a.TradeID); before != uwu.Open || after != uwu.Released {
			t.Fatalf("the trade went from %s to %s", before, after)
		}
		paymentKey := uwu.PaymentKey(a.EvidenceHash, a.PayeeHash, a.INRAmount)
		if !testchain.Read(c.Node, c.Escrow, escrow.PackUsedPayments(paymentKey), escrow.UnpackUsedPayments) {
			t.Fatal("the escrow keys the payment otherwise")
		}
	}
}

// verify runs the seven steps off-chain, on what the escrow knows.
func (c chain) verify(a uwu.Attestation, signature []byte) error {
	domain := uwu.Domain(c.ChainID, c.Escrow)
	digest := domain.Message(a.Payload()).Digest()
	return uwu.Verifier{
		Domain:        domain,
		Authorized:    testchain.Read(c.Node, c.Escrow, escrow.PackAuthorizedOracles(a.OracleID), escrow.UnpackAuthorizedOracles),
		Used:          testchain.Read(c.Node, c.Escrow, escrow.PackUsedAttestations(digest), escrow.UnpackUsedAttestations),
		RiskThreshold: testchain.Read(c.Node, c.Escrow, escrow.PackRiskThreshold(), escrow.UnpackRiskThreshold),
		Now:           c.Head().Time,
	}.Verify(a, signature)
}

func TestVerifierFailsAtTheSameStepAsTheEscrow(t *testing.T) {
	c := newChain(t)
	domain, good := uwu.Domain(c.ChainID, c.Escrow), c.openTrade(valuesOf(2))
	expect := func(step int, revert string, a uwu.Attestation, signature []byte) {
		t.Helper()
		err, refusal := c.verify(a, signature), c.refusal(c.Escrow, a.Calldata(signature))
		if failed, ok := errors.AsType[*uwu.StepError](err); !ok || failed.Step != step || !strings.Contains(refusal, revert) {
			t.Errorf("step %d: we say %v; the escrow says %q", step, err, refusal)
		}
	}
	signature := c.sign(payments, domain.Message(good.Payload()))
	highS := common.BigToHash(new(big.Int).Sub(crypto.S256().Params().N, new(big.Int).SetBytes(signature[32:64])))
	expect(2, "InvalidSignature", good, signature[:64])
	expect(2, "InvalidSignature", good, slices.Concat(signature[:64], []byte{signature[64] - 27}))
	expect(2, "InvalidSignature", good, slices.Concat(signature[:32], highS[:], []byte{55 - signature[64]}))
	expect(3, "SignerMismatch", good, c.sign(user, domain.Message(good.Payload())))

	stranger, expired, risky := good, good, good
	stranger.OracleID, expired.ExpiresAt, risky.RiskScore = user.Address(), c.Head().Time, 70
	expect(4, "OracleNotAuthorized", stranger, c.sign(user, domain.Message(stranger.Payload())))
	expect(5, "AttestationExpired", expired, c.sign(payments, domain.Message(expired.Payload())))
	expect(7, "RiskBlocked", risky, c.sign(payments, domain.Message(risky.Payload())))

	if err := c.verify(good, signature); err != nil {
		t.Fatal(err)
	}
	c.Send(user, c.Escrow, good.Calldata(signature))
	expect(6, "AttestationUsed", good, signature)
}
