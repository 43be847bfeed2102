package recipe

import (
	"slices"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/protocol/solidity"
)

const pay = `types = "Pay(address from, address to, uint256 amount, uint256 nonce, uint256 deadline)"
signer = "from"
powers = []
call = "pay(address from, address to, uint256 amount, uint256 deadline, bytes signature)"
nonce = { field = "nonce", next = "nonces(address from) returns (uint256)" }
time = { expires = "deadline", lasts = "10m" }
proof.event = `

func TestHowMuchEventsBind(t *testing.T) {
	for events, want := range map[string]Binding{
		`"Paid(bytes32 digest)"`: ByMessage,
		`"Paid(address from, address to, uint256 amount, uint256 nonce)"`:                  ByMessage,
		`["Used(address from, uint256 nonce)", "Paid(address to, uint256 amount)"]`:        ByMessage,
		`"Paid(address signer, address to, uint256 amount)"`:                               ByContent,
		`"Used(address from, uint256 nonce)"`:                                              Weak,
		`"Paid(address from, address to, uint256, uint256 nonce)"`:                         Weak,
		`"Paid(address to, uint256 amount, uint256 nonce)"`:                                Weak,
		`"Paid(address from, address to, uint256 amount)"` + "\nproof.result = ['amount']": Weak,
	} {
		if got := must(Parse("pay", pay+events)).Binding; got != want {
			t.Errorf("%s: the binding is %d; want %d", events, got, want)
		}
	}
	for name, want := range map[string]Binding{"erc3009": ByMessage, "erc2612": ByContent, "ocx-price": ByContent, "erc2771": Weak, "eas": Weak} {
		if got := must(Load(name, "")).Binding; got != want {
			t.Errorf("%s: the binding is %d; want %d", name, got, want)
		}
	}
}

func TestFurtherEventsMustBeOfTheSameCall(t *testing.T) {
	r := must(Parse("pay", pay+`["Used(uint256 nonce)", "Paid(uint256 amount)"]`))
	in := Inputs{Message: r.Message.Zero()}
	event := func(t *Template, value byte) *types.Log {
		return &types.Log{Address: bob, Topics: []common.Hash{t.Hash()}, Data: common.Hash{31: value}.Bytes()}
	}
	used, paid, other := event(r.Proof, 0), event(r.Further[0], 0), event(r.Further[0], 1)
	for name, c := range map[string]struct {
		logs            []*types.Log
		adjacent, apart bool
	}{
		"the very next":        {[]*types.Log{used, paid}, true, true},
		"after another's":      {[]*types.Log{used, other, paid}, false, true},
		"another amount":       {[]*types.Log{used, other}, false, false},
		"nothing that follows": {[]*types.Log{used}, false, false},
	} {
		_, adjacent := r.Follow(bob, in, c.logs, true)
		if _, apart := r.Follow(bob, in, c.logs, false); adjacent != c.adjacent || apart != c.apart {
			t.Errorf("%s: got %t and %t", name, adjacent, apart)
		}
	}
}

func TestATokensCallGetsItsStandardEvent(t *testing.T) {
	for call, want := range map[string]string{
		"transfer(address to, uint256 amount)":                   "Transfer",
		"transferFrom(address a, address b, uint256 n)":          "Transfer",
		"approve(address spender, uint256 value) returns (bool)": "Approval",
		"transfer(address to, uint256 amount) returns (uint256)": "",
		"transfer(address to, uint128 amount)":                   "",
	} {
		r, got := must(Parse("plain", "call = '"+call+"'")), ""
		if r.Proof != nil {
			got = r.Proof.Name
		}
		if got != want || r.ReturnsBool != (want != "") {
			t.Errorf("%s: the event is %q, and a bool is expected: %t", call, got, r.ReturnsBool)
		}
	}
}

func TestAConstantHoldsAtAnyDepth(t *testing.T) {
	constant := "address to = " + alice.Hex()
	for text, path := range map[string]string{
		"call = 'swap((" + constant + ", uint256 amount) params)'":                                                 "params.to",
		"call = 'swap(((" + constant + ") leg, uint256 amount) params)'":                                           "params.leg.to",
		"call = 'swap((" + constant + ", uint256 amount)[] legs)'":                                                 "legs.to",
		"call = 'swap((" + constant + ") p)'\nallow = { p.to = 'any' }":                                            "p.to",
		"types = 'M(Leg leg)Leg(address to)'\npowers = []\ncall = 'swap((" + constant + ") leg, bytes signature)'": "leg.to",
	} {
		bounds, address := must(Parse("swap", text)).Bounds, &solidity.Type{Kind: solidity.Address}
		if fixed, _ := bounds.Fixed(path); fixed.Address() != alice || bounds.Check(path, address, solidity.AddressValue(bob)) == nil {
			t.Errorf("%s: %s is not held to its constant", text, path)
		}
	}
}

func TestANumberIsBoundedFromBothSides(t *testing.T) {
	r := must(Parse("move", "call = 'move(int256 a, int256 b, uint256 c)'\nallow = { a = { min = -5, max = 5 }, b = { max = 5 }, c = { min = 2 } }"))
	for args, want := range map[string]string{
		`{"a":-5,"b":-9,"c":2}`: "",
		`{"a":-6,"b":0,"c":2}`:  "must be at least -5",
		`{"a":6,"b":0,"c":2}`:   "must be at most 5",
		`{"a":0,"b":0,"c":1}`:   "must be at least 2",
	} {
		got := ""
		if err := EachLeaf(r.Message, must(r.Message.FromJSON("args", must(canon.Parse([]byte(args))), nil)), "", r.Bounds.Check); err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%s: got %q; want %q", args, got, want)
		}
	}
	if !r.Bounds.Limits("a") || r.Bounds.Limits("c") {
		t.Error("a range must limit a power, and a min alone must not")
	}
	if open := OpenBelow(r.Message, r.Bounds); !slices.Equal(open, []string{"b"}) {
		t.Errorf("%v are open below; want b", open)
	}
	if _, err := Parse("move", "call = 'move(int256 a)'\nallow = { a = { min = 2, max = 1 } }"); err == nil || !strings.Contains(err.Error(), "above max") {
		t.Errorf("a min above its max gives %v", err)
	}
}
