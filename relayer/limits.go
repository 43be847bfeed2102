package relayer

import (
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/sigrelay/sigrelay/internal/base/units"
	"github.com/sigrelay/sigrelay/internal/intent"
)

// Why an intent is not moving, when the cause is not its own.
const (
	codeFeeCeiling    intent.Code = "FEE_CEILING"
	codeFeeLimit      intent.Code = "FEE_LIMIT"
	codeReverted      intent.Code = "REVERTED"
	codeBudgetReached intent.Code = "BUDGET_REACHED"
	codeNoFunds       intent.Code = "INSUFFICIENT_FUNDS"
	codeSendFailed    intent.Code = "SEND_FAILED"
	codeNoNode        intent.Code = "NODE_UNAVAILABLE"
	codeCatchingUp    intent.Code = "CATCHING_UP"
	codeHalted        intent.Code = "HALTED"
	codePaused        intent.Code = "PAUSED"
	codeNoSender      intent.Code = "NO_SENDER"
	codeFlowOff       intent.Code = "FLOW_OFF"
	codePrepareFailed intent.Code = "PREPARE_FAILED"
)

const gweiDecimals = 9

// blocker is something outside an intent that keeps it from the chain.
type blocker struct {
	code   intent.Code
	reason string
}

func (b *blocker) Error() string { return b.reason }

func asBlocker(err error) *blocker {
	found, _ := errors.AsType[*blocker](err)
	return found
}

func (s *sender) ceilingReached(snap *snapshot) *blocker {
	return &blocker{codeFeeCeiling, fmt.Sprintf("gas costs %s gwei, and relayer.max_fee_gwei (%s) leaves no room to offer more",
		units.Format(snap.market.minFeeCap(), gweiDecimals), units.Format(s.opts.MaxFee, gweiDecimals))}
}

func (s *sender) limitReached(e *entry) *blocker {
	return &blocker{codeFeeLimit, fmt.Sprintf("nonce %d of %s is not mined at a tip of %s gwei, and relayer.fee_limit_multiplier (%g) allows no more; "+
		"the node may not be passing transactions on", e.Nonce, s.address, units.Format(e.Price.tip(), gweiDecimals), s.fees.multiplier)}
}

func (s *sender) budgetReached() *blocker {
	return &blocker{codeBudgetReached, fmt.Sprintf("relayer.max_spend_per_day (%s) is used up until midnight UTC",
		units.Format(s.opts.MaxSpendPerDay, units.CoinDecimals))}
}

func (s *sender) outOfFunds(snap *snapshot) *blocker {
	return &blocker{codeNoFunds, fmt.Sprintf("%s holds %s, too little for gas; send it funds",
		s.address, units.Format(snap.account.Balance, units.CoinDecimals))}
}

// spendLimit is how much gas a sender can pay for, and whether its balance or the daily budget
// sets that.
type spendLimit struct {
	gas     uint64
	blocker *blocker
}

// spendLimitFor returns the limit for the transaction at one nonce. The sender's lower nonces
// are paid first. Budget is nil where none applies.
func (s *sender) spendLimitFor(snap *snapshot, nonce uint64, p price, budget *big.Int) spendLimit {
	funds, limit := new(big.Int).Set(snap.account.Balance), s.outOfFunds(snap)
	for _, e := range snap.pending {
		if e.Nonce < nonce {
			funds.Sub(funds, e.maxCost())
		}
	}
	if budget != nil && budget.Cmp(funds) < 0 {
		funds, limit = budget, s.budgetReached()
	}
	if funds.Sign() < 0 {
		return spendLimit{0, limit}
	}
	if p.Cap.Sign() > 0 {
		if gas := new(big.Int).Div(funds, p.Cap); gas.IsUint64() {
			return spendLimit{gas.Uint64(), limit}
		}
	}
	return spendLimit{math.MaxUint64, limit}
}
