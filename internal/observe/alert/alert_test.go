package alert

import (
	"bytes"
	"context"
	"log/slog"
	"regexp"
	"slices"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/escrow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/observe/webhook"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/storetest"
	"github.com/sigrelay/sigrelay/relayer"
	"github.com/sigrelay/sigrelay/watcher"
)

type fixedChain struct{ status watcher.Status }

func (c *fixedChain) Status() watcher.Status { return c.status }

type fixedSenders struct{ status relayer.Status }

func (s *fixedSenders) Status(store.Tx) relayer.Status { return s.status }

// world is a monitor with a clock and statuses that the test sets.
type world struct {
	store.Store
	t       *testing.T
	now     time.Time
	chain   *watcher.Status
	senders []relayer.SenderStatus
	spend   *relayer.Spend
	ledger  *intent.Ledger
	monitor *Monitor
	log     bytes.Buffer
	updates int
}

func newWorld(t *testing.T) *world {
	t.Parallel()
	chain := &fixedChain{watcher.Status{CaughtUp: true}}
	senders := &fixedSenders{relayer.Status{Spend: relayer.Spend{Day: "2030-01-01"}, Senders: []relayer.SenderStatus{
		{Address: common.Address{1}, Balance: "1"}, {Address: common.Address{2}, Balance: "1"},
	}}}
	w := &world{Store: storetest.Open(t), t: t, now: time.Now(), chain: &chain.status, senders: senders.status.Senders, spend: &senders.status.Spend}
	now, log := func() time.Time { return w.now }, slog.New(slog.NewTextHandler(&w.log, nil))
	w.monitor = New(Options{
		Flows: []*flow.Description{escrow.Description},
		Store: w, Relayer: senders, Watcher: chain, Outbox: webhook.New(w, nil, log), Log: log, Now: now, StalledAfter: 5 * time.Minute,
	})
	w.ledger = intent.NewLedger(now)
	w.ledger.Observe(w.monitor.Observe)
	return w
}

func (w *world) Update(ctx context.Context, fn func(store.Tx) error) error {
	w.updates++
	return w.Store.Update(ctx, fn)
}

func (w *world) write(fn func(store.Tx)) {
	w.t.Helper()
	if err := w.Store.Update(w.t.Context(), func(tx store.Tx) error { fn(tx); return nil }); err != nil {
		w.t.Fatal(err)
	}
}

func (w *world) create(kind intent.Kind, status intent.Status) (in *intent.Intent) {
	w.write(func(tx store.Tx) { in = w.ledger.Create(tx, intent.Draft{Kind: kind}, intent.Origin{}, status) })
	return in
}

func (w *world) move(in *intent.Intent, status intent.Status) {
	w.write(func(tx store.Tx) { w.ledger.Move(tx, in, status) })
}

func (w *world) restart() { w.monitor = New(w.monitor.opts) }

var logged = regexp.MustCompile(`msg="?alert ?(resolved)?"? name=(\w+)`)

// pass lets time go by, and wants just these alerts since the last call.
func (w *world) pass(span time.Duration, want ...string) {
	w.t.Helper()
	w.updates = 0
	for end := w.now.Add(span); w.now.Before(end); w.now = w.now.Add(10 * time.Second) {
		if err := w.monitor.poll(w.t.Context()); err != nil {
			w.t.Fatal(err)
		}
	}
	var got []string
	for _, match := range logged.FindAllStringSubmatch(w.log.String(), -1) {
		got = append(got, map[string]string{"": "+", "resolved": "-"}[match[1]]+match[2])
	}
	if !slices.Equal(got, want) || w.updates > len(want) {
		w.t.Fatalf("got %q in %d writes, want %q\n%s", got, w.updates, want, &w.log)
	}
	w.log.Reset()
}

func TestLowBalanceIsOneAlertAcrossFlapsAndRestarts(t *testing.T) {
	w := newWorld(t)
	w.pass(time.Hour)
	sender := &w.senders[0]
	sender.LowBalance = true
	w.pass(time.Second, "+low_balance")
	for range 5 {
		sender.LowBalance = !sender.LowBalance
		w.pass(20 * time.Second)
	}
	w.restart()
	sender.Balance, sender.LowBalance = "", false
	w.pass(time.Hour)
	sender.Balance = "1"
	w.pass(time.Minute, "-low_balance")
	sender.LowBalance = true
	w.pass(time.Hour, "+low_balance")
}

