package relayer

import (
	"errors"
	"sync"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/base/units"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// Status is the relayer's state, for people and monitors. Amounts are decimal,
// in the chain's coin.
type Status struct {
	Senders []SenderStatus `json:"senders"`
	Spend   Spend          `json:"spend"`
	Reverts Reverts        `json:"reverts"`
	// Pause is set while Paused is.
	Paused bool          `json:"paused"`
	Pause  *intent.Pause `json:"pause,omitempty"`
}

// SenderStatus describes one account that pays for gas.
type SenderStatus struct {
	Address common.Address `json:"address"`
	// Pooled is false for a role's key, which sends only its own calls.
	Pooled bool `json:"pooled"`
	// Balance is empty until the node has been reached.
	Balance    string `json:"balance"`
	LowBalance bool   `json:"lowBalance"`
	Nonce      uint64 `json:"nonce"`
	InFlight   int    `json:"inFlight"`
	// Code and Reason say what holds the sender up, if anything.
	Code   intent.Code `json:"code,omitempty"`
	Reason string      `json:"reason,omitempty"`
}

// AtBudget reports whether it is the daily budget that holds the sender up.
func (s SenderStatus) AtBudget() bool { return s.Code == codeBudgetReached }

// Spend is one UTC day's fees. An unmined transaction counts as the most it can cost.
type Spend struct {
	Day    string `json:"day"`
	Spent  string `json:"spent"`
	Budget string `json:"budget,omitempty"`
}

// Status reports on the senders and today's spending.
func (r *Relayer) Status(tx store.Tx) Status {
	day := dayOf(r.opts.Ledger.Now())
	status := Status{Senders: []SenderStatus{}, Spend: Spend{Day: day, Spent: units.Format(spentOn(tx, day), units.CoinDecimals)}}
	status.Pause = intent.PauseIn(tx)
	status.Paused = status.Pause != nil
	status.Reverts = revertsIn(tx, r.opts.Ledger.Now())
	if r.opts.MaxSpendPerDay != nil {
		status.Spend.Budget = units.Format(r.opts.MaxSpendPerDay, units.CoinDecimals)
	}
	for _, s := range r.senders {
		s.report.mu.Lock()
		one := s.report.account
		s.report.mu.Unlock()
		one.Address, one.Pooled = s.address, s.pooled
		if b := s.report.blocker(stageRound, stageInFlight, stageUrgent, stageRoutine); b != nil {
			one.Code, one.Reason = b.code, b.reason
		}
		status.Senders = append(status.Senders, one)
	}
	return status
}

// Explain returns an intent's public form, with the limit that stops it, if
// any. A limit stops a whole queue at once, so it is not written to each intent.
func (r *Relayer) Explain(in *intent.Intent) intent.View {
	shown := in.View()
	if b := r.blockerOf(in); b != nil && shown.Code == "" {
		shown.Code, shown.Reason = b.code, b.reason
	}
	return shown
}

func (r *Relayer) blockerOf(in *intent.Intent) *blocker {
	if !in.State.InLane() {
		return nil
	}
	if r.showPaused.Load() && !in.Protective() {
		return pausedBlocker
	}
	found := &blocker{codeNoSender, "no configured key can send this intent"}
	for _, s := range r.senders {
		switch {
		case in.State == intent.Sent && in.AccountNonce.Sender == s.address:
			return s.report.blocker(stageRound, stageInFlight)
		case in.State == intent.Queued && (in.From == s.address || in.From == common.Address{} && s.pooled):
			if found = s.report.blocker(stageRound, stageOf(priorityOf(in.Urgent)), stageInFlight); found == nil {
				return nil
			}
		}
	}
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

func stageOf(prio priority) stage {
	if prio.isUrgent() {
		return stageUrgent
	}
	return stageRoutine
}

// report is what a sender's loop shows to other goroutines.
type report struct {
	mu       sync.Mutex
	account  SenderStatus
	blockers [stages]*blocker
	since    [stages]time.Time
	// underfunded is set while the account cannot pay for a typical transaction.
	underfunded bool
}

func (r *report) isUnderfunded() bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.underfunded
}

// blocker returns the first blocker in these stages.
func (r *report) blocker(in ...stage) *blocker {
	r.mu.Lock()
	defer r.mu.Unlock()
	for _, stage := range in {
		if r.blockers[stage] != nil {
			return r.blockers[stage]
		}
	}
	return nil
}

// reportAccount copies the account's balance and nonce into the sender's report.
func (s *sender) reportAccount(snap *snapshot) {
	now := SenderStatus{
		Balance: units.Format(snap.account.Balance, units.CoinDecimals), Nonce: snap.account.Nonce, InFlight: len(snap.pending),
		LowBalance: snap.account.Balance.Cmp(s.opts.LowBalance) < 0,
	}
	s.report.mu.Lock()
	defer s.report.mu.Unlock()
	s.report.account, s.report.underfunded = now, snap.account.Balance.Cmp(snap.market.priceAt(snap.market.tip).maxCost(typicalGas)) < 0
}

// setBlocker reports what stops a stage, or with nil that nothing does. Each blocker is logged
// once, when it appears.
func (s *sender) setBlocker(at stage, cause error) {
	now, loggedElsewhere := classifyBlocker(cause)
	s.report.mu.Lock()
	defer s.report.mu.Unlock()
	before := s.report.blockers[at]
	if s.report.blockers[at] = now; before == nil {
		s.report.since[at] = s.now()
	}
	if now != nil && !loggedElsewhere && (before == nil || before.code != now.code) {
		s.log.Warn("intents are waiting", "code", now.code, "reason", now.reason)
	}
}

func classifyBlocker(cause error) (b *blocker, loggedElsewhere bool) {
	switch {
	case cause == nil:
		return nil, false
	case asBlocker(cause) != nil:
		return asBlocker(cause), false
	case errors.Is(cause, watcher.ErrHalted):
		return &blocker{codeHalted, cause.Error()}, true
	case errors.Is(cause, watcher.ErrBehind), errors.Is(cause, chain.ErrNotFound):
		return &blocker{codeCatchingUp, cause.Error()}, true
	case errors.Is(cause, chain.ErrUnavailable):
		return &blocker{codeNoNode, cause.Error()}, true
	}
	return &blocker{codeSendFailed, cause.Error()}, false
}
