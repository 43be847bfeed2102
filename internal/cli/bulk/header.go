package bulk

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/sigrelay/sigrelay/internal/cli/sheet"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

var (
	columnNames     = []string{"subject", "type", "data", "dataHash", "uri", "expiresAt"}
	requiredColumns = columnNames[:2]

	// otherNames finds what people call the optional fields. Ignoring such a column would lose its values.
	otherNames = map[string]*regexp.Regexp{
		"data":      regexp.MustCompile(`(?i)^data|^amount$|value|dscr|^noi($|usd)`),
		"dataHash":  regexp.MustCompile(`(?i)hash$|digest|checksum|sha256`),
		"uri":       regexp.MustCompile(`(?i)^ur[il]|ur[il]$|link$`),
		"expiresAt": regexp.MustCompile(`(?i)expir|^exp($|date)|until|valid(to|till|thr|ity|for)|enddate|^ttl`),
	}

	errNoHeader = fmt.Errorf("the file has no header: start it with the line %s (only the first two are required)", strings.Join(columnNames, ","))
)

// header is the line that names the columns.
type header struct {
	line      int
	delimiter rune // zero in a workbook
	cells     []string
	columns   []string // each cell's column name, or "" if it has none
}

// findHeader returns the first line that names the required columns, whatever
// is above it. Failing that it returns the line that names the most, so that
// the fault can say what is missing.
func findHeader(lines []string) (best header, found bool) {
	delimiters := sheet.Delimiters(lines[0])
	for i, line := range lines {
		for _, delimiter := range delimiters {
			h := header{line: i + 1, delimiter: delimiter, cells: sheet.SplitLine(line, delimiter)}
			h.columns = columnsOf(h.cells)
			if h.complete() {
				return h, true
			}
			if h.named() > best.named() {
				best = h
			}
		}
	}
	return best, best.named() > 0
}

func columnsOf(cells []string) []string {
	columns := make([]string, len(cells))
	for i, cell := range cells {
		heading := field.BareName(cell)
		if j := slices.IndexFunc(columnNames, func(name string) bool { return strings.EqualFold(name, heading) }); j >= 0 {
			columns[i] = columnNames[j]
		}
	}
	return columns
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
	return sheet.ColumnLetters(index)
}

func (h header) has(column string) bool { return slices.Contains(h.columns, column) }

// isExtra reports whether a column has a heading that is none of ours.
func (h header) isExtra(index int) bool {
	return index < len(h.cells) && h.columns[index] == "" && isFilled(h.cells[index])
}

func (h header) complete() bool { return len(h.missing()) == 0 }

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
	return slices.DeleteFunc(slices.Clone(requiredColumns), h.has)
}

// resembles returns the field that an unknown heading may be meant as, if any.
func (h header) resembles(heading string) (string, bool) {
	heading = field.BareName(heading)
	if nearest, isSlip := field.Nearest(heading, columnNames); isSlip {
		return nearest, true
	}
	for _, name := range columnNames {
		if words := otherNames[name]; words != nil && !h.has(name) && words.MatchString(heading) {
			return name, true
		}
	}
	return "", false
}
