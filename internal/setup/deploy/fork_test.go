package deploy_test

import (
	"errors"
	"testing"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/setup/deploy"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

func TestAChainOlderThanCancunIsRefusedBeforeAnythingIsSent(t *testing.T) {
	t.Parallel()
	for _, hardfork := range []string{"berlin", "paris", "shanghai"} {
		node := testchain.Anvil(t, "--hardfork", hardfork)
		_, err := deploy.Run(t.Context(), node.Client, deploy.Options{ChainID: node.ChainID, Deployer: admin, TestToken: true})
		if sent := node.Nonce(admin.Address()); !errors.Is(err, chain.ErrBeforeCancun) || sent > 0 {
			t.Errorf("on %s: %v, after %d transactions", hardfork, err, sent)
		}
	}
}

func TestOtherRefusalsAreNotTakenForAnOldChain(t *testing.T) {
	t.Parallel()
	node := testchain.Anvil(t, "--hardfork", "cancun")
	for _, refusals := range []int{0, 1, 2, 100} {
		proxy := faultproxy.Start(t, node.URL)
		proxy.On("eth_call", faultproxy.Reject(-32000, "not today"), faultproxy.Times(refusals))
		if err := testchain.Attach(t, proxy.URL, "", nil).Client.RequireCancun(t.Context()); err != nil {
			t.Errorf("after %d refusals: %v", refusals, err)
		}
	}
}
