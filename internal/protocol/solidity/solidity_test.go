package solidity

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/ethereum/go-ethereum/accounts/abi"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

func parse(t testing.TB, text string) Signature {
	t.Helper()
	signature, err := Structs{}.ParseSignature(text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return signature
}

func typeOf(t *testing.T, text string) *Type {
	t.Helper()
	return parse(t, "f("+text+")").Params[0].Type
}

func wantError(t *testing.T, input string, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("%s: got %v; want %q", input, err, want)
	}
}

func number(n int64) Value { return IntegerValue(big.NewInt(n)) }

func TestDeclarationsAsPeoplePasteThem(t *testing.T) {
	for text, want := range map[string]string{
		"function transfer(address payable to, uint amount) external returns (bool);": "transfer(address,uint256)",
		"event Transfer(address indexed from, address indexed, int value)":            "Transfer(address,address,int256)",
		"f(tuple(bytes calldata a, (bool b.c)[2][] d) request)":                       "f((bytes,(bool)[2][]))",
		`f(string note = "a, b)", int8 n = -1)`:                                       "f(string,int8)",
		"f(bool\u00a0a,\u2009bool b)":                                                 "f(bool,bool)",
		"error\tEmpty ( )":                                                            "Empty()",
	} {
		if parse(t, text).Hash() != crypto.Keccak256Hash([]byte(want)) {
			t.Errorf("%s is not %s", text, want)
		}
	}
	params := parse(t, `f(string note = "a, b)", int8 n = -1)`).Params
	if string(params[0].Constant.Bytes) != "a, b)" || !params[1].Constant.Equal(number(-1)) {
		t.Errorf("the constants are %v and %v", params[0].Constant, params[1].Constant)
	}
}

func TestBadSignatures(t *testing.T) {
	for text, want := range map[string]string{
		"":                     "must start with a name",
		"a.b()":                "must start with a name",
		"f":                    `ends where it needs "("`,
		"f(bool":               `ends where it needs "," or ")"`,
		"f(bool,)":             `has ")" where it needs a type`,
		"f(bool a b)":          `has "b" where`,
		"f() g":                "needs the end",
		"f() returns bool":     `needs "("`,
		"f(uint7)":             "is not a type",
		"f(int264)":            "is not a type",
		"f(uint08)":            "is not a type",
		"f(bytes33)":           "is not a type",
		"f(Person p)":          "is not a type",
		"f(tuple bool)":        `needs "("`,
		"f(())":                "empty tuple",
		"f(bool[0])":           "length is not from 1",
		"f(bool[4097])":        "length is not from 1",
		"f(bool[n])":           "length is not from 1",
		"f(bool[4096][2])":     "more than 4096 words",
		"f(uint8 n = 256)":     "the value of n does not fit",
		"f(bool[] b = true)":   "not a single value",
		"f(string s = , bool)": "needs a value",
		`f(string s = ")`:      "needs a value",
		"f" + strings.Repeat("(", 10) + "bool" + strings.Repeat(")", 10): "nests more than",
		"f(bool" + strings.Repeat("[]", 9) + ")":                         "nests more than",
	} {
		_, err := Structs{}.ParseSignature(text)
		wantError(t, text, err, want)
	}
}

func TestBadStructs(t *testing.T) {
	structs := Structs{}
	if _, err := structs.ParseStruct("Known(bool a)"); err != nil {
		t.Fatal(err)
	}
	for text, want := range map[string]string{
		"Known(bool b)":            "declared once",
		"S()":                      "declared once",
		"S(bool a) returns (bool)": "declared once",
		"address(bool a)":          "declared once",
		"S(bool)":                  "member 1 of S",
		"S(bool a, bool a)":        "member 2 of S",
		"S(bool a.b)":              "member 1 of S",
		"S(bool indexed a)":        "member 1 of S",
		"S(bool a = true)":         "member 1 of S",
		"S((bool a)[] b)":          "named struct",
	} {
		_, err := structs.ParseStruct(text)
		wantError(t, text, err, want)
	}
	if _, err := structs.ParseStruct("S(S[] children)"); !errors.Is(err, ErrUnknownType) || len(structs) != 1 {
		t.Errorf("a recursive struct gave %v, and left %d structs", err, len(structs))
	}
}

