package bulk

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/sigrelay/sigrelay/internal/cli/sheet"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
)

var totalLabel = regexp.MustCompile(`(?i)^\s*(grand |sub-?)?(totals?|sum)\b`)

// table is the rows below a header, in CSV or a workbook. It gathers them all
// before it reads any, since a date's meaning can depend on a later row.
type table struct {
	header
	rows    *collector
	records []record
	// refused has the extra columns that have a fault already.
	refused map[int]bool
}

// record is a row's cells, by column name.
type record struct {
	line  int
	cells map[string]string
}

// newTable checks a header and the title above it. It returns nil if no row can be read.
func newTable(h header, title [][]string, rows *collector) *table {
	// Sorting a sheet together with its header puts attestations in the title.
	for i, cells := range title {
		record := h.byName(cells)
		if _, err := ocx.ParseSubject(record["subject"]); err == nil && record["type"] != "" {
			rows.fail(i+1, "", "is an attestation above the header: move the header, now on line %d, to the top", h.line)
		}
	}
	t := &table{header: h, rows: rows, refused: map[int]bool{}}
	if !t.checkHeader() {
		return nil
	}
	return t
}

// checkHeader reports the header's faults, and whether rows can be read in spite of them.
func (t *table) checkHeader() (usable bool) {
	usable = true
	var ignored []string
	for i, column := range t.columns {
		switch heading := field.Trim(t.cells[i]); {
		case t.isExtra(i):
			if meant, resembles := t.resembles(heading); resembles {
				t.refused[i] = true
				t.rows.fail(t.line, sheet.ColumnLetters(i), "is headed %s, which is not a known column: rename it (the nearest is %s) or remove it", field.Quote(heading), meant)
			} else {
				ignored = append(ignored, field.Quote(heading))
			}
		case column != "" && slices.Index(t.columns, column) < i:
			t.rows.fail(t.line, sheet.ColumnLetters(i), "is a second %s column: keep one", column)
			usable = false
		}
	}
	for _, name := range t.missing() {
		t.rows.fail(t.line, name, "is missing from the header: add it")
		usable = false
	}
	if usable && ignored != nil {
		t.rows.warn(t.line, "", "has columns that are not known, and so are ignored: "+strings.Join(ignored, ", "))
	}
	return usable
}

// skips reports whether a row is empty, or the header again, as in joined exports.
func (t *table) skips(cells []string) bool {
	named := func(columns []string) []string {
		return slices.DeleteFunc(slices.Clone(columns), func(name string) bool { return name == "" })
	}
	if !slices.ContainsFunc(cells, isFilled) {
		return true
	}
	columns := columnsOf(cells)
	shared := min(len(columns), len(t.columns))
	return slices.Equal(columns[:shared], t.columns[:shared]) && slices.Equal(named(columns), named(t.columns))
}

func (t *table) add(line int, cells []string) {
	named := t.byName(cells)
	if named["type"] == "" && slices.ContainsFunc(cells, totalLabel.MatchString) {
		t.rows.fail(line, "", "looks like a row of totals: remove it")
		return
	}
	for i, cell := range cells {
		switch {
		case !isFilled(cell):
		case t.isExtra(i):
			t.checkExtra(line, i, field.Trim(cell), named["type"])
		case i >= len(t.columns) || t.columns[i] == "":
			advice := "remove it, or give its column a heading"
			if t.delimiter != 0 {
				advice = fmt.Sprintf("remove it, or put quotes around the cell that holds a %q", t.delimiter)
			}
			t.rows.fail(line, sheet.ColumnLetters(i), "has a value but no heading: %s", advice)
			return
		}
	}
	t.records = append(t.records, record{line, named})
}

// checkExtra looks in a column that is ignored for what should not be.
func (t *table) checkExtra(line, column int, cell, label string) {
	if !t.has("expiresAt") && !t.refused[column] && looksLikeDate(cell) {
		t.refused[column] = true
		t.rows.fail(line, sheet.ColumnLetters(column), "holds a date under %s, and there is no expiresAt column: "+
			"rename it if it is the expiry, or else remove it or add an empty expiresAt column", field.Quote(t.cells[column]))
	}
	kind, _ := ocx.ParseLabel(label) // Its fault is reported with the row's others.
	if statement := (ocx.Statement{Type: kind}); statement.Contradicts(cell) {
		t.rows.warn(line, sheet.ColumnLetters(column), fmt.Sprintf("is %s, which %s", field.Quote(cell), statement.PresenceAdvice()))
	}
}

// read passes the gathered rows on.
func (t *table) read() {
	order := dateOrderOf(t.records)
	for _, r := range t.records {
		expiry, problem := order.rewrite(r, t.rows)
		r.cells["expiresAt"] = expiry
		fields := field.FromText(r.cells)
		if problem != nil {
			fields.Fail("expiresAt", "%v", problem)
		}
		t.rows.add(r.line, fields)
	}
}

func isFilled(cell string) bool { return field.Trim(cell) != "" }
