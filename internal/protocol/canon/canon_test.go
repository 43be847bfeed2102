package canon_test

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/internal/protocol/canon"
)

type vector struct{ Input, UTF8, ASCII, CID string }

func vectors(t testing.TB) []vector {
	t.Helper()
	text, err := os.ReadFile("../../../testdata/vectors/canonical-json.json")
	if err != nil {
		t.Fatal(err)
	}
	var all []vector
	if err := json.Unmarshal(text, &all); err != nil || len(all) == 0 {
		t.Fatalf("read %d vectors: %v", len(all), err)
	}
	return all
}

func encode(t *testing.T, form canon.Form, text string) string {
	t.Helper()
	value, err := canon.Parse([]byte(text))
	if err != nil {
		t.Fatalf("parse %s: %v", text, err)
	}
	return string(form.Encode(value))
}

func TestVectors(t *testing.T) {
	for _, want := range vectors(t) {
		got := vector{Input: want.Input, UTF8: encode(t, canon.UTF8, want.Input), ASCII: encode(t, canon.ASCII, want.Input)}
		got.CID = fmt.Sprintf("sha256:%x", sha256.Sum256([]byte(got.UTF8)))
		if got != want {
			t.Errorf("got  %+v\nwant %+v", got, want)
		}
	}
}

func TestSpelling(t *testing.T) {
	for _, c := range []struct {
		form        canon.Form
		input, want string
	}{
		{canon.UTF8, `[9999999999999998.0,0.00009999999999999999,1.7976931348623157e308]`, `[9999999999999998.0,9.999999999999999e-05,1.7976931348623157e+308]`},
		{canon.UTF8, `[1e-400,-1e-400,0e0,-1.5E22,1e100]`, `[0.0,-0.0,0.0,-1.5e+22,1e+100]`},
		{canon.UTF8, `["\\ud800","\ufffd"]`, "[\"\\\\ud800\",\"\ufffd\"]"},
		{canon.NumbersAsWritten, `{"é": 0.00001, "a": [1.50, -0, 1e-7]}`, `{"a":[1.50,-0,1e-7],"é":0.00001}`},
	} {
		if got := encode(t, c.form, c.input); got != c.want {
			t.Errorf("%s gave %s, want %s", c.input, got, c.want)
		}
	}
}

func nested(depth int) string { return strings.Repeat("[", depth) + strings.Repeat("]", depth) }

func TestRefusals(t *testing.T) {
	encode(t, canon.UTF8, nested(canon.MaxDepth))
	for input, want := range map[string]string{
		``:                         "not valid JSON",
		`{"a":1} {}`:               "not valid JSON at byte 9",
		`{"a":NaN}`:                "not valid JSON",
		`[-Infinity]`:              "not valid JSON",
		`[1e999]`:                  "too large",
		`{"a":1,"a":1}`:            "appears twice",
		`[{"a":null,"\u0061":2}]`:  "appears twice",
		"\"\xff\"":                 "not UTF-8",
		`"\ud800"`:                 "surrogate",
		`"\ud800\u0041"`:           "surrogate",
		`"\ude00\ud83d"`:           "surrogate",
		`"\ud83d\ude00\ude00"`:     "surrogate",
		nested(canon.MaxDepth + 1): "nest more than 64",
	} {
		if _, err := canon.Parse([]byte(input)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave %v, want %q", input, err, want)
		}
	}
	if _, err := canon.ParseObject([]byte(`[]`)); err == nil {
		t.Error("an array passed for an object")
	}
}

// Every form keeps the meaning that encoding/json finds, and is a fixed point.
func FuzzParse(f *testing.F) {
	for _, v := range vectors(f) {
		f.Add([]byte(v.Input))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		value, err := canon.Parse(text)
		if err != nil {
			return
		}
		var want any
		fitsFloats := json.Unmarshal(text, &want) == nil
		for _, form := range []canon.Form{canon.UTF8, canon.ASCII, canon.NumbersAsWritten} {
			once := form.Encode(value)
			if twice := encode(t, form, string(once)); !bytes.Equal(once, []byte(twice)) {
				t.Fatalf("%s became %s", once, twice)
			}
			var got any
			if err := json.Unmarshal(once, &got); fitsFloats && (err != nil || !reflect.DeepEqual(got, want)) {
				t.Fatalf("%s does not mean %s: %v", once, text, err)
			}
		}
	})
}
