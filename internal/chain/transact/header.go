package transact

import (
	"context"
	"math/big"

	"github.com/ethereum/go-ethereum/core/types"
)

// Header returns the header of a block; nil is the latest. If there is none, the
// error is ethereum.NotFound.
func (c *Client) Header(ctx context.Context, number *big.Int) (*types.Header, error) {
	return ask(ctx, func(ctx context.Context) (*types.Header, error) { return c.eth.HeaderByNumber(ctx, number) })
}
