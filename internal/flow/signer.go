package flow

import (
	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
)

// SignerOf returns who signed an attempt whose last argument is the signature, or zero.
// The role's key may have changed since.
func SignerOf(a intent.Attempt) common.Address {
	signer, _ := eip712.RecoverFromCalldata(a.Digest, a.Data)
	return signer
}
