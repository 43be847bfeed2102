// Package transact sends one-off transactions and waits for them, for commands
// and tests.
//
// It keeps no journal and never replaces a stuck transaction: that is the
// relayer's job. Do not use it with a key that a running daemon sends from.
// Errors never hold the node's URL, which often carries a credential.
package transact

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"net/http"
	"net/url"
	"time"

	"github.com/ethereum/go-ethereum"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/ethclient"
	"github.com/ethereum/go-ethereum/rpc"

	"github.com/sigrelay/sigrelay/internal/base/outbound"
)

// requestTimeout bounds one exchange with the node.
const requestTimeout = 30 * time.Second

// Client is a connection to one node.
type Client struct {
	eth     *ethclient.Client
	chainID *big.Int
}

// Dial connects to an http(s) or ws(s) URL or an IPC path, and asks for its chain id.
func Dial(ctx context.Context, endpoint string) (*Client, error) {
	conn, err := ask(ctx, func(ctx context.Context) (*rpc.Client, error) {
		return rpc.DialOptions(ctx, endpoint, rpc.WithHTTPClient(&http.Client{Transport: outbound.Transport()}))
	})
	if err != nil {
		return nil, unreachable(err)
	}
	eth := ethclient.NewClient(conn)
	chainID, err := ask(ctx, eth.ChainID)
	if err != nil {
		eth.Close()
		return nil, unreachable(err)
	}
	return &Client{eth: eth, chainID: chainID}, nil
}

func unreachable(err error) error {
	return fmt.Errorf("cannot reach the node: %w; check that it runs and that the RPC URL is right", err)
}

// Close ends the connection.
func (c *Client) Close() { c.eth.Close() }

// ChainID returns the id of the node's chain.
func (c *Client) ChainID() uint64 { return c.chainID.Uint64() }

// Eth returns the underlying client. Its errors may hold the URL.
func (c *Client) Eth() *ethclient.Client { return c.eth }

// BlockNumber returns the number of the latest block.
func (c *Client) BlockNumber(ctx context.Context) (uint64, error) {
	return ask(ctx, c.eth.BlockNumber)
}

// Balance returns an account's balance in wei.
func (c *Client) Balance(ctx context.Context, account common.Address) (*big.Int, error) {
	return ask(ctx, func(ctx context.Context) (*big.Int, error) { return c.eth.BalanceAt(ctx, account, nil) })
}

// HasCode reports whether there is a contract at address.
func (c *Client) HasCode(ctx context.Context, address common.Address) (bool, error) {
	code, err := ask(ctx, func(ctx context.Context) ([]byte, error) { return c.eth.CodeAt(ctx, address, nil) })
	return len(code) > 0, err
}

// Call runs a call on the latest block. If it reverts, the error is a [*Revert].
func (c *Client) Call(ctx context.Context, to common.Address, data []byte) ([]byte, error) {
	return ask(ctx, func(ctx context.Context) ([]byte, error) {
		return c.eth.CallContract(ctx, ethereum.CallMsg{To: &to, Data: data}, nil)
	})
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

// ask makes one request, bounded in time, and makes its error fit to show.
func ask[T any](ctx context.Context, request func(context.Context) (T, error)) (T, error) {
	ctx, cancel := context.WithTimeout(ctx, requestTimeout)
	defer cancel()
	value, err := request(ctx)
	if urlErr, ok := errors.AsType[*url.Error](err); ok {
		return value, urlErr.Err
	}
	if httpErr, ok := errors.AsType[rpc.HTTPError](err); ok {
		// Error pages tend to repeat the path that was asked for.
		return value, fmt.Errorf("the node answered HTTP %s", httpErr.Status)
	}
	if data, ok := ethclient.RevertErrorData(err); ok {
		return value, &Revert{Data: data}
	}
	return value, err
}
