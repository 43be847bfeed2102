// Package bulk reads a file of attestations, in CSV or JSON Lines, as
// spreadsheets and scripts save it.
//
// The whole file is checked, and one with any fault yields no rows, so an
// import cannot stop half way on bad input.
//
// A row's idempotency key depends on what it says and on the earlier rows of
// its subject and type, never on spelling, format or line number. So a file
// adds nothing the second time, while A, B, A in one file makes three
// attestations. The price is that a later file which starts with A again adds
// nothing either: to return to a value, append it to the same file, or give it
// a new dataHash, uri or expiresAt.
package bulk

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/textfile"
)

// Row is one attestation to request.
type Row struct {
	Line      int
	Statement ocx.Statement
	Body      json.RawMessage // for POST /v1/attestations; the same bytes whenever Key is the same
	Key       string          // for the Idempotency-Key header
}

// File is a checked file. Its rows must be sent in order.
type File struct {
	Rows     []Row
	Warnings []Note
}

// Note is a warning or a fault, and its place in the file.
type Note struct {
	Line    int    `json:"line"`
	Column  string `json:"column,omitempty"` // empty if it concerns the whole line
	Problem string `json:"problem"`
}

func (n Note) String() string {
	if n.Column == "" {
		return fmt.Sprintf("line %d %s", n.Line, n.Problem)
	}
	return fmt.Sprintf("line %d, column %s %s", n.Line, n.Column, n.Problem)
}

// Faults is the error of a file with bad rows: every fault, in the file's order.
type Faults []Note

func (f Faults) Error() string {
	lines := make([]string, len(f))
	for i, fault := range f {
		lines[i] = fault.String()
	}
	return strings.Join(lines, "\n")
}

// Read is Parse for the file at path.
func Read(path string) (File, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return File{}, err
	}
	return Parse(data)
}

// Parse tells the format from the content, and checks every row. If rows are
// at fault the error is Faults, and the File holds only warnings.
func Parse(data []byte) (File, error) {
	if isWorkbook(data) {
		return File{}, errors.New("the file is a workbook or an archive: save the sheet as CSV")
	}
	text, err := textfile.Decode(data)
	if err != nil {
		return File{}, err
	}
	rows := newCollector()
	if looksLikeJSON.MatchString(text) {
		err = readJSONLines(text, rows)
	} else {
		err = readCSV(text, rows)
	}
	if err != nil {
		return File{}, err
	}
	return rows.result()
}

// isWorkbook knows the first bytes of .xlsx and .ods, which are zip files, and of .xls.
func isWorkbook(data []byte) bool {
	return bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0"))
}

// CheckExpiry returns Faults for the rows that have expired by now, which the
// daemon would refuse. Pass the chain's time, which may not be the clock's.
func (f File) CheckExpiry(now time.Time) error {
	var faults Faults
	for _, row := range f.Rows {
		expiry := time.Unix(int64(row.Statement.ExpiresAt), 0).UTC()
		if row.Statement.ExpiresAt != 0 && !expiry.After(now) {
			faults = append(faults, Note{Line: row.Line, Column: "expiresAt",
				Problem: "is " + expiry.Format(time.RFC3339) + ", which has passed: write a later time, or remove the row"})
		}
	}
	if faults == nil {
		return nil
	}
	return faults
}
