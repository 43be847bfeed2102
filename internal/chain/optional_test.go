package chain_test

import (
	"bytes"
	"net/http"
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

func TestNodeThatStopsTakingBlockHashes(t *testing.T) {
	t.Parallel()
	r, proxy := throughProxy(t, testchain.Anvil(t))
	head := r.head().Block
	check(t, errorOf(r.Account(t.Context(), user.Address(), head)))
	proxy.On(faultproxy.Any, faultproxy.Reject(-32602, "invalid argument 1"), faultproxy.When(func(call faultproxy.Call) bool {
		return len(call.Params) > 1 && bytes.Contains(call.Params[1], []byte("blockHash"))
	}))
	check(t, errorOf(r.Account(t.Context(), user.Address(), head)))
}

func TestAFailingFeeHistoryLeavesTheEndpointAlone(t *testing.T) {
	t.Parallel()
	node := testchain.Anvil(t)
	for _, fault := range []faultproxy.Fault{
		faultproxy.Hang(), faultproxy.Status(http.StatusUnauthorized, 0), faultproxy.Status(http.StatusTooManyRequests, 0),
	} {
		r, proxy := throughProxy(t, node)
		asked := proxy.On("eth_feeHistory", fault)
		_, err := r.RecentTips(t.Context(), r.head().Block)
		if status := r.Endpoints()[0]; err == nil || asked.Hits() != 1 || status.State != chain.StateUp || status.CallsPerSecond != 0 {
			t.Errorf("after %d requests the error is %v, and the endpoint %+v", asked.Hits(), err, status)
		}
	}
}

func TestARateLimitOnSimulationAloneFallsBackToACall(t *testing.T) {
	t.Parallel()
	node := testchain.Anvil(t)
	echo := deploy(node, echoCode)
	r, proxy := throughProxy(t, node)
	proxy.On("eth_simulateV1", faultproxy.Reject(-32005, "rate limit for this method on your plan is 0"))
	output, _, err := r.Simulate(t.Context(), chain.SimulationRequest{Call: chain.Call{To: echo, Data: []byte("hello")}, On: r.head().Block})
	check(t, err)
	equal(t, "output", string(output), "hello")
	equal(t, "what it lacks", strings.Join(r.Endpoints()[0].Lacks, ","), "eth_simulateV1")
	equal(t, "its pace", r.Endpoints()[0].CallsPerSecond, 0)
}
