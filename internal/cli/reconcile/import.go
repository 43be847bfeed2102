package reconcile

import (
	"fmt"

	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/cli/show"
	"github.com/sigrelay/sigrelay/internal/cli/statement"
)

// maxReferences is the most that the daemon takes for one row.
const maxReferences = 64

// Import is what a statement has for the daemon. Its lists are never nil.
type Import struct {
	Credits []Credit `json:"credits"`
	// Debits are those with a reference. Any may take back a credit, of this statement or of another.
	Debits   []Credit `json:"debits"`
	Warnings []string `json:"warnings"`
	// Recorded is nil in a dry run.
	Recorded *client.BankRecorded `json:"recorded,omitempty"`
}

// PlanImport returns the rows to send, which have only hashes, amounts and dates, and the same rows for a person.
func PlanImport(s statement.Statement) (rows []client.StatementRow, plan Import) {
	plan = Import{Credits: []Credit{}, Debits: []Credit{}, Warnings: s.Warnings()}
	for _, t := range s.Transactions {
		row := client.StatementRow{INRAmount: t.Paisa.String(), Date: statement.Day(t.Date), Reversed: t.Debit}
		for _, reference := range t.References[:min(len(t.References), maxReferences)] {
			row.UTRHashes = append(row.UTRHashes, client.Hash(crypto.Keccak256Hash([]byte(reference)).Hex()))
		}
		view := (&credit{Transaction: t}).view()
		switch {
		case !t.Debit:
			rows, plan.Credits = append(rows, row), append(plan.Credits, view)
		case len(t.References) > 0:
			rows, plan.Debits = append(rows, row), append(plan.Debits, view)
		}
		if !t.Debit && len(t.References) > 1 {
			plan.Warnings = append(plan.Warnings, fmt.Sprintf("line %d has %d possible UTRs, so a person must approve its payment", t.Line, len(t.References)))
		}
	}
	return rows, plan
}

// ShowImport lists the rows of a dry run, and counts those of a real one.
func ShowImport(p *show.Page, plan Import) {
	read := fmt.Sprintf("Credits: %d. Debits that may reverse one: %d.", len(plan.Credits), len(plan.Debits))
	if r := plan.Recorded; r != nil {
		p.Linef("%s New to the daemon: %d.", read, r.Credits+r.Reversals)
		if r.Unconfirming > 0 {
			p.Linef("New credits that confirm no payment by themselves: %d. See sigrelay bank list.", r.Unconfirming)
		}
		return
	}
	p.Linef("%s Nothing was sent.", read)
	section(p, "Credits", plan.Credits, creditHeadings, Credit.cells)
	section(p, "Debits", plan.Debits, creditHeadings, Credit.cells)
}
