package statement

import (
	"errors"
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

// summary writes each transaction as its day, its paisa and its possible references.
func summary(t *testing.T, data []byte) (Statement, []string) {
	t.Helper()
	s, err := Parse(data)
	if err != nil {
		t.Fatal(err)
	}
	var lines []string
	for _, each := range s.Transactions {
		sign := map[bool]string{true: "-"}[each.Debit]
		lines = append(lines, strings.TrimSpace(fmt.Sprintf("%s %s%s %s", Day(each.Date), sign, each.Paisa, strings.Join(each.References, "|"))))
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

func sample(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile("../../../testdata/statements/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestAMonthInFourLayouts(t *testing.T) {
	want := []string{
		"2031-11-03 830010 499999999999|512345678901", "2031-11-05 -50000 512345678902", "2031-11-14 120000 012345678903",
		"2031-11-20 12500000 EXMPN31324000004", "2031-11-26 30000000 EXMPR52031112600000005", "2031-11-30 4100",
	}
	for _, fixture := range []struct {
		file      string
		delimiter rune
		firstLine int
	}{{"hdfc.csv", ',', 7}, {"icici.csv", ',', 6}, {"sbi.xls", '\t', 8}, {"axis.csv", ',', 6}} {
		text, want := sample(t, fixture.file), slices.Clone(want)
		if fixture.file == "icici.csv" {
			want[5] += " 000100000001" // Its account's number has a reference's form.
		}
		for format, data := range map[string][]byte{"text": text, "workbook": asWorkbook(t, string(text), fixture.delimiter)} {
			t.Run(fixture.file+" as "+format, func(t *testing.T) {
				s, got := summary(t, data)
				if !slices.Equal(got, want) {
					t.Fatalf("got %q", got)
				}
				if len(s.Warnings()) > 0 || s.Transactions[0].Line != fixture.firstLine || Day(s.Period.From) != "2031-11-01" || Day(s.Period.To) != "2031-11-30" {
					t.Errorf("got %+v", s)
				}
			})
		}
	}
}

func TestOtherLayouts(t *testing.T) {
	const three = "830000 635900000201, 830000 635900000202, 830000 EXMPN52026122500000204"
	for file, want := range map[string]string{
		"axis-current.csv": three, "icici-particulars.csv": three, "icici-vpa-first.csv": three,
		"axis-under-one-rupee.csv": three + ", -90",
		"hdfc.xls":                 three + ", -2010 635900000199",
		"sbi-details.csv":          three + ", -2000 635900000199",
		"kotak-two-columns.csv":    "830000 635900000201|635911111111",
	} {
		_, lines := summary(t, sample(t, file))
		if got := strings.ReplaceAll(strings.Join(lines, ", "), "2026-12-25 ", ""); got != want {
			t.Errorf("%s: got %s", file, got)
		}
	}
	if _, err := Parse(sample(t, "axis-swapped-payment-out.csv")); err == nil || !strings.Contains(err.Error(), "the balance falls with each credit") {
		t.Errorf("swapped columns: got %v", err)
	}
}

// Each row is written as its day of November and the cells after its narration.
func TestDirectionAndBalance(t *testing.T) {
	const both, lone = "Debit,Credit,Balance", "Amount,Balance"
	for _, c := range []struct{ name, header, rows, want string }{
		{"newest first", both, "5,30,,170 4,,100,200 3,,100,100", "-30 100 100"},
		{"days and their rows in opposite orders", both, "4,,1,108 4,,2,110 3,,100,100 3,,7,107", "1 2 100 7"},
		{"deposits first", "Deposits (CR),Withdrawals (DR),Running Balance", "3,100,,100 4,,30,70", "100 -30"},
		{"an overdraft", both, "3,100,,100Dr 4,,30,-70 5,,100,30CR", "-100 30 100"},
		{"a side for each", "Amount,Dr / Cr,Balance,Dr / Cr", "3,100,DR,100,DR 4,130,CR,30,CR", "-100 130"},
		{"the side last", "Amount,Balance,Type", "3,100,100,Credit 4,30,70,Debit", "100 -30"},
		{"the side first", "Mode Type,D/C,Txn Amount (Rs.),Avl Bal", "3,UPI,C,100,100 4,ATM,D,30,70", "100 -30"},
		{"marked amounts", lone, "3,100(Cr),100(Cr) 4,30(Dr),70(Cr)", "100 -30"},
		{"signed amounts", lone, "3,100,100 4,-30,70 5,(20),50", "100 -30 -20"},
		{"a balance for each day", both, "3,,5,5 4,,100, 4,30,,75", "5 100 -30"},
		{"a float's noise", both, "3,,100,100.0000000001 4,30,,69.99999999999", "100 -30"},
		{"no balance", "Debit,Credit", "3,,100 4,30,", "100 -30"},
		{"unmarked amounts", lone, "3,100,900 4,30,930", "line 2, column C (Amount) is not marked"},
		{"a lost mark", "Amount,Dr/Cr", "3,100,CR 4,30,DR 5,20,", "line 4, column C (Amount) is not marked"},
		{"a lost row", both, "3,,100,100 4,,1,101 6,,1,150", "line 4, column E (Balance) should be ₹102.00"},
		{"swapped, with equal amounts", both, "3,,100,900 4,,100,800", "the balance falls with each credit"},
		{"swapped, after an opening balance", both, "B/F,,,1000 3,,100,900", "the balance falls with each credit"},
		{"cut short", both, "3,,100,100 4,,10", "line 3, column E (Balance) should be ₹110.00"},
	} {
		text := "Date,Remarks," + c.header
		for row := range strings.FieldsSeq(c.rows) {
			text += "\n" + strings.Replace(strings.Replace(row, ",", "/11/2031,note,", 1), "B/F/11/2031,note", ",B/F", 1)
		}
		s, err := Parse([]byte(text))
		var rupees []string
		for _, each := range s.Transactions {
			rupees = append(rupees, map[bool]string{true: "-"}[each.Debit]+strings.TrimSuffix(each.Paisa.String(), "00"))
		}
		if got := strings.Join(rupees, " "); got != c.want && (err == nil || !strings.HasPrefix(err.Error(), c.want)) {
			t.Errorf("%s: got %q, %v", c.name, got, err)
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
		"headings on two lines":  with("Withdrawal Amt.", "\"Withdrawal\nAmt.\"", "Deposit Amt.", "\"Deposit\nAmt.\""),
		"a month's name":         with("03/11/31", "03-NOV-31"),
		"a time of day":          with("03/11/31", "3.11.2031 11:59 PM"),
		"a rupee sign and side":  with(",,8350.50", `,-,"₹ 8,350.5 Cr"`),
		"scientific notation":    with("0000012345678901", "1.23457E+10"),
		"that, saved again":      with("0000012345678901", "12345700000"),
		"no zeros":               with("0000012345678901", "12345678901"),
		"the value date beside":  with("03/11/31,U", "03Nov2031 (04Nov2031),U"),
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
		{"A BUYER,Savings\nPosted,Details,Sum\n" + row, `line 2 has the columns "Posted", "Details", "Sum"`},
		{row + "A BUYER,wrapped,note,here\n", "no line names the columns"},
		{"", "no line names the columns"},
		{hdfcHeader + strings.Repeat(",", maxLine+1), "line 2 is too long"},
		{"%PDF-1.7", "is a PDF"},
		{"\xd0\xcf\x11\xe0", "the .xls workbook is damaged"},
		{"\n<html><table>", "is HTML"},
		{"PK\x03\x04", "not an .xlsx workbook"},
	} {
		_, err := Parse([]byte(c.text))
		if err == nil || !strings.Contains(err.Error(), c.want) || strings.Contains(err.Error(), "BUYER") || strings.Contains(err.Error(), "@") {
			t.Errorf("got %v, want %q, for\n%s", err, c.want, c.text)
		}
	}
}

func TestPossibleReferences(t *testing.T) {
	const genuine, forged = "512345678901", "499999999999"
	fill := strings.NewReplacer("GENUINE", genuine, "FORGED", forged).Replace
	for _, c := range []struct{ narration, column, want string }{
		{"UPI-A BUYER-FORGED@b-EXMP0000001-GENUINE-PAY 25/12/2026 14:32", "0000GENUINE", "GENUINE"},
		{"UPI-A BUYER-a-FORGED-1@b-EXMP0000001-GENUINE-x", "5.12346E+11", "GENUINE"},
		{"UPI/FORGED@b/note/Bank/GENUINE/EXM0a1b2c3d4e5f", "512346000000", "GENUINE"},
		{"IMPS-GENUINE-BUYER-XXXXXX123456-a@b FORGED", "", "FORGED GENUINE"},
		{"UPI/P2A/GENUINE/FORGED", "", "FORGED GENUINE"},
		{"UPI/A BUYER/GENUINE/UPI", "UPI-FORGED", "FORGED GENUINE"},
		{"UPI/CR/512345\n 678901/A/FOR\n GED 0090000000001 AT", "TRANSFER FROM 0490000000001", "GENUINE"},
		{"UPI/CR/GENUINE/FORGED\n @b", "", "GENUINE"},
		{"ORDER 25\nGENUINE", "", "GENUINE"},
		{"INB IMPSGENUINE/9000000001", "0000000000123456", "GENUINE"},
		{"NEFT/EXMPN520311103\n00001234/A", "", "EXMPN52031110300001234"},
		{"UPIRET-20311103-GENUINE", "", "GENUINE"},
		{"neft*exmp0000001*exmpn31324000004*a buyer", "", "EXMPN31324000004"},
		{"NEFT CR-EXMP0000001-A-B-N313240000000004", "N313240000000004", "N313240000000004"},
		{"UPI/P2A/GENUINE0/A BUYER", "", ""},
	} {
		e := entry{narrations: []string{fill(c.narration)}, references: []string{fill(c.column)}}
		if got := strings.Join(e.possibleReferences(), " "); got != fill(c.want) {
			t.Errorf("%+v: got %q", c, got)
		}
	}
}

// The workbook has a hidden sheet, date cells, each way to store a number, and more text than one record holds.
func TestALongXLS(t *testing.T) {
	_, lines := summary(t, sample(t, "long.xls"))
	for i, line := range lines {
		if want := fmt.Sprint("2031-11-03 ", []int{830010, -50000, 123456789012, -90}[i%4], 512345000001+i); line != want {
			t.Fatalf("got %q, want %q", line, want)
		}
	}
	if len(lines) != 320 {
		t.Errorf("got %d rows", len(lines))
	}
}

func TestADamagedWorkbookIsRefusedOrLosesNothing(t *testing.T) {
	for name, whole := range map[string][]byte{"xls": sample(t, "hdfc.xls"), "xlsx": asWorkbook(t, string(sample(t, "hdfc.csv")), ',')} {
		_, want := summary(t, whole)
		for length := 4; length < len(whole); length += 61 {
			if s, err := Parse(whole[:length]); err == nil && len(s.Transactions) != len(want) {
				t.Errorf("%s cut at %d: got %d transactions", name, length, len(s.Transactions))
			}
		}
	}
}

func TestPastTheLimit(t *testing.T) {
	book := excelize.NewFile()
	for i := range 2000 {
		if err := book.SetCellStr("Sheet1", "A"+strconv.Itoa(i+1), strings.Repeat("x", 30_000)); err != nil {
			t.Fatal(err)
		}
	}
	saved, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	for name, data := range map[string][]byte{
		"a large file": make([]byte, maxSize+1), "many lines": []byte(strings.Repeat("x\n", maxLines+1)),
		"a small workbook of one text repeated": saved.Bytes(),
	} {
		if _, err := Parse(data); !errors.Is(err, errTooLarge) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, name := range []string{"hdfc.xls", "sbi-details.csv", "axis-current.csv", "kotak-two-columns.csv"} {
		f.Add(sample(f, name))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		s, _ := Parse(data)
		for _, each := range s.Transactions {
			if each.Paisa.Sign() <= 0 {
				t.Errorf("line %d has %s paisa", each.Line, each.Paisa)
			}
		}
	})
}
