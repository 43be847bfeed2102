package uwu

import (
	"net/http"
	"strconv"
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
)

func TestEveryRailReleasesWithTheSpecifiedAttestation(t *testing.T) {
	w := newWorld(t)
	for rail, utr := range map[string]string{
		"upi": "012345678901", "Imps": " 412345678902 ", "NEFT": "testn52026122101", "rtgs": "TESTR52026122100000001",
	} {
		trade := w.trade()
		want := attestation(trade, ourOracle.Address(), strings.ToUpper(strings.TrimSpace(utr)), low, w.nextBlockAt(w.soon()))
		want.Rail = strings.ToUpper(rail)
		notice := with(trade.Payment(utr, low), rig.Body{"rail": rail, "payerVpa": " Buyer@ExampleBank", "payeeVpa": "SELLER@examplebank "})
		if got := w.releases(w.report(notice)); got.Result.Hash("attestationHash") != w.digest(want) {
			t.Errorf("%s: the attestation is not %+v", rail, want)
		}
	}
	w.buyerHolds(4)
	w.hasSent(4)
}

func TestANoticeWaitsForItsTradeAndItsConfirmations(t *testing.T) {
	w := newWorld(t, rig.Set("chain.confirmations", "2"))
	trade, create := w.PlanTrade(long)
	utr := w.utr()
	outage := w.Proxy.On(faultproxy.Any, faultproxy.Down())
	payment := w.report(trade.Payment(utr, low))
	outage.Remove()
	w.Restart()
	w.is(payment, intent.Waiting, "TRADE_NOT_SEEN")

	w.Send(seller, w.At.Escrow, create)
	w.mineAt(w.Head().Time + 3600)
	w.CatchUp()
	w.is(payment, intent.Waiting, "TRADE_UNCONFIRMED")

	w.Stop()
	w.Mine(1)
	want := attestation(trade, ourOracle.Address(), utr, low, w.nextBlockAt(w.soon()))
	w.Start()
	if got := w.releases(payment); got.Result.Hash("attestationHash") != w.digest(want) {
		t.Error("the attestation was not signed at the time of its release")
	}
}

func TestANoticeIsHeldOnceItHasWaitedTooLong(t *testing.T) {
	w := newWorld(t, rig.Set("chain.confirmations", "1"), rig.Set("escrow.trade_wait", `"100ms"`))
	trade, create := w.PlanTrade(long)
	tradeless := w.pay(trade, low)
	w.AwaitCode(tradeless.ID, intent.Held, "TRADE_NOT_FOUND")
	w.Send(seller, w.At.Escrow, create)

	unconfirmed := w.pay(w.trade(), low)
	w.AwaitCode(unconfirmed.ID, intent.Held, "TRADE_UNCONFIRMED")
	if got := w.review(unconfirmed, intent.Approve); got.State != intent.Waiting {
		t.Fatalf("an approval took the place of confirmations: %+v", got.Status)
	}
	w.AwaitCode(unconfirmed.ID, intent.Held, "TRADE_UNCONFIRMED")
	w.Mine(1)
	w.releases(unconfirmed)

	w.says(w.held(tradeless, "TRADE_NOT_FOUND"), "long after the notice")
	w.releases(w.review(tradeless, intent.Approve))
}

func TestATradeFromBeforeTheStartBlockIsReleased(t *testing.T) {
	w := newStoppedWorld(t)
	old, unseen := w.OpenTrade(long), w.OpenTrade(long)
	w.Mine(30)
	w.Set("chain.start_block", strconv.FormatUint(w.Head().Number.Uint64(), 10))
	w.Start()
	w.releases(w.pay(old, low))

	// With no terms to compare, the UTR of such a trade's release is all there is to go by.
	utr := w.utr()
	w.releaseElsewhere(w.foreign(unseen, utr, low))
	w.held(w.report(with(w.tradeWith(payee(capitals)).Payment(utr, low), rig.Body{"payeeVpa": capitals})), "UTR_COLLISION")
}

func TestAMismatchIsHeldAndCannotBeApproved(t *testing.T) {
	w := newWorld(t)
	for words, change := range map[string]rig.Body{
		"₹8,299.99 was paid": {"inrAmount": 829_999},
		"₹8,300.01 was paid": {"inrAmount": "830001"},
		"the payee":          {"payeeVpa": "seller@otherbank"},
	} {
		trade := w.trade()
		wrong := w.report(with(trade.Payment(w.utr(), low), change))
		w.says(w.held(wrong, "PAYMENT_MISMATCH"), words)
		w.ask(wrong, intent.Approve, rig.Body{"resign": true}).Refused(http.StatusConflict, "NOT_APPROVABLE")

		// It does not stand in the way of the right payment.
		w.releases(w.pay(trade, low))
		w.is(wrong, intent.Superseded, "TRADE_RELEASED")
	}
	w.hasSent(3)
}

func TestADisputedTradeNeedsAnApproval(t *testing.T) {
	w := newWorld(t)
	trade := w.OpenTrade(long)
	w.Send(seller, w.At.Escrow, escrowABI.PackDispute(trade.ID))
	w.CatchUp()
	payment := w.held(w.pay(trade, low), "TRADE_DISPUTED")
	w.releases(w.review(payment, intent.Approve))
}

func TestAFailingReleaseSaysWhyAndBlocksNoOther(t *testing.T) {
	w := newWorld(t)
	blocked := devnet.Account(devnet.Issuer).Address()
	w.blockTransfers(blocked, true)
	stuckTrade, fine := w.tradeWith(func(terms *uwu.Terms) { terms.Buyer = blocked }), w.trade()
	stuck := w.pay(stuckTrade, low)
	w.releases(w.pay(fine, low))
	w.AwaitCode(stuck.ID, intent.Queued, "WOULD_REVERT")
	w.hasSent(1)
	w.blockTransfers(blocked, false)
	w.releases(stuck)

	w.asOwner(escrowABI.PackSetOracle(ourOracle.Address(), false))
	ours := w.pay(w.trade(), low)
	w.says(w.AwaitCode(ours.ID, intent.Queued, "ORACLE_NOT_AUTHORIZED"), ourOracle.Address().Hex())
	w.releases(w.relay(w.foreign(w.trade(), w.utr(), low)))
	w.hasSent(3)

	// Nothing was signed meanwhile, so nothing expires.
	w.JumpTime(pastExpiry)
	w.asOwner(escrowABI.PackSetOracle(ourOracle.Address(), true))
	w.releases(ours)
}
