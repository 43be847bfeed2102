package attest

import (
	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/flow/ocxbook"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

const detailType, detailReason = "type", "reason"

func summarize(tx store.Tx, in *intent.Intent) intent.Summary {
	if in.Kind == KindRevoke {
		return summarizeRevocation(tx, in)
	}
	statement := intent.DecodeIn[request](tx, in).Statement
	label := ocxbook.Name(tx, statement.Type)
	summary := intent.Summaryf("Attest %s", label)
	summary.Set(detailType, label)
	summary.Set("amount", statement.Amount())
	summary.Set("uri", statement.URI)
	if statement.Data != (common.Hash{}) || statement.TakesAmount() {
		summary.Text += " of " + statement.DataInWords()
	}
	if statement.ExpiresAt != 0 {
		summary.Text += ", valid until " + dateOf(statement.ExpiresAt)
	}
	if in.Kind == KindRelay {
		summary.Text += ", as signed elsewhere"
	}
	return summary
}

func summarizeRevocation(tx store.Tx, in *intent.Intent) intent.Summary {
	id := intent.DecodeIn[revocation](tx, in).AttestationID
	summary := intent.Summaryf("Revoke attestation %s", id)
	if e, ok := ocxbook.Get(tx, id); ok {
		summary.Set(detailType, ocxbook.Name(tx, e.Type))
	}
	summary.Set(detailReason, in.Given[detailReason])
	return summary
}

// learnGivenLabels takes the names of types from the intents, where older formats kept them.
func learnGivenLabels(tx store.Tx) {
	for in := range intent.Matching(tx, intent.Filter{Kind: KindIssue}) {
		ocxbook.Learn(tx, in.Given[detailType])
	}
}
