package uwu

import (
	"math/big"
	"net/http"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
)

// startDay moves the chain to an hour after a midnight, so that no day ends during a test.
func (w *world) startDay() {
	const day = 24 * 60 * 60
	w.mineAt((w.Head().Time/day+1)*day + 3600)
	w.CatchUp()
}

// payAtOnce reports payments for new trades while the node is away, so that they are all prepared together.
func (w *world) payAtOnce(count int) {
	var trades []rig.Trade
	for range count {
		trades = append(trades, w.tradeDue(w.Head().Time+30*24*3600))
	}
	outage := w.Proxy.On(faultproxy.Any, faultproxy.Down())
	for _, trade := range trades {
		w.pay(trade, low)
	}
	outage.Remove()
}

func (w *world) awaitPayments(mined, others int, code intent.Code) (rest []intent.View) {
	w.t.Helper()
	w.eventually("every payment's verdict", func() bool {
		landed := 0
		rest = nil
		for _, payment := range w.Intents("kind=payment") {
			if payment.State.Landed() {
				landed++
			} else if payment.Code == code {
				rest = append(rest, payment)
			}
		}
		return landed >= mined && landed+len(rest) == mined+others
	})
	w.buyerHolds(int64(mined))
	return rest
}

func TestDoubtfulTradesAreHeld(t *testing.T) {
	w := newWorld(t, rig.Set("escrow.auto_release_up_to", `"₹8,300"`), rig.Set("escrow.rupees_per_token", `["80", 95]`))
	pay := func(change func(*uwu.Terms), more rig.Body) intent.View {
		return w.report(with(w.tradeWith(change).Payment(w.utr(), low), more))
	}
	approves := func(code intent.Code, payment intent.View) {
		t.Helper()
		w.releases(w.review(w.AwaitCode(payment.ID, intent.Held, code), intent.Approve))
	}
	plain := func(*uwu.Terms) {}
	approves("OVER_LIMIT", pay(dearer, nil))
	approves("RATE_OUT_OF_BAND", pay(func(terms *uwu.Terms) { terms.USDAmount = big.NewInt(1) }, nil))
	approves("RATE_OUT_OF_BAND", pay(func(terms *uwu.Terms) { terms.INRAmount = big.NewInt(100) }, nil))
	approves("SELF_TRADE", pay(func(terms *uwu.Terms) { terms.Buyer = terms.Seller }, nil))
	approves("PAID_IN_FUTURE", pay(plain, rig.Body{"paidAt": w.Head().Time + 3600}))
	w.JumpTime(time.Hour)
	w.releases(pay(plain, rig.Body{"paidAt": w.Head().Time + 200})) // ahead of only one clock
}

func TestOnlyTheExpectedPayerReleasesUnasked(t *testing.T) {
	w := newWorld(t)
	expect := func(trade rig.Trade, vpa string) rig.Answer {
		return w.Post("/v1/trades/"+trade.ID.Hex()+"/payer", rig.Body{"payerVpa": vpa})
	}
	right, create := w.PlanTrade(long)
	wrong, late := w.trade(), w.trade()
	for _, spelling := range []string{strings.ToUpper(rig.PayerVPA), rig.PayerVPA} {
		rig.Decode[client.ExpectedPayer](expect(right, spelling), http.StatusOK)
	}
	expect(right, "other@examplebank").Refused(http.StatusConflict, "PAYER_ALREADY_SET")
	w.Send(seller, w.At.Escrow, create)
	w.releases(w.pay(right, low))

	rig.Decode[client.ExpectedPayer](expect(wrong, "other@examplebank"), http.StatusOK)
	w.releases(w.review(w.held(w.pay(wrong, low), "PAYER_MISMATCH"), intent.Approve))

	w.pay(late, medium)
	expect(late, rig.PayerVPA).Refused(http.StatusConflict, "WRONG_STATE")
}

func TestTheDaysLimitHoldsAgainstABurstAndMidnight(t *testing.T) {
	w := newWorld(t, rig.Set("escrow.auto_release_per_day", "16600"), rig.Set("relayer.max_batch", "2"))
	w.startDay()
	w.payAtOnce(8)
	held := w.awaitPayments(2, 6, "OVER_LIMIT")
	w.releases(w.review(held[0], intent.Approve))
	w.Restart()
	w.held(w.pay(w.trade(), low), "OVER_LIMIT")

	w.startDay()
	w.Restart()
	w.releases(w.review(held[1], intent.Approve)) // which is not unasked
	w.releases(w.pay(w.trade(), low))
	w.releases(w.pay(w.trade(), low))
	w.held(held[2], "OVER_LIMIT")
}

func TestALargePaymentNeedsTwoTokens(t *testing.T) {
	w := newStoppedWorld(t, rig.Set("escrow.second_approval_above", "8300"))
	desk := w.addToken("desk", "review")
	w.Start()
	atDesk := func(in intent.View) intent.View {
		return rig.Decode[intent.View](w.ask(in, intent.Approve, nil, desk...), http.StatusOK)
	}
	w.releases(w.pay(w.trade(), low))

	notice := w.tradeWith(dearer).Payment(w.utr(), low)
	large := w.held(w.review(w.held(w.report(notice), "SECOND_APPROVAL"), intent.Approve), "SECOND_APPROVAL")
	w.ask(large, intent.Approve, nil).Refused(http.StatusConflict, "SAME_APPROVER")

	// The first approval did not see this risk.
	w.held(w.report(with(notice, rig.Body{"riskScore": medium})), "RISK_REVIEW")
	w.says(w.held(atDesk(large), "SECOND_APPROVAL"), "RISK_REVIEW")
	w.held(w.review(w.review(large, intent.Reject), intent.Reopen), "RISK_REVIEW")
	w.held(w.review(large, intent.Approve), "SECOND_APPROVAL")
	w.releases(atDesk(large))
}

func TestAPaymentWaitsUnsignedForTheOraclesCap(t *testing.T) {
	w := newWorld(t, rig.Set("relayer.max_batch", "2"))
	w.startDay()
	setCap := func(trades int64) {
		w.asOwner(escrowABI.PackSetDailyCap(ourOracle.Address(), big.NewInt(trades*100_000_000)))
	}
	setCap(2)
	w.payAtOnce(7)
	waiting := w.awaitPayments(2, 5, "ORACLE_CAP_REACHED")
	w.review(waiting[0], intent.Cancel) // which only an unsigned intent can be
	setCap(3)
	w.awaitPayments(3, 3, "ORACLE_CAP_REACHED")
	w.startDay()
	w.awaitPayments(6, 0, "")

	setCap(0)
	trade := w.tradeDue(w.Head().Time + 300)
	w.AwaitCode(w.pay(trade, low).ID, intent.Queued, "ORACLE_CAP_REACHED")
	w.mineAt(trade.Deadline)
	w.disputes(trade)
}

func TestAnEscrowWithoutCapsStillWorks(t *testing.T) {
	w := newStoppedWorld(t)
	code, err := os.ReadFile("../../../../testdata/contracts/UwuEscrow-without-caps.hex")
	if err != nil {
		t.Fatal(err)
	}
	w.At.Escrow = w.Deploy(owner, append(common.FromHex(strings.TrimSpace(string(code))), escrowABI.PackConstructor(w.At.Token)...))
	w.asOwner(escrowABI.PackSetOracle(ourOracle.Address(), true))
	w.FundSeller()
	w.Start()
	w.releases(w.pay(w.trade(), low))
	trade := w.trade()
	w.review(w.pay(trade, medium), intent.Escalate)
	w.disputes(trade)
}
