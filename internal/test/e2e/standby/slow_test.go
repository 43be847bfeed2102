package standby

import (
	"bufio"
	"fmt"
	"net"
	"net/http"
	"strings"
	"syscall"
	"testing"

	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

func TestAnUploadThatOutlivesItsLeaderIsSentElsewhere(t *testing.T) {
	t.Parallel()
	first, second := newPair(t, "upload")
	first.LaunchBinary()
	first.AwaitReady()
	second.LaunchBinary()
	conn, err := net.Dial("tcp", strings.TrimPrefix(first.API, "http://"))
	if err != nil {
		t.Fatal(err)
	}
	defer conn.Close()
	body, answers := attestation(1).JSON(), bufio.NewReader(conn)
	wantStatus := func(status int) {
		t.Helper()
		answer, err := http.ReadResponse(answers, nil)
		if err != nil || answer.StatusCode != status {
			t.Fatalf("got %+v, %v; want %d", answer, err, status)
		}
		answer.Body.Close()
	}
	fmt.Fprintf(conn, "POST /v1/attestations HTTP/1.1\r\nHost: sigrelay\r\nAuthorization: Bearer %s\r\nExpect: 100-continue\r\nContent-Length: %d\r\n\r\n", rig.Token, len(body))
	wantStatus(http.StatusContinue)

	first.Signal(syscall.SIGSTOP)
	second.AwaitReady()
	first.Signal(syscall.SIGCONT)
	wantStandingBy(t, first)
	fmt.Fprintf(conn, "%s", body)
	wantStatus(http.StatusServiceUnavailable)
	if made := second.Intents("kind=attestation"); len(made) > 0 {
		t.Errorf("a deposed leader stored %+v", made)
	}
}
