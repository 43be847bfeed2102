package daemon

import (
	"log/slog"
	"net"
	"strings"
	"testing"
)

func TestPlainHTTPBeyondLoopbackDrawsAWarning(t *testing.T) {
	for host, want := range map[string]bool{"127.0.0.1": false, "::1": false, "0.0.0.0": true, "::": true, "192.0.2.1": true} {
		var log strings.Builder
		warnIfExposed(&net.TCPAddr{IP: net.ParseIP(host), Port: 3000}, slog.New(slog.NewTextHandler(&log, nil)))
		if got := strings.Contains(log.String(), "without TLS"); got != want {
			t.Errorf("%s: logged %q", host, &log)
		}
	}
}
