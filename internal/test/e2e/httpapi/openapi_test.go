package httpapi

import (
	"bytes"
	"io/fs"
	"net/http"
	"os"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/gorilla/websocket"

	"github.com/sigrelay/sigrelay/internal/api/openapi"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

func TestEveryDescribedOperationSucceeds(t *testing.T) {
	r := started(t, rig.Set("credit.public_signer", "true"))
	wallet := rig.Wallet(1)

	attested := r.Await(r.Create("/v1/attestations", rig.Body{
		"subject": wallet, "type": "DSCR_BPS", "data": 13500, "dataHash": rig.Deal(9), "uri": "ipfs://report", "expiresAt": "2099-01-01T00:00:00Z",
	}).ID, intent.Mined)
	r.AwaitInSync(wallet)
	want(t, r.Get("/v1/profiles/"+wallet.String()), http.StatusOK)
	want(t, r.Get("/v1/profiles/"+rig.Deal(1).String()), http.StatusOK)
	want(t, r.Get("/v1/profiles/"+wallet.String()+"/history"), http.StatusOK)
	want(t, r.Get("/v1/attestations"), http.StatusOK)
	want(t, r.Post("/v1/labels", rig.Body{"labels": []string{"SITE_VISIT"}}), http.StatusOK)
	r.Create("/v1/profiles/"+wallet.String()+"/refresh", nil)
	r.Create("/v1/attestations/"+attested.Result.Hash("attestationId").Hex()+"/revoke", nil)
	r.Create("/v1/profiles", ownValues(2))
	r.Create("/v1/relay", signedClaim(r, 3))
	for subject, version := range map[string]int{rig.Wallet(4).String(): 1, rig.Wallet(5).String(): 2, rig.Deal(6).String(): 2} {
		signed := want(t, r.Post("/v1/profiles/"+subject+"/sign", rig.Body{"version": version}), http.StatusOK)
		want(t, send(t, r, http.MethodPost, "/v1/relay", signed.Body), http.StatusAccepted)
	}
	want(t, r.Post("/risk/sign", rig.Body{"user": rig.Wallet(8)}), http.StatusOK)
	want(t, r.Post("/risk/evaluate-and-sign", rig.Body{"user": rig.Wallet(8)}), http.StatusOK)
	want(t, r.Post("/risk/evaluate-subject-and-sign", rig.Body{"subjectId": rig.Deal(8)}), http.StatusOK)
	want(t, r.Get("/v1/profiles"), http.StatusOK)
	want(t, send(t, r, http.MethodDelete, "/v1/profiles/"+wallet.String(), nil), http.StatusOK)

	trade, held := heldPayment(r, time.Hour, 1)
	want(t, r.Get("/v1/reviews"), http.StatusOK)
	want(t, r.Post("/v1/search", rig.Body{"query": trade.ID}), http.StatusOK)
	want(t, r.Get("/v1/intents/"+held.ID.String()+"/choices"), http.StatusOK)
	want(t, decide(r, held.ID, "approve", "known buyer"), http.StatusOK)
	r.Await(held.ID, intent.Mined)
	_, doubted := heldPayment(r, time.Hour, 4)
	for _, action := range []string{"reject", "reopen", "escalate"} {
		want(t, decide(r, doubted.ID, action, "unsure"), http.StatusOK)
	}
	want(t, r.Post("/v1/trades/"+rig.Deal(2).String()+"/payer", rig.Body{"payerVpa": rig.PayerVPA}), http.StatusOK)
	want(t, decide(r, r.Create("/v1/payments", tradeless(2)).ID, "reject", "no such trade"), http.StatusOK)
	want(t, decide(r, r.Create("/v1/payments", tradeless(3)).ID, "cancel", "sent in error"), http.StatusOK)

	want(t, r.Post("/v1/bank/credits", trade.Credit(utr(1), r.Head().Time)), http.StatusOK)
	want(t, r.Post("/v1/bank/statements", rig.Body{"payeeHash": trade.PayeeHash, "rows": []rig.Body{}}), http.StatusOK)
	want(t, r.Get("/v1/bank/credits?status=used"), http.StatusOK)

	permit := r.Create("/v1/actions/permit", rig.Body{"message": rig.Body{"spender": wallet, "value": 1}})
	if !strings.HasSuffix(permit.Text, "spender "+wallet.String()+", value 1") || permit.Details["value"] != "1" {
		t.Errorf("a permit says %+v", permit.Summary)
	}
	r.Create("/v1/signals", priceRequest(r, 1))
	want(t, r.Post("/v1/score", priceRequest(r, 1)), http.StatusOK)
	want(t, r.Post("/v1/price", priceRequest(r, 1)), http.StatusOK)
	want(t, postEnvelope(t, r, seal(gateway, "tour", "attestation", statement(7))), http.StatusOK)
	submitScore(t, r, trade.FundingTx.Hex(), "0.1")
	want(t, postScores(t, r, "submit_batch", []byte(`{"records":[{"txHash":"0x12345678","risk_score":"0.5"}]}`)), http.StatusOK)
	want(t, r.Post("/v1/admin/receipts/rotate", nil), http.StatusOK)

	for _, path := range []string{
		"/v1/trades", "/v1/trades/" + trade.ID.Hex(), "/v1/trades/" + rig.Deal(2).String(), "/v1/intents", "/v1/status", "/v1/admin/backup", "/v1/admin/check",
		"/v1/export?sales=true", "/v1/sales", "/v1/throughput", "/v1/payments?payeeHash=" + uwu.HashVPA(rig.PayeeVPA).Hex(),
		"/v1/actions", "/v1/chains", "/v1/triggers", "/v1/events", "/v1/events?watch=tokens&after=1&limit=1",
		"/v1/receipts/hops/chain/tour", "/v1/receipts/export/" + held.TraceID, "/.well-known/jwks.json",
		"/api/oracle/risk/0x12345678", "/api/transactions/" + trade.FundingTx.Hex(), "/api/oracle/health",
		"/v1/health", "/health", "/healthz", "/readyz", "/metrics", "/",
	} {
		want(t, r.Get(path), http.StatusOK)
	}
	if served := r.Get("/openapi.json", noToken...); !bytes.Equal(served.Body, openapi.Document()) {
		t.Errorf("/openapi.json is not the document that answers are held against: %.200s", served.Body)
	}
	beginRotation(r)
	want(t, r.Post("/v1/admin/rotations/oracle/check", nil), http.StatusOK)
	want(t, r.Post("/v1/actions/permit/check", rig.Body{"message": rig.Body{"spender": wallet, "value": 1}}), http.StatusOK)
	want(t, r.Post("/v1/bank/payer-hashes", rig.Body{"text": rig.PayerVPA}), http.StatusOK)
	want(t, r.Post("/v1/alerts/"+lossAlert(r)+"/acknowledge", rig.Body{"reason": "repaid"}), http.StatusOK)
	want(t, r.Post("/v1/admin/pause", rig.Body{"reason": "a drill"}), http.StatusOK)
	want(t, r.Get("/v1/status"), http.StatusOK)
	want(t, r.Post("/v1/admin/resume", rig.Body{"reason": "it is over"}), http.StatusOK)
	want(t, r.Get("/v1/admin/pauses"), http.StatusOK)
	want(t, r.Post("/v1/admin/reload", nil), http.StatusOK)
	followScores(t, r)
	want(t, r.Post("/v1/admin/rewind", rig.Body{"to": attested.Block}), http.StatusOK)

	if untried := described.untried(r.API); len(untried) > 0 {
		t.Errorf("described, but not exercised: %q", untried)
	}
}

// followScores opens the feed, whose handshake does not pass through the rig's client.
func followScores(t *testing.T, r *rig.Rig) *websocket.Conn {
	t.Helper()
	feed, answer, err := websocket.DefaultDialer.Dial("ws://"+hostOf(r.API)+"/ws", nil)
	if err != nil {
		t.Fatal(err)
	}
	defer answer.Body.Close()
	t.Cleanup(func() { feed.Close() })
	if err := described.check(must(http.NewRequest(http.MethodGet, r.API+"/ws", nil)), answer, nil); err != nil {
		t.Fatal(err)
	}
	return feed
}

// A ServeMux cannot list its routes, so they are read from the source.
func TestEveryServedRouteIsDescribed(t *testing.T) {
	const consoleFiles, standbyCatchAll = "GET /console/", "api/standby.go/" // described in words
	pattern := regexp.MustCompile(`"((?:GET|POST|PUT|PATCH|DELETE) /[^" ]*)"|mux\.Handle(?:Func)?\("(/[^"]*)"`)
	source, served := os.DirFS("../../.."), map[string]bool{}
	err := fs.WalkDir(source, ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") || strings.HasPrefix(name, "test/") {
			return err
		}
		text, err := fs.ReadFile(source, name)
		if !bytes.Contains(text, []byte(`"net/http"`)) && !bytes.Contains(text, []byte("flow.Route{")) {
			return err
		}
		for _, found := range pattern.FindAllStringSubmatch(string(text), -1) {
			route := found[1] + found[2]
			if served[route] = true; described.operations[route] == nil && route != consoleFiles && name+route != standbyCatchAll {
				t.Errorf("%s serves %s, which internal/api/openapi does not describe", name, route)
			}
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	for route := range described.operations {
		if !served[route] {
			t.Errorf("%s is described, but not found in the source", route)
		}
	}
}

func TestTheContractRefusesWhatIsNotDescribed(t *testing.T) {
	const sound = `{"intents":[],"next":""}`
	for _, c := range []struct {
		path, body string
		status     int
		fault      string
	}{
		{"/v1/intents", sound, 200, ""},
		{"/v1/intents", `{"intents":[],"next":"","more":1}`, 200, "more"},
		{"/v1/intents", `{"intents":[]}`, 200, "next"},
		{"/v1/intents", `{"intents":null,"next":""}`, 200, "array"},
		{"/v1/intents", sound, 201, "status"},
		{"/v1/intents", `{"error":"","code":"A"}`, 429, "Retry-After"},
		{"/v1/secrets", sound, 200, "route"},
	} {
		answer := &http.Response{StatusCode: c.status, Header: http.Header{"Content-Type": {"application/json"}}}
		err := described.check(must(http.NewRequest(http.MethodGet, c.path, nil)), answer, []byte(c.body))
		if (err == nil) != (c.fault == "") || err != nil && !strings.Contains(err.Error(), c.fault) {
			t.Errorf("%d %s from %s: got %v; want a fault about %q", c.status, c.body, c.path, err, c.fault)
		}
	}
}
