package reconcile

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
)

// Books is what the daemon knows of one payee, from any time: a trade outside the period can own a credit within it.
type Books struct {
	Sales   []client.Sale
	Reports []client.PaymentReport
	// Warnings say which of the period's sales may be missing.
	Warnings []string
}

// ReadBooks asks for the books of a VPA, which the daemon gets only as hashes. One account is paid for the trades
// of every chain, so it reads all that the token may use, and warns of the others.
func ReadBooks(ctx context.Context, daemon *client.Client, payee string, period Period) (all Books, _ error) {
	list, err := daemon.Chains(ctx)
	if problem, ok := errors.AsType[*client.Error](err); ok && problem.Status == http.StatusNotFound || err == nil && len(list.Chains)+list.Withheld == 1 {
		return readChain(ctx, daemon, payee, period)
	}
	if list.Withheld > 0 {
		all.Warnings = []string{fmt.Sprintf("the token may not use %d of the daemon's chains, so their trades were not checked, and a credit may serve one of them too", list.Withheld)}
	}
	for _, chain := range list.Chains {
		books, err := readChain(ctx, daemon.OnChain(chain.ID), payee, period)
		if problem, ok := errors.AsType[*client.Error](err); ok && problem.Code == "NOT_CONFIGURED" {
			continue // It has no escrow.
		} else if err != nil {
			return Books{}, fmt.Errorf("chain %d: %w", chain.ID, err)
		}
		all.Sales, all.Reports = append(all.Sales, books.Sales...), append(all.Reports, books.Reports...)
		for _, warning := range books.Warnings {
			all.Warnings = append(all.Warnings, fmt.Sprintf("chain %d: %s", chain.ID, warning))
		}
	}
	return all, err
}

func readChain(ctx context.Context, daemon *client.Client, payee string, period Period) (books Books, err error) {
	// Other programs hash a VPA with its capitals.
	hashes := slices.Compact([]common.Hash{uwu.HashVPA(payee), crypto.Keccak256Hash([]byte(field.Trim(payee)))})
	// Sales come first, so that one which is made meanwhile cannot lack its payments.
	books.Sales, books.Warnings, err = readSales(ctx, daemon, hashes, period)
	if problem, ok := errors.AsType[*client.Error](err); ok && problem.Status == http.StatusNotFound {
		books.Warnings = []string{"this daemon is too old to list its trades, so only reported payments were checked: upgrade it"}
	} else if err != nil {
		return Books{}, err
	}
	books.Reports, err = readReports(ctx, daemon, hashes)
	return books, err
}

func readSales(ctx context.Context, daemon *client.Client, payees []common.Hash, period Period) (sales []client.Sale, warnings []string, _ error) {
	for _, payee := range payees {
		for page, err := range daemon.Sales(ctx, client.SaleFilter{PayeeHash: client.Hash(payee.Hex())}) {
			if err != nil {
				return nil, nil, err
			}
			sales = append(sales, page.Sales...)
		}
	}
	within := client.SaleFilter{From: period.From.UTC().Format(time.RFC3339), To: period.To.AddDate(0, 0, 1).UTC().Format(time.RFC3339)}
	for page, err := range daemon.Sales(ctx, within) {
		return sales, page.Warnings, err // Each page has them all.
	}
	return sales, nil, nil
}

func readReports(ctx context.Context, daemon *client.Client, payees []common.Hash) (reports []client.PaymentReport, _ error) {
	seen := map[[3]string]bool{}
	for _, payee := range payees {
		for report, err := range daemon.PaymentReports(ctx, client.Hash(payee.Hex())) {
			if err != nil {
				return nil, err
			}
			if key := [3]string{string(report.TradeID), report.IntentID, string(report.UTRHashes[0])}; !seen[key] {
				seen[key], reports = true, append(reports, report)
			}
		}
	}
	return reports, nil
}
