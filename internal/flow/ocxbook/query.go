package ocxbook

import (
	"encoding/hex"
	"iter"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
)

// Get returns the entry of an id.
func Get(tx store.Tx, id common.Hash) (Entry, bool) {
	for key := range index.Scan(tx, store.Prefix(id[:shortHash])) {
		if e := at(tx, PositionIn(key)); e.ID == id {
			return e, true
		}
	}
	return Entry{}, false
}

func at(tx store.Tx, position Position) Entry {
	e, _ := entries.Get(tx, position.Key())
	e.Position, e.Revoked = position, revocationOf(tx, e.ID)
	return e
}

// Before yields a subject's attestations of one type that precede a position, the latest first.
func Before(tx store.Tx, subject ocx.Subject, kind common.Hash, end Position) iter.Seq[Entry] {
	prefix := seriesKey(subject, kind)
	return series(tx, subject, kind, store.Range{From: prefix, To: store.Key(prefix, end.Key()), Reverse: true})
}

// Successor returns the subject's next attestation of the entry's type, from any issuer.
func Successor(tx store.Tx, e Entry) (Entry, bool) {
	prefix := seriesKey(e.Subject, e.Type)
	for next := range series(tx, e.Subject, e.Type, store.Prefix(prefix).Past(store.Key(prefix, e.Position.Key()))) {
		return next, true
	}
	return Entry{}, false
}

func series(tx store.Tx, subject ocx.Subject, kind common.Hash, keys store.Range) iter.Seq[Entry] {
	return func(yield func(Entry) bool) {
		for key := range index.Scan(tx, keys) {
			if e := at(tx, PositionIn(key)); e.Subject == subject && e.Type == kind && !yield(e) {
				return
			}
		}
	}
}

// Filter chooses entries. A zero field allows all.
type Filter struct {
	Subject ocx.Subject
	Type    *common.Hash
	Issuer  common.Address
	// Status is judged at the chain time Now.
	Status             client.AttestationStatus
	Now, ExpiresBefore uint64
	FromBlock          uint64
	After              Cursor
}

// Cursor is an entry's place in the order of [Matching].
type Cursor []byte

// Cursor returns what [Filter.After] takes, to go on past the entry.
func (e Entry) Cursor() Cursor { return e.name() }

func (c Cursor) String() string { return hex.EncodeToString(c) }

// ParseCursor reverses [Cursor.String].
func ParseCursor(text string) (Cursor, error) {
	raw, err := hex.DecodeString(text)
	if err != nil || len(raw) != len(Entry{}.name()) {
		return nil, field.Refuse(text, "is not the `next` of a page")
	}
	return raw, nil
}

// never is later than any expiry that a calendar reaches.
const never = 1<<40 - 1

func expiryKey(time uint64) []byte { return store.Number(min(time, never-1))[3:] }

// name starts with the expiry, so that a status or a date is a range of every index, and no timer has to move keys.
func (e Entry) name() []byte {
	if e.ExpiresAt == 0 {
		return store.Key(store.Number(never)[3:], e.Position.Key())
	}
	return store.Key(expiryKey(e.ExpiresAt), e.Position.Key())
}

// term is a subject, a type or an issuer, which differ in length. The empty term is every entry's.
type term []byte

func (e Entry) terms() []term { return []term{nil, e.Subject.Bytes(), e.Type[:], e.Issuer[:]} }

func (t term) prefix(revoked bool) []byte {
	prefix := Short(t)
	if prefix[shortHash-1] &^= 1; revoked {
		prefix[shortHash-1] |= 1
	}
	return prefix
}

// Matching yields the entries that pass a filter: the earliest expiry first, and then in the order of the chain.
func Matching(tx store.Tx, f Filter) iter.Seq[Entry] {
	return func(yield func(Entry) bool) {
		for name := range store.Join(tx, f.names(), f.terms()...) {
			if position := PositionIn(name); position.Block() >= f.FromBlock {
				if e := at(tx, position); f.passes(e) && !yield(e) {
					return
				}
			}
		}
	}
}

func (f Filter) names() (names store.Range) {
	if f.ExpiresBefore != 0 {
		names.To = expiryKey(f.ExpiresBefore)
	}
	switch {
	case f.Status == client.AttestationValid:
		names.From = expiryKey(f.Now + 1)
	case f.Status == client.AttestationExpired && (f.ExpiresBefore == 0 || f.Now < f.ExpiresBefore):
		names.To = expiryKey(f.Now + 1)
	}
	if string(f.After) >= string(names.From) && f.After != nil {
		names = names.Past(f.After)
	}
	return names
}

func (f Filter) terms() (terms []store.Term) {
	add := func(t term) {
		var prefixes [][]byte
		if f.Status != client.AttestationRevoked {
			prefixes = append(prefixes, t.prefix(false))
		}
		if f.Status == client.AttestationRevoked || f.Status == "" {
			prefixes = append(prefixes, t.prefix(true))
		}
		terms = append(terms, store.Term{Index: index, Prefixes: prefixes})
	}
	if !f.Subject.IsZero() {
		add(f.Subject.Bytes())
	}
	if f.Type != nil {
		add(f.Type[:])
	}
	if f.Issuer != (common.Address{}) {
		add(f.Issuer[:])
	}
	if terms == nil {
		add(nil)
	}
	return terms
}

func (f Filter) passes(e Entry) bool {
	return (f.Subject.IsZero() || e.Subject == f.Subject) && (f.Type == nil || e.Type == *f.Type) &&
		(f.Issuer == common.Address{} || e.Issuer == f.Issuer)
}
