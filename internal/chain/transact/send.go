package transact

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"time"

	"github.com/ethereum/go-ethereum"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/keystore"
)

// Receipts are polled quickly at first, for chains that mine at once.
const (
	firstPoll   = 2 * time.Millisecond
	slowestPoll = time.Second
)

// ErrFailed means that a transaction was mined and reverted.
var ErrFailed = errors.New("the transaction was mined but reverted")

// Request describes a transaction. The node supplies the nonce and the fees.
type Request struct {
	To    *common.Address // nil creates a contract
	Data  []byte
	Value *big.Int // nil is none
	Gas   uint64   // 0: estimated, so that what would revert is not sent
}

// Send calls a contract and waits for the receipt. A call that would revert is
// not sent, and the error is a [*Revert].
func (c *Client) Send(ctx context.Context, from keystore.Signer, to common.Address, data []byte) (*types.Receipt, error) {
	return c.Do(ctx, from, Request{To: &to, Data: data})
}

// Do submits a transaction and waits for its receipt.
func (c *Client) Do(ctx context.Context, from keystore.Signer, request Request) (*types.Receipt, error) {
	tx, err := c.Submit(ctx, from, request)
	if err != nil {
		return nil, err
	}
	return c.Wait(ctx, tx.Hash())
}

// Submit signs a transaction with the account's next nonce and hands it to the
// node. Calls for one account must not overlap.
func (c *Client) Submit(ctx context.Context, from keystore.Signer, request Request) (*types.Transaction, error) {
	tx, err := c.prepare(ctx, from.Address(), request)
	if err != nil {
		return nil, err
	}
	if tx, err = from.SignTx(ctx, tx, c.chainID); err != nil {
		return nil, err
	}
	_, err = ask(ctx, func(ctx context.Context) (struct{}, error) { return struct{}{}, c.eth.SendTransaction(ctx, tx) })
	if err != nil {
		return nil, fmt.Errorf("send transaction %s from %s: %w", tx.Hash(), from.Address(), err)
	}
	return tx, nil
}

// Wait returns a transaction's receipt once it is mined; with [ErrFailed] if it
// reverted. It outlasts outages of the node: only the context ends it early.
func (c *Client) Wait(ctx context.Context, hash common.Hash) (*types.Receipt, error) {
	for pause := firstPoll; ; pause = min(pause*3/2, slowestPoll) {
		receipt, err := ask(ctx, func(ctx context.Context) (*types.Receipt, error) {
			return c.eth.TransactionReceipt(ctx, hash)
		})
		if err == nil {
			if receipt.Status != types.ReceiptStatusSuccessful {
				return receipt, fmt.Errorf("%w: %s", ErrFailed, hash)
			}
			return receipt, nil
		}
		select {
		case <-time.After(pause):
		case <-ctx.Done():
			return nil, fmt.Errorf("transaction %s was sent and may still be mined: %w", hash, context.Cause(ctx))
		}
	}
}

// NextNonce returns the nonce that the account's next transaction will have.
func (c *Client) NextNonce(ctx context.Context, account common.Address) (uint64, error) {
	return ask(ctx, func(ctx context.Context) (uint64, error) { return c.eth.PendingNonceAt(ctx, account) })
}

// EstimateGas returns the gas that a transaction needs on the latest block.
func (c *Client) EstimateGas(ctx context.Context, from common.Address, request Request) (uint64, error) {
	return ask(ctx, func(ctx context.Context) (uint64, error) {
		return c.eth.EstimateGas(ctx, ethereum.CallMsg{From: from, To: request.To, Data: request.Data, Value: request.Value})
	})
}

// Fees returns the most that a transaction sent now offers for a unit of gas,
// and the tip within that. The tip is nil on a chain without EIP-1559.
func (c *Client) Fees(ctx context.Context) (feeCap, tip *big.Int, err error) {
	head, err := ask(ctx, func(ctx context.Context) (*types.Header, error) { return c.eth.HeaderByNumber(ctx, nil) })
	if err != nil {
		return nil, nil, err
	}
	if head.BaseFee == nil {
		feeCap, err = ask(ctx, c.eth.SuggestGasPrice)
		return feeCap, nil, err
	}
	if tip, err = ask(ctx, c.eth.SuggestGasTipCap); err != nil {
		return nil, nil, err
	}
	// Twice the base fee outlasts five full blocks.
	feeCap = new(big.Int).Lsh(head.BaseFee, 1)
	return feeCap.Add(feeCap, tip), tip, nil
}

func (c *Client) prepare(ctx context.Context, from common.Address, request Request) (*types.Transaction, error) {
	gas := request.Gas
	if gas == 0 {
		estimate, err := c.EstimateGas(ctx, from, request)
		if err != nil {
			return nil, err
		}
		gas = estimate + estimate/5 // The state may change before it is mined.
	}
	nonce, err := c.NextNonce(ctx, from)
	if err != nil {
		return nil, err
	}
	feeCap, tip, err := c.Fees(ctx)
	if err != nil {
		return nil, err
	}
	if tip == nil {
		return types.NewTx(&types.LegacyTx{
			Nonce: nonce, GasPrice: feeCap, Gas: gas, To: request.To, Value: request.Value, Data: request.Data,
		}), nil
	}
	return types.NewTx(&types.DynamicFeeTx{
		ChainID: c.chainID, Nonce: nonce, GasTipCap: tip, GasFeeCap: feeCap, Gas: gas,
		To: request.To, Value: request.Value, Data: request.Data,
	}), nil
}
