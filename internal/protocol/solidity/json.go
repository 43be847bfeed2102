package solidity

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

// FromText reads a value that is neither an array nor a tuple. The error completes a sentence about it.
func (t *Type) FromText(text string) (v Value, err error) {
	if t.Kind == String {
		return Value{Bytes: []byte(text)}, nil
	}
	switch text = field.Trim(text); t.Kind {
	case Uint, Int:
		return t.integerFromText(text)
	case Address:
		address, err := field.ParseAddress(text)
		return AddressValue(address), err
	case Bool:
		if text = strings.ToLower(text); text == "true" {
			v.Word[common.HashLength-1] = 1
		} else if text != "false" {
			err = errors.New("must be true or false")
		}
		return v, err
	case Bytes, FixedBytes:
		var data []byte
		if text != "0x" && text != "" {
			data, err = field.ParseBytes(text)
		}
		if t.Kind == Bytes {
			return Value{Bytes: data}, err
		}
		if copy(v.Word[:], data); err == nil && len(data) != t.Size {
			err = fmt.Errorf("must be %d bytes, and has %d", t.Size, len(data))
		}
		return v, err
	}
	return v, fmt.Errorf("must be %s, which is not a single value", t.withArticle())
}

func (t *Type) integerFromText(text string) (Value, error) {
	digits, negative := strings.CutPrefix(text, "-")
	n, err := field.ParseUint256(digits)
	if hex, isHex := field.CutHexPrefix(digits); isHex && !strings.ContainsAny(hex, "+-") {
		if parsed, ok := new(big.Int).SetString(hex, 16); ok {
			n, err = parsed, nil
		}
	}
	if err != nil {
		return Value{}, err
	}
	if negative {
		n.Neg(n)
	}
	if !t.inRange(n) {
		return Value{}, fmt.Errorf("does not fit in %s", t.withArticle())
	}
	return IntegerValue(n), nil
}

// FromJSON reads a value. A tuple is an object of its members, or a list in their order.
// If absent is not nil, it is asked for each member that is left out, by its path
// without array indexes. The error is a *field.Error, whose field starts with name.
func (t *Type) FromJSON(name string, given canon.Value, absent func(path string) (Value, bool)) (Value, error) {
	return reader{absent}.read(t, name, "", given)
}

type reader struct {
	absent func(path string) (Value, bool)
}

func (r reader) read(t *Type, name, path string, given canon.Value) (v Value, err error) {
	var text string
	switch given := given.(type) {
	case canon.Object:
		return r.readObject(t, name, path, given)
	case canon.Array:
		return r.readList(t, name, path, given)
	case canon.String:
		text = string(given)
	case canon.Number:
		if text = string(given); t.Kind != Uint && t.Kind != Int {
			return v, field.Errorf(name, "must be %s, and not a number", t.withArticle())
		}
	case canon.Bool:
		if text = strconv.FormatBool(bool(given)); t.Kind != Bool {
			return v, field.Errorf(name, "must be %s, and not %s", t.withArticle(), text)
		}
	default:
		if r.absent != nil && t.Kind != Array { // An array shares its path with its elements.
			if v, ok := r.absent(path); ok {
				return v, nil
			}
		}
		return v, field.Errorf(name, "is required, as %s", t.withArticle())
	}
	if v, err = t.FromText(text); err != nil {
		return v, field.Errorf(name, "%v", err)
	}
	return v, nil
}

func (r reader) readObject(t *Type, name, path string, given canon.Object) (v Value, err error) {
	if t.Kind != Tuple {
		return v, field.Errorf(name, "must be %s, and not an object", t.withArticle())
	}
	names, list := t.memberNames(), make(canon.Array, len(t.Members))
	for _, key := range slices.Sorted(maps.Keys(given)) {
		i := slices.Index(names, key)
		if i < 0 {
			return v, field.Errorf(name, "has no member %s: its members are %s", field.Quote(key), strings.Join(names, ", "))
		}
		list[i] = given[key]
	}
	return r.readList(t, name, path, list)
}

func (r reader) readList(t *Type, name, path string, given canon.Array) (v Value, err error) {
	switch length := t.Size + len(t.Members); {
	case t.Kind != Array && t.Kind != Tuple:
		return v, field.Errorf(name, "must be %s, and not a list", t.withArticle())
	case len(given) != length && (length > 0 || t.Kind == Tuple):
		return v, field.Errorf(name, "must have %d items, and has %d", length, len(given))
	}
	names := t.memberNames()
	v.Items = make([]Value, len(given))
	for i, item := range given {
		if t.Kind == Array {
			v.Items[i], err = r.read(t.Elem, fmt.Sprintf("%s[%d]", name, i), path, item)
		} else {
			v.Items[i], err = r.read(t.Members[i].Type, name+"."+names[i], strings.TrimPrefix(path+"."+names[i], "."), item)
		}
		if err != nil {
			return Value{}, err
		}
	}
	return v, nil
}

// memberNames gives an unnamed member its position as its name.
func (t *Type) memberNames() []string {
	names := make([]string, len(t.Members))
	for i, member := range t.Members {
		names[i] = cmp.Or(member.Name, strconv.Itoa(i))
	}
	return names
}

// ToJSON writes integers as decimal strings, so that no reader rounds them, and
// bytes in hex. Bytes of a string that are not UTF-8 become U+FFFD.
func (t *Type) ToJSON(v Value) canon.Value {
	switch t.Kind {
	case Bool:
		return canon.Bool(v.Word != common.Hash{})
	case Array:
		list := make(canon.Array, len(v.Items))
		for i, item := range v.Items {
			list[i] = t.Elem.ToJSON(item)
		}
		return list
	case Tuple:
		object := canon.Object{}
		for i, name := range t.memberNames() {
			object[name] = t.Members[i].Type.ToJSON(v.Items[i])
		}
		return object
	}
	return canon.String(t.Text(v))
}

// Text writes a value as [Type.FromText] reads it, and an array or a tuple as JSON.
func (t *Type) Text(v Value) string {
	switch t.Kind {
	case Uint, Int:
		return t.Integer(v).String()
	case Address:
		return v.Address().Hex()
	case FixedBytes:
		return hexutil.Encode(v.Word[:t.Size])
	case Bytes:
		return hexutil.Encode(v.Bytes)
	case String:
		return strings.ToValidUTF8(string(v.Bytes), "\uFFFD")
	}
	return string(canon.UTF8.Encode(t.ToJSON(v)))
}
