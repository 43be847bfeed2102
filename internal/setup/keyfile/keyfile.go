// Package keyfile writes the encrypted key files that package keystore reads.
package keyfile

import (
	"crypto/ecdsa"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"runtime/debug"
	"strings"

	gethkeystore "github.com/ethereum/go-ethereum/accounts/keystore"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"
	"github.com/google/uuid"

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
}

// Seal returns a version 3 keystore file.
func (l Lock) Seal(private *ecdsa.PrivateKey) ([]byte, error) {
	password, err := l.Password()
	if err != nil {
		return nil, err
	}
	if strings.TrimSpace(password) == "" {
		return nil, errors.New("the password is empty, which would leave the key as good as unencrypted")
	}
	n, p := gethkeystore.StandardScryptN, gethkeystore.StandardScryptP
	if l.Light {
		n, p = gethkeystore.LightScryptN, gethkeystore.LightScryptP
	} else if like, ok := costOf(l.Like); ok {
		n, p = like.N, like.P
	}
	key := gethkeystore.Key{Id: uuid.New(), Address: crypto.PubkeyToAddress(private.PublicKey), PrivateKey: private}
	defer debug.FreeOSMemory() // Or scrypt's 256 MiB would still be held when the next key takes its own.
	return gethkeystore.EncryptKey(&key, password, n, p)
}

type scryptCost struct{ N, R, P int }

func costOf(path string) (_ scryptCost, ok bool) {
	var file struct {
		Crypto struct{ KDFParams scryptCost }
	}
	text, err := secret.ReadFile("", path)
	ok = err == nil && json.Unmarshal([]byte(text), &file) == nil
	const gethsR = 8
	return file.Crypto.KDFParams, ok && file.Crypto.KDFParams.R == gethsR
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
	return crypto.PubkeyToAddress(private.PublicKey), privatefile.Create(privatefile.File{Path: path, Content: sealed})
}
