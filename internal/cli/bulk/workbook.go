package bulk

import (
	"fmt"

	"github.com/sigrelay/sigrelay/internal/cli/sheet"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

// maxTitle is how many rows may stand above a sheet's header.
const maxTitle = 100

// readWorkbook reads the one visible sheet that has a header.
func readWorkbook(data []byte, rows *collector) error {
	book, err := sheet.Open(data)
	if err != nil {
		return err
	}
	defer book.Close()
	s, err := findSheet(book)
	if err != nil {
		return err
	}
	t := newTable(s.header, s.title, rows)
	if t == nil {
		return nil
	}
	if err := s.EachCell(t.checkCell); err != nil {
		return err
	}
	err = s.EachRow(func(line int, cells []string, hidden bool) bool {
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

type headedSheet struct {
	sheet.Sheet
	header header
	title  [][]string
}

// findSheet is findHeader for a workbook. It does not choose between two sheets.
func findSheet(book *sheet.Workbook) (best headedSheet, err error) {
	for _, entry := range book.Sheets() {
		var title [][]string
		s := headedSheet{Sheet: entry}
		err := s.EachRow(func(line int, cells []string, _ bool) bool {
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
			return best, fmt.Errorf("the sheets %s and %s both have attestations: hide or remove all but one", field.Quote(best.Name), field.Quote(s.Name))
		case s.header.complete(), !best.header.complete() && s.header.named() > best.header.named():
			best = s
		}
	}
	if best.header.named() == 0 {
		return best, errNoHeader
	}
	return best, nil
}
