package sheet

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/richardlehane/mscfb"
)

// maxDirectory bounds what is read of a compound file's directory, which a damaged file can make endless.
const maxDirectory = 256 << 10

var (
	errPassword = errors.New("the workbook has a password: open it in a spreadsheet, and save it without one")
	errNotBIFF8 = errors.New("the file is not a workbook of Excel 97 or later: open it in a spreadsheet, and save it as CSV or .xlsx")
	errCutShort = errors.New("a record is cut short")
)

func damagedXLS(cause error) error {
	return fmt.Errorf("the .xls workbook is damaged (%w): download it again, or save it as CSV or .xlsx", cause)
}

// IsXLS knows the first bytes of an .xls file. An .xlsx file with a password starts alike.
func IsXLS(data []byte) bool { return bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")) }

// ReadXLS returns the rows of each visible sheet of an Excel 97–2003 workbook. Its
// date cells read as "2031-11-03 00:00:00", and its formulas as their last values.
func ReadXLS(data []byte) ([][][]string, error) {
	stream, err := workbookStream(data)
	if err != nil {
		return nil, err
	}
	book, err := readGlobals(stream)
	if err != nil {
		return nil, err
	}
	var sheets [][][]string
	end := 0
	for _, start := range book.sheetStarts {
		if start < end || start > len(stream) {
			return nil, damagedXLS(errors.New("a sheet is out of place"))
		}
		records := recordReader{rest: stream[start:]}
		rows, err := book.readSheet(&records)
		if err != nil {
			return nil, err
		}
		sheets, end = append(sheets, rows), len(stream)-len(records.rest)
	}
	return sheets, nil
}

// workbookStream takes the workbook out of the compound file that holds it.
func workbookStream(data []byte) ([]byte, error) {
	source := &rationedReader{bytes.NewReader(data), maxDirectory}
	compound, err := mscfb.New(source)
	if err != nil {
		return nil, damagedXLS(err)
	}
	source.left = 2 * len(data)
	for _, file := range compound.File {
		switch {
		case len(file.Path) > 0:
		case strings.EqualFold(file.Name, "EncryptedPackage"):
			return nil, errPassword
		case strings.EqualFold(file.Name, "Workbook"):
			// Copying reads in small pieces. One large read takes the library quadratic time.
			var stream bytes.Buffer
			if _, err := io.Copy(struct{ io.Writer }{&stream}, file); err != nil {
				return nil, damagedXLS(err)
			}
			return stream.Bytes(), nil
		}
	}
	return nil, errNotBIFF8
}

// rationedReader fails once it has given so many bytes, which ends any loop among a file's sectors.
type rationedReader struct {
	file io.ReaderAt
	left int
}

func (r *rationedReader) ReadAt(p []byte, offset int64) (int, error) {
	if r.left -= len(p); r.left < 0 {
		return 0, errors.New("its sectors have no end")
	}
	return r.file.ReadAt(p, offset)
}

// recordReader goes through the records of a workbook's stream. Errors are sticky, like a
// bufio.Scanner's, and a read that fails gives zeros.
type recordReader struct {
	kind uint16
	// body is what is left of the record, and rest what follows it.
	body, rest []byte
	err        error
}

func (r *recordReader) next() bool {
	const header = 4
	if r.err == nil && (len(r.rest) < header || len(r.rest) < header+int(binary.LittleEndian.Uint16(r.rest[2:]))) {
		r.err = errCutShort
	}
	if r.err != nil {
		return false
	}
	end := header + int(binary.LittleEndian.Uint16(r.rest[2:]))
	r.kind, r.body, r.rest = binary.LittleEndian.Uint16(r.rest), r.rest[header:end], r.rest[end:]
	return true
}

// continueRecord moves on to the next piece of a long record.
func (r *recordReader) continueRecord() {
	if found := r.next(); found && r.kind != recordContinue {
		r.err = errCutShort
	}
}

// number reads a little-endian number of so many bytes.
func (r *recordReader) number(size int) (n uint64) {
	for i := range size {
		for len(r.body) == 0 && r.err == nil {
			r.continueRecord()
		}
		if r.err != nil {
			return 0
		}
		n, r.body = n|uint64(r.body[0])<<(8*i), r.body[1:]
	}
	return n
}

func (r *recordReader) short() int { return int(r.number(2)) } //nolint:gosec // Two bytes fit.
func (r *recordReader) long() int  { return int(r.number(4)) } //nolint:gosec // Four bytes fit.

func (r *recordReader) skip(size int) {
	for ; size > 0 && r.err == nil; size-- {
		r.number(1)
	}
}
