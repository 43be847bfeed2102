package client

import (
	"context"
	"net/url"
	"time"
)

// State is where an intent stands.
type State string

// The states of an intent.
const (
	Waiting    State = "waiting"    // for something that its Code names
	Held       State = "held"       // until a person decides
	Queued     State = "queued"     // ready to be sent
	Sent       State = "sent"       // in a transaction that is not mined yet
	Mined      State = "mined"      // on the chain, though a reorg could undo it
	Final      State = "final"      // on the chain for good
	Superseded State = "superseded" // no longer needed
	Rejected   State = "rejected"   // refused, by a rule or a person
	Cancelled  State = "cancelled"  // withdrawn, and nothing of it can still land
)

// Landed reports whether the intent's effect is on the chain.
func (s State) Landed() bool { return s == Mined || s == Final }

// Intent is something that must become true on the chain.
type Intent struct {
	// ID is a UUID. Ids sort in the order of acceptance.
	ID      string `json:"id" schema:"UUID"`
	ChainID uint64 `json:"chainId"`
	// Kind is the job, such as attestation, profile, payment or signal.
	Kind string `json:"kind" schema:"Kind"`
	// Summary says what was asked, in words and real units. Details has the facts one by one:
	// for a payment "rupees", "tokens", "rail", "utrLast4" and "paidAt", where they are known.
	Summary string            `json:"summary,omitempty"`
	Details map[string]string `json:"details,omitempty"`
	State   State             `json:"state"`
	// Code and Reason say why the intent waits, is held or ended: for programs, and for people.
	Code   string `json:"code,omitempty" schema:"Code"`
	Reason string `json:"reason,omitempty"`
	// TraceID names its receipts, for [Client.ExportReceipts].
	TraceID string `json:"traceId"`
	// Subject or TradeID is what the intent is about.
	Subject string `json:"subject,omitempty" schema:"Subject"`
	TradeID Hash   `json:"tradeId,omitempty"`
	// Reference is the order id that came with a payment.
	Reference string `json:"reference,omitempty"`
	// ExternalID is the caller's own id for an action.
	ExternalID string `json:"externalId,omitempty"`
	// Cause names the trigger that asked for an action, and its event or time.
	Cause string `json:"cause,omitempty"`
	// TxHash is set once it is sent, and changes if the transaction is replaced. Block is set once it is mined.
	TxHash Hash   `json:"txHash,omitempty"`
	Block  uint64 `json:"block,omitempty"`
	// BlockHash and LogIndex name the proof of a mined intent. LogIndex counts within that block, and is nil
	// if the transaction's receipt is the proof.
	BlockHash Hash  `json:"blockHash,omitempty"`
	LogIndex  *uint `json:"logIndex,omitempty"`
	// Lead is set on a part of a payment: the id of the part that was sent, whose proof it shares.
	Lead string `json:"lead,omitempty"`
	// MinedAt is when the daemon saw it mined.
	MinedAt time.Time `json:"minedAt,omitzero"`
	// Fee is its share of what the daemon paid to land it: decimal, in the chain's coin.
	Fee string `json:"fee,omitempty"`
	// Reverts counts the transactions that were mined and paid for without landing the intent.
	Reverts int    `json:"reverts,omitempty"`
	Result  Result `json:"result,omitempty"`
	// Reviews are left out where a token without the read scope repeats a request.
	Reviews   []Review  `json:"reviews,omitempty"`
	CreatedAt time.Time `json:"createdAt"`
	UpdatedAt time.Time `json:"updatedAt"`
	// EnvelopeTraceID is, in the gateway dialect, the trace of the ODIN envelope that asked for the intent.
	EnvelopeTraceID string `json:"envelopeTraceId,omitempty"`
}

// Result is what a mined intent produced, by name. An attestation has "attestationId", which
// [Client.Revoke] takes; a commit has "score", "riskTier" and any "previousScore"; a payment has "attestationHash";
// an action has what its recipe names.
type Result map[string]string

// Intent returns one intent.
func (c *Client) Intent(ctx context.Context, id string) (Intent, error) {
	return call[Intent](ctx, c, get("/v1/intents/"+segment(id)))
}

// IntentFilter chooses intents. An empty field allows all.
type IntentFilter struct {
	State State
	Kind  string
	// Subject is an address, a subject id or a trade id.
	Subject   string
	Reference string
	// TxHash is a transaction that landed the intent, or that carried it and did not.
	TxHash Hash
	// From and To bound when it was accepted, written as in an [ExportFilter].
	From, To   string
	ExternalID string
}

// IntentPage is a part of a list of intents.
type IntentPage struct {
	Intents []Intent `json:"intents"`
	// Next is the next page's [Paging.After], and empty on the last page.
	Next string `json:"next"`
}

// Intents lists the intents that match.
func (c *Client) Intents(ctx context.Context, filter IntentFilter, paging Paging) (IntentPage, error) {
	query := url.Values{
		"state": {string(filter.State)}, "kind": {filter.Kind}, "subject": {filter.Subject}, "reference": {filter.Reference},
		"txHash": {string(filter.TxHash)}, "from": {filter.From}, "to": {filter.To}, "externalId": {filter.ExternalID},
	}
	all, next, err := collect(ctx, c, "/v1/intents", query, paging, func(page IntentPage) ([]Intent, string) { return page.Intents, page.Next })
	return IntentPage{Intents: all, Next: next}, err
}

// SearchResult is what a search has found.
type SearchResult struct {
	// Intents are the newest 100, and More is set if older ones were left out.
	Intents []Intent `json:"intents"`
	More    bool     `json:"more"`
	// TradeID and ChainID are set if the query names a trade.
	TradeID Hash   `json:"tradeId,omitempty"`
	ChainID uint64 `json:"chainId,omitempty"`
}

// Search finds intents by a UTR in any spelling, a reference, a transaction, a trade, a subject or an id.
func (c *Client) Search(ctx context.Context, query string) (SearchResult, error) {
	return call[SearchResult](ctx, c, post("/v1/search", map[string]string{"query": query}))
}
