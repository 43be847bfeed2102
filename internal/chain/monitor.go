package chain

import (
	"context"
	"errors"
	"sync"
	"time"

	"github.com/ethereum/go-ethereum/common/hexutil"
)

// compareEvery is the number of checks between comparisons of heads while the
// endpoint in use is healthy. It catches a node that advances, but far behind the chain.
const compareEvery = 15

// Run checks the endpoints until ctx ends, and returns nil. It brings back those
// that recover, and fails over from one whose head lags another's. A lone
// endpoint that works is never asked anything.
func (c *Client) Run(ctx context.Context) error {
	ticker := time.NewTicker(c.checkInterval)
	defer ticker.Stop()
	m := monitor{client: c}
	for {
		m.check(ctx)
		select {
		case <-ctx.Done():
			return nil
		case <-ticker.C:
		}
	}
}

// monitor is the state that Run keeps between health checks.
type monitor struct {
	client     *Client
	checkedAt  time.Time
	activeHead uint64 // the head of the endpoint in use, at the last check
	bestHead   uint64 // the highest head at the last comparison
	skipped    int    // checks since the last comparison
}

// headReport is an endpoint's head, or the failure to learn it.
type headReport struct {
	endpoint   *endpoint
	head       uint64
	needsProbe bool // no other request has returned its head since the last check
	err        error
}

func (m *monitor) check(ctx context.Context) {
	started := time.Now()
	reports := m.plan(started)
	var probes sync.WaitGroup
	for _, r := range reports {
		if r.needsProbe {
			probes.Go(func() { m.probe(ctx, r, started) })
		}
	}
	probes.Wait()
	if len(reports) > 0 && ctx.Err() == nil {
		m.compare(reports, started)
	}
	m.checkedAt = time.Now()
}

// plan lists the endpoints to compare, which is none while the first one is healthy.
func (m *monitor) plan(now time.Time) []*headReport {
	c := m.client
	c.mu.Lock()
	defer c.mu.Unlock()
	if m.canSkipComparison(c.best(now)) {
		m.skipped++
		return nil
	}
	m.skipped = 0
	var reports []*headReport
	for _, e := range c.ranked(now) {
		reported := e.health.failure == nil && e.health.headAt.After(m.checkedAt)
		reports = append(reports, &headReport{endpoint: e, head: e.health.head, needsProbe: !reported})
	}
	return reports
}

func (m *monitor) canSkipComparison(active *endpoint) bool {
	if active == nil || !active.health.answered {
		return false
	}
	if len(m.client.endpoints) == 1 {
		return true
	}
	head := active.health.head
	due, regular := m.client.BlockDue()
	onTime := head > m.activeHead || regular && time.Since(due) < m.client.checkInterval
	m.activeHead = head
	return active == m.client.endpoints[0] && onTime && head >= m.bestHead && m.skipped < compareEvery
}

func (m *monitor) probe(ctx context.Context, r *headReport, started time.Time) {
	var head hexutil.Uint64
	r.err = r.endpoint.ask(ctx, newRequest(into(&head), "eth_blockNumber"))
	r.head = uint64(head)
	var failure *outage
	if errors.As(r.err, &failure) && ctx.Err() == nil {
		m.client.markDown(r.endpoint, failure, started)
	}
}

// compare marks an endpoint as behind if it still lacks a block that another had
// at the last comparison, so the time that a block takes to spread does not count.
func (m *monitor) compare(reports []*headReport, started time.Time) {
	c := m.client
	c.mu.Lock()
	defer c.mu.Unlock()
	var best uint64
	for _, r := range reports {
		if r.err == nil {
			best = max(best, r.head)
		}
	}
	for _, r := range reports {
		if r.err != nil {
			continue
		}
		h := &r.endpoint.health
		if r.needsProbe {
			h.head = r.head
			c.markUpLocked(r.endpoint, started)
		}
		behind := r.head < min(best, m.bestHead) // a reorg can shorten the chain
		if behind && !h.behind {
			c.log.Warn("RPC endpoint is behind", "endpoint", r.endpoint.name, "head", r.head, "best", best)
		} else if !behind && h.behind {
			c.log.Info("RPC endpoint is no longer behind", "endpoint", r.endpoint.name, "head", r.head)
		}
		h.behind = behind
	}
	m.bestHead = best
}
