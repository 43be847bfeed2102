package scores

import (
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

	"github.com/ethereum/go-ethereum/common"
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/storetest"
)

const (
	testSecret = "a secret of thirty-two characters"
	submitPath = "/api/oracle/submit"
	batchPath  = "/api/oracle/submit_batch"
	shortHash  = "0x1234567890abcdef1234567890ABCDEF12345678"
)

var (
	fundingTx = common.HexToHash("0xabcdef")
	testTime  = time.Unix(1640995200, 0)
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// settingsWith returns the settings of the test secret and name=value pairs.
func settingsWith(variables ...string) (Settings, error) {
	env := map[string]string{"DLX_ORACLE_INGEST_SECRET": testSecret}
	for _, variable := range variables {
		name, value, _ := strings.Cut(variable, "=")
		env[name] = value
	}
	return SettingsFromEnv(func(name string) string { return env[name] })
}

// server is a Service on loopback, whose store is checked when the test ends.
type server struct {
	*Service
	t   *testing.T
	url string
}

func serve(t *testing.T, options Options, variables ...string) *server {
	registry, mux := prometheus.NewRegistry(), http.NewServeMux()
	options.Store, options.Metrics, options.Settings = storetest.Open(t), registry, must(settingsWith(variables...))
	options.Now, options.Log = func() time.Time { return testTime }, slog.New(slog.DiscardHandler)
	service := must(New(options))
	service.Register(mux)
	mux.Handle("GET /metrics", promhttp.HandlerFor(registry, promhttp.HandlerOpts{}))
	listener := httptest.NewServer(mux)
	t.Cleanup(func() {
		service.Close()
		listener.Close()
		for _, problem := range must(store.Read(context.Background(), options.Store, Check)) {
			t.Error(problem)
		}
	})
	return &server{service, t, listener.URL}
}

func sign(body string) string {
	mac := hmac.New(sha256.New, []byte(testSecret))
	mac.Write([]byte(body))
	return hex.EncodeToString(mac.Sum(nil))
}

// reply is an answer's status, a space, and its body.
type reply struct {
	t    *testing.T
	text string
}

// do sends a request. Headers come as names and values in turn.
func (s *server) do(method, path, body string, headers ...string) reply {
	request := must(http.NewRequestWithContext(s.t.Context(), method, s.url+path, strings.NewReader(body)))
	for i := 0; i < len(headers); i += 2 {
		request.Header.Set(headers[i], headers[i+1])
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		s.t.Fatal(err)
	}
	defer response.Body.Close()
	return reply{s.t, fmt.Sprintf("%d %s", response.StatusCode, must(io.ReadAll(response.Body)))}
}

func (s *server) get(path string) reply { return s.do(http.MethodGet, path, "") }

func (s *server) post(path, body string, headers ...string) reply {
	return s.do(http.MethodPost, path, body, append([]string{"X-Oracle-Signature", sign(body)}, headers...)...)
}

func (s *server) riskOf(txHash common.Hash) uint8 {
	return must(store.Read(s.t.Context(), s.options.Store, func(tx store.Tx) uint8 { return RiskIn(tx, txHash) }))
}

func (r reply) want(status int, parts ...string) {
	r.t.Helper()
	wantParts(r.t, r.text, parts...)
	if !strings.HasPrefix(r.text, fmt.Sprint(status, " ")) {
		r.t.Errorf("got %s, want status %d", r.text, status)
	}
}

func wantParts(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%s\nlacks %s", text, part)
		}
	}
}

func scoreBody(txHash, score string) string {
	return fmt.Sprintf(`{"tx_hash":%q,"score":%q}`, txHash, score)
}

func batchBody(items ...string) string { return `{"submissions":[` + strings.Join(items, ",") + `]}` }
