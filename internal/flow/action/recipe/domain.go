package recipe

import (
	"math/big"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/base/settings"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/solidity"
)

const domainTypeName = "EIP712Domain"

// Domain is an EIP-712 domain, but for the chain's id and the contract's address. A nil field is not in it.
type Domain struct {
	Name       *string      `json:"name,omitempty"`
	Version    *string      `json:"version,omitempty"`
	Salt       *common.Hash `json:"salt,omitempty"`
	NoChainID  bool         `json:"noChainId,omitempty"`
	NoContract bool         `json:"noContract,omitempty"`
}

// ReadDomain reads the table "domain" within another, and returns nil if there is none.
func ReadDomain(parent *settings.Table) *Domain {
	if parent.Get("domain").Absent() {
		return nil
	}
	t, d := parent.Table("domain"), &Domain{}
	text := func(name string) *string {
		if s := t.Get(name); s.IsSet() {
			return new(s.Literal())
		}
		return nil
	}
	d.Name, d.Version = text("name"), text("version")
	if salt := t.Get("salt").Checked(func(text string) error { _, err := field.ParseHash(text); return err }); salt != "" {
		d.Salt = new(common.HexToHash(salt))
	}
	for _, entry := range t.Get("omit").List() {
		switch entry.Word() {
		case "chainid":
			d.NoChainID = true
		case "verifyingcontract":
			d.NoContract = true
		default:
			entry.Fail("must be chainId or verifyingContract")
		}
	}
	return d
}

// At returns the domain of one contract.
func (d Domain) At(chainID uint64, contract common.Address) solidity.Struct {
	domain := solidity.Struct{Type: &solidity.Type{Kind: solidity.Tuple, Name: domainTypeName}}
	add := func(name string, t solidity.Type, v solidity.Value) {
		domain.Type.Members = append(domain.Type.Members, solidity.Param{Name: name, Type: &t})
		domain.Value.Items = append(domain.Value.Items, v)
	}
	if d.Name != nil {
		add("name", solidity.Type{Kind: solidity.String}, solidity.Value{Bytes: []byte(*d.Name)})
	}
	if d.Version != nil {
		add("version", solidity.Type{Kind: solidity.String}, solidity.Value{Bytes: []byte(*d.Version)})
	}
	if !d.NoChainID {
		add("chainId", solidity.Type{Kind: solidity.Uint, Size: 256}, solidity.IntegerValue(new(big.Int).SetUint64(chainID)))
	}
	if !d.NoContract {
		add("verifyingContract", solidity.Type{Kind: solidity.Address}, solidity.AddressValue(contract))
	}
	if d.Salt != nil {
		add("salt", solidity.Type{Kind: solidity.FixedBytes, Size: 32}, solidity.Value{Word: *d.Salt})
	}
	return domain
}

// domainView is ERC-5267's.
var domainView, _ = solidity.Structs{}.ParseSignature("eip712Domain() returns (bytes1, string, string, uint256, address, bytes32, uint256[])")

// DomainCall asks a contract for its domain.
var DomainCall = domainView.Hash().Bytes()[:4]

// UnpackDomain decodes the answer to [DomainCall]. The chain and the address in it are
// not used: a contract must not get signatures that are good at another.
func UnpackDomain(output []byte) (d Domain, _ error) {
	values, err := solidity.Decode(domainView.Returns, output)
	if err != nil {
		return d, err
	}
	has := func(bit int) bool { return values[0].Word[0]>>bit&1 == 1 }
	if has(0) {
		d.Name = new(string(values[1].Bytes))
	}
	if has(1) {
		d.Version = new(string(values[2].Bytes))
	}
	if d.NoChainID, d.NoContract = !has(2), !has(3); has(4) {
		d.Salt = &values[5].Word
	}
	return d, nil
}

// UnpackVersion decodes the answer of a view that returns a contract's version.
func UnpackVersion(output []byte) (string, error) {
	values, err := solidity.Decode([]solidity.Param{{Type: &solidity.Type{Kind: solidity.String}}}, output)
	if err != nil {
		return "", err
	}
	return string(values[0].Bytes), nil
}
