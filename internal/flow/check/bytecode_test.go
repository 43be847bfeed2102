package check

import (
	"testing"

	"github.com/ethereum/go-ethereum/common"
)

func TestWhatCodeLacks(t *testing.T) {
	for name, c := range map[string]struct {
		code string
		want bool
	}{
		"pushed without its leading zero": {"62aabbcc14", false},
		"another selector":                {"62aabbcd14", true},
		"a minimal proxy":                 {"363d3d373d3d3d363d73" + "0000000000000000000000000000000000000001" + "5af43d82803e903d91602b57fd5bf3", false},
		"its opcode in pushed data":       {"61f4f414", true},
		"its opcode in the metadata":      {"6001fe" + "a1f4" + "0002", true},
	} {
		if got := lacks(common.FromHex(c.code), common.FromHex("00aabbcc")); got != c.want {
			t.Errorf("%s: got %t", name, got)
		}
	}
}
