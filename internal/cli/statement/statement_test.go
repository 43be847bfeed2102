package statement

import (
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/sigrelay/sigrelay/internal/cli/sheet"
)

const hdfcHeader = "Date,Narration,Chq./Ref.No.,Value Dt,Withdrawal Amt.,Deposit Amt.,Closing Balance\n"

// summary writes each transaction as its day, its paisa and its UTR.
func summary(t *testing.T, data []byte) (Statement, []string) {
	t.Helper()
	s, err := Parse(data)
	if err != nil {
		t.Fatal(err)
	}
	var lines []string
	for _, each := range s.Transactions {
		sign := map[bool]string{true: "-"}[each.Debit]
		lines = append(lines, strings.TrimSpace(fmt.Sprintf("%s %s%s %s", Day(each.Date), sign, each.Paisa, each.UTR)))
	}
	return s, lines
}

// asWorkbook saves text as a spreadsheet would, with real cells for dates and numbers.
func asWorkbook(t *testing.T, text string, delimiter rune) []byte {
	t.Helper()
	book := excelize.NewFile()
	for i, line := range strings.Split(text, "\n") {
		var values []any
		for _, cell := range sheet.SplitLine(line, delimiter) {
			if day, err := ParseDate(cell); err == nil {
				values = append(values, time.Date(day.Year(), day.Month(), day.Day(), 0, 0, 0, 0, time.UTC))
			} else if number, err := strconv.ParseFloat(strings.ReplaceAll(cell, ",", ""), 64); err == nil {
				values = append(values, number)
			} else {
				values = append(values, cell)
			}
		}
		if err := book.SetSheetRow("Sheet1", "A"+strconv.Itoa(i+1), &values); err != nil {
			t.Fatal(err)
		}
	}
	saved, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return saved.Bytes()
}

func TestEachBanksLayout(t *testing.T) {
	want := []string{
		"2031-11-03 830010 512345678901", "2031-11-05 -50000 512345678902", "2031-11-14 120000 012345678903",
		"2031-11-20 12500000 EXMPN31324000004", "2031-11-26 30000000 EXMPR52031112600000005", "2031-11-30 4100",
	}
	for _, fixture := range []struct {
		bank, file string
		delimiter  rune
		firstLine  int
	}{{"HDFC", "hdfc.csv", ',', 7}, {"ICICI", "icici.csv", ',', 6}, {"SBI", "sbi.xls", '\t', 8}, {"Axis", "axis.csv", ',', 6}} {
		text, err := os.ReadFile("../../../testdata/statements/" + fixture.file)
		if err != nil {
			t.Fatal(err)
		}
		for format, data := range map[string][]byte{"text": text, "workbook": asWorkbook(t, string(text), fixture.delimiter)} {
			t.Run(fixture.bank+" as "+format, func(t *testing.T) {
				s, got := summary(t, data)
				if !slices.Equal(got, want) {
					t.Fatalf("got %q", got)
				}
				if s.Bank != fixture.bank || s.Transactions[0].Line != fixture.firstLine || Day(s.Period.From) != "2031-11-01" || Day(s.Period.To) != "2031-11-30" {
					t.Errorf("got %+v", s)
				}
			})
		}
	}
}

func TestHoweverARowIsSavedItReadsTheSame(t *testing.T) {
	const narration = "UPI-A BUYER-buyer@examplebank-EXMP0000001-012345678901-ORDER"
	plain := hdfcHeader + "03/11/31," + narration + ",0000012345678901,03/11/31,,8350.50,9000\n"
	with := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(plain) }
	for name, text := range map[string]string{
		"semicolons and CRLF":    with(",", ";", "\n", "\r\n"),
		"a Windows code page":    with("A BUYER", "A BUY\xc9R"),
		"a long title":           strings.Repeat("An address, of a branch\n", 40) + plain,
		"other headings":         with("Withdrawal Amt.", " DEBIT AMOUNT ", "Deposit Amt.", "Credit (Rs.)", "Chq./Ref.No.", "Chq/Ref Number"),
		"a month's name":         with("03/11/31", "03-NOV-31"),
		"a time of day":          with("03/11/31", "3.11.2031 11:59 PM"),
		"a rupee sign and side":  with(",,8350.50", `,-,"₹ 8,350.5 Cr"`),
		"scientific notation":    with("0000012345678901", "1.23457E+10"),
		"that, saved again":      with("0000012345678901", "12345700000"),
		"no zeros":               with("0000012345678901", "12345678901", "-012345678901", ""),
		"a guarded reference":    with("0000012345678901", `="0000012345678901"`, "-012345678901", ""),
		"a wrap over a new page": with("0000012345678901", "", "5678901-ORDER", "") + "\n" + hdfcHeader + ",5678901-ORDER\n",
		"a wrap in a filled row": with("0000012345678901", "", "5678901-ORDER", "") + ",5678901-ORDER,,,0.00,0.00,9000\n",
		"totals":                 plain + "Total,,,,0,8350.50\n,,,,0,8350.50\n30/11/31,Closing Balance,,,,9000\n",
		"a summary":              plain + "STATEMENT SUMMARY\n,Money in,,,,8350.50\n01/12/31,,,,0,8350.50\n",
	} {
		t.Run(name, func(t *testing.T) {
			if _, got := summary(t, []byte(text)); !slices.Equal(got, []string{"2031-11-03 835050 012345678901"}) {
				t.Errorf("got %q", got)
			}
		})
	}
}

