package bulk

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"
)

func mentions(notes []Note, parts ...string) bool {
	return slices.EqualFunc(notes, parts, func(n Note, part string) bool { return strings.Contains(n.String(), part) })
}

func expiring(dates ...string) string {
	text := "subject,type,expiresAt\n"
	for i, date := range dates {
		text += fmt.Sprintf("$W,T%d,%s\n", i, date)
	}
	return text
}

func TestAColumnSettlesTheOrderOfItsDates(t *testing.T) {
	want := keys(t, expiring("2031-04-03", "", "2031-11-25", "2031-05-05", "2031-01-02"))
	for order, dates := range map[string][]string{
		"day first, as line 4":   {"03/04/2031", "", "25.11.2031 00:00", "5-5-2031", "2031-01-02"},
		"month first, as line 4": {"4/3/2031 12:00:00 AM", "", "11/25/2031", "5/5/2031", "2 Jan 2031"},
	} {
		if file, _ := parse(expiring(dates...)); !slices.Equal(keys(t, expiring(dates...)), want) || !mentions(file.Warnings, order) {
			t.Errorf("%q gave %+v", dates, file)
		}
	}
}

func TestDatesThatNothingSettlesAreRefused(t *testing.T) {
	for _, c := range []struct{ dates, want []string }{
		{[]string{"03/04/2031", "05/05/2031", "2031-11-25"}, []string{"differs by country: write a date such as"}},
		{[]string{"25/11/31"}, []string{"differs by country"}},
		{[]string{"03/04/2031", "31/11/2031"}, []string{"differs by country", "not a day of the calendar"}},
		{[]string{"25/11/2031", "11/25/2031"}, []string{"day first on line 2 and the month first on line 3", "line 3, column expiresAt"}},
		{[]string{"25/11/2031 09:30"}, []string{"has no time zone"}},
	} {
		_, err := parse(expiring(c.dates...))
		if faults, _ := errors.AsType[Faults](err); !mentions(faults, c.want...) {
			t.Errorf("%q gave %v", c.dates, err)
		}
	}
}

func TestExtraColumnsAreIgnoredWithAWarning(t *testing.T) {
	const text = "Company name,subject,type,data,Branch,Phone,Loan type\nMay & Co,$W,KYB_PASS,1,101,9876543210,term\n"
	if file, _ := parse(text); !slices.Equal(keys(t, text), keys(t, "subject,type,data\n$W,KYB_PASS,1\n")) ||
		!mentions(file.Warnings, `ignored: "Company name", "Branch", "Phone", "Loan type"`) {
		t.Errorf("got %+v", file)
	}
	if file, err := parse("subject,type,expiresAt,Checked on,Result\n$W,KYB_PASS,,2026-01-05,Failed\n"); err != nil ||
		!mentions(file.Warnings, "ignored", `line 2, column E is "Failed", which reads as "failed"`) {
		t.Errorf("got %+v, %v", file, err)
	}
}

func TestAColumnThatMayBeAFieldIsRefused(t *testing.T) {
	for column, want := range map[string]string{
		"Expiry date,x": "nearest is expiresAt", "Valid until,x": "nearest is expiresAt", "Value,1": "nearest is data",
		"Document URL,x": "nearest is uri", "dta,1": "nearest is data", "Doc hash,x": "nearest is dataHash",
		"Review,2031-04-03": "holds a date", "Review,03/04/31": "holds a date", "Review,3 April 2031": "holds a date",
		`Review,"Apr 3, 2031"`: "holds a date", "Review,1932940800": "holds a date", "Review,2031-04-03T09:30:00Z": "holds a date",
	} {
		heading, cell, _ := strings.Cut(column, ",")
		_, err := parse(fmt.Sprintf("subject,type,%s\n$W,A,%s\n$W,B,%[2]s\n", heading, cell))
		if faults, _ := errors.AsType[Faults](err); !mentions(faults, want) {
			t.Errorf("%s gave %v", column, err)
		}
	}
}

func TestOneFaultInManyRowsIsAFewLinesAndACount(t *testing.T) {
	if testing.Short() {
		t.Skip("-short reads no large file")
	}
	const rows = 50_000
	repeated := func(row string) string {
		var text strings.Builder
		text.WriteString("subject,type,data,expiresAt\n")
		for i := range rows {
			fmt.Fprintf(&text, row, i)
		}
		return text.String()
	}
	short := func(err error, parts ...string) {
		t.Helper()
		text := fmt.Sprint(err)
		if strings.Count(text, "\n") > 10 || slices.ContainsFunc(parts, func(part string) bool { return !strings.Contains(text, part) }) {
			t.Errorf("got %.2000s\nwant a few lines with %q", text, parts)
		}
	}
	_, err := parse(repeated("$W,T,1.%d5555,\n") + "$W,,,\n")
	short(err, "line 2, column data", "(and 49995 more like it)", "line 50002, column type is required", "50001 faults in all")

	file, err := parse(repeated("$W,KYB_%d,,2020-01-01\n") + "$W,KYB_PASS,0,\n")
	if err != nil {
		t.Fatal(err)
	}
	short(Faults(file.Warnings), `"KYB_0" is not`, "(and 49995 more like it)", `line 50002, column data is 0`)
	short(file.CheckExpiry(time.Unix(1800000000, 0)), "has passed", "50000 faults in all")
}
