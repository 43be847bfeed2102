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
	p.Row("ID", "STATUS", "RUPEES", "DEADLINE", "TOKENS", "PAYMENTS")
	for _, view := range views {
		var rupees, deadline, tokens string
		if terms := view.TradeTerms; terms != nil {
			deadline, tokens = Unix(terms.Deadline), terms.Tokens
			if paisa, ok := new(big.Int).SetString(terms.INRAmount, 10); ok {
				rupees = uwu.FormatRupees(paisa)
			}
		}
		payments := make([]string, len(view.Payments))
		for i, payment := range view.Payments {
			payments[i] = withCause(string(payment.State), payment.Code, "")
		}
		p.Row(string(view.TradeID), string(view.Status), rupees, deadline, tokens, strings.Join(payments, ", "))
	}
}
