package settings

import (
	"fmt"
	"slices"
	"strings"

	"github.com/xrash/smetrics"
)

// minLikeness is the Jaro-Winkler score from which a name counts as misspelt.
const minLikeness = 0.8

// suggest says what may have been meant by a name that t does not have.
func (t *Table) suggest(name string) string {
	name = strings.ToLower(name)
	if !slices.Contains(t.known, name) {
		for _, other := range t.doc.tables {
			if slices.Contains(other.known, name) {
				return "it belongs " + other.place()
			}
		}
	}
	nearest, best := "", minLikeness
	for _, known := range t.known {
		if likeness := smetrics.JaroWinkler(name, known, 0.7, 4); likeness >= best {
			nearest, best = known, likeness
		}
	}
	if nearest != "" {
		return fmt.Sprintf("did you mean %s?", join(t.path, nearest))
	}
	return fmt.Sprintf("remove it, or use one of %s", strings.Join(slices.Compact(slices.Sorted(slices.Values(t.known))), ", "))
}

func (t *Table) place() string {
	if t.path == "" {
		return "at the top of the file, above the first table"
	}
	if list, _, isEntry := strings.Cut(t.path, "["); isEntry {
		return fmt.Sprintf("under [[%s]]", list)
	}
	return fmt.Sprintf("under [%s]", t.path)
}
