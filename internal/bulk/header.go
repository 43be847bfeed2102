package bulk

import (
	"encoding/csv"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

var (
	columnNames     = []string{"subject", "type", "data", "dataHash", "uri", "expiresAt"}
	requiredColumns = columnNames[:2]

	// Excel's way to name the delimiter, on the first line.
	sepLine = regexp.MustCompile(`(?i)^"?sep=([^"\w\x00])`)
)

// header is the line that names the columns.
type header struct {
	line      int
	delimiter rune
	cells     []string
	columns   []string // each cell's column name, or "" if it has none
}

// findHeader returns the first line that names the required columns, whatever
// is above it. Failing that it returns the line that names the most, so that
// the fault can say what is missing.
func findHeader(lines []string) (best header, found bool) {
	delimiters := []rune{',', ';', '\t', '|'}
	if sep := sepLine.FindStringSubmatch(lines[0]); sep != nil {
		delimiters = append([]rune(sep[1]), delimiters...)
	}
	for i, line := range lines {
		for _, delimiter := range delimiters {
			h := header{line: i + 1, delimiter: delimiter, cells: splitLine(line, delimiter)}
			h.columns = columnsOf(h.cells)
			if len(h.missing()) == 0 {
				return h, true
			}
			if h.named() > best.named() {
				best = h
			}
		}
	}
	return best, best.named() > 0
}

func newCSVReader(text string, delimiter rune) *csv.Reader {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma = delimiter
	reader.FieldsPerRecord = -1
	reader.TrimLeadingSpace = !unicode.IsSpace(delimiter) // or it would swallow empty cells
	return reader
}

// splitLine returns the cells of a line that may not be CSV at all.
func splitLine(line string, delimiter rune) []string {
	reader := newCSVReader(line, delimiter)
	reader.LazyQuotes = true
	cells, _ := reader.Read() // a line that cannot be split has no cells
	return cells
}

func columnsOf(cells []string) []string {
	columns := make([]string, len(cells))
	for i, cell := range cells {
		heading := lettersAndDigits(cell)
		if j := slices.IndexFunc(columnNames, func(name string) bool { return strings.EqualFold(name, heading) }); j >= 0 {
			columns[i] = columnNames[j]
		}
	}
	return columns
}

func lettersAndDigits(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return -1
	}, text)
}

func (h header) named() int {
	count := 0
	for _, column := range h.columns {
		if column != "" {
			count++
		}
	}
	return count
}

func (h header) missing() []string {
	return slices.DeleteFunc(slices.Clone(requiredColumns), func(name string) bool { return slices.Contains(h.columns, name) })
}

// check reports the header's faults, and whether rows can be read in spite of
// them. An unknown column is a fault, since it may be a misspelt expiry.
func (h header) check(rows *collector) (usable bool) {
	usable = true
	for i, column := range h.columns {
		switch heading := field.Trim(h.cells[i]); {
		case column == "" && heading != "":
			advice := "remove it, or rename it to one of " + strings.Join(columnNames, ", ")
			if nearest, isSlip := field.Nearest(lettersAndDigits(heading), columnNames); isSlip {
				advice = "rename it (the nearest is " + nearest + ") or remove it"
			}
			rows.fail(h.line, columnLetters(i), "is headed %s, which is not a known column: %s", field.Quote(heading), advice)
		case column != "" && slices.Index(h.columns, column) < i:
			rows.fail(h.line, columnLetters(i), "is a second %s column: keep one", column)
			usable = false
		}
	}
	for _, name := range h.missing() {
		rows.fail(h.line, name, "is missing from the header: add it")
		usable = false
	}
	return usable
}

// columnLetters names a column by its place, as a spreadsheet does: A, B, … AA.
func columnLetters(index int) string {
	const alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	letter := string(alphabet[index%len(alphabet)])
	if index < len(alphabet) {
		return letter
	}
	return columnLetters(index/len(alphabet)-1) + letter
}
