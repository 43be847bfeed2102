package transact

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/chain"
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
	return c.signAndSend(ctx, from, tx)
}

func (c *Client) signAndSend(ctx context.Context, from keystore.Signer, unsigned *types.Transaction) (*types.Transaction, error) {
	tx, err := from.SignTx(ctx, unsigned, new(big.Int).SetUint64(c.ChainID()))
	if err != nil {
		return nil, err
	}
	if err := c.broadcast(ctx, tx); err != nil {
		return nil, fmt.Errorf("send transaction %s from %s: %w", tx.Hash(), from.Address(), err)
	}
	return tx, nil
}

func (c *Client) broadcast(ctx context.Context, tx *types.Transaction) error {
	raw, err := tx.MarshalBinary()
	if err != nil {
		return err
	}
	if err = c.node.Send(ctx, raw); err == nil {
		return nil
	}
	// After a lost reply the request is retried, and the node rejects what it already has.
	if class := chain.Classify(err); class == chain.ClassKnown || class == chain.ClassNonceUsed {
		if has, _ := c.node.HasTransaction(ctx, tx.Hash()); has {
			return nil
		}
	}
	return err
}

// Wait returns a transaction's receipt once it is mined; with [ErrFailed] if it
// reverted. It outlasts outages of the node: only the context ends it early.
func (c *Client) Wait(ctx context.Context, hash common.Hash) (*types.Receipt, error) {
	for pause := firstPoll; ; pause = min(pause*3/2, slowestPoll) {
		var receipt *types.Receipt
		if err := c.node.CallContext(ctx, &receipt, "eth_getTransactionReceipt", hash); err == nil && receipt != nil {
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
	var nonce hexutil.Uint64
	err := c.node.CallContext(ctx, &nonce, "eth_getTransactionCount", account, chain.Pending)
	return uint64(nonce), err
}

// EstimateGas returns the gas that a transaction needs on the latest block.
func (c *Client) EstimateGas(ctx context.Context, from common.Address, request Request) (uint64, error) {
	var gas hexutil.Uint64
	err := c.node.CallContext(ctx, &gas, "eth_estimateGas", callArgs{from, request.To, request.Data, (*hexutil.Big)(request.Value)})
	return uint64(gas), err
}

// Fees returns the most that a transaction sent now offers for a unit of gas,
// and the tip within that. The tip is nil on a chain without EIP-1559.
func (c *Client) Fees(ctx context.Context) (feeCap, tip *big.Int, err error) {
	head, err := c.node.Header(ctx, chain.Latest)
	if err != nil {
		return nil, nil, err
	}
	if head.BaseFee == nil {
		feeCap, err = c.callForWei(ctx, "eth_gasPrice")
		return feeCap, nil, err
	}
	if tip, err = c.callForWei(ctx, "eth_maxPriorityFeePerGas"); err != nil {
		return nil, nil, err
	}
	return chain.FeeCap(head.BaseFee, tip), tip, nil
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
		ChainID: new(big.Int).SetUint64(c.ChainID()), Nonce: nonce, GasTipCap: tip, GasFeeCap: feeCap, Gas: gas,
		To: request.To, Value: request.Value, Data: request.Data,
	}), nil
}
