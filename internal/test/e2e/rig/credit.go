package rig

import (
	"math/big"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
	"github.com/sigrelay/sigrelay/keystore"
)

var (
	oracleABI   = bindings.NewRiskOracle()
	engineABI   = bindings.NewRiskEngineV2()
	profilesABI = bindings.NewCreditRegistry()
)

// Wallet returns the nth of an endless supply of wallets.
func Wallet(n int) ocx.Subject { return ocx.Wallet(common.BytesToAddress(Deal(n).Hash().Bytes())) }

// Deal returns the nth of an endless supply of subject ids.
func Deal(n int) ocx.Subject {
	return ocx.Key(crypto.Keccak256Hash([]byte("subject"), big.NewInt(int64(n)).Bytes()))
}

// Domain returns the signing domain of the risk oracle or the attestation registry.
func (r *Rig) Domain(contract common.Address) eip712.Domain {
	r.t.Helper()
	return eip712.Domain{
		Name:    testchain.Read(r.Node, contract, oracleABI.PackDOMAINNAME(), oracleABI.UnpackDOMAINNAME),
		Version: testchain.Read(r.Node, contract, oracleABI.PackDOMAINVERSION(), oracleABI.UnpackDOMAINVERSION),
		ChainID: r.ChainID, Contract: contract,
	}
}

// Sign signs a message as somebody other than the daemon would.
func (r *Rig) Sign(key keystore.Signer, message eip712.Message) []byte {
	r.t.Helper()
	signature, err := key.SignTypedData(r.t.Context(), message)
	r.check("sign", err)
	return signature
}

// Committed reads a subject's profile from CreditRegistry.
func (r *Rig) Committed(subject ocx.Subject) ocx.Profile {
	r.t.Helper()
	call := profilesABI.PackGetProfile(subject.Hash())
	if subject.IsWallet() {
		call = profilesABI.PackGetCreditProfile(subject.Address())
	}
	p := testchain.Read(r.Node, r.At.CreditRegistry, call, profilesABI.UnpackGetProfile)
	return ocx.Profile{
		Score: uint16(p.Score.Uint64()), RiskTier: uint8(p.RiskTier.Uint64()), ConfidenceBps: p.ConfidenceBps,
		ModelID: p.ModelId, ReasonsHash: p.ReasonsHash, EvidenceHash: p.EvidenceHash,
	}
}

// Evaluated asks the engine what a subject's profile should be.
func (r *Rig) Evaluated(subject ocx.Subject) ocx.Profile {
	r.t.Helper()
	call := engineABI.PackEvaluateSubject(subject.Hash())
	if subject.IsWallet() {
		call = engineABI.PackEvaluate(subject.Address())
	}
	e := testchain.Read(r.Node, r.At.RiskEngine, call, engineABI.UnpackEvaluate)
	return ocx.Profile{
		Score: e.Score, RiskTier: e.Tier, ConfidenceBps: e.ConfidenceBps,
		ModelID: e.ModelId, ReasonsHash: hashOf(e.ReasonCodes), EvidenceHash: hashOf(e.Evidence),
	}
}

// AwaitInSync waits until the registry holds what the engine says of each subject.
func (r *Rig) AwaitInSync(subjects ...ocx.Subject) {
	r.t.Helper()
	for _, subject := range subjects {
		testchain.Eventually(r.t, "the profile of "+subject.String()+" to equal the engine's", func() bool {
			return r.Committed(subject) == r.Evaluated(subject)
		})
	}
}

func hashOf(list [][32]byte) common.Hash {
	hashes := make([]common.Hash, len(list))
	for i, item := range list {
		hashes[i] = item
	}
	return ocx.HashList(hashes)
}

// Attested returns every attestation on the canonical chain, oldest first.
func (r *Rig) Attested() []ocx.Attested {
	r.t.Helper()
	var all []ocx.Attested
	for _, log := range r.Logs(r.At.AttestationRegistry) {
		if attested, ok := ocx.AttestedFromLog(&log); ok {
			all = append(all, attested)
		}
	}
	return all
}
