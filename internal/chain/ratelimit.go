package chain

import (
	"context"
	"math"
	"sync"
	"time"
)

const (
	// rateWindow is a little over a second, since calls do not arrive as evenly as they leave.
	rateWindow = 1050 * time.Millisecond
	// A learnt limit is never below minRate, doubles every rateDoubling, and is gone at maxRate.
	minRate, maxRate = 5, 5000
	rateDoubling     = 20 * time.Second
	// peakTTL is how long the busiest second is remembered.
	peakTTL = 10 * time.Second
)

// rateLimiter limits one endpoint's calls per second: to the configured rate, or
// lower if the endpoint has lately throttled us. Each member of a batch counts.
type rateLimiter struct {
	configured int // 0 is no limit

	mu sync.Mutex
	// slots are the send times reserved for the last window's calls, in order.
	slots       []time.Time
	pausedUntil time.Time
	learnt      float64
	learntAt    time.Time

	answeredAt, peakAt time.Time
	thisSecond, peak   int
}

// limit returns the calls a second that are allowed now, or 0 for any number.
func (p *rateLimiter) limit() int {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.limitAt(time.Now())
}

func (p *rateLimiter) limitAt(now time.Time) int {
	grown := p.learnt * math.Exp2(float64(now.Sub(p.learntAt))/float64(rateDoubling))
	if p.learnt == 0 || grown > maxRate || p.configured != 0 && grown > float64(p.configured) {
		return p.configured
	}
	return int(grown)
}

// wait returns when so many calls may be made together.
func (p *rateLimiter) wait(ctx context.Context, calls int) error {
	if wait := time.Until(p.reserve(calls)); wait > 0 {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(wait):
		}
	}
	return nil
}

func (p *rateLimiter) reserve(calls int) time.Time {
	p.mu.Lock()
	defer p.mu.Unlock()
	now := time.Now()
	at, limit := later(now, p.pausedUntil), p.limitAt(now)
	for len(p.slots) > 0 && now.Sub(p.slots[0]) > rateWindow {
		p.slots = p.slots[1:]
	}
	if limit == 0 {
		return at
	}
	if booked := len(p.slots); booked > 0 {
		at = later(at, p.slots[booked-1])
		if over := min(booked+calls-limit, booked); over > 0 {
			at = later(at, p.slots[over-1].Add(rateWindow))
		}
	}
	for range calls {
		p.slots = append(p.slots, at)
	}
	return at
}

// answered counts calls that the endpoint has served.
func (p *rateLimiter) answered(calls int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	now := time.Now()
	if now.Unix() != p.answeredAt.Unix() {
		p.thisSecond = 0
	}
	p.thisSecond, p.answeredAt = p.thisSecond+calls, now
	if p.thisSecond >= p.peak || now.Sub(p.peakAt) > peakTTL {
		p.peak, p.peakAt = p.thisSecond, now
	}
}

// sinceAnswer returns how long the endpoint has served nothing.
func (p *rateLimiter) sinceAnswer() time.Duration {
	p.mu.Lock()
	defer p.mu.Unlock()
	return time.Since(p.answeredAt)
}

// slowDown stops all calls for a while, and then allows fewer than were served
// before. A burst of rejections lowers the rate once, and a long outage not at all.
func (p *rateLimiter) slowDown(pause time.Duration) {
	p.mu.Lock()
	defer p.mu.Unlock()
	now := time.Now()
	p.pausedUntil = later(p.pausedUntil, now.Add(pause))
	if now.Sub(p.learntAt) < 2*rateWindow || now.Sub(p.answeredAt) > 2*rateWindow {
		return
	}
	served := p.peak
	if limit := p.limitAt(now); limit != 0 {
		served = min(served, limit)
	}
	p.learnt, p.learntAt = max(minRate, 0.7*float64(served)), now
}

func later(a, b time.Time) time.Time {
	if a.After(b) {
		return a
	}
	return b
}
