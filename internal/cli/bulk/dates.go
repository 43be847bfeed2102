package bulk

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"time"

	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

var (
	// The year has four digits, or it could be the first of the three numbers.
	yearLast = regexp.MustCompile(`^(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d{4})( .*)?$`)
	midnight = regexp.MustCompile(`(?i)^ (0?0:00(:00)?|12:00(:00)? ?AM)$`)

	// anyDate is wider than what can be read: numbers, a month by name, or Unix time in this century.
	anyDate = regexp.MustCompile(`(?i)^(\d{1,4}[-/.] ?\d\d?[-/.] ?\d{1,4}([ T,].*)?|20\d\d[01]\d[0-3]\d|[1-3]\d{9}(000)?` +
		`|(\w+,? )?(\d\d?\w*\.?[-/ ]?)?(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?[-/ ,]*(\d\d?\w*,? )?\d{2,4}([ ,].*)?)$`)
)

func looksLikeDate(cell string) bool { return anyDate.MatchString(cell) }

// numericDate is a date such as 03/04/2031, whose day and month have no known order.
type numericDate struct {
	first, second, year int
	clock               string
}

func parseNumericDate(text string) (numericDate, bool) {
	parts := yearLast.FindStringSubmatch(text)
	if parts == nil {
		return numericDate{}, false
	}
	number := func(i int) int { n, _ := strconv.Atoi(parts[i]); return n } // They are digits.
	return numericDate{number(1), number(2), number(3), midnight.ReplaceAllString(parts[4], "")}, true
}

// iso returns the date with its year first, and whether there is such a day.
func (d numericDate) iso(dayFirst bool) (string, bool) {
	month, day := d.first, d.second
	if dayFirst {
		month, day = day, month
	}
	date := fmt.Sprintf("%04d-%02d-%02d", d.year, month, day)
	_, err := time.Parse(time.DateOnly, date)
	return date + d.clock, err == nil
}

// dateOrder has the first line of a column whose date can only have its day
// first, and the first that can only have its month first. Zero is none.
type dateOrder struct{ dayFirst, monthFirst int }

func dateOrderOf(records []record) (order dateOrder) {
	for _, r := range records {
		if date, ok := parseNumericDate(r.cells["expiresAt"]); ok {
			_, dayFirst := date.iso(true)
			switch _, monthFirst := date.iso(false); {
			case dayFirst && !monthFirst:
				order.dayFirst = cmp.Or(order.dayFirst, r.line)
			case monthFirst && !dayFirst:
				order.monthFirst = cmp.Or(order.monthFirst, r.line)
			}
		}
	}
	return order
}

// rewrite returns a row's expiry with the year first, if the column settles its
// order. What it leaves as it is, [field.ParseTime] reads or refuses.
func (o dateOrder) rewrite(r record, rows *collector) (string, error) {
	text := r.cells["expiresAt"]
	date, numeric := parseNumericDate(text)
	iso, exists := date.iso(o.dayFirst != 0)
	switch settled := o != (dateOrder{}); {
	case !numeric:
		return text, nil
	case o.dayFirst != 0 && o.monthFirst != 0:
		return text, field.Refuse(text, "is in a column with the day first on line %d and the month first on line %d: write dates such as 2027-04-03", o.dayFirst, o.monthFirst)
	case !exists:
		return text, field.Refuse(text, "is not a day of the calendar: write a date such as 2027-04-03")
	case date.first == date.second, max(date.first, date.second) > 12:
	case !settled:
		return text, nil
	case o.dayFirst != 0:
		rows.warn(r.line, "expiresAt", fmt.Sprintf("is read with the day first, as line %d has it", o.dayFirst))
	default:
		rows.warn(r.line, "expiresAt", fmt.Sprintf("is read with the month first, as line %d has it", o.monthFirst))
	}
	return iso, nil
}

// checkConverted refuses a sheet's date cells that may have day and month swapped.
// A spreadsheet set for another country converts 03/04/2031 wrongly, and leaves 25/11/2031 as text.
func (t *table) checkConverted() {
	order := dateOrderOf(t.records)
	asText := cmp.Or(order.dayFirst, order.monthFirst)
	for _, r := range t.records {
		date, err := time.Parse(time.DateTime, r.cells["expiresAt"])
		if asText != 0 && err == nil && date.Day() <= 12 && date.Day() != int(date.Month()) {
			t.rows.fail(r.line, "expiresAt", "is a date cell, %s, while line %d has its date as text, so the spreadsheet may have swapped day and month: "+
				"check it, and make them all date cells", date.Format(time.DateOnly), asText)
		}
	}
}
