package intent

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"

	"github.com/sigrelay/sigrelay/internal/store"
)

// ErrKeyReused means that an idempotency key came again with another request.
var ErrKeyReused = errors.New("this Idempotency-Key was used for a different request")

// keyRecord outlives its intent: a request repeated a year later must still add nothing.
type keyRecord struct {
	Fingerprint string `json:"fingerprint"`
	Intent      ID     `json:"intent"`
}

const (
	idempotencyKeys = store.Table[keyRecord]("intent.idempotency")
	// outcomes holds how pruned intents ended, for the keys and evidence that name them.
	outcomes = store.Table[View]("intent.outcomes")
	// referenced holds the intents that something permanent names.
	referenced = store.Set("intent.referenced")
)

// IdempotencyKey is a caller's name for one request.
type IdempotencyKey struct {
	// Scope is the set of keys that it belongs to. Keys stored before format 5 have none.
	Scope string
	Text  string
	// Fingerprint tells the request from any other.
	Fingerprint string
}

// stored keeps the text out of the store: clients build it from anything, a VPA included.
func (k IdempotencyKey) stored() []byte {
	hash := sha256.Sum256([]byte(k.Text))
	return append(hash[:], k.Scope...)
}

// SaveIdempotencyKey ties an idempotency key to the intent that answered its request.
func SaveIdempotencyKey(tx store.Tx, key IdempotencyKey, id ID) {
	idempotencyKeys.PutPacked(tx, key.stored(), keyRecord{Fingerprint: key.Fingerprint, Intent: id})
	KeepOutcome(tx, id)
}

// ByIdempotencyKey returns the intent that an idempotency key was answered with, if any. A key belongs to the chain
// that first used it. One that was stored without a scope counts in the scope that scopeOf finds for its request.
func ByIdempotencyKey(tx store.Tx, key IdempotencyKey, scopeOf func(fingerprint string) string) (id ID, known bool, err error) {
	for chain := range store.EveryChain(tx) {
		record, known := idempotencyKeys.Get(chain, key.stored())
		if !known {
			record, known = idempotencyKeys.Get(chain, IdempotencyKey{Text: key.Text}.stored())
			known = known && (record.Fingerprint == key.Fingerprint || scopeOf(record.Fingerprint) == key.Scope)
		}
		switch {
		case !known:
		case chain != tx:
			return ID{}, false, fmt.Errorf("%w, on chain %d", ErrKeyReused, store.ChainID(chain))
		case record.Fingerprint != key.Fingerprint:
			return ID{}, false, ErrKeyReused
		default:
			return record.Intent, true, nil
		}
	}
	return ID{}, false, nil
}

// ImportKeys takes another store's idempotency keys, and returns how many were new. Of its
// intents it takes only the outcomes that something permanent names.
func ImportKeys(to, from store.Tx) int {
	for id := range referenced.Scan(from, store.Range{}) {
		if in := Get(from, ID(id)); in != nil && Get(to, in.ID) == nil {
			outcomes.Put(to, in.ID[:], in.View())
		}
	}
	store.Merge(to, from, store.Bucket(outcomes))
	return store.Merge(to, from, store.Bucket(idempotencyKeys))
}

// Newest returns the id of the last intent, or zero.
func Newest(tx store.Tx) ID {
	for key := range store.Set(intents).Scan(tx, store.Range{Reverse: true}) {
		return idIn(key)
	}
	return ID{}
}

// CreatedAfter reports whether an intent was created since [Newest] returned newest, in this transaction.
func CreatedAfter(tx store.Tx, id, newest ID) bool {
	// A pruned intent can be newer than all that are left.
	return bytes.Compare(id[:], newest[:]) > 0 && Get(tx, id) != nil
}

// KeepOutcome makes [Lookup] find an intent even after it is pruned.
func KeepOutcome(tx store.Tx, id ID) { referenced.Add(tx, id[:]) }

// Lookup returns the public form of an intent, or of its kept outcome.
func Lookup(tx store.Tx, id ID) (View, bool) {
	if in := Get(tx, id); in != nil {
		return in.View(), true
	}
	view, known := outcomes.Get(tx, id[:])
	view.ChainID = store.ChainID(tx)
	return view, known
}
