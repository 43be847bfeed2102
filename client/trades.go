package client

import (
	"context"
	"net/url"
	"time"
)

// PayRequest reports a rupee payment. Only PaidAt and Reference are optional.
//
//openapi:request Notice
type PayRequest struct {
	TradeID Hash `json:"tradeId"`
	// INRAmount is decimal, in paisa.
	INRAmount string `json:"inrAmount" schema:"WholeNumber"`
	PayerVPA  string `json:"payerVpa" schema:"VPA"`
	PayeeVPA  string `json:"payeeVpa" schema:"VPA"`
	// Rail is UPI, IMPS, NEFT or RTGS, in any letter case.
	Rail string `json:"rail"`
	// UTR is the bank's reference: 12 to 22 letters and digits. Labels, punctuation, spaces and padding zeros may surround it.
	UTR    string    `json:"utr" schema:"examples: ['612345678901', 'UTR: 6123 4567 8901']"`
	PaidAt time.Time `json:"paidAt,omitzero"`
	// RiskScore is from 0 to 100. A forgotten one is refused, not taken for no risk.
	RiskScore *int `json:"riskScore" schema:"maximum: 100"`
	// Reference is your own order id, to find the payment by: one line of at most 128 bytes. It is in no receipt.
	Reference string `json:"reference,omitempty" schema:"maxLength: 128"`
}

// Pay reports a payment. One that matches its trade, with a low risk, releases
// the escrow. Any other is held for a person or rejected.
func (c *Client) Pay(ctx context.Context, request PayRequest, options *SubmitOptions) (Accepted, error) {
	return c.submit(ctx, "/v1/payments", request, options)
}

// TradeStatus is where a trade stands in the escrow.
type TradeStatus string

// The statuses of a trade.
const (
	TradeNone     TradeStatus = "none" // not on the chain
	TradeOpen     TradeStatus = "open"
	TradeDisputed TradeStatus = "disputed"
	TradeReleased TradeStatus = "released"
	TradeRefunded TradeStatus = "refunded"
)

// Trade is an escrowed trade, and what was reported of it. One that has notices but is not on the chain has the
// status none, and no terms.
type Trade struct {
	TradeID Hash        `json:"tradeId"`
	Status  TradeStatus `json:"status"`
	// TradeTerms is nil while the status is [TradeNone].
	*TradeTerms
	// CreatedAt is the chain's time, or 0 if the daemon has yet to see the trade.
	CreatedAt uint64 `json:"createdAt,omitempty" schema:"UnixTime"`
	Confirmed bool   `json:"confirmed"`
	// PayerHash is of the expected payer's VPA, if one is set.
	PayerHash Hash `json:"payerHash,omitempty"`
	// Risk is the highest seen for the trade.
	Risk     int      `json:"risk" schema:"maximum: 100"`
	Payments []Intent `json:"payments"`
	Disputes []Intent `json:"disputes"`
}

// TradeTerms are what a seller fixes in creating a trade.
type TradeTerms struct {
	Seller Address `json:"seller"`
	Buyer  Address `json:"buyer"`
	// USDAmount and INRAmount are decimal: in the token's smallest unit, and in paisa.
	USDAmount string `json:"usdAmount" schema:"Decimal"`
	// Tokens is USDAmount in whole tokens, if the token has said its decimals.
	Tokens    string `json:"tokens,omitempty"`
	INRAmount string `json:"inrAmount" schema:"Paisa"`
	PayeeHash Hash   `json:"payeeHash"`
	Deadline  uint64 `json:"deadline" schema:"UnixTime"`
}

// Trade returns one trade.
func (c *Client) Trade(ctx context.Context, id Hash) (Trade, error) {
	return call[Trade](ctx, c, get("/v1/trades/"+segment(id)))
}

// TradeFilter chooses trades. An empty field allows all.
type TradeFilter struct {
	Status TradeStatus
	// From and To bound when it was made, written as in an [ExportFilter].
	From, To      string
	Buyer, Seller Address
	PayeeHash     Hash
}

// TradePage is a part of a list of trades.
type TradePage struct {
	Trades []Trade `json:"trades"`
	// Next is the next page's [Paging.After], and empty on the last page.
	Next string `json:"next"`
}

// Trades lists the trades that match, as the daemon last saw them.
func (c *Client) Trades(ctx context.Context, filter TradeFilter, paging Paging) (TradePage, error) {
	query := url.Values{
		"status": {string(filter.Status)}, "from": {filter.From}, "to": {filter.To},
		"buyer": {string(filter.Buyer)}, "seller": {string(filter.Seller)}, "payeeHash": {string(filter.PayeeHash)},
	}
	all, next, err := collect(ctx, c, "/v1/trades", query, paging, func(page TradePage) ([]Trade, string) { return page.Trades, page.Next })
	return TradePage{Trades: all, Next: next}, err
}

// SetPayerRequest says who must pay a trade.
//
//openapi:request Payer
type SetPayerRequest struct {
	TradeID  Hash   `json:"-"`
	PayerVPA string `json:"payerVpa" schema:"VPA"`
}

// ExpectedPayer is all that the daemon keeps of who must pay a trade.
type ExpectedPayer struct {
	TradeID   Hash `json:"tradeId"`
	PayerHash Hash `json:"payerHash"` // Of the VPA that must pay the trade.
}

// SetPayer has a payment from anybody else held. It is set once, before any payment is reported.
func (c *Client) SetPayer(ctx context.Context, request SetPayerRequest) (ExpectedPayer, error) {
	return call[ExpectedPayer](ctx, c, post("/v1/trades/"+segment(request.TradeID)+"/payer", request))
}
