package relayer

import (
	"sync"
	"time"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

const (
	firstWait = time.Second / 4
	// freeMisses is how often an intent that its transaction did not land is sent again at once.
	freeMisses = 3
	// The wait after a second revert doubles up to a day, so a fault that lasts a day costs about 17 of them.
	// A release or a dispute has a deadline, which is worth more than the gas.
	firstRevertWait, longestPaidWait, longestUrgentPaidWait = 2 * time.Second, 24 * time.Hour, time.Minute
	// stalledPerPeriod is about how many stalled intents may fail again in each ResubmitAfter.
	stalledPerPeriod = 64
	// stalledPerClaim lets two senders that look at the same moment keep to that.
	stalledPerClaim = stalledPerPeriod / 2
)

// backoff is the wait after so many failures. It doubles with each, and is zero before the first.
func backoff(failures int, first, longest time.Duration) time.Duration {
	if failures < 1 {
		return 0
	}
	return min(first<<min(failures-1, 20), longest)
}

// paidWait is the wait once so many transactions have been paid for in vain.
func paidWait(count int, first time.Duration, prio priority) time.Duration {
	if prio == urgent {
		return backoff(count-1, first, longestUrgentPaidWait)
	}
	return backoff(count-1, first, longestPaidWait)
}

// retryAt turns no wait into the zero time, which the queue serves before all retries.
func (r *Relayer) retryAt(wait time.Duration) time.Time {
	if wait == 0 {
		return time.Time{}
	}
	return r.opts.Ledger.Now().Add(wait)
}

// requeueMissed queues again an intent that its transaction did not land.
func (r *Relayer) requeueMissed(tx store.Tx, in *intent.Intent) {
	longest := maxWaitFactor * r.opts.ResubmitAfter
	if in.Urgent { // Its signature may not last that long.
		longest = r.opts.ResubmitAfter
	}
	in.Failures++
	r.opts.Ledger.Postpone(tx, in, intent.Queued.Status(), r.retryAt(backoff(in.Failures-freeMisses, firstWait, longest)))
}

// retryLater queues an intent that could not be prepared, signed or simulated. At the longest wait it is stalled.
func (r *Relayer) retryLater(tx store.Tx, in *intent.Intent, status intent.Status) {
	ledger, longest := r.opts.Ledger, r.opts.ResubmitAfter
	if in.Stalled {
		r.lanes.stalled.noteFailure(ledger.Now(), longest)
	}
	in.Failures++
	if wait := backoff(in.Failures, firstWait, longest); wait < longest {
		ledger.Postpone(tx, in, status, r.retryAt(wait))
	} else {
		ledger.Stall(tx, in, status, r.retryAt(wait))
	}
}

// stalledPace bounds the work spent on stalled intents, however many they are. Only a failure
// counts, so once a fault that they share is mended they all go.
type stalledPace struct {
	mu sync.Mutex
	// Stalled intents rest from the last failure until then.
	failedAt, until time.Time
}

func (p *stalledPace) allows(now time.Time) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return now.Before(p.failedAt.Add(-time.Second)) || !now.Before(p.until) // The clock may have been set back.
}

func (p *stalledPace) noteFailure(now time.Time, period time.Duration) {
	p.mu.Lock()
	defer p.mu.Unlock()
	rest := max(0, p.until.Sub(now)) + period/stalledPerPeriod
	p.failedAt, p.until = now, now.Add(min(rest, period))
}
