// Package eip712 declares the structs that the built-in flows sign, and recovers
// signers. Package solidity hashes and encodes them.
//
// A Struct is the one source of its hash, its JSON and its calldata, so what
// is signed, shown and sent cannot drift apart.
//
// Types and their values are written by programmers, so a mismatch between
// them panics. Input is checked before it gets here.
package eip712

import (
	"encoding/binary"
	"encoding/json"
	"fmt"
	"math/big"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/protocol/solidity"
)

// Type is a struct's name and members.
type Type struct{ tuple *solidity.Type }

// MustType parses a type as EIP-712 encodes it: "Mail(address to,string text)".
func MustType(encoded string) *Type {
	tuple, err := solidity.Structs{}.ParseStruct(encoded)
	if err != nil {
		panic(fmt.Sprintf("eip712: %s %v", encoded, err))
	}
	return &Type{tuple}
}

// New returns a struct of this type, given its members' values in order.
func (t *Type) New(values ...Value) Struct {
	if len(values) != len(t.tuple.Members) {
		panic(fmt.Sprintf("eip712: %s has %d members, not %d", t.tuple.Name, len(t.tuple.Members), len(values)))
	}
	return Struct{Type: t.tuple, Value: Value{Items: values}}
}

// Value is the value of one member.
type Value = solidity.Value

// Address returns an address value.
func Address(a common.Address) Value { return solidity.AddressValue(a) }

// Bytes32 returns a bytes32 value.
func Bytes32(h common.Hash) Value { return Value{Word: h} }

// String returns a string value.
func String(s string) Value { return Value{Bytes: []byte(s)} }

// Uint returns the value of an unsigned integer.
func Uint[N ~uint8 | ~uint16 | ~uint32 | ~uint64](n N) Value {
	var v Value
	binary.BigEndian.PutUint64(v.Word[common.HashLength-8:], uint64(n))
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
	n.FillBytes(v.Word[:])
	return v
}

// Hash returns keccak256(abi.encode(values)), for values other than strings.
func Hash(values ...Value) common.Hash {
	encoded := make([]byte, 0, common.HashLength*len(values))
	for _, v := range values {
		encoded = append(encoded, v.Word[:]...)
	}
	return crypto.Keccak256Hash(encoded)
}

// Struct is a Type with values.
type Struct solidity.Struct

// TypeName returns the name of the struct's type.
func (s Struct) TypeName() string { return s.Type.Name }

// Hash returns what EIP-712 calls hashStruct.
func (s Struct) Hash() common.Hash { return solidity.Struct(s).Hash() }

// Calldata encodes a call to method(struct, bytes signature), the shape of
// every function that takes a signed struct.
func (s Struct) Calldata(method string, signature []byte) []byte {
	function := solidity.Signature{Name: method, Params: []solidity.Param{{Type: s.Type}, {Type: &solidity.Type{Kind: solidity.Bytes}}}}
	call, err := function.Calldata([]Value{s.Value, {Bytes: signature}})
	if err != nil {
		panic(fmt.Sprintf("eip712: a call of %s: %v", method, err))
	}
	return call
}

// MarshalJSON writes the members in order, as the API shows them. Integers wider
// than 32 bits are decimal strings, so that no reader rounds them.
func (s Struct) MarshalJSON() ([]byte, error) {
	out := []byte{'{'}
	for i, member := range s.Type.Members {
		if i > 0 {
			out = append(out, ',')
		}
		value := []byte(member.Type.Text(s.Value.Items[i]))
		if member.Type.Kind != solidity.Uint || member.Type.Size > 32 {
			value, _ = json.Marshal(string(value)) // Strings always encode.
		}
		out = fmt.Appendf(out, "%q:%s", member.Name, value)
	}
	return append(out, '}'), nil
}
