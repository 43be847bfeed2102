package relayer

import (
	"context"
	"slices"

	"github.com/sigrelay/sigrelay/internal/intent"
)

// maxTrials is how many batches are simulated side by side.
const maxTrials = 4

// trial is a batch with its requests to the node, each of which is nil until it is made.
// All batches of a round run on the same block, so none has to wait for another.
type trial struct {
	batch
	simulation func() (simulationResult, error)
	estimate   func() (uint64, error)
}

type simulationResult struct {
	output  []byte
	gasUsed uint64
}

func trialsOf(batches []batch) []*trial {
	trials := make([]*trial, len(batches))
	for i, b := range batches {
		trials[i] = &trial{batch: b}
	}
	return trials
}

// begin starts a batch's simulation, and beside it the gas estimate if that is sure to be needed.
func (s *sender) begin(ctx context.Context, snap *snapshot, t *trial) {
	if t.simulation != nil {
		return
	}
	request := s.simulationRequest(snap, t.simulationCall(snap.multicall))
	t.simulation = inBackground(func() (result simulationResult, err error) {
		result.output, result.gasUsed, err = s.opts.Chain.Simulate(ctx, request)
		return result, err
	})
	if intents := t.intents(); slices.ContainsFunc(intents, needsEstimate) || !s.estimator.isCalibrated(intents[0].Kind, snap.at) {
		s.beginEstimate(ctx, snap, t)
	}
}

func (s *sender) beginEstimate(ctx context.Context, snap *snapshot, t *trial) {
	if t.estimate == nil {
		request := s.simulationRequest(snap, t.call(snap.multicall, false))
		t.estimate = inBackground(func() (uint64, error) { return s.opts.Chain.EstimateGas(ctx, request) })
	}
}

// needsEstimate reports whether the simulated gas is never enough to go by.
func needsEstimate(in *intent.Intent) bool { return in.Failures > 0 || in.LastAttempt().MaxGas != 0 }
