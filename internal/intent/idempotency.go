package intent

import (
	"crypto/sha256"
	"errors"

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

// hashOf keeps keys out of the store: clients build them from anything, a VPA included.
func hashOf(key string) []byte {
	hash := sha256.Sum256([]byte(key))
	return hash[:]
}

// SaveIdempotencyKey ties an idempotency key to the intent that answered its request.
func SaveIdempotencyKey(tx store.Tx, key, fingerprint string, id ID) {
	idempotencyKeys.PutPacked(tx, hashOf(key), keyRecord{Fingerprint: fingerprint, Intent: id})
	KeepOutcome(tx, id)
}

// ByIdempotencyKey returns the intent that an idempotency key was answered with, if any.
func ByIdempotencyKey(tx store.Tx, key, fingerprint string) (id ID, known bool, err error) {
	record, ok := idempotencyKeys.Get(tx, hashOf(key))
	if !ok {
		return ID{}, false, nil
	}
	if record.Fingerprint != fingerprint {
		return ID{}, false, ErrKeyReused
	}
	return record.Intent, true, nil
}

// KeepOutcome makes [Lookup] find an intent even after it is pruned.
func KeepOutcome(tx store.Tx, id ID) { referenced.Add(tx, id[:]) }

// Lookup returns the public form of an intent, or of its kept outcome.
func Lookup(tx store.Tx, id ID) (View, bool) {
	if in := Get(tx, id); in != nil {
		return in.View(), true
	}
	return outcomes.Get(tx, id[:])
}
