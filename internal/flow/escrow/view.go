package escrow

import (
	"context"
	"sort"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/base/wire"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// TradeView is a trade and its payments. A trade that has notices but is not on
// the chain has the status "none" and no terms.
type TradeView struct {
	TradeID common.Hash `json:"tradeId"`
	Status  uwu.Status  `json:"status"`
	*client.TradeTerms
	// CreatedAt is the chain's time.
	CreatedAt uint64 `json:"createdAt,omitempty"`
	Confirmed bool   `json:"confirmed"`
	// PayerHash is of the expected payer's VPA, if one is set.
	PayerHash common.Hash `json:"payerHash,omitzero"`
	// Risk is the highest seen for the trade.
	Risk     uint8         `json:"risk"`
	Payments []intent.View `json:"payments"`
	Disputes []intent.View `json:"disputes"`
}

// Trade describes a trade as the chain has it now or, if the node is away, as we last saw it.
func (f *Flow) Trade(ctx context.Context, id common.Hash) (TradeView, error) {
	view, err := store.Read(ctx, f.Store, func(tx store.Tx) TradeView { return f.tradeView(tx, id, tradeIn(tx, id)) })
	if err != nil {
		return TradeView{}, err
	}
	reads := f.Chain.Reads(chain.Block{})
	onChain := f.readTrade(reads, id)
	err = reads.All(ctx)
	switch known := view.TradeTerms != nil || len(view.Payments) > 0; {
	case err == nil && onChain.Value.status != uwu.None:
		view.Status = onChain.Value.status
		view.TradeTerms, err = store.Read(ctx, f.Store, func(tx store.Tx) *client.TradeTerms { return termsView(tx, onChain.Value.Terms) })
		return view, err
	case known:
	case err != nil:
		return TradeView{}, err
	default:
		return TradeView{}, flow.Refuse(flow.NotFound, codeTradeNotFound, "the escrow has no trade %s", id)
	}
	return view, nil
}

// tradeView takes nil for a trade that has not been seen.
func (f *Flow) tradeView(tx store.Tx, id common.Hash, t *trade) TradeView {
	view := TradeView{TradeID: id, Risk: f.riskOf(tx, id, t), Payments: []intent.View{}, Disputes: []intent.View{}}
	if view.PayerHash, _ = payers.Get(tx, id[:]); t != nil {
		view.Status, view.TradeTerms, view.Confirmed, view.CreatedAt = t.status(), termsView(tx, t.Terms), t.confirmed(tx), t.Time
	}
	for in := range intent.About(tx, id.Hex(), intent.ID{}) {
		if isPayment(in) {
			view.Payments = append(view.Payments, f.Relayer.Explain(in).With(summarize(tx, in)))
		} else if in.Kind == KindDispute {
			view.Disputes = append(view.Disputes, f.Relayer.Explain(in).With(summarize(tx, in)))
		}
	}
	return view
}

// TradeFilter selects trades. Zero fields select all.
type TradeFilter struct {
	Status        uwu.Status
	Buyer, Seller *common.Address
	PayeeHash     *common.Hash
	// Period is when the trade was made.
	Period intent.Period
	// After is the last trade of the page before, in either order.
	After  common.Hash
	Newest bool
}

func (f TradeFilter) terms() []store.Term {
	terms := []store.Term{tradesByStatus.Under([]byte{byte(f.Status)})}
	if f.Buyer != nil {
		terms = append(terms, tradesByParty.Under(partyPrefix(asBuyer, f.Buyer[:])))
	}
	if f.Seller != nil {
		terms = append(terms, tradesByParty.Under(partyPrefix(asSeller, f.Seller[:])))
	}
	if f.PayeeHash != nil {
		terms = append(terms, tradesByParty.Under(partyPrefix(asPayee, f.PayeeHash[:])))
	}
	return terms
}

// positionAt returns where the trades made from a time on begin, or nil for the zero time. Later blocks have later times.
func positionAt(tx store.Tx, at time.Time) []byte {
	if at.IsZero() {
		return nil
	}
	return store.Number(uint64(sort.Search(int(watcher.PositionIn(tx).Head.Number+1), func(block int) bool {
		for key := range store.Join(tx, store.Range{From: store.Number(uint64(block))}, TradeFilter{}.terms()...) {
			t := tradeIn(tx, common.BytesToHash(key))
			return t == nil || !t.createdAt().Before(at)
		}
		return true
	})))
}

// TradePage is one page of trades.
type TradePage struct {
	Trades []TradeView `json:"trades"`
	// Next is the next page's "after", and empty on the last page.
	Next string `json:"next"`
}

// Trades lists the trades as we last saw them, oldest first unless the filter asks for the newest.
func (f *Flow) Trades(ctx context.Context, filter TradeFilter, limit int) (TradePage, error) {
	page := TradePage{Trades: []TradeView{}}
	err := f.Store.View(ctx, func(tx store.Tx) error {
		keys := store.Range{From: positionAt(tx, filter.Period.From), To: positionAt(tx, filter.Period.To), Reverse: filter.Newest}
		if last := tradeIn(tx, filter.After); last != nil {
			keys = keys.Past(last.position())
		} else if filter.After != (common.Hash{}) {
			return field.Errorf("after", "is not a trade that the daemon has: start again without it")
		}
		for key := range store.Join(tx, keys, filter.terms()...) {
			t := tradeIn(tx, common.BytesToHash(key))
			if t == nil {
				continue
			}
			if len(page.Trades) == limit {
				page.Next = page.Trades[limit-1].TradeID.Hex()
				break
			}
			page.Trades = append(page.Trades, f.tradeView(tx, t.ID, t))
		}
		return nil
	})
	return page, err
}

func termsView(tx store.Tx, t uwu.Terms) *client.TradeTerms {
	return &client.TradeTerms{
		Seller: wire.Address(t.Seller), Buyer: wire.Address(t.Buyer), USDAmount: t.USDAmount.String(), Tokens: wholeTokens(tx, t.USDAmount),
		INRAmount: t.INRAmount.String(), PayeeHash: wire.Hash(t.PayeeHash), Deadline: t.Deadline,
	}
}
