package relayer

import (
	"context"
	"slices"
	"time"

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
	for i, calls := range batches {
		trials[i] = &trial{batch: calls}
	}
	return trials
}

// begin starts a batch's simulation, and beside it the gas estimate if that is sure to be needed.
func (b *builder) begin(ctx context.Context, t *trial) {
	if t.simulation != nil {
		return
	}
	request := b.simulationRequest(t.simulationCall(b.multicall))
	t.simulation = inBackground(func() (result simulationResult, err error) {
		result.output, result.gasUsed, err = b.opts.Chain.Simulate(ctx, request)
		return result, err
	})
	intents := t.intents()
	if _, trusted := b.calibrations.trustedExtra(intents[0].Kind, 0, 0, time.Now()); !trusted || slices.ContainsFunc(intents, needsEstimate) {
		b.beginEstimate(ctx, t)
	}
}

func (b *builder) beginEstimate(ctx context.Context, t *trial) {
	if t.estimate == nil {
		request := b.simulationRequest(t.call(b.multicall, false))
		t.estimate = inBackground(func() (uint64, error) { return b.opts.Chain.EstimateGas(ctx, request) })
	}
}

// needsEstimate reports whether the simulated gas is never enough to go by.
func needsEstimate(in *intent.Intent) bool { return in.Failures > 0 || in.LastAttempt().MaxGas != 0 }
