package credit

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow/ocxcontract"
	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
)

var (
	oracleABI   = bindings.NewRiskOracle()
	registryABI = bindings.NewCreditRegistry()
	engineABI   = bindings.NewRiskEngineV2()
)

// oracleTerms are RiskOracle's constants.
type oracleTerms struct {
	domain eip712.Domain
	// window is how many seconds a payload lasts.
	window uint64
}

func (f *Flow) oracleTerms(ctx context.Context) (oracleTerms, error) {
	return f.terms.Get(func() (oracleTerms, error) {
		domain, err := ocxcontract.ReadDomain(ctx, f.Chain, f.Contracts.Oracle)
		if err != nil {
			return oracleTerms{}, err
		}
		reads := f.Chain.Reads(chain.Block{})
		window := chain.Read(reads, f.Contracts.Oracle, oracleABI.PackPAYLOADVALIDITYWINDOW(), asUint64(oracleABI.UnpackPAYLOADVALIDITYWINDOW))
		err = reads.All(ctx)
		return oracleTerms{domain, window.Value}, err
	})
}

// evaluation is the engine's answer.
type evaluation struct {
	ocx.Profile
	reasons, evidence []common.Hash
}

// committed is what the registry holds.
type committed struct {
	ocx.Profile
	// updatedAt is 0 if nothing was ever committed.
	updatedAt uint64
}

func (c committed) equals(profile ocx.Profile) bool { return c.updatedAt != 0 && c.Profile == profile }

func (f *Flow) readEvaluation(reads *chain.Reads, subject ocx.Subject) *chain.Result[evaluation] {
	if subject.IsWallet() {
		return chain.Read(reads, f.Contracts.Engine, engineABI.PackEvaluate(subject.Address()), unpackEvaluation)
	}
	return chain.Read(reads, f.Contracts.Engine, engineABI.PackEvaluateSubject(subject.Hash()), unpackEvaluation)
}

func (f *Flow) readCommitted(reads *chain.Reads, subject ocx.Subject) *chain.Result[committed] {
	if subject.IsWallet() {
		return chain.Read(reads, f.Contracts.Registry, registryABI.PackGetCreditProfile(subject.Address()), unpackCommitted)
	}
	return chain.Read(reads, f.Contracts.Registry, registryABI.PackGetProfile(subject.Hash()), unpackCommitted)
}

func (f *Flow) readNonce(reads *chain.Reads, subject ocx.Subject) *chain.Result[uint64] {
	if subject.IsWallet() {
		return chain.Read(reads, f.Contracts.Oracle, oracleABI.PackNextNonce(subject.Address()), asUint64(oracleABI.UnpackNextNonce))
	}
	return chain.Read(reads, f.Contracts.Oracle, oracleABI.PackNextNonceKey(subject.Hash()), oracleABI.UnpackNextNonceKey)
}

func (f *Flow) readSigner(reads *chain.Reads) *chain.Result[common.Address] {
	return chain.Read(reads, f.Contracts.Oracle, oracleABI.PackOracleSigner(), oracleABI.UnpackOracleSigner)
}

// unpackEvaluation serves wallets and subject ids, whose answers have one shape.
func unpackEvaluation(data []byte) (evaluation, error) {
	out, err := engineABI.UnpackEvaluate(data)
	if err != nil {
		return evaluation{}, err
	}
	result := evaluation{reasons: hashes(out.ReasonCodes), evidence: hashes(out.Evidence)}
	result.Profile = ocx.Profile{
		Score: out.Score, RiskTier: out.Tier, ConfidenceBps: out.ConfidenceBps, ModelID: out.ModelId,
		ReasonsHash: ocx.HashList(result.reasons), EvidenceHash: ocx.HashList(result.evidence),
	}
	if err := result.Validate(ocx.V2); err != nil {
		return evaluation{}, fmt.Errorf("the registry would refuse the engine's answer: %w", err)
	}
	return result, nil
}

func unpackCommitted(data []byte) (committed, error) {
	out, err := registryABI.UnpackGetProfile(data)
	if err != nil {
		return committed{}, err
	}
	// The registry bounds both, so they fit.
	score, tier := uint16(out.Score.Uint64()), uint8(out.RiskTier.Uint64())
	return committed{updatedAt: out.LastUpdated.Uint64(), Profile: ocx.Profile{
		Score: score, RiskTier: tier, ConfidenceBps: out.ConfidenceBps, ModelID: out.ModelId,
		ReasonsHash: out.ReasonsHash, EvidenceHash: out.EvidenceHash,
	}}, nil
}

func asUint64(unpack func([]byte) (*big.Int, error)) func([]byte) (uint64, error) {
	return func(data []byte) (uint64, error) {
		n, err := unpack(data)
		if err != nil {
			return 0, err
		}
		if !n.IsUint64() {
			return 0, errors.New("the contract's answer does not fit 64 bits")
		}
		return n.Uint64(), nil
	}
}

func hashes(words [][32]byte) []common.Hash {
	list := make([]common.Hash, len(words))
	for i, word := range words {
		list[i] = word
	}
	return list
}
