// Package bulk reads a file of attestations, in CSV, an .xlsx workbook or JSON
// Lines, as spreadsheets and scripts save it.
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
	"encoding/json"
	"os"
	"time"

	"github.com/sigrelay/sigrelay/internal/base/textfile"
	"github.com/sigrelay/sigrelay/internal/cli/sheet"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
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
	Rows []Row
	// Labels are the types that it spells out, other than the engine's.
	Labels   []string
	Warnings []Note
}

// OneRow returns a valid statement, and the fields that it was read from, as a file.
func OneRow(statement ocx.Statement, fields *field.Object) File {
	file := File{Rows: []Row{{Line: 1, Statement: statement}}, Labels: ownLabels(statement, fields.String("type"))}
	for _, warning := range statement.Warnings(fields.Verbatim("type"), fields.Has("data")) {
		file.Warnings = append(file.Warnings, Note{Line: 1, Column: warning.Field, Problem: warning.Problem})
	}
	return file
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
	rows, read := newCollector(), readText
	if sheet.IsWorkbook(data) {
		read = readWorkbook
	}
	if err := read(data, rows); err != nil {
		return File{}, err
	}
	return rows.result()
}

func readText(data []byte, rows *collector) error {
	text, err := textfile.Decode(data)
	switch {
	case err != nil:
		return err
	case looksLikeJSON.MatchString(text):
		return readJSONLines(text, rows)
	}
	return readCSV(text, rows)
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
