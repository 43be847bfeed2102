package credit

import (
	"cmp"
	"slices"

	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
)

// feedback is a run of commits that each changed the engine's answer. That can happen because a lender
// sets its limit by the stored score, and the engine scores how much of that limit is used.
type feedback struct {
	Steps []feedbackStep `json:"steps,omitempty"`
	// Oscillates is set if the steps form a cycle: committing any of the scores leads to another.
	Oscillates bool `json:"closed,omitempty"`
}

// feedbackStep is what the engine said while a score was stored.
type feedbackStep struct {
	Stored   uint16      `json:"stored"`
	Answer   ocx.Profile `json:"answer"`
	Headroom float64     `json:"headroom"`
}

// after returns the run with one more reading. The same one twice changes nothing.
func (t feedback) after(now feedbackStep) feedback {
	seen := slices.IndexFunc(t.Steps, func(s feedbackStep) bool { return s.Stored == now.Stored && s.Answer == now.Answer })
	switch last := len(t.Steps) - 1; {
	case now.Stored == now.Answer.Score:
		return feedback{}
	case seen >= 0 && (t.Oscillates || seen == last):
		return t
	case t.Oscillates, last < 0, !t.Steps[last].explains(now):
		return feedback{Steps: []feedbackStep{now}}
	case seen >= 0:
		return feedback{Steps: t.Steps[seen:], Oscillates: true}
	}
	return feedback{Steps: append(slices.Clip(t.Steps), now)}
}

// explains reports whether committing s's answer can be all that led to next. A better
// score never earns a lower limit, so a price that swings is not taken for a cycle.
func (s feedbackStep) explains(next feedbackStep) bool {
	return next.Stored == s.Answer.Score &&
		next.Answer.EvidenceHash == s.Answer.EvidenceHash && next.Answer.ConfidenceBps == s.Answer.ConfidenceBps &&
		cmp.Compare(next.Stored, s.Stored)*cmp.Compare(next.Headroom, s.Headroom) >= 0
}

func (t feedback) lowest() ocx.Profile {
	return slices.MinFunc(t.Steps, func(a, b feedbackStep) int { return cmp.Compare(a.Answer.Score, b.Answer.Score) }).Answer
}
