package relayer

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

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

// nextContents takes batches off the queue until one passes simulation, cutting those that need more
// than the affordable gas. It returns nil if none does. A single call is returned even if it is not affordable.
func (b *builder) nextContents(ctx context.Context, queue *[]*trial, affordable uint64) (*contents, error) {
	for len(*queue) > 0 {
		t := (*queue)[0]
		c, parts, err := b.try(ctx, t, min(b.maxGas(), affordable))
		*queue = append(trialsOf(parts), (*queue)[1:]...)
		if c != nil || err != nil {
			return c, err
		}
	}
	return nil, nil
}

// try returns a batch ready to send, or else the parts of it to try next. A call that fails alone is set aside.
func (b *builder) try(ctx context.Context, t *trial, mostGas uint64) (c *contents, parts []batch, err error) {
	b.begin(ctx, t)
	calls := t.batch
	good, expectedGas, err := b.simulate(ctx, t)
	if err == nil && len(good) == 0 {
		return nil, nil, nil
	}
	if err == nil {
		calls = good
		if len(good.intents()) < len(t.intents()) {
			t = &trial{batch: good}
		}
		c, err = b.estimateGas(ctx, t, expectedGas)
	}
	var passedCap uint64
	if err == nil {
		passedCap, err = b.capPassedBy(ctx, c)
	}
	revert, reverted := errors.AsType[*chain.Revert](err)
	// Some gateways drop the connection at a large body, or at a call that runs for long.
	dropped := errors.Is(err, chain.ErrUnavailable) && chain.Classify(err) != chain.ClassRate && b.nodeRecovers(ctx)
	first := calls[0][0]
	setAside := func(status intent.Status) error {
		return b.postponeFailed(ctx, map[*intent.Intent]intent.Status{first: status})
	}
	switch {
	case err != nil && !reverted && !dropped && !isRefusal(err):
		return nil, nil, err
	case !calls.single() && (err != nil || passedCap != 0 || len(c.call.Data) > maxCalldata): // It may be a limit on size or gas, whatever the node says.
		if dropped {
			b.batchSize.Halve(len(calls.intents()))
		}
		return nil, calls.split(), nil
	case !calls.single() && c.gasLimit > mostGas:
		return nil, calls.cut(mostGas, c.gasLimit), nil
	case !calls.single():
		return c, nil, nil
	case reverted:
		return nil, nil, setAside(wouldRevert(revert))
	case err != nil: // If the node simulates nothing else either, the round ends.
		return nil, nil, errors.Join(setAside(intent.Queued.Because(codeSendFailed, "the node would not simulate it: %v", err)), b.probeNode(ctx))
	case passedCap != 0:
		return nil, nil, setAside(intent.Queued.Because(intent.CodeGasCap, "it needs %d gas, and its cap is %d", c.expectedGas, passedCap))
	}
	c.gasLimit = min(c.gasLimit, b.maxGas(), gasCapOf(first))
	return c, nil, nil
}

