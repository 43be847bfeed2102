package credit

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
)

// Basis says why a subject should have a profile.
type Basis string

// The bases of a profile.
const (
	// ByEngine is the engine's answer.
	ByEngine Basis = "engine"
	// ByPin is the values that were given.
	ByPin Basis = "pin"
	// ByLowest is the lowest of the answers that the engine goes round.
	ByLowest Basis = "unstable"
	// ByStalePrice is the stored profile, which a lender's stale price must not raise.
	ByStalePrice Basis = "stale_price"
)

const alertUnstable flow.AlertName = "unstable_score"

// verdict is what the registry should hold for a subject. Commits, comparisons and
// signing routes all go by it.
type verdict struct {
	ocx.Profile
	// basis is empty if there is nothing to go by.
	basis Basis
	trail trail
	// due is set if a commit is needed, and lowers if nothing may delay it.
	due, lowers bool
	// A commit that is due must wait until then, unless it is zero.
	until   uint64
	waiting intent.Status
}

// judge gives the verdict at a chain time. It changes nothing.
func (f *Flow) judge(tx store.Tx, record *tracked, s standing, now uint64) (v verdict) {
	switch {
	case record.Pinned:
		v = pinnedVerdict(tx, record, s.stored)
	case s.failure == nil:
		v = engineVerdict(record.Trail, s)
	}
	if v.basis == "" {
		return v
	}
	out := handoutsOf(tx, s.subject)
	v.lowers = v.Score < s.stored.Score || out.anyAbove(v.Score, s.nonce, now)
	v.due = v.lowers || !s.stored.equals(v.Profile) || f.needsRenewal(s.stored, now)
	if !v.due || v.lowers {
		return v
	}
	if until := min(out.reservedUntil(s.nonce), cmp.Or(record.YieldsUntil, math.MaxUint64)); until > now {
		v.until, v.waiting = until, intent.Waiting.Because(codeReserved, "a payload that was signed for a caller keeps this nonce until %s", clock(until))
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

func engineVerdict(before trail, s standing) verdict {
	answer := s.evaluated.Profile
	switch {
	case s.loan == nil:
		return verdict{Profile: answer, basis: ByEngine}
	case s.loan.unpriced && s.stored.updatedAt != 0 && answer.Score > s.stored.Score:
		return verdict{Profile: s.stored.Profile, basis: ByStalePrice, trail: before}
	}
	after := before.after(step{Stored: s.stored.Score, Answer: answer, Headroom: s.loan.headroom})
	if after.Closed {
		return verdict{Profile: after.lowest(), basis: ByLowest, trail: after}
	}
	return verdict{Profile: answer, basis: ByEngine, trail: after}
}

// pinnedVerdict prefers values on their way to those that landed. Cancelled ones never count.
func pinnedVerdict(tx store.Tx, record *tracked, stored committed) verdict {
	for _, in := range slices.Backward(slices.Collect(intent.InLane(tx, laneOf(record.Subject)))) {
		if in.Kind == KindSet {
			return verdict{Profile: intent.DecodeIn[request](tx, in).Profile, basis: ByPin}
		}
	}
	switch {
	case record.Values != nil:
		return verdict{Profile: *record.Values, basis: ByPin}
	case stored.updatedAt != 0:
		return verdict{Profile: stored.Profile, basis: ByPin}
	}
	return verdict{}
}

// note stores what a verdict taught, along with the record. It writes nothing that is known.
func (f *Flow) note(tx store.Tx, record *tracked, s standing, v verdict, now uint64) {
	if s.stored.updatedAt != 0 && !f.needsRenewal(s.stored, now) {
		f.wakeForRenewal(tx, s.subject, s.stored.updatedAt)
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
	if v.trail.Closed && !record.Trail.Closed {
		f.Alert(tx, flow.Alert{Name: alertUnstable, About: s.subject.String(), Message: fmt.Sprintf(
			"each score of %s changes its loan limit so that the engine gives another; it rests at the lowest, %d", s.subject, v.Score)})
	}
	expected := fingerprint(s.subject, v.Profile)
	if record.Expected != expected || record.Trail.Closed != v.trail.Closed || !slices.Equal(record.Trail.Steps, v.trail.Steps) {
		record.Expected, record.Trail = expected, v.trail
		record.save(tx)
	}
}

func (f *Flow) rateReached(record *tracked, rate int) string {
	reason := fmt.Sprintf("credit.max_commits_per_hour (%d) is reached for this subject until %s",
		f.MaxCommitsPerHour, clock(record.nextCommitAt(rate)))
	if rate < f.MaxCommitsPerHour {
		reason = "the score is unchanged, and half of " + reason
	}
	if record.Burns > 0 {
		reason += fmt.Sprintf(", counting %d burnt nonces", record.Burns)
	}
	return reason
}

func clock(chainTime uint64) string { return time.Unix(int64(chainTime), 0).UTC().Format(time.RFC3339) }

// versionFor picks version 1 for what version 2 has no tier for.
func versionFor(profile ocx.Profile) ocx.Version {
	if profile.RiskTier > ocx.V2.MaxTier() {
		return ocx.V1
	}
	return ocx.V2
}
