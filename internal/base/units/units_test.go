package units

import (
	"math/big"
	"strings"
	"testing"
)

func TestParse(t *testing.T) {
	for _, c := range []struct {
		text     string
		decimals int
		want     string
	}{
		{"1.5", 18, "1500000000000000000"},
		{" 100 ", 6, "100000000"},
		{"0.000001", 6, "1"},
		{".5", 2, "50"},
		{"010.50000", 2, "1050"},
		{"0", 0, "0"},
		{"9007199254740993.1", 1, "90071992547409931"},
	} {
		if got, err := Parse(c.text, c.decimals); err != nil || got.String() != c.want {
			t.Errorf("Parse(%q, %d) = %v, %v; want %s", c.text, c.decimals, got, err, c.want)
		}
	}
}

func TestParseRefuses(t *testing.T) {
	for text, want := range map[string]string{
		"":                       "empty",
		".":                      "ambiguous",
		"0.0000001":              "round it to 6 decimal places",
		"-1":                     "negative",
		"1.2E+17":                "scientific notation",
		"1,500":                  "ambiguous",
		"0x10":                   "not a number",
		"name@bank":              "the amount is not a number",
		strings.Repeat("9", 72):  "too large",
		strings.Repeat("0", 999): "too long",
	} {
		if _, err := Parse(text, 6); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Parse(%q) = %v; want an error with %q", text, err, want)
		}
	}
}

func TestFormat(t *testing.T) {
	for n, want := range map[int64]string{0: "0", 1: "0.000001", 1_500_000: "1.5", 100_000_000: "100", -250_000: "-0.25"} {
		if got := Format(big.NewInt(n), 6); got != want {
			t.Errorf("Format(%d, 6) = %s; want %s", n, got, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("1.5", uint8(18))
	f.Add("00.10", uint8(1))
	f.Fuzz(func(t *testing.T, text string, decimals uint8) {
		n, err := Parse(text, int(decimals%40))
		if err != nil {
			return
		}
		want, _ := new(big.Rat).SetString(strings.TrimSpace(text))
		got, _ := new(big.Rat).SetString(Format(n, int(decimals%40)))
		if got.Cmp(want) != 0 {
			t.Fatalf("%q came back as %s", text, got)
		}
	})
}
