package credit

import (
	"context"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/ocxcontract"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// batchSize is how many subjects are compared at a time.
const batchSize = 256

// sweptAt is the cursor at the start of the latest sweep.
const sweptAt = store.Cell[uint64]("credit.swept-at")

// reconciler is the flow's background work.
type reconciler struct {
	*Flow
	idleTimers []*flow.IdleTimers
	// firedAt is the chain time at which recheck timers last fired. On an idle chain it is long after the
	// head's.
	firedAt uint64
	// fullSweep covers every subject. borrowerSweep covers only borrowers, more often, and last began at
	// borrowerSweepHead.
	fullSweep, borrowerSweep sweepProgress
	borrowerSweepHead        chain.Block
}

// sweepProgress is how far a sweep has come through its set of subjects.
type sweepProgress struct {
	// from is the next key, and nil between sweeps.
	from  []byte
	began time.Time
}

// Run compares dirty subjects with the engine, and sweeps, until ctx ends.
func (f *Flow) Run(ctx context.Context) {
	if f.Key == nil {
		return
	}
	r := &reconciler{Flow: f}
	r.idleTimers = []*flow.IdleTimers{
		{Parts: f.Parts, Timers: deferred, Fire: f.resumeDeferred},
		{Parts: f.Parts, Timers: recheckTimers, Fire: func(tx store.Tx, now uint64) { r.firedAt = now; fireRechecks(tx, now) }},
	}
	f.RunLoop(ctx, "credit", r.step)
}

// step does one batch of each job, so that a long sweep delays no dirty subject.
func (r *reconciler) step(ctx context.Context) (more bool, err error) {
	for _, timers := range r.idleTimers {
		if err := timers.Check(ctx); err != nil {
			return false, err
		}
	}
	for _, job := range []func(context.Context) (bool, error){r.resolveRevocations, r.compareDirty, r.sweepBorrowers, r.sweep} {
		worked, err := job(ctx)
		if err != nil {
			return false, err
		}
		more = more || worked
	}
	return more, nil
}

// resolveRevocations finds the subjects of revoked attestations, however old.
func (r *reconciler) resolveRevocations(ctx context.Context) (worked bool, err error) {
	ids, err := store.Read(ctx, r.Store, func(tx store.Tx) (ids []common.Hash) {
		for key := range revocations.Scan(tx, store.Range{}) {
			if ids = append(ids, common.BytesToHash(key)); len(ids) == batchSize {
				break
			}
		}
		return ids
	})
	if err != nil || len(ids) == 0 {
		return false, err
	}
	tip, err := r.Watcher.Sync(ctx)
	if err != nil {
		return false, err
	}
	found, err := ocxcontract.ReadAttestations(ctx, r.Chain, tip.Head, r.Contracts.Attestations, ids)
	if err != nil {
		return false, err
	}
	return true, r.UpdateAt(ctx, tip.Position, func(tx store.Tx) {
		for _, id := range ids {
			if a, ok := found[id]; ok {
				recordOrNew(tx, a.Subject).save(tx)
				markDirty(tx, a.Subject)
			}
			revocations.Delete(tx, id[:])
		}
	})
}

func (r *reconciler) compareDirty(ctx context.Context) (worked bool, err error) {
	marks := map[ocx.Subject]uint64{}
	var list []ocx.Subject
	err = r.Store.View(ctx, func(tx store.Tx) error {
		for key, count := range dirtySubjects.Scan(tx, store.Range{}) {
			subject := ocx.SubjectFromBytes(key)
			if marks[subject], list = count, append(list, subject); len(list) == batchSize {
				break
			}
		}
		return nil
	})
	if err != nil || len(list) == 0 {
		return false, err
	}
	return true, r.compare(ctx, list, func(tx store.Tx) {
		for subject, count := range marks {
			if now, _ := dirtySubjects.Get(tx, subject.Bytes()); now == count {
				dirtySubjects.Delete(tx, subject.Bytes())
			}
		}
	})
}

// sweepBorrowers compares those whose scores move with prices. No price moves without a block.
func (r *reconciler) sweepBorrowers(ctx context.Context) (worked bool, err error) {
	if r.borrowerSweep.from == nil {
		if r.now().Sub(r.borrowerSweep.began) < r.BorrowerInterval {
			return false, nil
		}
		at, err := store.Read(ctx, r.Store, watcher.PositionIn)
		if err != nil || at.Head == r.borrowerSweepHead {
			return false, err
		}
		r.borrowerSweep, r.borrowerSweepHead = sweepProgress{from: []byte{}, began: r.now()}, at.Head
	}
	return true, r.compareNextBatch(ctx, &r.borrowerSweep, borrowers, func(store.Tx, ocx.Subject) bool { return true })
}

func (r *reconciler) sweep(ctx context.Context) (worked bool, err error) {
	if r.fullSweep.from == nil {
		if !r.sweepWanted.Load() && r.now().Sub(r.fullSweep.began) < r.SweepInterval {
			return false, nil
		}
		return true, r.beginSweep(ctx)
	}
	return true, r.compareNextBatch(ctx, &r.fullSweep, store.Set(subjects), func(tx store.Tx, subject ocx.Subject) bool {
		return !recordOrNew(tx, subject).preparedBetween(r.fullSweep.began, r.now())
	})
}

// compareNextBatch compares the next batch of a sweep.
func (r *reconciler) compareNextBatch(ctx context.Context, p *sweepProgress, set store.Set, wanted func(store.Tx, ocx.Subject) bool) error {
	var list []ocx.Subject
	var next []byte
	err := r.Store.View(ctx, func(tx store.Tx) error {
		for key := range set.Scan(tx, store.Range{From: p.from}) {
			if len(list) == batchSize {
				next = slices.Clone(key)
				break
			}
			if subject := ocx.SubjectFromBytes(key); wanted(tx, subject) {
				list = append(list, subject)
			}
		}
		return nil
	})
	if err == nil && len(list) > 0 {
		err = r.compare(ctx, list, func(store.Tx) {})
	}
	if err == nil {
		p.from = next
	}
	return err
}

// beginSweep first learns which contracts the engine reads. If they are new, the
// sweep begins at the next call, and so makes up for all that they emitted
// before the watcher knew of them.
func (r *reconciler) beginSweep(ctx context.Context) error {
	if _, err := r.Watcher.Sync(ctx); err != nil {
		return err
	}
	r.sweepWanted.Store(false)
	r.fullSweep.began = time.Time{} // until it has truly begun, it stays due
	at, err := store.Read(ctx, r.Store, watcher.PositionIn)
	if err != nil {
		return err
	}
	reads := r.Chain.Reads(at.Head)
	loans := chain.Read(reads, r.Contracts.Engine, engineABI.PackLoanEngine(), engineABI.UnpackLoanEngine)
	issuers := chain.Read(reads, r.Contracts.Engine, engineABI.PackIssuerRegistry(), engineABI.UnpackIssuerRegistry)
	if err := reads.All(ctx); err != nil {
		return err
	}
	r.lender.Store(&loans.Value)
	watched, err := store.Write(ctx, r.Store, func(tx store.Tx) (bool, error) {
		now := engineInputs{LoanEngine: loans.Value, IssuerRegistry: issuers.Value}
		if before, _ := inputs.Get(tx); before != now {
			inputs.Put(tx, now)
			return false, nil
		}
		sweptAt.Put(tx, at.Head.Number)
		return true, nil
	})
	if err == nil && watched {
		r.fullSweep = sweepProgress{from: []byte{}, began: r.now()}
	}
	return err
}
