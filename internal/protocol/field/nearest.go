package field

import (
	"strings"
	"unicode"
)

// Nearest returns the valid name that is fewest edits from name, ignoring
// letter case, and whether it is close enough to pass for a slip of the hand.
func Nearest(name string, valid []string) (nearest string, isSlip bool) {
	name = strings.ToLower(name[:min(len(name), maxQuoted)])
	best := -1
	for _, candidate := range valid {
		if edits := distance(name, strings.ToLower(candidate)); best < 0 || edits < best {
			nearest, best = candidate, edits
		}
	}
	return nearest, best >= 0 && best <= max(2, len(nearest)/3) && best < len(name)
}

// SameName reports whether two names differ at most in letter case and separators.
func SameName(a, b string) bool { return strings.EqualFold(BareName(a), BareName(b)) }

// BareName returns only the letters and digits of a name.
func BareName(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return -1
	}, name)
}

// distance is the Levenshtein distance, in bytes.
func distance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0] = i + 1
		for j := range len(b) {
			replace := diagonal
			if a[i] != b[j] {
				replace++
			}
			diagonal = row[j+1]
			row[j+1] = min(replace, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
