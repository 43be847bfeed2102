package keycrypt

import (
	"crypto/pbkdf2"
	"crypto/sha256"
	"encoding/hex"
	"runtime/debug"
	"sync"

	"golang.org/x/crypto/scrypt"
)

// Bounds on the work that a file may ask for, far above what wallets use (geth: n·r·p = 2²¹, which takes 256 MiB).
const (
	maxScryptWork   = 1 << 24
	maxPBKDF2Rounds = 1 << 24
	maxDerivedBytes = 1024
)

// KDF says how a password becomes an encryption key.
type KDF struct {
	name   string
	Length int    `json:"dklen"`
	Salt   string `json:"salt"` // in hex
	// For scrypt.
	N int `json:"n,omitempty"`
	P int `json:"p,omitempty"`
	R int `json:"r,omitempty"`
	// For PBKDF2.
	Rounds int    `json:"c,omitempty"`
	PRF    string `json:"prf,omitempty"`
}

// Standard returns scrypt at geth's usual cost of 256 MiB, with a new salt.
func Standard() KDF { return newScrypt(1<<18, 1) }

// Light returns scrypt at geth's light cost of 4 MiB, with a new salt.
func Light() KDF { return newScrypt(1<<12, 6) }

func newScrypt(n, p int) KDF {
	return KDF{name: "scrypt", Length: 32, Salt: hex.EncodeToString(random(32)), N: n, P: p, R: 8}
}

// IsScrypt reports whether the KDF is scrypt.
func (k KDF) IsScrypt() bool { return k.name == "scrypt" }

// Resembles reports whether two KDFs differ at most in their salt, and not in its length.
func (k KDF) Resembles(other KDF) bool {
	sameLength := len(k.Salt) == len(other.Salt)
	k.Salt = other.Salt
	return sameLength && k == other
}

func (k KDF) usable() bool {
	switch {
	case k.Salt == "", k.Length < 32, k.Length > maxDerivedBytes:
		return false
	case k.IsScrypt():
		return min(k.N, k.R, k.P) >= 1 && float64(k.N)*float64(k.R)*float64(k.P) <= maxScryptWork
	}
	return k.name == "pbkdf2" && k.PRF == "hmac-sha256" && k.Rounds >= 1 && k.Rounds <= maxPBKDF2Rounds
}

type derivation struct {
	kdf      KDF
	password [sha256.Size]byte
}

// derived stays in memory, as the keys that it opens do. Its lock also keeps two runs of scrypt from adding up.
var derived = struct {
	sync.Mutex
	keys map[derivation][]byte
}{keys: map[derivation][]byte{}}

func (k KDF) derive(password string) ([]byte, error) {
	derived.Lock()
	defer derived.Unlock()
	which := derivation{k, sha256.Sum256([]byte(password))}
	if key, known := derived.keys[which]; known {
		return key, nil
	}
	key, err := k.run(password)
	if err == nil {
		derived.keys[which] = key
	}
	return key, err
}

func (k KDF) run(password string) ([]byte, error) {
	salt, err := hex.DecodeString(k.Salt)
	if err != nil {
		return nil, err
	}
	if !k.IsScrypt() {
		return pbkdf2.Key(sha256.New, password, salt, k.Rounds, k.Length)
	}
	defer debug.FreeOSMemory() // Or scrypt's 256 MiB would still be held when the next run takes its own.
	return scrypt.Key([]byte(password), salt, k.N, k.R, k.P, k.Length)
}
