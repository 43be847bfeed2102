package canon

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"strconv"
	"unicode/utf16"
	"unicode/utf8"
)

// MaxDepth is how deeply objects and arrays may nest.
const MaxDepth = 64

// RepeatedKey is the error of an object that has a key twice.
type RepeatedKey struct {
	// Path leads to the key from the top. It is the sender's text, so Error leaves it out.
	Path   []string
	offset int
}

func (e *RepeatedKey) Error() string {
	return fmt.Sprintf("the key that ends at byte %d appears twice in its object", e.offset)
}

// Parse reads one JSON value. It refuses whatever two readers could understand
// differently: a repeated key, invalid UTF-8, half of a surrogate pair, and a
// float too large for 64 bits. Its errors never quote a value.
func Parse(text []byte) (Value, error) {
	if !utf8.Valid(text) {
		return nil, errors.New("not valid JSON: the text is not UTF-8")
	}
	if err := checkSyntax(text); err != nil {
		return nil, err
	}
	if err := checkSurrogates(text); err != nil {
		return nil, err
	}
	return (&reader{text: text}).value(0)
}

// ParseObject is Parse for a text that must be an object.
func ParseObject(text []byte) (Object, error) {
	value, err := Parse(text)
	if err != nil {
		return nil, err
	}
	object, ok := value.(Object)
	if !ok {
		return nil, errors.New("not a JSON object: it must start with {")
	}
	return object, nil
}

func checkSyntax(text []byte) error {
	err := json.Unmarshal(text, new(json.RawMessage))
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("not valid JSON at byte %d: %w", syntax.Offset, err)
	}
	return err
}

// checkSurrogates finds the escapes that encoding/json would silently turn
// into U+FFFD. In valid JSON, every backslash starts a complete escape.
func checkSurrogates(text []byte) error {
	for i := 0; i < len(text); i++ {
		if text[i] != '\\' {
			continue
		}
		if unit := escapedUnit(text[i:]); utf16.IsSurrogate(unit) {
			if utf16.DecodeRune(unit, escapedUnit(text[i+escapeLength:])) == utf8.RuneError {
				return fmt.Errorf("the escape at byte %d is half of a surrogate pair", i+1)
			}
			i += escapeLength
		}
		i++ // The escaped character may be a backslash.
	}
	return nil
}

const escapeLength = len(`\u0000`)

// escapedUnit returns the value of the \u escape that text starts with, or 0.
func escapedUnit(text []byte) rune {
	if !bytes.HasPrefix(text, []byte(`\u`)) {
		return 0
	}
	unit, _ := strconv.ParseUint(string(text[2:escapeLength]), 16, 16) // The syntax has been checked.
	return rune(unit)
}

// reader walks a text whose syntax has been checked. The tokens of
// encoding/json would cost several times as much, on every request and receipt.
type reader struct {
	text []byte
	at   int
}

// peek returns the first byte of the next value or closing bracket.
func (r *reader) peek() byte {
	r.at = len(r.text) - len(bytes.TrimLeft(r.text[r.at:], " \t\r\n,:"))
	return r.text[r.at]
}

func (r *reader) value(depth int) (Value, error) {
	switch first := r.peek(); first {
	case '{', '[':
		if r.at++; depth == MaxDepth {
			return nil, fmt.Errorf("objects and arrays nest more than %d deep", MaxDepth)
		}
		if first == '{' {
			return r.object(depth + 1)
		}
		return r.array(depth + 1)
	case '"':
		return String(r.string()), nil
	}
	word := r.text[r.at:]
	if end := bytes.IndexAny(word, " \t\r\n,]}"); end >= 0 {
		word = word[:end]
	}
	switch r.at += len(word); word[0] {
	case 't', 'f':
		return Bool(word[0] == 't'), nil
	case 'n':
		return Null{}, nil
	}
	number := Number(word)
	if !number.isInteger() && math.IsInf(number.Float(), 0) {
		return nil, fmt.Errorf("the number that ends at byte %d is too large for a 64-bit float", r.at)
	}
	return number, nil
}

func (r *reader) string() string {
	start, escaped := r.at, false
	for r.at++; r.text[r.at] != '"'; r.at++ {
		if r.text[r.at] == '\\' {
			r.at, escaped = r.at+1, true
		}
	}
	if r.at++; !escaped {
		return string(r.text[start+1 : r.at-1])
	}
	var text string
	_ = json.Unmarshal(r.text[start:r.at], &text) // The syntax has been checked.
	return text
}

func (r *reader) object(depth int) (_ Value, err error) {
	object := Object{}
	for r.peek() != '}' {
		name := r.string()
		if _, repeated := object[name]; repeated {
			return nil, &RepeatedKey{Path: []string{name}, offset: r.at}
		}
		if object[name], err = r.value(depth); err != nil {
			if repeat, ok := errors.AsType[*RepeatedKey](err); ok {
				repeat.Path = append([]string{name}, repeat.Path...)
			}
			return nil, err
		}
	}
	r.at++
	return object, nil
}

func (r *reader) array(depth int) (Value, error) {
	array := Array{}
	for r.peek() != ']' {
		item, err := r.value(depth)
		if err != nil {
			return nil, err
		}
		array = append(array, item)
	}
	r.at++
	return array, nil
}
