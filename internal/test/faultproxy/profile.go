package faultproxy

import (
	"context"
	"math/big"
	"time"

	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/rpc"
)

// Profile makes an Anvil pass for a provider or a chain. It is a model, and has
// been compared with no live one. Proxies to one node should share one Profile.
type Profile struct {
	Name string
	// Limits stand in front of the rules: a call that they refuse meets none.
	Limits
	// BlockTime is how often the test should call [Profile.Mine].
	BlockTime time.Duration

	// chain stands behind the rules, which see it as the node. It may be nil.
	chain Fault
	// leastBaseFee may be nil.
	leastBaseFee func(block uint64) *big.Int
}

// Use applies a profile from now on, in place of any other. The zero one is none.
func (p *Proxy) Use(profile Profile) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.profile = profile
}

func (p *Proxy) currentProfile() Profile {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.profile
}

// Mine has an Anvil make a block, and keeps the next base fee from falling below
// the profile's. A higher one, such as a test's spike, wears off by itself.
func (p Profile) Mine(ctx context.Context, anvil *rpc.Client) error {
	if err := anvil.CallContext(ctx, nil, "anvil_mine", 1); err != nil || p.leastBaseFee == nil {
		return err
	}
	var next struct {
		Number        hexutil.Uint64
		BaseFeePerGas hexutil.Big
	}
	if err := anvil.CallContext(ctx, &next, "eth_getBlockByNumber", "pending", false); err != nil {
		return err
	}
	if least := p.leastBaseFee(uint64(next.Number)); next.BaseFeePerGas.ToInt().Cmp(least) < 0 {
		return anvil.CallContext(ctx, nil, "anvil_setNextBlockBaseFeePerGas", (*hexutil.Big)(least))
	}
	return nil
}
