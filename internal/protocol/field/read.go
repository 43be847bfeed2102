package field

import (
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ethereum/go-ethereum/common"
)

// get returns a required field that is one of the given kinds.
func (o *Object) get(name, want string, kinds ...kind) (value, bool) {
	v := o.lookup(name)
	switch {
	case !o.Has(name):
		o.Fail(name, required)
	case !slices.Contains(kinds, v.kind):
		o.Fail(name, "must be %s", want)
	default:
		return v, true
	}
	return value{}, false
}

// Read passes the trimmed text of a string or number to parse, and records
// its error as the field's problem.
func Read[T any](o *Object, name string, parse func(string) (T, error)) T {
	var zero T
	v, ok := o.get(name, "a string or a number", kindString, kindNumber, kindCell)
	if !ok {
		return zero
	}
	parsed, err := parse(Trim(v.text))
	if err != nil {
		o.Fail(name, "%v", err)
		return zero
	}
	return parsed
}

// String reads text, trimmed. A JSON number will not do: it has already lost
// any leading zeros.
func (o *Object) String(name string) string {
	v, _ := o.get(name, "a string, in quotes", kindString, kindCell)
	return o.clean(name, v.text)
}

func (o *Object) clean(name, text string) string {
	text = Trim(text)
	switch {
	case strings.ContainsRune(text, utf8.RuneError):
		o.Fail(name, "has a character that was lost in a change of encoding: type it again and save as UTF-8")
	case strings.ContainsFunc(text, func(r rune) bool { return unicode.IsControl(r) && !unicode.IsSpace(r) }):
		o.Fail(name, "has a control character: remove it")
	default:
		return text
	}
	return ""
}

// Verbatim reads text exactly as given, for when its hash matters. An absent
// field is the empty string.
func (o *Object) Verbatim(name string) string {
	if !o.Has(name) {
		return o.lookup(name).text
	}
	v, _ := o.get(name, "a string, in quotes", kindString, kindCell)
	return v.text
}

// Bool reads true or false, quoted or not, in any letter case.
func (o *Object) Bool(name string) bool {
	v, _ := o.get(name, "true or false", kindBool, kindString, kindCell)
	text := strings.ToLower(Trim(v.text))
	if text != "true" && text != "false" {
		o.Fail(name, "must be true or false")
	}
	return text == "true"
}

// IsFalse reports whether a field is JSON's false.
func (o *Object) IsFalse(name string) bool {
	v := o.lookup(name)
	return v.kind == kindBool && v.text == "false"
}

// Uint reads a whole number from 0 to limit.
func (o *Object) Uint(name string, limit uint64) uint64 {
	return Read(o, name, func(text string) (uint64, error) { return ParseUint(text, limit) })
}

// Uint256 reads a whole number of up to 256 bits. It never returns nil.
func (o *Object) Uint256(name string) *big.Int {
	if n := Read(o, name, ParseUint256); n != nil {
		return n
	}
	return new(big.Int)
}

// Hash reads 32 bytes of hex.
func (o *Object) Hash(name string) common.Hash { return Read(o, name, ParseHash) }

// Address reads an address, whose checksum must hold if it has one.
func (o *Object) Address(name string) common.Address { return Read(o, name, ParseAddress) }

// Bytes reads hex of any length.
func (o *Object) Bytes(name string) []byte { return Read(o, name, ParseBytes) }

// Time reads a time, as ParseTime does, and returns Unix seconds.
func (o *Object) Time(name string) uint64 { return Read(o, name, ParseTime) }

// Strings reads a list of strings, none blank. In a cell or a flag, commas
// separate them.
func (o *Object) Strings(name string) []string {
	v, _ := o.get(name, "a list of strings", kindList, kindCell)
	if v.kind == kindCell {
		for text := range strings.SplitSeq(v.text, ",") {
			v.items = append(v.items, value{kind: kindString, text: text})
		}
	}
	list := make([]string, len(v.items))
	for i, item := range v.items {
		if list[i] = o.clean(name, item.text); item.kind != kindString || list[i] == "" {
			o.Fail(name, "must be a list of strings: item %d is blank or not a string", i+1)
			return nil
		}
	}
	return list
}

// Object reads a nested object, whose faults count as the parent's. It never
// returns nil.
func (o *Object) Object(name string) *Object {
	if o.children[name] == nil {
		v, _ := o.get(name, "an object, in braces", kindObject)
		o.children[name] = newObject(join(o.path, name), v.members, o.faults)
	}
	return o.children[name]
}

// Objects reads a list of at most limit objects, whose faults count as the parent's.
func (o *Object) Objects(name string, limit int) []*Object {
	v, _ := o.get(name, "a list of objects", kindList)
	if len(v.items) > limit {
		o.Fail(name, "has %d items: send at most %d at once", len(v.items), limit)
		return nil
	}
	list := make([]*Object, len(v.items))
	for i, item := range v.items {
		if item.kind != kindObject {
			o.Fail(name, "must be a list of objects: item %d is not one", i+1)
			return nil
		}
		list[i] = newObject(join(o.path, name)+"["+strconv.Itoa(i)+"]", item.members, o.faults)
	}
	o.lists[name] = list
	return list
}
