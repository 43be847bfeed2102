package field

import (
	"fmt"
	"strconv"
	"strings"
)

// Error is a fault in one field. Problem completes a sentence whose subject is
// the field, as in "is required".
type Error struct {
	Field   string
	Problem string
}

// Errorf returns a fault in the named field. Pass the user's text through
// Quote first.
func Errorf(field, format string, args ...any) *Error {
	return &Error{Field: field, Problem: fmt.Sprintf(format, args...)}
}

func (e *Error) Error() string {
	return e.Field + " " + e.Problem
}

const (
	maxQuoted = 80
	withheld  = "(text with an @, not shown)"
)

// Quote makes the user's text fit for an error message: escaped, cut short,
// and withheld if it could be a payment address, which is personal data and
// can be pasted into any field.
func Quote(text string) string {
	if strings.ContainsAny(text, "@＠﹫") || strings.Contains(text, "%40") {
		return withheld
	}
	if runes := []rune(text); len(runes) > maxQuoted {
		text = string(runes[:maxQuoted]) + "…"
	}
	return strconv.Quote(text)
}

// Refuse returns the error of a parser that cannot accept text. Like a
// Problem, it reads as a sentence after the name of a field or flag.
func Refuse(text, format string, args ...any) error {
	return fmt.Errorf("is %s, which %s", Quote(text), fmt.Sprintf(format, args...))
}

// safeName is Quote for field names, which need no quotation marks when plain.
func safeName(name string) string {
	if quoted := Quote(name); name == "" || quoted != `"`+name+`"` {
		return quoted
	}
	return name
}
