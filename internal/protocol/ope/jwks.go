package ope

import (
	"crypto/ed25519"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/sigrelay/sigrelay/internal/base/textfile"
	"github.com/sigrelay/sigrelay/internal/protocol/canon"
)

// KeySet is the Ed25519 keys of a JWKS, by kid.
type KeySet map[string]ed25519.PublicKey

// Value returns the set as a JWKS, in the order of its kids.
func (s KeySet) Value() canon.Object {
	keys := canon.Array{}
	for _, kid := range slices.Sorted(maps.Keys(s)) {
		keys = append(keys, jwk(kid, s[kid]))
	}
	return canon.Object{"keys": keys}
}

// ParseJWKS reads a JWKS file, however it was saved. It skips keys of other
// types, as RFC 7517 asks.
func ParseJWKS(file []byte) (KeySet, error) {
	document, err := parseFile(file)
	if err != nil {
		return nil, err
	}
	entries, ok := document["keys"].(canon.Array)
	if !ok {
		return nil, errors.New(`not a JWKS: there is no "keys" list; save the gateway's /.well-known/jwks.json`)
	}
	keys := KeySet{}
	for i, entry := range entries {
		if err := keys.add(entry); err != nil && !errors.Is(err, errKeyType) {
			return nil, fmt.Errorf("keys[%d]: %w", i, err)
		}
	}
	if len(keys) == 0 {
		return nil, errors.New("the JWKS holds no Ed25519 key")
	}
	return keys, nil
}

func (s KeySet) add(entry canon.Value) error {
	object, _ := entry.(canon.Object)
	key, err := readJWK(object)
	if err != nil {
		return err
	}
	kid, named := object.Text("kid")
	if !named {
		kid = KIDOf(key).String()
	}
	if other, taken := s[kid]; taken && !other.Equal(key) {
		return fmt.Errorf("two keys have the kid %.64q", kid)
	}
	s[kid] = key
	return nil
}

var errKeyType = errors.New(`"kty" must be "OKP" and "crv" must be "Ed25519"`)

func readJWK(object canon.Object) (ed25519.PublicKey, error) {
	if object["kty"] != canon.String("OKP") || object["crv"] != canon.String("Ed25519") {
		return nil, errKeyType
	}
	x, _ := object.Text("x")
	key := decodeBase64(x, ed25519.PublicKeySize)
	if key == nil {
		return nil, errors.New(`"x" must be 32 bytes in base64url`)
	}
	return key, nil
}

func jwk(kid string, key ed25519.PublicKey) canon.Object {
	return canon.Object{
		"kty": canon.String("OKP"),
		"crv": canon.String("Ed25519"),
		"kid": canon.String(kid),
		"x":   canon.String(encodeBase64(key)),
	}
}

func parseFile(file []byte) (canon.Object, error) {
	text, err := textfile.Decode(file)
	if err != nil {
		return nil, err
	}
	if strings.TrimSpace(text) == "" {
		return nil, errors.New("the file is empty: the command that saved it may have failed")
	}
	return canon.ParseObject([]byte(text))
}
