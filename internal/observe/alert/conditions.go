package alert

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/observe/webhook"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/relayer"
	"github.com/sigrelay/sigrelay/watcher"
)

const (
	aboutChain = "chain"
	// maxSkipped bounds the search for an intent that should be moving.
	maxSkipped = 100
)

// Lasting lists the alerts that stand for a lasting condition.
var Lasting = []webhook.Event{
	webhook.AlertLowBalance, webhook.AlertBudgetReached, webhook.AlertStalled, webhook.AlertReverts, webhook.AlertFinalityStalled, webhook.AlertHalted,
	webhook.AlertPaused, webhook.AlertTopUpLimit,
}

// snapshot is the daemon's state at one poll.
type snapshot struct {
	chain       watcher.Status
	cursorMoved bool
	// finalityAfter is how far the final block may be behind the head.
	finalityAfter time.Duration
	relayer.Status
	// oldest is the oldest intent that should be moving, if any.
	oldest  *intent.Intent
	ofFlows []flow.Alert
}

// oldestPending returns the oldest queued or sent intent, skipping those that a flow has postponed on purpose.
func oldestPending(tx store.Tx, now time.Time) (oldest *intent.Intent) {
	for _, state := range []intent.State{intent.Queued, intent.Sent} {
		skipped := 0
		for in := range intent.InState(tx, state) {
			if postponed := in.Failures == 0 && in.RetryAt.After(now); !postponed {
				if oldest == nil || slices.Compare(in.ID[:], oldest.ID[:]) < 0 {
					oldest = in
				}
				break
			}
			if skipped++; skipped == maxSkipped {
				break
			}
		}
	}
	return oldest
}

// outOfSync reports whether the watcher is halted, failing or stuck behind the head, so that the
// relayer's state may be out of date.
func (s snapshot) outOfSync() bool {
	return s.chain.Halted != "" || s.chain.Problem != "" || !s.chain.CaughtUp && !s.cursorMoved
}

// conditions returns an alert for each condition that holds. Of several with one root cause, it
// returns only the most direct.
func (s snapshot) conditions() (found []Alert) {
	add := func(event webhook.Event, about, format string, args ...any) {
		found = append(found, Alert{Event: event, About: about, Message: fmt.Sprintf(format, args...)})
	}
	switch {
	case s.chain.Halted != "":
		add(webhook.AlertHalted, aboutChain, "%s", s.chain.Halted)
	case s.outOfSync() && !s.cursorMoved:
		add(webhook.AlertStalled, aboutChain, "stuck at block %d: %s", s.chain.Cursor.Number, cmp.Or(s.chain.Problem, "waiting for the node"))
	}
	if s.Paused { // Its reason may name a payer, and alerts are logged.
		add(webhook.AlertPaused, s.Pause.At.Format(time.RFC3339), "%s has paused the daemon; only protective disputes are sent", s.Pause.By)
	}
	if s.Reverts.Repeating {
		add(webhook.AlertReverts, "relayer", "transactions that passed simulation keep being paid for in vain; the last: %s", s.Reverts.Last)
	}
	if head, final := s.chain.Cursor, s.chain.Final; s.chain.CaughtUp && head.Time > final.Time+uint64(s.finalityAfter.Seconds()) {
		add(webhook.AlertFinalityStalled, aboutChain, "the final block, %d, is %s behind the head, %d; check the node and chain.finality",
			final.Number, time.Duration(head.Time-final.Time)*time.Second, head.Number)
	}
	for _, a := range s.ofFlows {
		found = append(found, ofFlow(a))
	}
	explained := s.outOfSync()
	for _, sender := range s.Senders {
		if sender.LowBalance {
			add(webhook.AlertLowBalance, sender.Address.Hex(), "%s holds %s, less than relayer.low_balance; send it funds", sender.Address, sender.Balance)
		}
		switch {
		case sender.AtBudget():
			add(webhook.AlertBudgetReached, s.Spend.Day, "%s", sender.Reason)
		case sender.Code != "" && !s.outOfSync():
			add(webhook.AlertStalled, sender.Address.Hex(), "%s: %s", sender.Code, sender.Reason)
		}
		explained = explained || sender.Code != "" && s.oldest != nil && s.oldest.Code == ""
	}
	if in := s.oldest; in != nil && !explained {
		message := fmt.Sprintf("the oldest intent is still %s", in.State)
		if s.Paused {
			message += ", and the daemon is paused"
		}
		if in.Code != "" {
			message += fmt.Sprintf("; %s: %s", in.Code, in.Reason)
		}
		found = append(found, aboutIntent(webhook.AlertStalled, in, message))
	}
	return found
}

// mayStillHold reports whether an alert must stay, though its condition was not found.
func (s snapshot) mayStillHold(a Alert) bool {
	switch a.Event {
	case webhook.AlertBudgetReached: // it shows only while something waits
		return a.About == s.Spend.Day
	case webhook.AlertLowBalance: // a balance is unknown until the node has been reached
		return slices.ContainsFunc(s.Senders, func(sender relayer.SenderStatus) bool {
			return sender.Address.Hex() == a.About && sender.Balance == ""
		})
	case webhook.AlertFinalityStalled: // it shows only at the head
		return !s.chain.CaughtUp
	case webhook.AlertStalled:
		return s.outOfSync() || s.oldest != nil && s.oldest.ID.String() == a.About
	}
	return false
}
