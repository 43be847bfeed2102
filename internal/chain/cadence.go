package chain

import (
	"slices"
	"time"
)

const (
	// minCadence is the shortest block time that timestamps in whole seconds can show well.
	minCadence = 2 * time.Second
	// A block time is the median of the last maxGaps gaps, once there are minGaps.
	minGaps, maxGaps = 3, 8
	// maxSightings is how many blocks' times of arrival set the next one's.
	maxSightings = 4
)

// cadence learns when blocks arrive. The block time comes from timestamps, which are exact, and
// the phase from the host's clock, since a block takes a while to reach a node.
type cadence struct {
	gaps []time.Duration
	// sightings are when the polls were sent that found the last blocks.
	sightings []time.Time
}

// observe notes a new head, and the one before it.
func (c *cadence) observe(before, head Block, askedAt time.Time) {
	gap := time.Duration(head.Time-min(head.Time, before.Time)) * time.Second / time.Duration(head.Number-before.Number)
	c.gaps = append(c.gaps[max(0, len(c.gaps)+1-maxGaps):], gap)
	c.sightings = append(c.sightings[max(0, len(c.sightings)+1-maxSightings):], askedAt)
}

// blockTime returns zero unless blocks are regular: most come on time, to the second, and none
// comes early. A late one, as after a missed slot, does no harm.
func (c *cadence) blockTime() time.Duration {
	if len(c.gaps) < minGaps {
		return 0
	}
	sorted := slices.Sorted(slices.Values(c.gaps))
	median, upperQuartile := sorted[(len(sorted)-1)/2], sorted[len(sorted)*3/4-1]
	if median < minCadence || sorted[0] < median-time.Second || upperQuartile > median+time.Second {
		return 0
	}
	return median
}

// due returns when the next block arrives if it is as early in its slot as any recent one.
func (c *cadence) due() (at time.Time, regular bool) {
	blockTime := c.blockTime()
	if blockTime == 0 {
		return time.Time{}, false
	}
	last, earlier := c.sightings[len(c.sightings)-1], time.Duration(0)
	for _, seen := range c.sightings {
		ago := last.Sub(seen)
		earlier = max(earlier, ago-ago.Round(blockTime))
	}
	return last.Add(blockTime - earlier), true
}

// BlockDue returns when the next block is expected, on a chain with regular blocks at least two
// seconds apart. It goes by the heads seen so far, and asks the node nothing.
func (c *Client) BlockDue() (at time.Time, regular bool) {
	c.clock.mu.Lock()
	defer c.clock.mu.Unlock()
	return c.clock.cadence.due()
}
