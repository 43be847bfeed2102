package faults

import (
	"testing"

	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
)

// A gateway that forwards transactions answers with the hash every time, never "already known".
func TestTipFollowsTheMarketBehindAGateway(t *testing.T) {
	s := onAnvil(t)
	s.onSend(faultproxy.Swallow(), faultproxy.When(func(call faultproxy.Call) bool {
		return transactionIn(call).GasTipCap().Cmp(gwei(20)) < 0
	}))
	s.Start()
	s.attest()
	s.until("a transaction", func() bool { return len(s.versions()) > 0 })
	s.Proxy.On("eth_maxPriorityFeePerGas", faultproxy.Answer((*hexutil.Big)(gwei(20))))
	offered := s.Proxy.Count(send)
	s.until("a version that is dear enough", func() bool {
		if now := s.Proxy.Count(send); now > offered {
			offered = now
			s.Mine(1)
		}
		return len(s.Pending()) > 0 || len(s.Attested()) > 0
	})
	s.finish()
}
