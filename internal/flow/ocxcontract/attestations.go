package ocxcontract

import (
	"context"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
)

var attestationABI = bindings.NewAttestationRegistry()

// What AttestationRegistry's kindOf answers, unless the attestation is a subject key's.
const unknownID, walletAttestation = 0, 1

// Attestation is an attestation as the registry stores it.
type Attestation struct {
	ocx.Statement
	Issuer   common.Address
	IssuedAt uint64
	Revoked  bool
}

// ReadAttestations looks up attestations of either lane by id. Those that the
// registry does not know are left out.
func ReadAttestations(ctx context.Context, client *chain.Client, at chain.Block, registry common.Address, ids []common.Hash) (map[common.Hash]Attestation, error) {
	if len(ids) == 0 {
		return nil, nil
	}
	reads, kinds := client.Reads(at), map[common.Hash]*chain.Result[uint8]{}
	for _, id := range ids {
		kinds[id] = chain.Read(reads, registry, attestationABI.PackKindOf(id), attestationABI.UnpackKindOf)
	}
	if err := reads.All(ctx); err != nil {
		return nil, err
	}
	reads, results := client.Reads(at), map[common.Hash]*chain.Result[Attestation]{}
	for id, kind := range kinds {
		if kind.Value != unknownID {
			results[id] = ReadAttestation(reads, registry, id, kind.Value == walletAttestation)
		}
	}
	if err := reads.All(ctx); err != nil {
		return nil, err
	}
	found := map[common.Hash]Attestation{}
	for id, result := range results {
		found[id] = result.Value
	}
	return found, nil
}

// ReadAttestation adds the call for an attestation whose lane is known. An unknown id has no issuer.
func ReadAttestation(reads *chain.Reads, registry common.Address, id common.Hash, ofWallet bool) *chain.Result[Attestation] {
	if ofWallet {
		return chain.Read(reads, registry, attestationABI.PackGetAttestation(id), unpackWalletAttestation)
	}
	return chain.Read(reads, registry, attestationABI.PackGetSubjectAttestation(id), unpackSubjectAttestation)
}

func unpackWalletAttestation(data []byte) (Attestation, error) {
	out, err := attestationABI.UnpackGetAttestation(data)
	a := out.Att
	statement := ocx.Statement{Subject: ocx.Wallet(a.Subject), Type: a.AttestationType, DataHash: a.DataHash, Data: a.Data, URI: a.Uri, ExpiresAt: a.ExpiresAt}
	return Attestation{Statement: statement, Issuer: a.Issuer, IssuedAt: a.IssuedAt, Revoked: out.Revoked}, err
}

func unpackSubjectAttestation(data []byte) (Attestation, error) {
	out, err := attestationABI.UnpackGetSubjectAttestation(data)
	a := out.Att
	statement := ocx.Statement{Subject: ocx.Key(a.SubjectId), Type: a.AttestationType, DataHash: a.DataHash, Data: a.Data, URI: a.Uri, ExpiresAt: a.ExpiresAt}
	return Attestation{Statement: statement, Issuer: a.Issuer, IssuedAt: a.IssuedAt, Revoked: out.Revoked}, err
}
