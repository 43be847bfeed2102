package client

import (
	"context"
	"iter"
	"net/url"
	"time"
)

// ExportFilter chooses a part of the books. An empty field allows all.
type ExportFilter struct {
	// From and To are UTC days such as 2027-04-30, both included, or RFC 3339 times, of which To is not.
	From, To string
	// Kind is that of an intent or of an [Overhead], or "sale".
	Kind string
	// Sales asks also for the entries that have only a [Sale].
	Sales bool
}

// ExportPage is a part of the books. It may be empty without being the last.
type ExportPage struct {
	Entries []Entry `json:"entries"`
	// Warnings say what the period lacks, such as the entries that retention has removed.
	Warnings []string `json:"warnings,omitempty"`
	// Next is the next page's [Paging.After], and empty on the last page.
	Next string `json:"next"`
}

// Entry is a line of the books. It has an Intent or an Overhead or, if the filter asks for those, only a Sale.
type Entry struct {
	// ChainID also says which coin the fees are in.
	ChainID uint64 `json:"chainId"`
	// Date is when it was mined or, for an intent that has not been, accepted.
	Date     time.Time `json:"date"`
	Intent   *Intent   `json:"intent,omitempty"`
	Overhead *Overhead `json:"overhead,omitempty"`
	// Sale is on one entry for each trade whose buyer got the tokens.
	Sale *Sale `json:"sale,omitempty"`
}

// Overhead is a fee that landed nothing.
type Overhead struct {
	Kind    string  `json:"kind" schema:"enum: [filler, revert, unknown]"`
	Summary string  `json:"summary"`
	Sender  Address `json:"sender"`
	Nonce   uint64  `json:"nonce"`
	// Intents are the ids of those that a reverted transaction failed to land.
	Intents []string `json:"intents,omitempty" schema:"UUID"`
	// TxHash, Block and Fee are empty if no receipt was found. Fee is decimal, in the chain's coin.
	TxHash Hash   `json:"txHash,omitempty"`
	Block  uint64 `json:"block,omitempty"`
	Fee    string `json:"fee,omitempty"`
}

// Export yields the books by date, a page at a time, and stops at an error. An intent
// that is mined meanwhile moves to a later date, and so may come a second time.
func (c *Client) Export(ctx context.Context, filter ExportFilter) iter.Seq2[ExportPage, error] {
	query := url.Values{"from": {filter.From}, "to": {filter.To}, "kind": {filter.Kind}}
	if filter.Sales {
		query.Set("sales", "true")
	}
	return pages(ctx, c, "/v1/export", query, func(page ExportPage) string { return page.Next })
}

// PaymentReport is somebody's word that a payment was made, with what it takes to look for it on a bank statement.
type PaymentReport struct {
	ChainID uint64 `json:"chainId"`
	TradeID Hash   `json:"tradeId"`
	// IntentID and State are empty for another oracle's release that was only seen on the chain.
	IntentID string `json:"intentId,omitempty" schema:"UUID"`
	State    State  `json:"state,omitempty"`
	// Released is set if the trade went to the buyer on this payment.
	Released bool `json:"released"`
	// INRAmount is decimal, in paisa.
	INRAmount string `json:"inrAmount" schema:"Decimal"`
	// UTRHashes are of the bank's reference, first as attested and then in its other known spellings.
	UTRHashes []Hash `json:"utrHashes"`
	// Bank is the code that the bank's reference starts with, if any.
	Bank      string `json:"bank,omitempty"`
	UTRLast4  string `json:"utrLast4,omitempty"`
	Reference string `json:"reference,omitempty"`
	// PaidAt is in Unix seconds, as the reporter claims, or 0.
	PaidAt uint64 `json:"paidAt,omitempty" schema:"UnixTime"`
	// Date is when the trade was released or, until then, when the payment was reported. It is
	// zero for another oracle's release that an older daemon saw, once the trade has been pruned.
	Date time.Time `json:"date,omitzero"`
}

// reportPage is a part of a list of reports. It may be empty without being the last.
//
//openapi:answer ReportPage
type reportPage struct {
	Payments []PaymentReport `json:"payments"`
	// Next is the next page's [Paging.After], and empty on the last page.
	Next string `json:"next"`
}

// PaymentReports yields every payment ever reported for the payee whose VPA has this hash, and stops at an error.
func (c *Client) PaymentReports(ctx context.Context, payeeHash Hash) iter.Seq2[PaymentReport, error] {
	return func(yield func(PaymentReport, error) bool) {
		for page, err := range pages(ctx, c, "/v1/payments", url.Values{"payeeHash": {string(payeeHash)}}, func(page reportPage) string { return page.Next }) {
			if err != nil {
				yield(PaymentReport{}, err)
				return
			}
			for _, report := range page.Payments {
				if !yield(report, nil) {
					return
				}
			}
		}
	}
}

// Throughput is how many intents were mined in each step of a period that ends now.
type Throughput struct {
	Start       time.Time `json:"start"`
	StepSeconds int       `json:"stepSeconds"`
	Counts      []int     `json:"counts"`
}

// Throughput counts what was mined in the last "hour", "day" or "month".
func (c *Client) Throughput(ctx context.Context, period string) (Throughput, error) {
	return call[Throughput](ctx, c, get("/v1/throughput?period="+url.QueryEscape(period)))
}
