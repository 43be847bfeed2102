package transact

import (
	"bytes"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"math/big"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/keystore"
)

// feeOracles are where the OP Stack and Scroll say what they charge beside gas.
var feeOracles = []common.Address{
	common.HexToAddress("0x420000000000000000000000000000000000000F"),
	common.HexToAddress("0x5300000000000000000000000000000000000002"),
}

// idlePoll is how often [Client.AwaitIdle] asks.
const idlePoll = 250 * time.Millisecond

// ErrNothingToSweep means that an account holds no more than a transfer costs.
var ErrNothingToSweep = errors.New("its balance does not cover the fee")

// Sweep sends an account's whole balance, less the fee, and waits for the receipt. It offers
// one fixed price, so nothing is refunded, and the account ends empty unless it is on a rollup.
func (c *Client) Sweep(ctx context.Context, from keystore.Signer, to common.Address) (sent *big.Int, _ *types.Receipt, _ error) {
	account, idle, err := c.idle(ctx, from.Address())
	switch {
	case err != nil:
		return nil, nil, err
	case !idle:
		return nil, nil, errors.New("it has unmined transactions; try again once they are mined")
	case account.Balance.Sign() == 0:
		return nil, nil, ErrNothingToSweep
	}
	// The estimate covers a receiver's code, and L1 data where that is paid in gas.
	gas, err := c.EstimateGas(ctx, from.Address(), Request{To: &to, Value: common.Big1})
	if err != nil {
		return nil, nil, err
	}
	price, _, err := c.Fees(ctx)
	if err != nil {
		return nil, nil, err
	}
	transfer := &types.LegacyTx{Nonce: account.Nonce, GasPrice: price, Gas: gas, To: &to, Value: account.Balance}
	fee, err := c.rollupFee(ctx, types.NewTx(transfer))
	if err != nil {
		return nil, nil, err
	}
	fee.Add(fee, new(big.Int).Mul(price, new(big.Int).SetUint64(gas)))
	if transfer.Value = new(big.Int).Sub(account.Balance, fee); transfer.Value.Sign() <= 0 {
		return nil, nil, ErrNothingToSweep
	}
	tx, err := c.signAndSend(ctx, from, types.NewTx(transfer))
	if err != nil {
		return nil, nil, err
	}
	receipt, err := c.Wait(ctx, tx.Hash())
	return transfer.Value, receipt, err
}

// rollupFee returns what to keep back for the fees that are taken beside gas. The L1 fee
// moves until the transaction is mined, so it gets a quarter more.
func (c *Client) rollupFee(ctx context.Context, unsigned *types.Transaction) (*big.Int, error) {
	raw, err := unsigned.MarshalBinary()
	if err != nil {
		return nil, err
	}
	signature := make([]byte, crypto.SignatureLength)
	_, _ = rand.Read(signature) // It never fails.
	raw = append(raw, signature...)
	word := func(n uint64) []byte { return common.BigToHash(new(big.Int).SetUint64(n)).Bytes() }
	call := func(function string, arguments ...[]byte) []byte {
		return bytes.Join(append([][]byte{crypto.Keccak256([]byte(function))[:4]}, arguments...), nil)
	}
	number := func(data []byte) (*big.Int, error) {
		return new(big.Int).SetBytes(data[:min(len(data), common.HashLength)]), nil
	}
	for _, oracle := range feeOracles {
		padded := common.RightPadBytes(raw, (len(raw)+31)/32*32)
		fee, has, err := Try(ctx, c, oracle, call("getL1Fee(bytes)", word(32), word(uint64(len(raw))), padded), number)
		if err != nil {
			return nil, fmt.Errorf("read the L1 fee: %w", err)
		}
		if !has {
			continue
		}
		fee.Add(fee, new(big.Int).Rsh(fee, 2))
		operator, has, err := Try(ctx, c, oracle, call("getOperatorFee(uint256)", word(unsigned.Gas())), number)
		if has {
			fee.Add(fee, operator)
		}
		return fee, err
	}
	return new(big.Int), nil
}

// AwaitIdle waits until the node knows of no unmined transaction of an account. If
// there is one, it first calls waiting.
func (c *Client) AwaitIdle(ctx context.Context, account common.Address, waiting func()) error {
	for first := true; ; first = false {
		if _, idle, err := c.idle(ctx, account); err != nil || idle {
			return err
		}
		if first {
			waiting()
		}
		select {
		case <-time.After(idlePoll):
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}

func (c *Client) idle(ctx context.Context, address common.Address) (_ chain.Account, idle bool, _ error) {
	next, err := c.NextNonce(ctx, address)
	if err != nil {
		return chain.Account{}, false, err
	}
	account, err := c.node.Account(ctx, address, chain.Block{})
	return account, next <= account.Nonce, err
}
