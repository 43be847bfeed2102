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

// passingObstacle is how long a sender may be held up before it counts as unable to send.
const passingObstacle = 5 * time.Second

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
	problem = cmp.Or(problem, r.failures.lasting(r.opts.Store, now))
	if len(r.opts.Senders) == 0 && r.anyForThePool(now) {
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
	for stage, o := range s.report.obstacles {
		if o != nil && o.code != codeBudgetReached && now.Sub(s.report.since[stage]) >= min(passingObstacle, s.opts.ResubmitAfter) {
			return o.reason
		}
	}
	if s.report.broke {
		return fmt.Sprintf("%s holds %s, too little for gas; send it funds", s.address, s.report.account.Balance)
	}
	return ""
}

// failures follows the work that could not be prepared, signed or simulated since the
// last launch. No sender's obstacles show it: the intents back off, and senders take turns.
type failures struct {
	mu sync.Mutex
	// launched is set from a launch until an intent fails for the first time. One that
	// goes on failing while others are sent has a fault of its own.
	launched bool
	// since is zero while nothing fails. The rest describes the latest failure.
	since  time.Time
	intent intent.ID
	reason string
}

func (f *failures) add(in *intent.Intent, reason string, now time.Time) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.launched && in.Failures > 0 {
		return
	}
	if f.launched, f.intent, f.reason = false, in.ID, reason; f.since.IsZero() {
		f.since = now
	}
}

// forget ends the report if it rests on this intent.
func (f *failures) forget(id intent.ID) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.intent == id {
		f.since = time.Time{}
	}
}

func (f *failures) noteLaunch() {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.launched, f.since = true, time.Time{}
}

// lasting returns the latest reason, if failures have lasted and that intent is still queued.
func (f *failures) lasting(s store.Store, now time.Time) string {
	f.mu.Lock()
	since, id, reason := f.since, f.intent, f.reason
	f.mu.Unlock()
	if since.IsZero() || now.Sub(since) < passingObstacle {
		return ""
	}
	if gone, _ := store.Read(context.Background(), s, func(tx store.Tx) bool { return !intent.IsIn(tx, id, intent.Queued) }); gone {
		f.forget(id)
		return ""
	}
	return reason
}

func (r *Relayer) anyForThePool(now time.Time) bool {
	found, _ := store.Read(context.Background(), r.opts.Store, func(tx store.Tx) bool {
		for _, urgent := range priorities {
			for range intent.Due(tx, common.Address{}, urgent, now) {
				return true
			}
		}
		return false
	})
	return found
}
