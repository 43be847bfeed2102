package ocx

import (
	"math/big"

	"github.com/ethereum/go-ethereum"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

func (w *world) logsOf(contract common.Address) []types.Log {
	w.t.Helper()
	logs, err := w.Eth.FilterLogs(w.t.Context(), ethereum.FilterQuery{FromBlock: new(big.Int), Addresses: []common.Address{contract}})
	if err != nil {
		w.t.Fatal(err)
	}
	return logs
}

// scores returns every score that was ever committed for a subject, oldest first.
func (w *world) scores(subject ocx.Subject) (scores []uint16) {
	w.t.Helper()
	for _, log := range w.logsOf(w.At.CreditRegistry) {
		if commit, ok := ocx.CommitFromLog(&log); ok && commit.Subject == subject {
			scores = append(scores, commit.Score)
		}
	}
	return scores
}

// attestations returns a subject's attestations by one issuer, oldest first.
func (w *world) attestations(subject ocx.Subject, issuer common.Address) (list []ocx.Attested) {
	w.t.Helper()
	for _, log := range w.logsOf(w.At.AttestationRegistry) {
		if attested, ok := ocx.AttestedFromLog(&log); ok && attested.Subject == subject && attested.Issuer == issuer {
			list = append(list, attested)
		}
	}
	return list
}

// issued returns the data of our issuer's attestations of a subject, oldest first.
func (w *world) issued(subject ocx.Subject) (values []int64) {
	w.t.Helper()
	for _, attested := range w.attestations(subject, ourIssuer.Address()) {
		var data common.Hash
		if at, abi := w.At.AttestationRegistry, attestationsABI; subject.IsWallet() {
			data = testchain.Read(w.Node, at, abi.PackGetAttestation(attested.ID), abi.UnpackGetAttestation).Att.Data
		} else {
			data = testchain.Read(w.Node, at, abi.PackGetSubjectAttestation(attested.ID), abi.UnpackGetSubjectAttestation).Att.Data
		}
		values = append(values, data.Big().Int64())
	}
	return values
}

// validity tells of each attestation that [world.issued] lists whether it is valid.
func (w *world) validity(subject ocx.Subject) (valid []bool) {
	w.t.Helper()
	for _, attested := range w.attestations(subject, ourIssuer.Address()) {
		valid = append(valid, w.isValid(attested.ID))
	}
	return valid
}

func (w *world) isValid(id common.Hash) bool {
	w.t.Helper()
	return testchain.Read(w.Node, w.At.AttestationRegistry, attestationsABI.PackIsValid(id), attestationsABI.UnpackIsValid)
}
