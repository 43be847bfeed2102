package uwu

import (
	"regexp"
	"slices"
	"strings"
)

const (
	dayOfMonth  = `(0?[1-9]|[12]\d|3[01])`
	monthNumber = `(0?[1-9]|1[0-2])`
	monthName   = `(JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC)(UARY|RUARY|CH|IL|E|Y|UST|T|TEMBER|OBER|EMBER)?`
	clockTime   = `\d\d?[:.]\d\d([:.]\d\d(\.\d+)?)?( ?[AP]M|Z)?`
)

// All of these are matched against text in upper case.
var (
	// A VPA ends at a hyphen after its @, since some banks join their fields with hyphens.
	narratedVPA = regexp.MustCompile(`([A-Z\d._+-]*?)[A-Z\d]*(?:@|＠|%40)([A-Z][A-Z\d._]*)`)
	dateOrTime  = regexp.MustCompile(`\b((` +
		dayOfMonth + `[-/.]` + dayOfMonth + `[-/.](20)?\d\d|` + dayOfMonth + ` ` + monthNumber + ` (20)?\d\d|20\d\d[-/. ]` + monthNumber + `[-/. ]` + dayOfMonth + `|` +
		dayOfMonth + `(ST|ND|RD|TH)?[-/ ]?` + monthName + `([-/, ]*(20)?\d\d)?|` + monthName + ` ` + dayOfMonth + `` +
		`)(T` + clockTime + `)?|` + clockTime + `)\b`)
	// It goes before dateOrTime, which would take a number in front of it for the day.
	monthFirst  = regexp.MustCompile(`\b` + monthName + ` ` + dayOfMonth + `,? 20\d\d\b`)
	compactDate = regexp.MustCompile(`^(20\d\d(0[1-9]|1[0-2])[0-3]\d|[0-3]\d(0[1-9]|1[0-2])20\d\d)$`)
	// A phrase is words with only spaces and hyphens between them.
	phrase       = regexp.MustCompile(`[A-Z\d][A-Z\d\s\pZ\p{Cf}\p{Pd}]*`)
	bankCodeWord = regexp.MustCompile(`^[A-Z]{4}[NRH]?$`)
	// A spreadsheet shows a reference as one of these. The second has lost digits, or may have.
	withCommas = regexp.MustCompile(`^\d{1,3}(,\d{2,3})+(\.0+)?$`)
	scientific = regexp.MustCompile(`^\d[.,]\d+E\+?\d\d$`)
)

// readUTRText returns the one bare reference in upper-case text.
func readUTRText(text string) (string, error) {
	if withCommas.MatchString(text) {
		text = strings.ReplaceAll(text, ",", "")
	}
	if hidesReference(text) {
		return "", errAmbiguousUTR
	}
	words := wordsOf(text)
	if len(words) > 1 {
		words = slices.DeleteFunc(words, labelWord.MatchString)
	}
	if len(words) == 1 && hasUTRLength(unpadded(words[0])) && !strings.ContainsAny(text, "@＠") && (!lacksDigits(words[0]) || words[0] == strings.TrimSpace(text)) {
		return unpadded(words[0]), nil // Alone, it can be nothing else, whatever its form.
	}
	var readings []string
	rest := text
	for _, aside := range []*regexp.Regexp{narratedVPA, monthFirst, dateOrTime} {
		rest = aside.ReplaceAllLiteralString(rest, "/")
	}
	for _, words := range phrase.FindAllString(rest, -1) {
		readings = append(readings, readingsOf(wordsOf(words))...)
	}
	readings = slices.Compact(slices.Sorted(slices.Values(readings)))
	switch {
	case len(readings) > 1:
		return "", errAmbiguousUTR
	case len(readings) == 0, !isReference(readings[0]), scientific.MatchString(text):
		return "", errNoUTR
	}
	return readings[0], nil
}

// hidesReference reports whether what looks like a VPA may have swallowed a reference. The word
// before the @ does not count: many are a phone number of 12 digits.
func hidesReference(text string) bool {
	return slices.ContainsFunc(narratedVPA.FindAllStringSubmatch(text, -1), func(vpa []string) bool {
		return len(readingsOf(wordsOf(vpa[1]))) > 0 || len(readingsOf(wordsOf(vpa[2]))) > 0
	})
}

// readingsOf returns all that could be a reference in a phrase. A label, or a word without
// digits, ends a run of groups.
func readingsOf(words []string) (readings []string) {
	var before string
	var groups []string
	for _, word := range append(words, "") {
		if !lacksDigits(word) && !labelWord.MatchString(word) {
			groups = append(groups, word)
			continue
		}
		if len(groups) > 0 {
			readings = append(readings, readingsOfGroups(before, groups)...)
		}
		before, groups = labelWord.ReplaceAllLiteralString(word, ""), nil
	}
	return readings
}

// unclear stands for what may be a reference, or a piece of one, and cannot be read. It keeps
// another from being taken for the only one.
const unclear = "?"

// readingsOfGroups reads adjacent words with digits, and the word before them, which may be a
// bank's code. They are put together all or not at all, and only to a usual length.
func readingsOfGroups(before string, groups []string) (readings []string) {
	add := func(applies bool, reading string) {
		if applies {
			readings = append(readings, reading)
		}
	}
	joined, coded := unpadded(strings.Join(groups, "")), before+strings.Join(groups, "")
	afterCode := bankCodeWord.MatchString(before)
	if len(groups) == 1 && (hasUsualLength(joined) || !hasUsualLength(coded)) {
		add(hasUTRLength(joined), joined)
		return readings
	}
	add(hasUsualLength(joined) && (bankReference.MatchString(joined) || !slices.ContainsFunc(groups, compactDate.MatchString)), joined)
	add(afterCode && (hasUsualLength(coded) || hasUsualLength(joined) && hasUTRLength(coded)), coded)
	together, digitsLeft := readings != nil, 0
	// The word before may begin a reference that ends within the run.
	mayBeginOne := before != "" && (afterCode || !isDigit(rune(joined[0]))) && !slices.Contains(readings, coded)
	for i, group := range groups {
		if word := unpadded(group); hasUsualLength(word) {
			readings = append(readings, word)
		} else {
			digitsLeft += countDigits(group)
			add(!together && hasUTRLength(word), unclear)
			add(mayBeginOne && isBankReference(before+strings.Join(groups[:i+1], "")), unclear)
		}
		add(!together && i > 0 && isBankReference(groups[i-1]+group), unclear)
	}
	add(!together && digitsLeft >= minUTR, unclear)
	// A reference of 16 characters with a number after it can look like one of 22.
	add(afterCode && len(coded) == maxUTR && isBankReference(strings.TrimSuffix(coded, groups[len(groups)-1])), unclear)
	return readings
}

func isBankReference(word string) bool {
	return bankReference.MatchString(word) && hasUsualLength(word)
}

func isReference(word string) bool {
	_, ok := BareUTR(word)
	return ok
}

func wordsOf(upper string) []string {
	return strings.FieldsFunc(upper, func(r rune) bool { return (r < 'A' || r > 'Z') && !isDigit(r) })
}

func lacksDigits(word string) bool { return countDigits(word) == 0 }

func countDigits(text string) (count int) {
	for _, r := range text {
		if isDigit(r) {
			count++
		}
	}
	return count
}
