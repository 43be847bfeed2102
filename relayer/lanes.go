package relayer

import (
	"context"
	"iter"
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
	mu    sync.Mutex
	taken map[intent.Lane]bool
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
	runs, err := store.Read(ctx, s, func(tx store.Tx) []laneRun { return slices.Collect(c.ready(tx, want)) })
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
	want.total, want.perLane = 1, 1
	return store.Read(ctx, s, func(tx store.Tx) bool { return len(slices.Collect(c.ready(tx, want))) > 0 })
}

func (c *laneClaims) ready(tx store.Tx, want laneQuery) iter.Seq[laneRun] {
	return func(yield func(laneRun) bool) {
		seen, room := map[intent.Lane]bool{}, want.total
		for _, from := range want.from {
			for lane := range intent.Due(tx, from, want.urgent, want.now) {
				if seen[lane] || c.taken[lane] {
					continue
				}
				seen[lane] = true
				front := frontOf(tx, lane, want.now, min(room, want.perLane))
				if len(front) == 0 {
					continue
				}
				if room -= len(front); !yield(front) || room == 0 {
					return
				}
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