func TestIntegerBounds(t *testing.T) {
	for bits := 8; bits <= 256; bits += 8 {
		span := new(big.Int).Lsh(common.Big1, uint(bits))
		for name, least := range map[string]*big.Int{"uint": new(big.Int), "int": new(big.Int).Neg(new(big.Int).Rsh(span, 1))} {
			of, beyond := typeOf(t, fmt.Sprint(name, bits)), new(big.Int).Add(least, span)
			for n, fits := range map[*big.Int]bool{
				least: true, new(big.Int).Sub(least, common.Big1): false, new(big.Int).Sub(beyond, common.Big1): true, beyond: false,
			} {
				for _, text := range []string{n.String(), fmt.Sprintf("%#x", n)} {
					if v, err := of.FromText(text); (err == nil) != fits || fits && of.Integer(v).Cmp(n) != 0 {
						t.Errorf("%s as %s is %s (%v)", text, of, of.Text(v), err)
					}
				}
			}
		}
	}
}

func fromJSON(t *testing.T, of *Type, text string, absent func(string) (Value, bool)) (Value, error) {
	t.Helper()
	given, err := canon.Parse([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return of.FromJSON("m", given, absent)
}

func TestBadJSON(t *testing.T) {
	for _, c := range []struct{ of, given, field, want string }{
		{"uint8", `1.5`, "m", "whole"},
		{"uint8", `"0x"`, "m", `"0x"`},
		{"int8", `"--1"`, "m", "-1"},
		{"int8", `"0x-1"`, "m", "0x-1"},
		{"uint8", `true`, "m", "must be a uint8, and not true"},
		{"int8", `[]`, "m", "must be an int8, and not a list"},
		{"address", `{}`, "m", "must be an address, and not an object"},
		{"address", `"0x12"`, "m", "hex digits"},
		{"string", `1`, "m", "not a number"},
		{"bool", `"yes"`, "m", "true or false"},
		{"bytes", `"0x123"`, "m", "odd number"},
		{"bytes2", `"0x12"`, "m", "must be 2 bytes, and has 1"},
		{"bytes32", `"0x` + strings.Repeat("00", 33) + `"`, "m", "must be 32 bytes"},
		{"bool[]", `"true"`, "m", "not a single value"},
		{"bool[2]", `[true]`, "m", "must have 2 items, and has 1"},
		{"(bool a)", `[]`, "m", "must have 1 items"},
		{"(bool a)", `{"a":true,"b":1}`, "m", `no member "b"`},
		{"(bool a)", `{"a":null}`, "m.a", "is required"},
		{"((uint8 n)[] a, bool)", `{"a":[{"n":1},{"n":256}],"1":true}`, "m.a[1].n", "does not fit"},
	} {
		_, err := fromJSON(t, typeOf(t, c.of), c.given, nil)
		if fault, ok := errors.AsType[*field.Error](err); !ok || fault.Field != c.field {
			t.Errorf("%s as %s: got %v; want a fault in %s", c.given, c.of, err, c.field)
		}
		wantError(t, c.given, err, c.want)
	}
}

func TestAbsentMembersAreAskedForByPath(t *testing.T) {
	of := typeOf(t, "((uint8 nonce, uint8 n)[] list, uint8 last)")
	absent := func(path string) (Value, bool) { return number(7), path == "list.nonce" }
	v, err := fromJSON(t, of, `{"list":[{"n":1},[2,3]],"last":4}`, absent)
	if want := `{"last":"4","list":[{"n":"1","nonce":"7"},{"n":"3","nonce":"2"}]}`; err != nil || of.Text(v) != want {
		t.Errorf("got %v (%v); want %s", v, err, want)
	}
	_, err = fromJSON(t, of, `{"list":[]}`, absent)
	wantError(t, "without last", err, "is required")
}

func TestAWordThatItsTypeCannotHold(t *testing.T) {
	for name, v := range map[string]Value{
		"uint8": number(256), "uint48": number(1 << 48), "int24": number(1 << 23), "int64": {Word: common.Hash{1}},
		"bool": number(2), "address": number(-1), "bytes4": number(1),
	} {
		params := parse(t, "f("+name+")").Params
		if data, err := Encode(params, []Value{v}); err == nil {
			t.Errorf("%s was encoded as the %s %x", v.Word, name, data)
		}
		event := parse(t, "E("+name+" indexed)")
		if _, ok := event.DecodeLog(&types.Log{Topics: []common.Hash{event.Hash(), v.Word}}); ok {
			t.Errorf("the topic %s passed for a %s", v.Word, name)
		}
		// An address or bytes4 in the data is cut to its size.
		if values, err := Decode(params, v.Word[:]); err == nil && !params[0].Type.holds(values[0]) {
			t.Errorf("%s was decoded as a %s", v.Word, name)
		}
	}
}

func TestDecodeLog(t *testing.T) {
	event := parse(t, "E(uint8 a, string indexed b, bool c, address indexed d)")
	hashed, data := crypto.Keccak256Hash([]byte("b")), slices.Concat(number(5).Word.Bytes(), number(1).Word.Bytes())
	topics := []common.Hash{event.Hash(), hashed, number(9).Word}
	values, ok := event.DecodeLog(&types.Log{Topics: topics, Data: data})
	if !ok || !slices.EqualFunc(values, []Value{number(5), {Word: hashed}, number(1), number(9)}, Value.Equal) {
		t.Errorf("got %v, %t", values, ok)
	}
	for name, log := range map[string]*types.Log{
		"no topics":     {Data: data},
		"a topic less":  {Topics: topics[:2], Data: data},
		"another event": {Topics: []common.Hash{hashed, hashed, {}}, Data: data},
		"short data":    {Topics: topics, Data: data[:63]},
	} {
		if _, ok := event.DecodeLog(log); ok {
			t.Errorf("a log with %s was decoded", name)
		}
	}
}

func TestCalldataAndErrorsABI(t *testing.T) {
	signature := parse(t, "Refused((uint8 a)[1] list)")
	data, err := signature.Calldata([]Value{{Items: []Value{{Items: []Value{number(3)}}}}})
	if err != nil || common.Hash(data[4:]) != number(3).Word {
		t.Fatalf("got %x (%v)", data, err)
	}
	parsed, err := abi.JSON(strings.NewReader(ErrorsABI([]Signature{signature})))
	if err != nil {
		t.Fatal(err)
	}
	if _, err := parsed.ErrorByID([4]byte(data)); err != nil {
		t.Error(err)
	}
}

// FuzzDecodeLog holds that whatever parses can be used, and whatever decodes can be encoded again.
func FuzzDecodeLog(f *testing.F) {
	words := slices.Concat(number(32).Word.Bytes(), number(1).Word.Bytes(), number(0).Word.Bytes(), number(-1).Word.Bytes())
	for _, text := range []string{"E(address indexed a, uint24 b)", "E(string)", "E((int8 a, bytes2)[] b)", "E(bytes[1], bool indexed)", "E(int40[2][2] a)"} {
		f.Add(text, []byte{1}, words)
	}
	f.Fuzz(func(t *testing.T, text string, topic, data []byte) {
		_, _ = Structs{}.ParseStruct(text) // It must not panic.
		event, err := Structs{}.ParseSignature(text)
		if err != nil {
			return
		}
		if again := parse(t, "event "+event.Name+spellAll(event.Params)); again.Hash() != event.Hash() {
			t.Fatalf("%s changes when it is spelt out", text)
		}
		if _, err := abi.JSON(strings.NewReader(ErrorsABI([]Signature{event}))); err != nil {
			t.Fatalf("%s has no ABI: %v", text, err)
		}
		log := &types.Log{Topics: []common.Hash{event.Hash()}, Data: data}
		for _, p := range event.Params {
			if p.Indexed {
				log.Topics = append(log.Topics, common.BytesToHash(topic))
			}
		}
		values, _ := event.DecodeLog(log)
		for i, v := range values {
			p := event.Params[i : i+1]
			if p[0].Indexed && !p[0].Type.IsWord() {
				continue
			}
			encoded, err := Encode(p, []Value{v})
			back, failed := Decode(p, encoded)
			if err != nil || failed != nil || !back[0].Equal(v) || !utf8.ValidString(p[0].Type.Text(v)) {
				t.Fatalf("value %d of %s is %v, and then %v (%v, %v)", i, text, v, back, err, failed)
			}
		}
	})
}
