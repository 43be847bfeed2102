package credit

import (
	"context"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// chunk is how many subjects are compared at a time.
const chunk = 256

// sweptAt is the cursor at the start of the latest sweep.
const sweptAt = store.Cell[uint64]("credit.swept-at")

// reconciler is the flow's background work.
type reconciler struct {
	*Flow
	alarm flow.Alarm
	// sweepFrom is where the sweep under way goes on, and nil between sweeps.
	sweepFrom  []byte
	sweepBegan time.Time
}

// Run compares suspects with the engine, and sweeps, until ctx ends.
func (f *Flow) Run(ctx context.Context) {
	if f.Key == nil {
		return
	}
	r := reconciler{Flow: f, alarm: flow.Alarm{Parts: f.Parts, Timers: deferred, Ring: f.resumeDeferred}}
	f.Repeat(ctx, "credit", r.step)
}

// step does one chunk of each job, so that a long sweep delays no suspect.
func (r *reconciler) step(ctx context.Context) (more bool, err error) {
	if err := r.alarm.Check(ctx); err != nil {
		return false, err
	}
	for _, job := range []func(context.Context) (bool, error){r.traceRevocations, r.compareSuspects, r.sweep} {
		worked, err := job(ctx)
		if err != nil {
			return false, err
		}
		more = more || worked
	}
	return more, nil
}

// traceRevocations finds the subjects of revoked attestations, however old.
func (r *reconciler) traceRevocations(ctx context.Context) (worked bool, err error) {
	ids, err := store.Read(ctx, r.Store, func(tx store.Tx) (ids []common.Hash) {
		for key := range revocations.Scan(tx, store.Range{}) {
			if ids = append(ids, common.BytesToHash(key)); len(ids) == chunk {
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
	found, err := flow.ReadAttestations(ctx, r.Chain, tip.Head, r.Contracts.Attestations, ids)
	if err != nil {
		return false, err
	}
	return true, r.UpdateAt(ctx, tip.Position, func(tx store.Tx) {
		for _, id := range ids {
			if a, ok := found[id]; ok {
				track(tx, a.Subject).save(tx)
				suspect(tx, a.Subject)
			}
			revocations.Delete(tx, id[:])
		}
	})
}

func (r *reconciler) compareSuspects(ctx context.Context) (worked bool, err error) {
	marks := map[ocx.Subject]uint64{}
	var list []ocx.Subject
	err = r.Store.View(ctx, func(tx store.Tx) error {
		for key, count := range suspects.Scan(tx, store.Range{}) {
			subject := ocx.SubjectFromBytes(key)
			if marks[subject], list = count, append(list, subject); len(list) == chunk {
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
			if now, _ := suspects.Get(tx, subject.Bytes()); now == count {
				suspects.Delete(tx, subject.Bytes())
			}
		}
	})
}

func (r *reconciler) sweep(ctx context.Context) (worked bool, err error) {
	if r.sweepFrom == nil {
		if !r.sweepWanted.Load() && r.Ledger.Now().Sub(r.sweepBegan) < r.SweepInterval {
			return false, nil
		}
		return true, r.beginSweep(ctx)
	}
	var list []ocx.Subject
	var next []byte
	err = r.Store.View(ctx, func(tx store.Tx) error {
		for key, record := range subjects.Scan(tx, store.Range{From: r.sweepFrom}) {
			if len(list) == chunk {
				next = slices.Clone(key)
				break
			}
			if record.PreparedAt <= r.sweepBegan.UnixMilli() {
				list = append(list, record.Subject)
			}
		}
		return nil
	})
	if err == nil {
		err = r.compare(ctx, list, func(store.Tx) {})
	}
	if err == nil {
		r.sweepFrom = next
	}
	return true, err
}

// beginSweep first learns which contracts the engine reads. If they are new, the
// sweep begins at the next call, and so makes up for all that they emitted
// before the watcher knew of them.
func (r *reconciler) beginSweep(ctx context.Context) error {
	if _, err := r.Watcher.Sync(ctx); err != nil {
		return err
	}
	r.sweepWanted.Store(false)
	r.sweepBegan = time.Time{} // until it has truly begun, it stays due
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
		r.sweepFrom, r.sweepBegan = []byte{}, r.Ledger.Now()
	}
	return err
}

// comparison is one subject's two profiles.
type comparison struct {
	subject   ocx.Subject
	evaluated *chain.Result[evaluation]
	stored    *chain.Result[committed]
}

// compare makes an intent for each subject whose profile differs from the
// engine's. It runs then in the same transaction, and writes nothing else if all agree.
func (r *reconciler) compare(ctx context.Context, list []ocx.Subject, then func(store.Tx)) error {
	list, err := store.Read(ctx, r.Store, func(tx store.Tx) []ocx.Subject {
		return slices.DeleteFunc(list, func(subject ocx.Subject) bool { return !needsComparing(tx, subject) })
	})
	if err != nil {
		return err
	}
	if len(list) == 0 {
		return r.Store.Update(ctx, func(tx store.Tx) error { then(tx); return nil })
	}
	tip, err := r.Watcher.Sync(ctx)
	if err != nil {
		return err
	}
	reads, pairs := r.Chain.Reads(tip.Head), make([]comparison, len(list))
	for i, subject := range list {
		pairs[i] = comparison{subject, r.readEvaluation(reads, subject), r.readCommitted(reads, subject)}
	}
	if err := reads.Do(ctx); err != nil {
		return err
	}
	var evidence []common.Hash
	for _, pair := range pairs {
		if pair.stored.Err != nil {
			return pair.stored.Err
		}
		evidence = append(evidence, pair.evaluated.Value.evidence...)
	}
	untimed, err := r.readUntimed(ctx, tip.Head, evidence)
	if err != nil {
		return err
	}
	return r.UpdateAt(ctx, tip.Position, func(tx store.Tx) {
		for _, pair := range pairs {
			r.conclude(tx, pair, tip.Head.Number)
		}
		untimed.watch(tx, evidence)
		then(tx)
	})
}

// needsComparing is false for a subject whose intent has yet to ask the engine.
func needsComparing(tx store.Tx, subject ocx.Subject) bool {
	record := followed(tx, subject)
	if record == nil {
		return false
	}
	open := record.openCommit(tx)
	return open == nil || open.Signed()
}

func (r *reconciler) conclude(tx store.Tx, pair comparison, block uint64) {
	record := followed(tx, pair.subject)
	if record == nil {
		return
	}
	// A commit since the profile was read voids the comparison. One beyond the cursor was reorged away.
	if record.CommittedAt > block && record.CommittedAt <= watcher.PositionIn(tx).Head.Number {
		suspect(tx, pair.subject)
		return
	}
	if r.noteEvaluation(tx, pair.subject, pair.evaluated.Err); pair.evaluated.Err != nil {
		return
	}
	profile := pair.evaluated.Value.Profile
	if expected := fingerprint(pair.subject, profile); record.Expected != expected {
		record.Expected, record.ChangedAt = expected, max(record.ChangedAt, block)
		record.save(tx)
	}
	// A commit on its way is left to land. If its values are old by then, its
	// event differs from what we expect, and the subject is a suspect again.
	if !pair.stored.Value.equals(profile) && record.openCommit(tx) == nil {
		r.wantCommit(tx, record, intent.Origin{})
	}
}
