package direct

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/base/units"
	"github.com/sigrelay/sigrelay/internal/chain/transact"
	"github.com/sigrelay/sigrelay/keystore"
)

var tokenABI = bindings.NewTestToken()

// Token is the ERC-20 token that an escrow holds.
type Token struct {
	contract
	Decimals int
	// Symbol is the token's own text: escape it before showing it.
	Symbol string
}

func openToken(ctx context.Context, node *transact.Client, address common.Address) (Token, error) {
	decimals, err := transact.Read(ctx, node, address, tokenABI.PackDecimals(), tokenABI.UnpackDecimals)
	if err != nil {
		return Token{}, fmt.Errorf("read the decimals of the escrow's token, %s: %w", address, err)
	}
	symbol, err := transact.Read(ctx, node, address, tokenABI.PackSymbol(), tokenABI.UnpackSymbol)
	if err != nil { // ERC-20 makes it optional.
		symbol = "tokens"
	}
	return Token{contract{node, address}, int(decimals), symbol}, nil
}

// Format writes an amount in whole tokens, with their symbol.
func (t Token) Format(amount *big.Int) string {
	return units.Format(amount, t.Decimals) + " " + t.Symbol
}

// Balance returns what an account holds, in the token's smallest unit.
func (t Token) Balance(ctx context.Context, account common.Address) (*big.Int, error) {
	return transact.Read(ctx, t.node, t.address, tokenABI.PackBalanceOf(account), tokenABI.UnpackBalanceOf)
}

func (t Token) mint(ctx context.Context, to keystore.Signer, amount *big.Int) error {
	_, err := t.send(ctx, to, tokenABI.PackMint(to.Address(), amount))
	if _, refused := errors.AsType[*transact.Revert](err); refused {
		return fmt.Errorf("only the test token can be minted by anybody: %w", err)
	}
	return err
}

// allow lets the spender take an amount, and no more than it could already.
func (t Token) allow(ctx context.Context, owner keystore.Signer, spender common.Address, amount *big.Int) error {
	balance, err := t.Balance(ctx, owner.Address())
	if err != nil {
		return err
	}
	if balance.Cmp(amount) < 0 {
		return fmt.Errorf("%s holds %s tokens, and the trade needs %s; with the test token, add --mint",
			owner.Address(), units.Format(balance, t.Decimals), units.Format(amount, t.Decimals))
	}
	allowance, err := transact.Read(ctx, t.node, t.address, tokenABI.PackAllowance(owner.Address(), spender), tokenABI.UnpackAllowance)
	if err != nil || allowance.Cmp(amount) >= 0 {
		return err
	}
	// USDT and its like change an allowance only from or to zero.
	if allowance.Sign() > 0 {
		if _, err := t.send(ctx, owner, tokenABI.PackApprove(spender, new(big.Int))); err != nil {
			return err
		}
	}
	_, err = t.send(ctx, owner, tokenABI.PackApprove(spender, amount))
	return err
}
