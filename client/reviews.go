package client

import (
	"context"
	"net/url"
	"strconv"
	"time"
)

// ReviewAction is what a person decides about an intent.
type ReviewAction string

// The decisions.
const (
	Approve  ReviewAction = "approve"  // waives what holds the intent now
	Reject   ReviewAction = "reject"   // ends it; show [Choices.RejectWarning] first
	Cancel   ReviewAction = "cancel"   // ends it if it is unsigned; takes a sent action or price out of its transaction
	Escalate ReviewAction = "escalate" // disputes a held payment's trade
	Reopen   ReviewAction = "reopen"   // undoes the rejection or cancellation of a payment, a dispute or a refund
)

// Decision is a review to record.
//
//openapi:request Decision
type Decision struct {
	Action ReviewAction `json:"-"`
	Reason string       `json:"reason" schema:"minLength: 1, maxLength: 2000"`
	// Resign, with an approval, signs again a payment whose attestation has expired.
	Resign bool `json:"resign,omitempty"`
	// Total, with an approval, accepts a payment in parts or an overpayment. It is the sum of all the payments
	// accepted for the trade, as the intent's [Choices] give it: decimal, in paisa.
	Total string `json:"total,omitempty" schema:"WholeNumber"`
	// Seen, if set, must still be [Choices.Seen], or the held intent's reason. Otherwise the answer is 409 REVIEW_STALE.
	Seen string `json:"seen,omitempty"`
}

// Review is a decision that was recorded.
type Review struct {
	Action ReviewAction `json:"action"`
	// By is the name of the token that decided.
	By     string    `json:"by"`
	Reason string    `json:"reason,omitempty"`
	Resign bool      `json:"resign,omitempty"`
	Total  string    `json:"total,omitempty" schema:"Paisa"`
	At     time.Time `json:"at"`
}

// Decide records a decision on an intent. It is not retried after a lost
// answer: a second approval could pass a hold that the first led to.
func (c *Client) Decide(ctx context.Context, id string, decision Decision) (Intent, error) {
	return call[Intent](ctx, c, post("/v1/intents/"+segment(id)+"/"+segment(decision.Action), decision))
}

// Choices says which decisions the daemon would take from this token now.
type Choices struct {
	// Approvable is set if an approval from this token would be taken now.
	Approvable bool `json:"approvable"`
	// NeedsResign says whether an approval must set [Decision.Resign].
	NeedsResign bool `json:"needsResign"`
	// Total is set in place of Approvable if an approval must give it as [Decision.Total]. Overpaid is by
	// how much it exceeds the trade's price. Both are decimal, in paisa, and empty if there is none.
	Total    string `json:"total,omitempty" schema:"Decimal"`
	Overpaid string `json:"overpaid,omitempty" schema:"Decimal"`
	// Escalatable is set if escalating would dispute the trade.
	Escalatable bool `json:"escalatable"`
	// Reopenable is set if the rejection or cancellation can be undone.
	Reopenable bool `json:"reopenable"`
	// RejectWarning says what rejecting or cancelling the intent would cost the buyer. Show it before either.
	RejectWarning string `json:"rejectWarning,omitempty"`
	// Rejectable and Cancellable are set if those decisions would be taken.
	Rejectable  bool `json:"rejectable"`
	Cancellable bool `json:"cancellable"`
	// Seen changes with whatever a reviewer is shown. Give it as [Decision.Seen].
	Seen string `json:"seen,omitempty"`
}

// Choices returns the decisions that are open on an intent.
func (c *Client) Choices(ctx context.Context, id string) (Choices, error) {
	return call[Choices](ctx, c, get("/v1/intents/"+segment(id)+"/choices"))
}

// ReviewQueue is the held intents, nearest deadline first.
type ReviewQueue struct {
	Reviews []PendingReview `json:"reviews"`
	// Total counts the held intents, listed or not.
	Total int `json:"total"`
	// ChainTime is the time of the newest block seen, which deadlines go by.
	ChainTime uint64 `json:"chainTime" schema:"UnixTime"`
	// Next is the next page's [Paging.After], and empty on the last page.
	Next string `json:"next"`
}

