package webhook

import (
	"context"
	"log/slog"
	"net/http"
	"sync/atomic"
	"time"

	"github.com/hashicorp/go-retryablehttp"

	"github.com/sigrelay/sigrelay/internal/base/outbound"
	"github.com/sigrelay/sigrelay/internal/base/wake"
	"github.com/sigrelay/sigrelay/internal/store"
)

// readAhead is how many messages are read at once, and longestBurst how many a chat gets as one.
const readAhead, longestBurst = 256, 5000

// worker delivers one receiver's messages, one at a time.
type worker struct {
	Receiver
	outbox *Outbox
	log    *slog.Logger
	queued wake.Signal

	// next is the number after that of the last message that this process has delivered.
	next                 atomic.Uint64
	deliveries, failures atomic.Uint64
	overflowing          atomic.Bool
	// consecutiveFailures counts the failures since the last delivery. Only run touches it.
	consecutiveFailures int
}

func (c *worker) run(ctx context.Context) {
	defer c.target.Close()
	for _, flaw := range c.flaws {
		c.log.Warn(flaw.Message + "; " + flaw.Fix)
	}
	for ctx.Err() == nil {
		queued := c.queued.Next()
		count, lastReply, err := c.deliverBatch(ctx)
		switch {
		case ctx.Err() != nil:
		case err != nil:
			sleep(ctx, c.backOff(lastReply, err))
		case count == 0:
			c.overflowing.Store(false)
			await(ctx, queued)
		}
	}
}

// deliverBatch stops at the first failure, and returns the reply that it got.
func (c *worker) deliverBatch(ctx context.Context) (int, outbound.Reply, error) {
	most := readAhead
	if c.format != "" {
		most = longestBurst
	}
	batch, err := store.Read(ctx, c.outbox.store, func(tx store.Tx) []numberedMessage { return c.queue.read(tx, c.next.Load(), most) })
	if err != nil || len(batch) == 0 {
		return 0, outbound.Reply{}, err
	}
	if c.format != "" {
		reply, err := c.chat(ctx, batch)
		return len(batch), reply, err
	}
	for i, m := range batch {
		if reply, err := c.post(ctx, m.message); err != nil {
			return i, reply, err
		}
		c.noteDelivered(m)
	}
	return len(batch), outbound.Reply{}, nil
}

// chat sends all that waits as one message, and then keeps to the service's rate. What comes meanwhile makes the next.
func (c *worker) chat(ctx context.Context, batch []numberedMessage) (reply outbound.Reply, err error) {
	if text := c.tell(batch); text != "" {
		reply, err = c.say(ctx, text)
		defer sleep(ctx, services[c.format].interval)
	}
	if err == nil {
		c.noteDelivered(batch...)
	}
	return reply, err
}

func (c *worker) noteDelivered(some ...numberedMessage) {
	if c.consecutiveFailures > 0 {
		c.log.Info("the webhook works again", "failures", c.consecutiveFailures)
	}
	c.consecutiveFailures = 0
	c.deliveries.Add(uint64(len(some)))
	c.next.Store(some[len(some)-1].number + 1)
	c.outbox.delivered.Notify()
}

// backOff notes a failure and returns the wait. An outage is logged once.
func (c *worker) backOff(reply outbound.Reply, cause error) time.Duration {
	if c.consecutiveFailures == 0 {
		c.log.Warn("the webhook fails; its messages are kept and tried again", "error", cause)
	}
	c.consecutiveFailures++
	c.failures.Add(1)
	limits := c.outbox.limits
	busy := reply.Status == http.StatusTooManyRequests || reply.Status == http.StatusServiceUnavailable
	wait, asked := outbound.RetryAfter(reply.Header)
	if inBody := waitInBody(reply.Body); c.format != "" && inBody > wait {
		wait, asked = inBody, true
	}
	if busy && asked {
		return max(wait, limits.minBackoff)
	}
	return retryablehttp.DefaultBackoff(limits.minBackoff, limits.maxBackoff, c.consecutiveFailures-1, nil)
}

func (c *worker) warnOfOverflow() {
	if !c.overflowing.Swap(true) {
		c.log.Error("the webhook's backlog is full; its oldest messages are being dropped", "backlog", c.outbox.limits.backlog)
	}
}
