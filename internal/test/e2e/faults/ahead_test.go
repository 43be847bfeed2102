package faults

import (
	"slices"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/core/types"
)

func TestReleaseRepricesAShutOutTransactionAheadOfItAtOnce(t *testing.T) {
	s := onAnvil(t)
	s.Set("relayer.resubmit_after", `"1h"`)
	s.FundSeller()
	trade := s.OpenTrade(time.Hour)
	s.Start()
	s.attest()
	s.awaitPool(1)

	s.showBaseFee(gwei(24))
	s.Create("/v1/payments", trade.Payment("412345678901", 0))
	s.until("both transactions to meet the base fee", func() bool {
		pool := s.Pending()
		return len(pool) == 2 && !slices.ContainsFunc(pool, func(tx *types.Transaction) bool { return tx.GasFeeCap().Cmp(gwei(24)) < 0 })
	})
	s.finish()
}
