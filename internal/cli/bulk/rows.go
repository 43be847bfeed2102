package bulk

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"golang.org/x/text/unicode/norm"

	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
)

// Free text would take these as they are, and put them on the chain for good.
var placeholder = regexp.MustCompile(`(?i)^(#N/A|#(REF|VALUE|NUM|NULL|DIV/0|SPILL)!|#NAME\?|#{2,}|n/?a|<NA>|nan|null|none|undefined|\\N|[-–—])$`)

// series is a subject and a type. On the chain, its latest attestation counts.
type series struct {
	subject ocx.Subject
	kind    common.Hash
}

// collector turns the records of any format into a File.
type collector struct {
	rows     []Row
	latest   map[series]Row
	labels   map[string]bool
	faults   Faults
	warnings []Note
	repeats  map[string]int // of each warning's problem, after its first line
}

func newCollector() *collector {
	return &collector{latest: map[series]Row{}, labels: map[string]bool{}, repeats: map[string]int{}}
}

func (c *collector) fail(line int, column, format string, args ...any) {
	c.faults = append(c.faults, Note{Line: line, Column: column, Problem: fmt.Sprintf(format, args...)})
}

// warn keeps one note for a problem, however many rows have it.
func (c *collector) warn(line int, column, problem string) {
	if _, seen := c.repeats[problem]; seen {
		c.repeats[problem]++
		return
	}
	c.repeats[problem] = 0
	c.warnings = append(c.warnings, Note{Line: line, Column: column, Problem: problem})
}

func (c *collector) add(line int, record *field.Object) {
	statement := ocx.ReadStatement(record)
	for _, column := range []string{"type", "uri"} {
		if text := field.Trim(record.Verbatim(column)); placeholder.MatchString(text) {
			record.Fail(column, "%v", field.Refuse(text, "stands for a missing value: fill it in, or leave it empty"))
		}
	}
	faults := record.Errs()
	// In a file, an amount that is left out is more likely forgotten than meant.
	hasData := len(faults) == 0 && (record.Has("data") || statement.TakesAmount())
	for _, warning := range statement.Warnings(record.Verbatim("type"), hasData) {
		c.warn(line, warning.Field, warning.Problem)
	}
	for _, fault := range faults {
		c.fail(line, fault.Field, "%s", fault.Problem)
	}
	if len(faults) == 0 {
		statement = c.joinAccents(line, statement, record.String("type"))
		for _, label := range ownLabels(statement, norm.NFC.String(record.String("type"))) {
			c.labels[label] = true
		}
		c.accept(line, statement)
	}
}

// ownLabels returns the type as it was written, unless that is a hash or one of the engine's.
func ownLabels(statement ocx.Statement, written string) []string {
	if written == ocx.LabelName(statement.Type) || ocx.Label(written) != statement.Type {
		return nil
	}
	return []string{written}
}

// joinAccents puts the row's text in Unicode's composed form. Some programs
// save é as two characters, which must not make the row a new one.
func (c *collector) joinAccents(line int, statement ocx.Statement, label string) ocx.Statement {
	const problem = "has accents saved as separate marks: they are joined to their letters (Unicode NFC)"
	if !norm.NFC.IsNormalString(label) {
		statement.Type = ocx.Label(norm.NFC.String(label))
		c.warn(line, "type", problem)
	}
	if !norm.NFC.IsNormalString(statement.URI) {
		statement.URI = norm.NFC.String(statement.URI)
		c.warn(line, "uri", problem+", so percent-encode them if the link needs them apart")
	}
	return statement
}

func (c *collector) accept(line int, statement ocx.Statement) {
	in := series{statement.Subject, statement.Type}
	previous := c.latest[in]
	if previous.Statement == statement {
		c.warn(line, "", fmt.Sprintf("says the same as line %d, so it is left out", previous.Line))
		return
	}
	body, err := json.Marshal(statement)
	if err != nil {
		c.fail(line, "", "cannot be encoded: %v", err)
		return
	}
	// Chaining the keys means that a row inserted later sends those after it
	// again, so the file's last value is still the chain's latest.
	digest := sha256.Sum256(append([]byte(previous.Key), body...))
	row := Row{Line: line, Statement: statement, Body: body, Key: "import-" + hex.EncodeToString(digest[:20])}
	c.latest[in] = row
	c.rows = append(c.rows, row)
}

func (c *collector) result() (File, error) {
	for i, warning := range c.warnings {
		if more := c.repeats[warning.Problem]; more > 0 {
			c.warnings[i].Problem += fmt.Sprintf(" (%d lines in all)", more+1)
		}
	}
	sortByLine(c.faults)
	sortByLine(c.warnings)
	c.warnings = abridge(c.warnings)
	switch {
	case len(c.faults) > 0:
		return File{Warnings: c.warnings}, c.faults
	case len(c.rows) == 0:
		return File{}, errors.New("the file has no rows: write one attestation a line, below the header")
	default:
		return File{Rows: c.rows, Labels: slices.Sorted(maps.Keys(c.labels)), Warnings: c.warnings}, nil
	}
}
