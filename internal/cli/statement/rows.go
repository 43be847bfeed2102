package statement

import (
	"cmp"
	"errors"
	"math/big"
	"regexp"
	"slices"
	"strings"
	"time"
	"unicode"
)

const (
	maxFaults = 10
	// maxNarration is far more than any bank writes.
	maxNarration = 4 << 10

	openingLabels = `openingbal(ance)?|(bal|balance)?(bf|bfwd|broughtforward)|balanceforward`
	notRupees     = "is not an amount of rupees: write it like 8350.00 or 1,08,350.00"
)

var (
	// The labels match a whole cell, in lower case and without its spaces and punctuation.
	openingLabel = heading(openingLabels)
	summaryLabel = heading(openingLabels + `|(statement|account)?summary|closingbal(ance)?|(bal|balance)?(cf|carriedforward)` +
		`|(grand|sub|page|transaction)?totals?(amount|debits?|credits?|withdrawals?|deposits?)?`)
	namesRail      = regexp.MustCompile(`(?i)\b(UPI|IMPS|NEFT|RTGS)`)
	startsLikeDate = regexp.MustCompile(`^\d{1,4}[-/. ]\w{1,9}[-/. ]\d`)
)

// entry is a transaction's row, with any rows that its narration wraps onto.
type entry struct {
	line int
	date time.Time
	// change is in paisa, and negative for a debit. balance is nil if the row has none.
	change, balance *big.Int
	side            side
	// narrations and references have the text of each such column.
	narrations, references []string
}

func (e entry) hasBalance() bool { return e.balance != nil }

// entries also returns the opening balance, or nil if no row gives it.
func (t table) entries() (entries []entry, opening *big.Int, _ error) {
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
			// Further down, it is a page's opening balance.
			if len(entries) == 0 && !inSummary && t.isOpening(bare) {
				opening, _ = t.balanceOf(r)
			}
		case mayWrap && t.isWrapped(r):
			last := entries[len(entries)-1]
			mayWrap = r.extend(last.narrations, t.narrations) && r.extend(last.references, t.references)
			continue
		case t.looksLikeTransaction(r, inSummary):
			e, err := t.read(r)
			if err == nil {
				entries, mayWrap = append(entries, e), true
				continue
			}
			if faults = append(faults, err); len(faults) == maxFaults {
				return nil, nil, errors.Join(append(faults, errors.New("the rest was not read"))...)
			}
		}
		mayWrap = false
	}
	return entries, opening, errors.Join(faults...)
}

// isSummary knows a row of totals or balances.
func (t table) isSummary(r row, bare []string) bool {
	if isDate(r.cell(t.date)) {
		return summaryLabel.MatchString(row{cells: bare}.cell(t.narrations[0])) && !hasReference(r)
	}
	return slices.ContainsFunc(bare, summaryLabel.MatchString) && !hasReference(r)
}

func (t table) isOpening(bare []string) bool {
	labels := slices.DeleteFunc(slices.Clone(bare), func(cell string) bool { return !summaryLabel.MatchString(cell) })
	return len(labels) == 1 && openingLabel.MatchString(labels[0])
}

// isWrapped knows the rest of a narration, which has no date and no amount of its own.
func (t table) isWrapped(r row) bool {
	isSomething := func(cell string) bool { return strings.Trim(cell, "-–—0.") != "" }
	return strings.Join(slices.Concat(r.pick(t.narrations...), r.pick(t.references...)), "") != "" &&
		!slices.ContainsFunc(r.pick(t.date, t.debit, t.credit, t.amount), isSomething)
}

// hasReference looks for a narration in every cell, so that a row which has slipped sideways is noticed.
func hasReference(r row) bool {
	return slices.ContainsFunc(r.cells, func(cell string) bool { return namesRail.MatchString(cell) && len(referencesIn(cell)) > 0 })
}

