package httpapi

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/base/httpjson"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

// dial sends the start of a request, and leaves the connection open.
func dial(t *testing.T, r *rig.Rig, start string) net.Conn {
	t.Helper()
	conn := must(net.Dial("tcp", hostOf(r.API)))
	t.Cleanup(func() { conn.Close() })
	must(0, conn.SetDeadline(time.Now().Add(2*time.Minute)))
	must(io.WriteString(conn, start))
	return conn
}

func head(path, framing string) string {
	return fmt.Sprintf("POST %s HTTP/1.1\r\nHost: sigrelay\r\nAuthorization: Bearer %s\r\nX-Oracle-Signature: %064d\r\n%s\r\n\r\n", path, rig.Token, 0, framing)
}

func statusOn(t *testing.T, conn net.Conn) int {
	t.Helper()
	answer, err := http.ReadResponse(bufio.NewReader(conn), nil)
	if err != nil {
		t.Fatal(err)
	}
	conn.Close()
	answer.Body.Close()
	return answer.StatusCode
}

func liveHeap() int {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

// This runs alone, since it weighs the heap that it shares with the daemon.
func TestOversizedBodiesAreRefusedAndLeaveNothing(t *testing.T) {
	r := newRig(t, rig.Set("credit.public_signer", "true"))
	r.Start()
	endless := fmt.Sprintf("%x\r\n%s", 1<<30, strings.Repeat(" ", httpjson.MaxBody+1))
	ids := strings.NewReplacer("trades/{id}", "trades/"+rig.Deal(1).String(), "{id}", intent.ID{}.String(), "{subject}", rig.Wallet(1).String())
	before := liveHeap()
	for _, o := range described.operations {
		if o.RequestBody == nil {
			continue
		}
		path, status := ids.Replace(o.path), http.StatusRequestEntityTooLarge
		if strings.HasPrefix(path, "/api/") {
			status = http.StatusBadRequest // Dytallix has no other
		}
		// Neither body ever ends, so an answer shows that the daemon did not wait for it.
		for _, start := range []string{head(path, "Content-Length: 1073741824"), head(path, "Transfer-Encoding: chunked") + endless} {
			if got := statusOn(t, dial(t, r, start)); got != status {
				t.Errorf("%s gives %d to an endless body; want %d", o, got, status)
			}
		}
	}
	nested := `{"a":` + strings.Repeat("[", 5000) + strings.Repeat("]", 5000) + "}"
	wide := `{"a":[` + strings.Repeat("0,", httpjson.MaxValues) + "0]}"
	long := `{"uri":"` + strings.Repeat("x", 100_000) + `"}`
	for path, malformed := range map[string]int{"/v1/attestations": 400, "/v1/signals": 400, "/v1/score": 422, "/v1/odin/envelope": 422} {
		for body, status := range map[string]int{nested: malformed, long: malformed, wide: http.StatusRequestEntityTooLarge} {
			if answer := want(t, send(t, r, http.MethodPost, path, []byte(body)), status); len(answer.Body) > 500 {
				t.Errorf("%s repeats the body: %.200s", path, answer.Body)
			}
		}
	}
	if got := statusOn(t, dial(t, r, head("/v1/score", "X-Long: "+strings.Repeat("x", 40<<10)))); got != http.StatusRequestHeaderFieldsTooLarge {
		t.Errorf("long headers give %d", got)
	}
	if grown := liveHeap() - before; grown > 6<<20 {
		t.Errorf("the heap grew by %d bytes", grown)
	}
	if made := r.Intents(""); len(made) > 0 {
		t.Errorf("refused requests made intents: %+v", made)
	}
}

func TestSlowClientsAreCutOffAndDelayNobody(t *testing.T) {
	r := started(t)
	silent := dial(t, r, "")
	slowHeaders := dial(t, r, "GET /healthz HTTP/1.1\r\nHost: sig")
	slowBody := dial(t, r, head("/v1/attestations", "Content-Length: 500")+string(statement(1).JSON()))
	r.Await(r.Create("/v1/attestations", statement(2)).ID, intent.Mined)

	for _, conn := range []net.Conn{silent, slowHeaders} {
		if _, err := io.ReadAll(conn); errors.Is(err, os.ErrDeadlineExceeded) {
			t.Error("a request that never arrived still has its connection")
		}
	}
	if got := statusOn(t, slowBody); got != http.StatusBadRequest {
		t.Errorf("half a body gives %d", got)
	}
	if got := r.Intents("subject=" + rig.Wallet(1).String()); len(got) > 0 {
		t.Errorf("half a body made intents: %+v", got)
	}
}

func TestAFullQueueRefusesNewWorkButNotPayments(t *testing.T) {
	r := started(t, rig.Set("relayer.max_queue", "3"))
	trade := r.OpenTrade(time.Hour)
	outage := r.Proxy.On(faultproxy.Any, faultproxy.Down())
	var accepted []intent.ID
	for n := range 3 {
		accepted = append(accepted, r.Create("/v1/attestations", statement(n), keyHeader, utr(n)).ID)
	}
	r.Post("/v1/attestations", statement(3), keyHeader, utr(3)).Refused(http.StatusTooManyRequests, "QUEUE_FULL")
	envelope := seal(gateway, "late", "attestation", statement(4))
	want(t, postEnvelope(t, r, envelope), http.StatusTooManyRequests)
	if repeated := r.Create("/v1/attestations", statement(0), keyHeader, utr(0)); repeated.ID != accepted[0] {
		t.Errorf("a repeat got the intent %s; want %s", repeated.ID, accepted[0])
	}
	accepted = append(accepted, r.Create("/v1/payments", trade.Payment(utr(1), lowRisk)).ID)
	r.Get("/v1/profiles/"+rig.Wallet(1).String()).Refused(http.StatusServiceUnavailable, "NODE_UNAVAILABLE")
	want(t, r.Get("/v1/reviews"), http.StatusOK)

	outage.Remove()
	for _, id := range accepted {
		r.Await(id, intent.Mined)
	}
	testchain.Eventually(t, "the refused envelope to be taken", func() bool { return postEnvelope(t, r, envelope).Status == http.StatusOK })
}

func TestStrangersCannotUseUpTheRateOfTokenHolders(t *testing.T) {
	r := started(t, rig.Set("api.max_requests_per_second", "1"))
	exhaust := func(headers ...string) {
		testchain.Eventually(t, "a request to be one too many", func() bool {
			answer := r.Get("/v1/intents", headers...)
			return answer.Status == http.StatusTooManyRequests && bytes.Contains(answer.Body, []byte("RATE_LIMITED"))
		})
	}
	exhaust(noToken...)
	want(t, r.Get("/v1/intents"), http.StatusOK)
	exhaust()
	want(t, r.Get("/healthz"), http.StatusOK)
	want(t, r.Get("/readyz"), http.StatusOK)
}
