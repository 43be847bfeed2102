package relayer

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/ethereum/go-ethereum/params"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

const (
	// maxTransactionGas is the cap of EIP-7825.
	maxTransactionGas = 1 << 24
	// maxCalldata stays under the 128 KiB that geth's pool accepts.
	maxCalldata = 120 << 10
)

// txCandidate is a simulated call with its gas limit, ready to be priced and signed.
type txCandidate struct {
	intents []*intent.Intent
	call    chain.Call
	// expectedGas is what it should use; gasLimit adds a margin.
	expectedGas, gasLimit uint64
}

// selfTransfer returns an empty transaction that only uses up a nonce. Its gas is estimated,
// since some rollups charge for L1 data in gas.
func (s *sender) selfTransfer(ctx context.Context, snap *snapshot) (*txCandidate, error) {
	c := &txCandidate{call: chain.Call{To: s.address}, expectedGas: params.TxGas, gasLimit: params.TxGas}
	needed, err := s.opts.Chain.EstimateGas(ctx, s.simulationRequest(snap, c.call))
	if _, reverted := errors.AsType[*chain.Revert](err); err != nil && !reverted && !isRefusal(err) {
		return nil, err
	}
	if needed > params.TxGas {
		c.expectedGas, c.gasLimit = needed, needed*3/2
	}
	return c, nil
}

// nextCandidate takes batches off the queue until one passes simulation, cutting those that
// need more than the affordable gas. It returns nil if none does. A single call is returned
// even if it is not affordable.
func (s *sender) nextCandidate(ctx context.Context, snap *snapshot, queue *[]*trial, affordable uint64) (*txCandidate, error) {
	most := snap.maxGas()
	for len(*queue) > 0 {
		t := (*queue)[0]
		*queue = (*queue)[1:]
		s.begin(ctx, snap, t)
		b := t.batch
		good, expectedGas, err := s.simulate(ctx, snap, t)
		if err == nil && len(good) == 0 {
			continue
		}
		var c *txCandidate
		if err == nil {
			if b = good; len(b.intents()) < len(t.intents()) {
				t = &trial{batch: b}
			}
			c, err = s.estimateGas(ctx, snap, t, expectedGas)
		}
		revert, reverted := errors.AsType[*chain.Revert](err)
		switch {
		case isRefusal(err) && !b.single(): // it may be a limit on size or gas, whatever it says
			*queue = append(trialsOf(b.split()), *queue...)
		case isRefusal(err):
			refused := map[*intent.Intent]intent.Status{b[0][0]: intent.Queued.Because(codeSendFailed, "the node would not simulate it: %v", err)}
			return nil, errors.Join(err, s.postponeFailed(ctx, snap, refused))
		case err != nil && !reverted:
			return nil, err
		case b.single() && reverted:
			if err := s.postponeFailed(ctx, snap, map[*intent.Intent]intent.Status{b[0][0]: wouldRevert(revert)}); err != nil {
				return nil, err
			}
		case b.single() && c.expectedGas > gasCapOf(b[0][0]):
			over := intent.Queued.Because(intent.CodeGasCap, "it needs %d gas, and its cap is %d", c.expectedGas, gasCapOf(b[0][0]))
			if err := s.postponeFailed(ctx, snap, map[*intent.Intent]intent.Status{b[0][0]: over}); err != nil {
				return nil, err
			}
		case b.single():
			c.gasLimit = min(c.gasLimit, most, gasCapOf(b[0][0]))
			return c, nil
		case reverted, len(c.call.Data) > maxCalldata:
			*queue = append(trialsOf(b.split()), *queue...)
		case c.gasLimit > min(most, affordable):
			*queue = append(trialsOf(b.cut(min(most, affordable), c.gasLimit)), *queue...)
		default:
			return c, nil
		}
	}
	return nil, nil
}

// simulate reads a batch's simulation, postpones the intents that revert, and returns the rest. It returns a
// revert as its error if it cannot tell which call is at fault.
func (s *sender) simulate(ctx context.Context, snap *snapshot, t *trial) (good batch, expectedGas uint64, err error) {
	result, err := t.simulation()
	b, output, expectedGas := t.batch, result.output, result.gasUsed
	s.estimator.recordSimulation(len(b.intents()), err, s.now())
	if err != nil {
		return b, expectedGas, err
	}
	outcomes := []chain.Outcome{{Success: true, Data: output}}
	if !b.single() {
		outcomes, err = chain.UnpackAggregate3(output)
	}
	if err != nil || len(outcomes) != len(b.intents()) {
		return nil, 0, fmt.Errorf("contracts.multicall (%s) does not answer like Multicall3", snap.multicall)
	}
	failures := map[*intent.Intent]intent.Status{}
	for _, run := range b {
		own := outcomes[:len(run)]
		outcomes = outcomes[len(run):]
		for i, in := range run {
			switch outcome := own[i]; {
			case !outcome.Success && len(outcome.Data) == 0: // Perhaps only starved of gas by the calls before it.
				return nil, 0, new(chain.Revert)
			case !outcome.Success:
				failures[in] = wouldRevert(s.opts.Chain.NewRevert(outcome.Data))
			case returnsFalse(in, outcome.Data):
				failures[in] = intent.Queued.Because(intent.CodeWouldRevert, "the call returns false")
			default:
				continue
			}
			run = run[:i]
			break
		}
		if len(run) > 0 {
			good = append(good, run)
		}
	}
	return good, expectedGas, s.postponeFailed(ctx, snap, failures)
}

