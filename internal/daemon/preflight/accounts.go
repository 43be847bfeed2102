package preflight

import (
	"cmp"
	"context"
	"fmt"
	"math/big"

	"github.com/sigrelay/sigrelay/internal/base/units"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/check"
)

func (c *checker) accounts() []flow.Account {
	accounts := c.config.Accounts(c.signers, c.flows)
	for i, sender := range c.signers.Senders {
		accounts = append(accounts, flow.Account{Topic: fmt.Sprintf("keys.senders[%d]", i+1), Ref: c.config.Keys.Senders[i], Key: sender, Sends: "transactions"})
	}
	return accounts
}

func (c *checker) checkBalances(ctx context.Context) {
	var steps []check.Step
	for _, a := range c.accounts() {
		if a.Sends != "" {
			steps = append(steps, c.step(func(own *checker, ctx context.Context) { own.checkBalance(ctx, a) }))
		}
	}
	c.Together(ctx, steps...)
}

func (c *checker) checkBalance(ctx context.Context, a flow.Account) {
	balance, err := c.Chain.Balance(ctx, a.Key.Address(), chain.Block{})
	if !c.Asked(err) {
		return
	}
	low := cmp.Or(c.config.Relayer.LowBalance, new(big.Int))
	message := fmt.Sprintf("%s has %s of the chain's coin to send %s", a.Key.Address(), units.Format(balance, units.CoinDecimals), a.Sends)
	if balance.Sign() > 0 && balance.Cmp(low) >= 0 {
		c.Pass(a.Topic, "%s", message)
		return
	}
	c.Fault(check.Warning, a.Topic, message,
		fmt.Sprintf("fund %s to above relayer.low_balance, which is %s", a.Key.Address(), units.Format(low, units.CoinDecimals)))
}

func (c *checker) checkDevKeys(context.Context) {
	if devnet.IsDevChain(c.config.Chain.ID) {
		return
	}
	for _, a := range c.accounts() {
		if devnet.IsDevAccount(a.Key.Address()) {
			c.Fault(check.Warning, a.Topic, fmt.Sprintf("%s is a development account, whose key is public", a.Key.Address()),
				"make a key of your own with `sigrelay keys new`")
		}
	}
}
