// Package reconcile compares the payments reported for a payee with the
// credits in that payee's bank statement.
//
// A credit and a report agree if their UTR and their amount do, whatever their
// dates. Dates only decide whether a release with no credit counts as missing.
package reconcile

import (
	"slices"
	"time"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/cli/statement"
)

// Result is what a statement shows. Its lists are never nil.
type Result struct {
	Bank       string    `json:"bank"`
	Period     Period    `json:"period"`
	Matched    []Match   `json:"matched"`
	Missing    []Missing `json:"missing"`
	Unreleased []Match   `json:"unreleased"`
	Unclaimed  []Credit  `json:"unclaimed"`
	Warnings   []string  `json:"warnings"`
}

// Payment is what somebody reported.
type Payment struct {
	TradeID   client.Hash  `json:"tradeId"`
	IntentID  string       `json:"intentId,omitempty"`
	State     client.State `json:"state,omitempty"`
	INRAmount string       `json:"inrAmount"`
	UTRLast4  string       `json:"utrLast4,omitempty"`
	Reference string       `json:"reference,omitempty"`
	Date      string       `json:"date,omitempty"`
}

// Credit is money that the statement shows coming in.
type Credit struct {
	Line      int    `json:"line"`
	Date      string `json:"date"`
	INRAmount string `json:"inrAmount"`
	UTR       string `json:"utr,omitempty"`
}

// Match is a payment and its credit.
type Match struct {
	Payment
	Credit Credit `json:"credit"`
}

// Missing is a release that has no credit.
type Missing struct {
	Payment
	Reason string `json:"reason"`
}

// Compare matches each released trade with a credit, and accounts for every credit that is left.
func Compare(s statement.Statement, reports []client.PaymentReport, period Period) Result {
	result := Result{
		Bank: s.Bank, Period: period, Warnings: warningsOf(s, reports, period),
		Matched: []Match{}, Missing: []Missing{}, Unreleased: []Match{}, Unclaimed: []Credit{},
	}
	credits, trades := newLedger(s.Transactions), releasedTrades(reports)
	// A reference that only ends alike must not take the credit of the one that is the same.
	for _, agrees := range []func(*credit, client.PaymentReport) bool{(*credit).hasExactUTR, (*credit).hasUTR} {
		trades = slices.DeleteFunc(trades, func(trade []client.PaymentReport) bool {
			match, found := credits.claim(trade, agrees)
			if found {
				result.Matched = append(result.Matched, match)
			}
			return found
		})
	}
	slices.SortFunc(result.Matched, func(a, b Match) int { return a.Credit.Line - b.Credit.Line })
	for _, trade := range trades {
		if i := slices.IndexFunc(trade, period.covers); i >= 0 {
			result.Missing = append(result.Missing, Missing{paymentOf(trade[i]), credits.whyMissing(trade)})
		} else if !slices.ContainsFunc(trade, isDated) {
			result.Warnings = append(result.Warnings, "trade "+string(trade[0].TradeID)+" has no credit here, and its date is not known: look for it in other statements")
		}
	}
	for i, report := range reports {
		if report.Released {
			continue
		}
		if match, found := credits.claim(reports[i:i+1], (*credit).hasUTR); found {
			result.Unreleased = append(result.Unreleased, match)
		}
	}
	for _, c := range credits.all {
		if c.isFree() {
			result.Unclaimed = append(result.Unclaimed, c.view())
		}
	}
	return result
}

// releasedTrades groups the reports that released by their trade. The oldest
// is first, so that of two trades with one credit, the later is the one missing.
func releasedTrades(reports []client.PaymentReport) (trades [][]client.PaymentReport) {
	places := map[client.Hash]int{}
	for _, report := range slices.SortedStableFunc(slices.Values(reports), func(a, b client.PaymentReport) int { return a.Date.Compare(b.Date) }) {
		if !report.Released {
			continue
		}
		if _, seen := places[report.TradeID]; !seen {
			places[report.TradeID], trades = len(trades), append(trades, nil)
		}
		trades[places[report.TradeID]] = append(trades[places[report.TradeID]], report)
	}
	return trades
}

func isDated(report client.PaymentReport) bool { return !report.Date.IsZero() || report.PaidAt != 0 }

func paidAt(report client.PaymentReport) time.Time { return time.Unix(int64(report.PaidAt), 0) }

func paymentOf(report client.PaymentReport) Payment {
	payment := Payment{
		TradeID: report.TradeID, IntentID: report.IntentID, State: report.State,
		INRAmount: report.INRAmount, UTRLast4: report.UTRLast4, Reference: report.Reference,
	}
	if !report.Date.IsZero() {
		payment.Date = statement.Day(report.Date)
	}
	return payment
}
