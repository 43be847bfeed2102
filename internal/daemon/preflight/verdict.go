package preflight

import (
	"cmp"
	"slices"
)

// Verdict is a check's findings, and whether none is fatal.
type Verdict struct {
	OK       bool      `json:"ok"`
	Findings []Finding `json:"findings"`
}

// Judge puts the worst findings last, where a terminal leaves them in view.
func Judge(findings []Finding) Verdict {
	order := []Level{OK, Warning, Fatal}
	verdict := Verdict{Findings: slices.SortedStableFunc(slices.Values(findings), func(a, b Finding) int {
		return cmp.Compare(slices.Index(order, a.Level), slices.Index(order, b.Level))
	})}
	verdict.OK = verdict.Count(Fatal) == 0
	return verdict
}

// Count returns the number of findings of a level.
func (v Verdict) Count(level Level) (count int) {
	for _, finding := range v.Findings {
		if finding.Level == level {
			count++
		}
	}
	return count
}
