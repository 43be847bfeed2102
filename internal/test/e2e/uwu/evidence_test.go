package uwu

import (
	"fmt"
	"math/big"
	"net/http"
	"strconv"
	"sync"
	"testing"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

// capitals spells the rig's payee so that the escrow takes it for another.
const capitals = "Seller@ExampleBank"

func dearer(terms *uwu.Terms) { terms.INRAmount = big.NewInt(900_000) }

func TestTheSameTradeAndUTRAreOneIntent(t *testing.T) {
	w := newWorld(t)
	notice := w.trade().Payment("testn52026122101", medium)
	first := w.report(notice)
	w.same(first, w.report(with(notice, rig.Body{"utr": " TESTN52026122101", "payeeVpa": capitals, "rail": "neft", "paidAt": w.Head().Time})))
	for _, change := range []rig.Body{{"inrAmount": 1}, {"payerVpa": "other@examplebank"}, {"payeeVpa": "other@examplebank"}} {
		w.conflicts(with(notice, change), "PAYMENT_CONFLICT")
	}

	corrected := with(notice, rig.Body{"payerVpa": "other@examplebank"})
	w.review(first, intent.Cancel)
	w.conflicts(corrected, "PAYMENT_CONFLICT")
	w.review(first, intent.Reject)
	w.same(first, w.report(with(notice, rig.Body{"payeeVpa": capitals})))
	second := w.releases(w.review(w.report(corrected), intent.Approve))
	w.same(second, w.report(corrected))
	w.hasSent(1)
}

func TestAnotherUTRForATradeIsHeld(t *testing.T) {
	w := newWorld(t)
	trade, create := w.PlanTrade(long)
	first, second := w.pay(trade, low), w.pay(trade, low)
	lost := w.loseTransactions()
	w.Send(seller, w.At.Escrow, create)
	w.Await(first.ID, intent.Sent)
	w.held(second, "SECOND_PAYMENT")
	w.is(w.review(second, intent.Approve), intent.Waiting, "OTHER_SIGNATURE_LIVE")

	lost.Remove()
	w.releases(first)
	w.is(second, intent.Superseded, "TRADE_RELEASED")
	w.hasSent(1)
}

func TestOnePaymentReleasesOneTrade(t *testing.T) {
	w := newWorld(t)
	const utr = "TESTN52026122101"
	first, other := w.trade(), w.tradeWith(payee(capitals))
	disguises := []rig.Body{
		{}, {"payeeVpa": capitals}, {"utr": " testn52026122101\n"}, {"rail": "RTGS"},
		{"paidAt": w.Head().Time + 60}, {"payerVpa": "other@examplebank"},
	}
	refuseAll := func() {
		t.Helper()
		for _, disguise := range disguises {
			w.conflicts(with(other.Payment(utr, low), disguise), "EVIDENCE_REUSED")
		}
	}
	payment := w.report(first.Payment(utr, medium))
	refuseAll()
	w.releases(w.review(payment, intent.Approve))
	w.Restart()
	refuseAll()

	// The spelling as given does release the trade, with a payment of its own.
	w.releases(w.report(with(other.Payment(w.utr(), low), rig.Body{"payeeVpa": capitals})))
}

func TestRacingNoticesReleaseOneTrade(t *testing.T) {
	w := newWorld(t)
	utr := w.utr()
	var notices []rig.Body
	for _, spelling := range []string{rig.PayeeVPA, capitals, "SELLER@EXAMPLEBANK", "seller@exampleBank"} {
		notice := with(w.tradeWith(payee(spelling)).Payment(utr, low), rig.Body{"payeeVpa": spelling})
		notices = append(notices, notice, notice, notice)
	}
	answers := make([]rig.Answer, len(notices))
	var racers sync.WaitGroup
	for i, notice := range notices {
		racers.Go(func() {
			var err error
			if answers[i], err = w.Request(http.MethodPost, "/v1/payments", notice.JSON()); err != nil {
				t.Error(err)
			}
		})
	}
	racers.Wait()

	payments := w.Intents("kind=payment")
	if len(payments) != 4 {
		t.Fatalf("the race made %d intents; want one for each trade", len(payments))
	}
	for _, loser := range payments[1:] {
		w.held(loser, "EVIDENCE_CONFLICT")
	}
	for i, answer := range answers {
		if notices[i]["tradeId"] == payments[0].ObjectID {
			w.same(payments[0], rig.Decode[intent.View](answer, http.StatusAccepted))
		} else {
			answer.Refused(http.StatusConflict, "EVIDENCE_REUSED")
		}
	}
	w.releases(payments[0])
	w.buyerHolds(1)
}

func TestOnlyRejectingAMisplacedNoticeFreesItsPayment(t *testing.T) {
	w := newWorld(t)
	// misplace reports a payment for the right trade under another trade's id.
	misplace := func(right, wrong rig.Trade, risk int) (intent.View, rig.Body) {
		notice := right.Payment(w.utr(), risk)
		misplaced := w.report(with(notice, rig.Body{"tradeId": wrong.ID}))
		w.conflicts(notice, "EVIDENCE_REUSED")
		return misplaced, notice
	}

	nowhere, _ := w.PlanTrade(long)
	for _, wrong := range []rig.Trade{nowhere, w.tradeWith(dearer)} {
		misplaced, notice := misplace(w.trade(), wrong, low)
		w.review(misplaced, intent.Cancel)
		w.conflicts(notice, "EVIDENCE_REUSED")
		w.review(misplaced, intent.Reject)
		w.releases(w.review(w.held(w.report(notice), "EVIDENCE_CONFLICT"), intent.Approve))
	}

	right := w.trade()
	matching, notice := misplace(right, w.trade(), medium)
	w.review(matching, intent.Reject)
	w.conflicts(notice, "EVIDENCE_REUSED")

	// The arbiter may have honoured a payment, whenever we heard of it or freed it.
	ruled := w.tradeWith(dearer)
	early, earlyNotice := misplace(right, ruled, low)
	w.review(early, intent.Reject)
	w.rule(ruled, true)
	w.conflicts(earlyNotice, "EVIDENCE_REUSED")
	late, lateNotice := misplace(right, ruled, low)
	w.ask(late, intent.Reject, nil).Refused(http.StatusConflict, "WRONG_STATE")
	w.conflicts(lateNotice, "EVIDENCE_REUSED")

	// That also stops a freed payment that is already held for another trade.
	ruled = w.tradeWith(dearer)
	early, earlyNotice = misplace(right, ruled, medium)
	w.review(early, intent.Reject)
	moved := w.held(w.report(with(earlyNotice, rig.Body{"tradeId": w.trade().ID})), "RISK_REVIEW")
	w.rule(ruled, true)
	w.ask(w.held(moved, "EVIDENCE_CONFLICT"), intent.Approve, nil).Refused(http.StatusConflict, "NOT_APPROVABLE")
}

func TestAMisspeltPayeeCanBeCorrected(t *testing.T) {
	w := newWorld(t)
	notice := w.tradeWith(payee(capitals)).Payment(w.utr(), low)
	misspelt := w.review(w.held(w.report(notice), "PAYMENT_MISMATCH"), intent.Reject)
	w.same(misspelt, w.report(notice))
	w.releases(w.report(with(notice, rig.Body{"payeeVpa": capitals})))
}

func TestADoubtfulPaymentNeedsAnApproval(t *testing.T) {
	w := newWorld(t)
	utr := w.utr()
	w.releases(w.report(w.trade().Payment(utr, low)))
	otherAmount := w.tradeWith(func(terms *uwu.Terms) { terms.INRAmount = big.NewInt(1) }).Payment(utr, low)
	otherPayee := with(w.tradeWith(payee("other@examplebank")).Payment(utr, low), rig.Body{"payeeVpa": "other@examplebank"})
	for _, notice := range []rig.Body{otherAmount, otherPayee} {
		w.releases(w.review(w.held(w.report(notice), "UTR_COLLISION"), intent.Approve))
	}

	paidBefore := func(seconds uint64) intent.View {
		trade := w.trade()
		return w.report(with(trade.Payment(w.utr(), low), rig.Body{"paidAt": w.Head().Time - seconds}))
	}
	w.releases(paidBefore(300))
	w.releases(w.review(w.held(paidBefore(301), "PAID_BEFORE_TRADE"), intent.Approve))
}

func TestUsedEvidenceOutlivesRetention(t *testing.T) {
	w := newWorld(t, rig.Set("store.retention", `"200ms"`))
	notice, refunded := w.trade().Payment(w.utr(), low), w.trade()
	unreleased := refunded.Payment(w.utr(), medium)
	payment := w.releases(w.report(notice))
	w.report(unreleased)
	contested := w.tradeWith(dearer)
	freed := with(contested.Payment(w.utr(), low), rig.Body{"inrAmount": refunded.INRAmount})
	w.review(w.report(freed), intent.Reject)
	w.Send(buyer, w.At.Escrow, escrowABI.PackRefund(refunded.ID))
	w.CatchUp()
	w.Mine(20)
	w.eventually("retention to prune the intents", func() bool { return len(w.Intents("")) == 0 })

	other := rig.Body{"tradeId": w.tradeWith(payee(capitals)).ID, "payeeVpa": capitals}
	w.conflicts(with(notice, other), "EVIDENCE_REUSED")
	w.conflicts(with(unreleased, other), "EVIDENCE_REUSED")
	w.rule(contested, true)
	w.conflicts(with(freed, other), "EVIDENCE_REUSED")
	w.same(payment, w.is(w.report(notice), intent.Final, ""))
}

func TestAPaymentIsTheSameInEverySpelling(t *testing.T) {
	w := newWorld(t)
	spellings := []string{"UTR: %s", "%s", "rrn%s", "0000%s", "UPI/%s/rent", "WALLET%s", "25/12/2026 UTR %s", "UPI-A BUYER-buyer@examplebank-EXMP0000001-%s-PAY 25/12/2026 14:32"}
	for i, first := range spellings {
		number, trade, other := strconv.Itoa(612345678900+i), w.trade(), w.trade()
		payment := w.releases(w.report(trade.Payment(fmt.Sprintf(first, number), low)))
		for _, again := range spellings {
			w.same(payment, w.report(trade.Payment(fmt.Sprintf(again, number), low)))
			w.conflicts(with(other.Payment(fmt.Sprintf(again, number), low), rig.Body{"rail": "imps"}), "EVIDENCE_REUSED")
		}
	}
	w.buyerHolds(int64(len(spellings)))

	trade := w.trade()
	bare := attestation(trade, ourOracle.Address(), "712345678901", low, w.nextBlockAt(w.soon()))
	if got := w.releases(w.report(trade.Payment("UTR: 7123 4567 8901", low))); got.Result.Hash("attestationHash") != w.digest(bare) {
		t.Error("the attestation is not of the bare reference")
	}
}

func TestReferencesThatOnlyEndAlikeAreACollision(t *testing.T) {
	w := newWorld(t)
	w.releases(w.report(w.trade().Payment("TESTR52026122112345678", low)))
	w.releases(w.report(w.trade().Payment("TESTN52026122112345678", low)))
	for _, alike := range []string{"OTHRR52026122112345678", "122112345678"} {
		w.releases(w.review(w.held(w.report(w.trade().Payment(alike, low)), "UTR_COLLISION"), intent.Approve))
	}
}

func TestAClaimKnownOnlyByTheHashOfASpellingIsFound(t *testing.T) {
	w := newWorld(t)
	other := w.trade()
	for i, spelling := range []string{"UTR%s", "RRN%s", "0000%s", "UPI%s", "%s"} {
		number := strconv.Itoa(612345678900 + i)
		w.releaseElsewhere(w.foreign(w.trade(), fmt.Sprintf(spelling, number), low))
		w.CatchUp()
		w.held(w.report(w.trade().Payment("TESTR52026"+number, low)), "UTR_COLLISION")
		w.conflicts(other.Payment(number, low), "EVIDENCE_REUSED")
	}
}
