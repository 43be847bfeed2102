package preflight

import (
	"context"
	"fmt"
	"math/big"

	"github.com/sigrelay/sigrelay/internal/base/units"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/flow/check"
	"github.com/sigrelay/sigrelay/keystore"
)

const coinDecimals = 18

// account is a key that is set.
type account struct {
	topic         string
	ref           string
	key           keystore.Signer
	signsPayloads bool
	sends         string // what it pays gas for; empty if it only signs
}

func (c *checker) accounts() []account {
	var accounts []account
	refs := c.config.Keys
	for _, role := range c.config.Roles() {
		a := account{topic: role.Topic(), ref: refs.Roles[role], key: c.signers.Roles[role], signsPayloads: true}
		if _, set := c.config.Contracts[role.SendsTo]; set {
			a.sends = role.Sends
		}
		if a.key != nil {
			accounts = append(accounts, a)
		}
	}
	for i, sender := range c.signers.Senders {
		accounts = append(accounts, account{topic: fmt.Sprintf("keys.senders[%d]", i+1), ref: refs.Senders[i], key: sender, sends: "transactions"})
	}
	return accounts
}

func (c *checker) checkBalances(ctx context.Context) {
	low := c.config.Relayer.LowBalance
	if low == nil {
		low = new(big.Int)
	}
	for _, a := range c.accounts() {
		if a.sends == "" {
			continue
		}
		state, err := c.Chain.Account(ctx, a.key.Address(), chain.Block{})
		if !c.Asked(err) {
			return
		}
		message := fmt.Sprintf("%s has %s of the chain's coin to send %s", a.key.Address(), units.Format(state.Balance, coinDecimals), a.sends)
		if state.Balance.Sign() > 0 && state.Balance.Cmp(low) >= 0 {
			c.Pass(a.topic, "%s", message)
			continue
		}
		c.Fault(check.Warning, a.topic, message,
			fmt.Sprintf("fund %s to above relayer.low_balance, which is %s", a.key.Address(), units.Format(low, coinDecimals)))
	}
}

func (c *checker) checkDevKeys(context.Context) {
	if devnet.IsDevChain(c.config.Chain.ID) {
		return
	}
	for _, a := range c.accounts() {
		if devnet.IsDevAccount(a.key.Address()) {
			c.Fault(check.Warning, a.topic, fmt.Sprintf("%s is a development account, whose key is public", a.key.Address()),
				"make a key of your own with `sigrelay keys new`")
		}
	}
}
