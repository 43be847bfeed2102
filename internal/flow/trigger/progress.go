package trigger

import (
	"context"
	"time"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

const progresses store.Table[progress] = "trigger.progress" // by name

// progress is what a trigger has done.
type progress struct {
	// FirstBlock is the first whose events fire. It is 0 until the trigger has had a watch.
	FirstBlock uint64 `json:"firstBlock,omitempty"`
	// Source is the schedule that NextRun was set by.
	Source  string    `json:"source,omitempty"`
	NextRun time.Time `json:"nextRun,omitzero"`
	// Restored is set until a restored store has caught up. The events up to DoubtTo may then have fired before.
	Restored bool   `json:"restored,omitempty"`
	DoubtTo  uint64 `json:"doubtTo,omitempty"`

	Last     intent.ID `json:"last,omitzero"`
	LastRun  time.Time `json:"lastRun,omitzero"`
	Fired    uint64    `json:"fired"`
	Skipped  uint64    `json:"skipped"`
	LastSkip string    `json:"lastSkip,omitempty"`
}

func markRestored(tx store.Tx) {
	for key, p := range progresses.Scan(tx, store.Range{}) {
		p.Restored = true
		progresses.Put(tx, key, p)
	}
}

// prime gives each new trigger its first block. That is the node's, since the watcher may start far behind.
func (s *service) prime(ctx context.Context) error {
	for _, t := range s.triggers {
		p, err := store.Read(ctx, s.Store, t.progress)
		if err != nil {
			return err
		}
		if t.schedule != nil || p.FirstBlock != 0 {
			continue
		}
		head, err := s.Chain.Header(ctx, chain.Latest)
		if err != nil {
			return err
		}
		err = s.Store.Update(ctx, func(tx store.Tx) error {
			p.FirstBlock = head.Number + 1
			progresses.Put(tx, []byte(t.name), p)
			return nil
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func (t *trigger) progress(tx store.Tx) progress {
	p, _ := progresses.Get(tx, []byte(t.name))
	return p
}

// updated brings a record in line with the config, the clock and a restore.
func (t *trigger) updated(p progress, at watcher.Position, now time.Time) progress {
	if t.schedule != nil {
		// The run that a restored store has missed may have been made. A run that is too far off shows that the clock was set back,
		// but the one after the next is not too far: a small step back would repeat the run just made.
		if next := t.schedule.Next(now).UTC(); p.Source != t.source || p.Restored || p.NextRun.After(t.schedule.Next(next)) {
			p.Source, p.NextRun = t.source, next
		}
	}
	if p.Restored {
		p.Restored, p.DoubtTo = false, max(p.DoubtTo, at.Final.Number)
	}
	return p
}
