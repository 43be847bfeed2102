package preflight

import (
	"cmp"
	"slices"

	"github.com/sigrelay/sigrelay/internal/flow/check"
)

// Verdict is a check's findings, and whether none is fatal.
type Verdict struct {
	OK       bool            `json:"ok"`
	Findings []check.Finding `json:"findings"`
}

// Judge puts the worst findings last, where a terminal leaves them in view.
func Judge(findings []check.Finding) Verdict {
	order := []check.Level{check.OK, check.Warning, check.Fatal}
	verdict := Verdict{Findings: slices.SortedStableFunc(slices.Values(findings), func(a, b check.Finding) int {
		return cmp.Compare(slices.Index(order, a.Level), slices.Index(order, b.Level))
	})}
	verdict.OK = verdict.Count(check.Fatal) == 0
	return verdict
}

// Count returns the number of findings of a level.
func (v Verdict) Count(level check.Level) (count int) {
	for _, finding := range v.Findings {
		if finding.Level == level {
			count++
		}
	}
	return count
}
