// Package adaptive finds the largest size of request that a server takes, where the server does not
// say and the answer may change.
package adaptive

import (
	"sync"
	"time"
)

// After a cut, minSuccesses full requests must pass before the limit doubles. Each time that the
// doubled limit is refused too, four times as many must, up to maxSuccesses.
const minSuccesses, maxSuccesses = 4, 256

// Limit is a size that is cut when a request is refused, and doubles as full requests pass. It stays
// between 1 and its ceiling, and is safe for concurrent use.
type Limit[N int | uint64] struct {
	mu                  sync.Mutex
	size, ceiling       N
	lastCut             N
	successes, required N
	// probing is set from a doubling until a request of the new size passes or is refused.
	probing bool

	fadePeriod time.Duration
	now        func() time.Time
	changedAt  time.Time
}

// New returns a limit that begins at start.
func New[N int | uint64](start, ceiling N) *Limit[N] {
	return &Limit[N]{size: start, ceiling: ceiling, now: time.Now}
}

// Fading makes a new limit also double whenever it has stood for a period, so that a cut does not
// last for want of traffic.
func (l *Limit[N]) Fading(period time.Duration, now func() time.Time) *Limit[N] {
	l.fadePeriod, l.now, l.changedAt = period, now, now()
	return l
}

// Size returns the most to ask for now.
func (l *Limit[N]) Size() N {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.fade()
	return l.size
}

// Halve notes that a request of that size was refused.
func (l *Limit[N]) Halve(refused N) { l.Cut(min(refused, l.Size()) / 2) }

// Cut lowers the limit to a size. It never raises it.
func (l *Limit[N]) Cut(size N) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.fade()
	if size = max(size, 1); size >= l.size {
		return
	}
	if 2*size <= l.lastCut { // It has a new cause, which earlier relapses say nothing about.
		l.required = 0
	} else if l.probing {
		l.required = min(4*l.required, maxSuccesses)
	}
	l.size, l.lastCut, l.changedAt = size, size, l.now()
	l.successes, l.required, l.probing = 0, max(l.required, minSuccesses), false
}

// Succeeded notes that so much was served, in requests no larger than the limit. Only full ones count.
func (l *Limit[N]) Succeeded(served N) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.fade()
	if served < l.size {
		return
	}
	if l.probing {
		l.required = 0 // What caused the cut has gone.
	}
	l.successes += served / l.size
	if l.successes >= l.required {
		l.double(l.now())
	}
}

// Grow doubles the limit at once. It is for requests whose refusal costs little.
func (l *Limit[N]) Grow() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.double(l.now())
}

func (l *Limit[N]) fade() {
	for l.fadePeriod > 0 && l.size < l.ceiling && l.now().Sub(l.changedAt) >= l.fadePeriod {
		l.double(l.changedAt.Add(l.fadePeriod))
	}
}

func (l *Limit[N]) double(at time.Time) {
	l.size, l.changedAt, l.successes, l.probing = min(2*l.size, l.ceiling), at, 0, true
}
