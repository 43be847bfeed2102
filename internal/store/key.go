package store

import (
	"bytes"
	"encoding/binary"
	"math"
	"slices"
)

// Range selects the keys from From up to, but not including, To. A nil bound
// is open, so the zero Range is the whole bucket.
type Range struct {
	From, To []byte
	Reverse  bool
}

// Prefix selects the keys that start with prefix.
func Prefix(prefix []byte) Range {
	end := bytes.Clone(prefix)
	for len(end) > 0 && end[len(end)-1] == 0xff {
		end = end[:len(end)-1]
	}
	if len(end) == 0 {
		return Range{From: prefix}
	}
	end[len(end)-1]++
	return Range{From: prefix, To: end}
}

// Past returns the part of the range that comes after key, in the range's direction.
func (r Range) Past(key []byte) Range {
	if r.Reverse && r.To != nil && bytes.Compare(key, r.To) >= 0 || !r.Reverse && bytes.Compare(key, r.From) < 0 {
		return r
	}
	return r.after(key)
}

// Above selects the keys that start with a [Number] greater than n.
func Above(n uint64) Range {
	if n == math.MaxUint64 {
		return Range{To: []byte{}}
	}
	return Range{From: Number(n + 1)}
}

// UpTo selects the keys that start with a [Number] no greater than n.
func UpTo(n uint64) Range { return Range{To: Prefix(Number(n)).To} }

// Key joins parts into one key. All but the last should be of fixed length.
func Key(parts ...[]byte) []byte { return slices.Concat(parts...) }

// Number encodes n so that keys sort in numeric order.
func Number(n uint64) []byte { return binary.BigEndian.AppendUint64(nil, n) }

// FirstNumber decodes the [Number] that key starts with.
func FirstNumber(key []byte) uint64 { return binary.BigEndian.Uint64(key) }

// LastNumber decodes the [Number] that key ends with.
func LastNumber(key []byte) uint64 { return binary.BigEndian.Uint64(key[len(key)-8:]) }
