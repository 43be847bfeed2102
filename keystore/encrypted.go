package keystore

import (
	"crypto/aes"
	"encoding/json"
	"errors"
	"fmt"
	"runtime/debug"
	"strings"

	gethkeystore "github.com/ethereum/go-ethereum/accounts/keystore"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/base/secret"
)

// Bounds on the work that a file may ask for, far above what wallets use
// (geth: n·r·p = 2²¹, which takes 256 MiB).
const (
	maxScryptWork   = 1 << 24
	maxPBKDF2Rounds = 1 << 24
	maxDerivedBytes = 1024
)

var errNotKeystore = errors.New("not a version 3 keystore file, as geth and `cast wallet` write them")

func openEncrypted(path string, opts Options) (Signer, error) {
	text, err := secret.ReadFile(opts.Dir, path)
	if err != nil {
		return nil, err
	}
	key, err := decrypt(text, opts.Password)
	if err != nil {
		return nil, fmt.Errorf("keystore:%s: %w", secret.Redact(path), err)
	}
	return key, nil
}

func decrypt(text string, askPassword func() (string, error)) (*Key, error) {
	sealed, err := parseEncrypted(text)
	if err != nil {
		return nil, err
	}
	if askPassword == nil {
		return nil, ErrNoPassword
	}
	password, err := askPassword()
	if err != nil {
		return nil, err
	}
	raw, err := gethkeystore.DecryptDataV3(sealed, password)
	debug.FreeOSMemory() // Or scrypt's 256 MiB would still be held when the next key takes its own.
	if errors.Is(err, gethkeystore.ErrDecrypt) {
		return nil, ErrWrongPassword
	}
	if err != nil {
		return nil, fmt.Errorf("%w: %w", errNotKeystore, err)
	}
	defer clear(raw)
	private, err := crypto.ToECDSA(raw)
	if err != nil {
		return nil, errors.New("what the file holds is not a secp256k1 private key")
	}
	return NewKey(private), nil
}

// parseEncrypted checks everything that go-ethereum takes on trust, and would
// panic on.
func parseEncrypted(text string) (gethkeystore.CryptoJSON, error) {
	var file struct {
		Version int                     `json:"version"`
		Crypto  gethkeystore.CryptoJSON `json:"crypto"`
	}
	if _, err := parseHex(strings.TrimSpace(text)); err == nil {
		return file.Crypto, errors.New(`the file holds a plain hex key; write "file:PATH"`)
	}
	if json.Unmarshal([]byte(text), &file) != nil || file.Version != 3 {
		return file.Crypto, errNotKeystore
	}
	if len(file.Crypto.CipherParams.IV) != 2*aes.BlockSize || !usableKDF(file.Crypto) {
		return file.Crypto, fmt.Errorf("%w: its cipherparams or kdfparams are missing or out of range", errNotKeystore)
	}
	return file.Crypto, nil
}

func usableKDF(sealed gethkeystore.CryptoJSON) bool {
	hasText := func(name string) bool {
		_, ok := sealed.KDFParams[name].(string)
		return ok
	}
	number := func(name string) float64 {
		n, _ := sealed.KDFParams[name].(float64)
		return n
	}
	if !hasText("salt") || number("dklen") < 32 || number("dklen") > maxDerivedBytes {
		return false
	}
	if sealed.KDF == "pbkdf2" {
		return hasText("prf") && number("c") >= 1 && number("c") <= maxPBKDF2Rounds
	}
	n, r, p := number("n"), number("r"), number("p")
	return min(n, r, p) >= 1 && n*r*p <= maxScryptWork
}
