package chain

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
)

// Transaction is as much of a mined one as tells who sent which call.
type Transaction struct {
	Hash common.Hash
	From common.Address
	// Nonce is nil for a rollup's own transactions, and To zero for a deployment.
	Nonce *uint64
	Call
}

// UnmarshalJSON reads a node's answer.
func (t *Transaction) UnmarshalJSON(raw []byte) error {
	var wire struct {
		Hash  *common.Hash    `json:"hash"`
		From  *common.Address `json:"from"`
		Nonce *quantity       `json:"nonce"`
		To    *common.Address `json:"to"`
		Input *hexutil.Bytes  `json:"input"`
	}
	if err := json.Unmarshal(raw, &wire); err != nil {
		return err
	}
	if wire.Hash == nil || wire.From == nil || wire.Input == nil {
		return errors.New("the transaction lacks a hash, a sender or its input")
	}
	*t = Transaction{Hash: *wire.Hash, From: *wire.From, Nonce: (*uint64)(wire.Nonce), Call: Call{Data: *wire.Input}}
	if wire.To != nil {
		t.To = *wire.To
	}
	return nil
}

// TransactionsIn returns a block's transactions, in order.
func (c *Client) TransactionsIn(ctx context.Context, block common.Hash) ([]Transaction, error) {
	var body blockBody[Transaction]
	if err := c.ask(ctx, newRequest(body.decode, "eth_getBlockByHash", block, true)); err != nil {
		return nil, fmt.Errorf("read the transactions of block %s: %w", block, err)
	}
	return body.Transactions, nil
}

// ReceiptsIn returns all the receipts of a block, or fails.
func (c *Client) ReceiptsIn(ctx context.Context, block common.Hash) (receipts []*Receipt, _ error) {
	err := c.read(ctx, func(e *endpoint) (err error) {
		receipts, err = e.blockReceipts(ctx, block)
		if err == nil && slices.ContainsFunc(receipts, func(r *Receipt) bool { return r == nil || r.BlockHash != block }) {
			return ErrNotFound
		}
		return err
	})
	if err != nil {
		return nil, fmt.Errorf("read the receipts of block %s: %w", block, err)
	}
	return receipts, nil
}

// Output returns what a successful transaction returned, which its receipt does not hold. It takes
// debug_traceTransaction, so known is false on most hosted nodes.
func (c *Client) Output(ctx context.Context, txHash common.Hash) (output []byte, known bool, _ error) {
	var frame struct {
		Type   string        `json:"type"`
		Output hexutil.Bytes `json:"output"`
	}
	options := json.RawMessage(`{"tracer":"callTracer","tracerConfig":{"onlyTopCall":true}}`)
	decode := func(raw json.RawMessage) error {
		_ = json.Unmarshal(raw, &frame) // A node that ignores the tracer answers in another form.
		return nil
	}
	err := c.ask(ctx, newRequest(decode, "debug_traceTransaction", txHash, options))
	return frame.Output, err == nil && frame.Type != "", ctx.Err()
}

// Nonce returns the number of an account's transactions up to a block.
func (c *Client) Nonce(ctx context.Context, account common.Address, at Block) (uint64, error) {
	var nonce hexutil.Uint64
	if err := c.ask(ctx, newRequest(into(&nonce), "eth_getTransactionCount", account, at.param())); err != nil {
		return 0, fmt.Errorf("read the nonce of %s: %w", account, err)
	}
	return uint64(nonce), nil
}

// PendingNonce also counts the account's transactions in the node's pool, if the node can tell.
func (c *Client) PendingNonce(ctx context.Context, account common.Address) (uint64, error) {
	var nonce hexutil.Uint64
	if c.ask(ctx, newRequest(into(&nonce), "eth_getTransactionCount", account, Pending)) != nil {
		return c.Nonce(ctx, account, Block{})
	}
	return uint64(nonce), nil
}

// ParseAggregate3 is the inverse of [PackAggregate3]. It follows the offsets, as the contract does.
func ParseAggregate3(data []byte) (calls []Call3, ok bool) {
	if len(data) < selectorSize || selector(data) != aggregate3Selector {
		return nil, false
	}
	list, _ := atOffset(data[selectorSize:], 0)
	count, ok := wordAt(list, 0)
	if !ok || count > len(list)/word-1 {
		return nil, false
	}
	for i := range count {
		tuple, _ := atOffset(list[word:], i)
		allowFailure, hasFlag := wordAt(tuple, 1)
		input, _ := atOffset(tuple, 2)
		size, hasSize := wordAt(input, 0)
		if !hasFlag || !hasSize || size > len(input)-word {
			return nil, false
		}
		calls = append(calls, Call3{Call{To: common.BytesToAddress(tuple[:word]), Data: input[word : word+size]}, allowFailure != 0})
	}
	return calls, true
}
