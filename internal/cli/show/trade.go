package show

import (
	"math/big"
	"strings"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
)

// Trades adds a table with a row for each trade.
func Trades(p *Page, views []client.Trade) {
	if len(views) == 0 {
		p.Linef("No trades.")
		return
	}
	p.Row("ID", "STATUS", "RUPEES", "DEADLINE", "PAYMENTS", "TOKENS")
	for _, view := range views {
		var rupees, deadline, tokens string
		if terms := view.TradeTerms; terms != nil {
			rupees, deadline, tokens = Rupees(terms.INRAmount), Unix(terms.Deadline), terms.Tokens
		}
		payments := make([]string, len(view.Payments))
		for i, payment := range view.Payments {
			payments[i] = withCause(string(payment.State), payment.Code, "")
		}
		p.Row(string(view.TradeID), string(view.Status), rupees, deadline, strings.Join(payments, ", "), tokens)
	}
}

// Rupees spells an amount that the API gives in paisa.
func Rupees(paisa string) string {
	if amount, ok := new(big.Int).SetString(paisa, 10); ok {
		return uwu.FormatRupees(amount)
	}
	return ""
}
