package relayer

import (
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/intent"
)

func TestSimulatedGasIsTrustedOnlyNearItsCalibration(t *testing.T) {
	var known calibrations
	now := time.Now()
	known.trust("score", calibration{at: now, extra: 5_000, bytes: 100})
	for name, c := range map[string]struct {
		kind       intent.Kind
		gas, bytes uint64
		after      time.Duration
		want       bool
	}{
		"the same call":                 {"score", 40_000, 100, 0, true},
		"bytes that the padding covers": {"score", 40_000, 400, 0, true},
		"more bytes than that":          {"score", 40_000, 401, 0, false},
		"another kind":                  {"price", 40_000, 100, 0, false},
		"five minutes later":            {"score", 40_000, 100, 5 * time.Minute, false},
	} {
		if _, got := known.trustedExtra(c.kind, c.gas, c.bytes, now.Add(c.after)); got != c.want {
			t.Errorf("%s: got %t", name, got)
		}
	}
}
