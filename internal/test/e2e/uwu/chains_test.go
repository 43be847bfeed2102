package uwu

import (
	"net/http"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
)

// twoWorlds is one daemon on two chains. Start and stop it through the first.
func twoWorlds(t *testing.T, options ...rig.Option) (a, b *world) {
	a = newStoppedWorld(t, options...)
	b = &world{Rig: a.Second(), t: t, utrs: 1000}
	b.FundSeller()
	b.asOwner(escrowABI.PackSetOracle(otherOracle.Address(), true))
	a.Start()
	return a, b
}

func TestNoFormOfAPaymentReleasesATradeOnEachChain(t *testing.T) {
	a, b := twoWorlds(t, rig.Set("escrow.auto_release_parts", "true"))
	const used = "412345678901"
	b.releases(b.report(b.trade().Payment(used, low)))
	for _, spelling := range []string{used, " " + used, "4123 4567 8901", "4123-4567-8901"} {
		a.conflicts(a.trade().Payment(spelling, low), "EVIDENCE_REUSED")
	}
	a.conflicts(with(a.tradeWith(payee(capitals)).Payment(used, low), rig.Body{"payeeVpa": capitals}), "EVIDENCE_REUSED")
	rival := a.foreign(a.trade(), used, low)
	a.Post("/v1/relay", relayBody(rival, a.sign(rival))).Refused(http.StatusConflict, "EVIDENCE_REUSED")

	// The other oracle's own release beats a notice that came first, also if it hashed a label.
	utr := "412345678902"
	first := a.report(a.trade().Payment(utr, medium))
	b.releaseElsewhere(b.foreign(b.trade(), utr, low))
	b.CatchUp()
	a.ask(a.AwaitCode(first.ID, intent.Held, "EVIDENCE_CONFLICT"), intent.Approve, nil).Refused(http.StatusConflict, "NOT_APPROVABLE")
	b.releaseElsewhere(b.foreign(b.trade(), "UTR412345678903", low))
	b.CatchUp()
	a.conflicts(a.trade().Payment("4123 4567 8903", low), "EVIDENCE_REUSED")

	whole := b.trade()
	lead, other := b.payPart(whole, 1), b.payPart(whole, -1)
	b.minedTogether(lead, other)
	a.areUsedUp(lead, other)

	// A false notice that was freed is spent once its trade goes to the buyer.
	ruled := b.trade()
	claim := a.pay(a.trade(), medium)
	b.conflicts(ruled.Payment("000000000001", low), "EVIDENCE_REUSED")
	b.rule(ruled, true)
	a.ask(claim, intent.Approve, nil).Refused(http.StatusConflict, "NOT_APPROVABLE")
	a.buyerHolds(0)
}

func TestOneChainsClockDoesNotLiftTheDailyLimit(t *testing.T) {
	a, b := twoWorlds(t, rig.Set("escrow.auto_release_per_day", `"10,000"`))
	a.releases(a.pay(a.trade(), low))
	b.JumpTime(48 * time.Hour)
	b.CatchUp()
	a.held(a.pay(a.trade(), low), "OVER_LIMIT")
	b.held(b.pay(b.trade(), low), "OVER_LIMIT")
	a.JumpTime(48 * time.Hour)
	a.releases(a.pay(a.trade(), low))
}

func TestARestoreIsNotResumedWhileAChainsReleasesAreUnread(t *testing.T) {
	a, b := twoWorlds(t)
	backup, twin, utr := a.Get("/v1/admin/backup").Body, a.trade(), a.utr()
	b.releases(b.report(b.trade().Payment(utr, low)))
	a.Stop()
	a.WriteFile(filepath.Join("data", store.FileName), string(backup))
	outage := b.Proxy.On(faultproxy.Any, faultproxy.Down())
	a.Start()
	again := a.report(twin.Payment(utr, low))
	for _, headers := range [][]string{nil, {"Sigrelay-Chain-Id", a.Chain()}} {
		if a.Post("/v1/admin/resume", nil, headers...).Status != http.StatusConflict {
			a.releases(again)
			t.Fatal("one payment released a trade on each chain")
		}
	}
	outage.Remove()
	b.CatchUp()
	a.Resume()
	a.AwaitCode(again.ID, intent.Held, "EVIDENCE_CONFLICT")
	a.buyerHolds(0)
}

func TestACopyThatOneChainShowsToBeOldIsOldOnAll(t *testing.T) {
	a, b := twoWorlds(t, rig.Set("escrow.refund_after", `"1h"`))
	paid := a.trade()
	rig.Decode[client.ExpectedPayer](a.Post("/v1/trades/"+paid.ID.Hex()+"/payer", rig.Body{"payerVpa": rig.PayerVPA}), http.StatusOK)
	awaited, create := a.PlanTrade(long)
	refused := a.pay(awaited, low)
	b.CatchUp()
	a.Stop()
	snapshot, err := os.ReadFile(filepath.Join(a.DataDir(), store.FileName))
	if err != nil {
		t.Fatal(err)
	}

	// All this the copy lacks, and only the second chain has a transaction to show for it.
	a.Start()
	a.review(refused, intent.Reject)
	a.pay(paid, medium)
	b.releases(b.pay(b.trade(), low))
	a.Stop()
	a.WriteFile(filepath.Join("data", store.FileName), string(snapshot))
	a.Start()
	b.CatchUp()
	a.CatchUp()
	a.Resume()

	a.Send(seller, a.At.Escrow, create)
	a.CatchUp()
	a.mineAt(paid.Deadline + uint64(time.Hour.Seconds()))
	a.eventually("a refund", func() bool { return len(a.Intents("kind=refund")) > 0 })
	if refund, payment := a.Intents("kind=refund")[0], a.Intent(refused.ID); refund.Code != "RESTORED" || payment.Code != "RESTORED" {
		a.eventually("the refund", func() bool { return a.TradeStatus(paid.ID) != uwu.Open })
		t.Fatalf("the paid trade is %s, and the refused payment %+v", a.TradeStatus(paid.ID), a.Intent(refused.ID).Status)
	}
}
