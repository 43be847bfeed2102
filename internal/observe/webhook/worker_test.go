package webhook

import (
	"log/slog"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/base/outbound"
)

func TestBackOff(t *testing.T) {
	log := slog.New(slog.DiscardHandler)
	c := &worker{outbox: New(nil, nil, log), log: log}
	for _, step := range []struct {
		consecutiveFailures int
		retryAfter          string
		want                time.Duration
	}{
		{0, "", 250 * time.Millisecond}, {3, "", 2 * time.Second}, {5000, "", time.Minute},
		{0, "90", 90 * time.Second}, {0, "0", 250 * time.Millisecond}, {0, "999999", outbound.MaxRetryAfter},
		{0, "Thu, 01 Jan 2099 00:00:30 GMT", 30 * time.Second}, // The host's clock is far behind.
	} {
		c.consecutiveFailures = step.consecutiveFailures
		reply := outbound.Reply{Status: http.StatusTooManyRequests, Header: http.Header{
			"Retry-After": {step.retryAfter}, "Date": {"Thu, 01 Jan 2099 00:00:00 GMT"},
		}}
		if got := c.backOff(reply, reply.Err()); got != step.want {
			t.Errorf("%+v: got %s", step, got)
		}
	}
}

func TestKeys(t *testing.T) {
	for text, want := range map[string]string{"whsec_a2V5\r\n": "key", "a2V5": "key", "not base64!": "not base64!"} {
		t.Setenv("KEY", text)
		if got, _, err := readKey("env:KEY", ""); err != nil || string(got) != want {
			t.Errorf("%q: got %q, %v", text, got, err)
		}
	}
	for _, text := range []string{"whsec_c0ffee!", "whsec_"} {
		t.Setenv("KEY", text)
		if _, err := OpenReceiver("http://127.0.0.1", "env:KEY", nil, ""); err == nil || !strings.Contains(err.Error(), "make one with") || strings.Contains(err.Error(), "c0ffee") {
			t.Errorf("%q: %v", text, err)
		}
	}
}
