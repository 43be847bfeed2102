package faults

import (
	"encoding/hex"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
)

func TestIntentsThatTheNodeWillNotTakeLeaveTheDaemonReady(t *testing.T) {
	t.Parallel()
	const poison = "poison"
	for name, c := range map[string]struct {
		fault   faultproxy.Fault
		methods []string
	}{
		"to simulate": {gibberish, []string{"eth_simulateV1", "eth_estimateGas", "eth_call"}},
		"to send":     {gibberish, []string{send}},
	} {
		t.Run(name, func(t *testing.T) {
			s := onAnvil(t)
			s.SetAutomine(true)
			refusals := s.Proxy.On(faultproxy.Any, c.fault, faultproxy.When(func(call faultproxy.Call) bool {
				return slices.Contains(c.methods, call.Method) && strings.Contains(string(call.Params[0]), hex.EncodeToString([]byte(poison)))
			}))
			s.Start()
			for range 3 {
				s.attestWith(poison)
			}
			s.until("many refusals", func() bool {
				if answer := s.Get("/readyz"); answer.Status != http.StatusOK {
					t.Fatalf("after %d refusals: %s", refusals.Hits(), answer.Body)
				}
				return refusals.Hits() > 50
			})
			s.Await(s.attest(), intent.Mined)
			refusals.Remove()
			s.finish()
		})
	}
}
