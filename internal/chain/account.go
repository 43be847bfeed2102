package chain

import (
	"context"
	"fmt"
	"math/big"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
)

// Account is an address's state at one block.
type Account struct {
	Nonce   uint64
	Balance *big.Int
}

// Account reads a nonce and a balance in one round trip.
func (c *Client) Account(ctx context.Context, address common.Address, at Block) (Account, error) {
	var (
		nonce   hexutil.Uint64
		balance hexutil.Big
	)
	err := c.ask(ctx,
		newRequest(into(&nonce), "eth_getTransactionCount", address, at.param()),
		newRequest(into(&balance), "eth_getBalance", address, at.param()))
	if err != nil {
		return Account{}, fmt.Errorf("read account %s: %w", address, err)
	}
	return Account{Nonce: uint64(nonce), Balance: balance.ToInt()}, nil
}

// Balance reads a balance alone.
func (c *Client) Balance(ctx context.Context, address common.Address, at Block) (*big.Int, error) {
	var balance hexutil.Big
	if err := c.ask(ctx, newRequest(into(&balance), "eth_getBalance", address, at.param())); err != nil {
		return nil, fmt.Errorf("read the balance of %s: %w", address, err)
	}
	return balance.ToInt(), nil
}

// Code returns the code at an address in the latest block.
func (c *Client) Code(ctx context.Context, address common.Address) ([]byte, error) {
	return c.code(ctx, address, true)
}

// code believes that there is none only if no endpoint has any. If some is expected,
// it also tests the endpoint that says so.
func (c *Client) code(ctx context.Context, address common.Address, expected bool) ([]byte, error) {
	code, err := crossCheck(ctx, c, func(e *endpoint) (code hexutil.Bytes, blanks int, err error) {
		if err = e.ask(ctx, codeRequest(address, &code)); err == nil && len(code) == 0 && expected {
			err = e.checkNoCode(ctx, address)
		}
		return code, blanksIn(code), err
	})
	if err != nil {
		return nil, fmt.Errorf("read code at %s: %w", address, err)
	}
	return code, nil
}

func codeRequest(address common.Address, code *hexutil.Bytes) *request {
	return newRequest(into(code), "eth_getCode", address, Latest)
}
