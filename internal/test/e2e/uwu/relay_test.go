package uwu

import (
	"fmt"
	"math/big"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
)

var relayerOnly = rig.Set("keys.payments", "")

func relayBody(a uwu.Attestation, signature []byte) rig.Body {
	return rig.Body{"type": "UwuAttestation", "payload": a, "signature": hexutil.Bytes(signature)}
}

func (w *world) relay(a uwu.Attestation) intent.View {
	w.t.Helper()
	return w.Create("/v1/relay", relayBody(a, w.sign(a)))
}

func (w *world) failsStep(step int, code string, a uwu.Attestation, signature []byte) {
	w.t.Helper()
	problem := w.Post("/v1/relay", relayBody(a, signature)).Refused(http.StatusUnprocessableEntity, code)
	if !strings.HasPrefix(problem.Error, fmt.Sprintf("step %d of 7", step)) {
		w.t.Errorf("want step %d named; got %s", step, problem.Error)
	}
}

// mirrored returns the other signature of the same digest by the same key.
func mirrored(signature []byte) []byte {
	s := new(big.Int).Sub(crypto.S256().Params().N, new(big.Int).SetBytes(signature[32:64]))
	return slices.Concat(signature[:32], common.BigToHash(s).Bytes(), []byte{27 + 28 - signature[64]})
}

func TestARelayerNamesTheFailingStepAndSpendsNoGas(t *testing.T) {
	w := newWorld(t, relayerOnly)
	used := w.foreign(w.trade(), w.utr(), low)
	w.releaseElsewhere(used)
	trade := w.trade()
	w.Post("/v1/payments", trade.Payment(w.utr(), low)).Refused(http.StatusUnprocessableEntity, "NOT_CONFIGURED")

	now := w.nextBlockAt(w.soon())
	good := w.foreign(trade, w.utr(), 29)
	good.ExpiresAt = now + 1
	changed := func(change func(*uwu.Attestation)) uwu.Attestation {
		a := good
		change(&a)
		return a
	}

	// Step 1 cannot fail, but a hash of other values or for another domain recovers to a stranger.
	w.failsStep(3, "SIGNER_MISMATCH", changed(func(a *uwu.Attestation) { a.RiskScore = 0 }), w.sign(good))
	w.failsStep(3, "SIGNER_MISMATCH", good, w.Sign(otherOracle, uwu.Domain(w.ChainID+1, w.At.Escrow).Message(good.Payload())))
	w.failsStep(3, "SIGNER_MISMATCH", good, w.Sign(otherOracle, uwu.Domain(w.ChainID, w.At.Token).Message(good.Payload())))

	w.failsStep(2, "INVALID_SIGNATURE", good, make([]byte, 65))
	w.failsStep(2, "INVALID_SIGNATURE", good, mirrored(w.sign(good)))

	ours := changed(func(a *uwu.Attestation) { a.OracleID = ourOracle.Address() })
	w.failsStep(3, "SIGNER_MISMATCH", ours, w.sign(ours))

	buyers := changed(func(a *uwu.Attestation) { a.OracleID = buyer.Address() })
	w.failsStep(4, "ORACLE_NOT_AUTHORIZED", buyers, w.Sign(buyer, uwu.Domain(w.ChainID, w.At.Escrow).Message(buyers.Payload())))

	expired := changed(func(a *uwu.Attestation) { a.ExpiresAt = now })
	w.failsStep(5, "ATTESTATION_EXPIRED", expired, w.sign(expired))

	w.failsStep(6, "ATTESTATION_USED", used, w.sign(used))

	risky := changed(func(a *uwu.Attestation) { a.RiskScore = 70 })
	w.failsStep(7, "RISK_BLOCKED", risky, w.sign(risky))

	if stored := w.Intents(""); len(stored) > 0 {
		t.Errorf("refused attestations left %+v", stored)
	}
	if got := w.releases(w.relay(good)); got.Result.Hash("attestationHash") != w.digest(good) {
		t.Errorf("the intent's result is %+v", got.Result)
	}
	w.hasSent(1)
}

func TestARelayedAttestationMeetsTheSamePolicy(t *testing.T) {
	w := newWorld(t, relayerOnly)
	utr := w.utr()
	w.held(w.relay(w.foreign(w.trade(), utr, 30)), "RISK_REVIEW")
	reused := w.foreign(w.trade(), utr, low)
	w.Post("/v1/relay", relayBody(reused, w.sign(reused))).Refused(http.StatusConflict, "EVIDENCE_REUSED")
	w.releases(w.review(w.held(w.relay(w.foreign(w.trade(), w.utr(), 69)), "RISK_REVIEW"), intent.Approve))

	right := w.foreign(w.trade(), w.utr(), low)
	wrong := right
	wrong.USDAmount = big.NewInt(1)
	w.review(w.held(w.relay(wrong), "PAYMENT_MISMATCH"), intent.Reject)
	w.releases(w.relay(right))

	// We cannot sign for the other oracle, so an expiry takes its new attestation.
	trade, utr := w.trade(), w.utr()
	payment := w.relay(w.foreign(trade, utr, medium))
	w.JumpTime(pastExpiry)
	w.AwaitCode(payment.ID, intent.Held, "ATTESTATION_EXPIRED")
	w.ask(payment, intent.Approve, rig.Body{"resign": true}).Refused(http.StatusConflict, "NOT_APPROVABLE")
	w.same(payment, w.held(w.relay(w.foreign(trade, utr, medium)), "ATTESTATION_EXPIRED"))
	w.releases(w.resign(payment))

	// An attestation that names no payer is not the release that the chain showed.
	trade, utr = w.trade(), w.utr()
	w.releaseElsewhere(w.foreign(trade, utr, low))
	w.CatchUp()
	late := w.foreign(trade, utr, low)
	late.PayerHash = common.Hash{}
	w.is(w.relay(late), intent.Superseded, "TRADE_RELEASED")
	w.hasSent(3)
}

