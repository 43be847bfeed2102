package uwu

import (
	"slices"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"
)

func TestTheBareReferenceIsSigned(t *testing.T) {
	for bare, spellings := range map[string][]string{
		"612345678901": {
			"612345678901", "UTR612345678901", "rrn612345678901", "0000612345678901", "UTR: 6123 4567 8901", "UPI/612345678901",
			"UPI Ref. No. 6123-4567-8901", "UTRNO612345678901", "REFNO0000612345678901", "IMPS/P2A/612345678901/rent for May",
			"#612345678901.", "6123\u00a04567\u200b8901", "Google transaction 612345678901", "XYZ612345678901", "WALLET612345678901", "612345678901CR",
			"UPI/612345678901/919876543210@upi", "612345678901 23/12/2026", "Bill 612345678901", "612,345,678,901.00", "6123 4567 8901 (2)", "UPI Ref No: 6123 4567 8901 on 23 Dec",
			"UTR 0000 6123 4567 8901", "UTR: 6123 4567 8901 Rs 8300", "PAYTM612345678901", "6123 4567 8901 23/12/2026", "6123 4567 8901 14:32",
			"25/12/2026 UTR 6123 4567 8901", "UPI-A BUYER-buyer@examplebank-EXMP0000001-612345678901-PAY 25/12/2026 14:32",
		},
		"001234567890": {"001234567890", "0000001234567890", "UTR001234567890"},
		"TESTN52026122101": {"testn52026122101", "NEFT-TESTN52026122101", "UTRTESTN52026122101", "TEST N520 2612 2101", "Bill TESTN52026122101",
			"TESTN52026122101/1", "NEFT/TESTN52026122101/INV42", "TESTN52026122101 23/12/26", "TESTN52026122101 Rs 8300", "TEST N520 2612 2101 23 12 26"},
		"TESTR52026122112345678": {"RTGS UTR No: TESTR52026122112345678", "Paid by TEST R5 20261221 12345678", "TESTR520261221 12345678"},
		"TESTCN0123456789":       {"TESTCN0123456789", "TEST CN01 2345 6789"},
		"IDIBN52026122101":       {"IDIBN52026122101"},
		"N123262345678901":       {"N123262345678901", "NEFT CR N123262345678901"},
		"TEST526123456789":       {"TEST526123456789"},
		"UTR123456789":           {"UTR123456789"},
	} {
		for _, text := range spellings {
			if utr, err := ParseUTR(text); err != nil || utr.Hash != hashText(bare) {
				t.Errorf("%q is not read as %s (%v)", text, bare, err)
			}
		}
	}
}

func TestWhatHoldsNoSingleReferenceIsRefused(t *testing.T) {
	for _, text := range []string{
		"", "61234567890", "UTR", "UTR: 61234567890", "Transaction ID", "Awaiting confirmation", "6.12346E+11", "6.12345678901E+11", strings.Repeat("1", 23), "612345678901/712345678901", "UTR 6123 4567 8901 from 919876543210",
		"8300 6123 4567 8901", "6123 UTR 4567 8901", "25/12/2026 14:32", "25122026 1432", "919876543210@upi", "UPI-612345678901-buyer@upi 712345678901",
		"buyer@upi.612345678901 712345678901", "TESTN52026122101 830000", "UPI/CR/6123456/4897691162095", "NEFT/1234567890123456/order 712345678901",
		"６１２３４５６７８９０１", "612345678901Т", strings.Repeat("UTR ", 60) + "612345678901",
	} {
		if _, err := ParseUTR(text); err == nil {
			t.Errorf("%q is taken for a reference", text)
		}
	}
}

func TestReferencesMeetByTheirTails(t *testing.T) {
	for _, c := range []struct {
		a, b string
		meet bool
	}{
		{"612345678901", "TESTR52026612345678901", true},
		{"612345678901", "99612345678901", true},
		{"TESTN52026122101", "XYZTESTN52026122101", true},
		{"TESTN52026122101", "TESTN52026122101CR", true},
		{"TESTR52026612345678901", "OTHRR52026612345678901", true},
		{"TEST R520 2612 2112 3456 78", "TEST R520 2612 2112 3456 79", false},
		{"0000 6123 4567 8901", "0000 6123 4567 8902", false},
		{"TESTN52026122101", "OTHRN52026122101", false},
		{"612345678901/9876543210", "712345678901/9876543210", false},
		{"25/12/2026 UTR 6359 1234 5678", "25/12/2026 UTR 6359 9876 5432", false},
	} {
		a, errA := ParseUTR(c.a)
		b, errB := ParseUTR(c.b)
		meet := slices.ContainsFunc(append(a.Aliases, a.Hash), func(tail common.Hash) bool { return tail == b.Hash || slices.Contains(b.Aliases, tail) })
		if meet != c.meet || errA != nil || errB != nil {
			t.Errorf("%s and %s: meet %t (%v, %v)", c.a, c.b, meet, errA, errB)
		}
	}
}

// Whatever was once stored under its whole spelling must be found when it comes again.
func FuzzAPlainSpellingFindsItself(f *testing.F) {
	for _, seed := range []string{"UTR612345678901", "00TEST516367819", "ABCDEFGHIJKL", "UTRUTRUTRUTR", "0000000000000000"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		utr, err := ParseUTR(text)
		plain := len(text) >= minUTR && len(text) <= maxUTR && strings.Trim(text, "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ") == ""
		if plain && (err != nil || !slices.Contains(utr.Spellings, hashText(text))) {
			t.Fatalf("%q is not among its own spellings (%v)", text, err)
		}
	})
}
