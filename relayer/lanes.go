package relayer

import (
	"context"
	"iter"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

// laneRun is consecutive intents of one lane.
type laneRun = []*intent.Intent

// laneClaims keeps two senders from preparing one lane. Once a transaction is
// stored, its intents' sent state does that instead.
type laneClaims struct {
	ledger  *intent.Ledger
	stalled stalledPace

	mu    sync.Mutex
	taken map[intent.Lane]bool
	// empty holds the queries that last found nothing.
	empty map[queryKey]emptyAnswer
}

// emptyAnswer spares an idle sender from passing over every blocked lane at each tick. It holds
// until a lane changes or an intent falls due.
type emptyAnswer struct {
	changed   <-chan struct{}
	at, until time.Time
}

// longestEmptyAnswer covers a write that reached the disk, but was reported as failed.
const longestEmptyAnswer = time.Minute

func (a emptyAnswer) holds(now time.Time) bool {
	select {
	case <-a.changed:
		return false
	default:
		return !now.Before(a.at) && now.Before(a.until)
	}
}

// queryKey is the part of a query that decides whether it finds anything.
type queryKey struct {
	from            string
	urgent, stalled bool
}

func (c *laneClaims) keyOf(want laneQuery) queryKey {
	key := queryKey{urgent: want.urgent, stalled: !want.urgent && c.stalled.allows(want.now)}
	for _, from := range want.from {
		key.from += string(from[:])
	}
	return key
}

// laneQuery says which intents a sender is looking for, and how many in total and per lane.
type laneQuery struct {
	// from lists the values of Intent.From that it can serve; the zero address is "any
	// sender".
	from           []common.Address
	urgent         bool
	now            time.Time
	total, perLane int
}

// claim reserves the lanes that are due and returns their oldest intents. The caller must
// release them.
func (c *laneClaims) claim(ctx context.Context, s store.Store, want laneQuery) ([]laneRun, error) {
	// The store is read under the lock, so the read shows all that a lane's last holder
	// stored.
	c.mu.Lock()
	defer c.mu.Unlock()
	runs, err := store.Read(ctx, s, func(tx store.Tx) []laneRun { return slices.Collect(c.ready(tx, want, c.keyOf(want).stalled)) })
	if err != nil {
		return nil, err
	}
	if c.taken == nil {
		c.taken = map[intent.Lane]bool{}
	}
	for _, run := range runs {
		c.taken[run[0].Lane] = true
	}
	return runs, nil
}

func (c *laneClaims) release(runs []laneRun) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, run := range runs {
		delete(c.taken, run[0].Lane)
	}
}

// anyReady reports whether claim would find something.
func (c *laneClaims) anyReady(ctx context.Context, s store.Store, want laneQuery) (bool, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	key := c.keyOf(want)
	if c.empty[key].holds(want.now) {
		return false, nil
	}
	want.total, want.perLane = 1, 1
	answer := emptyAnswer{changed: c.ledger.LanesChanged(), at: want.now}
	found, err := store.Read(ctx, s, func(tx store.Tx) bool {
		for range c.ready(tx, want, key.stalled) {
			return true
		}
		answer.until = intent.NextDue(tx, want.now, want.now.Add(longestEmptyAnswer))
		return false
	})
	if err == nil && !found && len(c.taken) == 0 { // A claimed lane may be released unchanged.
		if c.empty == nil {
			c.empty = map[queryKey]emptyAnswer{}
		}
		c.empty[key] = answer
	}
	return found, err
}

// ready yields the front of each lane that is due, and then if asked those of some stalled intents.
func (c *laneClaims) ready(tx store.Tx, want laneQuery, stalled bool) iter.Seq[laneRun] {
	return func(yield func(laneRun) bool) {
		// seen tells of each lane that was looked at whether it was yielded.
		seen, room := map[intent.Lane]bool{}, want.total
		// take yields lanes until there is no room, and reports whether the caller wants more.
		take := func(due iter.Seq[intent.Lane], evenStalled bool) (wanted bool) {
			for lane := range due {
				if _, ok := seen[lane]; ok || c.taken[lane] {
					continue
				}
				front := frontOf(tx, lane, want.now, min(room, want.perLane))
				if seen[lane] = len(front) > 0 && (evenStalled || !front[0].Stalled); !seen[lane] {
					continue
				}
				if !yield(front) {
					return false
				}
				if room -= len(front); room == 0 {
					break
				}
			}
			return true
		}
		for _, from := range want.from {
			if !take(intent.Due(tx, from, want.urgent, want.now), want.urgent) || room == 0 {
				return
			}
		}
		maps.DeleteFunc(seen, func(_ intent.Lane, yielded bool) bool { return !yielded })
		// Each queue gets a share, or a long one would take every turn.
		share := min(room, stalledPerClaim) / max(1, len(want.from))
		for _, from := range want.from {
			if room = max(1, share); !stalled || !take(intent.DueStalled(tx, from, want.now), true) {
				return
			}
		}
	}
}

// frontOf returns up to limit of a lane's oldest intents, or none while the
// lane is in a live transaction or its first intent is backing off.
func frontOf(tx store.Tx, lane intent.Lane, now time.Time, limit int) laneRun {
	if intent.AnySent(tx, lane) {
		return nil
	}
	var front laneRun
	for in := range intent.InLane(tx, lane) {
		if len(front) == 0 && (in.RetryAt.After(now) || awaitsFinality(tx, in)) {
			return nil
		}
		if front = append(front, in); len(front) == limit {
			break
		}
	}
	return front
}

func leadsLane(tx store.Tx, in *intent.Intent) bool {
	for first := range intent.InLane(tx, in.Lane) {
		return first.ID == in.ID
	}
	return false
}

// byLane groups intents into runs, keeping their order.
func byLane(intents []*intent.Intent) []laneRun {
	var runs []laneRun
	position := map[intent.Lane]int{}
	for _, in := range intents {
		i, ok := position[in.Lane]
		if !ok {
			i, position[in.Lane] = len(runs), len(runs)
			runs = append(runs, nil)
		}
		runs[i] = append(runs[i], in)
	}
	return runs
}
