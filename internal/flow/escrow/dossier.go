package escrow

import (
	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// Dossier is what a reviewer needs to know of a held intent.
type Dossier struct {
	// Trade is nil if the trade has not been seen.
	Trade   *TradeBrief   `json:"trade,omitempty"`
	Payment *PaymentBrief `json:"payment,omitempty"`
	// Approvable says whether an approval would be taken now, and NeedsResign
	// whether it must carry resign.
	Approvable  bool `json:"approvable"`
	NeedsResign bool `json:"needsResign"`
}

// TradeBrief is a trade as it was last seen.
type TradeBrief struct {
	TradeID common.Hash `json:"tradeId"`
	Status  uwu.Status  `json:"status"`
	TermsView
}

// PaymentBrief is what a payment claims.
type PaymentBrief struct {
	INRAmount string      `json:"inrAmount"`
	PayeeHash common.Hash `json:"payeeHash"`
	Rail      string      `json:"rail"`
	PaidAt    uint64      `json:"paidAt,omitempty"`
	// RiskScore is the notice's own, and Risk the highest seen for the trade,
	// which the policy goes by.
	RiskScore uint8 `json:"riskScore"`
	Risk      uint8 `json:"risk"`
}

// Deadline returns a trade's deadline in chain time, if the trade has been seen.
func Deadline(tx store.Tx, tradeID common.Hash) (deadline uint64, seen bool) {
	if t := tradeIn(tx, tradeID); t != nil {
		return t.Deadline, true
	}
	return 0, false
}

// Dossier describes a held intent from the store alone, and writes nothing.
func (f *Flow) Dossier(tx store.Tx, in *intent.Intent) (d Dossier) {
	if t := tradeIn(tx, in.TradeID); t != nil {
		d.Trade = &TradeBrief{t.ID, t.status(), *termsView(t.Terms)}
	}
	if !isPayment(in) {
		return d
	}
	p := paymentOf(tx, in)
	known := f.factsOf(tx, p, watcher.PositionIn(tx).Head.Time)
	d.Payment = &PaymentBrief{p.INRAmount.String(), p.PayeeHash, p.Rail, p.PaidAt, p.RiskScore, known.risk}
	d.Approvable = wouldApprove(paymentOf(tx, in), known, true)
	d.NeedsResign = d.Approvable && !wouldApprove(p, known, false)
	return d
}

// wouldApprove tries an approval on p, which must then be thrown away.
func wouldApprove(p *payment, known facts, resign bool) bool {
	return p.waiveAll(known, intent.Review{Resign: resign, Reason: "a trial"}) == nil
}
