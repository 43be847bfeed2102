package preflight

import (
	"context"
	"fmt"
	"math/big"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/base/units"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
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
	addRole := func(topic, ref string, key keystore.Signer, sends string, to common.Address) {
		if to == none {
			sends = ""
		}
		if key != nil {
			accounts = append(accounts, account{topic: topic, ref: ref, key: key, signsPayloads: true, sends: sends})
		}
	}
	refs := c.config.Keys
	addRole("keys.oracle", refs.Oracle, c.signers.Oracle, "", none)
	addRole("keys.issuer", refs.Issuer, c.signers.Issuer, "revocations", c.attestationRegistry().address)
	addRole("keys.payments", refs.Payments, c.signers.Payments, "disputes", c.escrow().address)
	addRole("keys.pricing", refs.Pricing, c.signers.Pricing, "", none)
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
		state, err := c.client.Account(ctx, a.key.Address(), chain.Block{})
		if !c.asked(err) {
			return
		}
		message := fmt.Sprintf("%s has %s of the chain's coin to send %s", a.key.Address(), units.Format(state.Balance, coinDecimals), a.sends)
		if state.Balance.Sign() > 0 && state.Balance.Cmp(low) >= 0 {
			c.pass(a.topic, "%s", message)
			continue
		}
		c.fault(Warning, a.topic, message,
			fmt.Sprintf("fund %s to above relayer.low_balance, which is %s", a.key.Address(), units.Format(low, coinDecimals)))
	}
}

func (c *checker) checkDevKeys(context.Context) {
	if devnet.IsDevChain(c.config.Chain.ID) {
		return
	}
	for _, a := range c.accounts() {
		if devnet.IsDevAccount(a.key.Address()) {
			c.fault(Warning, a.topic, fmt.Sprintf("%s is a development account, whose key is public", a.key.Address()),
				"make a key of your own with `sigrelay keys new`")
		}
	}
}
