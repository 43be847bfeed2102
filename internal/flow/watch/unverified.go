package watch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

const (
	// alertGap is also the daemon's alert of the gap itself.
	alertGap flow.AlertName = "history_gap"
	// verifyEvery is how often the node is asked again for a block that it has refused.
	verifyEvery = time.Minute
	// namedEvents is the most ids in one message.
	namedEvents = 10
)

// skip deals with blocks that cannot be read again. Their announced events stand, since
// nothing shows that they are gone, but those that were not final are held as unverified.
func (s *service) skip(tx store.Tx, p *progress, gap watcher.Gap) {
	var held []Event
	for key, event := range announced.Scan(tx, store.Range{From: blockKey(p.Name, gap.From), To: blockKey(p.Name, gap.To+1)}) {
		queued.Put(tx, key, event)
		if unfinal.Has(tx, key) {
			unfinal.Delete(tx, key)
			unverified.Add(tx, key)
			held = append(held, event)
		}
	}
	if p.backfilling() && p.Next >= gap.From { // An unwind may have sent the backfill into the gap.
		p.Next = max(p.Next, min(p.End, gap.To+1))
	}
	if len(held) > 0 {
		s.Alert(tx, flow.Alert{Name: alertGap, About: "watch/" + p.Name, Message: describeUnverified(held)})
	}
}

// markVerified lets an event become final, now that its block has been seen on the chain.
func markVerified(tx store.Tx, key []byte) {
	if unverified.Has(tx, key) {
		unverified.Delete(tx, key)
		unfinal.Add(tx, key)
	}
}

// disproves tells whether old cannot be on the same chain as e.
func (e Event) disproves(old Event) bool {
	return e.BlockHash != old.BlockHash && (e.TxHash == old.TxHash || e.Block == old.Block)
}

func unverifiedEvents(tx store.Tx, keys store.Range) (events []Event) {
	for key := range unverified.Scan(tx, keys) {
		event, _ := announced.Get(tx, key)
		events = append(events, event)
	}
	return events
}

func describeUnverified(events []Event) string {
	var ids []string
	for _, event := range events[:min(len(events), namedEvents)] {
		ids = append(ids, event.ID)
	}
	if len(events) > namedEvents {
		ids = append(ids, fmt.Sprintf("and %d more", len(events)-namedEvents))
	}
	return fmt.Sprintf("confirmed events of blocks %d to %d are unverified: those blocks were skipped before they were final, and a reorg may have removed them; "+
		"add a node that has them to chain.rpc, and each becomes final or removed (%s)", events[0].Block, events[len(events)-1].Block, strings.Join(ids, ", "))
}

// verifyHeld asks the node about the blocks of unverified events, until ctx ends.
func (s *service) verifyHeld(ctx context.Context) {
	var refusedAt time.Time
	s.RunLoop(ctx, "watch", func(ctx context.Context) (more bool, err error) {
		if time.Since(refusedAt) < verifyEvery || !s.Watcher.LastTip().CaughtUp {
			return false, nil
		}
		var (
			held []Event
			at   watcher.Position
		)
		err = s.Store.View(ctx, func(tx store.Tx) error {
			held, at = unverifiedEvents(tx, store.Range{}), watcher.PositionIn(tx)
			return nil
		})
		if err != nil || len(held) == 0 || !at.CaughtUp {
			return false, err
		}
		// Nodes prune from below, so the newest block is the likeliest to be served.
		newest := slices.MaxFunc(held, func(a, b Event) int { return cmp.Compare(a.Block, b.Block) }).Block
		headers, err := s.Chain.Headers(ctx, []uint64{newest, at.Head.Number})
		switch {
		case errors.Is(err, chain.ErrUnavailable):
			return false, err
		case err != nil:
			refusedAt = time.Now()
			return false, nil
		case newest > at.Head.Number, headers[1].Hash != at.Head.Hash:
			return false, nil
		}
		held = slices.DeleteFunc(held, func(event Event) bool { return event.Block != newest })
		return true, s.UpdateAt(ctx, at, func(tx store.Tx) {
			if watcher.PositionIn(tx).CaughtUp { // Nothing is published in a halt.
				s.resolve(tx, held, headers[0].Block)
			}
		})
	})
}

// resolve settles unverified events by the block that the chain has at their height.
func (s *service) resolve(tx store.Tx, events []Event, canonical chain.Block) {
	var due []Notice
	for _, event := range events {
		switch key := event.key(); {
		case !unverified.Has(tx, key):
		case event.BlockHash == canonical.Hash:
			markVerified(tx, key)
		default:
			due = append(due, remove(tx, event))
		}
	}
	for _, p := range allProgress(tx) {
		due = append(due, s.update(tx, p, func(*progress) {})...)
	}
	s.publish(tx, due)
}
