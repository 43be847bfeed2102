// Package reconcile compares the trades whose buyers got the tokens with the
// credits in their payee's bank statement.
//
// A credit and a payment agree if their UTR and their amount do, whatever their
// dates. A trade is paid if its payments' credits reach its price. Dates only
// decide whether a trade that is not paid counts as missing.
package reconcile

import (
	"fmt"
	"slices"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/cli/statement"
)

// Result is what a statement shows. Its lists are never nil.
type Result struct {
	// Bank is always empty. Earlier releases named the bank here.
	Bank       string    `json:"bank"`
	Period     Period    `json:"period"`
	Matched    []Match   `json:"matched"`
	Missing    []Missing `json:"missing"`
	Unreleased []Match   `json:"unreleased"`
	Unclaimed  []Credit  `json:"unclaimed"`
	Warnings   []string  `json:"warnings"`
}

// Payment is what somebody reported. For a trade, it has the trade's price and date.
type Payment struct {
	ChainID   uint64       `json:"chainId,omitempty"`
	TradeID   client.Hash  `json:"tradeId"`
	IntentID  string       `json:"intentId,omitempty"`
	State     client.State `json:"state,omitempty"`
	INRAmount string       `json:"inrAmount"`
	UTRLast4  string       `json:"utrLast4,omitempty"`
	Reference string       `json:"reference,omitempty"`
	Date      string       `json:"date,omitempty"`
	// How is what gave a trade's buyer the tokens.
	How client.SaleCause `json:"how,omitempty"`
}

// Credit is money that the statement shows coming in.
type Credit struct {
	Line      int    `json:"line"`
	Date      string `json:"date"`
	INRAmount string `json:"inrAmount"`
	UTR       string `json:"utr,omitempty"`
	// PossibleUTRs is set if the row has several. UTR is then the one that it was matched by.
	PossibleUTRs []string `json:"possibleUtrs,omitempty"`
	// Ambiguous marks a match by one of several references, or by one that only ends alike.
	Ambiguous bool `json:"ambiguous,omitempty"`
}

// Match is a payment or a trade, and its credit. A trade that was paid in parts has several Credits, and Credit is the first.
type Match struct {
	Payment
	Credit  Credit   `json:"credit"`
	Credits []Credit `json:"credits"`
}

// Missing is a trade whose credits do not reach its price.
type Missing struct {
	Payment
	Reason  string   `json:"reason"`
	Credits []Credit `json:"credits"`
}

// Compare gives each trade its credits, and accounts for every credit that is left.
func Compare(s statement.Statement, books Books, period Period) Result {
	result := Result{
		Period: period, Warnings: warningsOf(s, books, period),
		Matched: []Match{}, Missing: []Missing{}, Unreleased: []Match{}, Unclaimed: []Credit{},
	}
	trades, payments := sortOut(books)
	credits := newLedger(s.Transactions, payments)
	giveOut(&credits, trades, payments)
	for _, t := range trades {
		result.addTrade(t, &credits)
	}
	slices.SortFunc(result.Matched, func(a, b Match) int { return a.Credit.Line - b.Credit.Line })
	for _, p := range payments {
		if p.credit != nil && !p.counts() {
			result.Unreleased = append(result.Unreleased, Match{paymentOf(p.PaymentReport), p.credit.view(), []Credit{p.credit.view()}})
		}
	}
	for _, c := range credits.rows {
		if c.isFree() {
			result.Unclaimed = append(result.Unclaimed, c.view())
		}
	}
	return result
}

// giveOut lets the payments claim their credits, the best claims first.
func giveOut(credits *ledger, trades []*trade, payments []*payment) {
	for least := same; least <= oneOfMany; least++ {
		for _, t := range trades {
			for _, p := range t.payments {
				if p.Released && !t.isPaid() {
					credits.claim(p, least)
				}
			}
		}
	}
	for _, p := range payments {
		if p.State != client.Superseded || p.Released {
			credits.claim(p, oneOfMany)
		}
	}
	// A trade that was released elsewhere may have been paid as it was reported here.
	for _, t := range trades {
		for _, p := range t.payments {
			if p.State == client.Superseded && !t.isPaid() {
				p.needed = true
				credits.claim(p, oneOfMany)
			}
		}
	}
	for _, p := range payments {
		credits.claim(p, oneOfMany)
	}
}

func (r *Result) addTrade(t *trade, credits *ledger) {
	own := t.credits()
	for _, c := range own {
		if c.Ambiguous {
			r.warn("line %d may be another payment than that of trade %s: read its narration", c.Line, t.id)
		}
	}
	switch {
	case t.isPaid():
		r.Matched = append(r.Matched, Match{t.view(t.credited()), own[0], own})
	case r.Period.covers(t) || credits.laterReversal(t) != 0:
		uncredited := slices.DeleteFunc(slices.Clone(t.payments), func(p *payment) bool { return p.credit != nil })
		r.Missing = append(r.Missing, Missing{t.view(append(uncredited, t.credited()...)), credits.whyMissing(t), own})
	case len(own) > 0:
		r.warn("trade %s is outside the period, and %s: look for the rest in other statements", t.id, credits.whyMissing(t))
	case t.date.IsZero():
		r.warn("trade %s has no credit here, and its date is not known: look for it in other statements", t.id)
	}
}

func (r *Result) warn(format string, args ...any) {
	r.Warnings = append(r.Warnings, fmt.Sprintf(format, args...))
}
