// Package testchain gives each test a real chain of its own.
//
// [Anvil] starts one in a fraction of a second; package geth starts a
// go-ethereum node, whose transaction pool keeps the real rules. Both fund the
// accounts of package devnet, listen on loopback only and stop with the test.
// Helpers fail the test on any error, so call them from the test's goroutine.
package testchain

import (
	"context"
	"math/big"
	"net/http"
	"sync/atomic"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/ethclient"
	"github.com/ethereum/go-ethereum/rpc"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/base/outbound"
	"github.com/sigrelay/sigrelay/internal/chain/transact"
	"github.com/sigrelay/sigrelay/keystore"
)

// Miner is what differs between nodes: how a test steers the making of blocks.
// [Node] has a method of the same name for each.
type Miner interface {
	Mine(blocks int) error
	SetAutomine(on bool) error
	JumpTime(by time.Duration) error
	Rollback(blocks int) error
	DropPool() error
}

// Node is a running chain, with helpers bound to one test.
type Node struct {
	URL     string // HTTP endpoint
	WSURL   string // WebSocket endpoint
	ChainID uint64
	Eth     *ethclient.Client
	Client  *transact.Client // for calls whose error the test wants to see

	t        testing.TB
	miner    Miner
	automine *atomic.Bool
	// anvilArgs is nil for another kind of node.
	anvilArgs []string
	// steered is set by the first [Node.RPC], which may have changed the state with no block.
	steered *atomic.Bool
}

// Attach wraps a running node that does not mine by itself.
func Attach(t testing.TB, url, wsURL string, miner Miner) *Node {
	t.Helper()
	client, err := transact.Dial(t.Context(), url, bindings.ABIs()...)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(client.Close)
	conn, err := rpc.DialOptions(t.Context(), url, rpc.WithHTTPClient(&http.Client{Transport: outbound.Transport()}))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(conn.Close)
	return &Node{
		URL: url, WSURL: wsURL, ChainID: client.ChainID(), Eth: ethclient.NewClient(conn), Client: client,
		t: t, miner: miner, automine: new(atomic.Bool), steered: new(atomic.Bool),
	}
}

// With returns the same node with helpers that fail t, for use in a subtest.
func (n *Node) With(t testing.TB) *Node {
	bound := *n
	bound.t = t
	return &bound
}

// RPC makes any JSON-RPC call. The result may be nil.
func (n *Node) RPC(result any, method string, args ...any) {
	n.t.Helper()
	n.steered.Store(true)
	n.check(method, n.Eth.Client().CallContext(n.context(), result, method, args...))
}

// Head returns the latest block's header.
func (n *Node) Head() *types.Header {
	n.t.Helper()
	head, err := n.Eth.HeaderByNumber(n.context(), nil)
	n.check("read the head", err)
	return head
}

// Balance returns an account's balance in wei.
func (n *Node) Balance(account common.Address) *big.Int {
	n.t.Helper()
	balance, err := n.Client.Balance(n.context(), account)
	n.check("read a balance", err)
	return balance
}

// Nonce returns the number of an account's mined transactions.
func (n *Node) Nonce(account common.Address) uint64 {
	n.t.Helper()
	nonce, err := n.Eth.NonceAt(n.context(), account, nil)
	n.check("read a nonce", err)
	return nonce
}

// Call returns the raw result of a call on the latest block.
func (n *Node) Call(to common.Address, data []byte) []byte {
	n.t.Helper()
	result, err := n.Client.Call(n.context(), to, data)
	n.check("call", err)
	return result
}

// Read decodes the result of a call with one of the bindings' Unpack methods.
func Read[T any](n *Node, to common.Address, data []byte, unpack func([]byte) (T, error)) T {
	n.t.Helper()
	value, err := transact.Read(n.context(), n.Client, to, data, unpack)
	n.check("read", err)
	return value
}

// Submit puts a transaction in the pool, and mines nothing itself.
func (n *Node) Submit(from keystore.Signer, to common.Address, data []byte) *types.Transaction {
	n.t.Helper()
	tx, err := n.Client.Submit(n.context(), from, transact.Request{To: &to, Data: data})
	n.check("submit", err)
	// geth answers before its pool counts the transaction, so the account's next
	// one could take the same nonce.
	Eventually(n.t, "the pool to count the transaction", func() bool {
		next, err := n.Client.NextNonce(n.context(), from.Address())
		return err == nil && next > tx.Nonce()
	})
	return tx
}

// Send calls a contract and returns the receipt, which shows success.
func (n *Node) Send(from keystore.Signer, to common.Address, data []byte) *types.Receipt {
	n.t.Helper()
	return n.Do(from, transact.Request{To: &to, Data: data})
}

// Transfer sends wei.
func (n *Node) Transfer(from keystore.Signer, to common.Address, wei *big.Int) *types.Receipt {
	n.t.Helper()
	return n.Do(from, transact.Request{To: &to, Value: wei})
}

// Deploy creates a contract from its code and constructor arguments.
func (n *Node) Deploy(from keystore.Signer, code []byte) common.Address {
	n.t.Helper()
	return n.Do(from, transact.Request{Data: code}).ContractAddress
}

// Do sends any transaction and returns the receipt, which shows success. With
// automine off it mines one block, which takes in the rest of the pool too.
func (n *Node) Do(from keystore.Signer, request transact.Request) *types.Receipt {
	n.t.Helper()
	ctx := n.context()
	tx, err := n.Client.Submit(ctx, from, request)
	n.check("send", err)
	if !n.automine.Load() {
		n.Mine(1)
	}
	receipt, err := n.Client.Wait(ctx, tx.Hash())
	n.check("send", err)
	return receipt
}

// context bounds one helper. It is not the test's own, which has ended by the
// time that cleanups run.
func (n *Node) context() context.Context {
	ctx, cancel := context.WithTimeout(context.Background(), Patience)
	n.t.Cleanup(cancel)
	return ctx
}

func (n *Node) check(what string, err error) {
	n.t.Helper()
	if err != nil {
		n.t.Fatalf("%s: %v", what, err)
	}
}
