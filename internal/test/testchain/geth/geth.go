// Package geth runs a full go-ethereum node inside a test.
//
// Use it where Anvil is too lenient: the rules for replacing a transaction, the
// limits of the pool, and the wording of errors. It is a package of its own
// because linking the node slows down every test binary that imports it.
package geth

import (
	"math/big"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/eth"
	"github.com/ethereum/go-ethereum/eth/catalyst"
	"github.com/ethereum/go-ethereum/eth/ethconfig"
	"github.com/ethereum/go-ethereum/eth/filters"
	"github.com/ethereum/go-ethereum/node"
	"github.com/ethereum/go-ethereum/p2p"
	"github.com/ethereum/go-ethereum/params"
	"github.com/ethereum/go-ethereum/rpc"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

// Option changes the node's settings, such as the limits of its pool.
type Option func(*ethconfig.Config)

// Start returns a node at block 1 with chain id 1337, no peers and automine off.
// Every 32nd block is final as soon as it is made, and every block is safe.
func Start(t testing.TB, options ...Option) *testchain.Node {
	t.Helper()
	if testing.Short() {
		t.Skip("-short starts no node")
	}
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatalf("start geth: %v", err)
		}
	}
	stack, err := node.New(nodeConfig())
	check(err)
	t.Cleanup(func() { _ = stack.Close() })

	config := chainConfig()
	for _, option := range options {
		option(config)
	}
	backend, err := eth.New(stack, config)
	check(err)
	logs := filters.NewFilterSystem(backend.APIBackend, filters.Config{RangeLimit: config.RangeLimit})
	stack.RegisterAPIs([]rpc.API{{Namespace: "eth", Service: filters.NewFilterAPI(logs)}})
	check(stack.Start())

	beacon, err := catalyst.NewSimulatedBeacon(0, common.Address{}, backend)
	check(err)
	miner := startMiner(backend, beacon)
	t.Cleanup(miner.stop)

	// Until it has indexed a block, geth answers a question about an unknown
	// transaction with an error instead of null.
	check(miner.Mine(1))
	testchain.Eventually(t, "geth's transaction index", backend.BlockChain().TxIndexDone)
	return testchain.Attach(t, stack.HTTPEndpoint(), stack.WSEndpoint(), miner)
}

func nodeConfig() *node.Config {
	modules := []string{"eth", "net", "web3", "txpool"}
	config := node.DefaultConfig
	config.DataDir = "" // in memory
	config.P2P = p2p.Config{NoDiscovery: true, NoDial: true}
	config.HTTPHost, config.HTTPPort, config.HTTPModules = "127.0.0.1", 0, modules
	config.WSHost, config.WSPort, config.WSModules = "127.0.0.1", 0, modules
	return &config
}

func chainConfig() *ethconfig.Config {
	funds := new(big.Int).Mul(big.NewInt(10_000), big.NewInt(params.Ether))
	alloc := core.SystemContractAllocs()
	for i := range devnet.Accounts {
		alloc[devnet.Account(i).Address()] = types.Account{Balance: funds}
	}
	config := ethconfig.Defaults
	config.Genesis = &core.Genesis{Config: params.AllDevChainProtocolChanges, GasLimit: config.Miner.GasCeil, Alloc: alloc}
	config.SyncMode = ethconfig.FullSync
	config.TxPool.NoLocals = true // or it would bring dropped transactions back
	config.LogNoHistory = true
	config.DatabaseCache, config.TrieCleanCache, config.TrieDirtyCache, config.SnapshotCache = 16, 16, 16, 16
	return &config
}
