// Package sheet reads rows of cells from CSV and from .xlsx and .xls workbooks, as
// spreadsheets save them. What the cells mean is left to its callers.
package sheet

import (
	"encoding/csv"
	"regexp"
	"strings"
	"unicode"
)

// Excel's way to name the delimiter, on the first line.
var sepLine = regexp.MustCompile(`(?i)^"?sep=([^"\w\x00])`)

// Delimiters returns those that a file with this first line may have, the likeliest first.
func Delimiters(firstLine string) []rune {
	delimiters := []rune{',', ';', '\t', '|'}
	if sep := sepLine.FindStringSubmatch(firstLine); sep != nil {
		return append([]rune(sep[1]), delimiters...)
	}
	return delimiters
}

// NewCSVReader returns a reader of rows that may differ in length.
func NewCSVReader(text string, delimiter rune) *csv.Reader {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma = delimiter
	reader.FieldsPerRecord = -1
	reader.TrimLeadingSpace = !unicode.IsSpace(delimiter) // or it would swallow empty cells
	return reader
}

// SplitLine returns the cells of a line that may not be CSV at all.
func SplitLine(line string, delimiter rune) []string {
	reader := NewCSVReader(line, delimiter)
	reader.LazyQuotes = true
	cells, _ := reader.Read() // a line that cannot be split has no cells
	return cells
}

// ColumnLetters names a column by its place, as a spreadsheet does: A, B, … AA.
func ColumnLetters(index int) string {
	const alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	letter := string(alphabet[index%len(alphabet)])
	if index < len(alphabet) {
		return letter
	}
	return ColumnLetters(index/len(alphabet)-1) + letter
}
