package faults

import (
	"testing"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
)

// The cursor moves on while a sender reads its account, so that sender sees a pending nonce whose intent is mined.
func TestATransactionThatIsMinedDuringARoundIsNotReplaced(t *testing.T) {
	s := onAnvil(t)
	s.Set("relayer.resubmit_after", `"200ms"`)
	s.Set("chain.timeout", `"5m"`)
	s.Start()
	id := s.attest()
	s.awaitPool(1)

	mined := make(chan struct{})
	slow := s.Proxy.On("eth_getTransactionCount", func(call faultproxy.Call, node faultproxy.Node) (faultproxy.Reply, error) {
		reply, err := node.Forward(call)
		select {
		case <-mined:
		case <-t.Context().Done():
		}
		return reply, err
	}, faultproxy.Times(1))
	s.until("a round to begin", func() bool { return slow.Hits() == 1 })
	s.Mine(1)
	s.Await(id, intent.Mined)
	close(mined)

	s.finish()
	if got := len(s.versions()); got != 1 {
		t.Errorf("%d transactions were signed for a nonce whose first was mined", got)
	}
}
