package uwu

import (
	"errors"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/ethereum/go-ethereum/common"
)

const (
	// Banks differ, so a UTR is not held to the length usual on its rail.
	minUTR, maxUTR = 12, 22
	neftLength     = 16
	maxUTRText     = 200
	// labels are words that stand beside a reference, and are no part of it.
	labels = `UTR|RRN|UPI|IMPS|NEFT|RTGS|REFERENCE|REF|TRANSACTION|TXN|NUMBER|NUM|P2A|P2P|P2M`
)

var (
	// The short labels count only as words of their own: IDIB and NOSC are banks.
	labelWord  = regexp.MustCompile(`^(` + labels + `|NO|ID|CR|DR|BANK)+$`)
	gluedLabel = regexp.MustCompile(`^(` + labels + `)+`)
	// labelledDigits is a UPI reference between letters, whatever they say.
	labelledDigits = regexp.MustCompile(`^(?:[A-Z]{2,})?0*(\d{12})[A-Z]*$`)
	// bankCoded is a bank's four letters, perhaps one for the rail, and a number.
	// Some banks put other letters between, which makes them look like a label.
	bankCoded  = regexp.MustCompile(`^([A-Z]{4})[NRH]?\d`)
	bankLike   = regexp.MustCompile(`^[A-Z]{4,6}\d`)
	longNumber = regexp.MustCompile(`\d{12,}`)
	scientific = regexp.MustCompile(`^\d[.,]\d+E\+?\d\d$`)

	errNoUTR = errors.New("must hold one reference of 12 to 22 letters and digits, leading zeros included " +
		"(UPI and IMPS use 12 digits, RTGS 22 characters)")
)

// UTR is a bank's reference of a payment, as hashes. Two references are the same
// if their Hash or Tails meet, unless they have different bank codes.
type UTR struct {
	// Hash is of the bare reference, and is what an attestation carries.
	Hash common.Hash
	// Tails know a reference under a label that we do not: the last 12 digits of
	// each long number in it or, without one, as much as a NEFT reference has.
	Tails []common.Hash
	// Spellings are the usual ways to write it, as another oracle may have hashed it.
	Spellings []common.Hash
	// Bank is the code that the reference starts with, if any.
	Bank string
}

// ParseUTR reads a reference as apps and statements show it, such as
// "UTR: 6123 4567 8901", "UPI/612345678901" or "0000612345678901".
func ParseUTR(text string) (UTR, error) {
	words, ok := wordsOf(text)
	bare := bareReference(words)
	if !ok || len(bare) < minUTR || len(bare) > maxUTR {
		return UTR{}, errNoUTR
	}
	tails := tailsOf(bare, words)
	utr := UTR{Hash: hashText(bare), Tails: hashAll(tails), Spellings: hashAll(append(spellingsOf(append(tails, bare)), strings.Join(words, "")))}
	if code := bankCoded.FindStringSubmatch(bare); code != nil {
		utr.Bank = code[1]
	}
	return utr, nil
}

// wordsOf splits text at spaces and punctuation. It refuses letters and digits
// outside ASCII, so that look-alikes cannot give one payment two spellings.
func wordsOf(text string) (words []string, ok bool) {
	lookAlike := func(r rune) bool { return r > unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsNumber(r)) }
	upper := strings.ToUpper(vpaInText.ReplaceAllLiteralString(text, " "))
	words = strings.FieldsFunc(upper, func(r rune) bool { return (r < 'A' || r > 'Z') && !isDigit(r) })
	return words, len(text) <= maxUTRText && !strings.ContainsFunc(text, lookAlike) && !scientific.MatchString(upper)
}

// bareReference drops labels and padding, but nothing that a reference needs to be one.
func bareReference(words []string) string {
	kept := slices.DeleteFunc(slices.Clone(words), labelWord.MatchString)
	whole := slices.DeleteFunc(slices.Clone(kept), func(word string) bool { return !isWhole(unpadded(word)) })
	numbers := slices.DeleteFunc(slices.Clone(kept), func(word string) bool { return !strings.ContainsFunc(word, isDigit) })
	switch {
	case len(whole) == 1 && (len(numbers) == 1 || labelledDigits.MatchString(whole[0])):
		kept = whole
	case len(numbers) > 0:
		kept = append(lettersOfBank(kept[:slices.Index(kept, numbers[0])], numbers[0]), numbers...)
	}
	for _, candidate := range [][]string{kept, words} {
		if bare := unpadded(strings.Join(candidate, "")); len(bare) >= minUTR {
			return bare
		}
	}
	return ""
}

// lettersOfBank returns those of the words before a number that make a bank's code with it.
func lettersOfBank(before []string, number string) []string {
	for i := range before {
		if bankLike.MatchString(strings.Join(before[i:], "") + number) {
			return slices.Clone(before[i:])
		}
	}
	return nil
}

// isWhole reports whether a word is a reference with nothing missing.
func isWhole(word string) bool {
	return labelledDigits.MatchString(word) || len(word) >= minUTR && bankLike.MatchString(word)
}

func unpadded(word string) string {
	if rest := gluedLabel.ReplaceAllLiteralString(word, ""); len(rest) >= minUTR {
		word = rest
	}
	if digits := labelledDigits.FindStringSubmatch(word); digits != nil && (!bankCoded.MatchString(word) || startsWithLabels(word)) {
		return digits[1]
	}
	for len(word) > minUTR && word[0] == '0' {
		word = word[1:]
	}
	return word
}

func startsWithLabels(word string) bool {
	return labelWord.MatchString(word[:strings.IndexFunc(word, isDigit)])
}

func tailsOf(bare string, words []string) (tails []string) {
	for _, text := range append([]string{bare}, words...) {
		for _, number := range longNumber.FindAllString(text, -1) {
			tails = append(tails, number[len(number)-minUTR:])
		}
	}
	if end := strings.LastIndexFunc(bare, isDigit) + 1; !longNumber.MatchString(bare) && end >= minUTR {
		tails = append(tails, bare[max(0, end-neftLength):end])
	}
	return tails
}

var usualLabels = strings.Fields("UTR UTRNO UTRNUMBER RRN RRNNO UPI UPIREF UPIREFNO UPIRRN UPIUTR IMPS IMPSREF IMPSREFNO NEFT NEFTCR RTGS RTGSCR REF REFNO TXN TXNID")

func spellingsOf(references []string) (spellings []string) {
	for _, reference := range references {
		for length := len(reference); length <= maxUTR; length++ {
			spellings = append(spellings, strings.Repeat("0", length-len(reference))+reference)
		}
		for _, label := range usualLabels {
			spellings = append(spellings, label+reference, label+strings.Repeat("0", max(0, neftLength-len(reference)))+reference)
		}
	}
	return spellings
}

func hashAll(texts []string) (hashes []common.Hash) {
	for _, text := range slices.Compact(slices.Sorted(slices.Values(texts))) {
		hashes = append(hashes, hashText(text))
	}
	return hashes
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }
