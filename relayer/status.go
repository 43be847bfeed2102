package relayer

import (
	"context"
	"fmt"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/base/units"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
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
	for _, a := range r.accounts {
		report := a.report.Load()
		one := report.SenderStatus
		if b := report.blocker(stageRound, stageInFlight, stageUrgent, stageRoutine); b != nil {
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
	} else if b != nil && shown.Code == intent.CodeCancelling {
		shown.Reason += "; " + b.reason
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
	found := &blocker{code: codeNoSender, reason: "no configured key can send this intent"}
	for _, a := range r.accounts {
		switch {
		case in.State == intent.Sent && in.AccountNonce.Sender == a.address:
			return a.report.Load().blocker(stageRound, stageInFlight)
		case in.State == intent.Queued && (in.From == a.address || in.From == common.Address{} && a.pooled):
			if found = a.report.Load().blocker(stageRound, stageOf[priority(in.Urgent)], stageInFlight); found == nil {
				return nil
			}
		}
	}
	return found
}

// Problem says why no sender can send anything, and is empty if one can. A spent budget is no such reason,
// since releases go on, and neither is an intent's own failure. It must not be called in a transaction.
func (r *Relayer) Problem() (problem string) {
	for _, a := range r.accounts {
		if !a.pooled {
			continue
		}
		if problem = a.problem(); problem == "" {
			return ""
		}
	}
	if len(r.opts.Senders) == 0 && r.anyReady(context.Background(), common.Address{}) {
		problem = "keys.senders is empty"
	}
	if problem == "" {
		return ""
	}
	return "nothing can be sent: " + problem
}

// anyReady reports whether an intent of either priority waits for one of these senders.
func (r *Relayer) anyReady(ctx context.Context, from ...common.Address) bool {
	for _, prio := range priorities {
		if ready, _ := r.lanes.anyReady(ctx, r.opts.Store, laneQuery{from: from, urgent: prio == urgent, now: r.opts.Ledger.Now()}); ready {
			return true
		}
	}
	return false
}

func (a *account) problem() string {
	report := a.report.Load()
	for _, b := range report.blockers {
		if b != nil && b.code != codeBudgetReached && !b.ofOneCall && time.Since(b.since) >= min(blockerGracePeriod, a.opts.ResubmitAfter) {
			return b.reason
		}
	}
	if report.underfunded {
		return fmt.Sprintf("%s holds %s, too little for gas; send it funds", a.address, report.Balance)
	}
	return ""
}
