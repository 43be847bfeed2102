package bulk

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"io"
	"io/fs"
	"math"
	"path"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

const (
	// maxWholePart bounds the parts that excelize parses whole, such as the styles.
	maxWholePart = 16 << 20
	// A spreadsheet keeps 15 digits of a number, and silently makes the rest zeros.
	leastInexact = 1e15
)

func tooLarge(archive *zip.Reader) bool {
	var total uint64
	for _, part := range archive.File {
		name, size := strings.ToLower(part.Name), part.UncompressedSize64
		streamed := strings.HasPrefix(name, "xl/worksheets/sheet") || name == "xl/sharedstrings.xml" || strings.HasPrefix(name, "xl/media/")
		if total += size; max(size, total) > maxWorkbook || !streamed && size > maxWholePart {
			return true
		}
	}
	return false
}

// checkCells goes through a sheet's XML for what excelize's stream of rows does
// not tell: damage, which would pass for the sheet's end, and cells whose value is lost.
func (t *table) checkCells(archive *zip.Reader, relationID string) error {
	part, err := openSheet(archive, relationID)
	if err != nil {
		return err
	}
	defer part.Close()
	decoder := xml.NewDecoder(part)
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		if start, ok := token.(xml.StartElement); ok && (start.Name.Local == "c" || start.Name.Local == "mergeCell") {
			var c cell
			if err := decoder.DecodeElement(&c, &start); err != nil {
				return err
			}
			t.checkCell(c)
		}
	}
}

// cell is a <c> element, or a <mergeCell>, which has only Merged.
type cell struct {
	Name    string  `xml:"r,attr"`
	Type    string  `xml:"t,attr"`
	Formula *string `xml:"f"`
	Value   *string `xml:"v"`
	Merged  string  `xml:"ref,attr"`
}

func (t *table) checkCell(c cell) {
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

func openSheet(archive *zip.Reader, relationID string) (fs.File, error) {
	text, err := fs.ReadFile(archive, "xl/_rels/workbook.xml.rels")
	var relations struct {
		All []struct {
			ID     string `xml:"Id,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	if err == nil {
		err = xml.Unmarshal(text, &relations)
	}
	for _, relation := range relations.All {
		if relation.ID != relationID {
			continue
		}
		if name, absolute := strings.CutPrefix(relation.Target, "/"); absolute {
			return archive.Open(name)
		}
		return archive.Open(path.Join("xl", relation.Target))
	}
	return nil, errors.Join(errors.New("its sheet is missing"), err)
}
