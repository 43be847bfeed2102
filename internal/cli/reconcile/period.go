package reconcile

import (
	"encoding/json"
	"errors"
	"slices"
	"time"

	"github.com/sigrelay/sigrelay/internal/cli/statement"
)

// Source is where a period was taken from.
type Source string

// The sources, in the order of preference.
const (
	FromFlags        Source = "flags"
	FromHeading      Source = "heading"
	FromTransactions Source = "transactions"
)

// Period is the days on which every release must have its credit.
type Period struct {
	statement.Period
	Source Source
}

// ChoosePeriod returns the period that was asked for, unless that is zero. Then it is the statement's.
func ChoosePeriod(asked statement.Period, s statement.Statement) (Period, error) {
	switch {
	case !asked.IsZero():
		return Period{asked, FromFlags}, nil
	case !s.Period.IsZero():
		return Period{s.Period, FromHeading}, nil
	case len(s.Transactions) == 0:
		return Period{}, errors.New("the statement has no transactions, and names no period: give --from and --to")
	}
	byDate := func(a, b statement.Transaction) int { return a.Date.Compare(b.Date) }
	first, last := slices.MinFunc(s.Transactions, byDate), slices.MaxFunc(s.Transactions, byDate)
	return Period{statement.Period{From: first.Date, To: last.Date}, FromTransactions}, nil
}

// MarshalJSON writes the ends as days, since both are included.
func (p Period) MarshalJSON() ([]byte, error) {
	return json.Marshal(map[string]string{"from": statement.Day(p.From), "to": statement.Day(p.To), "source": string(p.Source)})
}

// covers goes by every date, so that a false one cannot hide a trade.
func (p Period) covers(t *trade) bool {
	return p.Contains(t.date) || slices.ContainsFunc(t.payments, func(r *payment) bool {
		return r.Released && r.PaidAt != 0 && p.Contains(time.Unix(int64(r.PaidAt), 0))
	})
}
