package flow

import (
	"iter"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

// KindSale is the kind of an export's row for a [Sale] that no intent stands for.
const KindSale intent.Kind = "sale"

// SaleCause is what gave a buyer the tokens.
type SaleCause string

// The causes of a sale.
const (
	ByRelease SaleCause = "release"
	ByRuling  SaleCause = "ruling"
	ByConfirm SaleCause = "confirm"
	// ByUnknown is for a sale that the contract's state showed, and no event.
	ByUnknown SaleCause = "unknown"
)

// Sale is a trade whose buyer got the tokens.
type Sale struct {
	TradeID common.Hash `json:"tradeId"`
	// Escrow is zero for one that was replaced before sales were recorded.
	Escrow common.Address `json:"escrow,omitzero"`
	// Date is the chain's time of the sale or, if its cause is unknown, of when it was first seen.
	Date time.Time `json:"date"`
	How  SaleCause `json:"how"`
	// INRAmount is the trade's price. It and the other terms are empty until they have been read.
	INRAmount string      `json:"inrAmount,omitempty"`
	Tokens    string      `json:"tokens,omitempty"`
	PayeeHash common.Hash `json:"payeeHash,omitzero"`
	// EvidenceHash names the payment, if the event did.
	EvidenceHash common.Hash `json:"evidenceHash,omitzero"`
	// IntentID is zero unless an intent of this daemon's released the trade.
	IntentID intent.ID   `json:"intentId,omitzero"`
	TxHash   common.Hash `json:"txHash,omitzero"`
	Block    uint64      `json:"block,omitempty"`
}

// Books are a flow's sales. Each belongs to one row of the export: that of its intent if
// [Books.SaleOf] says so, and else one of its own.
type Books interface {
	// SaleOf returns the sale that an intent stands for, or nil.
	SaleOf(store.Tx, *intent.Intent) *Sale
	// Sales yields a period's sales that follow the key after. The keys sort among those of [intent.Entries].
	Sales(tx store.Tx, period intent.Period, after []byte) iter.Seq2[[]byte, Sale]
	// Warnings say which of a period's sales may be missing.
	Warnings(store.Tx, intent.Period) []string
}
