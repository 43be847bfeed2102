package statement

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
)

// checkSides refuses a lone column of amounts in which a credit cannot be told from a debit. An
// unmarked amount is a credit if the file marks its debits and only those, or if the balance shows it.
func (t table) checkSides(entries []entry, opening *big.Int) error {
	has := func(s side) bool { return slices.ContainsFunc(entries, func(e entry) bool { return e.side == s }) }
	i := slices.IndexFunc(entries, func(e entry) bool { return e.side == unmarked && e.change.Sign() != 0 })
	if i < 0 || has(moneyOut) && !has(moneyIn) || opening != nil && slices.ContainsFunc(entries, entry.hasBalance) {
		return nil
	}
	return t.fault(row{line: entries[i].line}, t.amount, "is not marked as a debit or a credit: add a Dr/Cr column")
}

// checkBalance refuses a table whose running balance does not follow from its amounts, in any order of rows.
func (t table) checkBalance(entries []entry, opening *big.Int) error {
	if !slices.ContainsFunc(entries, entry.hasBalance) {
		return nil
	}
	var furthest mismatch
	orders := possibleOrders(entries)
	for _, order := range orders {
		m, found := firstMismatch(order, opening, (*big.Int).Add)
		if !found {
			return nil
		}
		if furthest.want == nil || m.place > furthest.place {
			furthest = m
		}
	}
	for _, order := range orders {
		// An overdraft that is written without its sign looks the same, so this is for a person to mend.
		if _, found := firstMismatch(order, opening, (*big.Int).Sub); !found {
			return errors.New("the balance falls with each credit and rises with each debit: if the bank has swapped the two, swap them back")
		}
	}
	return t.fault(row{line: furthest.line}, t.balance, fmt.Sprintf(
		"should be %s by the amounts: a row is missing, changed or out of order, so download the whole statement again", uwu.FormatRupees(furthest.want)))
}

// possibleOrders returns the ways in which the rows may have happened, oldest first. A file may
// run either way, and its days one way while the rows within a day run the other.
func possibleOrders(entries []entry) (orders [][]entry) {
	reversed := slices.Clone(entries)
	slices.Reverse(reversed)
	byDate := func(a, b entry) int { return a.date.Compare(b.date) }
	for _, order := range [][]entry{entries, reversed} {
		if byDate(order[0], order[len(order)-1]) <= 0 {
			orders = append(orders, order)
		}
		orders = append(orders, slices.SortedStableFunc(slices.Values(order), byDate))
	}
	return orders
}

// mismatch is a row whose balance is not the one that the rows before it give.
type mismatch struct {
	place, line int
	want        *big.Int
}

// firstMismatch follows the balance. Some banks give it only at the end of a day, but the last row always has it.
func firstMismatch(entries []entry, balance *big.Int, apply func(result, balance, change *big.Int) *big.Int) (mismatch, bool) {
	for i, e := range entries {
		if balance == nil {
			balance = e.balance
			continue
		}
		balance = apply(new(big.Int), balance, e.change)
		if e.hasBalance() && e.balance.Cmp(balance) != 0 || !e.hasBalance() && i == len(entries)-1 {
			return mismatch{i, e.line, balance}, true
		}
	}
	return mismatch{}, false
}
