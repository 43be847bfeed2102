package escrow

import (
	"context"
	"slices"
	"strings"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/base/wire"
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

func (f *Flow) listCreditsRoute(ctx context.Context, r flow.Request) (page client.BankCreditPage, err error) {
	query, all := r.Query, creditTerm{}
	keys, limit := store.Prefix(all[:]), flow.ReadLimit(query)
	keys.Reverse = flow.ReadNewest(query)
	var wanted client.BankCreditStatus
	if query.Has("status") {
		wanted = client.BankCreditStatus(strings.ToLower(query.String("status")))
		if !slices.Contains([]client.BankCreditStatus{client.BankCreditUnclaimed, client.BankCreditUsed, client.BankCreditReversed}, wanted) {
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
		page = creditPage(tx, keys, limit, func(payee common.Hash, status client.BankCreditStatus) bool {
			return f.allowsPayee(r.Token, payee) && (wanted == "" || status == wanted)
		})
		return nil
	})
	return page, err
}

func creditPage(tx store.Tx, keys store.Range, limit int, allows func(payee common.Hash, _ client.BankCreditStatus) bool) client.BankCreditPage {
	page, open := client.BankCreditPage{Credits: []client.BankCredit{}}, openTradesByAmount(tx)
	scanned, last := 0, ""
	for c := range creditsIn(tx, keys) {
		view := c.view(tx, open)
		shown := allows(c.Payee, view.Status)
		if scanned == creditsPerScan || len(page.Credits) == limit && shown {
			page.Next = last
			break
		}
		if shown {
			page.Credits = append(page.Credits, view)
		}
		scanned, last = scanned+1, string(view.ID)
	}
	return page
}

func (c credit) view(tx store.Tx, open map[creditTerm][]common.Hash) client.BankCredit {
	status, claim := c.status(tx)
	view := client.BankCredit{
		ID: wire.Hash(c.id()), Status: status, Source: string(c.Source), Confirms: c.Confirms && status != client.BankCreditReversed,
		INRAmount: c.INRAmount.String(), PayeeHash: wire.Hash(c.Payee), PayerHash: wire.Optional(c.Payer, wire.Hash),
		UTRHashes: wire.List(c.References, wire.Hash), UTRLast4: c.Last4, Date: indianDay(c.PaidAt),
	}
	if c.Source == fromRoute {
		view.PaidAt = c.PaidAt
	}
	if claim != nil {
		chain, own := claim.atHome(tx)
		view.ChainID = store.ChainID(chain)
		view.TradeID, view.IntentID = wire.Optional(own.tradeID(), wire.Hash), wire.Optional(claim.Intent, intent.ID.String)
	}
	if status == client.BankCreditUnclaimed {
		for _, payee := range slices.Compact([]common.Hash{c.Payee, c.PayeeAsGiven}) {
			view.OpenTrades = append(view.OpenTrades, wire.List(open[byAmount(payee, c.INRAmount)], wire.Hash)...)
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
