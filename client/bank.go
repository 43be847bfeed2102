package client

import (
	"context"
	"net/url"
	"slices"
	"time"
)

// rowsPerRequest is the most of a statement's rows that the daemon takes at once.
const rowsPerRequest = 200

// BankCreditRequest is the bank's word that money arrived or, with Reversed, that it was taken back.
//
//openapi:request BankCreditRequest
type BankCreditRequest struct {
	// UTR is spelt as in a payment's notice.
	UTR string `json:"utr"`
	// INRAmount is decimal, in paisa.
	INRAmount string    `json:"inrAmount" schema:"WholeNumber"`
	PayeeVPA  string    `json:"payeeVpa" schema:"VPA"`
	PaidAt    time.Time `json:"paidAt,omitzero" schema:"required"`
	PayerVPA  string    `json:"payerVpa,omitempty" schema:"VPA"`
	// Reversed cannot be undone.
	Reversed bool `json:"reversed,omitempty"`
}

// BankRecorded counts what was new to the daemon, and the repeats, which changed nothing.
type BankRecorded struct {
	Credits   int `json:"credits"`   // New credits.
	Reversals int `json:"reversals"` // New reversals.
	Repeats   int `json:"repeats"`   // What the daemon had already.
	// Unconfirming counts the new credits that confirm no notice by themselves. See [BankCredit.Confirms].
	Unconfirming int `json:"unconfirming"`
}

// RecordBankCredit tells the daemon of a credit or a reversal. It is safe to repeat.
func (c *Client) RecordBankCredit(ctx context.Context, request BankCreditRequest) (BankRecorded, error) {
	return call[BankRecorded](ctx, c, post("/v1/bank/credits", request))
}

// StatementRow is a credit on a bank statement or, with Reversed, a debit, which takes back any credit with its reference and amount.
//
//openapi:request StatementRow
type StatementRow struct {
	// UTRHashes are the Keccak-256 of each bare reference that the row may have, at most 64. Only a credit
	// with exactly one confirms a notice. A debit needs at least one.
	UTRHashes []Hash `json:"utrHashes" schema:"maxItems: 64"`
	// INRAmount is decimal, in paisa.
	INRAmount string `json:"inrAmount" schema:"WholeNumber"`
	// Date is the day in India, such as 2027-04-01.
	Date     string `json:"date" schema:"format: date"`
	Reversed bool   `json:"reversed,omitempty"`
}

// statement is some of the rows of one account's statement.
//
//openapi:request BankStatement
type statement struct {
	PayeeHash Hash           `json:"payeeHash"`
	Rows      []StatementRow `json:"rows" schema:"maxItems: 200"`
}

// ImportStatement sends a statement's rows, in as many requests as it takes. payee is the Keccak-256 of
// the account's VPA in lower case. After an error it returns the counts so far, and is safe to repeat.
func (c *Client) ImportStatement(ctx context.Context, payee Hash, rows []StatementRow) (total BankRecorded, err error) {
	// Reversals go first, or a credit could release a trade before its reversal arrives.
	var debits, credits []StatementRow
	for _, row := range rows {
		row.UTRHashes = append([]Hash{}, row.UTRHashes...)
		if row.Reversed {
			debits = append(debits, row)
		} else {
			credits = append(credits, row)
		}
	}
	for some := range slices.Chunk(append(debits, credits...), rowsPerRequest) {
		counts, err := call[BankRecorded](ctx, c, post("/v1/bank/statements", statement{payee, some}))
		if err != nil {
			return total, err
		}
		total.Credits += counts.Credits
		total.Reversals += counts.Reversals
		total.Repeats += counts.Repeats
		total.Unconfirming += counts.Unconfirming
	}
	return total, nil
}

// BankCreditStatus is what has become of a credit.
type BankCreditStatus string

// The statuses of a credit.
const (
	BankCreditUnclaimed BankCreditStatus = "unclaimed"
	BankCreditUsed      BankCreditStatus = "used" // a reported payment claims it
	BankCreditReversed  BankCreditStatus = "reversed"
)

// BankCredit is money that the bank received.
type BankCredit struct {
	ID     Hash             `json:"id"`
	Status BankCreditStatus `json:"status"`
	Source string           `json:"source" schema:"enum: [route, statement]"`
	// Confirms is false if it is reversed, does not have exactly one reference, or is of a day whose
	// credits came first from the other source.
	Confirms  bool   `json:"confirms"`
	INRAmount string `json:"inrAmount" schema:"Paisa"`
	PayeeHash Hash   `json:"payeeHash"`
	PayerHash Hash   `json:"payerHash,omitempty"`
	UTRHashes []Hash `json:"utrHashes"`
	UTRLast4  string `json:"utrLast4,omitempty"`
	// Date is the day in India. A statement's row has no PaidAt.
	Date   string `json:"date" schema:"format: date"`
	PaidAt uint64 `json:"paidAt,omitempty" schema:"UnixTime"`
	// ChainID, TradeID and IntentID are of the claim on it.
	ChainID  uint64 `json:"chainId,omitempty"`
	TradeID  Hash   `json:"tradeId,omitempty"`
	IntentID string `json:"intentId,omitempty" schema:"UUID"`
	// OpenTrades are the newest 20 open or disputed trades with the payee and the amount of an unclaimed credit.
	OpenTrades []Hash `json:"openTrades,omitempty"`
}

// BankCreditPage is a part of a list of credits.
type BankCreditPage struct {
	Credits []BankCredit `json:"credits"`
	// Next is the next page's [Paging.After], and empty on the last page.
	Next string `json:"next"`
}

// BankCredits lists the credits with a status, or all if that is empty, by the time of payment.
func (c *Client) BankCredits(ctx context.Context, status BankCreditStatus, paging Paging) (BankCreditPage, error) {
	all, next, err := collect(ctx, c, "/v1/bank/credits", url.Values{"status": {string(status)}}, paging,
		func(page BankCreditPage) ([]BankCredit, string) { return page.Credits, page.Next })
	return BankCreditPage{Credits: all, Next: next}, err
}

// PayerHashes are those of the payment addresses in a text.
type PayerHashes struct {
	Hashes []Hash `json:"hashes"`
}

// HashPayers hashes the payment addresses in a statement's line, to compare them with [Claim.PayerHash].
func (c *Client) HashPayers(ctx context.Context, text string) (PayerHashes, error) {
	return call[PayerHashes](ctx, c, post("/v1/bank/payer-hashes", map[string]string{"text": text}))
}
