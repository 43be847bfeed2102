package statement

import (
	"errors"
	"math/big"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
)

const maxFaults = 10

var (
	// summaryLabel matches a whole cell, in lower case and without its spaces and punctuation.
	summaryLabel = regexp.MustCompile(`^((statement|account)?summary|(opening|closing)bal(ance)?|(balance)?(bf|cf|broughtforward|carriedforward)` +
		`|(grand|sub|page|transaction)?totals?(amount|debits?|credits?|withdrawals?|deposits?)?)$`)
	startsLikeDate = regexp.MustCompile(`^\d{1,4}[-/. ]\w{1,9}[-/. ]\d`)

	noAmount = regexp.MustCompile(`^[-–—]*$`)
	// amountMarks are a sign, a side, and the zeros that some programs put after the paisa.
	amountMarks = regexp.MustCompile(`(?i)^(-?)(.*?)(?:(\.\d\d)0+)?(?:\s*[cd]r\.?)?$`)
)

// entry is a transaction's row, with any rows that its narration wraps onto.
type entry struct {
	Transaction
	narration, reference string
}

func (t table) transactions() ([]Transaction, error) {
	var entries []entry
	var faults []error
	var mayWrap, inSummary bool
	headings := bareCells(t.header)
	for _, r := range t.body {
		bare := bareCells(r)
		switch {
		case strings.Join(bare, "") == "", slices.Equal(bare, headings):
			continue // A page may break within a narration.
		case t.isSummary(r, bare):
			inSummary = inSummary || strings.Contains(strings.Join(bare, ""), "summary")
		case mayWrap && t.isWrapped(r):
			last := &entries[len(entries)-1]
			last.narration += r.cell(t.narration)
			last.reference += r.cell(t.reference)
			continue
		case t.looksLikeTransaction(r, inSummary):
			e, err := t.read(r)
			if err == nil {
				entries, mayWrap = append(entries, e), true
				continue
			}
			if faults = append(faults, err); len(faults) == maxFaults {
				return nil, errors.Join(append(faults, errors.New("the rest was not read"))...)
			}
		}
		mayWrap = false
	}
	var transactions []Transaction
	for _, e := range entries {
		if e.UTR = t.bank.utr(e); e.Paisa.Sign() > 0 {
			transactions = append(transactions, e.Transaction)
		}
	}
	return transactions, errors.Join(faults...)
}

// isSummary knows a row of totals or balances.
func (t table) isSummary(r row, bare []string) bool {
	if isDate(r.cell(t.date)) {
		return summaryLabel.MatchString(row{cells: bare}.cell(t.narration))
	}
	return slices.ContainsFunc(bare, summaryLabel.MatchString) && !t.hasUTR(r)
}

// isWrapped knows the rest of a narration, which has no date and no amount of its own.
func (t table) isWrapped(r row) bool {
	isNothing := func(column int) bool { return strings.Trim(r.cell(column), "-–—0.") == "" }
	return r.cell(t.narration)+r.cell(t.reference) != "" && isNothing(t.date) && isNothing(t.debit) && isNothing(t.credit)
}

// hasUTR looks in every cell, so that a row which has slipped sideways is noticed.
func (t table) hasUTR(r row) bool {
	return slices.ContainsFunc(r.cells, func(cell string) bool { return t.bank.utr(entry{narration: cell}) != "" })
}

func (t table) looksLikeTransaction(r row, inSummary bool) bool {
	dated, described := startsLikeDate.MatchString(r.cell(t.date)) || isDate(r.cell(t.date)), hasLetter(r.cell(t.narration))
	moves := isAmount(r.cell(t.debit)) || isAmount(r.cell(t.credit))
	if inSummary {
		return dated && described && moves || t.hasUTR(r)
	}
	return dated || described && moves || t.hasUTR(r)
}

func (t table) read(r row) (entry, error) {
	if t.delimited && len(r.cells) > len(t.header.cells) {
		return entry{}, t.fault(r, len(r.cells)-1, "has a value but no heading: remove it, or put quotes around the cell that holds the delimiter")
	}
	date, err := ParseDate(r.cell(t.date))
	if err != nil {
		return entry{}, t.fault(r, t.date, err.Error())
	}
	e := entry{Transaction{Line: r.line, Date: date, Paisa: new(big.Int)}, r.cell(t.narration), r.cell(t.reference)}
	if noAmount.MatchString(r.cell(t.debit) + r.cell(t.credit)) {
		return entry{}, t.fault(r, t.credit, "is empty, and so is the debit: download the statement again")
	}
	for _, column := range []int{t.debit, t.credit} {
		paisa, negative, ok := parseAmount(r.cell(column))
		switch {
		case !ok:
			return entry{}, t.fault(r, column, "is not an amount of rupees: write it like 8350.00 or 1,08,350.00")
		case paisa.Sign() == 0:
		case e.Paisa.Sign() != 0:
			return entry{}, t.fault(r, column, "has an amount, and so has the debit: a transaction is one or the other")
		default:
			// Whether a minus marks a debit or a reversal, nobody has paid that money in.
			e.Paisa, e.Debit = paisa, negative || column == t.debit
		}
	}
	return e, nil
}

func parseAmount(cell string) (paisa *big.Int, negative, ok bool) {
	if noAmount.MatchString(cell) {
		return new(big.Int), false, true
	}
	parts := amountMarks.FindStringSubmatch(cell)
	if parts == nil {
		return nil, false, false
	}
	paisa, err := uwu.ParseRupees(parts[2] + parts[3])
	return paisa, parts[1] != "" || strings.Contains(strings.ToLower(cell), "dr"), err == nil
}

func isAmount(cell string) bool {
	_, _, ok := parseAmount(cell)
	return ok && !noAmount.MatchString(cell)
}

func hasLetter(cell string) bool { return strings.ContainsFunc(cell, unicode.IsLetter) }

func (r row) cell(column int) string {
	if column < 0 || column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}
