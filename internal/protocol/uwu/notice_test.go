package uwu

import (
	"encoding/json"
	"fmt"
	"maps"
	"math/big"
	"reflect"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

var goodNotice = map[string]string{
	"tradeId": common.Hash{1}.Hex(), "inrAmount": "835000", "payerVpa": "buyer.one@examplebank", "payeeVpa": "seller@examplepay",
	"rail": "NEFT", "utr": "00test516367819", "paidAt": "1790000000", "riskScore": "100",
}

// noticeWith reads the good notice with some fields changed, and returns all its faults.
func noticeWith(changes map[string]string) (Notice, error) {
	fields := maps.Clone(goodNotice)
	maps.Copy(fields, changes)
	body, err := json.Marshal(fields)
	if err != nil {
		return Notice{}, err
	}
	o, err := field.Parse(body)
	if err != nil {
		return Notice{}, err
	}
	n := ReadNotice(o)
	if errs := o.Errs(); len(errs) > 0 {
		return n, fmt.Errorf("%v", errs)
	}
	return n, nil
}

func TestSpellingsOfOnePaymentAreOneNotice(t *testing.T) {
	want, err := noticeWith(nil)
	if err != nil || want.EvidenceHash != hashText("TEST516367819") || want.PayeeHashAsGiven != want.PayeeHash {
		t.Fatalf("got %+v, %v", want, err)
	}
	want.PayeeHashAsGiven = hashText(" Seller@ExamplePay")
	got, err := noticeWith(map[string]string{
		"payerVpa": "BUYER.ONE@examplebank\u00a0", "payeeVpa": " Seller@ExamplePay", "rail": " neft", "utr": " 00TEST516367819\n",
	})
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v; want %+v", got, err, want)
	}
}

func TestReadNoticeRefuses(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"tradeId", common.Hash{}.Hex(), "is zero"},
		{"inrAmount", "0", "is zero"},
		{"inrAmount", "8350.00", "paisa"},
		{"payerVpa", "9876543210", "is not a VPA"},
		{"payeeVpa", "s\u0435ller@examplepay", "is not a VPA"},
		{"rail", "SWIFT", "UPI, IMPS, NEFT, RTGS"},
		{"utr", "6516367819", "leading zeros"},
		{"utr", "6.51637E+11", "12 to 22"},
		{"utr", strings.Repeat("1", 23), "12 to 22"},
		{"reference", "two\nlines", "one line"},
		{"paidAt", "1790000000000", "milliseconds"},
		{"riskScore", "101", "the most is 100"},
		{"riskScore", "", "is required"},
	} {
		_, err := noticeWith(map[string]string{c.name: c.text})
		if err == nil || !strings.HasPrefix(err.Error(), "["+c.name+" ") || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s %q gave %v; want a fault with %q", c.name, c.text, err, c.want)
		}
	}
}

// A VPA is never repeated, wherever it is put and whatever surrounds it.
func FuzzNoticeKeepsVPAsPrivate(f *testing.F) {
	for name := range goodNotice {
		f.Add(name, "", "")
		f.Add(name, "pay ", " now")
	}
	f.Add("note", "", "")
	f.Fuzz(func(t *testing.T, name, before, after string) {
		const secret = "asha.rao"
		if strings.Contains(name, secret) {
			return
		}
		text := before + secret + "@examplebank" + after
		for _, changes := range []map[string]string{{name: text}, {text: "1"}} {
			n, err := noticeWith(changes)
			_, rupeesErr := ParseRupees(text)
			if shown := fmt.Sprint(n, err, rupeesErr); strings.Contains(strings.ToLower(shown), secret) {
				t.Fatalf("%v shows the VPA: %s", changes, shown)
			}
		}
	})
}

func TestRupees(t *testing.T) {
	for text, want := range map[string]int64{
		"₹1,00,000.50": 10000050, "Rs. 1,133.00": 113300, "INR 100,000": 10000000, "rs500/-": 50000,
		" 8350.5 ": 835050, "₹\u00a00.05": 5, "1,000 rupees": 100000, "Rs.50": 5000,
	} {
		if got, err := ParseRupees(text); err != nil || got.Int64() != want {
			t.Errorf("ParseRupees(%q) = %v, %v; want %d", text, got, err, want)
		}
	}
	for _, text := range []string{"", "₹", "1,50", "1.133,00", "1.000", "10.005", "-5", "₹-5", "1e3", "$5", "1,0000", "5 lakh"} {
		if got, err := ParseRupees(text); err == nil {
			t.Errorf("ParseRupees(%q) = %v", text, got)
		}
	}
	for paisa, want := range map[int64]string{0: "₹0.00", 5: "₹0.05", 99900: "₹999.00", 113350: "₹1,133.50", 1234567890: "₹1,23,45,678.90"} {
		if got := FormatRupees(big.NewInt(paisa)); got != want {
			t.Errorf("FormatRupees(%d) = %s; want %s", paisa, got, want)
		}
	}
}

func FuzzParseRupees(f *testing.F) {
	f.Add("₹1,00,000.50")
	f.Add("Rs. 1,133/-")
	f.Fuzz(func(t *testing.T, text string) {
		paisa, err := ParseRupees(text)
		if err != nil {
			return
		}
		if again, err := ParseRupees(FormatRupees(paisa)); err != nil || again.Cmp(paisa) != 0 {
			t.Fatalf("%q is %s paisa, which comes back as %v, %v", text, paisa, again, err)
		}
	})
}
