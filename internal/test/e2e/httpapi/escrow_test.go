package httpapi

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/api"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/escrow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

// withToken runs a daemon that has a second token, and returns its header.
func withToken(t *testing.T, scope string, options ...rig.Option) (*rig.Rig, []string) {
	t.Helper()
	t.Parallel()
	r := newRig(t, append(options, rig.Append(fmt.Sprintf("[[api.tokens]]\nname = \"other\"\ntoken = \"file:other.token\"\nscopes = [%q]\n", scope)))...)
	r.WriteFile("other.token", rig.Token+scope)
	r.Start()
	return r, []string{"Authorization", "Bearer " + rig.Token + scope}
}

func choicesOf(r *rig.Rig, id intent.ID, headers ...string) flow.Choices {
	choices := rig.Decode[flow.Choices](r.Get("/v1/intents/"+id.String()+"/choices", headers...), http.StatusOK)
	choices.Seen = "" // It differs after each decision.
	return choices
}

func TestChoicesFollowTheDecisions(t *testing.T) {
	r := started(t)
	_, held := heldPayment(r, time.Hour, 1)
	open := choicesOf(r, held.ID)
	if !open.Approvable || !open.Escalatable || open.Reopenable || !strings.Contains(open.RejectWarning, "refund the seller") {
		t.Errorf("a held payment's choices are %+v", open)
	}
	queued := rig.Decode[api.ReviewQueue](r.Get("/v1/reviews"), http.StatusOK).Reviews[0].Choices
	if queued.Seen = ""; queued != open {
		t.Errorf("the queue offers %+v; want %+v", queued, open)
	}
	decide(r, held.ID, "reopen", "it is open").Refused(http.StatusConflict, "WRONG_STATE")

	want(t, decide(r, held.ID, "reject", "a slip"), http.StatusOK)
	if got := choicesOf(r, held.ID); got != (flow.Choices{Reopenable: true}) {
		t.Errorf("a rejected payment's choices are %+v", got)
	}
	decide(r, held.ID, "escalate", "it is rejected").Refused(http.StatusConflict, "WRONG_STATE")
	want(t, decide(r, held.ID, "reopen", "it was paid"), http.StatusOK)
	if got := choicesOf(r, held.ID); got != open {
		t.Errorf("a reopened payment's choices are %+v; want %+v", got, open)
	}

	if got := choicesOf(r, r.Await(r.Create("/v1/attestations", statement(1)).ID, intent.Mined).ID); got != (flow.Choices{}) {
		t.Errorf("an attestation's choices are %+v", got)
	}
	r.Get("/v1/intents/"+intent.ID{1}.String()+"/choices").Refused(http.StatusNotFound, "INTENT_NOT_FOUND")
}

func TestTheSecondApprovalTakesAnotherToken(t *testing.T) {
	r, other := withToken(t, "review", rig.Set("escrow.second_approval_above", `"5,000"`))
	_, held := heldPayment(r, time.Hour, 1)
	if got := rig.Decode[intent.View](decide(r, held.ID, "approve", "first"), http.StatusOK); got.State != intent.Held || got.Code != "SECOND_APPROVAL" {
		t.Fatalf("after one approval the payment is %+v", got)
	}
	if choicesOf(r, held.ID).Approvable || !choicesOf(r, held.ID, other...).Approvable {
		t.Error("the approval is not offered to the other token alone")
	}
	decide(r, held.ID, "approve", "again").Refused(http.StatusConflict, "SAME_APPROVER")
	want(t, r.Post("/v1/intents/"+held.ID.String()+"/approve", rig.Body{"reason": "second"}, other...), http.StatusOK)
	r.Await(held.ID, intent.Mined)
}