// returnsFalse also notes in the attempt what the call answers, which is stored when it is sent.
func returnsFalse(in *intent.Intent, output []byte) bool {
	return in.Attempts[len(in.Attempts)-1].NoteOutput(output)
}

// estimateGas gives a batch its gas limit. Padding the simulated gas saves the node the binary
// search of eth_estimateGas; the padding covers refunds and the 63/64 rule. But some rollups
// take the cost of L1 data out of the limit, which only eth_estimateGas counts. So the
// simulated gas is trusted only for a while after the two have agreed. The estimate allows no
// inner call to fail, or it would settle on a limit at which one runs out of gas.
func (s *sender) estimateGas(ctx context.Context, snap *snapshot, t *trial, expectedGas uint64) (*txCandidate, error) {
	b := t.batch
	c := &txCandidate{intents: b.intents(), call: b.call(snap.multicall, true), expectedGas: expectedGas, gasLimit: expectedGas*135/100 + 30_000}
	mustEstimate := expectedGas == 0 || slices.ContainsFunc(c.intents, needsEstimate)
	kind, bytes := c.intents[0].Kind, uint64(len(c.call.Data))
	if extra, trusted := s.estimator.trustedExtra(kind, expectedGas, bytes, snap.at); trusted && t.estimate == nil && !mustEstimate {
		if limit := min(c.gasLimit, snap.withWidestMargin(b, expectedGas+extra)); !c.intents[0].Isolated || s.runsWithin(ctx, snap, b, limit) {
			c.gasLimit = limit
			return c, nil
		}
	}
	s.beginEstimate(ctx, snap, t)
	needed, err := t.estimate()
	_, reverted := errors.AsType[*chain.Revert](err)
	// A node may estimate at the head's time, at which a fresh payload can fail.
	if reverted && !mustEstimate || isRefusal(err) && expectedGas > 0 {
		return c, nil
	}
	if extra := needed - min(needed, expectedGas); err == nil && agrees(expectedGas, extra) {
		s.estimator.trustSimulation(kind, calibration{snap.at, extra, bytes})
	}
	c.expectedGas, c.gasLimit = needed, min(padEstimate(needed), snap.withWidestMargin(b, needed))
	return c, err
}

// runsWithin reports whether every call of a batch succeeds under a gas limit. Other people's
// contracts may demand far more gas than they use, as a forwarder does for its target.
func (s *sender) runsWithin(ctx context.Context, snap *snapshot, b batch, gasLimit uint64) bool {
	request := s.simulationRequest(snap, b.call(snap.multicall, false))
	request.Gas = min(request.Gas, gasLimit)
	_, _, err := s.opts.Chain.Simulate(ctx, request)
	return err == nil
}

// withWidestMargin bounds the gas limit of a routine batch that needs so much gas. Its calls
// share the margin, so a large batch needs a smaller percentage than a lone call.
func (snap *snapshot) withWidestMargin(b batch, needed uint64) uint64 {
	if b.single() || b[0][0].Urgent {
		return math.MaxUint64
	}
	return needed + snap.blockGas/marginShare
}

func gasCapOf(in *intent.Intent) uint64 { return cmp.Or(in.LastAttempt().MaxGas, math.MaxUint64) }

func padEstimate(gas uint64) uint64 { return gas*115/100 + 30_000 }

func (s *sender) simulationRequest(snap *snapshot, call chain.Call) chain.SimulationRequest {
	return chain.SimulationRequest{From: s.address, Call: call, On: snap.Head, Time: snap.Time, Gas: snap.maxGas()}
}

func wouldRevert(revert *chain.Revert) intent.Status {
	return intent.Queued.Because(intent.CodeWouldRevert, "%v", revert)
}

// isRefusal reports whether the node answered with a JSON-RPC error other than "block not
// found".
func isRefusal(err error) bool {
	_, rejected := errors.AsType[*chain.RPCError](err)
	return rejected && !errors.Is(err, chain.ErrNotFound)
}

// postponeFailed shows on each intent why it cannot go, and tries it again later.
func (s *sender) postponeFailed(ctx context.Context, snap *snapshot, failures map[*intent.Intent]intent.Status) error {
	if len(failures) == 0 {
		return nil
	}
	return s.update(ctx, snap, func(tx store.Tx) error {
		for failed, status := range failures {
			if in := intent.Unchanged(tx, failed); in != nil {
				s.backOff(tx, in, status)
			}
		}
		return nil
	})
}
