// Package canon reads JSON strictly and writes it canonically: byte for byte
// as Python's json.dumps does with sorted keys and no spaces, which is how
// ODIN and BRICS define the text that they hash.
//
// Go's encoding/json cannot stand in. It escapes other characters, spells
// floats differently, and lets two different texts decode to one value.
package canon

import (
	"maps"
	"strconv"
)

// Value is an Object, Array, String, Number, Bool or Null.
type Value interface {
	appendTo(out []byte, form Form) []byte
}

type (
	// Object is a JSON object.
	Object map[string]Value
	// Array is a JSON array.
	Array []Value
	// String is a JSON string.
	String string
	// Number is a JSON number as it was written. Make one with Parse or Uint.
	Number string
	// Bool is true or false.
	Bool bool
	// Null is null.
	Null struct{}
)

// Uint returns n as a Number.
func Uint(n uint64) Number { return Number(strconv.FormatUint(n, 10)) }

// Strings returns texts as an Array.
func Strings(texts []string) Array {
	array := make(Array, len(texts))
	for i, text := range texts {
		array[i] = String(text)
	}
	return array
}

// Has reports whether the member is there and is not null.
func (o Object) Has(name string) bool {
	value, found := o[name]
	_, null := value.(Null)
	return found && !null
}

// Text returns the member if it is a string.
func (o Object) Text(name string) (string, bool) {
	text, ok := o[name].(String)
	return string(text), ok
}

// Without returns a shallow copy that lacks the named members.
func (o Object) Without(names ...string) Object {
	rest := maps.Clone(o)
	for _, name := range names {
		delete(rest, name)
	}
	return rest
}
