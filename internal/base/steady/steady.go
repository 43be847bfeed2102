// Package steady gives the time for work that waits. A host's clock can be set back by hours, and
// a wait that went by it would be that much longer.
//
// Go's monotonic reading does the same job, but a time loses that when it is stored, rounded or
// compared with a block's.
package steady

import (
	"sync"
	"time"
)

// jitter is how far the two clocks may disagree between readings without that being a step.
const jitter = time.Second

// Clock is the wall clock without its steps back. It follows steps forward, which is how a
// machine's sleep looks. The zero Clock is ready, and safe for concurrent use.
//
// It knows only of steps since its first reading, so a time that an earlier run stored can still
// be in its future.
type Clock struct {
	mu sync.Mutex
	// wall is the last reading, and readAt is when that was made by the monotonic clock.
	wall, readAt time.Time
	stepsBack    time.Duration
}

// Now reads a wall clock, and adds all that it has been set back.
func (c *Clock) Now(wallClock func() time.Time) time.Time {
	c.mu.Lock()
	defer c.mu.Unlock()
	wall, readAt := wallClock().Round(0), time.Now()
	if lost := readAt.Sub(c.readAt) - wall.Sub(c.wall); !c.readAt.IsZero() && lost > jitter {
		c.stepsBack += lost
	}
	c.wall, c.readAt = wall, readAt
	return wall.Add(c.stepsBack)
}
