package ope

import (
	"bytes"
	"crypto/ed25519"
	"crypto/rand"
	"crypto/sha256"
	"encoding/base64"
	"encoding/hex"
	"errors"
	"strings"
)

// KID is the fingerprint by which we name a key.
type KID [8]byte

// KIDOf returns the fingerprint of a public key.
func KIDOf(key ed25519.PublicKey) KID {
	sum := sha256.Sum256(key)
	return KID(sum[:])
}

// String returns "ed25519-" and 16 hex digits.
func (k KID) String() string { return "ed25519-" + hex.EncodeToString(k[:]) }

// Seed is the secret from which an Ed25519 key is derived.
type Seed [ed25519.SeedSize]byte

// NewSeed returns a random seed.
func NewSeed() Seed {
	var seed Seed
	rand.Read(seed[:])
	return seed
}

// ParseSeed reads a seed in base64url, as the specification has it, or in the
// base64 or hex that `openssl rand` prints.
func ParseSeed(text string) (Seed, error) {
	text = strings.TrimSpace(text)
	raw, err := hex.DecodeString(strings.TrimPrefix(text, "0x"))
	if err != nil || len(raw) != ed25519.SeedSize {
		raw = decodeBase64(text, ed25519.SeedSize)
	}
	if raw == nil {
		return Seed{}, errors.New("an Ed25519 seed is 32 bytes in base64url or hex; make one with `openssl rand -hex 32`")
	}
	return Seed(raw), nil
}

// Signer is an Ed25519 key. Printing one never shows its secret.
type Signer struct {
	kid    KID
	public ed25519.PublicKey
	sign   func(message []byte) []byte // A closure hides the secret from fmt.
}

// NewSigner derives the key from its seed.
func NewSigner(seed Seed) *Signer {
	private := ed25519.NewKeyFromSeed(seed[:])
	public := ed25519.PublicKey(bytes.Clone(private[ed25519.SeedSize:]))
	sign := func(message []byte) []byte { return ed25519.Sign(private, message) }
	return &Signer{kid: KIDOf(public), public: public, sign: sign}
}

// KID returns the key's fingerprint.
func (s *Signer) KID() KID { return s.kid }

// PublicKey returns the public half of the key.
func (s *Signer) PublicKey() ed25519.PublicKey { return s.public }

func (s *Signer) String() string { return s.kid.String() }

// SignContent returns the base64url signature of "cid|traceID|timestamp".
func (s *Signer) SignContent(cid CID, traceID, timestamp string) string {
	return encodeBase64(s.sign(signingString(cid, traceID, timestamp)))
}

func encodeBase64(raw []byte) string { return base64.RawURLEncoding.EncodeToString(raw) }

var toURLAlphabet = strings.NewReplacer("+", "-", "/", "_")

// decodeBase64 reads either alphabet, padded or not. It returns nil unless
// text holds exactly size bytes.
func decodeBase64(text string, size int) []byte {
	raw, err := base64.RawURLEncoding.Strict().DecodeString(toURLAlphabet.Replace(strings.TrimRight(text, "=")))
	if err != nil || len(raw) != size {
		return nil
	}
	return raw
}
