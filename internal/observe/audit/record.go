package audit

import (
	"bytes"
	"crypto/ed25519"
	"crypto/sha256"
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

// A record is a receipt at under half the size of its JSON: time, KID, both
// CIDs, hash and signature, then the policy. The key gives the trace and the
// hop, and the record before it gives the link.
const (
	numberSize = 8
	kidSize    = len(ope.KID{})
	fixedSize  = numberSize + kidSize + 3*sha256.Size + ed25519.SignatureSize
)

func encodeRecord(r *ope.Receipt) []byte {
	return slices.Concat(store.Number(uint64(r.Time.UnixMicro())), r.KID[:],
		r.Request[:], r.Normalized[:], r.Hash[:], r.Signature[:], canon.UTF8.Encode(r.Policy))
}

// decodeRecord leaves the policy unparsed, since Append has no use for it.
func decodeRecord(key, raw []byte) (r ope.Receipt, policy []byte, err error) {
	if len(key) <= numberSize || len(raw) < fixedSize {
		return r, nil, fmt.Errorf("audit: the receipt at %x is damaged: it is too short", key)
	}
	fields := bytes.NewBuffer(raw)
	r.Hop = ^store.LastNumber(key)
	r.Time = time.UnixMicro(int64(store.FirstNumber(fields.Next(numberSize)))).UTC()
	for _, field := range [][]byte{r.KID[:], r.Request[:], r.Normalized[:], r.Hash[:], r.Signature[:]} {
		copy(field, fields.Next(len(field)))
	}
	return r, fields.Bytes(), nil
}
