package statement

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/sigrelay/sigrelay/internal/cli/sheet"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

// maxTitle is how far down a header is looked for.
const maxTitle = 200

// These match a heading in lower case, without its spaces and punctuation.
var (
	dateHeading      = regexp.MustCompile(`^(txn|tran|trans|transaction)?(date|dt)$`)
	valueDateHeading = regexp.MustCompile(`^value(date|dt|dat)$`)
	referenceHeading = regexp.MustCompile(`^(chq|cheque)?(no)?ref(erence)?(no|number)?((chq|cheque)no)?$`)
	debitHeading     = regexp.MustCompile(`^(withdrawals?|debits?|dr)(amt|amount)?(in)?(inr|rs)?$`)
	creditHeading    = regexp.MustCompile(`^(deposits?|credits?|cr)(amt|amount)?(in)?(inr|rs)?$`)
)

// notAHeading finds what a transaction has and a header has not.
var notAHeading = regexp.MustCompile(`\d\d|@`)

// table is a file's rows, around a header that is a known bank's.
type table struct {
	bank        bank
	header      row
	title, body []row
	delimited   bool
	// The places of the columns. A missing reference is -1.
	date, narration, reference, debit, credit int
}

func findHeader(rows []row) (table, bool) {
	for i, r := range rows[:min(len(rows), maxTitle)] {
		headings := bareCells(r)
		place := func(heading *regexp.Regexp) int { return slices.IndexFunc(headings, heading.MatchString) }
		t := table{
			header: r, title: rows[:i], body: rows[i+1:],
			date: place(dateHeading), reference: place(referenceHeading), debit: place(debitHeading), credit: place(creditHeading),
		}
		if t.date < 0 {
			t.date = place(valueDateHeading)
		}
		for _, t.bank = range banks {
			if t.narration = place(t.bank.narrationHeading); min(t.date, t.narration, t.debit, t.credit) >= 0 {
				return t, true
			}
		}
	}
	return table{}, false
}

func bareCells(r row) []string {
	bare := make([]string, len(r.cells))
	for i, cell := range r.cells {
		bare[i] = strings.ToLower(field.BareName(cell))
	}
	return bare
}

// fault names a cell by its place only: in a row that has slipped, any cell may hold a narration.
func (t table) fault(r row, column int, problem string) error {
	name := sheet.ColumnLetters(column)
	if heading := t.header.cell(column); heading != "" {
		name += " (" + heading + ")"
	}
	return fmt.Errorf("line %d, column %s %s", r.line, name, problem)
}

// unknownLayout names the likeliest header in any of the ways to read a file:
// the widest row of words above the first transaction.
func unknownLayout(readings [][]row) error {
	const known = "download a statement of HDFC, ICICI, SBI or Axis, with its columns for the date, the narration, debits and credits"
	var line int
	var headings []string
	for _, rows := range readings {
		for _, r := range rows {
			if slices.ContainsFunc(r.cells, isDate) && slices.ContainsFunc(r.cells, isAmount) {
				break
			}
			var words []string
			for _, cell := range r.cells {
				if hasLetter(cell) {
					words = append(words, field.Quote(cell))
				}
			}
			// Two cells are more likely a label and the account holder's name.
			if len(words) > max(2, len(headings)) && !slices.ContainsFunc(r.cells, notAHeading.MatchString) {
				line, headings = r.line, words
			}
		}
	}
	if headings == nil {
		return errors.New("no line names the columns: " + known)
	}
	return fmt.Errorf("the layout is not known: line %d has the columns %s\nPlease %s", line, strings.Join(headings, ", "), known)
}
