// Package keyfile writes the encrypted key files that package keystore reads.
package keyfile

import (
	"crypto/ecdsa"
	"errors"
	"fmt"
	"io/fs"
	"strings"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/base/keycrypt"
	"github.com/sigrelay/sigrelay/internal/base/privatefile"
	"github.com/sigrelay/sigrelay/internal/base/secret"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

// Lock says how keys are encrypted.
type Lock struct {
	// Password is called only once nothing else stands in the way, since it may prompt.
	Password func() (string, error)
	// Light takes geth's light scrypt cost, 4 MiB in place of 256. Guessing the
	// password gets cheaper too.
	Light bool
	// Like, if it is the path of a key file that scrypt protects, has that file's cost taken instead.
	Like string
	// Beside are the paths of files that are opened with the new one. It takes the salt of one that has its
	// cost, so that one run of scrypt opens both.
	Beside []string
}

// Seal returns a version 3 keystore file for each key. They share a salt.
func (l Lock) Seal(keys ...*ecdsa.PrivateKey) ([][]byte, error) {
	password, err := l.Password()
	if err != nil {
		return nil, err
	}
	if strings.TrimSpace(password) == "" {
		return nil, errors.New("the password is empty, which would leave the key as good as unencrypted")
	}
	kdf, files := l.kdf(), make([][]byte, len(keys))
	for i, private := range keys {
		if files[i], err = keycrypt.Seal(private, password, kdf); err != nil {
			return nil, err
		}
	}
	return files, nil
}

func (l Lock) kdf() keycrypt.KDF {
	kdf := keycrypt.Standard()
	if l.Light {
		kdf = keycrypt.Light()
	} else if like := kdfOf(l.Like); like.IsScrypt() && like.R == kdf.R {
		kdf.N, kdf.P = like.N, like.P
	}
	for _, path := range append([]string{l.Like}, l.Beside...) {
		if other := kdfOf(path); kdf.Resembles(other) {
			return other
		}
	}
	return kdf
}

// kdfOf returns the zero KDF for a file that cannot be read.
func kdfOf(path string) keycrypt.KDF {
	text, _ := secret.ReadFile("", path)
	file, err := keycrypt.Parse(text)
	if err != nil {
		return keycrypt.KDF{}
	}
	return file.Crypto.KDFParams
}

// New writes a fresh key to a new file, and returns its address.
func New(path string, lock Lock) (common.Address, error) {
	return write(path, crypto.GenerateKey, lock)
}

// Import writes the hex key that read returns to a new file, and returns its address.
func Import(path string, read func() (string, error), lock Lock) (common.Address, error) {
	return write(path, func() (*ecdsa.PrivateKey, error) {
		text, err := read()
		if err != nil {
			return nil, err
		}
		digits, _ := field.CutHexPrefix(field.Trim(text))
		private, err := crypto.HexToECDSA(digits)
		if err != nil { // It may quote the key.
			return nil, errors.New("that is not a private key, which is 64 hex digits, with or without 0x")
		}
		return private, nil
	}, lock)
}

func write(path string, key func() (*ecdsa.PrivateKey, error), lock Lock) (common.Address, error) {
	if err := privatefile.Absent(path); errors.Is(err, fs.ErrExist) {
		return common.Address{}, fmt.Errorf("%w; a key is never overwritten, so name another file", err)
	} else if err != nil {
		return common.Address{}, err
	}
	private, err := key()
	if err != nil {
		return common.Address{}, err
	}
	sealed, err := lock.Seal(private)
	if err != nil {
		return common.Address{}, err
	}
	like := privatefile.Sibling(path, append([]string{lock.Like}, lock.Beside...)...)
	return crypto.PubkeyToAddress(private.PublicKey), privatefile.Create(privatefile.File{Path: path, Content: sealed[0], Like: like})
}
