package testchain

import (
	"math/big"
	"strings"
	"sync"

	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/setup/deploy"
)

// DeployOptions are what [Node.DeployAll] deploys with: a test token, and each
// account of package devnet in its role.
func (n *Node) DeployOptions() deploy.Options {
	return deploy.Options{
		ChainID:   n.ChainID,
		Deployer:  devnet.Account(devnet.Admin),
		TestToken: true,
		Roles: deploy.Roles{
			Oracle:   devnet.Account(devnet.Oracle).Address(),
			Issuer:   devnet.Account(devnet.Issuer).Address(),
			Payments: devnet.Account(devnet.Payments).Address(),
			Pricing:  devnet.Account(devnet.Pricing).Address(),
		},
	}
}

// DeployAll deploys every contract, as the deploy command does. The multicall is
// not at Multicall3's usual address.
func (n *Node) DeployAll() deploy.Result {
	n.t.Helper()
	untouched := n.anvilArgs != nil && !n.steered.Load() && n.Head().Number.Sign() == 0
	if !n.automine.Load() {
		n.SetAutomine(true)
		defer n.SetAutomine(false)
	}
	if !untouched {
		return n.deploy()
	}
	key := strings.Join(n.anvilArgs, " ")
	if known, ok := deployments.Load(key); ok {
		return n.replay(known.(deployment))
	}
	result := n.deploy()
	deployments.Store(key, deployment{result, n.transactions()})
	return result
}

// deployment is the snapshot of a deployed Anvil. Mining its transactions again is as fast as loading a
// dump of the state with its history, and the blocks get the present time.
type deployment struct {
	result       deploy.Result
	transactions []*types.Transaction
}

// deployments holds a deployment for each list of Anvil's arguments.
var deployments sync.Map

func (n *Node) deploy() deploy.Result {
	n.t.Helper()
	result, err := deploy.Run(n.context(), n.Client, n.DeployOptions())
	n.check("deploy", err)
	return result
}

// transactions returns all that the chain has mined, in order.
func (n *Node) transactions() (all []*types.Transaction) {
	n.t.Helper()
	for number := range n.Head().Number.Int64() {
		block, err := n.Eth.BlockByNumber(n.context(), big.NewInt(number+1))
		n.check("read a block", err)
		all = append(all, block.Transactions()...)
	}
	return all
}

// replay mines each block itself, since automine would have it wait for each receipt.
func (n *Node) replay(d deployment) deploy.Result {
	n.t.Helper()
	n.SetAutomine(false)
	defer n.SetAutomine(true)
	for _, tx := range d.transactions {
		n.check("replay the deployment", n.Eth.SendTransaction(n.context(), tx))
		n.Mine(1)
	}
	first, err := n.Client.Wait(n.context(), d.transactions[0].Hash())
	n.check("replay the deployment", err)
	d.result.FirstBlock = first.BlockNumber.Uint64()
	return d.result
}
