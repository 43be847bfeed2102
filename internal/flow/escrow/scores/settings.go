package scores

import (
	"cmp"
	"crypto/ed25519"
	"encoding/base64"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"
)

const (
	minSecretLength = 32
	defaultModelID  = "risk-v1"
	production      = "production"
)

// Settings are the protocol's environment variables.
type Settings struct {
	// secret is nil when submissions are off. Behind a pointer, fmt shows only
	// its address.
	secret      *string
	publicKey   ed25519.PublicKey // Nil when scores need no signature of their own.
	modelID     string
	environment string
}

// SettingsFromEnv reads DLX_ORACLE_INGEST_SECRET, DLX_ORACLE_MODEL_ID,
// AI_ORACLE_PUBKEY and NODE_ENV with getenv, which is os.Getenv or like it.
func SettingsFromEnv(getenv func(name string) string) (Settings, error) {
	trimmed := func(name string) string { return strings.TrimSpace(getenv(name)) }
	s := Settings{
		modelID:     cmp.Or(trimmed("DLX_ORACLE_MODEL_ID"), defaultModelID),
		environment: cmp.Or(trimmed("NODE_ENV"), production),
	}
	// The secret is not trimmed: clients key the HMAC with the same variable.
	if secret := getenv("DLX_ORACLE_INGEST_SECRET"); secret != "" {
		if utf8.RuneCountInString(strings.TrimSpace(secret)) < minSecretLength {
			return Settings{}, fmt.Errorf("DLX_ORACLE_INGEST_SECRET has fewer than %d characters: make one with `openssl rand -hex 32`", minSecretLength)
		}
		s.secret = &secret
	}
	if !modelIDPattern.MatchString(s.modelID) {
		return Settings{}, errors.New("DLX_ORACLE_MODEL_ID must be at most 128 letters, digits, underscores and hyphens")
	}
	if text := trimmed("AI_ORACLE_PUBKEY"); text != "" {
		key, err := base64.StdEncoding.DecodeString(text)
		if err != nil || len(key) != ed25519.PublicKeySize {
			return Settings{}, errors.New("AI_ORACLE_PUBKEY must be the 32 bytes of an Ed25519 public key, in padded base64")
		}
		s.publicKey = key
	}
	return s, nil
}

// AcceptsScores reports whether there is a secret to check submissions with.
func (s Settings) AcceptsScores() bool { return s.secret != nil }
