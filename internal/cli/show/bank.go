package show

import (
	"strings"

	"github.com/sigrelay/sigrelay/client"
)

// BankCredits adds a table with a row for each credit.
func BankCredits(p *Page, credits []client.BankCredit) {
	if len(credits) == 0 {
		p.Linef("No credits.")
		return
	}
	p.Row("DATE", "RUPEES", "UTR ENDS", "SOURCE", "STATUS", "TRADE")
	for _, c := range credits {
		status, trades := string(c.Status), string(c.TradeID)
		if !c.Confirms && c.Status != client.BankCreditReversed {
			status += ", needs a person"
		}
		if len(c.OpenTrades) > 0 {
			ids := make([]string, len(c.OpenTrades))
			for i, id := range c.OpenTrades {
				ids[i] = string(id)
			}
			trades = "perhaps " + strings.Join(ids, " or ")
		}
		p.Row(c.Date, Rupees(c.INRAmount), c.UTRLast4, c.Source, status, trades)
	}
}
