package chain

import (
	"cmp"
	"slices"
	"time"

	"golang.org/x/time/rate"
)

const (
	minCooldown = 50 * time.Millisecond
	// avoidFor is how long FailOver puts an endpoint behind the others.
	avoidFor = 30 * time.Second
	// An endpoint that keeps failing and recovering gets this many warnings, and
	// then one a minute.
	warningBurst = 3
)

// State is what is known of an endpoint.
type State string

// The states of an endpoint. One that is behind or avoided still serves when no
// better one does.
const (
	StateUntried State = "untried"
	StateUp      State = "up"
	StateBehind  State = "behind"  // another endpoint has had a later block for a while
	StateAvoided State = "avoided" // see Client.FailOver
	StateDown    State = "down"
)

// EndpointStatus describes an endpoint without its secrets.
type EndpointStatus struct {
	URL    string `json:"url"` // scheme and host, or "ipc"
	State  State  `json:"state"`
	Active bool   `json:"active"`          // requests go here first
	Head   uint64 `json:"head,omitempty"`  // the last that it reported
	Error  string `json:"error,omitempty"` // why it is down
	// BatchSize and CallsPerSecond are the limits that the client observes, if any.
	BatchSize      int `json:"batchSize,omitempty"`
	CallsPerSecond int `json:"callsPerSecond,omitempty"`
	// Lacks names the features that the endpoint has lately rejected, and is not asked for.
	Lacks []string `json:"lacks,omitempty"`
}

// health is what recent requests have shown of an endpoint.
type health struct {
	answered bool
	failure  *outage // nil unless the endpoint is down
	failedAt time.Time
	cooldown time.Duration
	retryAt  time.Time

	head       uint64
	headAt     time.Time
	behind     bool
	avoidUntil time.Time

	warned   bool // the present outage has been logged
	warnings *rate.Limiter
}

func newHealth() health {
	return health{warnings: rate.NewLimiter(rate.Every(time.Minute), warningBurst)}
}

func (h *health) state(now time.Time) State {
	switch {
	case h.failure != nil:
		return StateDown
	case h.behind:
		return StateBehind
	case now.Before(h.avoidUntil):
		return StateAvoided
	case h.answered:
		return StateUp
	}
	return StateUntried
}

func (h *health) inCooldown(now time.Time) bool { return h.failure != nil && now.Before(h.retryAt) }

var stateRank = map[State]int{StateUntried: 0, StateUp: 0, StateAvoided: 1, StateBehind: 2, StateDown: 3}

// ranked lists the endpoints that may be asked now, best first. The caller holds c.mu.
func (c *Client) ranked(now time.Time) []*endpoint {
	if c.closed.Load() {
		return nil
	}
	list := slices.DeleteFunc(slices.Clone(c.endpoints), func(e *endpoint) bool { return e.health.inCooldown(now) })
	slices.SortStableFunc(list, func(a, b *endpoint) int {
		first, second := a.health.state(now), b.health.state(now)
		if first == StateAvoided && second == StateAvoided { // take turns
			return a.health.avoidUntil.Compare(b.health.avoidUntil)
		}
		return cmp.Compare(stateRank[first], stateRank[second])
	})
	return list
}

// best returns the endpoint in use, or nil if all are down. The caller holds c.mu.
func (c *Client) best(now time.Time) *endpoint {
	if list := c.ranked(now); len(list) > 0 && list[0].health.failure == nil {
		return list[0]
	}
	return nil
}

func (c *Client) candidates() []*endpoint {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.ranked(time.Now())
}

func (c *Client) active() *endpoint {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.best(time.Now())
}

func (c *Client) hasFallback(busy *endpoint) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	return slices.ContainsFunc(c.endpoints, func(e *endpoint) bool { return e != busy && e.health.failure == nil && !e.health.behind })
}

func (c *Client) isDown(e *endpoint) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	return e.health.failure != nil
}

