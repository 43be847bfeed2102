package metrics

import (
	"context"
	"errors"
	"log/slog"
	"strconv"
	"time"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/observe/alert"
	"github.com/sigrelay/sigrelay/internal/observe/webhook"
	"github.com/sigrelay/sigrelay/internal/store"
)

const storeTimeout = 5 * time.Second

// errStore stands in for the store's own error, which a scrape would show to anybody.
var errStore = errors.New("the store cannot be read")

// collector reads the daemon's present state at each scrape.
type collector struct {
	db      store.Store
	log     *slog.Logger
	collect func(sink, store.Tx)
}

// Describe says nothing, which lets Collect name each metric in one place.
func (collector) Describe(chan<- *prometheus.Desc) {}

func (c collector) Collect(metrics chan<- prometheus.Metric) {
	ctx, cancel := context.WithTimeout(context.Background(), storeTimeout)
	defer cancel()
	err := c.db.View(ctx, func(tx store.Tx) error {
		c.collect(sink{metrics: metrics}, tx)
		return nil
	})
	if err != nil {
		c.log.Warn("could not collect metrics", "error", err)
		metrics <- prometheus.NewInvalidMetric(prometheus.NewInvalidDesc(errStore), errStore)
	}
}

// chainState reads one chain's parts.
type chainState struct{ flow.Parts }

func (c chainState) collect(out sink, tx store.Tx) {
	c.collectChain(out)
	c.collectIntents(out, tx)
	c.collectSenders(out, tx)
	collectAlerts(out, tx)
}

func (c chainState) collectChain(out sink) {
	s := c.Watcher.Status()
	out.gauge("head_block", "The node's newest block.", float64(s.Head.Number))
	out.gauge("cursor_block", "The newest block that has been dealt with.", float64(s.Cursor.Number))
	out.gauge("final_block", "The newest block that cannot be reorged.", float64(s.Final.Number))
	out.gauge("lag_blocks", "Blocks from the cursor to the head.", float64(s.Head.Number-min(s.Cursor.Number, s.Head.Number)))
	out.gauge("cursor_timestamp_seconds", "Time of the block at the cursor.", float64(s.Cursor.Time))
	out.flag("caught_up", "Whether the last poll reached the node's head.", s.CaughtUp && s.Problem == "")
	out.flag("halted", "Whether the daemon waits for a rewind.", s.Halted != "")
	out.counter("reorgs_total", "Reorgs that this database has seen.", s.Reorgs)
	for i, e := range c.Chain.Endpoints() {
		one := out.with("endpoint", strconv.Itoa(i+1))
		one.flag("endpoint_up", "Whether an endpoint answers.", e.State != chain.StateDown && e.State != chain.StateUntried)
		one.flag("endpoint_active", "Whether requests go to an endpoint first.", e.Active)
		one.gauge("endpoint_head_block", "The last head that an endpoint reported.", float64(e.Head))
	}
}

func (c chainState) collectIntents(out sink, tx store.Tx) {
	for _, state := range intent.States {
		one := out.with("state", string(state))
		one.gauge("intents", "Stored intents.", float64(intent.Count(tx, state)))
		if !state.Open() {
			continue
		}
		var age time.Duration
		for oldest := range intent.InState(tx, state) {
			age = max(0, c.Ledger.Now().Sub(oldest.CreatedAt))
			break
		}
		one.gauge("oldest_intent_age_seconds", "Time since the oldest intent in a state was created; 0 if there is none.", age.Seconds())
	}
}

func (c chainState) collectSenders(out sink, tx store.Tx) {
	status := c.Relayer.Status(tx)
	out.flag("paused", "Whether a person has paused the daemon.", status.Paused)
	out.amount("gas_spent_today", "Fees of this UTC day, in the chain's coin.", status.Spend.Spent)
	out.amount("gas_budget", "The day's budget for fees, in the chain's coin.", status.Spend.Budget)
	out.counter("reverts_total", "Transactions that passed simulation, and were mined and paid for in vain.", uint64(status.Reverts.Total))
	for _, sender := range status.Senders {
		one := out.with("address", sender.Address.Hex())
		one.amount("sender_balance", "A sender's balance, in the chain's coin.", sender.Balance)
		one.flag("sender_low_balance", "Whether a sender holds less than relayer.low_balance.", sender.LowBalance)
		one.gauge("sender_in_flight", "A sender's unmined transactions.", float64(sender.InFlight))
		one.flag("sender_blocked", "Whether a limit or a fault holds a sender up.", sender.Code != "")
	}
}

func collectAlerts(out sink, tx store.Tx) {
	counts := map[webhook.Event]float64{}
	for _, a := range alert.Standing(tx) {
		counts[a.Event]++
	}
	for _, event := range alert.Lasting {
		out.with("name", alert.Name(event)).gauge("alerts", "Alerts that are raised and not resolved.", counts[event])
	}
}

func collectWebhooks(out sink, receivers []webhook.Status) {
	for i, s := range receivers {
		one := out.with("webhook", strconv.Itoa(i+1))
		one.gauge("webhook_backlog", "Messages that wait for a receiver.", float64(s.Backlog))
		one.counter("webhook_delivered_total", "Messages that a receiver took.", s.Delivered)
		one.counter("webhook_failures_total", "Attempts that failed.", s.Failures)
		one.counter("webhook_dropped_total", "Messages that a full backlog lost.", s.Dropped)
	}
}
