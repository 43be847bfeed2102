package field

import (
	"encoding/json"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"
)

func mustParse(t *testing.T, body string) *Object {
	t.Helper()
	o, err := Parse([]byte(body))
	if err != nil {
		t.Fatal(err)
	}
	return o
}

func messages(o *Object) []string {
	var all []string
	for _, err := range o.Errs() {
		all = append(all, err.Error())
	}
	return all
}

func TestParseRefusesWhatParsersDisagreeAbout(t *testing.T) {
	refuses(t, func(body string) (*Object, error) { return Parse([]byte(body)) }, map[string]string{
		``:                    "must be a JSON object",
		`[1]`:                 "must be a JSON object",
		`{"a":1`:              "ends before its closing brace",
		`{"a":"\ud800"}`:      "half of a surrogate pair",
		`{"a":1,}`:            "not valid JSON",
		`{"a":1} {}`:          "more after its closing brace",
		`{"a":1,"\u0061":2}`:  "a appears twice",
		`{"a":{"b":1,"b":1}}`: "a.b appears twice",
		"{\"a\":\"\xe9\"}":    "not valid UTF-8",
		`{"a":` + strings.Repeat("[", 16) + strings.Repeat("]", 16) + "}": "nested too deeply",
		`{"a":"` + strings.Repeat("x", MaxString+1) + `"}`:                "a is too long",
	})
}

func TestJSONAndTextReadAlike(t *testing.T) {
	for source, o := range map[string]*Object{
		"json": mustParse(t, "\ufeff"+`{"n":9007199254740993,"ok":true,"s":" é ","list":["a","b"],"none":null,"blank":" "}`),
		"text": FromText(map[string]string{"n": "9007199254740993", "ok": "TRUE", "s": " é ", "list": "a, b", "blank": " "}),
	} {
		if n := o.Uint("n", math.MaxUint64); n != 1<<53+1 {
			t.Errorf("%s: n = %d", source, n)
		}
		if !o.Bool("ok") || o.String("s") != "é" || o.Verbatim("s") != " é " || !slices.Equal(o.Strings("list"), []string{"a", "b"}) {
			t.Errorf("%s: a value was misread", source)
		}
		if o.Has("none") || o.Has("blank") || o.Err() != nil {
			t.Errorf("%s: null or blank counts as given, or: %v", source, o.Err())
		}
	}
}

func TestEveryFaultIsNamedOnce(t *testing.T) {
	o := mustParse(t, `{"subjet":"x","score":1001,"utr":123,"list":["a",1],"uri":"\ufffd","expires_at":1,"in":{"nonce":[],"extra":1}}`)
	o.String("subject")
	if o.Uint("score", 1000) == 0 {
		o.Fail("score", "is zero")
	}
	o.String("utr")
	o.Strings("list")
	o.String("uri")
	o.Has("expiresAt")
	o.Object("in").Uint256("nonce")
	o.Object("payload").Hash("id")

	want := []string{
		"subjet is not a known field: did you mean subject?",
		`score is "1001", which is too large: the most is 1000`,
		"utr must be a string, in quotes",
		"list must be a list of strings: item 2 is blank or not a string",
		"uri has a character that was lost in a change of encoding: type it again and save as UTF-8",
		"in.nonce must be a string or a number",
		"payload is required",
		"expires_at is not a known field: did you mean expiresAt?",
		"in.extra is not a known field: the nearest is nonce, out of nonce",
	}
	if got := messages(o); !slices.Equal(got, want) {
		t.Errorf("got:\n%s\nwant:\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
	if first, ok := errors.AsType[*Error](o.Err()); !ok || first.Field != "subjet" {
		t.Errorf("Err() = %v", o.Err())
	}
}

func TestQuote(t *testing.T) {
	for text, want := range map[string]string{
		"a\x1b[0m":                         `"a\x1b[0m"`,
		strings.Repeat("é", 81):            `"` + strings.Repeat("é", 80) + `…"`,
		strings.Repeat("x", 99) + "@bank":  withheld,
		"upi://pay?pa=name%40bank&am=1.00": withheld,
	} {
		if got := Quote(text); got != want {
			t.Errorf("Quote(%q) = %s; want %s", text, got, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(`{"a":"1","b":{"a":[1,true,null]},"name@bank":1e3}`))
	f.Add([]byte(`{"a":"name@bank","b":"name@bank"}`))
	f.Fuzz(func(t *testing.T, body []byte) {
		o, err := Parse(body)
		if err != nil {
			if _, ok := errors.AsType[*Error](err); !ok {
				t.Fatalf("the error is a %T", err)
			}
			return
		}
		if !json.Valid([]byte(strings.TrimPrefix(string(body), "\ufeff"))) {
			t.Fatal("invalid JSON was read")
		}
		o.Time("a")
		o.Uint256("b")
		o.Object("b").Strings("a")
		for _, message := range messages(o) {
			if strings.Contains(strings.ReplaceAll(message, withheld, ""), "@") {
				t.Fatalf("an error repeats text with an @: %s", message)
			}
		}
	})
}

func TestUnknownFieldsAreReportedOnlyUpToALimit(t *testing.T) {
	cells := map[string]string{}
	for i := range 10 * maxFaults {
		cells[strings.Repeat("x", i+1)] = "1"
	}
	if got := len(FromText(cells).Errs()); got != maxFaults {
		t.Errorf("%d faults were reported", got)
	}
}
