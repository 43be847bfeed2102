package makers

import (
	"math/big"
	"strconv"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/test/testchain"
	"github.com/sigrelay/sigrelay/internal/test/testchain/fixtures"
)

// Party is the spender, payee, recipient or asset of every request.
var Party = common.HexToAddress("0x00000000000000000000000000000000000c0ffe")

// Deploy is the form of each function below. The owner holds the tokens, owns the Safe or signs the prices.
type Deploy func(t testing.TB, node *testchain.Node, owner common.Address) *Contract

// callGas is what a forwarder gives its target.
const callGas = 50_000

var (
	tokenABI  = fixtures.NewSignedToken()
	oracleABI = fixtures.NewPriceOracle()
	targetABI = fixtures.NewCallTarget()
	nobody    common.Address
)

func decimal(n uint64) string  { return strconv.FormatUint(n, 10) }
func word(n int64) common.Hash { return common.BigToHash(big.NewInt(n)) }
func note(n int64) []byte      { return targetABI.PackNote(big.NewInt(n)) }

func (t Terms) deadline() *big.Int { return new(big.Int).SetUint64(t.Deadline) }

func split(signature []byte) (v uint8, r, s [32]byte) {
	return signature[64], [32]byte(signature), [32]byte(signature[32:])
}

// Target deploys a CallTarget, whose effects are the calls of note. It takes no signatures.
func Target(t testing.TB, node *testchain.Node, _ common.Address) *Contract {
	t.Helper()
	address := node.Deploy(deployer, common.FromHex(fixtures.CallTargetMetaData.Bin))
	return &Contract{t: t, node: node, Address: address, Target: address, effect: func(log *types.Log) *big.Int {
		return new(big.Int).SetBytes(log.Data[:32])
	}}
}

// Forwarder deploys OpenZeppelin's ERC2771Forwarder. Requests call note on a [Target].
func Forwarder(t testing.TB, node *testchain.Node, owner common.Address) *Contract {
	t.Helper()
	c, forwarder := Target(t, node, owner), load(t, "@openzeppelin/contracts/build/contracts/ERC2771Forwarder.json")
	c.name, c.version = "Forwarder", "1"
	c.Address = forwarder.deploy(node, c.name)
	c.messageType = "ForwardRequest(address from,address to,uint256 value,uint256 gas,uint256 nonce,uint48 deadline,bytes data)"
	c.nonceCall = func(signer common.Address) []byte { return forwarder.pack("nonces", signer) }
	c.Request = func(n int64) Message {
		return Message{"to": c.Target.Hex(), "value": "0", "gas": decimal(callGas), "data": hexutil.Encode(note(n))}
	}
	c.rest = func(t Terms) Message {
		return Message{"from": t.Signer.Hex(), "nonce": t.Nonce.String(), "deadline": decimal(t.Deadline)}
	}
	c.calldata = func(t Terms, signature []byte) []byte {
		return forwarder.pack("execute", struct {
			From, To             common.Address
			Value, Gas, Deadline *big.Int
			Data, Signature      []byte
		}{t.Signer, c.Target, common.Big0, big.NewInt(callGas), t.deadline(), note(t.Number), signature})
	}
	return c
}

func token(t testing.TB, node *testchain.Node) *Contract {
	t.Helper()
	address := node.Deploy(deployer, common.FromHex(fixtures.WalletTokenMetaData.Bin))
	return &Contract{t: t, node: node, Address: address, Target: address, name: "Signed", version: "1"}
}

// Permit deploys OpenZeppelin's ERC-2612. The number is the allowance, and approve counts as an effect.
func Permit(t testing.TB, node *testchain.Node, _ common.Address) *Contract {
	t.Helper()
	c := token(t, node)
	c.messageType = "Permit(address owner,address spender,uint256 value,uint256 nonce,uint256 deadline)"
	c.nonceCall = tokenABI.PackNonces
	c.Request = func(n int64) Message { return Message{"spender": Party.Hex(), "value": decimal(uint64(n))} }
	c.rest = func(t Terms) Message {
		return Message{"owner": t.Signer.Hex(), "nonce": t.Nonce.String(), "deadline": decimal(t.Deadline)}
	}
	c.calldata = func(t Terms, signature []byte) []byte {
		v, r, s := split(signature)
		return tokenABI.PackPermit(t.Signer, Party, big.NewInt(t.Number), t.deadline(), v, r, s)
	}
	c.effect = func(log *types.Log) *big.Int {
		if approval, err := tokenABI.UnpackApprovalEvent(log); err == nil {
			return approval.Value
		}
		return nil
	}
	return c
}