func TestWhatAPayTokenIsTold(t *testing.T) {
	r, payer := withToken(t, "pay")
	first, held := heldPayment(r, time.Hour, 1)
	notice := r.OpenTrade(time.Hour).Payment("UPI/"+utr(1), lowRisk)
	notice["reference"] = "order-7731"
	kept := r.Post("/v1/payments", notice, payer...).Refused(http.StatusConflict, "EVIDENCE_REUSED").IntentID
	if found := r.Intents("reference=order-7731"); len(found) != 1 || found[0].ID != kept || found[0].Code != "EVIDENCE_CONFLICT" || found[0].Reference != "order-7731" {
		t.Errorf("the reference finds %+v; want the held intent %s", found, kept)
	}

	want(t, decide(r, held.ID, "reject", "private words"), http.StatusOK)
	repeat := want(t, r.Post("/v1/payments", first.Payment(utr(1), reviewRisk), payer...), http.StatusAccepted)
	if body := string(repeat.Body); !strings.Contains(body, held.ID.String()) || strings.Contains(body, "private words") || strings.Contains(body, "reviews") {
		t.Errorf("a repeat is answered with %s", body)
	}
}

func TestTradesArePagedAndTakeOnePayer(t *testing.T) {
	r := started(t)
	paid, _ := heldPayment(r, time.Hour, 1)
	a, b := r.OpenTrade(time.Hour), r.OpenTrade(time.Hour)
	r.CatchUp()
	for query, wanted := range map[string][]common.Hash{
		"": {paid.ID, a.ID, b.ID}, "status=open&order=newest&limit=2": {b.ID, a.ID}, "after=" + a.ID.Hex(): {b.ID}, "status=disputed": nil,
	} {
		var got []common.Hash
		for _, trade := range rig.Decode[escrow.TradePage](r.Get("/v1/trades?"+query), http.StatusOK).Trades {
			got = append(got, trade.TradeID)
		}
		if !slices.Equal(got, wanted) {
			t.Errorf("%q lists %s; want %s", query, got, wanted)
		}
	}
	for _, query := range []string{"status=none", "after=" + rig.Deal(1).String(), "state=open"} {
		r.Get("/v1/trades?"+query).Refused(http.StatusBadRequest, "INVALID_FIELD")
	}

	setPayer := func(trade rig.Trade, vpa string) rig.Answer {
		return r.Post("/v1/trades/"+trade.ID.Hex()+"/payer", rig.Body{"payerVpa": vpa})
	}
	setPayer(a, "nobody").Refused(http.StatusBadRequest, "INVALID_FIELD")
	want(t, setPayer(a, rig.PayerVPA), http.StatusOK)
	want(t, setPayer(a, strings.ToUpper(rig.PayerVPA)), http.StatusOK)
	setPayer(a, rig.PayeeVPA).Refused(http.StatusConflict, "PAYER_ALREADY_SET")
	setPayer(paid, rig.PayerVPA).Refused(http.StatusConflict, "WRONG_STATE")
	if got := rig.Decode[escrow.TradeView](r.Get("/v1/trades/"+a.ID.Hex()), http.StatusOK).PayerHash; got != uwu.HashVPA(rig.PayerVPA) {
		t.Errorf("the payer's hash is %s", got)
	}
}

// lossAlert has a trade refunded after its payment was rejected, and returns the alert's id.
func lossAlert(r *rig.Rig) string {
	trade, held := heldPayment(r, time.Minute, 99)
	decide(r, held.ID, "reject", "not in the bank")
	r.JumpTime(20 * time.Minute)
	r.Send(devnet.Account(rig.Seller), r.At.Escrow, bindings.NewUwuEscrow().PackRefund(trade.ID))
	r.CatchUp()
	return rig.Decode[client.AlertPage](r.Get("/v1/alerts"), http.StatusOK).Alerts[0].ID
}

// beginRotation writes the journal that `keys rotate` would.
func beginRotation(r *rig.Rig) {
	r.WriteFile("sigrelay.toml.rotating-oracle", string(rig.Body{"newKey": r.KeyRef(devnet.User3)}.JSON()))
}

func TestAReasonGivenAsSeenDoesNotBindAQueuedIntent(t *testing.T) {
	t.Parallel()
	r := rig.New(t)
	r.Start()
	r.Post("/v1/admin/pause", rig.Body{"reason": "to keep it queued"})
	id := r.Create("/v1/attestations", statement(1)).ID
	if got := r.Post("/v1/intents/"+id.String()+"/cancel", rig.Body{"reason": "not wanted", "seen": "an earlier reason"}); got.Status != http.StatusOK {
		t.Errorf("got %d %s", got.Status, got.Body)
	}
}
