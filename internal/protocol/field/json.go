package field

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"strconv"
	"unicode/utf8"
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

// Parse reads one JSON object. It refuses what parsers disagree about:
// repeated keys, invalid UTF-8 and trailing data. The error is an *Error.
func Parse(body []byte) (*Object, error) {
	body = bytes.TrimPrefix(body, []byte("\ufeff"))
	if !utf8.Valid(body) {
		return nil, Errorf(Body, "is not valid UTF-8: send it in that encoding")
	}
	if !bytes.HasPrefix(bytes.TrimSpace(body), []byte("{")) {
		return nil, Errorf(Body, "must be a JSON object, in braces")
	}
	p := parser{json.NewDecoder(bytes.NewReader(body))}
	p.decoder.UseNumber()
	root, err := p.value("", 1)
	if err != nil {
		return nil, err
	}
	if _, err := p.decoder.Token(); !errors.Is(err, io.EOF) {
		return nil, Errorf(Body, "has more after its closing brace: send one JSON object")
	}
	return newObject("", root.members, new(faults)), nil
}

type parser struct{ decoder *json.Decoder }

func (p parser) token() (json.Token, error) {
	token, err := p.decoder.Token()
	switch {
	case err == nil:
		return token, nil
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return nil, Errorf(Body, "is not valid JSON: it ends before its closing brace")
	default:
		// A syntax error quotes one character, so it cannot leak a value.
		return nil, Errorf(Body, "is not valid JSON after byte %d: %v", p.decoder.InputOffset(), err)
	}
}

func (p parser) value(path string, depth int) (value, error) {
	token, err := p.token()
	if err != nil {
		return value{}, err
	}
	var scalar value
	switch token := token.(type) {
	case json.Delim:
		return p.container(token, path, depth)
	case string:
		scalar = value{kind: kindString, text: token}
	case json.Number:
		scalar = value{kind: kindNumber, text: token.String()}
	case bool:
		scalar = value{kind: kindBool, text: strconv.FormatBool(token)}
	}
	if len(scalar.text) > MaxString {
		return value{}, Errorf(path, "is too long: the limit is %d bytes", MaxString)
	}
	return scalar, nil
}

func (p parser) container(open json.Delim, path string, depth int) (value, error) {
	if depth > maxDepth {
		return value{}, Errorf(Body, "is nested too deeply: the limit is %d levels", maxDepth)
	}
	container, add := value{kind: kindList}, p.addItem
	if open == '{' {
		container, add = value{kind: kindObject, members: map[string]value{}}, p.addMember
	}
	for p.decoder.More() {
		if err := add(&container, path, depth+1); err != nil {
			return value{}, err
		}
	}
	_, err := p.token()
	return container, err
}

func (p parser) addItem(list *value, path string, depth int) error {
	item, err := p.value(path, depth)
	list.items = append(list.items, item)
	return err
}

func (p parser) addMember(object *value, path string, depth int) error {
	token, err := p.token()
	if err != nil {
		return err
	}
	name, _ := token.(string) // the decoder yields nothing else before a colon
	path = join(path, name)
	if _, repeated := object.members[name]; repeated {
		return Errorf(path, "appears twice: keep one")
	}
	object.members[name], err = p.value(path, depth)
	return err
}

func join(path, name string) string {
	if path == "" {
		return safeName(name)
	}
	return path + "." + safeName(name)
}
