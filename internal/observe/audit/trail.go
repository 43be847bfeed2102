// Package audit keeps the audit trail: for each trace, a chain of signed,
// hash-linked ODIN receipts.
//
// A receipt is written in its caller's transaction, so it exists exactly when
// the change that it records does. Receipts are public. They hold CIDs, states
// and hashes, never a payload or a person's words.
//
// The trail shows that nobody without the key changed a trace. Whoever holds
// the key can sign another history, which only an earlier export would expose.
package audit

import (
	"bytes"
	"context"
	"crypto/ed25519"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"github.com/sigrelay/sigrelay/internal/protocol/ope"
	"github.com/sigrelay/sigrelay/internal/store"
)

const (
	// publicKeys maps the KID of every key ever used to its public half.
	publicKeys store.Bucket = "audit.keys"
	// ownSeed holds the seed in use, unless one is configured.
	ownSeed store.Bucket = "audit.seed"
)

var seedKey = []byte("seed")

// ErrConfiguredKey is Rotate's answer when the key comes from the config.
var ErrConfiguredKey = errors.New("the receipt key is set by keys.receipts: to rotate it, change that seed and reload")

// Options configure a Trail.
type Options struct {
	Store store.Store
	// Seed is the key's seed, as ope.ParseSeed reads it. It is never stored.
	// Without one, a key is made once and kept in the store.
	Seed string
	// Rotated, if set, is called after each rotation.
	Rotated func(context.Context)
	// Now defaults to time.Now.
	Now func() time.Time
}

// Trail signs and stores receipts. It is safe for concurrent use.
type Trail struct {
	store      store.Store
	now        func() time.Time
	configured bool
	rotated    func(context.Context)
	signer     atomic.Pointer[ope.Signer]
	rotating   sync.Mutex // Keeps signer equal to the stored seed.
}

// Open publishes the key in use. Keys that were used before stay published.
func Open(ctx context.Context, options Options) (*Trail, error) {
	t := &Trail{store: options.Store, now: options.Now, configured: options.Seed != "", rotated: options.Rotated}
	if t.now == nil {
		t.now = time.Now
	}
	choose := storedSeed
	if t.configured {
		seed, err := ope.ParseSeed(options.Seed)
		if err != nil {
			return nil, fmt.Errorf("keys.receipts: %w", err)
		}
		choose = func(tx store.Tx) ope.Seed {
			tx.Delete(ownSeed, seedKey) // A retired key must not come back.
			return seed
		}
	}
	if err := t.useKey(ctx, choose); err != nil {
		return nil, err
	}
	return t, nil
}

// Rotate replaces the stored key with a new one, and returns that one's KID.
func (t *Trail) Rotate(ctx context.Context) (ope.KID, error) {
	if t.configured {
		return ope.KID{}, ErrConfiguredKey
	}
	t.rotating.Lock()
	defer t.rotating.Unlock()
	if err := t.useKey(ctx, storeNewSeed); err != nil {
		return ope.KID{}, err
	}
	if t.rotated != nil {
		t.rotated(ctx)
	}
	return t.Signer().KID(), nil
}

// useKey signs with a key only once its public half is on disk.
func (t *Trail) useKey(ctx context.Context, choose func(store.Tx) ope.Seed) error {
	signer, err := store.Write(ctx, t.store, func(tx store.Tx) (*ope.Signer, error) {
		signer := ope.NewSigner(choose(tx))
		kid := signer.KID()
		tx.Put(publicKeys, kid[:], signer.PublicKey())
		return signer, nil
	})
	if err != nil {
		return fmt.Errorf("set up the receipt key: %w", err)
	}
	t.signer.Store(signer)
	return nil
}

func storedSeed(tx store.Tx) ope.Seed {
	raw := tx.Get(ownSeed, seedKey)
	if raw == nil {
		return storeNewSeed(tx)
	}
	if len(raw) != ed25519.SeedSize {
		tx.Fail(errors.New("the stored seed is damaged: restore a backup, or set keys.receipts"))
		return ope.Seed{}
	}
	return ope.Seed(raw)
}

// Buckets are all of the trail's. The chains of a store share them.
var Buckets = []store.Bucket{publicKeys, ownSeed, receipts, store.Bucket(disclosures), store.Bucket(envelopes), store.Bucket(envelopeCounts)}

// KeyBuckets are all that [StoredKID] and [KeysIn] read.
var KeyBuckets = []store.Bucket{ownSeed, publicKeys}

// StoredKID returns the id of the key whose seed is in the store, or nothing if there is none.
func StoredKID(tx store.Tx) string {
	if tx.Get(ownSeed, seedKey) == nil {
		return ""
	}
	return ope.NewSigner(storedSeed(tx)).KID().String()
}

func storeNewSeed(tx store.Tx) ope.Seed {
	seed := ope.NewSeed()
	tx.Put(ownSeed, seedKey, seed[:])
	return seed
}

// Signer returns the key in use.
func (t *Trail) Signer() *ope.Signer { return t.signer.Load() }

// KeysIn returns the public keys, those retired included.
func KeysIn(tx store.Tx) ope.KeySet {
	keys := ope.KeySet{}
	for kid, public := range tx.Scan(publicKeys, store.Range{}) {
		own := ope.KIDOf(public)
		if !bytes.Equal(kid, own[:]) || len(public) != ed25519.PublicKeySize {
			tx.Fail(fmt.Errorf("audit: the public key %x is damaged", kid))
			break
		}
		keys[own.String()] = bytes.Clone(public)
	}
	return keys
}
