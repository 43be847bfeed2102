package field

import (
	"math/big"
	"strconv"
	"strings"
	"testing"
	"time"
)

const (
	address    = "0x14dC79964da2C08b23698B3D3cc7Ca32193d9955"
	maxUint256 = "115792089237316195423570985008687907853269984665640564039457584007913129639935"
)

// refuses checks that parse fails on each text with an error that has its words.
func refuses[T any](t *testing.T, parse func(string) (T, error), cases map[string]string) {
	t.Helper()
	for text, want := range cases {
		if got, err := parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave %v, %v; want an error with %q", text, got, err, want)
		}
	}
}

func TestParseUint256(t *testing.T) {
	for text, want := range map[string]string{
		"0": "0", " 13500\u00a0": "13500", "+7": "7", "010": "10", maxUint256: maxUint256,
		"13 500": "13500", "1,250,000": "1250000", "1.250.000": "1250000", "12,50,000": "1250000", "1'000": "1000",
	} {
		if got, err := ParseUint256(text); err != nil || got.String() != want {
			t.Errorf("%q gave %v, %v; want %s", text, got, err, want)
		}
	}
	refuses(t, ParseUint256, map[string]string{
		"1.35":                "13500 basis points",
		"1,35":                "decimal mark",
		"100.00":              "decimal mark",
		"13,500":              "could be a fraction or 13500",
		"13.000":              "could be a fraction or 13000",
		"1,250.000":           "decimal mark",
		"1.2E+17":             "write every digit",
		"1e3":                 "scientific notation",
		"-5":                  "negative",
		"(500)":               "negative",
		"0x10":                "digits 0-9",
		"135%":                "digits 0-9",
		"1 35":                "digits 0-9",
		"":                    "not a whole number",
		maxUint256[:77] + "6": "256 bits",
	})
}

func TestParseTime(t *testing.T) {
	midnight := uint64(time.Date(2027, 4, 3, 0, 0, 0, 0, time.UTC).Unix())
	for text, want := range map[string]uint64{
		"0": 0, "1790000000": 1790000000, "9999-12-31T23:59:59Z": maxUnix,
		"2027-04-03": midnight, "2027/4/3": midnight, "3 Apr 2027": midnight, "April 3, 2027": midnight,
		"2027-04-03 00:00:00":       midnight,
		"2027-04-03t00:00:01.999z":  midnight + 1,
		"2027-04-03T05:30:00+05:30": midnight,
		"2027-04-03 00:01:00 UTC":   midnight + 60,
	} {
		if got, err := ParseTime(text); err != nil || got != want {
			t.Errorf("%q gave %d, %v; want %d", text, got, err, want)
		}
	}
	refuses(t, ParseTime, map[string]string{
		"03/04/2027":          "differs by country",
		"3.4.27":              "differs by country",
		"1790000000000":       "milliseconds",
		"46480":               "day number",
		"20270403":            "too small",
		"1.79E+09":            "scientific notation",
		"1790000000.5":        "whole number of seconds",
		"-1":                  "negative",
		"2027-04-03T09:30:00": "no time zone",
		"2027-02-30":          "not a valid date",
		"1970-01-01":          "check the year",
	})
}

func TestParseAddress(t *testing.T) {
	for _, text := range []string{address, " " + address + "\u200b", strings.ToLower(address), strings.ToUpper(address), address[2:]} {
		if got, err := ParseAddress(text); err != nil || got.Hex() != address {
			t.Errorf("%q gave %s, %v", text, got, err)
		}
	}
	refuses(t, ParseAddress, map[string]string{
		address[:41] + "6": "checksum",
		address[:41]:       "has 39 hex digits: write all 40",
		"0x14dO":           "not hex at character 6",
		"1.19E+47":         "format the spreadsheet's column as text",
	})
}

func TestHexIsNeverPadded(t *testing.T) {
	refuses(t, ParseHash, map[string]string{"0x34bc": "write all 64", address: "has 40 hex digits", "0x": "has 0 hex digits"})
	refuses(t, ParseBytes, map[string]string{"0xabc": "odd number"})
}

func FuzzParseUint256(f *testing.F) {
	for _, seed := range []string{"13500", "1,250,000", "1.35", "1e3", maxUint256} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		n, err := ParseUint256(text)
		if err != nil {
			return
		}
		// What is also a number to math/big must be the same number.
		if other, ok := new(big.Int).SetString(text, 10); (ok && other.Cmp(n) != 0) || n.BitLen() > 256 {
			t.Fatalf("%q gave %s", text, n)
		}
		if strings.ContainsAny(text, "-eE") || strings.Count(text, ".") == 1 {
			t.Fatalf("%q was read, as %s", text, n)
		}
	})
}

func FuzzParseTime(f *testing.F) {
	for _, seed := range []string{"1790000000", "2027-04-03", "9999-12-31T23:59:59-05:00", "03/04/2027"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		seconds, err := ParseTime(text)
		if err != nil {
			return
		}
		if again, err := ParseTime(strconv.FormatUint(seconds, 10)); err != nil || again != seconds {
			t.Fatalf("%q gave %d, which gives %d, %v", text, seconds, again, err)
		}
	})
}

func FuzzParseAddress(f *testing.F) {
	f.Add(address)
	f.Add("0X" + address[2:40])
	f.Fuzz(func(t *testing.T, text string) {
		got, err := ParseAddress(text)
		if err == nil && !strings.Contains(strings.ToLower(text), strings.ToLower(got.Hex()[2:])) {
			t.Fatalf("%q gave %s", text, got)
		}
	})
}
