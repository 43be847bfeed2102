package rig

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

// AddChain gives the daemon a further chain, from its next start or reload on. The result's
// requests and commands name that chain. Start and stop the daemon through the first rig.
func (r *Rig) AddChain(node *testchain.Node) *Rig {
	r.t.Helper()
	other := &Rig{Node: node, At: node.DeployAll(), Proxy: faultproxy.Start(r.t, node.URL), Dir: r.Dir, t: r.t, main: r, log: r.log}
	other.settings = map[string]string{"api.listen": ""}
	r.others = append(r.others, other)
	return other
}

// Second is [Rig.AddChain] for a new Anvil with the id 1337.
func (r *Rig) Second() *Rig { return r.AddChain(testchain.Anvil(r.t, "--chain-id", "1337")) }

// SetChains replaces the further chains with some that [Rig.AddChain] made.
func (r *Rig) SetChains(others ...*Rig) { r.others = others }

// Chain returns the id as a header or a flag has it.
func (r *Rig) Chain() string { return strconv.FormatUint(r.ChainID, 10) }

func (r *Rig) root() *Rig { return cmp.Or(r.main, r) }

// writeChains writes the further chains' files, and returns the main config's line for them.
func (r *Rig) writeChains() string {
	var files []string
	for _, other := range r.others {
		files = append(files, r.WriteFile("chain-"+other.Chain()+".toml", other.configText()))
	}
	if files == nil {
		return ""
	}
	return fmt.Sprintf("chains = %s\n", List(files...))
}
