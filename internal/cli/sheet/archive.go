package sheet

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"io"
	"io/fs"
	"path"
	"strings"
)

// maxWholePart bounds the parts that excelize parses whole, such as the styles.
const maxWholePart = 16 << 20

func tooLarge(archive *zip.Reader, limit uint64) bool {
	var total uint64
	for _, part := range archive.File {
		name, size := strings.ToLower(part.Name), part.UncompressedSize64
		streamed := strings.HasPrefix(name, "xl/worksheets/sheet") || name == "xl/sharedstrings.xml" || strings.HasPrefix(name, "xl/media/")
		if total += size; max(size, total) > limit || !streamed && size > maxWholePart {
			return true
		}
	}
	return false
}

// Cell is a sheet's <c> element, or a <mergeCell>, which has only Merged.
type Cell struct {
	Name    string  `xml:"r,attr"`
	Type    string  `xml:"t,attr"`
	Formula *string `xml:"f"`
	Value   *string `xml:"v"`
	Merged  string  `xml:"ref,attr"`
}

// EachCell goes through a sheet's XML for what [Sheet.EachRow] does not tell:
// damage, which would pass for the sheet's end, and how each cell is stored.
func (s Sheet) EachCell(visit func(Cell)) error {
	part, err := openSheet(s.book.archive, s.relationID)
	if err != nil {
		return unreadable(err)
	}
	defer part.Close()
	decoder := xml.NewDecoder(part)
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return unreadable(err)
		}
		if start, ok := token.(xml.StartElement); ok && (start.Name.Local == "c" || start.Name.Local == "mergeCell") {
			var c Cell
			if err := decoder.DecodeElement(&c, &start); err != nil {
				return unreadable(err)
			}
			visit(c)
		}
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
