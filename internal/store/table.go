package store

import (
	"encoding/json"
	"fmt"
	"iter"
)

// Table is a bucket whose values are V, stored as JSON. The JSON names of V's
// fields are part of the store's format.
type Table[V any] Bucket

// Get returns the value at key, and whether there is one.
func (t Table[V]) Get(tx Tx, key []byte) (V, bool) {
	raw := tx.Get(Bucket(t), key)
	if raw == nil {
		var none V
		return none, false
	}
	return t.decode(tx, key, raw)
}

// Put sets the value at key.
func (t Table[V]) Put(tx Tx, key []byte, value V) { t.put(tx, key, value, false) }

// PutPacked is Put with compression, for a large value that is unlikely to change again.
func (t Table[V]) PutPacked(tx Tx, key []byte, value V) { t.put(tx, key, value, true) }

func (t Table[V]) put(tx Tx, key []byte, value V, packed bool) {
	raw, err := json.Marshal(value)
	if err == nil && packed {
		raw, err = pack(raw)
	}
	if err != nil {
		tx.Fail(fmt.Errorf("store: encode %s/%x: %w", t, key, err))
		return
	}
	tx.Put(Bucket(t), key, raw)
}

// Delete removes key, if it is there.
func (t Table[V]) Delete(tx Tx, key []byte) { tx.Delete(Bucket(t), key) }

// Scan yields the entries in a range.
func (t Table[V]) Scan(tx Tx, keys Range) iter.Seq2[[]byte, V] {
	return scanDecoded(tx, Bucket(t), keys, t.decode)
}

func scanDecoded[V any](tx Tx, bucket Bucket, keys Range, decode func(tx Tx, key, raw []byte) (V, bool)) iter.Seq2[[]byte, V] {
	return func(yield func([]byte, V) bool) {
		for key, raw := range tx.Scan(bucket, keys) {
			value, ok := decode(tx, key, raw)
			if !ok || !yield(key, value) {
				return
			}
		}
	}
}

func (t Table[V]) decode(tx Tx, key, raw []byte) (V, bool) {
	var value V
	text, err := unpack(raw)
	if err == nil {
		err = json.Unmarshal(text, &value)
	}
	if err != nil {
		tx.Fail(fmt.Errorf("store: damaged record %s/%x: %w", t, key, err))
		var none V
		return none, false
	}
	return value, true
}

// Cell is a bucket that holds a single V.
type Cell[V any] Bucket

var cellKey = []byte("value")

// Get returns the value, and whether it has been set.
func (c Cell[V]) Get(tx Tx) (V, bool) { return Table[V](c).Get(tx, cellKey) }

// Put sets the value.
func (c Cell[V]) Put(tx Tx, value V) { Table[V](c).Put(tx, cellKey, value) }

// Set is a bucket of keys without values: an index.
type Set Bucket

// Add puts key in the set.
func (s Set) Add(tx Tx, key []byte) { tx.Put(Bucket(s), key, []byte{}) }

// Has reports whether key is in the set.
func (s Set) Has(tx Tx, key []byte) bool { return tx.Get(Bucket(s), key) != nil }

// Delete removes key, if it is there.
func (s Set) Delete(tx Tx, key []byte) { tx.Delete(Bucket(s), key) }

// Scan yields the keys in a range.
func (s Set) Scan(tx Tx, keys Range) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		for key := range tx.Scan(Bucket(s), keys) {
			if !yield(key) {
				return
			}
		}
	}
}

// Any reports whether the range holds a key.
func (s Set) Any(tx Tx, keys Range) bool {
	for range s.Scan(tx, keys) {
		return true
	}
	return false
}

// Prefixes yields each distinct run of length bytes that keys start with. It reads one key for each.
func (s Set) Prefixes(tx Tx, length int) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		for rest := (Range{}); ; {
			var prefix []byte
			for key := range s.Scan(tx, rest) {
				prefix = Key(key[:length])
				break
			}
			if rest.From = Prefix(prefix).To; prefix == nil || !yield(prefix) || rest.From == nil {
				return
			}
		}
	}
}

// Clear empties buckets.
func Clear(tx Tx, buckets ...Bucket) {
	for _, bucket := range buckets {
		for key := range tx.Scan(bucket, Range{}) {
			tx.Delete(bucket, key)
		}
	}
}

// Merge copies the keys that a transaction's buckets lack from another's, and returns how many.
func Merge(to, from Tx, buckets ...Bucket) (added int) {
	for _, bucket := range buckets {
		for key, value := range from.Scan(bucket, Range{}) {
			if to.Get(bucket, key) == nil {
				to.Put(bucket, Key(key), Key(value))
				added++
			}
		}
	}
	return added
}
