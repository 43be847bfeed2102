package statement

import (
	"errors"
	"regexp"
	"strings"
	"time"
)

const (
	datePattern  = `(\d{1,4}[-/. ]+\w{1,9}[-/.,' ]+\d{1,4}|[a-z]{3,9} \d\d?,? \d{4}|\d\d?[a-z]{3}\d{2,4})`
	clockPattern = `(?:(?:T|,? +)\d\d?[:.]\d\d[\d:.]*(?: ?[ap]m)?(?: ?IST| ?\+05:?30)?)?`
)

var (
	india = time.FixedZone("IST", (5*60+30)*60)

	// dateCell may have the value date after it, in brackets.
	dateCell       = regexp.MustCompile(`(?i)^` + datePattern + clockPattern + `(?: ?\(` + datePattern + `\))?$`)
	dateSeparators = regexp.MustCompile(`[-/.,' ]+`)
	dateLayouts    = []string{"2 1 2006", "2 1 06", "2 Jan 2006", "2 Jan 06", "2 January 2006", "2 January 06", "2006 1 2", "Jan 2 2006", "January 2 2006", "2Jan2006", "2Jan06"}

	// periodText may span cells and lines, as SBI's "Start Date" and "End Date" do.
	periodText = regexp.MustCompile(`(?i)\b(?:from|start|period|between)(?: date)?\W*` + datePattern + clockPattern +
		`\W*(?:to|end|till|and|[-–])(?: date)?\W*` + datePattern)
)

// Period is a run of whole days in Indian time. Each end is the start of a day that is included.
type Period struct{ From, To time.Time }

// IsZero reports whether no period is known.
func (p Period) IsZero() bool { return p.From.IsZero() }

// Contains reports whether a moment falls on one of the period's days.
func (p Period) Contains(moment time.Time) bool {
	return !moment.Before(p.From) && moment.Before(p.To.AddDate(0, 0, 1))
}

// Day writes the day in India of a moment, as 2031-11-03.
func Day(moment time.Time) string { return moment.In(india).Format(time.DateOnly) }

// ParseDate returns the start, in India, of a day such as 03/11/31, 3 Nov 2031 or 2031-11-03.
func ParseDate(text string) (time.Time, error) {
	if parts := dateCell.FindStringSubmatch(oneLine(text)); parts != nil {
		words := strings.Replace(dateSeparators.ReplaceAllString(strings.ToLower(parts[1]), " "), "sept ", "sep ", 1)
		for _, layout := range dateLayouts {
			if day, err := time.ParseInLocation(layout, words, india); err == nil {
				return day, nil
			}
		}
	}
	return time.Time{}, errors.New("is not a date: write it like 2031-11-25, or with the day first, like 25/11/2031")
}

func isDate(cell string) bool {
	_, err := ParseDate(cell)
	return err == nil
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

func statedPeriod(title []row) Period {
	var cells []string
	for _, r := range title {
		cells = append(cells, r.cells...)
	}
	for _, dates := range periodText.FindAllStringSubmatch(oneLine(strings.Join(cells, " ")), -1) {
		from, errFrom := ParseDate(dates[1])
		to, errTo := ParseDate(dates[2])
		if errFrom == nil && errTo == nil && !to.Before(from) {
			return Period{from, to}
		}
	}
	return Period{}
}
