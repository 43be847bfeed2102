package chain

import (
	"context"
	"errors"

	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/sigrelay/sigrelay/internal/chain/fork"
)

// RequireCancun is [fork.RequireCancun] on this chain.
func (c *Client) RequireCancun(ctx context.Context) error {
	return fork.RequireCancun(ctx, func(ctx context.Context, code []byte) (refusal, err error) {
		err = c.ask(ctx, newRequest(into(new(hexutil.Bytes)), "eth_call", map[string]hexutil.Bytes{"data": code}, Latest))
		if errors.As(err, new(*RPCError)) {
			return err, nil
		}
		return nil, err
	})
}
