// Package ocxbook is the daemon's index of an AttestationRegistry: every attestation, from any issuer,
// and the names behind the hashes. The attestation flow writes it, and the credit flow explains scores by it.
//
// It holds what lists are filtered by. The registry's events omit an attestation's data, so that and the
// other contents are read from the registry when somebody asks. Logs may be recorded twice, and in any order.
package ocxbook

import (
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
)

const (
	entries = store.CompactTable[Entry]("ocxbook.entries") // by position
	// index holds an entry's position after its short id and after its [seriesKey], and its [Entry.name] after each of its [Entry.terms].
	index = store.Set("ocxbook.index")
	// revocations are kept by id, and apart from the entries: the event names no subject, and may be read first.
	revocations        = store.CompactTable[Revocation]("ocxbook.revocations")
	revocationsByBlock = store.Set("ocxbook.revocations-by-block") // block, id
)

// Position orders logs: it is a block's number, and then the log's index in it.
type Position uint64

const indexBits = 24

// PositionOf returns a log's position.
func PositionOf(log *types.Log) Position { return StartOf(log.BlockNumber) | Position(log.Index) }

// StartOf returns the first position of a block.
func StartOf(block uint64) Position { return Position(block << indexBits) }

// PositionIn returns the position that a key ends with.
func PositionIn(key []byte) Position { return Position(store.LastNumber(key)) }

// Block returns the position's block.
func (p Position) Block() uint64 { return uint64(p) >> indexBits }

// LogIndex returns the log's index in its block.
func (p Position) LogIndex() uint { return uint(p - StartOf(p.Block())) }

// Key returns the position as a key of the store.
func (p Position) Key() []byte { return store.Number(uint64(p)) }

// Entry is an attestation, without its contents.
type Entry struct {
	ID                  common.Hash
	Subject             ocx.Subject
	Type                common.Hash
	Issuer              common.Address
	IssuedAt, ExpiresAt uint64

	Position Position    `rlp:"-"`
	Revoked  *Revocation `rlp:"-"`
}

// Revocation says when an attestation was revoked.
type Revocation struct{ Block, Time uint64 }

// Status says whether the entry counts in a block of that time.
func (e Entry) Status(now uint64) client.AttestationStatus {
	switch {
	case e.Revoked != nil:
		return client.AttestationRevoked
	case e.ExpiresAt != 0 && e.ExpiresAt <= now:
		return client.AttestationExpired
	}
	return client.AttestationValid
}

// Record adds what a log of the registry says.
func Record(tx store.Tx, log *types.Log) {
	if a, ok := ocx.AttestedFromLog(log); ok {
		e := Entry{ID: a.ID, Subject: a.Subject, Type: a.Type, Issuer: a.Issuer, IssuedAt: a.IssuedAt, ExpiresAt: a.ExpiresAt, Position: PositionOf(log)}
		e.Revoked = revocationOf(tx, e.ID)
		entries.Put(tx, e.Position.Key(), e)
		e.reindex(tx, store.Set.Add)
	} else if id, ok := ocx.RevokedFromLog(log); ok {
		setRevoked(tx, id, &Revocation{log.BlockNumber, log.BlockTimestamp})
		revocationsByBlock.Add(tx, store.Key(store.Number(log.BlockNumber), id[:]))
	}
}

// Unwind forgets the logs of the blocks above ancestor.
func Unwind(tx store.Tx, ancestor uint64) {
	for key := range store.Set(entries).Scan(tx, store.Range{From: StartOf(ancestor + 1).Key()}) {
		at(tx, PositionIn(key)).reindex(tx, store.Set.Delete)
		entries.Delete(tx, key)
	}
	for key := range revocationsByBlock.Scan(tx, store.Above(ancestor)) {
		setRevoked(tx, common.BytesToHash(key), nil)
		revocationsByBlock.Delete(tx, key)
	}
}

// Clear forgets every attestation, and keeps the names.
func Clear(tx store.Tx) {
	store.Clear(tx, store.Bucket(entries), store.Bucket(index), store.Bucket(revocations), store.Bucket(revocationsByBlock))
}

func setRevoked(tx store.Tx, id common.Hash, revoked *Revocation) {
	if e, known := Get(tx, id); known {
		e.reindex(tx, store.Set.Delete)
		e.Revoked = revoked
		e.reindex(tx, store.Set.Add)
	}
	if revoked == nil {
		revocations.Delete(tx, id[:])
	} else {
		revocations.Put(tx, id[:], *revoked)
	}
}

func revocationOf(tx store.Tx, id common.Hash) *Revocation {
	if revoked, ok := revocations.Get(tx, id[:]); ok {
		return &revoked
	}
	return nil
}

// reindex adds or deletes the entry's keys.
func (e Entry) reindex(tx store.Tx, change func(store.Set, store.Tx, []byte)) {
	change(index, tx, store.Key(e.ID[:shortHash], e.Position.Key()))
	change(index, tx, store.Key(seriesKey(e.Subject, e.Type), e.Position.Key()))
	for _, term := range e.terms() {
		change(index, tx, store.Key(term.prefix(e.Revoked != nil), e.name()))
	}
}

// shortHash is how many bytes of a hash an index keeps. The entries tell apart any that it confuses.
const shortHash = 8

// Short returns a short hash of its parts, for a key of an index.
func Short(parts ...[]byte) []byte { return crypto.Keccak256(parts...)[:shortHash:shortHash] }

// seriesKey names a subject's attestations of one type, of which the engine reads only the latest.
func seriesKey(subject ocx.Subject, kind common.Hash) []byte { return Short(subject.Bytes(), kind[:]) }
