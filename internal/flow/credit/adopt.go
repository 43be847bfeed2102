package credit

import (
	"context"
	"slices"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/ocxcontract"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
)

// adopt keeps every subject and pin. It makes commits for the pins only: the sweep with which
// every start begins compares the other subjects with the new contracts.
func adopt(ctx context.Context, a *flow.Adoption) error {
	newRegistry := a.Replaces(RiskOracle, CreditRegistry)
	if a.Replaces(CreditRegistry) {
		if err := recoverPins(ctx, a); err != nil {
			return err
		}
	}
	return a.Store.Update(ctx, func(tx store.Tx) error {
		if newRegistry {
			adoptIntents(tx, a)
		}
		if a.Replaces(RiskOracle) { // Under the same oracle, a caller's payload is good for a new registry too.
			store.Clear(tx, store.Bucket(livePayloads))
		}
		if a.Replaces(RiskEngine) {
			store.Clear(tx, store.Bucket(failing))
		}
		if a.Replaces(ocxcontract.AttestationRegistry) {
			store.Clear(tx, store.Bucket(revocations), store.Bucket(expiries), store.Bucket(expiryScheduled))
		}
		var count, pins int
		for _, record := range subjects.Scan(tx, store.Range{}) {
			if count++; record.Pinned {
				pins++
			}
			if newRegistry {
				adoptSubject(tx, a, &record)
			} else if a.Replaces(RiskEngine) {
				record.Feedback = feedback{}
				record.save(tx)
			}
		}
		switch {
		case count == 0:
		case newRegistry:
			a.Keeps("tracked subjects (%d, of which %d pinned), to be committed to the new registry", count, pins)
		default:
			a.Keeps("tracked subjects (%d, of which %d pinned)", count, pins)
		}
		return nil
	})
}

func adoptIntents(tx store.Tx, a *flow.Adoption) {
	replaced := CreditRegistry
	if a.Replaces(RiskOracle) {
		replaced = RiskOracle
	}
	for in := range a.Intents(tx, KindCommit, KindSet, KindRelay) {
		if in.Kind == KindRelay {
			a.Close(tx, in, replaced, "the payload was signed for the old one")
		} else {
			a.Move(tx, in)
		}
	}
}

// adoptSubject forgets a subject's nonces and commits, and has a pin's values committed again.
func adoptSubject(tx store.Tx, a *flow.Adoption, old *tracked) {
	old.setStored(tx, nil)
	record := &tracked{Subject: old.Subject, Pinned: old.Pinned, Reasons: old.Reasons, Values: old.Values, Commit: old.Commit}
	record.save(tx)
	isSet := func(in *intent.Intent) bool { return in.Kind == KindSet }
	switch {
	case !record.Pinned, slices.ContainsFunc(slices.Collect(intent.InLane(tx, laneOf(record.Subject))), isSet):
	case record.Values == nil:
		a.Leaves("the values of %s, which is pinned, but has none to commit: set them again", record.Subject)
	default:
		(&Flow{Parts: a.Parts}).wantCommit(tx, record, intent.Origin{})
	}
}

// recoverPins reads from the old registry the values of the pins that have none in the store.
func recoverPins(ctx context.Context, a *flow.Adoption) error {
	old := &Flow{Options: Options{Contracts: Contracts{Registry: a.Old[CreditRegistry]}}}
	reads, stored := a.Chain.Reads(chain.Block{}), map[ocx.Subject]*chain.Result[committed]{}
	err := a.Store.View(ctx, func(tx store.Tx) error {
		for _, record := range subjects.Scan(tx, store.Range{}) {
			if record.Pinned && record.Values == nil {
				stored[record.Subject] = old.readCommitted(reads, record.Subject)
			}
		}
		return nil
	})
	if err != nil || len(stored) == 0 {
		return err
	}
	if err := reads.Do(ctx); err != nil {
		return err
	}
	return a.Store.Update(ctx, func(tx store.Tx) error {
		for subject, read := range stored {
			if read.Err == nil && read.Value.updatedAt != 0 {
				record := recordOrNew(tx, subject)
				record.Values = &read.Value.Profile
				record.save(tx)
			}
		}
		return nil
	})
}
