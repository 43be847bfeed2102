package bulk

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
)

// numberPart is what a comma cuts off a number such as 13,500 or 1,35.
var numberPart = regexp.MustCompile(`^\d{2,3}$`)

func readCSV(text string, rows *collector) error {
	if field.Trim(text) == "" {
		return errors.New("the file is empty: write a header and one attestation a line")
	}
	lines := strings.Split(text, "\n")
	h, found := findHeader(lines)
	if !found {
		return fmt.Errorf("the file has no header: start it with the line %s (only the first two are required)", strings.Join(columnNames, ","))
	}
	h.checkTitle(lines[:h.line-1], rows)
	if !h.check(rows) {
		return nil
	}
	reader := newCSVReader(strings.Join(lines[h.line:], "\n"), h.delimiter)
	for {
		cells, err := reader.Read()
		if syntax, ok := errors.AsType[*csv.ParseError](err); ok {
			rows.fail(h.line+syntax.StartLine, h.nameOf(len(cells)),
				`has a stray or unclosed quotation mark: put the whole cell in quotes, and double ("") any inside it`)
			continue
		}
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		line, _ := reader.FieldPos(0)
		h.readRow(h.line+line, cells, rows)
	}
}

// checkTitle refuses to skip an attestation as if it were part of the title.
// Sorting a sheet together with its header puts rows there.
func (h header) checkTitle(title []string, rows *collector) {
	for i, line := range title {
		record := h.byName(splitLine(line, h.delimiter))
		if _, err := ocx.ParseSubject(record["subject"]); err == nil && record["type"] != "" {
			rows.fail(i+1, "", "is an attestation above the header: move the header, now on line %d, to the top", h.line)
		}
	}
}

func (h header) byName(cells []string) map[string]string {
	record := map[string]string{}
	for i, cell := range cells[:min(len(cells), len(h.columns))] {
		if h.columns[i] != "" {
			record[h.columns[i]] = field.Trim(cell)
		}
	}
	return record
}

func (h header) nameOf(index int) string {
	if index < len(h.columns) && h.columns[index] != "" {
		return h.columns[index]
	}
	return columnLetters(index)
}

func (h header) readRow(line int, cells []string, rows *collector) {
	// Joined exports repeat their header.
	if !slices.ContainsFunc(cells, isFilled) || slices.Equal(columnsOf(cells), h.columns) {
		return
	}
	if number, split := h.splitNumber(cells); split {
		rows.fail(line, "data", "is %s, which its comma splits over two cells: write a whole number with no separator", number)
		return
	}
	for i, cell := range cells {
		if isFilled(cell) && (i >= len(h.cells) || !isFilled(h.cells[i])) {
			rows.fail(line, columnLetters(i), "has a value but no heading: remove it, or put quotes around the cell that holds a %q", h.delimiter)
			return
		}
	}
	if rest := h.columns[min(len(cells), len(h.columns)):]; strings.Join(rest, "") != "" {
		rows.warn(line, "", "has fewer cells than the header: the last columns are read as empty")
	}
	rows.add(line, field.FromText(h.byName(cells)))
}

// splitNumber finds a number that was written with a comma and no quotes. Its
// first part alone would pass for the value.
func (h header) splitNumber(cells []string) (string, bool) {
	i := slices.Index(h.columns, "data")
	if h.delimiter != ',' || i < 0 || i+1 >= len(cells) || !numberPart.MatchString(cells[i+1]) {
		return "", false
	}
	if _, err := field.ParseUint(cells[i], 999); err != nil {
		return "", false
	}
	return cells[i] + "," + cells[i+1], true
}

func isFilled(cell string) bool { return field.Trim(cell) != "" }
