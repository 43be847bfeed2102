// Package geth gives a test a full go-ethereum node.
//
// Use it where Anvil is too lenient: the rules for replacing a transaction, the
// limits of the pool, and the wording of errors. The node is a program of its
// own, so that it is compiled and linked once, and never with the race detector.
package geth

import (
	"sync"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/rpc"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

var built = sync.OnceValues(func() (string, error) { return testchain.BuildPlain("internal/test/testchain/geth/gethnode") })

// Start returns a node at block 1 with chain id 1337, no peers and automine off.
// Every 32nd block is final as soon as it is made, and every block is safe.
// The arguments are the node's flags, such as "--rpc.rangelimit=2".
func Start(t testing.TB, args ...string) *testchain.Node {
	t.Helper()
	if testing.Short() {
		t.Skip("-short starts no node")
	}
	program, err := built()
	if err != nil {
		t.Fatalf("build geth: %v", err)
	}
	// The program starts and stops as Anvil does.
	process, err := devnet.StartAnvil(t.Context(), devnet.Options{Binary: program, Args: args})
	if err != nil {
		t.Fatalf("geth: %v", err)
	}
	t.Cleanup(process.Stop)

	miner := new(miner)
	node := testchain.Attach(t, process.URL, process.WSURL, miner)
	miner.rpc = node.Eth.Client()
	return node
}

type miner struct {
	rpc *rpc.Client
}

func (m *miner) Mine(blocks int) error           { return m.rpc.Call(nil, "test_mine", blocks) }
func (m *miner) SetAutomine(on bool) error       { return m.rpc.Call(nil, "test_setAutomine", on) }
func (m *miner) JumpTime(by time.Duration) error { return m.rpc.Call(nil, "test_jumpTime", by) }
func (m *miner) Rollback(blocks int) error       { return m.rpc.Call(nil, "test_rollback", blocks) }
func (m *miner) DropPool() error                 { return m.rpc.Call(nil, "test_dropPool") }
