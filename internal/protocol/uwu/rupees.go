package uwu

import (
	"fmt"
	"math/big"
	"regexp"
	"strings"

	"github.com/sigrelay/sigrelay/internal/base/units"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

const paisaDecimals = 2

var (
	rupeeMarks = regexp.MustCompile(`(?i)^(₹|₨|rs\.?|re\.?|inr)\pZ*|\pZ*(/-|₹|rs\.?|inr|rupees?)$`)
	// Commas must group digits the Indian or the Western way, so that a
	// decimal comma is never dropped.
	rupeeSyntax = regexp.MustCompile(`^(\d+|[1-9]\d{0,2}(,\d{3})+|[1-9]\d?(,\d\d)+,\d{3})(\.\d\d?)?$`)
)

// ParseRupees returns the paisa in an amount as people write it, such as
// "₹1,00,000.50", "Rs. 1,133.00" or "500/-".
func ParseRupees(text string) (*big.Int, error) {
	number := rupeeMarks.ReplaceAllString(field.Trim(text), "")
	if rupeeSyntax.MatchString(number) {
		return units.Parse(strings.ReplaceAll(number, ",", ""), paisaDecimals)
	}
	cause := "is not an amount of rupees"
	if strings.HasPrefix(number, "-") {
		cause = "is negative"
	}
	return nil, fmt.Errorf("%s %s: write it like 1133.50 or ₹1,00,000, with at most two digits after the point", field.Quote(text), cause)
}

// PlainRupees writes paisa as a spreadsheet reads rupees: "100000.50".
func PlainRupees(paisa *big.Int) string {
	whole, fraction, _ := strings.Cut(units.Format(paisa, paisaDecimals), ".")
	return whole + "." + (fraction + "00")[:paisaDecimals]
}

// FormatRupees writes paisa as rupees, grouped the Indian way: "₹1,00,000.50".
func FormatRupees(paisa *big.Int) string {
	amount, negative := strings.CutPrefix(PlainRupees(paisa), "-")
	whole, fraction, _ := strings.Cut(amount, ".")
	for comma := len(whole) - 3; comma > 0; comma -= 2 {
		whole = whole[:comma] + "," + whole[comma:]
	}
	text := "₹" + whole + "." + fraction
	if negative {
		return "-" + text
	}
	return text
}
