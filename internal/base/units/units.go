// Package units converts between decimal amounts, such as "1.5" ether, and
// whole numbers of their smallest unit. No float is involved: an amount that
// would need rounding is refused.
package units

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strings"
)

// CoinDecimals are those of a chain's own coin.
const CoinDecimals = 18

// maxLength bounds the work done on hostile input; 2^256 has 78 digits.
const maxLength = 200

var (
	plain      = regexp.MustCompile(`^(\d+\.?\d*|\.\d+)$`)
	scientific = regexp.MustCompile(`^[\d.,]+[eE][+-]?\d+$`)
	withCommas = regexp.MustCompile(`^[\d.,]+$`)
)

// Parse returns text × 10^decimals, which must be a whole number that fits in
// a uint256. Errors repeat the text only when it is numeric.
func Parse(text string, decimals int) (*big.Int, error) {
	text = strings.TrimSpace(text)
	if len(text) > maxLength {
		return nil, errors.New("the amount is too long: it must fit in 256 bits")
	}
	if !plain.MatchString(text) {
		return nil, misspelt(text)
	}
	whole, fraction, _ := strings.Cut(text, ".")
	fraction = strings.TrimRight(fraction, "0")
	if len(fraction) > decimals {
		return nil, fmt.Errorf("%s is finer than the smallest unit: round it to %d decimal places", text, decimals)
	}
	n, _ := new(big.Int).SetString("0"+whole+fraction+strings.Repeat("0", decimals-len(fraction)), 10)
	if n.BitLen() > 256 {
		return nil, fmt.Errorf("%s is too large: it must fit in 256 bits", text)
	}
	return n, nil
}

func misspelt(text string) error {
	switch {
	case text == "":
		return errors.New("the amount is empty: write a number such as 12.5")
	case text[0] == '-' && plain.MatchString(text[1:]):
		return fmt.Errorf("%s is negative: write zero or more", text)
	case scientific.MatchString(text):
		return fmt.Errorf("%s is in scientific notation, which may have lost digits: write every digit", text)
	case withCommas.MatchString(text):
		return fmt.Errorf("%s is ambiguous: leave out thousands separators and use one point for decimals", text)
	default:
		return errors.New("the amount is not a number: write digits and at most one point, such as 12.5")
	}
}

// Format writes n ÷ 10^decimals exactly, without trailing zeros. Nil is zero.
func Format(n *big.Int, decimals int) string {
	if n == nil {
		return "0"
	}
	digits, negative := strings.CutPrefix(n.String(), "-")
	digits = strings.Repeat("0", max(0, decimals+1-len(digits))) + digits
	point := len(digits) - decimals
	text := digits[:point]
	if fraction := strings.TrimRight(digits[point:], "0"); fraction != "" {
		text += "." + fraction
	}
	if negative {
		return "-" + text
	}
	return text
}
