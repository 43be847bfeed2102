package export

import (
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
)

// row is an entry of the books, flat. Its JSON names are the CSV's columns.
type row struct {
	Date       time.Time   `json:"date"`
	ID         string      `json:"id,omitempty"`
	Kind       string      `json:"kind"`
	State      string      `json:"state,omitempty"`
	Code       string      `json:"code,omitempty"`
	Summary    string      `json:"summary"`
	Subject    string      `json:"subject,omitempty"`
	TradeID    client.Hash `json:"tradeId,omitempty"`
	Reference  string      `json:"reference,omitempty"`
	Rupees     string      `json:"rupees,omitempty"`
	Tokens     string      `json:"tokens,omitempty"`
	Rail       string      `json:"rail,omitempty"`
	UTRLast4   string      `json:"utrLast4,omitempty"`
	ReviewedBy string      `json:"reviewedBy,omitempty"`
	TxHash     client.Hash `json:"txHash,omitempty"`
	Block      uint64      `json:"block,omitempty"`
	// Fee is empty if none is recorded.
	Fee       string    `json:"fee,omitempty"`
	CreatedAt time.Time `json:"createdAt,omitzero"`
	// ChainID says which coin the fee is in.
	ChainID    uint64 `json:"chainId,omitempty"`
	ExternalID string `json:"externalId,omitempty"`
	// Released is the price of a trade whose buyer got the tokens, on one of its rows.
	Released string `json:"released,omitempty"`
}

var columns = strings.Fields("date id kind state code summary subject tradeId reference rupees tokens rail utrLast4 reviewedBy txHash block fee createdAt chainId externalId released")

func rowOf(e client.Entry) row {
	r := contentsOf(e)
	r.ChainID = e.ChainID
	return r
}

func contentsOf(e client.Entry) row {
	if o := e.Overhead; o != nil {
		return row{Date: e.Date, Kind: o.Kind, Summary: o.Summary, TxHash: o.TxHash, Block: o.Block, Fee: o.Fee}
	}
	if s := e.Sale; e.Intent == nil {
		return row{Date: e.Date, Kind: string(flow.KindSale), Summary: saleSummary(s), TradeID: s.TradeID, Tokens: s.Tokens, TxHash: s.TxHash, Block: s.Block, Released: price(s)}
	}
	in := e.Intent
	r := row{
		Date: e.Date, ID: in.ID, Kind: in.Kind, State: string(in.State), Code: in.Code, Summary: in.Summary, Subject: in.Subject,
		TradeID: in.TradeID, Reference: in.Reference, ExternalID: in.ExternalID,
		TxHash: in.TxHash, Block: in.Block, Fee: in.Fee, CreatedAt: in.CreatedAt, Released: price(e.Sale),
	}
	if in.TradeID != "" { // An action's fields can have any name.
		r.Rupees, r.Tokens, r.Rail, r.UTRLast4 = in.Details["rupees"], in.Details["tokens"], in.Details["rail"], in.Details["utrLast4"]
	}
	var reviewers []string
	for _, review := range in.Reviews {
		if !slices.Contains(reviewers, review.By) {
			reviewers = append(reviewers, review.By)
		}
	}
	r.ReviewedBy = strings.Join(reviewers, " and ")
	return r
}

// price returns a sale's rupees, and nothing if there is no sale or its price is unknown.
func price(s *client.Sale) string {
	if s == nil {
		return ""
	}
	paisa, known := new(big.Int).SetString(s.INRAmount, 10)
	if !known {
		return ""
	}
	return uwu.PlainRupees(paisa)
}

func saleSummary(s *client.Sale) string {
	summary := "The buyer got the tokens"
	switch {
	case s.How == client.ByRuling:
		summary += " by the arbiter's ruling"
	case s.How == client.ByConfirm:
		summary += " by the seller's confirmation"
	case s.IntentID != "":
		summary += " by intent " + s.IntentID
	case s.How == client.ByRelease:
		summary += " by a release that this daemon has no intent for"
	default:
		summary += " by this date, and no event has shown how"
	}
	if s.INRAmount == "" {
		summary += "; the price is not known"
	}
	return summary
}

func (r row) cells() []string {
	var block, created, utr, chain string
	if r.ChainID != 0 { // An older daemon does not say.
		chain = strconv.FormatUint(r.ChainID, 10)
	}
	if r.Block != 0 {
		block = strconv.FormatUint(r.Block, 10)
	}
	if !r.CreatedAt.IsZero() {
		created = r.CreatedAt.Format(time.RFC3339)
	}
	if r.UTRLast4 != "" {
		utr = "x" + r.UTRLast4 // A spreadsheet would read 0123 as 123.
	}
	cells := []string{
		r.Date.Format(time.RFC3339), r.ID, r.Kind, r.State, r.Code,
		strings.ReplaceAll(r.Summary, "₹", "INR "), // Excel garbles it unless the file is imported as UTF-8.
		r.Subject, string(r.TradeID), r.Reference, r.Rupees, r.Tokens, r.Rail, utr, r.ReviewedBy, string(r.TxHash), block, r.Fee, created, chain, r.ExternalID, r.Released,
	}
	for i, cell := range cells {
		cells[i] = asText(cell)
	}
	return cells
}

var (
	unprintable = regexp.MustCompile(`[\p{Cc}\p{Zl}\p{Zp}]`)
	// formulaStart also looks after a separator, where a spreadsheet set to another one starts a cell.
	formulaStart = regexp.MustCompile(`(^|[,;|])([\pZ\p{Cf}"]*[-=+@＝＋－＠])`)
)

// asText keeps a spreadsheet from running a cell as a formula, and a row to one line.
func asText(cell string) string {
	return formulaStart.ReplaceAllString(unprintable.ReplaceAllString(cell, " "), "$1'$2")
}
