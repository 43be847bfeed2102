package audit

import (
	"fmt"
	"slices"
	"time"

	"github.com/google/uuid"

	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/protocol/ope"
	"github.com/sigrelay/sigrelay/internal/store"
)

// Both buckets are keyed by receiptKey.
const (
	receipts    store.Bucket            = "audit.receipts"
	disclosures store.Table[Disclosure] = "audit.reviews"
)

// A trace's key starts with its form. UUIDs come last and in their own order,
// so the receipts of recent intents share the last few pages of the bucket.
const (
	textForm byte = iota // The id and a zero byte, which no id contains.
	uuidForm             // The 16 bytes of an id that is a lower-case UUID.
)

func traceKey(traceID string) []byte {
	if id, err := uuid.Parse(traceID); err == nil && id.String() == traceID {
		return store.Key([]byte{uuidForm}, id[:])
	}
	return store.Key([]byte{textForm}, []byte(traceID), []byte{0})
}

// traceIDOf undoes traceKey. For any other key it returns an invalid id.
func traceIDOf(key []byte) string {
	switch {
	case len(key) == 1+len(uuid.UUID{}) && key[0] == uuidForm:
		return uuid.UUID(key[1:]).String()
	case len(key) > 1 && key[0] == textForm && key[len(key)-1] == 0:
		return string(key[1 : len(key)-1])
	default:
		return ""
	}
}

func traceRange(traceID string) store.Range { return store.Prefix(traceKey(traceID)) }

// receiptKey puts a trace's newest receipt first, where one seek finds it, so
// that no second record has to track the head.
func receiptKey(traceID string, hop uint64) []byte {
	return store.Key(traceKey(traceID), store.Number(^hop))
}

// A whole record holds a receipt's time, KID, both CIDs, hash and signature, then its policy. The
// key gives the trace and the hop, and the record before it gives the link. A delta holds deltaTag,
// the time, hash and signature, then [diffPolicy]; the rest is as in the receipt before it.
// A whole record after usualTag has, in place of its policy, the difference from [usualPolicy].
const (
	numberSize = 8
	// Neither tag is the top byte of a time before the year 4000.
	deltaTag, usualTag = 1, 2
	// wholeEvery bounds the records that an append has to read, however long the trace.
	wholeEvery = 8
)

func isDelta(raw []byte) bool { return len(raw) > 0 && raw[0] == deltaTag }

// encodeRecord takes the receipt before r, which is zero at hop 0.
func encodeRecord(r, before *ope.Receipt) []byte {
	at := store.Number(uint64(r.Time.UnixMicro()))
	if r.Hop%wholeEvery != 0 && r.KID == before.KID && r.Request == before.Request && r.Normalized == before.Normalized {
		return slices.Concat([]byte{deltaTag}, at, r.Hash[:], r.Signature[:], diffPolicy(before.Policy, r.Policy))
	}
	whole := slices.Concat(at, r.KID[:], r.Request[:], r.Normalized[:], r.Hash[:], r.Signature[:])
	if r.Policy["intent_id"] == canon.String(r.TraceID) {
		return slices.Concat([]byte{usualTag}, whole, diffPolicy(usualPolicy(r.TraceID), r.Policy))
	}
	return append(whole, canon.UTF8.Encode(r.Policy)...)
}

// usualPolicy is most of the first policy of an intent that has a trace of its own. It is part of the format.
func usualPolicy(traceID string) canon.Object {
	return canon.Object{"intent_id": canon.String(traceID), "passed": canon.Bool(true), "state": canon.String("queued")}
}

// decodeRecord leaves the trace id to its caller.
func decodeRecord(key, raw []byte, before *ope.Receipt) (r ope.Receipt, err error) {
	var at [numberSize]byte
	fields := [][]byte{at[:], r.KID[:], r.Request[:], r.Normalized[:], r.Hash[:], r.Signature[:]}
	base, patched := before.Policy, isDelta(raw)
	if patched {
		r.KID, r.Request, r.Normalized = before.KID, before.Request, before.Normalized
		raw, fields = raw[1:], [][]byte{at[:], r.Hash[:], r.Signature[:]}
	} else if patched = len(raw) > 0 && raw[0] == usualTag && len(key) > numberSize; patched {
		raw, base = raw[1:], usualPolicy(traceIDOf(key[:len(key)-numberSize]))
	}
	for _, field := range fields {
		if len(key) <= numberSize || len(raw) < len(field) {
			return r, fmt.Errorf("audit: the receipt at %x is damaged: it is too short", key)
		}
		raw = raw[copy(field, raw):]
	}
	r.Hop, r.Previous = ^store.LastNumber(key), before.Hash
	r.Time = time.UnixMicro(int64(store.FirstNumber(at[:]))).UTC()
	if patched {
		r.Policy, err = patchPolicy(base, raw)
	} else {
		r.Policy, err = canon.ParseObject(raw)
	}
	if err != nil {
		return r, fmt.Errorf("audit: the receipt at %x is damaged: %w", key, err)
	}
	return r, nil
}
