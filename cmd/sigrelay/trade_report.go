package main

import (
	"slices"
	"strconv"

	"github.com/ethereum/go-ethereum/common"
	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/internal/cli/direct"
	"github.com/sigrelay/sigrelay/internal/cli/show"
	"github.com/sigrelay/sigrelay/internal/flow/escrow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
)

// tradeReport has the names of GET /v1/trades/{id}. The payer, risk, payments and
// disputes are there only if the daemon was asked, and answered.
type tradeReport struct {
	trade direct.Trade

	TradeID common.Hash `json:"tradeId"`
	Status  uwu.Status  `json:"status"`
	*escrow.TermsView
	direct.Sent
	PayerHash common.Hash   `json:"payerHash,omitzero"`
	Risk      *uint8        `json:"risk,omitempty"`
	Payments  []intent.View `json:"payments,omitzero"`
	Disputes  []intent.View `json:"disputes,omitzero"`
}

func (r tradeReport) print(c *cli.Context, token direct.Token) error {
	t := r.trade
	if r.TradeID, r.Status = t.ID, t.Status; t.Status != uwu.None {
		r.TermsView = &escrow.TermsView{
			Seller: t.Seller, Buyer: t.Buyer, USDAmount: t.USDAmount.String(), INRAmount: t.INRAmount.String(), PayeeHash: t.PayeeHash, Deadline: t.Deadline,
		}
	}
	return report(c, r, func(p *show.Page, r tradeReport) {
		p.Field("Trade", t.ID.Hex())
		p.Field("Status", t.Status.String())
		if r.TermsView != nil {
			p.Field("Seller", t.Seller.Hex())
			p.Field("Buyer", t.Buyer.Hex())
			p.Field("Amount", token.Format(t.USDAmount))
			p.Field("Price", uwu.FormatRupees(t.INRAmount))
			p.Field("Payee's hash", t.PayeeHash.Hex())
			p.Field("Deadline", show.Unix(t.Deadline))
		}
		showSent(p, r.Sent)
		if r.Risk == nil {
			return
		}
		if r.PayerHash != (common.Hash{}) {
			p.Field("Payer's hash", r.PayerHash.Hex())
		}
		p.Field("Risk", strconv.Itoa(int(*r.Risk)))
		p.Gap()
		if len(r.Payments)+len(r.Disputes) == 0 {
			p.Linef("No payment has been reported.")
		}
		for _, view := range slices.Concat(r.Payments, r.Disputes) {
			p.Row(string(view.Kind), view.ID.String(), show.Status(view.Status))
		}
	})
}
