package credit

import (
	"context"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// compare makes an intent for each subject that is due a commit. It runs then in
// the same transaction, and writes nothing else if all agree.
func (r *reconciler) compare(ctx context.Context, list []ocx.Subject, then func(store.Tx)) error {
	questions, err := store.Read(ctx, r.Store, func(tx store.Tx) []question { return r.questionsOf(tx, list) })
	if err != nil {
		return err
	}
	if len(questions) == 0 {
		return r.Store.Update(ctx, func(tx store.Tx) error { then(tx); return nil })
	}
	tip, err := r.Watcher.Sync(ctx)
	if err != nil {
		return err
	}
	standings, err := r.readStandings(ctx, r.Chain.Reads(tip.Head), questions...)
	if err != nil {
		return err
	}
	evidence := evidenceOf(standings)
	untimed, err := r.readUntimed(ctx, tip.Head, evidence)
	if err != nil {
		return err
	}
	now := max(tip.Head.Time, r.rungAt)
	return r.UpdateAt(ctx, tip.Position, func(tx store.Tx) {
		for i, s := range standings {
			if record := trackedIn(tx, s.subject); record != nil {
				r.conclude(tx, record, s, questions[i], tip.Head.Number, now)
			}
		}
		untimed.watch(tx, evidence)
		then(tx)
	})
}

// questionsOf leaves out the subjects whose intent is about to ask the engine, and
// the pinned ones that neither a heartbeat nor a payload can concern.
func (r *reconciler) questionsOf(tx store.Tx, list []ocx.Subject) (questions []question) {
	for _, subject := range list {
		record := trackedIn(tx, subject)
		if record == nil {
			continue
		}
		q, open := questionOf(tx, record), record.openCommit(tx)
		willAsk := open != nil && open.State != intent.Waiting && !open.Signed()
		if !willAsk && (!record.Pinned || r.Heartbeat > 0 || !q.noNonce) {
			questions = append(questions, q)
		}
	}
	return questions
}

func questionOf(tx store.Tx, record *tracked) question {
	return question{subject: record.Subject, noEngine: record.Pinned, noNonce: len(handoutsOf(tx, record.Subject)) == 0}
}

func (r *reconciler) conclude(tx store.Tx, record *tracked, s standing, asked question, block, now uint64) {
	// A commit since the profile was read voids the comparison. One beyond the cursor was reorged away.
	if record.CommittedAt > block && record.CommittedAt <= watcher.PositionIn(tx).Head.Number || questionOf(tx, record) != asked {
		suspect(tx, s.subject)
		return
	}
	v := r.judge(tx, record, s, now)
	if v.basis != "" && !record.Pinned && record.Expected != fingerprint(s.subject, v.Profile) {
		record.ChangedAt = max(record.ChangedAt, block) // stored by note, with what is now expected
	}
	r.note(tx, record, s, v, now)
	// A commit on its way is left to land. If its values are old by then, its
	// event differs from what we expect, and the subject is a suspect again.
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

// pinNeedsCommit reports whether given values must be committed again: for the
// heartbeat, or to spend a better payload's nonce. An overwrite alone is left be.
func (r *reconciler) pinNeedsCommit(tx store.Tx, s standing, v verdict, now uint64) bool {
	for range intent.InLane(tx, laneOf(s.subject)) {
		return false
	}
	return r.needsRenewal(s.stored, now) || handoutsOf(tx, s.subject).anyAbove(v.Score, s.nonce, now)
}
