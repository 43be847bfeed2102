package main

import (
	"slices"
	"strconv"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/cli/direct"
	"github.com/sigrelay/sigrelay/internal/cli/show"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
)

// tradeReport has the names of GET /v1/trades/{id}. The payer, risk, payments and
// disputes are there only if the daemon was asked, and answered.
type tradeReport struct {
	trade direct.Trade

	TradeID common.Hash `json:"tradeId"`
	Status  uwu.Status  `json:"status"`
	*client.TradeTerms
	direct.Sent
	PayerHash client.Hash     `json:"payerHash,omitzero"`
	Risk      *int            `json:"risk,omitempty"`
	Payments  []client.Intent `json:"payments,omitzero"`
	Disputes  []client.Intent `json:"disputes,omitzero"`
}

func (r tradeReport) print(c *cli.Context, token direct.Token) error {
	t := r.trade
	if r.TradeID, r.Status = t.ID, t.Status; t.Status != uwu.None {
		r.TradeTerms = &client.TradeTerms{
			Seller: client.Address(hexutil.Encode(t.Seller[:])), Buyer: client.Address(hexutil.Encode(t.Buyer[:])),
			USDAmount: t.USDAmount.String(), INRAmount: t.INRAmount.String(), PayeeHash: client.Hash(t.PayeeHash.Hex()), Deadline: t.Deadline,
		}
	}
	return report(c, r, func(p *show.Page, r tradeReport) {
		p.Field("Trade", t.ID.Hex())
		p.Field("Status", t.Status.String())
		if r.TradeTerms != nil {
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
		if r.PayerHash != "" {
			p.Field("Payer's hash", string(r.PayerHash))
		}
		p.Field("Risk", strconv.Itoa(*r.Risk))
		p.Gap()
		if len(r.Payments)+len(r.Disputes) == 0 {
			p.Linef("No payment has been reported.")
		}
		for _, view := range slices.Concat(r.Payments, r.Disputes) {
			p.Row(view.Kind, view.ID, show.Status(view))
		}
	})
}