// markDown starts an endpoint's cooldown after a request that began at started has failed.
func (c *Client) markDown(e *endpoint, failure *outage, started time.Time) {
	c.mu.Lock()
	defer c.mu.Unlock()
	h, now := &e.health, time.Now()
	if c.closed.Load() {
		return
	}
	// Requests that were in flight together are one failure, not many.
	if started.After(h.failedAt) {
		if !failure.rateLimited { // the node is still there, and wants fewer requests
			e.verified.Store(false)
		}
		h.failure, h.failedAt = failure, now
		h.cooldown = min(max(2*h.cooldown, minCooldown), c.checkInterval)
		h.retryAt = now.Add(h.cooldown)
	}
	if failure.untrue { // it will pass the next health check, and be no better
		h.avoidUntil = now.Add(avoidFor)
	}
	if asked := now.Add(failure.retryAfter); failure.retryAfter > 0 && asked.After(h.retryAt) {
		h.retryAt = asked
	}
	if h.failure != nil && !h.warned && h.warnings.Allow() {
		h.warned = true
		c.log.Warn("RPC endpoint is unavailable", "endpoint", e.name, "reason", failure.reason, "next", nameOf(c.best(now)))
	}
}

// markUp records an answer to a request that began at started.
func (c *Client) markUp(e *endpoint, started time.Time) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.markUpLocked(e, started)
}

func (c *Client) markUpLocked(e *endpoint, started time.Time) {
	h := &e.health
	if started.Before(h.failedAt) {
		return // the request began before the failure, so it shows no recovery
	}
	if h.warned {
		c.log.Info("RPC endpoint is available again", "endpoint", e.name)
	}
	h.answered, h.failure, h.cooldown, h.warned = true, nil, 0, false
}

func (c *Client) noteHead(e *endpoint, number uint64) {
	c.mu.Lock()
	defer c.mu.Unlock()
	e.health.head, e.health.headAt = number, time.Now()
}

func nameOf(e *endpoint) string {
	if e == nil {
		return "none"
	}
	return e.name
}

func (c *Client) unavailable() *unavailableError {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.closed.Load() {
		return &unavailableError{reasons: []string{"the client is closed"}}
	}
	err := &unavailableError{wrongChain: true}
	for _, e := range c.endpoints {
		failure := e.health.failure
		err.wrongChain = err.wrongChain && failure != nil && failure.wrongChain
		if failure == nil {
			continue
		}
		err.reasons = append(err.reasons, e.name+": "+failure.reason)
		err.untrue = err.untrue || failure.untrue
		if failure.rateLimited {
			err.class = ClassRate
		}
	}
	return err
}

// FailOver prefers the other endpoints for a while, for a fault that only the
// caller can see. With no other endpoint it changes nothing.
func (c *Client) FailOver(reason error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	now := time.Now()
	e := c.best(now)
	if e == nil || len(c.endpoints) == 1 {
		return
	}
	known := now.Before(e.health.avoidUntil)
	e.health.avoidUntil = now.Add(avoidFor)
	if next := c.best(now); next != e && !known {
		c.log.Warn("RPC endpoint is set aside", "endpoint", e.name, "reason", reason, "next", nameOf(next))
	}
}

// Connected reports whether some endpoint answered the last time it was asked.
func (c *Client) Connected() bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	return !c.closed.Load() && slices.ContainsFunc(c.endpoints, func(e *endpoint) bool {
		return e.health.answered && e.health.failure == nil
	})
}

// Endpoints describes the endpoints in their configured order.
func (c *Client) Endpoints() []EndpointStatus {
	c.mu.Lock()
	defer c.mu.Unlock()
	now := time.Now()
	active := c.best(now)
	list := make([]EndpointStatus, len(c.endpoints))
	for i, e := range c.endpoints {
		list[i] = EndpointStatus{URL: e.name, State: e.health.state(now), Active: e == active, Head: e.health.head}
		list[i].BatchSize, list[i].CallsPerSecond, list[i].Lacks = e.batch.Size()%maxBatch, e.limiter.limit(), e.unsupported()
		if e.health.failure != nil {
			list[i].Error = e.health.failure.reason
		}
	}
	return list
}
