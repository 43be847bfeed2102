package api

import (
	"bytes"
	"context"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/escrow/scores"
	"github.com/sigrelay/sigrelay/internal/flow/pricing"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/observe/audit"
	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/protocol/ope"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/storetest"
	"github.com/sigrelay/sigrelay/relayer"
)

const testSecret = "a-secret-for-tests-only-0123456789"

var (
	errGone = fmt.Errorf("db.internal:5432: %w", store.ErrUnavailable)
	sender  = ope.NewSigner(ope.Seed{1})
)

// failingStore is a real store that can go away just after a commit, as a
// database does when the reply to COMMIT is lost.
type failingStore struct {
	store.Store
	away, loseReply bool
}

func (s *failingStore) View(ctx context.Context, fn func(store.Tx) error) error {
	if s.away {
		return errGone
	}
	return s.Store.View(ctx, fn)
}

func (s *failingStore) Update(ctx context.Context, fn func(store.Tx) error) error {
	if s.away {
		return errGone
	}
	if err := s.Store.Update(ctx, fn); err != nil || !s.loseReply {
		return err
	}
	return errGone
}

func (*failingStore) Check(context.Context) ([]error, error)  { return nil, errGone }
func (*failingStore) Backup(context.Context, io.Writer) error { return errGone }

// patient gives a recorder the deadlines that the admin routes extend.
type patient struct{ http.ResponseWriter }

func (patient) SetReadDeadline(time.Time) error  { return nil }
func (patient) SetWriteDeadline(time.Time) error { return nil }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func handlerOn(t *testing.T, db *failingStore) http.Handler {
	parts := flow.Parts{Store: db, Ledger: intent.NewLedger(time.Now), Relayer: new(relayer.Relayer), Log: slog.New(slog.DiscardHandler)}
	settings := must(scores.SettingsFromEnv(func(name string) string { return map[string]string{"DLX_ORACLE_INGEST_SECRET": testSecret}[name] }))
	admin := []flow.Scope{flow.ScopeAdmin}
	return New(Options{
		Parts: parts, Flows: []Flow{{Description: pricing.Description, Service: pricing.Options{}.Build(parts)}}, Keeper: db,
		Trail:  must(audit.Open(t.Context(), audit.Options{Store: db})),
		Tokens: []Token{NewToken("ops", testSecret, admin, nil)}, ODIN: config.ODIN{Senders: []config.ODINSender{{Key: sender.PublicKey(), Scopes: admin}}},
		Mounts:   []func(*http.ServeMux){must(scores.New(scores.Options{Store: db, Settings: settings, Metrics: prometheus.NewRegistry()})).Register},
		MaxQueue: 10, MaxRequestsPerSecond: 1000,
	})
}

func TestAnUnavailableStoreAsksForARepeatThatAddsNothing(t *testing.T) {
	db := &failingStore{Store: storetest.Open(t)}
	handler := handlerOn(t, db)
	ask := func(route string, body []byte, status int, part string) {
		t.Helper()
		method, path, _ := strings.Cut(route, " ")
		request, answer, mac := httptest.NewRequest(method, path, bytes.NewReader(body)), httptest.NewRecorder(), hmac.New(sha256.New, []byte(testSecret))
		mac.Write(body)
		request.Header = http.Header{
			"Authorization": {"Bearer " + testSecret}, idempotencyHeader: {"once"}, "X-Oracle-Signature": {hex.EncodeToString(mac.Sum(nil))},
		}
		handler.ServeHTTP(patient{answer}, request)
		text, toRetry := answer.Body.String(), answer.Header().Get("Retry-After") != ""
		if answer.Code != status || toRetry != (status == http.StatusServiceUnavailable) || !strings.Contains(text, part) || strings.Contains(text, "db.internal") {
			t.Errorf("%s gives %d %v %s; want %d with %q", route, answer.Code, answer.Header(), text, status, part)
		}
	}
	const terms = `"obligorId":"A","tenorDays":1,"asOf":1726000000,"notional":1,"features":{}`
	writes := []struct {
		route, advice string
		body          []byte
		repeated      int
	}{
		{"POST /v1/signals", "same Idempotency-Key", []byte("{" + terms + "}"), http.StatusAccepted},
		{"POST /v1/odin/envelope", "very same", sender.Seal("t", time.Now(), must(canon.ParseObject([]byte(`{"action":"signal",`+terms+"}")))), http.StatusConflict},
		{"POST /api/oracle/submit", "again is safe", []byte(`{"tx_hash":"0x12345678","score":"0.5"}`), http.StatusOK},
	}
	for _, db.away = range []bool{false, true} {
		db.loseReply = true
		for _, w := range writes {
			ask(w.route, w.body, http.StatusServiceUnavailable, w.advice)
		}
	}
	for _, route := range []string{
		"GET /v1/intents", "GET /v1/reviews", "GET /v1/admin/check", "GET /v1/admin/backup", "POST /v1/admin/receipts/rotate",
		"GET /.well-known/jwks.json", "GET /v1/receipts/export/t", "GET /v1/receipts/hops/chain/t",
		"GET /api/oracle/risk/0x12345678", "GET /api/transactions/0x12345678",
	} {
		ask(route, nil, http.StatusServiceUnavailable, "does not lead")
	}

	db.away, db.loseReply = false, false
	for _, w := range writes {
		ask(w.route, w.body, w.repeated, "")
	}
	if made := must(store.Read(t.Context(), db, func(tx store.Tx) int { return intent.Count(tx, intent.Queued) })); made != 2 {
		t.Errorf("one request and one envelope made %d intents", made)
	}
}
