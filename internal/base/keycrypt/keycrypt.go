// Package keycrypt reads and writes version 3 keystore files, as geth and `cast wallet` do.
//
// Deriving the encryption key from a password is slow by design, and go-ethereum does it anew for each
// file. Here files may share a salt, and a process derives each key once.
package keycrypt

import (
	"crypto/aes"
	"crypto/cipher"
	"crypto/ecdsa"
	"crypto/rand"
	"crypto/subtle"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/ethereum/go-ethereum/crypto"
	"github.com/google/uuid"
)

const cipherName = "aes-128-ctr"

// Errors of [Parse] and [File.Open].
var (
	ErrNotKeystore   = errors.New("not a version 3 keystore file, as geth and `cast wallet` write them")
	ErrWrongPassword = errors.New("the password is wrong, or the file is damaged")
)

// File is an encrypted key.
type File struct {
	Address string `json:"address"`
	Crypto  struct {
		Cipher       string   `json:"cipher"`
		Ciphertext   hexBytes `json:"ciphertext"`
		CipherParams struct {
			IV hexBytes `json:"iv"`
		} `json:"cipherparams"`
		KDF       string   `json:"kdf"`
		KDFParams KDF      `json:"kdfparams"`
		MAC       hexBytes `json:"mac"`
	} `json:"crypto"`
	ID      json.RawMessage `json:"id"`
	Version int             `json:"version"`
}

// hexBytes is written without 0x.
type hexBytes []byte

func (b hexBytes) MarshalText() ([]byte, error) { return hex.AppendEncode(nil, b), nil }

func (b *hexBytes) UnmarshalText(text []byte) (err error) {
	*b, err = hex.AppendDecode(nil, text)
	return err
}

// Parse checks all that can be checked without the password.
func Parse(text string) (*File, error) {
	var f File
	if json.Unmarshal([]byte(text), &f) != nil || f.Version != 3 {
		return nil, ErrNotKeystore
	}
	f.Crypto.KDFParams.name = f.Crypto.KDF
	if f.Crypto.Cipher != cipherName {
		return nil, fmt.Errorf("%w: cipher not supported; it must be %s", ErrNotKeystore, cipherName)
	}
	if len(f.Crypto.CipherParams.IV) != aes.BlockSize || !f.Crypto.KDFParams.usable() {
		return nil, fmt.Errorf("%w: its cipherparams or kdfparams are missing or out of range", ErrNotKeystore)
	}
	return &f, nil
}

// Open decrypts the key.
func (f *File) Open(password string) (*ecdsa.PrivateKey, error) {
	derived, err := f.Crypto.KDFParams.derive(password)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrNotKeystore, err)
	}
	if subtle.ConstantTimeCompare(f.mac(derived), f.Crypto.MAC) != 1 {
		return nil, ErrWrongPassword
	}
	raw := f.crypt(derived, f.Crypto.Ciphertext)
	defer clear(raw)
	private, err := crypto.ToECDSA(raw)
	if err != nil {
		return nil, errors.New("what the file holds is not a secp256k1 private key")
	}
	return private, nil
}

// Seal returns the text of a key's file. Each file has a random IV, which makes it safe to share a KDF's salt.
func Seal(private *ecdsa.PrivateKey, password string, kdf KDF) ([]byte, error) {
	derived, err := kdf.derive(password)
	if err != nil {
		return nil, err
	}
	raw := crypto.FromECDSA(private)
	defer clear(raw)
	f := File{Address: hex.EncodeToString(crypto.PubkeyToAddress(private.PublicKey).Bytes()), ID: fmt.Appendf(nil, "%q", uuid.New()), Version: 3}
	f.Crypto.Cipher, f.Crypto.KDF, f.Crypto.KDFParams = cipherName, kdf.name, kdf
	f.Crypto.CipherParams.IV = random(aes.BlockSize)
	f.Crypto.Ciphertext = f.crypt(derived, raw)
	f.Crypto.MAC = f.mac(derived)
	return json.Marshal(f)
}

// crypt both encrypts and decrypts.
func (f *File) crypt(derived, in []byte) []byte {
	block, _ := aes.NewCipher(derived[:16]) // Only a wrong length fails.
	out := make([]byte, len(in))
	cipher.NewCTR(block, f.Crypto.CipherParams.IV).XORKeyStream(out, in)
	return out
}

func (f *File) mac(derived []byte) []byte {
	return crypto.Keccak256(derived[16:32], f.Crypto.Ciphertext)
}

func random(size int) []byte {
	b := make([]byte, size)
	_, _ = rand.Read(b) // It never fails.
	return b
}
