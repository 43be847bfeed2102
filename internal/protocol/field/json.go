package field

import (
	"bytes"
	"encoding/json"
	"errors"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/sigrelay/sigrelay/internal/protocol/canon"
)

const (
	maxDepth = 16

	// MaxString is the length in bytes of the longest string in a request.
	MaxString = 16 << 10

	// Body is the Field of a fault in the document as a whole.
	Body = "body"
)

type kind uint8

const (
	kindNull kind = iota
	kindString
	kindNumber
	kindBool
	kindList
	kindObject
	kindCell // from FromText: it has whatever type its reader wants
)

// value is a JSON value whose numbers keep their spelling.
type value struct {
	kind    kind
	text    string
	items   []value
	members map[string]value
}

// Parse reads one JSON object, and returns its fields. The error is an *Error.
func Parse(body []byte) (*Object, error) {
	object, err := ParseJSON(body)
	if err != nil {
		return nil, err
	}
	fields := From(object)
	if len(*fields.faults) > 0 {
		return nil, (*fields.faults)[0]
	}
	return fields, nil
}

// ParseJSON is [canon.ParseObject] for a request's body. The error is an *Error.
func ParseJSON(body []byte) (canon.Object, error) {
	body = bytes.TrimPrefix(body, []byte("\ufeff"))
	object, err := canon.ParseObject(body)
	repeat, isRepeat := errors.AsType[*canon.RepeatedKey](err)
	syntax, isSyntax := errors.AsType[*json.SyntaxError](err)
	switch {
	case err == nil:
		return object, nil
	case !utf8.Valid(body):
		return nil, Errorf(Body, "is not valid UTF-8: send it in that encoding")
	case !bytes.HasPrefix(bytes.TrimSpace(body), []byte("{")):
		return nil, Errorf(Body, "must be a JSON object, in braces")
	case isSyntax && strings.Contains(syntax.Error(), "unexpected end"):
		return nil, Errorf(Body, "is not valid JSON: it ends before its closing brace")
	case isSyntax && strings.Contains(syntax.Error(), "after top-level value"):
		return nil, Errorf(Body, "has more after its closing brace: send one JSON object")
	case isRepeat:
		var path string
		for _, name := range repeat.Path {
			path = join(path, name)
		}
		return nil, Errorf(path, "appears twice: keep one")
	}
	return nil, Errorf(Body, "cannot be read: %v", err)
}

// From returns the fields of a parsed object. Too long a string or too deep a nest is its first fault.
func From(object canon.Object) *Object {
	root := newObject("", nil, new(faults))
	root.members = root.convert(object, "", 1).members
	return root
}

func (o *Object) convert(parsed canon.Value, path string, depth int) (v value) {
	switch parsed := parsed.(type) {
	case canon.String:
		v = value{kind: kindString, text: string(parsed)}
	case canon.Number:
		v = value{kind: kindNumber, text: string(parsed)}
	case canon.Bool:
		v = value{kind: kindBool, text: strconv.FormatBool(bool(parsed))}
	case canon.Array:
		v.kind = kindList
		for _, item := range parsed {
			v.items = append(v.items, o.convert(item, path, depth+1))
		}
	case canon.Object:
		v = value{kind: kindObject, members: make(map[string]value, len(parsed))}
		for name, member := range parsed {
			v.members[name] = o.convert(member, join(path, name), depth+1)
		}
	}
	switch {
	case len(*o.faults) > 0:
	case len(v.text) > MaxString:
		*o.faults = faults{Errorf(path, "is too long: the limit is %d bytes", MaxString)}
	case depth > maxDepth && (v.kind == kindList || v.kind == kindObject):
		*o.faults = faults{Errorf(Body, "is nested too deeply: the limit is %d levels", maxDepth)}
	}
	return v
}

func join(path, name string) string {
	if path == "" {
		return safeName(name)
	}
	return path + "." + safeName(name)
}
