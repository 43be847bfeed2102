package escrow

import (
	"slices"
	"testing"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
)

func TestALineMayNameSeveralPayersAndAVPAOnlyOne(t *testing.T) {
	for line, vpas := range map[string][]string{
		" shop-two@examplebank ":                   {"shop-two@examplebank"},
		"UPI/412345678901/buyer@examplebank/order": {"buyer@examplebank"},
		"UPI-buyer@examplebank-412345678901":       {"UPI-buyer@examplebank", "buyer@examplebank"},
		"NEFT 412345678901":                        nil,
	} {
		var want []client.Hash
		for _, vpa := range vpas {
			want = append(want, client.Hash(uwu.HashVPA(vpa).Hex()))
		}
		if got := payersIn(line); !slices.Equal(got, want) {
			t.Errorf("%q: got %v; want the hashes of %q", line, got, vpas)
		}
	}
}
