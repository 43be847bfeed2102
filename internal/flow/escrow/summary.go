package escrow

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"time"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/base/units"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
)

// The details of a payment that are read back.
const (
	detailLast4  = "utrLast4"
	detailPaidAt = "paidAt"
)

// tokenDecimals is of the escrow's token, and negative if the token does not say.
const tokenDecimals = store.Cell[int]("escrow.token-decimals")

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
	if !isPayment(in) {
		return intent.Summaryf("Dispute the trade, so that %s cannot be refunded to the seller", what)
	}
	p := paymentOf(tx, in)
	summary := intent.Summaryf("Release %s for %s, paid by %s", what, uwu.FormatRupees(p.INRAmount), cmp.Or(p.Rail, "an unnamed rail"))
	if last4 := in.Given[detailLast4]; last4 != "" {
		summary.Text += ", UTR ending " + last4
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

// wholeTokens writes an amount of the escrow's token, or nothing while its decimals are not known.
func wholeTokens(tx store.Tx, amount *big.Int) string {
	if decimals, known := tokenDecimals.Get(tx); known && decimals >= 0 {
		return units.Format(amount, decimals)
	}
	return ""
}

// learnDecimals reads the token's decimals, once there is a trade and until it has succeeded.
func (f *Flow) learnDecimals(ctx context.Context) error {
	needed, err := store.Read(ctx, f.Store, func(tx store.Tx) bool {
		_, known := tokenDecimals.Get(tx)
		return !known && (f.Limits.LowestPrice != nil || store.Set(trades).Any(tx, store.Range{}))
	})
	if err != nil || !needed {
		return err
	}
	reads, erc20 := f.Chain.Reads(chain.Block{}), bindings.NewTestToken()
	token := chain.Read(reads, f.Escrow, escrowABI.PackToken(), escrowABI.UnpackToken)
	if err := reads.All(ctx); err != nil {
		return err
	}
	read := chain.Read(reads, token.Value, erc20.PackDecimals(), erc20.UnpackDecimals)
	err = reads.All(ctx)
	decimals := int(read.Value)
	if _, reverted := errors.AsType[*chain.Revert](err); reverted { // ERC-20 makes it optional
		decimals = -1
	} else if err != nil {
		return err
	}
	return f.Store.Update(ctx, func(tx store.Tx) error {
		tokenDecimals.Put(tx, decimals)
		return nil
	})
}
