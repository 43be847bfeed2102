// Package webhook tells other systems what has happened, by the Standard
// Webhooks convention.
//
// A message is stored in the transaction of the change that it tells of, and
// kept until its receiver has answered 2xx. Each receiver has a queue and a
// goroutine of its own, so it gets its messages in order and delays nobody. A
// message may arrive twice, always with the same id. Only a full queue loses
// any: its oldest, and those are counted.
package webhook

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"fmt"
	"log/slog"
	"sync"
	"time"

	"github.com/sigrelay/sigrelay/internal/base/wake"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

// limits are fixed, except in tests.
type limits struct {
	backlog uint64
	// minBackoff doubles with each failure, up to maxBackoff.
	minBackoff, maxBackoff time.Duration
	// commitInterval lets many deliveries share one commit. A crash repeats those not yet recorded.
	commitInterval time.Duration
}

// Outbox holds the messages that have yet to be delivered.
type Outbox struct {
	store     store.Store
	log       *slog.Logger
	limits    limits
	workers   []*worker
	delivered wake.Signal
}

// New returns an outbox for these receivers. With none it stores nothing.
func New(db store.Store, receivers []Receiver, log *slog.Logger) *Outbox {
	o := &Outbox{
		store: db, log: log,
		limits: limits{backlog: 200_000, minBackoff: 250 * time.Millisecond, maxBackoff: time.Minute, commitInterval: time.Second},
	}
	for i, receiver := range receivers {
		o.workers = append(o.workers, &worker{
			Receiver: receiver, outbox: o, log: log.With("webhook", i+1, "url", receiver.target.String()),
		})
	}
	return o
}

// payload is the body of a message.
type payload struct {
	Type      Event     `json:"type"`
	Timestamp time.Time `json:"timestamp"`
	ChainID   uint64    `json:"chainId,omitempty"`
	Data      any       `json:"data"`
}

// Publish queues an event for every receiver that wants it. Data is sent as JSON.
func (o *Outbox) Publish(tx store.Tx, event Event, at time.Time, data any) {
	var m message
	for _, c := range o.workers {
		if !c.filter.wants(event) {
			continue
		}
		if m == nil {
			body, err := json.Marshal(payload{event, at, store.ChainID(tx), data})
			if err != nil {
				tx.Fail(fmt.Errorf("webhook: encode %s: %w", event, err))
				return
			}
			m = newMessage("msg_"+rand.Text(), body)
		}
		if overflowed := c.queue.push(tx, m, o.limits.backlog); overflowed {
			tx.OnCommit(c.warnOfOverflow)
		}
		tx.OnCommit(c.queued.Notify)
	}
}

// Observe is an [intent.Observer] that publishes each new state or code.
func (o *Outbox) Observe(tx store.Tx, change intent.Change) {
	if len(o.workers) == 0 || change.State == change.Before.State && change.Code == change.Before.Code {
		return
	}
	o.Publish(tx, entering(change.State), change.UpdatedAt, struct {
		intent.View
		PreviousState intent.State `json:"previousState,omitempty"`
	}{change.View().WithoutReviews(), change.Before.State})
}

// Run delivers until ctx ends. It outlasts outages of the receivers and the disk.
func (o *Outbox) Run(ctx context.Context) {
	o.warnOfOrphans(ctx)
	var workers sync.WaitGroup
	delivered := o.delivered.Next()
	for _, c := range o.workers {
		workers.Go(func() { c.run(ctx) })
	}
	for await(ctx, delivered) && sleep(ctx, o.limits.commitInterval) {
		delivered = o.delivered.Next()
		o.deleteDelivered(ctx)
	}
	workers.Wait()
	// A clean stop repeats no delivery that has been answered.
	stopping, cancel := context.WithTimeout(context.WithoutCancel(ctx), timeout)
	defer cancel()
	o.deleteDelivered(stopping)
}

// deleteDelivered deletes the messages that have been delivered.
func (o *Outbox) deleteDelivered(ctx context.Context) {
	if len(o.workers) == 0 {
		return
	}
	err := o.store.Update(ctx, func(tx store.Tx) error {
		for _, c := range o.workers {
			c.queue.dropBefore(tx, c.next.Load())
		}
		return nil
	})
	if err != nil && ctx.Err() == nil {
		o.log.Warn("could not record webhook deliveries; a restart may repeat them", "error", err)
	}
}

// Status describes one receiver. Delivered and Failures count from the start of the process.
type Status struct {
	Backlog, Dropped    uint64
	Delivered, Failures uint64
}

// Status describes the receivers, in their configured order.
func (o *Outbox) Status(tx store.Tx) []Status {
	statuses := make([]Status, len(o.workers))
	for i, c := range o.workers {
		s := c.queue.bounds(tx)
		statuses[i] = Status{
			Backlog: s.End - min(max(s.First, c.next.Load()), s.End), Dropped: s.Dropped,
			Delivered: c.deliveries.Load(), Failures: c.failures.Load(),
		}
	}
	return statuses
}

func await(ctx context.Context, signal <-chan struct{}) bool {
	select {
	case <-ctx.Done():
		return false
	case <-signal:
		return true
	}
}

func sleep(ctx context.Context, wait time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(wait):
		return true
	}
}
