package field

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"github.com/ethereum/go-ethereum/common"
)

const maxReference = 128

// Handle matches what could be a person's payment or e-mail address.
var Handle = regexp.MustCompile(`[\pL\pN._+-]+(@|＠|%40)[\pL\pN_-]+(\.[\pL\pN_-]+)*`)

// WithholdHandles returns a person's own words without any [Handle].
func WithholdHandles(text string) string {
	return Handle.ReplaceAllLiteralString(text, "(address withheld)")
}

// ReadReference reads a caller's own order id, if there is one.
func ReadReference(o *Object) string { return ReadOwnID(o, "reference") }

// ReadOwnID is [ReadReference] for a field of another name.
func ReadOwnID(o *Object, name string) string {
	if !o.Has(name) {
		return ""
	}
	reference := o.String(name)
	if len(reference) > maxReference || strings.ContainsFunc(reference, unicode.IsControl) {
		o.Fail(name, "must be one line of at most %d bytes", maxReference)
	}
	return WithholdHandles(reference)
}

// ErrZeroSubject refuses a subject that is zero.
var ErrZeroSubject = errors.New("is zero, which the contracts refuse: write a wallet's address or a subject's id")

// ParseSubjectBytes reads what an intent can be about: an address of 20 bytes, or an id of 32.
func ParseSubjectBytes(text string) ([]byte, error) {
	digits, err := HexDigits(text)
	switch {
	case err != nil:
		return nil, err
	case len(digits) == 2*common.AddressLength:
		address, err := ParseAddress(digits)
		return address[:], err
	case len(digits) == 2*common.HashLength:
		return common.Hex2Bytes(digits), nil
	}
	return nil, fmt.Errorf("has %d hex digits: write 40 for a wallet's address or 64 for a subject's id", len(digits))
}

// ParseSubject spells a subject as intents do, and refuses zero.
func ParseSubject(text string) (string, error) {
	switch raw, err := ParseSubjectBytes(text); {
	case err != nil:
		return "", err
	case common.BytesToHash(raw) == common.Hash{}:
		return "", ErrZeroSubject
	case len(raw) == common.AddressLength:
		return common.Address(raw).Hex(), nil
	default:
		return common.Hash(raw).Hex(), nil
	}
}
