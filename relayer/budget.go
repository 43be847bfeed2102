package relayer

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/base/units"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/relayer/internal/gas"
	"github.com/sigrelay/sigrelay/relayer/internal/policy"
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

// spendLimit is how much gas an account can pay for, and the blocker that more would meet.
type spendLimit struct {
	gas     uint64
	blocker *blocker
}

// nextSpendLimit returns the limit for a new transaction.
func (r *round) nextSpendLimit(ctx context.Context, prio priority) (spendLimit, error) {
	e := r.nextEntry(prio)
	if r.quote.OverCeiling() {
		return spendLimit{0, r.stoppedBy(policy.Ceiling, e)}, nil
	}
	return r.spendLimit(ctx, e, r.quote.PriceAt(r.quote.Tip), prio == urgent)
}

// spendLimit returns the limit for an entry's next version, which the daily budget binds unless it is exempt.
func (r *round) spendLimit(ctx context.Context, e *entry, p gas.Price, exempt bool) (_ spendLimit, err error) {
	var budget *big.Int
	if !exempt {
		budget, err = store.Read(ctx, r.opts.Store, r.budgetLeft)
	}
	if budget != nil && e.Charge.Amount != nil {
		budget = new(big.Int).Add(gas.Max(budget, new(big.Int)), e.Charge.Amount)
	}
	return r.affordable(e.Nonce, p, budget), err
}

// fundsFor returns what is left of the balance once the lower nonces are paid for.
func (r *round) fundsFor(nonce uint64) *big.Int {
	funds := new(big.Int).Set(r.onChain.Balance)
	for _, e := range r.pending {
		if e.Nonce < nonce {
			funds.Sub(funds, e.maxCost()).Sub(funds, cmp.Or(e.Value, common.Big0))
		}
	}
	return funds
}

// funded leaves out the calls whose coin the account lacks, with so much gas for each. They wait, and hold up no smaller one.
func (r *round) funded(ctx context.Context, ready []laneRun, gasEach uint64) ([]laneRun, error) {
	funds, unfunded := r.fundsFor(math.MaxUint64), map[*intent.Intent]intent.Status{}
	ready = slices.DeleteFunc(ready, func(run laneRun) bool {
		value := run[0].LastAttempt().Value
		if value == nil {
			return false
		}
		needed := new(big.Int).Add(value, r.quote.PriceAt(r.quote.Tip).MaxCost(gasEach))
		if needed.Cmp(funds) <= 0 {
			funds.Sub(funds, needed)
			return false
		}
		unfunded[run[0]] = intent.Queued.Because(codeNoFunds, "%s has %s to spare, and this takes %s with its gas; send it funds",
			r.from, units.Format(gas.Max(funds, common.Big0), units.CoinDecimals), units.Format(needed, units.CoinDecimals))
		return true
	})
	return ready, r.postponeFailed(ctx, unfunded)
}

// affordable takes a nil budget where none applies.
func (r *round) affordable(nonce uint64, p gas.Price, budget *big.Int) spendLimit {
	funds, limit := r.fundsFor(nonce), r.outOfFunds()
	if budget != nil && budget.Cmp(funds) < 0 {
		funds, limit = budget, r.budgetReached()
	}
	if funds.Sign() < 0 {
		return spendLimit{0, limit}
	}
	if p.Cap.Sign() > 0 {
		if most := new(big.Int).Div(funds, p.Cap); most.IsUint64() {
			return spendLimit{most.Uint64(), limit}
		}
	}
	return spendLimit{math.MaxUint64, limit}
}
