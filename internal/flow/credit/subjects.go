package credit

import (
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

const (
	subjects = store.Table[tracked]("credit.subjects")
	// suspects may be out of date. The value grows with each mark, so that a mark
	// made during a comparison outlives it.
	suspects = store.Table[uint64]("credit.suspects")
	// failing holds why the engine cannot evaluate a subject.
	failing = store.Table[string]("credit.failing")
	// deferred holds, by chain time, the intents that wait for their subject's rate.
	deferred = store.Set("credit.deferred")
)

const hour = 3600

// tracked is what we know of a subject.
type tracked struct {
	Subject ocx.Subject `json:"subject"`
	// Pinned subjects keep the values they were given. Reasons are those values' reasons.
	Pinned  bool          `json:"pinned,omitempty"`
	Reasons []common.Hash `json:"reasons,omitempty"`
	// Commit is the newest intent to commit the engine's result.
	Commit intent.ID `json:"commit,omitzero"`
	// ChangedAt is the newest block known to bear on the score.
	ChangedAt uint64 `json:"changedAt,omitempty"`
	// CommittedAt is the block of the newest commit seen, whoever made it.
	CommittedAt uint64 `json:"committedAt,omitempty"`
	// Expected identifies the engine's last answer. A commit of anything else is an overwrite.
	Expected common.Hash `json:"expected,omitzero"`
	// PreparedAt is when the engine was last asked on behalf of an intent, in Unix milliseconds.
	PreparedAt int64 `json:"preparedAt,omitempty"`
	// Commits holds the chain times of the last hour's commits.
	Commits []uint64 `json:"commits,omitempty"`
}

// track returns a subject's record, or a new one that is not stored yet.
func track(tx store.Tx, subject ocx.Subject) *tracked {
	record, _ := subjects.Get(tx, subject.Bytes())
	record.Subject = subject
	return &record
}

// followed returns the record of a subject that is tracked and not pinned, or nil.
func followed(tx store.Tx, subject ocx.Subject) *tracked {
	if record, ok := subjects.Get(tx, subject.Bytes()); ok && !record.Pinned {
		return &record
	}
	return nil
}

func (t *tracked) save(tx store.Tx) { subjects.Put(tx, t.Subject.Bytes(), *t) }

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

// suspect marks a subject for comparison with the engine. An answer that was read
// before the cursor does not clear it.
func suspect(tx store.Tx, subject ocx.Subject) {
	record := followed(tx, subject)
	if record == nil {
		return
	}
	record.ChangedAt = watcher.PositionIn(tx).Head.Number
	record.save(tx)
	marks, _ := suspects.Get(tx, subject.Bytes())
	suspects.Put(tx, subject.Bytes(), marks+1)
}

// wantCommit makes sure that an intent will ask the engine about a subject, and
// stores the record. An intent that is not signed yet will do.
func (f *Flow) wantCommit(tx store.Tx, record *tracked, origin intent.Origin) {
	if open := record.openCommit(tx); open == nil || open.Signed() {
		draft := draftOf(KindCommit, record.Subject)
		draft.Request = intent.Encode(tx, commitRequest{record.Subject})
		record.Commit = f.Ledger.Create(tx, draft, origin, intent.Queued.Plainly()).ID
	}
	record.save(tx)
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
			f.Ledger.Move(tx, in, intent.Queued.Plainly())
		}
		deferred.Delete(tx, key)
	}
}
