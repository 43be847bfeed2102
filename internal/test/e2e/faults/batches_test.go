package faults

import (
	"encoding/json"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
)

// queue stores attestations while the node is away, so that they go out together.
func (s *scene) queue(count int, padding string) {
	s.t.Helper()
	down := s.Proxy.On(faultproxy.Any, faultproxy.Down())
	// A round that began before the outage could take the first one alone.
	s.AwaitCode(s.attestWith(padding), intent.Queued, "NODE_UNAVAILABLE")
	for range count - 1 {
		s.attestWith(padding)
	}
	down.Remove()
}

func TestManyCallsShareATransactionAndALoneOneGoesDirectly(t *testing.T) {
	s := onAnvil(t)
	s.Start()
	s.attest()
	s.finish()
	s.queue(10, "")
	s.finish()
	versions := s.versions()
	if len(versions) != 2 || *versions[0].To() != s.At.AttestationRegistry || *versions[1].To() != s.At.Multicall {
		t.Errorf("want a direct call and a batch; got %d transactions", len(versions))
	}
}

func TestBatchThatStarvesAnInnerCallProvesNothingOfIt(t *testing.T) {
	onBothNodes(t, func(t *testing.T, s *scene) {
		// Enough gas for the batch to succeed, but not for its last call.
		gasFigures := regexp.MustCompile(`"(gasUsed|maxUsedGas)":"(0x[0-9a-f]+)"`)
		s.Proxy.On("eth_simulateV1", faultproxy.Rewrite(func(_ faultproxy.Call, result json.RawMessage) json.RawMessage {
			return gasFigures.ReplaceAllFunc(result, func(figure []byte) []byte {
				parts := gasFigures.FindSubmatch(figure)
				return fmt.Appendf(nil, `"%s":"%#x"`, parts[1], hexutil.MustDecodeUint64(string(parts[2]))*65/100)
			})
		}))
		// The estimate is as far off, until a transaction has shown it.
		s.Proxy.On("eth_estimateGas", faultproxy.Rewrite(func(_ faultproxy.Call, result json.RawMessage) json.RawMessage {
			return fmt.Appendf(nil, `"%#x"`, hexutil.MustDecodeUint64(strings.Trim(string(result), `"`))*72/100)
		}), faultproxy.When(func(faultproxy.Call) bool { return len(s.versions()) == 0 }))
		s.Start()
		s.queue(2, strings.Repeat("x", 2000))
		s.finish()
		first, err := s.Eth.TransactionReceipt(t.Context(), s.versions()[0].Hash())
		if err != nil || first.Status != 1 || len(first.Logs) != 1 {
			t.Errorf("the first batch was to succeed with one of its two calls; got %v, %v", first, err)
		}
	})
}

func TestBatchIsSplitAtTheGasCap(t *testing.T) {
	onBothNodes(t, func(t *testing.T, s *scene) {
		s.Start()
		s.queue(14, strings.Repeat("x", 2000)) // about 1.7 million gas each
		s.finish()
		for _, tx := range s.versions() {
			if tx.Gas() > 1<<24 {
				t.Errorf("a transaction asked for %d gas", tx.Gas())
			}
		}
	})
}

func TestBatchIsSplitAtTheBlocksGasLimit(t *testing.T) {
	s := onAnvil(t)
	s.RPC(nil, "evm_setBlockGasLimit", "0x1e8480")
	s.Mine(1)
	s.Start()
	s.queue(20, "")
	s.finish()
	for _, tx := range s.versions() {
		if tx.Gas() > 2_000_000 {
			t.Errorf("a transaction asked for %d gas", tx.Gas())
		}
	}
}

func TestNodesOwnGasCapIsLearned(t *testing.T) {
	s := onAnvil(t)
	refusals := s.onSend(faultproxy.Reject(-32000, "transaction gas limit too high"),
		faultproxy.When(func(call faultproxy.Call) bool { return transactionIn(call).Gas() > 3_000_000 }))
	s.Start()
	s.queue(20, "")
	s.finish()
	if refusals.Hits() == 0 {
		t.Error("no transaction was over the cap")
	}
}

func TestNodeWithoutSimulateV1(t *testing.T) {
	onBothNodes(t, func(_ *testing.T, s *scene) {
		s.Proxy.On("eth_simulateV1", faultproxy.Reject(-32601, "the method eth_simulateV1 does not exist/is not available"))
		s.Start()
		s.queue(5, "")
		s.finish()
		s.wantTransactions(1)
	})
}
