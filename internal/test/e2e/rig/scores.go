package rig

import (
	"math/big"

	"github.com/ethereum/go-ethereum"

	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
)

// CheckScores fails the test if a commit of version 2, after a block, changed a score to
// one that the engine gave at no block since its earliest possible cause: the subject's first
// attestation, or the commit before. It returns how many it judged, which leaves out those that
// need state that the node has pruned. A subject that a reorg touched must be exempt.
func (r *Rig) CheckScores(after uint64, exempt map[ocx.Subject]bool) (judged int) {
	r.t.Helper()
	since, stored := map[ocx.Subject]uint64{}, map[ocx.Subject]uint16{}
	for _, log := range r.Logs(r.At.AttestationRegistry) {
		if a, ok := ocx.AttestedFromLog(&log); ok && since[a.Subject] == 0 {
			since[a.Subject] = log.BlockNumber
		}
	}
	for _, log := range r.Logs(r.At.CreditRegistry) {
		commit, ok := ocx.CommitFromLog(&log)
		if !ok || exempt[commit.Subject] {
			continue
		}
		if log.BlockNumber > after && commit.Version == ocx.V2 && commit.Score != stored[commit.Subject] {
			if said, known := r.engineSaid(commit, since[commit.Subject], log.BlockNumber); said {
				judged++
			} else if known {
				r.t.Errorf("block %d commits %d for %s, which the engine has not said since block %d", log.BlockNumber, commit.Score, commit.Subject, since[commit.Subject])
			}
		}
		since[commit.Subject], stored[commit.Subject] = max(since[commit.Subject], log.BlockNumber), commit.Score
	}
	return judged
}

func (r *Rig) engineSaid(commit ocx.Commit, from, before uint64) (said, known bool) {
	r.t.Helper()
	call := ethereum.CallMsg{To: &r.At.RiskEngine, Data: engineABI.PackEvaluateSubject(commit.Subject.Hash())}
	if commit.Subject.IsWallet() {
		call.Data = engineABI.PackEvaluate(commit.Subject.Address())
	}
	for block := before; block > from; block-- {
		answer, err := r.Eth.CallContract(r.t.Context(), call, new(big.Int).SetUint64(block-1))
		if err != nil {
			return false, false
		}
		evaluation, err := engineABI.UnpackEvaluate(answer)
		if r.check("read the engine's answer", err); evaluation.Score == commit.Score {
			return true, true
		}
	}
	return false, true
}
