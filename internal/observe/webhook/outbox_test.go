package webhook_test

import (
	"context"
	"errors"
	"log/slog"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/observe/webhook"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/storetest"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
	"github.com/sigrelay/sigrelay/internal/test/webhooktest"
)

// bench is a store that counts its writers, and is checked when the test ends.
type bench struct {
	store.Store
	t       testing.TB
	updates atomic.Int64
}

func newBench(t testing.TB) *bench {
	b := &bench{Store: storetest.Open(t), t: t}
	t.Cleanup(func() {
		if faults, err := store.Read(context.Background(), b, webhook.Check); err != nil || len(faults) > 0 {
			t.Error(faults, err)
		}
	})
	return b
}

func (b *bench) Update(ctx context.Context, fn func(store.Tx) error) error {
	b.updates.Add(1)
	return b.Store.Update(ctx, fn)
}

func (b *bench) write(fn func(store.Tx)) {
	b.t.Helper()
	if err := b.Update(b.t.Context(), func(tx store.Tx) error { fn(tx); return nil }); err != nil {
		b.t.Fatal(err)
	}
}

func (b *bench) outbox(servers ...*webhooktest.Receiver) *webhook.Outbox {
	b.t.Helper()
	var receivers []webhook.Receiver
	for _, server := range servers {
		receiver, err := webhook.OpenReceiver(server.URL, server.Secret, nil, "")
		if err != nil {
			b.t.Fatal(err)
		}
		receivers = append(receivers, receiver)
	}
	o := webhook.New(b, receivers, slog.New(slog.DiscardHandler))
	o.Hurry()
	return o
}

func (b *bench) run(o *webhook.Outbox) (stop func()) {
	ctx, cancel := context.WithCancel(b.t.Context())
	var running sync.WaitGroup
	running.Go(func() { o.Run(ctx) })
	stop = func() { cancel(); running.Wait() }
	b.t.Cleanup(stop)
	return stop
}

// publish sends the numbers from first to last.
func (b *bench) publish(o *webhook.Outbox, first, last int) {
	b.write(func(tx store.Tx) {
		for n := first; n <= last; n++ {
			o.Publish(tx, webhook.AlertHeld, time.Now(), n)
		}
	})
}

func (b *bench) status(o *webhook.Outbox, receiver int) webhook.Status {
	statuses, _ := store.Read(b.t.Context(), b, o.Status)
	return statuses[receiver]
}

func (b *bench) stored() bool {
	found, _ := store.Read(b.t.Context(), b, func(tx store.Tx) bool { return store.Set(webhook.Messages).Any(tx, store.Range{}) })
	return found
}

func requireNumbers(t *testing.T, got []webhooktest.Message, first, last int) {
	t.Helper()
	if len(got) != last-first+1 {
		t.Fatalf("got %d messages, want those from %d to %d", len(got), first, last)
	}
	for i, m := range got {
		if string(m.Data) != strconv.Itoa(first+i) {
			t.Fatalf("got %s, want %d", m.Data, first+i)
		}
	}
}

func TestFailingReceiversDelayNoOtherAndMissNothing(t *testing.T) {
	t.Parallel()
	const count = webhook.ReadAhead + 20
	b, hung, failing, good := newBench(t), webhooktest.Start(t), webhooktest.Start(t), webhooktest.Start(t)
	hung.Answer(webhooktest.Hang)
	failing.Answer(http.StatusBadRequest)
	o := b.outbox(hung, failing, good)
	b.run(o)
	b.publish(o, 1, count)

	requireNumbers(t, good.Await(count), 1, count)
	for _, attempt := range failing.AwaitAttempts(3) {
		if attempt.ID != good.Taken()[0].ID {
			t.Fatalf("while the first message fails, %+v was tried", attempt)
		}
	}
	if s := b.status(o, 1); s.Backlog != count || s.Failures < 2 || s.Delivered != 0 {
		t.Errorf("got %+v", s)
	}
	failing.Answer(http.StatusOK)
	requireNumbers(t, failing.Await(count), 1, count)
}

