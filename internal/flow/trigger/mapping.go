package trigger

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/sigrelay/sigrelay/internal/base/settings"
	"github.com/sigrelay/sigrelay/internal/flow/action"
	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/protocol/solidity"
)

// mapping says where each field of an action's request comes from.
type mapping []assignment

// assignment has either a fixed value, or the path of one in the event.
type assignment struct {
	to, from []string
	fixed    canon.Value
}

// request returns the body of a request, for an event's arguments.
func (m mapping) request(args canon.Object) (canon.Object, error) {
	body := canon.Object{}
	for _, a := range m {
		value := a.fixed
		if a.from != nil {
			value = args
		}
		for _, name := range a.from {
			within, _ := value.(canon.Object)
			if value = within[name]; !within.Has(name) {
				return nil, fmt.Errorf("the event has no %s", strings.Join(a.from, "."))
			}
		}
		if a.from != nil && bytes.ContainsRune(canon.UTF8.Encode(value), utf8.RuneError) { // The bytes that it stands for are lost.
			return nil, fmt.Errorf("the event's %s has text that is not UTF-8", strings.Join(a.from, "."))
		}
		within := body
		for _, name := range a.to[:len(a.to)-1] {
			if !within.Has(name) {
				within[name] = canon.Object{}
			}
			within, _ = within[name].(canon.Object)
		}
		within[a.to[len(a.to)-1]] = value
	}
	return body, nil
}

// mapper reads a mapping from the config.
type mapper struct {
	action *action.Action
	event  *solidity.Type
	fields mapping
}

func readMapping(entry *settings.Table, a *action.Action, event solidity.Signature) mapping {
	m, parts := mapper{action: a, event: argumentsOf(event)}, a.Parts()
	if from := entry.Get("from_event"); event.Params == nil && from.IsTable() {
		from.Fail("needs a watch whose event has arguments")
		entry.SkipRest()
		return nil
	}
	for _, name := range slices.Sorted(maps.Keys(parts)) {
		m.read(parts[name], []string{name}, entry.Table(name), entry.Table("from_event"))
	}
	return m.fields
}

func argumentsOf(event solidity.Signature) *solidity.Type {
	return &solidity.Type{Kind: solidity.Tuple, Members: event.Params}
}

func (m *mapper) read(tuple *solidity.Type, path []string, fixed, mapped *settings.Table) {
	for _, member := range tuple.Members {
		to, value, from := append(slices.Clone(path), member.Name), fixed.Get(member.Name), mapped.Get(member.Name)
		switch {
		case from.IsText() && value.IsSet():
			from.Fail("is also set in %s; keep one", value.Path())
		case from.IsText() || from.IsSet() && member.Type.Kind != solidity.Tuple:
			m.fields = append(m.fields, assignment{to: to, from: m.readSource(from, member.Type)})
		case member.Type.Kind == solidity.Tuple:
			m.read(member.Type, to, fixed.Table(member.Name), mapped.Table(member.Name))
		case value.IsSet():
			m.fields = append(m.fields, assignment{to: to, fixed: member.Type.ToJSON(m.readFixed(value, member.Type, strings.Join(to[1:], ".")))})
		}
	}
}

// readSource returns the path of an event's argument.
func (m *mapper) readSource(s settings.Setting, wanted *solidity.Type) []string {
	path, t := strings.Split(s.Text(""), "."), m.event
	for _, name := range path {
		if t.Member(name) < 0 {
			var names []string
			for _, member := range t.Members {
				names = append(names, member.Name)
			}
			s.Fail("is not an argument of the watch's event; choose from %q", names)
			return path
		}
		t = t.Members[t.Member(name)].Type
	}
	if !fits(t, wanted) {
		s.Fail("takes a %s, and the event's %s is a %s; the types must be the same, and so must the names within structs", wanted, s.Text(""), t)
	}
	return path
}

// fits reports whether every value of one type is a value of another.
func fits(given, wanted *solidity.Type) bool {
	switch {
	case given.Kind == solidity.Uint && wanted.Kind == solidity.Int:
		return given.Size < wanted.Size
	case given.Kind == wanted.Kind && (given.Kind == solidity.Uint || given.Kind == solidity.Int):
		return given.Size <= wanted.Size
	case given.Kind == solidity.Array && wanted.Kind == solidity.Array:
		return given.Size == wanted.Size && fits(given.Elem, wanted.Elem)
	case given.Kind == solidity.Tuple && wanted.Kind == solidity.Tuple: // Members are passed on by name.
		return slices.EqualFunc(given.Members, wanted.Members, func(g, w solidity.Param) bool { return g.Name == w.Name && fits(g.Type, w.Type) })
	}
	return given.Same(wanted)
}

func (m *mapper) readFixed(s settings.Setting, t *solidity.Type, path string) (value solidity.Value) {
	switch t.Kind {
	case solidity.Array:
		for _, entry := range s.List() {
			value.Items = append(value.Items, m.readFixed(entry, t.Elem, path))
		}
		return value
	case solidity.Tuple:
		s.Fail("is in a list of structs, which only from_event can fill")
		return t.Zero()
	case solidity.Bytes, solidity.FixedBytes, solidity.String:
		if !s.IsText() { // TOML reads a bare 0x1234 as 4660.
			s.Fail("must be a value of type %s, in quotes", t)
		}
	}
	value, err := t.FromText(s.Literal())
	if err == nil {
		err = m.action.Bounds.Check(path, t, value)
	}
	if err != nil {
		s.Fail("%v", err)
	}
	return value
}
