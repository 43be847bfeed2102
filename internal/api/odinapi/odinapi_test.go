package odinapi_test

import (
	"bytes"
	"context"
	"encoding/base64"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/api/odinapi"
	"github.com/sigrelay/sigrelay/internal/base/httpjson"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/observe/audit"
	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/protocol/ope"
	"github.com/sigrelay/sigrelay/internal/store"
)

const vpa = "payer@examplebank"

var (
	payerSeed = ope.Seed{1}
	payer     = ope.NewSigner(payerSeed)
	reader    = ope.NewSigner(ope.Seed{2})
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// gateway is the API over a store in dir. Its one action needs the pay scope.
type gateway struct {
	*http.ServeMux
	t         *testing.T
	stop      func() error
	log       bytes.Buffer
	commitErr error
	requests  chan odinapi.Request
}

func start(t *testing.T, dir string) *gateway {
	db := must(store.OpenBolt(dir))
	g := &gateway{ServeMux: http.NewServeMux(), t: t, stop: sync.OnceValue(db.Close), requests: make(chan odinapi.Request, 9)}
	t.Cleanup(func() { _ = g.stop() })
	trail := must(audit.Open(t.Context(), audit.Options{Store: db}))
	odinapi.New(odinapi.Options{
		Trail: trail,
		Log:   slog.New(slog.NewTextHandler(&g.log, nil)),
		Senders: []config.ODINSender{
			{Key: reader.PublicKey(), Scopes: []flow.Scope{flow.ScopeRead}},
			{Key: payer.PublicKey(), Scopes: []flow.Scope{flow.Scope("pay")}},
		},
		Prepare: func(_ context.Context, request odinapi.Request) (odinapi.Prepared, error) {
			g.requests <- request
			if !slices.Contains(request.Scopes, flow.Scope("pay")) {
				return odinapi.Prepared{}, &odinapi.Refusal{Status: http.StatusForbidden, Detail: "needs pay"}
			}
			return odinapi.Prepared{Commit: func(tx store.Tx, traceID string) (string, error) {
				trail.Append(tx, audit.Entry{TraceID: traceID, State: "queued"})
				return "intent-1", g.commitErr
			}}, nil
		},
	}).Register(g.ServeMux)
	return g
}

// want makes a request, a POST if it has a body, and returns the answer.
func (g *gateway) want(status int, part, path string, body []byte) []byte {
	g.t.Helper()
	request, answer := httptest.NewRequestWithContext(g.t.Context(), http.MethodGet, path, bytes.NewReader(body)), httptest.NewRecorder()
	if body != nil {
		request.Method = http.MethodPost
	}
	g.ServeHTTP(answer, request)
	if answer.Code != status || !strings.Contains(answer.Body.String(), part) {
		g.t.Errorf("%s gave %d %s, want %d with %s", path, answer.Code, answer.Body, status, part)
	}
	return answer.Body.Bytes()
}

func (g *gateway) send(status int, part string, envelope []byte) {
	g.t.Helper()
	g.want(status, part, "/v1/odin/envelope", envelope)
}

func payment(sender *ope.Signer, at time.Time) []byte {
	return sender.Seal("t/1", at, canon.Object{"action": canon.String("payment"), "payerVpa": canon.String(vpa)})
}

func TestATraceSurvivesARestartAndHoldsNoPayload(t *testing.T) {
	dir, envelope := t.TempDir(), payment(payer, time.Now())
	g := start(t, dir)
	g.send(200, `{"intent_id":"intent-1","receipt":{`, envelope)
	if got := <-g.requests; got.Action != "payment" || got.Sender != payer.KID() || string(canon.UTF8.Encode(got.Body)) != `{"payerVpa":"`+vpa+`"}` {
		t.Errorf("the action was %+v", got)
	}
	if err := g.stop(); err != nil {
		t.Fatal(err)
	}

	g = start(t, dir)
	g.send(409, `{"detail":"this envelope has been accepted before`, envelope)
	g.send(200, `"hop":2`, reader.Seal("t/1", time.Now(), canon.Object{"vpa": canon.String(vpa)}))
	if len(g.requests) != 0 {
		t.Error("a replay, or a payload without an action, was prepared")
	}
	keys := must(ope.ParseJWKS(g.want(200, "", "/.well-known/jwks.json", nil)))
	bundle := g.want(200, `"policy":{"action":"payment","passed":true,"sender":"`+payer.String(), "/v1/receipts/export/t%2F1", nil)
	if report, err := ope.VerifyBundle(bundle, keys); err != nil || report.Receipts != 3 || len(keys) != 1 {
		t.Errorf("got %+v, %v, with %d keys", report, err, len(keys))
	}
	if file := must(os.ReadFile(filepath.Join(dir, store.FileName))); bytes.Contains(append(file, bundle...), []byte(vpa)) {
		t.Error("the payload was stored or published")
	}
}

func TestRefusalsLeaveNothingBehind(t *testing.T) {
	g, now := start(t, t.TempDir()), time.Now()
	good := payment(payer, now)
	g.send(400, "cid is not", bytes.Replace(good, []byte(vpa), []byte("other"), 1))
	g.send(400, "signature", bytes.Replace(good, []byte("t/1"), []byte("t/2"), 1))
	g.send(400, "300 seconds", payment(payer, now.Add(10*time.Minute)))
	g.send(403, "not among", payment(ope.NewSigner(ope.Seed{3}), now))
	g.send(403, "needs pay", payment(reader, now))
	g.send(413, "1 MiB", make([]byte, httpjson.MaxBody+1))
	g.send(422, "trace_id is required", []byte(`{}`))
	g.send(422, "payload.action", payer.Seal("t/1", now, canon.Object{"action": canon.Uint(1)}))
	g.commitErr = fmt.Errorf("wrapped: %w", &odinapi.Refusal{Status: http.StatusConflict, Detail: "evidence reused"})
	g.send(409, `{"detail":"evidence reused"}`, good)
	g.commitErr = errors.New("private cause")
	g.send(500, `{"detail":"internal error: see the daemon's log"}`, good)
	if log := g.log.String(); !strings.Contains(log, "private cause") || strings.Contains(log, vpa) {
		t.Errorf("the log is %s", log)
	}
	g.want(200, `{"hops":[],"trace_id":"t/1"}`, "/v1/receipts/hops/chain/t%2F1", nil)
	g.want(404, `"detail"`, "/v1/receipts/export/t%2F1", nil)

	g.commitErr = nil
	g.send(200, `"hop":0`, good)
}

func TestNodeClient(t *testing.T) {
	if testing.Short() {
		t.Skip("-short needs no program but Go")
	}
	g := start(t, t.TempDir())
	server := httptest.NewServer(g)
	defer server.Close()
	encode := base64.RawURLEncoding.EncodeToString
	output, err := exec.CommandContext(t.Context(), "node", "testdata/client.mjs", server.URL, encode(payerSeed[:]), encode(payer.PublicKey())).CombinedOutput()
	if err != nil || !bytes.Contains(output, []byte("passed")) {
		t.Fatalf("%v\n%s", err, output)
	}
	if got := <-g.requests; !reflect.DeepEqual(got.Body, canon.Object{"note": canon.String("₹"), "rates": canon.Array{canon.Number("0.00001"), canon.Number("1e-7")}}) {
		t.Errorf("the action got %s, which is not the spelling that was signed", got.Body)
	}
}
