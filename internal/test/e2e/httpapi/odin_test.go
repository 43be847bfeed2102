package httpapi

import (
	"bytes"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ope"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

type receipt struct {
	KID     string `json:"gateway_kid"`
	Request string `json:"request_cid"`
	Policy  struct {
		Passed         bool
		Action, Review string
		State          intent.State
		IntentID       string `json:"intent_id"`
		TxHash         string `json:"tx_hash"`
	}
}

// verifiedTrace exports a trace with no token, and verifies it against the JWKS.
func verifiedTrace(t *testing.T, r *rig.Rig, traceID string) []receipt {
	t.Helper()
	export := want(t, r.Get("/v1/receipts/export/"+traceID, noToken...), http.StatusOK)
	if _, err := ope.VerifyBundle(export.Body, must(ope.ParseJWKS(r.Get("/.well-known/jwks.json", noToken...).Body))); err != nil {
		t.Fatalf("the trace %s does not verify: %v", traceID, err)
	}
	for _, private := range []string{rig.PayerVPA, rig.PayeeVPA, `"ops"`, reviewersWords} {
		if bytes.Contains(export.Body, []byte(private)) {
			t.Errorf("the trace %s shows %s", traceID, private)
		}
	}
	return rig.Decode[struct{ Receipts []receipt }](export, http.StatusOK).Receipts
}

const reviewersWords = "rang the buyer"

func TestEveryStateHasAReceiptAcrossAKeyRotation(t *testing.T) {
	r := started(t)
	trade := r.OpenTrade(time.Hour)
	r.CatchUp()
	notice := trade.Payment(utr(1), reviewRisk)
	payment := r.Await(r.Create("/v1/payments", notice).ID, intent.Held)
	earlier := r.Get("/v1/receipts/export/" + payment.TraceID).Body
	rotated := rig.Decode[client.RotateResult](r.Post("/v1/admin/receipts/rotate", nil), http.StatusOK).KID
	want(t, decide(r, payment.ID, "approve", reviewersWords), http.StatusOK)
	mined := r.Await(payment.ID, intent.Mined)
	r.Restart()
	r.Mine(20)
	r.Await(payment.ID, intent.Final)

	receipts := verifiedTrace(t, r, payment.TraceID)
	// The notice may have come a moment before its trade was seen.
	receipts = slices.DeleteFunc(receipts, func(r receipt) bool { return r.Policy.State == intent.Waiting })
	var states []intent.State
	for i, receipt := range receipts {
		p := receipt.Policy
		states = append(states, p.State)
		if p.Passed != (i > 0) || (receipt.KID == rotated) != (i > 0) || (p.Review != "") != (i == 1) ||
			p.IntentID != payment.ID.String() || receipt.Request != must(ope.CIDOfJSON(notice.JSON())).String() ||
			p.State.Landed() && p.TxHash != mined.TxHash.Hex() {
			t.Errorf("receipt %d is %+v", i, receipt)
		}
	}
	if wanted := []intent.State{intent.Held, intent.Queued, intent.Sent, intent.Mined, intent.Final}; !slices.Equal(slices.Compact(states), wanted) {
		t.Errorf("the receipts say %v; want %v", states, wanted)
	}

	r.WriteFile("receipts.seed", strings.Repeat("ab", 32))
	r.Set("keys.receipts", `"file:receipts.seed"`)
	r.Restart()
	r.Post("/v1/admin/receipts/rotate", nil).Refused(http.StatusConflict, "KEY_IS_CONFIGURED")
	verifiedTrace(t, r, payment.TraceID)
	keys := must(ope.ParseJWKS(r.Get("/.well-known/jwks.json").Body))
	if _, err := ope.VerifyBundle(earlier, keys); err != nil || len(keys) != 3 {
		t.Errorf("with %d keys, the first key's export gives: %v", len(keys), err)
	}
}

func TestEnvelopesGoOnToTheChainOnce(t *testing.T) {
	r := started(t)
	trade := r.OpenTrade(time.Hour)
	bodies := map[string]rig.Body{
		"attestation": statement(1), "profile": ownValues(2), "relay": signedClaim(r, 3),
		"payment": trade.Payment(utr(1), lowRisk), "signal": priceRequest(r, 1),
	}
	var envelopes [][]byte
	for action, body := range bodies {
		traceID := "trace-of-" + action
		if action != "attestation" {
			want(t, postEnvelope(t, r, seal(attester, traceID, action, body)), http.StatusForbidden)
		}
		want(t, postEnvelope(t, r, seal(ope.NewSigner(ope.Seed{9}), traceID, action, body)), http.StatusForbidden)
		want(t, postEnvelope(t, r, seal(gateway, traceID, action, rig.Body{})), http.StatusUnprocessableEntity)
		want(t, r.Get("/v1/receipts/export/"+traceID), http.StatusNotFound)

		envelope := seal(gateway, traceID, action, body)
		envelopes = append(envelopes, envelope)
		accepted := rig.Decode[struct {
			Intent intent.ID `json:"intent_id"`
		}](postEnvelope(t, r, append([]byte(byteOrderMark), envelope...)), http.StatusOK)
		mined := r.Await(accepted.Intent, intent.Mined)
		receipts := verifiedTrace(t, r, traceID)
		first, last := receipts[0], receipts[len(receipts)-1]
		if mined.TraceID != traceID || first.Policy.Action != action || last.Request != first.Request || last.Policy.TxHash != mined.TxHash.Hex() {
			t.Errorf("%s made %+v, with the receipts %+v", action, mined, receipts)
		}
	}
	r.AwaitInSync(rig.Wallet(1), rig.Wallet(3))
	if attested, set, relayed := r.Committed(rig.Wallet(1)), r.Committed(rig.Wallet(2)), r.Committed(rig.Wallet(3)); attested.Score != 640 || set.Score != 700 || relayed.Score != 640 {
		t.Errorf("the scores are %d, %d and %d", attested.Score, set.Score, relayed.Score)
	}
	if status := r.TradeStatus(trade.ID); status != uwu.Released {
		t.Errorf("the trade is %s", status)
	}

	r.Restart()
	for _, envelope := range envelopes {
		want(t, postEnvelope(t, r, envelope), http.StatusConflict)
	}
	own := r.Create("/v1/payments", tradeless(2))
	want(t, postEnvelope(t, r, seal(attester, own.TraceID, "", rig.Body{"note": "forged history"})), http.StatusConflict)
	want(t, postEnvelope(t, r, seal(attester, "its-own", "attestation", statement(4))), http.StatusOK)
}
