package credit

import (
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

const (
	subjects = store.Table[tracked]("credit.subjects")
	// dirtySubjects may differ from the engine. The value counts the marks, so that a subject marked
	// during a comparison stays dirty after it.
	dirtySubjects = store.Table[uint64]("credit.suspects")
	// failing holds why the engine cannot evaluate a subject.
	failing = store.Table[string]("credit.failing")
	// borrowers are the followed wallets that owed something when last read.
	borrowers = store.Set("credit.borrowers")
	// deferred holds, by chain time, the intents that wait for a subject's rate or nonce.
	deferred = store.Set("credit.deferred")
)

const hour = 3600

// tracked is what we know of a subject.
type tracked struct {
	Subject ocx.Subject `json:"subject"`
	// Pinned subjects keep the values they were given. Reasons are those values' reasons.
	Pinned  bool          `json:"pinned,omitempty"`
	Reasons []common.Hash `json:"reasons,omitempty"`
	// Values are the given values once they have landed.
	Values *ocx.Profile `json:"values,omitempty"`
	// Commit is the newest intent to commit the engine's result, and CausedAt the
	// cursor when it was last wanted. The engine's answer at an older block will not do.
	Commit   intent.ID `json:"commit,omitzero"`
	CausedAt uint64    `json:"causedAt,omitempty"`
	// RefreshedAt is when a caller last asked for a commit, by our clock. A head from before then will not do either.
	RefreshedAt time.Time `json:"refreshedAt,omitzero"`
	// ChangedAt is the newest block known to affect the score.
	ChangedAt uint64 `json:"changedAt,omitempty"`
	// CommittedAt is the block of the newest commit seen, whoever made it.
	CommittedAt uint64 `json:"committedAt,omitempty"`
	// Stored is what the registry holds, if anything is known. See [tracked.setStored].
	Stored *standing `json:"stored,omitempty"`
	// Expected is the fingerprint of the last verdict. A commit of anything else is an overwrite.
	Expected common.Hash `json:"expected,omitzero"`
	// PreparedAt is when the engine was last asked on behalf of an intent, in Unix milliseconds.
	PreparedAt int64 `json:"preparedAt,omitempty"`
	// Commits holds the chain times of the last hour's commits and burnt nonces.
	Commits []uint64 `json:"commits,omitempty"`
	// NextNonce is the nonce after the newest that was seen committed or counted as burnt.
	NextNonce uint64 `json:"accounted,omitempty"`
	// Burns counts the nonces burnt since our last commit.
	Burns int `json:"burns,omitempty"`
	// BurntScore is the lowest score signed for those nonces. Only a fall below it ends a back-off early.
	BurntScore uint16 `json:"burntScore,omitempty"`
	// ReservationEnd is when the reservation that Commit waits for ends. Payloads for later nonces cannot
	// extend the wait.
	ReservationEnd uint64   `json:"yieldsUntil,omitempty"`
	Feedback       feedback `json:"trail,omitzero"`
}

// preparedBetween is false of a time after now, which a run stored before the clock was set back.
func (t *tracked) preparedBetween(since, now time.Time) bool {
	return since.UnixMilli() < t.PreparedAt && t.PreparedAt <= now.UnixMilli()
}

// recordOrNew returns a subject's record, or a new one that is not stored yet.
func recordOrNew(tx store.Tx, subject ocx.Subject) *tracked {
	record, _ := subjects.Get(tx, subject.Bytes())
	record.Subject = subject
	return &record
}

// trackedIn returns the record of a subject that is tracked, or nil.
func trackedIn(tx store.Tx, subject ocx.Subject) *tracked {
	if record, ok := subjects.Get(tx, subject.Bytes()); ok {
		return &record
	}
	return nil
}

// save packs the record only once its commit has landed, so that work in progress pays nothing for it.
func (t *tracked) save(tx store.Tx) {
	if t.CommittedAt > t.CausedAt {
		subjects.PutPacked(tx, t.Subject.Bytes(), *t)
	} else {
		subjects.Put(tx, t.Subject.Bytes(), *t)
	}
}

// openCommit returns the subject's commit intent, if one is still on its way.
func (t *tracked) openCommit(tx store.Tx) *intent.Intent {
	if in := intent.Get(tx, t.Commit); in != nil && in.State.Open() {
		return in
	}
	return nil
}

// nextCommitAt returns the first chain time at which the rate allows a commit.
func (t *tracked) nextCommitAt(perHour int) uint64 {
	if perHour <= 0 || len(t.Commits) < perHour {
		return 0
	}
	return t.Commits[len(t.Commits)-perHour] + hour
}

func (t *tracked) countCommit(at uint64) {
	t.Commits = append(slices.DeleteFunc(t.Commits, func(then uint64) bool { return then+hour <= at || then > at }), at)
}

func fingerprint(subject ocx.Subject, profile ocx.Profile) common.Hash {
	return effectOf(ocx.Commit{Version: ocx.V2, Subject: subject, Profile: profile})
}

// markDirty queues a tracked subject for comparison with the engine. An evaluation at a block older
// than the watcher's cursor does not clear the mark.
func markDirty(tx store.Tx, subject ocx.Subject) {
	record := trackedIn(tx, subject)
	if record == nil {
		return
	}
	record.ChangedAt = watcher.PositionIn(tx).Head.Number
	record.save(tx)
	marks, _ := dirtySubjects.Get(tx, subject.Bytes())
	dirtySubjects.Put(tx, subject.Bytes(), marks+1)
}

// wantCommit makes sure that an intent will ask the engine about a subject, and stores the record. It
// reuses an open intent that has not asked yet.
func (f *Flow) wantCommit(tx store.Tx, record *tracked, origin intent.Origin) {
	open := record.openCommit(tx)
	waits := open != nil && (open.State == intent.Waiting || backsOff(open))
	f.unstall(tx, record.Subject)
	if open == nil || open.Signed() && !waits {
		draft := draftOf(KindCommit, record.Subject)
		draft.Request = intent.Encode(tx, commitRequest{record.Subject})
		record.Commit, record.ReservationEnd = f.Ledger.Create(tx, draft, origin, intent.Queued.Status()).ID, 0
	}
	record.CausedAt = watcher.PositionIn(tx).Head.Number
	if record.save(tx); waits {
		markDirty(tx, record.Subject) // the change may be a fall, which ends the wait
	}
}

// unstall gives a subject's stalled intents one ordinary try. What has changed may be a fall, which
// must not wait for their turn among all that are stalled.
func (f *Flow) unstall(tx store.Tx, subject ocx.Subject) {
	for _, in := range slices.Collect(intent.InLane(tx, laneOf(subject))) {
		if in.Stalled {
			f.Ledger.Postpone(tx, in, in.Status, in.RetryAt)
		}
	}
}

// wantValues makes an intent to commit given values.
func (f *Flow) wantValues(tx store.Tx, commit ocx.Commit, origin intent.Origin) intent.ID {
	draft := draftOf(KindSet, commit.Subject)
	draft.Request = intent.Encode(tx, request{Commit: commit})
	f.unstall(tx, commit.Subject)
	return f.Ledger.Create(tx, draft, origin, intent.Queued.Status()).ID
}

// stopFollowing forgets what the engine said of a subject, and gives up its open commit.
func (f *Flow) stopFollowing(tx store.Tx, record *tracked, why intent.Status) {
	if open := record.openCommit(tx); open != nil && open.State == intent.Waiting {
		f.Ledger.Move(tx, open, why)
	}
	for _, in := range slices.Collect(intent.InLane(tx, laneOf(record.Subject))) {
		if backsOff(in) {
			f.Ledger.Move(tx, in, intent.Queued.Status()) // or it would hold up what replaces it
		}
	}
	record.Commit, record.Feedback = intent.ID{}, feedback{}
	borrowers.Delete(tx, record.Subject.Bytes())
	failing.Delete(tx, record.Subject.Bytes())
}

func draftOf(kind intent.Kind, subject ocx.Subject) intent.Draft {
	return intent.Draft{Kind: kind, Lane: laneOf(subject), Subject: subject.String()}
}

// noteEvaluation reports a subject when the engine starts to fail on it.
func (f *Flow) noteEvaluation(tx store.Tx, subject ocx.Subject, failure error) {
	before, failed := failing.Get(tx, subject.Bytes())
	switch {
	case failure == nil && failed:
		failing.Delete(tx, subject.Bytes())
	case failure != nil && failure.Error() != before:
		failing.Put(tx, subject.Bytes(), failure.Error())
		tx.OnCommit(func() { f.Log.Warn("the engine cannot evaluate a subject", "subject", subject, "error", failure) })
	}
}

// resumeDeferred queues the intents whose subjects may commit again.
func (f *Flow) resumeDeferred(tx store.Tx, now uint64) {
	for key := range deferred.Scan(tx, store.UpTo(now)) {
		if in := intent.Get(tx, intent.ID(key[8:])); in != nil && in.State == intent.Waiting {
			f.Ledger.Move(tx, in, intent.Queued.Status())
		}
		deferred.Delete(tx, key)
	}
}
