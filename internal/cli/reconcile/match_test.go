package reconcile

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/cli/show"
	"github.com/sigrelay/sigrelay/internal/cli/statement"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
)

const (
	header   = "Tran Date,Particulars,Debit,Credit\n"
	november = "From 01-11-2031 To 30-11-2031\n" + header

	rrn      = "512345678901"
	paid     = "03-11-2031,UPI/P2A/" + rrn + "/A BUYER,,100\n"
	reversed = "04-11-2031,UPI/P2A/" + rrn + "/REVERSAL,100,\n"
	wired    = "03-11-2031,NEFT/EXMPN52031110300001234/A BUYER,,100\n"
)

var firstMoment = time.Date(2031, 10, 31, 18, 30, 0, 0, time.UTC) // of November, in India

type change = func(*client.PaymentReport)

// release is a report of ₹100 on the 3rd of November.
func release(trade client.Hash, text string, changes ...change) client.PaymentReport {
	utr, _ := uwu.ParseUTR(text)
	report := client.PaymentReport{TradeID: trade, Released: true, INRAmount: "10000", Bank: utr.Bank, Date: firstMoment.AddDate(0, 0, 2)}
	for _, hash := range append([]common.Hash{utr.Hash}, utr.Aliases...) {
		report.UTRHashes = append(report.UTRHashes, client.Hash(hash.Hex()))
	}
	for _, apply := range changes {
		apply(&report)
	}
	return report
}

func on(date time.Time) change { return func(r *client.PaymentReport) { r.Date = date } }

func compare(t *testing.T, text string, reports ...client.PaymentReport) Result {
	t.Helper()
	s, err := statement.Parse([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	period, err := ChoosePeriod(statement.Period{}, s)
	if err != nil {
		t.Fatal(err)
	}
	return Compare(s, reports, period)
}

func outcome(r Result) string {
	var parts []string
	for _, m := range r.Matched {
		parts = append(parts, fmt.Sprintf("%s matches %d", m.TradeID, m.Credit.Line))
	}
	for _, m := range r.Missing {
		parts = append(parts, fmt.Sprintf("%s: %s", m.TradeID, m.Reason))
	}
	for _, m := range r.Unreleased {
		parts = append(parts, fmt.Sprintf("%s is %s with %d", m.TradeID, m.State, m.Credit.Line))
	}
	for _, c := range r.Unclaimed {
		parts = append(parts, fmt.Sprintf("%d unclaimed", c.Line))
	}
	return strings.Join(parts, "; ")
}

func TestMatching(t *testing.T) {
	type reports = []client.PaymentReport
	const none = "A: no credit has its UTR"
	december, one := firstMoment.AddDate(0, 0, 30), reports{release("A", rrn)}
	held := func(r *client.PaymentReport) { r.Released, r.State = false, "held" }
	claimsNovember := func(r *client.PaymentReport) { r.PaidAt = uint64(firstMoment.Unix()) }
	claimsLongAgo := func(r *client.PaymentReport) { r.PaidAt = 1 }
	seenOnChain := func(r *client.PaymentReport) {
		r.UTRHashes = []client.Hash{client.Hash(crypto.Keccak256Hash([]byte("UTR" + rrn)).Hex())}
	}
	for name, c := range map[string]struct {
		rows    string
		reports reports
		want    string
	}{
		"another spelling":           {paid, reports{release("A", "UTR: 5123 4567 8901")}, "A matches 3"},
		"another oracle's spelling":  {paid, reports{release("A", rrn, seenOnChain)}, "A matches 3"},
		"whatever the date":          {paid, reports{release("A", rrn, on(december))}, "A matches 3"},
		"a forged note":              {"03-11-2031,UPI/P2A/499999999999/A BUYER/UPI/P2A/" + rrn + "/,,100\n", one, none + "; 3 unclaimed"},
		"another amount":             {strings.Replace(paid, ",100", ",99.99", 1), one, "A: line 3 has its UTR with another amount, ₹99.99; 3 unclaimed"},
		"a debit":                    {reversed, one, none},
		"a negative credit":          {strings.Replace(paid, ",100", ",-100", 1), one, none},
		"a reversal":                 {paid + reversed, one, "A: its credit on line 3 is reversed on line 4"},
		"a reversal, newest first":   {reversed + paid, one, "A: its credit on line 4 is reversed on line 3"},
		"credited again":             {paid + reversed + paid, one, "A matches 5"},
		"a charge is no reversal":    {paid + strings.Replace(reversed, ",100", ",5", 1), one, "A matches 3"},
		"one credit, two trades":     {paid, reports{release("B", rrn), release("A", rrn, on(firstMoment))}, "A matches 3; B: the credit on line 3 already serves trade A"},
		"one trade, two reports":     {paid, reports{release("A", "499999999999"), release("A", rrn)}, "A matches 3"},
		"missing once":               {"", reports{release("A", "499999999999"), release("A", rrn)}, none},
		"a held report":              {paid, reports{release("A", rrn, held)}, "A is held with 3"},
		"a held report is no excuse": {paid, reports{release("A", rrn, held), release("A", "499999999999")}, none + "; A is held with 3"},
		"a release comes first":      {paid, reports{release("B", rrn, held), release("A", rrn)}, "A matches 3"},
		"another bank's reference":   {wired, reports{release("A", "OTHRN52031110300001234")}, none + "; 3 unclaimed"},
		"one with no usual code":     {wired, reports{release("A", "OTHRP52031110300001234")}, none + "; 3 unclaimed"},
		"the same before the alike":  {wired, reports{release("B", "110300001234"), release("A", "EXMPN52031110300001234")}, "A matches 3; B: the credit on line 3 already serves trade A"},
		"the first moment":           {"", reports{release("A", rrn, on(firstMoment))}, none},
		"just before":                {"", reports{release("A", rrn, on(firstMoment.Add(-time.Second)))}, ""},
		"the last moment":            {"", reports{release("A", rrn, on(december.Add(-time.Second)))}, none},
		"just after":                 {"", reports{release("A", rrn, on(december))}, ""},
		"said to be in the period":   {"", reports{release("A", rrn, on(december), claimsNovember)}, none},
		"a false date hides nothing": {"", reports{release("A", rrn, claimsLongAgo)}, none},
	} {
		if got := outcome(compare(t, november+c.rows, c.reports...)); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestWhatThePageSays(t *testing.T) {
	escape := func(r *client.PaymentReport) { r.Reference = "\x1b[2J" }
	for want, result := range map[string]Result{
		"2031-11-01 to 2031-11-30 in Indian time (from the lines above the header)":      compare(t, november),
		"2031-11-03 to 2031-11-04 in Indian time (from the first and last transactions)": compare(t, header+reversed+paid),
		"no credit has a UTR where Axis writes it":                                       compare(t, november+"03-11-2031,FROM A BUYER "+rrn+",,100\n"),
		"is --payee spelt right?":                         compare(t, november+paid),
		"line 3 is dated 2031-12-03, outside the period":  compare(t, november+strings.Replace(paid, "-11-", "-12-", 1)),
		"A has no credit here, and its date is not known": compare(t, november, release("A", rrn, on(time.Time{}))),
		`\x1b[2J`: compare(t, november, release("A", rrn, escape)),
	} {
		var page show.Page
		var out strings.Builder
		Show(&page, result)
		if err := page.Print(&out); err != nil || !strings.Contains(out.String()+strings.Join(result.Warnings, "\n"), want) {
			t.Errorf("want %q in\n%s%q, %v", want, out.String(), result.Warnings, err)
		}
	}
}
