package bulk

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// However long a file is, what is said about it fits on a screen or two.
const (
	notesOfAKind = 5
	maxNotes     = 40
)

// particulars are what differs between notes of one kind: values, line numbers and counts.
var particulars = regexp.MustCompile(`"(\\.|[^"\\])*"|\d+( lines in all)?|[ ()]`)

// Note is a warning or a fault, and its place in the file.
type Note struct {
	Line    int    `json:"line"`
	Column  string `json:"column,omitempty"` // empty if it concerns the whole line
	Problem string `json:"problem"`
}

func (n Note) String() string {
	if n.Column == "" {
		return fmt.Sprintf("line %d %s", n.Line, n.Problem)
	}
	return fmt.Sprintf("line %d, column %s %s", n.Line, n.Column, n.Problem)
}

// Faults is the error of a file with bad rows: every fault, in the file's order.
type Faults []Note

// Error gives the first few faults of each kind, and counts the rest.
func (f Faults) Error() string {
	shown := abridge(f)
	var lines []string
	for _, fault := range shown[:min(len(shown), maxNotes)] {
		lines = append(lines, fault.String())
	}
	if len(lines) < len(f) {
		lines = append(lines, fmt.Sprintf("There are %d faults in all.", len(f)))
	}
	return strings.Join(lines, "\n")
}

// abridge keeps the first few notes of each kind. The last of them counts the rest.
func abridge(notes []Note) (kept []Note) {
	type tally struct{ count, last int }
	kinds := map[Note]tally{}
	for _, note := range notes {
		kind := Note{Column: note.Column, Problem: particulars.ReplaceAllString(note.Problem, "")}
		t := kinds[kind]
		if t.count++; t.count <= notesOfAKind {
			t.last, kept = len(kept), append(kept, note)
		}
		kinds[kind] = t
	}
	for _, t := range kinds {
		if t.count > notesOfAKind {
			kept[t.last].Problem += fmt.Sprintf(" (and %d more like it)", t.count-notesOfAKind)
		}
	}
	return kept
}

func sortByLine(notes []Note) {
	slices.SortStableFunc(notes, func(a, b Note) int { return cmp.Compare(a.Line, b.Line) })
}
