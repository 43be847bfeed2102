package reconcile

import (
	"context"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
)

// Reports returns every payment reported for a VPA, which the daemon gets only as hashes.
func Reports(ctx context.Context, daemon *client.Client, payee string) ([]client.PaymentReport, error) {
	var reports []client.PaymentReport
	seen := map[[2]string]bool{}
	// Other programs hash a VPA with its capitals.
	for _, hash := range slices.Compact([]common.Hash{uwu.HashVPA(payee), crypto.Keccak256Hash([]byte(field.Trim(payee)))}) {
		for report, err := range daemon.PaymentReports(ctx, client.Hash(hash.Hex())) {
			if err != nil {
				return nil, err
			}
			if key := [2]string{string(report.TradeID), report.IntentID}; !seen[key] {
				seen[key], reports = true, append(reports, report)
			}
		}
	}
	return reports, nil
}
