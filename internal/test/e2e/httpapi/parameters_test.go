package httpapi

import (
	"maps"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

// changingRequests returns, by route, a request that would be carried out as it stands.
func changingRequests(r *rig.Rig) map[string]creation {
	requests := creations(r, 1)
	_, held := heldPayment(r, time.Hour, 2)
	for _, action := range []string{"approve", "reject", "cancel", "escalate", "reopen"} {
		requests["/v1/intents/{id}/"+action] = creation{"/v1/intents/" + held.ID.String() + "/" + action, rig.Body{"reason": "checked"}}
	}
	tracked, score := rig.Wallet(101), rig.Body{"tx_hash": "0x12345678", "score": "0.5"}
	r.AwaitInSync(tracked)
	maps.Copy(requests, map[string]creation{
		"/v1/admin/rotations/{role}/check": {"/v1/admin/rotations/oracle/check", nil},
		"/v1/actions/{name}/check":         {"/v1/actions/permit/check", rig.Body{"message": rig.Body{"spender": tracked, "value": 1}}},
		"/v1/alerts/{id}/acknowledge":      {"/v1/alerts/" + held.ID.String() + "/acknowledge", rig.Body{"reason": "seen"}},
		"/v1/profiles/{subject}":           {"/v1/profiles/" + tracked.String(), nil},
		"/v1/profiles/{subject}/sign":      {"/v1/profiles/" + tracked.String() + "/sign", nil},
		"/v1/trades/{id}/payer":            {"/v1/trades/" + r.OpenTrade(time.Hour).ID.Hex() + "/payer", rig.Body{"payerVpa": "buyer@examplebank"}},
	})
	for path, body := range map[string]rig.Body{
		"/v1/bank/credits":                {"utr": "512345678901", "inrAmount": 100, "payeeVpa": "seller@examplebank", "paidAt": 1_790_000_000},
		"/v1/bank/statements":             {"payeeHash": "0x" + strings.Repeat("11", 32), "rows": []rig.Body{}},
		"/v1/bank/payer-hashes":           {"text": rig.PayerVPA},
		"/v1/labels":                      {"labels": []string{"SITE_VISIT"}},
		"/v1/search":                      {"query": "1"},
		"/v1/admin/pause":                 {"reason": "a drill"},
		"/v1/admin/resume":                nil,
		"/v1/admin/reload":                nil,
		"/v1/admin/rewind":                {"to": 1},
		"/v1/admin/receipts/rotate":       nil,
		"/v1/price":                       priceRequest(r, 1),
		"/risk/sign":                      {"user": tracked},
		"/risk/evaluate-and-sign":         {"user": tracked},
		"/risk/evaluate-subject-and-sign": {"subjectId": rig.Deal(1)},
		"/api/oracle/submit":              score,
		"/api/oracle/submit_batch":        {"submissions": []rig.Body{score}},
		"/v1/odin/envelope":               nil,
	} {
		requests[path] = creation{path, body}
	}
	return requests
}

// The transport holds each refusal against the error shape that OpenAPI gives its route.
func TestEveryRouteThatChangesSomethingRefusesWhatItDoesNotKnow(t *testing.T) {
	const page = "https://app.example.com"
	r := started(t, rig.Set("credit.public_signer", "true"), rig.Set("api.cors_origins", rig.List(page)))
	requests := changingRequests(r)
	r.CatchUp()
	intents, keys := len(r.Intents("")), string(r.Get("/.well-known/jwks.json").Body)

	for _, o := range described.operations {
		if o.method == http.MethodGet || o.method == http.MethodOptions || o.path == "/v1/score" {
			continue
		}
		c, tried := requests[o.path]
		if !tried {
			t.Errorf("%s is not tried here", o)
			continue
		}
		ask := func(query string, body rig.Body) rig.Answer {
			if route, isScore := strings.CutPrefix(c.path, "/api/oracle/"); isScore {
				return postScores(t, r, route+query, body.JSON())
			}
			text := body.JSON()
			if c.path == "/v1/odin/envelope" {
				text = seal(gateway, "t", "attestation", merged(statement(1), body))
			}
			return send(t, r, o.method, c.path+query, text, "Origin", page)
		}
		status := http.StatusBadRequest
		if c.path == "/v1/price" || c.path == "/v1/odin/envelope" {
			status = http.StatusUnprocessableEntity
		}
		refused := func(answer rig.Answer, asked, cause string) {
			if answer.Status != status || !strings.Contains(string(answer.Body), cause) {
				t.Errorf("%s with %s gives %d %s; want %d, naming %q", o, asked, answer.Status, answer.Body, status, cause)
			}
			if strings.HasPrefix(c.path, "/risk/") && answer.Header.Get("Access-Control-Allow-Origin") != page {
				t.Errorf("a page cannot read why %s refuses %s", o, asked)
			}
		}
		for query, cause := range map[string]string{
			"?dryRun=true": "dryRun", "?dryRun": "dryRun", "?dryRun=": "dryRun", "?dryRun=&dryRun=1": "dryRun",
			"?dryRun=%zz": "query is not valid", "?dryRun=true;x=1": "query is not valid", "?=true": "not a known field",
		} {
			refused(ask(query, c.body), query, cause)
		}
		// These protocols allow other fields in a body.
		if c.path == "/v1/price" || strings.HasPrefix(c.path, "/risk/") || strings.HasPrefix(c.path, "/api/oracle/") {
			want(t, ask("", c.body), http.StatusOK)
			continue
		}
		for _, value := range []any{true, nil, ""} {
			extra := rig.Body{"dryRun": value}
			refused(ask("", merged(c.body, extra)), string(extra.JSON()), "dryRun")
		}
	}

	if len(r.Intents("")) != intents || len(r.Intents("state="+string(intent.Held))) != 1 {
		t.Errorf("refused requests made or decided intents: %+v", r.Intents(""))
	}
	if string(r.Get("/.well-known/jwks.json").Body) != keys || strings.Contains(string(r.Get("/v1/admin/pauses").Body), "a drill") {
		t.Error("a refused request rotated the receipt key, or paused the daemon")
	}
	want(t, send(t, r, http.MethodDelete, requests["/v1/profiles/{subject}"].path+"?", nil), http.StatusOK) // still tracked
	want(t, r.Post("/v1/score?x=1", priceRequest(r, 1)), http.StatusOK)
	r.Post("/v1/nothing?x=1", nil).Refused(http.StatusNotFound, "NOT_FOUND")
	r.Get("/v1/intents?held").Refused(http.StatusBadRequest, "INVALID_FIELD")
	want(t, r.Get("/v1/intents?state="), http.StatusOK)
}

func merged(body, more rig.Body) rig.Body {
	all := rig.Body{}
	maps.Copy(all, body)
	maps.Copy(all, more)
	return all
}
