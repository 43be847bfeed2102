package statement

import (
	"regexp"
	"slices"
	"strings"

	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
)

const rrnLength, neftLength, rtgsLength = 12, 16, 22

// These match text in capitals, in which a newline is a break that may or may not part two words.
var (
	// vpa ends at the first hyphen after its @, since HDFC joins its fields with hyphens. For the
	// same reason, it does not take in a field that follows a rail's name, as in IMPS-612345678901-.
	vpa  = regexp.MustCompile(`((?:(?:UPI|IMPS|NEFT|RTGS|[CD]R|P2[AMP])-)+[A-Z\d]{12,}-)?[A-Z\d._\n-]*@[A-Z\d.]*`)
	word = regexp.MustCompile(`[A-Z\d\n]+`)

	// A long number is an account's, even if it starts with zeros, unless it is
	// padded to 16 digits, as references are, or stands alone in a reference column.
	account    = regexp.MustCompile(`^\d{13,}$`)
	paddedTo16 = regexp.MustCompile(`^0000\d{12}$`)
	padded     = regexp.MustCompile(`^0+(\d{12})$`)
	// filler is a masked account, or a cheque's number with its padding.
	filler = regexp.MustCompile(`XXX|^0{6}`)
	// rounded is a number that a spreadsheet has shown as 4.12346E+11, and perhaps read again.
	rounded = regexp.MustCompile(`^[1-9]\d{5}0{6}$|^\d[.,]\d+E\+?\d+$`)
)

// possibleReferences returns the words of the narration and of the reference columns that have a reference's form.
func (e entry) possibleReferences() (found []string) {
	for _, text := range e.narrations {
		found = append(found, referencesIn(text)...)
	}
	for _, text := range e.references {
		if !rounded.MatchString(text) {
			found = append(found, referencesIn(padded.ReplaceAllString(text, "$1"))...)
		}
	}
	slices.Sort(found)
	return slices.Compact(found)
}

func referencesIn(text string) (found []string) {
	// SBI breaks a narration anywhere, with a newline and a space.
	text = strings.ReplaceAll(strings.ReplaceAll(strings.ToUpper(text), "\r", ""), "\n ", "")
	if strings.Contains(text, "@") {
		text = vpa.ReplaceAllString(text, "$1 ")
	}
	for _, broken := range word.FindAllString(text, -1) {
		pieces := strings.Fields(broken)
		for start := range pieces {
			var readings []string
			// A word is seldom broken more than twice.
			for end := start + 1; end <= min(start+3, len(pieces)); end++ {
				if reference, ok := asReference(strings.Join(pieces[start:end], "")); ok {
					readings = append(withoutStump(readings, reference), reference)
				}
			}
			found = append(found, readings...)
		}
	}
	return found
}

// withoutStump drops the last reference found if it is only the start of the next, which has a usual length.
func withoutStump(found []string, next string) []string {
	isUsual := func(reference string) bool { return len(reference) == neftLength || len(reference) == rtgsLength }
	if last := len(found) - 1; last >= 0 && strings.HasPrefix(next, found[last]) && isUsual(next) && !isUsual(found[last]) {
		return found[:last]
	}
	return found
}

// asReference takes a label and padding off a word that has a reference's form.
func asReference(word string) (string, bool) {
	if len(word) < rrnLength || account.MatchString(word) && !paddedTo16.MatchString(word) {
		return "", false
	}
	bare, ok := uwu.BareUTR(word)
	return bare, ok && !filler.MatchString(bare)
}
