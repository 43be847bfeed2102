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

// maxTitle is how far down a header is looked for, and maxColumns how wide it may be.
const maxTitle, maxColumns = 200, 256

const (
	ofTransaction = `(txn|tran|trans|trn|transaction)?`
	inRupees      = `(amt|amount)?(in)?(inr|rs|rupees)?`
)

// These match a heading in lower case, without its spaces and punctuation.
var (
	// dateHeadings are in the order of preference.
	dateHeadings = []*regexp.Regexp{
		heading(ofTransaction + `(date|dt)(oftransaction|(and)?time|valuedate)?(ist|ddmm+yy+)?`),
		heading(ofTransaction + `(post|posted|posting|entry|book|booking)(date|dt)((and)?time)?`),
		heading(`val(ue)?(date|dt|dat)`),
	}
	narrationHeading = heading(`(account|payment)?` + ofTransaction + `((narrations?|narrative|details?|description|desc|particulars?|remarks?|comments?)(of)?` + ofTransaction + `)+`)
	referenceHeading = heading(`.*(ref(erence)?|utr|rrn)(no|num|number|id)?((or)?(chq|cheque)(no|number)?)?|upi` + ofTransaction + `id`)
	debitHeading     = heading(ofTransaction + `(amt|amount)?(withdrawa?ls?|withdrawn|debit(s|ed)?|dr|(paid|money)out)` + inRupees + `(dr|debit)?` + inRupees)
	creditHeading    = heading(ofTransaction + `(amt|amount)?(deposit(s|ed)?|credit(s|ed)?|cr|(paid|money)in)` + inRupees + `(cr|credit)?` + inRupees)
	amountHeading    = heading(ofTransaction + `(amt|amount)` + inRupees + `(drcr|crdr)?`)
	balanceHeading   = heading(`(closing|running|available|avl|account|total|net|ledger|current)?bal(ance)?` + inRupees + `(drcr|crdr)?`)
	// sideHeading is of a column that may say Dr or Cr. It may have no heading at all.
	sideHeading = heading(`|.*type|.*(drcr|crdr|debit(or)?credit|credit(or)?debit|withdrawaldeposit|depositwithdrawal).*|dc|cd|indicator|direction`)
)

func heading(pattern string) *regexp.Regexp { return regexp.MustCompile(`^(` + pattern + `)$`) }

// notAHeading finds what a transaction has and a header has not.
var notAHeading = regexp.MustCompile(`\d\d|@`)

// table is a file's rows, around its header.
type table struct {
	header      row
	title, body []row
	delimited   bool
	columns
}

// columns are the places of a table's columns. One that is missing is -1.
type columns struct {
	date, balance int
	// A table has a debit and a credit, or else one amount.
	debit, credit, amount int
	// balanceSide is the column after the balance, if that may say Dr or Cr. sides are the other such columns.
	balanceSide                   int
	narrations, references, sides []int
}

func findHeader(rows []row) (table, bool) {
	for i, r := range rows[:min(len(rows), maxTitle)] {
		if len(r.cells) > maxColumns {
			continue
		}
		if c := columnsOf(bareCells(r)); c.date >= 0 && len(c.narrations) > 0 && (c.amount >= 0 || min(c.debit, c.credit) >= 0) {
			return table{header: r, title: rows[:i], body: rows[i+1:], columns: c}, true
		}
	}
	return table{}, false
}

func columnsOf(headings []string) columns {
	first := func(heading *regexp.Regexp) int { return slices.IndexFunc(headings, heading.MatchString) }
	all := func(heading *regexp.Regexp) (places []int) {
		for i, text := range headings {
			if heading.MatchString(text) {
				places = append(places, i)
			}
		}
		return places
	}
	c := columns{
		date: -1, balance: first(balanceHeading), debit: -1, credit: -1, amount: first(amountHeading), balanceSide: -1,
		narrations: all(narrationHeading), references: all(referenceHeading), sides: all(sideHeading),
	}
	for _, heading := range dateHeadings {
		if c.date < 0 {
			c.date = first(heading)
		}
	}
	if debit, credit := first(debitHeading), first(creditHeading); min(debit, credit) >= 0 {
		c.debit, c.credit, c.amount = debit, credit, -1
	}
	// If one amount has no other column for its side, then the one after the balance is the amount's.
	if i := slices.Index(c.sides, c.balance+1); c.balance >= 0 && i >= 0 && (c.amount < 0 || len(c.sides) > 1) {
		c.balanceSide, c.sides = c.balance+1, slices.Delete(c.sides, i, i+1)
	}
	return c
}

// last is the place of the last column that is read.
func (c columns) last() int {
	return slices.Max(slices.Concat([]int{c.date, c.balance, c.debit, c.credit, c.amount, c.balanceSide}, c.narrations, c.references, c.sides))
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
	const known = "head the columns Date, Narration, and either Debit and Credit, or Amount and Dr/Cr"
	var line int
	var headings []string
	for _, rows := range readings {
		for _, r := range rows[:min(len(rows), maxTitle)] {
			if slices.ContainsFunc(r.cells, isDate) && slices.ContainsFunc(r.cells, isAmount) {
				break
			}
			var words []string
			for _, cell := range r.cells[:min(len(r.cells), maxColumns)] {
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
