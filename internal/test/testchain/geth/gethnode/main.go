// Gethnode is the program that package geth runs: a full go-ethereum node in memory, whose
// blocks a test makes. It takes --host and --port, and prints its address, as Anvil does.
package main

import (
	"flag"
	"fmt"
	"log"
	"math/big"
	"strings"
	"time"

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
)

func main() {
	config := chainConfig()
	host := flag.String("host", "127.0.0.1", "the address to listen on")
	port := flag.Int("port", 0, "the port for HTTP and WebSocket; 0 takes a free one")
	flag.Uint64Var(&config.RangeLimit, "rpc.rangelimit", config.RangeLimit, "the most blocks in one eth_getLogs; 0 is no limit")
	flag.TextVar(config.Miner.GasPrice, "miner.gasprice", config.Miner.GasPrice, "the least tip that is mined, in wei")
	flag.Parse()

	stack, err := start(nodeConfig(*host, *port), config)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("Listening on", strings.TrimPrefix(stack.HTTPEndpoint(), "http://"))
	stack.Wait()
}

func start(nodeConfig *node.Config, config *ethconfig.Config) (*node.Node, error) {
	stack, err := node.New(nodeConfig)
	if err != nil {
		return nil, err
	}
	backend, err := eth.New(stack, config)
	if err != nil {
		return nil, err
	}
	beacon, err := catalyst.NewSimulatedBeacon(0, common.Address{}, backend)
	if err != nil {
		return nil, err
	}
	miner := startMiner(backend, beacon)
	logs := filters.NewFilterSystem(backend.APIBackend, filters.Config{RangeLimit: config.RangeLimit})
	stack.RegisterAPIs([]rpc.API{{Namespace: "eth", Service: filters.NewFilterAPI(logs)}, {Namespace: "test", Service: miner}})
	if err := stack.Start(); err != nil {
		return nil, err
	}

	// Until it has indexed a block, geth answers a question about an unknown
	// transaction with an error instead of null.
	if err := miner.Mine(1); err != nil {
		return nil, err
	}
	for !backend.BlockChain().TxIndexDone() {
		time.Sleep(time.Millisecond)
	}
	return stack, nil
}

func nodeConfig(host string, port int) *node.Config {
	modules := []string{"eth", "net", "web3", "txpool", "test"}
	config := node.DefaultConfig
	config.DataDir = "" // in memory
	config.P2P = p2p.Config{NoDiscovery: true, NoDial: true}
	config.HTTPHost, config.HTTPPort, config.HTTPModules = host, port, modules
	config.WSHost, config.WSPort, config.WSModules = host, port, modules
	config.HTTPTimeouts.WriteTimeout = time.Hour // Many blocks take long on a busy machine.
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
	config.Miner.GasPrice = new(big.Int).Set(config.Miner.GasPrice) // A flag writes to it, and the default is shared.
	config.SyncMode = ethconfig.FullSync
	config.TxPool.NoLocals = true // or it would bring dropped transactions back
	config.LogNoHistory = true
	config.DatabaseCache, config.TrieCleanCache, config.TrieDirtyCache, config.SnapshotCache = 16, 16, 16, 16
	return &config
}
