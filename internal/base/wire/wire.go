// Package wire spells the chain's values as the API's types, in the package client, hold them.
package wire

import (
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/sigrelay/sigrelay/client"
)

// Hash spells a hash.
func Hash(hash common.Hash) client.Hash { return client.Hash(hash.Hex()) }

// Address spells an address in lower case.
func Address(address common.Address) client.Address {
	return client.Address(hexutil.Encode(address[:]))
}

// Optional spells zero as nothing, so that its member is left out.
func Optional[T comparable, S ~string](value T, spell func(T) S) S {
	var zero T
	if value == zero {
		return ""
	}
	return spell(value)
}

// List never returns nil, which would be null.
func List[T any, S ~string](values []T, spell func(T) S) []S {
	list := make([]S, len(values))
	for i, value := range values {
		list[i] = spell(value)
	}
	return list
}
