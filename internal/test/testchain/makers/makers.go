// Package makers deploys other people's EIP-712 contracts, and signs for them as a wallet would.
//
// Bytecode comes from the makers' npm packages. Messages are hashed and calls are packed by
// go-ethereum alone, so nothing here shares a mistake with the recipes that it tests.
// Each request carries a number, by which its effect on the chain is counted.
package makers

import (
	"encoding/json"
	"maps"
	"math/big"
	"os"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum"
	"github.com/ethereum/go-ethereum/accounts/abi"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/common/math"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/signer/core/apitypes"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
	"github.com/sigrelay/sigrelay/keystore"
)

// Message holds an EIP-712 message's fields as JSON has them.
type Message = map[string]any

// Terms are what one signature says.
type Terms struct {
	Signer common.Address
	Number int64
	Nonce  *big.Int
	// Deadline is the last second in which it is valid.
	Deadline uint64
	// After is the second before its first, in a contract that has one.
	After uint64
}

// Signed is a request that is ready for a relayer, or for the contract.
type Signed struct {
	Message             Message
	Signature, Calldata hexutil.Bytes
	// Signer is set if the message does not name it.
	Signer *common.Address
}

// Contract is a deployed contract that takes signed requests.
type Contract struct {
	Address common.Address
	// Target is the contract that logs the effects, which may be this one.
	Target common.Address
	// Request returns the fields that a caller chooses: all but signer, nonce and times.
	Request func(number int64) Message

	t    testing.TB
	node *testchain.Node
	// name and version are the domain's, and empty if it has none.
	name, version string
	// messageType has any inner structs first, each followed by a bar.
	messageType string
	// anonymous is set if no field holds the signer.
	anonymous bool
	// nonceCall is nil where the signer picks the nonce.
	nonceCall func(signer common.Address) []byte
	rest      func(Terms) Message
	calldata  func(terms Terms, signature []byte) []byte
	effect    func(*types.Log) (number *big.Int)
}

// Next returns terms that are valid now, and for four minutes.
func (c *Contract) Next(signer common.Address, number int64) Terms {
	c.t.Helper()
	terms := Terms{Signer: signer, Number: number, Nonce: big.NewInt(number), Deadline: c.node.Head().Time + 240}
	if c.nonceCall != nil {
		answer := c.node.Call(c.Address, c.nonceCall(signer))
		terms.Nonce.SetBytes(answer[len(answer)-common.HashLength:])
	}
	return terms
}

// Sign signs with a key, which need not be the one that the terms name.
func (c *Contract) Sign(key keystore.Signer, terms Terms) Signed {
	c.t.Helper()
	data := apitypes.TypedData{Types: apitypes.Types{}, Message: c.Request(terms.Number), Domain: apitypes.TypedDataDomain{
		Name: c.name, Version: c.version, ChainId: math.NewHexOrDecimal256(int64(c.node.ChainID)), VerifyingContract: c.Address.Hex(),
	}}
	maps.Copy(data.Message, c.rest(terms))
	domainType := "EIP712Domain(string name,string version,uint256 chainId,address verifyingContract)"
	if c.name == "" {
		domainType = "EIP712Domain(uint256 chainId,address verifyingContract)"
	} else if c.version == "" {
		domainType = "EIP712Domain(string name,uint256 chainId,address verifyingContract)"
	}
	for _, declaration := range strings.Split(domainType+"|"+c.messageType, "|") {
		name, members, _ := strings.Cut(strings.TrimSuffix(declaration, ")"), "(")
		for member := range strings.SplitSeq(members, ",") {
			words := strings.Fields(member)
			data.Types[name] = append(data.Types[name], apitypes.Type{Type: words[0], Name: words[1]})
		}
		data.PrimaryType = name
	}
	hash, _, err := apitypes.TypedDataAndHash(data)
	check(c.t, err)
	signature, err := key.SignTypedData(c.t.Context(), typedData{data, common.Hash(hash)})
	check(c.t, err)
	signed := Signed{Message: data.Message, Signature: signature, Calldata: c.calldata(terms, signature)}
	if c.anonymous {
		signed.Signer = &terms.Signer
	}
	return signed
}

type typedData struct {
	data   apitypes.TypedData
	digest common.Hash
}

func (d typedData) Digest() common.Hash          { return d.digest }
func (d typedData) MarshalJSON() ([]byte, error) { return json.Marshal(d.data) }

// Effects returns the number of each request that took effect on the canonical chain, in order.
func (c *Contract) Effects() (numbers []int64) {
	c.t.Helper()
	logs, err := c.node.Eth.FilterLogs(c.t.Context(), ethereum.FilterQuery{FromBlock: new(big.Int), Addresses: []common.Address{c.Target}})
	check(c.t, err)
	for i := range logs {
		if number := c.effect(&logs[i]); number != nil {
			numbers = append(numbers, number.Int64())
		}
	}
	return numbers
}

var deployer = devnet.Account(devnet.Admin)

// artifact is a contract as Hardhat built it.
type artifact struct {
	ABI      abi.ABI
	Bytecode hexutil.Bytes
	t        testing.TB
}

func load(t testing.TB, path string) *artifact {
	t.Helper()
	text, err := os.ReadFile(testchain.Installed(t, path))
	check(t, err)
	a := &artifact{t: t}
	check(t, json.Unmarshal(text, a))
	return a
}

func (a *artifact) pack(method string, args ...any) []byte {
	a.t.Helper()
	data, err := a.ABI.Pack(method, args...)
	check(a.t, err)
	return data
}

func (a *artifact) deploy(node *testchain.Node, args ...any) common.Address {
	a.t.Helper()
	return node.Deploy(deployer, append(a.Bytecode, a.pack("", args...)...))
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
