// Package ope implements ODIN's Open Proof Envelope 1.0: content identifiers,
// Ed25519 keys, signed envelopes, hash-linked receipts and export bundles.
//
// It does no I/O and reads no clock. A bundle that verifies was signed by keys
// in the given set; whether to trust that set is the caller's decision.
package ope

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"strings"

	"github.com/sigrelay/sigrelay/internal/protocol/canon"
)

const cidPrefix = "sha256:"

// CID identifies a JSON value by the SHA-256 of its canonical form.
type CID [sha256.Size]byte

// CIDOf returns the CID of value.
func CIDOf(value canon.Value) CID { return sha256.Sum256(canon.UTF8.Encode(value)) }

// CIDOfJSON returns the CID of the value that text holds.
func CIDOfJSON(text []byte) (CID, error) {
	value, err := canon.Parse(text)
	if err != nil {
		return CID{}, err
	}
	return CIDOf(value), nil
}

// String returns "sha256:" and 64 lower-case hex digits.
func (c CID) String() string { return cidPrefix + hex.EncodeToString(c[:]) }

// MarshalText implements encoding.TextMarshaler.
func (c CID) MarshalText() ([]byte, error) { return []byte(c.String()), nil }

// UnmarshalText implements encoding.TextUnmarshaler.
func (c *CID) UnmarshalText(text []byte) error {
	digits, prefixed := strings.CutPrefix(string(text), cidPrefix)
	sum, err := hex.DecodeString(digits)
	if !prefixed || err != nil || len(sum) != len(c) {
		return errors.New(`a CID is "sha256:" and 64 hex digits`)
	}
	*c = CID(sum)
	return nil
}

// signingString is what envelopes, bundles and responses sign.
func signingString(cid CID, traceID, timestamp string) []byte {
	return []byte(cid.String() + "|" + traceID + "|" + timestamp)
}
