package audit

import (
	"crypto/ed25519"
	"errors"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/protocol/ope"
	"github.com/sigrelay/sigrelay/internal/store"
)

func message(traceID string, age time.Duration) ope.Message {
	sender, sentAt := ope.NewSigner(ope.Seed{1}), noon.Add(-age)
	envelope := must(ope.ParseEnvelope(sender.Seal(traceID, sentAt, canon.Object{})))
	return must(envelope.Open([]ed25519.PublicKey{sender.PublicKey()}, sentAt))
}

// making returns an action that makes an intent with one receipt.
func making(trail *Trail, intentID string) Effect {
	return Effect{Name: "payment", Run: func(tx store.Tx, traceID string) (string, error) {
		trail.Append(tx, Entry{TraceID: traceID, IntentID: intentID})
		return intentID, nil
	}}
}

func TestOfConcurrentCopiesOneIsAccepted(t *testing.T) {
	trail := newTrail(t)
	var copies sync.WaitGroup
	var accepted atomic.Int32
	for range 16 {
		copies.Go(func() {
			if _, err := trail.Accept(t.Context(), message("t", 0), making(trail, "i")); err == nil {
				accepted.Add(1)
			} else if !errors.Is(err, ErrReplay) {
				t.Error(err)
			}
		})
	}
	copies.Wait()
	if got := verified(t, trail, "t"); accepted.Load() != 1 || got != 2 {
		t.Errorf("%d accepted with %d receipts, want 1 with 2", accepted.Load(), got)
	}
}

func TestAnEnvelopeCannotJoinAnIntentsOwnTrace(t *testing.T) {
	trail := newTrail(t)
	add(t, trail, Entry{TraceID: intentTrace})
	if _, err := trail.Accept(t.Context(), message(intentTrace, 0), Effect{}); !errors.Is(err, ErrForeignTrace) {
		t.Errorf("got %v", err)
	}
}

func TestForgetTakesOneWholeTrace(t *testing.T) {
	trail := newTrail(t)
	for _, traceID := range []string{"t", "t", "t1"} {
		add(t, trail, Entry{TraceID: traceID, Review: &Review{}})
	}
	update(t, trail, func(tx store.Tx) { Forget(tx, "t") })
	if gone, kept := verified(t, trail, "t"), verified(t, trail, "t1"); gone != 0 || kept != 1 {
		t.Errorf("%d and %d receipts, want 0 and 1", gone, kept)
	}
}

func TestASharedTraceOutlivesAllButItsLastUser(t *testing.T) {
	trail := newTrail(t)
	const day = 24 * time.Hour
	must(trail.Accept(t.Context(), message("shared", 4*day), making(trail, "done")))
	must(trail.Accept(t.Context(), message("shared", 3*day), making(trail, "live")))
	must(trail.Accept(t.Context(), message("plain", 2*day), Effect{}))
	must(trail.Accept(t.Context(), message("fresh", time.Minute), Effect{}))
	update(t, trail, func(tx store.Tx) { Forget(tx, "shared") })

	for i, step := range []struct {
		before                   time.Time
		limit                    int
		live                     string
		forgotten, shared, plain int
	}{
		{noon.Add(-5 * day), 9, "", 0, 4, 1},
		{noon, 1, "live", 1, 4, 1},
		{noon, 9, "live", 1, 4, 0},
		{noon, 9, "", 1, 0, 0},
	} {
		var forgotten int
		update(t, trail, func(tx store.Tx) {
			forgotten = trail.Prune(tx, step.before, step.limit, func(_ store.Tx, id string) bool { return id == step.live })
		})
		shared, plain := verified(t, trail, "shared"), verified(t, trail, "plain")
		if forgotten != step.forgotten || shared != step.shared || plain != step.plain {
			t.Errorf("step %d forgot %d, leaving %d and %d receipts; want %+v", i, forgotten, shared, plain, step)
		}
	}
	if err := trail.Admit(t.Context(), message("fresh", time.Minute)); !errors.Is(err, ErrReplay) {
		t.Errorf("after pruning, a recent envelope gave %v", err)
	}
}
