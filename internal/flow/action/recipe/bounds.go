package recipe

import (
	"bytes"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/base/settings"
	"github.com/sigrelay/sigrelay/internal/protocol/solidity"
)

// Bounds say what callers may put in a message's fields, by path. A path through an array binds every element.
type Bounds map[string]bound

// bound allows anything if it is zero.
type bound struct {
	oneOf            []solidity.Value
	min, max, perDay *big.Int
	selectors        []solidity.Value
}

var selectorType, sumType = &solidity.Type{Kind: solidity.FixedBytes, Size: 4}, &solidity.Type{Kind: solidity.Uint, Size: 256}

func elementOf(t *solidity.Type) *solidity.Type {
	for t.Kind == solidity.Array {
		t = t.Elem
	}
	return t
}

// leafPaths lists the fields that are not structs, or only those of some kinds.
func leafPaths(tuple *solidity.Type, prefix string, kinds ...solidity.Kind) (paths []string) {
	for _, member := range tuple.Members {
		if t := elementOf(member.Type); t.Kind == solidity.Tuple {
			paths = append(paths, leafPaths(t, prefix+member.Name+".", kinds...)...)
		} else if len(kinds) == 0 || slices.Contains(kinds, t.Kind) {
			paths = append(paths, prefix+member.Name)
		}
	}
	return paths
}

// EachLeaf calls visit with every single value of a message, until that fails.
func EachLeaf(t *solidity.Type, v solidity.Value, path string, visit func(path string, t *solidity.Type, v solidity.Value) error) error {
	if t.Kind != solidity.Array && t.Kind != solidity.Tuple {
		return visit(path, t, v)
	}
	for i, item := range v.Items {
		own, ownPath := t.Elem, path
		if t.Kind == solidity.Tuple {
			own, ownPath = t.Members[i].Type, strings.TrimPrefix(path+"."+t.Members[i].Name, ".")
		}
		if err := EachLeaf(own, item, ownPath, visit); err != nil {
			return err
		}
	}
	return nil
}

// ReadBounds reads the table "allow" within another.
func ReadBounds(parent *settings.Table, message *solidity.Type) Bounds {
	bounds := Bounds{}
	bounds.read(parent.Table("allow"), message, "")
	return bounds
}

func (b Bounds) read(table *settings.Table, tuple *solidity.Type, prefix string) {
	for _, member := range tuple.Members {
		path, t := prefix+member.Name, elementOf(member.Type)
		switch s := table.Get(member.Name); {
		case s.Absent():
		case t.Kind == solidity.Tuple:
			b.read(table.Table(member.Name), t, path+".")
		case s.IsTable():
			b[path] = readLimit(s, table.Table(member.Name), t)
		case s.Word() == "any":
			b[path] = bound{}
		default:
			b[path] = bound{oneOf: readValues(s, t)}
		}
	}
}

func readLimit(s settings.Setting, table *settings.Table, t *solidity.Type) (b bound) {
	switch t.Kind {
	case solidity.Uint, solidity.Int:
		low, high := table.Get("min"), table.Get("max")
		if low.Absent() && table.Get("per_day").Absent() {
			high.Required("{ max = 1000 }")
		}
		b.perDay = readNumber(table.Get("per_day"), sumType)
		if b.min, b.max = readNumber(low, t), readNumber(high, t); b.min != nil && b.max != nil && b.min.Cmp(b.max) > 0 {
			low.Fail("is above max, so nothing would be allowed")
		}
	case solidity.Bytes:
		b.selectors = readValues(table.Get("selectors").Required(`{ selectors = ["0xa9059cbb"] }`), selectorType)
	default:
		table.SkipRest()
		s.Fail(`must be a list of values or "any", since the field is a %s`, t)
	}
	return b
}

func readNumber(s settings.Setting, t *solidity.Type) *big.Int {
	if s.Absent() {
		return nil
	}
	values := readValues(s, t)
	if len(values) != 1 {
		s.Fail("must be one number")
		return nil
	}
	return t.Integer(values[0])
}

func readValues(s settings.Setting, t *solidity.Type) (values []solidity.Value) {
	if s.IsEmptyList() {
		s.Fail(`allows nothing: list the values, or write "any"`)
	}
	for _, entry := range s.List() {
		value, err := t.FromText(entry.Literal())
		if values = append(values, value); err != nil {
			entry.Fail("%v", err)
		}
	}
	return values
}

// Fixed returns a field's value if only one is allowed.
func (b Bounds) Fixed(path string) (solidity.Value, bool) {
	if only := b[path].oneOf; len(only) == 1 {
		return only[0], true
	}
	return solidity.Value{}, false
}

// Limits reports whether a field has a bound that is more than a min, which takes no power away.
func (b Bounds) Limits(path string) bool {
	own, bounded := b[path]
	return bounded && (own.min == nil || own.max != nil || own.perDay != nil)
}

// PerDay returns the most that a field may add up to in a day, or nil.
func (b Bounds) PerDay(path string) *big.Int { return b[path].perDay }

// Describe returns a field's bound as the API shows it, or nil.
func (b Bounds) Describe(path string, t *solidity.Type) *client.Bound {
	own, bounded := b[path]
	if !bounded {
		return nil
	}
	text := func(n *big.Int) string {
		if n == nil {
			return ""
		}
		return n.String()
	}
	view := &client.Bound{Min: text(own.min), Max: text(own.max), PerDay: text(own.perDay)}
	for _, v := range own.oneOf {
		view.OneOf = append(view.OneOf, elementOf(t).Text(v))
	}
	for _, v := range own.selectors {
		view.Selectors = append(view.Selectors, selectorType.Text(v))
	}
	return view
}

// Leaves lists a message's fields that are not structs.
func Leaves(message *solidity.Type) (fields []Field) {
	for _, path := range leafPaths(message, "") {
		t := message
		for name := range strings.SplitSeq(path, ".") {
			t = elementOf(t)
			t = t.Members[t.Member(name)].Type
		}
		fields = append(fields, Field{Path: path, Type: t})
	}
	return fields
}

// Check says why a field's value is not allowed, to complete a sentence about it.
func (b Bounds) Check(path string, t *solidity.Type, v solidity.Value) error {
	startsWith := func(selector solidity.Value) bool { return bytes.HasPrefix(v.Bytes, selector.Word[:4]) }
	switch own := b[path]; {
	case own.oneOf != nil && !slices.ContainsFunc(own.oneOf, v.Equal):
		if len(own.oneOf) == 1 {
			return fmt.Errorf("must be %s", t.Text(own.oneOf[0]))
		}
		return errors.New("is not one of the values that the action allows")
	case own.max != nil && t.Integer(v).Cmp(own.max) > 0:
		return fmt.Errorf("must be at most %s", own.max)
	case own.min != nil && t.Integer(v).Cmp(own.min) < 0:
		return fmt.Errorf("must be at least %s", own.min)
	case own.selectors != nil && !slices.ContainsFunc(own.selectors, startsWith):
		return errors.New("does not start with a selector that the action allows")
	}
	return nil
}

// OpenBelow lists the signed numbers that some of the bounds limit from above, and none from below.
func OpenBelow(message *solidity.Type, all ...Bounds) []string {
	return slices.DeleteFunc(leafPaths(message, "", solidity.Int), func(path string) bool {
		return !slices.ContainsFunc(all, func(b Bounds) bool { return b[path].max != nil }) ||
			slices.ContainsFunc(all, func(b Bounds) bool { return b[path].min != nil || b[path].oneOf != nil })
	})
}
