package chain

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
)

// Each calls a method once for each key, in batches. The key is the first parameter, and the rest
// are the same for all. A key that no endpoint has or will serve is left out of the answers.
func Each[T any, K comparable](ctx context.Context, c *Client, method string, keys []K, rest ...any) (map[K]*T, error) {
	answers := map[K]*T{}
	if len(keys) == 0 {
		return answers, nil
	}
	err := c.read(ctx, func(e *endpoint) error {
		var requests []*request
		asked, values := map[K]*request{}, map[K]*T{}
		for _, key := range keys {
			if answers[key] == nil && asked[key] == nil {
				values[key] = new(T)
				asked[key] = newRequest(into(values[key]), method, append([]any{key}, rest...)...)
				requests = append(requests, asked[key])
			}
		}
		if err := e.send(ctx, requests...); err != nil {
			return err
		}
		var lacking error
		for key, r := range asked {
			if r.err != nil {
				lacking = ErrNotFound
			} else {
				answers[key] = values[key]
			}
		}
		return lacking
	})
	if err != nil && !errors.Is(err, ErrNotFound) {
		return nil, fmt.Errorf("%s: %w", method, err)
	}
	return answers, nil
}

// Nonces reads each account's next nonce at a block. It fails with [ErrNotFound] if no endpoint
// has that block's state.
func (c *Client) Nonces(ctx context.Context, accounts []common.Address, at Tag) ([]uint64, error) {
	answers, err := Each[hexutil.Uint64](ctx, c, "eth_getTransactionCount", accounts, at)
	nonces := make([]uint64, len(accounts))
	for i, account := range accounts {
		if answers[account] == nil {
			return nil, fmt.Errorf("read the nonce of %s at block %s: %w", account, at, cmp.Or(err, ErrNotFound))
		}
		nonces[i] = uint64(*answers[account])
	}
	return nonces, nil
}
