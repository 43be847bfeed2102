package sheet

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"regexp"

	"github.com/xuri/excelize/v2"
)

const (
	// maxWorkbook bounds a workbook's unpacked size, and the text of a sheet's
	// cells, which may share one string. It holds some 300,000 rows.
	maxWorkbook = 128 << 20

	// Built-in number formats: the short date, and an id that stands for none.
	shortDateFormat, noFormat = 14, -1
)

var (
	// ErrTooLarge refuses a workbook that would fill the memory.
	ErrTooLarge = errors.New("the workbook is too large to unpack: split it, or save the sheet as CSV")

	formatLiterals = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].`)
	formatOfDate   = regexp.MustCompile(`(?i)[dy]`)
)

// IsWorkbook knows the first bytes of .xlsx and .ods, which are zip files, and of .xls.
func IsWorkbook(data []byte) bool {
	return bytes.HasPrefix(data, []byte("PK\x03\x04")) || IsXLS(data)
}

func unreadable(cause error) error {
	return fmt.Errorf("the file is not an .xlsx workbook that can be read (%w): save the sheet as CSV, or as .xlsx with no password", cause)
}

// Workbook is an open .xlsx file. Its date cells read as "2031-11-03 00:00:00".
type Workbook struct {
	file    *excelize.File
	archive *zip.Reader
}

// Open checks a workbook's size and opens it. The caller must close it.
func Open(data []byte) (*Workbook, error) { return OpenWithin(data, maxWorkbook) }

// OpenWithin is [Open] with a lower limit on the unpacked size.
func OpenWithin(data []byte, limit uint64) (*Workbook, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, unreadable(err)
	}
	if tooLarge(archive, limit) {
		return nil, ErrTooLarge
	}
	file, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{ShortDatePattern: "yyyy-mm-dd hh:mm:ss"})
	if err != nil {
		if file != nil {
			defer file.Close()
		}
		return nil, unreadable(err)
	}
	dropFormats(file)
	return &Workbook{file, archive}, nil
}

// Close removes the temporary files that a large workbook needs.
func (b *Workbook) Close() error { return b.file.Close() }

// dropFormats makes each cell read as its value, not as it is shown: a format
// can round a number, or hide a date's century.
func dropFormats(book *excelize.File) {
	styles := book.Styles
	if styles.CellXfs == nil {
		return
	}
	isDate := builtInDateFormats()
	if styles.NumFmts != nil {
		for _, custom := range styles.NumFmts.NumFmt {
			isDate[custom.NumFmtID] = isDateFormat(custom.FormatCode)
		}
		styles.NumFmts = nil
	}
	for i, style := range styles.CellXfs.Xf {
		format := noFormat
		if style.NumFmtID != nil && isDate[*style.NumFmtID] {
			format = shortDateFormat
		}
		styles.CellXfs.Xf[i].NumFmtID = &format
	}
}

func builtInDateFormats() map[int]bool {
	isDate := map[int]bool{}
	for _, ids := range [][2]int{{14, 17}, {22, 22}, {27, 31}, {34, 36}, {50, 58}} {
		for id := ids[0]; id <= ids[1]; id++ {
			isDate[id] = true
		}
	}
	return isDate
}

func isDateFormat(code string) bool {
	return formatOfDate.MatchString(formatLiterals.ReplaceAllString(code, ""))
}

// Sheet is one sheet of a workbook.
type Sheet struct {
	Name       string
	relationID string
	book       *Workbook
}

// Sheets returns those that are not hidden.
func (b *Workbook) Sheets() (sheets []Sheet) {
	for _, entry := range b.file.WorkBook.Sheets.Sheet {
		if visible, _ := b.file.GetSheetVisible(entry.Name); visible {
			sheets = append(sheets, Sheet{entry.Name, entry.ID, b})
		}
	}
	return sheets
}

// EachRow streams a sheet's rows to visit, until that returns false.
func (s Sheet) EachRow(visit func(line int, cells []string, hidden bool) bool) error {
	rows, err := s.book.file.Rows(s.Name)
	if err != nil {
		return unreadable(err)
	}
	defer rows.Close()
	for line, size := 1, 0; rows.Next(); line++ {
		cells, err := rows.Columns()
		if err != nil {
			return unreadable(err)
		}
		for _, cell := range cells {
			size += len(cell) + 1
		}
		if size > maxWorkbook {
			return ErrTooLarge
		}
		if !visit(line, cells, rows.GetRowOpts().Hidden) {
			break
		}
	}
	return rows.Error()
}
