package escrow

import (
	"cmp"
	"fmt"
	"time"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
)

// The details of a payment that are read back.
const (
	detailLast4  = "utrLast4"
	detailPaidAt = "paidAt"
)

func summarize(tx store.Tx, in *intent.Intent) intent.Summary {
	what, tokens := "the trade's tokens", ""
	t := tradeOf(tx, in, in.ObjectID)
	if t != nil {
		if tokens = wholeTokens(tx, t.USDAmount); tokens != "" {
			what = tokens + " tokens"
		}
		if tokens == "1" {
			what = "1 token"
		}
	}
	if in.Kind == KindRefund {
		return intent.Summaryf("Refund %s to the seller, since no payment was reported", what)
	}
	if !isPayment(in) {
		return intent.Summaryf("Dispute the trade, so that %s cannot be refunded to the seller", what)
	}
	p := paymentOf(tx, in)
	summary := intent.Summaryf("Release %s for %s, paid by %s", what, uwu.FormatRupees(p.INRAmount), cmp.Or(p.Rail, "an unnamed rail"))
	if last4 := in.Given[detailLast4]; last4 != "" {
		summary.Text += ", UTR ending " + last4
	}
	if t != nil && p.INRAmount.Cmp(t.INRAmount) != 0 {
		summary.Text += ", towards a price of " + uwu.FormatRupees(t.INRAmount)
	}
	if p.Relayed != nil {
		summary.Text += fmt.Sprintf(", as oracle %s attests", p.relayedOracle())
	}
	summary.Set("rupees", uwu.PlainRupees(p.INRAmount))
	summary.Set("tokens", tokens)
	summary.Set("rail", p.Rail)
	summary.Set(detailLast4, in.Given[detailLast4])
	if p.PaidAt != 0 {
		summary.Set(detailPaidAt, time.Unix(int64(p.PaidAt), 0).UTC().Format(time.RFC3339))
	}
	return summary
}
