package faults

import (
	"math/big"
	"testing"

	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
)

// Arbitrum charges for L1 data in gas, so even a transfer needs more than 21,000.
func TestSelfTransferGetsTheGasThatTheChainAsks(t *testing.T) {
	const least = 60_000
	s := onAnvil(t)
	s.Transfer(sender, stranger.Address(), big.NewInt(1))
	s.Start()
	s.attest()
	s.finish()
	s.Stop()

	s.Reorg(2)
	s.Proxy.On("eth_estimateGas", faultproxy.Answer(hexutil.Uint64(least)), faultproxy.When(func(call faultproxy.Call) bool {
		var asked struct{ Data hexutil.Bytes }
		return call.Param(0, &asked) && len(asked.Data) == 0
	}))
	s.onSend(faultproxy.Reject(-32000, "intrinsic gas too low"),
		faultproxy.When(func(call faultproxy.Call) bool { return transactionIn(call).Gas() < least }))
	s.Start()
	s.finish()
	s.wantTransactions(2)
	s.awaitBooks("attestation", "filler")
}
