// Package solidity handles Solidity's types where they are known only at run
// time: it parses declarations as people write them, and converts values between
// JSON, the ABI and EIP-712.
package solidity

import (
	"bytes"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/math"
	"github.com/ethereum/go-ethereum/crypto"
)

// Kind is a family of types.
type Kind uint8

// The kinds.
const (
	Uint Kind = iota
	Int
	Address
	Bool
	FixedBytes
	Bytes
	String
	Array
	Tuple
)

// Type is a Solidity type.
type Type struct {
	Kind Kind
	// Size is an integer's bits, the bytes of FixedBytes, or an array's length, where 0 is any.
	Size int
	Elem *Type
	// Name is set for a tuple that is a named struct.
	Name    string
	Members []Param

	// typeHash is EIP-712's hash of the declaration, kept by ParseStruct since every signature needs it.
	typeHash []byte
}

// Param is a parameter, a result or a struct's member.
type Param struct {
	// Name may be empty, or a path such as "details.nonce".
	Name    string
	Type    *Type
	Indexed bool
	// Constant is the value of "bool success = true", or nil.
	Constant *Value
}

// Signature is a function, an event or an error.
type Signature struct {
	Name            string
	Params, Returns []Param
}

// String returns the type's name as EIP-712 spells it, which names structs.
func (t *Type) String() string { return t.spell(true) }

func (t *Type) withArticle() string {
	name := t.String()
	if strings.ContainsAny(name[:1], "aeioAEIO") {
		return "an " + name
	}
	return "a " + name
}

func (t *Type) spell(named bool) string {
	switch t.Kind {
	case Uint:
		return "uint" + strconv.Itoa(t.Size)
	case Int:
		return "int" + strconv.Itoa(t.Size)
	case FixedBytes:
		return "bytes" + strconv.Itoa(t.Size)
	case Array:
		if t.Size == 0 {
			return t.Elem.spell(named) + "[]"
		}
		return t.Elem.spell(named) + "[" + strconv.Itoa(t.Size) + "]"
	case Tuple:
		if named && t.Name != "" {
			return t.Name
		}
		return spellAll(t.Members)
	}
	return [...]string{Address: "address", Bool: "bool", Bytes: "bytes", String: "string"}[t.Kind]
}

func spellAll(params []Param) string {
	names := make([]string, len(params))
	for i, p := range params {
		names[i] = p.Type.spell(false)
	}
	return "(" + strings.Join(names, ",") + ")"
}

// IsWord reports whether a value of the type is one word of 32 bytes.
func (t *Type) IsWord() bool { return t.Kind <= FixedBytes }

// Same reports whether two types are encoded alike.
func (t *Type) Same(other *Type) bool { return t.spell(false) == other.spell(false) }

// Member returns the position of a tuple's member, or -1.
func (t *Type) Member(name string) int {
	return slices.IndexFunc(t.Members, func(p Param) bool { return p.Name == name })
}

// Hash returns an event's topic. Its first four bytes are a function's selector.
func (s Signature) Hash() common.Hash {
	return crypto.Keccak256Hash([]byte(s.Name + spellAll(s.Params)))
}

// Value is a value of a type that is known elsewhere.
type Value struct {
	// Word holds a type of one word, as the ABI encodes it.
	Word common.Hash
	// Bytes holds bytes or a string.
	Bytes []byte
	// Items holds an array's elements or a tuple's members.
	Items []Value
}

// Equal reports whether two values of one type are the same.
func (v Value) Equal(other Value) bool {
	return v.Word == other.Word && bytes.Equal(v.Bytes, other.Bytes) && slices.EqualFunc(v.Items, other.Items, Value.Equal)
}

// Integer returns a value of an integer type.
func (t *Type) Integer(v Value) *big.Int {
	n := v.Word.Big()
	if t.Kind == Int && v.Word[0] >= 0x80 {
		n.Sub(n, new(big.Int).Lsh(common.Big1, 256))
	}
	return n
}

// holds reports whether v is a value of the type.
func (t *Type) holds(v Value) bool {
	switch t.Kind {
	case Uint, Int:
		return t.inRange(t.Integer(v))
	case Address:
		return AddressValue(v.Address()).Word == v.Word
	case Bool:
		return v.Word.Big().BitLen() <= 1
	case FixedBytes:
		return len(bytes.TrimRight(v.Word[:], "\x00")) <= t.Size
	case Array:
		return (t.Size == 0 || t.Size == len(v.Items)) && !slices.ContainsFunc(v.Items, func(item Value) bool { return !t.Elem.holds(item) })
	case Tuple:
		return slices.EqualFunc(t.Members, v.Items, func(member Param, item Value) bool { return member.Type.holds(item) })
	}
	return true
}

func (t *Type) inRange(n *big.Int) bool {
	if t.Kind == Uint {
		return n.Sign() >= 0 && n.BitLen() <= t.Size
	}
	if n.Sign() < 0 {
		n = new(big.Int).Not(n)
	}
	return n.BitLen() < t.Size
}

// IntegerValue returns n as a value, in two's complement if it is negative.
func IntegerValue(n *big.Int) Value {
	return Value{Word: common.Hash(math.U256Bytes(new(big.Int).Set(n)))}
}

// AddressValue returns an address as a value.
func AddressValue(address common.Address) Value { return Value{Word: common.BytesToHash(address[:])} }

// Address returns a value of the type address.
func (v Value) Address() common.Address { return common.BytesToAddress(v.Word[:]) }

// Zero returns the type's default value.
func (t *Type) Zero() (v Value) {
	for _, member := range t.Members {
		v.Items = append(v.Items, member.Type.Zero())
	}
	for i := 0; t.Kind == Array && i < t.Size; i++ {
		v.Items = append(v.Items, t.Elem.Zero())
	}
	return v
}
