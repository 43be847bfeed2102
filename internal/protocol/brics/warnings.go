package brics

import (
	"fmt"
	"maps"
	"slices"

	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

// maxWarnings leaves room for every feature to be misspelt.
const maxWarnings = 12

// warningsOf names what the model ignores in a valid request. Near misses come
// first, so that a crowd of other features cannot hide them.
func warningsOf(request canon.Object, purpose Purpose) []string {
	var misses, others []string
	features, _ := request["features"].(canon.Object)
	for _, name := range slices.Sorted(maps.Keys(features)) {
		if slices.Contains(featureNames, name) {
			continue
		}
		if meant, resembles := field.Nearest(name, featureNames); resembles && !features.Has(meant) {
			misses = append(misses, fmt.Sprintf("feature %s is not the model's %s, which therefore counts as 0: names match exactly, letter case included", field.Quote(name), meant))
		} else {
			others = append(others, fmt.Sprintf("feature %s is not one of the model's, so it changes neither score nor price", field.Quote(name)))
		}
	}
	for _, name := range slices.Sorted(maps.Keys(request)) {
		if meant, resembles := field.Nearest(name, []string{"modelId", "portfolioId"}); resembles && purpose == ForPrice && name != meant && !request.Has(meant) {
			misses = append(misses, fmt.Sprintf("field %s is not %s, so the default is signed", field.Quote(name), meant))
		}
		if slices.ContainsFunc(featureNames, func(known string) bool { return field.SameName(known, name) }) {
			misses = append(misses, fmt.Sprintf("field %s is outside features, so it changes neither score nor price", field.Quote(name)))
		}
	}
	all := slices.Concat(misses, others)
	if len(all) > maxWarnings {
		return append(all[:maxWarnings], fmt.Sprintf("%d more names are ignored too", len(all)-maxWarnings))
	}
	return all
}
