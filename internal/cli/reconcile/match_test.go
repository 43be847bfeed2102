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
	other    = "512345678902"
	noted    = "03-11-2031,UPI/P2A/" + other + "/A BUYER/" + rrn + ",,100\n"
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
	return compareBooks(t, text, Books{Reports: reports})
}

func compareBooks(t *testing.T, text string, books Books) Result {
	t.Helper()
	s, err := statement.Parse([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	period, err := ChoosePeriod(statement.Period{}, s)
	if err != nil {
		t.Fatal(err)
	}
	return Compare(s, books, period)
}

func outcome(r Result) string {
	var parts []string
	for _, m := range r.Matched {
		text := string(m.TradeID) + " matches"
		for _, c := range m.Credits {
			text += fmt.Sprint(" ", c.Line, map[bool]string{true: "?"}[c.Ambiguous])
		}
		parts = append(parts, text)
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
		"another spelling":             {paid, reports{release("A", "UTR: 5123 4567 8901")}, "A matches 3"},
		"another oracle's spelling":    {paid, reports{release("A", rrn, seenOnChain)}, "A matches 3"},
		"whatever the date":            {paid, reports{release("A", rrn, on(december))}, "A matches 3"},
		"a forged note":                {"03-11-2031,UPI/P2A/499999999999/A BUYER/UPI/P2A/" + rrn + "/,,100\n", one, "A matches 3?"},
		"one reference before several": {noted + paid, one, "A matches 4; 3 unclaimed"},
		"several serve the earliest":   {noted, reports{release("A", rrn), release("B", other, on(firstMoment.AddDate(0, -1, 0)))}, "B matches 3?; A: the credit on line 3 already serves trade B"},
		"several, reversed by one":     {noted + reversed, reports{release("A", other)}, "A: its credit on line 3 is reversed on line 4"},
		"last month's, reversed":       {reversed, reports{release("A", rrn, on(firstMoment.AddDate(0, -1, 0)))}, "A: line 3 takes its payment back"},
		"another day's, ending alike":  {wired, reports{release("A", "EXMPN52030110300001234")}, none + "; 3 unclaimed"},
		"only its tail":                {wired, reports{release("A", "110300001234")}, "A matches 3?"},
		"another amount":               {strings.Replace(paid, ",100", ",99.99", 1), one, "A: line 3 has its UTR with another amount, ₹99.99; 3 unclaimed"},
		"a debit":                      {reversed, one, "A: line 3 takes its payment back"},
		"a negative credit":            {strings.Replace(paid, ",100", ",-100", 1), one, "A: line 3 takes its payment back"},
		"a reversal":                   {paid + reversed, one, "A: its credit on line 3 is reversed on line 4"},
		"a reversal, newest first":     {reversed + paid, one, "A: its credit on line 4 is reversed on line 3"},
		"credited again":               {paid + reversed + paid, one, "A matches 5"},
		"a charge is no reversal":      {paid + strings.Replace(reversed, ",100", ",5", 1), one, "A matches 3"},
		"one credit, two trades":       {paid, reports{release("B", rrn), release("A", rrn, on(firstMoment))}, "A matches 3; B: the credit on line 3 already serves trade A"},
		"one trade, two reports":       {paid, reports{release("A", "499999999999"), release("A", rrn)}, "A matches 3"},
		"missing once":                 {"", reports{release("A", "499999999999"), release("A", rrn)}, none},
		"a held report":                {paid, reports{release("A", rrn, held)}, "A is held with 3"},
		"a held report is no excuse":   {paid, reports{release("A", rrn, held), release("A", "499999999999")}, none + "; A is held with 3"},
		"a release comes first":        {paid, reports{release("B", rrn, held), release("A", rrn)}, "A matches 3"},
		"another bank's reference":     {wired, reports{release("A", "OTHRN52031110300001234")}, none + "; 3 unclaimed"},
		"one with no usual code":       {wired, reports{release("A", "OTHRP52031110300001234")}, none + "; 3 unclaimed"},
		"the same before the alike":    {wired, reports{release("B", "110300001234"), release("A", "EXMPN52031110300001234")}, "A matches 3; B: the credit on line 3 already serves trade A"},
		"the first moment":             {"", reports{release("A", rrn, on(firstMoment))}, none},
		"just before":                  {"", reports{release("A", rrn, on(firstMoment.Add(-time.Second)))}, ""},
		"the last moment":              {"", reports{release("A", rrn, on(december.Add(-time.Second)))}, none},
		"just after":                   {"", reports{release("A", rrn, on(december))}, ""},
		"said to be in the period":     {"", reports{release("A", rrn, on(december), claimsNovember)}, none},
		"a false date hides nothing":   {"", reports{release("A", rrn, claimsLongAgo)}, none},
	} {
		if got := outcome(compare(t, november+c.rows, c.reports...)); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestATradeIsPaidOnlyIfItsCreditsReachItsPrice(t *testing.T) {
	type reports = []client.PaymentReport
	second, parts := strings.Replace(paid, rrn, other, 1), reports{release("A", rrn), release("A", other)}
	superseded := func(r *client.PaymentReport) { r.Released, r.State = false, client.Superseded }
	named := client.Hash(crypto.Keccak256Hash([]byte(rrn)).Hex())
	for name, c := range map[string]struct {
		rows    string
		sale    client.Sale
		reports reports
		want    string
	}{
		"both parts":             {paid + second, client.Sale{INRAmount: "20000"}, parts, "A matches 3 4"},
		"one part":               {paid, client.Sale{INRAmount: "20000"}, parts, "A: its credits are ₹100.00 of ₹200.00"},
		"a part reversed":        {paid + second + reversed, client.Sale{INRAmount: "20000"}, parts, "A: its credits are ₹100.00 of ₹200.00, and its credit on line 3 is reversed on line 5"},
		"a part reported twice":  {paid, client.Sale{INRAmount: "20000"}, reports{parts[0], parts[0]}, "A: its credits are ₹100.00 of ₹200.00"},
		"overpaid":               {paid, client.Sale{INRAmount: "9900"}, parts[:1], "A matches 3"},
		"a ruling on too little": {paid, client.Sale{INRAmount: "835000", How: client.ByRuling}, parts[:1], "A: its credits are ₹100.00 of ₹8,350.00"},
		"a ruling on nothing":    {paid, client.Sale{INRAmount: "10000", How: client.ByRuling}, nil, "A: no payment was reported for it, so look for its credit among the unclaimed; 3 unclaimed"},
		"released elsewhere":     {paid, client.Sale{INRAmount: "10000", EvidenceHash: named}, nil, "A matches 3"},
		"that, unpaid":           {second, client.Sale{INRAmount: "10000", EvidenceHash: named}, nil, "A: no credit has its UTR; 3 unclaimed"},
		"that, paid as reported": {second, client.Sale{INRAmount: "10000", EvidenceHash: named}, reports{release("A", other, superseded)}, "A matches 3"},
		"that, paid twice":       {paid + second, client.Sale{INRAmount: "10000", EvidenceHash: named}, reports{release("A", other, superseded)}, "A matches 3; A is superseded with 4"},
		"confirmed, overpaid":    {paid, client.Sale{INRAmount: "9900", How: client.ByConfirm, EvidenceHash: named}, nil, "A matches 3"},
		"confirmed, underpaid":   {paid, client.Sale{INRAmount: "10100", How: client.ByConfirm, EvidenceHash: named}, nil, "A: its credits are ₹100.00 of ₹101.00"},
	} {
		c.sale.TradeID, c.sale.Date = "A", firstMoment
		if got := outcome(compareBooks(t, november+c.rows, Books{Sales: []client.Sale{c.sale}, Reports: c.reports})); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestWhatThePageSays(t *testing.T) {
	escape := func(r *client.PaymentReport) { r.Reference = "\x1b[2J" }
	for want, result := range map[string]Result{
		"2031-11-01 to 2031-11-30 in Indian time (from the lines above the header)":      compare(t, november),
		"2031-11-03 to 2031-11-04 in Indian time (from the first and last transactions)": compare(t, header+reversed+paid),
		"no credit has a UTR":                             compare(t, november+"03-11-2031,FROM A BUYER,,100\n"),
		"has no running balance":                          compare(t, november+paid),
		rrn + " (ambiguous)":                              compare(t, november+noted, release("A", rrn)),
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
