package daytwo

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

// slowClient is a request that goes on only when the test says so.
type slowClient struct {
	t       *testing.T
	conn    net.Conn
	answers *bufio.Reader
}

func startRequest(t *testing.T, r *rig.Rig, route, token, headers string) slowClient {
	t.Helper()
	conn, err := net.Dial("tcp", strings.TrimPrefix(r.API, "http://"))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { conn.Close() })
	fmt.Fprintf(conn, "%s HTTP/1.1\r\nHost: sigrelay\r\nAuthorization: Bearer %s\r\n%s\r\n", route, token, headers)
	return slowClient{t, conn, bufio.NewReader(conn)}
}

// startUpload returns once a handler is reading the body, with all but its closing brace sent.
func startUpload(t *testing.T, r *rig.Rig, token string, subject int) slowClient {
	t.Helper()
	body := rig.Body{"subject": rig.Wallet(subject), "type": "KYB_PASS"}.JSON()
	c := startRequest(t, r, "POST /v1/attestations", token, fmt.Sprintf("Expect: 100-continue\r\nContent-Length: %d\r\n", len(body)))
	c.answer(http.StatusContinue)
	fmt.Fprintf(c.conn, "%s", body[:len(body)-1])
	return c
}

func (c slowClient) finishUpload(status int) io.Reader {
	c.t.Helper()
	fmt.Fprint(c.conn, "}")
	return c.answer(status)
}

func (c slowClient) answer(status int) io.Reader {
	c.t.Helper()
	answer, err := http.ReadResponse(c.answers, nil) //nolint:bodyclose // The connection is closed.
	if err != nil || answer.StatusCode != status {
		c.t.Fatalf("got %+v, %v; want %d", answer, err, status)
	}
	return answer.Body
}

func TestSlowRequestsOutliveAReloadAndMeetTheNewConfig(t *testing.T) {
	t.Parallel()
	r := rig.New(t)
	r.Start()
	prints(t, r.Run("tokens", "new", "stolen", "--scopes", "attest"), 0)
	stolen, err := os.ReadFile(r.Dir + "/keys/stolen.token")
	if err != nil {
		t.Fatal(err)
	}
	reload := func() { rig.Decode[client.ReloadResult](r.Post("/v1/admin/reload", nil), http.StatusOK) }
	reload()

	honest, thief := startUpload(t, r, rig.Token, 1), startUpload(t, r, strings.TrimSpace(string(stolen)), 2)
	download := startRequest(t, r, "GET /v1/admin/backup", rig.Token, "").answer(http.StatusOK)
	// Only a lookup asks for this hash, so nothing else meets the fault.
	hang := r.Proxy.On("eth_getTransactionByHash", faultproxy.Hang(), faultproxy.Times(1))
	lookup := startRequest(t, r, "GET /api/transactions/"+rig.Deal(1).String(), rig.Token, "")
	testchain.Eventually(t, "the lookup to wait for the node", func() bool { return hang.Hits() == 1 })
	asked := r.Proxy.Count("eth_getTransactionByHash")

	r.WriteConfig() // without the stolen token
	reload()

	if lookup.answer(http.StatusOK); r.Proxy.Count("eth_getTransactionByHash") == asked {
		t.Error("the new parts did not repeat the lookup")
	}
	thief.finishUpload(http.StatusUnauthorized)
	var accepted intent.View
	if err := json.NewDecoder(honest.finishUpload(http.StatusAccepted)).Decode(&accepted); err != nil {
		t.Fatal(err)
	}
	if size, err := io.Copy(io.Discard, download); size == 0 || err != nil {
		t.Errorf("the download ended after %d bytes: %v", size, err)
	}
	if r.Await(accepted.ID, intent.Mined); len(r.Intents("kind=attestation")) != 1 {
		t.Errorf("one request made %+v", r.Intents("kind=attestation"))
	}

	// Nor does a stop wait for a body, or take it for a request.
	startUpload(t, r, rig.Token, 3)
	if r.Restart(); len(r.Intents("kind=attestation")) != 1 {
		t.Error("half a body made an intent")
	}
}
