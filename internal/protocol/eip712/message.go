package eip712

import (
	"encoding/json"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"
)

var domainType = MustType("EIP712Domain(string name,string version,uint256 chainId,address verifyingContract)")

// Domain ties a signature to one contract on one chain.
type Domain struct {
	Name     string         `json:"name"`
	Version  string         `json:"version"`
	ChainID  uint64         `json:"chainId"`
	Contract common.Address `json:"verifyingContract"`
}

// Separator returns the hash of the domain.
func (d Domain) Separator() common.Hash {
	return domainType.New(String(d.Name), String(d.Version), Uint(d.ChainID), Address(d.Contract)).Hash()
}

// Message returns the payload as it is signed in this domain.
func (d Domain) Message(payload Struct) Message {
	return Message{domain: d, payload: payload}
}

// Message is a struct in a domain, ready for a local or a remote signer.
type Message struct {
	domain  Domain
	payload Struct
}

// Digest returns the hash to sign.
func (m Message) Digest() common.Hash {
	separator, payload := m.domain.Separator(), m.payload.Hash()
	return crypto.Keccak256Hash([]byte{0x19, 0x01}, separator[:], payload[:])
}

// MarshalJSON writes the argument of eth_signTypedData_v4.
func (m Message) MarshalJSON() ([]byte, error) {
	primary := m.payload.typ
	return json.Marshal(struct {
		Types       map[string][]member `json:"types"`
		PrimaryType string              `json:"primaryType"`
		Domain      Domain              `json:"domain"`
		Message     Struct              `json:"message"`
	}{
		Types:       map[string][]member{domainType.name: domainType.members, primary.name: primary.members},
		PrimaryType: primary.name,
		Domain:      m.domain,
		Message:     m.payload,
	})
}
