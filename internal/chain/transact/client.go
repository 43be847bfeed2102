// Package transact sends one-off transactions and waits for them, for commands
// and tests.
//
// It keeps no journal and never replaces a stuck transaction: that is the
// relayer's job. Do not use it with a key that a running daemon sends from.
// Requests go through a [chain.Client], so errors hold no more of the node's URL,
// which often carries a credential, than its scheme and host.
package transact

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"time"

	"github.com/ethereum/go-ethereum"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/chain"
)

// requestTimeout bounds one round trip to the node.
const requestTimeout = 30 * time.Second

// Revert is the error of a call that a contract reverted.
type Revert = chain.Revert

// Client is a connection to one node.
type Client struct{ node *chain.Client }

// Dial connects to an http(s) or ws(s) URL or an IPC path, and asks for its chain id.
// A [Revert] decodes the custom errors of the given JSON ABIs.
func Dial(ctx context.Context, endpoint string, abis ...string) (*Client, error) {
	if _, err := os.Stat(endpoint); err == nil && !filepath.IsAbs(endpoint) {
		endpoint = "./" + endpoint // which marks it as a path
	}
	chainID, err := chain.FetchChainID(ctx, endpoint, requestTimeout)
	if err != nil {
		return nil, fmt.Errorf("cannot reach the node: %w; check that it runs and that the RPC URL is right", err)
	}
	node, err := chain.New(chain.Options{ChainID: chainID, Endpoints: []string{endpoint}, ABIs: abis, Timeout: requestTimeout})
	if err != nil {
		return nil, err
	}
	return &Client{node}, nil
}

// Close ends the connection.
func (c *Client) Close() { c.node.Close() }

// ChainID returns the id of the node's chain.
func (c *Client) ChainID() uint64 { return c.node.ChainID() }

// Chain returns the client underneath.
func (c *Client) Chain() *chain.Client { return c.node }

// RequireCancun is [chain.Client.RequireCancun].
func (c *Client) RequireCancun(ctx context.Context) error { return c.node.RequireCancun(ctx) }

// Header returns the header of a block; nil is the latest. If there is none, the
// error is ethereum.NotFound.
func (c *Client) Header(ctx context.Context, number *big.Int) (header *types.Header, err error) {
	tag := chain.Latest
	if number != nil {
		tag = chain.Number(number.Uint64())
	}
	if err = c.node.CallContext(ctx, &header, "eth_getBlockByNumber", tag, false); err == nil && header == nil {
		err = ethereum.NotFound
	}
	return header, err
}

// Balance returns an account's balance in wei.
func (c *Client) Balance(ctx context.Context, account common.Address) (*big.Int, error) {
	return c.callForWei(ctx, "eth_getBalance", account, chain.Latest)
}

// HasCode reports whether there is a contract at address.
func (c *Client) HasCode(ctx context.Context, address common.Address) (bool, error) {
	code, err := c.node.Code(ctx, address)
	return len(code) > 0, err
}

// Call runs a call on the latest block. If it reverts, the error is a [*Revert].
func (c *Client) Call(ctx context.Context, to common.Address, data []byte) ([]byte, error) {
	var output hexutil.Bytes
	err := c.node.CallContext(ctx, &output, "eth_call", callArgs{To: &to, Data: data}, chain.Latest)
	return output, err
}

// Read runs a call and decodes its result with one of the bindings' Unpack methods.
func Read[T any](ctx context.Context, c *Client, to common.Address, data []byte, unpack func([]byte) (T, error)) (T, error) {
	var none T
	result, err := c.Call(ctx, to, data)
	if err != nil {
		return none, err
	}
	if len(result) == 0 {
		return none, fmt.Errorf("the call to %s returned nothing; check that this is the right contract", to)
	}
	return unpack(result)
}

// Try is [Read] for a view that the contract, if there is one, need not have.
func Try[T any](ctx context.Context, c *Client, to common.Address, data []byte, unpack func([]byte) (T, error)) (value T, has bool, err error) {
	result, err := c.Call(ctx, to, data)
	if _, reverted := errors.AsType[*Revert](err); reverted || err == nil && len(result) == 0 {
		return value, false, nil
	}
	if err == nil {
		value, err = unpack(result)
	}
	return value, err == nil, err
}

// callArgs is the transaction object of eth_call and eth_estimateGas.
type callArgs struct {
	From  common.Address  `json:"from"`
	To    *common.Address `json:"to"`
	Data  hexutil.Bytes   `json:"data,omitempty"`
	Value *hexutil.Big    `json:"value,omitempty"`
}

func (c *Client) callForWei(ctx context.Context, method string, params ...any) (*big.Int, error) {
	var wei hexutil.Big
	if err := c.node.CallContext(ctx, &wei, method, params...); err != nil {
		return nil, err
	}
	return wei.ToInt(), nil
}
