// Package ocxcontract holds what the credit and attestation flows both ask of the OCX contracts.
package ocxcontract

import (
	"context"
	"fmt"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/check"
	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
)

// The settings that both flows go by.
var (
	AttestationRegistry = flow.Contract{Setting: "attestation_registry", Kind: "an AttestationRegistry"}
	Issuer              = flow.Role{Setting: "issuer", Sends: "revocations", SendsTo: AttestationRegistry}
)

// ReadDomain reads the EIP-712 domain of an OCX contract. They all name it
// through the same two functions.
func ReadDomain(ctx context.Context, client *chain.Client, contract common.Address) (eip712.Domain, error) {
	abi, reads := bindings.NewRiskOracle(), client.Reads(chain.Block{})
	name := chain.Read(reads, contract, abi.PackDOMAINNAME(), abi.UnpackDOMAINNAME)
	version := chain.Read(reads, contract, abi.PackDOMAINVERSION(), abi.UnpackDOMAINVERSION)
	if err := reads.All(ctx); err != nil {
		return eip712.Domain{}, fmt.Errorf("read the signing domain of %s: %w", contract, err)
	}
	return eip712.Domain{Name: name.Value, Version: version.Value, ChainID: client.ChainID(), Contract: contract}, nil
}

// CheckDigests signs in the domain that the contract names, as the daemon does.
func CheckDigests(ctx context.Context, c *check.Checker, at check.Contract, samples []check.Sample) {
	abi := bindings.NewRiskOracle()
	name, _ := check.Read(ctx, c, at, abi.PackDOMAINNAME(), abi.UnpackDOMAINNAME)
	version, _ := check.Read(ctx, c, at, abi.PackDOMAINVERSION(), abi.UnpackDOMAINVERSION)
	c.Digests(ctx, at, eip712.Domain{Name: name, Version: version, ChainID: c.Chain.ChainID(), Contract: at.Address}, samples)
}

// AccessRole describes a role of OpenZeppelin's AccessControl, which both registries of
// attestations and issuers use.
func AccessRole(role flow.Role, id common.Hash) flow.Grant {
	return flow.Grant{
		Role: role, Contract: AttestationRegistry,
		Topics: []common.Hash{crypto.Keccak256Hash([]byte("RoleGranted(bytes32,address,address)")), id},
		Holds:  func(account common.Address) []byte { return attestationABI.PackHasRole(id, account) },
	}
}
