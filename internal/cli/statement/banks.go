package statement

import (
	"regexp"
	"slices"
	"strings"
)

const (
	rrnLength = 12
	// rrn is the reference of UPI and IMPS, and utr that of NEFT and RTGS.
	rrn = `(\d{12})`
	utr = `([A-Z\d]{6,16}\d{2}[A-Z\d]{4})`
)

// bank knows where one bank writes a transaction's reference.
type bank struct {
	name string
	// narrationHeading is what tells the banks' layouts apart.
	narrationHeading *regexp.Regexp
	// places match a narration in capitals and without spaces. Each is tied to an
	// end of it, and has only the bank's own words between there and the reference.
	places []*regexp.Regexp
	// elsewhere finds the references that have no such place.
	elsewhere func(e entry) []string
}

var banks = []bank{
	{"HDFC", regexp.MustCompile(`^narrations?$`), places(`^IMPS-` + rrn + `(?:-|$)`), hdfcReferences},
	{"ICICI", regexp.MustCompile(`^(transaction|txn)remarks?$`), places(
		`^UPI/`+rrn+`(?:/|$)`,
		`^UPI/(?:[^/]*/){4,}`+rrn+`/[^/]*/?$`,
		`^(?:MMT/)?IMPS/`+rrn+`(?:/|$)`,
		`^(?:INF/)?(?:NEFT|RTGS)[-/]`+utr+`(?:[-/]|$)`), nil},
	{"SBI", regexp.MustCompile(`^description$`), places(
		`^(?:(?:BY|TO)TRANSFER-)?UPI/(?:[CD]R/)?`+rrn+`(?:[-/]|$)`,
		`^(?:(?:BY|TO)TRANSFER-)?(?:INB)?IMPS/?(?:P2A/|[CD]R/)?`+rrn+`(?:[-/]|$)`,
		`^(?:(?:BY|TO)TRANSFER-)?(?:INB)?(?:NEFT|RTGS)(?:\*[A-Z\d]{11}\*|UTRNO:)`+utr+`(?:[-*/]|$)`), nil},
	{"Axis", regexp.MustCompile(`^(transaction)?particulars$`), places(
		`^(?:UPI|IMPS)/(?:P2[AMP]/)?`+rrn+`(?:/|$)`,
		`^(?:NEFT|RTGS)/(?:[A-Z]{2}/)?`+utr+`(?:/|$)`), nil},
}

var (
	// reversal is the word that a bank puts before or after the rail, when it takes a credit back.
	reversal = regexp.MustCompile(`^((?:TOTRANSFER-)?(?:(?:UPI|IMPS|NEFT|RTGS)[-/])?)(?:REVERSAL|REV|RVSL|RETURN|RET)[-/:]`)

	hdfcWire  = regexp.MustCompile(`^(NEFT|RTGS)([CD]R)?-`)
	paddedRRN = regexp.MustCompile(`^0*([1-9]\d{0,11})$`)
	wholeRRN  = regexp.MustCompile(`^` + rrn + `$`)
	wholeUTR  = regexp.MustCompile(`^` + utr + `$`)
	ifsc      = regexp.MustCompile(`^[A-Z]{4}[A-Z\d]{7}$`)
	// rounded is a number that a spreadsheet has shown as 4.12346E+11, and read again.
	rounded = regexp.MustCompile(`^\d+00000$`)
)

func places(patterns ...string) (compiled []*regexp.Regexp) {
	for _, pattern := range patterns {
		compiled = append(compiled, regexp.MustCompile(pattern))
	}
	return compiled
}

// utr returns a transaction's reference. If two could be it, then the payer wrote one, so it returns neither.
func (b bank) utr(e entry) string {
	// Wrapping puts spaces anywhere, even within a reference.
	squeeze := func(text string) string { return strings.ToUpper(strings.Join(strings.Fields(text), "")) }
	e.narration, e.reference = squeeze(e.narration), squeeze(e.reference)
	if e.Debit {
		e.narration = reversal.ReplaceAllString(e.narration, "$1")
	}
	var found []string
	for _, place := range b.places {
		if match := place.FindStringSubmatch(e.narration); match != nil {
			found = append(found, match[1])
		}
	}
	if found == nil && b.elsewhere != nil {
		found = b.elsewhere(e)
	}
	if found = slices.Compact(found); len(found) != 1 {
		return ""
	}
	return found[0]
}

// hdfcReferences prefers the reference column, since HDFC's narration has the payer's
// text on both sides of the reference. If a spreadsheet has spoilt that column, it
// returns every part of the narration that could be the reference.
func hdfcReferences(e entry) (found []string) {
	upi, wire := strings.HasPrefix(e.narration, "UPI-"), hdfcWire.MatchString(e.narration)
	// In any other credit, the column may have a cheque's number. A reversal may say anything.
	switch digits := paddedRRN.FindStringSubmatch(e.reference); {
	case rounded.MatchString(e.reference):
	case digits != nil && (upi || e.Debit):
		return []string{strings.Repeat("0", rrnLength-len(digits[1])) + digits[1]}
	case wholeUTR.MatchString(e.reference) && (wire || e.Debit):
		return []string{e.reference}
	}
	parts := strings.Split(e.narration, "-")
	for i, part := range parts {
		if upi && wholeRRN.MatchString(part) && ifsc.MatchString(parts[i-1]) || wire && wholeUTR.MatchString(part) {
			found = append(found, part)
		}
	}
	return found
}
