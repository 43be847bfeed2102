package faults

import (
	"math/big"
	"net/http"
	"slices"
	"testing"

	"github.com/sigrelay/sigrelay/internal/api"
	"github.com/sigrelay/sigrelay/internal/base/units"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

func TestWhatARetiredSenderPaysAfterItsWorkWasTakenOverIsInTheBooks(t *testing.T) {
	s := onAnvil(t)
	s.Start()
	s.attest()
	s.awaitPool(1)
	s.Set("keys.senders", rig.List(s.KeyRef(devnet.Sender2)))
	s.Restart()
	s.awaitPool(2)
	s.finish()
	s.awaitBooks("attestation", "revert")
}

// awaitBooks waits until the export has rows of these kinds, which add up to what the daemon's transactions cost.
func (s *scene) awaitBooks(kinds ...string) {
	s.t.Helper()
	s.until("the books to have every fee", func() bool {
		unbooked, found := new(big.Int), []string{}
		for _, tx := range s.versions() {
			if receipt, err := s.Eth.TransactionReceipt(s.t.Context(), tx.Hash()); err == nil {
				unbooked.Add(unbooked, new(big.Int).Mul(receipt.EffectiveGasPrice, new(big.Int).SetUint64(receipt.GasUsed)))
			}
		}
		for _, entry := range rig.Decode[api.ExportPage](s.Get("/v1/export"), http.StatusOK).Entries {
			var kind, fee string
			if entry.Intent != nil {
				kind, fee = string(entry.Intent.Kind), entry.Intent.Fee
			} else {
				kind, fee = string(entry.Overhead.Kind), entry.Overhead.Fee
			}
			if wei, err := units.Parse(fee, units.CoinDecimals); err == nil {
				unbooked, found = unbooked.Sub(unbooked, wei), append(found, kind)
			}
		}
		slices.Sort(found)
		return unbooked.Sign() == 0 && slices.Equal(found, kinds)
	})
}
