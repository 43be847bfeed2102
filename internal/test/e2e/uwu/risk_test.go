package uwu

import (
	"crypto/hmac"
	"crypto/sha256"
	"encoding/hex"
	"net/http"
	"testing"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

const ingestSecret = "an-ingest-secret-for-tests-only-0123456789"

// score submits a Dytallix score of the transaction that funded a trade.
func (w *world) score(trade rig.Trade, score string) {
	w.t.Helper()
	body := rig.Body{"tx_hash": trade.FundingTx, "score": score}
	mac := hmac.New(sha256.New, []byte(ingestSecret))
	mac.Write(body.JSON())
	rig.Decode[rig.Body](w.Post("/api/oracle/submit", body, "X-Oracle-Signature", hex.EncodeToString(mac.Sum(nil))), http.StatusOK)
}

func TestRiskBands(t *testing.T) {
	w := newWorld(t)
	at30, at69, at70 := w.pay(w.trade(), 30), w.pay(w.trade(), 69), w.pay(w.trade(), 70)
	w.Restart()
	w.releases(w.pay(w.trade(), 29))
	w.held(at30, "RISK_REVIEW")
	w.held(at69, "RISK_REVIEW")
	w.held(at70, "RISK_BLOCKED")
	w.hasSent(1)

	w.ask(at70, intent.Approve, rig.Body{"resign": true}).Refused(http.StatusConflict, "NOT_APPROVABLE")
	w.releases(w.review(at69, intent.Approve))
	w.is(w.review(at70, intent.Cancel), intent.Cancelled, intent.CodeCancelled) // which only an unsigned intent can be

	w.Set("escrow.auto_release_below", "31")
	w.Restart()
	w.releases(at30)
	w.buyerHolds(3)
}

func TestTheEscrowsOwnThresholdCounts(t *testing.T) {
	w := newWorld(t)
	payment := w.held(w.pay(w.trade(), medium), "RISK_REVIEW")
	w.asOwner(escrowABI.PackSetRiskThreshold(medium))
	w.AwaitCode(payment.ID, intent.Held, "RISK_BLOCKED")
	w.Reorg(1)
	w.AwaitCode(payment.ID, intent.Held, "RISK_REVIEW")

	w.asOwner(escrowABI.PackSetRiskThreshold(71))
	w.releases(w.review(w.held(w.pay(w.trade(), 70), "RISK_REVIEW"), intent.Approve))
}

func TestRiskNeverGoesDown(t *testing.T) {
	w := newWorld(t)
	trade := w.trade()
	notice := trade.Payment(w.utr(), medium)
	payment := w.report(notice)
	w.same(payment, w.report(with(notice, rig.Body{"riskScore": 0})))
	w.says(w.held(payment, "RISK_REVIEW"), "risk 50")
	w.same(payment, w.report(with(notice, rig.Body{"riskScore": high})))
	w.held(payment, "RISK_BLOCKED")
	w.review(payment, intent.Reject)
	w.Restart()
	w.held(w.pay(trade, 0), "RISK_BLOCKED")

	// An approval covers the risk that the reviewer saw, and no more.
	w.asOwner(escrowABI.PackSetOracle(ourOracle.Address(), false))
	notice = w.trade().Payment(w.utr(), medium)
	approved := w.review(w.report(notice), intent.Approve)
	w.report(with(notice, rig.Body{"riskScore": medium + 1}))
	w.says(w.held(approved, "RISK_REVIEW"), "risk 51")
}

func TestAScoreOfTheFundingTransactionRaisesTheRisk(t *testing.T) {
	w := newWorld(t, rig.Env("DLX_ORACLE_INGEST_SECRET", ingestSecret))
	for score, risk := range map[string]uint8{"0.07": 7, "0.29": 29, "0.2801": 29} {
		trade, utr := w.trade(), w.utr()
		w.score(trade, score)
		want := attestation(trade, ourOracle.Address(), utr, risk, w.nextBlockAt(w.soon()))
		if got := w.releases(w.report(trade.Payment(utr, 1))); got.Result.Hash("attestationHash") != w.digest(want) {
			t.Errorf("a score of %s was not attested as risk %d", score, risk)
		}
	}

	trade, create := w.PlanTrade(long)
	trade.FundingTx = w.Send(seller, w.At.Escrow, create).TxHash
	w.CatchUp()
	w.score(trade, "0.2900000000000000001")
	w.score(trade, "0")
	payment := w.pay(trade, 0)
	w.says(w.held(payment, "RISK_REVIEW"), "risk 30")
	w.score(trade, "0.69")
	w.says(w.held(payment, "RISK_REVIEW"), "risk 69")
	w.score(trade, "0.691")
	w.held(payment, "RISK_BLOCKED")

	// Funding the trade anew, with another transaction, does not shed the score.
	w.Reorg(1)
	w.AwaitCode(payment.ID, intent.Waiting, "TRADE_REORGED")
	w.FundSeller()
	w.Send(seller, w.At.Escrow, create)
	w.AwaitCode(payment.ID, intent.Held, "RISK_BLOCKED")
	w.hasStatus(trade.ID, uwu.Open)
}
