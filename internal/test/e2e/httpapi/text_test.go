package httpapi

import (
	"bytes"
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

func TestIntegersNeverPassThroughAFloat(t *testing.T) {
	r := started(t)
	const odd = "9007199254740993" // 2^53 + 1, which a float would round
	attest := func(n int, data string, headers ...string) rig.Answer {
		return send(t, r, http.MethodPost, "/v1/attestations", fmt.Appendf(nil, `{"subject":%q,"type":"DSCR_BPS","data":%s}`, rig.Wallet(n), data), headers...)
	}
	for n, data := range []string{odd, `"` + odd + `"`, "340282366920938463463374607431768211455"} {
		r.Await(rig.Decode[intent.View](attest(n, data, keyHeader, data), http.StatusAccepted).ID, intent.Mined)
		profile := rig.Decode[client.Profile](r.Get("/v1/profiles/"+rig.Wallet(n).String()), http.StatusOK)
		if got := profile.Evaluated.Evidence[0].Data; got != strings.Trim(data, `"`) {
			t.Errorf("the chain holds %s; want %s", got, data)
		}
	}
	attest(0, "9007199254740992", keyHeader, odd).Refused(http.StatusConflict, "IDEMPOTENCY_CONFLICT")
	for _, data := range []string{"1.5", "1.0", "1e3", "-1", "2" + strings.Repeat("0", 77)} {
		attest(0, data).Refused(http.StatusBadRequest, "INVALID_FIELD")
	}

	request := fmt.Appendf(nil, `{"obligorId":"A","tenorDays":1,"asOf":1726000000,"features":{},"notional":%s}`, odd)
	if quote := send(t, r, http.MethodPost, "/v1/price", request); !bytes.Contains(quote.Body, []byte(`"notional":`+odd)) {
		t.Errorf("the quote is %s", quote.Body)
	}
}

func TestUsersTextStaysText(t *testing.T) {
	r := started(t)
	const forged = "level=ERROR msg=forged"
	text := "a\r\nX-Forged: 1\r\n" + forged + " <script>"
	escaped := url.PathEscape(text)

	cancelled := decide(r, r.Create("/v1/payments", tradeless(1)).ID, "cancel", text)
	if view := rig.Decode[intent.View](cancelled, http.StatusOK); view.Reason != text || view.Reviews[0].By != "ops" {
		t.Errorf("the cancelled intent is %+v", view)
	}
	misplaced := tradeless(2)
	misplaced["tradeId"] = rig.PayerVPA
	for i, answer := range []rig.Answer{
		cancelled,
		want(t, r.Post("/v1/attestations", rig.Body{"subject": text, "type": text, text: 1}), http.StatusBadRequest),
		want(t, r.Post("/v1/payments", misplaced), http.StatusBadRequest),
		want(t, decide(r, intent.ID{}, "cancel", "\x1b[2J"), http.StatusBadRequest),
		want(t, r.Get("/v1/profiles/"+escaped), http.StatusBadRequest),
		want(t, r.Get("/v1/intents?"+url.QueryEscape(text)+"=1"), http.StatusBadRequest),
		want(t, r.Get("/"+escaped), http.StatusNotFound),
		want(t, r.Get("/v1/receipts/hops/chain/"+escaped), http.StatusOK),
		want(t, r.Get("/api/transactions/"+escaped), http.StatusBadRequest),
		want(t, postEnvelope(t, r, seal(gateway, text, "", rig.Body{})), http.StatusUnprocessableEntity),
		want(t, postEnvelope(t, r, seal(gateway, "trace", text, rig.Body{})), http.StatusUnprocessableEntity),
		want(t, r.Post("/v1/score", rig.Body{"obligorId": text, "tenorDays": 1, "asOf": 1726000000, "features": rig.Body{}}), http.StatusOK),
	} {
		if answer.Header.Get("X-Forged") != "" || answer.Header.Get("X-Content-Type-Options") != "nosniff" || bytes.Contains(answer.Body, []byte(rig.PayerVPA)) {
			t.Errorf("answer %d is %v %s", i, answer.Header, answer.Body)
		}
	}
	for _, leak := range []string{"\n" + forged, "\r", "\x1b", rig.PayerVPA, rig.PayeeVPA} {
		if strings.Contains(r.Log(), leak) {
			t.Errorf("the log holds %q", leak)
		}
	}
}
