package bulk

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/sigrelay/sigrelay/internal/cli/sheet"
)

const firstSheet = "Sheet1"

var (
	headings = []any{"subject", "type", "data", "expiresAt"}
	april3   = time.Date(2031, 4, 3, 0, 0, 0, 0, time.UTC)
)

// book is a workbook in the making.
type book struct {
	*excelize.File
	t *testing.T
}

func newBook(t *testing.T) book { return book{excelize.NewFile(), t} }

func (b book) check(err error) book {
	b.t.Helper()
	if err != nil {
		b.t.Fatal(err)
	}
	return b
}

func (b book) sheet(name string, rows ...[]any) book {
	_, err := b.NewSheet(name)
	for i, row := range rows {
		b.check(b.SetSheetRow(name, fmt.Sprint("A", i+1), &row))
	}
	return b.check(err)
}

func (b book) format(cell, code string) book {
	style, err := b.NewStyle(&excelize.Style{CustomNumFmt: &code})
	return b.check(errors.Join(err, b.SetCellStyle(firstSheet, cell, cell, style)))
}

func (b book) bytes() []byte {
	saved, err := b.WriteToBuffer()
	b.check(err)
	return saved.Bytes()
}

// edited returns the workbook with one of its parts changed.
func (b book) edited(name string, edit func(string) string) []byte {
	var saved bytes.Buffer
	data, out := b.bytes(), zip.NewWriter(&saved)
	in, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	b.check(err)
	for _, part := range in.File {
		text, err := fs.ReadFile(in, part.Name)
		if b.check(err); part.Name == name {
			text = []byte(edit(string(text)))
		}
		w, err := out.Create(part.Name)
		b.check(err)
		_, err = w.Write(text)
		b.check(err)
	}
	b.check(out.Close())
	return saved.Bytes()
}

func TestAWorkbookReadsAsItsValuesHoweverTheyAreShown(t *testing.T) {
	want := keys(t, "subject,type,data,expiresAt\n$W,A,13500,2031-04-03\n$W,B,999999999999999,2131-04-03\n$W,C,123456789012345678901,1932940801\n$W,D,13500,\n")
	for _, date1904 := range []bool{false, true} {
		b := newBook(t)
		b.check(b.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &date1904}))
		b.sheet("Notes", []any{"Ask about the type"}).sheet("Old", headings, []any{wallet, "E"}).sheet(firstSheet,
			[]any{"Second quarter"}, nil, headings,
			[]any{wallet, "A", 13500, april3},
			[]any{wallet, "B", 999_999_999_999_999, april3.AddDate(100, 0, 0)}, nil,
			[]any{wallet, "C", "123456789012345678901", 1932940801},
			[]any{wallet, "D", 13500.000000000002})
		b.format("C4", `[Red]#,##0.00, "day"`).format("C5", "0.0E+00").format("D5", "dd/mm/yy")
		b.check(b.SetSheetVisible("Old", false)).check(b.SetRowVisible(firstSheet, 7, false))

		file, err := Parse(b.bytes())
		if err != nil || !slices.EqualFunc(file.Rows, want, func(row Row, key string) bool { return row.Key == key }) || !mentions(file.Warnings, "line 7 is hidden") {
			t.Errorf("with 1904 %t, got %+v, %v", date1904, file, err)
		}
	}
}

func TestAWorkbookLosesNothingSilently(t *testing.T) {
	with := func(data, expiry any) book {
		return newBook(t).sheet(firstSheet, headings, []any{wallet, "A", data, expiry}, []any{wallet, "B"})
	}
	formula, merged, textDate := with(1, nil), with(1, april3), with(1, april3)
	formula.check(formula.SetCellFormula(firstSheet, "D2", "TODAY()+365"))
	merged.check(merged.MergeCell(firstSheet, "D2", "D3"))
	textDate.check(textDate.SetCellStr(firstSheet, "D3", "25/11/2031"))
	const part = "xl/worksheets/sheet1.xml"
	for want, data := range map[string][]byte{
		"line 2, column data is a number of over 15 digits": with(1234567890123450000, nil).bytes(),
		`line 2, column data is "1.35"`:                     with(1.35, nil).format("C2", "0").bytes(),
		`line 2, column data is "FALSE"`:                    with(false, nil).bytes(),
		`line 2, column data is "2031-04-03`:                with(april3, nil).bytes(),
		"a spreadsheet's day number":                        with(1, 47941).bytes(),
		"has no time zone":                                  with(1, april3.Add(time.Hour)).bytes(),
		"line 2, column expiresAt is":                       with(1, 1932940801).format("D2", "yyyy-mm-dd").bytes(),
		"is a formula with no result":                       formula.bytes(),
		"is merged":                                         merged.bytes(),
		"may have swapped day and month":                    textDate.bytes(),
		`"Sheet1" and "More" both`:                          with(1, nil).sheet("More", headings).bytes(),
		"has no header":                                     newBook(t).bytes(),
		"that can be read":                                  with(1, nil).edited(part, func(text string) string { return strings.Split(text, `<row r="3"`)[0] }),
		"too large":                                         with(1, nil).edited("xl/styles.xml", func(text string) string { return text + strings.Repeat(" ", 16<<20) }),
	} {
		if file, err := Parse(data); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %+v, %v; want an error with %q", file, err, want)
		}
	}
}

func TestASmallWorkbookCannotStandForEndlessText(t *testing.T) {
	if testing.Short() {
		t.Skip("-short reads no large file")
	}
	b := newBook(t).sheet(firstSheet, []any{"subject", "type", "uri"}, []any{wallet, "A", strings.Repeat("x", 32_000)})
	data := b.edited("xl/worksheets/sheet1.xml", func(text string) string {
		return strings.Replace(text, "</sheetData>", strings.Repeat(`<row><c/><c/><c t="s"><v>5</v></c></row>`, 5000)+"</sheetData>", 1)
	})
	if _, err := Parse(data); !errors.Is(err, sheet.ErrTooLarge) {
		t.Errorf("got %.200v", err)
	}
}
