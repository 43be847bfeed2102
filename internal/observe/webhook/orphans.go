package webhook

import (
	"context"
	"encoding/json"
	"iter"
	"slices"
	"time"

	"github.com/sigrelay/sigrelay/internal/store"
)

// orphans yields the queues of receivers that have left the config. They are
// kept for a while, because an edit may be a mistake.
func (o *Outbox) orphans(tx store.Tx) iter.Seq2[queue, bounds] {
	return func(yield func(queue, bounds) bool) {
		for key, s := range queueBounds.Scan(tx, store.Range{}) {
			configured := slices.ContainsFunc(o.workers, func(c *worker) bool { return c.queue == queue(key) })
			if !configured && !yield(queue(key), s) {
				return
			}
		}
	}
}

func (o *Outbox) warnOfOrphans(ctx context.Context) {
	count, err := store.Read(ctx, o.store, func(tx store.Tx) (count uint64) {
		for _, s := range o.orphans(tx) {
			count += s.End - s.First
		}
		return count
	})
	if err == nil && count > 0 {
		o.log.Warn("messages wait for a webhook that is no longer configured; restore its url within store.retention to deliver them", "messages", count)
	}
}

// Prune deletes up to limit messages from before cutoff whose receiver has left
// the config, and returns how many.
func (o *Outbox) Prune(tx store.Tx, cutoff time.Time, limit int) (pruned int) {
	for q := range o.orphans(tx) {
		for _, m := range q.read(tx, 0, limit) {
			var sent payload
			if _, body := m.parts(); pruned == limit || json.Unmarshal(body, &sent) == nil && !sent.Timestamp.Before(cutoff) {
				break
			}
			q.dropBefore(tx, m.number+1)
			pruned++
		}
	}
	return pruned
}
