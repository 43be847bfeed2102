package escrow

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/base/wire"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
)

// ReportPage is one page of reports. It may be empty without being the last.
type ReportPage struct {
	Payments []client.PaymentReport `json:"payments"`
	Next     string                 `json:"next"`
}

// reportsRoute goes by the evidence, which retention never removes.
func (f *Flow) reportsRoute(ctx context.Context, r flow.Request) (ReportPage, error) {
	payee, limit := r.Query.Hash("payeeHash"), flow.ReadLimit(r.Query)
	var keys store.Range
	if r.Query.Has("after") {
		keys.From = append(r.Query.Bytes("after"), 0)
	}
	if err := r.Query.Err(); err != nil {
		return ReportPage{}, err
	}
	return store.Read(ctx, f.Store, func(tx store.Tx) ReportPage {
		page, scanned := ReportPage{Payments: []client.PaymentReport{}}, 0
		for key, u := range evidence.Scan(tx, keys) {
			if u.Payee == payee || u.PayeeAsGiven == payee {
				if report, ok := reportOf(tx, common.Hash(key), u); ok {
					page.Payments = append(page.Payments, report)
				}
			}
			if scanned++; scanned == limit {
				page.Next = hexutil.Encode(key)
				break
			}
		}
		return page
	})
}

// reportOf leaves out a release on the chain that one of our own intents stands for.
func reportOf(tx store.Tx, utr common.Hash, u use) (_ client.PaymentReport, ok bool) {
	if u.INRAmount == nil || u.onChain() && slices.ContainsFunc(usesOf(tx, utr), func(other use) bool {
		view, _ := intent.Lookup(tx, other.Intent)
		return other.tradeID() == u.tradeID() && view.State.Landed()
	}) {
		return client.PaymentReport{}, false
	}
	var view intent.View
	if in := intent.Get(tx, u.Intent); in != nil {
		view = in.View().With(summarize(tx, in))
	} else {
		view, _ = intent.Lookup(tx, u.Intent)
	}
	report := client.PaymentReport{
		ChainID: store.ChainID(tx), TradeID: wire.Hash(u.tradeID()), IntentID: wire.Optional(u.Intent, intent.ID.String), State: client.State(view.State),
		INRAmount: u.INRAmount.String(), UTRHashes: wire.List(aliasesOf(tx, utr), wire.Hash), UTRLast4: view.Details[detailLast4], Reference: view.Reference,
		// The last code is that of a payment which was still open when the arbiter ruled.
		Released: u.spent() || view.State.Landed() || view.State == intent.Superseded && view.Code == codeTradeResolved,
	}
	report.Bank, _ = banks.Get(tx, utr[:])
	if paid, err := time.Parse(time.RFC3339, view.Details[detailPaidAt]); err == nil {
		report.PaidAt = uint64(paid.Unix())
	}
	// The reporter can choose paidAt, and so could put it on a statement that has been checked already.
	// Each later source of the date is better, but older formats and retention can leave it out.
	if report.Date = view.CreatedAt; report.Released {
		report.Date = cmp.Or(view.MinedAt, view.UpdatedAt)
	}
	releasedAt := u.ReleasedAt
	if t := tradeIn(tx, u.TradeID); t != nil {
		report.Released = report.Released && t.status() == uwu.Released // A reorg may have taken it back.
		releasedAt = cmp.Or(t.last().Time, releasedAt)
		report.Date = cmp.Or(report.Date, t.createdAt())
	}
	if report.Released && releasedAt != 0 {
		report.Date = time.Unix(int64(releasedAt), 0).UTC()
	}
	return report, true
}
