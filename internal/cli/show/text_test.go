package show

import (
	"encoding/json"
	"strings"
	"testing"
	"unicode"

	"pgregory.net/rapid"
)

func TestUsersTextStaysInItsCell(t *testing.T) {
	var page Page
	page.Row("A", "B", "C")
	page.Row("₹ café\t\n", "", "\x1b[2J\u009b\u202e\xff")
	var out strings.Builder
	if err := page.Print(&out); err != nil {
		t.Fatal(err)
	}
	want := "A           B  C\n" + `₹ café\t\n  -  \x1b[2J\u009b\u202e` + "\uFFFD\n"
	if out.String() != want {
		t.Errorf("got\n%swant\n%s", out.String(), want)
	}
}

func TestJSONIsVisibleAndLosesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.String().Draw(t, "text") + "\x7f\u009b\u202e\U000e0001"
		var out strings.Builder
		var back string
		if err := JSON(&out, text); err != nil {
			t.Fatal(err)
		}
		if err := json.Unmarshal([]byte(out.String()), &back); err != nil || back != text {
			t.Fatalf("%q came back as %q (%v)", text, back, err)
		}
		if strings.ContainsFunc(strings.TrimSuffix(out.String(), "\n"), func(r rune) bool { return !unicode.IsGraphic(r) }) {
			t.Fatalf("%q has an invisible character", out.String())
		}
	})
}
