package flow

import (
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
)

// paddedSignature is the room that a signature takes in calldata.
const paddedSignature = 3 * common.HashLength

// SignerOf returns who signed an attempt whose last argument is the signature, or zero.
// The role's key may have changed since.
func SignerOf(a intent.Attempt) common.Address {
	if len(a.Data) < paddedSignature {
		return common.Address{}
	}
	signer, _ := eip712.Recover(a.Digest, a.Data[len(a.Data)-paddedSignature:][:crypto.SignatureLength])
	return signer
}
