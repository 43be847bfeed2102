package uwu

import (
	"net/http"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

const pastExpiry = 15 * time.Minute

func TestAnAttestationLastsToTheSecond(t *testing.T) {
	w := newWorld(t)
	// offerAfter has a payment signed and lost, and the next block come so many seconds later.
	offerAfter := func(seconds uint64) (intent.View, uwu.Attestation) {
		trade, utr, lost := w.trade(), w.utr(), w.loseTransactions()
		signed := attestation(trade, ourOracle.Address(), utr, low, w.nextBlockAt(w.soon()))
		payment := w.Await(w.report(trade.Payment(utr, low)).ID, intent.Sent)
		w.Stop()
		lost.Remove()
		w.mineAt(signed.Timestamp + seconds - 1)
		w.nextBlockAt(signed.Timestamp + seconds)
		w.Start()
		return payment, signed
	}

	payment, signed := offerAfter(599)
	if got := w.releases(payment); got.Result.Hash("attestationHash") != w.digest(signed) {
		t.Error("the payment was signed again while its attestation was valid")
	}

	payment, _ = offerAfter(600)
	w.AwaitCode(payment.ID, intent.Held, "ATTESTATION_EXPIRED")
	w.hasStatus(payment.ObjectID, uwu.Open)
}

func TestAnExpiredPaymentIsNotSignedAgainWithoutNewEvidence(t *testing.T) {
	w := newWorld(t)
	trades := []rig.Trade{w.trade(), w.trade(), w.trade()}
	notices, payments := make([]rig.Body, len(trades)), make([]intent.View, len(trades))
	lost := w.loseTransactions()
	for i, trade := range trades {
		notices[i] = trade.Payment(w.utr(), low)
		payments[i] = w.Await(w.report(notices[i]).ID, intent.Sent)
	}
	w.JumpTime(pastExpiry)
	w.CatchUp()
	w.Restart()
	for i, payment := range payments {
		w.same(payment, w.held(w.report(notices[i]), "ATTESTATION_EXPIRED"))
		w.ask(payment, intent.Approve, nil).Refused(http.StatusConflict, "RESIGN_REQUIRED")
	}

	// One approval is good for one signature.
	w.Await(w.resign(payments[0]).ID, intent.Sent)
	w.JumpTime(pastExpiry)
	w.AwaitCode(payments[0].ID, intent.Held, "ATTESTATION_EXPIRED")
	lost.Remove()
	if r := w.releases(w.resign(payments[0])).Reviews; len(r) != 2 || !r[1].Resign {
		t.Errorf("the reviews are %+v", r)
	}

	w.releases(w.pay(trades[1], low))

	// Rejecting the notice and correcting it is no way round.
	w.review(payments[2], intent.Reject)
	corrected := w.held(w.report(with(notices[2], rig.Body{"payerVpa": "other@examplebank"})), "ATTESTATION_EXPIRED")
	w.buyerHolds(2)
	w.releases(w.resign(corrected))
}
