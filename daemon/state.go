package daemon

import (
	"time"

	"github.com/sigrelay/sigrelay/internal/store"
)

// handlerState is a handler's keys and values, with what it takes to undo each block's writes.
type handlerState struct {
	values store.Bucket
	undo   store.Table[undoRecord] // by block and key
	// permanent is the newest block whose undo records are pruned.
	permanent store.Cell[uint64]
}

// undoRecord is what a key held before a block first wrote to it.
type undoRecord struct {
	Key    []byte    `json:"key"`
	Before []byte    `json:"before,omitempty"`
	At     time.Time `json:"at"`
}

func newHandlerState(prefix string) handlerState {
	return handlerState{store.Bucket(prefix + ".state"), store.Table[undoRecord](prefix + ".undo"), store.Cell[uint64](prefix + ".permanent")}
}

func (s handlerState) get(tx store.Tx, key string) []byte { return tx.Get(s.values, []byte(key)) }

func (s handlerState) put(tx store.Tx, block uint64, key string, value []byte, now time.Time) {
	if undoKey := store.Key(store.Number(block), []byte(key)); !store.Set(s.undo).Has(tx, undoKey) {
		s.undo.Put(tx, undoKey, undoRecord{Key: []byte(key), Before: s.get(tx, key), At: now})
	}
	s.set(tx, []byte(key), value)
}

func (s handlerState) set(tx store.Tx, key, value []byte) {
	if len(value) == 0 {
		tx.Delete(s.values, key)
	} else {
		tx.Put(s.values, key, value)
	}
}

// permanentUpTo returns the newest block whose writes can no longer be undone, or 0.
func (s handlerState) permanentUpTo(tx store.Tx) uint64 {
	newest, _ := s.permanent.Get(tx)
	return newest
}

func (s handlerState) unwind(tx store.Tx, blocks store.Range) {
	blocks.Reverse = true
	for key, record := range s.undo.Scan(tx, blocks) {
		s.set(tx, record.Key, record.Before)
		s.undo.Delete(tx, key)
	}
}

// prune forgets up to limit undo records of final blocks. They outlive finality because a rewind goes below it.
func (s handlerState) prune(tx store.Tx, final uint64, cutoff time.Time, limit int) (pruned int) {
	for key, record := range s.undo.Scan(tx, store.UpTo(final)) {
		if pruned == limit || !record.At.Before(cutoff) {
			break
		}
		s.permanent.Put(tx, store.FirstNumber(key))
		s.undo.Delete(tx, key)
		pruned++
	}
	return pruned
}
