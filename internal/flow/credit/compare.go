package credit

import (
	"context"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// compare makes an intent for each subject that is due a commit, and calls the function then in the
// same transaction. It writes nothing else if registry and engine agree.
func (r *reconciler) compare(ctx context.Context, list []ocx.Subject, then func(store.Tx)) error {
	queries, err := store.Read(ctx, r.Store, func(tx store.Tx) []stateQuery { return r.queriesFor(tx, list) })
	if err != nil {
		return err
	}
	if len(queries) == 0 {
		return r.Store.Update(ctx, func(tx store.Tx) error { then(tx); return nil })
	}
	tip, err := r.Watcher.Sync(ctx)
	if err != nil {
		return err
	}
	states, err := r.readStates(ctx, r.Chain.Reads(tip.Head), queries...)
	if err != nil {
		return err
	}
	evidence := evidenceOf(states)
	unscheduled, err := r.readUnscheduled(ctx, tip.Head, evidence)
	if err != nil {
		return err
	}
	now := max(tip.Head.Time, r.firedAt)
	return r.UpdateAt(ctx, tip.Position, func(tx store.Tx) {
		for i, s := range states {
			if record := trackedIn(tx, s.subject); record != nil {
				r.applyComparison(tx, record, s, queries[i], tip.Head.Number, now)
			}
		}
		unscheduled.schedule(tx, evidence)
		then(tx)
	})
}

// queriesFor leaves out the subjects whose intent is about to ask the engine, and the pinned ones
// whose profile is known and that have neither a heartbeat nor a live payload.
func (r *reconciler) queriesFor(tx store.Tx, list []ocx.Subject) (queries []stateQuery) {
	for _, subject := range list {
		record := trackedIn(tx, subject)
		if record == nil {
			continue
		}
		q, open := queryFor(tx, record), record.openCommit(tx)
		willAsk := open != nil && open.State != intent.Waiting && !open.Signed()
		if !willAsk && (!record.Pinned || r.Heartbeat > 0 || !q.noNonce || record.Stored == nil) {
			queries = append(queries, q)
		}
	}
	return queries
}

func queryFor(tx store.Tx, record *tracked) stateQuery {
	return stateQuery{subject: record.Subject, noEngine: record.Pinned, noNonce: len(livePayloadsOf(tx, record.Subject)) == 0}
}

func (r *reconciler) applyComparison(tx store.Tx, record *tracked, s subjectState, asked stateQuery, block, now uint64) {
	// A commit since the profile was read voids the comparison. One beyond the cursor was reorged away.
	if record.CommittedAt > block && record.CommittedAt <= watcher.PositionIn(tx).Head.Number || queryFor(tx, record) != asked {
		markDirty(tx, s.subject)
		return
	}
	v := r.judge(tx, record, s, now)
	if v.basis != "" && !record.Pinned && record.Expected != fingerprint(s.subject, v.Profile) {
		record.ChangedAt = max(record.ChangedAt, block) // stored by saveVerdict, with what is now expected
		r.unstall(tx, s.subject)
	}
	r.saveVerdict(tx, record, s, v, block, now)
	// A commit in flight is left to land. If its values are old by then, its event differs from what we
	// expect, and the subject is marked dirty again.
	switch open := record.openCommit(tx); {
	case open == nil && v.due && (!record.Pinned || r.pinNeedsCommit(tx, s, v, now)):
		r.wantCommit(tx, record, intent.Origin{})
	case open == nil:
	case open.State == intent.Waiting && v.until == 0, backsOff(open) && v.lowers && v.Score < record.BurntScore:
		r.Ledger.Move(tx, open, intent.Queued.Status())
		record.CausedAt = block
		record.save(tx)
	}
}

// pinNeedsCommit reports whether pinned values must be committed again: for the heartbeat, or to use
// up the nonce of a live payload with a higher score. Being overwritten is not reason enough.
func (r *reconciler) pinNeedsCommit(tx store.Tx, s subjectState, v verdict, now uint64) bool {
	for range intent.InLane(tx, laneOf(s.subject)) {
		return false
	}
	return r.heartbeatDue(s.stored, now) || livePayloadsOf(tx, s.subject).anyAbove(v.Score, s.nonce, now)
}
