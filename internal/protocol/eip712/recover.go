package eip712

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"
)

// Recover returns the address that signed digest. It accepts just what
// OpenZeppelin's ECDSA does, 65 bytes with a low s and a v of 27 or 28, so no
// gas is spent on a signature that a contract would refuse.
func Recover(digest common.Hash, signature []byte) (common.Address, error) {
	if len(signature) != crypto.SignatureLength {
		return common.Address{}, fmt.Errorf("the signature has %d bytes: it needs 65 (r, s and v)", len(signature))
	}
	v := signature[crypto.RecoveryIDOffset]
	if v != 27 && v != 28 {
		return common.Address{}, fmt.Errorf("the signature's last byte is %d: it must be 27 or 28 (add 27 to 0 or 1)", v)
	}
	r, s := new(big.Int).SetBytes(signature[:32]), new(big.Int).SetBytes(signature[32:64])
	if !crypto.ValidateSignatureValues(v-27, r, s, true) {
		return common.Address{}, errors.New("the signature's r or s is out of range: sign again, with a low s (EIP-2)")
	}
	key, err := crypto.Ecrecover(digest[:], append(signature[:64:64], v-27))
	if err != nil {
		return common.Address{}, fmt.Errorf("no key can have made the signature: %w", err)
	}
	return common.BytesToAddress(crypto.Keccak256(key[1:])), nil
}

// RecoverFromCalldata is [Recover] for a call whose last argument is the signature, as bytes.
func RecoverFromCalldata(digest common.Hash, calldata []byte) (common.Address, error) {
	const padded = 3 * common.HashLength
	if len(calldata) < padded {
		return common.Address{}, errors.New("the call is too short to hold a signature")
	}
	return Recover(digest, calldata[len(calldata)-padded:][:crypto.SignatureLength])
}
