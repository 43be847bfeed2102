package relayer

import (
	"cmp"
	"context"
	"fmt"
	"sync"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

// blockerGracePeriod is how long a sender may be held up before it counts as unable to send.
const blockerGracePeriod = 5 * time.Second

// Problem says why no sender can send anything, and is empty if one can. A spent
// budget is no such reason, since releases go on. It must not be called in a transaction.
func (r *Relayer) Problem() (problem string) {
	now := r.opts.Ledger.Now()
	for _, s := range r.senders {
		if !s.pooled {
			continue
		}
		if problem = s.problem(now); problem == "" {
			break
		}
	}
	problem = cmp.Or(problem, r.failures.persistentReason(r.opts.Store, now))
	if len(r.opts.Senders) == 0 && r.anyDueForPooledSenders(now) {
		problem = "keys.senders is empty"
	}
	if problem != "" {
		problem = "nothing can be sent: " + problem
	}
	return problem
}

func (s *sender) problem(now time.Time) string {
	s.report.mu.Lock()
	defer s.report.mu.Unlock()
	for stage, b := range s.report.blockers {
		if b != nil && b.code != codeBudgetReached && now.Sub(s.report.since[stage]) >= min(blockerGracePeriod, s.opts.ResubmitAfter) {
			return b.reason
		}
	}
	if s.report.underfunded {
		return fmt.Sprintf("%s holds %s, too little for gas; send it funds", s.address, s.report.account.Balance)
	}
	return ""
}

// failures tracks intents that could not be prepared, signed or simulated since the last
// transaction was sent. No sender shows that as a blocker, since the intents back off and any
// sender may try them next.
type failures struct {
	mu sync.Mutex
	// justSent is set from a send until some intent fails for the first time. An intent that
	// keeps failing while others are sent has a fault of its own, and is not counted.
	justSent bool
	// since is zero while nothing fails. The rest describes the latest failure.
	since  time.Time
	intent intent.ID
	reason string
}

func (f *failures) add(in *intent.Intent, reason string, now time.Time) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.justSent && in.Failures > 0 {
		return
	}
	if f.justSent, f.intent, f.reason = false, in.ID, reason; f.since.IsZero() {
		f.since = now
	}
}

// forget clears the failure if this intent was the last to fail.
func (f *failures) forget(id intent.ID) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.intent == id {
		f.since = time.Time{}
	}
}

func (f *failures) noteSend() {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.justSent, f.since = true, time.Time{}
}

// persistentReason returns the latest reason, if failures have lasted and that intent is still queued.
func (f *failures) persistentReason(s store.Store, now time.Time) string {
	f.mu.Lock()
	since, id, reason := f.since, f.intent, f.reason
	f.mu.Unlock()
	if since.IsZero() || now.Sub(since) < blockerGracePeriod {
		return ""
	}
	if gone, _ := store.Read(context.Background(), s, func(tx store.Tx) bool { return !intent.IsIn(tx, id, intent.Queued) }); gone {
		f.forget(id)
		return ""
	}
	return reason
}

func (r *Relayer) anyDueForPooledSenders(now time.Time) bool {
	found, _ := store.Read(context.Background(), r.opts.Store, func(tx store.Tx) bool {
		for _, prio := range priorities {
			for range intent.Due(tx, common.Address{}, prio.isUrgent(), now) {
				return true
			}
		}
		for range intent.DueStalled(tx, common.Address{}, now) {
			return true
		}
		return false
	})
	return found
}
