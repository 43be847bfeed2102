package bulk

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"regexp"

	"github.com/xuri/excelize/v2"

	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

const (
	// maxWorkbook bounds a workbook's unpacked size, and the text of a sheet's
	// cells, which may share one string. It holds some 300,000 rows.
	maxWorkbook = 128 << 20
	// maxTitle is how many rows may stand above a sheet's header.
	maxTitle = 100

	// Built-in number formats: the short date, and an id that stands for none.
	shortDateFormat, noFormat = 14, -1
)

var (
	errTooLarge = errors.New("the workbook is too large to unpack: split it, or save the sheet as CSV")

	formatLiterals = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].`)
	formatOfDate   = regexp.MustCompile(`(?i)[dy]`)
)

// isWorkbook knows the first bytes of .xlsx and .ods, which are zip files, and of .xls.
func isWorkbook(data []byte) bool {
	return bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0"))
}

func unreadable(cause error) error {
	return fmt.Errorf("the file is not an .xlsx workbook that can be read (%w): save the sheet as CSV, or as .xlsx with no password", cause)
}

// readWorkbook reads the one visible sheet that has a header.
func readWorkbook(data []byte, rows *collector) error {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return unreadable(err)
	}
	if tooLarge(archive) {
		return errTooLarge
	}
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{ShortDatePattern: "yyyy-mm-dd hh:mm:ss"})
	if book != nil {
		defer book.Close()
	}
	if err != nil {
		return unreadable(err)
	}
	dropFormats(book)
	s, err := findSheet(book)
	if err != nil {
		return err
	}
	t := newTable(s.header, s.title, rows)
	if t == nil {
		return nil
	}
	if err := t.checkCells(archive, s.relationID); err != nil {
		return unreadable(err)
	}
	err = eachRow(book, s.name, func(line int, cells []string, hidden bool) bool {
		if line > t.line && !t.skips(cells) {
			if t.add(line, cells); hidden {
				rows.warn(line, "", "is hidden or filtered out, and is read all the same")
			}
		}
		return true
	})
	if err == nil {
		t.checkConverted()
		t.read()
	}
	return err
}

// dropFormats makes each cell read as its value, not as it is shown: a format
// can round a number, or hide a date's century.
func dropFormats(book *excelize.File) {
	styles := book.Styles
	if styles.CellXfs == nil {
		return
	}
	isDate := map[int]bool{}
	for _, ids := range [][2]int{{14, 17}, {22, 22}, {27, 31}, {34, 36}, {50, 58}} {
		for id := ids[0]; id <= ids[1]; id++ {
			isDate[id] = true
		}
	}
	if styles.NumFmts != nil {
		for _, custom := range styles.NumFmts.NumFmt {
			isDate[custom.NumFmtID] = formatOfDate.MatchString(formatLiterals.ReplaceAllString(custom.FormatCode, ""))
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

type sheet struct {
	name, relationID string
	header           header
	title            [][]string
}

// findSheet is findHeader for a workbook. It does not choose between two sheets.
func findSheet(book *excelize.File) (best sheet, err error) {
	for _, entry := range book.WorkBook.Sheets.Sheet {
		if visible, _ := book.GetSheetVisible(entry.Name); !visible {
			continue
		}
		var title [][]string
		s := sheet{name: entry.Name, relationID: entry.ID}
		err := eachRow(book, s.name, func(line int, cells []string, _ bool) bool {
			if h := (header{line: line, cells: cells, columns: columnsOf(cells)}); h.complete() || h.named() > s.header.named() {
				s.header, s.title = h, title
			}
			title = append(title, cells)
			return !s.header.complete() && line <= maxTitle
		})
		switch {
		case err != nil:
			return best, err
		case s.header.complete() && best.header.complete():
			return best, fmt.Errorf("the sheets %s and %s both have attestations: hide or remove all but one", field.Quote(best.name), field.Quote(s.name))
		case s.header.complete(), !best.header.complete() && s.header.named() > best.header.named():
			best = s
		}
	}
	if best.header.named() == 0 {
		return best, errNoHeader
	}
	return best, nil
}

// eachRow streams a sheet's rows to visit, until that returns false.
func eachRow(book *excelize.File, name string, visit func(line int, cells []string, hidden bool) bool) error {
	rows, err := book.Rows(name)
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
			return errTooLarge
		}
		if !visit(line, cells, rows.GetRowOpts().Hidden) {
			break
		}
	}
	return rows.Error()
}
