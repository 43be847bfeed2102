package faults

import (
	"math/big"
	"slices"
	"testing"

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
		paid := new(big.Int)
		for _, tx := range s.versions() {
			if receipt, err := s.Eth.TransactionReceipt(s.t.Context(), tx.Hash()); err == nil {
				paid.Add(paid, new(big.Int).Mul(receipt.EffectiveGasPrice, new(big.Int).SetUint64(receipt.GasUsed)))
			}
		}
		booked, found := s.ExportedFees()
		slices.Sort(found)
		return booked.Cmp(paid) == 0 && slices.Equal(found, kinds)
	})
}
