// Package keystore turns a reference to a key into something that signs.
//
// A reference is one of:
//
//	env:NAME            a hex private key in an environment variable
//	file:PATH           a hex private key in a file
//	keystore:PATH       an encrypted file, as geth and `cast wallet` write it
//	remote:ADDRESS@URL  an account of a JSON-RPC signer, such as Web3Signer
//	awskms:KEY          a key in AWS KMS, by its id, alias or ARN
//
// No error and no printed value holds key material, even if a key is given
// where its reference belongs. An opened local key stays in the memory of the
// process, unencrypted, until it exits. So does what was derived from a file's
// password, so that files which share a salt cost one run of scrypt.
//
// A remote signer's every answer is checked against what was asked. Its URL may
// hold a credential, or be "env:NAME" or "file:PATH"; errors show only the
// scheme, host and port.
//
// A KMS key's region, credentials and endpoint come from the AWS SDK's usual
// sources. Its signatures are checked too. Unlike a local key, it signs the same
// message differently each time.
package keystore

import (
	"context"
	"crypto/tls"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/base/keycrypt"
	"github.com/sigrelay/sigrelay/internal/base/secret"
)

// TypedData is an EIP-712 message. Its JSON is what eth_signTypedData_v4 takes.
type TypedData interface {
	// Digest returns the hash that is signed.
	Digest() common.Hash
	json.Marshaler
}

// Signer signs for one account. It is safe for concurrent use.
type Signer interface {
	// Address returns the account's address.
	Address() common.Address
	// SignTypedData returns the 65 bytes r, s and v, where v is 27 or 28.
	SignTypedData(ctx context.Context, data TypedData) ([]byte, error)
	// SignTx returns a signed copy of tx that is valid on that chain only.
	SignTx(ctx context.Context, tx *types.Transaction, chainID *big.Int) (*types.Transaction, error)
}

// Options tell [Open] how to reach a key.
type Options struct {
	// Dir is where relative paths start. Empty means the working directory.
	Dir string
	// Password is called only for an encrypted file, once that has been read.
	Password func() (string, error)
	// TLS, if set, is called only for a remote signer. The first of its
	// Certificates is shown to a signer that asks for one.
	TLS func() (*tls.Config, error)
}

// Errors of [Open] for an encrypted file.
var (
	ErrNoPassword    = errors.New("the file is encrypted and no password is set")
	ErrWrongPassword = keycrypt.ErrWrongPassword
)

// ErrUnavailable is matched by the error of a remote signer or KMS that is away or
// overloaded, so that the same request may succeed later.
var ErrUnavailable = errors.New("the signer is unavailable")

// unavailable makes an error match [ErrUnavailable], and keeps its words.
type unavailable struct{ error }

func (u unavailable) Unwrap() []error { return []error{u.error, ErrUnavailable} }

func unavailableIf(passing bool, err error) error {
	if passing {
		return unavailable{err}
	}
	return err
}

const forms = `"keystore:PATH", "env:NAME", "file:PATH", "awskms:KEY" or "remote:ADDRESS@URL"`

// Validate checks the form of a reference, without reading the key.
func Validate(ref string) error {
	switch scheme, place, _ := strings.Cut(ref, ":"); {
	case scheme == "env", scheme == "file":
		return secret.Ref(ref).Validate()
	case scheme == "keystore" && place != "":
		return nil
	case scheme == "remote":
		_, _, err := parseRemote(place)
		return err
	case scheme == "awskms":
		_, err := parseKMS(place)
		return err
	case scheme == "arn":
		return errors.New(`write "awskms:" before the ARN of a KMS key`)
	case secret.Redact(ref) != ref:
		return errors.New("this looks like a private key itself; put it in a variable or a file, and give " + forms)
	}
	return errors.New("must be " + forms)
}

// IsRemote reports whether ref names a key that a JSON-RPC signer holds.
func IsRemote(ref string) bool { return strings.HasPrefix(ref, "remote:") }

// Open returns the signer that ref names. It opens no connection, except to ask
// KMS for a key's address, which takes at most five seconds.
func Open(ref string, opts Options) (Signer, error) {
	if err := Validate(ref); err != nil {
		return nil, err
	}
	if path, ok := strings.CutPrefix(ref, "keystore:"); ok {
		return openEncrypted(path, opts)
	}
	if place, ok := strings.CutPrefix(ref, "remote:"); ok {
		return openRemote(place, opts)
	}
	if name, ok := strings.CutPrefix(ref, "awskms:"); ok {
		return openKMS(name)
	}
	text, err := secret.Ref(ref).Read(opts.Dir)
	if err != nil {
		return nil, err
	}
	key, err := parseHex(text)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", secret.Ref(ref), err)
	}
	return key, nil
}