// PendingReview is a held intent, with what it takes to decide on it.
type PendingReview struct {
	Intent Intent `json:"intent"`
	// Trade is nil if the trade has not been seen.
	Trade   *TradeBrief   `json:"trade,omitempty"`
	Payment *PaymentBrief `json:"payment,omitempty"`
	Choices
}

// TradeBrief is a trade as it was last seen.
type TradeBrief struct {
	TradeID Hash        `json:"tradeId"`
	Status  TradeStatus `json:"status"`
	TradeTerms
}

// PaymentBrief is what a payment claims.
type PaymentBrief struct {
	// INRAmount is decimal, in paisa.
	INRAmount string `json:"inrAmount" schema:"Decimal"`
	PayeeHash Hash   `json:"payeeHash"`
	Rail      string `json:"rail"`
	PaidAt    uint64 `json:"paidAt,omitempty" schema:"UnixTime"`
	// RiskScore is the payment's own, and Risk the highest seen for the trade, which the policy goes by.
	RiskScore int `json:"riskScore"`
	Risk      int `json:"risk" schema:"maximum: 100"`
	// Parts are the ids of the intents that make [Choices.Total], this one among them.
	Parts *[]string `json:"parts,omitempty"`
	// Evidence is what to hold it against.
	Evidence *PaymentEvidence `json:"evidence,omitempty"`
}

// PaymentEvidence is what is known of a payment besides its own notice.
type PaymentEvidence struct {
	// Claim is the payment itself.
	Claim Claim `json:"claim"`
	// Credit is the bank's, with the payment's UTR and payee. Its amount may differ.
	Credit *BankCredit `json:"credit,omitempty"`
	// Rivals are the newest reports of its UTR for other trades, and Others the newest of its trade's other payments.
	Rivals []Claim `json:"rivals"`
	Others []Claim `json:"others"`
}

// Claim is one report that a payment was for a trade. Of another chain's, only ids and NamesBanksPayer are given.
type Claim struct {
	ChainID uint64 `json:"chainId"`
	TradeID Hash   `json:"tradeId"`
	// IntentID is empty for a release that was only seen on the chain.
	IntentID string `json:"intentId,omitempty" schema:"UUID"`
	// HoldsPayment is set if it keeps the payment from other trades.
	HoldsPayment bool `json:"holdsPayment"`
	// NamesBanksPayer is nil unless the bank's credit names a payer.
	NamesBanksPayer *bool `json:"namesBanksPayer,omitempty"`
	// Credited is set if the bank has shown the money.
	Credited   bool      `json:"credited,omitempty"`
	State      State     `json:"state,omitempty"`
	INRAmount  string    `json:"inrAmount,omitempty" schema:"Decimal"`
	UTRLast4   string    `json:"utrLast4,omitempty"`
	PayerHash  Hash      `json:"payerHash,omitempty"`
	Buyer      Address   `json:"buyer,omitempty"`
	Reference  string    `json:"reference,omitempty"`
	OpenedAt   uint64    `json:"openedAt,omitempty" schema:"UnixTime"`
	PaidAt     uint64    `json:"paidAt,omitempty" schema:"UnixTime"`
	ReportedAt time.Time `json:"reportedAt,omitzero"`
	Reviews    []Review  `json:"reviews,omitempty"`
}

// ReviewQueue returns the most pressing of the held intents, up to 1,000.
func (c *Client) ReviewQueue(ctx context.Context) (ReviewQueue, error) {
	return call[ReviewQueue](ctx, c, get("/v1/reviews?limit="+strconv.Itoa(maxPage)))
}

// ReviewFilter chooses held intents.
type ReviewFilter struct {
	// AllChains asks for those of every chain that the token may use, in one queue.
	AllChains bool
}

// Reviews is [Client.ReviewQueue] in pages. [Paging.Order] must be empty.
func (c *Client) Reviews(ctx context.Context, filter ReviewFilter, paging Paging) (queue ReviewQueue, _ error) {
	query := url.Values{"allChains": {strconv.FormatBool(filter.AllChains)}}
	all, next, err := collect(ctx, c, "/v1/reviews", query, paging, func(page ReviewQueue) ([]PendingReview, string) {
		queue = page
		return page.Reviews, page.Next
	})
	queue.Reviews, queue.Next = all, next
	return queue, err
}
