package canon

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// Form is one canonical spelling of JSON.
type Form uint8

const (
	// UTF8 keeps characters beyond ASCII as they are. It is ODIN's form.
	UTF8 Form = iota
	// ASCII escapes every character beyond "~". It is BRICS's form.
	ASCII
	// NumbersAsWritten is UTF8, but leaves each number as it was spelt.
	NumbersAsWritten
)

// Encode returns value in this form.
func (f Form) Encode(value Value) []byte {
	const receiptSize = 640 // The commonest text fits without growing.
	return value.appendTo(make([]byte, 0, receiptSize), f)
}

func (o Object) appendTo(out []byte, form Form) []byte {
	names := make([]string, 0, 16)
	for name := range o {
		names = append(names, name)
	}
	// The order of UTF-8 bytes is that of code points, by which Python sorts.
	slices.Sort(names)
	out = append(out, '{')
	for i, name := range names {
		if i > 0 {
			out = append(out, ',')
		}
		out = append(String(name).appendTo(out, form), ':')
		out = o[name].appendTo(out, form)
	}
	return append(out, '}')
}

func (a Array) appendTo(out []byte, form Form) []byte {
	out = append(out, '[')
	for i, item := range a {
		if i > 0 {
			out = append(out, ',')
		}
		out = item.appendTo(out, form)
	}
	return append(out, ']')
}

func (b Bool) appendTo(out []byte, _ Form) []byte { return strconv.AppendBool(out, bool(b)) }

func (Null) appendTo(out []byte, _ Form) []byte { return append(out, "null"...) }

var shortEscapes = [...]byte{'\b': 'b', '\f': 'f', '\n': 'n', '\r': 'r', '\t': 't', '"': '"', '\\': '\\'}

func (s String) appendTo(out []byte, form Form) []byte {
	out = append(out, '"')
	for _, r := range string(s) {
		switch {
		case int(r) < len(shortEscapes) && shortEscapes[r] != 0:
			out = append(out, '\\', shortEscapes[r])
		case r < ' ' || (form == ASCII && r > '~'):
			for _, unit := range utf16.AppendRune(nil, r) {
				out = fmt.Appendf(out, `\u%04x`, unit)
			}
		default:
			out = utf8.AppendRune(out, r)
		}
	}
	return append(out, '"')
}

func (n Number) appendTo(out []byte, form Form) []byte {
	switch {
	case form == NumbersAsWritten:
		return append(out, n...)
	case n == "-0":
		return append(out, '0')
	case n.isInteger(): // Python's integers have no size limit.
		return append(out, n...)
	default:
		return appendFloat(out, n.Float())
	}
}

func (n Number) isInteger() bool { return !strings.ContainsAny(string(n), ".eE") }

// Float returns the nearest float64, which for a huge integer is infinite.
func (n Number) Float() float64 {
	f, _ := strconv.ParseFloat(string(n), 64) // A Number can only be out of range.
	return f
}

// appendFloat spells f as Python's repr does: the shortest digits that give f
// back, with an exponent below 1e-4 and from 1e16, and otherwise with a point.
func appendFloat(out []byte, f float64) []byte {
	if size := math.Abs(f); size != 0 && (size < 1e-4 || size >= 1e16) {
		return strconv.AppendFloat(out, f, 'e', -1, 64)
	}
	out = strconv.AppendFloat(out, f, 'f', -1, 64)
	if f == math.Trunc(f) {
		out = append(out, ".0"...)
	}
	return out
}
