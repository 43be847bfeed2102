package escrow

import (
	"context"
	"slices"
	"strings"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
)

const (
	// creditsPerScan bounds the work of one page, however few credits match.
	creditsPerScan = 10_000
	// maxOpenTrades bounds the trades beside a credit, since anybody can open one.
	maxOpenTrades = 20
)

// CreditView is a credit, and what has become of it.
type CreditView struct {
	ID        common.Hash   `json:"id"`
	Status    CreditStatus  `json:"status"`
	Source    CreditSource  `json:"source"`
	Confirms  bool          `json:"confirms"`
	INRAmount string        `json:"inrAmount"`
	PayeeHash common.Hash   `json:"payeeHash"`
	PayerHash common.Hash   `json:"payerHash,omitzero"`
	UTRHashes []common.Hash `json:"utrHashes"`
	UTRLast4  string        `json:"utrLast4,omitempty"`
	// Date is the day in India. A statement's row has no PaidAt.
	Date   string `json:"date"`
	PaidAt uint64 `json:"paidAt,omitempty"`
	// TradeID and IntentID are of the claim on it.
	TradeID  common.Hash `json:"tradeId,omitzero"`
	IntentID intent.ID   `json:"intentId,omitzero"`
	// OpenTrades have the payee and the amount of an unclaimed credit. The newest are first.
	OpenTrades []common.Hash `json:"openTrades,omitempty"`
}

// CreditPage is one page of credits. It may be empty without being the last.
type CreditPage struct {
	Credits []CreditView `json:"credits"`
	Next    string       `json:"next"`
}

func (f *Flow) listCreditsRoute(ctx context.Context, r flow.Request) (page CreditPage, err error) {
	query, all := r.Query, creditTerm{}
	keys, limit := store.Prefix(all[:]), flow.ReadLimit(query)
	keys.Reverse = flow.ReadNewest(query)
	var wanted CreditStatus
	if query.Has("status") {
		wanted = CreditStatus(strings.ToLower(query.String("status")))
		if !slices.Contains([]CreditStatus{creditUnclaimed, creditUsed, creditReversed}, wanted) {
			query.Fail("status", "must be unclaimed, used or reversed")
		}
	}
	var after []byte
	if query.Has("after") {
		after = query.Hash("after").Bytes()
	}
	if err := query.Err(); err != nil {
		return page, err
	}
	err = f.Store.View(ctx, func(tx store.Tx) error {
		if after != nil {
			switch last, known := credits.Get(tx, after); {
			case !known:
				return field.Errorf("after", "is not a credit that the daemon has: start again without it")
			case keys.Reverse:
				keys.To = last.indexKey(all)
			default:
				keys.From = append(last.indexKey(all), 0)
			}
		}
		page = creditPage(tx, keys, limit, func(v CreditView) bool { return r.AllowsPayee(v.PayeeHash) && (wanted == "" || v.Status == wanted) })
		return nil
	})
	return page, err
}

func creditPage(tx store.Tx, keys store.Range, limit int, shown func(CreditView) bool) CreditPage {
	page, open := CreditPage{Credits: []CreditView{}}, openTradesByAmount(tx)
	scanned, last := 0, common.Hash{}
	for c := range creditsIn(tx, keys) {
		view := c.view(tx, open)
		if scanned == creditsPerScan || len(page.Credits) == limit && shown(view) {
			page.Next = last.Hex()
			break
		}
		if shown(view) {
			page.Credits = append(page.Credits, view)
		}
		scanned, last = scanned+1, view.ID
	}
	return page
}

func (c credit) view(tx store.Tx, open map[creditTerm][]common.Hash) CreditView {
	status, claim := c.status(tx)
	view := CreditView{
		ID: c.id(), Status: status, Source: c.Source, Confirms: c.Confirms && status != creditReversed, INRAmount: c.INRAmount.String(),
		PayeeHash: c.Payee, PayerHash: c.Payer, UTRHashes: append([]common.Hash{}, c.References...), UTRLast4: c.Last4, Date: indianDay(c.PaidAt),
	}
	if c.Source == fromRoute {
		view.PaidAt = c.PaidAt
	}
	if claim != nil {
		view.TradeID, view.IntentID = claim.tradeID(), claim.Intent
	}
	if status == creditUnclaimed {
		for _, payee := range slices.Compact([]common.Hash{c.Payee, c.PayeeAsGiven}) {
			view.OpenTrades = append(view.OpenTrades, open[byAmount(payee, c.INRAmount)]...)
		}
	}
	return view
}

// openTradesByAmount groups the trades that have not ended by their payee and amount.
func openTradesByAmount(tx store.Tx) map[creditTerm][]common.Hash {
	groups := map[creditTerm][]common.Hash{}
	for _, status := range []uwu.Status{uwu.Disputed, uwu.Open} {
		keys := store.Prefix([]byte{byte(status)})
		keys.Reverse = true
		for key := range tradesByStatus.Scan(tx, keys) {
			t := tradeIn(tx, common.BytesToHash(key))
			if t == nil {
				continue
			}
			if term := byAmount(t.PayeeHash, t.INRAmount); len(groups[term]) < maxOpenTrades {
				groups[term] = append(groups[term], t.ID)
			}
		}
	}
	return groups
}
