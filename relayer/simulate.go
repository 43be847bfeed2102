package relayer

import (
	"context"
	"errors"
	"fmt"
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

// load is a bundle that has passed simulation, as a transaction will carry it.
type load struct {
	intents []*intent.Intent
	call    chain.Call
	// work is the gas it is expected to use, and gas the limit it is given.
	work, gas uint64
}

// selfTransfer asks the node for its gas, since some rollups charge for L1 data in gas.
func (s *sender) selfTransfer(ctx context.Context, v *view) (*load, error) {
	l := &load{call: chain.Call{To: s.address}, work: params.TxGas, gas: params.TxGas}
	needed, err := s.opts.Chain.EstimateGas(ctx, s.trial(v, l.call))
	if _, reverted := errors.AsType[*chain.Revert](err); err != nil && !reverted && !isRefusal(err) {
		return nil, err
	}
	if needed > params.TxGas {
		l.work, l.gas = needed, needed*3/2
	}
	return l, nil
}

// nextLoad takes bundles off the pile until one passes simulation, splitting
// those that need more than the affordable gas. It returns nil if none does. A
// single call is returned even if it is not affordable.
func (s *sender) nextLoad(ctx context.Context, v *view, pile *[]bundle, affordable uint64) (*load, error) {
	most := v.mostGas()
	for len(*pile) > 0 {
		b := (*pile)[0]
		*pile = (*pile)[1:]
		good, work, err := s.simulate(ctx, v, b)
		if err == nil && len(good) == 0 {
			continue
		}
		var l *load
		if err == nil {
			b = good
			l, err = s.measure(ctx, v, b, work)
		}
		revert, reverted := errors.AsType[*chain.Revert](err)
		switch {
		case isRefusal(err) && !b.single(): // a limit on size or gas may come in any words
			*pile = append(b.split(), *pile...)
		case isRefusal(err):
			refused := map[*intent.Intent]intent.Status{b[0][0]: intent.Queued.Because(codeSendFailed, "the node would not simulate it: %v", err)}
			return nil, errors.Join(err, s.setAside(ctx, v, refused))
		case err != nil && !reverted:
			return nil, err
		case b.single() && reverted:
			if err := s.setAside(ctx, v, map[*intent.Intent]intent.Status{b[0][0]: wouldRevert(revert)}); err != nil {
				return nil, err
			}
		case b.single():
			l.gas = min(l.gas, most)
			return l, nil
		case reverted, l.gas > min(most, affordable), len(l.call.Data) > maxCalldata:
			*pile = append(b.split(), *pile...)
		default:
			return l, nil
		}
	}
	return nil, nil
}

// simulate runs a bundle, sets aside the intents that fail, and returns the
// rest. It returns a revert if the blame cannot be placed on one call of several.
func (s *sender) simulate(ctx context.Context, v *view, b bundle) (good bundle, work uint64, err error) {
	output, work, err := s.opts.Chain.Simulate(ctx, s.trial(v, b.probe(v.multicall)))
	s.lessons.simulated(len(b.intents()), err, s.now())
	if err != nil || b.single() {
		return b, work, err
	}
	outcomes, err := chain.UnpackAggregate3(output)
	if err != nil || len(outcomes) != len(b.intents()) {
		return nil, 0, fmt.Errorf("contracts.multicall (%s) does not answer like Multicall3", v.multicall)
	}
	failures := map[*intent.Intent]intent.Status{}
	for _, run := range b {
		own := outcomes[:len(run)]
		outcomes = outcomes[len(run):]
		if bad := slices.IndexFunc(own, func(o chain.Outcome) bool { return !o.Success }); bad >= 0 {
			if len(own[bad].Data) == 0 {
				// Perhaps only starved of gas by the calls before it.
				return nil, 0, new(chain.Revert)
			}
			failures[run[bad]], run = wouldRevert(s.opts.Chain.NewRevert(own[bad].Data)), run[:bad]
		}
		if len(run) > 0 {
			good = append(good, run)
		}
	}
	return good, work, s.setAside(ctx, v, failures)
}

// measure gives a bundle its gas limit. Padding the simulation's figure saves the
// node a search; the padding covers refunds and the gas that each level of calls
// holds back. But some rollups take the cost of L1 data out of the limit, which only
// an estimate counts. So the figure is trusted only for a while after the two have
// agreed. An estimate allows no failures, so that no inner call is starved.
func (s *sender) measure(ctx context.Context, v *view, b bundle, work uint64) (*load, error) {
	l := &load{intents: b.intents(), call: b.call(v.multicall, true), work: work, gas: work*135/100 + 30_000}
	mustEstimate := work == 0 || slices.ContainsFunc(l.intents, func(in *intent.Intent) bool { return in.Failures > 0 })
	kind, bytes := l.intents[0].Kind, uint64(len(l.call.Data))
	if !mustEstimate && s.lessons.trustsSimulation(kind, work, bytes, v.at) {
		return l, nil
	}
	needed, err := s.opts.Chain.EstimateGas(ctx, s.trial(v, b.call(v.multicall, false)))
	_, reverted := errors.AsType[*chain.Revert](err)
	// A node may estimate at the head's time, at which a fresh payload can fail.
	if reverted && !mustEstimate || isRefusal(err) && work > 0 {
		return l, nil
	}
	if extra := needed - min(needed, work); err == nil && agrees(work, extra) {
		s.lessons.trustSimulation(kind, agreement{v.at, extra, bytes})
	}
	l.work, l.gas = needed, padEstimate(needed)
	return l, err
}

func padEstimate(gas uint64) uint64 { return gas*115/100 + 30_000 }

func (s *sender) trial(v *view, call chain.Call) chain.SimulationRequest {
	return chain.SimulationRequest{From: s.address, Call: call, On: v.Head, Time: v.Time, Gas: v.mostGas()}
}

func wouldRevert(revert *chain.Revert) intent.Status {
	return intent.Queued.Because(intent.CodeWouldRevert, "%v", revert)
}

// isRefusal reports whether the node has the block, and will not answer this about it.
func isRefusal(err error) bool {
	_, rejected := errors.AsType[*chain.RPCError](err)
	return rejected && !errors.Is(err, chain.ErrNotFound)
}

// setAside shows on each intent why it cannot go, and tries it again later.
func (s *sender) setAside(ctx context.Context, v *view, failures map[*intent.Intent]intent.Status) error {
	if len(failures) == 0 {
		return nil
	}
	return s.update(ctx, v, func(tx store.Tx) error {
		for failed, status := range failures {
			if in := intent.Unchanged(tx, failed); in != nil {
				s.backOff(tx, in, status)
			}
		}
		return nil
	})
}