func (t table) looksLikeTransaction(r row, inSummary bool) bool {
	dated := startsLikeDate.MatchString(r.cell(t.date)) || isDate(r.cell(t.date))
	if dated && !inSummary {
		return true
	}
	described, moves := slices.ContainsFunc(r.pick(t.narrations...), hasLetter), slices.ContainsFunc(r.pick(t.debit, t.credit, t.amount), isAmount)
	return described && moves && (dated || !inSummary) || hasReference(r)
}

func (t table) read(r row) (e entry, err error) {
	if t.delimited && len(r.cells) > len(t.header.cells) && !t.spillsHarmlessly(r) {
		return entry{}, t.fault(r, len(r.cells)-1, "has a value but no heading: remove it, or put quotes around the cell that holds the delimiter")
	}
	e = entry{line: r.line, narrations: r.pick(t.narrations...), references: r.pick(t.references...)}
	if e.date, err = ParseDate(r.cell(t.date)); err != nil {
		return entry{}, t.fault(r, t.date, err.Error())
	}
	if e.change, e.side, err = t.changeOf(r); err != nil {
		return entry{}, err
	}
	e.balance, err = t.balanceOf(r)
	return e, err
}

// spillsHarmlessly knows a last column of text, such as a branch's address, whose commas
// are not quoted. If they were in an earlier column after all, the balance will tell.
func (t table) spillsHarmlessly(r row) bool {
	last := len(t.header.cells) - 1
	return t.last() < last && isAmount(r.cell(t.balance)) && hasLetter(r.cell(last)) && !isAmount(r.cell(last))
}

func (t table) changeOf(r row) (*big.Int, side, error) {
	if t.amount >= 0 {
		return t.loneAmountOf(r)
	}
	if noAmount.MatchString(r.cell(t.debit)) && noAmount.MatchString(r.cell(t.credit)) {
		return nil, unmarked, t.fault(r, t.credit, "is empty, and so is the debit: download the statement again")
	}
	debit, ok := parseAmount(r.cell(t.debit))
	if !ok {
		return nil, unmarked, t.fault(r, t.debit, notRupees)
	}
	credit, ok := parseAmount(r.cell(t.credit))
	switch {
	case !ok:
		return nil, unmarked, t.fault(r, t.credit, notRupees)
	case debit.paisa.Sign() == 0:
		return credit.signed(moneyIn), moneyIn, nil
	case credit.paisa.Sign() == 0:
		return debit.signed(moneyOut), moneyOut, nil
	}
	return nil, unmarked, t.fault(r, t.credit, "has an amount, and so has the debit: a transaction is one or the other")
}

func (t table) loneAmountOf(r row) (*big.Int, side, error) {
	a, ok := parseAmount(r.cell(t.amount))
	if !ok || r.cell(t.amount) == "" {
		return nil, unmarked, t.fault(r, t.amount, notRupees)
	}
	var given side
	for _, cell := range r.pick(t.sides...) {
		given = cmp.Or(given, sideOf(cell))
	}
	return a.signed(given), cmp.Or(given, a.mark, a.sign), nil
}

func (t table) balanceOf(r row) (*big.Int, error) {
	if noAmount.MatchString(r.cell(t.balance)) {
		return nil, nil
	}
	balance, ok := parseAmount(r.cell(t.balance))
	if !ok {
		return nil, t.fault(r, t.balance, notRupees)
	}
	return balance.signed(sideOf(r.cell(t.balanceSide))), nil
}

func hasLetter(cell string) bool { return strings.ContainsFunc(cell, unicode.IsLetter) }

func (r row) cell(column int) string {
	if column < 0 || column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}

func (r row) pick(columns ...int) []string {
	cells := make([]string, len(columns))
	for i, column := range columns {
		cells[i] = r.cell(column)
	}
	return cells
}

// extend adds the row's cells to the texts that wrap onto it, and reports whether those can take more.
func (r row) extend(texts []string, columns []int) bool {
	for i, cell := range r.pick(columns...) {
		if cell != "" {
			texts[i] += "\n" + cell
		}
	}
	return !slices.ContainsFunc(texts, func(text string) bool { return len(text) > maxNarration })
}
