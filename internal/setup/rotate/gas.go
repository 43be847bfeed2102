package rotate

import (
	"context"
	"fmt"
	"math/big"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/params"

	"github.com/sigrelay/sigrelay/internal/base/units"
	"github.com/sigrelay/sigrelay/internal/cli/roles"
)

// leastGas is what a new key is given if relayer.low_balance is 0.
const leastGas = params.Ether / 100

func (r *rotation) needsGas() bool { return r.Role == Sender || r.onChain() && !r.singleSigner() }

// shortfall returns what brings an account that the daemon would call low to twice that mark, or nil.
func (r *rotation) shortfall(ctx context.Context, account common.Address) (*big.Int, error) {
	balance, err := r.Node.Balance(ctx, account)
	low := r.Config.Relayer.LowBalance
	switch {
	case err != nil, balance.Sign() > 0 && balance.Cmp(low) >= 0:
		return nil, err
	case low.Sign() == 0:
		return big.NewInt(leastGas), nil
	}
	return balance.Sub(new(big.Int).Lsh(low, 1), balance), nil
}

// fundEarly gives the new key gas before the daemon needs it. The old key cannot, since the daemon
// still has its nonces. A sender needs no owner, so with none it waits a moment for the old one's coin.
func (r *rotation) fundEarly(ctx context.Context) error {
	if r.switched() {
		return nil
	}
	if r.Role == Sender && r.Owner == nil {
		lacks, err := r.shortfall(ctx, r.result.Old)
		if _, unopened := r.oldKey(); err != nil || lacks == nil && unopened == nil {
			return err
		}
	}
	return r.fundLate(ctx)
}

func (r *rotation) fundLate(ctx context.Context) error {
	if !r.needsGas() {
		return nil
	}
	amount, err := r.shortfall(ctx, r.result.New)
	if amount == nil {
		return err
	}
	return r.caller.Make(ctx, roles.Call{
		What: fmt.Sprintf("send %s of the chain's coin to %s, for gas", units.Format(amount, units.CoinDecimals), r.result.New),
		By:   "anybody", To: r.result.New, Value: (*hexutil.Big)(amount),
	})
}

// sweep moves the old key's gas to the new one. A thief can make that fail, so it holds nothing up.
func (r *rotation) sweep(ctx context.Context) error {
	if !r.needsGas() || r.keepsOldKey() {
		return nil
	}
	key, err := r.oldKey()
	if err == nil {
		waiting, stop := context.WithTimeout(ctx, r.Patience)
		defer stop()
		var swept Swept
		if swept, err = Sweep(waiting, r.Config, r.Node, key, r.result.New); err == nil {
			r.result.Swept = &swept
		}
	}
	if err != nil {
		r.note("The old key's coin was not moved: %v. `sigrelay keys sweep` can do that later.", err)
	}
	return ctx.Err()
}
