package relayer

import (
	"sync"
	"time"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

const (
	// stalledPerPeriod is about how many stalled intents may fail again in each ResubmitAfter.
	stalledPerPeriod = 64
	// stalledPerClaim lets two senders that look at the same moment keep to that.
	stalledPerClaim = stalledPerPeriod / 2
)

// stalledPace bounds the work spent on intents that have reached the longest back-off, however
// many they are. Only a failure counts, so once a fault that they share is mended they all go.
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

// retryLater queues an intent that has just failed, for after its back-off.
func (r *Relayer) retryLater(tx store.Tx, in *intent.Intent, status intent.Status) {
	ledger, longest := r.opts.Ledger, r.opts.ResubmitAfter
	now, wait := ledger.Now(), backoff(in.Failures, longest)
	if in.Stalled {
		r.lanes.stalled.noteFailure(now, longest)
	}
	if wait < longest {
		ledger.Postpone(tx, in, status, now.Add(wait))
	} else {
		ledger.Stall(tx, in, status, now.Add(wait))
	}
}
