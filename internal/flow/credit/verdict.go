package credit

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
)

const alertUnstable flow.AlertName = "unstable_score"

// verdict is what the registry should hold for a subject. Commits, comparisons and
// signing routes all go by it.
type verdict struct {
	ocx.Profile
	// basis is empty if there is no profile to commit: the engine fails, or a pin has no values.
	basis    client.Basis
	feedback feedback
	// due is set if a commit is needed, and lowers if nothing may delay it.
	due, lowers bool
	// until is the chain time that a due commit must wait for, or zero, and waiting says why.
	until   uint64
	waiting intent.Status
}

// judge gives the verdict at a chain time. It changes nothing.
func (f *Flow) judge(tx store.Tx, record *tracked, s subjectState, now uint64) (v verdict) {
	switch {
	case record.Pinned:
		v = pinnedVerdict(tx, record, s.stored)
	case s.failure == nil:
		v = engineVerdict(record.Feedback, s)
	}
	if v.basis == "" {
		return v
	}
	out := livePayloadsOf(tx, s.subject)
	v.lowers = v.Score < s.stored.Score || out.anyAbove(v.Score, s.nonce, now)
	v.due = v.lowers || !s.stored.equals(v.Profile) || f.heartbeatDue(s.stored, now)
	if !v.due || v.lowers {
		return v
	}
	if until := min(out.reservedUntil(s.nonce), cmp.Or(record.ReservationEnd, math.MaxUint64)); until > now {
		v.until, v.waiting = until, intent.Waiting.Because(codeReserved, "a payload that was signed for a caller keeps this nonce until %s", formatTime(until))
	}
	// Anybody can cause commits that leave score and tier alone, by submitting a payload
	// of version 1. They must not use up the rate, which would stop the subject's loans.
	rate := f.MaxCommitsPerHour
	if s.stored.updatedAt != 0 && v.Score == s.stored.Score && v.RiskTier == s.stored.RiskTier {
		rate = (rate + 1) / 2
	}
	if until := record.nextCommitAt(rate); until > now {
		v.until, v.waiting = until, intent.Waiting.Because(codeRateLimited, "%s", f.rateReached(record, rate))
	}
	return v
}

func engineVerdict(before feedback, s subjectState) verdict {
	answer := s.evaluated.Profile
	switch {
	case s.loan == nil:
		return verdict{Profile: answer, basis: client.BasisEngine}
	case s.loan.unpriced && s.stored.updatedAt != 0 && answer.Score > s.stored.Score:
		return verdict{Profile: s.stored.Profile, basis: client.BasisStalePrice, feedback: before}
	}
	after := before.after(feedbackStep{Stored: s.stored.Score, Answer: answer, Headroom: s.loan.headroom})
	if after.Oscillates {
		return verdict{Profile: after.lowest(), basis: client.BasisUnstable, feedback: after}
	}
	return verdict{Profile: answer, basis: client.BasisEngine, feedback: after}
}

// pinnedVerdict prefers values that are queued or sent to those that landed. Cancelled ones never
// count.
func pinnedVerdict(tx store.Tx, record *tracked, stored committed) verdict {
	for _, in := range slices.Backward(slices.Collect(intent.InLane(tx, laneOf(record.Subject)))) {
		if in.Kind == KindSet {
			return verdict{Profile: intent.DecodeIn[request](tx, in).Profile, basis: client.BasisPin}
		}
	}
	switch {
	case record.Values != nil:
		return verdict{Profile: *record.Values, basis: client.BasisPin}
	case stored.updatedAt != 0:
		return verdict{Profile: stored.Profile, basis: client.BasisPin}
	}
	return verdict{}
}

// saveVerdict updates the record, the heartbeat timer and the set of borrowers from a verdict. It
// writes only what changed.
func (f *Flow) saveVerdict(tx store.Tx, record *tracked, s subjectState, v verdict, block, now uint64) {
	record.noteRead(tx, s, block)
	if s.stored.updatedAt != 0 && !f.heartbeatDue(s.stored, now) {
		f.scheduleHeartbeat(tx, s.subject, s.stored.updatedAt)
	}
	if record.Pinned {
		return
	}
	if f.noteEvaluation(tx, s.subject, s.failure); s.failure != nil {
		return
	}
	if known := borrowers.Has(tx, s.subject.Bytes()); s.loan != nil && !known {
		borrowers.Add(tx, s.subject.Bytes())
	} else if s.loan == nil && known {
		borrowers.Delete(tx, s.subject.Bytes())
	}
	if v.feedback.Oscillates && !record.Feedback.Oscillates {
		f.Alert(tx, flow.Alert{Name: alertUnstable, About: s.subject.String(), Message: fmt.Sprintf(
			"each score of %s changes its loan limit so that the engine gives another; it rests at the lowest, %d", s.subject, v.Score)})
	}
	expected := fingerprint(s.subject, v.Profile)
	if record.Expected != expected || record.Feedback.Oscillates != v.feedback.Oscillates || !slices.Equal(record.Feedback.Steps, v.feedback.Steps) {
		record.Expected, record.Feedback = expected, v.feedback
		record.save(tx)
	}
}

func (f *Flow) rateReached(record *tracked, rate int) string {
	reason := fmt.Sprintf("credit.max_commits_per_hour (%d) is reached for this subject until %s",
		f.MaxCommitsPerHour, formatTime(record.nextCommitAt(rate)))
	if rate < f.MaxCommitsPerHour {
		reason = "the score is unchanged, and half of " + reason
	}
	if record.Burns > 0 {
		reason += fmt.Sprintf(", counting %d burnt nonces", record.Burns)
	}
	return reason
}

func formatTime(chainTime uint64) string {
	return time.Unix(int64(chainTime), 0).UTC().Format(time.RFC3339)
}

// versionFor picks version 1 for a tier that version 2 cannot hold.
func versionFor(profile ocx.Profile) ocx.Version {
	if profile.RiskTier > ocx.V2.MaxTier() {
		return ocx.V1
	}
	return ocx.V2
}
