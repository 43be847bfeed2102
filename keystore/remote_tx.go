package keystore

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"
)

// txArgs is the parameter of eth_signTransaction. The fee fields tell the type.
type txArgs struct {
	From       common.Address   `json:"from"`
	To         *common.Address  `json:"to,omitempty"`
	Nonce      hexutil.Uint64   `json:"nonce"`
	Gas        hexutil.Uint64   `json:"gas"`
	GasPrice   *hexutil.Big     `json:"gasPrice,omitempty"`
	FeeCap     *hexutil.Big     `json:"maxFeePerGas,omitempty"`
	TipCap     *hexutil.Big     `json:"maxPriorityFeePerGas,omitempty"`
	Value      *hexutil.Big     `json:"value"`
	Data       hexutil.Bytes    `json:"data"`
	AccessList types.AccessList `json:"accessList,omitempty"`
	ChainID    *hexutil.Big     `json:"chainId"`
}

// rawTx is the result of eth_signTransaction: the bytes themselves, or an object
// that holds them, as geth gives it.
type rawTx struct {
	Raw hexutil.Bytes `json:"raw"`
}

func (r *rawTx) UnmarshalJSON(result []byte) error {
	if json.Unmarshal(result, &r.Raw) == nil {
		return nil
	}
	type object rawTx
	return json.Unmarshal(result, (*object)(r))
}

func (r *remote) SignTx(ctx context.Context, tx *types.Transaction, chainID *big.Int) (*types.Transaction, error) {
	if chainID == nil || chainID.Sign() <= 0 {
		return nil, errNoChainID
	}
	args := txArgs{
		From: r.address, To: tx.To(), Nonce: hexutil.Uint64(tx.Nonce()), Gas: hexutil.Uint64(tx.Gas()),
		Value: (*hexutil.Big)(tx.Value()), Data: tx.Data(), AccessList: tx.AccessList(), ChainID: (*hexutil.Big)(chainID),
	}
	switch tx.Type() {
	case types.LegacyTxType:
		args.GasPrice = (*hexutil.Big)(tx.GasPrice())
	case types.DynamicFeeTxType:
		if own := tx.ChainId(); own.Sign() != 0 && own.Cmp(chainID) != 0 {
			return nil, types.ErrInvalidChainId
		}
		args.FeeCap, args.TipCap = (*hexutil.Big)(tx.GasFeeCap()), (*hexutil.Big)(tx.GasTipCap())
	default:
		return nil, types.ErrTxTypeNotSupported
	}
	var answer rawTx
	if err := r.call(ctx, &answer, "eth_signTransaction", args); err != nil {
		return nil, r.blame(err)
	}
	signed, err := r.verifyTx(answer.Raw, tx, chainID)
	if err != nil {
		return nil, r.blame(err)
	}
	return signed, nil
}

func (r *remote) verifyTx(raw []byte, asked *types.Transaction, chainID *big.Int) (*types.Transaction, error) {
	signed, rules := new(types.Transaction), types.LatestSignerForChainID(chainID)
	switch {
	case signed.UnmarshalBinary(raw) != nil:
		return nil, errors.New("its answer is not a transaction")
	case signed.ChainId().Cmp(chainID) != 0:
		return nil, fmt.Errorf("it signed for chain %s, not %s; set its chain id", signed.ChainId(), chainID)
	case rules.Hash(signed) != rules.Hash(asked): // the hash covers the type and every field
		return nil, errors.New("it signed a transaction other than the one asked for")
	}
	switch signer, err := types.Sender(rules, signed); { // refuses a high s
	case err != nil:
		return nil, err
	case signer != r.address:
		return nil, fmt.Errorf("it signed with the key of %s", signer)
	}
	return signed, nil
}
