package relayer

import (
	"math/big"
	"time"

	"github.com/sigrelay/sigrelay/internal/store"
)

// spending holds the fees of each UTC day, in wei.
const spending = store.Table[*big.Int]("relayer.spending")

// charge is an entry's share of one day's spending: the most it can cost until
// its receipt is found, then what it did cost.
type charge struct {
	Day    string   `json:"day"`
	Amount *big.Int `json:"amount"`
}

func dayOf(now time.Time) string { return now.UTC().Format(time.DateOnly) }

func spentOn(tx store.Tx, day string) *big.Int {
	if total, ok := spending.Get(tx, []byte(day)); ok {
		return total
	}
	return new(big.Int)
}

// setCharge replaces an entry's charge, so that settling twice counts once.
func setCharge(tx store.Tx, e *entry, next charge) {
	if e.Charge.Amount != nil {
		total := spentOn(tx, e.Charge.Day)
		spending.Put(tx, []byte(e.Charge.Day), total.Sub(total, e.Charge.Amount))
	}
	total := spentOn(tx, next.Day)
	spending.Put(tx, []byte(next.Day), total.Add(total, next.Amount))
	e.Charge = next
}

// budgetLeft returns what may still be spent today, or nil if there is no bound.
func (r *Relayer) budgetLeft(tx store.Tx) *big.Int {
	if r.opts.MaxSpendPerDay == nil {
		return nil
	}
	return new(big.Int).Sub(r.opts.MaxSpendPerDay, spentOn(tx, dayOf(r.opts.Ledger.Now())))
}
