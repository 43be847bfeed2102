package testchain

import (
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
	if !n.automine.Load() {
		n.SetAutomine(true)
		defer n.SetAutomine(false)
	}
	result, err := deploy.Run(n.context(), n.Client, n.DeployOptions())
	n.check("deploy", err)
	return result
}
