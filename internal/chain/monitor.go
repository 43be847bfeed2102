package chain

import (
	"context"
	"errors"
	"sync"
	"time"

	"github.com/ethereum/go-ethereum/common/hexutil"
)

// compareEvery is the number of checks between comparisons of heads while all
// looks well. It catches a node that advances, but far behind the chain.
const compareEvery = 15

// Run checks the endpoints until ctx ends, and returns nil. It brings back those
// that recover, and leaves one whose head is old for one that is ahead. A lone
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

// monitor is what one check passes to the next.
type monitor struct {
	client     *Client
	checkedAt  time.Time
	activeHead uint64 // the head of the endpoint in use, at the last check
	bestHead   uint64 // the highest head at the last comparison
	skipped    int    // checks since the last comparison
}

// sighting is an endpoint's head, or the failure to learn it.
type sighting struct {
	endpoint *endpoint
	head     uint64
	asked    bool // the monitor has to ask; otherwise other traffic has told
	err      error
}

func (m *monitor) check(ctx context.Context) {
	started := time.Now()
	sightings := m.plan(started)
	var probes sync.WaitGroup
	for _, s := range sightings {
		if s.asked {
			probes.Go(func() { m.probe(ctx, s, started) })
		}
	}
	probes.Wait()
	if len(sightings) > 0 && ctx.Err() == nil {
		m.compare(sightings, started)
	}
	m.checkedAt = time.Now()
}

// plan lists the endpoints to compare, which is none while all looks well.
func (m *monitor) plan(now time.Time) []*sighting {
	c := m.client
	c.mu.Lock()
	defer c.mu.Unlock()
	if m.looksWell(c.best(now)) {
		m.skipped++
		return nil
	}
	m.skipped = 0
	var sightings []*sighting
	for _, e := range c.ranked(now) {
		told := e.health.failure == nil && e.health.headAt.After(m.checkedAt)
		sightings = append(sightings, &sighting{endpoint: e, head: e.health.head, asked: !told})
	}
	return sightings
}

func (m *monitor) looksWell(active *endpoint) bool {
	if active == nil || !active.health.answered {
		return false
	}
	if len(m.client.endpoints) == 1 {
		return true
	}
	head := active.health.head
	advanced := head > m.activeHead
	m.activeHead = head
	return active == m.client.endpoints[0] && advanced && head >= m.bestHead && m.skipped < compareEvery
}

func (m *monitor) probe(ctx context.Context, s *sighting, started time.Time) {
	var head hexutil.Uint64
	s.err = s.endpoint.ask(ctx, newRequest(into(&head), "eth_blockNumber"))
	s.head = uint64(head)
	var failure *outage
	if errors.As(s.err, &failure) && ctx.Err() == nil {
		m.client.markDown(s.endpoint, failure, started)
	}
}

// compare marks an endpoint as behind if it still lacks a block that another had
// at the last comparison, so the time that a block takes to spread does not count.
func (m *monitor) compare(sightings []*sighting, started time.Time) {
	c := m.client
	c.mu.Lock()
	defer c.mu.Unlock()
	var best uint64
	for _, s := range sightings {
		if s.err == nil {
			best = max(best, s.head)
		}
	}
	for _, s := range sightings {
		if s.err != nil {
			continue
		}
		h := &s.endpoint.health
		if s.asked {
			h.head = s.head
			c.markUpLocked(s.endpoint, started)
		}
		behind := s.head < min(best, m.bestHead) // a reorg can shorten the chain
		if behind && !h.behind {
			c.log.Warn("RPC endpoint is behind", "endpoint", s.endpoint.name, "head", s.head, "best", best)
		} else if !behind && h.behind {
			c.log.Info("RPC endpoint is no longer behind", "endpoint", s.endpoint.name, "head", s.head)
		}
		h.behind = behind
	}
	m.bestHead = best
}