func TestAFaultNamesItsPlaceAndQuotesNoNarration(t *testing.T) {
	const row = "03/11/31,UPI-A BUYER-buyer@examplebank-EXMP0000001-512345678901-ORDER,0000512345678901,03/11/31,,8350.50,9000\n"
	with := func(old, replacement string) string { return hdfcHeader + strings.Replace(row, old, replacement, 1) }
	for _, c := range []struct{ text, want string }{
		{with("03/11/31", "11/25/31"), "line 2, column A (Date) is not a date"},
		{with("03/11/31", ""), "line 2, column A (Date) is not a date"},
		{hdfcHeader + "SUMMARY\n" + strings.Replace(row, "03/11/31", "#####", 1), "line 3, column A (Date) is not a date"},
		{hdfcHeader + strings.ReplaceAll(row, ",", ";"), "line 2, column A (Date) is not a date"},
		{with("8350.50", "A BUYER"), "line 2, column F (Deposit Amt.) is not an amount"},
		{with("8350.50", `"8350,50"`), "is not an amount"},
		{with("8350.50", "8,350.50"), "line 2, column H has a value but no heading"},
		{with("8350.50", ""), "is empty, and so is the debit"},
		{with(",,", ",1.00,"), "a transaction is one or the other"},
		{with("UPI", `"UPI`) + row, "line 2, column B has a stray or unclosed quotation mark"},
		{"A BUYER,Savings\nPosted,Details,Amount\n" + row, `line 2 has the columns "Posted", "Details", "Amount"`},
		{row + "A BUYER,wrapped,note,here\n", "no line names the columns"},
		{"", "no line names the columns"},
		{"%PDF-1.7", "is a PDF"},
		{"\xd0\xcf\x11\xe0", "an old .xls workbook, or has a password"},
		{"\n<html><table>", "is HTML"},
		{"PK\x03\x04", "not an .xlsx workbook"},
	} {
		_, err := Parse([]byte(c.text))
		if err == nil || !strings.Contains(err.Error(), c.want) || strings.Contains(err.Error(), "BUYER") || strings.Contains(err.Error(), "@") {
			t.Errorf("got %v, want %q, for\n%s", err, c.want, c.text)
		}
	}
}

func TestOnlyTheBanksOwnPlaceGivesAUTR(t *testing.T) {
	const genuine, forged = "512345678901", "499999999999"
	for _, c := range []struct {
		bank, narration, reference string
		debit                      bool
		want                       string
	}{
		{"HDFC", "UPI-A-BUYER-FORGED@b-EXMP0000001-GENUINE-EXMP0000001-FORGED", "0000GENUINE", false, genuine},
		{"HDFC", "UPI-FORGED-a-FORGED-b@b-EXMP0000001-GENUINE-FORGED", "5.12346E+11", false, genuine},
		{"HDFC", "UPI-A BUYER-b@b-EXMP0000001-GENUINE-c@c-EXMP0000001-FORGED", "5.12346E+11", false, ""},
		{"HDFC", "IMPS-GENUINE-A BUYER-EXMP0000001-FORGED", "", false, genuine},
		{"HDFC", "NEFT CR-EXMP0000001-A BUYER-EXMPN31324000004-EXMPN31324000009", "EXMPN31324000004", false, "EXMPN31324000004"},
		{"HDFC", "NEFT CR-EXMP0000001-A BUYER-EXMPN31324000004-EXMPN31324000009", "", false, ""},
		{"HDFC", "CHQ DEP-UPI-A-b@b-EXMP0000001-FORGED", "0000FORGED", false, ""},
		{"HDFC", "REV-UPI-A BUYER-b@b-EXMP0000001-GENUINE-X", "", true, genuine},
		{"HDFC", "REV-UPI-A SHOP-b@b-EXMP0000001-GENUINE-X", "0000GENUINE", false, ""},
		{"ICICI", "UPI/GENUINE/FORGED/FORGED/Bank", "", false, genuine},
		{"ICICI", "UPI/A BUYER/FORGED/x/Bank/FORGED/y/Bank/GENUINE/EXM1", "", false, genuine},
		{"ICICI", "UPI/FORGED/b@b/note/Bank/GENUINE/EXM1", "", false, ""},
		{"ICICI", "UPI/GENUINE/b@b/note/Bank/FORGED/b@b/Bank/EXM1", "", false, genuine},
		{"ICICI", "BIL/INFT/000001/UPI/FORGED/x", "", false, ""},
		{"SBI", "BY TRANSFER-UPI/CR/GENUINE/A BUYER/EXMP/b@b/UPI/CR/FORGED/", "", false, genuine},
		{"SBI", "BY TRANSFER-INB gift UPI/CR/FORGED/", "FORGED", false, ""},
		{"SBI", "TO TRANSFER-UPI/REV/GENUINE--", "", true, genuine},
		{"Axis", "UPI/P2A/GENUINE/FORGED/UPI/P2A/FORGED", "", false, genuine},
		{"Axis", "UPI/P2A/GENUINE0/A BUYER", "", false, ""},
		{"Axis", "MOB/TPFT/UPI/P2A/FORGED/", "", false, ""},
	} {
		fill := strings.NewReplacer("GENUINE", genuine, "FORGED", forged).Replace
		b := banks[slices.IndexFunc(banks, func(b bank) bool { return b.name == c.bank })]
		if got := b.utr(entry{Transaction{Debit: c.debit}, fill(c.narration), fill(c.reference)}); got != c.want {
			t.Errorf("%+v: got %q", c, got)
		}
	}
}
