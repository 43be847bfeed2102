package field

import (
	"regexp"
	"strings"
	"time"
)

// Unix seconds are believed from 1973 to the year 9999. Below lie spreadsheet
// day numbers and dates such as 20270403; above, milliseconds.
const (
	minUnix = 100_000_000
	maxUnix = 253_402_300_799

	noZone  = "has no time zone: add Z for UTC, or an offset such as +05:30"
	timeFix = "write a date such as 2027-04-03, a time such as 2027-04-03T09:30:00Z, or Unix seconds"
)

var (
	// Only dates with the year first or the month by name have one meaning.
	dateLayouts = []string{
		"2006-1-2", "2006/1/2", "2006.1.2",
		"2 Jan 2006", "2-Jan-2006", "2 January 2006", "Jan 2, 2006", "January 2, 2006",
	}
	zonedLayouts = timeLayouts("Z07:00", "Z0700", "Z07", " Z07:00", " Z0700", " UTC")
	localLayouts = timeLayouts("")

	yearLast = regexp.MustCompile(`^\d\d?[-/.]\d\d?[-/.]\d{2,4}\b`)
	numeric  = regexp.MustCompile(`^[-+]?\d+([.,]\d+)*([eE][-+]?\d+)?$`)
)

func timeLayouts(zones ...string) []string {
	var layouts []string
	for _, zone := range zones {
		for _, clock := range []string{"T15:04:05", " 15:04:05", "T15:04", " 15:04"} {
			layouts = append(layouts, time.DateOnly+clock+zone)
		}
	}
	return layouts
}

// ParseTime returns the Unix seconds of Unix seconds, of an RFC 3339 time
// (less any fraction of a second) or of a date, which means midnight UTC.
// Zero is allowed, since protocols use it for "never".
func ParseTime(text string) (uint64, error) {
	text = Trim(text)
	if t, ok := parseAny(text, zonedLayouts); ok {
		return unixSeconds(text, t)
	}
	if t, ok := parseAny(text, dateLayouts); ok {
		return unixSeconds(text, t)
	}
	if t, ok := parseAny(text, localLayouts); ok {
		// Spreadsheets and data frames write a bare date as its midnight.
		if !t.Equal(t.Truncate(24 * time.Hour)) {
			return 0, Refuse(text, noZone)
		}
		return unixSeconds(text, t)
	}
	switch {
	case yearLast.MatchString(text):
		return 0, Refuse(text, "has its day and month in an order that differs by country: %s", timeFix)
	case scientific.MatchString(text), negative.MatchString(text):
		return 0, Refuse(text, "%s", whyNotWhole(text))
	case digitsOnly.MatchString(text), grouped.MatchString(text):
		return parseUnix(text)
	case numeric.MatchString(text):
		return 0, Refuse(text, "is not a whole number of seconds: %s", timeFix)
	default:
		return 0, Refuse(text, "is not a valid date or time: %s", timeFix)
	}
}

// ParseStart is [ParseTime] for the start of a period. Somebody who writes midnight there means
// their own, so it too needs its zone.
func ParseStart(text string) (uint64, error) {
	if _, ok := parseAny(Trim(text), localLayouts); ok {
		return 0, Refuse(text, noZone)
	}
	return ParseTime(text)
}

// ParseEnd is [ParseStart] for the end of a period, where a date means the midnight after it.
func ParseEnd(text string) (uint64, error) {
	if t, ok := parseAny(Trim(text), dateLayouts); ok {
		return unixSeconds(text, t.AddDate(0, 0, 1))
	}
	return ParseStart(text)
}

func parseAny(text string, layouts []string) (time.Time, bool) {
	text = strings.ToUpper(text) // RFC 3339 allows t and z; month names match in any case
	for _, layout := range layouts {
		if t, err := time.Parse(layout, text); err == nil {
			return t, true
		}
	}
	return time.Time{}, false
}

func unixSeconds(text string, t time.Time) (uint64, error) {
	if t.Unix() < minUnix || t.Unix() > maxUnix {
		return 0, Refuse(text, "is too far from today to be meant: check the year")
	}
	return uint64(t.Unix()), nil
}

func parseUnix(text string) (uint64, error) {
	seconds, err := ParseUint(text, maxUnix)
	switch {
	case err != nil:
		return 0, Refuse(text, "looks like milliseconds or finer: write Unix seconds, which have 10 digits")
	case seconds != 0 && seconds < minUnix:
		return 0, Refuse(text, "is too small for Unix seconds, and may be a spreadsheet's day number: %s", timeFix)
	default:
		return seconds, nil
	}
}