func TestTheBudgetIsOneAlertADayAndNoStall(t *testing.T) {
	w := newWorld(t)
	in := w.create("attestation", intent.Queued.Status())
	w.senders[0].Code, w.senders[1].Code = "BUDGET_REACHED", "BUDGET_REACHED"
	w.pass(time.Hour, "+budget_reached")
	w.move(in, intent.Cancelled.Status())
	w.senders[0].Code, w.senders[1].Code = "", ""
	w.pass(time.Hour)
	w.spend.Day = "2030-01-02"
	w.pass(time.Minute, "-budget_reached")
}

func TestALostNodeIsOneStall(t *testing.T) {
	w := newWorld(t)
	in := w.create("attestation", intent.Queued.Status())
	w.chain.Problem, w.senders[0].Code = "no endpoint answers", "NODE_UNAVAILABLE"
	w.pass(4 * time.Minute)
	w.pass(time.Hour, "+stalled")
	w.restart()
	w.pass(time.Hour)
	w.chain.Problem, w.senders[0].Code = "", ""
	w.move(in, intent.Final.Status())
	w.pass(time.Minute, "-stalled")

	w.chain.Halted = "a reorg below finality"
	w.pass(time.Hour, "+halted")
}

func TestSlowProgressIsNoStall(t *testing.T) {
	w := newWorld(t)
	w.chain.CaughtUp = false
	for range 5 {
		w.chain.Cursor.Number++
		w.pass(4 * time.Minute)
	}
	w.chain.CaughtUp = true

	limited := w.create("profile", intent.Queued.Status())
	w.write(func(tx store.Tx) { w.ledger.Postpone(tx, limited, limited.Status, w.now.Add(24*time.Hour)) })
	var backlog []*intent.Intent
	for range 5 {
		backlog = append(backlog, w.create("attestation", intent.Queued.Status()))
	}
	for _, in := range backlog[:4] {
		w.pass(4 * time.Minute)
		w.move(in, intent.Mined.Status())
	}

	for _, state := range []intent.State{intent.Sent, intent.Queued, intent.Sent, intent.Queued} {
		w.move(backlog[4], state.Status())
		w.pass(time.Minute)
	}
	w.pass(time.Hour, "+stalled")
}

func TestABlockedSenderIsOneStall(t *testing.T) {
	w := newWorld(t)
	w.create("attestation", intent.Queued.Status())
	w.senders[0].Code = "FEE_CEILING"
	w.pass(time.Hour, "+stalled")
}

func TestEachCauseOfAHoldIsOneAlert(t *testing.T) {
	w := newWorld(t)
	in := w.create(escrow.KindPayment, intent.Held.Because("RISK_REVIEW", "risk 40"))
	in.Reviews = append(in.Reviews, intent.Review{Action: intent.Approve})
	w.move(in, intent.Held.Because("RISK_REVIEW", "risk 50"))
	w.pass(time.Hour, "+held")
	w.move(in, intent.Held.Because("RISK_BLOCKED", "risk 90"))
	w.create(escrow.KindDispute, intent.Held.Because("NO_PAYMENTS_KEY", "no key"))
	w.pass(time.Hour, "+held", "+deadline")
}

func TestFinalityStallIsOneAlertUntilItEnds(t *testing.T) {
	w := newWorld(t)
	w.monitor.opts.FinalityAfter = 40 * time.Minute
	w.chain.Final.Time, w.chain.Cursor.Time = 1000, 1000+40*60
	w.pass(time.Hour)
	w.chain.Cursor.Time++
	w.pass(time.Hour, "+finality_stalled")
	w.restart()
	w.chain.CaughtUp = false
	w.pass(2 * time.Minute)
	w.chain.CaughtUp, w.chain.Final.Time = true, 2000
	w.pass(time.Minute, "-finality_stalled")
}
