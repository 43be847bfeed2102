package reconcile

import (
	"fmt"
	"slices"

	"github.com/sigrelay/sigrelay/internal/cli/statement"
)

// warningsOf returns the signs that a comparison checks less than it seems to.
func warningsOf(s statement.Statement, books Books, period Period) []string {
	warnings := append(s.Warnings(), books.Warnings...)
	if len(books.Reports)+len(books.Sales) == 0 {
		warnings = append(warnings, "no payment to this payee was ever reported, so nothing was checked: is --payee spelt right?")
	}
	outside := slices.IndexFunc(s.Transactions, func(t statement.Transaction) bool { return !period.Contains(t.Date) })
	if outside >= 0 {
		t := s.Transactions[outside]
		warnings = append(warnings, fmt.Sprintf("line %d is dated %s, outside the period, where a release with no credit is not noticed: set --from and --to if the period is wrong",
			t.Line, statement.Day(t.Date)))
	}
	return warnings
}