func TestAnUnauthorisedRelayInAnOutageStandsInNobodysWay(t *testing.T) {
	w := newWorld(t)
	w.asOwner(escrowABI.PackSetOracle(otherOracle.Address(), false))
	same, other, robbed := w.trade(), w.trade(), w.trade()
	notices := []rig.Body{same.Payment("400000000001", low), other.Payment("400000000002", low), robbed.Payment("400000000003", low)}
	forged := []uwu.Attestation{w.foreign(same, "400000000001", 69), w.foreign(other, w.utr(), 69), w.foreign(w.trade(), "400000000003", low)}

	outage := w.Proxy.On(faultproxy.Any, faultproxy.Down())
	w.failsStep(2, "INVALID_SIGNATURE", forged[0], make([]byte, 65))
	var relays, payments []intent.View
	for i, a := range forged {
		relays = append(relays, w.is(w.relay(a), intent.Waiting, "ORACLE_UNVERIFIED"))
		w.same(relays[i], w.relay(a))
		payments = append(payments, w.report(notices[i]))
	}
	outage.Remove()
	for i := range forged {
		w.releases(payments[i])
		w.says(w.AwaitCode(relays[i].ID, intent.Rejected, "ORACLE_NOT_AUTHORIZED"), "step 4 of 7")
	}
	w.alerted(0, "loss", "")
}

func TestAnAuthorisedRelayInAnOutageMeetsThePolicyLater(t *testing.T) {
	w := newWorld(t)
	reported, utr := w.trade(), w.utr()
	notice := w.report(reported.Payment(utr, medium))
	fresh, repeated, reused := w.foreign(w.trade(), w.utr(), low), w.foreign(reported, utr, 60), w.foreign(w.trade(), utr, low)

	outage := w.Proxy.On(faultproxy.Any, faultproxy.Down())
	first, second, third := w.relay(fresh), w.relay(repeated), w.relay(reused)
	outage.Remove()
	w.releases(first)
	w.AwaitCode(second.ID, intent.Superseded, intent.CodeReplaced)
	w.says(w.held(notice, "RISK_REVIEW"), "risk 60")
	w.AwaitCode(third.ID, intent.Held, "EVIDENCE_CONFLICT")
}

func TestARelayWhoseOracleIsRemovedMakesWay(t *testing.T) {
	w := newWorld(t)
	trade, create := w.PlanTrade(long)
	utr := w.utr()
	relayed := w.relay(w.foreign(trade, utr, low))
	w.asOwner(escrowABI.PackSetOracle(otherOracle.Address(), false))
	w.Send(seller, w.At.Escrow, create)
	w.AwaitCode(relayed.ID, intent.Held, "ORACLE_NOT_AUTHORIZED")
	w.releases(w.report(trade.Payment(utr, low)))
	w.is(relayed, intent.Superseded, "TRADE_RELEASED")
	w.alerted(0, "loss", "")
}

func TestRejectingARemovedOraclesRelayFreesItsPayment(t *testing.T) {
	w := newWorld(t)
	decoy, create := w.PlanTrade(long)
	utr := w.utr()
	relayed := w.relay(w.foreign(decoy, utr, low))
	w.asOwner(escrowABI.PackSetOracle(otherOracle.Address(), false))
	w.Send(seller, w.At.Escrow, create)
	w.review(w.AwaitCode(relayed.ID, intent.Held, "ORACLE_NOT_AUTHORIZED"), intent.Reject)
	w.JumpTime(pastExpiry)
	w.releases(w.report(w.trade().Payment(utr, low)))
	w.held(w.pay(decoy, low), "REJECTED_BEFORE")
}

func TestARelayRefusedInAnOutageNeedsAPersonWhenItComesAgain(t *testing.T) {
	w := newWorld(t)
	attested := w.foreign(w.trade(), w.utr(), low)
	outage := w.Proxy.On(faultproxy.Any, faultproxy.Down())
	w.review(w.relay(attested), intent.Reject)
	again := w.relay(attested)
	outage.Remove()
	w.AwaitCode(again.ID, intent.Held, "REJECTED_BEFORE")
}

func TestAnotherOraclesHashOfTheTextWeWereGivenIsTheSamePayment(t *testing.T) {
	w := newWorld(t)
	const padded = "0000612345678901"
	w.releases(w.report(w.trade().Payment(padded, low)))
	reused := w.foreign(w.trade(), padded, low)
	w.Post("/v1/relay", relayBody(reused, w.sign(reused))).Refused(http.StatusConflict, "EVIDENCE_REUSED")
}
