package importer

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/cli/bulk"
	"github.com/sigrelay/sigrelay/internal/cli/show"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
)

// maxTroubles is how many rows that need attention are shown one by one.
const maxTroubles = 10

// Result is a row, as it was read, and what became of it.
type Result struct {
	Line int `json:"line"`
	ocx.Statement
	// TypeName is the type's label, or its hash if the file has only that.
	TypeName string `json:"typeName"`
	// Intent is nil unless the daemon has accepted the row.
	Intent *client.Intent `json:"intent,omitempty"`
	// Existing is the attestation for whose sake --skip-existing left the row out.
	Existing client.Hash `json:"existing,omitempty"`
	// Reissues is a revoked attestation that said the same, if --skip-existing found one.
	Reissues client.Hash `json:"reissues,omitempty"`
	// Known is set if the daemon had the row already.
	Known   bool   `json:"known,omitempty"`
	Refused string `json:"refused,omitempty"`

	row bulk.Row
}

// Summary is the outcome of an import. Each row is new, known, skipped, refused or unsent.
type Summary struct {
	Rows     int `json:"rows"`
	Subjects int `json:"subjects"`
	New      int `json:"new"`
	Known    int `json:"known"`
	Skipped  int `json:"skipped"`
	Refused  int `json:"refused"`
	Unsent   int `json:"unsent"`

	States   map[client.State]int `json:"states"`
	Warnings []bulk.Note          `json:"warnings"`
	Results  []Result             `json:"results"`
}

// Plan returns the summary of a file of which nothing is sent.
func Plan(file bulk.File) Summary { return summarize(file, resultsOf(file)) }

func resultsOf(file bulk.File) []Result {
	results := make([]Result, len(file.Rows))
	names := map[common.Hash]string{}
	for _, label := range file.Labels {
		names[ocx.Label(label)] = label
	}
	for i, row := range file.Rows {
		kind := row.Statement.Type
		results[i] = Result{Line: row.Line, Statement: row.Statement, TypeName: cmp.Or(names[kind], ocx.LabelName(kind)), row: row}
	}
	return results
}

func summarize(file bulk.File, results []Result) Summary {
	s := Summary{
		Rows: len(results), Subjects: len(lanesOf(results)), States: map[client.State]int{},
		Warnings: append([]bulk.Note{}, file.Warnings...), Results: results,
	}
	for _, result := range results {
		switch {
		case result.Existing != "":
			s.Skipped++
		case result.Refused != "":
			s.Refused++
		case result.Intent == nil:
			s.Unsent++
		case result.Known:
			s.Known++
		default:
			s.New++
		}
		if result.Intent != nil {
			s.States[result.Intent.State]++
		}
	}
	return s
}

func (s Summary) err() error {
	if failed := s.Refused + s.Unsent + s.States[client.Rejected] + s.States[client.Cancelled]; failed > 0 {
		return fmt.Errorf("%d of %d rows were not attested", failed, s.Rows)
	}
	return nil
}

// ShowPlan adds each row as it was read.
func ShowPlan(p *show.Page, s Summary) {
	p.Row("LINE", "SUBJECT", "TYPE", "DATA", "EXPIRES", "DATA HASH", "URI", "AMOUNT")
	for _, result := range s.Results {
		if result.Existing == "" {
			p.Row(append([]string{strconv.Itoa(result.Line)}, show.Statement(result.Statement, result.TypeName)...)...)
		}
	}
	p.Gap()
	if s.Skipped > 0 {
		p.Linef("Left out, as the registry has them: %d.", s.Skipped)
	}
	showTroubles(p, s)
	p.Linef("Rows: %d. Subjects: %d. Nothing was sent.", s.Rows, s.Subjects)
}

// Show adds the totals, and the rows that need attention.
func Show(p *show.Page, s Summary) {
	p.Field("Rows", strconv.Itoa(s.Rows))
	p.Field("Subjects", strconv.Itoa(s.Subjects))
	p.Field("New", strconv.Itoa(s.New))
	p.Field("Already known", strconv.Itoa(s.Known))
	if s.Skipped > 0 {
		p.Field("Already attested", strconv.Itoa(s.Skipped))
	}
	if s.Refused+s.Unsent > 0 {
		p.Field("Refused", strconv.Itoa(s.Refused))
		p.Field("Not sent", strconv.Itoa(s.Unsent))
	}
	p.Field("Intents", show.Counts(s.States))
	showTroubles(p, s)
}

func showTroubles(p *show.Page, s Summary) {
	troubled := 0
	for _, result := range s.Results {
		if trouble := result.trouble(); trouble != "" {
			if troubled++; troubled <= maxTroubles {
				p.Linef("%s", trouble)
			}
		}
	}
	if troubled > maxTroubles {
		p.Linef("%d more rows need attention: --json lists them all.", troubled-maxTroubles)
	}
}

func (r Result) trouble() string {
	switch view := r.Intent; {
	case r.Refused != "":
		return fmt.Sprintf("line %d is refused, so its subject's later rows were not sent: %s", r.Line, r.Refused)
	case view != nil && view.State != client.Queued && view.State != client.Sent && !view.State.Landed():
		return fmt.Sprintf("line %d, intent %s, is %s", r.Line, view.ID, show.Status(*view))
	case r.Reissues != "" && !r.Known:
		return fmt.Sprintf("line %d issues again what was revoked as %s", r.Line, r.Reissues)
	}
	return ""
}
