package client

import (
	"context"
	"iter"
	"net/url"
	"time"
)

// SaleCause is what gave a buyer the tokens.
type SaleCause string

// The causes of a sale.
const (
	ByRelease SaleCause = "release" // an oracle's attestation
	ByRuling  SaleCause = "ruling"  // the arbiter
	ByConfirm SaleCause = "confirm" // the seller
	ByUnknown SaleCause = "unknown" // the escrow's state showed it, and no event did
)

// Sale is a trade whose buyer got the tokens. The daemon never forgets one.
type Sale struct {
	ChainID uint64 `json:"chainId"`
	TradeID Hash   `json:"tradeId"`
	// Escrow is empty for one that was replaced before the daemon recorded sales.
	Escrow Address `json:"escrow,omitempty"`
	// Date is the chain's time of the sale or, for [ByUnknown], of when it was first seen.
	Date time.Time `json:"date"`
	How  SaleCause `json:"how"`
	// INRAmount is the trade's price, decimal, in paisa. It and the other terms are empty until they have been read.
	INRAmount string `json:"inrAmount,omitempty" schema:"Decimal"`
	Tokens    string `json:"tokens,omitempty"`
	PayeeHash Hash   `json:"payeeHash,omitempty"`
	// EvidenceHash names the payment, if the event did.
	EvidenceHash Hash `json:"evidenceHash,omitempty"`
	// IntentID is empty unless an intent of this daemon's released the trade.
	IntentID string `json:"intentId,omitempty" schema:"UUID"`
	TxHash   Hash   `json:"txHash,omitempty"`
	Block    uint64 `json:"block,omitempty"`
}

// SaleFilter chooses sales. An empty field allows all.
type SaleFilter struct {
	// From and To bound the date, written as in an [ExportFilter].
	From, To  string
	PayeeHash Hash
}

// SalePage is a part of a list of sales. It may be empty without being the last.
type SalePage struct {
	Sales []Sale `json:"sales"`
	// Warnings say which of the period's sales may be missing. Each page has them all.
	Warnings []string `json:"warnings,omitempty"`
	// Next is the next page's [Paging.After], and empty on the last page.
	Next string `json:"next"`
}

// Sales yields the sales by date, a page at a time, and stops at an error.
func (c *Client) Sales(ctx context.Context, filter SaleFilter) iter.Seq2[SalePage, error] {
	query := url.Values{"from": {filter.From}, "to": {filter.To}, "payeeHash": {string(filter.PayeeHash)}}
	return pages(ctx, c, "/v1/sales", query, func(page SalePage) string { return page.Next })
}
