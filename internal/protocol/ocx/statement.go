package ocx

import (
	"errors"
	"fmt"
	"strings"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/base/units"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

// MaxURILength bounds, in bytes, what one attestation can cost: the registry
// stores its URI, at some 700 gas a byte.
const MaxURILength = 2048

// Statement is what an issuer says about a subject.
type Statement struct {
	Subject   Subject     `json:"subject"`
	Type      common.Hash `json:"type"`
	DataHash  common.Hash `json:"dataHash"`
	Data      common.Hash `json:"data"`
	URI       string      `json:"uri"`
	ExpiresAt uint64      `json:"expiresAt"` // 0 is never
}

// ReadStatement reads a request to attest. Only subject and type are required.
func ReadStatement(o *field.Object) Statement {
	s := Statement{Subject: ReadSubject(o, "subject")}
	var err error
	if s.Type, err = ParseLabel(o.String("type")); err != nil {
		o.Fail("type", "%v", err)
	}
	if o.IsFalse("data") && s.countsByPresence() {
		o.Fail("data", "is false, which %s", s.PresenceAdvice())
	} else if o.Has("data") {
		s.Data = field.Read(o, "data", s.parseData)
	}
	if o.Has("dataHash") {
		s.DataHash = o.Hash("dataHash")
	}
	if o.Has("uri") {
		s.URI = o.String("uri")
	}
	if strings.ContainsAny(s.URI, "\r\n") {
		o.Fail("uri", "has a line break: remove it, or look for a quotation mark that is not closed")
	}
	record(o, s.checkURI())
	if o.Has("expiresAt") {
		s.ExpiresAt = o.Time("expiresAt")
	}
	return s
}

// DataInWords writes the data in its type's unit, where the engine gives it one.
func (s Statement) DataInWords() string {
	switch n := s.Data.Big(); {
	case n.BitLen() > 128: // It is a hash or text rather than an amount.
		return s.Data.Hex()
	case s.Type == dscrType:
		return fmt.Sprintf("%s (a ratio of %s)", n, units.Format(n, 4))
	case s.Type == noiType:
		return fmt.Sprintf("%s (%s US dollars)", n, units.Format(n, 6))
	default:
		return n.String()
	}
}

// parseData reads a whole number or 32 bytes.
func (s Statement) parseData(text string) (common.Hash, error) {
	// Told only to write digits, people would write 0.
	if s.Contradicts(text) {
		return common.Hash{}, field.Refuse(text, "%s", s.PresenceAdvice())
	}
	if _, prefixed := field.CutHexPrefix(text); prefixed {
		return field.ParseHash(text)
	}
	if _, err := field.ParseHash(text); err == nil {
		return common.Hash{}, errors.New("has 64 digits and no 0x, so it could be a number or 32 bytes: write it in hex, with 0x")
	}
	n, err := field.ParseUint256(text)
	if err != nil {
		return common.Hash{}, err
	}
	return common.BigToHash(n), nil
}

func (s Statement) checkURI() *field.Error {
	if len(s.URI) > MaxURILength {
		return field.Errorf("uri", "has %d bytes: the most is %d, so link to the document instead", len(s.URI), MaxURILength)
	}
	return nil
}

func record(o *field.Object, fault *field.Error) {
	if fault != nil {
		o.Fail(fault.Field, "%s", fault.Problem)
	}
}
