package action

import (
	"context"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/proof"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

const (
	// sightings holds the intents to look at again, each with the transactions that may have landed it.
	sightings = store.Table[[]common.Hash]("action.seen")
	// maxSeen bounds what strangers can add to one. The block that spent the nonce is read in any case.
	maxSeen = 8
)

func lookAgain(tx store.Tx, id intent.ID, in ...common.Hash) {
	seen, _ := sightings.Get(tx, id[:])
	seen = slices.Compact(append(seen, in...))
	sightings.Put(tx, id[:], seen[max(0, len(seen)-maxSeen):])
}

func (f *Flow) run(ctx context.Context) {
	var after []byte
	f.RunLoop(ctx, "action", func(ctx context.Context) (more bool, err error) {
		after, err = f.followSighting(ctx, after)
		return after != nil, err
	})
}

// followSighting lands the next intent, whatever its state, if the chain shows its effect. It returns that intent's key, or nil after the last.
func (f *Flow) followSighting(ctx context.Context, after []byte) (key []byte, _ error) {
	var (
		at   watcher.Position
		seen []common.Hash
		in   *intent.Intent
		j    job
	)
	err := f.Store.View(ctx, func(tx store.Tx) (err error) {
		at = watcher.PositionIn(tx)
		for next, hashes := range sightings.Scan(tx, store.Range{From: store.Key(after, []byte{0})}) {
			if key, seen, in = store.Key(next), hashes, intent.Get(tx, intent.ID(next)); in != nil {
				j, err = f.jobOf(tx, in)
			}
			break
		}
		return err
	})
	if err != nil || key == nil {
		return key, err
	}
	// A restored store's cursor is old, and the effect may be in any block since.
	if tip := f.Watcher.LastTip(); !tip.CaughtUp || tip.Head != at.Head {
		return nil, nil
	}
	var outcome proof.Outcome
	if in != nil && !in.State.Landed() && j.recipe.Nonce != nil {
		reads := f.Chain.Reads(at.Head)
		reading := j.readNonce(reads)
		if err := reads.All(ctx); err != nil {
			return key, err
		}
		if outcome, err = f.inquire(ctx, at, j, in, reading.Value, seen); err != nil || outcome.Verdict == proof.Unseen {
			return key, err
		}
	}
	return key, f.UpdateAt(ctx, at, func(tx store.Tx) {
		if in := intent.Get(tx, intent.ID(key)); in != nil && outcome.Verdict == proof.Landed {
			f.Ledger.Land(tx, in, outcome.Landing)
		}
		if now, _ := sightings.Get(tx, key); slices.Equal(now, seen) {
			sightings.Delete(tx, key)
		}
	})
}
