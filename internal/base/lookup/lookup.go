// Package lookup rations what callers with no token may ask the node, so that they
// cannot spend the calls that releases need.
//
// Every open route that asks the node draws on one [Allowance], through a [Cache]
// where answers can be shared. A caller is charged unless its context is [Exempt].
package lookup

import (
	"context"
	"errors"
	"sync"
	"time"

	"golang.org/x/sync/semaphore"
	"golang.org/x/time/rate"
)

const (
	// burstSeconds is how many seconds of the allowance can be saved up.
	burstSeconds = 8
	// keepFor is how long an outcome is given out again.
	keepFor = 2 * time.Second
	// patience is how long a lookup waits for its turn and for the node.
	patience = 5 * time.Second
)

// ErrSpent means that the allowance is used up for now, and the node was not asked.
var ErrSpent = errors.New("too many lookups without a token")

// Allowance is a number of lookups a second, made one at a time. Each should cost
// the node no more than two calls.
type Allowance struct {
	rate *rate.Limiter
	turn *semaphore.Weighted
}

// NewAllowance allows one lookup a second, or fewer where that could take over a
// fifth of the node's calls. Zero means that the node has no known limit.
func NewAllowance(nodeCallsPerSecond int) *Allowance {
	perSecond := 1.0
	if nodeCallsPerSecond > 0 {
		perSecond = min(perSecond, float64(nodeCallsPerSecond)/10)
	}
	return &Allowance{rate.NewLimiter(rate.Limit(perSecond), max(1, int(burstSeconds*perSecond))), semaphore.NewWeighted(1)}
}

type exemptKey struct{}

// Exempt returns the context of a token holder, whose lookups go straight to the node.
func Exempt(ctx context.Context) context.Context { return context.WithValue(ctx, exemptKey{}, true) }

// Take charges a caller for a lookup whose outcome cannot be shared, or fails with [ErrSpent].
func (a *Allowance) Take(ctx context.Context) error {
	if ctx.Value(exemptKey{}) == nil && !a.rate.Allow() {
		return ErrSpent
	}
	return nil
}

// Cache answers one kind of question, and is safe for concurrent use. The allowance
// bounds its size, since every entry is paid for and soon expires.
type Cache[K comparable, V any] struct {
	allowance *Allowance
	ask       func(context.Context, K) (V, error)

	mu      sync.Mutex
	entries map[K]*entry[V]
}

type entry[V any] struct {
	done  chan struct{}
	value V
	err   error
}

// NewCache returns a cache in front of ask.
func NewCache[K comparable, V any](allowance *Allowance, ask func(context.Context, K) (V, error)) *Cache[K, V] {
	return &Cache[K, V]{allowance: allowance, ask: ask, entries: map[K]*entry[V]{}}
}

// Get returns a recent outcome, or joins a lookup under way, or starts one. Only
// the last is charged, and may fail with [ErrSpent].
func (c *Cache[K, V]) Get(ctx context.Context, key K) (none V, _ error) {
	if ctx.Value(exemptKey{}) != nil {
		return c.ask(ctx, key)
	}
	e := c.entryFor(key)
	if e == nil {
		return none, ErrSpent
	}
	select {
	case <-e.done:
		return e.value, e.err
	case <-ctx.Done():
		return none, ctx.Err()
	}
}

func (c *Cache[K, V]) entryFor(key K) *entry[V] {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.entries[key] == nil && c.allowance.rate.Allow() {
		c.entries[key] = &entry[V]{done: make(chan struct{})}
		go c.fill(key, c.entries[key])
	}
	return c.entries[key]
}

// fill has a context of its own, since the caller who started it may leave before those who joined.
func (c *Cache[K, V]) fill(key K, e *entry[V]) {
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	if e.err = c.allowance.turn.Acquire(ctx, 1); e.err == nil {
		e.value, e.err = c.ask(ctx, key)
		c.allowance.turn.Release(1)
	}
	close(e.done)
	time.AfterFunc(keepFor, func() {
		c.mu.Lock()
		defer c.mu.Unlock()
		delete(c.entries, key)
	})
}
