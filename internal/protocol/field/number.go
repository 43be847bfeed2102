package field

import (
	"math/big"
	"regexp"
	"strings"
)

// maxNumber bounds the work done on hostile input; 2^256 has 78 digits.
const maxNumber = 200

var (
	digitsOnly = regexp.MustCompile(`^\+?\d+$`)
	// One comma or point could be a decimal mark; two cannot, and nor can a
	// space or an apostrophe.
	grouped = regexp.MustCompile(`^[1-9]\d{0,2}(` +
		`([ _'’\x{a0}\x{202f}]\d{3})+|(,\d{3}){2,}|(\.\d{3}){2,})$|^[1-9]\d?(,\d\d)+,\d{3}$`)
	oneGroup   = regexp.MustCompile(`^[1-9]\d{0,2}[.,]\d{3}$`)
	negative   = regexp.MustCompile(`^[-−]\d|^\([\d.,]+\)$`)
	scientific = regexp.MustCompile(`^[\d.,]+[eE][+-]?\d+$`)
	fractional = regexp.MustCompile(`^[\d.,]*[.,]\d+$`)
)

// ParseUint256 reads a whole decimal number of up to 256 bits. Digits may be
// grouped where no separator could be a decimal mark.
//
// Even a fraction of zero is refused: whoever writes 100.00 for paisa or 2.0
// for basis points is probably thinking in another unit.
func ParseUint256(text string) (*big.Int, error) {
	text = Trim(text)
	if !digitsOnly.MatchString(text) && !grouped.MatchString(text) {
		return nil, Refuse(text, "%s", whyNotWhole(text))
	}
	if len(text) <= maxNumber {
		if n, _ := new(big.Int).SetString(strings.Map(keepDigit, text), 10); n.BitLen() <= 256 {
			return n, nil
		}
	}
	return nil, Refuse(text, "is too large: it must fit in 256 bits")
}

// ParseUint is ParseUint256 for a number from 0 to limit.
func ParseUint(text string, limit uint64) (uint64, error) {
	n, err := ParseUint256(text)
	if err != nil {
		return 0, err
	}
	if !n.IsUint64() || n.Uint64() > limit {
		return 0, Refuse(text, "is too large: the most is %d", limit)
	}
	return n.Uint64(), nil
}

func keepDigit(r rune) rune {
	if r < '0' || r > '9' {
		return -1
	}
	return r
}

func whyNotWhole(text string) string {
	switch {
	case negative.MatchString(text):
		return "is negative: write zero or more"
	case scientific.MatchString(text):
		return "is in scientific notation and may have lost digits: write every digit (in a spreadsheet, format the column as text)"
	case oneGroup.MatchString(text):
		return "could be a fraction or " + strings.Map(keepDigit, text) + ": write a whole number with no separator"
	case fractional.MatchString(text):
		return "has a decimal mark: write a whole number of the smallest unit (a ratio of 1.35 is 13500 basis points, ₹1.35 is 135 paisa, $1.35 of NOI_USD6 is 1350000)"
	default:
		return "is not a whole number: write only the digits 0-9"
	}
}
