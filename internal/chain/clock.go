package chain

import (
	"sync"
	"time"

	"github.com/sigrelay/sigrelay/internal/base/steady"
)

const (
	// A head older than staleHead belongs to an idle chain, or to one whose clock is
	// behind ours. Waiting for watchFor shows whether blocks come.
	staleHead = 15 * time.Second
	watchFor  = 15 * time.Second
)

// clock is the chain's time, as an offset from the host's. Each new head bounds
// the offset: it was made after the previous poll, and before this one.
type clock struct {
	wall   func() time.Time
	steady steady.Clock

	mu              sync.Mutex
	offset          time.Duration
	head            Block
	began, polledAt time.Time
	sawBlocks       bool
	cadence         cadence
}

// host returns the time that the offset is added to.
func (c *clock) host() time.Time { return c.steady.Now(c.wall) }

func (c *clock) observe(head Block, askedAt time.Time) {
	c.mu.Lock()
	defer c.mu.Unlock()
	ahead := time.Unix(int64(head.Time), 0).Sub(c.host())
	switch {
	case c.began.IsZero():
		c.began = askedAt
	case head.Number > c.head.Number:
		c.offset, c.sawBlocks = min(c.offset, ahead+time.Second+time.Since(c.polledAt)), true
		c.cadence.observe(c.head, head, askedAt)
	}
	c.offset, c.head, c.polledAt = max(c.offset, ahead), head, askedAt
}

// observeNoBlock notes that the head was still the same.
func (c *clock) observeNoBlock(askedAt time.Time) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.polledAt = askedAt
}

// offsetUnknown reports whether it is too early to tell an idle chain from one whose clock is behind.
func (c *clock) offsetUnknown() bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	return !c.sawBlocks && time.Since(c.began) < watchFor && c.host().Sub(time.Unix(int64(c.head.Time), 0)) > staleHead
}

// Now returns the time that a block made now would have, going by the heads seen
// so far. It asks the node nothing.
func (c *Client) Now() uint64 {
	c.clock.mu.Lock()
	defer c.clock.mu.Unlock()
	return uint64(max(c.clock.host().Add(c.clock.offset).Unix(), 0))
}
