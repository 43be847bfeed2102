package daytwo

import (
	"fmt"
	"math/big"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/flow/escrow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
	"github.com/sigrelay/sigrelay/internal/test/webhooktest"
)

func TestAdoptForgetsNoPaymentOfAnAbandonedEscrow(t *testing.T) {
	t.Parallel()
	hook := webhooktest.Start(t)
	r := rig.New(t, rig.Append(fmt.Sprintf("[[webhooks]]\nurl = %q\nsecret = %q", hook.URL, hook.Secret)))
	const releasedUTR, heldUTR, signedUTR, ruledUTR, earlyUTR = "400000000001", "400000000002", "400000000003", "400000000004", "400000000005"
	seller, escrowABI := devnet.Account(rig.Seller), bindings.NewUwuEscrow()
	pay := func(trade rig.Trade, utr string, risk int) intent.ID {
		return r.Create("/v1/payments", trade.Payment(utr, risk)).ID
	}
	r.FundSeller()
	r.Start()
	twin, openTwin := r.PlanTrade(time.Hour)
	r.Send(seller, r.At.Escrow, openTwin)
	released := r.Await(pay(twin, releasedUTR, 0), intent.Mined)
	credit := twin.Credit(releasedUTR, r.Head().Time)
	rig.Decode[client.BankRecorded](r.Post("/v1/bank/credits", credit), http.StatusOK)
	held := r.Await(pay(r.OpenTrade(time.Hour), heldUTR, 50), intent.Held)
	disputed := r.OpenTrade(time.Hour)
	ruled := r.Await(pay(disputed, ruledUTR, 95), intent.Held)
	lost := r.Proxy.On("eth_sendRawTransaction", faultproxy.Swallow())
	signed := r.Await(pay(r.OpenTrade(time.Hour), signedUTR, 0), intent.Sent)

	// The new escrow has trades while the daemon still serves the old one, and one of them is paid.
	old := r.At.Escrow
	adoptRedeploy(t, r, adoptNewEscrow)
	r.FundSeller()
	early, unpaid := r.OpenTrade(time.Hour), r.OpenTrade(time.Hour)
	waiting := r.AwaitCode(pay(early, earlyUTR, 0), intent.Waiting, "TRADE_NOT_SEEN")
	r.Mine(200)
	r.CatchUp()
	r.Stop()
	lost.Remove()
	r.Send(seller, old, escrowABI.PackDispute(disputed.ID))
	r.Send(devnet.Account(devnet.Admin), old, escrowABI.PackResolve(disputed.ID, true))

	adoptUnchanged(t, r, func() {
		got := r.Run("db", "adopt")
		if prints(t, got, 1, "add --abandon", held.ID.String(), signed.ID.String()); strings.Contains(got.Stderr, "name=loss") {
			t.Errorf("a refused adoption logs %s", got.Stderr)
		}
	})
	got := r.Run("db", "adopt", "--abandon")
	if prints(t, got, 0, "Adopted", "open and disputed trades (2)"); strings.Count(got.Stderr, "name=loss") != 2 {
		t.Errorf("want two alerts; got %s", got.Stderr)
	}
	r.Start()
	r.Await(waiting.ID, intent.Mined)
	r.AwaitCode(ruled.ID, intent.Superseded, "TRADE_RESOLVED")
	for i, alert := range hook.Await(2, "alert.loss") {
		if id := []intent.ID{held.ID, signed.ID}[i]; !strings.Contains(string(alert.Data), id.String()) || r.Intent(id).Code != intent.CodeContractReplaced {
			t.Errorf("the alert is %s, and the intent %+v", alert.Data, r.Intent(id))
		}
	}
	if open := rig.Decode[escrow.TradePage](r.Get("/v1/trades?status=open"), http.StatusOK).Trades; len(open) != 1 || open[0].TradeID != unpaid.ID {
		t.Errorf("the open trades are %+v", open)
	}
	if again := pay(twin, releasedUTR, 0); again != released.ID {
		t.Error("a repeated notice made a new intent")
	}

	// No payment serves again, not even for a trade of the same id, and only the unsigned one can be freed.
	r.Send(seller, r.At.Escrow, openTwin)
	r.CatchUp()
	for _, id := range []intent.ID{signed.ID, ruled.ID} {
		r.Post("/v1/intents/"+id.String()+"/reject", rig.Body{"reason": "refunded"}).Refused(http.StatusConflict, "WRONG_STATE")
	}
	for _, utr := range []string{releasedUTR, heldUTR, signedUTR, ruledUTR} {
		r.Post("/v1/payments", twin.Payment(utr, 0)).Refused(http.StatusConflict, "EVIDENCE_REUSED")
	}
	rig.Decode[intent.View](r.Post("/v1/intents/"+held.ID.String()+"/reject", rig.Body{"reason": "refunded"}), http.StatusOK)
	again := r.AwaitCode(pay(unpaid, heldUTR, 0), intent.Held, "REFUNDED_BEFORE")
	rig.Decode[intent.View](r.Post("/v1/intents/"+again.ID.String()+"/approve", rig.Body{"reason": "not repaid"}), http.StatusOK)
	r.Await(again.ID, intent.Mined)
	if status := r.TradeStatus(twin.ID); status != uwu.Open {
		t.Errorf("the twin is %s before it is paid", status)
	}
	r.Await(pay(twin, "400000000006", 0), intent.Mined)

	// The bank's credit is kept, and so is whom its reversal counts against.
	if used := rig.Decode[client.BankCreditPage](r.Get("/v1/bank/credits?status=used"), http.StatusOK).Credits; len(used) != 1 || used[0].IntentID != released.ID.String() {
		t.Errorf("the used credits are %+v", used)
	}
	credit["reversed"] = true
	rig.Decode[client.BankRecorded](r.Post("/v1/bank/credits", credit), http.StatusOK)
	hook.Await(1, "alert.reversed")
	sameBuyer := r.OpenTrade(time.Hour).Payment("400000000007", 0)
	sameBuyer["payerVpa"] = "friend@examplebank"
	r.AwaitCode(r.Create("/v1/payments", sameBuyer).ID, intent.Held, "REVERSED_BEFORE")

	// The books have both escrows' sales, also one that came after the old escrow was left.
	r.Send(seller, old, escrowABI.PackConfirm(held.ObjectID, common.Hash{1}))
	r.CatchUp()
	want := fmt.Sprint(map[common.Address]int{old: 3, r.At.Escrow: 3})
	testchain.Eventually(t, "six sales with a price", func() bool {
		counts := map[common.Address]int{}
		for _, sale := range rig.Decode[client.SalePage](r.Get("/v1/sales"), http.StatusOK).Sales {
			if sale.INRAmount == "830000" {
				counts[common.HexToAddress(string(sale.Escrow))]++
			}
		}
		return fmt.Sprint(counts) == want
	})
}

