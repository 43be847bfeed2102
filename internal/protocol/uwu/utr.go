package uwu

import (
	"errors"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/protocol/field"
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
	bankCoded     = regexp.MustCompile(`^([A-Z]{4})[NRH]?\d`)
	bankReference = regexp.MustCompile(`^[A-Z]{1,6}\d+$`)
	referenceForm = regexp.MustCompile(`^(\d{12}|[A-Z][A-Z\d]*\d{6}[A-Z\d]*)$`)
	longNumber    = regexp.MustCompile(`\d{12,}`)

	errNoUTR = errors.New("must hold one reference of 12 to 22 letters and digits, leading zeros included " +
		"(UPI and IMPS use 12 digits, RTGS 22 characters)")
	errAmbiguousUTR = errors.New("can be read as more than one reference, or has one inside what looks like a VPA: send the reference alone")
)

// UTR is a bank's reference of a payment, as hashes.
type UTR struct {
	// Hash is of the bare reference, and is what an attestation carries.
	Hash common.Hash
	// Spellings are the same reference as another oracle or an earlier release may
	// have hashed it: bare, padded, after a usual label, or as given.
	Spellings []common.Hash
	// AsGiven is the hash of the text's letters and digits, by which earlier releases knew it.
	AsGiven common.Hash
	// Aliases are its tails, which another reference may share without being the same: the
	// last 12 digits of a long number or, without one, as much as a NEFT reference has.
	Aliases []common.Hash
	// AliasSpellings are the Spellings of those.
	AliasSpellings []common.Hash
	// Bank is the code that the reference starts with, if any.
	Bank string
	// FullLength is set if it has all 22 characters, so that nothing was cut off.
	FullLength bool
	// Last4 is the end of the bare reference, by which a person can find it on a statement.
	Last4 string
}

// ParseUTR reads a reference as apps and statements show it, such as "UTR: 6123 4567 8901",
// "UPI/612345678901" or "0000612345678901". Text with no reading, or with several, is refused.
func ParseUTR(text string) (UTR, error) {
	// Look-alikes of ASCII would give one payment two spellings.
	lookAlike := func(r rune) bool { return r > unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsNumber(r)) }
	if len(text) > maxUTRText || strings.ContainsFunc(text, lookAlike) {
		return UTR{}, errNoUTR
	}
	text = strings.ToUpper(text)
	bare, err := readUTRText(text)
	if err != nil {
		return UTR{}, err
	}
	asGiven, tails := strings.Join(wordsOf(field.Handle.ReplaceAllLiteralString(text, " ")), ""), tailsOf(bare)
	spellings := spellingsOf(bare)
	if strings.Contains(asGiven, bare) {
		spellings = append(spellings, asGiven)
	}
	utr := UTR{
		Hash: hashText(bare), Spellings: hashAll(spellings), AsGiven: hashText(asGiven), Aliases: hashAll(tails), AliasSpellings: hashAll(spellingsOf(tails...)),
		FullLength: len(bare) == maxUTR && hasUsualLength(bare), Last4: bare[len(bare)-4:],
	}
	if code := bankCoded.FindStringSubmatch(bare); code != nil {
		utr.Bank = code[1]
	}
	return utr, nil
}

// BareUTR reports whether a word of letters and digits has a reference's form, and returns it in
// upper case without a label or padding. The form is 12 digits, or 12 to 22 characters that start
// with a letter and have six digits in a row. [ParseUTR] gives its hashes.
func BareUTR(word string) (bare string, ok bool) {
	bare = unpadded(strings.ToUpper(word))
	return bare, hasUTRLength(bare) && referenceForm.MatchString(bare)
}

func hasUTRLength(word string) bool { return minUTR <= len(word) && len(word) <= maxUTR }

// hasUsualLength reports whether a bare reference is 12 digits, or letters and a number
// that make the 16 characters of NEFT or the 22 of NEFT and RTGS, whose letter is R.
func hasUsualLength(bare string) bool {
	if bankReference.MatchString(bare) {
		return len(bare) == maxUTR || len(bare) == neftLength && bare[4] != 'R'
	}
	return len(bare) == minUTR && longNumber.MatchString(bare)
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

func tailsOf(bare string) (tails []string) {
	for _, number := range longNumber.FindAllString(bare, -1) {
		tails = append(tails, number[len(number)-minUTR:])
	}
	if end := strings.LastIndexFunc(bare, isDigit) + 1; tails == nil && end >= minUTR {
		tails = append(tails, bare[max(0, end-neftLength):end])
	}
	return slices.DeleteFunc(tails, func(tail string) bool { return tail == bare })
}

var usualLabels = strings.Fields("UTR UTRNO UTRNUMBER RRN RRNNO UPI UPIREF UPIREFNO UPIRRN UPIUTR IMPS IMPSREF IMPSREFNO NEFT NEFTCR RTGS RTGSCR REF REFNO TXN TXNID")

func spellingsOf(references ...string) (spellings []string) {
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
