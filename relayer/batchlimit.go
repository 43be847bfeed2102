package relayer

import (
	"errors"
	"time"

	"github.com/sigrelay/sigrelay/internal/chain"
)

// sizeNoise is how many bytes the same calls may gain from other fees, nonce and signature.
const sizeNoise = 16

// provenCalls returns how many of a refused transaction's calls fit in a size that has been mined
// since the last cut. With none mined, that is one if others pay no more than it offers, and else all.
func (est *estimator) provenCalls(e *entry, m market) int {
	est.mu.Lock()
	defer est.mu.Unlock()
	switch {
	case est.bytes > 0:
		return len(e.Intents) * (est.bytes + sizeNoise) / max(1, len(e.Raw))
	case m.hasHistory && minReplacementFee(e.Price.tip()).Cmp(m.referenceTip) > 0:
		return 1
	}
	return len(e.Intents)
}

// shrink cuts the batch limit. If it had just grown back, the next growth takes four times as
// many mined batches. A cut to half of the last one has a new cause, and starts afresh.
func (est *estimator) shrink(calls int, now time.Time) {
	switch {
	case now.Sub(est.shrunkAt) > estimateTTL, 2*calls <= est.calls:
		est.successesToDouble = 1
	case est.successes >= est.successesToDouble:
		est.successesToDouble = min(4*est.successesToDouble, maxSuccessesToDouble)
	}
	est.calls, est.shrunkAt, est.successes, est.bytes = calls, now, 0, 0
}

// recordSimulation halves the batch limit when a second simulation goes unanswered, although
// the node answered the round's other calls. Some gateways drop the connection at a large
// body.
func (est *estimator) recordSimulation(calls int, err error, now time.Time) {
	est.mu.Lock()
	defer est.mu.Unlock()
	switch {
	case err == nil && calls >= est.unanswered:
		est.unanswered = 0
	case calls == 1, !errors.Is(err, chain.ErrUnavailable), chain.Classify(err) == chain.ClassRate:
	case est.unanswered == 0:
		est.unanswered = calls
	default:
		est.unanswered = 0
		est.shrink(calls/2, now)
	}
}

// batchLimit returns the most calls that a batch may have, which is at most the configured
// number.
func (est *estimator) batchLimit(configured int, now time.Time) int {
	est.mu.Lock()
	defer est.mu.Unlock()
	if est.calls == 0 {
		return configured
	}
	return min(configured, est.regrown(now))
}

// regrown returns the limit after the doublings that time and mined batches have earned.
func (est *estimator) regrown(now time.Time) int {
	doublings := max(0, int(now.Sub(est.shrunkAt)/batchDoublingInterval)) + est.successes/est.successesToDouble
	return est.calls << min(doublings, 20)
}
