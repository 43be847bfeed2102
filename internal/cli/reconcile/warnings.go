package reconcile

import (
	"fmt"
	"slices"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/cli/statement"
)

// warningsOf returns the signs that a comparison checks less than it seems to.
func warningsOf(s statement.Statement, reports []client.PaymentReport, period Period) []string {
	warnings := []string{}
	if len(reports) == 0 {
		warnings = append(warnings, "no payment to this payee was ever reported, so nothing was checked: is --payee spelt right?")
	}
	credits := slices.DeleteFunc(slices.Clone(s.Transactions), func(t statement.Transaction) bool { return t.Debit })
	if len(credits) > 0 && !slices.ContainsFunc(credits, func(t statement.Transaction) bool { return t.UTR != "" }) {
		warnings = append(warnings, "no credit has a UTR where "+s.Bank+" writes it: is the statement another bank's?")
	}
	outside := slices.IndexFunc(s.Transactions, func(t statement.Transaction) bool { return !period.Contains(t.Date) })
	if outside >= 0 {
		t := s.Transactions[outside]
		warnings = append(warnings, fmt.Sprintf("line %d is dated %s, outside the period, where a release with no credit is not noticed: set --from and --to if the period is wrong",
			t.Line, statement.Day(t.Date)))
	}
	return warnings
}
