package alert

import (
	"context"
	"time"

	"github.com/sigrelay/sigrelay/internal/observe/webhook"
	"github.com/sigrelay/sigrelay/internal/store"
)

const (
	lookEvery = time.Second
	// quietFor is how long a condition must be gone to count as ended, so that
	// one which comes and goes is one alert.
	quietFor = 30 * time.Second
)

// standing holds the lasting alerts that have been raised and not resolved.
const standing = store.Table[Alert]("alert.standing")

// Standing returns the lasting alerts that have been raised and not resolved.
func Standing(tx store.Tx) (alerts []Alert) {
	for _, a := range standing.Scan(tx, store.Range{}) {
		alerts = append(alerts, a)
	}
	return alerts
}

// Run watches for lasting conditions until ctx ends.
func (m *Monitor) Run(ctx context.Context) {
	ticker := time.NewTicker(min(lookEvery, m.opts.StalledAfter))
	defer ticker.Stop()
	for failing := false; ; {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
		err := m.look(ctx)
		if err != nil && ctx.Err() == nil && !failing {
			m.opts.Log.Error("alerts cannot be raised", "error", err)
		}
		failing = err != nil
	}
}

func (m *Monitor) look(ctx context.Context) error {
	now, s := m.opts.Now(), sight{chain: m.opts.Watcher.Status(), finalityAfter: m.opts.FinalityAfter}
	s.cursorMoved, m.cursor = s.chain.Cursor.Number != m.cursor, s.chain.Cursor.Number
	raised := map[string]Alert{}
	err := m.opts.Store.View(ctx, func(tx store.Tx) error {
		s.Status, s.oldest = m.opts.Relayer.Status(tx), oldestMoving(tx, now)
		for _, a := range Standing(tx) {
			raised[a.key()] = a
		}
		return nil
	})
	if err != nil {
		return err
	}
	begun := m.begun(s, raised, now)
	ended := m.ended(s, raised, now)
	if len(begun)+len(ended) == 0 {
		return nil
	}
	return m.opts.Store.Update(ctx, func(tx store.Tx) error {
		for _, a := range ended {
			standing.Delete(tx, []byte(a.key()))
			m.resolve(tx, a)
		}
		for _, a := range begun {
			standing.Put(tx, []byte(a.key()), a)
			m.raise(tx, a)
		}
		return nil
	})
}

// begun notes the conditions that hold, and returns those that are due an alert.
func (m *Monitor) begun(s sight, raised map[string]Alert, now time.Time) (due []Alert) {
	present := map[string]time.Time{}
	for _, a := range s.conditions() {
		if _, twice := present[a.key()]; twice {
			continue
		}
		lasted := carryOver(present, m.present, a.key(), now)
		if _, known := raised[a.key()]; !known && (a.Event != webhook.AlertStalled || lasted >= m.opts.StalledAfter) {
			due = append(due, a)
		}
	}
	m.present = present
	return due
}

// ended returns the raised alerts whose condition has been gone for long enough.
func (m *Monitor) ended(s sight, raised map[string]Alert, now time.Time) (over []Alert) {
	absent := map[string]time.Time{}
	for key, a := range raised {
		if _, holds := m.present[key]; holds || s.mayHold(a) {
			continue
		}
		if carryOver(absent, m.absent, key, now) >= min(quietFor, m.opts.StalledAfter) {
			over = append(over, a)
		}
	}
	m.absent = absent
	return over
}

// carryOver gives key its time from the last look, or else now, and returns how long ago that is.
func carryOver(next, last map[string]time.Time, key string, now time.Time) time.Duration {
	since, known := last[key]
	if !known {
		since = now
	}
	next[key] = since
	return now.Sub(since)
}
