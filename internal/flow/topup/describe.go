// Package topup refills the config's own keys with coin for gas, from one funding key.
//
// An account has one top-up on its way at most, and its balance is read at a block that has the last one.
// A top-up is a plain call, so its account nonce keeps it from being paid twice.
package topup

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/base/settings"
	"github.com/sigrelay/sigrelay/internal/base/units"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/check"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/keystore"
	"github.com/sigrelay/sigrelay/relayer"
)

// Kind is that of every intent in this flow.
const Kind intent.Kind = "top_up"

// Description describes the flow to the daemon.
var Description = &flow.Description{Name: "top_up", Kinds: []intent.Kind{Kind}, Configure: configure, AlwaysConnected: true}

const keyTopic = "top_up.key"

// options are [top_up]. Amounts are in wei.
type options struct {
	keyRef            string
	below, to, perDay *big.Int

	key keystore.Signer
	// accounts are those that it refills.
	accounts []common.Address
}

func configure(root *settings.Table, _ string) flow.Settings {
	t := root.Table("top_up")
	if len(t.Names()) == 0 {
		return options{}
	}
	amount := func(name, example string) *big.Int {
		return t.Get(name).Required(fmt.Sprintf("%s = %q", name, example)).Amount("", units.CoinDecimals)
	}
	o := options{
		keyRef: t.Get("key").Required(`key = "keystore:keys/treasury.json"`).Checked(keystore.Validate),
		below:  amount("below", "0.05"), to: amount("to", "0.5"), perDay: amount("max_per_day", "2"),
	}
	switch {
	case o.below == nil || o.to == nil || o.perDay == nil:
	case o.below.Sign() == 0:
		t.Get("below").Fail("must be more than 0")
	case o.to.Cmp(o.below) <= 0:
		t.Get("to").Fail("must be more than top_up.below")
	case o.perDay.Cmp(o.below) < 0:
		t.Get("max_per_day").Fail("is less than top_up.below, so an empty key could never be refilled")
	}
	return o
}

// Open implements [flow.Settings].
func (o options) Open(env flow.Environment) (_ flow.Instance, err error) {
	if o.keyRef == "" {
		return o, nil
	}
	if o.key, err = env.OpenKey(o.keyRef); err != nil {
		return options{}, fmt.Errorf("%s: %w", keyTopic, err)
	}
	const taken = "%s: is also in %s; give the funding key no other job"
	if o.accounts = slices.Clone(env.Senders); slices.Contains(o.accounts, o.key.Address()) {
		return o, fmt.Errorf(taken, keyTopic, "keys.senders")
	}
	payingOut := map[common.Address]bool{}
	for _, account := range env.Accounts {
		address := account.Key.Address()
		if address == o.key.Address() {
			return o, fmt.Errorf(taken, keyTopic, account.Topic)
		}
		if payingOut[address] = payingOut[address] || account.PaysCoin; account.Sends != "" && !slices.Contains(o.accounts, address) {
			o.accounts = append(o.accounts, address)
		}
	}
	// Or a caller could pay out the funding key's coin.
	o.accounts = slices.DeleteFunc(o.accounts, func(address common.Address) bool { return payingOut[address] })
	return o, nil
}

// Accounts implements [flow.KeyHolder].
func (o options) Accounts() []flow.Account {
	if o.key == nil {
		return nil
	}
	return []flow.Account{{Topic: keyTopic, Ref: o.keyRef, Key: o.key, Sends: "top-ups"}}
}

// Needs implements [flow.Instance].
func (o options) Needs() string {
	if o.key == nil {
		return "[top_up]"
	}
	return ""
}

// Check implements [flow.Instance].
func (o options) Check(ctx context.Context, c *check.Checker) {
	if o.key == nil {
		return
	}
	switch balance, err := c.Chain.Balance(ctx, o.key.Address(), chain.Block{}); {
	case !c.Asked(err):
	case balance.Cmp(o.to) < 0:
		c.Fault(check.Warning, "top_up", o.runsLow(balance), "send it funds")
	default:
		c.Pass("top_up", "refills %d keys to %s once they hold less than %s", len(o.accounts), coins(o.to), coins(o.below))
	}
}

func (o options) runsLow(balance *big.Int) string {
	return fmt.Sprintf("the funding key %s holds %s, less than top_up.to", o.key.Address(), coins(balance))
}

func coins(wei *big.Int) string { return units.Format(wei, units.CoinDecimals) }

// Build implements [flow.Instance].
func (o options) Build(parts flow.Parts) flow.Service {
	s := &service{Parts: parts, options: o, filled: map[common.Address]common.Hash{}}
	built := flow.Service{
		Preparers: map[intent.Kind]relayer.Flow{Kind: s}, Summarize: summarize, Observer: observe,
		Reviewer: flow.Resender{Ledger: parts.Ledger, CancelsSent: true},
	}
	if o.key != nil {
		built.Conditions = s.conditions
		built.Run = func(ctx context.Context) { s.RunLoop(ctx, "top_up", s.refill) }
	}
	return built
}