func TestRestartsAndChangesOfTheList(t *testing.T) {
	t.Parallel()
	b, steady, away, added := newBench(t), webhooktest.Start(t), webhooktest.Start(t), webhooktest.Start(t)
	away.Answer(http.StatusInternalServerError)
	o := b.outbox(steady, away)
	o.RecordOnlyAtTheEnd()
	stop := b.run(o)
	b.publish(o, 1, 2)
	testchain.Eventually(t, "two deliveries", func() bool { return b.status(o, 0).Backlog == 0 })
	firstTry := away.AwaitAttempts(1)[0]
	stop()

	o = b.outbox(added, steady)
	b.publish(o, 3, 3)
	b.write(func(tx store.Tx) { o.Prune(tx, time.Now().Add(-time.Hour), 10) })

	away.Answer(http.StatusOK)
	o = b.outbox(away, added, steady)
	b.run(o)
	testchain.Eventually(t, "the outbox to empty", func() bool { return !b.stored() })
	requireNumbers(t, steady.Attempts(), 1, 3)
	requireNumbers(t, added.Attempts(), 3, 3)
	requireNumbers(t, away.Taken(), 1, 2)
	if id := away.Taken()[0].ID; id != firstTry.ID {
		t.Errorf("the id changed from %s to %s", firstTry.ID, id)
	}
}

func TestOnlyARemovedReceiverIsPruned(t *testing.T) {
	t.Parallel()
	b, kept := newBench(t), webhooktest.Start(t)
	b.publish(b.outbox(kept, webhooktest.Start(t), webhooktest.Start(t)), 1, 3)
	o := b.outbox(kept)
	var pruned []int
	for range 3 {
		b.write(func(tx store.Tx) { pruned = append(pruned, o.Prune(tx, time.Now().Add(time.Hour), 4)) })
	}
	if backlog := b.status(o, 0).Backlog; !slices.Equal(pruned, []int{4, 2, 0}) || backlog != 3 {
		t.Fatalf("pruned %v, and %d are left", pruned, backlog)
	}
}

func TestAFullBacklogDropsTheOldest(t *testing.T) {
	t.Parallel()
	b, receiver := newBench(t), webhooktest.Start(t)
	o := b.outbox(receiver)
	o.SetBacklog(3)
	b.publish(o, 1, 10)
	if s := b.status(o, 0); s != (webhook.Status{Backlog: 3, Dropped: 7}) {
		t.Errorf("got %+v", s)
	}
	b.run(o)
	requireNumbers(t, receiver.Await(3), 8, 10)
}

func TestFailuresWriteNothingAndARollbackSendsNothing(t *testing.T) {
	t.Parallel()
	b, receiver := newBench(t), webhooktest.Start(t)
	receiver.Answer(http.StatusGone)
	o := b.outbox(receiver)
	b.run(o)
	_ = b.Update(t.Context(), func(tx store.Tx) error {
		o.Publish(tx, webhook.AlertHeld, time.Now(), 0)
		return errors.New("undone")
	})
	b.publish(o, 1, 1)
	requireNumbers(t, receiver.AwaitAttempts(10)[:1], 1, 1)
	if n := b.updates.Load(); n != 2 {
		t.Errorf("%d writes, of which the test made 2", n)
	}
}

func TestChangesOfAnIntent(t *testing.T) {
	t.Parallel()
	b, all, some := newBench(t), webhooktest.Start(t), webhooktest.Start(t)
	o, ledger := b.outbox(all, some), intent.NewLedger(time.Now)
	o.SetFilter(1, "alert.*", "intent.rejected")
	ledger.Observe(o.Observe)
	b.run(o)
	b.write(func(tx store.Tx) {
		const words = "paid by buyer@examplebank"
		in := ledger.Create(tx, intent.Draft{Kind: "payment", Request: intent.Encode(tx, words)}, intent.Origin{}, intent.Held.Because("A", "a"))
		in.Reviews = append(in.Reviews, intent.Review{Action: intent.Approve, Reason: words})
		ledger.Save(tx, in)
		ledger.Move(tx, in, intent.Held.Because("B", "b"))
		ledger.Move(tx, in, intent.Rejected.Because(intent.CodeRejected, words))
	})
	got := all.Await(3)
	for i, want := range []string{`"state":"held","code":"A","reason":"a"`, `"code":"B"`, `"previousState":"held"`} {
		if data := string(got[i].Data); !strings.Contains(data, want) || strings.Contains(data, "examplebank") {
			t.Errorf("got %s, want %s and no VPA", data, want)
		}
	}
	if first := some.Await(1)[0]; first.Type != "intent.rejected" || first.ID != got[2].ID {
		t.Errorf("through the filter came %+v", first)
	}
}