// Authorization deploys OpenZeppelin's ERC-3009. The number is the amount, and the owner has a million.
func Authorization(t testing.TB, node *testchain.Node, owner common.Address) *Contract {
	t.Helper()
	c := token(t, node)
	node.Send(deployer, c.Address, tokenABI.PackMint(owner, big.NewInt(1_000_000)))
	c.messageType = "TransferWithAuthorization(address from,address to,uint256 value,uint256 validAfter,uint256 validBefore,bytes32 nonce)"
	c.Request = func(n int64) Message { return Message{"to": Party.Hex(), "value": decimal(uint64(n))} }
	c.rest = func(t Terms) Message {
		return Message{"from": t.Signer.Hex(), "nonce": common.BigToHash(t.Nonce).Hex(), "validAfter": decimal(t.After), "validBefore": decimal(t.Deadline + 1)}
	}
	c.calldata = func(t Terms, signature []byte) []byte {
		v, r, s := split(signature)
		return tokenABI.PackTransferWithAuthorization(t.Signer, Party, big.NewInt(t.Number),
			new(big.Int).SetUint64(t.After), new(big.Int).SetUint64(t.Deadline+1), common.BigToHash(t.Nonce), v, r, s)
	}
	c.effect = paidToParty
	return c
}

// Receiving returns an [Authorization] whose messages are for receiveWithAuthorization, which only the payee can send.
func (c *Contract) Receiving(payee common.Address) *Contract {
	other := *c
	other.messageType = strings.Replace(c.messageType, "Transfer", "Receive", 1)
	other.Request = func(n int64) Message { return Message{"to": payee.Hex(), "value": decimal(uint64(n))} }
	return &other
}

// EAS deploys the Ethereum Attestation Service with one schema. The number is the attestation's data.
func EAS(t testing.TB, node *testchain.Node, _ common.Address) *Contract {
	t.Helper()
	const folder = "@ethereum-attestation-service/eas-contracts/artifacts/contracts/"
	schemas, eas := load(t, folder+"SchemaRegistry.sol/SchemaRegistry.json"), load(t, folder+"EAS.sol/EAS.json")
	registry := schemas.deploy(node)
	schema := node.Send(deployer, registry, schemas.pack("register", "uint256 number", nobody, true)).Logs[0].Topics[1]
	address := eas.deploy(node, registry)
	version, err := eas.ABI.Unpack("version", node.Call(address, eas.pack("version")))
	check(t, err)

	c := &Contract{t: t, node: node, Address: address, Target: address, name: "EAS", version: version[0].(string)}
	c.messageType = "Attest(address attester,bytes32 schema,address recipient,uint64 expirationTime,bool revocable," +
		"bytes32 refUID,bytes data,uint256 value,uint256 nonce,uint64 deadline)"
	c.nonceCall = func(signer common.Address) []byte { return eas.pack("getNonce", signer) }
	c.Request = func(n int64) Message {
		return Message{
			"schema": schema.Hex(), "recipient": Party.Hex(), "expirationTime": "0", "revocable": true,
			"refUID": word(0).Hex(), "data": word(n).Hex(), "value": "0",
		}
	}
	c.rest = func(t Terms) Message {
		return Message{"attester": t.Signer.Hex(), "nonce": t.Nonce.String(), "deadline": decimal(t.Deadline)}
	}
	c.calldata = func(t Terms, signature []byte) []byte {
		var request struct {
			Schema [32]byte
			Data   struct {
				Recipient      common.Address
				ExpirationTime uint64
				Revocable      bool
				RefUID         [32]byte
				Data           []byte
				Value          *big.Int
			}
			Signature struct {
				V    uint8
				R, S [32]byte
			}
			Attester common.Address
			Deadline uint64
		}
		request.Schema, request.Attester, request.Deadline = schema, t.Signer, t.Deadline
		request.Data.Recipient, request.Data.Revocable, request.Data.Data, request.Data.Value = Party, true, word(t.Number).Bytes(), common.Big0
		request.Signature.V, request.Signature.R, request.Signature.S = split(signature)
		return eas.pack("attestByDelegation", request)
	}
	c.effect = func(log *types.Log) *big.Int {
		if log.Topics[0] != eas.ABI.Events["Attested"].ID {
			return nil
		}
		attestation := node.Call(address, eas.pack("getAttestation", common.Hash(log.Data)))
		return new(big.Int).SetBytes(attestation[len(attestation)-32:]) // Its data comes last.
	}
	return c
}

