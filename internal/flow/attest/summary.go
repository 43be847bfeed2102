package attest

import (
	"cmp"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
)

// detailType names the type as it was written, which the request holds only as a hash.
const detailType = "type"

func summarize(tx store.Tx, in *intent.Intent) intent.Summary {
	if in.Kind == KindRevoke {
		return intent.Summaryf("Revoke attestation %s", intent.DecodeIn[revocation](tx, in).AttestationID)
	}
	statement := intent.DecodeIn[request](tx, in).Statement
	label := cmp.Or(in.Given[detailType], ocx.LabelName(statement.Type))
	summary := intent.Summaryf("Attest %s", label)
	summary.Set(detailType, label)
	summary.Set("uri", statement.URI)
	if statement.Data != (common.Hash{}) || statement.TakesAmount() {
		summary.Text += " of " + statement.DataInWords()
	}
	if statement.ExpiresAt != 0 {
		summary.Text += ", valid until " + time.Unix(int64(min(statement.ExpiresAt, 1<<37)), 0).UTC().Format(time.DateOnly)
	}
	if in.Kind == KindRelay {
		summary.Text += ", as signed elsewhere"
	}
	return summary
}
