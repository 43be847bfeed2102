// Package brics holds the BRICS pricing protocol's risk signal. It does no I/O.
//
// A signal's digest has no nonce, contract or chain id: its signature is good
// wherever the signer is trusted, and a consumer must refuse replays itself.
package brics

import (
	"bytes"
	"context"
	"fmt"
	"math/big"

	"github.com/ethereum/go-ethereum/accounts"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
)

// signalLayout serves only for calldata: a signal is not signed as typed data.
var signalLayout = eip712.MustType("Signal(bytes32 portfolioId,uint64 asOf,uint256 riskScore," +
	"uint16 correlationBps,uint16 spreadBps,bytes32 modelIdHash,bytes32 featuresHash)")

// Signal is a portfolio's price of risk at one time.
type Signal struct {
	PortfolioID    common.Hash `json:"portfolioId"`
	AsOf           uint64      `json:"asOf"`
	RiskScore      *big.Int    `json:"riskScore"`
	CorrelationBps uint16      `json:"correlationBps"`
	SpreadBps      uint16      `json:"spreadBps"`
	ModelIDHash    common.Hash `json:"modelIdHash"`
	FeaturesHash   common.Hash `json:"featuresHash"`
}

func (s Signal) values() []eip712.Value {
	return []eip712.Value{
		eip712.Bytes32(s.PortfolioID), eip712.Uint(s.AsOf), eip712.Uint256(s.RiskScore),
		eip712.Uint(s.CorrelationBps), eip712.Uint(s.SpreadBps),
		eip712.Bytes32(s.ModelIDHash), eip712.Bytes32(s.FeaturesHash),
	}
}

// Digest returns the hash of the signal's ABI encoding.
func (s Signal) Digest() common.Hash { return eip712.Hash(s.values()...) }

// OnchainDigest returns Digest as an EIP-191 personal message, which is what
// contracts recover the signer from.
func (s Signal) OnchainDigest() common.Hash {
	return common.Hash(accounts.TextHash(s.Digest().Bytes()))
}

// Calldata returns the call that publishes the signal, given its Onchain signature.
func (s Signal) Calldata(onchainSignature []byte) []byte {
	return signalLayout.New(s.values()...).Calldata("submitSignedRiskSignal", onchainSignature)
}

// SignedBy reports whether calldata from [Signal.Calldata] has that signer's signature.
func (s Signal) SignedBy(signer common.Address, calldata []byte) bool {
	recovered, err := eip712.RecoverFromCalldata(s.OnchainDigest(), calldata)
	return err == nil && recovered == signer
}

// SharesSignature reports whether any data holds the signature of calldata from [Signal.Calldata]. It looks for r,
// since anyone can change s and v.
func SharesSignature(data, calldata []byte) bool {
	const padded = 96 // r, s and v
	return len(calldata) >= padded && bytes.Contains(data, calldata[len(calldata)-padded:][:common.HashLength])
}

// Signatures are the two signatures of a signal. The protocol's services sign
// one way and its contracts verify another, so neither can stand for the other.
type Signatures struct {
	// Raw is over Digest, with a v of 0 or 1. Contracts refuse it.
	Raw hexutil.Bytes `json:"signature"`
	// Onchain is over OnchainDigest, with a v of 27 or 28. Whoever has it can
	// publish the signal.
	Onchain hexutil.Bytes `json:"onchainSignature,omitempty"`
}

// HashSigner signs a bare hash, with either convention for v.
type HashSigner interface {
	SignHashContext(context.Context, common.Hash) ([]byte, error)
}

// Sign returns both signatures. It computes the digests itself, so no caller
// can have a hash of its own choosing signed.
func (s Signal) Sign(ctx context.Context, key HashSigner) (Signatures, error) {
	raw, err := signWithV(ctx, key, s.Digest(), 0)
	if err != nil {
		return Signatures{}, err
	}
	onchain, err := s.SignOnchain(ctx, key)
	if err != nil {
		return Signatures{}, err
	}
	return Signatures{Raw: raw, Onchain: onchain}, nil
}

// SignOnchain returns only the signature that contracts accept.
func (s Signal) SignOnchain(ctx context.Context, key HashSigner) ([]byte, error) {
	return signWithV(ctx, key, s.OnchainDigest(), 27)
}

func signWithV(ctx context.Context, key HashSigner, digest common.Hash, lowestV byte) ([]byte, error) {
	signature, err := key.SignHashContext(ctx, digest)
	if err != nil {
		return nil, fmt.Errorf("sign the risk signal: %w", err)
	}
	if len(signature) != crypto.SignatureLength {
		return nil, fmt.Errorf("sign the risk signal: the key gave %d bytes, not 65", len(signature))
	}
	signature[crypto.RecoveryIDOffset] = signature[crypto.RecoveryIDOffset]%27 + lowestV
	return signature, nil
}
