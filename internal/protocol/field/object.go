// Package field reads the fields of a request, whether they come as JSON, as
// the cells of a spreadsheet row or as command-line flags.
//
// A spelling with one meaning is read; one that is ambiguous or has lost
// information is refused, with the field's name and the fix. Numbers never
// pass through a float. No error repeats text that could be a payment address.
//
// Readers return the zero value on a fault and record it, so a caller reads
// every field and then checks Err once. A field that nobody asked about is an
// error. An Object is not safe for concurrent use.
package field

import (
	"maps"
	"slices"
	"strings"
	"unicode"
)

const required = "is required"

// maxFaults ends the search for unknown fields, each of which costs a suggestion.
const maxFaults = 32

// Object is a set of named values, and the faults found in them so far.
type Object struct {
	path     string
	members  map[string]value
	known    []string // the names asked about, which are the valid ones
	children map[string]*Object
	lists    map[string][]*Object
	faults   *faults
}

// faults is shared by an object and those nested in it.
type faults []*Error

func newObject(path string, members map[string]value, found *faults) *Object {
	return &Object{path: path, members: members, children: map[string]*Object{}, lists: map[string][]*Object{}, faults: found}
}

// FromText returns an object over untyped text, such as CSV cells or flags.
// Blank entries are absent.
func FromText(cells map[string]string) *Object {
	members := make(map[string]value, len(cells))
	for name, text := range cells {
		if Trim(text) != "" {
			members[name] = value{kind: kindCell, text: text}
		}
	}
	return newObject("", members, new(faults))
}

// Trim removes surrounding space, and the invisible marks that come along when
// text is copied from a web page.
func Trim(text string) string {
	return strings.TrimFunc(text, func(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) })
}

func (o *Object) lookup(name string) value {
	if !slices.Contains(o.known, name) {
		o.known = append(o.known, name)
	}
	return o.members[name]
}

// Has reports whether the field is given. Null and blank text are absent.
func (o *Object) Has(name string) bool {
	v := o.lookup(name)
	return v.kind != kindNull && (v.kind != kindString || Trim(v.text) != "")
}

// Fail records a fault in the field. Only a field's first fault is kept, so a
// check on the zero value of a failed read adds no noise.
func (o *Object) Fail(name, format string, args ...any) {
	o.lookup(name)
	fault := Errorf(join(o.path, name), format, args...)
	covered := func(earlier *Error) bool {
		return earlier.Field == fault.Field || strings.HasPrefix(fault.Field, earlier.Field+".")
	}
	if !slices.ContainsFunc(*o.faults, covered) {
		*o.faults = append(*o.faults, fault)
	}
}

// Err returns the first of Errs, as an *Error, or nil.
func (o *Object) Err() error {
	if errs := o.Errs(); len(errs) > 0 {
		return errs[0]
	}
	return nil
}

// Errs returns the recorded faults in order, then the unknown fields. A
// misspelt field is reported in place of the required one it was meant to be.
func (o *Object) Errs() []*Error {
	return o.withUnknown(slices.Clone(*o.faults))
}

func (o *Object) withUnknown(errs []*Error) []*Error {
	for _, name := range slices.Sorted(maps.Keys(o.members)) {
		if child := o.children[name]; child != nil {
			errs = child.withUnknown(errs)
		}
		for _, item := range o.lists[name] {
			errs = item.withUnknown(errs)
		}
		if slices.Contains(o.known, name) || len(errs) >= maxFaults {
			continue
		}
		nearest, isSlip := Nearest(name, o.known)
		unknown := Errorf(join(o.path, name), "is not a known field: %s", o.suggest(nearest, isSlip))
		missing := Error{Field: join(o.path, nearest), Problem: required}
		if i := slices.IndexFunc(errs, func(e *Error) bool { return *e == missing }); isSlip && i >= 0 {
			errs[i] = unknown
		} else {
			errs = append(errs, unknown)
		}
	}
	return errs
}

func (o *Object) suggest(nearest string, isSlip bool) string {
	switch {
	case len(o.known) == 0:
		return "none is taken here, and nothing was done"
	case isSlip:
		return "did you mean " + nearest + "?"
	default:
		return "the nearest is " + nearest + ", out of " + strings.Join(o.known, ", ")
	}
}
