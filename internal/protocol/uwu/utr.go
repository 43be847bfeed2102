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
	bankCoded     = regexp.MustCompile(`^([A-Z]{4})[NRH]?\d`)
	bankReference = regexp.MustCompile(`^[A-Z]{4,6}\d+$`)
	upiReference  = regexp.MustCompile(`^\d{12}$`)
	longNumber    = regexp.MustCompile(`\d{12,}`)
	scientific    = regexp.MustCompile(`^\d[.,]\d+E\+?\d\d$`)

	errNoUTR = errors.New("must hold one reference of 12 to 22 letters and digits, leading zeros included " +
		"(UPI and IMPS use 12 digits, RTGS 22 characters)")
)

// UTR is a bank's reference of a payment, as hashes. Two references are the same
// if their Hash or Aliases meet, unless they have different bank codes.
type UTR struct {
	// Hash is of the bare reference, and is what an attestation carries.
	Hash common.Hash
	// Aliases are the text as given, and the tail of each way to read it. A tail
	// knows a reference under a label that we do not: it is the last 12 digits of a
	// long number or, without one, as much as a NEFT reference has.
	Aliases []common.Hash
	// Spellings are the usual ways to write it, as another oracle may have hashed it.
	Spellings []common.Hash
	// Bank is the code that the reference starts with, if any.
	Bank string
	// Last4 is the end of the bare reference, by which a person can find it on a statement.
	Last4 string
}

// ParseUTR reads a reference as apps and statements show it, such as
// "UTR: 6123 4567 8901", "UPI/612345678901" or "0000612345678901".
func ParseUTR(text string) (UTR, error) {
	words, ok := wordsOf(text)
	bare, readings := bareReference(words)
	if !ok || len(bare) < minUTR || len(bare) > maxUTR {
		return UTR{}, errNoUTR
	}
	tails, asGiven := tailsOf(append(readings, bare)), strings.Join(words, "")
	utr := UTR{Hash: hashText(bare), Last4: bare[len(bare)-4:], Aliases: hashAll(append(tails, asGiven)), Spellings: hashAll(spellingsOf(append(tails, bare)))}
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

// bareReference drops labels, padding and numbers such as a date, but nothing that a
// reference needs to be one. It also returns all that could be the reference.
func bareReference(words []string) (bare string, readings []string) {
	kept := slices.DeleteFunc(slices.Clone(words), labelWord.MatchString)
	readings = readingsOf(kept)
	for _, word := range kept {
		word = unpadded(word)
		if slices.Contains(readings, word) && !slices.ContainsFunc(readings, func(other string) bool { return !strings.Contains(other, word) }) {
			return word, readings
		}
	}
	if len(readings) == 1 {
		return readings[0], readings
	}
	if len(words) == 1 {
		return unpadded(words[0]), readings
	}
	numbers := slices.DeleteFunc(slices.Clone(kept), lacksDigits)
	if len(numbers) == 0 {
		return "", nil
	}
	return unpadded(strings.Join(append(lettersOfBank(kept[:slices.Index(kept, numbers[0])], numbers[0]), numbers...), "")), readings
}

// readingsOf returns each run of words that has a reference's usual form, and each
// other long word. The pieces of a reference that is written in groups are left out.
func readingsOf(words []string) (readings []string) {
	covered := 0
	for start := range words {
		for end := len(words); end > start; end-- {
			run, lone, piece := unpadded(strings.Join(words[start:end], "")), end == start+1, end <= covered
			if isBankReference(run) || upiReference.MatchString(run) && (lone || !piece) || lone && !piece && len(run) >= minUTR && !lacksDigits(run) {
				readings, covered = append(readings, run), max(covered, end)
			}
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(readings)))
}

// isBankReference reports whether text has the form usual on NEFT or on RTGS, whose letter is R.
func isBankReference(text string) bool {
	return bankReference.MatchString(text) && (len(text) == maxUTR || len(text) == neftLength && text[4] != 'R')
}

func lacksDigits(word string) bool { return !strings.ContainsFunc(word, isDigit) }

// lettersOfBank returns those of the words before a number that make a bank's code with it.
func lettersOfBank(before []string, number string) []string {
	for i := range before {
		if bankReference.MatchString(strings.Join(before[i:], "") + number) {
			return slices.Clone(before[i:])
		}
	}
	return nil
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

func tailsOf(readings []string) (tails []string) {
	for _, reading := range readings {
		numbers := longNumber.FindAllString(reading, -1)
		for _, number := range numbers {
			tails = append(tails, number[len(number)-minUTR:])
		}
		if end := strings.LastIndexFunc(reading, isDigit) + 1; numbers == nil && end >= minUTR {
			tails = append(tails, reading[max(0, end-neftLength):end])
		}
	}
	return slices.Clip(tails)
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
