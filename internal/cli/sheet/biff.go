package sheet

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"time"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"
)

// The records of BIFF8 that a cell's value depends on, by their names in Microsoft's [MS-XLS].
const (
	recordFormula    = 0x0006
	recordEOF        = 0x000a
	recordDate1904   = 0x0022
	recordFilePass   = 0x002f
	recordContinue   = 0x003c
	recordBoundSheet = 0x0085
	recordMulRk      = 0x00bd
	recordRString    = 0x00d6
	recordXF         = 0x00e0
	recordSST        = 0x00fc
	recordLabelSst   = 0x00fd
	recordNumber     = 0x0203
	recordLabel      = 0x0204
	recordBoolErr    = 0x0205
	recordString     = 0x0207
	recordRK         = 0x027e
	recordFormat     = 0x041e
	recordBOF        = 0x0809

	biff8 = 0x0600
	// maxXLSColumns is the format's own limit. maxXLSCells counts the empty ones before a value too.
	maxXLSColumns, maxXLSCells = 256, 4 << 20
	// notAValue stands for an error or a truth value, so that neither reads as an empty cell.
	notAValue = "#VALUE!"
)

// xlsBook is what the sheets of an .xls workbook share.
type xlsBook struct {
	sheetStarts []int
	strings     []string
	// formats has the number format of each cell style.
	formats   []int
	isDate    map[int]bool
	from1904  bool
	cellCount int
}

func readGlobals(stream []byte) (*xlsBook, error) {
	r, book := recordReader{rest: stream}, &xlsBook{isDate: builtInDateFormats()}
	if found := r.next(); found && (r.kind != recordBOF || r.short() != biff8) {
		return nil, errNotBIFF8
	}
	for r.next() && r.kind != recordEOF {
		switch r.kind {
		case recordFilePass:
			return nil, errPassword
		case recordDate1904:
			book.from1904 = r.short() == 1
		case recordFormat:
			id := r.short()
			book.isDate[id] = isDateFormat(r.text())
		case recordXF:
			r.skip(2)
			book.formats = append(book.formats, r.short())
		case recordBoundSheet:
			start, hidden, kind := r.long(), r.number(1)&3 != 0, r.number(1)
			if !hidden && kind == 0 {
				book.sheetStarts = append(book.sheetStarts, start)
			}
		case recordSST:
			r.skip(4)
			for count := r.long(); count > 0 && r.err == nil; count-- {
				book.strings = append(book.strings, r.text())
			}
		}
	}
	if r.err != nil {
		return nil, damagedXLS(r.err)
	}
	slices.Sort(book.sheetStarts)
	return book, nil
}

// text reads a string. Each piece of a long record says anew whether its characters take one byte or two.
func (r *recordReader) text() string {
	const wide, phonetic, rich = 1, 4, 8
	length, flags, trailer := r.short(), r.number(1), 0
	if flags&rich != 0 {
		trailer += 4 * r.short()
	}
	if flags&phonetic != 0 {
		trailer += r.long()
	}
	var units []uint16
	for len(units) < length && r.err == nil {
		if len(r.body) == 0 {
			flags = r.number(1)
		}
		units = append(units, uint16(r.number(1+int(flags&wide)))) //nolint:gosec // One byte or two.
	}
	r.skip(trailer)
	return string(utf16.Decode(units))
}

func (b *xlsBook) readSheet(r *recordReader) (rows [][]string, _ error) {
	if found := r.next(); found && r.kind != recordBOF {
		r.err = errors.New("a sheet is out of place")
	}
	// A chart within the sheet has a beginning and an end of its own.
	for depth := 1; depth > 0 && r.next(); {
		switch r.kind {
		case recordBOF:
			depth++
		case recordEOF:
			depth--
		case recordLabelSst, recordLabel, recordRString, recordNumber, recordRK, recordMulRk, recordFormula, recordBoolErr:
			if depth == 1 {
				row, column := r.short(), r.short()
				rows = b.place(r, rows, row, column, b.values(r))
			}
		}
		if b.cellCount > maxXLSCells {
			return nil, ErrTooLarge
		}
	}
	if r.err != nil {
		return nil, damagedXLS(r.err)
	}
	return rows, nil
}

func (b *xlsBook) place(r *recordReader, rows [][]string, row, column int, values []string) [][]string {
	if column+len(values) > maxXLSColumns {
		r.err = errors.New("a cell is out of place")
		return rows
	}
	newRows := max(0, row+1-len(rows))
	rows = append(rows, make([][]string, newRows)...)
	newCells := max(0, column+len(values)-len(rows[row]))
	rows[row] = append(rows[row], make([]string, newCells)...)
	copy(rows[row][column:], values)
	b.cellCount += newRows + newCells
	return rows
}

// values reads the rest of a cell's record. Only a MulRk holds several.
func (b *xlsBook) values(r *recordReader) (values []string) {
	if r.kind == recordMulRk {
		const each, lastColumn = 6, 2
		for range (len(r.body) - lastColumn) / each {
			style := r.short()
			values = append(values, b.numberText(style, rkNumber(r.number(4))))
		}
		return values
	}
	style, value := r.short(), notAValue
	switch r.kind {
	case recordLabel, recordRString:
		value = r.text()
	case recordNumber:
		value = b.numberText(style, math.Float64frombits(r.number(8)))
	case recordRK:
		value = b.numberText(style, rkNumber(r.number(4)))
	case recordFormula:
		value = b.formulaText(r, style)
	case recordLabelSst:
		index := r.long()
		if index >= len(b.strings) {
			r.err = errors.New("a cell's text is missing")
			return nil
		}
		value = b.strings[index]
	}
	return []string{value}
}

func (b *xlsBook) formulaText(r *recordReader, style int) string {
	const notANumber, isText, isEmpty = 0xffff, 0, 3
	switch result := r.number(8); {
	case result>>48 != notANumber:
		return b.numberText(style, math.Float64frombits(result))
	case result&0xff == isEmpty:
		return ""
	case result&0xff == isText:
		for r.next() {
			if r.kind == recordString {
				return r.text()
			}
		}
	}
	return notAValue
}

// rkNumber unpacks 30 bits that are an integer or the top of a float, and may count hundredths.
func rkNumber(rk uint64) float64 {
	const hundredths, integer = 1, 2
	n := math.Float64frombits(rk &^ 3 << 32)
	if rk&integer != 0 {
		n = float64(int32(rk) >> 2) //nolint:gosec // The top bit is the sign.
	}
	if rk&hundredths != 0 {
		n /= 100
	}
	return n
}

func (b *xlsBook) numberText(style int, n float64) string {
	const lastDay = 2958465 // of the year 9999
	if style < len(b.formats) && b.isDate[b.formats[style]] && n <= lastDay {
		if moment, err := excelize.ExcelDateToTime(n, b.from1904); err == nil {
			return moment.Format(time.DateTime)
		}
	}
	return strconv.FormatFloat(n, 'f', -1, 64)
}
