package watcher

import (
	"errors"
	"fmt"
	"time"

	"github.com/sigrelay/sigrelay/internal/chain"
)

// failOverPolls is for how many polls an endpoint may stay behind.
const failOverPolls = 3

// isOutage tells whether the node could not be reached, so that err says nothing about the
// request itself.
func isOutage(err error) bool { return errors.Is(err, chain.ErrUnavailable) }

// isRefusal tells whether the node lacks what was asked for, or will not give it.
// Answers that contradict each other are no refusal.
func isRefusal(err error) bool {
	return errors.Is(err, ErrBehind) && (!errors.Is(err, errInconsistent) || errors.Is(err, chain.ErrNotFound))
}

// wrapNodeError classifies the failure of a request for blocks that should exist.
func wrapNodeError(err error) error {
	switch {
	case err == nil, isOutage(err):
		return err
	case errors.Is(err, chain.ErrNotFound):
		return fmt.Errorf("%w: %w", errInconsistent, err)
	default:
		return fmt.Errorf("%w: %w", ErrBehind, err)
	}
}

func logsError(from, to uint64, err error) error {
	err = fmt.Errorf("the node gives no logs for blocks %d to %d: %w", from, to, err)
	if isOutage(err) || errors.Is(err, ErrBehind) {
		return err
	}
	return fmt.Errorf("%w: %w", ErrBehind, err)
}

// fault is a kind of failed poll. A run of one kind is reported once.
type fault int

const (
	faultNone fault = iota
	faultOutage
	faultNode
	faultHalt
	faultLocal
)

func faultOf(err error) fault {
	switch {
	case err == nil:
		return faultNone
	case errors.Is(err, ErrHalted):
		return faultHalt
	case errors.Is(err, ErrBehind):
		return faultNode
	case isOutage(err), errors.Is(err, errNoFinality):
		return faultOutage
	default:
		return faultLocal
	}
}

// failureStreak is the current run of failed polls.
type failureStreak struct {
	fault fault
	// since is when the run began or, if later, when it last caused a failover.
	since    time.Time
	reported bool
}

// report tells the log, Status and the chain client how a poll ended.
func (w *Watcher) report(result pollResult) {
	w.recordResult(result)
	t, err := &w.failureStreak, result.err
	if now := faultOf(err); now != t.fault {
		if now == faultNone && t.reported {
			w.log.Info("following the chain again")
		}
		*t = failureStreak{fault: now, since: time.Now()}
	}
	if t.fault != faultNode {
		w.resetGracePeriods()
	}
	switch t.fault {
	case faultNone, faultOutage: // The chain client reports outages.
		return
	case faultNode:
		// Endpoints are often a moment behind each other; that is no news.
		if time.Since(t.since) < failOverPolls*w.pollInterval && (t.reported || chain.Classify(err) != chain.ClassLogRange) {
			return
		}
		w.chain.FailOver(err)
		t.since = time.Now()
	case faultHalt, faultLocal:
	}
	if !t.reported {
		t.reported = true
		w.log.Error("cannot follow the chain", "error", err)
	}
}

// resetGracePeriods restarts the waits before acting on a lower head, a reorg of a final block
// or missing receipts. They run only while the node keeps giving the same answer.
func (w *Watcher) resetGracePeriods() {
	w.stall, w.haltPending = stall{}, false
	if !w.receiptOutage.givenUp {
		w.receiptOutage = receiptOutage{}
	}
}
