package transact

import (
	"context"
	"errors"

	"github.com/ethereum/go-ethereum"
	"github.com/ethereum/go-ethereum/rpc"

	"github.com/sigrelay/sigrelay/internal/chain/fork"
)

// RequireCancun is [fork.RequireCancun] on this node.
func (c *Client) RequireCancun(ctx context.Context) error {
	return fork.RequireCancun(ctx, func(ctx context.Context, code []byte) (refusal, err error) {
		_, err = ask(ctx, func(ctx context.Context) ([]byte, error) {
			return c.eth.CallContract(ctx, ethereum.CallMsg{Data: code}, nil)
		})
		if rejection := rpc.Error(nil); errors.As(err, &rejection) || errors.As(err, new(*Revert)) {
			return err, nil
		}
		return nil, err
	})
}
