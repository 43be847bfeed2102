package escrow

import (
	"context"
	"strings"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
)

const (
	scopePay  flow.Scope = "pay"
	scopeBank flow.Scope = "bank"
)

func (f *Flow) routes() []flow.Route {
	read, pay, bank := []flow.Scope{flow.ScopeRead}, []flow.Scope{scopePay}, []flow.Scope{scopeBank}
	return []flow.Route{
		{Pattern: "POST /v1/payments", Scopes: pay, Envelope: "payment", TakesBody: true, Create: flow.FromBody(f.Pay)},
		{Pattern: "GET /v1/payments", Scopes: read, Answer: flow.JSON(f.reportsRoute)},
		{Pattern: "GET /v1/sales", Scopes: read, Answer: flow.JSON(f.salesRoute)},
		{Pattern: "GET /v1/trades", Scopes: read, Answer: flow.JSON(f.listRoute)},
		{Pattern: "GET /v1/trades/{id}", Scopes: read, Answer: flow.AskingNode(f.tradeRoute)},
		{Pattern: "POST /v1/trades/{id}/payer", Scopes: pay, TakesBody: true, Answer: flow.JSON(f.payerRoute)},
		{Pattern: "POST /v1/bank/credits", Scopes: bank, TakesBody: true, Answer: flow.JSON(f.creditRoute)},
		{Pattern: "POST /v1/bank/statements", Scopes: bank, TakesBody: true, Answer: flow.JSON(f.statementRoute)},
		{Pattern: "POST /v1/bank/payer-hashes", Scopes: read, TakesBody: true, Answer: flow.JSON(payerHashesRoute)},
		{Pattern: "GET /v1/bank/credits", Scopes: read, Answer: flow.JSON(f.listCreditsRoute)},
	}
}

func (f *Flow) tradeRoute(ctx context.Context, r flow.Request) (TradeView, error) {
	id, err := flow.PathValue(r, "id", field.ParseHash)
	if err != nil {
		return TradeView{}, err
	}
	return f.Trade(ctx, id)
}

func (f *Flow) listRoute(ctx context.Context, r flow.Request) (TradePage, error) {
	query := r.Query
	filter, limit := TradeFilter{Period: flow.ReadPeriod(query), Newest: flow.ReadNewest(query)}, flow.ReadLimit(query)
	if query.Has("status") {
		if err := filter.Status.UnmarshalText([]byte(strings.ToLower(query.String("status")))); err != nil || filter.Status == uwu.None {
			query.Fail("status", "must be open, disputed, released or refunded")
		}
	}
	if query.Has("buyer") {
		filter.Buyer = new(query.Address("buyer"))
	}
	if query.Has("seller") {
		filter.Seller = new(query.Address("seller"))
	}
	if query.Has("payeeHash") {
		filter.PayeeHash = new(query.Hash("payeeHash"))
	}
	if query.Has("after") {
		filter.After = query.Hash("after")
	}
	if err := query.Err(); err != nil {
		return TradePage{}, err
	}
	return f.Trades(ctx, filter, limit)
}

func (f *Flow) payerRoute(ctx context.Context, r flow.Request) (client.ExpectedPayer, error) {
	id, err := flow.PathValue(r, "id", field.ParseHash)
	if err != nil {
		return client.ExpectedPayer{}, err
	}
	return f.SetPayer(ctx, id, field.From(r.Body))
}