// simulate reads a batch's simulation, postpones the intents that revert, and returns the rest. It returns a
// revert as its error if it cannot tell which call is at fault.
func (b *builder) simulate(ctx context.Context, t *trial) (good batch, expectedGas uint64, err error) {
	result, err := t.simulation()
	calls, output, expectedGas := t.batch, result.output, result.gasUsed
	if err != nil {
		return nil, 0, err
	}
	outcomes := []chain.Outcome{{Success: true, Data: output}}
	if !calls.single() {
		outcomes, err = chain.UnpackAggregate3(output)
	}
	if err != nil || len(outcomes) != len(calls.intents()) {
		return nil, 0, fmt.Errorf("contracts.multicall (%s) does not answer like Multicall3", b.multicall)
	}
	failures := map[*intent.Intent]intent.Status{}
	for _, run := range calls {
		own := outcomes[:len(run)]
		outcomes = outcomes[len(run):]
		for i, in := range run {
			switch outcome := own[i]; {
			case !outcome.Success && len(outcome.Data) == 0: // Perhaps only starved of gas by the calls before it.
				return nil, 0, new(chain.Revert)
			case !outcome.Success:
				failures[in] = wouldRevert(b.opts.Chain.NewRevert(outcome.Data))
			case in.Attempts[len(in.Attempts)-1].NoteOutput(outcome.Data): // What it answers is stored when it is sent.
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
	return good, expectedGas, b.postponeFailed(ctx, failures)
}

// estimateGas gives a batch its gas limit. Padding the simulated gas saves the node the binary
// search of eth_estimateGas; the padding covers refunds and the 63/64 rule. But some rollups
// take the cost of L1 data out of the limit, which only eth_estimateGas counts. So the
// simulated gas is trusted only for a while after the two have agreed. The estimate allows no
// inner call to fail, or it would settle on a limit at which one runs out of gas.
func (b *builder) estimateGas(ctx context.Context, t *trial, expectedGas uint64) (*contents, error) {
	calls := t.batch
	c := &contents{intents: calls.intents(), call: calls.call(b.multicall, true), expectedGas: expectedGas, gasLimit: expectedGas*135/100 + 30_000}
	mustEstimate := expectedGas == 0 || slices.ContainsFunc(c.intents, needsEstimate)
	kind, bytes := c.intents[0].Kind, uint64(len(c.call.Data))
	if extra, trusted := b.calibrations.trustedExtra(kind, expectedGas, bytes, time.Now()); trusted && t.estimate == nil && !mustEstimate {
		if limit := min(c.gasLimit, b.withWidestMargin(calls, expectedGas+extra)); !c.intents[0].Isolated || b.runsWithin(ctx, calls, limit) {
			c.gasLimit = limit
			return c, nil
		}
	}
	b.beginEstimate(ctx, t)
	needed, err := t.estimate()
	_, reverted := errors.AsType[*chain.Revert](err)
	// A node may estimate at the head's time, at which a fresh payload can fail.
	if reverted && !mustEstimate || isRefusal(err) && expectedGas > 0 {
		return c, nil
	}
	if extra := needed - min(needed, expectedGas); err == nil && agrees(expectedGas, extra) {
		b.calibrations.trust(kind, calibration{time.Now(), extra, bytes})
	}
	c.expectedGas, c.gasLimit = needed, min(padEstimate(needed), b.withWidestMargin(calls, needed))
	return c, err
}

// runsWithin reports whether every call of a batch succeeds under a gas limit. Other people's
// contracts may demand far more gas than they use, as a forwarder does for its target.
func (b *builder) runsWithin(ctx context.Context, calls batch, gasLimit uint64) bool {
	request := b.simulationRequest(calls.call(b.multicall, false))
	request.Gas = min(request.Gas, gasLimit)
	_, _, err := b.opts.Chain.Simulate(ctx, request)
	return err == nil
}

// withWidestMargin bounds the gas limit of a routine batch that needs so much gas. Its calls
// share the margin, so a large batch needs a smaller percentage than a lone call.
func (b *builder) withWidestMargin(calls batch, needed uint64) uint64 {
	if calls.single() || calls[0][0].Urgent {
		return math.MaxUint64
	}
	return needed + b.blockGas/marginShare
}

// maxGas returns the highest gas limit that one transaction may have.
func (b *builder) maxGas() uint64 { return min(maxTransactionGas, b.blockGas) }

// capPassedBy returns the cap of a call whose even share of a transaction's gas is above it, or 0.
func (b *builder) capPassedBy(ctx context.Context, c *contents) (uint64, error) {
	share := c.expectedGas / uint64(len(c.intents))
	for _, in := range c.intents {
		if share > gasCapOf(in) {
			return gasCapOf(in), nil
		}
		if flow, ok := b.flows[in.Kind].(gasCapper); ok {
			if passed, err := flow.GasCap(ctx, in, share); passed != 0 || err != nil {
				return passed, err
			}
		}
	}
	return 0, nil
}

func gasCapOf(in *intent.Intent) uint64 { return cmp.Or(in.LastAttempt().MaxGas, math.MaxUint64) }

func padEstimate(gas uint64) uint64 { return gas*115/100 + 30_000 }

func (b *builder) simulationRequest(call chain.Call) chain.SimulationRequest {
	return chain.SimulationRequest{From: b.from, Call: call, On: b.Head, Time: b.Time, Gas: b.maxGas()}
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
func (b *builder) postponeFailed(ctx context.Context, failures map[*intent.Intent]intent.Status) error {
	if len(failures) == 0 {
		return nil
	}
	return b.update(ctx, func(tx store.Tx) error {
		for failed, status := range failures {
			if in := intent.Unchanged(tx, failed); in != nil {
				b.retryLater(tx, in, status)
			}
		}
		return nil
	})
}
