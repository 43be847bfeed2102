package alert

import (
	"context"
	"time"

	"github.com/sigrelay/sigrelay/internal/observe/webhook"
	"github.com/sigrelay/sigrelay/internal/store"
)

const (
	pollInterval = time.Second
	// resolveAfter is how long a condition must be gone to count as ended, so that
	// one which comes and goes is one alert.
	resolveAfter = 30 * time.Second
)

// activeAlerts holds the lasting alerts that have been raised and not resolved.
const activeAlerts = store.Table[Alert]("alert.standing")

// Standing returns the lasting alerts that have been raised and not resolved.
func Standing(tx store.Tx) (alerts []Alert) {
	for _, a := range activeAlerts.Scan(tx, store.Range{}) {
		a.ChainID = store.ChainID(tx)
		alerts = append(alerts, a)
	}
	return alerts
}

// Run watches for lasting conditions until ctx ends.
func (m *Monitor) Run(ctx context.Context) {
	ticker := time.NewTicker(min(pollInterval, m.opts.StalledAfter))
	defer ticker.Stop()
	for failing := false; ; {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
		err := m.poll(ctx)
		if err != nil && ctx.Err() == nil && !failing {
			m.opts.Log.Error("alerts cannot be raised", "error", err)
		}
		failing = err != nil
	}
}

func (m *Monitor) poll(ctx context.Context) error {
	now, s := m.opts.Now(), snapshot{chain: m.opts.Watcher.Status(), finalityAfter: m.opts.FinalityAfter}
	s.cursorMoved, m.cursor = s.chain.Cursor.Number != m.cursor, s.chain.Cursor.Number
	raised := map[string]Alert{}
	err := m.opts.Store.View(ctx, func(tx store.Tx) error {
		s.Status, s.oldest = m.opts.Relayer.Status(tx), oldestPending(tx, now)
		if m.opts.Conditions != nil {
			s.ofFlows = m.opts.Conditions(tx)
		}
		for _, a := range Standing(tx) {
			raised[a.key()] = a
		}
		return nil
	})
	if err != nil {
		return err
	}
	// Waits add up the time between polls, so a clock that is set back costs them one poll.
	elapsed := max(now.Sub(m.lastPoll), 0)
	m.lastPoll = now
	firing := m.toRaise(s, raised, elapsed)
	resolved := m.toResolve(s, raised, elapsed)
	if len(firing)+len(resolved) == 0 {
		return nil
	}
	return m.opts.Store.Update(ctx, func(tx store.Tx) error {
		for _, a := range resolved {
			activeAlerts.Delete(tx, []byte(a.key()))
			m.resolve(tx, a)
		}
		for _, a := range firing {
			activeAlerts.Put(tx, []byte(a.key()), m.raise(tx, a, a.key()))
		}
		return nil
	})
}

// toRaise notes the conditions that hold, and returns those that are due an alert.
func (m *Monitor) toRaise(s snapshot, raised map[string]Alert, elapsed time.Duration) (due []Alert) {
	present := map[string]time.Duration{}
	for _, a := range s.conditions() {
		if _, twice := present[a.key()]; twice {
			continue
		}
		lasted := carryOver(m.present, a.key(), elapsed)
		present[a.key()] = lasted
		if _, known := raised[a.key()]; !known && (a.Event != webhook.AlertStalled || lasted >= m.opts.StalledAfter) {
			due = append(due, a)
		}
	}
	m.present = present
	return due
}

// toResolve returns the raised alerts whose condition has been gone for long enough.
func (m *Monitor) toResolve(s snapshot, raised map[string]Alert, elapsed time.Duration) (over []Alert) {
	absent := map[string]time.Duration{}
	for key, a := range raised {
		if _, holds := m.present[key]; holds || s.mayStillHold(a) {
			continue
		}
		absent[key] = carryOver(m.absent, key, elapsed)
		if a.Event == webhook.AlertPaused || absent[key] >= min(resolveAfter, m.opts.StalledAfter) {
			over = append(over, a)
		}
	}
	m.absent = absent
	return over
}

// carryOver returns for how long key has lasted, which is 0 if the last poll did not have it.
func carryOver(last map[string]time.Duration, key string, elapsed time.Duration) time.Duration {
	if lasted, known := last[key]; known {
		return lasted + elapsed
	}
	return 0
}
