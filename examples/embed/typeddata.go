package main

import (
	"encoding/json"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/math"
	"github.com/ethereum/go-ethereum/signer/core/apitypes"

	"github.com/sigrelay/sigrelay/bindings"
)

// typedData is go-ethereum's EIP-712 message as a keystore.TypedData.
type typedData struct {
	message apitypes.TypedData
	digest  common.Hash
}

func (d typedData) Digest() common.Hash          { return d.digest }
func (d typedData) MarshalJSON() ([]byte, error) { return json.Marshal(d.message) }

func typedDataOf(p bindings.RiskPayload, chainID uint64, contract common.Address) (typedData, error) {
	message := apitypes.TypedData{
		Types: apitypes.Types{
			"EIP712Domain": {
				{Name: "name", Type: "string"}, {Name: "version", Type: "string"},
				{Name: "chainId", Type: "uint256"}, {Name: "verifyingContract", Type: "address"},
			},
			"RiskPayload": {
				{Name: "user", Type: "address"}, {Name: "score", Type: "uint256"}, {Name: "riskTier", Type: "uint256"},
				{Name: "timestamp", Type: "uint256"}, {Name: "nonce", Type: "uint256"},
			},
		},
		PrimaryType: "RiskPayload",
		Domain: apitypes.TypedDataDomain{
			Name: "OCX Risk Oracle", Version: "1", ChainId: math.NewHexOrDecimal256(int64(chainID)), VerifyingContract: contract.Hex(),
		},
		Message: apitypes.TypedDataMessage{
			"user": p.User.Hex(), "score": p.Score.String(), "riskTier": p.RiskTier.String(),
			"timestamp": p.Timestamp.String(), "nonce": p.Nonce.String(),
		},
	}
	digest, _, err := apitypes.TypedDataAndHash(message)
	return typedData{message, common.BytesToHash(digest)}, err
}
