package escrow

import (
	"context"
	"errors"
	"math/big"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/base/units"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/store"
)

// tokenDecimals is of the escrow's token, and negative if the token does not say.
const tokenDecimals = store.Cell[int]("escrow.token-decimals")

// wholeTokens writes an amount of the escrow's token, or nothing while its decimals are not known.
func wholeTokens(tx store.Tx, amount *big.Int) string {
	if decimals, known := tokenDecimals.Get(tx); known && decimals >= 0 {
		return units.Format(amount, decimals)
	}
	return ""
}

// learnDecimals reads the token's decimals, once there is a trade and until it has succeeded.
func (f *Flow) learnDecimals(ctx context.Context) error {
	needed, err := store.Read(ctx, f.Store, func(tx store.Tx) bool {
		_, known := tokenDecimals.Get(tx)
		return !known && (f.Limits.LowestPrice != nil || store.Set(trades).Any(tx, store.Range{}))
	})
	if err != nil || !needed {
		return err
	}
	reads, erc20 := f.Chain.Reads(chain.Block{}), bindings.NewTestToken()
	token := chain.Read(reads, f.Escrow, escrowABI.PackToken(), escrowABI.UnpackToken)
	if err := reads.All(ctx); err != nil {
		return err
	}
	read := chain.Read(reads, token.Value, erc20.PackDecimals(), erc20.UnpackDecimals)
	err = reads.All(ctx)
	decimals := int(read.Value)
	if _, reverted := errors.AsType[*chain.Revert](err); reverted { // ERC-20 makes it optional
		decimals = -1
	} else if err != nil {
		return err
	}
	return f.Store.Update(ctx, func(tx store.Tx) error {
		tokenDecimals.Put(tx, decimals)
		return nil
	})
}
