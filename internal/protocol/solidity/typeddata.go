package solidity

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/protocol/canon"
)

// Struct is a value of a named struct type.
type Struct struct {
	Type  *Type
	Value Value
}

// Hash is EIP-712's hashStruct.
func (s Struct) Hash() common.Hash { return s.Type.encodeData(s.Value) }

// TypedData is an EIP-712 message in its domain, for a local or a remote signer.
type TypedData struct{ Domain, Message Struct }

// Digest returns the hash to sign.
func (d TypedData) Digest() common.Hash {
	return crypto.Keccak256Hash([]byte{0x19, 0x01}, d.Domain.Hash().Bytes(), d.Message.Hash().Bytes())
}

// MarshalJSON writes the argument of eth_signTypedData_v4.
func (d TypedData) MarshalJSON() ([]byte, error) {
	structs, types := Structs{}, canon.Object{}
	structs.collect(d.Domain.Type)
	structs.collect(d.Message.Type)
	for name, t := range structs {
		var members canon.Array
		for _, member := range t.Members {
			members = append(members, canon.Object{"name": canon.String(member.Name), "type": canon.String(member.Type.String())})
		}
		types[name] = members
	}
	domain, _ := d.Domain.Type.ToJSON(d.Domain.Value).(canon.Object)
	if id, ok := domain.Text("chainId"); ok {
		domain["chainId"] = canon.Number(id) // as wallets expect it
	}
	return canon.UTF8.Encode(canon.Object{
		"types": types, "primaryType": canon.String(d.Message.Type.Name), "domain": domain, "message": d.Message.Type.ToJSON(d.Message.Value),
	}), nil
}

func (s Structs) collect(t *Type) {
	for t.Kind == Array {
		t = t.Elem
	}
	if t.Kind == Tuple && s[t.Name] == nil {
		s[t.Name] = t
		for _, member := range t.Members {
			s.collect(member.Type)
		}
	}
}

// encodeType is the struct's own declaration, and then by name those of the structs that it uses.
func (t *Type) encodeType() []byte {
	used := Structs{}
	used.collect(t)
	others := slices.DeleteFunc(slices.Sorted(maps.Keys(used)), func(name string) bool { return name == t.Name })
	var text []byte
	for _, name := range append([]string{t.Name}, others...) {
		members := make([]string, len(used[name].Members))
		for i, member := range used[name].Members {
			members[i] = member.Type.String() + " " + member.Name
		}
		text = fmt.Appendf(text, "%s(%s)", name, strings.Join(members, ","))
	}
	return text
}

func (t *Type) encodeData(v Value) common.Hash {
	var words []byte
	switch t.Kind {
	case Bytes, String:
		words = v.Bytes
	case Array:
		for _, item := range v.Items {
			words = append(words, t.Elem.encodeData(item).Bytes()...)
		}
	case Tuple:
		words = append(make([]byte, 0, common.HashLength*(1+len(t.Members))), t.typeHash...)
		if t.typeHash == nil {
			words = crypto.Keccak256(t.encodeType())
		}
		for i, member := range t.Members {
			words = append(words, member.Type.encodeData(v.Items[i]).Bytes()...)
		}
	default:
		return v.Word
	}
	return crypto.Keccak256Hash(words)
}
