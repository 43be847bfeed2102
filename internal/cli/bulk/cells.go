package bulk

import (
	"math"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/sigrelay/sigrelay/internal/cli/sheet"
)

// A spreadsheet keeps 15 digits of a number, and silently makes the rest zeros.
const leastInexact = 1e15

// checkCell refuses a workbook's cell whose value is lost.
func (t *table) checkCell(c sheet.Cell) {
	isNumber := c.Type == "" || c.Type == "n"
	switch first, last, merged := strings.Cut(c.Merged, ":"); {
	case merged:
		_, top, _ := excelize.CellNameToCoordinates(first) // A bad name gives no row.
		if _, bottom, _ := excelize.CellNameToCoordinates(last); bottom > top {
			t.failCell(first, "is merged with the cells below it, which are empty: unmerge them, and fill in each")
		}
	case c.Formula != nil && (c.Value == nil || isNumber && *c.Value == ""):
		t.failCell(c.Name, "is a formula with no result: open the workbook in a spreadsheet, and save it again")
	case isNumber && c.Value != nil:
		if n, _ := strconv.ParseFloat(*c.Value, 64); math.Abs(n) >= leastInexact {
			t.failCell(c.Name, "is a number of over 15 digits, so the spreadsheet may have changed its last ones: format the column as text, and enter it again")
		}
	}
}

// failCell records a fault in a cell, if it is one that is read.
func (t *table) failCell(name, problem string) {
	column, line, err := excelize.CellNameToCoordinates(name)
	if err == nil && line > t.line && column <= len(t.columns) && t.columns[column-1] != "" {
		t.rows.fail(line, t.columns[column-1], "%s", problem)
	}
}