func TestAnOldEscrowsLimitsAreCarriedOverOrNamed(t *testing.T) {
	t.Parallel()
	r := rig.New(t)
	old, escrowABI, oracle := r.At.Escrow, bindings.NewUwuEscrow(), devnet.Account(devnet.Payments).Address()
	r.Send(devnet.Account(devnet.Admin), old, escrowABI.PackSetDailyCap(oracle, big.NewInt(500)))
	r.Send(devnet.Account(devnet.Admin), old, escrowABI.PackSetRiskThreshold(40))
	r.Start()
	r.Stop()
	adoptRedeploy(t, r, adoptNewEscrow)
	prints(t, r.Run("db", "adopt", "--dry-run"), 0, "daily cap of 500", "risk threshold of 40", "--limits-from "+old.Hex())
	prints(t, r.Run("deploy", "--key", r.KeyRef(devnet.Admin), "--limits-from", old.Hex()), 0)
	daily := testchain.Read(r.Node, r.At.Escrow, escrowABI.PackDailyCap(oracle), escrowABI.UnpackDailyCap)
	if threshold := testchain.Read(r.Node, r.At.Escrow, escrowABI.PackRiskThreshold(), escrowABI.UnpackRiskThreshold); daily.Cap.Int64() != 500 || threshold != 40 {
		t.Errorf("the new escrow has the cap %s and the threshold %d", daily.Cap, threshold)
	}
	if left := adoptRun(t, r, 0).Left; len(left) > 0 {
		t.Errorf("it still leaves %q", left)
	}

	r.FundSeller()
	trade := r.OpenTrade(time.Hour)
	prints(t, r.Run("trade", "confirm", trade.ID.Hex(), "--utr", "612345678901", "--key", r.KeyRef(rig.Buyer)), 1, "only the trade's seller")
	prints(t, r.Run("trade", "confirm", trade.ID.Hex(), "--utr", "612345678901", "--key", r.KeyRef(rig.Seller)), 0, "released")
}

func TestAdoptTellsOfAReleaseThatAReorgTakesAfterwards(t *testing.T) {
	t.Parallel()
	r := rig.New(t)
	r.FundSeller()
	trade, old := r.OpenTrade(time.Hour), r.At
	adoptRedeploy(t, r, adoptNewEscrow)
	next := r.At
	r.At = old
	r.Start()
	released := r.Await(r.Create("/v1/payments", trade.Payment("400000000001", 0)).ID, intent.Mined)
	r.Stop()
	r.At = next
	adoptRun(t, r, 0)
	r.Reorg(int(r.Head().Number.Uint64()-released.Block) + 1)
	r.Start()
	r.AwaitCode(released.ID, intent.Rejected, intent.CodeContractReplaced)
	r.FundSeller()
	r.Post("/v1/payments", r.OpenTrade(time.Hour).Payment("400000000001", 0)).Refused(http.StatusConflict, "EVIDENCE_REUSED")
	r.Post("/v1/intents/"+released.ID.String()+"/reject", rig.Body{"reason": "refunded"}).Refused(http.StatusConflict, "WRONG_STATE")
	if alerts := strings.Count(r.Log(), "name=loss"); alerts != 1 {
		t.Errorf("there are %d alerts of a loss; want 1", alerts)
	}
}
