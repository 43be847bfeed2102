package relayer

import (
	"errors"
	"fmt"
	"time"

	"github.com/sigrelay/sigrelay/internal/base/units"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/relayer/internal/policy"
	"github.com/sigrelay/sigrelay/watcher"
)

// Why an intent is not moving, when the cause is not its own.
const (
	codeFeeCeiling    intent.Code = "FEE_CEILING"
	codeFeeLimit      intent.Code = "FEE_LIMIT"
	codeReverted      intent.Code = "REVERTED"
	codeBudgetReached intent.Code = "BUDGET_REACHED"
	codeNoFunds                   = intent.CodeNoFunds
	codeSendFailed    intent.Code = "SEND_FAILED"
	codeNoNode        intent.Code = "NODE_UNAVAILABLE"
	codeCatchingUp    intent.Code = "CATCHING_UP"
	codeHalted        intent.Code = "HALTED"
	codePaused        intent.Code = "PAUSED"
	codeNoSender      intent.Code = "NO_SENDER"
	codeFlowOff       intent.Code = "FLOW_OFF"
	codePrepareFailed intent.Code = "PREPARE_FAILED"
)

const (
	gweiDecimals = 9
	// blockerGracePeriod is how long a sender may be held up before it counts as unable to send.
	blockerGracePeriod = 5 * time.Second
)

// blocker is something outside an intent that keeps it from the chain.
type blocker struct {
	code   intent.Code
	reason string
	// ofOneCall is set while the fault may lie with the call in one transaction. That is so until a self-transfer has failed too.
	ofOneCall bool
	// since is when its stage was first held up.
	since time.Time
}

var pausedBlocker = &blocker{code: codePaused, reason: "the daemon is paused; see `sigrelay status`"}

func (b *blocker) Error() string { return b.reason }

func asBlocker(err error) *blocker {
	found, _ := errors.AsType[*blocker](err)
	return found
}

// stage is the part of a round that a blocker stops.
type stage int

const (
	stageRound stage = iota
	stageInFlight
	stageUrgent
	stageRoutine
	stages
)

var stageOf = map[priority]stage{urgent: stageUrgent, routine: stageRoutine}

// report is what an account's loop shows to other goroutines. It is replaced, and never changed.
type report struct {
	SenderStatus
	blockers [stages]*blocker
	// underfunded is set while the account cannot pay for a typical transaction.
	underfunded bool
}

// blocker returns the first blocker in these stages.
func (r *report) blocker(in ...stage) *blocker {
	for _, stage := range in {
		if r.blockers[stage] != nil {
			return r.blockers[stage]
		}
	}
	return nil
}

func (r *round) reportAccount() {
	report, balance := *r.account.report.Load(), r.onChain.Balance
	report.Balance, report.LowBalance = units.Format(balance, units.CoinDecimals), balance.Cmp(r.opts.LowBalance) < 0
	report.Nonce, report.InFlight = r.onChain.Nonce, len(r.pending)
	report.underfunded = balance.Cmp(r.quote.PriceAt(r.quote.Tip).MaxCost(typicalGas)) < 0
	r.account.report.Store(&report)
}

// setBlocker reports what stops a stage, or with nil that nothing does. Each blocker is logged once, when it appears.
func (a *account) setBlocker(at stage, cause error) {
	report := *a.report.Load()
	before := report.blockers[at]
	report.blockers[at] = nil
	if cause != nil {
		now, loggedElsewhere := classifyBlocker(cause)
		now.since, report.blockers[at] = time.Now(), &now
		if before != nil {
			now.since = before.since
		}
		if !loggedElsewhere && (before == nil || before.code != now.code) {
			a.log.Warn("intents are waiting", "code", now.code, "reason", now.reason)
		}
	}
	a.report.Store(&report)
}

func classifyBlocker(cause error) (b blocker, loggedElsewhere bool) {
	switch {
	case asBlocker(cause) != nil:
		return *asBlocker(cause), false
	case errors.Is(cause, watcher.ErrHalted):
		return blocker{code: codeHalted, reason: cause.Error()}, true
	case errors.Is(cause, watcher.ErrBehind), errors.Is(cause, chain.ErrNotFound):
		return blocker{code: codeCatchingUp, reason: cause.Error()}, true
	case errors.Is(cause, chain.ErrUnavailable):
		return blocker{code: codeNoNode, reason: cause.Error()}, true
	}
	return blocker{code: codeSendFailed, reason: cause.Error()}, false
}

// stoppedBy words a limit of the policy's, and returns nil for none.
func (r *round) stoppedBy(limit policy.Limit, e *entry) *blocker {
	switch limit {
	case policy.Ceiling:
		return &blocker{code: codeFeeCeiling, reason: fmt.Sprintf("gas costs %s gwei, and relayer.max_fee_gwei (%s) leaves no room to offer more",
			units.Format(r.quote.MinFeeCap(), gweiDecimals), units.Format(r.quote.Ceiling, gweiDecimals))}
	case policy.MaxTip:
		return &blocker{code: codeFeeLimit, ofOneCall: !e.isSelfTransfer(), reason: fmt.Sprintf(
			"nonce %d of %s is not mined at a tip of %s gwei, and relayer.fee_limit_multiplier (%g) allows no more; "+
				"the node may not be passing transactions on", e.Nonce, r.from, units.Format(e.Price.Bid(), gweiDecimals), r.quote.Multiplier)}
	}
	return nil
}

func (r *round) refused(e *entry, answer policy.Answer, refusal error) *blocker {
	if answer == policy.NoFunds {
		return r.outOfFunds()
	}
	return &blocker{code: codeSendFailed, ofOneCall: !r.account.stateOf(e).Exhausted(),
		reason: fmt.Sprintf("the node did not take nonce %d of %s: %v", e.Nonce, r.from, refusal)}
}

func (r *round) budgetReached() *blocker {
	return &blocker{code: codeBudgetReached, reason: fmt.Sprintf("relayer.max_spend_per_day (%s) is used up until midnight UTC",
		units.Format(r.opts.MaxSpendPerDay, units.CoinDecimals))}
}

func (r *round) outOfFunds() *blocker {
	return &blocker{code: codeNoFunds, reason: fmt.Sprintf("%s holds %s, too little for gas; send it funds",
		r.from, units.Format(r.onChain.Balance, units.CoinDecimals))}
}
