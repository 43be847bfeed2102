package credit

import (
	"cmp"
	"slices"

	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
)

// trail is the commits in a row that each changed the engine's answer. A lender
// sets its limit by the stored score, and the engine scores the use of that limit.
type trail struct {
	Steps []step `json:"steps,omitempty"`
	// Closed means that the steps go round: no score is the engine's answer to itself.
	Closed bool `json:"closed,omitempty"`
}

// step is what the engine said while a score was stored.
type step struct {
	Stored   uint16      `json:"stored"`
	Answer   ocx.Profile `json:"answer"`
	Headroom float64     `json:"headroom"`
}

// after returns the trail with one more reading. The same one twice changes nothing.
func (t trail) after(now step) trail {
	seen := slices.IndexFunc(t.Steps, func(s step) bool { return s.Stored == now.Stored && s.Answer == now.Answer })
	switch last := len(t.Steps) - 1; {
	case now.Stored == now.Answer.Score:
		return trail{}
	case seen >= 0 && (t.Closed || seen == last):
		return t
	case t.Closed, last < 0, !t.Steps[last].explains(now):
		return trail{Steps: []step{now}}
	case seen >= 0:
		return trail{Steps: t.Steps[seen:], Closed: true}
	}
	return trail{Steps: append(slices.Clip(t.Steps), now)}
}

// explains reports whether committing s's answer can be all that led to next. A better
// score never earns a lower limit, so a price that swings is not taken for a circle.
func (s step) explains(next step) bool {
	return next.Stored == s.Answer.Score &&
		next.Answer.EvidenceHash == s.Answer.EvidenceHash && next.Answer.ConfidenceBps == s.Answer.ConfidenceBps &&
		cmp.Compare(next.Stored, s.Stored)*cmp.Compare(next.Headroom, s.Headroom) >= 0
}

func (t trail) lowest() ocx.Profile {
	return slices.MinFunc(t.Steps, func(a, b step) int { return cmp.Compare(a.Answer.Score, b.Answer.Score) }).Answer
}
