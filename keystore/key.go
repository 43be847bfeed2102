package keystore

import (
	"context"
	"crypto/ecdsa"
	"encoding/hex"
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"
)

var errNoChainID = errors.New("a transaction needs a chain id, or it could be replayed on every chain")

// Key is a [Signer] whose private key is in this process.
type Key struct {
	address common.Address
	// private is a function because nothing that prints by reflection can look
	// inside one.
	private func() *ecdsa.PrivateKey
}

// NewKey returns a signer for a secp256k1 private key.
func NewKey(private *ecdsa.PrivateKey) *Key {
	return &Key{
		address: crypto.PubkeyToAddress(private.PublicKey),
		private: func() *ecdsa.PrivateKey { return private },
	}
}

// Address implements [Signer].
func (k *Key) Address() common.Address { return k.address }

// String returns the address.
func (k *Key) String() string { return k.address.Hex() }

// SignHash returns the 65 bytes r, s and v, where v is 27 or 28. Whoever chooses
// the hash controls the account: sign only a hash that you computed.
func (k *Key) SignHash(hash common.Hash) ([]byte, error) {
	signature, err := crypto.Sign(hash[:], k.private())
	if err != nil {
		return nil, err
	}
	signature[crypto.RecoveryIDOffset] += 27
	return signature, nil
}

// SignHashContext is [Key.SignHash] in the form that a KMS key's signer has too.
func (k *Key) SignHashContext(_ context.Context, hash common.Hash) ([]byte, error) {
	return k.SignHash(hash)
}

// SignTypedData implements [Signer].
func (k *Key) SignTypedData(_ context.Context, data TypedData) ([]byte, error) {
	return k.SignHash(data.Digest())
}

// SignTx implements [Signer].
func (k *Key) SignTx(_ context.Context, tx *types.Transaction, chainID *big.Int) (*types.Transaction, error) {
	if chainID == nil || chainID.Sign() <= 0 {
		return nil, errNoChainID
	}
	return types.SignTx(tx, types.LatestSignerForChainID(chainID), k.private())
}

// parseHex reads a private key. It words its own errors because those of the
// hex decoder quote the input.
func parseHex(text string) (*Key, error) {
	const want = "a private key is 64 hex digits, with or without 0x"
	raw, err := hex.DecodeString(strings.TrimPrefix(strings.ToLower(text), "0x"))
	switch {
	case strings.HasPrefix(text, "{"):
		return nil, errors.New(`this is JSON, not a hex key; for an encrypted key file, write "keystore:PATH"`)
	case len(strings.Fields(text)) >= 12:
		return nil, errors.New("this looks like a seed phrase; derive the key with `cast wallet private-key`")
	case errors.Is(err, hex.ErrLength):
		return nil, fmt.Errorf("found an odd number of digits; %s", want)
	case err != nil:
		return nil, fmt.Errorf("found a character that is not a hex digit; %s", want)
	case len(raw) == common.AddressLength:
		return nil, fmt.Errorf("this looks like an address; %s", want)
	case len(raw) != 32:
		return nil, fmt.Errorf("found %d digits; %s", 2*len(raw), want)
	}
	private, err := crypto.ToECDSA(raw)
	if err != nil {
		return nil, errors.New("the number is outside the range of secp256k1 private keys")
	}
	return NewKey(private), nil
}
