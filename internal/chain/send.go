package chain

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
)

const sendMethod = "eth_sendRawTransaction"

func sendRequest(raw []byte) *request {
	return newRequest(func(json.RawMessage) error { return nil }, sendMethod, hexutil.Bytes(raw))
}

// Send broadcasts a signed transaction. Success does not prove that the node keeps
// it, and after a lost reply the retry may fail as [ClassKnown] or [ClassNonceUsed]
// because of this very transaction. The hash that the node returns is ignored.
func (c *Client) Send(ctx context.Context, raw []byte) error {
	readOnly := func(err error) bool { return rejectedAs(err, kindNoMethod) }
	return c.try(ctx, func(e *endpoint) error { return e.ask(ctx, sendRequest(raw)) }, readOnly)
}

// Spread broadcasts a transaction to the working endpoints that are not in use, and
// reports whether any of them has it now.
func (c *Client) Spread(ctx context.Context, raw []byte) (taken bool) {
	active := c.active()
	for _, e := range c.candidates() {
		if e == active || c.isDown(e) {
			continue
		}
		started, err := time.Now(), e.ask(ctx, sendRequest(raw))
		if failure, down := errors.AsType[*outage](err); down && ctx.Err() == nil {
			c.markDown(e, failure, started)
		}
		taken = taken || err == nil || Classify(err) == ClassKnown
	}
	return taken
}

// HasTransaction reports whether the node has a transaction, in a block or in its pool.
func (c *Client) HasTransaction(ctx context.Context, hash common.Hash) (bool, error) {
	var known bool
	read := func(answer json.RawMessage) error { known = !isNull(answer); return nil }
	if err := c.ask(ctx, newRequest(read, "eth_getTransactionByHash", hash)); err != nil {
		return false, fmt.Errorf("look for transaction %s: %w", hash, err)
	}
	return known, nil
}
