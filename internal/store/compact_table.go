package store

import (
	"fmt"
	"iter"

	"github.com/ethereum/go-ethereum/rlp"
)

// CompactTable is a [Table] for small records that are mostly hashes, which JSON would double in
// size. They are stored as RLP, so the order of V's fields is part of the store's format.
type CompactTable[V any] Bucket

// Get returns the value at key, and whether there is one.
func (t CompactTable[V]) Get(tx Tx, key []byte) (value V, found bool) {
	if raw := tx.Get(Bucket(t), key); raw != nil {
		return t.decode(tx, key, raw)
	}
	return value, false
}

// Put sets the value at key.
func (t CompactTable[V]) Put(tx Tx, key []byte, value V) {
	raw, err := rlp.EncodeToBytes(&value)
	if err != nil {
		tx.Fail(fmt.Errorf("store: encode %s/%x: %w", t, key, err))
		return
	}
	tx.Put(Bucket(t), key, raw)
}

// Delete removes key, if it is there.
func (t CompactTable[V]) Delete(tx Tx, key []byte) { tx.Delete(Bucket(t), key) }

// Scan yields the entries in a range.
func (t CompactTable[V]) Scan(tx Tx, keys Range) iter.Seq2[[]byte, V] {
	return scanDecoded(tx, Bucket(t), keys, t.decode)
}

func (t CompactTable[V]) decode(tx Tx, key, raw []byte) (value V, ok bool) {
	err := rlp.DecodeBytes(raw, &value)
	if err != nil {
		tx.Fail(fmt.Errorf("store: damaged record %s/%x: %w", t, key, err))
	}
	return value, err == nil
}
