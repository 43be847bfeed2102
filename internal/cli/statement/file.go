package statement

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/encoding/charmap"

	"github.com/sigrelay/sigrelay/internal/base/textfile"
	"github.com/sigrelay/sigrelay/internal/cli/sheet"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

const (
	// maxSize bounds a file and the text of a workbook's cells, and holds some 200,000
	// transactions. maxUnpacked bounds the XML of an .xlsx workbook.
	maxSize, maxUnpacked = 32 << 20, 64 << 20
	maxLines, maxLine    = 500_000, 64 << 10
)

var (
	errTooLarge = fmt.Errorf("the statement is too large: the limit is %d MiB and %d lines, so download a shorter period", maxSize>>20, maxLines)

	markup = regexp.MustCompile(`(?i)^\s*(<[!?a-z]|MIME-Version:)`)
	// textGuard is how a CSV file keeps a spreadsheet from taking a cell for a number.
	textGuard = regexp.MustCompile(`^="(.*)"$|^'(.*)$`)
)

type row struct {
	line  int
	cells []string
}

func newRow(line int, cells []string) row {
	for i, cell := range cells {
		if cells[i] = field.Trim(cell); strings.IndexAny(cells[i], "='") == 0 {
			cells[i] = field.Trim(textGuard.ReplaceAllString(cells[i], "$1$2"))
		}
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return row{line, cells}
}

func findTable(data []byte) (table, error) {
	switch {
	case len(data) > maxSize:
		return table{}, errTooLarge
	case bytes.HasPrefix(data, []byte("%PDF")):
		return table{}, errors.New("the file is a PDF: download the statement as CSV or Excel instead")
	case sheet.IsWorkbook(data):
		return findInWorkbook(data)
	}
	text, err := textfile.Decode(data)
	if err != nil && !bytes.ContainsRune(data, 0) {
		// A wrong guess at the code page is harmless, since only ASCII is used.
		if data, err = charmap.Windows1252.NewDecoder().Bytes(data); err == nil {
			text, err = textfile.Decode(data)
		}
	}
	switch {
	case err != nil:
		return table{}, err
	case markup.MatchString(text):
		return table{}, errors.New("the file is HTML or XML, whatever its name: open it in a spreadsheet, and save it as CSV or .xlsx")
	}
	return findInText(text)
}

func findInText(text string) (table, error) {
	if strings.Count(text, "\n") > maxLines {
		return table{}, errTooLarge
	}
	lines := strings.Split(text, "\n")
	if i := slices.IndexFunc(lines, func(line string) bool { return len(line) > maxLine }); i >= 0 {
		return table{}, fmt.Errorf("line %d is too long for a statement's row: download the statement again", i+1)
	}
	var tried [][]row
	for _, delimiter := range sheet.Delimiters(lines[0]) {
		var top []row
		for i := range min(len(lines), maxTitle) {
			top = append(top, newRow(i+1, sheet.SplitLine(strings.Join(lines[i:endOfRow(lines, i)], "\n"), delimiter)))
		}
		if t, found := findHeader(top); found {
			var err error
			t.body, err = readCSV(lines, endOfRow(lines, t.header.line-1), delimiter)
			t.delimited = true
			return t, err
		}
		tried = append(tried, top)
	}
	return table{}, unknownLayout(tried)
}

// endOfRow returns the index of the line after a row. A heading in quotes may run over a few lines.
func endOfRow(lines []string, start int) int {
	const longestRow = 12
	quotes := 0
	for i, line := range lines[start:min(len(lines), start+longestRow)] {
		if quotes += strings.Count(line, `"`); quotes%2 == 0 {
			return start + i + 1
		}
	}
	return start + 1
}

// readCSV returns the rows below the line of the header.
func readCSV(lines []string, header int, delimiter rune) (rows []row, _ error) {
	reader := sheet.NewCSVReader(strings.Join(lines[header:], "\n"), delimiter)
	for {
		cells, err := reader.Read()
		syntax, malformed := errors.AsType[*csv.ParseError](err)
		switch {
		case errors.Is(err, io.EOF):
			return rows, nil
		case malformed && errors.Is(err, csv.ErrBareQuote) && syntax.StartLine == syntax.Line:
			// Banks do not escape the quotation marks in a payer's note.
			line := header + syntax.Line
			rows = append(rows, newRow(line, sheet.SplitLine(lines[line-1], delimiter)))
		case malformed:
			return nil, fmt.Errorf("line %d, column %s has a stray or unclosed quotation mark: remove it", header+syntax.StartLine, sheet.ColumnLetters(len(cells)))
		case err != nil:
			return nil, err
		default:
			line, _ := reader.FieldPos(0)
			rows = append(rows, newRow(header+line, cells))
		}
	}
}

// findInWorkbook takes a panic, which the libraries under it can raise on a damaged file, for a refusal.
func findInWorkbook(data []byte) (_ table, err error) {
	defer func() {
		if recover() != nil {
			err = errors.New("the workbook is damaged: download it again, or save it as CSV")
		}
	}()
	if sheet.IsXLS(data) {
		return findInXLS(data)
	}
	return findInXLSX(data)
}

func findInXLS(data []byte) (table, error) {
	sheets, err := sheet.ReadXLS(data)
	if err != nil {
		return table{}, err
	}
	var book workbookRows
	for _, rows := range sheets {
		book.startSheet()
		for i, cells := range rows {
			if added := book.add(i+1, cells); !added {
				return table{}, errTooLarge
			}
		}
	}
	return book.onlyTable()
}

func findInXLSX(data []byte) (table, error) {
	file, err := sheet.OpenWithin(data, maxUnpacked)
	if err != nil {
		return table{}, err
	}
	defer file.Close()
	var book workbookRows
	for _, s := range file.Sheets() {
		book.startSheet()
		if err := s.EachRow(func(line int, cells []string, _ bool) bool { return book.add(line, cells) }); err != nil {
			return table{}, err
		}
		if book.size > maxSize {
			return table{}, errTooLarge
		}
		// Only this pass tells a damaged sheet from a short one.
		if err := s.EachCell(func(sheet.Cell) {}); err != nil {
			return table{}, err
		}
	}
	return book.onlyTable()
}

// workbookRows gathers the rows of each sheet. A small workbook can stand for any amount of text, so it counts that.
type workbookRows struct {
	sheets [][]row
	size   int
}

func (b *workbookRows) startSheet() { b.sheets = append(b.sheets, nil) }

// add reports whether the row fits.
func (b *workbookRows) add(line int, cells []string) bool {
	const perCell = 8
	b.size++
	for _, cell := range cells {
		b.size += max(len(cell), perCell)
	}
	if last := len(b.sheets) - 1; len(cells) > 0 {
		b.sheets[last] = append(b.sheets[last], newRow(line, slices.Clone(cells)))
	}
	return b.size <= maxSize
}

func (b *workbookRows) onlyTable() (table, error) {
	var tables []table
	for _, rows := range b.sheets {
		if t, found := findHeader(rows); found {
			tables = append(tables, t)
		}
	}
	switch len(tables) {
	case 0:
		return table{}, unknownLayout(b.sheets)
	case 1:
		return tables[0], nil
	}
	return table{}, fmt.Errorf("%d sheets have a statement: hide or remove all but one", len(tables))
}
