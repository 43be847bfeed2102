package roles

import (
	"context"
	"fmt"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow/credit"
	"github.com/sigrelay/sigrelay/internal/flow/ocxcontract"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
)

const byManager = "a manager of that contract"

var permissionSet = crypto.Keccak256Hash([]byte("IssuerTypePermissionSet(address,bytes32,bool)"))

// issuerRegistries returns the engine's and the attestation registry's, which are usually one.
func (s *survey) issuerRegistries(ctx context.Context) (all []contract) {
	for _, from := range []contract{s.contract(credit.RiskEngine), s.contract(ocxcontract.AttestationRegistry)} {
		at := contract{"issuer_registry", read(ctx, s, from, engineABI.PackIssuerRegistry(), engineABI.UnpackIssuerRegistry)}
		if at.address != none && !slices.Contains(all, at) {
			all = append(all, at)
		}
	}
	return all
}

// copyTrust has the new issuer trusted as the old one is, unless it has a record of its own.
// The old record stays: scores weigh each attestation by the trust in its own issuer.
func (s *survey) copyTrust(ctx context.Context, keys Succession) (notes []string) {
	for _, at := range s.issuerRegistries(ctx) {
		old := read(ctx, s, at, issuersABI.PackGetIssuer(keys.Old), issuersABI.UnpackGetIssuer)
		own := read(ctx, s, at, issuersABI.PackGetIssuer(keys.New), issuersABI.UnpackGetIssuer)
		if own == (bindings.Issuer{}) && old != own {
			s.call(at, byManager, issuersABI.PackSetIssuer(keys.New, old.Active, old.TrustScoreBps, old.MetadataHash, old.MetadataURI),
				"trust %s at %d bps, with setIssuer", keys.New, old.TrustScoreBps)
			own = old
		}
		if !own.Active {
			notes = append(notes, fmt.Sprintf("The issuer registry at %s has the new key as inactive, as it had the old, so its attestations earn half their points or none.", at.address))
		}
		kinds, gap := s.typesOf(ctx, at, keys.Old)
		if gap != nil {
			notes = append(notes, fmt.Sprintf("The old key may be permitted types that no score depends on, and that the new key lacks: %s.", gap))
		}
		var missing [][32]byte
		var names []string
		for _, kind := range kinds {
			allowed := func(issuer common.Address) bool {
				return read(ctx, s, at, issuersABI.PackIsAllowedForType(issuer, kind), issuersABI.UnpackIsAllowedForType)
			}
			if allowed(keys.Old) && !allowed(keys.New) {
				missing, names = append(missing, kind), append(names, ocx.LabelName(kind))
			}
		}
		if len(missing) > 0 {
			s.call(at, byManager, issuersABI.PackSetIssuerTypePermissions(keys.New, missing, true), "permit %s the types %s, with setIssuerTypePermissions", keys.New, names)
		}
	}
	return notes
}

// typesOf returns the engine's types, and all others that an issuer was ever permitted.
func (s *survey) typesOf(ctx context.Context, at contract, issuer common.Address) ([]common.Hash, *chain.Gap) {
	search := chain.LogSearch{From: s.Config.Chain.StartBlock, Brief: true}
	logs, gap, err := s.Node.Chain().FindLogs(ctx, at.address, []common.Hash{permissionSet, common.BytesToHash(issuer[:])}, search)
	if err != nil {
		s.fail("read the types of %s: %w", issuer, err)
	}
	kinds := slices.Clone(ocx.EngineTypes)
	for _, log := range logs {
		if kind := log.Topics[len(log.Topics)-1]; !slices.Contains(kinds, kind) {
			kinds = append(kinds, kind)
		}
	}
	return kinds, gap
}
