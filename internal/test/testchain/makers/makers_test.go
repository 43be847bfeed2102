package makers

import (
	"slices"
	"testing"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

func TestEachContractTakesAGoodSignatureOnce(t *testing.T) {
	shared, owner := testchain.Anvil(t), devnet.Account(devnet.User1)
	for name, deploy := range map[string]Deploy{
		"forwarder": Forwarder, "permit": Permit, "authorization": Authorization, "eas": EAS, "prices": PriceOracle, "safe": Safe,
	} {
		t.Run(name, func(t *testing.T) {
			node := shared.With(t)
			c := deploy(t, node, owner.Address())
			refused := func(what string, signed Signed) {
				if _, err := node.Client.Call(t.Context(), c.Address, signed.Calldata); err == nil {
					t.Errorf("the contract takes %s", what)
				}
			}
			for _, number := range []int64{7, 8} {
				terms := c.Next(owner.Address(), number)
				expired := terms
				if expired.Deadline = node.Head().Time - 1; name != "safe" {
					refused("an expired signature", c.Sign(owner, expired))
				}
				refused("another key's signature", c.Sign(deployer, terms))
				node.Send(deployer, c.Address, c.Sign(owner, terms).Calldata)
				refused("a used signature", c.Sign(owner, terms))
			}
			if got := c.Effects(); !slices.Equal(got, []int64{7, 8}) {
				t.Errorf("the effects are %v; want 7 and 8", got)
			}
		})
	}
}
