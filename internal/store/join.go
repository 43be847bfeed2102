package store

import (
	"bytes"
	"iter"
)

// Term selects the keys of an index that start with one of its prefixes. What follows the prefix names a record.
type Term struct {
	Index    Set
	Prefixes [][]byte
}

// Under returns the term of one prefix.
func (s Set) Under(prefix []byte) Term { return Term{s, [][]byte{prefix}} }

// Join yields, in order, the names in a range that all the terms have. Each term skips to where
// the last one stopped, so a rare term makes it quick however common the others are.
func Join(tx Tx, names Range, terms ...Term) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		var name []byte
		for rest, agreed, i := names, 0, 0; ; i++ {
			found := terms[i%len(terms)].first(tx, rest)
			if found == nil {
				return
			}
			if !bytes.Equal(found, name) {
				name, agreed, rest = found, 0, rest.from(found)
			}
			if agreed++; agreed == len(terms) {
				if rest = rest.after(name); !yield(name) {
					return
				}
			}
		}
	}
}

// first returns the term's first name in a range, or nil.
func (t Term) first(tx Tx, names Range) (name []byte) {
	for _, prefix := range t.Prefixes {
		keys := Range{From: Key(prefix, names.From), To: Prefix(prefix).To, Reverse: names.Reverse}
		if names.To != nil {
			keys.To = append(Key(prefix), names.To...)
		}
		for key := range t.Index.Scan(tx, keys) {
			if found := key[len(prefix):]; name == nil || bytes.Compare(found, name) < 0 != names.Reverse {
				name = bytes.Clone(found)
			}
			break
		}
	}
	return name
}

// from returns what is left of the range when key is next.
func (r Range) from(key []byte) Range {
	if r.Reverse {
		r.To = Key(key, []byte{0})
	} else {
		r.From = key
	}
	return r
}
