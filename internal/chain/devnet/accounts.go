// Package devnet runs a local development chain and holds its well-known keys.
//
// Everybody knows these keys. Call [RequireDevChain] before using them on a
// node that this package did not start.
package devnet

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/chain/transact"
	"github.com/sigrelay/sigrelay/keystore"
)

// The part that each account plays, as an index for [Account].
const (
	Admin = iota
	Oracle
	Issuer
	Payments
	Pricing
	Sender1
	Sender2
	User1
	User2
	User3

	// Accounts is the number of funded accounts.
	Accounts
)

// The chain ids that development nodes use by default.
const (
	ChainID     = 31337 // Anvil and Hardhat
	GethChainID = 1337  // geth --dev
)

// privateKeys come from the phrase "test test … junk", Anvil's default.
var privateKeys = [Accounts]string{
	"0xac0974bec39a17e36ba4a6b4d238ff944bacb478cbed5efcae784d7bf4f2ff80",
	"0x59c6995e998f97a5a0044966f0945389dc9e86dae88c7a8412f4603b6b78690d",
	"0x5de4111afa1a4b94908f83103eb1f1706367c2e68ca870fc3fb9a804cdab365a",
	"0x7c852118294e51e653712a81e05800f419141751be58f605c371e15141b007a6",
	"0x47e179ec197488593b187f80a00eb0da91f1b9d0b13f8733639f19c30a34926a",
	"0x8b3a350cf5c34c9194ca85829a2df0ec3153be0318b5e2d3348e872092edffba",
	"0x92db14e403b83dfe3df233f83dfa3a0d7096f21ca9b0d6d6b8d88b2b4ec1564e",
	"0x4bbbf85ce3377467afe5d46f804f221813b2bb87f24d81f60f1fcdbf7cbf4356",
	"0xdbda1821b80551c9d65939329250298aa3472ba22feea921c0cf5d620ea67b97",
	"0x2a871d0798f97d79848a013d4936a73bf4cc922c825d33c1cf7073dff6d409c6",
}

var accounts = sync.OnceValue(func() (keys []*keystore.Key) {
	for _, text := range privateKeys {
		keys = append(keys, keystore.NewKey(crypto.ToECDSAUnsafe(common.FromHex(text))))
	}
	return keys
})

// Account returns the key of funded account i, from 0 to 9.
func Account(i int) *keystore.Key { return accounts()[i] }

// PrivateKeyHex returns the private key of account i, with 0x.
func PrivateKeyHex(i int) string { return privateKeys[i] }

// IsDevAccount reports whether address belongs to one of the well-known keys.
func IsDevAccount(address common.Address) bool {
	return slices.ContainsFunc(accounts(), func(key *keystore.Key) bool { return key.Address() == address })
}

// IsDevChain reports whether id is that of a development chain. The id decides,
// not the node's software: what is signed for a fork of a public chain under
// that chain's id is valid on the public chain too.
func IsDevChain(id uint64) bool { return id == ChainID || id == GethChainID }

// RequireDevChain fails unless the node at url serves a development chain.
func RequireDevChain(ctx context.Context, url string) error {
	client, err := transact.Dial(ctx, url)
	if err != nil {
		return err
	}
	defer client.Close()
	if !IsDevChain(client.ChainID()) {
		return fmt.Errorf("the node serves chain %d, which is not a development chain, and the development keys are public; "+
			"use a node with chain id %d or %d", client.ChainID(), ChainID, GethChainID)
	}
	return nil
}
