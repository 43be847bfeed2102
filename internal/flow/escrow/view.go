package escrow

import (
	"context"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// TradeView is a trade and its payments. A trade that has notices but is not on
// the chain has the status "none" and no terms.
type TradeView struct {
	TradeID common.Hash `json:"tradeId"`
	Status  uwu.Status  `json:"status"`
	*TermsView
	Confirmed bool `json:"confirmed"`
	// Risk is the highest seen for the trade.
	Risk     uint8         `json:"risk"`
	Payments []intent.View `json:"payments"`
	Disputes []intent.View `json:"disputes"`
}

// TermsView has amounts as decimal strings, so that no reader rounds them.
type TermsView struct {
	Seller    common.Address `json:"seller"`
	Buyer     common.Address `json:"buyer"`
	USDAmount string         `json:"usdAmount"`
	INRAmount string         `json:"inrAmount"`
	PayeeHash common.Hash    `json:"payeeHash"`
	Deadline  uint64         `json:"deadline"`
}

// Trade describes a trade as the chain has it now or, if the node is away, as we last saw it.
func (f *Flow) Trade(ctx context.Context, id common.Hash) (TradeView, error) {
	view := TradeView{TradeID: id, Payments: []intent.View{}, Disputes: []intent.View{}}
	err := f.Store.View(ctx, func(tx store.Tx) error {
		t := tradeIn(tx, id)
		if view.Risk = f.riskOf(tx, id, t); t != nil {
			view.Status, view.TermsView = t.status(), termsView(t.Terms)
			view.Confirmed = t.History[0].Block <= watcher.PositionIn(tx).Confirmed
		}
		for in := range intent.About(tx, id.Hex(), intent.ID{}) {
			if isPayment(in) {
				view.Payments = append(view.Payments, f.Relayer.Explain(in))
			} else if in.Kind == KindDispute {
				view.Disputes = append(view.Disputes, f.Relayer.Explain(in))
			}
		}
		return nil
	})
	if err != nil {
		return TradeView{}, err
	}
	reads := f.Chain.Reads(chain.Block{})
	onChain := f.readTrade(reads, id)
	err = reads.All(ctx)
	switch known := view.TermsView != nil || len(view.Payments) > 0; {
	case err == nil && onChain.Value.status != uwu.None:
		view.Status, view.TermsView = onChain.Value.status, termsView(onChain.Value.Terms)
	case known:
	case err != nil:
		return TradeView{}, err
	default:
		return TradeView{}, flow.Refuse(flow.NotFound, codeTradeNotFound, "the escrow has no trade %s", id)
	}
	return view, nil
}

func termsView(t uwu.Terms) *TermsView {
	return &TermsView{t.Seller, t.Buyer, t.USDAmount.String(), t.INRAmount.String(), t.PayeeHash, t.Deadline}
}
