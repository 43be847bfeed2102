package httpapi

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/api"
	"github.com/sigrelay/sigrelay/internal/base/wire"
	"github.com/sigrelay/sigrelay/internal/flow/escrow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

func TestIntentsSayWhatTheyAskAndOneSearchFindsThem(t *testing.T) {
	t.Parallel()
	r := rig.New(t)
	r.FundSeller()
	r.Start()
	trade, wallet := r.OpenTrade(time.Hour), rig.Wallet(1)
	notice := trade.Payment("UTR 4123 4567 8901", reviewRisk)
	notice["reference"], notice["paidAt"] = "order 7 for a@examplebank", "2020-01-02T03:04:05Z"
	payment := r.Await(r.Create("/v1/payments", notice).ID, intent.Held)
	ratio := r.Await(r.Create("/v1/attestations", rig.Body{"subject": wallet, "type": "DSCR_BPS", "data": 13500, "expiresAt": "2099-01-01"}).ID, intent.Mined)
	r.AwaitInSync(wallet)
	profile, committed := r.Intents("kind=profile")[0], r.Committed(wallet)
	signal := r.Create("/v1/signals", priceRequest(r, 1))
	testchain.Eventually(t, "the token's decimals", func() bool { return r.Intent(payment.ID).Details["tokens"] == "100" })

	for want, view := range map[string]intent.View{
		"Release 100 tokens for ₹8,300.00, paid by UPI, UTR ending 8901":                                           r.Intent(payment.ID),
		"Attest DSCR_BPS of 13500 (a ratio of 1.35), valid until 2099-01-01":                                       ratio,
		fmt.Sprintf("Update the credit profile to score %d and risk tier %d", committed.Score, committed.RiskTier): profile,
		"Attest VISIT (address withheld)":                                                                          r.Create("/v1/attestations", rig.Body{"subject": rig.Wallet(2), "type": "VISIT a@examplebank"}),
		"Attest NOI_USD6 of 2500000 ($2.50)":                                                                       r.Create("/v1/attestations", rig.Body{"subject": rig.Wallet(2), "type": "NOI_USD6", "data": 2500000}),
		"Set the credit profile to score 700 and risk tier 2":                                                      r.Create("/v1/profiles", rig.Body{"subject": rig.Wallet(3), "score": 700, "riskTier": 2}),
	} {
		if view.Text != want {
			t.Errorf("a %s says %q; want %q", view.Kind, view.Text, want)
		}
	}
	if !strings.HasPrefix(signal.Text, "Publish a spread of") {
		t.Errorf("a signal says %q", signal.Text)
	}

	for query, want := range map[string][]intent.ID{
		"412345678901": {payment.ID}, " upi/0000412345678901/rent ": {payment.ID}, "order 7 for a@examplebank": {payment.ID},
		trade.ID.Hex(): {payment.ID}, strings.ToUpper(payment.ID.String()): {payment.ID},
		ratio.TxHash.Hex(): {ratio.ID}, ratio.Result["attestationId"]: {ratio.ID}, strings.ToLower(wallet.String()): {profile.ID, ratio.ID},
		"412345678902": nil, "8901": nil, "order 7": nil, "0x" + strings.Repeat("0", 64): nil,
	} {
		result := rig.Decode[api.SearchResult](r.Post("/v1/search", rig.Body{"query": query}), http.StatusOK)
		found := slices.EqualFunc(result.Intents, want, func(view intent.View, id intent.ID) bool { return view.ID == id })
		if !found || (result.ObjectID == trade.ID) != (query == trade.ID.Hex()) {
			t.Errorf("%q finds %+v; want %v", query, result, want)
		}
	}
	r.Post("/v1/search", rig.Body{"query": " "}).Refused(http.StatusBadRequest, "INVALID_FIELD")
	if strings.Contains(r.Log(), "412345678901") {
		t.Error("a UTR was logged")
	}

	_, other := heldPayment(r, 50*time.Minute, 2)
	if queue := reviewsOf(r, "?intents="+ratio.ID.String()+","+payment.ID.String()); len(queue.Reviews) != 1 || queue.Reviews[0].Intent.ID != payment.ID || queue.Total != 2 {
		t.Errorf("beside the more pressing %s, the review of one payment is %+v", other.ID, queue)
	}

	reports := func() []client.PaymentReport {
		all := rig.Decode[escrow.ReportPage](r.Get("/v1/payments?payeeHash="+uwu.HashVPA(rig.PayeeVPA).Hex()), http.StatusOK).Payments
		return slices.DeleteFunc(all, func(report client.PaymentReport) bool { return report.TradeID != wire.Hash(trade.ID) })
	}
	if got := reports(); len(got) != 1 || got[0].Released || got[0].UTRLast4 != "8901" {
		t.Errorf("a held payment is reported as %+v", got)
	}
	r.Stop() // A sender in the middle of a round would sign with the time from before the jump.
	r.JumpTime(30 * time.Minute)
	r.Start()
	want(t, decide(r, payment.ID, "approve", "checked"), http.StatusOK)
	r.Await(payment.ID, intent.Mined)
	if got := reports(); len(got) != 1 || !got[0].Released || got[0].IntentID != payment.ID.String() || time.Until(got[0].Date) < 25*time.Minute {
		t.Errorf("a release half an hour after its report, with a paidAt of years ago, is reported as %+v", got)
	}
}
