// Code generated via abigen V2 - DO NOT EDIT.
// This file is a generated binding and any manual changes will be lost.

package bindings

import (
	"bytes"
	"errors"
	"math/big"

	"github.com/ethereum/go-ethereum/accounts/abi"
	"github.com/ethereum/go-ethereum/accounts/abi/bind/v2"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
)

// Reference imports to suppress errors if they are not otherwise used.
var (
	_ = bytes.Equal
	_ = errors.New
	_ = big.NewInt
	_ = common.Big1
	_ = types.BloomLookup
	_ = abi.ConvertType
)

// Attestation is an auto generated low-level Go binding around an user-defined struct.
type Attestation struct {
	Subject         common.Address
	AttestationType [32]byte
	DataHash        [32]byte
	Data            [32]byte
	Uri             string
	IssuedAt        uint64
	ExpiresAt       uint64
	Nonce           uint64
}

// Call3 is an auto generated low-level Go binding around an user-defined struct.
type Call3 struct {
	Target       common.Address
	AllowFailure bool
	CallData     []byte
}

// CallResult is an auto generated low-level Go binding around an user-defined struct.
type CallResult struct {
	Success    bool
	ReturnData []byte
}

// CreditProfile is an auto generated low-level Go binding around an user-defined struct.
type CreditProfile struct {
	Score         *big.Int
	RiskTier      *big.Int
	LastUpdated   *big.Int
	ModelId       [32]byte
	ConfidenceBps uint16
	ReasonsHash   [32]byte
	EvidenceHash  [32]byte
}

// Evaluation is an auto generated low-level Go binding around an user-defined struct.
type Evaluation struct {
	Score         uint16
	Tier          uint8
	ConfidenceBps uint16
	ModelId       [32]byte
	ReasonCodes   [][32]byte
	Evidence      [][32]byte
}

// Issuer is an auto generated low-level Go binding around an user-defined struct.
type Issuer struct {
	Active        bool
	TrustScoreBps uint16
	Since         uint64
	MetadataHash  [32]byte
	MetadataURI   string
}

// RiskPayload is an auto generated low-level Go binding around an user-defined struct.
type RiskPayload struct {
	User      common.Address
	Score     *big.Int
	RiskTier  *big.Int
	Timestamp *big.Int
	Nonce     *big.Int
}

// RiskPayloadV2 is an auto generated low-level Go binding around an user-defined struct.
type RiskPayloadV2 struct {
	User          common.Address
	Score         uint16
	RiskTier      uint8
	ConfidenceBps uint16
	ModelId       [32]byte
	ReasonsHash   [32]byte
	EvidenceHash  [32]byte
	Timestamp     uint64
	Nonce         uint64
}

// RiskPayloadV2ByKey is an auto generated low-level Go binding around an user-defined struct.
type RiskPayloadV2ByKey struct {
	SubjectKey    [32]byte
	Score         uint16
	RiskTier      uint8
	ConfidenceBps uint16
	ModelId       [32]byte
	ReasonsHash   [32]byte
	EvidenceHash  [32]byte
	Timestamp     uint64
	Nonce         uint64
}

// RiskSignal is an auto generated low-level Go binding around an user-defined struct.
type RiskSignal struct {
	PortfolioId    [32]byte
	AsOf           uint64
	RiskScore      *big.Int
	CorrelationBps uint16
	SpreadBps      uint16
	ModelIdHash    [32]byte
	FeaturesHash   [32]byte
}

// StoredAttestation is an auto generated low-level Go binding around an user-defined struct.
type StoredAttestation struct {
	Subject         common.Address
	AttestationType [32]byte
	DataHash        [32]byte
	Data            [32]byte
	Uri             string
	IssuedAt        uint64
	ExpiresAt       uint64
	Issuer          common.Address
}

// StoredSubjectAttestation is an auto generated low-level Go binding around an user-defined struct.
type StoredSubjectAttestation struct {
	SubjectId       [32]byte
	AttestationType [32]byte
	DataHash        [32]byte
	Data            [32]byte
	Uri             string
	IssuedAt        uint64
	ExpiresAt       uint64
	Issuer          common.Address
}

// SubjectAttestation is an auto generated low-level Go binding around an user-defined struct.
type SubjectAttestation struct {
	SubjectId       [32]byte
	AttestationType [32]byte
	DataHash        [32]byte
	Data            [32]byte
	Uri             string
	IssuedAt        uint64
	ExpiresAt       uint64
	Nonce           uint64
}

// UwuAttestation is an auto generated low-level Go binding around an user-defined struct.
type UwuAttestation struct {
	TradeId      [32]byte
	InrAmount    *big.Int
	UsdAmount    *big.Int
	PayerHash    [32]byte
	PayeeHash    [32]byte
	Rail         string
	Timestamp    *big.Int
	ExpiresAt    *big.Int
	EvidenceHash [32]byte
	RiskScore    uint8
	OracleId     common.Address
}

// AttestationRegistryMetaData contains all meta data concerning the AttestationRegistry contract.
var AttestationRegistryMetaData = bind.MetaData{
	ABI: "[{\"inputs\":[{\"internalType\":\"address\",\"name\":\"admin\",\"type\":\"address\"}],\"stateMutability\":\"nonpayable\",\"type\":\"constructor\"},{\"inputs\":[],\"name\":\"DEFAULT_ADMIN_ROLE\",\"outputs\":[{\"internalType\":\"bytes32\",\"name\":\"\",\"type\":\"bytes32\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"DOMAIN_NAME\",\"outputs\":[{\"internalType\":\"string\",\"name\":\"\",\"type\":\"string\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"DOMAIN_VERSION\",\"outputs\":[{\"internalType\":\"string\",\"name\":\"\",\"type\":\"string\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"ISSUER_ROLE\",\"outputs\":[{\"internalType\":\"bytes32\",\"name\":\"\",\"type\":\"bytes32\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"bytes32\",\"name\":\"attestationId\",\"type\":\"bytes32\"}],\"name\":\"getAttestation\",\"outputs\":[{\"components\":[{\"internalType\":\"address\",\"name\":\"subject\",\"type\":\"address\"},{\"internalType\":\"bytes32\",\"name\":\"attestationType\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"dataHash\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"data\",\"type\":\"bytes32\"},{\"internalType\":\"string\",\"name\":\"uri\",\"type\":\"string\"},{\"internalType\":\"uint64\",\"name\":\"issuedAt\",\"type\":\"uint64\"},{\"internalType\":\"uint64\",\"name\":\"expiresAt\",\"type\":\"uint64\"},{\"internalType\":\"address\",\"name\":\"issuer\",\"type\":\"address\"}],\"internalType\":\"structStoredAttestation\",\"name\":\"att\",\"type\":\"tuple\"},{\"internalType\":\"bool\",\"name\":\"revoked\",\"type\":\"bool\"},{\"internalType\":\"bool\",\"name\":\"expired\",\"type\":\"bool\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"components\":[{\"internalType\":\"address\",\"name\":\"subject\",\"type\":\"address\"},{\"internalType\":\"bytes32\",\"name\":\"attestationType\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"dataHash\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"data\",\"type\":\"bytes32\"},{\"internalType\":\"string\",\"name\":\"uri\",\"type\":\"string\"},{\"internalType\":\"uint64\",\"name\":\"issuedAt\",\"type\":\"uint64\"},{\"internalType\":\"uint64\",\"name\":\"expiresAt\",\"type\":\"uint64\"},{\"internalType\":\"uint64\",\"name\":\"nonce\",\"type\":\"uint64\"}],\"internalType\":\"structAttestation\",\"name\":\"a\",\"type\":\"tuple\"}],\"name\":\"getAttestationDigest\",\"outputs\":[{\"internalType\":\"bytes32\",\"name\":\"\",\"type\":\"bytes32\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"subject\",\"type\":\"address\"},{\"internalType\":\"bytes32\",\"name\":\"attestationType\",\"type\":\"bytes32\"}],\"name\":\"getLatest\",\"outputs\":[{\"components\":[{\"internalType\":\"address\",\"name\":\"subject\",\"type\":\"address\"},{\"internalType\":\"bytes32\",\"name\":\"attestationType\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"dataHash\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"data\",\"type\":\"bytes32\"},{\"internalType\":\"string\",\"name\":\"uri\",\"type\":\"string\"},{\"internalType\":\"uint64\",\"name\":\"issuedAt\",\"type\":\"uint64\"},{\"internalType\":\"uint64\",\"name\":\"expiresAt\",\"type\":\"uint64\"},{\"internalType\":\"address\",\"name\":\"issuer\",\"type\":\"address\"}],\"internalType\":\"structStoredAttestation\",\"name\":\"att\",\"type\":\"tuple\"},{\"internalType\":\"bool\",\"name\":\"revoked\",\"type\":\"bool\"},{\"internalType\":\"bool\",\"name\":\"expired\",\"type\":\"bool\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"subject\",\"type\":\"address\"},{\"internalType\":\"bytes32\",\"name\":\"attestationType\",\"type\":\"bytes32\"}],\"name\":\"getLatestAttestationId\",\"outputs\":[{\"internalType\":\"bytes32\",\"name\":\"\",\"type\":\"bytes32\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"bytes32\",\"name\":\"subjectId\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"attestationType\",\"type\":\"bytes32\"}],\"name\":\"getLatestSubject\",\"outputs\":[{\"components\":[{\"internalType\":\"bytes32\",\"name\":\"subjectId\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"attestationType\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"dataHash\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"data\",\"type\":\"bytes32\"},{\"internalType\":\"string\",\"name\":\"uri\",\"type\":\"string\"},{\"internalType\":\"uint64\",\"name\":\"issuedAt\",\"type\":\"uint64\"},{\"internalType\":\"uint64\",\"name\":\"expiresAt\",\"type\":\"uint64\"},{\"internalType\":\"address\",\"name\":\"issuer\",\"type\":\"address\"}],\"internalType\":\"structStoredSubjectAttestation\",\"name\":\"att\",\"type\":\"tuple\"},{\"internalType\":\"bool\",\"name\":\"revoked\",\"type\":\"bool\"},{\"internalType\":\"bool\",\"name\":\"expired\",\"type\":\"bool\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"bytes32\",\"name\":\"subjectId\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"attestationType\",\"type\":\"bytes32\"}],\"name\":\"getLatestSubjectAttestationId\",\"outputs\":[{\"internalType\":\"bytes32\",\"name\":\"\",\"type\":\"bytes32\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"bytes32\",\"name\":\"role\",\"type\":\"bytes32\"}],\"name\":\"getRoleAdmin\",\"outputs\":[{\"internalType\":\"bytes32\",\"name\":\"\",\"type\":\"bytes32\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"bytes32\",\"name\":\"attestationId\",\"type\":\"bytes32\"}],\"name\":\"getSubjectAttestation\",\"outputs\":[{\"components\":[{\"internalType\":\"bytes32\",\"name\":\"subjectId\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"attestationType\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"dataHash\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"data\",\"type\":\"bytes32\"},{\"internalType\":\"string\",\"name\":\"uri\",\"type\":\"string\"},{\"internalType\":\"uint64\",\"name\":\"issuedAt\",\"type\":\"uint64\"},{\"internalType\":\"uint64\",\"name\":\"expiresAt\",\"type\":\"uint64\"},{\"internalType\":\"address\",\"name\":\"issuer\",\"type\":\"address\"}],\"internalType\":\"structStoredSubjectAttestation\",\"name\":\"att\",\"type\":\"tuple\"},{\"internalType\":\"bool\",\"name\":\"revoked\",\"type\":\"bool\"},{\"internalType\":\"bool\",\"name\":\"expired\",\"type\":\"bool\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"components\":[{\"internalType\":\"bytes32\",\"name\":\"subjectId\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"attestationType\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"dataHash\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"data\",\"type\":\"bytes32\"},{\"internalType\":\"string\",\"name\":\"uri\",\"type\":\"string\"},{\"internalType\":\"uint64\",\"name\":\"issuedAt\",\"type\":\"uint64\"},{\"internalType\":\"uint64\",\"name\":\"expiresAt\",\"type\":\"uint64\"},{\"internalType\":\"uint64\",\"name\":\"nonce\",\"type\":\"uint64\"}],\"internalType\":\"structSubjectAttestation\",\"name\":\"a\",\"type\":\"tuple\"}],\"name\":\"getSubjectAttestationDigest\",\"outputs\":[{\"internalType\":\"bytes32\",\"name\":\"\",\"type\":\"bytes32\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"bytes32\",\"name\":\"role\",\"type\":\"bytes32\"},{\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"}],\"name\":\"grantRole\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"bytes32\",\"name\":\"role\",\"type\":\"bytes32\"},{\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"}],\"name\":\"hasRole\",\"outputs\":[{\"internalType\":\"bool\",\"name\":\"\",\"type\":\"bool\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"bytes32\",\"name\":\"attestationId\",\"type\":\"bytes32\"}],\"name\":\"isTrustedIssuerForAttestation\",\"outputs\":[{\"internalType\":\"bool\",\"name\":\"\",\"type\":\"bool\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"bytes32\",\"name\":\"attestationId\",\"type\":\"bytes32\"}],\"name\":\"isValid\",\"outputs\":[{\"internalType\":\"bool\",\"name\":\"\",\"type\":\"bool\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"issuerRegistry\",\"outputs\":[{\"internalType\":\"address\",\"name\":\"\",\"type\":\"address\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"bytes32\",\"name\":\"\",\"type\":\"bytes32\"}],\"name\":\"kindOf\",\"outputs\":[{\"internalType\":\"enumAttestationRegistry.Kind\",\"name\":\"\",\"type\":\"uint8\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"\",\"type\":\"address\"}],\"name\":\"nextNonce\",\"outputs\":[{\"internalType\":\"uint64\",\"name\":\"\",\"type\":\"uint64\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"bytes32\",\"name\":\"\",\"type\":\"bytes32\"}],\"name\":\"nextSubjectNonce\",\"outputs\":[{\"internalType\":\"uint64\",\"name\":\"\",\"type\":\"uint64\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"bytes32\",\"name\":\"role\",\"type\":\"bytes32\"},{\"internalType\":\"address\",\"name\":\"callerConfirmation\",\"type\":\"address\"}],\"name\":\"renounceRole\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"bytes32\",\"name\":\"attestationId\",\"type\":\"bytes32\"}],\"name\":\"revoke\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"bytes32\",\"name\":\"role\",\"type\":\"bytes32\"},{\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"}],\"name\":\"revokeRole\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"issuerRegistry_\",\"type\":\"address\"}],\"name\":\"setIssuerRegistry\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"components\":[{\"internalType\":\"address\",\"name\":\"subject\",\"type\":\"address\"},{\"internalType\":\"bytes32\",\"name\":\"attestationType\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"dataHash\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"data\",\"type\":\"bytes32\"},{\"internalType\":\"string\",\"name\":\"uri\",\"type\":\"string\"},{\"internalType\":\"uint64\",\"name\":\"issuedAt\",\"type\":\"uint64\"},{\"internalType\":\"uint64\",\"name\":\"expiresAt\",\"type\":\"uint64\"},{\"internalType\":\"uint64\",\"name\":\"nonce\",\"type\":\"uint64\"}],\"internalType\":\"structAttestation\",\"name\":\"a\",\"type\":\"tuple\"},{\"internalType\":\"bytes\",\"name\":\"signature\",\"type\":\"bytes\"}],\"name\":\"submitAttestation\",\"outputs\":[{\"internalType\":\"bytes32\",\"name\":\"attestationId\",\"type\":\"bytes32\"}],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"components\":[{\"internalType\":\"bytes32\",\"name\":\"subjectId\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"attestationType\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"dataHash\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"data\",\"type\":\"bytes32\"},{\"internalType\":\"string\",\"name\":\"uri\",\"type\":\"string\"},{\"internalType\":\"uint64\",\"name\":\"issuedAt\",\"type\":\"uint64\"},{\"internalType\":\"uint64\",\"name\":\"expiresAt\",\"type\":\"uint64\"},{\"internalType\":\"uint64\",\"name\":\"nonce\",\"type\":\"uint64\"}],\"internalType\":\"structSubjectAttestation\",\"name\":\"a\",\"type\":\"tuple\"},{\"internalType\":\"bytes\",\"name\":\"signature\",\"type\":\"bytes\"}],\"name\":\"submitSubjectAttestation\",\"outputs\":[{\"internalType\":\"bytes32\",\"name\":\"attestationId\",\"type\":\"bytes32\"}],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"bytes4\",\"name\":\"interfaceId\",\"type\":\"bytes4\"}],\"name\":\"supportsInterface\",\"outputs\":[{\"internalType\":\"bool\",\"name\":\"\",\"type\":\"bool\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"bytes32\",\"name\":\"attestationId\",\"type\":\"bytes32\"},{\"indexed\":true,\"internalType\":\"address\",\"name\":\"subject\",\"type\":\"address\"},{\"indexed\":true,\"internalType\":\"bytes32\",\"name\":\"attestationType\",\"type\":\"bytes32\"},{\"indexed\":false,\"internalType\":\"address\",\"name\":\"issuer\",\"type\":\"address\"},{\"indexed\":false,\"internalType\":\"uint64\",\"name\":\"issuedAt\",\"type\":\"uint64\"},{\"indexed\":false,\"internalType\":\"uint64\",\"name\":\"expiresAt\",\"type\":\"uint64\"},{\"indexed\":false,\"internalType\":\"bytes32\",\"name\":\"dataHash\",\"type\":\"bytes32\"},{\"indexed\":false,\"internalType\":\"string\",\"name\":\"uri\",\"type\":\"string\"}],\"name\":\"Attested\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[],\"name\":\"EIP712DomainChanged\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"address\",\"name\":\"oldRegistry\",\"type\":\"address\"},{\"indexed\":true,\"internalType\":\"address\",\"name\":\"newRegistry\",\"type\":\"address\"}],\"name\":\"IssuerRegistrySet\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"bytes32\",\"name\":\"attestationId\",\"type\":\"bytes32\"},{\"indexed\":true,\"internalType\":\"address\",\"name\":\"revokedBy\",\"type\":\"address\"},{\"indexed\":false,\"internalType\":\"uint256\",\"name\":\"timestamp\",\"type\":\"uint256\"}],\"name\":\"Revoked\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"bytes32\",\"name\":\"role\",\"type\":\"bytes32\"},{\"indexed\":true,\"internalType\":\"bytes32\",\"name\":\"previousAdminRole\",\"type\":\"bytes32\"},{\"indexed\":true,\"internalType\":\"bytes32\",\"name\":\"newAdminRole\",\"type\":\"bytes32\"}],\"name\":\"RoleAdminChanged\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"bytes32\",\"name\":\"role\",\"type\":\"bytes32\"},{\"indexed\":true,\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"},{\"indexed\":true,\"internalType\":\"address\",\"name\":\"sender\",\"type\":\"address\"}],\"name\":\"RoleGranted\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"bytes32\",\"name\":\"role\",\"type\":\"bytes32\"},{\"indexed\":true,\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"},{\"indexed\":true,\"internalType\":\"address\",\"name\":\"sender\",\"type\":\"address\"}],\"name\":\"RoleRevoked\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"bytes32\",\"name\":\"attestationId\",\"type\":\"bytes32\"},{\"indexed\":true,\"internalType\":\"bytes32\",\"name\":\"subjectId\",\"type\":\"bytes32\"},{\"indexed\":true,\"internalType\":\"bytes32\",\"name\":\"attestationType\",\"type\":\"bytes32\"},{\"indexed\":false,\"internalType\":\"address\",\"name\":\"issuer\",\"type\":\"address\"},{\"indexed\":false,\"internalType\":\"uint64\",\"name\":\"issuedAt\",\"type\":\"uint64\"},{\"indexed\":false,\"internalType\":\"uint64\",\"name\":\"expiresAt\",\"type\":\"uint64\"},{\"indexed\":false,\"internalType\":\"bytes32\",\"name\":\"dataHash\",\"type\":\"bytes32\"},{\"indexed\":false,\"internalType\":\"string\",\"name\":\"uri\",\"type\":\"string\"}],\"name\":\"SubjectAttested\",\"type\":\"event\"},{\"inputs\":[],\"name\":\"AccessControlBadConfirmation\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"},{\"internalType\":\"bytes32\",\"name\":\"neededRole\",\"type\":\"bytes32\"}],\"name\":\"AccessControlUnauthorizedAccount\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"AttestationRegistry_AlreadyRevoked\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"AttestationRegistry_InvalidAdmin\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"AttestationRegistry_InvalidExpiry\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"AttestationRegistry_InvalidNonce\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"AttestationRegistry_InvalidSignature\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"AttestationRegistry_InvalidSubject\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"AttestationRegistry_InvalidSubjectId\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"AttestationRegistry_IssuerNotAllowed\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"AttestationRegistry_NotRevocable\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"InvalidShortString\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"string\",\"name\":\"str\",\"type\":\"string\"}],\"name\":\"StringTooLong\",\"type\":\"error\"}]",
	ID:  "a750107842e85981821dd963028fb7cc02",
	Bin: "0x610160604052348015610010575f5ffd5b50604051612b65380380612b6583398101604081905261002f91610257565b6040518060400160405280601881526020017f4f4358204174746573746174696f6e2052656769737472790000000000000000815250604051806040016040528060018152602001601960f91b81525061008e8261016860201b60201c565b6101205261009b81610168565b61014052815160208084019190912060e052815190820120610100524660a05261012760e05161010051604080517f8b73c3c69bb8fe3d512ecc4cf759cc79239f7b179b0ffacaa9a75d522b39400f60208201529081019290925260608201524660808201523060a08201525f9060c00160405160208183030381529060405280519060200120905090565b60805250503060c0526001600160a01b03811661015757604051632da1337b60e01b815260040160405180910390fd5b6101615f826101ae565b50506102df565b5f5f829050601f8151111561019b578260405163305a27a960e01b81526004016101929190610284565b60405180910390fd5b80516101a6826102b9565b179392505050565b5f828152602081815260408083206001600160a01b038516845290915281205460ff1661024e575f838152602081815260408083206001600160a01b03861684529091529020805460ff191660011790556102063390565b6001600160a01b0316826001600160a01b0316847f2f8788117e7eff1d82e926ec794901d17c78024a50270940304540a733656f0d60405160405180910390a4506001610251565b505f5b92915050565b5f60208284031215610267575f5ffd5b81516001600160a01b038116811461027d575f5ffd5b9392505050565b602081525f82518060208401528060208501604085015e5f604082850101526040601f19601f83011684010191505092915050565b805160208083015191908110156102d9575f198160200360031b1b821691505b50919050565b60805160a05160c05160e0516101005161012051610140516128356103305f395f611c3901525f611c0901525f611de301525f611dbb01525f611d1601525f611d4001525f611d6a01526128355ff3fe608060405234801561000f575f5ffd5b50600436106101c6575f3560e01c806384b0196e116100fe578063b077ee151161009e578063b75c7dc61161006e578063b75c7dc614610530578063ba06bb5c14610543578063d547741f14610556578063fc79372714610569575f5ffd5b8063b077ee15146104be578063b33240fa146104e0578063b371f75f1461050a578063b65ae3ed1461051d575f5ffd5b806391d14854116100d957806391d1485414610423578063a217fddf14610459578063a3112a6414610460578063acb8cc4914610482575f5ffd5b806384b0196e146103ca5780638bc2f7c4146103e55780638bfc1851146103f8575f5ffd5b80632f2ff15d116101695780634ae63f2d116101445780634ae63f2d1461031d5780636a93856714610347578063796f077b1461035a57806382aefa24146103a3575f5ffd5b80632f2ff15d146102e257806336568abe146102f757806345dbe4071461030a575f5ffd5b80631dc1bf70116101a45780631dc1bf70146102635780631f4670111461028c578063248a9ca3146102ad578063288aec38146102cf575f5ffd5b806301ffc9a7146101ca578063023c91c3146101f25780630cd55abf14610221575b5f5ffd5b6101dd6101d8366004612050565b61057c565b60405190151581526020015b60405180910390f35b610214610200366004612096565b60066020525f908152604090205460ff1681565b6040516101e991906120da565b61024a61022f366004612134565b60046020525f908152604090205467ffffffffffffffff1681565b60405167ffffffffffffffff90911681526020016101e9565b61024a610271366004612096565b60056020525f908152604090205467ffffffffffffffff1681565b61029f61029a366004612164565b610614565b6040519081526020016101e9565b61029f6102bb366004612096565b5f9081526020819052604090206001015490565b61029f6102dd366004612164565b610626565b6102f56102f0366004612196565b610633565b005b6102f5610305366004612196565b61065d565b61029f610318366004612205565b6106ae565b61029f61032b36600461226e565b600860209081525f928352604080842090915290825290205481565b6101dd610355366004612096565b610b30565b6103966040518060400160405280601881526020017f4f4358204174746573746174696f6e205265676973747279000000000000000081525081565b6040516101e991906122da565b61029f7f114e74f6ea3bd819998f78687bfcb11b140da08e9b7d222fa9c1f1ba1f2aa12281565b6103d2610b83565b6040516101e997969594939291906122ec565b61029f6103f3366004612205565b610be1565b60035461040b906001600160a01b031681565b6040516001600160a01b0390911681526020016101e9565b6101dd610431366004612196565b5f918252602082815260408084206001600160a01b0393909316845291905290205460ff1690565b61029f5f81565b61047361046e366004612096565b610fae565b6040516101e99392919061239e565b6103966040518060400160405280600181526020017f320000000000000000000000000000000000000000000000000000000000000081525081565b6104d16104cc36600461226e565b611147565b6040516101e99392919061244e565b61029f6104ee3660046124da565b600760209081525f928352604080842090915290825290205481565b6101dd610518366004612096565b6111d6565b6102f561052b366004612134565b61129e565b6102f561053e366004612096565b61131c565b6104736105513660046124da565b6114a5565b6102f5610564366004612196565b61150e565b6104d1610577366004612096565b611532565b5f7fffffffff0000000000000000000000000000000000000000000000000000000082167f7965db0b00000000000000000000000000000000000000000000000000000000148061060e57507f01ffc9a7000000000000000000000000000000000000000000000000000000007fffffffff000000000000000000000000000000000000000000000000000000008316145b92915050565b5f61060e610621836115e6565b6116e9565b5f61060e61062183611730565b5f8281526020819052604090206001015461064d8161182c565b6106578383611839565b50505050565b6001600160a01b038116331461069f576040517f6697b23200000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b6106a982826118fe565b505050565b5f806106bd6020860186612134565b6001600160a01b0316036106fd576040517f6240e40100000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b61070d60e0850160c08601612502565b67ffffffffffffffff161580610754575061072e60c0850160a08601612502565b67ffffffffffffffff1661074860e0860160c08701612502565b67ffffffffffffffff16115b61078a576040517fcff1d60000000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b60045f61079a6020870187612134565b6001600160a01b0316815260208101919091526040015f908120805467ffffffffffffffff16916107ca83612529565b91906101000a81548167ffffffffffffffff021916908367ffffffffffffffff16021790555067ffffffffffffffff168460e001602081019061080d9190612502565b67ffffffffffffffff161461084e576040517f100fab3c00000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b5f61086261085b86610626565b858561199d565b905061086e8582611a74565b5f818152600660209081526040822080547fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff001660011790559193508391600791906108bb90890189612134565b6001600160a01b0316815260208082019290925260409081015f90812089840180358352935281812093909355805161010081019091529081906108ff9089612134565b6001600160a01b0316815260200187602001358152602001876040013581526020018760600135815260200187806080019061093b919061257a565b8080601f0160208091040260200160405190810160405280939291908181526020018383808284375f9201919091525050509082525060200161098460c0890160a08a01612502565b67ffffffffffffffff1681526020016109a360e0890160c08a01612502565b67ffffffffffffffff1681526001600160a01b038481166020928301525f86815260098352604090819020845181547fffffffffffffffffffffffff000000000000000000000000000000000000000016931692909217825591830151600182015590820151600282015560608201516003820155608082015191925082916004820190610a31908261269e565b5060a08281015160058301805460c08087015167ffffffffffffffff90811668010000000000000000027fffffffffffffffffffffffffffffffff0000000000000000000000000000000090931694169390931717905560e090930151600690920180546001600160a01b039384167fffffffffffffffffffffffff0000000000000000000000000000000000000000909116179055602084015184519185015193850151604080870151608088015191519396949095169489947f732bec80adc86b9b597c560cdcd57266aba802d07379afb8430c80081377506094610b1f948b949293909290916127b5565b60405180910390a450509392505050565b5f5f5f610b3c84611b22565b919350909150506001600160a01b03821615801590610b6957505f848152600b602052604090205460ff16155b8015610b7b5750610b7981611bdc565b155b949350505050565b5f6060805f5f5f6060610b94611c02565b610b9c611c32565b604080515f808252602082019092527f0f000000000000000000000000000000000000000000000000000000000000009b939a50919850469750309650945092509050565b5f83358103610c1c576040517fb88ab02f00000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b610c2c60e0850160c08601612502565b67ffffffffffffffff161580610c735750610c4d60c0850160a08601612502565b67ffffffffffffffff16610c6760e0860160c08701612502565b67ffffffffffffffff16115b610ca9576040517fcff1d60000000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b83355f908152600560205260408120805467ffffffffffffffff1691610cce83612529565b91906101000a81548167ffffffffffffffff021916908367ffffffffffffffff16021790555067ffffffffffffffff168460e0016020810190610d119190612502565b67ffffffffffffffff1614610d52576040517f100fab3c00000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b5f610d5f61085b86610614565b9050610d6b8582611c5d565b5f81815260066020908152604080832080547fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff001660021790558835808452600883528184208a8401358086529084528285208690558251610100810184529182529281019290925288810135908201526060808901359082015291935090608080820190610dfb9089018961257a565b8080601f0160208091040260200160405190810160405280939291908181526020018383808284375f92019190915250505090825250602001610e4460c0890160a08a01612502565b67ffffffffffffffff168152602001610e6360e0890160c08a01612502565b67ffffffffffffffff1681526001600160a01b0384166020918201525f858152600a825260409081902083518155918301516001830155820151600282015560608201516003820155608082015191925082916004820190610ec5908261269e565b5060a08281015160058301805460c08087015167ffffffffffffffff90811668010000000000000000027fffffffffffffffffffffffffffffffff0000000000000000000000000000000090931694169390931717905560e090930151600690920180546001600160a01b039093167fffffffffffffffffffffffff00000000000000000000000000000000000000009093169290921790915560208301518351918401519284015160408086015160808701519151939589947f20d030d0a9aabbab1bddb6ca4bc5dc63a98d7cc3364fc2994048a0d9800ac41294610b1f948b9491926127b5565b60408051610100810182525f808252602082018190529181018290526060808201839052608082015260a0810182905260c0810182905260e08101919091525f82815260096020908152604080832081516101008101835281546001600160a01b031681526001820154938101939093526002810154918301919091526003810154606083015260048101805484939291608084019161104d90612608565b80601f016020809104026020016040519081016040528092919081815260200182805461107990612608565b80156110c45780601f1061109b576101008083540402835291602001916110c4565b820191905f5260205f20905b8154815290600101906020018083116110a757829003601f168201915b5050509183525050600582015467ffffffffffffffff80821660208085019190915268010000000000000000909204166040808401919091526006909301546001600160a01b03166060909201919091525f878152600b909152205460c0820151919450849160ff9091169061113990611bdc565b9250925092505b9193909250565b6111a56040518061010001604052805f81526020015f81526020015f81526020015f8152602001606081526020015f67ffffffffffffffff1681526020015f67ffffffffffffffff1681526020015f6001600160a01b031681525090565b5f83815260086020908152604080832085845290915281205481906111c990611532565b9250925092509250925092565b5f5f5f6111e284611b22565b5090925090506001600160a01b0382166111ff57505f9392505050565b6003546001600160a01b03161580610b7b57506003546040517f8370665f0000000000000000000000000000000000000000000000000000000081526001600160a01b0384811660048301526024820184905290911690638370665f90604401602060405180830381865afa15801561127a573d5f5f3e3d5ffd5b505050506040513d601f19601f82011682018060405250810190610b7b9190612807565b5f6112a88161182c565b6003546040516001600160a01b038085169216907fb8f49d1a0c3453aa240025696e3cf55b74f9150c4c8357b10ad2f8d55081b961905f90a350600380547fffffffffffffffffffffffff0000000000000000000000000000000000000000166001600160a01b0392909216919091179055565b5f61132682611b22565b50909150506001600160a01b03811661136b576040517f85691f2600000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b336001600160a01b03821614806113af5750335f9081527fad3228b676f7d3cd4284a5443f17f1962b36e491b30a40b2405849e597ba5fb5602052604090205460ff165b6113e5576040517f85691f2600000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b5f828152600b602052604090205460ff161561142d576040517f2ed11db200000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b5f828152600b60205260409081902080547fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff0016600117905551339083907fbad7982cc5cd1310cfc1c83b1e7e9bc771332036ea180c362910e4068fc5ecf6906114999042815260200190565b60405180910390a35050565b60408051610100810182525f80825260208083018290528284018290526060808401839052608084015260a0830182905260c0830182905260e083018290526001600160a01b03861682526007815283822085835290529182205490919081906111c990610fae565b5f828152602081905260409020600101546115288161182c565b61065783836118fe565b6115906040518061010001604052805f81526020015f81526020015f81526020015f8152602001606081526020015f67ffffffffffffffff1681526020015f67ffffffffffffffff1681526020015f6001600160a01b031681525090565b5f5f600a5f8581526020019081526020015f20604051806101000160405290815f820154815260200160018201548152602001600282015481526020016003820154815260200160048201805461104d90612608565b5f806115f5608084018461257a565b604051611603929190612826565b604051809103902090507f206e6b4c3bdd617c150945d04ad505d91fdf742414f8894284f717fa2c22ed28835f0135846020013585604001358660600135858860a00160208101906116559190612502565b61166560e08b0160c08c01612502565b6116766101008c0160e08d01612502565b60408051602081019a909a528901979097526060880195909552608087019390935260a086019190915260c085015267ffffffffffffffff90811660e085015290811661010084015216610120820152610140015b60405160208183030381529060405280519060200120915050919050565b5f61060e6116f5611d0a565b836040517f19010000000000000000000000000000000000000000000000000000000000008152600281019290925260228201526042902090565b5f8061173f608084018461257a565b60405161174d929190612826565b60405190819003902090507fdbcf5ded5e10fccea99123bf2486316bc5fd463b4e34888720d4753a740d1ed56117866020850185612134565b602085013560408601356060870135856117a660c08a0160a08b01612502565b6117b660e08b0160c08c01612502565b6117c76101008c0160e08d01612502565b60408051602081019a909a526001600160a01b03909816978901979097526060880195909552608087019390935260a086019190915260c085015267ffffffffffffffff90811660e085015290811661010084015216610120820152610140016116cb565b6118368133611e33565b50565b5f828152602081815260408083206001600160a01b038516845290915281205460ff166118f7575f838152602081815260408083206001600160a01b0386168452909152902080547fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff001660011790556118af3390565b6001600160a01b0316826001600160a01b0316847f2f8788117e7eff1d82e926ec794901d17c78024a50270940304540a733656f0d60405160405180910390a450600161060e565b505f61060e565b5f828152602081815260408083206001600160a01b038516845290915281205460ff16156118f7575f838152602081815260408083206001600160a01b038616808552925280832080547fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff0016905551339286917ff6391f5c32d9c69d2a47ea670b442974b53935d1edc7fd64eb21e047a839171b9190a450600161060e565b5f5f5f6119ab868686611ea6565b5090925090505f8160038111156119c4576119c46120ad565b146119fb576040517fa48ff8bf00000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b6001600160a01b0382165f9081527ff9c002f57bb53b4d861ae1ef1369a8087d06c8210e4846f897918d0e534663ce602052604090205460ff16611a6b576040517fef5946be00000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b50949350505050565b5f611a826020840184612134565b602084013560408501356060860135611aa160c0880160a08901612502565b86611ab36101008a0160e08b01612502565b604080516001600160a01b039889166020820152908101969096526060860194909452608085019290925267ffffffffffffffff90811660a0850152931660c08301529190911660e0820152610100015b60405160208183030381529060405280519060200120905092915050565b5f808060015f8581526006602052604090205460ff166002811115611b4957611b496120ad565b03611b96575050505f818152600960205260409020600681015460018201546005909201546001600160a01b03909116919068010000000000000000900467ffffffffffffffff16611140565b5050505f908152600a60205260409020600681015460018201546005909201546001600160a01b03909116926801000000000000000090910467ffffffffffffffff1690565b5f67ffffffffffffffff82161580159061060e57505067ffffffffffffffff1642101590565b6060611c2d7f0000000000000000000000000000000000000000000000000000000000000000611eed565b905090565b6060611c2d7f0000000000000000000000000000000000000000000000000000000000000000611eed565b5f7fe515e02fbd9a55949eb2c6da30fe34a3251a30af45a4022fe8f8420ca5c178d48335602085013560408601356060870135611ca060c0890160a08a01612502565b87611cb26101008b0160e08c01612502565b6040805160208101999099528801969096526060870194909452608086019290925260a085015267ffffffffffffffff90811660c08501526001600160a01b0390911660e08401521661010082015261012001611b04565b5f306001600160a01b037f000000000000000000000000000000000000000000000000000000000000000016148015611d6257507f000000000000000000000000000000000000000000000000000000000000000046145b15611d8c57507f000000000000000000000000000000000000000000000000000000000000000090565b611c2d604080517f8b73c3c69bb8fe3d512ecc4cf759cc79239f7b179b0ffacaa9a75d522b39400f60208201527f0000000000000000000000000000000000000000000000000000000000000000918101919091527f000000000000000000000000000000000000000000000000000000000000000060608201524660808201523060a08201525f9060c00160405160208183030381529060405280519060200120905090565b5f828152602081815260408083206001600160a01b038516845290915290205460ff16611ea2576040517fe2517d3f0000000000000000000000000000000000000000000000000000000081526001600160a01b03821660048201526024810183905260440160405180910390fd5b5050565b5f80806041849003611eda578435602086013560408701355f1a611ecc89828585611f2a565b955095509550505050611ee4565b505f915060029050825b93509350939050565b60605f611ef983612010565b6040805160208082528183019092529192505f91906020820181803683375050509182525060208101929092525090565b5f80807f7fffffffffffffffffffffffffffffff5d576e7357a4501ddfe92f46681b20a0841115611f6357505f91506003905082612006565b604080515f808252602082018084528a905260ff891692820192909252606081018790526080810186905260019060a0016020604051602081039080840390855afa158015611fb4573d5f5f3e3d5ffd5b50506040517fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffe001519150506001600160a01b038116611ffd57505f925060019150829050612006565b92505f91508190505b9450945094915050565b5f60ff8216601f81111561060e576040517fb3512b0c00000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b5f60208284031215612060575f5ffd5b81357fffffffff000000000000000000000000000000000000000000000000000000008116811461208f575f5ffd5b9392505050565b5f602082840312156120a6575f5ffd5b5035919050565b7f4e487b71000000000000000000000000000000000000000000000000000000005f52602160045260245ffd5b6020810160038310612113577f4e487b71000000000000000000000000000000000000000000000000000000005f52602160045260245ffd5b91905290565b80356001600160a01b038116811461212f575f5ffd5b919050565b5f60208284031215612144575f5ffd5b61208f82612119565b5f610100828403121561215e575f5ffd5b50919050565b5f60208284031215612174575f5ffd5b813567ffffffffffffffff81111561218a575f5ffd5b610b7b8482850161214d565b5f5f604083850312156121a7575f5ffd5b823591506121b760208401612119565b90509250929050565b5f5f83601f8401126121d0575f5ffd5b50813567ffffffffffffffff8111156121e7575f5ffd5b6020830191508360208285010111156121fe575f5ffd5b9250929050565b5f5f5f60408486031215612217575f5ffd5b833567ffffffffffffffff81111561222d575f5ffd5b6122398682870161214d565b935050602084013567ffffffffffffffff811115612255575f5ffd5b612261868287016121c0565b9497909650939450505050565b5f5f6040838503121561227f575f5ffd5b50508035926020909101359150565b5f81518084528060208401602086015e5f6020828601015260207fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffe0601f83011685010191505092915050565b602081525f61208f602083018461228e565b7fff000000000000000000000000000000000000000000000000000000000000008816815260e060208201525f61232660e083018961228e565b8281036040840152612338818961228e565b606084018890526001600160a01b038716608085015260a0840186905283810360c0850152845180825260208087019350909101905f5b8181101561238d57835183526020938401939092019160010161236f565b50909b9a5050505050505050505050565b606081526001600160a01b03845116606082015260208401516080820152604084015160a0820152606084015160c08201525f608085015161010060e08401526123ec61016084018261228e565b905067ffffffffffffffff60a08701511661010084015260c086015161241f61012085018267ffffffffffffffff169052565b5060e08601516001600160a01b0381166101408501525b50841515602084015290508215156040830152610b7b565b606081528351606082015260208401516080820152604084015160a0820152606084015160c08201525f608085015161010060e084015261249361016084018261228e565b905067ffffffffffffffff60a08701511661010084015267ffffffffffffffff60c08701511661012084015260e08601516124366101408501826001600160a01b03169052565b5f5f604083850312156124eb575f5ffd5b6124f483612119565b946020939093013593505050565b5f60208284031215612512575f5ffd5b813567ffffffffffffffff8116811461208f575f5ffd5b5f67ffffffffffffffff821667ffffffffffffffff8103612571577f4e487b71000000000000000000000000000000000000000000000000000000005f52601160045260245ffd5b60010192915050565b5f5f83357fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffe18436030181126125ad575f5ffd5b83018035915067ffffffffffffffff8211156125c7575f5ffd5b6020019150368190038213156121fe575f5ffd5b7f4e487b71000000000000000000000000000000000000000000000000000000005f52604160045260245ffd5b600181811c9082168061261c57607f821691505b60208210810361215e577f4e487b71000000000000000000000000000000000000000000000000000000005f52602260045260245ffd5b601f8211156106a957805f5260205f20601f840160051c810160208510156126785750805b601f840160051c820191505b81811015612697575f8155600101612684565b5050505050565b815167ffffffffffffffff8111156126b8576126b86125db565b6126cc816126c68454612608565b84612653565b6020601f82116001811461271d575f83156126e75750848201515b7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff600385901b1c1916600184901b178455612697565b5f848152602081207fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffe08516915b8281101561276a578785015182556020948501946001909201910161274a565b50848210156127a657868401517fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff600387901b60f8161c191681555b50505050600190811b01905550565b6001600160a01b038616815267ffffffffffffffff8516602082015267ffffffffffffffff8416604082015282606082015260a060808201525f6127fc60a083018461228e565b979650505050505050565b5f60208284031215612817575f5ffd5b8151801515811461208f575f5ffd5b818382375f910190815291905056",
}

// AttestationRegistry is an auto generated Go binding around an Ethereum contract.
type AttestationRegistry struct {
	abi abi.ABI
}

// GetABI returns the ABI associated with this contract binding.
func (c *AttestationRegistry) GetABI() abi.ABI {
	return c.abi
}

// NewAttestationRegistry creates a new instance of AttestationRegistry.
func NewAttestationRegistry() *AttestationRegistry {
	parsed, err := AttestationRegistryMetaData.ParseABI()
	if err != nil {
		panic(errors.New("invalid ABI: " + err.Error()))
	}
	return &AttestationRegistry{abi: *parsed}
}

// Instance creates a wrapper for a deployed contract instance at the given address.
// Use this to create the instance object passed to abigen v2 library functions Call, Transact, etc.
func (c *AttestationRegistry) Instance(backend bind.ContractBackend, addr common.Address) *bind.BoundContract {
	return bind.NewBoundContract(addr, c.abi, backend, backend, backend)
}

// PackConstructor is the Go binding used to pack the parameters required for
// contract deployment.
//
// Solidity: constructor(address admin) returns()
func (attestationRegistry *AttestationRegistry) PackConstructor(admin common.Address) []byte {
	enc, err := attestationRegistry.abi.Pack("", admin)
	if err != nil {
		panic(err)
	}
	return enc
}

// PackDEFAULTADMINROLE is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xa217fddf.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function DEFAULT_ADMIN_ROLE() view returns(bytes32)
func (attestationRegistry *AttestationRegistry) PackDEFAULTADMINROLE() []byte {
	enc, err := attestationRegistry.abi.Pack("DEFAULT_ADMIN_ROLE")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackDEFAULTADMINROLE is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xa217fddf.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function DEFAULT_ADMIN_ROLE() view returns(bytes32)
func (attestationRegistry *AttestationRegistry) TryPackDEFAULTADMINROLE() ([]byte, error) {
	return attestationRegistry.abi.Pack("DEFAULT_ADMIN_ROLE")
}

// UnpackDEFAULTADMINROLE is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xa217fddf.
//
// Solidity: function DEFAULT_ADMIN_ROLE() view returns(bytes32)
func (attestationRegistry *AttestationRegistry) UnpackDEFAULTADMINROLE(data []byte) ([32]byte, error) {
	out, err := attestationRegistry.abi.Unpack("DEFAULT_ADMIN_ROLE", data)
	if err != nil {
		return *new([32]byte), err
	}
	out0 := *abi.ConvertType(out[0], new([32]byte)).(*[32]byte)
	return out0, nil
}

// PackDOMAINNAME is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x796f077b.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function DOMAIN_NAME() view returns(string)
func (attestationRegistry *AttestationRegistry) PackDOMAINNAME() []byte {
	enc, err := attestationRegistry.abi.Pack("DOMAIN_NAME")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackDOMAINNAME is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x796f077b.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function DOMAIN_NAME() view returns(string)
func (attestationRegistry *AttestationRegistry) TryPackDOMAINNAME() ([]byte, error) {
	return attestationRegistry.abi.Pack("DOMAIN_NAME")
}

// UnpackDOMAINNAME is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x796f077b.
//
// Solidity: function DOMAIN_NAME() view returns(string)
func (attestationRegistry *AttestationRegistry) UnpackDOMAINNAME(data []byte) (string, error) {
	out, err := attestationRegistry.abi.Unpack("DOMAIN_NAME", data)
	if err != nil {
		return *new(string), err
	}
	out0 := *abi.ConvertType(out[0], new(string)).(*string)
	return out0, nil
}

// PackDOMAINVERSION is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xacb8cc49.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function DOMAIN_VERSION() view returns(string)
func (attestationRegistry *AttestationRegistry) PackDOMAINVERSION() []byte {
	enc, err := attestationRegistry.abi.Pack("DOMAIN_VERSION")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackDOMAINVERSION is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xacb8cc49.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function DOMAIN_VERSION() view returns(string)
func (attestationRegistry *AttestationRegistry) TryPackDOMAINVERSION() ([]byte, error) {
	return attestationRegistry.abi.Pack("DOMAIN_VERSION")
}

// UnpackDOMAINVERSION is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xacb8cc49.
//
// Solidity: function DOMAIN_VERSION() view returns(string)
func (attestationRegistry *AttestationRegistry) UnpackDOMAINVERSION(data []byte) (string, error) {
	out, err := attestationRegistry.abi.Unpack("DOMAIN_VERSION", data)
	if err != nil {
		return *new(string), err
	}
	out0 := *abi.ConvertType(out[0], new(string)).(*string)
	return out0, nil
}

// PackISSUERROLE is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x82aefa24.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function ISSUER_ROLE() view returns(bytes32)
func (attestationRegistry *AttestationRegistry) PackISSUERROLE() []byte {
	enc, err := attestationRegistry.abi.Pack("ISSUER_ROLE")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackISSUERROLE is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x82aefa24.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function ISSUER_ROLE() view returns(bytes32)
func (attestationRegistry *AttestationRegistry) TryPackISSUERROLE() ([]byte, error) {
	return attestationRegistry.abi.Pack("ISSUER_ROLE")
}

// UnpackISSUERROLE is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x82aefa24.
//
// Solidity: function ISSUER_ROLE() view returns(bytes32)
func (attestationRegistry *AttestationRegistry) UnpackISSUERROLE(data []byte) ([32]byte, error) {
	out, err := attestationRegistry.abi.Unpack("ISSUER_ROLE", data)
	if err != nil {
		return *new([32]byte), err
	}
	out0 := *abi.ConvertType(out[0], new([32]byte)).(*[32]byte)
	return out0, nil
}

// PackGetAttestation is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xa3112a64.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function getAttestation(bytes32 attestationId) view returns((address,bytes32,bytes32,bytes32,string,uint64,uint64,address) att, bool revoked, bool expired)
func (attestationRegistry *AttestationRegistry) PackGetAttestation(attestationId [32]byte) []byte {
	enc, err := attestationRegistry.abi.Pack("getAttestation", attestationId)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackGetAttestation is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xa3112a64.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function getAttestation(bytes32 attestationId) view returns((address,bytes32,bytes32,bytes32,string,uint64,uint64,address) att, bool revoked, bool expired)
func (attestationRegistry *AttestationRegistry) TryPackGetAttestation(attestationId [32]byte) ([]byte, error) {
	return attestationRegistry.abi.Pack("getAttestation", attestationId)
}

// GetAttestationOutput serves as a container for the return parameters of contract
// method GetAttestation.
type GetAttestationOutput struct {
	Att     StoredAttestation
	Revoked bool
	Expired bool
}

// UnpackGetAttestation is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xa3112a64.
//
// Solidity: function getAttestation(bytes32 attestationId) view returns((address,bytes32,bytes32,bytes32,string,uint64,uint64,address) att, bool revoked, bool expired)
func (attestationRegistry *AttestationRegistry) UnpackGetAttestation(data []byte) (GetAttestationOutput, error) {
	out, err := attestationRegistry.abi.Unpack("getAttestation", data)
	outstruct := new(GetAttestationOutput)
	if err != nil {
		return *outstruct, err
	}
	outstruct.Att = *abi.ConvertType(out[0], new(StoredAttestation)).(*StoredAttestation)
	outstruct.Revoked = *abi.ConvertType(out[1], new(bool)).(*bool)
	outstruct.Expired = *abi.ConvertType(out[2], new(bool)).(*bool)
	return *outstruct, nil
}

// PackGetAttestationDigest is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x288aec38.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function getAttestationDigest((address,bytes32,bytes32,bytes32,string,uint64,uint64,uint64) a) view returns(bytes32)
func (attestationRegistry *AttestationRegistry) PackGetAttestationDigest(a Attestation) []byte {
	enc, err := attestationRegistry.abi.Pack("getAttestationDigest", a)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackGetAttestationDigest is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x288aec38.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function getAttestationDigest((address,bytes32,bytes32,bytes32,string,uint64,uint64,uint64) a) view returns(bytes32)
func (attestationRegistry *AttestationRegistry) TryPackGetAttestationDigest(a Attestation) ([]byte, error) {
	return attestationRegistry.abi.Pack("getAttestationDigest", a)
}

// UnpackGetAttestationDigest is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x288aec38.
//
// Solidity: function getAttestationDigest((address,bytes32,bytes32,bytes32,string,uint64,uint64,uint64) a) view returns(bytes32)
func (attestationRegistry *AttestationRegistry) UnpackGetAttestationDigest(data []byte) ([32]byte, error) {
	out, err := attestationRegistry.abi.Unpack("getAttestationDigest", data)
	if err != nil {
		return *new([32]byte), err
	}
	out0 := *abi.ConvertType(out[0], new([32]byte)).(*[32]byte)
	return out0, nil
}

// PackGetLatest is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xba06bb5c.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function getLatest(address subject, bytes32 attestationType) view returns((address,bytes32,bytes32,bytes32,string,uint64,uint64,address) att, bool revoked, bool expired)
func (attestationRegistry *AttestationRegistry) PackGetLatest(subject common.Address, attestationType [32]byte) []byte {
	enc, err := attestationRegistry.abi.Pack("getLatest", subject, attestationType)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackGetLatest is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xba06bb5c.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function getLatest(address subject, bytes32 attestationType) view returns((address,bytes32,bytes32,bytes32,string,uint64,uint64,address) att, bool revoked, bool expired)
func (attestationRegistry *AttestationRegistry) TryPackGetLatest(subject common.Address, attestationType [32]byte) ([]byte, error) {
	return attestationRegistry.abi.Pack("getLatest", subject, attestationType)
}

// GetLatestOutput serves as a container for the return parameters of contract
// method GetLatest.
type GetLatestOutput struct {
	Att     StoredAttestation
	Revoked bool
	Expired bool
}

// UnpackGetLatest is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xba06bb5c.
//
// Solidity: function getLatest(address subject, bytes32 attestationType) view returns((address,bytes32,bytes32,bytes32,string,uint64,uint64,address) att, bool revoked, bool expired)
func (attestationRegistry *AttestationRegistry) UnpackGetLatest(data []byte) (GetLatestOutput, error) {
	out, err := attestationRegistry.abi.Unpack("getLatest", data)
	outstruct := new(GetLatestOutput)
	if err != nil {
		return *outstruct, err
	}
	outstruct.Att = *abi.ConvertType(out[0], new(StoredAttestation)).(*StoredAttestation)
	outstruct.Revoked = *abi.ConvertType(out[1], new(bool)).(*bool)
	outstruct.Expired = *abi.ConvertType(out[2], new(bool)).(*bool)
	return *outstruct, nil
}

// PackGetLatestAttestationId is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xb33240fa.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function getLatestAttestationId(address subject, bytes32 attestationType) view returns(bytes32)
func (attestationRegistry *AttestationRegistry) PackGetLatestAttestationId(subject common.Address, attestationType [32]byte) []byte {
	enc, err := attestationRegistry.abi.Pack("getLatestAttestationId", subject, attestationType)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackGetLatestAttestationId is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xb33240fa.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function getLatestAttestationId(address subject, bytes32 attestationType) view returns(bytes32)
func (attestationRegistry *AttestationRegistry) TryPackGetLatestAttestationId(subject common.Address, attestationType [32]byte) ([]byte, error) {
	return attestationRegistry.abi.Pack("getLatestAttestationId", subject, attestationType)
}

// UnpackGetLatestAttestationId is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xb33240fa.
//
// Solidity: function getLatestAttestationId(address subject, bytes32 attestationType) view returns(bytes32)
func (attestationRegistry *AttestationRegistry) UnpackGetLatestAttestationId(data []byte) ([32]byte, error) {
	out, err := attestationRegistry.abi.Unpack("getLatestAttestationId", data)
	if err != nil {
		return *new([32]byte), err
	}
	out0 := *abi.ConvertType(out[0], new([32]byte)).(*[32]byte)
	return out0, nil
}

// PackGetLatestSubject is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xb077ee15.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function getLatestSubject(bytes32 subjectId, bytes32 attestationType) view returns((bytes32,bytes32,bytes32,bytes32,string,uint64,uint64,address) att, bool revoked, bool expired)
func (attestationRegistry *AttestationRegistry) PackGetLatestSubject(subjectId [32]byte, attestationType [32]byte) []byte {
	enc, err := attestationRegistry.abi.Pack("getLatestSubject", subjectId, attestationType)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackGetLatestSubject is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xb077ee15.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function getLatestSubject(bytes32 subjectId, bytes32 attestationType) view returns((bytes32,bytes32,bytes32,bytes32,string,uint64,uint64,address) att, bool revoked, bool expired)
func (attestationRegistry *AttestationRegistry) TryPackGetLatestSubject(subjectId [32]byte, attestationType [32]byte) ([]byte, error) {
	return attestationRegistry.abi.Pack("getLatestSubject", subjectId, attestationType)
}

// GetLatestSubjectOutput serves as a container for the return parameters of contract
// method GetLatestSubject.
type GetLatestSubjectOutput struct {
	Att     StoredSubjectAttestation
	Revoked bool
	Expired bool
}

// UnpackGetLatestSubject is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xb077ee15.
//
// Solidity: function getLatestSubject(bytes32 subjectId, bytes32 attestationType) view returns((bytes32,bytes32,bytes32,bytes32,string,uint64,uint64,address) att, bool revoked, bool expired)
func (attestationRegistry *AttestationRegistry) UnpackGetLatestSubject(data []byte) (GetLatestSubjectOutput, error) {
	out, err := attestationRegistry.abi.Unpack("getLatestSubject", data)
	outstruct := new(GetLatestSubjectOutput)
	if err != nil {
		return *outstruct, err
	}
	outstruct.Att = *abi.ConvertType(out[0], new(StoredSubjectAttestation)).(*StoredSubjectAttestation)
	outstruct.Revoked = *abi.ConvertType(out[1], new(bool)).(*bool)
	outstruct.Expired = *abi.ConvertType(out[2], new(bool)).(*bool)
	return *outstruct, nil
}

// PackGetLatestSubjectAttestationId is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x4ae63f2d.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function getLatestSubjectAttestationId(bytes32 subjectId, bytes32 attestationType) view returns(bytes32)
func (attestationRegistry *AttestationRegistry) PackGetLatestSubjectAttestationId(subjectId [32]byte, attestationType [32]byte) []byte {
	enc, err := attestationRegistry.abi.Pack("getLatestSubjectAttestationId", subjectId, attestationType)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackGetLatestSubjectAttestationId is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x4ae63f2d.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function getLatestSubjectAttestationId(bytes32 subjectId, bytes32 attestationType) view returns(bytes32)
func (attestationRegistry *AttestationRegistry) TryPackGetLatestSubjectAttestationId(subjectId [32]byte, attestationType [32]byte) ([]byte, error) {
	return attestationRegistry.abi.Pack("getLatestSubjectAttestationId", subjectId, attestationType)
}

// UnpackGetLatestSubjectAttestationId is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x4ae63f2d.
//
// Solidity: function getLatestSubjectAttestationId(bytes32 subjectId, bytes32 attestationType) view returns(bytes32)
func (attestationRegistry *AttestationRegistry) UnpackGetLatestSubjectAttestationId(data []byte) ([32]byte, error) {
	out, err := attestationRegistry.abi.Unpack("getLatestSubjectAttestationId", data)
	if err != nil {
		return *new([32]byte), err
	}
	out0 := *abi.ConvertType(out[0], new([32]byte)).(*[32]byte)
	return out0, nil
}

// PackGetRoleAdmin is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x248a9ca3.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function getRoleAdmin(bytes32 role) view returns(bytes32)
func (attestationRegistry *AttestationRegistry) PackGetRoleAdmin(role [32]byte) []byte {
	enc, err := attestationRegistry.abi.Pack("getRoleAdmin", role)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackGetRoleAdmin is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x248a9ca3.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function getRoleAdmin(bytes32 role) view returns(bytes32)
func (attestationRegistry *AttestationRegistry) TryPackGetRoleAdmin(role [32]byte) ([]byte, error) {
	return attestationRegistry.abi.Pack("getRoleAdmin", role)
}

// UnpackGetRoleAdmin is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x248a9ca3.
//
// Solidity: function getRoleAdmin(bytes32 role) view returns(bytes32)
func (attestationRegistry *AttestationRegistry) UnpackGetRoleAdmin(data []byte) ([32]byte, error) {
	out, err := attestationRegistry.abi.Unpack("getRoleAdmin", data)
	if err != nil {
		return *new([32]byte), err
	}
	out0 := *abi.ConvertType(out[0], new([32]byte)).(*[32]byte)
	return out0, nil
}

// PackGetSubjectAttestation is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xfc793727.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function getSubjectAttestation(bytes32 attestationId) view returns((bytes32,bytes32,bytes32,bytes32,string,uint64,uint64,address) att, bool revoked, bool expired)
func (attestationRegistry *AttestationRegistry) PackGetSubjectAttestation(attestationId [32]byte) []byte {
	enc, err := attestationRegistry.abi.Pack("getSubjectAttestation", attestationId)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackGetSubjectAttestation is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xfc793727.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function getSubjectAttestation(bytes32 attestationId) view returns((bytes32,bytes32,bytes32,bytes32,string,uint64,uint64,address) att, bool revoked, bool expired)
func (attestationRegistry *AttestationRegistry) TryPackGetSubjectAttestation(attestationId [32]byte) ([]byte, error) {
	return attestationRegistry.abi.Pack("getSubjectAttestation", attestationId)
}

// GetSubjectAttestationOutput serves as a container for the return parameters of contract
// method GetSubjectAttestation.
type GetSubjectAttestationOutput struct {
	Att     StoredSubjectAttestation
	Revoked bool
	Expired bool
}

// UnpackGetSubjectAttestation is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xfc793727.
//
// Solidity: function getSubjectAttestation(bytes32 attestationId) view returns((bytes32,bytes32,bytes32,bytes32,string,uint64,uint64,address) att, bool revoked, bool expired)
func (attestationRegistry *AttestationRegistry) UnpackGetSubjectAttestation(data []byte) (GetSubjectAttestationOutput, error) {
	out, err := attestationRegistry.abi.Unpack("getSubjectAttestation", data)
	outstruct := new(GetSubjectAttestationOutput)
	if err != nil {
		return *outstruct, err
	}
	outstruct.Att = *abi.ConvertType(out[0], new(StoredSubjectAttestation)).(*StoredSubjectAttestation)
	outstruct.Revoked = *abi.ConvertType(out[1], new(bool)).(*bool)
	outstruct.Expired = *abi.ConvertType(out[2], new(bool)).(*bool)
	return *outstruct, nil
}

// PackGetSubjectAttestationDigest is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x1f467011.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function getSubjectAttestationDigest((bytes32,bytes32,bytes32,bytes32,string,uint64,uint64,uint64) a) view returns(bytes32)
func (attestationRegistry *AttestationRegistry) PackGetSubjectAttestationDigest(a SubjectAttestation) []byte {
	enc, err := attestationRegistry.abi.Pack("getSubjectAttestationDigest", a)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackGetSubjectAttestationDigest is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x1f467011.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function getSubjectAttestationDigest((bytes32,bytes32,bytes32,bytes32,string,uint64,uint64,uint64) a) view returns(bytes32)
func (attestationRegistry *AttestationRegistry) TryPackGetSubjectAttestationDigest(a SubjectAttestation) ([]byte, error) {
	return attestationRegistry.abi.Pack("getSubjectAttestationDigest", a)
}

// UnpackGetSubjectAttestationDigest is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x1f467011.
//
// Solidity: function getSubjectAttestationDigest((bytes32,bytes32,bytes32,bytes32,string,uint64,uint64,uint64) a) view returns(bytes32)
func (attestationRegistry *AttestationRegistry) UnpackGetSubjectAttestationDigest(data []byte) ([32]byte, error) {
	out, err := attestationRegistry.abi.Unpack("getSubjectAttestationDigest", data)
	if err != nil {
		return *new([32]byte), err
	}
	out0 := *abi.ConvertType(out[0], new([32]byte)).(*[32]byte)
	return out0, nil
}

// PackGrantRole is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x2f2ff15d.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function grantRole(bytes32 role, address account) returns()
func (attestationRegistry *AttestationRegistry) PackGrantRole(role [32]byte, account common.Address) []byte {
	enc, err := attestationRegistry.abi.Pack("grantRole", role, account)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackGrantRole is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x2f2ff15d.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function grantRole(bytes32 role, address account) returns()
func (attestationRegistry *AttestationRegistry) TryPackGrantRole(role [32]byte, account common.Address) ([]byte, error) {
	return attestationRegistry.abi.Pack("grantRole", role, account)
}

// PackHasRole is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x91d14854.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function hasRole(bytes32 role, address account) view returns(bool)
func (attestationRegistry *AttestationRegistry) PackHasRole(role [32]byte, account common.Address) []byte {
	enc, err := attestationRegistry.abi.Pack("hasRole", role, account)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackHasRole is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x91d14854.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function hasRole(bytes32 role, address account) view returns(bool)
func (attestationRegistry *AttestationRegistry) TryPackHasRole(role [32]byte, account common.Address) ([]byte, error) {
	return attestationRegistry.abi.Pack("hasRole", role, account)
}

// UnpackHasRole is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x91d14854.
//
// Solidity: function hasRole(bytes32 role, address account) view returns(bool)
func (attestationRegistry *AttestationRegistry) UnpackHasRole(data []byte) (bool, error) {
	out, err := attestationRegistry.abi.Unpack("hasRole", data)
	if err != nil {
		return *new(bool), err
	}
	out0 := *abi.ConvertType(out[0], new(bool)).(*bool)
	return out0, nil
}

// PackIsTrustedIssuerForAttestation is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xb371f75f.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function isTrustedIssuerForAttestation(bytes32 attestationId) view returns(bool)
func (attestationRegistry *AttestationRegistry) PackIsTrustedIssuerForAttestation(attestationId [32]byte) []byte {
	enc, err := attestationRegistry.abi.Pack("isTrustedIssuerForAttestation", attestationId)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackIsTrustedIssuerForAttestation is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xb371f75f.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function isTrustedIssuerForAttestation(bytes32 attestationId) view returns(bool)
func (attestationRegistry *AttestationRegistry) TryPackIsTrustedIssuerForAttestation(attestationId [32]byte) ([]byte, error) {
	return attestationRegistry.abi.Pack("isTrustedIssuerForAttestation", attestationId)
}

// UnpackIsTrustedIssuerForAttestation is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xb371f75f.
//
// Solidity: function isTrustedIssuerForAttestation(bytes32 attestationId) view returns(bool)
func (attestationRegistry *AttestationRegistry) UnpackIsTrustedIssuerForAttestation(data []byte) (bool, error) {
	out, err := attestationRegistry.abi.Unpack("isTrustedIssuerForAttestation", data)
	if err != nil {
		return *new(bool), err
	}
	out0 := *abi.ConvertType(out[0], new(bool)).(*bool)
	return out0, nil
}

// PackIsValid is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x6a938567.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function isValid(bytes32 attestationId) view returns(bool)
func (attestationRegistry *AttestationRegistry) PackIsValid(attestationId [32]byte) []byte {
	enc, err := attestationRegistry.abi.Pack("isValid", attestationId)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackIsValid is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x6a938567.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function isValid(bytes32 attestationId) view returns(bool)
func (attestationRegistry *AttestationRegistry) TryPackIsValid(attestationId [32]byte) ([]byte, error) {
	return attestationRegistry.abi.Pack("isValid", attestationId)
}

// UnpackIsValid is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x6a938567.
//
// Solidity: function isValid(bytes32 attestationId) view returns(bool)
func (attestationRegistry *AttestationRegistry) UnpackIsValid(data []byte) (bool, error) {
	out, err := attestationRegistry.abi.Unpack("isValid", data)
	if err != nil {
		return *new(bool), err
	}
	out0 := *abi.ConvertType(out[0], new(bool)).(*bool)
	return out0, nil
}

// PackIssuerRegistry is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x8bfc1851.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function issuerRegistry() view returns(address)
func (attestationRegistry *AttestationRegistry) PackIssuerRegistry() []byte {
	enc, err := attestationRegistry.abi.Pack("issuerRegistry")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackIssuerRegistry is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x8bfc1851.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function issuerRegistry() view returns(address)
func (attestationRegistry *AttestationRegistry) TryPackIssuerRegistry() ([]byte, error) {
	return attestationRegistry.abi.Pack("issuerRegistry")
}

// UnpackIssuerRegistry is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x8bfc1851.
//
// Solidity: function issuerRegistry() view returns(address)
func (attestationRegistry *AttestationRegistry) UnpackIssuerRegistry(data []byte) (common.Address, error) {
	out, err := attestationRegistry.abi.Unpack("issuerRegistry", data)
	if err != nil {
		return *new(common.Address), err
	}
	out0 := *abi.ConvertType(out[0], new(common.Address)).(*common.Address)
	return out0, nil
}

// PackKindOf is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x023c91c3.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function kindOf(bytes32 ) view returns(uint8)
func (attestationRegistry *AttestationRegistry) PackKindOf(arg0 [32]byte) []byte {
	enc, err := attestationRegistry.abi.Pack("kindOf", arg0)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackKindOf is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x023c91c3.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function kindOf(bytes32 ) view returns(uint8)
func (attestationRegistry *AttestationRegistry) TryPackKindOf(arg0 [32]byte) ([]byte, error) {
	return attestationRegistry.abi.Pack("kindOf", arg0)
}

// UnpackKindOf is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x023c91c3.
//
// Solidity: function kindOf(bytes32 ) view returns(uint8)
func (attestationRegistry *AttestationRegistry) UnpackKindOf(data []byte) (uint8, error) {
	out, err := attestationRegistry.abi.Unpack("kindOf", data)
	if err != nil {
		return *new(uint8), err
	}
	out0 := *abi.ConvertType(out[0], new(uint8)).(*uint8)
	return out0, nil
}

// PackNextNonce is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x0cd55abf.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function nextNonce(address ) view returns(uint64)
func (attestationRegistry *AttestationRegistry) PackNextNonce(arg0 common.Address) []byte {
	enc, err := attestationRegistry.abi.Pack("nextNonce", arg0)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackNextNonce is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x0cd55abf.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function nextNonce(address ) view returns(uint64)
func (attestationRegistry *AttestationRegistry) TryPackNextNonce(arg0 common.Address) ([]byte, error) {
	return attestationRegistry.abi.Pack("nextNonce", arg0)
}

// UnpackNextNonce is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x0cd55abf.
//
// Solidity: function nextNonce(address ) view returns(uint64)
func (attestationRegistry *AttestationRegistry) UnpackNextNonce(data []byte) (uint64, error) {
	out, err := attestationRegistry.abi.Unpack("nextNonce", data)
	if err != nil {
		return *new(uint64), err
	}
	out0 := *abi.ConvertType(out[0], new(uint64)).(*uint64)
	return out0, nil
}

// PackNextSubjectNonce is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x1dc1bf70.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function nextSubjectNonce(bytes32 ) view returns(uint64)
func (attestationRegistry *AttestationRegistry) PackNextSubjectNonce(arg0 [32]byte) []byte {
	enc, err := attestationRegistry.abi.Pack("nextSubjectNonce", arg0)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackNextSubjectNonce is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x1dc1bf70.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function nextSubjectNonce(bytes32 ) view returns(uint64)
func (attestationRegistry *AttestationRegistry) TryPackNextSubjectNonce(arg0 [32]byte) ([]byte, error) {
	return attestationRegistry.abi.Pack("nextSubjectNonce", arg0)
}

// UnpackNextSubjectNonce is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x1dc1bf70.
//
// Solidity: function nextSubjectNonce(bytes32 ) view returns(uint64)
func (attestationRegistry *AttestationRegistry) UnpackNextSubjectNonce(data []byte) (uint64, error) {
	out, err := attestationRegistry.abi.Unpack("nextSubjectNonce", data)
	if err != nil {
		return *new(uint64), err
	}
	out0 := *abi.ConvertType(out[0], new(uint64)).(*uint64)
	return out0, nil
}

// PackRenounceRole is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x36568abe.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function renounceRole(bytes32 role, address callerConfirmation) returns()
func (attestationRegistry *AttestationRegistry) PackRenounceRole(role [32]byte, callerConfirmation common.Address) []byte {
	enc, err := attestationRegistry.abi.Pack("renounceRole", role, callerConfirmation)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackRenounceRole is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x36568abe.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function renounceRole(bytes32 role, address callerConfirmation) returns()
func (attestationRegistry *AttestationRegistry) TryPackRenounceRole(role [32]byte, callerConfirmation common.Address) ([]byte, error) {
	return attestationRegistry.abi.Pack("renounceRole", role, callerConfirmation)
}

// PackRevoke is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xb75c7dc6.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function revoke(bytes32 attestationId) returns()
func (attestationRegistry *AttestationRegistry) PackRevoke(attestationId [32]byte) []byte {
	enc, err := attestationRegistry.abi.Pack("revoke", attestationId)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackRevoke is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xb75c7dc6.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function revoke(bytes32 attestationId) returns()
func (attestationRegistry *AttestationRegistry) TryPackRevoke(attestationId [32]byte) ([]byte, error) {
	return attestationRegistry.abi.Pack("revoke", attestationId)
}

// PackRevokeRole is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xd547741f.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function revokeRole(bytes32 role, address account) returns()
func (attestationRegistry *AttestationRegistry) PackRevokeRole(role [32]byte, account common.Address) []byte {
	enc, err := attestationRegistry.abi.Pack("revokeRole", role, account)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackRevokeRole is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xd547741f.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function revokeRole(bytes32 role, address account) returns()
func (attestationRegistry *AttestationRegistry) TryPackRevokeRole(role [32]byte, account common.Address) ([]byte, error) {
	return attestationRegistry.abi.Pack("revokeRole", role, account)
}

// PackSetIssuerRegistry is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xb65ae3ed.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function setIssuerRegistry(address issuerRegistry_) returns()
func (attestationRegistry *AttestationRegistry) PackSetIssuerRegistry(issuerRegistry common.Address) []byte {
	enc, err := attestationRegistry.abi.Pack("setIssuerRegistry", issuerRegistry)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackSetIssuerRegistry is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xb65ae3ed.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function setIssuerRegistry(address issuerRegistry_) returns()
func (attestationRegistry *AttestationRegistry) TryPackSetIssuerRegistry(issuerRegistry common.Address) ([]byte, error) {
	return attestationRegistry.abi.Pack("setIssuerRegistry", issuerRegistry)
}

// PackSubmitAttestation is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x45dbe407.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function submitAttestation((address,bytes32,bytes32,bytes32,string,uint64,uint64,uint64) a, bytes signature) returns(bytes32 attestationId)
func (attestationRegistry *AttestationRegistry) PackSubmitAttestation(a Attestation, signature []byte) []byte {
	enc, err := attestationRegistry.abi.Pack("submitAttestation", a, signature)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackSubmitAttestation is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x45dbe407.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function submitAttestation((address,bytes32,bytes32,bytes32,string,uint64,uint64,uint64) a, bytes signature) returns(bytes32 attestationId)
func (attestationRegistry *AttestationRegistry) TryPackSubmitAttestation(a Attestation, signature []byte) ([]byte, error) {
	return attestationRegistry.abi.Pack("submitAttestation", a, signature)
}

// UnpackSubmitAttestation is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x45dbe407.
//
// Solidity: function submitAttestation((address,bytes32,bytes32,bytes32,string,uint64,uint64,uint64) a, bytes signature) returns(bytes32 attestationId)
func (attestationRegistry *AttestationRegistry) UnpackSubmitAttestation(data []byte) ([32]byte, error) {
	out, err := attestationRegistry.abi.Unpack("submitAttestation", data)
	if err != nil {
		return *new([32]byte), err
	}
	out0 := *abi.ConvertType(out[0], new([32]byte)).(*[32]byte)
	return out0, nil
}

// PackSubmitSubjectAttestation is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x8bc2f7c4.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function submitSubjectAttestation((bytes32,bytes32,bytes32,bytes32,string,uint64,uint64,uint64) a, bytes signature) returns(bytes32 attestationId)
func (attestationRegistry *AttestationRegistry) PackSubmitSubjectAttestation(a SubjectAttestation, signature []byte) []byte {
	enc, err := attestationRegistry.abi.Pack("submitSubjectAttestation", a, signature)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackSubmitSubjectAttestation is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x8bc2f7c4.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function submitSubjectAttestation((bytes32,bytes32,bytes32,bytes32,string,uint64,uint64,uint64) a, bytes signature) returns(bytes32 attestationId)
func (attestationRegistry *AttestationRegistry) TryPackSubmitSubjectAttestation(a SubjectAttestation, signature []byte) ([]byte, error) {
	return attestationRegistry.abi.Pack("submitSubjectAttestation", a, signature)
}

// UnpackSubmitSubjectAttestation is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x8bc2f7c4.
//
// Solidity: function submitSubjectAttestation((bytes32,bytes32,bytes32,bytes32,string,uint64,uint64,uint64) a, bytes signature) returns(bytes32 attestationId)
func (attestationRegistry *AttestationRegistry) UnpackSubmitSubjectAttestation(data []byte) ([32]byte, error) {
	out, err := attestationRegistry.abi.Unpack("submitSubjectAttestation", data)
	if err != nil {
		return *new([32]byte), err
	}
	out0 := *abi.ConvertType(out[0], new([32]byte)).(*[32]byte)
	return out0, nil
}

// PackSupportsInterface is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x01ffc9a7.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function supportsInterface(bytes4 interfaceId) view returns(bool)
func (attestationRegistry *AttestationRegistry) PackSupportsInterface(interfaceId [4]byte) []byte {
	enc, err := attestationRegistry.abi.Pack("supportsInterface", interfaceId)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackSupportsInterface is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x01ffc9a7.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function supportsInterface(bytes4 interfaceId) view returns(bool)
func (attestationRegistry *AttestationRegistry) TryPackSupportsInterface(interfaceId [4]byte) ([]byte, error) {
	return attestationRegistry.abi.Pack("supportsInterface", interfaceId)
}

// UnpackSupportsInterface is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x01ffc9a7.
//
// Solidity: function supportsInterface(bytes4 interfaceId) view returns(bool)
func (attestationRegistry *AttestationRegistry) UnpackSupportsInterface(data []byte) (bool, error) {
	out, err := attestationRegistry.abi.Unpack("supportsInterface", data)
	if err != nil {
		return *new(bool), err
	}
	out0 := *abi.ConvertType(out[0], new(bool)).(*bool)
	return out0, nil
}

// AttestationRegistryAttested represents a Attested event raised by the AttestationRegistry contract.
type AttestationRegistryAttested struct {
	AttestationId   [32]byte
	Subject         common.Address
	AttestationType [32]byte
	Issuer          common.Address
	IssuedAt        uint64
	ExpiresAt       uint64
	DataHash        [32]byte
	Uri             string
	Raw             *types.Log // Blockchain specific contextual infos
}

const AttestationRegistryAttestedEventName = "Attested"

// ContractEventName returns the user-defined event name.
func (AttestationRegistryAttested) ContractEventName() string {
	return AttestationRegistryAttestedEventName
}

// UnpackAttestedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event Attested(bytes32 indexed attestationId, address indexed subject, bytes32 indexed attestationType, address issuer, uint64 issuedAt, uint64 expiresAt, bytes32 dataHash, string uri)
func (attestationRegistry *AttestationRegistry) UnpackAttestedEvent(log *types.Log) (*AttestationRegistryAttested, error) {
	event := "Attested"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != attestationRegistry.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(AttestationRegistryAttested)
	if len(log.Data) > 0 {
		if err := attestationRegistry.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range attestationRegistry.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// AttestationRegistryEIP712DomainChanged represents a EIP712DomainChanged event raised by the AttestationRegistry contract.
type AttestationRegistryEIP712DomainChanged struct {
	Raw *types.Log // Blockchain specific contextual infos
}

const AttestationRegistryEIP712DomainChangedEventName = "EIP712DomainChanged"

// ContractEventName returns the user-defined event name.
func (AttestationRegistryEIP712DomainChanged) ContractEventName() string {
	return AttestationRegistryEIP712DomainChangedEventName
}

// UnpackEIP712DomainChangedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event EIP712DomainChanged()
func (attestationRegistry *AttestationRegistry) UnpackEIP712DomainChangedEvent(log *types.Log) (*AttestationRegistryEIP712DomainChanged, error) {
	event := "EIP712DomainChanged"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != attestationRegistry.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(AttestationRegistryEIP712DomainChanged)
	if len(log.Data) > 0 {
		if err := attestationRegistry.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range attestationRegistry.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// AttestationRegistryIssuerRegistrySet represents a IssuerRegistrySet event raised by the AttestationRegistry contract.
type AttestationRegistryIssuerRegistrySet struct {
	OldRegistry common.Address
	NewRegistry common.Address
	Raw         *types.Log // Blockchain specific contextual infos
}

const AttestationRegistryIssuerRegistrySetEventName = "IssuerRegistrySet"

// ContractEventName returns the user-defined event name.
func (AttestationRegistryIssuerRegistrySet) ContractEventName() string {
	return AttestationRegistryIssuerRegistrySetEventName
}

// UnpackIssuerRegistrySetEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event IssuerRegistrySet(address indexed oldRegistry, address indexed newRegistry)
func (attestationRegistry *AttestationRegistry) UnpackIssuerRegistrySetEvent(log *types.Log) (*AttestationRegistryIssuerRegistrySet, error) {
	event := "IssuerRegistrySet"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != attestationRegistry.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(AttestationRegistryIssuerRegistrySet)
	if len(log.Data) > 0 {
		if err := attestationRegistry.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range attestationRegistry.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// AttestationRegistryRevoked represents a Revoked event raised by the AttestationRegistry contract.
type AttestationRegistryRevoked struct {
	AttestationId [32]byte
	RevokedBy     common.Address
	Timestamp     *big.Int
	Raw           *types.Log // Blockchain specific contextual infos
}

const AttestationRegistryRevokedEventName = "Revoked"

// ContractEventName returns the user-defined event name.
func (AttestationRegistryRevoked) ContractEventName() string {
	return AttestationRegistryRevokedEventName
}

// UnpackRevokedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event Revoked(bytes32 indexed attestationId, address indexed revokedBy, uint256 timestamp)
func (attestationRegistry *AttestationRegistry) UnpackRevokedEvent(log *types.Log) (*AttestationRegistryRevoked, error) {
	event := "Revoked"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != attestationRegistry.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(AttestationRegistryRevoked)
	if len(log.Data) > 0 {
		if err := attestationRegistry.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range attestationRegistry.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// AttestationRegistryRoleAdminChanged represents a RoleAdminChanged event raised by the AttestationRegistry contract.
type AttestationRegistryRoleAdminChanged struct {
	Role              [32]byte
	PreviousAdminRole [32]byte
	NewAdminRole      [32]byte
	Raw               *types.Log // Blockchain specific contextual infos
}

const AttestationRegistryRoleAdminChangedEventName = "RoleAdminChanged"

// ContractEventName returns the user-defined event name.
func (AttestationRegistryRoleAdminChanged) ContractEventName() string {
	return AttestationRegistryRoleAdminChangedEventName
}

// UnpackRoleAdminChangedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event RoleAdminChanged(bytes32 indexed role, bytes32 indexed previousAdminRole, bytes32 indexed newAdminRole)
func (attestationRegistry *AttestationRegistry) UnpackRoleAdminChangedEvent(log *types.Log) (*AttestationRegistryRoleAdminChanged, error) {
	event := "RoleAdminChanged"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != attestationRegistry.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(AttestationRegistryRoleAdminChanged)
	if len(log.Data) > 0 {
		if err := attestationRegistry.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range attestationRegistry.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// AttestationRegistryRoleGranted represents a RoleGranted event raised by the AttestationRegistry contract.
type AttestationRegistryRoleGranted struct {
	Role    [32]byte
	Account common.Address
	Sender  common.Address
	Raw     *types.Log // Blockchain specific contextual infos
}

const AttestationRegistryRoleGrantedEventName = "RoleGranted"

// ContractEventName returns the user-defined event name.
func (AttestationRegistryRoleGranted) ContractEventName() string {
	return AttestationRegistryRoleGrantedEventName
}

// UnpackRoleGrantedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event RoleGranted(bytes32 indexed role, address indexed account, address indexed sender)
func (attestationRegistry *AttestationRegistry) UnpackRoleGrantedEvent(log *types.Log) (*AttestationRegistryRoleGranted, error) {
	event := "RoleGranted"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != attestationRegistry.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(AttestationRegistryRoleGranted)
	if len(log.Data) > 0 {
		if err := attestationRegistry.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range attestationRegistry.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// AttestationRegistryRoleRevoked represents a RoleRevoked event raised by the AttestationRegistry contract.
type AttestationRegistryRoleRevoked struct {
	Role    [32]byte
	Account common.Address
	Sender  common.Address
	Raw     *types.Log // Blockchain specific contextual infos
}

const AttestationRegistryRoleRevokedEventName = "RoleRevoked"

// ContractEventName returns the user-defined event name.
func (AttestationRegistryRoleRevoked) ContractEventName() string {
	return AttestationRegistryRoleRevokedEventName
}

// UnpackRoleRevokedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event RoleRevoked(bytes32 indexed role, address indexed account, address indexed sender)
func (attestationRegistry *AttestationRegistry) UnpackRoleRevokedEvent(log *types.Log) (*AttestationRegistryRoleRevoked, error) {
	event := "RoleRevoked"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != attestationRegistry.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(AttestationRegistryRoleRevoked)
	if len(log.Data) > 0 {
		if err := attestationRegistry.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range attestationRegistry.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// AttestationRegistrySubjectAttested represents a SubjectAttested event raised by the AttestationRegistry contract.
type AttestationRegistrySubjectAttested struct {
	AttestationId   [32]byte
	SubjectId       [32]byte
	AttestationType [32]byte
	Issuer          common.Address
	IssuedAt        uint64
	ExpiresAt       uint64
	DataHash        [32]byte
	Uri             string
	Raw             *types.Log // Blockchain specific contextual infos
}

const AttestationRegistrySubjectAttestedEventName = "SubjectAttested"

// ContractEventName returns the user-defined event name.
func (AttestationRegistrySubjectAttested) ContractEventName() string {
	return AttestationRegistrySubjectAttestedEventName
}

// UnpackSubjectAttestedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event SubjectAttested(bytes32 indexed attestationId, bytes32 indexed subjectId, bytes32 indexed attestationType, address issuer, uint64 issuedAt, uint64 expiresAt, bytes32 dataHash, string uri)
func (attestationRegistry *AttestationRegistry) UnpackSubjectAttestedEvent(log *types.Log) (*AttestationRegistrySubjectAttested, error) {
	event := "SubjectAttested"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != attestationRegistry.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(AttestationRegistrySubjectAttested)
	if len(log.Data) > 0 {
		if err := attestationRegistry.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range attestationRegistry.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// UnpackError attempts to decode the provided error data using user-defined
// error definitions.
func (attestationRegistry *AttestationRegistry) UnpackError(raw []byte) (any, error) {
	if bytes.Equal(raw[:4], attestationRegistry.abi.Errors["AccessControlBadConfirmation"].ID.Bytes()[:4]) {
		return attestationRegistry.UnpackAccessControlBadConfirmationError(raw[4:])
	}
	if bytes.Equal(raw[:4], attestationRegistry.abi.Errors["AccessControlUnauthorizedAccount"].ID.Bytes()[:4]) {
		return attestationRegistry.UnpackAccessControlUnauthorizedAccountError(raw[4:])
	}
	if bytes.Equal(raw[:4], attestationRegistry.abi.Errors["AttestationRegistry_AlreadyRevoked"].ID.Bytes()[:4]) {
		return attestationRegistry.UnpackAttestationRegistryAlreadyRevokedError(raw[4:])
	}
	if bytes.Equal(raw[:4], attestationRegistry.abi.Errors["AttestationRegistry_InvalidAdmin"].ID.Bytes()[:4]) {
		return attestationRegistry.UnpackAttestationRegistryInvalidAdminError(raw[4:])
	}
	if bytes.Equal(raw[:4], attestationRegistry.abi.Errors["AttestationRegistry_InvalidExpiry"].ID.Bytes()[:4]) {
		return attestationRegistry.UnpackAttestationRegistryInvalidExpiryError(raw[4:])
	}
	if bytes.Equal(raw[:4], attestationRegistry.abi.Errors["AttestationRegistry_InvalidNonce"].ID.Bytes()[:4]) {
		return attestationRegistry.UnpackAttestationRegistryInvalidNonceError(raw[4:])
	}
	if bytes.Equal(raw[:4], attestationRegistry.abi.Errors["AttestationRegistry_InvalidSignature"].ID.Bytes()[:4]) {
		return attestationRegistry.UnpackAttestationRegistryInvalidSignatureError(raw[4:])
	}
	if bytes.Equal(raw[:4], attestationRegistry.abi.Errors["AttestationRegistry_InvalidSubject"].ID.Bytes()[:4]) {
		return attestationRegistry.UnpackAttestationRegistryInvalidSubjectError(raw[4:])
	}
	if bytes.Equal(raw[:4], attestationRegistry.abi.Errors["AttestationRegistry_InvalidSubjectId"].ID.Bytes()[:4]) {
		return attestationRegistry.UnpackAttestationRegistryInvalidSubjectIdError(raw[4:])
	}
	if bytes.Equal(raw[:4], attestationRegistry.abi.Errors["AttestationRegistry_IssuerNotAllowed"].ID.Bytes()[:4]) {
		return attestationRegistry.UnpackAttestationRegistryIssuerNotAllowedError(raw[4:])
	}
	if bytes.Equal(raw[:4], attestationRegistry.abi.Errors["AttestationRegistry_NotRevocable"].ID.Bytes()[:4]) {
		return attestationRegistry.UnpackAttestationRegistryNotRevocableError(raw[4:])
	}
	if bytes.Equal(raw[:4], attestationRegistry.abi.Errors["InvalidShortString"].ID.Bytes()[:4]) {
		return attestationRegistry.UnpackInvalidShortStringError(raw[4:])
	}
	if bytes.Equal(raw[:4], attestationRegistry.abi.Errors["StringTooLong"].ID.Bytes()[:4]) {
		return attestationRegistry.UnpackStringTooLongError(raw[4:])
	}
	return nil, errors.New("Unknown error")
}

// AttestationRegistryAccessControlBadConfirmation represents a AccessControlBadConfirmation error raised by the AttestationRegistry contract.
type AttestationRegistryAccessControlBadConfirmation struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error AccessControlBadConfirmation()
func AttestationRegistryAccessControlBadConfirmationErrorID() common.Hash {
	return common.HexToHash("0x6697b23232a647058342c0724fe7c415cab25915b54e5dbc03f233173d37b41c")
}

// UnpackAccessControlBadConfirmationError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error AccessControlBadConfirmation()
func (attestationRegistry *AttestationRegistry) UnpackAccessControlBadConfirmationError(raw []byte) (*AttestationRegistryAccessControlBadConfirmation, error) {
	out := new(AttestationRegistryAccessControlBadConfirmation)
	if err := attestationRegistry.abi.UnpackIntoInterface(out, "AccessControlBadConfirmation", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// AttestationRegistryAccessControlUnauthorizedAccount represents a AccessControlUnauthorizedAccount error raised by the AttestationRegistry contract.
type AttestationRegistryAccessControlUnauthorizedAccount struct {
	Account    common.Address
	NeededRole [32]byte
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error AccessControlUnauthorizedAccount(address account, bytes32 neededRole)
func AttestationRegistryAccessControlUnauthorizedAccountErrorID() common.Hash {
	return common.HexToHash("0xe2517d3fbfae6f8515ef5ff1ccedc3933ab0cbbda0b492c06eb54ad10ef03b3e")
}

// UnpackAccessControlUnauthorizedAccountError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error AccessControlUnauthorizedAccount(address account, bytes32 neededRole)
func (attestationRegistry *AttestationRegistry) UnpackAccessControlUnauthorizedAccountError(raw []byte) (*AttestationRegistryAccessControlUnauthorizedAccount, error) {
	out := new(AttestationRegistryAccessControlUnauthorizedAccount)
	if err := attestationRegistry.abi.UnpackIntoInterface(out, "AccessControlUnauthorizedAccount", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// AttestationRegistryAttestationRegistryAlreadyRevoked represents a AttestationRegistry_AlreadyRevoked error raised by the AttestationRegistry contract.
type AttestationRegistryAttestationRegistryAlreadyRevoked struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error AttestationRegistry_AlreadyRevoked()
func AttestationRegistryAttestationRegistryAlreadyRevokedErrorID() common.Hash {
	return common.HexToHash("0x2ed11db2efc0c7fa042108357349a2f4c4cec749b632d3d86d57341f75af7469")
}

// UnpackAttestationRegistryAlreadyRevokedError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error AttestationRegistry_AlreadyRevoked()
func (attestationRegistry *AttestationRegistry) UnpackAttestationRegistryAlreadyRevokedError(raw []byte) (*AttestationRegistryAttestationRegistryAlreadyRevoked, error) {
	out := new(AttestationRegistryAttestationRegistryAlreadyRevoked)
	if err := attestationRegistry.abi.UnpackIntoInterface(out, "AttestationRegistry_AlreadyRevoked", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// AttestationRegistryAttestationRegistryInvalidAdmin represents a AttestationRegistry_InvalidAdmin error raised by the AttestationRegistry contract.
type AttestationRegistryAttestationRegistryInvalidAdmin struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error AttestationRegistry_InvalidAdmin()
func AttestationRegistryAttestationRegistryInvalidAdminErrorID() common.Hash {
	return common.HexToHash("0x2da1337b70c983909675e45241d6c41c68328d47a6b941c2ec97e80e2b1f3171")
}

// UnpackAttestationRegistryInvalidAdminError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error AttestationRegistry_InvalidAdmin()
func (attestationRegistry *AttestationRegistry) UnpackAttestationRegistryInvalidAdminError(raw []byte) (*AttestationRegistryAttestationRegistryInvalidAdmin, error) {
	out := new(AttestationRegistryAttestationRegistryInvalidAdmin)
	if err := attestationRegistry.abi.UnpackIntoInterface(out, "AttestationRegistry_InvalidAdmin", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// AttestationRegistryAttestationRegistryInvalidExpiry represents a AttestationRegistry_InvalidExpiry error raised by the AttestationRegistry contract.
type AttestationRegistryAttestationRegistryInvalidExpiry struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error AttestationRegistry_InvalidExpiry()
func AttestationRegistryAttestationRegistryInvalidExpiryErrorID() common.Hash {
	return common.HexToHash("0xcff1d6008ad192d8a0003c93817d146c82f2bbb0d0efd1cec9e36af00775d9f2")
}

// UnpackAttestationRegistryInvalidExpiryError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error AttestationRegistry_InvalidExpiry()
func (attestationRegistry *AttestationRegistry) UnpackAttestationRegistryInvalidExpiryError(raw []byte) (*AttestationRegistryAttestationRegistryInvalidExpiry, error) {
	out := new(AttestationRegistryAttestationRegistryInvalidExpiry)
	if err := attestationRegistry.abi.UnpackIntoInterface(out, "AttestationRegistry_InvalidExpiry", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// AttestationRegistryAttestationRegistryInvalidNonce represents a AttestationRegistry_InvalidNonce error raised by the AttestationRegistry contract.
type AttestationRegistryAttestationRegistryInvalidNonce struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error AttestationRegistry_InvalidNonce()
func AttestationRegistryAttestationRegistryInvalidNonceErrorID() common.Hash {
	return common.HexToHash("0x100fab3ccb3caf5370d07c696c31cb889dd4d0ff4d4e628316cb5a23db0dc4ab")
}

// UnpackAttestationRegistryInvalidNonceError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error AttestationRegistry_InvalidNonce()
func (attestationRegistry *AttestationRegistry) UnpackAttestationRegistryInvalidNonceError(raw []byte) (*AttestationRegistryAttestationRegistryInvalidNonce, error) {
	out := new(AttestationRegistryAttestationRegistryInvalidNonce)
	if err := attestationRegistry.abi.UnpackIntoInterface(out, "AttestationRegistry_InvalidNonce", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// AttestationRegistryAttestationRegistryInvalidSignature represents a AttestationRegistry_InvalidSignature error raised by the AttestationRegistry contract.
type AttestationRegistryAttestationRegistryInvalidSignature struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error AttestationRegistry_InvalidSignature()
func AttestationRegistryAttestationRegistryInvalidSignatureErrorID() common.Hash {
	return common.HexToHash("0xa48ff8bf3a88965c95daf6d18c5844373cd04878ce35a0e36005e601201ab941")
}

// UnpackAttestationRegistryInvalidSignatureError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error AttestationRegistry_InvalidSignature()
func (attestationRegistry *AttestationRegistry) UnpackAttestationRegistryInvalidSignatureError(raw []byte) (*AttestationRegistryAttestationRegistryInvalidSignature, error) {
	out := new(AttestationRegistryAttestationRegistryInvalidSignature)
	if err := attestationRegistry.abi.UnpackIntoInterface(out, "AttestationRegistry_InvalidSignature", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// AttestationRegistryAttestationRegistryInvalidSubject represents a AttestationRegistry_InvalidSubject error raised by the AttestationRegistry contract.
type AttestationRegistryAttestationRegistryInvalidSubject struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error AttestationRegistry_InvalidSubject()
func AttestationRegistryAttestationRegistryInvalidSubjectErrorID() common.Hash {
	return common.HexToHash("0x6240e40104fca39340d712910efe9f4912b2f90608b9790c3ae7c02bd854be44")
}

// UnpackAttestationRegistryInvalidSubjectError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error AttestationRegistry_InvalidSubject()
func (attestationRegistry *AttestationRegistry) UnpackAttestationRegistryInvalidSubjectError(raw []byte) (*AttestationRegistryAttestationRegistryInvalidSubject, error) {
	out := new(AttestationRegistryAttestationRegistryInvalidSubject)
	if err := attestationRegistry.abi.UnpackIntoInterface(out, "AttestationRegistry_InvalidSubject", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// AttestationRegistryAttestationRegistryInvalidSubjectId represents a AttestationRegistry_InvalidSubjectId error raised by the AttestationRegistry contract.
type AttestationRegistryAttestationRegistryInvalidSubjectId struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error AttestationRegistry_InvalidSubjectId()
func AttestationRegistryAttestationRegistryInvalidSubjectIdErrorID() common.Hash {
	return common.HexToHash("0xb88ab02f15c18ad2abc662e3e16020aec67258da15d0d640f77e7ab7844e7fc8")
}

// UnpackAttestationRegistryInvalidSubjectIdError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error AttestationRegistry_InvalidSubjectId()
func (attestationRegistry *AttestationRegistry) UnpackAttestationRegistryInvalidSubjectIdError(raw []byte) (*AttestationRegistryAttestationRegistryInvalidSubjectId, error) {
	out := new(AttestationRegistryAttestationRegistryInvalidSubjectId)
	if err := attestationRegistry.abi.UnpackIntoInterface(out, "AttestationRegistry_InvalidSubjectId", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// AttestationRegistryAttestationRegistryIssuerNotAllowed represents a AttestationRegistry_IssuerNotAllowed error raised by the AttestationRegistry contract.
type AttestationRegistryAttestationRegistryIssuerNotAllowed struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error AttestationRegistry_IssuerNotAllowed()
func AttestationRegistryAttestationRegistryIssuerNotAllowedErrorID() common.Hash {
	return common.HexToHash("0xef5946be3b6bb76f0c7e1166994e16ebf7d6ea8d22cf0c98955aef2d51a4bf1f")
}

// UnpackAttestationRegistryIssuerNotAllowedError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error AttestationRegistry_IssuerNotAllowed()
func (attestationRegistry *AttestationRegistry) UnpackAttestationRegistryIssuerNotAllowedError(raw []byte) (*AttestationRegistryAttestationRegistryIssuerNotAllowed, error) {
	out := new(AttestationRegistryAttestationRegistryIssuerNotAllowed)
	if err := attestationRegistry.abi.UnpackIntoInterface(out, "AttestationRegistry_IssuerNotAllowed", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// AttestationRegistryAttestationRegistryNotRevocable represents a AttestationRegistry_NotRevocable error raised by the AttestationRegistry contract.
type AttestationRegistryAttestationRegistryNotRevocable struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error AttestationRegistry_NotRevocable()
func AttestationRegistryAttestationRegistryNotRevocableErrorID() common.Hash {
	return common.HexToHash("0x85691f263f3e392f0cb1aae6d97a815ab33bbff8a844ae88b70cc2a89bfdb606")
}

// UnpackAttestationRegistryNotRevocableError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error AttestationRegistry_NotRevocable()
func (attestationRegistry *AttestationRegistry) UnpackAttestationRegistryNotRevocableError(raw []byte) (*AttestationRegistryAttestationRegistryNotRevocable, error) {
	out := new(AttestationRegistryAttestationRegistryNotRevocable)
	if err := attestationRegistry.abi.UnpackIntoInterface(out, "AttestationRegistry_NotRevocable", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// AttestationRegistryInvalidShortString represents a InvalidShortString error raised by the AttestationRegistry contract.
type AttestationRegistryInvalidShortString struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error InvalidShortString()
func AttestationRegistryInvalidShortStringErrorID() common.Hash {
	return common.HexToHash("0xb3512b0c6163e5f0bafab72bb631b9d58cd7a731b082f910338aa21c83d5c274")
}

// UnpackInvalidShortStringError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error InvalidShortString()
func (attestationRegistry *AttestationRegistry) UnpackInvalidShortStringError(raw []byte) (*AttestationRegistryInvalidShortString, error) {
	out := new(AttestationRegistryInvalidShortString)
	if err := attestationRegistry.abi.UnpackIntoInterface(out, "InvalidShortString", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// AttestationRegistryStringTooLong represents a StringTooLong error raised by the AttestationRegistry contract.
type AttestationRegistryStringTooLong struct {
	Str string
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error StringTooLong(string str)
func AttestationRegistryStringTooLongErrorID() common.Hash {
	return common.HexToHash("0x305a27a93f8e33b7392df0a0f91d6fc63847395853c45991eec52dbf24d72381")
}

// UnpackStringTooLongError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error StringTooLong(string str)
func (attestationRegistry *AttestationRegistry) UnpackStringTooLongError(raw []byte) (*AttestationRegistryStringTooLong, error) {
	out := new(AttestationRegistryStringTooLong)
	if err := attestationRegistry.abi.UnpackIntoInterface(out, "StringTooLong", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// CreditRegistryMetaData contains all meta data concerning the CreditRegistry contract.
var CreditRegistryMetaData = bind.MetaData{
	ABI: "[{\"inputs\":[{\"internalType\":\"address\",\"name\":\"_riskOracle\",\"type\":\"address\"}],\"stateMutability\":\"nonpayable\",\"type\":\"constructor\"},{\"inputs\":[],\"name\":\"MAX_RISK_TIER\",\"outputs\":[{\"internalType\":\"uint256\",\"name\":\"\",\"type\":\"uint256\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"MAX_SCORE\",\"outputs\":[{\"internalType\":\"uint256\",\"name\":\"\",\"type\":\"uint256\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"user\",\"type\":\"address\"}],\"name\":\"getCreditProfile\",\"outputs\":[{\"components\":[{\"internalType\":\"uint256\",\"name\":\"score\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"riskTier\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"lastUpdated\",\"type\":\"uint256\"},{\"internalType\":\"bytes32\",\"name\":\"modelId\",\"type\":\"bytes32\"},{\"internalType\":\"uint16\",\"name\":\"confidenceBps\",\"type\":\"uint16\"},{\"internalType\":\"bytes32\",\"name\":\"reasonsHash\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"evidenceHash\",\"type\":\"bytes32\"}],\"internalType\":\"structCreditProfile\",\"name\":\"\",\"type\":\"tuple\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"bytes32\",\"name\":\"key\",\"type\":\"bytes32\"}],\"name\":\"getProfile\",\"outputs\":[{\"components\":[{\"internalType\":\"uint256\",\"name\":\"score\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"riskTier\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"lastUpdated\",\"type\":\"uint256\"},{\"internalType\":\"bytes32\",\"name\":\"modelId\",\"type\":\"bytes32\"},{\"internalType\":\"uint16\",\"name\":\"confidenceBps\",\"type\":\"uint16\"},{\"internalType\":\"bytes32\",\"name\":\"reasonsHash\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"evidenceHash\",\"type\":\"bytes32\"}],\"internalType\":\"structCreditProfile\",\"name\":\"\",\"type\":\"tuple\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"riskOracle\",\"outputs\":[{\"internalType\":\"contractRiskOracle\",\"name\":\"\",\"type\":\"address\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"components\":[{\"internalType\":\"address\",\"name\":\"user\",\"type\":\"address\"},{\"internalType\":\"uint256\",\"name\":\"score\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"riskTier\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"timestamp\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"nonce\",\"type\":\"uint256\"}],\"internalType\":\"structRiskPayload\",\"name\":\"payload\",\"type\":\"tuple\"},{\"internalType\":\"bytes\",\"name\":\"signature\",\"type\":\"bytes\"}],\"name\":\"updateCreditProfile\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"components\":[{\"internalType\":\"address\",\"name\":\"user\",\"type\":\"address\"},{\"internalType\":\"uint16\",\"name\":\"score\",\"type\":\"uint16\"},{\"internalType\":\"uint8\",\"name\":\"riskTier\",\"type\":\"uint8\"},{\"internalType\":\"uint16\",\"name\":\"confidenceBps\",\"type\":\"uint16\"},{\"internalType\":\"bytes32\",\"name\":\"modelId\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"reasonsHash\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"evidenceHash\",\"type\":\"bytes32\"},{\"internalType\":\"uint64\",\"name\":\"timestamp\",\"type\":\"uint64\"},{\"internalType\":\"uint64\",\"name\":\"nonce\",\"type\":\"uint64\"}],\"internalType\":\"structRiskPayloadV2\",\"name\":\"payload\",\"type\":\"tuple\"},{\"internalType\":\"bytes\",\"name\":\"signature\",\"type\":\"bytes\"}],\"name\":\"updateCreditProfileV2\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"components\":[{\"internalType\":\"bytes32\",\"name\":\"subjectKey\",\"type\":\"bytes32\"},{\"internalType\":\"uint16\",\"name\":\"score\",\"type\":\"uint16\"},{\"internalType\":\"uint8\",\"name\":\"riskTier\",\"type\":\"uint8\"},{\"internalType\":\"uint16\",\"name\":\"confidenceBps\",\"type\":\"uint16\"},{\"internalType\":\"bytes32\",\"name\":\"modelId\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"reasonsHash\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"evidenceHash\",\"type\":\"bytes32\"},{\"internalType\":\"uint64\",\"name\":\"timestamp\",\"type\":\"uint64\"},{\"internalType\":\"uint64\",\"name\":\"nonce\",\"type\":\"uint64\"}],\"internalType\":\"structRiskPayloadV2ByKey\",\"name\":\"payload\",\"type\":\"tuple\"},{\"internalType\":\"bytes\",\"name\":\"signature\",\"type\":\"bytes\"}],\"name\":\"updateCreditProfileV2ByKey\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"bytes32\",\"name\":\"subjectKey\",\"type\":\"bytes32\"},{\"indexed\":false,\"internalType\":\"uint16\",\"name\":\"score\",\"type\":\"uint16\"},{\"indexed\":false,\"internalType\":\"uint8\",\"name\":\"riskTier\",\"type\":\"uint8\"},{\"indexed\":false,\"internalType\":\"uint16\",\"name\":\"confidenceBps\",\"type\":\"uint16\"},{\"indexed\":false,\"internalType\":\"bytes32\",\"name\":\"modelId\",\"type\":\"bytes32\"},{\"indexed\":false,\"internalType\":\"bytes32\",\"name\":\"reasonsHash\",\"type\":\"bytes32\"},{\"indexed\":false,\"internalType\":\"bytes32\",\"name\":\"evidenceHash\",\"type\":\"bytes32\"},{\"indexed\":false,\"internalType\":\"uint64\",\"name\":\"timestamp\",\"type\":\"uint64\"},{\"indexed\":false,\"internalType\":\"uint64\",\"name\":\"nonce\",\"type\":\"uint64\"}],\"name\":\"CreditProfileByKeyUpdatedV2\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"address\",\"name\":\"user\",\"type\":\"address\"},{\"indexed\":false,\"internalType\":\"uint256\",\"name\":\"score\",\"type\":\"uint256\"},{\"indexed\":false,\"internalType\":\"uint256\",\"name\":\"riskTier\",\"type\":\"uint256\"},{\"indexed\":false,\"internalType\":\"uint256\",\"name\":\"timestamp\",\"type\":\"uint256\"},{\"indexed\":false,\"internalType\":\"uint256\",\"name\":\"nonce\",\"type\":\"uint256\"}],\"name\":\"CreditProfileUpdated\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"address\",\"name\":\"user\",\"type\":\"address\"},{\"indexed\":false,\"internalType\":\"uint16\",\"name\":\"score\",\"type\":\"uint16\"},{\"indexed\":false,\"internalType\":\"uint8\",\"name\":\"riskTier\",\"type\":\"uint8\"},{\"indexed\":false,\"internalType\":\"uint16\",\"name\":\"confidenceBps\",\"type\":\"uint16\"},{\"indexed\":false,\"internalType\":\"bytes32\",\"name\":\"modelId\",\"type\":\"bytes32\"},{\"indexed\":false,\"internalType\":\"bytes32\",\"name\":\"reasonsHash\",\"type\":\"bytes32\"},{\"indexed\":false,\"internalType\":\"bytes32\",\"name\":\"evidenceHash\",\"type\":\"bytes32\"},{\"indexed\":false,\"internalType\":\"uint64\",\"name\":\"timestamp\",\"type\":\"uint64\"},{\"indexed\":false,\"internalType\":\"uint64\",\"name\":\"nonce\",\"type\":\"uint64\"}],\"name\":\"CreditProfileUpdatedV2\",\"type\":\"event\"},{\"inputs\":[],\"name\":\"CreditRegistry_InvalidConfidence\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"CreditRegistry_InvalidOracle\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"CreditRegistry_InvalidTier\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"CreditRegistry_ScoreOutOfRange\",\"type\":\"error\"}]",
	ID:  "80f321a16940f718aafd3394438190acca",
	Bin: "0x60a060405234801561000f575f5ffd5b5060405161124738038061124783398101604081905261002e91610066565b6001600160a01b03811661005557604051636252ce7360e01b815260040160405180910390fd5b6001600160a01b0316608052610093565b5f60208284031215610076575f5ffd5b81516001600160a01b038116811461008c575f5ffd5b9392505050565b6080516111876100c05f395f81816101700152818161022c0152818161037e01526106a401526111875ff3fe608060405234801561000f575f5ffd5b5060043610610085575f3560e01c80637c094f7f116100585780637c094f7f1461013d578063872a39a714610145578063b50991b414610158578063d50507fd1461016b575f5ffd5b806302455224146100895780630650bb731461009e578063079bafe3146100b157806327ff622314610126575b5f5ffd5b61009c610097366004610d39565b6101b7565b005b61009c6100ac366004610d8b565b6102c2565b6100c46100bf366004610df0565b6105e4565b60405161011d91905f60e0820190508251825260208301516020830152604083015160408301526060830151606083015261ffff608084015116608083015260a083015160a083015260c083015160c083015292915050565b60405180910390f35b61012f6103e881565b60405190815260200161011d565b61012f600581565b61009c610153366004610d39565b610654565b6100c4610166366004610e10565b610735565b6101927f000000000000000000000000000000000000000000000000000000000000000081565b60405173ffffffffffffffffffffffffffffffffffffffff909116815260200161011d565b6101ef6101ca6040850160208601610e38565b6101da6060860160408701610e61565b6101ea6080870160608801610e38565b610788565b6040517fec86524b00000000000000000000000000000000000000000000000000000000815273ffffffffffffffffffffffffffffffffffffffff7f0000000000000000000000000000000000000000000000000000000000000000169063ec86524b9061026590869086908690600401610ed8565b6020604051808303815f875af1158015610281573d5f5f3e3d5ffd5b505050506040513d601f19601f820116820180604052508101906102a59190610fb1565b506102bd6102b83685900385018561101f565b610846565b505050565b6103e883602001351115610302576040517f65dd54cb00000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b600583604001351115610341576040517f8ab584bf00000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b6040517f724d8d7d00000000000000000000000000000000000000000000000000000000815273ffffffffffffffffffffffffffffffffffffffff7f0000000000000000000000000000000000000000000000000000000000000000169063724d8d7d906103b7908690869086906004016110c1565b6020604051808303815f875af11580156103d3573d5f5f3e3d5ffd5b505050506040513d601f19601f820116820180604052508101906103f79190610fb1565b506040805160e08101825261ffff6020808701803592909216835260ff8785013516908301525f92820183905267ffffffffffffffff421660608301526080820183905260a0820183905260c0820183905290919081906104589087610df0565b73ffffffffffffffffffffffffffffffffffffffff16815260208082019290925260409081015f20835181548585015193860151606087015167ffffffffffffffff1665010000000000027fffffffffffffffffffffffffffffffffffffff0000000000000000ffffffffff61ffff928316630100000002167fffffffffffffffffffffffffffffffffffffff00000000000000000000ffffff60ff90971662010000027fffffffffffffffffffffffffffffffffffffffffffffffffffffffffff00000090941692909416919091179190911793909316179190911781556080830151600182015560a0830151600282015560c09092015160039092019190915561056690840184610df0565b73ffffffffffffffffffffffffffffffffffffffff167f0b11c0c866c35692c1d94e9eef3d73b1a7103d503493cd07a0642bfb8635e30784602001358560400135866060013587608001356040516105d7949392919093845260208401929092526040830152606082015260800190565b60405180910390a2505050565b6106216040518060e001604052805f81526020015f81526020015f81526020015f81526020015f61ffff1681526020015f81526020015f81525090565b73ffffffffffffffffffffffffffffffffffffffff82165f90815260208190526040902061064e90610a62565b92915050565b6106676101ca6040850160208601610e38565b6040517f7818e29500000000000000000000000000000000000000000000000000000000815273ffffffffffffffffffffffffffffffffffffffff7f00000000000000000000000000000000000000000000000000000000000000001690637818e295906106dd90869086908690600401611122565b6020604051808303815f875af11580156106f9573d5f5f3e3d5ffd5b505050506040513d601f19601f8201168201806040525081019061071d9190610fb1565b506102bd6107303685900385018561115c565b610b0d565b6107726040518060e001604052805f81526020015f81526020015f81526020015f81526020015f61ffff1681526020015f81526020015f81525090565b5f82815260016020526040902061064e90610a62565b6103e88361ffff1611156107c8576040517f65dd54cb00000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b60038260ff161115610806576040517f8ab584bf00000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b6127108161ffff1611156102bd576040517f052ec3ea00000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b6040518060e00160405280826020015161ffff168152602001826040015160ff168152602001826060015161ffff1681526020014267ffffffffffffffff168152602001826080015181526020018260a0015181526020018260c001518152505f5f835f015173ffffffffffffffffffffffffffffffffffffffff1673ffffffffffffffffffffffffffffffffffffffff1681526020019081526020015f205f820151815f015f6101000a81548161ffff021916908361ffff1602179055506020820151815f0160026101000a81548160ff021916908360ff1602179055506040820151815f0160036101000a81548161ffff021916908361ffff1602179055506060820151815f0160056101000a81548167ffffffffffffffff021916908367ffffffffffffffff1602179055506080820151816001015560a0820151816002015560c08201518160030155905050805f015173ffffffffffffffffffffffffffffffffffffffff167fae54fd9e8ff9c2577aac9777ce73d71fd54e98e2bf8e5eb3d3cb3404124ca7f982602001518360400151846060015185608001518660a001518760c001518860e00151896101000151604051610a5798979695949392919061ffff988916815260ff9790971660208801529490961660408601526060850192909252608084015260a083015267ffffffffffffffff92831660c083015290911660e08201526101000190565b60405180910390a250565b610a9f6040518060e001604052805f81526020015f81526020015f81526020015f81526020015f61ffff1681526020015f81526020015f81525090565b506040805160e081018252825461ffff808216835260ff62010000830416602084015267ffffffffffffffff650100000000008304169383019390935260018401546060830152630100000090049091166080820152600282015460a082015260039091015460c082015290565b6040518060e00160405280826020015161ffff168152602001826040015160ff168152602001826060015161ffff1681526020014267ffffffffffffffff168152602001826080015181526020018260a0015181526020018260c0015181525060015f835f015181526020019081526020015f205f820151815f015f6101000a81548161ffff021916908361ffff1602179055506020820151815f0160026101000a81548160ff021916908360ff1602179055506040820151815f0160036101000a81548161ffff021916908361ffff1602179055506060820151815f0160056101000a81548167ffffffffffffffff021916908367ffffffffffffffff1602179055506080820151816001015560a0820151816002015560c08201518160030155905050805f01517ff5e0b00254736137d14861f0bf703b71c910259c638f126e146b26d882e0fe0782602001518360400151846060015185608001518660a001518760c001518860e00151896101000151604051610a5798979695949392919061ffff988916815260ff9790971660208801529490961660408601526060850192909252608084015260a083015267ffffffffffffffff92831660c083015290911660e08201526101000190565b5f6101208284031215610cee575f5ffd5b50919050565b5f5f83601f840112610d04575f5ffd5b50813567ffffffffffffffff811115610d1b575f5ffd5b602083019150836020828501011115610d32575f5ffd5b9250929050565b5f5f5f6101408486031215610d4c575f5ffd5b610d568585610cdd565b925061012084013567ffffffffffffffff811115610d72575f5ffd5b610d7e86828701610cf4565b9497909650939450505050565b5f5f5f83850360c0811215610d9e575f5ffd5b60a0811215610dab575f5ffd5b5083925060a084013567ffffffffffffffff811115610d72575f5ffd5b803573ffffffffffffffffffffffffffffffffffffffff81168114610deb575f5ffd5b919050565b5f60208284031215610e00575f5ffd5b610e0982610dc8565b9392505050565b5f60208284031215610e20575f5ffd5b5035919050565b803561ffff81168114610deb575f5ffd5b5f60208284031215610e48575f5ffd5b610e0982610e27565b803560ff81168114610deb575f5ffd5b5f60208284031215610e71575f5ffd5b610e0982610e51565b803567ffffffffffffffff81168114610deb575f5ffd5b81835281816020850137505f602082840101525f60207fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffe0601f840116840101905092915050565b73ffffffffffffffffffffffffffffffffffffffff610ef685610dc8565b16815261ffff610f0860208601610e27565b1660208201525f610f1b60408601610e51565b60ff166040830152610f2f60608601610e27565b61ffff1660608301526080858101359083015260a0808601359083015260c08086013590830152610f6260e08601610e7a565b67ffffffffffffffff1660e0830152610f7e6101008601610e7a565b67ffffffffffffffff811661010084015250610140610120830152610fa861014083018486610e91565b95945050505050565b5f60208284031215610fc1575f5ffd5b81518015158114610e09575f5ffd5b604051610120810167ffffffffffffffff81118282101715611019577f4e487b71000000000000000000000000000000000000000000000000000000005f52604160045260245ffd5b60405290565b5f610120828403128015611031575f5ffd5b5061103a610fd0565b61104383610dc8565b815261105160208401610e27565b602082015261106260408401610e51565b604082015261107360608401610e27565b60608201526080838101359082015260a0808401359082015260c080840135908201526110a260e08401610e7a565b60e08201526110b46101008401610e7a565b6101008201529392505050565b73ffffffffffffffffffffffffffffffffffffffff6110df85610dc8565b1681526020848101359082015260408085013590820152606080850135908201526080808501359082015260c060a082018190525f90610fa89083018486610e91565b833581525f61ffff61113660208701610e27565b16602083015260ff61114a60408701610e51565b166040830152610f2f60608601610e27565b5f61012082840312801561116e575f5ffd5b50611177610fd0565b8235815261105160208401610e2756",
}

// CreditRegistry is an auto generated Go binding around an Ethereum contract.
type CreditRegistry struct {
	abi abi.ABI
}

// GetABI returns the ABI associated with this contract binding.
func (c *CreditRegistry) GetABI() abi.ABI {
	return c.abi
}

// NewCreditRegistry creates a new instance of CreditRegistry.
func NewCreditRegistry() *CreditRegistry {
	parsed, err := CreditRegistryMetaData.ParseABI()
	if err != nil {
		panic(errors.New("invalid ABI: " + err.Error()))
	}
	return &CreditRegistry{abi: *parsed}
}

// Instance creates a wrapper for a deployed contract instance at the given address.
// Use this to create the instance object passed to abigen v2 library functions Call, Transact, etc.
func (c *CreditRegistry) Instance(backend bind.ContractBackend, addr common.Address) *bind.BoundContract {
	return bind.NewBoundContract(addr, c.abi, backend, backend, backend)
}

// PackConstructor is the Go binding used to pack the parameters required for
// contract deployment.
//
// Solidity: constructor(address _riskOracle) returns()
func (creditRegistry *CreditRegistry) PackConstructor(_riskOracle common.Address) []byte {
	enc, err := creditRegistry.abi.Pack("", _riskOracle)
	if err != nil {
		panic(err)
	}
	return enc
}

// PackMAXRISKTIER is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x7c094f7f.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function MAX_RISK_TIER() view returns(uint256)
func (creditRegistry *CreditRegistry) PackMAXRISKTIER() []byte {
	enc, err := creditRegistry.abi.Pack("MAX_RISK_TIER")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackMAXRISKTIER is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x7c094f7f.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function MAX_RISK_TIER() view returns(uint256)
func (creditRegistry *CreditRegistry) TryPackMAXRISKTIER() ([]byte, error) {
	return creditRegistry.abi.Pack("MAX_RISK_TIER")
}

// UnpackMAXRISKTIER is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x7c094f7f.
//
// Solidity: function MAX_RISK_TIER() view returns(uint256)
func (creditRegistry *CreditRegistry) UnpackMAXRISKTIER(data []byte) (*big.Int, error) {
	out, err := creditRegistry.abi.Unpack("MAX_RISK_TIER", data)
	if err != nil {
		return new(big.Int), err
	}
	out0 := abi.ConvertType(out[0], new(big.Int)).(*big.Int)
	return out0, nil
}

// PackMAXSCORE is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x27ff6223.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function MAX_SCORE() view returns(uint256)
func (creditRegistry *CreditRegistry) PackMAXSCORE() []byte {
	enc, err := creditRegistry.abi.Pack("MAX_SCORE")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackMAXSCORE is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x27ff6223.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function MAX_SCORE() view returns(uint256)
func (creditRegistry *CreditRegistry) TryPackMAXSCORE() ([]byte, error) {
	return creditRegistry.abi.Pack("MAX_SCORE")
}

// UnpackMAXSCORE is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x27ff6223.
//
// Solidity: function MAX_SCORE() view returns(uint256)
func (creditRegistry *CreditRegistry) UnpackMAXSCORE(data []byte) (*big.Int, error) {
	out, err := creditRegistry.abi.Unpack("MAX_SCORE", data)
	if err != nil {
		return new(big.Int), err
	}
	out0 := abi.ConvertType(out[0], new(big.Int)).(*big.Int)
	return out0, nil
}

// PackGetCreditProfile is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x079bafe3.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function getCreditProfile(address user) view returns((uint256,uint256,uint256,bytes32,uint16,bytes32,bytes32))
func (creditRegistry *CreditRegistry) PackGetCreditProfile(user common.Address) []byte {
	enc, err := creditRegistry.abi.Pack("getCreditProfile", user)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackGetCreditProfile is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x079bafe3.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function getCreditProfile(address user) view returns((uint256,uint256,uint256,bytes32,uint16,bytes32,bytes32))
func (creditRegistry *CreditRegistry) TryPackGetCreditProfile(user common.Address) ([]byte, error) {
	return creditRegistry.abi.Pack("getCreditProfile", user)
}

// UnpackGetCreditProfile is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x079bafe3.
//
// Solidity: function getCreditProfile(address user) view returns((uint256,uint256,uint256,bytes32,uint16,bytes32,bytes32))
func (creditRegistry *CreditRegistry) UnpackGetCreditProfile(data []byte) (CreditProfile, error) {
	out, err := creditRegistry.abi.Unpack("getCreditProfile", data)
	if err != nil {
		return *new(CreditProfile), err
	}
	out0 := *abi.ConvertType(out[0], new(CreditProfile)).(*CreditProfile)
	return out0, nil
}

// PackGetProfile is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xb50991b4.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function getProfile(bytes32 key) view returns((uint256,uint256,uint256,bytes32,uint16,bytes32,bytes32))
func (creditRegistry *CreditRegistry) PackGetProfile(key [32]byte) []byte {
	enc, err := creditRegistry.abi.Pack("getProfile", key)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackGetProfile is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xb50991b4.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function getProfile(bytes32 key) view returns((uint256,uint256,uint256,bytes32,uint16,bytes32,bytes32))
func (creditRegistry *CreditRegistry) TryPackGetProfile(key [32]byte) ([]byte, error) {
	return creditRegistry.abi.Pack("getProfile", key)
}

// UnpackGetProfile is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xb50991b4.
//
// Solidity: function getProfile(bytes32 key) view returns((uint256,uint256,uint256,bytes32,uint16,bytes32,bytes32))
func (creditRegistry *CreditRegistry) UnpackGetProfile(data []byte) (CreditProfile, error) {
	out, err := creditRegistry.abi.Unpack("getProfile", data)
	if err != nil {
		return *new(CreditProfile), err
	}
	out0 := *abi.ConvertType(out[0], new(CreditProfile)).(*CreditProfile)
	return out0, nil
}

// PackRiskOracle is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xd50507fd.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function riskOracle() view returns(address)
func (creditRegistry *CreditRegistry) PackRiskOracle() []byte {
	enc, err := creditRegistry.abi.Pack("riskOracle")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackRiskOracle is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xd50507fd.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function riskOracle() view returns(address)
func (creditRegistry *CreditRegistry) TryPackRiskOracle() ([]byte, error) {
	return creditRegistry.abi.Pack("riskOracle")
}

// UnpackRiskOracle is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xd50507fd.
//
// Solidity: function riskOracle() view returns(address)
func (creditRegistry *CreditRegistry) UnpackRiskOracle(data []byte) (common.Address, error) {
	out, err := creditRegistry.abi.Unpack("riskOracle", data)
	if err != nil {
		return *new(common.Address), err
	}
	out0 := *abi.ConvertType(out[0], new(common.Address)).(*common.Address)
	return out0, nil
}

// PackUpdateCreditProfile is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x0650bb73.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function updateCreditProfile((address,uint256,uint256,uint256,uint256) payload, bytes signature) returns()
func (creditRegistry *CreditRegistry) PackUpdateCreditProfile(payload RiskPayload, signature []byte) []byte {
	enc, err := creditRegistry.abi.Pack("updateCreditProfile", payload, signature)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackUpdateCreditProfile is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x0650bb73.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function updateCreditProfile((address,uint256,uint256,uint256,uint256) payload, bytes signature) returns()
func (creditRegistry *CreditRegistry) TryPackUpdateCreditProfile(payload RiskPayload, signature []byte) ([]byte, error) {
	return creditRegistry.abi.Pack("updateCreditProfile", payload, signature)
}

// PackUpdateCreditProfileV2 is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x02455224.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function updateCreditProfileV2((address,uint16,uint8,uint16,bytes32,bytes32,bytes32,uint64,uint64) payload, bytes signature) returns()
func (creditRegistry *CreditRegistry) PackUpdateCreditProfileV2(payload RiskPayloadV2, signature []byte) []byte {
	enc, err := creditRegistry.abi.Pack("updateCreditProfileV2", payload, signature)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackUpdateCreditProfileV2 is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x02455224.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function updateCreditProfileV2((address,uint16,uint8,uint16,bytes32,bytes32,bytes32,uint64,uint64) payload, bytes signature) returns()
func (creditRegistry *CreditRegistry) TryPackUpdateCreditProfileV2(payload RiskPayloadV2, signature []byte) ([]byte, error) {
	return creditRegistry.abi.Pack("updateCreditProfileV2", payload, signature)
}

// PackUpdateCreditProfileV2ByKey is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x872a39a7.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function updateCreditProfileV2ByKey((bytes32,uint16,uint8,uint16,bytes32,bytes32,bytes32,uint64,uint64) payload, bytes signature) returns()
func (creditRegistry *CreditRegistry) PackUpdateCreditProfileV2ByKey(payload RiskPayloadV2ByKey, signature []byte) []byte {
	enc, err := creditRegistry.abi.Pack("updateCreditProfileV2ByKey", payload, signature)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackUpdateCreditProfileV2ByKey is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x872a39a7.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function updateCreditProfileV2ByKey((bytes32,uint16,uint8,uint16,bytes32,bytes32,bytes32,uint64,uint64) payload, bytes signature) returns()
func (creditRegistry *CreditRegistry) TryPackUpdateCreditProfileV2ByKey(payload RiskPayloadV2ByKey, signature []byte) ([]byte, error) {
	return creditRegistry.abi.Pack("updateCreditProfileV2ByKey", payload, signature)
}

// CreditRegistryCreditProfileByKeyUpdatedV2 represents a CreditProfileByKeyUpdatedV2 event raised by the CreditRegistry contract.
type CreditRegistryCreditProfileByKeyUpdatedV2 struct {
	SubjectKey    [32]byte
	Score         uint16
	RiskTier      uint8
	ConfidenceBps uint16
	ModelId       [32]byte
	ReasonsHash   [32]byte
	EvidenceHash  [32]byte
	Timestamp     uint64
	Nonce         uint64
	Raw           *types.Log // Blockchain specific contextual infos
}

const CreditRegistryCreditProfileByKeyUpdatedV2EventName = "CreditProfileByKeyUpdatedV2"

// ContractEventName returns the user-defined event name.
func (CreditRegistryCreditProfileByKeyUpdatedV2) ContractEventName() string {
	return CreditRegistryCreditProfileByKeyUpdatedV2EventName
}

// UnpackCreditProfileByKeyUpdatedV2Event is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event CreditProfileByKeyUpdatedV2(bytes32 indexed subjectKey, uint16 score, uint8 riskTier, uint16 confidenceBps, bytes32 modelId, bytes32 reasonsHash, bytes32 evidenceHash, uint64 timestamp, uint64 nonce)
func (creditRegistry *CreditRegistry) UnpackCreditProfileByKeyUpdatedV2Event(log *types.Log) (*CreditRegistryCreditProfileByKeyUpdatedV2, error) {
	event := "CreditProfileByKeyUpdatedV2"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != creditRegistry.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(CreditRegistryCreditProfileByKeyUpdatedV2)
	if len(log.Data) > 0 {
		if err := creditRegistry.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range creditRegistry.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// CreditRegistryCreditProfileUpdated represents a CreditProfileUpdated event raised by the CreditRegistry contract.
type CreditRegistryCreditProfileUpdated struct {
	User      common.Address
	Score     *big.Int
	RiskTier  *big.Int
	Timestamp *big.Int
	Nonce     *big.Int
	Raw       *types.Log // Blockchain specific contextual infos
}

const CreditRegistryCreditProfileUpdatedEventName = "CreditProfileUpdated"

// ContractEventName returns the user-defined event name.
func (CreditRegistryCreditProfileUpdated) ContractEventName() string {
	return CreditRegistryCreditProfileUpdatedEventName
}

// UnpackCreditProfileUpdatedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event CreditProfileUpdated(address indexed user, uint256 score, uint256 riskTier, uint256 timestamp, uint256 nonce)
func (creditRegistry *CreditRegistry) UnpackCreditProfileUpdatedEvent(log *types.Log) (*CreditRegistryCreditProfileUpdated, error) {
	event := "CreditProfileUpdated"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != creditRegistry.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(CreditRegistryCreditProfileUpdated)
	if len(log.Data) > 0 {
		if err := creditRegistry.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range creditRegistry.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// CreditRegistryCreditProfileUpdatedV2 represents a CreditProfileUpdatedV2 event raised by the CreditRegistry contract.
type CreditRegistryCreditProfileUpdatedV2 struct {
	User          common.Address
	Score         uint16
	RiskTier      uint8
	ConfidenceBps uint16
	ModelId       [32]byte
	ReasonsHash   [32]byte
	EvidenceHash  [32]byte
	Timestamp     uint64
	Nonce         uint64
	Raw           *types.Log // Blockchain specific contextual infos
}

const CreditRegistryCreditProfileUpdatedV2EventName = "CreditProfileUpdatedV2"

// ContractEventName returns the user-defined event name.
func (CreditRegistryCreditProfileUpdatedV2) ContractEventName() string {
	return CreditRegistryCreditProfileUpdatedV2EventName
}

// UnpackCreditProfileUpdatedV2Event is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event CreditProfileUpdatedV2(address indexed user, uint16 score, uint8 riskTier, uint16 confidenceBps, bytes32 modelId, bytes32 reasonsHash, bytes32 evidenceHash, uint64 timestamp, uint64 nonce)
func (creditRegistry *CreditRegistry) UnpackCreditProfileUpdatedV2Event(log *types.Log) (*CreditRegistryCreditProfileUpdatedV2, error) {
	event := "CreditProfileUpdatedV2"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != creditRegistry.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(CreditRegistryCreditProfileUpdatedV2)
	if len(log.Data) > 0 {
		if err := creditRegistry.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range creditRegistry.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// UnpackError attempts to decode the provided error data using user-defined
// error definitions.
func (creditRegistry *CreditRegistry) UnpackError(raw []byte) (any, error) {
	if bytes.Equal(raw[:4], creditRegistry.abi.Errors["CreditRegistry_InvalidConfidence"].ID.Bytes()[:4]) {
		return creditRegistry.UnpackCreditRegistryInvalidConfidenceError(raw[4:])
	}
	if bytes.Equal(raw[:4], creditRegistry.abi.Errors["CreditRegistry_InvalidOracle"].ID.Bytes()[:4]) {
		return creditRegistry.UnpackCreditRegistryInvalidOracleError(raw[4:])
	}
	if bytes.Equal(raw[:4], creditRegistry.abi.Errors["CreditRegistry_InvalidTier"].ID.Bytes()[:4]) {
		return creditRegistry.UnpackCreditRegistryInvalidTierError(raw[4:])
	}
	if bytes.Equal(raw[:4], creditRegistry.abi.Errors["CreditRegistry_ScoreOutOfRange"].ID.Bytes()[:4]) {
		return creditRegistry.UnpackCreditRegistryScoreOutOfRangeError(raw[4:])
	}
	return nil, errors.New("Unknown error")
}

// CreditRegistryCreditRegistryInvalidConfidence represents a CreditRegistry_InvalidConfidence error raised by the CreditRegistry contract.
type CreditRegistryCreditRegistryInvalidConfidence struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error CreditRegistry_InvalidConfidence()
func CreditRegistryCreditRegistryInvalidConfidenceErrorID() common.Hash {
	return common.HexToHash("0x052ec3eaeacd5ff49f9d5b7ff8dc222358ab25c18960d5c3a18181cc6ac1d908")
}

// UnpackCreditRegistryInvalidConfidenceError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error CreditRegistry_InvalidConfidence()
func (creditRegistry *CreditRegistry) UnpackCreditRegistryInvalidConfidenceError(raw []byte) (*CreditRegistryCreditRegistryInvalidConfidence, error) {
	out := new(CreditRegistryCreditRegistryInvalidConfidence)
	if err := creditRegistry.abi.UnpackIntoInterface(out, "CreditRegistry_InvalidConfidence", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// CreditRegistryCreditRegistryInvalidOracle represents a CreditRegistry_InvalidOracle error raised by the CreditRegistry contract.
type CreditRegistryCreditRegistryInvalidOracle struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error CreditRegistry_InvalidOracle()
func CreditRegistryCreditRegistryInvalidOracleErrorID() common.Hash {
	return common.HexToHash("0x6252ce73d74a597eb836b926cf294d7324952ff3c6ac6134caaa1e220526368e")
}

// UnpackCreditRegistryInvalidOracleError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error CreditRegistry_InvalidOracle()
func (creditRegistry *CreditRegistry) UnpackCreditRegistryInvalidOracleError(raw []byte) (*CreditRegistryCreditRegistryInvalidOracle, error) {
	out := new(CreditRegistryCreditRegistryInvalidOracle)
	if err := creditRegistry.abi.UnpackIntoInterface(out, "CreditRegistry_InvalidOracle", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// CreditRegistryCreditRegistryInvalidTier represents a CreditRegistry_InvalidTier error raised by the CreditRegistry contract.
type CreditRegistryCreditRegistryInvalidTier struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error CreditRegistry_InvalidTier()
func CreditRegistryCreditRegistryInvalidTierErrorID() common.Hash {
	return common.HexToHash("0x8ab584bf6e2eb3e55daf84ef8db1883aa83d3521b53479dca6262ce18d426161")
}

// UnpackCreditRegistryInvalidTierError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error CreditRegistry_InvalidTier()
func (creditRegistry *CreditRegistry) UnpackCreditRegistryInvalidTierError(raw []byte) (*CreditRegistryCreditRegistryInvalidTier, error) {
	out := new(CreditRegistryCreditRegistryInvalidTier)
	if err := creditRegistry.abi.UnpackIntoInterface(out, "CreditRegistry_InvalidTier", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// CreditRegistryCreditRegistryScoreOutOfRange represents a CreditRegistry_ScoreOutOfRange error raised by the CreditRegistry contract.
type CreditRegistryCreditRegistryScoreOutOfRange struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error CreditRegistry_ScoreOutOfRange()
func CreditRegistryCreditRegistryScoreOutOfRangeErrorID() common.Hash {
	return common.HexToHash("0x65dd54cba5d6669f1f634928685a69803a9d6181d3ba4e97bf71e7ec118e0b2e")
}

// UnpackCreditRegistryScoreOutOfRangeError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error CreditRegistry_ScoreOutOfRange()
func (creditRegistry *CreditRegistry) UnpackCreditRegistryScoreOutOfRangeError(raw []byte) (*CreditRegistryCreditRegistryScoreOutOfRange, error) {
	out := new(CreditRegistryCreditRegistryScoreOutOfRange)
	if err := creditRegistry.abi.UnpackIntoInterface(out, "CreditRegistry_ScoreOutOfRange", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// IssuerRegistryMetaData contains all meta data concerning the IssuerRegistry contract.
var IssuerRegistryMetaData = bind.MetaData{
	ABI: "[{\"inputs\":[{\"internalType\":\"address\",\"name\":\"admin\",\"type\":\"address\"}],\"stateMutability\":\"nonpayable\",\"type\":\"constructor\"},{\"inputs\":[],\"name\":\"DEFAULT_ADMIN_ROLE\",\"outputs\":[{\"internalType\":\"bytes32\",\"name\":\"\",\"type\":\"bytes32\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"MANAGER_ROLE\",\"outputs\":[{\"internalType\":\"bytes32\",\"name\":\"\",\"type\":\"bytes32\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"issuer\",\"type\":\"address\"}],\"name\":\"getIssuer\",\"outputs\":[{\"components\":[{\"internalType\":\"bool\",\"name\":\"active\",\"type\":\"bool\"},{\"internalType\":\"uint16\",\"name\":\"trustScoreBps\",\"type\":\"uint16\"},{\"internalType\":\"uint64\",\"name\":\"since\",\"type\":\"uint64\"},{\"internalType\":\"bytes32\",\"name\":\"metadataHash\",\"type\":\"bytes32\"},{\"internalType\":\"string\",\"name\":\"metadataURI\",\"type\":\"string\"}],\"internalType\":\"structIssuer\",\"name\":\"\",\"type\":\"tuple\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"bytes32\",\"name\":\"role\",\"type\":\"bytes32\"}],\"name\":\"getRoleAdmin\",\"outputs\":[{\"internalType\":\"bytes32\",\"name\":\"\",\"type\":\"bytes32\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"bytes32\",\"name\":\"role\",\"type\":\"bytes32\"},{\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"}],\"name\":\"grantRole\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"bytes32\",\"name\":\"role\",\"type\":\"bytes32\"},{\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"}],\"name\":\"hasRole\",\"outputs\":[{\"internalType\":\"bool\",\"name\":\"\",\"type\":\"bool\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"issuer\",\"type\":\"address\"}],\"name\":\"isActive\",\"outputs\":[{\"internalType\":\"bool\",\"name\":\"\",\"type\":\"bool\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"issuer\",\"type\":\"address\"},{\"internalType\":\"bytes32\",\"name\":\"attestationType\",\"type\":\"bytes32\"}],\"name\":\"isAllowedForType\",\"outputs\":[{\"internalType\":\"bool\",\"name\":\"\",\"type\":\"bool\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"issuer\",\"type\":\"address\"},{\"internalType\":\"bytes32\",\"name\":\"attestationType\",\"type\":\"bytes32\"}],\"name\":\"isTrustedForType\",\"outputs\":[{\"internalType\":\"bool\",\"name\":\"\",\"type\":\"bool\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"bytes32\",\"name\":\"attestationType\",\"type\":\"bytes32\"}],\"name\":\"minTrustScoreBpsForType\",\"outputs\":[{\"internalType\":\"uint16\",\"name\":\"\",\"type\":\"uint16\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"bytes32\",\"name\":\"role\",\"type\":\"bytes32\"},{\"internalType\":\"address\",\"name\":\"callerConfirmation\",\"type\":\"address\"}],\"name\":\"renounceRole\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"bytes32\",\"name\":\"role\",\"type\":\"bytes32\"},{\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"}],\"name\":\"revokeRole\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"issuer\",\"type\":\"address\"},{\"internalType\":\"bool\",\"name\":\"active\",\"type\":\"bool\"},{\"internalType\":\"uint16\",\"name\":\"trustScoreBps_\",\"type\":\"uint16\"},{\"internalType\":\"bytes32\",\"name\":\"metadataHash\",\"type\":\"bytes32\"},{\"internalType\":\"string\",\"name\":\"metadataURI\",\"type\":\"string\"}],\"name\":\"setIssuer\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"issuer\",\"type\":\"address\"},{\"internalType\":\"bool\",\"name\":\"active\",\"type\":\"bool\"}],\"name\":\"setIssuerActive\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"issuer\",\"type\":\"address\"},{\"internalType\":\"bytes32\",\"name\":\"metadataHash\",\"type\":\"bytes32\"},{\"internalType\":\"string\",\"name\":\"metadataURI\",\"type\":\"string\"}],\"name\":\"setIssuerMetadata\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"issuer\",\"type\":\"address\"},{\"internalType\":\"uint16\",\"name\":\"trustScoreBps_\",\"type\":\"uint16\"}],\"name\":\"setIssuerTrustScore\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"issuer\",\"type\":\"address\"},{\"internalType\":\"bytes32\",\"name\":\"attestationType\",\"type\":\"bytes32\"},{\"internalType\":\"bool\",\"name\":\"allowed\",\"type\":\"bool\"}],\"name\":\"setIssuerTypePermission\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"issuer\",\"type\":\"address\"},{\"internalType\":\"bytes32[]\",\"name\":\"types\",\"type\":\"bytes32[]\"},{\"internalType\":\"bool\",\"name\":\"allowed\",\"type\":\"bool\"}],\"name\":\"setIssuerTypePermissions\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"bytes32\",\"name\":\"attestationType\",\"type\":\"bytes32\"},{\"internalType\":\"uint16\",\"name\":\"minTrustBps\",\"type\":\"uint16\"}],\"name\":\"setMinTrustScoreBpsForType\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"bytes4\",\"name\":\"interfaceId\",\"type\":\"bytes4\"}],\"name\":\"supportsInterface\",\"outputs\":[{\"internalType\":\"bool\",\"name\":\"\",\"type\":\"bool\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"issuer\",\"type\":\"address\"}],\"name\":\"trustScoreBps\",\"outputs\":[{\"internalType\":\"uint16\",\"name\":\"\",\"type\":\"uint16\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"address\",\"name\":\"issuer\",\"type\":\"address\"},{\"indexed\":false,\"internalType\":\"bool\",\"name\":\"active\",\"type\":\"bool\"}],\"name\":\"IssuerActiveSet\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"address\",\"name\":\"issuer\",\"type\":\"address\"},{\"indexed\":false,\"internalType\":\"bytes32\",\"name\":\"metadataHash\",\"type\":\"bytes32\"},{\"indexed\":false,\"internalType\":\"string\",\"name\":\"metadataURI\",\"type\":\"string\"}],\"name\":\"IssuerMetadataSet\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"address\",\"name\":\"issuer\",\"type\":\"address\"},{\"indexed\":false,\"internalType\":\"bool\",\"name\":\"active\",\"type\":\"bool\"},{\"indexed\":false,\"internalType\":\"uint16\",\"name\":\"trustScoreBps\",\"type\":\"uint16\"},{\"indexed\":false,\"internalType\":\"bytes32\",\"name\":\"metadataHash\",\"type\":\"bytes32\"},{\"indexed\":false,\"internalType\":\"string\",\"name\":\"metadataURI\",\"type\":\"string\"}],\"name\":\"IssuerSet\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"address\",\"name\":\"issuer\",\"type\":\"address\"},{\"indexed\":false,\"internalType\":\"uint16\",\"name\":\"trustScoreBps\",\"type\":\"uint16\"}],\"name\":\"IssuerTrustScoreSet\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"address\",\"name\":\"issuer\",\"type\":\"address\"},{\"indexed\":true,\"internalType\":\"bytes32\",\"name\":\"attestationType\",\"type\":\"bytes32\"},{\"indexed\":false,\"internalType\":\"bool\",\"name\":\"allowed\",\"type\":\"bool\"}],\"name\":\"IssuerTypePermissionSet\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"bytes32\",\"name\":\"attestationType\",\"type\":\"bytes32\"},{\"indexed\":false,\"internalType\":\"uint16\",\"name\":\"minTrustBps\",\"type\":\"uint16\"}],\"name\":\"MinTrustScoreForTypeSet\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"bytes32\",\"name\":\"role\",\"type\":\"bytes32\"},{\"indexed\":true,\"internalType\":\"bytes32\",\"name\":\"previousAdminRole\",\"type\":\"bytes32\"},{\"indexed\":true,\"internalType\":\"bytes32\",\"name\":\"newAdminRole\",\"type\":\"bytes32\"}],\"name\":\"RoleAdminChanged\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"bytes32\",\"name\":\"role\",\"type\":\"bytes32\"},{\"indexed\":true,\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"},{\"indexed\":true,\"internalType\":\"address\",\"name\":\"sender\",\"type\":\"address\"}],\"name\":\"RoleGranted\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"bytes32\",\"name\":\"role\",\"type\":\"bytes32\"},{\"indexed\":true,\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"},{\"indexed\":true,\"internalType\":\"address\",\"name\":\"sender\",\"type\":\"address\"}],\"name\":\"RoleRevoked\",\"type\":\"event\"},{\"inputs\":[],\"name\":\"AccessControlBadConfirmation\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"},{\"internalType\":\"bytes32\",\"name\":\"neededRole\",\"type\":\"bytes32\"}],\"name\":\"AccessControlUnauthorizedAccount\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"IssuerRegistry_InvalidAddress\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"IssuerRegistry_InvalidBps\",\"type\":\"error\"}]",
	ID:  "c34dc39aa6a303807e3e9b2b71401f0b49",
	Bin: "0x608060405234801561000f575f5ffd5b5060405161199838038061199883398101604081905261002e9161013a565b6001600160a01b03811661005557604051632ec9658f60e11b815260040160405180910390fd5b61005f5f82610091565b5061008a7f241ecf16d79d0f8dbfb92cbc07fe17840425976cf0667f022fe9877caa831b0882610091565b5050610167565b5f828152602081815260408083206001600160a01b038516845290915281205460ff16610131575f838152602081815260408083206001600160a01b03861684529091529020805460ff191660011790556100e93390565b6001600160a01b0316826001600160a01b0316847f2f8788117e7eff1d82e926ec794901d17c78024a50270940304540a733656f0d60405160405180910390a4506001610134565b505f5b92915050565b5f6020828403121561014a575f5ffd5b81516001600160a01b0381168114610160575f5ffd5b9392505050565b611824806101745f395ff3fe608060405234801561000f575f5ffd5b506004361061016e575f3560e01c806391d14854116100d2578063d2b2f53e11610088578063fe61295c11610063578063fe61295c146103a7578063fef03da3146103ba578063ff39624b146103da575f5ffd5b8063d2b2f53e1461035a578063d547741f1461036d578063ec87621c14610380575f5ffd5b8063a217fddf116100b8578063a217fddf14610302578063c011b80814610309578063ce1db40c1461031c575f5ffd5b806391d14854146102875780639f8a13d7146102ca575f5ffd5b806336568abe116101275780634e0ef7ec1161010d5780634e0ef7ec1461024e578063538f5135146102615780638370665f14610274575f5ffd5b806336568abe1461022857806345165ab21461023b575f5ffd5b80631e746453116101575780631e746453146101af578063248a9ca3146101e55780632f2ff15d14610215575f5ffd5b806301ffc9a71461017257806315cdc8a91461019a575b5f5ffd5b610185610180366004611184565b610407565b60405190151581526020015b60405180910390f35b6101ad6101a8366004611203565b61049f565b005b6101d26101bd366004611234565b60026020525f908152604090205461ffff1681565b60405161ffff9091168152602001610191565b6102076101f3366004611234565b5f9081526020819052604090206001015490565b604051908152602001610191565b6101ad61022336600461124b565b6105ec565b6101ad61023636600461124b565b610616565b6101ad6102493660046112c0565b610674565b6101ad61025c36600461133a565b610802565b6101ad61026f3660046113cc565b6108b6565b610185610282366004611422565b6109c0565b61018561029536600461124b565b5f9182526020828152604080842073ffffffffffffffffffffffffffffffffffffffff93909316845291905290205460ff1690565b6101856102d836600461144a565b73ffffffffffffffffffffffffffffffffffffffff165f9081526003602052604090205460ff1690565b6102075f81565b6101ad610317366004611463565b610a55565b6101d261032a36600461144a565b73ffffffffffffffffffffffffffffffffffffffff165f90815260036020526040902054610100900461ffff1690565b6101ad61036836600461149c565b610ad7565b6101ad61037b36600461124b565b610bd3565b6102077f241ecf16d79d0f8dbfb92cbc07fe17840425976cf0667f022fe9877caa831b0881565b6101ad6103b53660046114c4565b610bf7565b6103cd6103c836600461144a565b610cd1565b60405161019191906114e5565b6101856103e8366004611422565b600160209081525f928352604080842090915290825290205460ff1681565b5f7fffffffff0000000000000000000000000000000000000000000000000000000082167f7965db0b00000000000000000000000000000000000000000000000000000000148061049957507f01ffc9a7000000000000000000000000000000000000000000000000000000007fffffffff000000000000000000000000000000000000000000000000000000008316145b92915050565b816104c97f241ecf16d79d0f8dbfb92cbc07fe17840425976cf0667f022fe9877caa831b08610e1b565b73ffffffffffffffffffffffffffffffffffffffff8116610516576040517f5d92cb1e00000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b8161271061ffff82161115610557576040517f56a4286400000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b73ffffffffffffffffffffffffffffffffffffffff84165f8181526003602090815260409182902080547fffffffffffffffffffffffffffffffffffffffffffffffffffffffffff0000ff1661010061ffff89169081029190911790915591519182527f25057c05afa1b742809760c2ed18fa938699a298341ffba757530514da99213691015b60405180910390a250505050565b5f8281526020819052604090206001015461060681610e1b565b6106108383610e28565b50505050565b73ffffffffffffffffffffffffffffffffffffffff81163314610665576040517f6697b23200000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b61066f8282610f21565b505050565b8561069e7f241ecf16d79d0f8dbfb92cbc07fe17840425976cf0667f022fe9877caa831b08610e1b565b73ffffffffffffffffffffffffffffffffffffffff81166106eb576040517f5d92cb1e00000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b8461271061ffff8216111561072c576040517f56a4286400000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b73ffffffffffffffffffffffffffffffffffffffff88165f90815260036020526040902061075a8189610fda565b80547fffffffffffffffffffffffffffffffffffffffffffffffffffffffffff0000ff1661010061ffff89160217815560018101869055600281016107a0858783611642565b508873ffffffffffffffffffffffffffffffffffffffff167f8c2833db3d5853170ecff33078ce23b66f15ebc95661021dcce2d886c206574e89898989896040516107ef95949392919061179f565b60405180910390a2505050505050505050565b8361082c7f241ecf16d79d0f8dbfb92cbc07fe17840425976cf0667f022fe9877caa831b08610e1b565b73ffffffffffffffffffffffffffffffffffffffff8116610879576040517f5d92cb1e00000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b5f5b838110156108ae576108a686868684818110610899576108996117d5565b9050602002013585611066565b60010161087b565b505050505050565b836108e07f241ecf16d79d0f8dbfb92cbc07fe17840425976cf0667f022fe9877caa831b08610e1b565b73ffffffffffffffffffffffffffffffffffffffff811661092d576040517f5d92cb1e00000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b73ffffffffffffffffffffffffffffffffffffffff85165f90815260036020526040902060018101859055600201610966838583611642565b508473ffffffffffffffffffffffffffffffffffffffff167f619aa62b12d8a5be4f69eb6b57d8f4549c1746e09d6dbb2974826f7d3863c2aa8585856040516109b193929190611802565b60405180910390a25050505050565b73ffffffffffffffffffffffffffffffffffffffff82165f908152600360205260408120805460ff168015610a24575073ffffffffffffffffffffffffffffffffffffffff84165f90815260016020908152604080832086845290915290205460ff165b8015610a4d57505f83815260026020526040902054815461ffff91821661010090910490911610155b949350505050565b82610a7f7f241ecf16d79d0f8dbfb92cbc07fe17840425976cf0667f022fe9877caa831b08610e1b565b73ffffffffffffffffffffffffffffffffffffffff8116610acc576040517f5d92cb1e00000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b610610848484611066565b81610b017f241ecf16d79d0f8dbfb92cbc07fe17840425976cf0667f022fe9877caa831b08610e1b565b73ffffffffffffffffffffffffffffffffffffffff8116610b4e576040517f5d92cb1e00000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b73ffffffffffffffffffffffffffffffffffffffff83165f908152600360205260409020610b7c9083610fda565b8273ffffffffffffffffffffffffffffffffffffffff167f27119e935e043d7ef36d3bc2ba6f01d6d028b47b38b4c6041d4270fd60e78f2683604051610bc6911515815260200190565b60405180910390a2505050565b5f82815260208190526040902060010154610bed81610e1b565b6106108383610f21565b7f241ecf16d79d0f8dbfb92cbc07fe17840425976cf0667f022fe9877caa831b08610c2181610e1b565b8161271061ffff82161115610c62576040517f56a4286400000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b5f8481526002602090815260409182902080547fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff00001661ffff8716908117909155915191825285917f1121e85f3d0221e06a66f44d679be8533de038c24dd54dc6588d2f5de7bb6f9991016105de565b610d0f6040518060a001604052805f151581526020015f61ffff1681526020015f67ffffffffffffffff1681526020015f8152602001606081525090565b73ffffffffffffffffffffffffffffffffffffffff82165f90815260036020908152604091829020825160a081018452815460ff811615158252610100810461ffff1693820193909352630100000090920467ffffffffffffffff169282019290925260018201546060820152600282018054919291608084019190610d94906115a6565b80601f0160208091040260200160405190810160405280929190818152602001828054610dc0906115a6565b8015610e0b5780601f10610de257610100808354040283529160200191610e0b565b820191905f5260205f20905b815481529060010190602001808311610dee57829003601f168201915b5050505050815250509050919050565b610e2581336110fb565b50565b5f8281526020818152604080832073ffffffffffffffffffffffffffffffffffffffff8516845290915281205460ff16610f1a575f8381526020818152604080832073ffffffffffffffffffffffffffffffffffffffff86168452909152902080547fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff00166001179055610eb83390565b73ffffffffffffffffffffffffffffffffffffffff168273ffffffffffffffffffffffffffffffffffffffff16847f2f8788117e7eff1d82e926ec794901d17c78024a50270940304540a733656f0d60405160405180910390a4506001610499565b505f610499565b5f8281526020818152604080832073ffffffffffffffffffffffffffffffffffffffff8516845290915281205460ff1615610f1a575f8381526020818152604080832073ffffffffffffffffffffffffffffffffffffffff8616808552925280832080547fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff0016905551339286917ff6391f5c32d9c69d2a47ea670b442974b53935d1edc7fd64eb21e047a839171b9190a4506001610499565b81547fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff0016811580159190911783558190611024575081546301000000900467ffffffffffffffff16155b156110625781547fffffffffffffffffffffffffffffffffffffffffff0000000000000000ffffff1663010000004267ffffffffffffffff16021782555b5050565b73ffffffffffffffffffffffffffffffffffffffff83165f81815260016020908152604080832086845282529182902080547fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff001685151590811790915591519182528492917f8a184a728db1d0f6c8866a76ab75ebb907b4ba4d8eb1a590c4badae0ebead109910160405180910390a3505050565b5f8281526020818152604080832073ffffffffffffffffffffffffffffffffffffffff8516845290915290205460ff16611062576040517fe2517d3f00000000000000000000000000000000000000000000000000000000815273ffffffffffffffffffffffffffffffffffffffff821660048201526024810183905260440160405180910390fd5b5f60208284031215611194575f5ffd5b81357fffffffff00000000000000000000000000000000000000000000000000000000811681146111c3575f5ffd5b9392505050565b803573ffffffffffffffffffffffffffffffffffffffff811681146111ed575f5ffd5b919050565b803561ffff811681146111ed575f5ffd5b5f5f60408385031215611214575f5ffd5b61121d836111ca565b915061122b602084016111f2565b90509250929050565b5f60208284031215611244575f5ffd5b5035919050565b5f5f6040838503121561125c575f5ffd5b8235915061122b602084016111ca565b803580151581146111ed575f5ffd5b5f5f83601f84011261128b575f5ffd5b50813567ffffffffffffffff8111156112a2575f5ffd5b6020830191508360208285010111156112b9575f5ffd5b9250929050565b5f5f5f5f5f5f60a087890312156112d5575f5ffd5b6112de876111ca565b95506112ec6020880161126c565b94506112fa604088016111f2565b935060608701359250608087013567ffffffffffffffff81111561131c575f5ffd5b61132889828a0161127b565b979a9699509497509295939492505050565b5f5f5f5f6060858703121561134d575f5ffd5b611356856111ca565b9350602085013567ffffffffffffffff811115611371575f5ffd5b8501601f81018713611381575f5ffd5b803567ffffffffffffffff811115611397575f5ffd5b8760208260051b84010111156113ab575f5ffd5b602091909101935091506113c16040860161126c565b905092959194509250565b5f5f5f5f606085870312156113df575f5ffd5b6113e8856111ca565b935060208501359250604085013567ffffffffffffffff81111561140a575f5ffd5b6114168782880161127b565b95989497509550505050565b5f5f60408385031215611433575f5ffd5b61143c836111ca565b946020939093013593505050565b5f6020828403121561145a575f5ffd5b6111c3826111ca565b5f5f5f60608486031215611475575f5ffd5b61147e846111ca565b9250602084013591506114936040850161126c565b90509250925092565b5f5f604083850312156114ad575f5ffd5b6114b6836111ca565b915061122b6020840161126c565b5f5f604083850312156114d5575f5ffd5b8235915061122b602084016111f2565b6020815281511515602082015261ffff602083015116604082015267ffffffffffffffff6040830151166060820152606082015160808201525f608083015160a08084015280518060c0850152806020830160e086015e5f60e0828601015260e07fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffe0601f8301168501019250505092915050565b7f4e487b71000000000000000000000000000000000000000000000000000000005f52604160045260245ffd5b600181811c908216806115ba57607f821691505b6020821081036115f1577f4e487b71000000000000000000000000000000000000000000000000000000005f52602260045260245ffd5b50919050565b601f82111561066f57805f5260205f20601f840160051c8101602085101561161c5750805b601f840160051c820191505b8181101561163b575f8155600101611628565b5050505050565b67ffffffffffffffff83111561165a5761165a611579565b61166e8361166883546115a6565b836115f7565b5f601f8411600181146116be575f85156116885750838201355b7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff600387901b1c1916600186901b17835561163b565b5f838152602081207fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffe08716915b8281101561170b57868501358255602094850194600190920191016116eb565b5086821015611746577fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff60f88860031b161c19848701351681555b505060018560011b0183555050505050565b81835281816020850137505f602082840101525f60207fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffe0601f840116840101905092915050565b851515815261ffff85166020820152836040820152608060608201525f6117ca608083018486611758565b979650505050505050565b7f4e487b71000000000000000000000000000000000000000000000000000000005f52603260045260245ffd5b838152604060208201525f61181b604083018486611758565b9594505050505056",
}

// IssuerRegistry is an auto generated Go binding around an Ethereum contract.
type IssuerRegistry struct {
	abi abi.ABI
}

// GetABI returns the ABI associated with this contract binding.
func (c *IssuerRegistry) GetABI() abi.ABI {
	return c.abi
}

// NewIssuerRegistry creates a new instance of IssuerRegistry.
func NewIssuerRegistry() *IssuerRegistry {
	parsed, err := IssuerRegistryMetaData.ParseABI()
	if err != nil {
		panic(errors.New("invalid ABI: " + err.Error()))
	}
	return &IssuerRegistry{abi: *parsed}
}

// Instance creates a wrapper for a deployed contract instance at the given address.
// Use this to create the instance object passed to abigen v2 library functions Call, Transact, etc.
func (c *IssuerRegistry) Instance(backend bind.ContractBackend, addr common.Address) *bind.BoundContract {
	return bind.NewBoundContract(addr, c.abi, backend, backend, backend)
}

// PackConstructor is the Go binding used to pack the parameters required for
// contract deployment.
//
// Solidity: constructor(address admin) returns()
func (issuerRegistry *IssuerRegistry) PackConstructor(admin common.Address) []byte {
	enc, err := issuerRegistry.abi.Pack("", admin)
	if err != nil {
		panic(err)
	}
	return enc
}

// PackDEFAULTADMINROLE is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xa217fddf.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function DEFAULT_ADMIN_ROLE() view returns(bytes32)
func (issuerRegistry *IssuerRegistry) PackDEFAULTADMINROLE() []byte {
	enc, err := issuerRegistry.abi.Pack("DEFAULT_ADMIN_ROLE")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackDEFAULTADMINROLE is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xa217fddf.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function DEFAULT_ADMIN_ROLE() view returns(bytes32)
func (issuerRegistry *IssuerRegistry) TryPackDEFAULTADMINROLE() ([]byte, error) {
	return issuerRegistry.abi.Pack("DEFAULT_ADMIN_ROLE")
}

// UnpackDEFAULTADMINROLE is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xa217fddf.
//
// Solidity: function DEFAULT_ADMIN_ROLE() view returns(bytes32)
func (issuerRegistry *IssuerRegistry) UnpackDEFAULTADMINROLE(data []byte) ([32]byte, error) {
	out, err := issuerRegistry.abi.Unpack("DEFAULT_ADMIN_ROLE", data)
	if err != nil {
		return *new([32]byte), err
	}
	out0 := *abi.ConvertType(out[0], new([32]byte)).(*[32]byte)
	return out0, nil
}

// PackMANAGERROLE is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xec87621c.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function MANAGER_ROLE() view returns(bytes32)
func (issuerRegistry *IssuerRegistry) PackMANAGERROLE() []byte {
	enc, err := issuerRegistry.abi.Pack("MANAGER_ROLE")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackMANAGERROLE is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xec87621c.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function MANAGER_ROLE() view returns(bytes32)
func (issuerRegistry *IssuerRegistry) TryPackMANAGERROLE() ([]byte, error) {
	return issuerRegistry.abi.Pack("MANAGER_ROLE")
}

// UnpackMANAGERROLE is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xec87621c.
//
// Solidity: function MANAGER_ROLE() view returns(bytes32)
func (issuerRegistry *IssuerRegistry) UnpackMANAGERROLE(data []byte) ([32]byte, error) {
	out, err := issuerRegistry.abi.Unpack("MANAGER_ROLE", data)
	if err != nil {
		return *new([32]byte), err
	}
	out0 := *abi.ConvertType(out[0], new([32]byte)).(*[32]byte)
	return out0, nil
}

// PackGetIssuer is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xfef03da3.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function getIssuer(address issuer) view returns((bool,uint16,uint64,bytes32,string))
func (issuerRegistry *IssuerRegistry) PackGetIssuer(issuer common.Address) []byte {
	enc, err := issuerRegistry.abi.Pack("getIssuer", issuer)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackGetIssuer is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xfef03da3.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function getIssuer(address issuer) view returns((bool,uint16,uint64,bytes32,string))
func (issuerRegistry *IssuerRegistry) TryPackGetIssuer(issuer common.Address) ([]byte, error) {
	return issuerRegistry.abi.Pack("getIssuer", issuer)
}

// UnpackGetIssuer is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xfef03da3.
//
// Solidity: function getIssuer(address issuer) view returns((bool,uint16,uint64,bytes32,string))
func (issuerRegistry *IssuerRegistry) UnpackGetIssuer(data []byte) (Issuer, error) {
	out, err := issuerRegistry.abi.Unpack("getIssuer", data)
	if err != nil {
		return *new(Issuer), err
	}
	out0 := *abi.ConvertType(out[0], new(Issuer)).(*Issuer)
	return out0, nil
}

// PackGetRoleAdmin is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x248a9ca3.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function getRoleAdmin(bytes32 role) view returns(bytes32)
func (issuerRegistry *IssuerRegistry) PackGetRoleAdmin(role [32]byte) []byte {
	enc, err := issuerRegistry.abi.Pack("getRoleAdmin", role)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackGetRoleAdmin is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x248a9ca3.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function getRoleAdmin(bytes32 role) view returns(bytes32)
func (issuerRegistry *IssuerRegistry) TryPackGetRoleAdmin(role [32]byte) ([]byte, error) {
	return issuerRegistry.abi.Pack("getRoleAdmin", role)
}

// UnpackGetRoleAdmin is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x248a9ca3.
//
// Solidity: function getRoleAdmin(bytes32 role) view returns(bytes32)
func (issuerRegistry *IssuerRegistry) UnpackGetRoleAdmin(data []byte) ([32]byte, error) {
	out, err := issuerRegistry.abi.Unpack("getRoleAdmin", data)
	if err != nil {
		return *new([32]byte), err
	}
	out0 := *abi.ConvertType(out[0], new([32]byte)).(*[32]byte)
	return out0, nil
}

// PackGrantRole is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x2f2ff15d.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function grantRole(bytes32 role, address account) returns()
func (issuerRegistry *IssuerRegistry) PackGrantRole(role [32]byte, account common.Address) []byte {
	enc, err := issuerRegistry.abi.Pack("grantRole", role, account)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackGrantRole is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x2f2ff15d.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function grantRole(bytes32 role, address account) returns()
func (issuerRegistry *IssuerRegistry) TryPackGrantRole(role [32]byte, account common.Address) ([]byte, error) {
	return issuerRegistry.abi.Pack("grantRole", role, account)
}

// PackHasRole is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x91d14854.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function hasRole(bytes32 role, address account) view returns(bool)
func (issuerRegistry *IssuerRegistry) PackHasRole(role [32]byte, account common.Address) []byte {
	enc, err := issuerRegistry.abi.Pack("hasRole", role, account)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackHasRole is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x91d14854.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function hasRole(bytes32 role, address account) view returns(bool)
func (issuerRegistry *IssuerRegistry) TryPackHasRole(role [32]byte, account common.Address) ([]byte, error) {
	return issuerRegistry.abi.Pack("hasRole", role, account)
}

// UnpackHasRole is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x91d14854.
//
// Solidity: function hasRole(bytes32 role, address account) view returns(bool)
func (issuerRegistry *IssuerRegistry) UnpackHasRole(data []byte) (bool, error) {
	out, err := issuerRegistry.abi.Unpack("hasRole", data)
	if err != nil {
		return *new(bool), err
	}
	out0 := *abi.ConvertType(out[0], new(bool)).(*bool)
	return out0, nil
}

// PackIsActive is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x9f8a13d7.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function isActive(address issuer) view returns(bool)
func (issuerRegistry *IssuerRegistry) PackIsActive(issuer common.Address) []byte {
	enc, err := issuerRegistry.abi.Pack("isActive", issuer)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackIsActive is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x9f8a13d7.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function isActive(address issuer) view returns(bool)
func (issuerRegistry *IssuerRegistry) TryPackIsActive(issuer common.Address) ([]byte, error) {
	return issuerRegistry.abi.Pack("isActive", issuer)
}

// UnpackIsActive is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x9f8a13d7.
//
// Solidity: function isActive(address issuer) view returns(bool)
func (issuerRegistry *IssuerRegistry) UnpackIsActive(data []byte) (bool, error) {
	out, err := issuerRegistry.abi.Unpack("isActive", data)
	if err != nil {
		return *new(bool), err
	}
	out0 := *abi.ConvertType(out[0], new(bool)).(*bool)
	return out0, nil
}

// PackIsAllowedForType is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xff39624b.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function isAllowedForType(address issuer, bytes32 attestationType) view returns(bool)
func (issuerRegistry *IssuerRegistry) PackIsAllowedForType(issuer common.Address, attestationType [32]byte) []byte {
	enc, err := issuerRegistry.abi.Pack("isAllowedForType", issuer, attestationType)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackIsAllowedForType is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xff39624b.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function isAllowedForType(address issuer, bytes32 attestationType) view returns(bool)
func (issuerRegistry *IssuerRegistry) TryPackIsAllowedForType(issuer common.Address, attestationType [32]byte) ([]byte, error) {
	return issuerRegistry.abi.Pack("isAllowedForType", issuer, attestationType)
}

// UnpackIsAllowedForType is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xff39624b.
//
// Solidity: function isAllowedForType(address issuer, bytes32 attestationType) view returns(bool)
func (issuerRegistry *IssuerRegistry) UnpackIsAllowedForType(data []byte) (bool, error) {
	out, err := issuerRegistry.abi.Unpack("isAllowedForType", data)
	if err != nil {
		return *new(bool), err
	}
	out0 := *abi.ConvertType(out[0], new(bool)).(*bool)
	return out0, nil
}

// PackIsTrustedForType is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x8370665f.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function isTrustedForType(address issuer, bytes32 attestationType) view returns(bool)
func (issuerRegistry *IssuerRegistry) PackIsTrustedForType(issuer common.Address, attestationType [32]byte) []byte {
	enc, err := issuerRegistry.abi.Pack("isTrustedForType", issuer, attestationType)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackIsTrustedForType is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x8370665f.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function isTrustedForType(address issuer, bytes32 attestationType) view returns(bool)
func (issuerRegistry *IssuerRegistry) TryPackIsTrustedForType(issuer common.Address, attestationType [32]byte) ([]byte, error) {
	return issuerRegistry.abi.Pack("isTrustedForType", issuer, attestationType)
}

// UnpackIsTrustedForType is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x8370665f.
//
// Solidity: function isTrustedForType(address issuer, bytes32 attestationType) view returns(bool)
func (issuerRegistry *IssuerRegistry) UnpackIsTrustedForType(data []byte) (bool, error) {
	out, err := issuerRegistry.abi.Unpack("isTrustedForType", data)
	if err != nil {
		return *new(bool), err
	}
	out0 := *abi.ConvertType(out[0], new(bool)).(*bool)
	return out0, nil
}

// PackMinTrustScoreBpsForType is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x1e746453.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function minTrustScoreBpsForType(bytes32 attestationType) view returns(uint16)
func (issuerRegistry *IssuerRegistry) PackMinTrustScoreBpsForType(attestationType [32]byte) []byte {
	enc, err := issuerRegistry.abi.Pack("minTrustScoreBpsForType", attestationType)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackMinTrustScoreBpsForType is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x1e746453.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function minTrustScoreBpsForType(bytes32 attestationType) view returns(uint16)
func (issuerRegistry *IssuerRegistry) TryPackMinTrustScoreBpsForType(attestationType [32]byte) ([]byte, error) {
	return issuerRegistry.abi.Pack("minTrustScoreBpsForType", attestationType)
}

// UnpackMinTrustScoreBpsForType is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x1e746453.
//
// Solidity: function minTrustScoreBpsForType(bytes32 attestationType) view returns(uint16)
func (issuerRegistry *IssuerRegistry) UnpackMinTrustScoreBpsForType(data []byte) (uint16, error) {
	out, err := issuerRegistry.abi.Unpack("minTrustScoreBpsForType", data)
	if err != nil {
		return *new(uint16), err
	}
	out0 := *abi.ConvertType(out[0], new(uint16)).(*uint16)
	return out0, nil
}

// PackRenounceRole is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x36568abe.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function renounceRole(bytes32 role, address callerConfirmation) returns()
func (issuerRegistry *IssuerRegistry) PackRenounceRole(role [32]byte, callerConfirmation common.Address) []byte {
	enc, err := issuerRegistry.abi.Pack("renounceRole", role, callerConfirmation)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackRenounceRole is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x36568abe.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function renounceRole(bytes32 role, address callerConfirmation) returns()
func (issuerRegistry *IssuerRegistry) TryPackRenounceRole(role [32]byte, callerConfirmation common.Address) ([]byte, error) {
	return issuerRegistry.abi.Pack("renounceRole", role, callerConfirmation)
}

// PackRevokeRole is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xd547741f.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function revokeRole(bytes32 role, address account) returns()
func (issuerRegistry *IssuerRegistry) PackRevokeRole(role [32]byte, account common.Address) []byte {
	enc, err := issuerRegistry.abi.Pack("revokeRole", role, account)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackRevokeRole is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xd547741f.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function revokeRole(bytes32 role, address account) returns()
func (issuerRegistry *IssuerRegistry) TryPackRevokeRole(role [32]byte, account common.Address) ([]byte, error) {
	return issuerRegistry.abi.Pack("revokeRole", role, account)
}

// PackSetIssuer is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x45165ab2.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function setIssuer(address issuer, bool active, uint16 trustScoreBps_, bytes32 metadataHash, string metadataURI) returns()
func (issuerRegistry *IssuerRegistry) PackSetIssuer(issuer common.Address, active bool, trustScoreBps uint16, metadataHash [32]byte, metadataURI string) []byte {
	enc, err := issuerRegistry.abi.Pack("setIssuer", issuer, active, trustScoreBps, metadataHash, metadataURI)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackSetIssuer is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x45165ab2.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function setIssuer(address issuer, bool active, uint16 trustScoreBps_, bytes32 metadataHash, string metadataURI) returns()
func (issuerRegistry *IssuerRegistry) TryPackSetIssuer(issuer common.Address, active bool, trustScoreBps uint16, metadataHash [32]byte, metadataURI string) ([]byte, error) {
	return issuerRegistry.abi.Pack("setIssuer", issuer, active, trustScoreBps, metadataHash, metadataURI)
}

// PackSetIssuerActive is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xd2b2f53e.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function setIssuerActive(address issuer, bool active) returns()
func (issuerRegistry *IssuerRegistry) PackSetIssuerActive(issuer common.Address, active bool) []byte {
	enc, err := issuerRegistry.abi.Pack("setIssuerActive", issuer, active)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackSetIssuerActive is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xd2b2f53e.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function setIssuerActive(address issuer, bool active) returns()
func (issuerRegistry *IssuerRegistry) TryPackSetIssuerActive(issuer common.Address, active bool) ([]byte, error) {
	return issuerRegistry.abi.Pack("setIssuerActive", issuer, active)
}

// PackSetIssuerMetadata is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x538f5135.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function setIssuerMetadata(address issuer, bytes32 metadataHash, string metadataURI) returns()
func (issuerRegistry *IssuerRegistry) PackSetIssuerMetadata(issuer common.Address, metadataHash [32]byte, metadataURI string) []byte {
	enc, err := issuerRegistry.abi.Pack("setIssuerMetadata", issuer, metadataHash, metadataURI)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackSetIssuerMetadata is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x538f5135.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function setIssuerMetadata(address issuer, bytes32 metadataHash, string metadataURI) returns()
func (issuerRegistry *IssuerRegistry) TryPackSetIssuerMetadata(issuer common.Address, metadataHash [32]byte, metadataURI string) ([]byte, error) {
	return issuerRegistry.abi.Pack("setIssuerMetadata", issuer, metadataHash, metadataURI)
}

// PackSetIssuerTrustScore is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x15cdc8a9.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function setIssuerTrustScore(address issuer, uint16 trustScoreBps_) returns()
func (issuerRegistry *IssuerRegistry) PackSetIssuerTrustScore(issuer common.Address, trustScoreBps uint16) []byte {
	enc, err := issuerRegistry.abi.Pack("setIssuerTrustScore", issuer, trustScoreBps)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackSetIssuerTrustScore is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x15cdc8a9.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function setIssuerTrustScore(address issuer, uint16 trustScoreBps_) returns()
func (issuerRegistry *IssuerRegistry) TryPackSetIssuerTrustScore(issuer common.Address, trustScoreBps uint16) ([]byte, error) {
	return issuerRegistry.abi.Pack("setIssuerTrustScore", issuer, trustScoreBps)
}

// PackSetIssuerTypePermission is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xc011b808.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function setIssuerTypePermission(address issuer, bytes32 attestationType, bool allowed) returns()
func (issuerRegistry *IssuerRegistry) PackSetIssuerTypePermission(issuer common.Address, attestationType [32]byte, allowed bool) []byte {
	enc, err := issuerRegistry.abi.Pack("setIssuerTypePermission", issuer, attestationType, allowed)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackSetIssuerTypePermission is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xc011b808.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function setIssuerTypePermission(address issuer, bytes32 attestationType, bool allowed) returns()
func (issuerRegistry *IssuerRegistry) TryPackSetIssuerTypePermission(issuer common.Address, attestationType [32]byte, allowed bool) ([]byte, error) {
	return issuerRegistry.abi.Pack("setIssuerTypePermission", issuer, attestationType, allowed)
}

// PackSetIssuerTypePermissions is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x4e0ef7ec.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function setIssuerTypePermissions(address issuer, bytes32[] types, bool allowed) returns()
func (issuerRegistry *IssuerRegistry) PackSetIssuerTypePermissions(issuer common.Address, types [][32]byte, allowed bool) []byte {
	enc, err := issuerRegistry.abi.Pack("setIssuerTypePermissions", issuer, types, allowed)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackSetIssuerTypePermissions is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x4e0ef7ec.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function setIssuerTypePermissions(address issuer, bytes32[] types, bool allowed) returns()
func (issuerRegistry *IssuerRegistry) TryPackSetIssuerTypePermissions(issuer common.Address, types [][32]byte, allowed bool) ([]byte, error) {
	return issuerRegistry.abi.Pack("setIssuerTypePermissions", issuer, types, allowed)
}

// PackSetMinTrustScoreBpsForType is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xfe61295c.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function setMinTrustScoreBpsForType(bytes32 attestationType, uint16 minTrustBps) returns()
func (issuerRegistry *IssuerRegistry) PackSetMinTrustScoreBpsForType(attestationType [32]byte, minTrustBps uint16) []byte {
	enc, err := issuerRegistry.abi.Pack("setMinTrustScoreBpsForType", attestationType, minTrustBps)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackSetMinTrustScoreBpsForType is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xfe61295c.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function setMinTrustScoreBpsForType(bytes32 attestationType, uint16 minTrustBps) returns()
func (issuerRegistry *IssuerRegistry) TryPackSetMinTrustScoreBpsForType(attestationType [32]byte, minTrustBps uint16) ([]byte, error) {
	return issuerRegistry.abi.Pack("setMinTrustScoreBpsForType", attestationType, minTrustBps)
}

// PackSupportsInterface is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x01ffc9a7.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function supportsInterface(bytes4 interfaceId) view returns(bool)
func (issuerRegistry *IssuerRegistry) PackSupportsInterface(interfaceId [4]byte) []byte {
	enc, err := issuerRegistry.abi.Pack("supportsInterface", interfaceId)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackSupportsInterface is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x01ffc9a7.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function supportsInterface(bytes4 interfaceId) view returns(bool)
func (issuerRegistry *IssuerRegistry) TryPackSupportsInterface(interfaceId [4]byte) ([]byte, error) {
	return issuerRegistry.abi.Pack("supportsInterface", interfaceId)
}

// UnpackSupportsInterface is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x01ffc9a7.
//
// Solidity: function supportsInterface(bytes4 interfaceId) view returns(bool)
func (issuerRegistry *IssuerRegistry) UnpackSupportsInterface(data []byte) (bool, error) {
	out, err := issuerRegistry.abi.Unpack("supportsInterface", data)
	if err != nil {
		return *new(bool), err
	}
	out0 := *abi.ConvertType(out[0], new(bool)).(*bool)
	return out0, nil
}

// PackTrustScoreBps is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xce1db40c.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function trustScoreBps(address issuer) view returns(uint16)
func (issuerRegistry *IssuerRegistry) PackTrustScoreBps(issuer common.Address) []byte {
	enc, err := issuerRegistry.abi.Pack("trustScoreBps", issuer)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackTrustScoreBps is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xce1db40c.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function trustScoreBps(address issuer) view returns(uint16)
func (issuerRegistry *IssuerRegistry) TryPackTrustScoreBps(issuer common.Address) ([]byte, error) {
	return issuerRegistry.abi.Pack("trustScoreBps", issuer)
}

// UnpackTrustScoreBps is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xce1db40c.
//
// Solidity: function trustScoreBps(address issuer) view returns(uint16)
func (issuerRegistry *IssuerRegistry) UnpackTrustScoreBps(data []byte) (uint16, error) {
	out, err := issuerRegistry.abi.Unpack("trustScoreBps", data)
	if err != nil {
		return *new(uint16), err
	}
	out0 := *abi.ConvertType(out[0], new(uint16)).(*uint16)
	return out0, nil
}

// IssuerRegistryIssuerActiveSet represents a IssuerActiveSet event raised by the IssuerRegistry contract.
type IssuerRegistryIssuerActiveSet struct {
	Issuer common.Address
	Active bool
	Raw    *types.Log // Blockchain specific contextual infos
}

const IssuerRegistryIssuerActiveSetEventName = "IssuerActiveSet"

// ContractEventName returns the user-defined event name.
func (IssuerRegistryIssuerActiveSet) ContractEventName() string {
	return IssuerRegistryIssuerActiveSetEventName
}

// UnpackIssuerActiveSetEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event IssuerActiveSet(address indexed issuer, bool active)
func (issuerRegistry *IssuerRegistry) UnpackIssuerActiveSetEvent(log *types.Log) (*IssuerRegistryIssuerActiveSet, error) {
	event := "IssuerActiveSet"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != issuerRegistry.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(IssuerRegistryIssuerActiveSet)
	if len(log.Data) > 0 {
		if err := issuerRegistry.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range issuerRegistry.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// IssuerRegistryIssuerMetadataSet represents a IssuerMetadataSet event raised by the IssuerRegistry contract.
type IssuerRegistryIssuerMetadataSet struct {
	Issuer       common.Address
	MetadataHash [32]byte
	MetadataURI  string
	Raw          *types.Log // Blockchain specific contextual infos
}

const IssuerRegistryIssuerMetadataSetEventName = "IssuerMetadataSet"

// ContractEventName returns the user-defined event name.
func (IssuerRegistryIssuerMetadataSet) ContractEventName() string {
	return IssuerRegistryIssuerMetadataSetEventName
}

// UnpackIssuerMetadataSetEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event IssuerMetadataSet(address indexed issuer, bytes32 metadataHash, string metadataURI)
func (issuerRegistry *IssuerRegistry) UnpackIssuerMetadataSetEvent(log *types.Log) (*IssuerRegistryIssuerMetadataSet, error) {
	event := "IssuerMetadataSet"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != issuerRegistry.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(IssuerRegistryIssuerMetadataSet)
	if len(log.Data) > 0 {
		if err := issuerRegistry.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range issuerRegistry.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// IssuerRegistryIssuerSet represents a IssuerSet event raised by the IssuerRegistry contract.
type IssuerRegistryIssuerSet struct {
	Issuer        common.Address
	Active        bool
	TrustScoreBps uint16
	MetadataHash  [32]byte
	MetadataURI   string
	Raw           *types.Log // Blockchain specific contextual infos
}

const IssuerRegistryIssuerSetEventName = "IssuerSet"

// ContractEventName returns the user-defined event name.
func (IssuerRegistryIssuerSet) ContractEventName() string {
	return IssuerRegistryIssuerSetEventName
}

// UnpackIssuerSetEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event IssuerSet(address indexed issuer, bool active, uint16 trustScoreBps, bytes32 metadataHash, string metadataURI)
func (issuerRegistry *IssuerRegistry) UnpackIssuerSetEvent(log *types.Log) (*IssuerRegistryIssuerSet, error) {
	event := "IssuerSet"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != issuerRegistry.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(IssuerRegistryIssuerSet)
	if len(log.Data) > 0 {
		if err := issuerRegistry.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range issuerRegistry.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// IssuerRegistryIssuerTrustScoreSet represents a IssuerTrustScoreSet event raised by the IssuerRegistry contract.
type IssuerRegistryIssuerTrustScoreSet struct {
	Issuer        common.Address
	TrustScoreBps uint16
	Raw           *types.Log // Blockchain specific contextual infos
}

const IssuerRegistryIssuerTrustScoreSetEventName = "IssuerTrustScoreSet"

// ContractEventName returns the user-defined event name.
func (IssuerRegistryIssuerTrustScoreSet) ContractEventName() string {
	return IssuerRegistryIssuerTrustScoreSetEventName
}

// UnpackIssuerTrustScoreSetEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event IssuerTrustScoreSet(address indexed issuer, uint16 trustScoreBps)
func (issuerRegistry *IssuerRegistry) UnpackIssuerTrustScoreSetEvent(log *types.Log) (*IssuerRegistryIssuerTrustScoreSet, error) {
	event := "IssuerTrustScoreSet"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != issuerRegistry.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(IssuerRegistryIssuerTrustScoreSet)
	if len(log.Data) > 0 {
		if err := issuerRegistry.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range issuerRegistry.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// IssuerRegistryIssuerTypePermissionSet represents a IssuerTypePermissionSet event raised by the IssuerRegistry contract.
type IssuerRegistryIssuerTypePermissionSet struct {
	Issuer          common.Address
	AttestationType [32]byte
	Allowed         bool
	Raw             *types.Log // Blockchain specific contextual infos
}

const IssuerRegistryIssuerTypePermissionSetEventName = "IssuerTypePermissionSet"

// ContractEventName returns the user-defined event name.
func (IssuerRegistryIssuerTypePermissionSet) ContractEventName() string {
	return IssuerRegistryIssuerTypePermissionSetEventName
}

// UnpackIssuerTypePermissionSetEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event IssuerTypePermissionSet(address indexed issuer, bytes32 indexed attestationType, bool allowed)
func (issuerRegistry *IssuerRegistry) UnpackIssuerTypePermissionSetEvent(log *types.Log) (*IssuerRegistryIssuerTypePermissionSet, error) {
	event := "IssuerTypePermissionSet"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != issuerRegistry.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(IssuerRegistryIssuerTypePermissionSet)
	if len(log.Data) > 0 {
		if err := issuerRegistry.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range issuerRegistry.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// IssuerRegistryMinTrustScoreForTypeSet represents a MinTrustScoreForTypeSet event raised by the IssuerRegistry contract.
type IssuerRegistryMinTrustScoreForTypeSet struct {
	AttestationType [32]byte
	MinTrustBps     uint16
	Raw             *types.Log // Blockchain specific contextual infos
}

const IssuerRegistryMinTrustScoreForTypeSetEventName = "MinTrustScoreForTypeSet"

// ContractEventName returns the user-defined event name.
func (IssuerRegistryMinTrustScoreForTypeSet) ContractEventName() string {
	return IssuerRegistryMinTrustScoreForTypeSetEventName
}

// UnpackMinTrustScoreForTypeSetEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event MinTrustScoreForTypeSet(bytes32 indexed attestationType, uint16 minTrustBps)
func (issuerRegistry *IssuerRegistry) UnpackMinTrustScoreForTypeSetEvent(log *types.Log) (*IssuerRegistryMinTrustScoreForTypeSet, error) {
	event := "MinTrustScoreForTypeSet"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != issuerRegistry.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(IssuerRegistryMinTrustScoreForTypeSet)
	if len(log.Data) > 0 {
		if err := issuerRegistry.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range issuerRegistry.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// IssuerRegistryRoleAdminChanged represents a RoleAdminChanged event raised by the IssuerRegistry contract.
type IssuerRegistryRoleAdminChanged struct {
	Role              [32]byte
	PreviousAdminRole [32]byte
	NewAdminRole      [32]byte
	Raw               *types.Log // Blockchain specific contextual infos
}

const IssuerRegistryRoleAdminChangedEventName = "RoleAdminChanged"

// ContractEventName returns the user-defined event name.
func (IssuerRegistryRoleAdminChanged) ContractEventName() string {
	return IssuerRegistryRoleAdminChangedEventName
}

// UnpackRoleAdminChangedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event RoleAdminChanged(bytes32 indexed role, bytes32 indexed previousAdminRole, bytes32 indexed newAdminRole)
func (issuerRegistry *IssuerRegistry) UnpackRoleAdminChangedEvent(log *types.Log) (*IssuerRegistryRoleAdminChanged, error) {
	event := "RoleAdminChanged"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != issuerRegistry.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(IssuerRegistryRoleAdminChanged)
	if len(log.Data) > 0 {
		if err := issuerRegistry.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range issuerRegistry.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// IssuerRegistryRoleGranted represents a RoleGranted event raised by the IssuerRegistry contract.
type IssuerRegistryRoleGranted struct {
	Role    [32]byte
	Account common.Address
	Sender  common.Address
	Raw     *types.Log // Blockchain specific contextual infos
}

const IssuerRegistryRoleGrantedEventName = "RoleGranted"

// ContractEventName returns the user-defined event name.
func (IssuerRegistryRoleGranted) ContractEventName() string {
	return IssuerRegistryRoleGrantedEventName
}

// UnpackRoleGrantedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event RoleGranted(bytes32 indexed role, address indexed account, address indexed sender)
func (issuerRegistry *IssuerRegistry) UnpackRoleGrantedEvent(log *types.Log) (*IssuerRegistryRoleGranted, error) {
	event := "RoleGranted"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != issuerRegistry.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(IssuerRegistryRoleGranted)
	if len(log.Data) > 0 {
		if err := issuerRegistry.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range issuerRegistry.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// IssuerRegistryRoleRevoked represents a RoleRevoked event raised by the IssuerRegistry contract.
type IssuerRegistryRoleRevoked struct {
	Role    [32]byte
	Account common.Address
	Sender  common.Address
	Raw     *types.Log // Blockchain specific contextual infos
}

const IssuerRegistryRoleRevokedEventName = "RoleRevoked"

// ContractEventName returns the user-defined event name.
func (IssuerRegistryRoleRevoked) ContractEventName() string {
	return IssuerRegistryRoleRevokedEventName
}

// UnpackRoleRevokedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event RoleRevoked(bytes32 indexed role, address indexed account, address indexed sender)
func (issuerRegistry *IssuerRegistry) UnpackRoleRevokedEvent(log *types.Log) (*IssuerRegistryRoleRevoked, error) {
	event := "RoleRevoked"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != issuerRegistry.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(IssuerRegistryRoleRevoked)
	if len(log.Data) > 0 {
		if err := issuerRegistry.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range issuerRegistry.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// UnpackError attempts to decode the provided error data using user-defined
// error definitions.
func (issuerRegistry *IssuerRegistry) UnpackError(raw []byte) (any, error) {
	if bytes.Equal(raw[:4], issuerRegistry.abi.Errors["AccessControlBadConfirmation"].ID.Bytes()[:4]) {
		return issuerRegistry.UnpackAccessControlBadConfirmationError(raw[4:])
	}
	if bytes.Equal(raw[:4], issuerRegistry.abi.Errors["AccessControlUnauthorizedAccount"].ID.Bytes()[:4]) {
		return issuerRegistry.UnpackAccessControlUnauthorizedAccountError(raw[4:])
	}
	if bytes.Equal(raw[:4], issuerRegistry.abi.Errors["IssuerRegistry_InvalidAddress"].ID.Bytes()[:4]) {
		return issuerRegistry.UnpackIssuerRegistryInvalidAddressError(raw[4:])
	}
	if bytes.Equal(raw[:4], issuerRegistry.abi.Errors["IssuerRegistry_InvalidBps"].ID.Bytes()[:4]) {
		return issuerRegistry.UnpackIssuerRegistryInvalidBpsError(raw[4:])
	}
	return nil, errors.New("Unknown error")
}

// IssuerRegistryAccessControlBadConfirmation represents a AccessControlBadConfirmation error raised by the IssuerRegistry contract.
type IssuerRegistryAccessControlBadConfirmation struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error AccessControlBadConfirmation()
func IssuerRegistryAccessControlBadConfirmationErrorID() common.Hash {
	return common.HexToHash("0x6697b23232a647058342c0724fe7c415cab25915b54e5dbc03f233173d37b41c")
}

// UnpackAccessControlBadConfirmationError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error AccessControlBadConfirmation()
func (issuerRegistry *IssuerRegistry) UnpackAccessControlBadConfirmationError(raw []byte) (*IssuerRegistryAccessControlBadConfirmation, error) {
	out := new(IssuerRegistryAccessControlBadConfirmation)
	if err := issuerRegistry.abi.UnpackIntoInterface(out, "AccessControlBadConfirmation", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// IssuerRegistryAccessControlUnauthorizedAccount represents a AccessControlUnauthorizedAccount error raised by the IssuerRegistry contract.
type IssuerRegistryAccessControlUnauthorizedAccount struct {
	Account    common.Address
	NeededRole [32]byte
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error AccessControlUnauthorizedAccount(address account, bytes32 neededRole)
func IssuerRegistryAccessControlUnauthorizedAccountErrorID() common.Hash {
	return common.HexToHash("0xe2517d3fbfae6f8515ef5ff1ccedc3933ab0cbbda0b492c06eb54ad10ef03b3e")
}

// UnpackAccessControlUnauthorizedAccountError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error AccessControlUnauthorizedAccount(address account, bytes32 neededRole)
func (issuerRegistry *IssuerRegistry) UnpackAccessControlUnauthorizedAccountError(raw []byte) (*IssuerRegistryAccessControlUnauthorizedAccount, error) {
	out := new(IssuerRegistryAccessControlUnauthorizedAccount)
	if err := issuerRegistry.abi.UnpackIntoInterface(out, "AccessControlUnauthorizedAccount", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// IssuerRegistryIssuerRegistryInvalidAddress represents a IssuerRegistry_InvalidAddress error raised by the IssuerRegistry contract.
type IssuerRegistryIssuerRegistryInvalidAddress struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error IssuerRegistry_InvalidAddress()
func IssuerRegistryIssuerRegistryInvalidAddressErrorID() common.Hash {
	return common.HexToHash("0x5d92cb1ed7dcb53aa8be211b478255eacfc65c8a4c17e46e91f39744a9d329a9")
}

// UnpackIssuerRegistryInvalidAddressError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error IssuerRegistry_InvalidAddress()
func (issuerRegistry *IssuerRegistry) UnpackIssuerRegistryInvalidAddressError(raw []byte) (*IssuerRegistryIssuerRegistryInvalidAddress, error) {
	out := new(IssuerRegistryIssuerRegistryInvalidAddress)
	if err := issuerRegistry.abi.UnpackIntoInterface(out, "IssuerRegistry_InvalidAddress", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// IssuerRegistryIssuerRegistryInvalidBps represents a IssuerRegistry_InvalidBps error raised by the IssuerRegistry contract.
type IssuerRegistryIssuerRegistryInvalidBps struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error IssuerRegistry_InvalidBps()
func IssuerRegistryIssuerRegistryInvalidBpsErrorID() common.Hash {
	return common.HexToHash("0x56a428640123d6c9cfcac04840f053e90afa5f40d9ec3c1783492d587d4539a3")
}

// UnpackIssuerRegistryInvalidBpsError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error IssuerRegistry_InvalidBps()
func (issuerRegistry *IssuerRegistry) UnpackIssuerRegistryInvalidBpsError(raw []byte) (*IssuerRegistryIssuerRegistryInvalidBps, error) {
	out := new(IssuerRegistryIssuerRegistryInvalidBps)
	if err := issuerRegistry.abi.UnpackIntoInterface(out, "IssuerRegistry_InvalidBps", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// MulticallMetaData contains all meta data concerning the Multicall contract.
var MulticallMetaData = bind.MetaData{
	ABI: "[{\"inputs\":[{\"components\":[{\"internalType\":\"address\",\"name\":\"target\",\"type\":\"address\"},{\"internalType\":\"bool\",\"name\":\"allowFailure\",\"type\":\"bool\"},{\"internalType\":\"bytes\",\"name\":\"callData\",\"type\":\"bytes\"}],\"internalType\":\"structCall3[]\",\"name\":\"calls\",\"type\":\"tuple[]\"}],\"name\":\"aggregate3\",\"outputs\":[{\"components\":[{\"internalType\":\"bool\",\"name\":\"success\",\"type\":\"bool\"},{\"internalType\":\"bytes\",\"name\":\"returnData\",\"type\":\"bytes\"}],\"internalType\":\"structCallResult[]\",\"name\":\"results\",\"type\":\"tuple[]\"}],\"stateMutability\":\"payable\",\"type\":\"function\"}]",
	ID:  "284a4a55541715dbe2127d1373bf126ee2",
	Bin: "0x6080604052348015600e575f5ffd5b5061051d8061001c5f395ff3fe60806040526004361061001d575f3560e01c806382ad56cb14610021575b5f5ffd5b61003461002f36600461026f565b61004a565b60405161004191906102e0565b60405180910390f35b60608167ffffffffffffffff811115610065576100656103b7565b6040519080825280602002602001820160405280156100aa57816020015b604080518082019091525f8152606060208201528152602001906001900390816100835790505b5090505f5b82811015610268575f5f8585848181106100cb576100cb6103e4565b90506020028101906100dd9190610411565b6100eb90602081019061044d565b73ffffffffffffffffffffffffffffffffffffffff16868685818110610113576101136103e4565b90506020028101906101259190610411565b610133906040810190610487565b6040516101419291906104ef565b5f604051808303815f865af19150503d805f811461017a576040519150601f19603f3d011682016040523d82523d5f602084013e61017f565b606091505b509150915081806101c0575085858481811061019d5761019d6103e4565b90506020028101906101af9190610411565b6101c09060408101906020016104fe565b61022a576040517f08c379a000000000000000000000000000000000000000000000000000000000815260206004820152601760248201527f4d756c746963616c6c333a2063616c6c206661696c6564000000000000000000604482015260640160405180910390fd5b6040518060400160405280831515815260200182815250848481518110610253576102536103e4565b602090810291909101015250506001016100af565b5092915050565b5f5f60208385031215610280575f5ffd5b823567ffffffffffffffff811115610296575f5ffd5b8301601f810185136102a6575f5ffd5b803567ffffffffffffffff8111156102bc575f5ffd5b8560208260051b84010111156102d0575f5ffd5b6020919091019590945092505050565b5f602082016020835280845180835260408501915060408160051b8601019250602086015f5b828110156103ab577fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffc08786030184528151805115158652602081015190506040602087015280518060408801528060208301606089015e5f6060828901015260607fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffe0601f83011688010196505050602082019150602084019350600181019050610306565b50929695505050505050565b7f4e487b71000000000000000000000000000000000000000000000000000000005f52604160045260245ffd5b7f4e487b71000000000000000000000000000000000000000000000000000000005f52603260045260245ffd5b5f82357fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffa1833603018112610443575f5ffd5b9190910192915050565b5f6020828403121561045d575f5ffd5b813573ffffffffffffffffffffffffffffffffffffffff81168114610480575f5ffd5b9392505050565b5f5f83357fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffe18436030181126104ba575f5ffd5b83018035915067ffffffffffffffff8211156104d4575f5ffd5b6020019150368190038213156104e8575f5ffd5b9250929050565b818382375f9101908152919050565b5f6020828403121561050e575f5ffd5b81358015158114610480575f5ffd",
}

// Multicall is an auto generated Go binding around an Ethereum contract.
type Multicall struct {
	abi abi.ABI
}

// GetABI returns the ABI associated with this contract binding.
func (c *Multicall) GetABI() abi.ABI {
	return c.abi
}

// NewMulticall creates a new instance of Multicall.
func NewMulticall() *Multicall {
	parsed, err := MulticallMetaData.ParseABI()
	if err != nil {
		panic(errors.New("invalid ABI: " + err.Error()))
	}
	return &Multicall{abi: *parsed}
}

// Instance creates a wrapper for a deployed contract instance at the given address.
// Use this to create the instance object passed to abigen v2 library functions Call, Transact, etc.
func (c *Multicall) Instance(backend bind.ContractBackend, addr common.Address) *bind.BoundContract {
	return bind.NewBoundContract(addr, c.abi, backend, backend, backend)
}

// PackAggregate3 is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x82ad56cb.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function aggregate3((address,bool,bytes)[] calls) payable returns((bool,bytes)[] results)
func (multicall *Multicall) PackAggregate3(calls []Call3) []byte {
	enc, err := multicall.abi.Pack("aggregate3", calls)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackAggregate3 is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x82ad56cb.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function aggregate3((address,bool,bytes)[] calls) payable returns((bool,bytes)[] results)
func (multicall *Multicall) TryPackAggregate3(calls []Call3) ([]byte, error) {
	return multicall.abi.Pack("aggregate3", calls)
}

// UnpackAggregate3 is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x82ad56cb.
//
// Solidity: function aggregate3((address,bool,bytes)[] calls) payable returns((bool,bytes)[] results)
func (multicall *Multicall) UnpackAggregate3(data []byte) ([]CallResult, error) {
	out, err := multicall.abi.Unpack("aggregate3", data)
	if err != nil {
		return *new([]CallResult), err
	}
	out0 := *abi.ConvertType(out[0], new([]CallResult)).(*[]CallResult)
	return out0, nil
}

// RiskEngineV2MetaData contains all meta data concerning the RiskEngineV2 contract.
var RiskEngineV2MetaData = bind.MetaData{
	ABI: "[{\"inputs\":[{\"internalType\":\"address\",\"name\":\"_attestationRegistry\",\"type\":\"address\"},{\"internalType\":\"address\",\"name\":\"_loanEngine\",\"type\":\"address\"}],\"stateMutability\":\"nonpayable\",\"type\":\"constructor\"},{\"inputs\":[],\"name\":\"MODEL_ID\",\"outputs\":[{\"internalType\":\"bytes32\",\"name\":\"\",\"type\":\"bytes32\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"admin\",\"outputs\":[{\"internalType\":\"address\",\"name\":\"\",\"type\":\"address\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"attestationRegistry\",\"outputs\":[{\"internalType\":\"contractAttestationRegistry\",\"name\":\"\",\"type\":\"address\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"subject\",\"type\":\"address\"}],\"name\":\"evaluate\",\"outputs\":[{\"components\":[{\"internalType\":\"uint16\",\"name\":\"score\",\"type\":\"uint16\"},{\"internalType\":\"uint8\",\"name\":\"tier\",\"type\":\"uint8\"},{\"internalType\":\"uint16\",\"name\":\"confidenceBps\",\"type\":\"uint16\"},{\"internalType\":\"bytes32\",\"name\":\"modelId\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32[]\",\"name\":\"reasonCodes\",\"type\":\"bytes32[]\"},{\"internalType\":\"bytes32[]\",\"name\":\"evidence\",\"type\":\"bytes32[]\"}],\"internalType\":\"structEvaluation\",\"name\":\"out\",\"type\":\"tuple\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"bytes32\",\"name\":\"subjectId\",\"type\":\"bytes32\"}],\"name\":\"evaluateSubject\",\"outputs\":[{\"components\":[{\"internalType\":\"uint16\",\"name\":\"score\",\"type\":\"uint16\"},{\"internalType\":\"uint8\",\"name\":\"tier\",\"type\":\"uint8\"},{\"internalType\":\"uint16\",\"name\":\"confidenceBps\",\"type\":\"uint16\"},{\"internalType\":\"bytes32\",\"name\":\"modelId\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32[]\",\"name\":\"reasonCodes\",\"type\":\"bytes32[]\"},{\"internalType\":\"bytes32[]\",\"name\":\"evidence\",\"type\":\"bytes32[]\"}],\"internalType\":\"structEvaluation\",\"name\":\"out\",\"type\":\"tuple\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"issuerRegistry\",\"outputs\":[{\"internalType\":\"contractIssuerRegistry\",\"name\":\"\",\"type\":\"address\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"loanEngine\",\"outputs\":[{\"internalType\":\"contractILoanEngine\",\"name\":\"\",\"type\":\"address\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"newRegistry\",\"type\":\"address\"}],\"name\":\"setIssuerRegistry\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"address\",\"name\":\"oldRegistry\",\"type\":\"address\"},{\"indexed\":true,\"internalType\":\"address\",\"name\":\"newRegistry\",\"type\":\"address\"}],\"name\":\"IssuerRegistrySet\",\"type\":\"event\"},{\"inputs\":[],\"name\":\"RiskEngineV2_InvalidRegistry\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"RiskEngineV2_NotAdmin\",\"type\":\"error\"}]",
	ID:  "b739a53fcc1fc003a095670a560d1b313d",
	Bin: "0x60e060405234801561000f575f5ffd5b50604051611cd2380380611cd283398101604081905261002e9161008b565b6001600160a01b03821661005557604051637b72d32160e01b815260040160405180910390fd5b336080526001600160a01b0391821660a0521660c0526100bc565b80516001600160a01b0381168114610086575f5ffd5b919050565b5f5f6040838503121561009c575f5ffd5b6100a583610070565b91506100b360208401610070565b90509250929050565b60805160a05160c051611ba761012b5f395f8181608e015281816105e001528181610cb401528181610dd701528181610ea4015261106d01525f8181610168015281816106fa0152818161078d01528181610b350152610bb501525f81816101a201526103b40152611ba75ff3fe608060405234801561000f575f5ffd5b5060043610610085575f3560e01c8063d456757011610058578063d45675701461012e578063ed6d73f914610163578063f721fb241461018a578063f851a4401461019d575f5ffd5b806343646f70146100895780638bfc1851146100da57806392a96f97146100f9578063b65ae3ed14610119575b5f5ffd5b6100b07f000000000000000000000000000000000000000000000000000000000000000081565b60405173ffffffffffffffffffffffffffffffffffffffff90911681526020015b60405180910390f35b5f546100b09073ffffffffffffffffffffffffffffffffffffffff1681565b61010c610107366004611597565b6101c4565b6040516100d191906115e8565b61012c610127366004611695565b61039c565b005b6101557f4f83ae940d7b1ddf46a1866e211f80391dc0de0f4bb78743fada163c142daefc81565b6040519081526020016100d1565b6100b07f000000000000000000000000000000000000000000000000000000000000000081565b61010c610198366004611695565b610496565b6100b07f000000000000000000000000000000000000000000000000000000000000000081565b6102046040518060c001604052805f61ffff1681526020015f60ff1681526020015f61ffff1681526020015f815260200160608152602001606081525090565b61022d60405180608001604052805f81526020015f815260200160608152602001606081525090565b61025a816101e07ff3f26361992e335c9e44a50e089dbe154c813f86e20a8062365f6695807c0bf5610655565b6105dc602082015261029781610290857fed0d57b16a99b3e8b9031c77968cbb227a5eca89dfbac7e97c53d2b0ac8fb508610685565b60966108ab565b5f6102c2847f12c9b08cf6dcfb3478658e592f6576a4e96c6a2e4e3bcec5b793f0bebfcba44e610685565b90506102ce8282610900565b80606001515f036102f0576032826020018181516102ec91906116dd565b9052505b5f61031b857f4d4c709333385686ebf36bd66be8f3fc358b2ecd26884b65f1fed5adc55a3535610685565b905080606001515f146103345761033483826050610958565b61036983610362877f3e20ba5fe9d5bb3b59a207fd6c79a98a9d4028f3f3d06d379494b458b0139441610685565b60646109a8565b610393837f4f83ae940d7b1ddf46a1866e211f80391dc0de0f4bb78743fada163c142daefc6109f8565b95945050505050565b3373ffffffffffffffffffffffffffffffffffffffff7f0000000000000000000000000000000000000000000000000000000000000000161461040b576040517f2af4e14200000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b5f805460405173ffffffffffffffffffffffffffffffffffffffff808516939216917fb8f49d1a0c3453aa240025696e3cf55b74f9150c4c8357b10ad2f8d55081b96191a35f80547fffffffffffffffffffffffff00000000000000000000000000000000000000001673ffffffffffffffffffffffffffffffffffffffff92909216919091179055565b6104d66040518060c001604052805f61ffff1681526020015f60ff1681526020015f61ffff1681526020015f815260200160608152602001606081525090565b6104ff60405180608001604052805f81526020015f815260200160608152602001606081525090565b61020881526105dc60208201526105418161053a857fed0d57b16a99b3e8b9031c77968cbb227a5eca89dfbac7e97c53d2b0ac8fb508610aaa565b60786108ab565b6105748161056f857f12c9b08cf6dcfb3478658e592f6576a4e96c6a2e4e3bcec5b793f0bebfcba44e610aaa565b610900565b6105a9816105a2857f4d4c709333385686ebf36bd66be8f3fc358b2ecd26884b65f1fed5adc55a3535610aaa565b603c610958565b6105de816105d7857f3e20ba5fe9d5bb3b59a207fd6c79a98a9d4028f3f3d06d379494b458b0139441610aaa565b60506109a8565b7f000000000000000000000000000000000000000000000000000000000000000073ffffffffffffffffffffffffffffffffffffffff1615610624576106248184610c6d565b61064e817f4f83ae940d7b1ddf46a1866e211f80391dc0de0f4bb78743fada163c142daefc6109f8565b9392505050565b81835f018181516106669190611703565b90525060408301516106789082611155565b8360400181905250505050565b6106c260405180608001604052805f81526020015f81526020015f73ffffffffffffffffffffffffffffffffffffffff1681526020015f81525090565b6040517f4ae63f2d00000000000000000000000000000000000000000000000000000000815260048101849052602481018390525f907f000000000000000000000000000000000000000000000000000000000000000073ffffffffffffffffffffffffffffffffffffffff1690634ae63f2d90604401602060405180830381865afa158015610754573d5f5f3e3d5ffd5b505050506040513d601f19601f82011682018060405250810190610778919061172a565b90505f81900361078857506108a5565b5f5f5f7f000000000000000000000000000000000000000000000000000000000000000073ffffffffffffffffffffffffffffffffffffffff1663fc793727856040518263ffffffff1660e01b81526004016107e691815260200190565b5f60405180830381865afa158015610800573d5f5f3e3d5ffd5b505050506040513d5f823e601f3d9081017fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffe01682016040526108459190810190611877565b92509250925081158015610857575080155b156108a05760405180608001604052808581526020018781526020018460e0015173ffffffffffffffffffffffffffffffffffffffff16815260200184606001515f1c81525094505b505050505b92915050565b6108fb8383836107d07fed0d57b16a99b3e8b9031c77968cbb227a5eca89dfbac7e97c53d2b0ac8fb5087fe7c7d67a29ade9487a86dc777dd48b05c8f5467319c54cbcbaa74c61d16d9a5361121a565b505050565b80606001515f0361090f575050565b5f5f61091e83606001516113f6565b915091506109528484846109c4857f0f37b26d14fe5e212bd26579b989ae1e9ad477c2d9d9e10c64f1704dba04baf061121a565b50505050565b6108fb8383836103e87f3d92c521d395f3672a130f87868d27d2e1c2f0212a057d209edca05bc64648257f269c13909434c62ec7c856f4d151c0ec91273fba24cf49a135f323341127712661121a565b6108fb8383836103e87f3e20ba5fe9d5bb3b59a207fd6c79a98a9d4028f3f3d06d379494b458b01394417fc7df0d08ebe4d48df50c25d6f7dd92d0b86c81db450cdf5b3b20e3edc05da09d61121a565b610a386040518060c001604052805f61ffff1681526020015f60ff1681526020015f61ffff1681526020015f815260200160608152602001606081525090565b5f610a48845f01516103e86114aa565b90506040518060c001604052808261ffff168152602001610a68836114d1565b60ff168152602001610a8086602001516127106114aa565b61ffff16815260200184815260200185604001518152602001856060015181525091505092915050565b610ae760405180608001604052805f81526020015f81526020015f73ffffffffffffffffffffffffffffffffffffffff1681526020015f81525090565b6040517fb33240fa00000000000000000000000000000000000000000000000000000000815273ffffffffffffffffffffffffffffffffffffffff8481166004830152602482018490525f917f00000000000000000000000000000000000000000000000000000000000000009091169063b33240fa90604401602060405180830381865afa158015610b7c573d5f5f3e3d5ffd5b505050506040513d601f19601f82011682018060405250810190610ba0919061172a565b90505f819003610bb057506108a5565b5f5f5f7f000000000000000000000000000000000000000000000000000000000000000073ffffffffffffffffffffffffffffffffffffffff1663a3112a64856040518263ffffffff1660e01b8152600401610c0e91815260200190565b5f60405180830381865afa158015610c28573d5f5f3e3d5ffd5b505050506040513d5f823e601f3d9081017fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffe01682016040526108459190810190611960565b6040517f86b8da0400000000000000000000000000000000000000000000000000000000815273ffffffffffffffffffffffffffffffffffffffff82811660048301525f917f0000000000000000000000000000000000000000000000000000000000000000909116906386b8da0490602401602060405180830381865afa158015610cfb573d5f5f3e3d5ffd5b505050506040513d601f19601f82011682018060405250810190610d1f91906119e4565b63ffffffff161115610d8e57610d76827fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff067f76b038d1355b3c046bb1f32917a51ce93b10b827c48cdbb070a45db16e6bdc32610655565b6103e882602001818151610d8a91906116dd565b9052505b6040517f16c1973900000000000000000000000000000000000000000000000000000000815273ffffffffffffffffffffffffffffffffffffffff82811660048301525f9182917f000000000000000000000000000000000000000000000000000000000000000016906316c197399060240160c060405180830381865afa158015610e1c573d5f5f3e3d5ffd5b505050506040513d601f19601f82011682018060405250810190610e409190611a07565b5050509250509150805f03610e555750505050565b6040517f1ec18ec000000000000000000000000000000000000000000000000000000000815273ffffffffffffffffffffffffffffffffffffffff848116600483015283811660248301525f917f000000000000000000000000000000000000000000000000000000000000000090911690631ec18ec090604401602060405180830381865afa158015610eeb573d5f5f3e3d5ffd5b505050506040513d601f19601f82011682018060405250810190610f0f919061172a565b90505f8115610f345781610f258461271061151a565b610f2f9190611a83565b610f36565b5f5b90506121348110610f9157610f8c867fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff887fd4bbc736032cbf8504db6ca4bb31442e9079c86af3f42fbf5b2015828454140e610655565b611026565b611b588110610fe557610f8c867fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffc47f318a188471a043243388cc7290a7784cde89a76f1eb2b3c3ac32a4b16f3e757a610655565b5f81118015610ff5575061138881105b15611026576110268660287f1964fe5105c3f0663daf186473783939306bd61d1a84985781591859e79636fc610655565b6040517f7305db5700000000000000000000000000000000000000000000000000000000815273ffffffffffffffffffffffffffffffffffffffff86811660048301525f917f000000000000000000000000000000000000000000000000000000000000000090911690637305db5790602401602060405180830381865afa1580156110b4573d5f5f3e3d5ffd5b505050506040513d601f19601f820116820180604052508101906110d89190611a96565b67ffffffffffffffff1690508015806110fc57506110f962278d0082611aaf565b42115b1561114c5761114c877fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffb07f179de988e594030883ea55ae3376666c3916dd677cbbe3e58777ee8aa4da221a610655565b50505050505050565b6060825160016111659190611aaf565b67ffffffffffffffff81111561117d5761117d611741565b6040519080825280602002602001820160405280156111a6578160200160208202803683370190505b5090505f5b83518110156111f3578381815181106111c6576111c6611ac2565b60200260200101518282815181106111e0576111e0611ac2565b60209081029190910101526001016111ab565b50818184518151811061120857611208611ac2565b60200260200101818152505092915050565b8451156113ee575f5473ffffffffffffffffffffffffffffffffffffffff16156113c1575f805460408781015190517fce1db40c00000000000000000000000000000000000000000000000000000000815273ffffffffffffffffffffffffffffffffffffffff918216600482015291169063ce1db40c90602401602060405180830381865afa1580156112b0573d5f5f3e3d5ffd5b505050506040513d601f19601f820116820180604052508101906112d49190611aef565b90506127106112e761ffff831686611b10565b6112f19190611a83565b5f5460408881015160208a015191517f8370665f00000000000000000000000000000000000000000000000000000000815273ffffffffffffffffffffffffffffffffffffffff91821660048201526024810192909252929650911690638370665f90604401602060405180830381865afa158015611372573d5f5f3e3d5ffd5b505050506040513d601f19601f820116820180604052508101906113969190611b27565b6113bf57610fa061ffff821610156113ae575f6113b9565b6113b9600286611b40565b94508192505b505b6113cc868584610655565b82866020018181516113de9190611703565b90525084516113ee90879061155a565b505050505050565b5f5f6132c8831061142c575060a0927fadbe190648df7dcbaa70d5da138e9f012ed39005d53c657735ae1da41e1f6b2892509050565b612cec83106114605750605a927ffb93ff5ec554701081562d3fa43c23df3384a8a134a9660916dbd7896fa9081292509050565b507fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff88927f2ab46d4863a18fa43073efc0397033b7361b9f47f07cd45a91e514dca06da21092509050565b5f5f8312156114ba57505f6108a5565b8161ffff1683116114cb578261064e565b50919050565b5f6101908261ffff1610156114e757505f919050565b6102bc8261ffff1610156114fd57506001919050565b6103528261ffff1611156115125760036108a5565b600292915050565b5f5f5f6115278585611574565b90925090507fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff8082188315150218610393565b611568826060015182611155565b82606001819052505050565b8181028281048214831517905f9061158b83151590565b81029150509250929050565b5f602082840312156115a7575f5ffd5b5035919050565b5f8151808452602084019350602083015f5b828110156115de5781518652602095860195909101906001016115c0565b5093949350505050565b6020815261ffff825116602082015260ff602083015116604082015261ffff6040830151166060820152606082015160808201525f608083015160c060a084015261163660e08401826115ae565b905060a08401517fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffe08483030160c085015261039382826115ae565b73ffffffffffffffffffffffffffffffffffffffff81168114611692575f5ffd5b50565b5f602082840312156116a5575f5ffd5b813561064e81611671565b7f4e487b71000000000000000000000000000000000000000000000000000000005f52601160045260245ffd5b8181035f8312801583831316838312821617156116fc576116fc6116b0565b5092915050565b8082018281125f831280158216821582161715611722576117226116b0565b505092915050565b5f6020828403121561173a575f5ffd5b5051919050565b7f4e487b71000000000000000000000000000000000000000000000000000000005f52604160045260245ffd5b604051610100810167ffffffffffffffff8111828210171561179257611792611741565b60405290565b5f82601f8301126117a7575f5ffd5b815167ffffffffffffffff8111156117c1576117c1611741565b604051601f82017fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffe0908116603f0116810167ffffffffffffffff8111828210171561180e5761180e611741565b604052818152838201602001851015611825575f5ffd5b8160208501602083015e5f918101602001919091529392505050565b805167ffffffffffffffff81168114611858575f5ffd5b919050565b805161185881611671565b80518015158114611858575f5ffd5b5f5f5f60608486031215611889575f5ffd5b835167ffffffffffffffff81111561189f575f5ffd5b840161010081870312156118b1575f5ffd5b6118b961176e565b81518152602080830151908201526040808301519082015260608083015190820152608082015167ffffffffffffffff8111156118f4575f5ffd5b61190088828501611798565b60808301525061191260a08301611841565b60a082015261192360c08301611841565b60c082015261193460e0830161185d565b60e08201529350611949905060208501611868565b915061195760408501611868565b90509250925092565b5f5f5f60608486031215611972575f5ffd5b835167ffffffffffffffff811115611988575f5ffd5b8401610100818703121561199a575f5ffd5b6119a261176e565b6119ab8261185d565b8152602082810151908201526040808301519082015260608083015190820152608082015167ffffffffffffffff8111156118f4575f5ffd5b5f602082840312156119f4575f5ffd5b815163ffffffff8116811461064e575f5ffd5b5f5f5f5f5f5f60c08789031215611a1c575f5ffd5b8651611a2781611671565b6020880151604089015160608a015160808b015160a0909b0151939c929b509099909850965090945092505050565b7f4e487b71000000000000000000000000000000000000000000000000000000005f52601260045260245ffd5b5f82611a9157611a91611a56565b500490565b5f60208284031215611aa6575f5ffd5b61064e82611841565b808201808211156108a5576108a56116b0565b7f4e487b71000000000000000000000000000000000000000000000000000000005f52603260045260245ffd5b5f60208284031215611aff575f5ffd5b815161ffff8116811461064e575f5ffd5b80820281158282048414176108a5576108a56116b0565b5f60208284031215611b37575f5ffd5b61064e82611868565b5f82611b4e57611b4e611a56565b7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff83147f800000000000000000000000000000000000000000000000000000000000000083141615611ba257611ba26116b0565b50059056",
}

// RiskEngineV2 is an auto generated Go binding around an Ethereum contract.
type RiskEngineV2 struct {
	abi abi.ABI
}

// GetABI returns the ABI associated with this contract binding.
func (c *RiskEngineV2) GetABI() abi.ABI {
	return c.abi
}

// NewRiskEngineV2 creates a new instance of RiskEngineV2.
func NewRiskEngineV2() *RiskEngineV2 {
	parsed, err := RiskEngineV2MetaData.ParseABI()
	if err != nil {
		panic(errors.New("invalid ABI: " + err.Error()))
	}
	return &RiskEngineV2{abi: *parsed}
}

// Instance creates a wrapper for a deployed contract instance at the given address.
// Use this to create the instance object passed to abigen v2 library functions Call, Transact, etc.
func (c *RiskEngineV2) Instance(backend bind.ContractBackend, addr common.Address) *bind.BoundContract {
	return bind.NewBoundContract(addr, c.abi, backend, backend, backend)
}

// PackConstructor is the Go binding used to pack the parameters required for
// contract deployment.
//
// Solidity: constructor(address _attestationRegistry, address _loanEngine) returns()
func (riskEngineV2 *RiskEngineV2) PackConstructor(_attestationRegistry common.Address, _loanEngine common.Address) []byte {
	enc, err := riskEngineV2.abi.Pack("", _attestationRegistry, _loanEngine)
	if err != nil {
		panic(err)
	}
	return enc
}

// PackMODELID is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xd4567570.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function MODEL_ID() view returns(bytes32)
func (riskEngineV2 *RiskEngineV2) PackMODELID() []byte {
	enc, err := riskEngineV2.abi.Pack("MODEL_ID")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackMODELID is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xd4567570.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function MODEL_ID() view returns(bytes32)
func (riskEngineV2 *RiskEngineV2) TryPackMODELID() ([]byte, error) {
	return riskEngineV2.abi.Pack("MODEL_ID")
}

// UnpackMODELID is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xd4567570.
//
// Solidity: function MODEL_ID() view returns(bytes32)
func (riskEngineV2 *RiskEngineV2) UnpackMODELID(data []byte) ([32]byte, error) {
	out, err := riskEngineV2.abi.Unpack("MODEL_ID", data)
	if err != nil {
		return *new([32]byte), err
	}
	out0 := *abi.ConvertType(out[0], new([32]byte)).(*[32]byte)
	return out0, nil
}

// PackAdmin is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xf851a440.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function admin() view returns(address)
func (riskEngineV2 *RiskEngineV2) PackAdmin() []byte {
	enc, err := riskEngineV2.abi.Pack("admin")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackAdmin is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xf851a440.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function admin() view returns(address)
func (riskEngineV2 *RiskEngineV2) TryPackAdmin() ([]byte, error) {
	return riskEngineV2.abi.Pack("admin")
}

// UnpackAdmin is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xf851a440.
//
// Solidity: function admin() view returns(address)
func (riskEngineV2 *RiskEngineV2) UnpackAdmin(data []byte) (common.Address, error) {
	out, err := riskEngineV2.abi.Unpack("admin", data)
	if err != nil {
		return *new(common.Address), err
	}
	out0 := *abi.ConvertType(out[0], new(common.Address)).(*common.Address)
	return out0, nil
}

// PackAttestationRegistry is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xed6d73f9.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function attestationRegistry() view returns(address)
func (riskEngineV2 *RiskEngineV2) PackAttestationRegistry() []byte {
	enc, err := riskEngineV2.abi.Pack("attestationRegistry")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackAttestationRegistry is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xed6d73f9.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function attestationRegistry() view returns(address)
func (riskEngineV2 *RiskEngineV2) TryPackAttestationRegistry() ([]byte, error) {
	return riskEngineV2.abi.Pack("attestationRegistry")
}

// UnpackAttestationRegistry is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xed6d73f9.
//
// Solidity: function attestationRegistry() view returns(address)
func (riskEngineV2 *RiskEngineV2) UnpackAttestationRegistry(data []byte) (common.Address, error) {
	out, err := riskEngineV2.abi.Unpack("attestationRegistry", data)
	if err != nil {
		return *new(common.Address), err
	}
	out0 := *abi.ConvertType(out[0], new(common.Address)).(*common.Address)
	return out0, nil
}

// PackEvaluate is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xf721fb24.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function evaluate(address subject) view returns((uint16,uint8,uint16,bytes32,bytes32[],bytes32[]) out)
func (riskEngineV2 *RiskEngineV2) PackEvaluate(subject common.Address) []byte {
	enc, err := riskEngineV2.abi.Pack("evaluate", subject)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackEvaluate is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xf721fb24.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function evaluate(address subject) view returns((uint16,uint8,uint16,bytes32,bytes32[],bytes32[]) out)
func (riskEngineV2 *RiskEngineV2) TryPackEvaluate(subject common.Address) ([]byte, error) {
	return riskEngineV2.abi.Pack("evaluate", subject)
}

// UnpackEvaluate is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xf721fb24.
//
// Solidity: function evaluate(address subject) view returns((uint16,uint8,uint16,bytes32,bytes32[],bytes32[]) out)
func (riskEngineV2 *RiskEngineV2) UnpackEvaluate(data []byte) (Evaluation, error) {
	out, err := riskEngineV2.abi.Unpack("evaluate", data)
	if err != nil {
		return *new(Evaluation), err
	}
	out0 := *abi.ConvertType(out[0], new(Evaluation)).(*Evaluation)
	return out0, nil
}

// PackEvaluateSubject is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x92a96f97.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function evaluateSubject(bytes32 subjectId) view returns((uint16,uint8,uint16,bytes32,bytes32[],bytes32[]) out)
func (riskEngineV2 *RiskEngineV2) PackEvaluateSubject(subjectId [32]byte) []byte {
	enc, err := riskEngineV2.abi.Pack("evaluateSubject", subjectId)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackEvaluateSubject is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x92a96f97.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function evaluateSubject(bytes32 subjectId) view returns((uint16,uint8,uint16,bytes32,bytes32[],bytes32[]) out)
func (riskEngineV2 *RiskEngineV2) TryPackEvaluateSubject(subjectId [32]byte) ([]byte, error) {
	return riskEngineV2.abi.Pack("evaluateSubject", subjectId)
}

// UnpackEvaluateSubject is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x92a96f97.
//
// Solidity: function evaluateSubject(bytes32 subjectId) view returns((uint16,uint8,uint16,bytes32,bytes32[],bytes32[]) out)
func (riskEngineV2 *RiskEngineV2) UnpackEvaluateSubject(data []byte) (Evaluation, error) {
	out, err := riskEngineV2.abi.Unpack("evaluateSubject", data)
	if err != nil {
		return *new(Evaluation), err
	}
	out0 := *abi.ConvertType(out[0], new(Evaluation)).(*Evaluation)
	return out0, nil
}

// PackIssuerRegistry is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x8bfc1851.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function issuerRegistry() view returns(address)
func (riskEngineV2 *RiskEngineV2) PackIssuerRegistry() []byte {
	enc, err := riskEngineV2.abi.Pack("issuerRegistry")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackIssuerRegistry is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x8bfc1851.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function issuerRegistry() view returns(address)
func (riskEngineV2 *RiskEngineV2) TryPackIssuerRegistry() ([]byte, error) {
	return riskEngineV2.abi.Pack("issuerRegistry")
}

// UnpackIssuerRegistry is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x8bfc1851.
//
// Solidity: function issuerRegistry() view returns(address)
func (riskEngineV2 *RiskEngineV2) UnpackIssuerRegistry(data []byte) (common.Address, error) {
	out, err := riskEngineV2.abi.Unpack("issuerRegistry", data)
	if err != nil {
		return *new(common.Address), err
	}
	out0 := *abi.ConvertType(out[0], new(common.Address)).(*common.Address)
	return out0, nil
}

// PackLoanEngine is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x43646f70.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function loanEngine() view returns(address)
func (riskEngineV2 *RiskEngineV2) PackLoanEngine() []byte {
	enc, err := riskEngineV2.abi.Pack("loanEngine")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackLoanEngine is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x43646f70.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function loanEngine() view returns(address)
func (riskEngineV2 *RiskEngineV2) TryPackLoanEngine() ([]byte, error) {
	return riskEngineV2.abi.Pack("loanEngine")
}

// UnpackLoanEngine is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x43646f70.
//
// Solidity: function loanEngine() view returns(address)
func (riskEngineV2 *RiskEngineV2) UnpackLoanEngine(data []byte) (common.Address, error) {
	out, err := riskEngineV2.abi.Unpack("loanEngine", data)
	if err != nil {
		return *new(common.Address), err
	}
	out0 := *abi.ConvertType(out[0], new(common.Address)).(*common.Address)
	return out0, nil
}

// PackSetIssuerRegistry is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xb65ae3ed.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function setIssuerRegistry(address newRegistry) returns()
func (riskEngineV2 *RiskEngineV2) PackSetIssuerRegistry(newRegistry common.Address) []byte {
	enc, err := riskEngineV2.abi.Pack("setIssuerRegistry", newRegistry)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackSetIssuerRegistry is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xb65ae3ed.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function setIssuerRegistry(address newRegistry) returns()
func (riskEngineV2 *RiskEngineV2) TryPackSetIssuerRegistry(newRegistry common.Address) ([]byte, error) {
	return riskEngineV2.abi.Pack("setIssuerRegistry", newRegistry)
}

// RiskEngineV2IssuerRegistrySet represents a IssuerRegistrySet event raised by the RiskEngineV2 contract.
type RiskEngineV2IssuerRegistrySet struct {
	OldRegistry common.Address
	NewRegistry common.Address
	Raw         *types.Log // Blockchain specific contextual infos
}

const RiskEngineV2IssuerRegistrySetEventName = "IssuerRegistrySet"

// ContractEventName returns the user-defined event name.
func (RiskEngineV2IssuerRegistrySet) ContractEventName() string {
	return RiskEngineV2IssuerRegistrySetEventName
}

// UnpackIssuerRegistrySetEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event IssuerRegistrySet(address indexed oldRegistry, address indexed newRegistry)
func (riskEngineV2 *RiskEngineV2) UnpackIssuerRegistrySetEvent(log *types.Log) (*RiskEngineV2IssuerRegistrySet, error) {
	event := "IssuerRegistrySet"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != riskEngineV2.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(RiskEngineV2IssuerRegistrySet)
	if len(log.Data) > 0 {
		if err := riskEngineV2.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range riskEngineV2.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// UnpackError attempts to decode the provided error data using user-defined
// error definitions.
func (riskEngineV2 *RiskEngineV2) UnpackError(raw []byte) (any, error) {
	if bytes.Equal(raw[:4], riskEngineV2.abi.Errors["RiskEngineV2_InvalidRegistry"].ID.Bytes()[:4]) {
		return riskEngineV2.UnpackRiskEngineV2InvalidRegistryError(raw[4:])
	}
	if bytes.Equal(raw[:4], riskEngineV2.abi.Errors["RiskEngineV2_NotAdmin"].ID.Bytes()[:4]) {
		return riskEngineV2.UnpackRiskEngineV2NotAdminError(raw[4:])
	}
	return nil, errors.New("Unknown error")
}

// RiskEngineV2RiskEngineV2InvalidRegistry represents a RiskEngineV2_InvalidRegistry error raised by the RiskEngineV2 contract.
type RiskEngineV2RiskEngineV2InvalidRegistry struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error RiskEngineV2_InvalidRegistry()
func RiskEngineV2RiskEngineV2InvalidRegistryErrorID() common.Hash {
	return common.HexToHash("0x7b72d3217e126cfd52c7bbfb268d97107807d8f6d11dc74dda5a890375434649")
}

// UnpackRiskEngineV2InvalidRegistryError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error RiskEngineV2_InvalidRegistry()
func (riskEngineV2 *RiskEngineV2) UnpackRiskEngineV2InvalidRegistryError(raw []byte) (*RiskEngineV2RiskEngineV2InvalidRegistry, error) {
	out := new(RiskEngineV2RiskEngineV2InvalidRegistry)
	if err := riskEngineV2.abi.UnpackIntoInterface(out, "RiskEngineV2_InvalidRegistry", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// RiskEngineV2RiskEngineV2NotAdmin represents a RiskEngineV2_NotAdmin error raised by the RiskEngineV2 contract.
type RiskEngineV2RiskEngineV2NotAdmin struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error RiskEngineV2_NotAdmin()
func RiskEngineV2RiskEngineV2NotAdminErrorID() common.Hash {
	return common.HexToHash("0x2af4e142bc13fd533432b0157844024328fbb31721610998d4f8dcd1798f5b55")
}

// UnpackRiskEngineV2NotAdminError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error RiskEngineV2_NotAdmin()
func (riskEngineV2 *RiskEngineV2) UnpackRiskEngineV2NotAdminError(raw []byte) (*RiskEngineV2RiskEngineV2NotAdmin, error) {
	out := new(RiskEngineV2RiskEngineV2NotAdmin)
	if err := riskEngineV2.abi.UnpackIntoInterface(out, "RiskEngineV2_NotAdmin", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// RiskOracleMetaData contains all meta data concerning the RiskOracle contract.
var RiskOracleMetaData = bind.MetaData{
	ABI: "[{\"inputs\":[{\"internalType\":\"address\",\"name\":\"_oracleSigner\",\"type\":\"address\"}],\"stateMutability\":\"nonpayable\",\"type\":\"constructor\"},{\"inputs\":[],\"name\":\"DOMAIN_NAME\",\"outputs\":[{\"internalType\":\"string\",\"name\":\"\",\"type\":\"string\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"DOMAIN_VERSION\",\"outputs\":[{\"internalType\":\"string\",\"name\":\"\",\"type\":\"string\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"PAYLOAD_VALIDITY_WINDOW\",\"outputs\":[{\"internalType\":\"uint256\",\"name\":\"\",\"type\":\"uint256\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"acceptOwnership\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"domainSeparator\",\"outputs\":[{\"internalType\":\"bytes32\",\"name\":\"\",\"type\":\"bytes32\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"components\":[{\"internalType\":\"address\",\"name\":\"user\",\"type\":\"address\"},{\"internalType\":\"uint256\",\"name\":\"score\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"riskTier\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"timestamp\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"nonce\",\"type\":\"uint256\"}],\"internalType\":\"structRiskPayload\",\"name\":\"payload\",\"type\":\"tuple\"}],\"name\":\"getPayloadDigest\",\"outputs\":[{\"internalType\":\"bytes32\",\"name\":\"\",\"type\":\"bytes32\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"components\":[{\"internalType\":\"address\",\"name\":\"user\",\"type\":\"address\"},{\"internalType\":\"uint16\",\"name\":\"score\",\"type\":\"uint16\"},{\"internalType\":\"uint8\",\"name\":\"riskTier\",\"type\":\"uint8\"},{\"internalType\":\"uint16\",\"name\":\"confidenceBps\",\"type\":\"uint16\"},{\"internalType\":\"bytes32\",\"name\":\"modelId\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"reasonsHash\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"evidenceHash\",\"type\":\"bytes32\"},{\"internalType\":\"uint64\",\"name\":\"timestamp\",\"type\":\"uint64\"},{\"internalType\":\"uint64\",\"name\":\"nonce\",\"type\":\"uint64\"}],\"internalType\":\"structRiskPayloadV2\",\"name\":\"payload\",\"type\":\"tuple\"}],\"name\":\"getPayloadDigestV2\",\"outputs\":[{\"internalType\":\"bytes32\",\"name\":\"\",\"type\":\"bytes32\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"components\":[{\"internalType\":\"bytes32\",\"name\":\"subjectKey\",\"type\":\"bytes32\"},{\"internalType\":\"uint16\",\"name\":\"score\",\"type\":\"uint16\"},{\"internalType\":\"uint8\",\"name\":\"riskTier\",\"type\":\"uint8\"},{\"internalType\":\"uint16\",\"name\":\"confidenceBps\",\"type\":\"uint16\"},{\"internalType\":\"bytes32\",\"name\":\"modelId\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"reasonsHash\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"evidenceHash\",\"type\":\"bytes32\"},{\"internalType\":\"uint64\",\"name\":\"timestamp\",\"type\":\"uint64\"},{\"internalType\":\"uint64\",\"name\":\"nonce\",\"type\":\"uint64\"}],\"internalType\":\"structRiskPayloadV2ByKey\",\"name\":\"payload\",\"type\":\"tuple\"}],\"name\":\"getPayloadDigestV2ByKey\",\"outputs\":[{\"internalType\":\"bytes32\",\"name\":\"\",\"type\":\"bytes32\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"user\",\"type\":\"address\"},{\"internalType\":\"uint256\",\"name\":\"nonce\",\"type\":\"uint256\"}],\"name\":\"isNonceUsed\",\"outputs\":[{\"internalType\":\"bool\",\"name\":\"\",\"type\":\"bool\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"\",\"type\":\"address\"}],\"name\":\"nextNonce\",\"outputs\":[{\"internalType\":\"uint256\",\"name\":\"\",\"type\":\"uint256\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"bytes32\",\"name\":\"\",\"type\":\"bytes32\"}],\"name\":\"nextNonceKey\",\"outputs\":[{\"internalType\":\"uint64\",\"name\":\"\",\"type\":\"uint64\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"oracleSigner\",\"outputs\":[{\"internalType\":\"address\",\"name\":\"\",\"type\":\"address\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"owner\",\"outputs\":[{\"internalType\":\"address\",\"name\":\"\",\"type\":\"address\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"pendingOwner\",\"outputs\":[{\"internalType\":\"address\",\"name\":\"\",\"type\":\"address\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"previousSigner\",\"outputs\":[{\"internalType\":\"address\",\"name\":\"\",\"type\":\"address\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"previousSignerUntil\",\"outputs\":[{\"internalType\":\"uint64\",\"name\":\"\",\"type\":\"uint64\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"renounceOwnership\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"signer\",\"type\":\"address\"},{\"internalType\":\"uint32\",\"name\":\"grace\",\"type\":\"uint32\"}],\"name\":\"setSigner\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"newOwner\",\"type\":\"address\"}],\"name\":\"transferOwnership\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"components\":[{\"internalType\":\"address\",\"name\":\"user\",\"type\":\"address\"},{\"internalType\":\"uint256\",\"name\":\"score\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"riskTier\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"timestamp\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"nonce\",\"type\":\"uint256\"}],\"internalType\":\"structRiskPayload\",\"name\":\"payload\",\"type\":\"tuple\"},{\"internalType\":\"bytes\",\"name\":\"signature\",\"type\":\"bytes\"}],\"name\":\"verifyRiskPayload\",\"outputs\":[{\"internalType\":\"bool\",\"name\":\"\",\"type\":\"bool\"}],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"components\":[{\"internalType\":\"address\",\"name\":\"user\",\"type\":\"address\"},{\"internalType\":\"uint16\",\"name\":\"score\",\"type\":\"uint16\"},{\"internalType\":\"uint8\",\"name\":\"riskTier\",\"type\":\"uint8\"},{\"internalType\":\"uint16\",\"name\":\"confidenceBps\",\"type\":\"uint16\"},{\"internalType\":\"bytes32\",\"name\":\"modelId\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"reasonsHash\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"evidenceHash\",\"type\":\"bytes32\"},{\"internalType\":\"uint64\",\"name\":\"timestamp\",\"type\":\"uint64\"},{\"internalType\":\"uint64\",\"name\":\"nonce\",\"type\":\"uint64\"}],\"internalType\":\"structRiskPayloadV2\",\"name\":\"payload\",\"type\":\"tuple\"},{\"internalType\":\"bytes\",\"name\":\"signature\",\"type\":\"bytes\"}],\"name\":\"verifyRiskPayloadV2\",\"outputs\":[{\"internalType\":\"bool\",\"name\":\"\",\"type\":\"bool\"}],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"components\":[{\"internalType\":\"bytes32\",\"name\":\"subjectKey\",\"type\":\"bytes32\"},{\"internalType\":\"uint16\",\"name\":\"score\",\"type\":\"uint16\"},{\"internalType\":\"uint8\",\"name\":\"riskTier\",\"type\":\"uint8\"},{\"internalType\":\"uint16\",\"name\":\"confidenceBps\",\"type\":\"uint16\"},{\"internalType\":\"bytes32\",\"name\":\"modelId\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"reasonsHash\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"evidenceHash\",\"type\":\"bytes32\"},{\"internalType\":\"uint64\",\"name\":\"timestamp\",\"type\":\"uint64\"},{\"internalType\":\"uint64\",\"name\":\"nonce\",\"type\":\"uint64\"}],\"internalType\":\"structRiskPayloadV2ByKey\",\"name\":\"payload\",\"type\":\"tuple\"},{\"internalType\":\"bytes\",\"name\":\"signature\",\"type\":\"bytes\"}],\"name\":\"verifyRiskPayloadV2ByKey\",\"outputs\":[{\"internalType\":\"bool\",\"name\":\"\",\"type\":\"bool\"}],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"components\":[{\"internalType\":\"address\",\"name\":\"user\",\"type\":\"address\"},{\"internalType\":\"uint16\",\"name\":\"score\",\"type\":\"uint16\"},{\"internalType\":\"uint8\",\"name\":\"riskTier\",\"type\":\"uint8\"},{\"internalType\":\"uint16\",\"name\":\"confidenceBps\",\"type\":\"uint16\"},{\"internalType\":\"bytes32\",\"name\":\"modelId\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"reasonsHash\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"evidenceHash\",\"type\":\"bytes32\"},{\"internalType\":\"uint64\",\"name\":\"timestamp\",\"type\":\"uint64\"},{\"internalType\":\"uint64\",\"name\":\"nonce\",\"type\":\"uint64\"}],\"internalType\":\"structRiskPayloadV2\",\"name\":\"payload\",\"type\":\"tuple\"},{\"internalType\":\"bytes\",\"name\":\"signature\",\"type\":\"bytes\"}],\"name\":\"verifyRiskPayloadV2View\",\"outputs\":[{\"internalType\":\"bool\",\"name\":\"\",\"type\":\"bool\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"components\":[{\"internalType\":\"address\",\"name\":\"user\",\"type\":\"address\"},{\"internalType\":\"uint256\",\"name\":\"score\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"riskTier\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"timestamp\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"nonce\",\"type\":\"uint256\"}],\"internalType\":\"structRiskPayload\",\"name\":\"payload\",\"type\":\"tuple\"},{\"internalType\":\"bytes\",\"name\":\"signature\",\"type\":\"bytes\"}],\"name\":\"verifyRiskPayloadView\",\"outputs\":[{\"internalType\":\"bool\",\"name\":\"\",\"type\":\"bool\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"anonymous\":false,\"inputs\":[],\"name\":\"EIP712DomainChanged\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"address\",\"name\":\"user\",\"type\":\"address\"},{\"indexed\":false,\"internalType\":\"uint256\",\"name\":\"nonce\",\"type\":\"uint256\"}],\"name\":\"NonceConsumed\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"bytes32\",\"name\":\"subjectKey\",\"type\":\"bytes32\"},{\"indexed\":false,\"internalType\":\"uint64\",\"name\":\"nonce\",\"type\":\"uint64\"}],\"name\":\"NonceKeyConsumed\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"address\",\"name\":\"previousOwner\",\"type\":\"address\"},{\"indexed\":true,\"internalType\":\"address\",\"name\":\"newOwner\",\"type\":\"address\"}],\"name\":\"OwnershipTransferStarted\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"address\",\"name\":\"previousOwner\",\"type\":\"address\"},{\"indexed\":true,\"internalType\":\"address\",\"name\":\"newOwner\",\"type\":\"address\"}],\"name\":\"OwnershipTransferred\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"bytes32\",\"name\":\"subjectKey\",\"type\":\"bytes32\"},{\"indexed\":false,\"internalType\":\"uint64\",\"name\":\"nonce\",\"type\":\"uint64\"},{\"indexed\":false,\"internalType\":\"uint16\",\"name\":\"score\",\"type\":\"uint16\"},{\"indexed\":false,\"internalType\":\"uint8\",\"name\":\"riskTier\",\"type\":\"uint8\"},{\"indexed\":false,\"internalType\":\"uint16\",\"name\":\"confidenceBps\",\"type\":\"uint16\"},{\"indexed\":false,\"internalType\":\"bytes32\",\"name\":\"modelId\",\"type\":\"bytes32\"}],\"name\":\"RiskPayloadV2ByKeyVerified\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"address\",\"name\":\"user\",\"type\":\"address\"},{\"indexed\":false,\"internalType\":\"uint64\",\"name\":\"nonce\",\"type\":\"uint64\"},{\"indexed\":false,\"internalType\":\"uint16\",\"name\":\"score\",\"type\":\"uint16\"},{\"indexed\":false,\"internalType\":\"uint8\",\"name\":\"riskTier\",\"type\":\"uint8\"},{\"indexed\":false,\"internalType\":\"uint16\",\"name\":\"confidenceBps\",\"type\":\"uint16\"},{\"indexed\":false,\"internalType\":\"bytes32\",\"name\":\"modelId\",\"type\":\"bytes32\"},{\"indexed\":false,\"internalType\":\"bytes32\",\"name\":\"reasonsHash\",\"type\":\"bytes32\"},{\"indexed\":false,\"internalType\":\"bytes32\",\"name\":\"evidenceHash\",\"type\":\"bytes32\"}],\"name\":\"RiskPayloadV2Verified\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"address\",\"name\":\"user\",\"type\":\"address\"},{\"indexed\":false,\"internalType\":\"uint256\",\"name\":\"nonce\",\"type\":\"uint256\"},{\"indexed\":false,\"internalType\":\"uint256\",\"name\":\"score\",\"type\":\"uint256\"}],\"name\":\"RiskPayloadVerified\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"address\",\"name\":\"signer\",\"type\":\"address\"},{\"indexed\":true,\"internalType\":\"address\",\"name\":\"previousSigner\",\"type\":\"address\"},{\"indexed\":false,\"internalType\":\"uint64\",\"name\":\"previousSignerUntil\",\"type\":\"uint64\"}],\"name\":\"SignerSet\",\"type\":\"event\"},{\"inputs\":[],\"name\":\"InvalidShortString\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"owner\",\"type\":\"address\"}],\"name\":\"OwnableInvalidOwner\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"}],\"name\":\"OwnableUnauthorizedAccount\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"RiskOracle_ExpiredTimestamp\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"RiskOracle_InvalidPayload\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"RiskOracle_InvalidSignature\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"RiskOracle_InvalidSigner\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"RiskOracle_ReplayAttack\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"SingleSigner_ZeroSigner\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"string\",\"name\":\"str\",\"type\":\"string\"}],\"name\":\"StringTooLong\",\"type\":\"error\"}]",
	ID:  "cea6f6786e3c497c892e2846035311b485",
	Bin: "0x610160604052348015610010575f5ffd5b50604051611ecb380380611ecb83398101604081905261002f9161023f565b604080518082018252600f81526e4f4358205269736b204f7261636c6560881b602080830191909152825180840190935260018352603160f81b908301529082338061009557604051631e4fbdf760e01b81525f60048201526024015b60405180910390fd5b61009e81610197565b50600280546001600160a01b0319166001600160a01b03929092169190911790556100c8826101b3565b610120526100d5816101b3565b61014052815160208084019190912060e052815190820120610100524660a05261016160e05161010051604080517f8b73c3c69bb8fe3d512ecc4cf759cc79239f7b179b0ffacaa9a75d522b39400f60208201529081019290925260608201524660808201523060a08201525f9060c00160405160208183030381529060405280519060200120905090565b60805250503060c0526001600160a01b03811661019157604051630f0a0a5160e31b815260040160405180910390fd5b506102c7565b600180546001600160a01b03191690556101b0816101f0565b50565b5f5f829050601f815111156101dd578260405163305a27a960e01b815260040161008c919061026c565b80516101e8826102a1565b179392505050565b5f80546001600160a01b038381166001600160a01b0319831681178455604051919092169283917f8be0079c531659141344cd1fd0a4f28419497f9722a3daafe3b4186f6b6457e09190a35050565b5f6020828403121561024f575f5ffd5b81516001600160a01b0381168114610265575f5ffd5b9392505050565b602081525f82518060208401528060208501604085015e5f604082850101526040601f19601f83011684010191505092915050565b805160208083015191908110156102c1575f198160200360031b1b821691505b50919050565b60805160a05160c05160e051610100516101205161014051611bb36103185f395f61105801525f61102d01525f61120301525f6111db01525f61113601525f61116001525f61118a0152611bb35ff3fe608060405234801561000f575f5ffd5b506004361061019a575f3560e01c806384b0196e116100e8578063d6ec0d7211610093578063e30c39781161006e578063e30c397814610456578063ec86524b14610474578063f2fde38b14610487578063f698da251461049a575f5ffd5b8063d6ec0d7214610410578063e0a02bbc14610423578063e25bc5dd14610436575f5ffd5b8063bda3ff0a116100c3578063bda3ff0a1461039b578063c5c98f49146103ae578063cab7e8eb146103d7575f5ffd5b806384b0196e146103275780638da5cb5b14610342578063acb8cc491461035f575f5ffd5b80635022f0d2116101485780637818e295116101235780637818e295146102c3578063796f077b146102d657806379ba50971461031f575f5ffd5b80635022f0d214610283578063715018a614610296578063724d8d7d146102a0575f5ffd5b80631eeed724116101785780631eeed72414610254578063296d55ad1461025d5780632d5ad8b114610270575f5ffd5b8063039a4f881461019e5780630cd55abf146101e85780631709a61b14610215575b5f5ffd5b6003546101ca9074010000000000000000000000000000000000000000900467ffffffffffffffff1681565b60405167ffffffffffffffff90911681526020015b60405180910390f35b6102076101f636600461151e565b60066020525f908152604090205481565b6040519081526020016101df565b60025473ffffffffffffffffffffffffffffffffffffffff165b60405173ffffffffffffffffffffffffffffffffffffffff90911681526020016101df565b61020761012c81565b61020761026b36600461154d565b6104a2565b61020761027e366004611578565b6104ba565b610207610291366004611578565b6104c7565b61029e6104d4565b005b6102b36102ae3660046115d8565b6104e7565b60405190151581526020016101df565b6102b36102d1366004611628565b610591565b6103126040518060400160405280600f81526020017f4f4358205269736b204f7261636c65000000000000000000000000000000000081525081565b6040516101df91906116ad565b61029e610682565b61032f6106fe565b6040516101df97969594939291906116bf565b5f5473ffffffffffffffffffffffffffffffffffffffff1661022f565b6103126040518060400160405280600181526020017f310000000000000000000000000000000000000000000000000000000000000081525081565b6102b36103a93660046115d8565b61075c565b6101ca6103bc36600461177e565b60076020525f908152604090205467ffffffffffffffff1681565b6102b36103e5366004611795565b73ffffffffffffffffffffffffffffffffffffffff919091165f908152600660205260409020541190565b61029e61041e3660046117bd565b6107ad565b6102b3610431366004611628565b6109ce565b60035461022f9073ffffffffffffffffffffffffffffffffffffffff1681565b60015473ffffffffffffffffffffffffffffffffffffffff1661022f565b6102b3610482366004611628565b610a3d565b61029e61049536600461151e565b610b48565b610207610bf7565b5f6104b46104af83610c05565b610c56565b92915050565b5f6104b46104af83610c9d565b5f6104b46104af83610cd1565b6104dc610d05565b6104e55f610d57565b565b5f6105006104f4856104a2565b85606001358585610d88565b61051a610510602086018661151e565b8560800135610e0e565b610527602085018561151e565b73ffffffffffffffffffffffffffffffffffffffff167f544edf5ec8ab70bd272fbdde87861e3fb90b7ffd0b16c3f501d519500a4cdd308560800135866020013560405161057f929190918252602082015260400190565b60405180910390a25060019392505050565b5f6105c061059e856104ba565b6105af610100870160e08801611811565b67ffffffffffffffff168585610d88565b6105dc84356105d761012087016101008801611811565b610f1b565b83357fde3506f6f47c42a58b7aeb9f31006eecef42d4d301450e36575c1ca1c18850a661061161012087016101008801611811565b610621604088016020890161183b565b6106316060890160408a01611864565b61064160808a0160608b0161183b565b6040805167ffffffffffffffff909516855261ffff938416602086015260ff909216918401919091521660608201526080808801359082015260a00161057f565b600154339073ffffffffffffffffffffffffffffffffffffffff1681146106f2576040517f118cdaa700000000000000000000000000000000000000000000000000000000815273ffffffffffffffffffffffffffffffffffffffff821660048201526024015b60405180910390fd5b6106fb81610d57565b50565b5f6060805f5f5f606061070f611026565b610717611051565b604080515f808252602082019092527f0f000000000000000000000000000000000000000000000000000000000000009b939a50919850469750309650945092509050565b5f61077761076d602086018661151e565b856080013561107c565b801561078b575061078b84606001356110cc565b80156107a557506107a561079e856104a2565b84846110fa565b949350505050565b6107b5610d05565b73ffffffffffffffffffffffffffffffffffffffff8216610802576040517f68a07b3300000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b5f61081363ffffffff8316426118aa565b60025490915073ffffffffffffffffffffffffffffffffffffffff8481169116146108da576002805473ffffffffffffffffffffffffffffffffffffffff8581167fffffffffffffffffffffffff0000000000000000000000000000000000000000808416919091179093556003805467ffffffffffffffff861674010000000000000000000000000000000000000000029094167fffffffff00000000000000000000000000000000000000000000000000000000909416939093179116179055610956565b60035467ffffffffffffffff740100000000000000000000000000000000000000009091048116908216101561095657600380547fffffffff0000000000000000ffffffffffffffffffffffffffffffffffffffff167401000000000000000000000000000000000000000067ffffffffffffffff8416021790555b60035460405174010000000000000000000000000000000000000000820467ffffffffffffffff16815273ffffffffffffffffffffffffffffffffffffffff918216918516907ff51bd20684b6fbd9a9df15288a953c741e33edcd855a2ced5502330c7b648bbe9060200160405180910390a3505050565b5f610a006109df602086018661151e565b6109f161012087016101008801611811565b67ffffffffffffffff1661107c565b8015610a2a5750610a2a610a1b610100860160e08701611811565b67ffffffffffffffff166110cc565b80156107a557506107a561079e856104c7565b5f610a4a61059e856104c7565b610a7b610a5a602086018661151e565b610a6c61012087016101008801611811565b67ffffffffffffffff16610e0e565b5f610a8b36869003860186611919565b80516101008201516020808401516040808601516060808801516080808a015160a0808c015160c0808e0151895167ffffffffffffffff909d168d5261ffff9a8b169b8d019b909b5260ff909716978b01979097529690921692880192909252908601529184015282015291925073ffffffffffffffffffffffffffffffffffffffff16907f805e05ea5f912910ca1d4b9d2e37993a014086db35846eb7b6443a32c3c90c779060e00160405180910390a2506001949350505050565b610b50610d05565b6001805473ffffffffffffffffffffffffffffffffffffffff83167fffffffffffffffffffffffff00000000000000000000000000000000000000009091168117909155610bb25f5473ffffffffffffffffffffffffffffffffffffffff1690565b73ffffffffffffffffffffffffffffffffffffffff167f38d16b8cac22d99fc7c124b9cd0de2d3fa1faef420bfe791d8c362d765e2270060405160405180910390a350565b5f610c0061111d565b905090565b5f7f7369c64a4c9fe97c86236935a48310e0f8a09aea303c62d30bfc55041040eaa582604051602001610c399291906119bb565b604051602081830303815290604052805190602001209050919050565b5f6104b4610c6261111d565b836040517f19010000000000000000000000000000000000000000000000000000000000008152600281019290925260228201526042902090565b5f7f53ebb7c9510273904186208ce09158e4b40ea5151817ee661b80ea39be17eb9c82604051602001610c39929190611a1d565b5f7f9f34c3e8b81f6db7a2c86cc5975949bab844c999f4cc275227538908b08612d282604051602001610c39929190611ada565b5f5473ffffffffffffffffffffffffffffffffffffffff1633146104e5576040517f118cdaa70000000000000000000000000000000000000000000000000000000081523360048201526024016106e9565b600180547fffffffffffffffffffffffff00000000000000000000000000000000000000001690556106fb81611253565b610d91836110cc565b610dc7576040517f06b73f3400000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b610dd28483836110fa565b610e08576040517f4cbcb47800000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b50505050565b73ffffffffffffffffffffffffffffffffffffffff8216610e5b576040517faf7fc31100000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b73ffffffffffffffffffffffffffffffffffffffff82165f908152600660205260408120805491610e8b83611b3d565b919050558114610ec7576040517f8541465900000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b8173ffffffffffffffffffffffffffffffffffffffff167faa1809d0384da001717c4ef76b65b2be3948e1655c5a8760e04ef7d8a7efa91f82604051610f0f91815260200190565b60405180910390a25050565b5f829003610f55576040517faf7fc31100000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b5f828152600760205260408120805467ffffffffffffffff1691610f7883611b74565b91906101000a81548167ffffffffffffffff021916908367ffffffffffffffff16021790555067ffffffffffffffff168167ffffffffffffffff1614610fea576040517f8541465900000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b60405167ffffffffffffffff8216815282907fd27bf0cfc2707a7bf4aa166a19f5f397bc3d07b615979e9cab3ec1e7cfd0656290602001610f0f565b6060610c007f00000000000000000000000000000000000000000000000000000000000000006112c7565b6060610c007f00000000000000000000000000000000000000000000000000000000000000006112c7565b5f73ffffffffffffffffffffffffffffffffffffffff8316158015906110c5575073ffffffffffffffffffffffffffffffffffffffff83165f9081526006602052604090205482145b9392505050565b5f5f4283116110e4576110df8342611ba0565b6110ee565b6110ee4284611ba0565b61012c10159392505050565b5f5f611107858585611304565b505090506111148161134b565b95945050505050565b5f3073ffffffffffffffffffffffffffffffffffffffff7f00000000000000000000000000000000000000000000000000000000000000001614801561118257507f000000000000000000000000000000000000000000000000000000000000000046145b156111ac57507f000000000000000000000000000000000000000000000000000000000000000090565b610c00604080517f8b73c3c69bb8fe3d512ecc4cf759cc79239f7b179b0ffacaa9a75d522b39400f60208201527f0000000000000000000000000000000000000000000000000000000000000000918101919091527f000000000000000000000000000000000000000000000000000000000000000060608201524660808201523060a08201525f9060c00160405160208183030381529060405280519060200120905090565b5f805473ffffffffffffffffffffffffffffffffffffffff8381167fffffffffffffffffffffffff0000000000000000000000000000000000000000831681178455604051919092169283917f8be0079c531659141344cd1fd0a4f28419497f9722a3daafe3b4186f6b6457e09190a35050565b60605f6112d3836113c3565b6040805160208082528183019092529192505f91906020820181803683375050509182525060208101929092525090565b5f80806041849003611338578435602086013560408701355f1a61132a89828585611403565b955095509550505050611342565b505f915060029050825b93509350939050565b6002545f9073ffffffffffffffffffffffffffffffffffffffff838116911614806104b4575060035473ffffffffffffffffffffffffffffffffffffffff83811691161480156104b457505060035474010000000000000000000000000000000000000000900467ffffffffffffffff164210919050565b5f60ff8216601f8111156104b4576040517fb3512b0c00000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b5f80807f7fffffffffffffffffffffffffffffff5d576e7357a4501ddfe92f46681b20a084111561143c57505f915060039050826114ec565b604080515f808252602082018084528a905260ff891692820192909252606081018790526080810186905260019060a0016020604051602081039080840390855afa15801561148d573d5f5f3e3d5ffd5b50506040517fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffe0015191505073ffffffffffffffffffffffffffffffffffffffff81166114e357505f9250600191508290506114ec565b92505f91508190505b9450945094915050565b803573ffffffffffffffffffffffffffffffffffffffff81168114611519575f5ffd5b919050565b5f6020828403121561152e575f5ffd5b6110c5826114f6565b5f60a08284031215611547575f5ffd5b50919050565b5f60a0828403121561155d575f5ffd5b6110c58383611537565b5f6101208284031215611547575f5ffd5b5f6101208284031215611589575f5ffd5b6110c58383611567565b5f5f83601f8401126115a3575f5ffd5b50813567ffffffffffffffff8111156115ba575f5ffd5b6020830191508360208285010111156115d1575f5ffd5b9250929050565b5f5f5f60c084860312156115ea575f5ffd5b6115f48585611537565b925060a084013567ffffffffffffffff81111561160f575f5ffd5b61161b86828701611593565b9497909650939450505050565b5f5f5f610140848603121561163b575f5ffd5b6116458585611567565b925061012084013567ffffffffffffffff81111561160f575f5ffd5b5f81518084528060208401602086015e5f6020828601015260207fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffe0601f83011685010191505092915050565b602081525f6110c56020830184611661565b7fff000000000000000000000000000000000000000000000000000000000000008816815260e060208201525f6116f960e0830189611661565b828103604084015261170b8189611661565b6060840188905273ffffffffffffffffffffffffffffffffffffffff8716608085015260a0840186905283810360c0850152845180825260208087019350909101905f5b8181101561176d57835183526020938401939092019160010161174f565b50909b9a5050505050505050505050565b5f6020828403121561178e575f5ffd5b5035919050565b5f5f604083850312156117a6575f5ffd5b6117af836114f6565b946020939093013593505050565b5f5f604083850312156117ce575f5ffd5b6117d7836114f6565b9150602083013563ffffffff811681146117ef575f5ffd5b809150509250929050565b803567ffffffffffffffff81168114611519575f5ffd5b5f60208284031215611821575f5ffd5b6110c5826117fa565b803561ffff81168114611519575f5ffd5b5f6020828403121561184b575f5ffd5b6110c58261182a565b803560ff81168114611519575f5ffd5b5f60208284031215611874575f5ffd5b6110c582611854565b7f4e487b71000000000000000000000000000000000000000000000000000000005f52601160045260245ffd5b67ffffffffffffffff81811683821601908111156104b4576104b461187d565b604051610120810167ffffffffffffffff81118282101715611913577f4e487b71000000000000000000000000000000000000000000000000000000005f52604160045260245ffd5b60405290565b5f61012082840312801561192b575f5ffd5b506119346118ca565b61193d836114f6565b815261194b6020840161182a565b602082015261195c60408401611854565b604082015261196d6060840161182a565b60608201526080838101359082015260a0808401359082015260c0808401359082015261199c60e084016117fa565b60e08201526119ae61010084016117fa565b6101008201529392505050565b82815260c0810173ffffffffffffffffffffffffffffffffffffffff6119e0846114f6565b166020838101919091528301356040808401919091528301356060808401919091528301356080808401919091529092013560a090910152919050565b828152813560208083019190915261014082019061ffff90611a4090850161182a565b16604083015260ff611a5460408501611854565b166060830152611a666060840161182a565b61ffff8116608084015250608083013560a08381019190915283013560c08084019190915283013560e080840191909152611aa29084016117fa565b67ffffffffffffffff811661010084015250611ac161010084016117fa565b67ffffffffffffffff8116610120840152509392505050565b828152610140810173ffffffffffffffffffffffffffffffffffffffff611b00846114f6565b16602083015261ffff611b156020850161182a565b166040830152611b2760408401611854565b60ff8116606084015250611a666060840161182a565b5f7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff8203611b6d57611b6d61187d565b5060010190565b5f67ffffffffffffffff821667ffffffffffffffff8103611b9757611b9761187d565b60010192915050565b818103818111156104b4576104b461187d56",
}

// RiskOracle is an auto generated Go binding around an Ethereum contract.
type RiskOracle struct {
	abi abi.ABI
}

// GetABI returns the ABI associated with this contract binding.
func (c *RiskOracle) GetABI() abi.ABI {
	return c.abi
}

// NewRiskOracle creates a new instance of RiskOracle.
func NewRiskOracle() *RiskOracle {
	parsed, err := RiskOracleMetaData.ParseABI()
	if err != nil {
		panic(errors.New("invalid ABI: " + err.Error()))
	}
	return &RiskOracle{abi: *parsed}
}

// Instance creates a wrapper for a deployed contract instance at the given address.
// Use this to create the instance object passed to abigen v2 library functions Call, Transact, etc.
func (c *RiskOracle) Instance(backend bind.ContractBackend, addr common.Address) *bind.BoundContract {
	return bind.NewBoundContract(addr, c.abi, backend, backend, backend)
}

// PackConstructor is the Go binding used to pack the parameters required for
// contract deployment.
//
// Solidity: constructor(address _oracleSigner) returns()
func (riskOracle *RiskOracle) PackConstructor(_oracleSigner common.Address) []byte {
	enc, err := riskOracle.abi.Pack("", _oracleSigner)
	if err != nil {
		panic(err)
	}
	return enc
}

// PackDOMAINNAME is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x796f077b.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function DOMAIN_NAME() view returns(string)
func (riskOracle *RiskOracle) PackDOMAINNAME() []byte {
	enc, err := riskOracle.abi.Pack("DOMAIN_NAME")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackDOMAINNAME is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x796f077b.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function DOMAIN_NAME() view returns(string)
func (riskOracle *RiskOracle) TryPackDOMAINNAME() ([]byte, error) {
	return riskOracle.abi.Pack("DOMAIN_NAME")
}

// UnpackDOMAINNAME is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x796f077b.
//
// Solidity: function DOMAIN_NAME() view returns(string)
func (riskOracle *RiskOracle) UnpackDOMAINNAME(data []byte) (string, error) {
	out, err := riskOracle.abi.Unpack("DOMAIN_NAME", data)
	if err != nil {
		return *new(string), err
	}
	out0 := *abi.ConvertType(out[0], new(string)).(*string)
	return out0, nil
}

// PackDOMAINVERSION is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xacb8cc49.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function DOMAIN_VERSION() view returns(string)
func (riskOracle *RiskOracle) PackDOMAINVERSION() []byte {
	enc, err := riskOracle.abi.Pack("DOMAIN_VERSION")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackDOMAINVERSION is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xacb8cc49.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function DOMAIN_VERSION() view returns(string)
func (riskOracle *RiskOracle) TryPackDOMAINVERSION() ([]byte, error) {
	return riskOracle.abi.Pack("DOMAIN_VERSION")
}

// UnpackDOMAINVERSION is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xacb8cc49.
//
// Solidity: function DOMAIN_VERSION() view returns(string)
func (riskOracle *RiskOracle) UnpackDOMAINVERSION(data []byte) (string, error) {
	out, err := riskOracle.abi.Unpack("DOMAIN_VERSION", data)
	if err != nil {
		return *new(string), err
	}
	out0 := *abi.ConvertType(out[0], new(string)).(*string)
	return out0, nil
}

// PackPAYLOADVALIDITYWINDOW is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x1eeed724.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function PAYLOAD_VALIDITY_WINDOW() view returns(uint256)
func (riskOracle *RiskOracle) PackPAYLOADVALIDITYWINDOW() []byte {
	enc, err := riskOracle.abi.Pack("PAYLOAD_VALIDITY_WINDOW")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackPAYLOADVALIDITYWINDOW is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x1eeed724.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function PAYLOAD_VALIDITY_WINDOW() view returns(uint256)
func (riskOracle *RiskOracle) TryPackPAYLOADVALIDITYWINDOW() ([]byte, error) {
	return riskOracle.abi.Pack("PAYLOAD_VALIDITY_WINDOW")
}

// UnpackPAYLOADVALIDITYWINDOW is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x1eeed724.
//
// Solidity: function PAYLOAD_VALIDITY_WINDOW() view returns(uint256)
func (riskOracle *RiskOracle) UnpackPAYLOADVALIDITYWINDOW(data []byte) (*big.Int, error) {
	out, err := riskOracle.abi.Unpack("PAYLOAD_VALIDITY_WINDOW", data)
	if err != nil {
		return new(big.Int), err
	}
	out0 := abi.ConvertType(out[0], new(big.Int)).(*big.Int)
	return out0, nil
}

// PackAcceptOwnership is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x79ba5097.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function acceptOwnership() returns()
func (riskOracle *RiskOracle) PackAcceptOwnership() []byte {
	enc, err := riskOracle.abi.Pack("acceptOwnership")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackAcceptOwnership is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x79ba5097.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function acceptOwnership() returns()
func (riskOracle *RiskOracle) TryPackAcceptOwnership() ([]byte, error) {
	return riskOracle.abi.Pack("acceptOwnership")
}

// PackDomainSeparator is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xf698da25.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function domainSeparator() view returns(bytes32)
func (riskOracle *RiskOracle) PackDomainSeparator() []byte {
	enc, err := riskOracle.abi.Pack("domainSeparator")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackDomainSeparator is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xf698da25.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function domainSeparator() view returns(bytes32)
func (riskOracle *RiskOracle) TryPackDomainSeparator() ([]byte, error) {
	return riskOracle.abi.Pack("domainSeparator")
}

// UnpackDomainSeparator is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xf698da25.
//
// Solidity: function domainSeparator() view returns(bytes32)
func (riskOracle *RiskOracle) UnpackDomainSeparator(data []byte) ([32]byte, error) {
	out, err := riskOracle.abi.Unpack("domainSeparator", data)
	if err != nil {
		return *new([32]byte), err
	}
	out0 := *abi.ConvertType(out[0], new([32]byte)).(*[32]byte)
	return out0, nil
}

// PackGetPayloadDigest is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x296d55ad.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function getPayloadDigest((address,uint256,uint256,uint256,uint256) payload) view returns(bytes32)
func (riskOracle *RiskOracle) PackGetPayloadDigest(payload RiskPayload) []byte {
	enc, err := riskOracle.abi.Pack("getPayloadDigest", payload)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackGetPayloadDigest is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x296d55ad.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function getPayloadDigest((address,uint256,uint256,uint256,uint256) payload) view returns(bytes32)
func (riskOracle *RiskOracle) TryPackGetPayloadDigest(payload RiskPayload) ([]byte, error) {
	return riskOracle.abi.Pack("getPayloadDigest", payload)
}

// UnpackGetPayloadDigest is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x296d55ad.
//
// Solidity: function getPayloadDigest((address,uint256,uint256,uint256,uint256) payload) view returns(bytes32)
func (riskOracle *RiskOracle) UnpackGetPayloadDigest(data []byte) ([32]byte, error) {
	out, err := riskOracle.abi.Unpack("getPayloadDigest", data)
	if err != nil {
		return *new([32]byte), err
	}
	out0 := *abi.ConvertType(out[0], new([32]byte)).(*[32]byte)
	return out0, nil
}

// PackGetPayloadDigestV2 is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x5022f0d2.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function getPayloadDigestV2((address,uint16,uint8,uint16,bytes32,bytes32,bytes32,uint64,uint64) payload) view returns(bytes32)
func (riskOracle *RiskOracle) PackGetPayloadDigestV2(payload RiskPayloadV2) []byte {
	enc, err := riskOracle.abi.Pack("getPayloadDigestV2", payload)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackGetPayloadDigestV2 is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x5022f0d2.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function getPayloadDigestV2((address,uint16,uint8,uint16,bytes32,bytes32,bytes32,uint64,uint64) payload) view returns(bytes32)
func (riskOracle *RiskOracle) TryPackGetPayloadDigestV2(payload RiskPayloadV2) ([]byte, error) {
	return riskOracle.abi.Pack("getPayloadDigestV2", payload)
}

// UnpackGetPayloadDigestV2 is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x5022f0d2.
//
// Solidity: function getPayloadDigestV2((address,uint16,uint8,uint16,bytes32,bytes32,bytes32,uint64,uint64) payload) view returns(bytes32)
func (riskOracle *RiskOracle) UnpackGetPayloadDigestV2(data []byte) ([32]byte, error) {
	out, err := riskOracle.abi.Unpack("getPayloadDigestV2", data)
	if err != nil {
		return *new([32]byte), err
	}
	out0 := *abi.ConvertType(out[0], new([32]byte)).(*[32]byte)
	return out0, nil
}

// PackGetPayloadDigestV2ByKey is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x2d5ad8b1.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function getPayloadDigestV2ByKey((bytes32,uint16,uint8,uint16,bytes32,bytes32,bytes32,uint64,uint64) payload) view returns(bytes32)
func (riskOracle *RiskOracle) PackGetPayloadDigestV2ByKey(payload RiskPayloadV2ByKey) []byte {
	enc, err := riskOracle.abi.Pack("getPayloadDigestV2ByKey", payload)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackGetPayloadDigestV2ByKey is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x2d5ad8b1.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function getPayloadDigestV2ByKey((bytes32,uint16,uint8,uint16,bytes32,bytes32,bytes32,uint64,uint64) payload) view returns(bytes32)
func (riskOracle *RiskOracle) TryPackGetPayloadDigestV2ByKey(payload RiskPayloadV2ByKey) ([]byte, error) {
	return riskOracle.abi.Pack("getPayloadDigestV2ByKey", payload)
}

// UnpackGetPayloadDigestV2ByKey is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x2d5ad8b1.
//
// Solidity: function getPayloadDigestV2ByKey((bytes32,uint16,uint8,uint16,bytes32,bytes32,bytes32,uint64,uint64) payload) view returns(bytes32)
func (riskOracle *RiskOracle) UnpackGetPayloadDigestV2ByKey(data []byte) ([32]byte, error) {
	out, err := riskOracle.abi.Unpack("getPayloadDigestV2ByKey", data)
	if err != nil {
		return *new([32]byte), err
	}
	out0 := *abi.ConvertType(out[0], new([32]byte)).(*[32]byte)
	return out0, nil
}

// PackIsNonceUsed is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xcab7e8eb.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function isNonceUsed(address user, uint256 nonce) view returns(bool)
func (riskOracle *RiskOracle) PackIsNonceUsed(user common.Address, nonce *big.Int) []byte {
	enc, err := riskOracle.abi.Pack("isNonceUsed", user, nonce)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackIsNonceUsed is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xcab7e8eb.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function isNonceUsed(address user, uint256 nonce) view returns(bool)
func (riskOracle *RiskOracle) TryPackIsNonceUsed(user common.Address, nonce *big.Int) ([]byte, error) {
	return riskOracle.abi.Pack("isNonceUsed", user, nonce)
}

// UnpackIsNonceUsed is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xcab7e8eb.
//
// Solidity: function isNonceUsed(address user, uint256 nonce) view returns(bool)
func (riskOracle *RiskOracle) UnpackIsNonceUsed(data []byte) (bool, error) {
	out, err := riskOracle.abi.Unpack("isNonceUsed", data)
	if err != nil {
		return *new(bool), err
	}
	out0 := *abi.ConvertType(out[0], new(bool)).(*bool)
	return out0, nil
}

// PackNextNonce is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x0cd55abf.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function nextNonce(address ) view returns(uint256)
func (riskOracle *RiskOracle) PackNextNonce(arg0 common.Address) []byte {
	enc, err := riskOracle.abi.Pack("nextNonce", arg0)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackNextNonce is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x0cd55abf.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function nextNonce(address ) view returns(uint256)
func (riskOracle *RiskOracle) TryPackNextNonce(arg0 common.Address) ([]byte, error) {
	return riskOracle.abi.Pack("nextNonce", arg0)
}

// UnpackNextNonce is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x0cd55abf.
//
// Solidity: function nextNonce(address ) view returns(uint256)
func (riskOracle *RiskOracle) UnpackNextNonce(data []byte) (*big.Int, error) {
	out, err := riskOracle.abi.Unpack("nextNonce", data)
	if err != nil {
		return new(big.Int), err
	}
	out0 := abi.ConvertType(out[0], new(big.Int)).(*big.Int)
	return out0, nil
}

// PackNextNonceKey is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xc5c98f49.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function nextNonceKey(bytes32 ) view returns(uint64)
func (riskOracle *RiskOracle) PackNextNonceKey(arg0 [32]byte) []byte {
	enc, err := riskOracle.abi.Pack("nextNonceKey", arg0)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackNextNonceKey is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xc5c98f49.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function nextNonceKey(bytes32 ) view returns(uint64)
func (riskOracle *RiskOracle) TryPackNextNonceKey(arg0 [32]byte) ([]byte, error) {
	return riskOracle.abi.Pack("nextNonceKey", arg0)
}

// UnpackNextNonceKey is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xc5c98f49.
//
// Solidity: function nextNonceKey(bytes32 ) view returns(uint64)
func (riskOracle *RiskOracle) UnpackNextNonceKey(data []byte) (uint64, error) {
	out, err := riskOracle.abi.Unpack("nextNonceKey", data)
	if err != nil {
		return *new(uint64), err
	}
	out0 := *abi.ConvertType(out[0], new(uint64)).(*uint64)
	return out0, nil
}

// PackOracleSigner is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x1709a61b.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function oracleSigner() view returns(address)
func (riskOracle *RiskOracle) PackOracleSigner() []byte {
	enc, err := riskOracle.abi.Pack("oracleSigner")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackOracleSigner is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x1709a61b.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function oracleSigner() view returns(address)
func (riskOracle *RiskOracle) TryPackOracleSigner() ([]byte, error) {
	return riskOracle.abi.Pack("oracleSigner")
}

// UnpackOracleSigner is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x1709a61b.
//
// Solidity: function oracleSigner() view returns(address)
func (riskOracle *RiskOracle) UnpackOracleSigner(data []byte) (common.Address, error) {
	out, err := riskOracle.abi.Unpack("oracleSigner", data)
	if err != nil {
		return *new(common.Address), err
	}
	out0 := *abi.ConvertType(out[0], new(common.Address)).(*common.Address)
	return out0, nil
}

// PackOwner is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x8da5cb5b.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function owner() view returns(address)
func (riskOracle *RiskOracle) PackOwner() []byte {
	enc, err := riskOracle.abi.Pack("owner")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackOwner is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x8da5cb5b.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function owner() view returns(address)
func (riskOracle *RiskOracle) TryPackOwner() ([]byte, error) {
	return riskOracle.abi.Pack("owner")
}

// UnpackOwner is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x8da5cb5b.
//
// Solidity: function owner() view returns(address)
func (riskOracle *RiskOracle) UnpackOwner(data []byte) (common.Address, error) {
	out, err := riskOracle.abi.Unpack("owner", data)
	if err != nil {
		return *new(common.Address), err
	}
	out0 := *abi.ConvertType(out[0], new(common.Address)).(*common.Address)
	return out0, nil
}

// PackPendingOwner is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xe30c3978.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function pendingOwner() view returns(address)
func (riskOracle *RiskOracle) PackPendingOwner() []byte {
	enc, err := riskOracle.abi.Pack("pendingOwner")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackPendingOwner is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xe30c3978.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function pendingOwner() view returns(address)
func (riskOracle *RiskOracle) TryPackPendingOwner() ([]byte, error) {
	return riskOracle.abi.Pack("pendingOwner")
}

// UnpackPendingOwner is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xe30c3978.
//
// Solidity: function pendingOwner() view returns(address)
func (riskOracle *RiskOracle) UnpackPendingOwner(data []byte) (common.Address, error) {
	out, err := riskOracle.abi.Unpack("pendingOwner", data)
	if err != nil {
		return *new(common.Address), err
	}
	out0 := *abi.ConvertType(out[0], new(common.Address)).(*common.Address)
	return out0, nil
}

// PackPreviousSigner is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xe25bc5dd.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function previousSigner() view returns(address)
func (riskOracle *RiskOracle) PackPreviousSigner() []byte {
	enc, err := riskOracle.abi.Pack("previousSigner")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackPreviousSigner is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xe25bc5dd.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function previousSigner() view returns(address)
func (riskOracle *RiskOracle) TryPackPreviousSigner() ([]byte, error) {
	return riskOracle.abi.Pack("previousSigner")
}

// UnpackPreviousSigner is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xe25bc5dd.
//
// Solidity: function previousSigner() view returns(address)
func (riskOracle *RiskOracle) UnpackPreviousSigner(data []byte) (common.Address, error) {
	out, err := riskOracle.abi.Unpack("previousSigner", data)
	if err != nil {
		return *new(common.Address), err
	}
	out0 := *abi.ConvertType(out[0], new(common.Address)).(*common.Address)
	return out0, nil
}

// PackPreviousSignerUntil is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x039a4f88.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function previousSignerUntil() view returns(uint64)
func (riskOracle *RiskOracle) PackPreviousSignerUntil() []byte {
	enc, err := riskOracle.abi.Pack("previousSignerUntil")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackPreviousSignerUntil is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x039a4f88.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function previousSignerUntil() view returns(uint64)
func (riskOracle *RiskOracle) TryPackPreviousSignerUntil() ([]byte, error) {
	return riskOracle.abi.Pack("previousSignerUntil")
}

// UnpackPreviousSignerUntil is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x039a4f88.
//
// Solidity: function previousSignerUntil() view returns(uint64)
func (riskOracle *RiskOracle) UnpackPreviousSignerUntil(data []byte) (uint64, error) {
	out, err := riskOracle.abi.Unpack("previousSignerUntil", data)
	if err != nil {
		return *new(uint64), err
	}
	out0 := *abi.ConvertType(out[0], new(uint64)).(*uint64)
	return out0, nil
}

// PackRenounceOwnership is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x715018a6.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function renounceOwnership() returns()
func (riskOracle *RiskOracle) PackRenounceOwnership() []byte {
	enc, err := riskOracle.abi.Pack("renounceOwnership")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackRenounceOwnership is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x715018a6.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function renounceOwnership() returns()
func (riskOracle *RiskOracle) TryPackRenounceOwnership() ([]byte, error) {
	return riskOracle.abi.Pack("renounceOwnership")
}

// PackSetSigner is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xd6ec0d72.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function setSigner(address signer, uint32 grace) returns()
func (riskOracle *RiskOracle) PackSetSigner(signer common.Address, grace uint32) []byte {
	enc, err := riskOracle.abi.Pack("setSigner", signer, grace)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackSetSigner is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xd6ec0d72.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function setSigner(address signer, uint32 grace) returns()
func (riskOracle *RiskOracle) TryPackSetSigner(signer common.Address, grace uint32) ([]byte, error) {
	return riskOracle.abi.Pack("setSigner", signer, grace)
}

// PackTransferOwnership is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xf2fde38b.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function transferOwnership(address newOwner) returns()
func (riskOracle *RiskOracle) PackTransferOwnership(newOwner common.Address) []byte {
	enc, err := riskOracle.abi.Pack("transferOwnership", newOwner)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackTransferOwnership is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xf2fde38b.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function transferOwnership(address newOwner) returns()
func (riskOracle *RiskOracle) TryPackTransferOwnership(newOwner common.Address) ([]byte, error) {
	return riskOracle.abi.Pack("transferOwnership", newOwner)
}

// PackVerifyRiskPayload is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x724d8d7d.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function verifyRiskPayload((address,uint256,uint256,uint256,uint256) payload, bytes signature) returns(bool)
func (riskOracle *RiskOracle) PackVerifyRiskPayload(payload RiskPayload, signature []byte) []byte {
	enc, err := riskOracle.abi.Pack("verifyRiskPayload", payload, signature)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackVerifyRiskPayload is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x724d8d7d.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function verifyRiskPayload((address,uint256,uint256,uint256,uint256) payload, bytes signature) returns(bool)
func (riskOracle *RiskOracle) TryPackVerifyRiskPayload(payload RiskPayload, signature []byte) ([]byte, error) {
	return riskOracle.abi.Pack("verifyRiskPayload", payload, signature)
}

// UnpackVerifyRiskPayload is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x724d8d7d.
//
// Solidity: function verifyRiskPayload((address,uint256,uint256,uint256,uint256) payload, bytes signature) returns(bool)
func (riskOracle *RiskOracle) UnpackVerifyRiskPayload(data []byte) (bool, error) {
	out, err := riskOracle.abi.Unpack("verifyRiskPayload", data)
	if err != nil {
		return *new(bool), err
	}
	out0 := *abi.ConvertType(out[0], new(bool)).(*bool)
	return out0, nil
}

// PackVerifyRiskPayloadV2 is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xec86524b.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function verifyRiskPayloadV2((address,uint16,uint8,uint16,bytes32,bytes32,bytes32,uint64,uint64) payload, bytes signature) returns(bool)
func (riskOracle *RiskOracle) PackVerifyRiskPayloadV2(payload RiskPayloadV2, signature []byte) []byte {
	enc, err := riskOracle.abi.Pack("verifyRiskPayloadV2", payload, signature)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackVerifyRiskPayloadV2 is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xec86524b.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function verifyRiskPayloadV2((address,uint16,uint8,uint16,bytes32,bytes32,bytes32,uint64,uint64) payload, bytes signature) returns(bool)
func (riskOracle *RiskOracle) TryPackVerifyRiskPayloadV2(payload RiskPayloadV2, signature []byte) ([]byte, error) {
	return riskOracle.abi.Pack("verifyRiskPayloadV2", payload, signature)
}

// UnpackVerifyRiskPayloadV2 is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xec86524b.
//
// Solidity: function verifyRiskPayloadV2((address,uint16,uint8,uint16,bytes32,bytes32,bytes32,uint64,uint64) payload, bytes signature) returns(bool)
func (riskOracle *RiskOracle) UnpackVerifyRiskPayloadV2(data []byte) (bool, error) {
	out, err := riskOracle.abi.Unpack("verifyRiskPayloadV2", data)
	if err != nil {
		return *new(bool), err
	}
	out0 := *abi.ConvertType(out[0], new(bool)).(*bool)
	return out0, nil
}

// PackVerifyRiskPayloadV2ByKey is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x7818e295.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function verifyRiskPayloadV2ByKey((bytes32,uint16,uint8,uint16,bytes32,bytes32,bytes32,uint64,uint64) payload, bytes signature) returns(bool)
func (riskOracle *RiskOracle) PackVerifyRiskPayloadV2ByKey(payload RiskPayloadV2ByKey, signature []byte) []byte {
	enc, err := riskOracle.abi.Pack("verifyRiskPayloadV2ByKey", payload, signature)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackVerifyRiskPayloadV2ByKey is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x7818e295.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function verifyRiskPayloadV2ByKey((bytes32,uint16,uint8,uint16,bytes32,bytes32,bytes32,uint64,uint64) payload, bytes signature) returns(bool)
func (riskOracle *RiskOracle) TryPackVerifyRiskPayloadV2ByKey(payload RiskPayloadV2ByKey, signature []byte) ([]byte, error) {
	return riskOracle.abi.Pack("verifyRiskPayloadV2ByKey", payload, signature)
}

// UnpackVerifyRiskPayloadV2ByKey is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x7818e295.
//
// Solidity: function verifyRiskPayloadV2ByKey((bytes32,uint16,uint8,uint16,bytes32,bytes32,bytes32,uint64,uint64) payload, bytes signature) returns(bool)
func (riskOracle *RiskOracle) UnpackVerifyRiskPayloadV2ByKey(data []byte) (bool, error) {
	out, err := riskOracle.abi.Unpack("verifyRiskPayloadV2ByKey", data)
	if err != nil {
		return *new(bool), err
	}
	out0 := *abi.ConvertType(out[0], new(bool)).(*bool)
	return out0, nil
}

// PackVerifyRiskPayloadV2View is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xe0a02bbc.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function verifyRiskPayloadV2View((address,uint16,uint8,uint16,bytes32,bytes32,bytes32,uint64,uint64) payload, bytes signature) view returns(bool)
func (riskOracle *RiskOracle) PackVerifyRiskPayloadV2View(payload RiskPayloadV2, signature []byte) []byte {
	enc, err := riskOracle.abi.Pack("verifyRiskPayloadV2View", payload, signature)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackVerifyRiskPayloadV2View is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xe0a02bbc.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function verifyRiskPayloadV2View((address,uint16,uint8,uint16,bytes32,bytes32,bytes32,uint64,uint64) payload, bytes signature) view returns(bool)
func (riskOracle *RiskOracle) TryPackVerifyRiskPayloadV2View(payload RiskPayloadV2, signature []byte) ([]byte, error) {
	return riskOracle.abi.Pack("verifyRiskPayloadV2View", payload, signature)
}

// UnpackVerifyRiskPayloadV2View is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xe0a02bbc.
//
// Solidity: function verifyRiskPayloadV2View((address,uint16,uint8,uint16,bytes32,bytes32,bytes32,uint64,uint64) payload, bytes signature) view returns(bool)
func (riskOracle *RiskOracle) UnpackVerifyRiskPayloadV2View(data []byte) (bool, error) {
	out, err := riskOracle.abi.Unpack("verifyRiskPayloadV2View", data)
	if err != nil {
		return *new(bool), err
	}
	out0 := *abi.ConvertType(out[0], new(bool)).(*bool)
	return out0, nil
}

// PackVerifyRiskPayloadView is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xbda3ff0a.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function verifyRiskPayloadView((address,uint256,uint256,uint256,uint256) payload, bytes signature) view returns(bool)
func (riskOracle *RiskOracle) PackVerifyRiskPayloadView(payload RiskPayload, signature []byte) []byte {
	enc, err := riskOracle.abi.Pack("verifyRiskPayloadView", payload, signature)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackVerifyRiskPayloadView is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xbda3ff0a.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function verifyRiskPayloadView((address,uint256,uint256,uint256,uint256) payload, bytes signature) view returns(bool)
func (riskOracle *RiskOracle) TryPackVerifyRiskPayloadView(payload RiskPayload, signature []byte) ([]byte, error) {
	return riskOracle.abi.Pack("verifyRiskPayloadView", payload, signature)
}

// UnpackVerifyRiskPayloadView is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xbda3ff0a.
//
// Solidity: function verifyRiskPayloadView((address,uint256,uint256,uint256,uint256) payload, bytes signature) view returns(bool)
func (riskOracle *RiskOracle) UnpackVerifyRiskPayloadView(data []byte) (bool, error) {
	out, err := riskOracle.abi.Unpack("verifyRiskPayloadView", data)
	if err != nil {
		return *new(bool), err
	}
	out0 := *abi.ConvertType(out[0], new(bool)).(*bool)
	return out0, nil
}

// RiskOracleEIP712DomainChanged represents a EIP712DomainChanged event raised by the RiskOracle contract.
type RiskOracleEIP712DomainChanged struct {
	Raw *types.Log // Blockchain specific contextual infos
}

const RiskOracleEIP712DomainChangedEventName = "EIP712DomainChanged"

// ContractEventName returns the user-defined event name.
func (RiskOracleEIP712DomainChanged) ContractEventName() string {
	return RiskOracleEIP712DomainChangedEventName
}

// UnpackEIP712DomainChangedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event EIP712DomainChanged()
func (riskOracle *RiskOracle) UnpackEIP712DomainChangedEvent(log *types.Log) (*RiskOracleEIP712DomainChanged, error) {
	event := "EIP712DomainChanged"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != riskOracle.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(RiskOracleEIP712DomainChanged)
	if len(log.Data) > 0 {
		if err := riskOracle.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range riskOracle.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// RiskOracleNonceConsumed represents a NonceConsumed event raised by the RiskOracle contract.
type RiskOracleNonceConsumed struct {
	User  common.Address
	Nonce *big.Int
	Raw   *types.Log // Blockchain specific contextual infos
}

const RiskOracleNonceConsumedEventName = "NonceConsumed"

// ContractEventName returns the user-defined event name.
func (RiskOracleNonceConsumed) ContractEventName() string {
	return RiskOracleNonceConsumedEventName
}

// UnpackNonceConsumedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event NonceConsumed(address indexed user, uint256 nonce)
func (riskOracle *RiskOracle) UnpackNonceConsumedEvent(log *types.Log) (*RiskOracleNonceConsumed, error) {
	event := "NonceConsumed"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != riskOracle.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(RiskOracleNonceConsumed)
	if len(log.Data) > 0 {
		if err := riskOracle.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range riskOracle.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// RiskOracleNonceKeyConsumed represents a NonceKeyConsumed event raised by the RiskOracle contract.
type RiskOracleNonceKeyConsumed struct {
	SubjectKey [32]byte
	Nonce      uint64
	Raw        *types.Log // Blockchain specific contextual infos
}

const RiskOracleNonceKeyConsumedEventName = "NonceKeyConsumed"

// ContractEventName returns the user-defined event name.
func (RiskOracleNonceKeyConsumed) ContractEventName() string {
	return RiskOracleNonceKeyConsumedEventName
}

// UnpackNonceKeyConsumedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event NonceKeyConsumed(bytes32 indexed subjectKey, uint64 nonce)
func (riskOracle *RiskOracle) UnpackNonceKeyConsumedEvent(log *types.Log) (*RiskOracleNonceKeyConsumed, error) {
	event := "NonceKeyConsumed"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != riskOracle.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(RiskOracleNonceKeyConsumed)
	if len(log.Data) > 0 {
		if err := riskOracle.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range riskOracle.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// RiskOracleOwnershipTransferStarted represents a OwnershipTransferStarted event raised by the RiskOracle contract.
type RiskOracleOwnershipTransferStarted struct {
	PreviousOwner common.Address
	NewOwner      common.Address
	Raw           *types.Log // Blockchain specific contextual infos
}

const RiskOracleOwnershipTransferStartedEventName = "OwnershipTransferStarted"

// ContractEventName returns the user-defined event name.
func (RiskOracleOwnershipTransferStarted) ContractEventName() string {
	return RiskOracleOwnershipTransferStartedEventName
}

// UnpackOwnershipTransferStartedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event OwnershipTransferStarted(address indexed previousOwner, address indexed newOwner)
func (riskOracle *RiskOracle) UnpackOwnershipTransferStartedEvent(log *types.Log) (*RiskOracleOwnershipTransferStarted, error) {
	event := "OwnershipTransferStarted"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != riskOracle.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(RiskOracleOwnershipTransferStarted)
	if len(log.Data) > 0 {
		if err := riskOracle.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range riskOracle.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// RiskOracleOwnershipTransferred represents a OwnershipTransferred event raised by the RiskOracle contract.
type RiskOracleOwnershipTransferred struct {
	PreviousOwner common.Address
	NewOwner      common.Address
	Raw           *types.Log // Blockchain specific contextual infos
}

const RiskOracleOwnershipTransferredEventName = "OwnershipTransferred"

// ContractEventName returns the user-defined event name.
func (RiskOracleOwnershipTransferred) ContractEventName() string {
	return RiskOracleOwnershipTransferredEventName
}

// UnpackOwnershipTransferredEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event OwnershipTransferred(address indexed previousOwner, address indexed newOwner)
func (riskOracle *RiskOracle) UnpackOwnershipTransferredEvent(log *types.Log) (*RiskOracleOwnershipTransferred, error) {
	event := "OwnershipTransferred"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != riskOracle.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(RiskOracleOwnershipTransferred)
	if len(log.Data) > 0 {
		if err := riskOracle.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range riskOracle.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// RiskOracleRiskPayloadV2ByKeyVerified represents a RiskPayloadV2ByKeyVerified event raised by the RiskOracle contract.
type RiskOracleRiskPayloadV2ByKeyVerified struct {
	SubjectKey    [32]byte
	Nonce         uint64
	Score         uint16
	RiskTier      uint8
	ConfidenceBps uint16
	ModelId       [32]byte
	Raw           *types.Log // Blockchain specific contextual infos
}

const RiskOracleRiskPayloadV2ByKeyVerifiedEventName = "RiskPayloadV2ByKeyVerified"

// ContractEventName returns the user-defined event name.
func (RiskOracleRiskPayloadV2ByKeyVerified) ContractEventName() string {
	return RiskOracleRiskPayloadV2ByKeyVerifiedEventName
}

// UnpackRiskPayloadV2ByKeyVerifiedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event RiskPayloadV2ByKeyVerified(bytes32 indexed subjectKey, uint64 nonce, uint16 score, uint8 riskTier, uint16 confidenceBps, bytes32 modelId)
func (riskOracle *RiskOracle) UnpackRiskPayloadV2ByKeyVerifiedEvent(log *types.Log) (*RiskOracleRiskPayloadV2ByKeyVerified, error) {
	event := "RiskPayloadV2ByKeyVerified"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != riskOracle.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(RiskOracleRiskPayloadV2ByKeyVerified)
	if len(log.Data) > 0 {
		if err := riskOracle.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range riskOracle.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// RiskOracleRiskPayloadV2Verified represents a RiskPayloadV2Verified event raised by the RiskOracle contract.
type RiskOracleRiskPayloadV2Verified struct {
	User          common.Address
	Nonce         uint64
	Score         uint16
	RiskTier      uint8
	ConfidenceBps uint16
	ModelId       [32]byte
	ReasonsHash   [32]byte
	EvidenceHash  [32]byte
	Raw           *types.Log // Blockchain specific contextual infos
}

const RiskOracleRiskPayloadV2VerifiedEventName = "RiskPayloadV2Verified"

// ContractEventName returns the user-defined event name.
func (RiskOracleRiskPayloadV2Verified) ContractEventName() string {
	return RiskOracleRiskPayloadV2VerifiedEventName
}

// UnpackRiskPayloadV2VerifiedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event RiskPayloadV2Verified(address indexed user, uint64 nonce, uint16 score, uint8 riskTier, uint16 confidenceBps, bytes32 modelId, bytes32 reasonsHash, bytes32 evidenceHash)
func (riskOracle *RiskOracle) UnpackRiskPayloadV2VerifiedEvent(log *types.Log) (*RiskOracleRiskPayloadV2Verified, error) {
	event := "RiskPayloadV2Verified"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != riskOracle.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(RiskOracleRiskPayloadV2Verified)
	if len(log.Data) > 0 {
		if err := riskOracle.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range riskOracle.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// RiskOracleRiskPayloadVerified represents a RiskPayloadVerified event raised by the RiskOracle contract.
type RiskOracleRiskPayloadVerified struct {
	User  common.Address
	Nonce *big.Int
	Score *big.Int
	Raw   *types.Log // Blockchain specific contextual infos
}

const RiskOracleRiskPayloadVerifiedEventName = "RiskPayloadVerified"

// ContractEventName returns the user-defined event name.
func (RiskOracleRiskPayloadVerified) ContractEventName() string {
	return RiskOracleRiskPayloadVerifiedEventName
}

// UnpackRiskPayloadVerifiedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event RiskPayloadVerified(address indexed user, uint256 nonce, uint256 score)
func (riskOracle *RiskOracle) UnpackRiskPayloadVerifiedEvent(log *types.Log) (*RiskOracleRiskPayloadVerified, error) {
	event := "RiskPayloadVerified"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != riskOracle.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(RiskOracleRiskPayloadVerified)
	if len(log.Data) > 0 {
		if err := riskOracle.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range riskOracle.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// RiskOracleSignerSet represents a SignerSet event raised by the RiskOracle contract.
type RiskOracleSignerSet struct {
	Signer              common.Address
	PreviousSigner      common.Address
	PreviousSignerUntil uint64
	Raw                 *types.Log // Blockchain specific contextual infos
}

const RiskOracleSignerSetEventName = "SignerSet"

// ContractEventName returns the user-defined event name.
func (RiskOracleSignerSet) ContractEventName() string {
	return RiskOracleSignerSetEventName
}

// UnpackSignerSetEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event SignerSet(address indexed signer, address indexed previousSigner, uint64 previousSignerUntil)
func (riskOracle *RiskOracle) UnpackSignerSetEvent(log *types.Log) (*RiskOracleSignerSet, error) {
	event := "SignerSet"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != riskOracle.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(RiskOracleSignerSet)
	if len(log.Data) > 0 {
		if err := riskOracle.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range riskOracle.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// UnpackError attempts to decode the provided error data using user-defined
// error definitions.
func (riskOracle *RiskOracle) UnpackError(raw []byte) (any, error) {
	if bytes.Equal(raw[:4], riskOracle.abi.Errors["InvalidShortString"].ID.Bytes()[:4]) {
		return riskOracle.UnpackInvalidShortStringError(raw[4:])
	}
	if bytes.Equal(raw[:4], riskOracle.abi.Errors["OwnableInvalidOwner"].ID.Bytes()[:4]) {
		return riskOracle.UnpackOwnableInvalidOwnerError(raw[4:])
	}
	if bytes.Equal(raw[:4], riskOracle.abi.Errors["OwnableUnauthorizedAccount"].ID.Bytes()[:4]) {
		return riskOracle.UnpackOwnableUnauthorizedAccountError(raw[4:])
	}
	if bytes.Equal(raw[:4], riskOracle.abi.Errors["RiskOracle_ExpiredTimestamp"].ID.Bytes()[:4]) {
		return riskOracle.UnpackRiskOracleExpiredTimestampError(raw[4:])
	}
	if bytes.Equal(raw[:4], riskOracle.abi.Errors["RiskOracle_InvalidPayload"].ID.Bytes()[:4]) {
		return riskOracle.UnpackRiskOracleInvalidPayloadError(raw[4:])
	}
	if bytes.Equal(raw[:4], riskOracle.abi.Errors["RiskOracle_InvalidSignature"].ID.Bytes()[:4]) {
		return riskOracle.UnpackRiskOracleInvalidSignatureError(raw[4:])
	}
	if bytes.Equal(raw[:4], riskOracle.abi.Errors["RiskOracle_InvalidSigner"].ID.Bytes()[:4]) {
		return riskOracle.UnpackRiskOracleInvalidSignerError(raw[4:])
	}
	if bytes.Equal(raw[:4], riskOracle.abi.Errors["RiskOracle_ReplayAttack"].ID.Bytes()[:4]) {
		return riskOracle.UnpackRiskOracleReplayAttackError(raw[4:])
	}
	if bytes.Equal(raw[:4], riskOracle.abi.Errors["SingleSigner_ZeroSigner"].ID.Bytes()[:4]) {
		return riskOracle.UnpackSingleSignerZeroSignerError(raw[4:])
	}
	if bytes.Equal(raw[:4], riskOracle.abi.Errors["StringTooLong"].ID.Bytes()[:4]) {
		return riskOracle.UnpackStringTooLongError(raw[4:])
	}
	return nil, errors.New("Unknown error")
}

// RiskOracleInvalidShortString represents a InvalidShortString error raised by the RiskOracle contract.
type RiskOracleInvalidShortString struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error InvalidShortString()
func RiskOracleInvalidShortStringErrorID() common.Hash {
	return common.HexToHash("0xb3512b0c6163e5f0bafab72bb631b9d58cd7a731b082f910338aa21c83d5c274")
}

// UnpackInvalidShortStringError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error InvalidShortString()
func (riskOracle *RiskOracle) UnpackInvalidShortStringError(raw []byte) (*RiskOracleInvalidShortString, error) {
	out := new(RiskOracleInvalidShortString)
	if err := riskOracle.abi.UnpackIntoInterface(out, "InvalidShortString", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// RiskOracleOwnableInvalidOwner represents a OwnableInvalidOwner error raised by the RiskOracle contract.
type RiskOracleOwnableInvalidOwner struct {
	Owner common.Address
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error OwnableInvalidOwner(address owner)
func RiskOracleOwnableInvalidOwnerErrorID() common.Hash {
	return common.HexToHash("0x1e4fbdf7f3ef8bcaa855599e3abf48b232380f183f08f6f813d9ffa5bd585188")
}

// UnpackOwnableInvalidOwnerError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error OwnableInvalidOwner(address owner)
func (riskOracle *RiskOracle) UnpackOwnableInvalidOwnerError(raw []byte) (*RiskOracleOwnableInvalidOwner, error) {
	out := new(RiskOracleOwnableInvalidOwner)
	if err := riskOracle.abi.UnpackIntoInterface(out, "OwnableInvalidOwner", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// RiskOracleOwnableUnauthorizedAccount represents a OwnableUnauthorizedAccount error raised by the RiskOracle contract.
type RiskOracleOwnableUnauthorizedAccount struct {
	Account common.Address
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error OwnableUnauthorizedAccount(address account)
func RiskOracleOwnableUnauthorizedAccountErrorID() common.Hash {
	return common.HexToHash("0x118cdaa7a341953d1887a2245fd6665d741c67c8c50581daa59e1d03373fa188")
}

// UnpackOwnableUnauthorizedAccountError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error OwnableUnauthorizedAccount(address account)
func (riskOracle *RiskOracle) UnpackOwnableUnauthorizedAccountError(raw []byte) (*RiskOracleOwnableUnauthorizedAccount, error) {
	out := new(RiskOracleOwnableUnauthorizedAccount)
	if err := riskOracle.abi.UnpackIntoInterface(out, "OwnableUnauthorizedAccount", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// RiskOracleRiskOracleExpiredTimestamp represents a RiskOracle_ExpiredTimestamp error raised by the RiskOracle contract.
type RiskOracleRiskOracleExpiredTimestamp struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error RiskOracle_ExpiredTimestamp()
func RiskOracleRiskOracleExpiredTimestampErrorID() common.Hash {
	return common.HexToHash("0x06b73f34e6cbaf33960c6524e4c58b05b3e7b4229aa29f1a26c3cfd6effd1e7d")
}

// UnpackRiskOracleExpiredTimestampError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error RiskOracle_ExpiredTimestamp()
func (riskOracle *RiskOracle) UnpackRiskOracleExpiredTimestampError(raw []byte) (*RiskOracleRiskOracleExpiredTimestamp, error) {
	out := new(RiskOracleRiskOracleExpiredTimestamp)
	if err := riskOracle.abi.UnpackIntoInterface(out, "RiskOracle_ExpiredTimestamp", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// RiskOracleRiskOracleInvalidPayload represents a RiskOracle_InvalidPayload error raised by the RiskOracle contract.
type RiskOracleRiskOracleInvalidPayload struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error RiskOracle_InvalidPayload()
func RiskOracleRiskOracleInvalidPayloadErrorID() common.Hash {
	return common.HexToHash("0xaf7fc3113617c4c9ccf4f40d130a4a07b5446358daf9ad48afeba04b5b0ce84a")
}

// UnpackRiskOracleInvalidPayloadError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error RiskOracle_InvalidPayload()
func (riskOracle *RiskOracle) UnpackRiskOracleInvalidPayloadError(raw []byte) (*RiskOracleRiskOracleInvalidPayload, error) {
	out := new(RiskOracleRiskOracleInvalidPayload)
	if err := riskOracle.abi.UnpackIntoInterface(out, "RiskOracle_InvalidPayload", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// RiskOracleRiskOracleInvalidSignature represents a RiskOracle_InvalidSignature error raised by the RiskOracle contract.
type RiskOracleRiskOracleInvalidSignature struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error RiskOracle_InvalidSignature()
func RiskOracleRiskOracleInvalidSignatureErrorID() common.Hash {
	return common.HexToHash("0x4cbcb478974f10443416c9eda67ceb8fb12395d1b96e8cc004cb24daf9b43214")
}

// UnpackRiskOracleInvalidSignatureError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error RiskOracle_InvalidSignature()
func (riskOracle *RiskOracle) UnpackRiskOracleInvalidSignatureError(raw []byte) (*RiskOracleRiskOracleInvalidSignature, error) {
	out := new(RiskOracleRiskOracleInvalidSignature)
	if err := riskOracle.abi.UnpackIntoInterface(out, "RiskOracle_InvalidSignature", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// RiskOracleRiskOracleInvalidSigner represents a RiskOracle_InvalidSigner error raised by the RiskOracle contract.
type RiskOracleRiskOracleInvalidSigner struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error RiskOracle_InvalidSigner()
func RiskOracleRiskOracleInvalidSignerErrorID() common.Hash {
	return common.HexToHash("0x78505288269536e786c28a779abd00d15cc132df0b513f6ee57236c3ac75fd1b")
}

// UnpackRiskOracleInvalidSignerError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error RiskOracle_InvalidSigner()
func (riskOracle *RiskOracle) UnpackRiskOracleInvalidSignerError(raw []byte) (*RiskOracleRiskOracleInvalidSigner, error) {
	out := new(RiskOracleRiskOracleInvalidSigner)
	if err := riskOracle.abi.UnpackIntoInterface(out, "RiskOracle_InvalidSigner", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// RiskOracleRiskOracleReplayAttack represents a RiskOracle_ReplayAttack error raised by the RiskOracle contract.
type RiskOracleRiskOracleReplayAttack struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error RiskOracle_ReplayAttack()
func RiskOracleRiskOracleReplayAttackErrorID() common.Hash {
	return common.HexToHash("0x85414659b243da390dcd1b0070de80c6c44e735c3ea33bb32841bf44c6d34dd5")
}

// UnpackRiskOracleReplayAttackError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error RiskOracle_ReplayAttack()
func (riskOracle *RiskOracle) UnpackRiskOracleReplayAttackError(raw []byte) (*RiskOracleRiskOracleReplayAttack, error) {
	out := new(RiskOracleRiskOracleReplayAttack)
	if err := riskOracle.abi.UnpackIntoInterface(out, "RiskOracle_ReplayAttack", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// RiskOracleSingleSignerZeroSigner represents a SingleSigner_ZeroSigner error raised by the RiskOracle contract.
type RiskOracleSingleSignerZeroSigner struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error SingleSigner_ZeroSigner()
func RiskOracleSingleSignerZeroSignerErrorID() common.Hash {
	return common.HexToHash("0x68a07b335576e0ec95c679201e4d06d758bfbd50d1cf6388745994f36729baee")
}

// UnpackSingleSignerZeroSignerError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error SingleSigner_ZeroSigner()
func (riskOracle *RiskOracle) UnpackSingleSignerZeroSignerError(raw []byte) (*RiskOracleSingleSignerZeroSigner, error) {
	out := new(RiskOracleSingleSignerZeroSigner)
	if err := riskOracle.abi.UnpackIntoInterface(out, "SingleSigner_ZeroSigner", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// RiskOracleStringTooLong represents a StringTooLong error raised by the RiskOracle contract.
type RiskOracleStringTooLong struct {
	Str string
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error StringTooLong(string str)
func RiskOracleStringTooLongErrorID() common.Hash {
	return common.HexToHash("0x305a27a93f8e33b7392df0a0f91d6fc63847395853c45991eec52dbf24d72381")
}

// UnpackStringTooLongError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error StringTooLong(string str)
func (riskOracle *RiskOracle) UnpackStringTooLongError(raw []byte) (*RiskOracleStringTooLong, error) {
	out := new(RiskOracleStringTooLong)
	if err := riskOracle.abi.UnpackIntoInterface(out, "StringTooLong", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// RiskSignalRegistryMetaData contains all meta data concerning the RiskSignalRegistry contract.
var RiskSignalRegistryMetaData = bind.MetaData{
	ABI: "[{\"inputs\":[{\"internalType\":\"address\",\"name\":\"riskOracle_\",\"type\":\"address\"}],\"stateMutability\":\"nonpayable\",\"type\":\"constructor\"},{\"inputs\":[],\"name\":\"acceptOwnership\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"components\":[{\"internalType\":\"bytes32\",\"name\":\"portfolioId\",\"type\":\"bytes32\"},{\"internalType\":\"uint64\",\"name\":\"asOf\",\"type\":\"uint64\"},{\"internalType\":\"uint256\",\"name\":\"riskScore\",\"type\":\"uint256\"},{\"internalType\":\"uint16\",\"name\":\"correlationBps\",\"type\":\"uint16\"},{\"internalType\":\"uint16\",\"name\":\"spreadBps\",\"type\":\"uint16\"},{\"internalType\":\"bytes32\",\"name\":\"modelIdHash\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"featuresHash\",\"type\":\"bytes32\"}],\"internalType\":\"structRiskSignal\",\"name\":\"signal\",\"type\":\"tuple\"}],\"name\":\"getSignalDigest\",\"outputs\":[{\"internalType\":\"bytes32\",\"name\":\"\",\"type\":\"bytes32\"}],\"stateMutability\":\"pure\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"bytes32\",\"name\":\"portfolioId\",\"type\":\"bytes32\"}],\"name\":\"latestSignal\",\"outputs\":[{\"components\":[{\"internalType\":\"bytes32\",\"name\":\"portfolioId\",\"type\":\"bytes32\"},{\"internalType\":\"uint64\",\"name\":\"asOf\",\"type\":\"uint64\"},{\"internalType\":\"uint256\",\"name\":\"riskScore\",\"type\":\"uint256\"},{\"internalType\":\"uint16\",\"name\":\"correlationBps\",\"type\":\"uint16\"},{\"internalType\":\"uint16\",\"name\":\"spreadBps\",\"type\":\"uint16\"},{\"internalType\":\"bytes32\",\"name\":\"modelIdHash\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"featuresHash\",\"type\":\"bytes32\"}],\"internalType\":\"structRiskSignal\",\"name\":\"\",\"type\":\"tuple\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"owner\",\"outputs\":[{\"internalType\":\"address\",\"name\":\"\",\"type\":\"address\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"pendingOwner\",\"outputs\":[{\"internalType\":\"address\",\"name\":\"\",\"type\":\"address\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"previousSigner\",\"outputs\":[{\"internalType\":\"address\",\"name\":\"\",\"type\":\"address\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"previousSignerUntil\",\"outputs\":[{\"internalType\":\"uint64\",\"name\":\"\",\"type\":\"uint64\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"renounceOwnership\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"riskOracle\",\"outputs\":[{\"internalType\":\"address\",\"name\":\"\",\"type\":\"address\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"signer\",\"type\":\"address\"},{\"internalType\":\"uint32\",\"name\":\"grace\",\"type\":\"uint32\"}],\"name\":\"setSigner\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"components\":[{\"internalType\":\"bytes32\",\"name\":\"portfolioId\",\"type\":\"bytes32\"},{\"internalType\":\"uint64\",\"name\":\"asOf\",\"type\":\"uint64\"},{\"internalType\":\"uint256\",\"name\":\"riskScore\",\"type\":\"uint256\"},{\"internalType\":\"uint16\",\"name\":\"correlationBps\",\"type\":\"uint16\"},{\"internalType\":\"uint16\",\"name\":\"spreadBps\",\"type\":\"uint16\"},{\"internalType\":\"bytes32\",\"name\":\"modelIdHash\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"featuresHash\",\"type\":\"bytes32\"}],\"internalType\":\"structRiskSignal\",\"name\":\"signal\",\"type\":\"tuple\"},{\"internalType\":\"bytes\",\"name\":\"signature\",\"type\":\"bytes\"}],\"name\":\"submitSignedRiskSignal\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"newOwner\",\"type\":\"address\"}],\"name\":\"transferOwnership\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"address\",\"name\":\"previousOwner\",\"type\":\"address\"},{\"indexed\":true,\"internalType\":\"address\",\"name\":\"newOwner\",\"type\":\"address\"}],\"name\":\"OwnershipTransferStarted\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"address\",\"name\":\"previousOwner\",\"type\":\"address\"},{\"indexed\":true,\"internalType\":\"address\",\"name\":\"newOwner\",\"type\":\"address\"}],\"name\":\"OwnershipTransferred\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"bytes32\",\"name\":\"portfolioId\",\"type\":\"bytes32\"},{\"indexed\":true,\"internalType\":\"bytes32\",\"name\":\"digest\",\"type\":\"bytes32\"},{\"indexed\":false,\"internalType\":\"uint64\",\"name\":\"asOf\",\"type\":\"uint64\"},{\"indexed\":false,\"internalType\":\"uint256\",\"name\":\"riskScore\",\"type\":\"uint256\"},{\"indexed\":false,\"internalType\":\"uint16\",\"name\":\"correlationBps\",\"type\":\"uint16\"},{\"indexed\":false,\"internalType\":\"uint16\",\"name\":\"spreadBps\",\"type\":\"uint16\"}],\"name\":\"RiskSignalSubmitted\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"address\",\"name\":\"signer\",\"type\":\"address\"},{\"indexed\":true,\"internalType\":\"address\",\"name\":\"previousSigner\",\"type\":\"address\"},{\"indexed\":false,\"internalType\":\"uint64\",\"name\":\"previousSignerUntil\",\"type\":\"uint64\"}],\"name\":\"SignerSet\",\"type\":\"event\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"owner\",\"type\":\"address\"}],\"name\":\"OwnableInvalidOwner\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"}],\"name\":\"OwnableUnauthorizedAccount\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"RiskSignalRegistry_FutureSignal\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"RiskSignalRegistry_InvalidOracle\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"RiskSignalRegistry_InvalidSignature\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"RiskSignalRegistry_StaleSignal\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"SingleSigner_ZeroSigner\",\"type\":\"error\"}]",
	ID:  "aba7c03889dcaa56fccbb2c96a62762dd6",
	Bin: "0x608060405234801561000f575f5ffd5b5060405161115938038061115983398101604081905261002e9161010a565b80338061005457604051631e4fbdf760e01b81525f600482015260240160405180910390fd5b61005d8161009f565b50600280546001600160a01b0319166001600160a01b03928316179055811661009957604051636c10e46b60e01b815260040160405180910390fd5b50610137565b600180546001600160a01b03191690556100b8816100bb565b50565b5f80546001600160a01b038381166001600160a01b0319831681178455604051919092169283917f8be0079c531659141344cd1fd0a4f28419497f9722a3daafe3b4186f6b6457e09190a35050565b5f6020828403121561011a575f5ffd5b81516001600160a01b0381168114610130575f5ffd5b9392505050565b611015806101445f395ff3fe608060405234801561000f575f5ffd5b50600436106100cf575f3560e01c8063d50507fd1161007d578063e30c397811610058578063e30c3978146101f2578063f2fde38b14610210578063f3b4d5bb14610223575f5ffd5b8063d50507fd146101a1578063d6ec0d72146101bf578063e25bc5dd146101d2575f5ffd5b806379ba5097116100ad57806379ba50971461013a5780638da5cb5b14610142578063ba3fd3f414610180575f5ffd5b8063039a4f88146100d35780630558f11c1461011d578063715018a614610132575b5f5ffd5b6003546100ff9074010000000000000000000000000000000000000000900467ffffffffffffffff1681565b60405167ffffffffffffffff90911681526020015b60405180910390f35b61013061012b366004610c94565b61029d565b005b6101306104d4565b6101306104e7565b5f5473ffffffffffffffffffffffffffffffffffffffff165b60405173ffffffffffffffffffffffffffffffffffffffff9091168152602001610114565b61019361018e366004610d14565b610563565b604051908152602001610114565b60025473ffffffffffffffffffffffffffffffffffffffff1661015b565b6101306101cd366004610d5d565b610573565b60035461015b9073ffffffffffffffffffffffffffffffffffffffff1681565b60015473ffffffffffffffffffffffffffffffffffffffff1661015b565b61013061021e366004610d9a565b61078c565b610236610231366004610db3565b61083b565b60405161011491905f60e0820190508251825267ffffffffffffffff60208401511660208301526040830151604083015261ffff606084015116606083015261ffff608084015116608083015260a083015160a083015260c083015160c083015292915050565b6002546102c59084908490849073ffffffffffffffffffffffffffffffffffffffff166108fa565b8061031c57506003546102ed9073ffffffffffffffffffffffffffffffffffffffff166109a6565b801561031c575060035461031c9084908490849073ffffffffffffffffffffffffffffffffffffffff166108fa565b610352576040517fa4ef51b200000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b426103636040850160208601610ddf565b67ffffffffffffffff1611156103a5576040517f172bdaa500000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b82355f908152600460209081526040918290206001015467ffffffffffffffff16916103d691908601908601610ddf565b67ffffffffffffffff1611610417576040517f798c44b500000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b82355f90815260046020526040902083906104328282610e15565b90505061043e83610a1e565b83357fe8bdad9a269bb1c0ab958000207a31a497f8954476c39b8de65b07c8f12bcc576104716040870160208801610ddf565b60408701356104866080890160608a01610f12565b61049660a08a0160808b01610f12565b6040805167ffffffffffffffff9095168552602085019390935261ffff918216928401929092521660608201526080015b60405180910390a3505050565b6104dc610a4d565b6104e55f610a9f565b565b600154339073ffffffffffffffffffffffffffffffffffffffff168114610557576040517f118cdaa700000000000000000000000000000000000000000000000000000000815273ffffffffffffffffffffffffffffffffffffffff821660048201526024015b60405180910390fd5b61056081610a9f565b50565b5f61056d82610a1e565b92915050565b61057b610a4d565b73ffffffffffffffffffffffffffffffffffffffff82166105c8576040517f68a07b3300000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b5f6105d963ffffffff831642610f2d565b60025490915073ffffffffffffffffffffffffffffffffffffffff8481169116146106a0576002805473ffffffffffffffffffffffffffffffffffffffff8581167fffffffffffffffffffffffff0000000000000000000000000000000000000000808416919091179093556003805467ffffffffffffffff861674010000000000000000000000000000000000000000029094167fffffffff0000000000000000000000000000000000000000000000000000000090941693909317911617905561071c565b60035467ffffffffffffffff740100000000000000000000000000000000000000009091048116908216101561071c57600380547fffffffff0000000000000000ffffffffffffffffffffffffffffffffffffffff167401000000000000000000000000000000000000000067ffffffffffffffff8416021790555b60035460405174010000000000000000000000000000000000000000820467ffffffffffffffff16815273ffffffffffffffffffffffffffffffffffffffff918216918516907ff51bd20684b6fbd9a9df15288a953c741e33edcd855a2ced5502330c7b648bbe906020016104c7565b610794610a4d565b6001805473ffffffffffffffffffffffffffffffffffffffff83167fffffffffffffffffffffffff000000000000000000000000000000000000000090911681179091556107f65f5473ffffffffffffffffffffffffffffffffffffffff1690565b73ffffffffffffffffffffffffffffffffffffffff167f38d16b8cac22d99fc7c124b9cd0de2d3fa1faef420bfe791d8c362d765e2270060405160405180910390a350565b6108866040518060e001604052805f81526020015f67ffffffffffffffff1681526020015f81526020015f61ffff1681526020015f61ffff1681526020015f81526020015f81525090565b505f90815260046020818152604092839020835160e08101855281548152600182015467ffffffffffffffff1692810192909252600281015493820193909352600383015461ffff8082166060840152620100009091041660808201529082015460a082015260059091015460c082015290565b5f5f61093a61090887610a1e565b7f19457468657265756d205369676e6564204d6573736167653a0a3332000000005f908152601c91909152603c902090565b90505f5f610949838888610ad0565b5090925090505f81600381111561096257610962610f72565b14801561099a57508473ffffffffffffffffffffffffffffffffffffffff168273ffffffffffffffffffffffffffffffffffffffff16145b98975050505050505050565b6002545f9073ffffffffffffffffffffffffffffffffffffffff8381169116148061056d575060035473ffffffffffffffffffffffffffffffffffffffff838116911614801561056d57505060035474010000000000000000000000000000000000000000900467ffffffffffffffff164210919050565b5f81604051602001610a309190610f9f565b604051602081830303815290604052805190602001209050919050565b5f5473ffffffffffffffffffffffffffffffffffffffff1633146104e5576040517f118cdaa700000000000000000000000000000000000000000000000000000000815233600482015260240161054e565b600180547fffffffffffffffffffffffff000000000000000000000000000000000000000016905561056081610b17565b5f80806041849003610b04578435602086013560408701355f1a610af689828585610b8b565b955095509550505050610b0e565b505f915060029050825b93509350939050565b5f805473ffffffffffffffffffffffffffffffffffffffff8381167fffffffffffffffffffffffff0000000000000000000000000000000000000000831681178455604051919092169283917f8be0079c531659141344cd1fd0a4f28419497f9722a3daafe3b4186f6b6457e09190a35050565b5f80807f7fffffffffffffffffffffffffffffff5d576e7357a4501ddfe92f46681b20a0841115610bc457505f91506003905082610c74565b604080515f808252602082018084528a905260ff891692820192909252606081018790526080810186905260019060a0016020604051602081039080840390855afa158015610c15573d5f5f3e3d5ffd5b50506040517fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffe0015191505073ffffffffffffffffffffffffffffffffffffffff8116610c6b57505f925060019150829050610c74565b92505f91508190505b9450945094915050565b5f60e08284031215610c8e575f5ffd5b50919050565b5f5f5f6101008486031215610ca7575f5ffd5b610cb18585610c7e565b925060e084013567ffffffffffffffff811115610ccc575f5ffd5b8401601f81018613610cdc575f5ffd5b803567ffffffffffffffff811115610cf2575f5ffd5b866020828401011115610d03575f5ffd5b939660209190910195509293505050565b5f60e08284031215610d24575f5ffd5b610d2e8383610c7e565b9392505050565b803573ffffffffffffffffffffffffffffffffffffffff81168114610d58575f5ffd5b919050565b5f5f60408385031215610d6e575f5ffd5b610d7783610d35565b9150602083013563ffffffff81168114610d8f575f5ffd5b809150509250929050565b5f60208284031215610daa575f5ffd5b610d2e82610d35565b5f60208284031215610dc3575f5ffd5b5035919050565b67ffffffffffffffff81168114610560575f5ffd5b5f60208284031215610def575f5ffd5b8135610d2e81610dca565b61ffff81168114610560575f5ffd5b5f813561056d81610dfa565b81358155600181016020830135610e2b81610dca565b81547fffffffffffffffffffffffffffffffffffffffffffffffff00000000000000001667ffffffffffffffff9190911617905560408201356002820155600381015f6060840135610e7c81610dfa565b82547fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff00001661ffff90911617825550610eee610eb960808501610e09565b82547fffffffffffffffffffffffffffffffffffffffffffffffffffffffff0000ffff1660109190911b63ffff000016178255565b5060a0820135600482015560c090910135600590910155565b8035610d5881610dfa565b5f60208284031215610f22575f5ffd5b8135610d2e81610dfa565b67ffffffffffffffff818116838216019081111561056d577f4e487b71000000000000000000000000000000000000000000000000000000005f52601160045260245ffd5b7f4e487b71000000000000000000000000000000000000000000000000000000005f52602160045260245ffd5b8135815260e081016020830135610fb581610dca565b67ffffffffffffffff166020830152604083810135908301526060830135610fdc81610dfa565b61ffff166060830152610ff160808401610f07565b61ffff16608083015260a0838101359083015260c09283013592909101919091529056",
}

// RiskSignalRegistry is an auto generated Go binding around an Ethereum contract.
type RiskSignalRegistry struct {
	abi abi.ABI
}

// GetABI returns the ABI associated with this contract binding.
func (c *RiskSignalRegistry) GetABI() abi.ABI {
	return c.abi
}

// NewRiskSignalRegistry creates a new instance of RiskSignalRegistry.
func NewRiskSignalRegistry() *RiskSignalRegistry {
	parsed, err := RiskSignalRegistryMetaData.ParseABI()
	if err != nil {
		panic(errors.New("invalid ABI: " + err.Error()))
	}
	return &RiskSignalRegistry{abi: *parsed}
}

// Instance creates a wrapper for a deployed contract instance at the given address.
// Use this to create the instance object passed to abigen v2 library functions Call, Transact, etc.
func (c *RiskSignalRegistry) Instance(backend bind.ContractBackend, addr common.Address) *bind.BoundContract {
	return bind.NewBoundContract(addr, c.abi, backend, backend, backend)
}

// PackConstructor is the Go binding used to pack the parameters required for
// contract deployment.
//
// Solidity: constructor(address riskOracle_) returns()
func (riskSignalRegistry *RiskSignalRegistry) PackConstructor(riskOracle_ common.Address) []byte {
	enc, err := riskSignalRegistry.abi.Pack("", riskOracle_)
	if err != nil {
		panic(err)
	}
	return enc
}

// PackAcceptOwnership is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x79ba5097.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function acceptOwnership() returns()
func (riskSignalRegistry *RiskSignalRegistry) PackAcceptOwnership() []byte {
	enc, err := riskSignalRegistry.abi.Pack("acceptOwnership")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackAcceptOwnership is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x79ba5097.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function acceptOwnership() returns()
func (riskSignalRegistry *RiskSignalRegistry) TryPackAcceptOwnership() ([]byte, error) {
	return riskSignalRegistry.abi.Pack("acceptOwnership")
}

// PackGetSignalDigest is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xba3fd3f4.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function getSignalDigest((bytes32,uint64,uint256,uint16,uint16,bytes32,bytes32) signal) pure returns(bytes32)
func (riskSignalRegistry *RiskSignalRegistry) PackGetSignalDigest(signal RiskSignal) []byte {
	enc, err := riskSignalRegistry.abi.Pack("getSignalDigest", signal)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackGetSignalDigest is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xba3fd3f4.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function getSignalDigest((bytes32,uint64,uint256,uint16,uint16,bytes32,bytes32) signal) pure returns(bytes32)
func (riskSignalRegistry *RiskSignalRegistry) TryPackGetSignalDigest(signal RiskSignal) ([]byte, error) {
	return riskSignalRegistry.abi.Pack("getSignalDigest", signal)
}

// UnpackGetSignalDigest is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xba3fd3f4.
//
// Solidity: function getSignalDigest((bytes32,uint64,uint256,uint16,uint16,bytes32,bytes32) signal) pure returns(bytes32)
func (riskSignalRegistry *RiskSignalRegistry) UnpackGetSignalDigest(data []byte) ([32]byte, error) {
	out, err := riskSignalRegistry.abi.Unpack("getSignalDigest", data)
	if err != nil {
		return *new([32]byte), err
	}
	out0 := *abi.ConvertType(out[0], new([32]byte)).(*[32]byte)
	return out0, nil
}

// PackLatestSignal is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xf3b4d5bb.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function latestSignal(bytes32 portfolioId) view returns((bytes32,uint64,uint256,uint16,uint16,bytes32,bytes32))
func (riskSignalRegistry *RiskSignalRegistry) PackLatestSignal(portfolioId [32]byte) []byte {
	enc, err := riskSignalRegistry.abi.Pack("latestSignal", portfolioId)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackLatestSignal is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xf3b4d5bb.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function latestSignal(bytes32 portfolioId) view returns((bytes32,uint64,uint256,uint16,uint16,bytes32,bytes32))
func (riskSignalRegistry *RiskSignalRegistry) TryPackLatestSignal(portfolioId [32]byte) ([]byte, error) {
	return riskSignalRegistry.abi.Pack("latestSignal", portfolioId)
}

// UnpackLatestSignal is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xf3b4d5bb.
//
// Solidity: function latestSignal(bytes32 portfolioId) view returns((bytes32,uint64,uint256,uint16,uint16,bytes32,bytes32))
func (riskSignalRegistry *RiskSignalRegistry) UnpackLatestSignal(data []byte) (RiskSignal, error) {
	out, err := riskSignalRegistry.abi.Unpack("latestSignal", data)
	if err != nil {
		return *new(RiskSignal), err
	}
	out0 := *abi.ConvertType(out[0], new(RiskSignal)).(*RiskSignal)
	return out0, nil
}

// PackOwner is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x8da5cb5b.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function owner() view returns(address)
func (riskSignalRegistry *RiskSignalRegistry) PackOwner() []byte {
	enc, err := riskSignalRegistry.abi.Pack("owner")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackOwner is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x8da5cb5b.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function owner() view returns(address)
func (riskSignalRegistry *RiskSignalRegistry) TryPackOwner() ([]byte, error) {
	return riskSignalRegistry.abi.Pack("owner")
}

// UnpackOwner is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x8da5cb5b.
//
// Solidity: function owner() view returns(address)
func (riskSignalRegistry *RiskSignalRegistry) UnpackOwner(data []byte) (common.Address, error) {
	out, err := riskSignalRegistry.abi.Unpack("owner", data)
	if err != nil {
		return *new(common.Address), err
	}
	out0 := *abi.ConvertType(out[0], new(common.Address)).(*common.Address)
	return out0, nil
}

// PackPendingOwner is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xe30c3978.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function pendingOwner() view returns(address)
func (riskSignalRegistry *RiskSignalRegistry) PackPendingOwner() []byte {
	enc, err := riskSignalRegistry.abi.Pack("pendingOwner")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackPendingOwner is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xe30c3978.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function pendingOwner() view returns(address)
func (riskSignalRegistry *RiskSignalRegistry) TryPackPendingOwner() ([]byte, error) {
	return riskSignalRegistry.abi.Pack("pendingOwner")
}

// UnpackPendingOwner is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xe30c3978.
//
// Solidity: function pendingOwner() view returns(address)
func (riskSignalRegistry *RiskSignalRegistry) UnpackPendingOwner(data []byte) (common.Address, error) {
	out, err := riskSignalRegistry.abi.Unpack("pendingOwner", data)
	if err != nil {
		return *new(common.Address), err
	}
	out0 := *abi.ConvertType(out[0], new(common.Address)).(*common.Address)
	return out0, nil
}

// PackPreviousSigner is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xe25bc5dd.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function previousSigner() view returns(address)
func (riskSignalRegistry *RiskSignalRegistry) PackPreviousSigner() []byte {
	enc, err := riskSignalRegistry.abi.Pack("previousSigner")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackPreviousSigner is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xe25bc5dd.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function previousSigner() view returns(address)
func (riskSignalRegistry *RiskSignalRegistry) TryPackPreviousSigner() ([]byte, error) {
	return riskSignalRegistry.abi.Pack("previousSigner")
}

// UnpackPreviousSigner is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xe25bc5dd.
//
// Solidity: function previousSigner() view returns(address)
func (riskSignalRegistry *RiskSignalRegistry) UnpackPreviousSigner(data []byte) (common.Address, error) {
	out, err := riskSignalRegistry.abi.Unpack("previousSigner", data)
	if err != nil {
		return *new(common.Address), err
	}
	out0 := *abi.ConvertType(out[0], new(common.Address)).(*common.Address)
	return out0, nil
}

// PackPreviousSignerUntil is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x039a4f88.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function previousSignerUntil() view returns(uint64)
func (riskSignalRegistry *RiskSignalRegistry) PackPreviousSignerUntil() []byte {
	enc, err := riskSignalRegistry.abi.Pack("previousSignerUntil")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackPreviousSignerUntil is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x039a4f88.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function previousSignerUntil() view returns(uint64)
func (riskSignalRegistry *RiskSignalRegistry) TryPackPreviousSignerUntil() ([]byte, error) {
	return riskSignalRegistry.abi.Pack("previousSignerUntil")
}

// UnpackPreviousSignerUntil is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x039a4f88.
//
// Solidity: function previousSignerUntil() view returns(uint64)
func (riskSignalRegistry *RiskSignalRegistry) UnpackPreviousSignerUntil(data []byte) (uint64, error) {
	out, err := riskSignalRegistry.abi.Unpack("previousSignerUntil", data)
	if err != nil {
		return *new(uint64), err
	}
	out0 := *abi.ConvertType(out[0], new(uint64)).(*uint64)
	return out0, nil
}

// PackRenounceOwnership is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x715018a6.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function renounceOwnership() returns()
func (riskSignalRegistry *RiskSignalRegistry) PackRenounceOwnership() []byte {
	enc, err := riskSignalRegistry.abi.Pack("renounceOwnership")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackRenounceOwnership is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x715018a6.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function renounceOwnership() returns()
func (riskSignalRegistry *RiskSignalRegistry) TryPackRenounceOwnership() ([]byte, error) {
	return riskSignalRegistry.abi.Pack("renounceOwnership")
}

// PackRiskOracle is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xd50507fd.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function riskOracle() view returns(address)
func (riskSignalRegistry *RiskSignalRegistry) PackRiskOracle() []byte {
	enc, err := riskSignalRegistry.abi.Pack("riskOracle")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackRiskOracle is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xd50507fd.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function riskOracle() view returns(address)
func (riskSignalRegistry *RiskSignalRegistry) TryPackRiskOracle() ([]byte, error) {
	return riskSignalRegistry.abi.Pack("riskOracle")
}

// UnpackRiskOracle is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xd50507fd.
//
// Solidity: function riskOracle() view returns(address)
func (riskSignalRegistry *RiskSignalRegistry) UnpackRiskOracle(data []byte) (common.Address, error) {
	out, err := riskSignalRegistry.abi.Unpack("riskOracle", data)
	if err != nil {
		return *new(common.Address), err
	}
	out0 := *abi.ConvertType(out[0], new(common.Address)).(*common.Address)
	return out0, nil
}

// PackSetSigner is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xd6ec0d72.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function setSigner(address signer, uint32 grace) returns()
func (riskSignalRegistry *RiskSignalRegistry) PackSetSigner(signer common.Address, grace uint32) []byte {
	enc, err := riskSignalRegistry.abi.Pack("setSigner", signer, grace)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackSetSigner is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xd6ec0d72.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function setSigner(address signer, uint32 grace) returns()
func (riskSignalRegistry *RiskSignalRegistry) TryPackSetSigner(signer common.Address, grace uint32) ([]byte, error) {
	return riskSignalRegistry.abi.Pack("setSigner", signer, grace)
}

// PackSubmitSignedRiskSignal is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x0558f11c.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function submitSignedRiskSignal((bytes32,uint64,uint256,uint16,uint16,bytes32,bytes32) signal, bytes signature) returns()
func (riskSignalRegistry *RiskSignalRegistry) PackSubmitSignedRiskSignal(signal RiskSignal, signature []byte) []byte {
	enc, err := riskSignalRegistry.abi.Pack("submitSignedRiskSignal", signal, signature)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackSubmitSignedRiskSignal is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x0558f11c.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function submitSignedRiskSignal((bytes32,uint64,uint256,uint16,uint16,bytes32,bytes32) signal, bytes signature) returns()
func (riskSignalRegistry *RiskSignalRegistry) TryPackSubmitSignedRiskSignal(signal RiskSignal, signature []byte) ([]byte, error) {
	return riskSignalRegistry.abi.Pack("submitSignedRiskSignal", signal, signature)
}

// PackTransferOwnership is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xf2fde38b.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function transferOwnership(address newOwner) returns()
func (riskSignalRegistry *RiskSignalRegistry) PackTransferOwnership(newOwner common.Address) []byte {
	enc, err := riskSignalRegistry.abi.Pack("transferOwnership", newOwner)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackTransferOwnership is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xf2fde38b.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function transferOwnership(address newOwner) returns()
func (riskSignalRegistry *RiskSignalRegistry) TryPackTransferOwnership(newOwner common.Address) ([]byte, error) {
	return riskSignalRegistry.abi.Pack("transferOwnership", newOwner)
}

// RiskSignalRegistryOwnershipTransferStarted represents a OwnershipTransferStarted event raised by the RiskSignalRegistry contract.
type RiskSignalRegistryOwnershipTransferStarted struct {
	PreviousOwner common.Address
	NewOwner      common.Address
	Raw           *types.Log // Blockchain specific contextual infos
}

const RiskSignalRegistryOwnershipTransferStartedEventName = "OwnershipTransferStarted"

// ContractEventName returns the user-defined event name.
func (RiskSignalRegistryOwnershipTransferStarted) ContractEventName() string {
	return RiskSignalRegistryOwnershipTransferStartedEventName
}

// UnpackOwnershipTransferStartedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event OwnershipTransferStarted(address indexed previousOwner, address indexed newOwner)
func (riskSignalRegistry *RiskSignalRegistry) UnpackOwnershipTransferStartedEvent(log *types.Log) (*RiskSignalRegistryOwnershipTransferStarted, error) {
	event := "OwnershipTransferStarted"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != riskSignalRegistry.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(RiskSignalRegistryOwnershipTransferStarted)
	if len(log.Data) > 0 {
		if err := riskSignalRegistry.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range riskSignalRegistry.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// RiskSignalRegistryOwnershipTransferred represents a OwnershipTransferred event raised by the RiskSignalRegistry contract.
type RiskSignalRegistryOwnershipTransferred struct {
	PreviousOwner common.Address
	NewOwner      common.Address
	Raw           *types.Log // Blockchain specific contextual infos
}

const RiskSignalRegistryOwnershipTransferredEventName = "OwnershipTransferred"

// ContractEventName returns the user-defined event name.
func (RiskSignalRegistryOwnershipTransferred) ContractEventName() string {
	return RiskSignalRegistryOwnershipTransferredEventName
}

// UnpackOwnershipTransferredEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event OwnershipTransferred(address indexed previousOwner, address indexed newOwner)
func (riskSignalRegistry *RiskSignalRegistry) UnpackOwnershipTransferredEvent(log *types.Log) (*RiskSignalRegistryOwnershipTransferred, error) {
	event := "OwnershipTransferred"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != riskSignalRegistry.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(RiskSignalRegistryOwnershipTransferred)
	if len(log.Data) > 0 {
		if err := riskSignalRegistry.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range riskSignalRegistry.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// RiskSignalRegistryRiskSignalSubmitted represents a RiskSignalSubmitted event raised by the RiskSignalRegistry contract.
type RiskSignalRegistryRiskSignalSubmitted struct {
	PortfolioId    [32]byte
	Digest         [32]byte
	AsOf           uint64
	RiskScore      *big.Int
	CorrelationBps uint16
	SpreadBps      uint16
	Raw            *types.Log // Blockchain specific contextual infos
}

const RiskSignalRegistryRiskSignalSubmittedEventName = "RiskSignalSubmitted"

// ContractEventName returns the user-defined event name.
func (RiskSignalRegistryRiskSignalSubmitted) ContractEventName() string {
	return RiskSignalRegistryRiskSignalSubmittedEventName
}

// UnpackRiskSignalSubmittedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event RiskSignalSubmitted(bytes32 indexed portfolioId, bytes32 indexed digest, uint64 asOf, uint256 riskScore, uint16 correlationBps, uint16 spreadBps)
func (riskSignalRegistry *RiskSignalRegistry) UnpackRiskSignalSubmittedEvent(log *types.Log) (*RiskSignalRegistryRiskSignalSubmitted, error) {
	event := "RiskSignalSubmitted"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != riskSignalRegistry.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(RiskSignalRegistryRiskSignalSubmitted)
	if len(log.Data) > 0 {
		if err := riskSignalRegistry.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range riskSignalRegistry.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// RiskSignalRegistrySignerSet represents a SignerSet event raised by the RiskSignalRegistry contract.
type RiskSignalRegistrySignerSet struct {
	Signer              common.Address
	PreviousSigner      common.Address
	PreviousSignerUntil uint64
	Raw                 *types.Log // Blockchain specific contextual infos
}

const RiskSignalRegistrySignerSetEventName = "SignerSet"

// ContractEventName returns the user-defined event name.
func (RiskSignalRegistrySignerSet) ContractEventName() string {
	return RiskSignalRegistrySignerSetEventName
}

// UnpackSignerSetEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event SignerSet(address indexed signer, address indexed previousSigner, uint64 previousSignerUntil)
func (riskSignalRegistry *RiskSignalRegistry) UnpackSignerSetEvent(log *types.Log) (*RiskSignalRegistrySignerSet, error) {
	event := "SignerSet"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != riskSignalRegistry.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(RiskSignalRegistrySignerSet)
	if len(log.Data) > 0 {
		if err := riskSignalRegistry.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range riskSignalRegistry.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// UnpackError attempts to decode the provided error data using user-defined
// error definitions.
func (riskSignalRegistry *RiskSignalRegistry) UnpackError(raw []byte) (any, error) {
	if bytes.Equal(raw[:4], riskSignalRegistry.abi.Errors["OwnableInvalidOwner"].ID.Bytes()[:4]) {
		return riskSignalRegistry.UnpackOwnableInvalidOwnerError(raw[4:])
	}
	if bytes.Equal(raw[:4], riskSignalRegistry.abi.Errors["OwnableUnauthorizedAccount"].ID.Bytes()[:4]) {
		return riskSignalRegistry.UnpackOwnableUnauthorizedAccountError(raw[4:])
	}
	if bytes.Equal(raw[:4], riskSignalRegistry.abi.Errors["RiskSignalRegistry_FutureSignal"].ID.Bytes()[:4]) {
		return riskSignalRegistry.UnpackRiskSignalRegistryFutureSignalError(raw[4:])
	}
	if bytes.Equal(raw[:4], riskSignalRegistry.abi.Errors["RiskSignalRegistry_InvalidOracle"].ID.Bytes()[:4]) {
		return riskSignalRegistry.UnpackRiskSignalRegistryInvalidOracleError(raw[4:])
	}
	if bytes.Equal(raw[:4], riskSignalRegistry.abi.Errors["RiskSignalRegistry_InvalidSignature"].ID.Bytes()[:4]) {
		return riskSignalRegistry.UnpackRiskSignalRegistryInvalidSignatureError(raw[4:])
	}
	if bytes.Equal(raw[:4], riskSignalRegistry.abi.Errors["RiskSignalRegistry_StaleSignal"].ID.Bytes()[:4]) {
		return riskSignalRegistry.UnpackRiskSignalRegistryStaleSignalError(raw[4:])
	}
	if bytes.Equal(raw[:4], riskSignalRegistry.abi.Errors["SingleSigner_ZeroSigner"].ID.Bytes()[:4]) {
		return riskSignalRegistry.UnpackSingleSignerZeroSignerError(raw[4:])
	}
	return nil, errors.New("Unknown error")
}

// RiskSignalRegistryOwnableInvalidOwner represents a OwnableInvalidOwner error raised by the RiskSignalRegistry contract.
type RiskSignalRegistryOwnableInvalidOwner struct {
	Owner common.Address
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error OwnableInvalidOwner(address owner)
func RiskSignalRegistryOwnableInvalidOwnerErrorID() common.Hash {
	return common.HexToHash("0x1e4fbdf7f3ef8bcaa855599e3abf48b232380f183f08f6f813d9ffa5bd585188")
}

// UnpackOwnableInvalidOwnerError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error OwnableInvalidOwner(address owner)
func (riskSignalRegistry *RiskSignalRegistry) UnpackOwnableInvalidOwnerError(raw []byte) (*RiskSignalRegistryOwnableInvalidOwner, error) {
	out := new(RiskSignalRegistryOwnableInvalidOwner)
	if err := riskSignalRegistry.abi.UnpackIntoInterface(out, "OwnableInvalidOwner", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// RiskSignalRegistryOwnableUnauthorizedAccount represents a OwnableUnauthorizedAccount error raised by the RiskSignalRegistry contract.
type RiskSignalRegistryOwnableUnauthorizedAccount struct {
	Account common.Address
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error OwnableUnauthorizedAccount(address account)
func RiskSignalRegistryOwnableUnauthorizedAccountErrorID() common.Hash {
	return common.HexToHash("0x118cdaa7a341953d1887a2245fd6665d741c67c8c50581daa59e1d03373fa188")
}

// UnpackOwnableUnauthorizedAccountError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error OwnableUnauthorizedAccount(address account)
func (riskSignalRegistry *RiskSignalRegistry) UnpackOwnableUnauthorizedAccountError(raw []byte) (*RiskSignalRegistryOwnableUnauthorizedAccount, error) {
	out := new(RiskSignalRegistryOwnableUnauthorizedAccount)
	if err := riskSignalRegistry.abi.UnpackIntoInterface(out, "OwnableUnauthorizedAccount", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// RiskSignalRegistryRiskSignalRegistryFutureSignal represents a RiskSignalRegistry_FutureSignal error raised by the RiskSignalRegistry contract.
type RiskSignalRegistryRiskSignalRegistryFutureSignal struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error RiskSignalRegistry_FutureSignal()
func RiskSignalRegistryRiskSignalRegistryFutureSignalErrorID() common.Hash {
	return common.HexToHash("0x172bdaa5e091b33c9a22461438562729a203eb186f3dde52b08e0fd83c38e7ee")
}

// UnpackRiskSignalRegistryFutureSignalError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error RiskSignalRegistry_FutureSignal()
func (riskSignalRegistry *RiskSignalRegistry) UnpackRiskSignalRegistryFutureSignalError(raw []byte) (*RiskSignalRegistryRiskSignalRegistryFutureSignal, error) {
	out := new(RiskSignalRegistryRiskSignalRegistryFutureSignal)
	if err := riskSignalRegistry.abi.UnpackIntoInterface(out, "RiskSignalRegistry_FutureSignal", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// RiskSignalRegistryRiskSignalRegistryInvalidOracle represents a RiskSignalRegistry_InvalidOracle error raised by the RiskSignalRegistry contract.
type RiskSignalRegistryRiskSignalRegistryInvalidOracle struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error RiskSignalRegistry_InvalidOracle()
func RiskSignalRegistryRiskSignalRegistryInvalidOracleErrorID() common.Hash {
	return common.HexToHash("0x6c10e46b46757d8e6b20eb85e11cd3bec18d5bf135024dcd00bb4df54d44ae48")
}

// UnpackRiskSignalRegistryInvalidOracleError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error RiskSignalRegistry_InvalidOracle()
func (riskSignalRegistry *RiskSignalRegistry) UnpackRiskSignalRegistryInvalidOracleError(raw []byte) (*RiskSignalRegistryRiskSignalRegistryInvalidOracle, error) {
	out := new(RiskSignalRegistryRiskSignalRegistryInvalidOracle)
	if err := riskSignalRegistry.abi.UnpackIntoInterface(out, "RiskSignalRegistry_InvalidOracle", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// RiskSignalRegistryRiskSignalRegistryInvalidSignature represents a RiskSignalRegistry_InvalidSignature error raised by the RiskSignalRegistry contract.
type RiskSignalRegistryRiskSignalRegistryInvalidSignature struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error RiskSignalRegistry_InvalidSignature()
func RiskSignalRegistryRiskSignalRegistryInvalidSignatureErrorID() common.Hash {
	return common.HexToHash("0xa4ef51b2bd92f7dbdded9d248bed79fd8c0e3eb163e2f4dda25fe794d034002a")
}

// UnpackRiskSignalRegistryInvalidSignatureError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error RiskSignalRegistry_InvalidSignature()
func (riskSignalRegistry *RiskSignalRegistry) UnpackRiskSignalRegistryInvalidSignatureError(raw []byte) (*RiskSignalRegistryRiskSignalRegistryInvalidSignature, error) {
	out := new(RiskSignalRegistryRiskSignalRegistryInvalidSignature)
	if err := riskSignalRegistry.abi.UnpackIntoInterface(out, "RiskSignalRegistry_InvalidSignature", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// RiskSignalRegistryRiskSignalRegistryStaleSignal represents a RiskSignalRegistry_StaleSignal error raised by the RiskSignalRegistry contract.
type RiskSignalRegistryRiskSignalRegistryStaleSignal struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error RiskSignalRegistry_StaleSignal()
func RiskSignalRegistryRiskSignalRegistryStaleSignalErrorID() common.Hash {
	return common.HexToHash("0x798c44b5d906601395688e4e082b2c9fe37d0ba8f6518831d94698d26c29dd36")
}

// UnpackRiskSignalRegistryStaleSignalError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error RiskSignalRegistry_StaleSignal()
func (riskSignalRegistry *RiskSignalRegistry) UnpackRiskSignalRegistryStaleSignalError(raw []byte) (*RiskSignalRegistryRiskSignalRegistryStaleSignal, error) {
	out := new(RiskSignalRegistryRiskSignalRegistryStaleSignal)
	if err := riskSignalRegistry.abi.UnpackIntoInterface(out, "RiskSignalRegistry_StaleSignal", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// RiskSignalRegistrySingleSignerZeroSigner represents a SingleSigner_ZeroSigner error raised by the RiskSignalRegistry contract.
type RiskSignalRegistrySingleSignerZeroSigner struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error SingleSigner_ZeroSigner()
func RiskSignalRegistrySingleSignerZeroSignerErrorID() common.Hash {
	return common.HexToHash("0x68a07b335576e0ec95c679201e4d06d758bfbd50d1cf6388745994f36729baee")
}

// UnpackSingleSignerZeroSignerError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error SingleSigner_ZeroSigner()
func (riskSignalRegistry *RiskSignalRegistry) UnpackSingleSignerZeroSignerError(raw []byte) (*RiskSignalRegistrySingleSignerZeroSigner, error) {
	out := new(RiskSignalRegistrySingleSignerZeroSigner)
	if err := riskSignalRegistry.abi.UnpackIntoInterface(out, "SingleSigner_ZeroSigner", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// SubjectRegistryMetaData contains all meta data concerning the SubjectRegistry contract.
var SubjectRegistryMetaData = bind.MetaData{
	ABI: "[{\"inputs\":[{\"internalType\":\"address\",\"name\":\"\",\"type\":\"address\"}],\"name\":\"controllerNonce\",\"outputs\":[{\"internalType\":\"uint256\",\"name\":\"\",\"type\":\"uint256\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"bytes32\",\"name\":\"subjectId\",\"type\":\"bytes32\"}],\"name\":\"controllerOf\",\"outputs\":[{\"internalType\":\"address\",\"name\":\"\",\"type\":\"address\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"bytes32\",\"name\":\"subjectType\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"salt\",\"type\":\"bytes32\"}],\"name\":\"createSubject\",\"outputs\":[{\"internalType\":\"bytes32\",\"name\":\"subjectId\",\"type\":\"bytes32\"}],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"bytes32\",\"name\":\"subjectType\",\"type\":\"bytes32\"}],\"name\":\"createSubjectWithNonce\",\"outputs\":[{\"internalType\":\"bytes32\",\"name\":\"subjectId\",\"type\":\"bytes32\"}],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"bytes32\",\"name\":\"subjectId\",\"type\":\"bytes32\"},{\"internalType\":\"address\",\"name\":\"caller\",\"type\":\"address\"}],\"name\":\"isAuthorized\",\"outputs\":[{\"internalType\":\"bool\",\"name\":\"\",\"type\":\"bool\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"bytes32\",\"name\":\"subjectId\",\"type\":\"bytes32\"},{\"internalType\":\"address\",\"name\":\"delegate\",\"type\":\"address\"},{\"internalType\":\"bool\",\"name\":\"allowed\",\"type\":\"bool\"}],\"name\":\"setDelegate\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"bytes32\",\"name\":\"subjectId\",\"type\":\"bytes32\"}],\"name\":\"subjectTypeOf\",\"outputs\":[{\"internalType\":\"bytes32\",\"name\":\"\",\"type\":\"bytes32\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"bytes32\",\"name\":\"subjectId\",\"type\":\"bytes32\"},{\"indexed\":true,\"internalType\":\"address\",\"name\":\"delegate\",\"type\":\"address\"},{\"indexed\":false,\"internalType\":\"bool\",\"name\":\"allowed\",\"type\":\"bool\"}],\"name\":\"DelegateSet\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"bytes32\",\"name\":\"subjectId\",\"type\":\"bytes32\"},{\"indexed\":true,\"internalType\":\"address\",\"name\":\"controller\",\"type\":\"address\"},{\"indexed\":true,\"internalType\":\"bytes32\",\"name\":\"subjectType\",\"type\":\"bytes32\"}],\"name\":\"SubjectCreated\",\"type\":\"event\"},{\"inputs\":[],\"name\":\"SubjectRegistry_InvalidDelegate\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"SubjectRegistry_NotController\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"SubjectRegistry_SubjectAlreadyExists\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"SubjectRegistry_SubjectNotFound\",\"type\":\"error\"}]",
	ID:  "26ba7fd353f6dc2dca4a9f572a5b948839",
	Bin: "0x6080604052348015600e575f5ffd5b5061061c8061001c5f395ff3fe608060405234801561000f575f5ffd5b506004361061007a575f3560e01c8063956db46511610058578063956db465146100e2578063c74d8c0514610105578063ced50d201461011a578063d2b4678b1461012d575f5ffd5b80635a0bfee11461007e57806385abd0e2146100b057806391c5b941146100c3575b5f5ffd5b61009d61008c3660046104dd565b60026020525f908152604090205481565b6040519081526020015b60405180910390f35b61009d6100be3660046104f4565b610187565b61009d6100d136600461053c565b5f6020819052908152604090205481565b6100f56100f0366004610555565b6102a6565b60405190151581526020016100a7565b61011861011336600461057f565b610330565b005b61009d6101283660046104dd565b6104bd565b61016261013b3660046104dd565b60016020525f908152604090205473ffffffffffffffffffffffffffffffffffffffff1681565b60405173ffffffffffffffffffffffffffffffffffffffff90911681526020016100a7565b6040805160208082018590523382840152606080830185905283518084039091018152608090920183528151918101919091205f81815260019092529190205473ffffffffffffffffffffffffffffffffffffffff1615610214576040517fbd1e0f8a00000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b5f81815260016020908152604080832080547fffffffffffffffffffffffff0000000000000000000000000000000000000000163390811790915560028352818420879055835290829052812080549161026d836105c0565b90915550506040518390339083907f22dd3cd78b1eaf62485dd8280aeeac6b39b8a8dfe63bdbb061a9f0da5daef619905f90a492915050565b5f73ffffffffffffffffffffffffffffffffffffffff82161580159061032957505f8381526001602052604090205473ffffffffffffffffffffffffffffffffffffffff8381169116148061032957505f83815260036020908152604080832073ffffffffffffffffffffffffffffffffffffffff8616845290915290205460ff165b9392505050565b5f8381526001602052604090205473ffffffffffffffffffffffffffffffffffffffff168061038b576040517f4f9c4bc600000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b73ffffffffffffffffffffffffffffffffffffffff811633146103da576040517fcaefd00b00000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b73ffffffffffffffffffffffffffffffffffffffff8316610427576040517fd43c07cb00000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b5f84815260036020908152604080832073ffffffffffffffffffffffffffffffffffffffff87168085529083529281902080547fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff0016861515908117909155905190815286917f147479afb6e8493ca7851c2788f5dd0cb6fea62a0a18452716377bbb6a9ad3af910160405180910390a350505050565b335f908152602081905260408120546104d7908390610187565b92915050565b5f602082840312156104ed575f5ffd5b5035919050565b5f5f60408385031215610505575f5ffd5b50508035926020909101359150565b803573ffffffffffffffffffffffffffffffffffffffff81168114610537575f5ffd5b919050565b5f6020828403121561054c575f5ffd5b61032982610514565b5f5f60408385031215610566575f5ffd5b8235915061057660208401610514565b90509250929050565b5f5f5f60608486031215610591575f5ffd5b833592506105a160208501610514565b9150604084013580151581146105b5575f5ffd5b809150509250925092565b5f7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff8203610615577f4e487b71000000000000000000000000000000000000000000000000000000005f52601160045260245ffd5b506001019056",
}

// SubjectRegistry is an auto generated Go binding around an Ethereum contract.
type SubjectRegistry struct {
	abi abi.ABI
}

// GetABI returns the ABI associated with this contract binding.
func (c *SubjectRegistry) GetABI() abi.ABI {
	return c.abi
}

// NewSubjectRegistry creates a new instance of SubjectRegistry.
func NewSubjectRegistry() *SubjectRegistry {
	parsed, err := SubjectRegistryMetaData.ParseABI()
	if err != nil {
		panic(errors.New("invalid ABI: " + err.Error()))
	}
	return &SubjectRegistry{abi: *parsed}
}

// Instance creates a wrapper for a deployed contract instance at the given address.
// Use this to create the instance object passed to abigen v2 library functions Call, Transact, etc.
func (c *SubjectRegistry) Instance(backend bind.ContractBackend, addr common.Address) *bind.BoundContract {
	return bind.NewBoundContract(addr, c.abi, backend, backend, backend)
}

// PackControllerNonce is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x91c5b941.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function controllerNonce(address ) view returns(uint256)
func (subjectRegistry *SubjectRegistry) PackControllerNonce(arg0 common.Address) []byte {
	enc, err := subjectRegistry.abi.Pack("controllerNonce", arg0)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackControllerNonce is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x91c5b941.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function controllerNonce(address ) view returns(uint256)
func (subjectRegistry *SubjectRegistry) TryPackControllerNonce(arg0 common.Address) ([]byte, error) {
	return subjectRegistry.abi.Pack("controllerNonce", arg0)
}

// UnpackControllerNonce is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x91c5b941.
//
// Solidity: function controllerNonce(address ) view returns(uint256)
func (subjectRegistry *SubjectRegistry) UnpackControllerNonce(data []byte) (*big.Int, error) {
	out, err := subjectRegistry.abi.Unpack("controllerNonce", data)
	if err != nil {
		return new(big.Int), err
	}
	out0 := abi.ConvertType(out[0], new(big.Int)).(*big.Int)
	return out0, nil
}

// PackControllerOf is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xd2b4678b.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function controllerOf(bytes32 subjectId) view returns(address)
func (subjectRegistry *SubjectRegistry) PackControllerOf(subjectId [32]byte) []byte {
	enc, err := subjectRegistry.abi.Pack("controllerOf", subjectId)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackControllerOf is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xd2b4678b.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function controllerOf(bytes32 subjectId) view returns(address)
func (subjectRegistry *SubjectRegistry) TryPackControllerOf(subjectId [32]byte) ([]byte, error) {
	return subjectRegistry.abi.Pack("controllerOf", subjectId)
}

// UnpackControllerOf is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xd2b4678b.
//
// Solidity: function controllerOf(bytes32 subjectId) view returns(address)
func (subjectRegistry *SubjectRegistry) UnpackControllerOf(data []byte) (common.Address, error) {
	out, err := subjectRegistry.abi.Unpack("controllerOf", data)
	if err != nil {
		return *new(common.Address), err
	}
	out0 := *abi.ConvertType(out[0], new(common.Address)).(*common.Address)
	return out0, nil
}

// PackCreateSubject is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x85abd0e2.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function createSubject(bytes32 subjectType, bytes32 salt) returns(bytes32 subjectId)
func (subjectRegistry *SubjectRegistry) PackCreateSubject(subjectType [32]byte, salt [32]byte) []byte {
	enc, err := subjectRegistry.abi.Pack("createSubject", subjectType, salt)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackCreateSubject is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x85abd0e2.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function createSubject(bytes32 subjectType, bytes32 salt) returns(bytes32 subjectId)
func (subjectRegistry *SubjectRegistry) TryPackCreateSubject(subjectType [32]byte, salt [32]byte) ([]byte, error) {
	return subjectRegistry.abi.Pack("createSubject", subjectType, salt)
}

// UnpackCreateSubject is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x85abd0e2.
//
// Solidity: function createSubject(bytes32 subjectType, bytes32 salt) returns(bytes32 subjectId)
func (subjectRegistry *SubjectRegistry) UnpackCreateSubject(data []byte) ([32]byte, error) {
	out, err := subjectRegistry.abi.Unpack("createSubject", data)
	if err != nil {
		return *new([32]byte), err
	}
	out0 := *abi.ConvertType(out[0], new([32]byte)).(*[32]byte)
	return out0, nil
}

// PackCreateSubjectWithNonce is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xced50d20.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function createSubjectWithNonce(bytes32 subjectType) returns(bytes32 subjectId)
func (subjectRegistry *SubjectRegistry) PackCreateSubjectWithNonce(subjectType [32]byte) []byte {
	enc, err := subjectRegistry.abi.Pack("createSubjectWithNonce", subjectType)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackCreateSubjectWithNonce is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xced50d20.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function createSubjectWithNonce(bytes32 subjectType) returns(bytes32 subjectId)
func (subjectRegistry *SubjectRegistry) TryPackCreateSubjectWithNonce(subjectType [32]byte) ([]byte, error) {
	return subjectRegistry.abi.Pack("createSubjectWithNonce", subjectType)
}

// UnpackCreateSubjectWithNonce is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xced50d20.
//
// Solidity: function createSubjectWithNonce(bytes32 subjectType) returns(bytes32 subjectId)
func (subjectRegistry *SubjectRegistry) UnpackCreateSubjectWithNonce(data []byte) ([32]byte, error) {
	out, err := subjectRegistry.abi.Unpack("createSubjectWithNonce", data)
	if err != nil {
		return *new([32]byte), err
	}
	out0 := *abi.ConvertType(out[0], new([32]byte)).(*[32]byte)
	return out0, nil
}

// PackIsAuthorized is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x956db465.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function isAuthorized(bytes32 subjectId, address caller) view returns(bool)
func (subjectRegistry *SubjectRegistry) PackIsAuthorized(subjectId [32]byte, caller common.Address) []byte {
	enc, err := subjectRegistry.abi.Pack("isAuthorized", subjectId, caller)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackIsAuthorized is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x956db465.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function isAuthorized(bytes32 subjectId, address caller) view returns(bool)
func (subjectRegistry *SubjectRegistry) TryPackIsAuthorized(subjectId [32]byte, caller common.Address) ([]byte, error) {
	return subjectRegistry.abi.Pack("isAuthorized", subjectId, caller)
}

// UnpackIsAuthorized is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x956db465.
//
// Solidity: function isAuthorized(bytes32 subjectId, address caller) view returns(bool)
func (subjectRegistry *SubjectRegistry) UnpackIsAuthorized(data []byte) (bool, error) {
	out, err := subjectRegistry.abi.Unpack("isAuthorized", data)
	if err != nil {
		return *new(bool), err
	}
	out0 := *abi.ConvertType(out[0], new(bool)).(*bool)
	return out0, nil
}

// PackSetDelegate is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xc74d8c05.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function setDelegate(bytes32 subjectId, address delegate, bool allowed) returns()
func (subjectRegistry *SubjectRegistry) PackSetDelegate(subjectId [32]byte, delegate common.Address, allowed bool) []byte {
	enc, err := subjectRegistry.abi.Pack("setDelegate", subjectId, delegate, allowed)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackSetDelegate is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xc74d8c05.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function setDelegate(bytes32 subjectId, address delegate, bool allowed) returns()
func (subjectRegistry *SubjectRegistry) TryPackSetDelegate(subjectId [32]byte, delegate common.Address, allowed bool) ([]byte, error) {
	return subjectRegistry.abi.Pack("setDelegate", subjectId, delegate, allowed)
}

// PackSubjectTypeOf is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x5a0bfee1.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function subjectTypeOf(bytes32 subjectId) view returns(bytes32)
func (subjectRegistry *SubjectRegistry) PackSubjectTypeOf(subjectId [32]byte) []byte {
	enc, err := subjectRegistry.abi.Pack("subjectTypeOf", subjectId)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackSubjectTypeOf is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x5a0bfee1.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function subjectTypeOf(bytes32 subjectId) view returns(bytes32)
func (subjectRegistry *SubjectRegistry) TryPackSubjectTypeOf(subjectId [32]byte) ([]byte, error) {
	return subjectRegistry.abi.Pack("subjectTypeOf", subjectId)
}

// UnpackSubjectTypeOf is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x5a0bfee1.
//
// Solidity: function subjectTypeOf(bytes32 subjectId) view returns(bytes32)
func (subjectRegistry *SubjectRegistry) UnpackSubjectTypeOf(data []byte) ([32]byte, error) {
	out, err := subjectRegistry.abi.Unpack("subjectTypeOf", data)
	if err != nil {
		return *new([32]byte), err
	}
	out0 := *abi.ConvertType(out[0], new([32]byte)).(*[32]byte)
	return out0, nil
}

// SubjectRegistryDelegateSet represents a DelegateSet event raised by the SubjectRegistry contract.
type SubjectRegistryDelegateSet struct {
	SubjectId [32]byte
	Delegate  common.Address
	Allowed   bool
	Raw       *types.Log // Blockchain specific contextual infos
}

const SubjectRegistryDelegateSetEventName = "DelegateSet"

// ContractEventName returns the user-defined event name.
func (SubjectRegistryDelegateSet) ContractEventName() string {
	return SubjectRegistryDelegateSetEventName
}

// UnpackDelegateSetEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event DelegateSet(bytes32 indexed subjectId, address indexed delegate, bool allowed)
func (subjectRegistry *SubjectRegistry) UnpackDelegateSetEvent(log *types.Log) (*SubjectRegistryDelegateSet, error) {
	event := "DelegateSet"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != subjectRegistry.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(SubjectRegistryDelegateSet)
	if len(log.Data) > 0 {
		if err := subjectRegistry.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range subjectRegistry.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// SubjectRegistrySubjectCreated represents a SubjectCreated event raised by the SubjectRegistry contract.
type SubjectRegistrySubjectCreated struct {
	SubjectId   [32]byte
	Controller  common.Address
	SubjectType [32]byte
	Raw         *types.Log // Blockchain specific contextual infos
}

const SubjectRegistrySubjectCreatedEventName = "SubjectCreated"

// ContractEventName returns the user-defined event name.
func (SubjectRegistrySubjectCreated) ContractEventName() string {
	return SubjectRegistrySubjectCreatedEventName
}

// UnpackSubjectCreatedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event SubjectCreated(bytes32 indexed subjectId, address indexed controller, bytes32 indexed subjectType)
func (subjectRegistry *SubjectRegistry) UnpackSubjectCreatedEvent(log *types.Log) (*SubjectRegistrySubjectCreated, error) {
	event := "SubjectCreated"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != subjectRegistry.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(SubjectRegistrySubjectCreated)
	if len(log.Data) > 0 {
		if err := subjectRegistry.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range subjectRegistry.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// UnpackError attempts to decode the provided error data using user-defined
// error definitions.
func (subjectRegistry *SubjectRegistry) UnpackError(raw []byte) (any, error) {
	if bytes.Equal(raw[:4], subjectRegistry.abi.Errors["SubjectRegistry_InvalidDelegate"].ID.Bytes()[:4]) {
		return subjectRegistry.UnpackSubjectRegistryInvalidDelegateError(raw[4:])
	}
	if bytes.Equal(raw[:4], subjectRegistry.abi.Errors["SubjectRegistry_NotController"].ID.Bytes()[:4]) {
		return subjectRegistry.UnpackSubjectRegistryNotControllerError(raw[4:])
	}
	if bytes.Equal(raw[:4], subjectRegistry.abi.Errors["SubjectRegistry_SubjectAlreadyExists"].ID.Bytes()[:4]) {
		return subjectRegistry.UnpackSubjectRegistrySubjectAlreadyExistsError(raw[4:])
	}
	if bytes.Equal(raw[:4], subjectRegistry.abi.Errors["SubjectRegistry_SubjectNotFound"].ID.Bytes()[:4]) {
		return subjectRegistry.UnpackSubjectRegistrySubjectNotFoundError(raw[4:])
	}
	return nil, errors.New("Unknown error")
}

// SubjectRegistrySubjectRegistryInvalidDelegate represents a SubjectRegistry_InvalidDelegate error raised by the SubjectRegistry contract.
type SubjectRegistrySubjectRegistryInvalidDelegate struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error SubjectRegistry_InvalidDelegate()
func SubjectRegistrySubjectRegistryInvalidDelegateErrorID() common.Hash {
	return common.HexToHash("0xd43c07cbac5748e932d56aaf5e229d73f7883f30009025a92fb4bfa040977254")
}

// UnpackSubjectRegistryInvalidDelegateError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error SubjectRegistry_InvalidDelegate()
func (subjectRegistry *SubjectRegistry) UnpackSubjectRegistryInvalidDelegateError(raw []byte) (*SubjectRegistrySubjectRegistryInvalidDelegate, error) {
	out := new(SubjectRegistrySubjectRegistryInvalidDelegate)
	if err := subjectRegistry.abi.UnpackIntoInterface(out, "SubjectRegistry_InvalidDelegate", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// SubjectRegistrySubjectRegistryNotController represents a SubjectRegistry_NotController error raised by the SubjectRegistry contract.
type SubjectRegistrySubjectRegistryNotController struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error SubjectRegistry_NotController()
func SubjectRegistrySubjectRegistryNotControllerErrorID() common.Hash {
	return common.HexToHash("0xcaefd00be376adf8ee19d411eb0dbfaee0700f7bc1d4789521c9db38028aeded")
}

// UnpackSubjectRegistryNotControllerError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error SubjectRegistry_NotController()
func (subjectRegistry *SubjectRegistry) UnpackSubjectRegistryNotControllerError(raw []byte) (*SubjectRegistrySubjectRegistryNotController, error) {
	out := new(SubjectRegistrySubjectRegistryNotController)
	if err := subjectRegistry.abi.UnpackIntoInterface(out, "SubjectRegistry_NotController", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// SubjectRegistrySubjectRegistrySubjectAlreadyExists represents a SubjectRegistry_SubjectAlreadyExists error raised by the SubjectRegistry contract.
type SubjectRegistrySubjectRegistrySubjectAlreadyExists struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error SubjectRegistry_SubjectAlreadyExists()
func SubjectRegistrySubjectRegistrySubjectAlreadyExistsErrorID() common.Hash {
	return common.HexToHash("0xbd1e0f8a326075b408f807be7dfe706a49112cabcf13906d4adda5f4394f13f2")
}

// UnpackSubjectRegistrySubjectAlreadyExistsError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error SubjectRegistry_SubjectAlreadyExists()
func (subjectRegistry *SubjectRegistry) UnpackSubjectRegistrySubjectAlreadyExistsError(raw []byte) (*SubjectRegistrySubjectRegistrySubjectAlreadyExists, error) {
	out := new(SubjectRegistrySubjectRegistrySubjectAlreadyExists)
	if err := subjectRegistry.abi.UnpackIntoInterface(out, "SubjectRegistry_SubjectAlreadyExists", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// SubjectRegistrySubjectRegistrySubjectNotFound represents a SubjectRegistry_SubjectNotFound error raised by the SubjectRegistry contract.
type SubjectRegistrySubjectRegistrySubjectNotFound struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error SubjectRegistry_SubjectNotFound()
func SubjectRegistrySubjectRegistrySubjectNotFoundErrorID() common.Hash {
	return common.HexToHash("0x4f9c4bc6c3862a36252c673c465916889eef7793cd1c0c8fd2fa4a8c257ed736")
}

// UnpackSubjectRegistrySubjectNotFoundError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error SubjectRegistry_SubjectNotFound()
func (subjectRegistry *SubjectRegistry) UnpackSubjectRegistrySubjectNotFoundError(raw []byte) (*SubjectRegistrySubjectRegistrySubjectNotFound, error) {
	out := new(SubjectRegistrySubjectRegistrySubjectNotFound)
	if err := subjectRegistry.abi.UnpackIntoInterface(out, "SubjectRegistry_SubjectNotFound", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// TestLenderMetaData contains all meta data concerning the TestLender contract.
var TestLenderMetaData = bind.MetaData{
	ABI: "[{\"inputs\":[{\"internalType\":\"address\",\"name\":\"_creditRegistry\",\"type\":\"address\"}],\"stateMutability\":\"nonpayable\",\"type\":\"constructor\"},{\"inputs\":[],\"name\":\"creditRegistry\",\"outputs\":[{\"internalType\":\"contractCreditRegistry\",\"name\":\"\",\"type\":\"address\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"asset\",\"type\":\"address\"},{\"internalType\":\"uint256\",\"name\":\"amount\",\"type\":\"uint256\"}],\"name\":\"depositCollateral\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"user\",\"type\":\"address\"},{\"internalType\":\"address\",\"name\":\"asset\",\"type\":\"address\"}],\"name\":\"getMaxBorrow\",\"outputs\":[{\"internalType\":\"uint256\",\"name\":\"\",\"type\":\"uint256\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"user\",\"type\":\"address\"}],\"name\":\"getPosition\",\"outputs\":[{\"internalType\":\"address\",\"name\":\"asset\",\"type\":\"address\"},{\"internalType\":\"uint256\",\"name\":\"collateral\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"principal\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"openedAt\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"ltvBps\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"interestRateBps\",\"type\":\"uint256\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"\",\"type\":\"address\"}],\"name\":\"lastRepayAt\",\"outputs\":[{\"internalType\":\"uint64\",\"name\":\"\",\"type\":\"uint64\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"\",\"type\":\"address\"}],\"name\":\"liquidationCount\",\"outputs\":[{\"internalType\":\"uint32\",\"name\":\"\",\"type\":\"uint32\"}],\"stateMutability\":\"pure\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"asset\",\"type\":\"address\"},{\"internalType\":\"uint256\",\"name\":\"amount\",\"type\":\"uint256\"},{\"components\":[{\"internalType\":\"address\",\"name\":\"user\",\"type\":\"address\"},{\"internalType\":\"uint256\",\"name\":\"score\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"riskTier\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"timestamp\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"nonce\",\"type\":\"uint256\"}],\"internalType\":\"structRiskPayload\",\"name\":\"payload\",\"type\":\"tuple\"},{\"internalType\":\"bytes\",\"name\":\"signature\",\"type\":\"bytes\"}],\"name\":\"openLoan\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"priceBps\",\"outputs\":[{\"internalType\":\"uint256\",\"name\":\"\",\"type\":\"uint256\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"uint256\",\"name\":\"amount\",\"type\":\"uint256\"}],\"name\":\"repay\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"uint256\",\"name\":\"bps\",\"type\":\"uint256\"}],\"name\":\"setPrice\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"asset\",\"type\":\"address\"},{\"internalType\":\"uint256\",\"name\":\"amount\",\"type\":\"uint256\"}],\"name\":\"withdrawCollateral\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"address\",\"name\":\"user\",\"type\":\"address\"},{\"indexed\":true,\"internalType\":\"address\",\"name\":\"asset\",\"type\":\"address\"},{\"indexed\":false,\"internalType\":\"uint256\",\"name\":\"amount\",\"type\":\"uint256\"}],\"name\":\"CollateralDeposited\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"address\",\"name\":\"user\",\"type\":\"address\"},{\"indexed\":true,\"internalType\":\"address\",\"name\":\"asset\",\"type\":\"address\"},{\"indexed\":false,\"internalType\":\"uint256\",\"name\":\"amount\",\"type\":\"uint256\"}],\"name\":\"CollateralWithdrawn\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"address\",\"name\":\"user\",\"type\":\"address\"},{\"indexed\":true,\"internalType\":\"address\",\"name\":\"asset\",\"type\":\"address\"},{\"indexed\":false,\"internalType\":\"uint256\",\"name\":\"collateral\",\"type\":\"uint256\"},{\"indexed\":false,\"internalType\":\"uint256\",\"name\":\"principal\",\"type\":\"uint256\"},{\"indexed\":false,\"internalType\":\"uint256\",\"name\":\"ltvBps\",\"type\":\"uint256\"},{\"indexed\":false,\"internalType\":\"uint256\",\"name\":\"interestRateBps\",\"type\":\"uint256\"}],\"name\":\"LoanOpened\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"address\",\"name\":\"user\",\"type\":\"address\"},{\"indexed\":false,\"internalType\":\"uint256\",\"name\":\"amount\",\"type\":\"uint256\"}],\"name\":\"LoanRepaid\",\"type\":\"event\"},{\"inputs\":[],\"name\":\"TestLender_NotYourPayload\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"uint256\",\"name\":\"principal\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"limit\",\"type\":\"uint256\"}],\"name\":\"TestLender_OverLimit\",\"type\":\"error\"}]",
	ID:  "236005a0694a87d3fcc906020d09074cc1",
	Bin: "0x60a06040526127105f553480156013575f5ffd5b50604051610cb0380380610cb08339810160408190526030916040565b6001600160a01b0316608052606b565b5f60208284031215604f575f5ffd5b81516001600160a01b03811681146064575f5ffd5b9392505050565b608051610c1f6100915f395f81816102630152818161055b01526107f70152610c1f5ff3fe608060405234801561000f575f5ffd5b50600436106100c4575f3560e01c8063401069661161007d57806391b7f5ed1161005857806391b7f5ed14610239578063a5d5db0c1461024b578063b015a5e81461025e575f5ffd5b806340106966146101bc5780637305db57146101cf57806386b8da0414610211575f5ffd5b8063291cff3f116100ad578063291cff3f1461018c578063350c35e914610194578063371fd8e6146101a9575f5ffd5b806316c19739146100c85780631ec18ec01461016b575b5f5ffd5b6101226100d63660046108d4565b73ffffffffffffffffffffffffffffffffffffffff9081165f9081526002602081905260409091208054600182015492820154600383015460049093015491909416949293926102bc90565b6040805173ffffffffffffffffffffffffffffffffffffffff90971687526020870195909552938501929092526060840152608083015260a082015260c0015b60405180910390f35b61017e6101793660046108f4565b6102aa565b604051908152602001610162565b61017e5f5481565b6101a76101a2366004610925565b610329565b005b6101a76101b736600461094d565b610426565b6101a76101ca366004610964565b6104c3565b6101f86101dd3660046108d4565b60016020525f908152604090205467ffffffffffffffff1681565b60405167ffffffffffffffff9091168152602001610162565b61022461021f3660046108d4565b505f90565b60405163ffffffff9091168152602001610162565b6101a761024736600461094d565b5f55565b6101a7610259366004610925565b6106f9565b6102857f000000000000000000000000000000000000000000000000000000000000000081565b60405173ffffffffffffffffffffffffffffffffffffffff9091168152602001610162565b73ffffffffffffffffffffffffffffffffffffffff8083165f9081526002602052604081208054919290918482169116146102e5575f61031f565b6102f161271080610a50565b6102fa856107ae565b5f54836001015461030b9190610a50565b6103159190610a50565b61031f9190610a67565b9150505b92915050565b335f908152600260205260408120600101805483929061034a908490610a9f565b909155505060405181815273ffffffffffffffffffffffffffffffffffffffff83169033907f45892a46e6cef329bb642da6d69846d324db43d19008edc141ed82382eda1bee9060200160405180910390a3335f818152600260205260408120805490926103cd9173ffffffffffffffffffffffffffffffffffffffff166102aa565b6002830154909150818082111561041e576040517f8c1caedb000000000000000000000000000000000000000000000000000000008152600481019290925260248201526044015b60405180910390fd5b505050505050565b335f9081526002602081905260408220018054839290610447908490610a9f565b9091555050335f8181526001602090815260409182902080547fffffffffffffffffffffffffffffffffffffffffffffffff0000000000000000164267ffffffffffffffff1617905590518381527fc200a1f31dd659e356e0f112c82558e25f49f7b0f84438691cd96f5cb3558823910160405180910390a250565b336104d160208501856108d4565b73ffffffffffffffffffffffffffffffffffffffff161461051e576040517faa538d9a00000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b6040517f0650bb7300000000000000000000000000000000000000000000000000000000815273ffffffffffffffffffffffffffffffffffffffff7f00000000000000000000000000000000000000000000000000000000000000001690630650bb739061059490869086908690600401610ab2565b5f604051808303815f87803b1580156105ab575f5ffd5b505af11580156105bd573d5f5f3e3d5ffd5b5050335f9081526002602081905260408220908101805491945088935091906105e7908490610b4e565b90915550504260038201556105fb336107ae565b60048201819055600182015460028301546040805192835260208301919091528101919091526102bc606082015273ffffffffffffffffffffffffffffffffffffffff87169033907f1ab6ba7a8b2037827fc691b0327a8fd634ae2e37934079b3f6e75287cdae11439060800160405180910390a350335f818152600260205260408120805490926106a29173ffffffffffffffffffffffffffffffffffffffff166102aa565b600283015490915081808211156106ee576040517f8c1caedb00000000000000000000000000000000000000000000000000000000815260048101929092526024820152604401610415565b505050505050505050565b335f90815260026020526040812080547fffffffffffffffffffffffff00000000000000000000000000000000000000001673ffffffffffffffffffffffffffffffffffffffff85161781556001018054839290610758908490610b4e565b909155505060405181815273ffffffffffffffffffffffffffffffffffffffff83169033907ff1c0dd7e9b98bbff859029005ef89b127af049cd18df1a8d79f0b7e019911e569060200160405180910390a35050565b6040517f079bafe300000000000000000000000000000000000000000000000000000000815273ffffffffffffffffffffffffffffffffffffffff82811660048301525f9182917f0000000000000000000000000000000000000000000000000000000000000000169063079bafe39060240160e060405180830381865afa15801561083c573d5f5f3e3d5ffd5b505050506040513d601f19601f820116820180604052508101906108609190610b72565b519050610190811015610877575061138892915050565b6102bc81101561088b575061196492915050565b61035281111561089d576121346108a1565b611d4c5b61ffff169392505050565b803573ffffffffffffffffffffffffffffffffffffffff811681146108cf575f5ffd5b919050565b5f602082840312156108e4575f5ffd5b6108ed826108ac565b9392505050565b5f5f60408385031215610905575f5ffd5b61090e836108ac565b915061091c602084016108ac565b90509250929050565b5f5f60408385031215610936575f5ffd5b61093f836108ac565b946020939093013593505050565b5f6020828403121561095d575f5ffd5b5035919050565b5f5f5f5f5f85870361010081121561097a575f5ffd5b610983876108ac565b95506020870135945060a07fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffc0820112156109bb575f5ffd5b5060408601925060e086013567ffffffffffffffff8111156109db575f5ffd5b8601601f810188136109eb575f5ffd5b803567ffffffffffffffff811115610a01575f5ffd5b886020828401011115610a12575f5ffd5b959894975092955050506020019190565b7f4e487b71000000000000000000000000000000000000000000000000000000005f52601160045260245ffd5b808202811582820484141761032357610323610a23565b5f82610a9a577f4e487b71000000000000000000000000000000000000000000000000000000005f52601260045260245ffd5b500490565b8181038181111561032357610323610a23565b73ffffffffffffffffffffffffffffffffffffffff610ad0856108ac565b1681526020848101359082015260408085013590820152606080850135908201526080808501359082015260c060a0820181905281018290525f828460e08401375f60e0848401015260e07fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffe0601f8501168301019050949350505050565b8082018082111561032357610323610a23565b805161ffff811681146108cf575f5ffd5b5f60e0828403128015610b83575f5ffd5b5060405160e0810167ffffffffffffffff81118282101715610bcc577f4e487b71000000000000000000000000000000000000000000000000000000005f52604160045260245ffd5b60409081528351825260208085015190830152838101519082015260608084015190820152610bfd60808401610b61565b608082015260a0838101519082015260c092830151928101929092525091905056",
}

// TestLender is an auto generated Go binding around an Ethereum contract.
type TestLender struct {
	abi abi.ABI
}

// GetABI returns the ABI associated with this contract binding.
func (c *TestLender) GetABI() abi.ABI {
	return c.abi
}

// NewTestLender creates a new instance of TestLender.
func NewTestLender() *TestLender {
	parsed, err := TestLenderMetaData.ParseABI()
	if err != nil {
		panic(errors.New("invalid ABI: " + err.Error()))
	}
	return &TestLender{abi: *parsed}
}

// Instance creates a wrapper for a deployed contract instance at the given address.
// Use this to create the instance object passed to abigen v2 library functions Call, Transact, etc.
func (c *TestLender) Instance(backend bind.ContractBackend, addr common.Address) *bind.BoundContract {
	return bind.NewBoundContract(addr, c.abi, backend, backend, backend)
}

// PackConstructor is the Go binding used to pack the parameters required for
// contract deployment.
//
// Solidity: constructor(address _creditRegistry) returns()
func (testLender *TestLender) PackConstructor(_creditRegistry common.Address) []byte {
	enc, err := testLender.abi.Pack("", _creditRegistry)
	if err != nil {
		panic(err)
	}
	return enc
}

// PackCreditRegistry is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xb015a5e8.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function creditRegistry() view returns(address)
func (testLender *TestLender) PackCreditRegistry() []byte {
	enc, err := testLender.abi.Pack("creditRegistry")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackCreditRegistry is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xb015a5e8.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function creditRegistry() view returns(address)
func (testLender *TestLender) TryPackCreditRegistry() ([]byte, error) {
	return testLender.abi.Pack("creditRegistry")
}

// UnpackCreditRegistry is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xb015a5e8.
//
// Solidity: function creditRegistry() view returns(address)
func (testLender *TestLender) UnpackCreditRegistry(data []byte) (common.Address, error) {
	out, err := testLender.abi.Unpack("creditRegistry", data)
	if err != nil {
		return *new(common.Address), err
	}
	out0 := *abi.ConvertType(out[0], new(common.Address)).(*common.Address)
	return out0, nil
}

// PackDepositCollateral is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xa5d5db0c.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function depositCollateral(address asset, uint256 amount) returns()
func (testLender *TestLender) PackDepositCollateral(asset common.Address, amount *big.Int) []byte {
	enc, err := testLender.abi.Pack("depositCollateral", asset, amount)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackDepositCollateral is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xa5d5db0c.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function depositCollateral(address asset, uint256 amount) returns()
func (testLender *TestLender) TryPackDepositCollateral(asset common.Address, amount *big.Int) ([]byte, error) {
	return testLender.abi.Pack("depositCollateral", asset, amount)
}

// PackGetMaxBorrow is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x1ec18ec0.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function getMaxBorrow(address user, address asset) view returns(uint256)
func (testLender *TestLender) PackGetMaxBorrow(user common.Address, asset common.Address) []byte {
	enc, err := testLender.abi.Pack("getMaxBorrow", user, asset)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackGetMaxBorrow is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x1ec18ec0.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function getMaxBorrow(address user, address asset) view returns(uint256)
func (testLender *TestLender) TryPackGetMaxBorrow(user common.Address, asset common.Address) ([]byte, error) {
	return testLender.abi.Pack("getMaxBorrow", user, asset)
}

// UnpackGetMaxBorrow is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x1ec18ec0.
//
// Solidity: function getMaxBorrow(address user, address asset) view returns(uint256)
func (testLender *TestLender) UnpackGetMaxBorrow(data []byte) (*big.Int, error) {
	out, err := testLender.abi.Unpack("getMaxBorrow", data)
	if err != nil {
		return new(big.Int), err
	}
	out0 := abi.ConvertType(out[0], new(big.Int)).(*big.Int)
	return out0, nil
}

// PackGetPosition is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x16c19739.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function getPosition(address user) view returns(address asset, uint256 collateral, uint256 principal, uint256 openedAt, uint256 ltvBps, uint256 interestRateBps)
func (testLender *TestLender) PackGetPosition(user common.Address) []byte {
	enc, err := testLender.abi.Pack("getPosition", user)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackGetPosition is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x16c19739.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function getPosition(address user) view returns(address asset, uint256 collateral, uint256 principal, uint256 openedAt, uint256 ltvBps, uint256 interestRateBps)
func (testLender *TestLender) TryPackGetPosition(user common.Address) ([]byte, error) {
	return testLender.abi.Pack("getPosition", user)
}

// GetPositionOutput serves as a container for the return parameters of contract
// method GetPosition.
type GetPositionOutput struct {
	Asset           common.Address
	Collateral      *big.Int
	Principal       *big.Int
	OpenedAt        *big.Int
	LtvBps          *big.Int
	InterestRateBps *big.Int
}

// UnpackGetPosition is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x16c19739.
//
// Solidity: function getPosition(address user) view returns(address asset, uint256 collateral, uint256 principal, uint256 openedAt, uint256 ltvBps, uint256 interestRateBps)
func (testLender *TestLender) UnpackGetPosition(data []byte) (GetPositionOutput, error) {
	out, err := testLender.abi.Unpack("getPosition", data)
	outstruct := new(GetPositionOutput)
	if err != nil {
		return *outstruct, err
	}
	outstruct.Asset = *abi.ConvertType(out[0], new(common.Address)).(*common.Address)
	outstruct.Collateral = abi.ConvertType(out[1], new(big.Int)).(*big.Int)
	outstruct.Principal = abi.ConvertType(out[2], new(big.Int)).(*big.Int)
	outstruct.OpenedAt = abi.ConvertType(out[3], new(big.Int)).(*big.Int)
	outstruct.LtvBps = abi.ConvertType(out[4], new(big.Int)).(*big.Int)
	outstruct.InterestRateBps = abi.ConvertType(out[5], new(big.Int)).(*big.Int)
	return *outstruct, nil
}

// PackLastRepayAt is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x7305db57.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function lastRepayAt(address ) view returns(uint64)
func (testLender *TestLender) PackLastRepayAt(arg0 common.Address) []byte {
	enc, err := testLender.abi.Pack("lastRepayAt", arg0)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackLastRepayAt is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x7305db57.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function lastRepayAt(address ) view returns(uint64)
func (testLender *TestLender) TryPackLastRepayAt(arg0 common.Address) ([]byte, error) {
	return testLender.abi.Pack("lastRepayAt", arg0)
}

// UnpackLastRepayAt is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x7305db57.
//
// Solidity: function lastRepayAt(address ) view returns(uint64)
func (testLender *TestLender) UnpackLastRepayAt(data []byte) (uint64, error) {
	out, err := testLender.abi.Unpack("lastRepayAt", data)
	if err != nil {
		return *new(uint64), err
	}
	out0 := *abi.ConvertType(out[0], new(uint64)).(*uint64)
	return out0, nil
}

// PackLiquidationCount is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x86b8da04.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function liquidationCount(address ) pure returns(uint32)
func (testLender *TestLender) PackLiquidationCount(arg0 common.Address) []byte {
	enc, err := testLender.abi.Pack("liquidationCount", arg0)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackLiquidationCount is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x86b8da04.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function liquidationCount(address ) pure returns(uint32)
func (testLender *TestLender) TryPackLiquidationCount(arg0 common.Address) ([]byte, error) {
	return testLender.abi.Pack("liquidationCount", arg0)
}

// UnpackLiquidationCount is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x86b8da04.
//
// Solidity: function liquidationCount(address ) pure returns(uint32)
func (testLender *TestLender) UnpackLiquidationCount(data []byte) (uint32, error) {
	out, err := testLender.abi.Unpack("liquidationCount", data)
	if err != nil {
		return *new(uint32), err
	}
	out0 := *abi.ConvertType(out[0], new(uint32)).(*uint32)
	return out0, nil
}

// PackOpenLoan is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x40106966.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function openLoan(address asset, uint256 amount, (address,uint256,uint256,uint256,uint256) payload, bytes signature) returns()
func (testLender *TestLender) PackOpenLoan(asset common.Address, amount *big.Int, payload RiskPayload, signature []byte) []byte {
	enc, err := testLender.abi.Pack("openLoan", asset, amount, payload, signature)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackOpenLoan is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x40106966.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function openLoan(address asset, uint256 amount, (address,uint256,uint256,uint256,uint256) payload, bytes signature) returns()
func (testLender *TestLender) TryPackOpenLoan(asset common.Address, amount *big.Int, payload RiskPayload, signature []byte) ([]byte, error) {
	return testLender.abi.Pack("openLoan", asset, amount, payload, signature)
}

// PackPriceBps is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x291cff3f.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function priceBps() view returns(uint256)
func (testLender *TestLender) PackPriceBps() []byte {
	enc, err := testLender.abi.Pack("priceBps")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackPriceBps is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x291cff3f.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function priceBps() view returns(uint256)
func (testLender *TestLender) TryPackPriceBps() ([]byte, error) {
	return testLender.abi.Pack("priceBps")
}

// UnpackPriceBps is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x291cff3f.
//
// Solidity: function priceBps() view returns(uint256)
func (testLender *TestLender) UnpackPriceBps(data []byte) (*big.Int, error) {
	out, err := testLender.abi.Unpack("priceBps", data)
	if err != nil {
		return new(big.Int), err
	}
	out0 := abi.ConvertType(out[0], new(big.Int)).(*big.Int)
	return out0, nil
}

// PackRepay is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x371fd8e6.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function repay(uint256 amount) returns()
func (testLender *TestLender) PackRepay(amount *big.Int) []byte {
	enc, err := testLender.abi.Pack("repay", amount)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackRepay is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x371fd8e6.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function repay(uint256 amount) returns()
func (testLender *TestLender) TryPackRepay(amount *big.Int) ([]byte, error) {
	return testLender.abi.Pack("repay", amount)
}

// PackSetPrice is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x91b7f5ed.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function setPrice(uint256 bps) returns()
func (testLender *TestLender) PackSetPrice(bps *big.Int) []byte {
	enc, err := testLender.abi.Pack("setPrice", bps)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackSetPrice is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x91b7f5ed.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function setPrice(uint256 bps) returns()
func (testLender *TestLender) TryPackSetPrice(bps *big.Int) ([]byte, error) {
	return testLender.abi.Pack("setPrice", bps)
}

// PackWithdrawCollateral is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x350c35e9.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function withdrawCollateral(address asset, uint256 amount) returns()
func (testLender *TestLender) PackWithdrawCollateral(asset common.Address, amount *big.Int) []byte {
	enc, err := testLender.abi.Pack("withdrawCollateral", asset, amount)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackWithdrawCollateral is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x350c35e9.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function withdrawCollateral(address asset, uint256 amount) returns()
func (testLender *TestLender) TryPackWithdrawCollateral(asset common.Address, amount *big.Int) ([]byte, error) {
	return testLender.abi.Pack("withdrawCollateral", asset, amount)
}

// TestLenderCollateralDeposited represents a CollateralDeposited event raised by the TestLender contract.
type TestLenderCollateralDeposited struct {
	User   common.Address
	Asset  common.Address
	Amount *big.Int
	Raw    *types.Log // Blockchain specific contextual infos
}

const TestLenderCollateralDepositedEventName = "CollateralDeposited"

// ContractEventName returns the user-defined event name.
func (TestLenderCollateralDeposited) ContractEventName() string {
	return TestLenderCollateralDepositedEventName
}

// UnpackCollateralDepositedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event CollateralDeposited(address indexed user, address indexed asset, uint256 amount)
func (testLender *TestLender) UnpackCollateralDepositedEvent(log *types.Log) (*TestLenderCollateralDeposited, error) {
	event := "CollateralDeposited"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != testLender.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(TestLenderCollateralDeposited)
	if len(log.Data) > 0 {
		if err := testLender.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range testLender.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// TestLenderCollateralWithdrawn represents a CollateralWithdrawn event raised by the TestLender contract.
type TestLenderCollateralWithdrawn struct {
	User   common.Address
	Asset  common.Address
	Amount *big.Int
	Raw    *types.Log // Blockchain specific contextual infos
}

const TestLenderCollateralWithdrawnEventName = "CollateralWithdrawn"

// ContractEventName returns the user-defined event name.
func (TestLenderCollateralWithdrawn) ContractEventName() string {
	return TestLenderCollateralWithdrawnEventName
}

// UnpackCollateralWithdrawnEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event CollateralWithdrawn(address indexed user, address indexed asset, uint256 amount)
func (testLender *TestLender) UnpackCollateralWithdrawnEvent(log *types.Log) (*TestLenderCollateralWithdrawn, error) {
	event := "CollateralWithdrawn"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != testLender.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(TestLenderCollateralWithdrawn)
	if len(log.Data) > 0 {
		if err := testLender.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range testLender.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// TestLenderLoanOpened represents a LoanOpened event raised by the TestLender contract.
type TestLenderLoanOpened struct {
	User            common.Address
	Asset           common.Address
	Collateral      *big.Int
	Principal       *big.Int
	LtvBps          *big.Int
	InterestRateBps *big.Int
	Raw             *types.Log // Blockchain specific contextual infos
}

const TestLenderLoanOpenedEventName = "LoanOpened"

// ContractEventName returns the user-defined event name.
func (TestLenderLoanOpened) ContractEventName() string {
	return TestLenderLoanOpenedEventName
}

// UnpackLoanOpenedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event LoanOpened(address indexed user, address indexed asset, uint256 collateral, uint256 principal, uint256 ltvBps, uint256 interestRateBps)
func (testLender *TestLender) UnpackLoanOpenedEvent(log *types.Log) (*TestLenderLoanOpened, error) {
	event := "LoanOpened"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != testLender.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(TestLenderLoanOpened)
	if len(log.Data) > 0 {
		if err := testLender.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range testLender.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// TestLenderLoanRepaid represents a LoanRepaid event raised by the TestLender contract.
type TestLenderLoanRepaid struct {
	User   common.Address
	Amount *big.Int
	Raw    *types.Log // Blockchain specific contextual infos
}

const TestLenderLoanRepaidEventName = "LoanRepaid"

// ContractEventName returns the user-defined event name.
func (TestLenderLoanRepaid) ContractEventName() string {
	return TestLenderLoanRepaidEventName
}

// UnpackLoanRepaidEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event LoanRepaid(address indexed user, uint256 amount)
func (testLender *TestLender) UnpackLoanRepaidEvent(log *types.Log) (*TestLenderLoanRepaid, error) {
	event := "LoanRepaid"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != testLender.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(TestLenderLoanRepaid)
	if len(log.Data) > 0 {
		if err := testLender.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range testLender.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// UnpackError attempts to decode the provided error data using user-defined
// error definitions.
func (testLender *TestLender) UnpackError(raw []byte) (any, error) {
	if bytes.Equal(raw[:4], testLender.abi.Errors["TestLender_NotYourPayload"].ID.Bytes()[:4]) {
		return testLender.UnpackTestLenderNotYourPayloadError(raw[4:])
	}
	if bytes.Equal(raw[:4], testLender.abi.Errors["TestLender_OverLimit"].ID.Bytes()[:4]) {
		return testLender.UnpackTestLenderOverLimitError(raw[4:])
	}
	return nil, errors.New("Unknown error")
}

// TestLenderTestLenderNotYourPayload represents a TestLender_NotYourPayload error raised by the TestLender contract.
type TestLenderTestLenderNotYourPayload struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error TestLender_NotYourPayload()
func TestLenderTestLenderNotYourPayloadErrorID() common.Hash {
	return common.HexToHash("0xaa538d9a2273b9ef3a302a857d8a38c6c4da165c23ae2ed7d948595da8428b52")
}

// UnpackTestLenderNotYourPayloadError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error TestLender_NotYourPayload()
func (testLender *TestLender) UnpackTestLenderNotYourPayloadError(raw []byte) (*TestLenderTestLenderNotYourPayload, error) {
	out := new(TestLenderTestLenderNotYourPayload)
	if err := testLender.abi.UnpackIntoInterface(out, "TestLender_NotYourPayload", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// TestLenderTestLenderOverLimit represents a TestLender_OverLimit error raised by the TestLender contract.
type TestLenderTestLenderOverLimit struct {
	Principal *big.Int
	Limit     *big.Int
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error TestLender_OverLimit(uint256 principal, uint256 limit)
func TestLenderTestLenderOverLimitErrorID() common.Hash {
	return common.HexToHash("0x8c1caedbb3ef3d1d640f0d58b6d4a890f7ac96f55d7f171be8fa0bacdedad8eb")
}

// UnpackTestLenderOverLimitError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error TestLender_OverLimit(uint256 principal, uint256 limit)
func (testLender *TestLender) UnpackTestLenderOverLimitError(raw []byte) (*TestLenderTestLenderOverLimit, error) {
	out := new(TestLenderTestLenderOverLimit)
	if err := testLender.abi.UnpackIntoInterface(out, "TestLender_OverLimit", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// TestTokenMetaData contains all meta data concerning the TestToken contract.
var TestTokenMetaData = bind.MetaData{
	ABI: "[{\"inputs\":[],\"name\":\"DOMAIN_SEPARATOR\",\"outputs\":[{\"internalType\":\"bytes32\",\"name\":\"\",\"type\":\"bytes32\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"owner\",\"type\":\"address\"},{\"internalType\":\"address\",\"name\":\"spender\",\"type\":\"address\"}],\"name\":\"allowance\",\"outputs\":[{\"internalType\":\"uint256\",\"name\":\"\",\"type\":\"uint256\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"spender\",\"type\":\"address\"},{\"internalType\":\"uint256\",\"name\":\"value\",\"type\":\"uint256\"}],\"name\":\"approve\",\"outputs\":[{\"internalType\":\"bool\",\"name\":\"\",\"type\":\"bool\"}],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"}],\"name\":\"balanceOf\",\"outputs\":[{\"internalType\":\"uint256\",\"name\":\"\",\"type\":\"uint256\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"decimals\",\"outputs\":[{\"internalType\":\"uint8\",\"name\":\"\",\"type\":\"uint8\"}],\"stateMutability\":\"pure\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"to\",\"type\":\"address\"},{\"internalType\":\"uint256\",\"name\":\"amount\",\"type\":\"uint256\"}],\"name\":\"mint\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"name\",\"outputs\":[{\"internalType\":\"string\",\"name\":\"\",\"type\":\"string\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"owner\",\"type\":\"address\"}],\"name\":\"nonces\",\"outputs\":[{\"internalType\":\"uint256\",\"name\":\"\",\"type\":\"uint256\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"owner\",\"type\":\"address\"},{\"internalType\":\"address\",\"name\":\"spender\",\"type\":\"address\"},{\"internalType\":\"uint256\",\"name\":\"value\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"deadline\",\"type\":\"uint256\"},{\"internalType\":\"uint8\",\"name\":\"v\",\"type\":\"uint8\"},{\"internalType\":\"bytes32\",\"name\":\"r\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"s\",\"type\":\"bytes32\"}],\"name\":\"permit\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"symbol\",\"outputs\":[{\"internalType\":\"string\",\"name\":\"\",\"type\":\"string\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"totalSupply\",\"outputs\":[{\"internalType\":\"uint256\",\"name\":\"\",\"type\":\"uint256\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"to\",\"type\":\"address\"},{\"internalType\":\"uint256\",\"name\":\"value\",\"type\":\"uint256\"}],\"name\":\"transfer\",\"outputs\":[{\"internalType\":\"bool\",\"name\":\"\",\"type\":\"bool\"}],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"from\",\"type\":\"address\"},{\"internalType\":\"address\",\"name\":\"to\",\"type\":\"address\"},{\"internalType\":\"uint256\",\"name\":\"value\",\"type\":\"uint256\"}],\"name\":\"transferFrom\",\"outputs\":[{\"internalType\":\"bool\",\"name\":\"\",\"type\":\"bool\"}],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"address\",\"name\":\"owner\",\"type\":\"address\"},{\"indexed\":true,\"internalType\":\"address\",\"name\":\"spender\",\"type\":\"address\"},{\"indexed\":false,\"internalType\":\"uint256\",\"name\":\"value\",\"type\":\"uint256\"}],\"name\":\"Approval\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[],\"name\":\"EIP712DomainChanged\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"address\",\"name\":\"from\",\"type\":\"address\"},{\"indexed\":true,\"internalType\":\"address\",\"name\":\"to\",\"type\":\"address\"},{\"indexed\":false,\"internalType\":\"uint256\",\"name\":\"value\",\"type\":\"uint256\"}],\"name\":\"Transfer\",\"type\":\"event\"},{\"inputs\":[],\"name\":\"ECDSAInvalidSignature\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"uint256\",\"name\":\"length\",\"type\":\"uint256\"}],\"name\":\"ECDSAInvalidSignatureLength\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"bytes32\",\"name\":\"s\",\"type\":\"bytes32\"}],\"name\":\"ECDSAInvalidSignatureS\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"spender\",\"type\":\"address\"},{\"internalType\":\"uint256\",\"name\":\"allowance\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"needed\",\"type\":\"uint256\"}],\"name\":\"ERC20InsufficientAllowance\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"sender\",\"type\":\"address\"},{\"internalType\":\"uint256\",\"name\":\"balance\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"needed\",\"type\":\"uint256\"}],\"name\":\"ERC20InsufficientBalance\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"approver\",\"type\":\"address\"}],\"name\":\"ERC20InvalidApprover\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"receiver\",\"type\":\"address\"}],\"name\":\"ERC20InvalidReceiver\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"sender\",\"type\":\"address\"}],\"name\":\"ERC20InvalidSender\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"spender\",\"type\":\"address\"}],\"name\":\"ERC20InvalidSpender\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"uint256\",\"name\":\"deadline\",\"type\":\"uint256\"}],\"name\":\"ERC2612ExpiredSignature\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"signer\",\"type\":\"address\"},{\"internalType\":\"address\",\"name\":\"owner\",\"type\":\"address\"}],\"name\":\"ERC2612InvalidSigner\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"},{\"internalType\":\"uint256\",\"name\":\"currentNonce\",\"type\":\"uint256\"}],\"name\":\"InvalidAccountNonce\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"InvalidShortString\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"string\",\"name\":\"str\",\"type\":\"string\"}],\"name\":\"StringTooLong\",\"type\":\"error\"}]",
	ID:  "a1c7a176194a98d14bf4c0bdad8e5b9ee4",
	Bin: "0x610160604052348015610010575f5ffd5b506040518060400160405280600881526020016715195cdd081554d160c21b81525080604051806040016040528060018152602001603160f81b8152506040518060400160405280600881526020016715195cdd081554d160c21b81525060405180604001604052806004815260200163151554d160e21b815250816003908161009a919061023f565b5060046100a7828261023f565b5050506100b98261016160201b60201c565b610120526100c681610161565b61014052815160208084019190912060e052815190820120610100524660a05261015260e05161010051604080517f8b73c3c69bb8fe3d512ecc4cf759cc79239f7b179b0ffacaa9a75d522b39400f60208201529081019290925260608201524660808201523060a08201525f9060c00160405160208183030381529060405280519060200120905090565b60805250503060c05250610351565b5f5f829050601f81511115610194578260405163305a27a960e01b815260040161018b91906102f9565b60405180910390fd5b805161019f8261032e565b179392505050565b634e487b7160e01b5f52604160045260245ffd5b600181811c908216806101cf57607f821691505b6020821081036101ed57634e487b7160e01b5f52602260045260245ffd5b50919050565b601f82111561023a57805f5260205f20601f840160051c810160208510156102185750805b601f840160051c820191505b81811015610237575f8155600101610224565b50505b505050565b81516001600160401b03811115610258576102586101a7565b61026c8161026684546101bb565b846101f3565b6020601f82116001811461029e575f83156102875750848201515b5f19600385901b1c1916600184901b178455610237565b5f84815260208120601f198516915b828110156102cd57878501518255602094850194600190920191016102ad565b50848210156102ea57868401515f19600387901b60f8161c191681555b50505050600190811b01905550565b602081525f82518060208401528060208501604085015e5f604082850101526040601f19601f83011684010191505092915050565b805160208083015191908110156101ed575f1960209190910360031b1b16919050565b60805160a05160c05160e0516101005161012051610140516111e76103a25f395f6108d601525f6108ab01525f6107fa01525f6107d201525f61072d01525f61075701525f61078101526111e75ff3fe608060405234801561000f575f5ffd5b50600436106100e5575f3560e01c806370a082311161008857806395d89b411161006357806395d89b41146101de578063a9059cbb146101e6578063d505accf146101f9578063dd62ed3e1461020c575f5ffd5b806370a082311461017b5780637ecebe00146101b057806384b0196e146101c3575f5ffd5b806323b872dd116100c357806323b872dd1461013c578063313ce5671461014f5780633644e5151461015e57806340c10f1914610166575f5ffd5b806306fdde03146100e9578063095ea7b31461010757806318160ddd1461012a575b5f5ffd5b6100f1610251565b6040516100fe9190610f18565b60405180910390f35b61011a610115366004610f59565b6102e1565b60405190151581526020016100fe565b6002545b6040519081526020016100fe565b61011a61014a366004610f81565b6102fa565b604051600681526020016100fe565b61012e61031d565b610179610174366004610f59565b61032b565b005b61012e610189366004610fbb565b73ffffffffffffffffffffffffffffffffffffffff165f9081526020819052604090205490565b61012e6101be366004610fbb565b610339565b6101cb610363565b6040516100fe9796959493929190610fd4565b6100f16103c1565b61011a6101f4366004610f59565b6103d0565b610179610207366004611093565b6103dd565b61012e61021a366004611100565b73ffffffffffffffffffffffffffffffffffffffff9182165f90815260016020908152604080832093909416825291909152205490565b60606003805461026090611131565b80601f016020809104026020016040519081016040528092919081815260200182805461028c90611131565b80156102d75780601f106102ae576101008083540402835291602001916102d7565b820191905f5260205f20905b8154815290600101906020018083116102ba57829003601f168201915b5050505050905090565b5f336102ee81858561058b565b60019150505b92915050565b5f3361030785828561059d565b61031285858561066b565b506001949350505050565b5f610326610714565b905090565b610335828261084a565b5050565b73ffffffffffffffffffffffffffffffffffffffff81165f908152600760205260408120546102f4565b5f6060805f5f5f60606103746108a4565b61037c6108cf565b604080515f808252602082019092527f0f000000000000000000000000000000000000000000000000000000000000009b939a50919850469750309650945092509050565b60606004805461026090611131565b5f336102ee81858561066b565b8342111561041f576040517f62791302000000000000000000000000000000000000000000000000000000008152600481018590526024015b60405180910390fd5b5f7f6e71edae12b1b97f4d1f60370fef10105fa2faae0126114a169c64845d6126c98888886104778c73ffffffffffffffffffffffffffffffffffffffff165f90815260076020526040902080546001810190915590565b60408051602081019690965273ffffffffffffffffffffffffffffffffffffffff94851690860152929091166060840152608083015260a082015260c0810186905260e0016040516020818303038152906040528051906020012090505f6104de826108fa565b90505f6104ed82878787610941565b90508973ffffffffffffffffffffffffffffffffffffffff168173ffffffffffffffffffffffffffffffffffffffff1614610574576040517f4b800e4600000000000000000000000000000000000000000000000000000000815273ffffffffffffffffffffffffffffffffffffffff80831660048301528b166024820152604401610416565b61057f8a8a8a61058b565b50505050505050505050565b610598838383600161096d565b505050565b73ffffffffffffffffffffffffffffffffffffffff8381165f908152600160209081526040808320938616835292905220547fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff8110156106655781811015610657576040517ffb8f41b200000000000000000000000000000000000000000000000000000000815273ffffffffffffffffffffffffffffffffffffffff841660048201526024810182905260448101839052606401610416565b61066584848484035f61096d565b50505050565b73ffffffffffffffffffffffffffffffffffffffff83166106ba576040517f96c6fd1e0000000000000000000000000000000000000000000000000000000081525f6004820152602401610416565b73ffffffffffffffffffffffffffffffffffffffff8216610709576040517fec442f050000000000000000000000000000000000000000000000000000000081525f6004820152602401610416565b610598838383610ab2565b5f3073ffffffffffffffffffffffffffffffffffffffff7f00000000000000000000000000000000000000000000000000000000000000001614801561077957507f000000000000000000000000000000000000000000000000000000000000000046145b156107a357507f000000000000000000000000000000000000000000000000000000000000000090565b610326604080517f8b73c3c69bb8fe3d512ecc4cf759cc79239f7b179b0ffacaa9a75d522b39400f60208201527f0000000000000000000000000000000000000000000000000000000000000000918101919091527f000000000000000000000000000000000000000000000000000000000000000060608201524660808201523060a08201525f9060c00160405160208183030381529060405280519060200120905090565b73ffffffffffffffffffffffffffffffffffffffff8216610899576040517fec442f050000000000000000000000000000000000000000000000000000000081525f6004820152602401610416565b6103355f8383610ab2565b60606103267f0000000000000000000000000000000000000000000000000000000000000000610c59565b60606103267f0000000000000000000000000000000000000000000000000000000000000000610c59565b5f6102f4610906610714565b836040517f19010000000000000000000000000000000000000000000000000000000000008152600281019290925260228201526042902090565b5f5f5f5f61095188888888610c96565b9250925092506109618282610d89565b50909695505050505050565b73ffffffffffffffffffffffffffffffffffffffff84166109bc576040517fe602df050000000000000000000000000000000000000000000000000000000081525f6004820152602401610416565b73ffffffffffffffffffffffffffffffffffffffff8316610a0b576040517f94280d620000000000000000000000000000000000000000000000000000000081525f6004820152602401610416565b73ffffffffffffffffffffffffffffffffffffffff8085165f9081526001602090815260408083209387168352929052208290558015610665578273ffffffffffffffffffffffffffffffffffffffff168473ffffffffffffffffffffffffffffffffffffffff167f8c5be1e5ebec7d5bd14f71427d1e84f3dd0314c0f7b2291e5b200ac8c7c3b92584604051610aa491815260200190565b60405180910390a350505050565b73ffffffffffffffffffffffffffffffffffffffff8316610ae9578060025f828254610ade9190611182565b90915550610b999050565b73ffffffffffffffffffffffffffffffffffffffff83165f9081526020819052604090205481811015610b6e576040517fe450d38c00000000000000000000000000000000000000000000000000000000815273ffffffffffffffffffffffffffffffffffffffff851660048201526024810182905260448101839052606401610416565b73ffffffffffffffffffffffffffffffffffffffff84165f9081526020819052604090209082900390555b73ffffffffffffffffffffffffffffffffffffffff8216610bc257600280548290039055610bed565b73ffffffffffffffffffffffffffffffffffffffff82165f9081526020819052604090208054820190555b8173ffffffffffffffffffffffffffffffffffffffff168373ffffffffffffffffffffffffffffffffffffffff167fddf252ad1be2c89b69c2b068fc378daa952ba7f163c4a11628f55a4df523b3ef83604051610c4c91815260200190565b60405180910390a3505050565b60605f610c6583610e8c565b6040805160208082528183019092529192505f91906020820181803683375050509182525060208101929092525090565b5f80807f7fffffffffffffffffffffffffffffff5d576e7357a4501ddfe92f46681b20a0841115610ccf57505f91506003905082610d7f565b604080515f808252602082018084528a905260ff891692820192909252606081018790526080810186905260019060a0016020604051602081039080840390855afa158015610d20573d5f5f3e3d5ffd5b50506040517fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffe0015191505073ffffffffffffffffffffffffffffffffffffffff8116610d7657505f925060019150829050610d7f565b92505f91508190505b9450945094915050565b5f826003811115610d9c57610d9c6111ba565b03610da5575050565b6001826003811115610db957610db96111ba565b03610df0576040517ff645eedf00000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b6002826003811115610e0457610e046111ba565b03610e3e576040517ffce698f700000000000000000000000000000000000000000000000000000000815260048101829052602401610416565b6003826003811115610e5257610e526111ba565b03610335576040517fd78bce0c00000000000000000000000000000000000000000000000000000000815260048101829052602401610416565b5f60ff8216601f8111156102f4576040517fb3512b0c00000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b5f81518084528060208401602086015e5f6020828601015260207fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffe0601f83011685010191505092915050565b602081525f610f2a6020830184610ecc565b9392505050565b803573ffffffffffffffffffffffffffffffffffffffff81168114610f54575f5ffd5b919050565b5f5f60408385031215610f6a575f5ffd5b610f7383610f31565b946020939093013593505050565b5f5f5f60608486031215610f93575f5ffd5b610f9c84610f31565b9250610faa60208501610f31565b929592945050506040919091013590565b5f60208284031215610fcb575f5ffd5b610f2a82610f31565b7fff000000000000000000000000000000000000000000000000000000000000008816815260e060208201525f61100e60e0830189610ecc565b82810360408401526110208189610ecc565b6060840188905273ffffffffffffffffffffffffffffffffffffffff8716608085015260a0840186905283810360c0850152845180825260208087019350909101905f5b81811015611082578351835260209384019390920191600101611064565b50909b9a5050505050505050505050565b5f5f5f5f5f5f5f60e0888a0312156110a9575f5ffd5b6110b288610f31565b96506110c060208901610f31565b95506040880135945060608801359350608088013560ff811681146110e3575f5ffd5b9699959850939692959460a0840135945060c09093013592915050565b5f5f60408385031215611111575f5ffd5b61111a83610f31565b915061112860208401610f31565b90509250929050565b600181811c9082168061114557607f821691505b60208210810361117c577f4e487b71000000000000000000000000000000000000000000000000000000005f52602260045260245ffd5b50919050565b808201808211156102f4577f4e487b71000000000000000000000000000000000000000000000000000000005f52601160045260245ffd5b7f4e487b71000000000000000000000000000000000000000000000000000000005f52602160045260245ffd",
}

// TestToken is an auto generated Go binding around an Ethereum contract.
type TestToken struct {
	abi abi.ABI
}

// GetABI returns the ABI associated with this contract binding.
func (c *TestToken) GetABI() abi.ABI {
	return c.abi
}

// NewTestToken creates a new instance of TestToken.
func NewTestToken() *TestToken {
	parsed, err := TestTokenMetaData.ParseABI()
	if err != nil {
		panic(errors.New("invalid ABI: " + err.Error()))
	}
	return &TestToken{abi: *parsed}
}

// Instance creates a wrapper for a deployed contract instance at the given address.
// Use this to create the instance object passed to abigen v2 library functions Call, Transact, etc.
func (c *TestToken) Instance(backend bind.ContractBackend, addr common.Address) *bind.BoundContract {
	return bind.NewBoundContract(addr, c.abi, backend, backend, backend)
}

// PackDOMAINSEPARATOR is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x3644e515.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function DOMAIN_SEPARATOR() view returns(bytes32)
func (testToken *TestToken) PackDOMAINSEPARATOR() []byte {
	enc, err := testToken.abi.Pack("DOMAIN_SEPARATOR")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackDOMAINSEPARATOR is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x3644e515.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function DOMAIN_SEPARATOR() view returns(bytes32)
func (testToken *TestToken) TryPackDOMAINSEPARATOR() ([]byte, error) {
	return testToken.abi.Pack("DOMAIN_SEPARATOR")
}

// UnpackDOMAINSEPARATOR is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x3644e515.
//
// Solidity: function DOMAIN_SEPARATOR() view returns(bytes32)
func (testToken *TestToken) UnpackDOMAINSEPARATOR(data []byte) ([32]byte, error) {
	out, err := testToken.abi.Unpack("DOMAIN_SEPARATOR", data)
	if err != nil {
		return *new([32]byte), err
	}
	out0 := *abi.ConvertType(out[0], new([32]byte)).(*[32]byte)
	return out0, nil
}

// PackAllowance is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xdd62ed3e.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function allowance(address owner, address spender) view returns(uint256)
func (testToken *TestToken) PackAllowance(owner common.Address, spender common.Address) []byte {
	enc, err := testToken.abi.Pack("allowance", owner, spender)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackAllowance is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xdd62ed3e.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function allowance(address owner, address spender) view returns(uint256)
func (testToken *TestToken) TryPackAllowance(owner common.Address, spender common.Address) ([]byte, error) {
	return testToken.abi.Pack("allowance", owner, spender)
}

// UnpackAllowance is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xdd62ed3e.
//
// Solidity: function allowance(address owner, address spender) view returns(uint256)
func (testToken *TestToken) UnpackAllowance(data []byte) (*big.Int, error) {
	out, err := testToken.abi.Unpack("allowance", data)
	if err != nil {
		return new(big.Int), err
	}
	out0 := abi.ConvertType(out[0], new(big.Int)).(*big.Int)
	return out0, nil
}

// PackApprove is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x095ea7b3.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function approve(address spender, uint256 value) returns(bool)
func (testToken *TestToken) PackApprove(spender common.Address, value *big.Int) []byte {
	enc, err := testToken.abi.Pack("approve", spender, value)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackApprove is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x095ea7b3.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function approve(address spender, uint256 value) returns(bool)
func (testToken *TestToken) TryPackApprove(spender common.Address, value *big.Int) ([]byte, error) {
	return testToken.abi.Pack("approve", spender, value)
}

// UnpackApprove is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x095ea7b3.
//
// Solidity: function approve(address spender, uint256 value) returns(bool)
func (testToken *TestToken) UnpackApprove(data []byte) (bool, error) {
	out, err := testToken.abi.Unpack("approve", data)
	if err != nil {
		return *new(bool), err
	}
	out0 := *abi.ConvertType(out[0], new(bool)).(*bool)
	return out0, nil
}

// PackBalanceOf is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x70a08231.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function balanceOf(address account) view returns(uint256)
func (testToken *TestToken) PackBalanceOf(account common.Address) []byte {
	enc, err := testToken.abi.Pack("balanceOf", account)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackBalanceOf is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x70a08231.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function balanceOf(address account) view returns(uint256)
func (testToken *TestToken) TryPackBalanceOf(account common.Address) ([]byte, error) {
	return testToken.abi.Pack("balanceOf", account)
}

// UnpackBalanceOf is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x70a08231.
//
// Solidity: function balanceOf(address account) view returns(uint256)
func (testToken *TestToken) UnpackBalanceOf(data []byte) (*big.Int, error) {
	out, err := testToken.abi.Unpack("balanceOf", data)
	if err != nil {
		return new(big.Int), err
	}
	out0 := abi.ConvertType(out[0], new(big.Int)).(*big.Int)
	return out0, nil
}

// PackDecimals is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x313ce567.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function decimals() pure returns(uint8)
func (testToken *TestToken) PackDecimals() []byte {
	enc, err := testToken.abi.Pack("decimals")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackDecimals is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x313ce567.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function decimals() pure returns(uint8)
func (testToken *TestToken) TryPackDecimals() ([]byte, error) {
	return testToken.abi.Pack("decimals")
}

// UnpackDecimals is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x313ce567.
//
// Solidity: function decimals() pure returns(uint8)
func (testToken *TestToken) UnpackDecimals(data []byte) (uint8, error) {
	out, err := testToken.abi.Unpack("decimals", data)
	if err != nil {
		return *new(uint8), err
	}
	out0 := *abi.ConvertType(out[0], new(uint8)).(*uint8)
	return out0, nil
}

// PackMint is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x40c10f19.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function mint(address to, uint256 amount) returns()
func (testToken *TestToken) PackMint(to common.Address, amount *big.Int) []byte {
	enc, err := testToken.abi.Pack("mint", to, amount)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackMint is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x40c10f19.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function mint(address to, uint256 amount) returns()
func (testToken *TestToken) TryPackMint(to common.Address, amount *big.Int) ([]byte, error) {
	return testToken.abi.Pack("mint", to, amount)
}

// PackName is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x06fdde03.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function name() view returns(string)
func (testToken *TestToken) PackName() []byte {
	enc, err := testToken.abi.Pack("name")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackName is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x06fdde03.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function name() view returns(string)
func (testToken *TestToken) TryPackName() ([]byte, error) {
	return testToken.abi.Pack("name")
}

// UnpackName is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x06fdde03.
//
// Solidity: function name() view returns(string)
func (testToken *TestToken) UnpackName(data []byte) (string, error) {
	out, err := testToken.abi.Unpack("name", data)
	if err != nil {
		return *new(string), err
	}
	out0 := *abi.ConvertType(out[0], new(string)).(*string)
	return out0, nil
}

// PackNonces is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x7ecebe00.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function nonces(address owner) view returns(uint256)
func (testToken *TestToken) PackNonces(owner common.Address) []byte {
	enc, err := testToken.abi.Pack("nonces", owner)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackNonces is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x7ecebe00.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function nonces(address owner) view returns(uint256)
func (testToken *TestToken) TryPackNonces(owner common.Address) ([]byte, error) {
	return testToken.abi.Pack("nonces", owner)
}

// UnpackNonces is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x7ecebe00.
//
// Solidity: function nonces(address owner) view returns(uint256)
func (testToken *TestToken) UnpackNonces(data []byte) (*big.Int, error) {
	out, err := testToken.abi.Unpack("nonces", data)
	if err != nil {
		return new(big.Int), err
	}
	out0 := abi.ConvertType(out[0], new(big.Int)).(*big.Int)
	return out0, nil
}

// PackPermit is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xd505accf.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function permit(address owner, address spender, uint256 value, uint256 deadline, uint8 v, bytes32 r, bytes32 s) returns()
func (testToken *TestToken) PackPermit(owner common.Address, spender common.Address, value *big.Int, deadline *big.Int, v uint8, r [32]byte, s [32]byte) []byte {
	enc, err := testToken.abi.Pack("permit", owner, spender, value, deadline, v, r, s)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackPermit is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xd505accf.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function permit(address owner, address spender, uint256 value, uint256 deadline, uint8 v, bytes32 r, bytes32 s) returns()
func (testToken *TestToken) TryPackPermit(owner common.Address, spender common.Address, value *big.Int, deadline *big.Int, v uint8, r [32]byte, s [32]byte) ([]byte, error) {
	return testToken.abi.Pack("permit", owner, spender, value, deadline, v, r, s)
}

// PackSymbol is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x95d89b41.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function symbol() view returns(string)
func (testToken *TestToken) PackSymbol() []byte {
	enc, err := testToken.abi.Pack("symbol")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackSymbol is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x95d89b41.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function symbol() view returns(string)
func (testToken *TestToken) TryPackSymbol() ([]byte, error) {
	return testToken.abi.Pack("symbol")
}

// UnpackSymbol is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x95d89b41.
//
// Solidity: function symbol() view returns(string)
func (testToken *TestToken) UnpackSymbol(data []byte) (string, error) {
	out, err := testToken.abi.Unpack("symbol", data)
	if err != nil {
		return *new(string), err
	}
	out0 := *abi.ConvertType(out[0], new(string)).(*string)
	return out0, nil
}

// PackTotalSupply is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x18160ddd.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function totalSupply() view returns(uint256)
func (testToken *TestToken) PackTotalSupply() []byte {
	enc, err := testToken.abi.Pack("totalSupply")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackTotalSupply is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x18160ddd.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function totalSupply() view returns(uint256)
func (testToken *TestToken) TryPackTotalSupply() ([]byte, error) {
	return testToken.abi.Pack("totalSupply")
}

// UnpackTotalSupply is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x18160ddd.
//
// Solidity: function totalSupply() view returns(uint256)
func (testToken *TestToken) UnpackTotalSupply(data []byte) (*big.Int, error) {
	out, err := testToken.abi.Unpack("totalSupply", data)
	if err != nil {
		return new(big.Int), err
	}
	out0 := abi.ConvertType(out[0], new(big.Int)).(*big.Int)
	return out0, nil
}

// PackTransfer is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xa9059cbb.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function transfer(address to, uint256 value) returns(bool)
func (testToken *TestToken) PackTransfer(to common.Address, value *big.Int) []byte {
	enc, err := testToken.abi.Pack("transfer", to, value)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackTransfer is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xa9059cbb.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function transfer(address to, uint256 value) returns(bool)
func (testToken *TestToken) TryPackTransfer(to common.Address, value *big.Int) ([]byte, error) {
	return testToken.abi.Pack("transfer", to, value)
}

// UnpackTransfer is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xa9059cbb.
//
// Solidity: function transfer(address to, uint256 value) returns(bool)
func (testToken *TestToken) UnpackTransfer(data []byte) (bool, error) {
	out, err := testToken.abi.Unpack("transfer", data)
	if err != nil {
		return *new(bool), err
	}
	out0 := *abi.ConvertType(out[0], new(bool)).(*bool)
	return out0, nil
}

// PackTransferFrom is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x23b872dd.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function transferFrom(address from, address to, uint256 value) returns(bool)
func (testToken *TestToken) PackTransferFrom(from common.Address, to common.Address, value *big.Int) []byte {
	enc, err := testToken.abi.Pack("transferFrom", from, to, value)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackTransferFrom is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x23b872dd.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function transferFrom(address from, address to, uint256 value) returns(bool)
func (testToken *TestToken) TryPackTransferFrom(from common.Address, to common.Address, value *big.Int) ([]byte, error) {
	return testToken.abi.Pack("transferFrom", from, to, value)
}

// UnpackTransferFrom is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x23b872dd.
//
// Solidity: function transferFrom(address from, address to, uint256 value) returns(bool)
func (testToken *TestToken) UnpackTransferFrom(data []byte) (bool, error) {
	out, err := testToken.abi.Unpack("transferFrom", data)
	if err != nil {
		return *new(bool), err
	}
	out0 := *abi.ConvertType(out[0], new(bool)).(*bool)
	return out0, nil
}

// TestTokenApproval represents a Approval event raised by the TestToken contract.
type TestTokenApproval struct {
	Owner   common.Address
	Spender common.Address
	Value   *big.Int
	Raw     *types.Log // Blockchain specific contextual infos
}

const TestTokenApprovalEventName = "Approval"

// ContractEventName returns the user-defined event name.
func (TestTokenApproval) ContractEventName() string {
	return TestTokenApprovalEventName
}

// UnpackApprovalEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event Approval(address indexed owner, address indexed spender, uint256 value)
func (testToken *TestToken) UnpackApprovalEvent(log *types.Log) (*TestTokenApproval, error) {
	event := "Approval"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != testToken.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(TestTokenApproval)
	if len(log.Data) > 0 {
		if err := testToken.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range testToken.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// TestTokenEIP712DomainChanged represents a EIP712DomainChanged event raised by the TestToken contract.
type TestTokenEIP712DomainChanged struct {
	Raw *types.Log // Blockchain specific contextual infos
}

const TestTokenEIP712DomainChangedEventName = "EIP712DomainChanged"

// ContractEventName returns the user-defined event name.
func (TestTokenEIP712DomainChanged) ContractEventName() string {
	return TestTokenEIP712DomainChangedEventName
}

// UnpackEIP712DomainChangedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event EIP712DomainChanged()
func (testToken *TestToken) UnpackEIP712DomainChangedEvent(log *types.Log) (*TestTokenEIP712DomainChanged, error) {
	event := "EIP712DomainChanged"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != testToken.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(TestTokenEIP712DomainChanged)
	if len(log.Data) > 0 {
		if err := testToken.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range testToken.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// TestTokenTransfer represents a Transfer event raised by the TestToken contract.
type TestTokenTransfer struct {
	From  common.Address
	To    common.Address
	Value *big.Int
	Raw   *types.Log // Blockchain specific contextual infos
}

const TestTokenTransferEventName = "Transfer"

// ContractEventName returns the user-defined event name.
func (TestTokenTransfer) ContractEventName() string {
	return TestTokenTransferEventName
}

// UnpackTransferEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event Transfer(address indexed from, address indexed to, uint256 value)
func (testToken *TestToken) UnpackTransferEvent(log *types.Log) (*TestTokenTransfer, error) {
	event := "Transfer"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != testToken.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(TestTokenTransfer)
	if len(log.Data) > 0 {
		if err := testToken.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range testToken.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// UnpackError attempts to decode the provided error data using user-defined
// error definitions.
func (testToken *TestToken) UnpackError(raw []byte) (any, error) {
	if bytes.Equal(raw[:4], testToken.abi.Errors["ECDSAInvalidSignature"].ID.Bytes()[:4]) {
		return testToken.UnpackECDSAInvalidSignatureError(raw[4:])
	}
	if bytes.Equal(raw[:4], testToken.abi.Errors["ECDSAInvalidSignatureLength"].ID.Bytes()[:4]) {
		return testToken.UnpackECDSAInvalidSignatureLengthError(raw[4:])
	}
	if bytes.Equal(raw[:4], testToken.abi.Errors["ECDSAInvalidSignatureS"].ID.Bytes()[:4]) {
		return testToken.UnpackECDSAInvalidSignatureSError(raw[4:])
	}
	if bytes.Equal(raw[:4], testToken.abi.Errors["ERC20InsufficientAllowance"].ID.Bytes()[:4]) {
		return testToken.UnpackERC20InsufficientAllowanceError(raw[4:])
	}
	if bytes.Equal(raw[:4], testToken.abi.Errors["ERC20InsufficientBalance"].ID.Bytes()[:4]) {
		return testToken.UnpackERC20InsufficientBalanceError(raw[4:])
	}
	if bytes.Equal(raw[:4], testToken.abi.Errors["ERC20InvalidApprover"].ID.Bytes()[:4]) {
		return testToken.UnpackERC20InvalidApproverError(raw[4:])
	}
	if bytes.Equal(raw[:4], testToken.abi.Errors["ERC20InvalidReceiver"].ID.Bytes()[:4]) {
		return testToken.UnpackERC20InvalidReceiverError(raw[4:])
	}
	if bytes.Equal(raw[:4], testToken.abi.Errors["ERC20InvalidSender"].ID.Bytes()[:4]) {
		return testToken.UnpackERC20InvalidSenderError(raw[4:])
	}
	if bytes.Equal(raw[:4], testToken.abi.Errors["ERC20InvalidSpender"].ID.Bytes()[:4]) {
		return testToken.UnpackERC20InvalidSpenderError(raw[4:])
	}
	if bytes.Equal(raw[:4], testToken.abi.Errors["ERC2612ExpiredSignature"].ID.Bytes()[:4]) {
		return testToken.UnpackERC2612ExpiredSignatureError(raw[4:])
	}
	if bytes.Equal(raw[:4], testToken.abi.Errors["ERC2612InvalidSigner"].ID.Bytes()[:4]) {
		return testToken.UnpackERC2612InvalidSignerError(raw[4:])
	}
	if bytes.Equal(raw[:4], testToken.abi.Errors["InvalidAccountNonce"].ID.Bytes()[:4]) {
		return testToken.UnpackInvalidAccountNonceError(raw[4:])
	}
	if bytes.Equal(raw[:4], testToken.abi.Errors["InvalidShortString"].ID.Bytes()[:4]) {
		return testToken.UnpackInvalidShortStringError(raw[4:])
	}
	if bytes.Equal(raw[:4], testToken.abi.Errors["StringTooLong"].ID.Bytes()[:4]) {
		return testToken.UnpackStringTooLongError(raw[4:])
	}
	return nil, errors.New("Unknown error")
}

// TestTokenECDSAInvalidSignature represents a ECDSAInvalidSignature error raised by the TestToken contract.
type TestTokenECDSAInvalidSignature struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error ECDSAInvalidSignature()
func TestTokenECDSAInvalidSignatureErrorID() common.Hash {
	return common.HexToHash("0xf645eedf0193584640b6b90cb9477e4c95b98636c148a891d4c0a146dc46e75a")
}

// UnpackECDSAInvalidSignatureError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error ECDSAInvalidSignature()
func (testToken *TestToken) UnpackECDSAInvalidSignatureError(raw []byte) (*TestTokenECDSAInvalidSignature, error) {
	out := new(TestTokenECDSAInvalidSignature)
	if err := testToken.abi.UnpackIntoInterface(out, "ECDSAInvalidSignature", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// TestTokenECDSAInvalidSignatureLength represents a ECDSAInvalidSignatureLength error raised by the TestToken contract.
type TestTokenECDSAInvalidSignatureLength struct {
	Length *big.Int
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error ECDSAInvalidSignatureLength(uint256 length)
func TestTokenECDSAInvalidSignatureLengthErrorID() common.Hash {
	return common.HexToHash("0xfce698f7e8e5342cd615f641317bc45fe7e1e4a8b0a14dd1383ff8dc9c41917f")
}

// UnpackECDSAInvalidSignatureLengthError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error ECDSAInvalidSignatureLength(uint256 length)
func (testToken *TestToken) UnpackECDSAInvalidSignatureLengthError(raw []byte) (*TestTokenECDSAInvalidSignatureLength, error) {
	out := new(TestTokenECDSAInvalidSignatureLength)
	if err := testToken.abi.UnpackIntoInterface(out, "ECDSAInvalidSignatureLength", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// TestTokenECDSAInvalidSignatureS represents a ECDSAInvalidSignatureS error raised by the TestToken contract.
type TestTokenECDSAInvalidSignatureS struct {
	S [32]byte
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error ECDSAInvalidSignatureS(bytes32 s)
func TestTokenECDSAInvalidSignatureSErrorID() common.Hash {
	return common.HexToHash("0xd78bce0cccb935155ed6428d1c13e50b7f3550fd2b66b9fe266006fea4a5e1eb")
}

// UnpackECDSAInvalidSignatureSError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error ECDSAInvalidSignatureS(bytes32 s)
func (testToken *TestToken) UnpackECDSAInvalidSignatureSError(raw []byte) (*TestTokenECDSAInvalidSignatureS, error) {
	out := new(TestTokenECDSAInvalidSignatureS)
	if err := testToken.abi.UnpackIntoInterface(out, "ECDSAInvalidSignatureS", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// TestTokenERC20InsufficientAllowance represents a ERC20InsufficientAllowance error raised by the TestToken contract.
type TestTokenERC20InsufficientAllowance struct {
	Spender   common.Address
	Allowance *big.Int
	Needed    *big.Int
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error ERC20InsufficientAllowance(address spender, uint256 allowance, uint256 needed)
func TestTokenERC20InsufficientAllowanceErrorID() common.Hash {
	return common.HexToHash("0xfb8f41b23e99d2101d86da76cdfa87dd51c82ed07d3cb62cbc473e469dbc75c3")
}

// UnpackERC20InsufficientAllowanceError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error ERC20InsufficientAllowance(address spender, uint256 allowance, uint256 needed)
func (testToken *TestToken) UnpackERC20InsufficientAllowanceError(raw []byte) (*TestTokenERC20InsufficientAllowance, error) {
	out := new(TestTokenERC20InsufficientAllowance)
	if err := testToken.abi.UnpackIntoInterface(out, "ERC20InsufficientAllowance", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// TestTokenERC20InsufficientBalance represents a ERC20InsufficientBalance error raised by the TestToken contract.
type TestTokenERC20InsufficientBalance struct {
	Sender  common.Address
	Balance *big.Int
	Needed  *big.Int
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error ERC20InsufficientBalance(address sender, uint256 balance, uint256 needed)
func TestTokenERC20InsufficientBalanceErrorID() common.Hash {
	return common.HexToHash("0xe450d38cd8d9f7d95077d567d60ed49c7254716e6ad08fc9872816c97e0ffec6")
}

// UnpackERC20InsufficientBalanceError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error ERC20InsufficientBalance(address sender, uint256 balance, uint256 needed)
func (testToken *TestToken) UnpackERC20InsufficientBalanceError(raw []byte) (*TestTokenERC20InsufficientBalance, error) {
	out := new(TestTokenERC20InsufficientBalance)
	if err := testToken.abi.UnpackIntoInterface(out, "ERC20InsufficientBalance", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// TestTokenERC20InvalidApprover represents a ERC20InvalidApprover error raised by the TestToken contract.
type TestTokenERC20InvalidApprover struct {
	Approver common.Address
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error ERC20InvalidApprover(address approver)
func TestTokenERC20InvalidApproverErrorID() common.Hash {
	return common.HexToHash("0xe602df05cc75712490294c6c104ab7c17f4030363910a7a2626411c6d3118847")
}

// UnpackERC20InvalidApproverError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error ERC20InvalidApprover(address approver)
func (testToken *TestToken) UnpackERC20InvalidApproverError(raw []byte) (*TestTokenERC20InvalidApprover, error) {
	out := new(TestTokenERC20InvalidApprover)
	if err := testToken.abi.UnpackIntoInterface(out, "ERC20InvalidApprover", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// TestTokenERC20InvalidReceiver represents a ERC20InvalidReceiver error raised by the TestToken contract.
type TestTokenERC20InvalidReceiver struct {
	Receiver common.Address
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error ERC20InvalidReceiver(address receiver)
func TestTokenERC20InvalidReceiverErrorID() common.Hash {
	return common.HexToHash("0xec442f055133b72f3b2f9f0bb351c406b178527de2040a7d1feb4e058771f613")
}

// UnpackERC20InvalidReceiverError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error ERC20InvalidReceiver(address receiver)
func (testToken *TestToken) UnpackERC20InvalidReceiverError(raw []byte) (*TestTokenERC20InvalidReceiver, error) {
	out := new(TestTokenERC20InvalidReceiver)
	if err := testToken.abi.UnpackIntoInterface(out, "ERC20InvalidReceiver", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// TestTokenERC20InvalidSender represents a ERC20InvalidSender error raised by the TestToken contract.
type TestTokenERC20InvalidSender struct {
	Sender common.Address
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error ERC20InvalidSender(address sender)
func TestTokenERC20InvalidSenderErrorID() common.Hash {
	return common.HexToHash("0x96c6fd1edd0cd6ef7ff0ecc0facdf53148dc0048b57fe58af65755250a7a96bd")
}

// UnpackERC20InvalidSenderError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error ERC20InvalidSender(address sender)
func (testToken *TestToken) UnpackERC20InvalidSenderError(raw []byte) (*TestTokenERC20InvalidSender, error) {
	out := new(TestTokenERC20InvalidSender)
	if err := testToken.abi.UnpackIntoInterface(out, "ERC20InvalidSender", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// TestTokenERC20InvalidSpender represents a ERC20InvalidSpender error raised by the TestToken contract.
type TestTokenERC20InvalidSpender struct {
	Spender common.Address
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error ERC20InvalidSpender(address spender)
func TestTokenERC20InvalidSpenderErrorID() common.Hash {
	return common.HexToHash("0x94280d62c347d8d9f4d59a76ea321452406db88df38e0c9da304f58b57b373a2")
}

// UnpackERC20InvalidSpenderError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error ERC20InvalidSpender(address spender)
func (testToken *TestToken) UnpackERC20InvalidSpenderError(raw []byte) (*TestTokenERC20InvalidSpender, error) {
	out := new(TestTokenERC20InvalidSpender)
	if err := testToken.abi.UnpackIntoInterface(out, "ERC20InvalidSpender", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// TestTokenERC2612ExpiredSignature represents a ERC2612ExpiredSignature error raised by the TestToken contract.
type TestTokenERC2612ExpiredSignature struct {
	Deadline *big.Int
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error ERC2612ExpiredSignature(uint256 deadline)
func TestTokenERC2612ExpiredSignatureErrorID() common.Hash {
	return common.HexToHash("0x627913023c184eaad13735d5a3d2657ae76ec9a872a70e0fc57522ef1a114d58")
}

// UnpackERC2612ExpiredSignatureError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error ERC2612ExpiredSignature(uint256 deadline)
func (testToken *TestToken) UnpackERC2612ExpiredSignatureError(raw []byte) (*TestTokenERC2612ExpiredSignature, error) {
	out := new(TestTokenERC2612ExpiredSignature)
	if err := testToken.abi.UnpackIntoInterface(out, "ERC2612ExpiredSignature", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// TestTokenERC2612InvalidSigner represents a ERC2612InvalidSigner error raised by the TestToken contract.
type TestTokenERC2612InvalidSigner struct {
	Signer common.Address
	Owner  common.Address
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error ERC2612InvalidSigner(address signer, address owner)
func TestTokenERC2612InvalidSignerErrorID() common.Hash {
	return common.HexToHash("0x4b800e463b323b1d856edf9dec70329a639d13874a57f5c28219ff57128756db")
}

// UnpackERC2612InvalidSignerError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error ERC2612InvalidSigner(address signer, address owner)
func (testToken *TestToken) UnpackERC2612InvalidSignerError(raw []byte) (*TestTokenERC2612InvalidSigner, error) {
	out := new(TestTokenERC2612InvalidSigner)
	if err := testToken.abi.UnpackIntoInterface(out, "ERC2612InvalidSigner", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// TestTokenInvalidAccountNonce represents a InvalidAccountNonce error raised by the TestToken contract.
type TestTokenInvalidAccountNonce struct {
	Account      common.Address
	CurrentNonce *big.Int
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error InvalidAccountNonce(address account, uint256 currentNonce)
func TestTokenInvalidAccountNonceErrorID() common.Hash {
	return common.HexToHash("0x752d88c0de02638abf10e8e31861e4c68dc1f3a1e7d840e580683f2c282bfc7a")
}

// UnpackInvalidAccountNonceError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error InvalidAccountNonce(address account, uint256 currentNonce)
func (testToken *TestToken) UnpackInvalidAccountNonceError(raw []byte) (*TestTokenInvalidAccountNonce, error) {
	out := new(TestTokenInvalidAccountNonce)
	if err := testToken.abi.UnpackIntoInterface(out, "InvalidAccountNonce", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// TestTokenInvalidShortString represents a InvalidShortString error raised by the TestToken contract.
type TestTokenInvalidShortString struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error InvalidShortString()
func TestTokenInvalidShortStringErrorID() common.Hash {
	return common.HexToHash("0xb3512b0c6163e5f0bafab72bb631b9d58cd7a731b082f910338aa21c83d5c274")
}

// UnpackInvalidShortStringError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error InvalidShortString()
func (testToken *TestToken) UnpackInvalidShortStringError(raw []byte) (*TestTokenInvalidShortString, error) {
	out := new(TestTokenInvalidShortString)
	if err := testToken.abi.UnpackIntoInterface(out, "InvalidShortString", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// TestTokenStringTooLong represents a StringTooLong error raised by the TestToken contract.
type TestTokenStringTooLong struct {
	Str string
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error StringTooLong(string str)
func TestTokenStringTooLongErrorID() common.Hash {
	return common.HexToHash("0x305a27a93f8e33b7392df0a0f91d6fc63847395853c45991eec52dbf24d72381")
}

// UnpackStringTooLongError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error StringTooLong(string str)
func (testToken *TestToken) UnpackStringTooLongError(raw []byte) (*TestTokenStringTooLong, error) {
	out := new(TestTokenStringTooLong)
	if err := testToken.abi.UnpackIntoInterface(out, "StringTooLong", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// UwuEscrowMetaData contains all meta data concerning the UwuEscrow contract.
var UwuEscrowMetaData = bind.MetaData{
	ABI: "[{\"inputs\":[{\"internalType\":\"contractIERC20\",\"name\":\"token_\",\"type\":\"address\"}],\"stateMutability\":\"nonpayable\",\"type\":\"constructor\"},{\"inputs\":[],\"name\":\"NO_CAP\",\"outputs\":[{\"internalType\":\"uint256\",\"name\":\"\",\"type\":\"uint256\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"REFUND_GRACE\",\"outputs\":[{\"internalType\":\"uint256\",\"name\":\"\",\"type\":\"uint256\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"acceptOwnership\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"arbiter\",\"outputs\":[{\"internalType\":\"address\",\"name\":\"\",\"type\":\"address\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"\",\"type\":\"address\"}],\"name\":\"authorizedOracles\",\"outputs\":[{\"internalType\":\"bool\",\"name\":\"\",\"type\":\"bool\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"bytes32\",\"name\":\"tradeId\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"evidenceHash\",\"type\":\"bytes32\"}],\"name\":\"confirm\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"bytes32\",\"name\":\"salt\",\"type\":\"bytes32\"},{\"internalType\":\"address\",\"name\":\"buyer\",\"type\":\"address\"},{\"internalType\":\"uint256\",\"name\":\"usdAmount\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"inrAmount\",\"type\":\"uint256\"},{\"internalType\":\"bytes32\",\"name\":\"payeeHash\",\"type\":\"bytes32\"},{\"internalType\":\"uint64\",\"name\":\"deadline\",\"type\":\"uint64\"}],\"name\":\"createTrade\",\"outputs\":[{\"internalType\":\"bytes32\",\"name\":\"tradeId\",\"type\":\"bytes32\"}],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"oracle\",\"type\":\"address\"}],\"name\":\"dailyCap\",\"outputs\":[{\"internalType\":\"uint256\",\"name\":\"cap\",\"type\":\"uint256\"},{\"internalType\":\"uint64\",\"name\":\"day\",\"type\":\"uint64\"},{\"internalType\":\"uint256\",\"name\":\"released\",\"type\":\"uint256\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"bytes32\",\"name\":\"tradeId\",\"type\":\"bytes32\"}],\"name\":\"dispute\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"components\":[{\"internalType\":\"bytes32\",\"name\":\"tradeId\",\"type\":\"bytes32\"},{\"internalType\":\"uint256\",\"name\":\"inrAmount\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"usdAmount\",\"type\":\"uint256\"},{\"internalType\":\"bytes32\",\"name\":\"payerHash\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"payeeHash\",\"type\":\"bytes32\"},{\"internalType\":\"string\",\"name\":\"rail\",\"type\":\"string\"},{\"internalType\":\"uint256\",\"name\":\"timestamp\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"expiresAt\",\"type\":\"uint256\"},{\"internalType\":\"bytes32\",\"name\":\"evidenceHash\",\"type\":\"bytes32\"},{\"internalType\":\"uint8\",\"name\":\"riskScore\",\"type\":\"uint8\"},{\"internalType\":\"address\",\"name\":\"oracleId\",\"type\":\"address\"}],\"internalType\":\"structUwuAttestation\",\"name\":\"att\",\"type\":\"tuple\"}],\"name\":\"getAttestationDigest\",\"outputs\":[{\"internalType\":\"bytes32\",\"name\":\"\",\"type\":\"bytes32\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"bytes32\",\"name\":\"tradeId\",\"type\":\"bytes32\"}],\"name\":\"getTrade\",\"outputs\":[{\"internalType\":\"address\",\"name\":\"seller\",\"type\":\"address\"},{\"internalType\":\"address\",\"name\":\"buyer\",\"type\":\"address\"},{\"internalType\":\"uint256\",\"name\":\"usdAmount\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"inrAmount\",\"type\":\"uint256\"},{\"internalType\":\"bytes32\",\"name\":\"payeeHash\",\"type\":\"bytes32\"},{\"internalType\":\"uint64\",\"name\":\"deadline\",\"type\":\"uint64\"},{\"internalType\":\"enumUwuEscrow.Status\",\"name\":\"status\",\"type\":\"uint8\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"owner\",\"outputs\":[{\"internalType\":\"address\",\"name\":\"\",\"type\":\"address\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"pendingOwner\",\"outputs\":[{\"internalType\":\"address\",\"name\":\"\",\"type\":\"address\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"bytes32\",\"name\":\"tradeId\",\"type\":\"bytes32\"}],\"name\":\"refund\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"components\":[{\"internalType\":\"bytes32\",\"name\":\"tradeId\",\"type\":\"bytes32\"},{\"internalType\":\"uint256\",\"name\":\"inrAmount\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"usdAmount\",\"type\":\"uint256\"},{\"internalType\":\"bytes32\",\"name\":\"payerHash\",\"type\":\"bytes32\"},{\"internalType\":\"bytes32\",\"name\":\"payeeHash\",\"type\":\"bytes32\"},{\"internalType\":\"string\",\"name\":\"rail\",\"type\":\"string\"},{\"internalType\":\"uint256\",\"name\":\"timestamp\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"expiresAt\",\"type\":\"uint256\"},{\"internalType\":\"bytes32\",\"name\":\"evidenceHash\",\"type\":\"bytes32\"},{\"internalType\":\"uint8\",\"name\":\"riskScore\",\"type\":\"uint8\"},{\"internalType\":\"address\",\"name\":\"oracleId\",\"type\":\"address\"}],\"internalType\":\"structUwuAttestation\",\"name\":\"att\",\"type\":\"tuple\"},{\"internalType\":\"bytes\",\"name\":\"signature\",\"type\":\"bytes\"}],\"name\":\"release\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"renounceOwnership\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"bytes32\",\"name\":\"tradeId\",\"type\":\"bytes32\"},{\"internalType\":\"bool\",\"name\":\"toBuyer\",\"type\":\"bool\"}],\"name\":\"resolve\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"riskThreshold\",\"outputs\":[{\"internalType\":\"uint8\",\"name\":\"\",\"type\":\"uint8\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"newArbiter\",\"type\":\"address\"}],\"name\":\"setArbiter\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"oracle\",\"type\":\"address\"},{\"internalType\":\"uint256\",\"name\":\"cap\",\"type\":\"uint256\"}],\"name\":\"setDailyCap\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"oracle\",\"type\":\"address\"},{\"internalType\":\"bool\",\"name\":\"authorized\",\"type\":\"bool\"}],\"name\":\"setOracle\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"uint8\",\"name\":\"threshold\",\"type\":\"uint8\"}],\"name\":\"setRiskThreshold\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"token\",\"outputs\":[{\"internalType\":\"contractIERC20\",\"name\":\"\",\"type\":\"address\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"newOwner\",\"type\":\"address\"}],\"name\":\"transferOwnership\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"bytes32\",\"name\":\"\",\"type\":\"bytes32\"}],\"name\":\"usedAttestations\",\"outputs\":[{\"internalType\":\"bool\",\"name\":\"\",\"type\":\"bool\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"bytes32\",\"name\":\"\",\"type\":\"bytes32\"}],\"name\":\"usedPayments\",\"outputs\":[{\"internalType\":\"bool\",\"name\":\"\",\"type\":\"bool\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"address\",\"name\":\"arbiter\",\"type\":\"address\"}],\"name\":\"ArbiterSet\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"bytes32\",\"name\":\"tradeId\",\"type\":\"bytes32\"},{\"indexed\":false,\"internalType\":\"bytes32\",\"name\":\"evidenceHash\",\"type\":\"bytes32\"}],\"name\":\"Confirmed\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"address\",\"name\":\"oracle\",\"type\":\"address\"},{\"indexed\":false,\"internalType\":\"uint256\",\"name\":\"cap\",\"type\":\"uint256\"}],\"name\":\"DailyCapSet\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"bytes32\",\"name\":\"tradeId\",\"type\":\"bytes32\"},{\"indexed\":true,\"internalType\":\"address\",\"name\":\"by\",\"type\":\"address\"}],\"name\":\"Disputed\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[],\"name\":\"EIP712DomainChanged\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"address\",\"name\":\"oracle\",\"type\":\"address\"},{\"indexed\":false,\"internalType\":\"bool\",\"name\":\"authorized\",\"type\":\"bool\"}],\"name\":\"OracleSet\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"address\",\"name\":\"previousOwner\",\"type\":\"address\"},{\"indexed\":true,\"internalType\":\"address\",\"name\":\"newOwner\",\"type\":\"address\"}],\"name\":\"OwnershipTransferStarted\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"address\",\"name\":\"previousOwner\",\"type\":\"address\"},{\"indexed\":true,\"internalType\":\"address\",\"name\":\"newOwner\",\"type\":\"address\"}],\"name\":\"OwnershipTransferred\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"bytes32\",\"name\":\"tradeId\",\"type\":\"bytes32\"},{\"indexed\":true,\"internalType\":\"address\",\"name\":\"by\",\"type\":\"address\"}],\"name\":\"Refunded\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"bytes32\",\"name\":\"tradeId\",\"type\":\"bytes32\"},{\"indexed\":true,\"internalType\":\"bytes32\",\"name\":\"attestationHash\",\"type\":\"bytes32\"},{\"indexed\":true,\"internalType\":\"address\",\"name\":\"oracle\",\"type\":\"address\"},{\"indexed\":false,\"internalType\":\"bytes32\",\"name\":\"evidenceHash\",\"type\":\"bytes32\"}],\"name\":\"Released\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"bytes32\",\"name\":\"tradeId\",\"type\":\"bytes32\"},{\"indexed\":false,\"internalType\":\"bool\",\"name\":\"toBuyer\",\"type\":\"bool\"}],\"name\":\"Resolved\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":false,\"internalType\":\"uint8\",\"name\":\"threshold\",\"type\":\"uint8\"}],\"name\":\"RiskThresholdSet\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"bytes32\",\"name\":\"tradeId\",\"type\":\"bytes32\"},{\"indexed\":true,\"internalType\":\"address\",\"name\":\"seller\",\"type\":\"address\"},{\"indexed\":true,\"internalType\":\"address\",\"name\":\"buyer\",\"type\":\"address\"},{\"indexed\":false,\"internalType\":\"uint256\",\"name\":\"usdAmount\",\"type\":\"uint256\"},{\"indexed\":false,\"internalType\":\"uint256\",\"name\":\"inrAmount\",\"type\":\"uint256\"},{\"indexed\":false,\"internalType\":\"bytes32\",\"name\":\"payeeHash\",\"type\":\"bytes32\"},{\"indexed\":false,\"internalType\":\"uint64\",\"name\":\"deadline\",\"type\":\"uint64\"}],\"name\":\"TradeCreated\",\"type\":\"event\"},{\"inputs\":[],\"name\":\"InvalidShortString\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"owner\",\"type\":\"address\"}],\"name\":\"OwnableInvalidOwner\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"}],\"name\":\"OwnableUnauthorizedAccount\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"token\",\"type\":\"address\"}],\"name\":\"SafeERC20FailedOperation\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"string\",\"name\":\"str\",\"type\":\"string\"}],\"name\":\"StringTooLong\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"UwuEscrow_AmountMismatch\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"UwuEscrow_DailyCapReached\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"UwuEscrow_DisputeTooLate\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"UwuEscrow_InexactDeposit\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"UwuEscrow_InvalidAddress\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"UwuEscrow_InvalidAmount\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"UwuEscrow_InvalidDeadline\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"UwuEscrow_InvalidPayee\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"UwuEscrow_InvalidThreshold\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"UwuEscrow_NotArbiter\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"UwuEscrow_NotParty\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"UwuEscrow_NotSeller\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"UwuEscrow_PayeeMismatch\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"UwuEscrow_PaymentUsed\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"UwuEscrow_RefundTooEarly\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"UwuEscrow_TradeExists\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"enumUwuEscrow.Status\",\"name\":\"status\",\"type\":\"uint8\"}],\"name\":\"UwuEscrow_WrongStatus\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"Uwu_AttestationExpired\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"Uwu_AttestationUsed\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"Uwu_InvalidSignature\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"Uwu_OracleNotAuthorized\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"Uwu_RiskBlocked\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"Uwu_SignerMismatch\",\"type\":\"error\"}]",
	ID:  "a6af3f661f48a855f140f44dec30b13acd",
	Bin: "0x6101806040526004805460ff60a01b1916602360a11b179055348015610023575f5ffd5b50604051612b2a380380612b2a833981016040819052610042916102eb565b604080518082018252600c81526b1d55dd48141c9bdd1bd8dbdb60a21b602080830191909152825180840190935260018352603160f81b908301529033806100a457604051631e4fbdf760e01b81525f60048201526024015b60405180910390fd5b6100ad8161019d565b506100b7826101b9565b610120526100c4816101b9565b61014052815160208084019190912060e052815190820120610100524660a05261015060e05161010051604080517f8b73c3c69bb8fe3d512ecc4cf759cc79239f7b179b0ffacaa9a75d522b39400f60208201529081019290925260608201524660808201523060a08201525f9060c00160405160208183030381529060405280519060200120905090565b60805250503060c0526001600160a01b038116610180576040516310ccd36d60e01b815260040160405180910390fd5b6001600160a01b03811661016052610197336101f6565b50610373565b600180546001600160a01b03191690556101b68161026e565b50565b5f5f829050601f815111156101e3578260405163305a27a960e01b815260040161009b9190610318565b80516101ee8261034d565b179392505050565b6101fe6102bd565b6001600160a01b038116610225576040516310ccd36d60e01b815260040160405180910390fd5b600480546001600160a01b0319166001600160a01b0383169081179091556040517f9ff67193c9fe359ce094be60d43a9d35abc78247205d3af0a0d21583b691bc52905f90a250565b5f80546001600160a01b038381166001600160a01b0319831681178455604051919092169283917f8be0079c531659141344cd1fd0a4f28419497f9722a3daafe3b4186f6b6457e09190a35050565b5f546001600160a01b031633146102e95760405163118cdaa760e01b815233600482015260240161009b565b565b5f602082840312156102fb575f5ffd5b81516001600160a01b0381168114610311575f5ffd5b9392505050565b602081525f82518060208401528060208501604085015e5f604082850101526040601f19601f83011684010191505092915050565b8051602080830151919081101561036d575f198160200360031b1b821691505b50919050565b60805160a05160c05160e051610100516101205161014051610160516127406103ea5f395f81816104ca015281816114f3015281816116b801528181611738015261179801525f61166401525f61163401525f61191901525f6118f101525f61184c01525f61187601525f6118a001526127405ff3fe608060405234801561000f575f5ffd5b50600436106101b0575f3560e01c80638da5cb5b116100f3578063cbbd830d11610093578063e30c39781161006e578063e30c3978146104a1578063f2fde38b146104b2578063fc0c546a146104c5578063fe25e00a146104ec575f5ffd5b8063cbbd830d14610472578063cccc0be214610485578063da09a3311461048e575f5ffd5b8063a86f9d9e116100ce578063a86f9d9e14610402578063add98c7014610415578063b43e6cb414610428578063b8d88af51461045f575f5ffd5b80638da5cb5b1461032757806398a4ad041461034b578063a3b137991461035e575f5ffd5b80635cff30ee1161015e578063715018a611610139578063715018a6146102e95780637249fbb6146102f157806379ba50971461030457806384b0196e1461030c575f5ffd5b80635cff30ee1461027f57806361c992a3146102b457806365360843146102d6575f5ffd5b80633e3e79731161018e5780633e3e79731461021357806357f784ba1461024a5780635a5535721461025d575f5ffd5b80630a4df06c146101b45780630b6a4422146101c95780631c9c088a14610200575b5f5ffd5b6101c76101c23660046121e0565b6104ff565b005b6101eb6101d7366004612207565b60076020525f908152604090205460ff1681565b60405190151581526020015b60405180910390f35b6101c761020e366004612239565b6105c5565b610226610221366004612239565b61066e565b6040805193845267ffffffffffffffff9092166020840152908201526060016101f7565b6101c7610258366004612252565b6106e1565b6101eb61026b366004612207565b60066020525f908152604090205460ff1681565b6102a67fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff81565b6040519081526020016101f7565b6101eb6102c2366004612239565b60056020525f908152604090205460ff1681565b6101c76102e4366004612281565b6107ba565b6101c761087e565b6101c76102ff366004612207565b610891565b6101c7610944565b6103146109a6565b6040516101f797969594939291906122fe565b5f546001600160a01b03165b6040516001600160a01b0390911681526020016101f7565b6102a66103593660046123b0565b610a04565b6103ef61036c366004612207565b5f90815260086020526040902080546001820154600283015460038401546004909401546001600160a01b038085169693169491939192909174010000000000000000000000000000000000000000810467ffffffffffffffff16917c010000000000000000000000000000000000000000000000000000000090910460ff1690565b6040516101f7979695949392919061247a565b6101c76104103660046124d7565b610df3565b6101c7610423366004612207565b610e95565b60045461044d9074010000000000000000000000000000000000000000900460ff1681565b60405160ff90911681526020016101f7565b6101c761046d36600461250f565b610fd5565b6102a66104803660046125a7565b611231565b6102a661038481565b6101c761049c3660046125e1565b61124a565b6001546001600160a01b0316610333565b6101c76104c0366004612239565b61133e565b6103337f000000000000000000000000000000000000000000000000000000000000000081565b600454610333906001600160a01b031681565b6105076113c6565b606460ff82161115610545576040517fea02888d00000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b600480547fffffffffffffffffffffff00ffffffffffffffffffffffffffffffffffffffff167401000000000000000000000000000000000000000060ff8416908102919091179091556040519081527f92aeee9386a291bfb52d3c43c49fa54b8a2ce5e12ac58686bb1dd4038d94dbcc9060200160405180910390a150565b6105cd6113c6565b6001600160a01b03811661060d576040517f10ccd36d00000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b600480547fffffffffffffffffffffffff0000000000000000000000000000000000000000166001600160a01b0383169081179091556040517f9ff67193c9fe359ce094be60d43a9d35abc78247205d3af0a0d21583b691bc52905f90a250565b6001600160a01b0381165f90815260096020526040812080548291829160ff166106b8577fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff6106be565b80600101545b8154600290920154909661010090920467ffffffffffffffff1695509350915050565b5f8281526008602052604090206106f78161140b565b80546001600160a01b0316331461073a576040517fe48cfe9f00000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b827f93c33cb1e882a375a4c58c6710d9b70eb30df10ddf3ef6012efdc0f953f9c2d68360405161076c91815260200190565b60405180910390a26040516001815283907f36d470f3e40a64c47549ae6daf1b8de8709230050d634953fe0718238bc9a8c79060200160405180910390a26107b5816001611453565b505050565b6107c26113c6565b6001600160a01b038216610802576040517f10ccd36d00000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b6001600160a01b0382165f8181526005602090815260409182902080547fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff001685151590811790915591519182527f52934308d2c8dc32de080d8be177ae8a48054436e2f01112e0a04d9a639f1aaa910160405180910390a25050565b6108866113c6565b61088f5f61151a565b565b5f81815260086020526040902060018101546001600160a01b031633036108c0576108bb8161140b565b61090a565b6108cb81600161154b565b6108d4816115f1565b61090a576040517f1596784500000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b604051339083907f5e9f0820fcfb53b644becb775b651bae68c337106f21433e526551d1e02c1c0e905f90a3610940815f611453565b5050565b60015433906001600160a01b0316811461099a576040517f118cdaa70000000000000000000000000000000000000000000000000000000081526001600160a01b03821660048201526024015b60405180910390fd5b6109a38161151a565b50565b5f6060805f5f5f60606109b761162d565b6109bf61165d565b604080515f808252602082019092527f0f000000000000000000000000000000000000000000000000000000000000009b939a50919850469750309650945092509050565b5f6001600160a01b03861615801590610a2657506001600160a01b0386163014155b610a5c576040517f10ccd36d00000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b8415801590610a6a57508315155b610aa0576040517fec43553100000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b5f839003610ada576040517f3a3ec88400000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b428267ffffffffffffffff1611610b1d576040517f27570d9100000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b604080513360208201529081018890526001600160a01b03871660608201526080810186905260a0810185905260c0810184905267ffffffffffffffff831660e082015261010001604080517fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffe0818403018152919052805160209091012090505f5f828152600860205260409020547c0100000000000000000000000000000000000000000000000000000000900460ff166004811115610be057610be0612414565b14610c17576040517fa4f615c400000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b6040805160e08101825233815267ffffffffffffffff84166020820152908101600181526001600160a01b0380891660208084019190915260408084018a90526060840189905260809093018790525f85815260088252839020845181549286015167ffffffffffffffff1674010000000000000000000000000000000000000000027fffffffff000000000000000000000000000000000000000000000000000000009093169316929092171780825591830151909182907fffffff00ffffffffffffffffffffffffffffffffffffffffffffffffffffffff167c0100000000000000000000000000000000000000000000000000000000836004811115610d2257610d22612414565b02179055506060828101516001830180547fffffffffffffffffffffffff0000000000000000000000000000000000000000166001600160a01b03928316179055608080850151600285015560a0850151600385015560c090940151600490930192909255604080518981526020810189905290810187905267ffffffffffffffff86169181019190915290881691339184917f23a8298f269d88814d8e050eeb9b04dfca474094eafb526479914fcad70bcdde910160405180910390a4610de985611688565b9695505050505050565b6004546001600160a01b03163314610e37576040517f61fce1d100000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b5f828152600860205260409020610e4f81600461154b565b827f36d470f3e40a64c47549ae6daf1b8de8709230050d634953fe0718238bc9a8c783604051610e83911515815260200190565b60405180910390a26107b58183611453565b5f818152600860205260409020610ead81600161154b565b60018101546001600160a01b0316331480610ed1575080546001600160a01b031633145b80610eea5750335f9081526005602052604090205460ff165b610f20576040517f7efd5c0a00000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b610f29816115f1565b15610f60576040517f4abbc9c300000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b80547fffffff00ffffffffffffffffffffffffffffffffffffffffffffffffffffffff167c0400000000000000000000000000000000000000000000000000000000178155604051339083907f0ba174eb1c3530da63920b98261208eeb30b48447d1cfcbbdf116fd4ee8c62db905f90a35050565b5f6110118383610fe3611840565b600454889392919060059060069074010000000000000000000000000000000000000000900460ff16611969565b84355f90815260086020526040902090915061102c8161140b565b8060020154856040013514801561104a575080600301548560200135145b611080576040517fb493d95a00000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b80600401548560800135146110c1576040517f5ff2668600000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b604080516101008701356020828101919091526080808901359383019390935287013560608201525f9101604080517fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffe081840301815291815281516020928301205f818152600790935291205490915060ff161561116b576040517f390f94b600000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b5f81815260076020526040902080547fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff001660011790556111c06111b661016088016101408901612239565b8360020154611b99565b6111d261016087016101408801612239565b6001600160a01b031683875f01357fbd632effaa7dd1c3e2ff2ffa5193338eee86f3251d258217580ea9665b81b69e89610100013560405161121691815260200190565b60405180910390a4611229826001611453565b505050505050565b5f61124461123d611840565b8390611c83565b92915050565b6112526113c6565b6001600160a01b038216611292576040517f10ccd36d00000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b6001600160a01b0382165f81815260096020526040908190206001810184905580547fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff00167fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff85141517815590519091907f7e009368e851cfa8339a070b0b432b2509ed147d41cf09fd8bafc1113622072c906113319085815260200190565b60405180910390a2505050565b6113466113c6565b600180546001600160a01b0383167fffffffffffffffffffffffff0000000000000000000000000000000000000000909116811790915561138e5f546001600160a01b031690565b6001600160a01b03167f38d16b8cac22d99fc7c124b9cd0de2d3fa1faef420bfe791d8c362d765e2270060405160405180910390a350565b5f546001600160a01b0316331461088f576040517f118cdaa7000000000000000000000000000000000000000000000000000000008152336004820152602401610991565b600481547c0100000000000000000000000000000000000000000000000000000000900460ff16600481111561144357611443612414565b146109a3576109a381600161154b565b8061145f576003611462565b60025b825483907fffffff00ffffffffffffffffffffffffffffffffffffffffffffffffffffffff167c01000000000000000000000000000000000000000000000000000000008360048111156114b8576114b8612414565b0217905550610940816114d55782546001600160a01b03166114e4565b60018301546001600160a01b03165b60028401546001600160a01b037f0000000000000000000000000000000000000000000000000000000000000000169190611e2b565b600180547fffffffffffffffffffffffff00000000000000000000000000000000000000001690556109a381611e79565b80600481111561155d5761155d612414565b82547c0100000000000000000000000000000000000000000000000000000000900460ff16600481111561159357611593612414565b83547c0100000000000000000000000000000000000000000000000000000000900460ff1691146107b5576040517f9e8176140000000000000000000000000000000000000000000000000000000081526004016109919190612609565b80545f90611624906103849074010000000000000000000000000000000000000000900467ffffffffffffffff16612617565b42101592915050565b60606116587f0000000000000000000000000000000000000000000000000000000000000000611ee0565b905090565b60606116587f0000000000000000000000000000000000000000000000000000000000000000611ee0565b6040517f70a082310000000000000000000000000000000000000000000000000000000081523060048201525f907f00000000000000000000000000000000000000000000000000000000000000006001600160a01b0316906370a0823190602401602060405180830381865afa158015611705573d5f5f3e3d5ffd5b505050506040513d601f19601f82011682018060405250810190611729919061264f565b90506117606001600160a01b037f000000000000000000000000000000000000000000000000000000000000000016333085611f1d565b61176a8282612617565b6040517f70a082310000000000000000000000000000000000000000000000000000000081523060048201527f00000000000000000000000000000000000000000000000000000000000000006001600160a01b0316906370a0823190602401602060405180830381865afa1580156117e5573d5f5f3e3d5ffd5b505050506040513d601f19601f82011682018060405250810190611809919061264f565b14610940576040517f99c1a15400000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b5f306001600160a01b037f00000000000000000000000000000000000000000000000000000000000000001614801561189857507f000000000000000000000000000000000000000000000000000000000000000046145b156118c257507f000000000000000000000000000000000000000000000000000000000000000090565b611658604080517f8b73c3c69bb8fe3d512ecc4cf759cc79239f7b179b0ffacaa9a75d522b39400f60208201527f0000000000000000000000000000000000000000000000000000000000000000918101919091527f000000000000000000000000000000000000000000000000000000000000000060608201524660808201523060a08201525f9060c00160405160208183030381529060405280519060200120905090565b5f6119748886611c83565b90505f5f611983838a8a611f72565b5090925090505f81600381111561199c5761199c612414565b146119d3576040517facd69c3200000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b6119e56101608b016101408c01612239565b6001600160a01b0316826001600160a01b031614611a2f576040517fc749d45400000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b6001600160a01b0382165f9081526020879052604090205460ff16611a80576040517fd012c16b00000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b428a60e0013511611abd576040517ff6b58c1800000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b5f8381526020869052604090205460ff1615611b05576040517f5567e89d00000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b60ff8416611b1b6101408c016101208d016121e0565b60ff1610611b55576040517f4809f48800000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b50505f818152602093909352604090922080547fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff001660011790555095945050505050565b6001600160a01b0382165f908152600960205260409020805460ff16611bbe57505050565b5f611bcc6201518042612666565b82549091505f9067ffffffffffffffff8084166101009092041614611bf1575f611bf7565b82600201545b611c019085612617565b90508260010154811115611c41576040517f2149447700000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b6002830155815467ffffffffffffffff909116610100027fffffffffffffffffffffffffffffffffffffffffffffff0000000000000000ff9091161790555050565b604080517f3826536a939aa89ccfb55fc51dde1021a5b902aa64b060e291a03037fd310c8b602082810191909152843582840152840135606082810191909152918401356080828101919091529184013560a08201529083013560c08201525f90819060e001604080517fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffe081840301815291905290505f611d2760a086018661269e565b604051611d35929190612706565b60405190819003902060c086013560e0870135610100880135611d606101408a016101208b016121e0565b611d726101608b016101408c01612239565b6040805160208101979097528601949094526060850192909252608084015260ff1660a08301526001600160a01b031660c082015260e0016040516020818303038152906040529050611e22848383604051602001611dd292919061272c565b604051602081830303815290604052805190602001206040517f19010000000000000000000000000000000000000000000000000000000000008152600281019290925260228201526042902090565b95945050505050565b611e388383836001611fb9565b6107b5576040517f5274afe70000000000000000000000000000000000000000000000000000000081526001600160a01b0384166004820152602401610991565b5f80546001600160a01b038381167fffffffffffffffffffffffff0000000000000000000000000000000000000000831681178455604051919092169283917f8be0079c531659141344cd1fd0a4f28419497f9722a3daafe3b4186f6b6457e09190a35050565b60605f611eec83612034565b6040805160208082528183019092529192505f91906020820181803683375050509182525060208101929092525090565b611f2b848484846001612074565b611f6c576040517f5274afe70000000000000000000000000000000000000000000000000000000081526001600160a01b0385166004820152602401610991565b50505050565b5f80806041849003611fa6578435602086013560408701355f1a611f98898285856120fa565b955095509550505050611fb0565b505f915060029050825b93509350939050565b6040517fa9059cbb000000000000000000000000000000000000000000000000000000005f8181526001600160a01b038616600452602485905291602083604481808b5af1925060015f5114831661202857838315161561201c573d5f823e3d81fd5b5f873b113d1516831692505b60405250949350505050565b5f60ff8216601f811115611244576040517fb3512b0c00000000000000000000000000000000000000000000000000000000815260040160405180910390fd5b6040517f23b872dd000000000000000000000000000000000000000000000000000000005f8181526001600160a01b038781166004528616602452604485905291602083606481808c5af1925060015f511483166120e95783831516156120dd573d5f823e3d81fd5b5f883b113d1516831692505b604052505f60605295945050505050565b5f80807f7fffffffffffffffffffffffffffffff5d576e7357a4501ddfe92f46681b20a084111561213357505f915060039050826121d6565b604080515f808252602082018084528a905260ff891692820192909252606081018790526080810186905260019060a0016020604051602081039080840390855afa158015612184573d5f5f3e3d5ffd5b50506040517fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffe001519150506001600160a01b0381166121cd57505f9250600191508290506121d6565b92505f91508190505b9450945094915050565b5f602082840312156121f0575f5ffd5b813560ff81168114612200575f5ffd5b9392505050565b5f60208284031215612217575f5ffd5b5035919050565b80356001600160a01b0381168114612234575f5ffd5b919050565b5f60208284031215612249575f5ffd5b6122008261221e565b5f5f60408385031215612263575f5ffd5b50508035926020909101359150565b80358015158114612234575f5ffd5b5f5f60408385031215612292575f5ffd5b61229b8361221e565b91506122a960208401612272565b90509250929050565b5f81518084528060208401602086015e5f6020828601015260207fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffe0601f83011685010191505092915050565b7fff000000000000000000000000000000000000000000000000000000000000008816815260e060208201525f61233860e08301896122b2565b828103604084015261234a81896122b2565b606084018890526001600160a01b038716608085015260a0840186905283810360c0850152845180825260208087019350909101905f5b8181101561239f578351835260209384019390920191600101612381565b50909b9a5050505050505050505050565b5f5f5f5f5f5f60c087890312156123c5575f5ffd5b863595506123d56020880161221e565b945060408701359350606087013592506080870135915060a087013567ffffffffffffffff81168114612406575f5ffd5b809150509295509295509295565b7f4e487b71000000000000000000000000000000000000000000000000000000005f52602160045260245ffd5b60058110612476577f4e487b71000000000000000000000000000000000000000000000000000000005f52602160045260245ffd5b9052565b5f60e0820190506001600160a01b03891682526001600160a01b038816602083015286604083015285606083015284608083015267ffffffffffffffff841660a08301526124cb60c0830184612441565b98975050505050505050565b5f5f604083850312156124e8575f5ffd5b823591506122a960208401612272565b5f6101608284031215612509575f5ffd5b50919050565b5f5f5f60408486031215612521575f5ffd5b833567ffffffffffffffff811115612537575f5ffd5b612543868287016124f8565b935050602084013567ffffffffffffffff81111561255f575f5ffd5b8401601f8101861361256f575f5ffd5b803567ffffffffffffffff811115612585575f5ffd5b866020828401011115612596575f5ffd5b939660209190910195509293505050565b5f602082840312156125b7575f5ffd5b813567ffffffffffffffff8111156125cd575f5ffd5b6125d9848285016124f8565b949350505050565b5f5f604083850312156125f2575f5ffd5b6125fb8361221e565b946020939093013593505050565b602081016112448284612441565b80820180821115611244577f4e487b71000000000000000000000000000000000000000000000000000000005f52601160045260245ffd5b5f6020828403121561265f575f5ffd5b5051919050565b5f82612699577f4e487b71000000000000000000000000000000000000000000000000000000005f52601260045260245ffd5b500490565b5f5f83357fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffe18436030181126126d1575f5ffd5b83018035915067ffffffffffffffff8211156126eb575f5ffd5b6020019150368190038213156126ff575f5ffd5b9250929050565b818382375f9101908152919050565b5f81518060208401855e5f93019283525090919050565b5f6125d961273a8386612715565b8461271556",
}

// UwuEscrow is an auto generated Go binding around an Ethereum contract.
type UwuEscrow struct {
	abi abi.ABI
}

// GetABI returns the ABI associated with this contract binding.
func (c *UwuEscrow) GetABI() abi.ABI {
	return c.abi
}

// NewUwuEscrow creates a new instance of UwuEscrow.
func NewUwuEscrow() *UwuEscrow {
	parsed, err := UwuEscrowMetaData.ParseABI()
	if err != nil {
		panic(errors.New("invalid ABI: " + err.Error()))
	}
	return &UwuEscrow{abi: *parsed}
}

// Instance creates a wrapper for a deployed contract instance at the given address.
// Use this to create the instance object passed to abigen v2 library functions Call, Transact, etc.
func (c *UwuEscrow) Instance(backend bind.ContractBackend, addr common.Address) *bind.BoundContract {
	return bind.NewBoundContract(addr, c.abi, backend, backend, backend)
}

// PackConstructor is the Go binding used to pack the parameters required for
// contract deployment.
//
// Solidity: constructor(address token_) returns()
func (uwuEscrow *UwuEscrow) PackConstructor(token_ common.Address) []byte {
	enc, err := uwuEscrow.abi.Pack("", token_)
	if err != nil {
		panic(err)
	}
	return enc
}

// PackNOCAP is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x5cff30ee.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function NO_CAP() view returns(uint256)
func (uwuEscrow *UwuEscrow) PackNOCAP() []byte {
	enc, err := uwuEscrow.abi.Pack("NO_CAP")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackNOCAP is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x5cff30ee.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function NO_CAP() view returns(uint256)
func (uwuEscrow *UwuEscrow) TryPackNOCAP() ([]byte, error) {
	return uwuEscrow.abi.Pack("NO_CAP")
}

// UnpackNOCAP is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x5cff30ee.
//
// Solidity: function NO_CAP() view returns(uint256)
func (uwuEscrow *UwuEscrow) UnpackNOCAP(data []byte) (*big.Int, error) {
	out, err := uwuEscrow.abi.Unpack("NO_CAP", data)
	if err != nil {
		return new(big.Int), err
	}
	out0 := abi.ConvertType(out[0], new(big.Int)).(*big.Int)
	return out0, nil
}

// PackREFUNDGRACE is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xcccc0be2.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function REFUND_GRACE() view returns(uint256)
func (uwuEscrow *UwuEscrow) PackREFUNDGRACE() []byte {
	enc, err := uwuEscrow.abi.Pack("REFUND_GRACE")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackREFUNDGRACE is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xcccc0be2.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function REFUND_GRACE() view returns(uint256)
func (uwuEscrow *UwuEscrow) TryPackREFUNDGRACE() ([]byte, error) {
	return uwuEscrow.abi.Pack("REFUND_GRACE")
}

// UnpackREFUNDGRACE is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xcccc0be2.
//
// Solidity: function REFUND_GRACE() view returns(uint256)
func (uwuEscrow *UwuEscrow) UnpackREFUNDGRACE(data []byte) (*big.Int, error) {
	out, err := uwuEscrow.abi.Unpack("REFUND_GRACE", data)
	if err != nil {
		return new(big.Int), err
	}
	out0 := abi.ConvertType(out[0], new(big.Int)).(*big.Int)
	return out0, nil
}

// PackAcceptOwnership is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x79ba5097.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function acceptOwnership() returns()
func (uwuEscrow *UwuEscrow) PackAcceptOwnership() []byte {
	enc, err := uwuEscrow.abi.Pack("acceptOwnership")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackAcceptOwnership is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x79ba5097.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function acceptOwnership() returns()
func (uwuEscrow *UwuEscrow) TryPackAcceptOwnership() ([]byte, error) {
	return uwuEscrow.abi.Pack("acceptOwnership")
}

// PackArbiter is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xfe25e00a.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function arbiter() view returns(address)
func (uwuEscrow *UwuEscrow) PackArbiter() []byte {
	enc, err := uwuEscrow.abi.Pack("arbiter")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackArbiter is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xfe25e00a.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function arbiter() view returns(address)
func (uwuEscrow *UwuEscrow) TryPackArbiter() ([]byte, error) {
	return uwuEscrow.abi.Pack("arbiter")
}

// UnpackArbiter is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xfe25e00a.
//
// Solidity: function arbiter() view returns(address)
func (uwuEscrow *UwuEscrow) UnpackArbiter(data []byte) (common.Address, error) {
	out, err := uwuEscrow.abi.Unpack("arbiter", data)
	if err != nil {
		return *new(common.Address), err
	}
	out0 := *abi.ConvertType(out[0], new(common.Address)).(*common.Address)
	return out0, nil
}

// PackAuthorizedOracles is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x61c992a3.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function authorizedOracles(address ) view returns(bool)
func (uwuEscrow *UwuEscrow) PackAuthorizedOracles(arg0 common.Address) []byte {
	enc, err := uwuEscrow.abi.Pack("authorizedOracles", arg0)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackAuthorizedOracles is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x61c992a3.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function authorizedOracles(address ) view returns(bool)
func (uwuEscrow *UwuEscrow) TryPackAuthorizedOracles(arg0 common.Address) ([]byte, error) {
	return uwuEscrow.abi.Pack("authorizedOracles", arg0)
}

// UnpackAuthorizedOracles is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x61c992a3.
//
// Solidity: function authorizedOracles(address ) view returns(bool)
func (uwuEscrow *UwuEscrow) UnpackAuthorizedOracles(data []byte) (bool, error) {
	out, err := uwuEscrow.abi.Unpack("authorizedOracles", data)
	if err != nil {
		return *new(bool), err
	}
	out0 := *abi.ConvertType(out[0], new(bool)).(*bool)
	return out0, nil
}

// PackConfirm is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x57f784ba.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function confirm(bytes32 tradeId, bytes32 evidenceHash) returns()
func (uwuEscrow *UwuEscrow) PackConfirm(tradeId [32]byte, evidenceHash [32]byte) []byte {
	enc, err := uwuEscrow.abi.Pack("confirm", tradeId, evidenceHash)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackConfirm is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x57f784ba.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function confirm(bytes32 tradeId, bytes32 evidenceHash) returns()
func (uwuEscrow *UwuEscrow) TryPackConfirm(tradeId [32]byte, evidenceHash [32]byte) ([]byte, error) {
	return uwuEscrow.abi.Pack("confirm", tradeId, evidenceHash)
}

// PackCreateTrade is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x98a4ad04.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function createTrade(bytes32 salt, address buyer, uint256 usdAmount, uint256 inrAmount, bytes32 payeeHash, uint64 deadline) returns(bytes32 tradeId)
func (uwuEscrow *UwuEscrow) PackCreateTrade(salt [32]byte, buyer common.Address, usdAmount *big.Int, inrAmount *big.Int, payeeHash [32]byte, deadline uint64) []byte {
	enc, err := uwuEscrow.abi.Pack("createTrade", salt, buyer, usdAmount, inrAmount, payeeHash, deadline)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackCreateTrade is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x98a4ad04.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function createTrade(bytes32 salt, address buyer, uint256 usdAmount, uint256 inrAmount, bytes32 payeeHash, uint64 deadline) returns(bytes32 tradeId)
func (uwuEscrow *UwuEscrow) TryPackCreateTrade(salt [32]byte, buyer common.Address, usdAmount *big.Int, inrAmount *big.Int, payeeHash [32]byte, deadline uint64) ([]byte, error) {
	return uwuEscrow.abi.Pack("createTrade", salt, buyer, usdAmount, inrAmount, payeeHash, deadline)
}

// UnpackCreateTrade is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x98a4ad04.
//
// Solidity: function createTrade(bytes32 salt, address buyer, uint256 usdAmount, uint256 inrAmount, bytes32 payeeHash, uint64 deadline) returns(bytes32 tradeId)
func (uwuEscrow *UwuEscrow) UnpackCreateTrade(data []byte) ([32]byte, error) {
	out, err := uwuEscrow.abi.Unpack("createTrade", data)
	if err != nil {
		return *new([32]byte), err
	}
	out0 := *abi.ConvertType(out[0], new([32]byte)).(*[32]byte)
	return out0, nil
}

// PackDailyCap is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x3e3e7973.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function dailyCap(address oracle) view returns(uint256 cap, uint64 day, uint256 released)
func (uwuEscrow *UwuEscrow) PackDailyCap(oracle common.Address) []byte {
	enc, err := uwuEscrow.abi.Pack("dailyCap", oracle)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackDailyCap is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x3e3e7973.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function dailyCap(address oracle) view returns(uint256 cap, uint64 day, uint256 released)
func (uwuEscrow *UwuEscrow) TryPackDailyCap(oracle common.Address) ([]byte, error) {
	return uwuEscrow.abi.Pack("dailyCap", oracle)
}

// DailyCapOutput serves as a container for the return parameters of contract
// method DailyCap.
type DailyCapOutput struct {
	Cap      *big.Int
	Day      uint64
	Released *big.Int
}

// UnpackDailyCap is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x3e3e7973.
//
// Solidity: function dailyCap(address oracle) view returns(uint256 cap, uint64 day, uint256 released)
func (uwuEscrow *UwuEscrow) UnpackDailyCap(data []byte) (DailyCapOutput, error) {
	out, err := uwuEscrow.abi.Unpack("dailyCap", data)
	outstruct := new(DailyCapOutput)
	if err != nil {
		return *outstruct, err
	}
	outstruct.Cap = abi.ConvertType(out[0], new(big.Int)).(*big.Int)
	outstruct.Day = *abi.ConvertType(out[1], new(uint64)).(*uint64)
	outstruct.Released = abi.ConvertType(out[2], new(big.Int)).(*big.Int)
	return *outstruct, nil
}

// PackDispute is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xadd98c70.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function dispute(bytes32 tradeId) returns()
func (uwuEscrow *UwuEscrow) PackDispute(tradeId [32]byte) []byte {
	enc, err := uwuEscrow.abi.Pack("dispute", tradeId)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackDispute is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xadd98c70.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function dispute(bytes32 tradeId) returns()
func (uwuEscrow *UwuEscrow) TryPackDispute(tradeId [32]byte) ([]byte, error) {
	return uwuEscrow.abi.Pack("dispute", tradeId)
}

// PackGetAttestationDigest is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xcbbd830d.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function getAttestationDigest((bytes32,uint256,uint256,bytes32,bytes32,string,uint256,uint256,bytes32,uint8,address) att) view returns(bytes32)
func (uwuEscrow *UwuEscrow) PackGetAttestationDigest(att UwuAttestation) []byte {
	enc, err := uwuEscrow.abi.Pack("getAttestationDigest", att)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackGetAttestationDigest is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xcbbd830d.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function getAttestationDigest((bytes32,uint256,uint256,bytes32,bytes32,string,uint256,uint256,bytes32,uint8,address) att) view returns(bytes32)
func (uwuEscrow *UwuEscrow) TryPackGetAttestationDigest(att UwuAttestation) ([]byte, error) {
	return uwuEscrow.abi.Pack("getAttestationDigest", att)
}

// UnpackGetAttestationDigest is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xcbbd830d.
//
// Solidity: function getAttestationDigest((bytes32,uint256,uint256,bytes32,bytes32,string,uint256,uint256,bytes32,uint8,address) att) view returns(bytes32)
func (uwuEscrow *UwuEscrow) UnpackGetAttestationDigest(data []byte) ([32]byte, error) {
	out, err := uwuEscrow.abi.Unpack("getAttestationDigest", data)
	if err != nil {
		return *new([32]byte), err
	}
	out0 := *abi.ConvertType(out[0], new([32]byte)).(*[32]byte)
	return out0, nil
}

// PackGetTrade is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xa3b13799.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function getTrade(bytes32 tradeId) view returns(address seller, address buyer, uint256 usdAmount, uint256 inrAmount, bytes32 payeeHash, uint64 deadline, uint8 status)
func (uwuEscrow *UwuEscrow) PackGetTrade(tradeId [32]byte) []byte {
	enc, err := uwuEscrow.abi.Pack("getTrade", tradeId)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackGetTrade is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xa3b13799.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function getTrade(bytes32 tradeId) view returns(address seller, address buyer, uint256 usdAmount, uint256 inrAmount, bytes32 payeeHash, uint64 deadline, uint8 status)
func (uwuEscrow *UwuEscrow) TryPackGetTrade(tradeId [32]byte) ([]byte, error) {
	return uwuEscrow.abi.Pack("getTrade", tradeId)
}

// GetTradeOutput serves as a container for the return parameters of contract
// method GetTrade.
type GetTradeOutput struct {
	Seller    common.Address
	Buyer     common.Address
	UsdAmount *big.Int
	InrAmount *big.Int
	PayeeHash [32]byte
	Deadline  uint64
	Status    uint8
}

// UnpackGetTrade is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xa3b13799.
//
// Solidity: function getTrade(bytes32 tradeId) view returns(address seller, address buyer, uint256 usdAmount, uint256 inrAmount, bytes32 payeeHash, uint64 deadline, uint8 status)
func (uwuEscrow *UwuEscrow) UnpackGetTrade(data []byte) (GetTradeOutput, error) {
	out, err := uwuEscrow.abi.Unpack("getTrade", data)
	outstruct := new(GetTradeOutput)
	if err != nil {
		return *outstruct, err
	}
	outstruct.Seller = *abi.ConvertType(out[0], new(common.Address)).(*common.Address)
	outstruct.Buyer = *abi.ConvertType(out[1], new(common.Address)).(*common.Address)
	outstruct.UsdAmount = abi.ConvertType(out[2], new(big.Int)).(*big.Int)
	outstruct.InrAmount = abi.ConvertType(out[3], new(big.Int)).(*big.Int)
	outstruct.PayeeHash = *abi.ConvertType(out[4], new([32]byte)).(*[32]byte)
	outstruct.Deadline = *abi.ConvertType(out[5], new(uint64)).(*uint64)
	outstruct.Status = *abi.ConvertType(out[6], new(uint8)).(*uint8)
	return *outstruct, nil
}

// PackOwner is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x8da5cb5b.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function owner() view returns(address)
func (uwuEscrow *UwuEscrow) PackOwner() []byte {
	enc, err := uwuEscrow.abi.Pack("owner")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackOwner is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x8da5cb5b.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function owner() view returns(address)
func (uwuEscrow *UwuEscrow) TryPackOwner() ([]byte, error) {
	return uwuEscrow.abi.Pack("owner")
}

// UnpackOwner is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x8da5cb5b.
//
// Solidity: function owner() view returns(address)
func (uwuEscrow *UwuEscrow) UnpackOwner(data []byte) (common.Address, error) {
	out, err := uwuEscrow.abi.Unpack("owner", data)
	if err != nil {
		return *new(common.Address), err
	}
	out0 := *abi.ConvertType(out[0], new(common.Address)).(*common.Address)
	return out0, nil
}

// PackPendingOwner is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xe30c3978.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function pendingOwner() view returns(address)
func (uwuEscrow *UwuEscrow) PackPendingOwner() []byte {
	enc, err := uwuEscrow.abi.Pack("pendingOwner")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackPendingOwner is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xe30c3978.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function pendingOwner() view returns(address)
func (uwuEscrow *UwuEscrow) TryPackPendingOwner() ([]byte, error) {
	return uwuEscrow.abi.Pack("pendingOwner")
}

// UnpackPendingOwner is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xe30c3978.
//
// Solidity: function pendingOwner() view returns(address)
func (uwuEscrow *UwuEscrow) UnpackPendingOwner(data []byte) (common.Address, error) {
	out, err := uwuEscrow.abi.Unpack("pendingOwner", data)
	if err != nil {
		return *new(common.Address), err
	}
	out0 := *abi.ConvertType(out[0], new(common.Address)).(*common.Address)
	return out0, nil
}

// PackRefund is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x7249fbb6.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function refund(bytes32 tradeId) returns()
func (uwuEscrow *UwuEscrow) PackRefund(tradeId [32]byte) []byte {
	enc, err := uwuEscrow.abi.Pack("refund", tradeId)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackRefund is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x7249fbb6.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function refund(bytes32 tradeId) returns()
func (uwuEscrow *UwuEscrow) TryPackRefund(tradeId [32]byte) ([]byte, error) {
	return uwuEscrow.abi.Pack("refund", tradeId)
}

// PackRelease is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xb8d88af5.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function release((bytes32,uint256,uint256,bytes32,bytes32,string,uint256,uint256,bytes32,uint8,address) att, bytes signature) returns()
func (uwuEscrow *UwuEscrow) PackRelease(att UwuAttestation, signature []byte) []byte {
	enc, err := uwuEscrow.abi.Pack("release", att, signature)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackRelease is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xb8d88af5.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function release((bytes32,uint256,uint256,bytes32,bytes32,string,uint256,uint256,bytes32,uint8,address) att, bytes signature) returns()
func (uwuEscrow *UwuEscrow) TryPackRelease(att UwuAttestation, signature []byte) ([]byte, error) {
	return uwuEscrow.abi.Pack("release", att, signature)
}

// PackRenounceOwnership is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x715018a6.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function renounceOwnership() returns()
func (uwuEscrow *UwuEscrow) PackRenounceOwnership() []byte {
	enc, err := uwuEscrow.abi.Pack("renounceOwnership")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackRenounceOwnership is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x715018a6.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function renounceOwnership() returns()
func (uwuEscrow *UwuEscrow) TryPackRenounceOwnership() ([]byte, error) {
	return uwuEscrow.abi.Pack("renounceOwnership")
}

// PackResolve is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xa86f9d9e.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function resolve(bytes32 tradeId, bool toBuyer) returns()
func (uwuEscrow *UwuEscrow) PackResolve(tradeId [32]byte, toBuyer bool) []byte {
	enc, err := uwuEscrow.abi.Pack("resolve", tradeId, toBuyer)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackResolve is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xa86f9d9e.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function resolve(bytes32 tradeId, bool toBuyer) returns()
func (uwuEscrow *UwuEscrow) TryPackResolve(tradeId [32]byte, toBuyer bool) ([]byte, error) {
	return uwuEscrow.abi.Pack("resolve", tradeId, toBuyer)
}

// PackRiskThreshold is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xb43e6cb4.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function riskThreshold() view returns(uint8)
func (uwuEscrow *UwuEscrow) PackRiskThreshold() []byte {
	enc, err := uwuEscrow.abi.Pack("riskThreshold")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackRiskThreshold is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xb43e6cb4.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function riskThreshold() view returns(uint8)
func (uwuEscrow *UwuEscrow) TryPackRiskThreshold() ([]byte, error) {
	return uwuEscrow.abi.Pack("riskThreshold")
}

// UnpackRiskThreshold is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xb43e6cb4.
//
// Solidity: function riskThreshold() view returns(uint8)
func (uwuEscrow *UwuEscrow) UnpackRiskThreshold(data []byte) (uint8, error) {
	out, err := uwuEscrow.abi.Unpack("riskThreshold", data)
	if err != nil {
		return *new(uint8), err
	}
	out0 := *abi.ConvertType(out[0], new(uint8)).(*uint8)
	return out0, nil
}

// PackSetArbiter is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x1c9c088a.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function setArbiter(address newArbiter) returns()
func (uwuEscrow *UwuEscrow) PackSetArbiter(newArbiter common.Address) []byte {
	enc, err := uwuEscrow.abi.Pack("setArbiter", newArbiter)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackSetArbiter is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x1c9c088a.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function setArbiter(address newArbiter) returns()
func (uwuEscrow *UwuEscrow) TryPackSetArbiter(newArbiter common.Address) ([]byte, error) {
	return uwuEscrow.abi.Pack("setArbiter", newArbiter)
}

// PackSetDailyCap is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xda09a331.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function setDailyCap(address oracle, uint256 cap) returns()
func (uwuEscrow *UwuEscrow) PackSetDailyCap(oracle common.Address, cap *big.Int) []byte {
	enc, err := uwuEscrow.abi.Pack("setDailyCap", oracle, cap)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackSetDailyCap is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xda09a331.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function setDailyCap(address oracle, uint256 cap) returns()
func (uwuEscrow *UwuEscrow) TryPackSetDailyCap(oracle common.Address, cap *big.Int) ([]byte, error) {
	return uwuEscrow.abi.Pack("setDailyCap", oracle, cap)
}

// PackSetOracle is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x65360843.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function setOracle(address oracle, bool authorized) returns()
func (uwuEscrow *UwuEscrow) PackSetOracle(oracle common.Address, authorized bool) []byte {
	enc, err := uwuEscrow.abi.Pack("setOracle", oracle, authorized)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackSetOracle is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x65360843.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function setOracle(address oracle, bool authorized) returns()
func (uwuEscrow *UwuEscrow) TryPackSetOracle(oracle common.Address, authorized bool) ([]byte, error) {
	return uwuEscrow.abi.Pack("setOracle", oracle, authorized)
}

// PackSetRiskThreshold is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x0a4df06c.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function setRiskThreshold(uint8 threshold) returns()
func (uwuEscrow *UwuEscrow) PackSetRiskThreshold(threshold uint8) []byte {
	enc, err := uwuEscrow.abi.Pack("setRiskThreshold", threshold)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackSetRiskThreshold is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x0a4df06c.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function setRiskThreshold(uint8 threshold) returns()
func (uwuEscrow *UwuEscrow) TryPackSetRiskThreshold(threshold uint8) ([]byte, error) {
	return uwuEscrow.abi.Pack("setRiskThreshold", threshold)
}

// PackToken is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xfc0c546a.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function token() view returns(address)
func (uwuEscrow *UwuEscrow) PackToken() []byte {
	enc, err := uwuEscrow.abi.Pack("token")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackToken is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xfc0c546a.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function token() view returns(address)
func (uwuEscrow *UwuEscrow) TryPackToken() ([]byte, error) {
	return uwuEscrow.abi.Pack("token")
}

// UnpackToken is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xfc0c546a.
//
// Solidity: function token() view returns(address)
func (uwuEscrow *UwuEscrow) UnpackToken(data []byte) (common.Address, error) {
	out, err := uwuEscrow.abi.Unpack("token", data)
	if err != nil {
		return *new(common.Address), err
	}
	out0 := *abi.ConvertType(out[0], new(common.Address)).(*common.Address)
	return out0, nil
}

// PackTransferOwnership is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xf2fde38b.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function transferOwnership(address newOwner) returns()
func (uwuEscrow *UwuEscrow) PackTransferOwnership(newOwner common.Address) []byte {
	enc, err := uwuEscrow.abi.Pack("transferOwnership", newOwner)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackTransferOwnership is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xf2fde38b.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function transferOwnership(address newOwner) returns()
func (uwuEscrow *UwuEscrow) TryPackTransferOwnership(newOwner common.Address) ([]byte, error) {
	return uwuEscrow.abi.Pack("transferOwnership", newOwner)
}

// PackUsedAttestations is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x5a553572.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function usedAttestations(bytes32 ) view returns(bool)
func (uwuEscrow *UwuEscrow) PackUsedAttestations(arg0 [32]byte) []byte {
	enc, err := uwuEscrow.abi.Pack("usedAttestations", arg0)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackUsedAttestations is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x5a553572.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function usedAttestations(bytes32 ) view returns(bool)
func (uwuEscrow *UwuEscrow) TryPackUsedAttestations(arg0 [32]byte) ([]byte, error) {
	return uwuEscrow.abi.Pack("usedAttestations", arg0)
}

// UnpackUsedAttestations is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x5a553572.
//
// Solidity: function usedAttestations(bytes32 ) view returns(bool)
func (uwuEscrow *UwuEscrow) UnpackUsedAttestations(data []byte) (bool, error) {
	out, err := uwuEscrow.abi.Unpack("usedAttestations", data)
	if err != nil {
		return *new(bool), err
	}
	out0 := *abi.ConvertType(out[0], new(bool)).(*bool)
	return out0, nil
}

// PackUsedPayments is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x0b6a4422.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function usedPayments(bytes32 ) view returns(bool)
func (uwuEscrow *UwuEscrow) PackUsedPayments(arg0 [32]byte) []byte {
	enc, err := uwuEscrow.abi.Pack("usedPayments", arg0)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackUsedPayments is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x0b6a4422.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function usedPayments(bytes32 ) view returns(bool)
func (uwuEscrow *UwuEscrow) TryPackUsedPayments(arg0 [32]byte) ([]byte, error) {
	return uwuEscrow.abi.Pack("usedPayments", arg0)
}

// UnpackUsedPayments is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x0b6a4422.
//
// Solidity: function usedPayments(bytes32 ) view returns(bool)
func (uwuEscrow *UwuEscrow) UnpackUsedPayments(data []byte) (bool, error) {
	out, err := uwuEscrow.abi.Unpack("usedPayments", data)
	if err != nil {
		return *new(bool), err
	}
	out0 := *abi.ConvertType(out[0], new(bool)).(*bool)
	return out0, nil
}

// UwuEscrowArbiterSet represents a ArbiterSet event raised by the UwuEscrow contract.
type UwuEscrowArbiterSet struct {
	Arbiter common.Address
	Raw     *types.Log // Blockchain specific contextual infos
}

const UwuEscrowArbiterSetEventName = "ArbiterSet"

// ContractEventName returns the user-defined event name.
func (UwuEscrowArbiterSet) ContractEventName() string {
	return UwuEscrowArbiterSetEventName
}

// UnpackArbiterSetEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event ArbiterSet(address indexed arbiter)
func (uwuEscrow *UwuEscrow) UnpackArbiterSetEvent(log *types.Log) (*UwuEscrowArbiterSet, error) {
	event := "ArbiterSet"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != uwuEscrow.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(UwuEscrowArbiterSet)
	if len(log.Data) > 0 {
		if err := uwuEscrow.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range uwuEscrow.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// UwuEscrowConfirmed represents a Confirmed event raised by the UwuEscrow contract.
type UwuEscrowConfirmed struct {
	TradeId      [32]byte
	EvidenceHash [32]byte
	Raw          *types.Log // Blockchain specific contextual infos
}

const UwuEscrowConfirmedEventName = "Confirmed"

// ContractEventName returns the user-defined event name.
func (UwuEscrowConfirmed) ContractEventName() string {
	return UwuEscrowConfirmedEventName
}

// UnpackConfirmedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event Confirmed(bytes32 indexed tradeId, bytes32 evidenceHash)
func (uwuEscrow *UwuEscrow) UnpackConfirmedEvent(log *types.Log) (*UwuEscrowConfirmed, error) {
	event := "Confirmed"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != uwuEscrow.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(UwuEscrowConfirmed)
	if len(log.Data) > 0 {
		if err := uwuEscrow.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range uwuEscrow.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// UwuEscrowDailyCapSet represents a DailyCapSet event raised by the UwuEscrow contract.
type UwuEscrowDailyCapSet struct {
	Oracle common.Address
	Cap    *big.Int
	Raw    *types.Log // Blockchain specific contextual infos
}

const UwuEscrowDailyCapSetEventName = "DailyCapSet"

// ContractEventName returns the user-defined event name.
func (UwuEscrowDailyCapSet) ContractEventName() string {
	return UwuEscrowDailyCapSetEventName
}

// UnpackDailyCapSetEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event DailyCapSet(address indexed oracle, uint256 cap)
func (uwuEscrow *UwuEscrow) UnpackDailyCapSetEvent(log *types.Log) (*UwuEscrowDailyCapSet, error) {
	event := "DailyCapSet"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != uwuEscrow.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(UwuEscrowDailyCapSet)
	if len(log.Data) > 0 {
		if err := uwuEscrow.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range uwuEscrow.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// UwuEscrowDisputed represents a Disputed event raised by the UwuEscrow contract.
type UwuEscrowDisputed struct {
	TradeId [32]byte
	By      common.Address
	Raw     *types.Log // Blockchain specific contextual infos
}

const UwuEscrowDisputedEventName = "Disputed"

// ContractEventName returns the user-defined event name.
func (UwuEscrowDisputed) ContractEventName() string {
	return UwuEscrowDisputedEventName
}

// UnpackDisputedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event Disputed(bytes32 indexed tradeId, address indexed by)
func (uwuEscrow *UwuEscrow) UnpackDisputedEvent(log *types.Log) (*UwuEscrowDisputed, error) {
	event := "Disputed"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != uwuEscrow.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(UwuEscrowDisputed)
	if len(log.Data) > 0 {
		if err := uwuEscrow.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range uwuEscrow.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// UwuEscrowEIP712DomainChanged represents a EIP712DomainChanged event raised by the UwuEscrow contract.
type UwuEscrowEIP712DomainChanged struct {
	Raw *types.Log // Blockchain specific contextual infos
}

const UwuEscrowEIP712DomainChangedEventName = "EIP712DomainChanged"

// ContractEventName returns the user-defined event name.
func (UwuEscrowEIP712DomainChanged) ContractEventName() string {
	return UwuEscrowEIP712DomainChangedEventName
}

// UnpackEIP712DomainChangedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event EIP712DomainChanged()
func (uwuEscrow *UwuEscrow) UnpackEIP712DomainChangedEvent(log *types.Log) (*UwuEscrowEIP712DomainChanged, error) {
	event := "EIP712DomainChanged"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != uwuEscrow.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(UwuEscrowEIP712DomainChanged)
	if len(log.Data) > 0 {
		if err := uwuEscrow.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range uwuEscrow.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// UwuEscrowOracleSet represents a OracleSet event raised by the UwuEscrow contract.
type UwuEscrowOracleSet struct {
	Oracle     common.Address
	Authorized bool
	Raw        *types.Log // Blockchain specific contextual infos
}

const UwuEscrowOracleSetEventName = "OracleSet"

// ContractEventName returns the user-defined event name.
func (UwuEscrowOracleSet) ContractEventName() string {
	return UwuEscrowOracleSetEventName
}

// UnpackOracleSetEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event OracleSet(address indexed oracle, bool authorized)
func (uwuEscrow *UwuEscrow) UnpackOracleSetEvent(log *types.Log) (*UwuEscrowOracleSet, error) {
	event := "OracleSet"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != uwuEscrow.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(UwuEscrowOracleSet)
	if len(log.Data) > 0 {
		if err := uwuEscrow.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range uwuEscrow.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// UwuEscrowOwnershipTransferStarted represents a OwnershipTransferStarted event raised by the UwuEscrow contract.
type UwuEscrowOwnershipTransferStarted struct {
	PreviousOwner common.Address
	NewOwner      common.Address
	Raw           *types.Log // Blockchain specific contextual infos
}

const UwuEscrowOwnershipTransferStartedEventName = "OwnershipTransferStarted"

// ContractEventName returns the user-defined event name.
func (UwuEscrowOwnershipTransferStarted) ContractEventName() string {
	return UwuEscrowOwnershipTransferStartedEventName
}

// UnpackOwnershipTransferStartedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event OwnershipTransferStarted(address indexed previousOwner, address indexed newOwner)
func (uwuEscrow *UwuEscrow) UnpackOwnershipTransferStartedEvent(log *types.Log) (*UwuEscrowOwnershipTransferStarted, error) {
	event := "OwnershipTransferStarted"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != uwuEscrow.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(UwuEscrowOwnershipTransferStarted)
	if len(log.Data) > 0 {
		if err := uwuEscrow.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range uwuEscrow.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// UwuEscrowOwnershipTransferred represents a OwnershipTransferred event raised by the UwuEscrow contract.
type UwuEscrowOwnershipTransferred struct {
	PreviousOwner common.Address
	NewOwner      common.Address
	Raw           *types.Log // Blockchain specific contextual infos
}

const UwuEscrowOwnershipTransferredEventName = "OwnershipTransferred"

// ContractEventName returns the user-defined event name.
func (UwuEscrowOwnershipTransferred) ContractEventName() string {
	return UwuEscrowOwnershipTransferredEventName
}

// UnpackOwnershipTransferredEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event OwnershipTransferred(address indexed previousOwner, address indexed newOwner)
func (uwuEscrow *UwuEscrow) UnpackOwnershipTransferredEvent(log *types.Log) (*UwuEscrowOwnershipTransferred, error) {
	event := "OwnershipTransferred"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != uwuEscrow.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(UwuEscrowOwnershipTransferred)
	if len(log.Data) > 0 {
		if err := uwuEscrow.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range uwuEscrow.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// UwuEscrowRefunded represents a Refunded event raised by the UwuEscrow contract.
type UwuEscrowRefunded struct {
	TradeId [32]byte
	By      common.Address
	Raw     *types.Log // Blockchain specific contextual infos
}

const UwuEscrowRefundedEventName = "Refunded"

// ContractEventName returns the user-defined event name.
func (UwuEscrowRefunded) ContractEventName() string {
	return UwuEscrowRefundedEventName
}

// UnpackRefundedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event Refunded(bytes32 indexed tradeId, address indexed by)
func (uwuEscrow *UwuEscrow) UnpackRefundedEvent(log *types.Log) (*UwuEscrowRefunded, error) {
	event := "Refunded"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != uwuEscrow.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(UwuEscrowRefunded)
	if len(log.Data) > 0 {
		if err := uwuEscrow.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range uwuEscrow.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// UwuEscrowReleased represents a Released event raised by the UwuEscrow contract.
type UwuEscrowReleased struct {
	TradeId         [32]byte
	AttestationHash [32]byte
	Oracle          common.Address
	EvidenceHash    [32]byte
	Raw             *types.Log // Blockchain specific contextual infos
}

const UwuEscrowReleasedEventName = "Released"

// ContractEventName returns the user-defined event name.
func (UwuEscrowReleased) ContractEventName() string {
	return UwuEscrowReleasedEventName
}

// UnpackReleasedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event Released(bytes32 indexed tradeId, bytes32 indexed attestationHash, address indexed oracle, bytes32 evidenceHash)
func (uwuEscrow *UwuEscrow) UnpackReleasedEvent(log *types.Log) (*UwuEscrowReleased, error) {
	event := "Released"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != uwuEscrow.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(UwuEscrowReleased)
	if len(log.Data) > 0 {
		if err := uwuEscrow.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range uwuEscrow.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// UwuEscrowResolved represents a Resolved event raised by the UwuEscrow contract.
type UwuEscrowResolved struct {
	TradeId [32]byte
	ToBuyer bool
	Raw     *types.Log // Blockchain specific contextual infos
}

const UwuEscrowResolvedEventName = "Resolved"

// ContractEventName returns the user-defined event name.
func (UwuEscrowResolved) ContractEventName() string {
	return UwuEscrowResolvedEventName
}

// UnpackResolvedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event Resolved(bytes32 indexed tradeId, bool toBuyer)
func (uwuEscrow *UwuEscrow) UnpackResolvedEvent(log *types.Log) (*UwuEscrowResolved, error) {
	event := "Resolved"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != uwuEscrow.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(UwuEscrowResolved)
	if len(log.Data) > 0 {
		if err := uwuEscrow.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range uwuEscrow.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// UwuEscrowRiskThresholdSet represents a RiskThresholdSet event raised by the UwuEscrow contract.
type UwuEscrowRiskThresholdSet struct {
	Threshold uint8
	Raw       *types.Log // Blockchain specific contextual infos
}

const UwuEscrowRiskThresholdSetEventName = "RiskThresholdSet"

// ContractEventName returns the user-defined event name.
func (UwuEscrowRiskThresholdSet) ContractEventName() string {
	return UwuEscrowRiskThresholdSetEventName
}

// UnpackRiskThresholdSetEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event RiskThresholdSet(uint8 threshold)
func (uwuEscrow *UwuEscrow) UnpackRiskThresholdSetEvent(log *types.Log) (*UwuEscrowRiskThresholdSet, error) {
	event := "RiskThresholdSet"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != uwuEscrow.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(UwuEscrowRiskThresholdSet)
	if len(log.Data) > 0 {
		if err := uwuEscrow.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range uwuEscrow.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// UwuEscrowTradeCreated represents a TradeCreated event raised by the UwuEscrow contract.
type UwuEscrowTradeCreated struct {
	TradeId   [32]byte
	Seller    common.Address
	Buyer     common.Address
	UsdAmount *big.Int
	InrAmount *big.Int
	PayeeHash [32]byte
	Deadline  uint64
	Raw       *types.Log // Blockchain specific contextual infos
}

const UwuEscrowTradeCreatedEventName = "TradeCreated"

// ContractEventName returns the user-defined event name.
func (UwuEscrowTradeCreated) ContractEventName() string {
	return UwuEscrowTradeCreatedEventName
}

// UnpackTradeCreatedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event TradeCreated(bytes32 indexed tradeId, address indexed seller, address indexed buyer, uint256 usdAmount, uint256 inrAmount, bytes32 payeeHash, uint64 deadline)
func (uwuEscrow *UwuEscrow) UnpackTradeCreatedEvent(log *types.Log) (*UwuEscrowTradeCreated, error) {
	event := "TradeCreated"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != uwuEscrow.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(UwuEscrowTradeCreated)
	if len(log.Data) > 0 {
		if err := uwuEscrow.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range uwuEscrow.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// UnpackError attempts to decode the provided error data using user-defined
// error definitions.
func (uwuEscrow *UwuEscrow) UnpackError(raw []byte) (any, error) {
	if bytes.Equal(raw[:4], uwuEscrow.abi.Errors["InvalidShortString"].ID.Bytes()[:4]) {
		return uwuEscrow.UnpackInvalidShortStringError(raw[4:])
	}
	if bytes.Equal(raw[:4], uwuEscrow.abi.Errors["OwnableInvalidOwner"].ID.Bytes()[:4]) {
		return uwuEscrow.UnpackOwnableInvalidOwnerError(raw[4:])
	}
	if bytes.Equal(raw[:4], uwuEscrow.abi.Errors["OwnableUnauthorizedAccount"].ID.Bytes()[:4]) {
		return uwuEscrow.UnpackOwnableUnauthorizedAccountError(raw[4:])
	}
	if bytes.Equal(raw[:4], uwuEscrow.abi.Errors["SafeERC20FailedOperation"].ID.Bytes()[:4]) {
		return uwuEscrow.UnpackSafeERC20FailedOperationError(raw[4:])
	}
	if bytes.Equal(raw[:4], uwuEscrow.abi.Errors["StringTooLong"].ID.Bytes()[:4]) {
		return uwuEscrow.UnpackStringTooLongError(raw[4:])
	}
	if bytes.Equal(raw[:4], uwuEscrow.abi.Errors["UwuEscrow_AmountMismatch"].ID.Bytes()[:4]) {
		return uwuEscrow.UnpackUwuEscrowAmountMismatchError(raw[4:])
	}
	if bytes.Equal(raw[:4], uwuEscrow.abi.Errors["UwuEscrow_DailyCapReached"].ID.Bytes()[:4]) {
		return uwuEscrow.UnpackUwuEscrowDailyCapReachedError(raw[4:])
	}
	if bytes.Equal(raw[:4], uwuEscrow.abi.Errors["UwuEscrow_DisputeTooLate"].ID.Bytes()[:4]) {
		return uwuEscrow.UnpackUwuEscrowDisputeTooLateError(raw[4:])
	}
	if bytes.Equal(raw[:4], uwuEscrow.abi.Errors["UwuEscrow_InexactDeposit"].ID.Bytes()[:4]) {
		return uwuEscrow.UnpackUwuEscrowInexactDepositError(raw[4:])
	}
	if bytes.Equal(raw[:4], uwuEscrow.abi.Errors["UwuEscrow_InvalidAddress"].ID.Bytes()[:4]) {
		return uwuEscrow.UnpackUwuEscrowInvalidAddressError(raw[4:])
	}
	if bytes.Equal(raw[:4], uwuEscrow.abi.Errors["UwuEscrow_InvalidAmount"].ID.Bytes()[:4]) {
		return uwuEscrow.UnpackUwuEscrowInvalidAmountError(raw[4:])
	}
	if bytes.Equal(raw[:4], uwuEscrow.abi.Errors["UwuEscrow_InvalidDeadline"].ID.Bytes()[:4]) {
		return uwuEscrow.UnpackUwuEscrowInvalidDeadlineError(raw[4:])
	}
	if bytes.Equal(raw[:4], uwuEscrow.abi.Errors["UwuEscrow_InvalidPayee"].ID.Bytes()[:4]) {
		return uwuEscrow.UnpackUwuEscrowInvalidPayeeError(raw[4:])
	}
	if bytes.Equal(raw[:4], uwuEscrow.abi.Errors["UwuEscrow_InvalidThreshold"].ID.Bytes()[:4]) {
		return uwuEscrow.UnpackUwuEscrowInvalidThresholdError(raw[4:])
	}
	if bytes.Equal(raw[:4], uwuEscrow.abi.Errors["UwuEscrow_NotArbiter"].ID.Bytes()[:4]) {
		return uwuEscrow.UnpackUwuEscrowNotArbiterError(raw[4:])
	}
	if bytes.Equal(raw[:4], uwuEscrow.abi.Errors["UwuEscrow_NotParty"].ID.Bytes()[:4]) {
		return uwuEscrow.UnpackUwuEscrowNotPartyError(raw[4:])
	}
	if bytes.Equal(raw[:4], uwuEscrow.abi.Errors["UwuEscrow_NotSeller"].ID.Bytes()[:4]) {
		return uwuEscrow.UnpackUwuEscrowNotSellerError(raw[4:])
	}
	if bytes.Equal(raw[:4], uwuEscrow.abi.Errors["UwuEscrow_PayeeMismatch"].ID.Bytes()[:4]) {
		return uwuEscrow.UnpackUwuEscrowPayeeMismatchError(raw[4:])
	}
	if bytes.Equal(raw[:4], uwuEscrow.abi.Errors["UwuEscrow_PaymentUsed"].ID.Bytes()[:4]) {
		return uwuEscrow.UnpackUwuEscrowPaymentUsedError(raw[4:])
	}
	if bytes.Equal(raw[:4], uwuEscrow.abi.Errors["UwuEscrow_RefundTooEarly"].ID.Bytes()[:4]) {
		return uwuEscrow.UnpackUwuEscrowRefundTooEarlyError(raw[4:])
	}
	if bytes.Equal(raw[:4], uwuEscrow.abi.Errors["UwuEscrow_TradeExists"].ID.Bytes()[:4]) {
		return uwuEscrow.UnpackUwuEscrowTradeExistsError(raw[4:])
	}
	if bytes.Equal(raw[:4], uwuEscrow.abi.Errors["UwuEscrow_WrongStatus"].ID.Bytes()[:4]) {
		return uwuEscrow.UnpackUwuEscrowWrongStatusError(raw[4:])
	}
	if bytes.Equal(raw[:4], uwuEscrow.abi.Errors["Uwu_AttestationExpired"].ID.Bytes()[:4]) {
		return uwuEscrow.UnpackUwuAttestationExpiredError(raw[4:])
	}
	if bytes.Equal(raw[:4], uwuEscrow.abi.Errors["Uwu_AttestationUsed"].ID.Bytes()[:4]) {
		return uwuEscrow.UnpackUwuAttestationUsedError(raw[4:])
	}
	if bytes.Equal(raw[:4], uwuEscrow.abi.Errors["Uwu_InvalidSignature"].ID.Bytes()[:4]) {
		return uwuEscrow.UnpackUwuInvalidSignatureError(raw[4:])
	}
	if bytes.Equal(raw[:4], uwuEscrow.abi.Errors["Uwu_OracleNotAuthorized"].ID.Bytes()[:4]) {
		return uwuEscrow.UnpackUwuOracleNotAuthorizedError(raw[4:])
	}
	if bytes.Equal(raw[:4], uwuEscrow.abi.Errors["Uwu_RiskBlocked"].ID.Bytes()[:4]) {
		return uwuEscrow.UnpackUwuRiskBlockedError(raw[4:])
	}
	if bytes.Equal(raw[:4], uwuEscrow.abi.Errors["Uwu_SignerMismatch"].ID.Bytes()[:4]) {
		return uwuEscrow.UnpackUwuSignerMismatchError(raw[4:])
	}
	return nil, errors.New("Unknown error")
}

// UwuEscrowInvalidShortString represents a InvalidShortString error raised by the UwuEscrow contract.
type UwuEscrowInvalidShortString struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error InvalidShortString()
func UwuEscrowInvalidShortStringErrorID() common.Hash {
	return common.HexToHash("0xb3512b0c6163e5f0bafab72bb631b9d58cd7a731b082f910338aa21c83d5c274")
}

// UnpackInvalidShortStringError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error InvalidShortString()
func (uwuEscrow *UwuEscrow) UnpackInvalidShortStringError(raw []byte) (*UwuEscrowInvalidShortString, error) {
	out := new(UwuEscrowInvalidShortString)
	if err := uwuEscrow.abi.UnpackIntoInterface(out, "InvalidShortString", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// UwuEscrowOwnableInvalidOwner represents a OwnableInvalidOwner error raised by the UwuEscrow contract.
type UwuEscrowOwnableInvalidOwner struct {
	Owner common.Address
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error OwnableInvalidOwner(address owner)
func UwuEscrowOwnableInvalidOwnerErrorID() common.Hash {
	return common.HexToHash("0x1e4fbdf7f3ef8bcaa855599e3abf48b232380f183f08f6f813d9ffa5bd585188")
}

// UnpackOwnableInvalidOwnerError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error OwnableInvalidOwner(address owner)
func (uwuEscrow *UwuEscrow) UnpackOwnableInvalidOwnerError(raw []byte) (*UwuEscrowOwnableInvalidOwner, error) {
	out := new(UwuEscrowOwnableInvalidOwner)
	if err := uwuEscrow.abi.UnpackIntoInterface(out, "OwnableInvalidOwner", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// UwuEscrowOwnableUnauthorizedAccount represents a OwnableUnauthorizedAccount error raised by the UwuEscrow contract.
type UwuEscrowOwnableUnauthorizedAccount struct {
	Account common.Address
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error OwnableUnauthorizedAccount(address account)
func UwuEscrowOwnableUnauthorizedAccountErrorID() common.Hash {
	return common.HexToHash("0x118cdaa7a341953d1887a2245fd6665d741c67c8c50581daa59e1d03373fa188")
}

// UnpackOwnableUnauthorizedAccountError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error OwnableUnauthorizedAccount(address account)
func (uwuEscrow *UwuEscrow) UnpackOwnableUnauthorizedAccountError(raw []byte) (*UwuEscrowOwnableUnauthorizedAccount, error) {
	out := new(UwuEscrowOwnableUnauthorizedAccount)
	if err := uwuEscrow.abi.UnpackIntoInterface(out, "OwnableUnauthorizedAccount", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// UwuEscrowSafeERC20FailedOperation represents a SafeERC20FailedOperation error raised by the UwuEscrow contract.
type UwuEscrowSafeERC20FailedOperation struct {
	Token common.Address
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error SafeERC20FailedOperation(address token)
func UwuEscrowSafeERC20FailedOperationErrorID() common.Hash {
	return common.HexToHash("0x5274afe73c98b4749fc91ffae6b7b574e7842cb2144a159e9377a5f20b32edf9")
}

// UnpackSafeERC20FailedOperationError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error SafeERC20FailedOperation(address token)
func (uwuEscrow *UwuEscrow) UnpackSafeERC20FailedOperationError(raw []byte) (*UwuEscrowSafeERC20FailedOperation, error) {
	out := new(UwuEscrowSafeERC20FailedOperation)
	if err := uwuEscrow.abi.UnpackIntoInterface(out, "SafeERC20FailedOperation", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// UwuEscrowStringTooLong represents a StringTooLong error raised by the UwuEscrow contract.
type UwuEscrowStringTooLong struct {
	Str string
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error StringTooLong(string str)
func UwuEscrowStringTooLongErrorID() common.Hash {
	return common.HexToHash("0x305a27a93f8e33b7392df0a0f91d6fc63847395853c45991eec52dbf24d72381")
}

// UnpackStringTooLongError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error StringTooLong(string str)
func (uwuEscrow *UwuEscrow) UnpackStringTooLongError(raw []byte) (*UwuEscrowStringTooLong, error) {
	out := new(UwuEscrowStringTooLong)
	if err := uwuEscrow.abi.UnpackIntoInterface(out, "StringTooLong", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// UwuEscrowUwuEscrowAmountMismatch represents a UwuEscrow_AmountMismatch error raised by the UwuEscrow contract.
type UwuEscrowUwuEscrowAmountMismatch struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error UwuEscrow_AmountMismatch()
func UwuEscrowUwuEscrowAmountMismatchErrorID() common.Hash {
	return common.HexToHash("0xb493d95ad189b6a44032d065eab0cc6a0687167acbe15a7cf65afa0414feb99f")
}

// UnpackUwuEscrowAmountMismatchError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error UwuEscrow_AmountMismatch()
func (uwuEscrow *UwuEscrow) UnpackUwuEscrowAmountMismatchError(raw []byte) (*UwuEscrowUwuEscrowAmountMismatch, error) {
	out := new(UwuEscrowUwuEscrowAmountMismatch)
	if err := uwuEscrow.abi.UnpackIntoInterface(out, "UwuEscrow_AmountMismatch", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// UwuEscrowUwuEscrowDailyCapReached represents a UwuEscrow_DailyCapReached error raised by the UwuEscrow contract.
type UwuEscrowUwuEscrowDailyCapReached struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error UwuEscrow_DailyCapReached()
func UwuEscrowUwuEscrowDailyCapReachedErrorID() common.Hash {
	return common.HexToHash("0x214944773d997b4d6c45a0bd836dda712eba0b96d3167cd7790317a72efd9f58")
}

// UnpackUwuEscrowDailyCapReachedError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error UwuEscrow_DailyCapReached()
func (uwuEscrow *UwuEscrow) UnpackUwuEscrowDailyCapReachedError(raw []byte) (*UwuEscrowUwuEscrowDailyCapReached, error) {
	out := new(UwuEscrowUwuEscrowDailyCapReached)
	if err := uwuEscrow.abi.UnpackIntoInterface(out, "UwuEscrow_DailyCapReached", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// UwuEscrowUwuEscrowDisputeTooLate represents a UwuEscrow_DisputeTooLate error raised by the UwuEscrow contract.
type UwuEscrowUwuEscrowDisputeTooLate struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error UwuEscrow_DisputeTooLate()
func UwuEscrowUwuEscrowDisputeTooLateErrorID() common.Hash {
	return common.HexToHash("0x4abbc9c3730183a02e4b71c60f8204386cf9fef6369074b6d3e5154c8bdfc4aa")
}

// UnpackUwuEscrowDisputeTooLateError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error UwuEscrow_DisputeTooLate()
func (uwuEscrow *UwuEscrow) UnpackUwuEscrowDisputeTooLateError(raw []byte) (*UwuEscrowUwuEscrowDisputeTooLate, error) {
	out := new(UwuEscrowUwuEscrowDisputeTooLate)
	if err := uwuEscrow.abi.UnpackIntoInterface(out, "UwuEscrow_DisputeTooLate", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// UwuEscrowUwuEscrowInexactDeposit represents a UwuEscrow_InexactDeposit error raised by the UwuEscrow contract.
type UwuEscrowUwuEscrowInexactDeposit struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error UwuEscrow_InexactDeposit()
func UwuEscrowUwuEscrowInexactDepositErrorID() common.Hash {
	return common.HexToHash("0x99c1a154e213dd41f7d2de22c8a97582d8e2e0d5bdf3a2670ce163a1ed09b71b")
}

// UnpackUwuEscrowInexactDepositError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error UwuEscrow_InexactDeposit()
func (uwuEscrow *UwuEscrow) UnpackUwuEscrowInexactDepositError(raw []byte) (*UwuEscrowUwuEscrowInexactDeposit, error) {
	out := new(UwuEscrowUwuEscrowInexactDeposit)
	if err := uwuEscrow.abi.UnpackIntoInterface(out, "UwuEscrow_InexactDeposit", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// UwuEscrowUwuEscrowInvalidAddress represents a UwuEscrow_InvalidAddress error raised by the UwuEscrow contract.
type UwuEscrowUwuEscrowInvalidAddress struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error UwuEscrow_InvalidAddress()
func UwuEscrowUwuEscrowInvalidAddressErrorID() common.Hash {
	return common.HexToHash("0x10ccd36d51f081ae7c6a4b1a3d85b342929702d3e87773473f732040c139a164")
}

// UnpackUwuEscrowInvalidAddressError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error UwuEscrow_InvalidAddress()
func (uwuEscrow *UwuEscrow) UnpackUwuEscrowInvalidAddressError(raw []byte) (*UwuEscrowUwuEscrowInvalidAddress, error) {
	out := new(UwuEscrowUwuEscrowInvalidAddress)
	if err := uwuEscrow.abi.UnpackIntoInterface(out, "UwuEscrow_InvalidAddress", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// UwuEscrowUwuEscrowInvalidAmount represents a UwuEscrow_InvalidAmount error raised by the UwuEscrow contract.
type UwuEscrowUwuEscrowInvalidAmount struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error UwuEscrow_InvalidAmount()
func UwuEscrowUwuEscrowInvalidAmountErrorID() common.Hash {
	return common.HexToHash("0xec435531a5722fe5b604720f3b46bd8d41fadca5242e6158bd3e668d130a478e")
}

// UnpackUwuEscrowInvalidAmountError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error UwuEscrow_InvalidAmount()
func (uwuEscrow *UwuEscrow) UnpackUwuEscrowInvalidAmountError(raw []byte) (*UwuEscrowUwuEscrowInvalidAmount, error) {
	out := new(UwuEscrowUwuEscrowInvalidAmount)
	if err := uwuEscrow.abi.UnpackIntoInterface(out, "UwuEscrow_InvalidAmount", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// UwuEscrowUwuEscrowInvalidDeadline represents a UwuEscrow_InvalidDeadline error raised by the UwuEscrow contract.
type UwuEscrowUwuEscrowInvalidDeadline struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error UwuEscrow_InvalidDeadline()
func UwuEscrowUwuEscrowInvalidDeadlineErrorID() common.Hash {
	return common.HexToHash("0x27570d9150c8d8dc3833627aca5ca405f5d05969dda5670803cb2aa9ff56197a")
}

// UnpackUwuEscrowInvalidDeadlineError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error UwuEscrow_InvalidDeadline()
func (uwuEscrow *UwuEscrow) UnpackUwuEscrowInvalidDeadlineError(raw []byte) (*UwuEscrowUwuEscrowInvalidDeadline, error) {
	out := new(UwuEscrowUwuEscrowInvalidDeadline)
	if err := uwuEscrow.abi.UnpackIntoInterface(out, "UwuEscrow_InvalidDeadline", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// UwuEscrowUwuEscrowInvalidPayee represents a UwuEscrow_InvalidPayee error raised by the UwuEscrow contract.
type UwuEscrowUwuEscrowInvalidPayee struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error UwuEscrow_InvalidPayee()
func UwuEscrowUwuEscrowInvalidPayeeErrorID() common.Hash {
	return common.HexToHash("0x3a3ec884525df157d99c8067c0ef75ab31e2e8270b7dad8a12003a7d36765ac0")
}

// UnpackUwuEscrowInvalidPayeeError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error UwuEscrow_InvalidPayee()
func (uwuEscrow *UwuEscrow) UnpackUwuEscrowInvalidPayeeError(raw []byte) (*UwuEscrowUwuEscrowInvalidPayee, error) {
	out := new(UwuEscrowUwuEscrowInvalidPayee)
	if err := uwuEscrow.abi.UnpackIntoInterface(out, "UwuEscrow_InvalidPayee", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// UwuEscrowUwuEscrowInvalidThreshold represents a UwuEscrow_InvalidThreshold error raised by the UwuEscrow contract.
type UwuEscrowUwuEscrowInvalidThreshold struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error UwuEscrow_InvalidThreshold()
func UwuEscrowUwuEscrowInvalidThresholdErrorID() common.Hash {
	return common.HexToHash("0xea02888d28950eb7c5d32cf979b040647a36aeeeb9ff7bc18cd472d9306f2427")
}

// UnpackUwuEscrowInvalidThresholdError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error UwuEscrow_InvalidThreshold()
func (uwuEscrow *UwuEscrow) UnpackUwuEscrowInvalidThresholdError(raw []byte) (*UwuEscrowUwuEscrowInvalidThreshold, error) {
	out := new(UwuEscrowUwuEscrowInvalidThreshold)
	if err := uwuEscrow.abi.UnpackIntoInterface(out, "UwuEscrow_InvalidThreshold", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// UwuEscrowUwuEscrowNotArbiter represents a UwuEscrow_NotArbiter error raised by the UwuEscrow contract.
type UwuEscrowUwuEscrowNotArbiter struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error UwuEscrow_NotArbiter()
func UwuEscrowUwuEscrowNotArbiterErrorID() common.Hash {
	return common.HexToHash("0x61fce1d189a95b200f6d401c4bd6ea0058d9f634076acb7fae7ee00d4ecaba8b")
}

// UnpackUwuEscrowNotArbiterError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error UwuEscrow_NotArbiter()
func (uwuEscrow *UwuEscrow) UnpackUwuEscrowNotArbiterError(raw []byte) (*UwuEscrowUwuEscrowNotArbiter, error) {
	out := new(UwuEscrowUwuEscrowNotArbiter)
	if err := uwuEscrow.abi.UnpackIntoInterface(out, "UwuEscrow_NotArbiter", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// UwuEscrowUwuEscrowNotParty represents a UwuEscrow_NotParty error raised by the UwuEscrow contract.
type UwuEscrowUwuEscrowNotParty struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error UwuEscrow_NotParty()
func UwuEscrowUwuEscrowNotPartyErrorID() common.Hash {
	return common.HexToHash("0x7efd5c0a60618ea140451aa144a8bc767c24fe12f729cb7fe5a85e61fcb0b8a4")
}

// UnpackUwuEscrowNotPartyError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error UwuEscrow_NotParty()
func (uwuEscrow *UwuEscrow) UnpackUwuEscrowNotPartyError(raw []byte) (*UwuEscrowUwuEscrowNotParty, error) {
	out := new(UwuEscrowUwuEscrowNotParty)
	if err := uwuEscrow.abi.UnpackIntoInterface(out, "UwuEscrow_NotParty", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// UwuEscrowUwuEscrowNotSeller represents a UwuEscrow_NotSeller error raised by the UwuEscrow contract.
type UwuEscrowUwuEscrowNotSeller struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error UwuEscrow_NotSeller()
func UwuEscrowUwuEscrowNotSellerErrorID() common.Hash {
	return common.HexToHash("0xe48cfe9f091a8b32b4cd60ae7b448a408b40613ff9663e7261b4b77a53a87aeb")
}

// UnpackUwuEscrowNotSellerError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error UwuEscrow_NotSeller()
func (uwuEscrow *UwuEscrow) UnpackUwuEscrowNotSellerError(raw []byte) (*UwuEscrowUwuEscrowNotSeller, error) {
	out := new(UwuEscrowUwuEscrowNotSeller)
	if err := uwuEscrow.abi.UnpackIntoInterface(out, "UwuEscrow_NotSeller", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// UwuEscrowUwuEscrowPayeeMismatch represents a UwuEscrow_PayeeMismatch error raised by the UwuEscrow contract.
type UwuEscrowUwuEscrowPayeeMismatch struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error UwuEscrow_PayeeMismatch()
func UwuEscrowUwuEscrowPayeeMismatchErrorID() common.Hash {
	return common.HexToHash("0x5ff26686bcd600de823d1ac0b7b383de47dbb934177cbfc76f34348c049cc89d")
}

// UnpackUwuEscrowPayeeMismatchError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error UwuEscrow_PayeeMismatch()
func (uwuEscrow *UwuEscrow) UnpackUwuEscrowPayeeMismatchError(raw []byte) (*UwuEscrowUwuEscrowPayeeMismatch, error) {
	out := new(UwuEscrowUwuEscrowPayeeMismatch)
	if err := uwuEscrow.abi.UnpackIntoInterface(out, "UwuEscrow_PayeeMismatch", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// UwuEscrowUwuEscrowPaymentUsed represents a UwuEscrow_PaymentUsed error raised by the UwuEscrow contract.
type UwuEscrowUwuEscrowPaymentUsed struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error UwuEscrow_PaymentUsed()
func UwuEscrowUwuEscrowPaymentUsedErrorID() common.Hash {
	return common.HexToHash("0x390f94b6e4e7458e8ce3853474423994bcb985cd863f26c487cafa50272e0e6c")
}

// UnpackUwuEscrowPaymentUsedError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error UwuEscrow_PaymentUsed()
func (uwuEscrow *UwuEscrow) UnpackUwuEscrowPaymentUsedError(raw []byte) (*UwuEscrowUwuEscrowPaymentUsed, error) {
	out := new(UwuEscrowUwuEscrowPaymentUsed)
	if err := uwuEscrow.abi.UnpackIntoInterface(out, "UwuEscrow_PaymentUsed", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// UwuEscrowUwuEscrowRefundTooEarly represents a UwuEscrow_RefundTooEarly error raised by the UwuEscrow contract.
type UwuEscrowUwuEscrowRefundTooEarly struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error UwuEscrow_RefundTooEarly()
func UwuEscrowUwuEscrowRefundTooEarlyErrorID() common.Hash {
	return common.HexToHash("0x159678454907fa0dd0ccc732c34a6d09521c1dd3c5b132d4ef3dd1d7a2740fb3")
}

// UnpackUwuEscrowRefundTooEarlyError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error UwuEscrow_RefundTooEarly()
func (uwuEscrow *UwuEscrow) UnpackUwuEscrowRefundTooEarlyError(raw []byte) (*UwuEscrowUwuEscrowRefundTooEarly, error) {
	out := new(UwuEscrowUwuEscrowRefundTooEarly)
	if err := uwuEscrow.abi.UnpackIntoInterface(out, "UwuEscrow_RefundTooEarly", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// UwuEscrowUwuEscrowTradeExists represents a UwuEscrow_TradeExists error raised by the UwuEscrow contract.
type UwuEscrowUwuEscrowTradeExists struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error UwuEscrow_TradeExists()
func UwuEscrowUwuEscrowTradeExistsErrorID() common.Hash {
	return common.HexToHash("0xa4f615c4462fd533df95ad390ebf895169395dffad6ef5a2fee556ed800021c6")
}

// UnpackUwuEscrowTradeExistsError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error UwuEscrow_TradeExists()
func (uwuEscrow *UwuEscrow) UnpackUwuEscrowTradeExistsError(raw []byte) (*UwuEscrowUwuEscrowTradeExists, error) {
	out := new(UwuEscrowUwuEscrowTradeExists)
	if err := uwuEscrow.abi.UnpackIntoInterface(out, "UwuEscrow_TradeExists", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// UwuEscrowUwuEscrowWrongStatus represents a UwuEscrow_WrongStatus error raised by the UwuEscrow contract.
type UwuEscrowUwuEscrowWrongStatus struct {
	Status uint8
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error UwuEscrow_WrongStatus(uint8 status)
func UwuEscrowUwuEscrowWrongStatusErrorID() common.Hash {
	return common.HexToHash("0x9e8176149a9c6db4b2866cf709cd56bda82c4ad501206ff19cf330671d979d89")
}

// UnpackUwuEscrowWrongStatusError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error UwuEscrow_WrongStatus(uint8 status)
func (uwuEscrow *UwuEscrow) UnpackUwuEscrowWrongStatusError(raw []byte) (*UwuEscrowUwuEscrowWrongStatus, error) {
	out := new(UwuEscrowUwuEscrowWrongStatus)
	if err := uwuEscrow.abi.UnpackIntoInterface(out, "UwuEscrow_WrongStatus", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// UwuEscrowUwuAttestationExpired represents a Uwu_AttestationExpired error raised by the UwuEscrow contract.
type UwuEscrowUwuAttestationExpired struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error Uwu_AttestationExpired()
func UwuEscrowUwuAttestationExpiredErrorID() common.Hash {
	return common.HexToHash("0xf6b58c18b1b247d5a5ccd56dbb1610bfea7c58abffb92ed0de18b501dbe78103")
}

// UnpackUwuAttestationExpiredError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error Uwu_AttestationExpired()
func (uwuEscrow *UwuEscrow) UnpackUwuAttestationExpiredError(raw []byte) (*UwuEscrowUwuAttestationExpired, error) {
	out := new(UwuEscrowUwuAttestationExpired)
	if err := uwuEscrow.abi.UnpackIntoInterface(out, "Uwu_AttestationExpired", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// UwuEscrowUwuAttestationUsed represents a Uwu_AttestationUsed error raised by the UwuEscrow contract.
type UwuEscrowUwuAttestationUsed struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error Uwu_AttestationUsed()
func UwuEscrowUwuAttestationUsedErrorID() common.Hash {
	return common.HexToHash("0x5567e89d155c19f8490791a427f825072427f77652c9c260accedf6d5dd8d5d4")
}

// UnpackUwuAttestationUsedError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error Uwu_AttestationUsed()
func (uwuEscrow *UwuEscrow) UnpackUwuAttestationUsedError(raw []byte) (*UwuEscrowUwuAttestationUsed, error) {
	out := new(UwuEscrowUwuAttestationUsed)
	if err := uwuEscrow.abi.UnpackIntoInterface(out, "Uwu_AttestationUsed", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// UwuEscrowUwuInvalidSignature represents a Uwu_InvalidSignature error raised by the UwuEscrow contract.
type UwuEscrowUwuInvalidSignature struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error Uwu_InvalidSignature()
func UwuEscrowUwuInvalidSignatureErrorID() common.Hash {
	return common.HexToHash("0xacd69c32b754674a0b8bb824d492d55ee495a473c071b040c001faa854281c84")
}

// UnpackUwuInvalidSignatureError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error Uwu_InvalidSignature()
func (uwuEscrow *UwuEscrow) UnpackUwuInvalidSignatureError(raw []byte) (*UwuEscrowUwuInvalidSignature, error) {
	out := new(UwuEscrowUwuInvalidSignature)
	if err := uwuEscrow.abi.UnpackIntoInterface(out, "Uwu_InvalidSignature", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// UwuEscrowUwuOracleNotAuthorized represents a Uwu_OracleNotAuthorized error raised by the UwuEscrow contract.
type UwuEscrowUwuOracleNotAuthorized struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error Uwu_OracleNotAuthorized()
func UwuEscrowUwuOracleNotAuthorizedErrorID() common.Hash {
	return common.HexToHash("0xd012c16b1a9402467413a3ce52d292ac84d57b4e07415044afc7b18edf3ddf57")
}

// UnpackUwuOracleNotAuthorizedError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error Uwu_OracleNotAuthorized()
func (uwuEscrow *UwuEscrow) UnpackUwuOracleNotAuthorizedError(raw []byte) (*UwuEscrowUwuOracleNotAuthorized, error) {
	out := new(UwuEscrowUwuOracleNotAuthorized)
	if err := uwuEscrow.abi.UnpackIntoInterface(out, "Uwu_OracleNotAuthorized", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// UwuEscrowUwuRiskBlocked represents a Uwu_RiskBlocked error raised by the UwuEscrow contract.
type UwuEscrowUwuRiskBlocked struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error Uwu_RiskBlocked()
func UwuEscrowUwuRiskBlockedErrorID() common.Hash {
	return common.HexToHash("0x4809f48840276150fbe4cdeebf7a7475d53b808e6a138b7921b606e5b61bd57b")
}

// UnpackUwuRiskBlockedError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error Uwu_RiskBlocked()
func (uwuEscrow *UwuEscrow) UnpackUwuRiskBlockedError(raw []byte) (*UwuEscrowUwuRiskBlocked, error) {
	out := new(UwuEscrowUwuRiskBlocked)
	if err := uwuEscrow.abi.UnpackIntoInterface(out, "Uwu_RiskBlocked", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// UwuEscrowUwuSignerMismatch represents a Uwu_SignerMismatch error raised by the UwuEscrow contract.
type UwuEscrowUwuSignerMismatch struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error Uwu_SignerMismatch()
func UwuEscrowUwuSignerMismatchErrorID() common.Hash {
	return common.HexToHash("0xc749d45419c4ffc4a2e2945cee217eb263d39ce6559b2e916b91ab625de9579e")
}

// UnpackUwuSignerMismatchError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error Uwu_SignerMismatch()
func (uwuEscrow *UwuEscrow) UnpackUwuSignerMismatchError(raw []byte) (*UwuEscrowUwuSignerMismatch, error) {
	out := new(UwuEscrowUwuSignerMismatch)
	if err := uwuEscrow.abi.UnpackIntoInterface(out, "Uwu_SignerMismatch", raw); err != nil {
		return nil, err
	}
	return out, nil
}
