package flow

import (
	"strings"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

func TestAPeriodIncludesItsLastDayButNotItsLastMoment(t *testing.T) {
	for _, c := range []struct{ from, to, want string }{
		{"2027-04-01", "2027-04-30", "2027-04-01 00:00:00 to 2027-05-01 00:00:00"},
		{"1 Apr 2027", "2027-04-01", "2027-04-01 00:00:00 to 2027-04-02 00:00:00"},
		{"2027-04-01T00:00+05:30", "2027-05-01T00:00+05:30", "2027-03-31 18:30:00 to 2027-04-30 18:30:00"},
		{"2027-04-02", "2027-04-01", "to is before the start"},
		{"2027-04-01T00:00", "2027-04-30", "has no time zone"},
		{"2027-04-01", "2027-05-01 00:00", "has no time zone"},
		{"2027-04-01", "2027-04-31", "is not a valid date"},
		{"01/04/2027", "2027-04-30", "differs by country"},
	} {
		query := field.FromText(map[string]string{"from": c.from, "to": c.to})
		period := ReadPeriod(query)
		got := period.From.UTC().Format(time.DateTime) + " to " + period.To.UTC().Format(time.DateTime)
		if err := query.Err(); err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%s to %s gives %q; want %q", c.from, c.to, got, c.want)
		}
	}
}
