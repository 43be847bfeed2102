package uwu

import (
	"fmt"
	"maps"
	"net/http"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/api"
	"github.com/sigrelay/sigrelay/internal/flow/escrow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

func (w *world) confirm(trade rig.Trade, utr string) {
	w.t.Helper()
	w.Send(seller, w.At.Escrow, escrowABI.PackConfirm(trade.ID, hash(utr)))
	w.CatchUp()
}

// exportedSales reads the export a row at a time, once it has no warning of unread sales.
func (w *world) exportedSales() map[common.Hash]client.SaleCause {
	w.t.Helper()
	w.eventually("the sales to be read", func() bool { return len(rig.Decode[client.SalePage](w.Get("/v1/sales"), http.StatusOK).Warnings) == 0 })
	found := map[common.Hash]client.SaleCause{}
	for after := ""; ; {
		page := rig.Decode[api.ExportPage](w.Get("/v1/export?sales=true&limit=1"+after), http.StatusOK)
		for _, entry := range page.Entries {
			if sale := entry.Sale; sale != nil {
				id := common.HexToHash(string(sale.TradeID))
				if found[id] != "" || sale.INRAmount != "830000" {
					w.t.Errorf("%+v is on a second row, or has another price", sale)
				}
				found[id] = sale.How
			}
		}
		if after = "&after=" + page.Next; page.Next == "" {
			return found
		}
	}
}

func TestEverySaleIsOnOneRowOfTheBooks(t *testing.T) {
	w := newStoppedWorld(t)
	unseen := w.OpenTrade(long)
	w.Mine(1)
	start := w.Head().Number.Uint64()
	w.Set("chain.start_block", fmt.Sprint(start))
	w.Start()
	plain, ruled, confirmed, refunded, reorged := w.trade(), w.trade(), w.trade(), w.trade(), w.tradeWith(payee("other@examplebank"))
	w.releases(w.pay(plain, low))
	w.pay(ruled, high)
	w.rule(ruled, true)
	w.rule(refunded, false)
	w.confirm(confirmed, w.utr())
	w.releaseElsewhere(w.foreign(unseen, w.utr(), low))
	w.confirm(reorged, w.utr())
	want := map[common.Hash]client.SaleCause{
		plain.ID: client.ByRelease, ruled.ID: client.ByRuling, confirmed.ID: client.ByConfirm, unseen.ID: client.ByRelease, reorged.ID: client.ByConfirm,
	}
	check := func(when string) {
		t.Helper()
		w.CatchUp()
		if got := w.exportedSales(); !maps.Equal(got, want) {
			t.Fatalf("%s, the sales are %v; want %v", when, got, want)
		}
	}
	check("at first")
	for query, want := range map[string]int{
		"payeeHash=" + reorged.PayeeHash.Hex(): 1, "buyer=" + buyer.Address().Hex(): 5, "seller=" + seller.Address().Hex(): 5,
		"buyer=" + seller.Address().Hex(): 0, "seller=" + buyer.Address().Hex(): 0,
	} {
		if got := rig.Decode[escrow.TradePage](w.Get("/v1/trades?"+query), http.StatusOK).Trades; len(got) != want {
			t.Errorf("%s lists %d trades; want %d", query, len(got), want)
		}
	}
	for _, entry := range rig.Decode[api.ExportPage](w.Get("/v1/export"), http.StatusOK).Entries {
		if entry.Intent == nil || (entry.Sale != nil) != (entry.Intent.ObjectID == plain.ID) {
			t.Errorf("a client that did not ask for sales gets %+v", entry)
		}
	}

	w.Reorg(1)
	delete(want, reorged.ID)
	check("after a reorg")
	if answer := w.Post("/v1/admin/rewind", rig.Body{"to": start}); answer.Status != http.StatusOK {
		t.Fatalf("rewind: %s", answer.Body)
	}
	check("after a rewind")
}

func TestAConfirmationUsesUpAPaymentButCannotBurnAStrangers(t *testing.T) {
	w := newWorld(t)

	// The payment was reported for the trade, so it is gone for this seller.
	honest, utr := w.trade(), w.utr()
	reported := w.report(honest.Payment(utr, high))
	w.confirm(honest, utr)
	w.says(w.is(reported, intent.Superseded, "TRADE_RESOLVED"), "the seller confirmed")
	w.ask(w.conflicts(w.trade().Payment(utr, low), "EVIDENCE_REUSED"), intent.Approve, nil).Refused(http.StatusConflict, "NOT_APPROVABLE")

	// Only the seller has named it, before the notice or after.
	utr = w.utr()
	w.confirm(w.trade(), utr)
	later := w.held(w.conflicts(w.trade().Payment("UTR "+utr, low), "EVIDENCE_REUSED"), "EVIDENCE_CONFLICT")
	w.says(later, "has confirmed")
	w.releases(w.review(later, intent.Approve))

	utr = w.utr()
	awaited, create := w.PlanTrade(long)
	earlier := w.report(awaited.Payment(utr, low))
	w.confirm(w.trade(), utr)
	w.Send(seller, w.At.Escrow, create)
	w.releases(w.review(w.AwaitCode(earlier.ID, intent.Held, "UTR_COLLISION"), intent.Approve))

	// A stranger reports a buyer's payment for a trade of his own first, and confirms that.
	victim, utr := w.trade(), w.utr()
	decoy := rig.Trade{Terms: victim.Terms}
	decoy.Seller = buyer.Address() // who has tokens by now
	decoy.ID = decoy.TradeID(common.Hash{})
	w.Send(buyer, w.At.Token, bindings.NewTestToken().PackApprove(w.At.Escrow, decoy.USDAmount))
	w.Send(buyer, w.At.Escrow, escrowABI.PackCreateTrade(common.Hash{}, decoy.Buyer, decoy.USDAmount, decoy.INRAmount, decoy.PayeeHash, decoy.Deadline))
	w.report(decoy.Payment(utr, high))
	genuine := w.conflicts(victim.Payment(utr, low), "EVIDENCE_REUSED")
	w.Send(buyer, w.At.Escrow, escrowABI.PackConfirm(decoy.ID, hash(utr)))
	w.CatchUp()
	w.releases(w.review(w.held(genuine, "EVIDENCE_CONFLICT"), intent.Approve))
	w.hasStatus(decoy.ID, uwu.Released)
}
