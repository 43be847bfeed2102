// Package eip712 hashes typed structs for signing, without reflection.
//
// A Struct is the one source of its hash, its JSON and its calldata, so what
// is signed, shown and sent cannot drift apart. Only flat structs are
// supported: their members are address, bytes32, string or uintN.
//
// Types and their values are written by programmers, so a mismatch between
// them panics. Input is checked before it gets here.
package eip712

import (
	"encoding/binary"
	"encoding/json"
	"fmt"
	"math/big"
	"regexp"
	"strings"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"
)

const wordSize = 32

var memberSyntax = regexp.MustCompile(`^(address|bytes32|string|uint(?:8|16|32|64|128|256)) (\w+)$`)

type member struct {
	Name string `json:"name"`
	Type string `json:"type"`
}

// Type is a struct's name and members.
type Type struct {
	name    string
	members []member
	hash    common.Hash
	tuple   string // the struct as an ABI type
}

// MustType parses a type as EIP-712 encodes it: "Mail(address to,string text)".
func MustType(encoded string) *Type {
	name, list, _ := strings.Cut(strings.TrimSuffix(encoded, ")"), "(")
	t := &Type{name: name, hash: crypto.Keccak256Hash([]byte(encoded))}
	var abiTypes []string
	for declaration := range strings.SplitSeq(list, ",") {
		parts := memberSyntax.FindStringSubmatch(declaration)
		if parts == nil {
			panic(fmt.Sprintf("eip712: %s has the unsupported member %q", name, declaration))
		}
		t.members = append(t.members, member{Name: parts[2], Type: parts[1]})
		abiTypes = append(abiTypes, parts[1])
	}
	t.tuple = "(" + strings.Join(abiTypes, ",") + ")"
	return t
}

// New returns a struct of this type, given its members' values in order.
func (t *Type) New(values ...Value) Struct {
	if len(values) != len(t.members) {
		panic(fmt.Sprintf("eip712: %s has %d members, not %d", t.name, len(t.members), len(values)))
	}
	return Struct{typ: t, values: values}
}

// Value is the value of one member.
type Value struct {
	word common.Hash // as EIP-712 encodes it
	text string      // a string's content, of which word is the hash
}

// Address returns an address value.
func Address(a common.Address) Value { return Value{word: common.BytesToHash(a[:])} }

// Bytes32 returns a bytes32 value.
func Bytes32(h common.Hash) Value { return Value{word: h} }

// String returns a string value.
func String(s string) Value { return Value{word: crypto.Keccak256Hash([]byte(s)), text: s} }

// Uint returns the value of an unsigned integer.
func Uint[N ~uint8 | ~uint16 | ~uint32 | ~uint64](n N) Value {
	var v Value
	binary.BigEndian.PutUint64(v.word[wordSize-8:], uint64(n))
	return v
}

// Uint256 returns the value of n, which must fit the type. Nil is zero.
func Uint256(n *big.Int) Value {
	var v Value
	if n == nil {
		return v
	}
	if n.Sign() < 0 || n.BitLen() > 256 {
		panic("eip712: a number does not fit in a uint256")
	}
	n.FillBytes(v.word[:])
	return v
}

// Hash returns keccak256(abi.encode(values)), for values other than strings.
func Hash(values ...Value) common.Hash {
	return crypto.Keccak256Hash(appendWords(nil, values))
}

func appendWords(encoded []byte, values []Value) []byte {
	for _, v := range values {
		encoded = append(encoded, v.word[:]...)
	}
	return encoded
}

// Struct is a Type with values.
type Struct struct {
	typ    *Type
	values []Value
}

// TypeName returns the name of the struct's type.
func (s Struct) TypeName() string { return s.typ.name }

// Hash returns what EIP-712 calls hashStruct.
func (s Struct) Hash() common.Hash {
	encoded := append(make([]byte, 0, wordSize*(1+len(s.values))), s.typ.hash[:]...)
	return crypto.Keccak256Hash(appendWords(encoded, s.values))
}

// MarshalJSON writes the members in order. Integers wider than 32 bits are
// decimal strings, so that no reader rounds them.
func (s Struct) MarshalJSON() ([]byte, error) {
	out := []byte{'{'}
	for i, m := range s.typ.members {
		if i > 0 {
			out = append(out, ',')
		}
		encoded, err := s.values[i].marshalAs(m.Type)
		if err != nil {
			return nil, err
		}
		out = fmt.Appendf(out, "%q:%s", m.Name, encoded)
	}
	return append(out, '}'), nil
}

func (v Value) marshalAs(memberType string) ([]byte, error) {
	switch memberType {
	case "address":
		return json.Marshal(common.BytesToAddress(v.word[:]).Hex())
	case "bytes32":
		return json.Marshal(v.word)
	case "string":
		return json.Marshal(v.text)
	case "uint8", "uint16", "uint32":
		return json.Marshal(v.word.Big())
	default:
		return json.Marshal(v.word.Big().String())
	}
}
