package statement

import (
	"regexp"
	"slices"
	"strings"
)

const minReference, maxReference = 12, 22

// These match text in capitals, in which a newline is a break that may or may not part two words.
var (
	// vpa ends at the first hyphen after its @, since HDFC joins its fields with hyphens. For the
	// same reason, it does not take in a field that follows a rail's name, as in IMPS-612345678901-.
	vpa  = regexp.MustCompile(`((?:(?:UPI|IMPS|NEFT|RTGS|[CD]R|P2[AMP])-)+[A-Z\d]{12,}-)?[A-Z\d._\n-]*@[A-Z\d.]*`)
	word = regexp.MustCompile(`[A-Z\d\n]+`)

	// rrn is the reference of UPI and IMPS. With one zero before it, it would be an account's number.
	rrn       = regexp.MustCompile(`^(?:UPI|IMPS|UTR|RRN|REF|NO)*(?:0000)?(\d{12})$`)
	paddedRRN = regexp.MustCompile(`^0+(\d{12})$`)
	// utr is the reference of NEFT and RTGS: letters, and a date and a serial number that make a long run of digits.
	utr = regexp.MustCompile(`^(?:UTR(?:NO)?|NEFT|RTGS)?(\d{0,4}[A-Z][A-Z\d]*\d{7}[A-Z\d]*)$`)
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
			found = append(found, referencesIn(paddedRRN.ReplaceAllString(text, "$1"))...)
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
			// A word is seldom broken more than twice.
			for end := start + 1; end <= min(start+3, len(pieces)); end++ {
				if reference, ok := asReference(strings.Join(pieces[start:end], "")); ok {
					found = append(found, reference)
				}
			}
		}
	}
	return found
}

// asReference takes a label and padding off a word that has a reference's form.
func asReference(word string) (string, bool) {
	if len(word) < minReference {
		return "", false
	}
	for _, form := range []*regexp.Regexp{rrn, utr} {
		if match := form.FindStringSubmatch(word); match != nil {
			bare := match[1]
			return bare, len(bare) >= minReference && len(bare) <= maxReference && !filler.MatchString(bare)
		}
	}
	return "", false
}