// PriceOracle deploys the fixture for OCX's price oracle. The number is the price.
func PriceOracle(t testing.TB, node *testchain.Node, owner common.Address) *Contract {
	t.Helper()
	const validity = 300
	address := node.Deploy(deployer, append(common.FromHex(fixtures.PriceOracleMetaData.Bin), oracleABI.PackConstructor(owner)...))
	c := &Contract{t: t, node: node, Address: address, Target: address, name: "OCX Price Oracle", version: "1"}
	c.messageType = "PricePayload(address asset,uint256 price,uint256 timestamp,uint256 nonce)"
	c.nonceCall = func(common.Address) []byte { return oracleABI.PackNextNonce(Party) }
	c.Request = func(n int64) Message { return Message{"asset": Party.Hex(), "price": decimal(uint64(n))} }
	c.rest = func(t Terms) Message {
		return Message{"nonce": t.Nonce.String(), "timestamp": decimal(t.Deadline - validity)}
	}
	c.calldata = func(t Terms, signature []byte) []byte {
		return oracleABI.PackVerifyPricePayload(fixtures.PriceOraclePricePayload{
			Asset: Party, Price: big.NewInt(t.Number), Timestamp: new(big.Int).SetUint64(t.Deadline - validity), Nonce: t.Nonce,
		}, signature)
	}
	c.effect = func(log *types.Log) *big.Int { return new(big.Int).SetBytes(log.Data) }
	return c
}

// Safe deploys a Safe with one owner. Requests call note on a [Target], and never expire.
func Safe(t testing.TB, node *testchain.Node, owner common.Address) *Contract {
	t.Helper()
	return safeOf(t, node, owner, "@safe-global", "Safe")
}

// Safe130 is [Safe] in version 1.3.0, whose events index nothing.
func Safe130(t testing.TB, node *testchain.Node, owner common.Address) *Contract {
	t.Helper()
	return safeOf(t, node, owner, "@gnosis.pm", "GnosisSafe")
}

func safeOf(t testing.TB, node *testchain.Node, owner common.Address, scope, name string) *Contract {
	t.Helper()
	built := func(folder, name string) *artifact {
		return load(t, scope+"/safe-contracts/build/artifacts/contracts/"+folder+name+".sol/"+name+".json")
	}
	c, safe := Target(t, node, owner), built("", name)
	c.Address = built("proxies/", name+"Proxy").deploy(node, safe.deploy(node))
	node.Send(deployer, c.Address, safe.pack("setup", []common.Address{owner}, common.Big1, nobody, []byte{}, nobody, nobody, common.Big0, nobody))
	c.messageType = "SafeTx(address to,uint256 value,bytes data,uint8 operation,uint256 safeTxGas,uint256 baseGas," +
		"uint256 gasPrice,address gasToken,address refundReceiver,uint256 nonce)"
	c.nonceCall = func(common.Address) []byte { return safe.pack("nonce") }
	c.Request = func(n int64) Message {
		return Message{
			"to": c.Target.Hex(), "value": "0", "data": hexutil.Encode(note(n)), "operation": "0",
			"safeTxGas": "0", "baseGas": "0", "gasPrice": "0", "gasToken": nobody.Hex(), "refundReceiver": nobody.Hex(),
		}
	}
	c.rest = func(t Terms) Message { return Message{"nonce": t.Nonce.String()} }
	c.calldata = func(t Terms, signature []byte) []byte {
		zero := common.Big0
		return safe.pack("execTransaction", c.Target, zero, note(t.Number), uint8(0), zero, zero, zero, nobody, nobody, signature)
	}
	return c
}

// EthereumsEAS deploys the version of EAS that Ethereum runs, with a registry that does not exist.
func EthereumsEAS(t testing.TB, node *testchain.Node) common.Address {
	t.Helper()
	return load(t, "@ethereum-attestation-service/eas-contracts/deployments/mainnet/EAS.json").deploy(node, Party)
}
