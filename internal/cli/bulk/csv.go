package bulk

import (
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/sigrelay/sigrelay/internal/cli/sheet"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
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
		return errNoHeader
	}
	var title [][]string
	for _, line := range lines[:h.line-1] {
		title = append(title, sheet.SplitLine(line, h.delimiter))
	}
	t := newTable(h, title, rows)
	if t == nil {
		return nil
	}
	reader := sheet.NewCSVReader(strings.Join(lines[h.line:], "\n"), h.delimiter)
	for {
		cells, err := reader.Read()
		if syntax, ok := errors.AsType[*csv.ParseError](err); ok {
			rows.fail(h.line+syntax.StartLine, h.nameOf(len(cells)),
				`has a stray or unclosed quotation mark: put the whole cell in quotes, and double ("") any inside it`)
			continue
		}
		if errors.Is(err, io.EOF) {
			t.read()
			return nil
		}
		if err != nil {
			return err
		}
		line, _ := reader.FieldPos(0)
		t.addLine(h.line+line, cells)
	}
}

func (t *table) addLine(line int, cells []string) {
	if t.skips(cells) {
		return
	}
	if number, split := t.splitNumber(cells); split {
		t.rows.fail(line, "data", "is %s, which its comma splits over two cells: write a whole number with no separator", number)
		return
	}
	if rest := t.columns[min(len(cells), len(t.columns)):]; strings.Join(rest, "") != "" {
		t.rows.warn(line, "", "has fewer cells than the header: the last columns are read as empty")
	}
	t.add(line, cells)
}

// splitNumber finds a number that was written with a comma and no quotes. Its
// first part alone would pass for the value.
func (h header) splitNumber(cells []string) (string, bool) {
	i := slices.Index(h.columns, "data")
	if h.delimiter != ',' || i < 0 || i+1 >= len(cells) || !numberPart.MatchString(cells[i+1]) {
		return "", false
	}
	// An extra column may hold numbers of its own.
	if _, err := field.ParseUint(cells[i], 999); err != nil || h.isExtra(i+1) && len(cells) <= len(h.cells) {
		return "", false
	}
	return cells[i] + "," + cells[i+1], true
}
