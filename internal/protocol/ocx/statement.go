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

// DataInWords writes the data, and beside it the [Statement.Amount].
func (s Statement) DataInWords() string {
	if amount := s.Amount(); amount != "" {
		return fmt.Sprintf("%s (%s)", s.DataText(), amount)
	}
	return s.DataText()
}

// maxAmountBits tells an amount from a hash or a text.
const maxAmountBits = 128

// DataText writes the data as a decimal number, or in hex if it is too large for an amount.
func (s Statement) DataText() string {
	if n := s.Data.Big(); n.BitLen() <= maxAmountBits {
		return n.String()
	}
	return s.Data.Hex()
}

// Amount writes the data in its type's unit. It is empty unless the engine gives the type one.
func (s Statement) Amount() string {
	switch n := s.Data.Big(); {
	case n.BitLen() > maxAmountBits:
	case s.Type == dscrType:
		return "a ratio of " + units.Format(n, 4)
	case s.Type == noiType:
		return dollars(units.Format(n, 6))
	}
	return ""
}

func dollars(decimal string) string {
	whole, cents, _ := strings.Cut(decimal, ".")
	for i := len(whole) - 3; i > 0; i -= 3 {
		whole = whole[:i] + "," + whole[i:]
	}
	if cents == "" {
		return "$" + whole
	}
	return "$" + whole + "." + cents + strings.Repeat("0", max(0, 2-len(cents)))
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
