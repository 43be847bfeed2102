// Package ocx holds the OCX credit protocol's values: subjects, attestations
// and risk profiles, with their hashes, calldata and events. It does no I/O.
//
// The protocol has two lanes, one for wallets and one for 32-byte subject
// keys, with separate types, functions and nonces. A Subject knows its lane,
// and everything here follows it. JSON names are stored, and must not change.
package ocx

import (
	"io"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/rlp"

	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

// lane is numbered as AttestationRegistry.kindOf numbers it.
type lane uint8

const (
	walletLane lane = 1
	keyLane    lane = 2
)

// Subject is a wallet or a subject key. It is comparable, and a wallet never
// equals a key, even one with the same bits. The zero value is no subject.
type Subject struct {
	lane lane
	word common.Hash
}

// Wallet returns the subject of the wallet lane.
func Wallet(address common.Address) Subject {
	return Subject{lane: walletLane, word: common.BytesToHash(address[:])}
}

// Key returns the subject of the subject lane.
func Key(key common.Hash) Subject {
	return Subject{lane: keyLane, word: key}
}

// SubjectID returns the key that SubjectRegistry gives a new subject.
func SubjectID(subjectType common.Hash, controller common.Address, salt common.Hash) common.Hash {
	return eip712.Hash(eip712.Bytes32(subjectType), eip712.Address(controller), eip712.Bytes32(salt))
}

// ParseSubject reads an address as a wallet and 32 bytes as a key, and refuses zero.
func ParseSubject(text string) (Subject, error) {
	subject, err := parseLane(text)
	if err == nil && subject.IsZero() {
		return Subject{}, field.ErrZeroSubject
	}
	return subject, err
}

func parseLane(text string) (Subject, error) {
	switch raw, err := field.ParseSubjectBytes(text); {
	case err != nil:
		return Subject{}, err
	case len(raw) == common.AddressLength:
		return Wallet(common.Address(raw)), nil
	default:
		return Key(common.Hash(raw)), nil
	}
}

// ReadSubject reads a field as ParseSubject does.
func ReadSubject(o *field.Object, name string) Subject {
	return field.Read(o, name, ParseSubject)
}

// readInLane reads the subject of a signed payload, whose type fixes the lane.
func readInLane(o *field.Object, name string, in lane) Subject {
	var subject Subject
	if in == walletLane {
		subject = Wallet(o.Address(name))
	} else {
		subject = Key(o.Hash(name))
	}
	if subject.IsZero() {
		o.Fail(name, "%v", field.ErrZeroSubject)
	}
	return subject
}

// IsWallet reports whether the subject is in the wallet lane.
func (s Subject) IsWallet() bool { return s.lane == walletLane }

// IsZero reports whether the subject is unset, the zero address or the zero key.
func (s Subject) IsZero() bool { return s.word == common.Hash{} }

// Address returns a wallet's address. It means nothing for a key.
func (s Subject) Address() common.Address { return common.BytesToAddress(s.word[:]) }

// Hash returns a key, or a wallet's address padded as in an event's topic.
func (s Subject) Hash() common.Hash { return s.word }

// value is the subject as an address or a bytes32, which encode alike.
func (s Subject) value() eip712.Value { return eip712.Bytes32(s.word) }

// Bytes returns 33 bytes, the lane first, for use as a key in a store.
func (s Subject) Bytes() []byte { return append([]byte{byte(s.lane)}, s.word[:]...) }

// SubjectFromBytes reverses Bytes, and ignores whatever follows the 33 bytes.
// Fewer give the zero Subject.
func SubjectFromBytes(b []byte) Subject {
	if len(b) <= common.HashLength {
		return Subject{}
	}
	return Subject{lane: lane(b[0]), word: common.Hash(b[1:])}
}

// String returns the checksummed address or the key in hex; for the zero
// value, nothing.
func (s Subject) String() string {
	switch s.lane {
	case walletLane:
		return s.Address().Hex()
	case keyLane:
		return s.word.Hex()
	default:
		return ""
	}
}

// MarshalText implements encoding.TextMarshaler.
func (s Subject) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText reads back whatever MarshalText wrote, zero included.
func (s *Subject) UnmarshalText(text []byte) error {
	if len(text) == 0 {
		*s = Subject{}
		return nil
	}
	subject, err := parseLane(string(text))
	if err != nil {
		return field.Errorf("subject", "%v", err)
	}
	*s = subject
	return nil
}

// EncodeRLP writes a wallet's 20 bytes or a key's 32.
func (s Subject) EncodeRLP(w io.Writer) error {
	if s.IsWallet() {
		return rlp.Encode(w, s.Address())
	}
	return rlp.Encode(w, s.word)
}

// DecodeRLP reverses EncodeRLP.
func (s *Subject) DecodeRLP(stream *rlp.Stream) error {
	raw, err := stream.Bytes()
	if *s = Key(common.BytesToHash(raw)); len(raw) == common.AddressLength {
		s.lane = walletLane
	}
	return err
}
