package testchain

import (
	"crypto/rand"
	"errors"
	"math/big"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/params"
	"github.com/ethereum/go-ethereum/rpc"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
)

// WithKeys is the argument that makes an Anvil hold the keys of package devnet's accounts, and sign
// with them. Deriving them is most of the work of its start, so by default the accounts are only funded.
const WithKeys = "--accounts=10"

// Anvil starts an Anvil with automine on and chain id 31337. The arguments are
// Anvil's own, such as "--no-mining" or "--slots-in-an-epoch", "1". By default
// the safe block is 32 behind the head, and the finalized one 64.
func Anvil(t testing.TB, args ...string) *Node {
	t.Helper()
	keyless := !slices.Contains(args, WithKeys)
	if keyless {
		args = slices.Concat(args, []string{"--accounts=0"})
	}
	anvil, err := devnet.StartAnvil(t.Context(), devnet.Options{Binary: Tool(t, "anvil"), Args: args})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(anvil.Stop)

	miner := new(anvilMiner)
	node := Attach(t, anvil.URL, anvil.WSURL, miner)
	miner.rpc = node.Eth.Client()
	if keyless {
		node.check("fund the accounts", miner.fund())
	}
	node.anvilArgs = args
	node.automine.Store(!slices.Contains(args, "--no-mining") && !slices.Contains(args, "--block-time"))
	return node
}

// Tool returns the path of the pinned "anvil", "cast" or "forge": the program
// itself, which starts much faster than its Node wrapper.
func Tool(t testing.TB, name string) string {
	t.Helper()
	if testing.Short() {
		t.Skip("-short needs no Foundry tools")
	}
	return Installed(t, "@foundry-rs", name+"-"+runtime.GOOS+"-"+runtime.GOARCH, "bin", name)
}

// Installed returns the path of a file in one of the pinned npm packages.
func Installed(t testing.TB, parts ...string) string {
	t.Helper()
	root, err := moduleRoot()
	if err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(root, "contracts", "node_modules", filepath.Join(parts...))
	if _, err := os.Stat(path); err != nil {
		t.Fatalf("%v; install the pinned packages with `npm ci --prefix contracts`", err)
	}
	return path
}

// Built returns the path of a program that the Makefile builds, such as "bin/local-kms".
func Built(t testing.TB, target string) string {
	t.Helper()
	root, err := moduleRoot()
	if err == nil {
		_, err = os.Stat(filepath.Join(root, target))
	}
	if err != nil {
		t.Fatalf("%v; run `make %s`", err, target)
	}
	return filepath.Join(root, target)
}

// startDir is read before any test can change directory.
var startDir, _ = os.Getwd()

func moduleRoot() (string, error) {
	for dir := startDir; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir, nil
		}
	}
	return "", errors.New("no go.mod above the working directory; run the tests inside the repository")
}

// Snapshot is a state of an Anvil that [Node.Revert] can go back to, once.
type Snapshot string

// Snapshot records the chain as it is now. Anvil only.
func (n *Node) Snapshot() Snapshot {
	n.t.Helper()
	var id Snapshot
	n.RPC(&id, "evm_snapshot")
	return id
}

// Revert removes every block since the snapshot. Anvil only.
func (n *Node) Revert(to Snapshot) {
	n.t.Helper()
	var reverted bool
	if n.RPC(&reverted, "evm_revert", to); !reverted {
		n.t.Fatalf("snapshot %s is unknown or already used", to)
	}
	n.check("revert", (&anvilMiner{n.Eth.Client()}).diverge())
}

// Drop forgets one transaction in the pool. Anvil only.
func (n *Node) Drop(tx common.Hash) {
	n.t.Helper()
	n.RPC(nil, "anvil_dropTransaction", tx)
}

// SetBalance sets an account's balance, with no block. Anvil only.
func (n *Node) SetBalance(account common.Address, wei *big.Int) {
	n.t.Helper()
	n.RPC(nil, "anvil_setBalance", account, (*hexutil.Big)(wei))
}

// SetBaseFee sets the next block's base fee. Anvil only.
func (n *Node) SetBaseFee(wei *big.Int) {
	n.t.Helper()
	n.RPC(nil, "anvil_setNextBlockBaseFeePerGas", (*hexutil.Big)(wei))
}

// SetCode puts runtime code at an address, with no block. Anvil only.
func (n *Node) SetCode(address common.Address, code []byte) {
	n.t.Helper()
	n.RPC(nil, "anvil_setCode", address, hexutil.Bytes(code))
}

type anvilMiner struct {
	rpc *rpc.Client
}

func (m *anvilMiner) Mine(blocks int) error {
	return m.rpc.Call(nil, "anvil_mine", blocks)
}

func (m *anvilMiner) SetAutomine(on bool) error {
	return m.rpc.Call(nil, "evm_setAutomine", on)
}

func (m *anvilMiner) JumpTime(by time.Duration) error {
	if err := m.rpc.Call(nil, "evm_increaseTime", int64(by/time.Second)); err != nil {
		return err
	}
	return m.Mine(1)
}

func (m *anvilMiner) Rollback(blocks int) error {
	return errors.Join(m.DropPool(), m.diverge(), m.rpc.Call(nil, "anvil_rollback", blocks))
}

func (m *anvilMiner) DropPool() error {
	return m.rpc.Call(nil, "anvil_dropAllTransactions")
}

// fund gives each account the 10,000 ether that Anvil gives to those whose keys it holds.
func (m *anvilMiner) fund() error {
	balance := (*hexutil.Big)(new(big.Int).Mul(big.NewInt(10_000), big.NewInt(params.Ether)))
	for account := range devnet.Accounts {
		if err := m.rpc.Call(nil, "anvil_setBalance", devnet.Account(account).Address(), balance); err != nil {
			return err
		}
	}
	return nil
}

// diverge changes the coinbase. An empty block made again within the same
// second could otherwise be the very block that was removed.
func (m *anvilMiner) diverge() error {
	var coinbase common.Address
	_, _ = rand.Read(coinbase[:])
	return m.rpc.Call(nil, "anvil_setCoinbase", coinbase)
}
