package eip712

import (
	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/protocol/solidity"
)

var domainType = MustType("EIP712Domain(string name,string version,uint256 chainId,address verifyingContract)")

// Domain ties a signature to one contract on one chain.
type Domain struct {
	Name     string         `json:"name"`
	Version  string         `json:"version"`
	ChainID  uint64         `json:"chainId"`
	Contract common.Address `json:"verifyingContract"`
}

// Message is a struct in a domain, ready for a local or a remote signer.
type Message = solidity.TypedData

// Message returns the payload as it is signed in this domain.
func (d Domain) Message(payload Struct) Message {
	domain := domainType.New(String(d.Name), String(d.Version), Uint(d.ChainID), Address(d.Contract))
	return Message{Domain: solidity.Struct(domain), Message: solidity.Struct(payload)}
}
