package relayer

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/store"
)

// replace builds a new version of an entry from the chain's present state, with the adjustment
// applied.
func (s *sender) replace(ctx context.Context, snap *snapshot, e *entry, r adjustment) (err error) {
	// A tip above the limit is remembered for later transactions only if a refusal showed that
	// it is needed.
	remember := r.tip != nil && (s.sendStateOf(e).refusal != nil || r.tip.Cmp(snap.market.tipAfterBumps(maxBumps)) <= 0)
	next := txVersion{bumped: remember, halved: r.calls != 0 || e.Halved}
	if next.price, err = s.priceToReplace(snap, e, cmp.Or(r.tip, snap.market.tip)); err != nil {
		return err
	}
	if next.exempt, err = s.blocksUrgentWork(ctx, snap, e); err != nil {
		return err
	}
	budget, err := s.budgetFor(ctx, next.exempt)
	if err != nil {
		return err
	}
	if budget != nil {
		budget = new(big.Int).Add(larger(budget, new(big.Int)), e.Charge.Amount)
	}
	allowed := s.spendLimitFor(snap, e.Nonce, next.price, budget)
	s.estimator.distrustSimulation()
	if next.txCandidate, err = s.rebuildCandidate(ctx, snap, e, cmp.Or(r.calls, s.opts.MaxBatch), allowed.gas); err != nil {
		return err
	}
	if next.gasLimit > allowed.gas {
		return allowed.blocker
	}
	s.log.Info("replacing a stuck transaction", "nonce", e.Nonce, "was", e.hash(), "intents", len(next.intents), "tip", next.price.tip())
	return s.signAndSend(ctx, snap, e, next)
}

// priceToReplace prices an entry's next version. It has to outbid only a version that a
// mempool may hold. If the limits forbid that and the node refuses the newest version, it uses
// the plain price, in case the mempool holds none.
func (s *sender) priceToReplace(snap *snapshot, e *entry, tip *big.Int) (price, error) {
	previous := s.mempoolPrice(e)
	if previous == nil {
		if !snap.market.withinCeiling() {
			return price{}, s.ceilingReached(snap)
		}
		return snap.market.priceAt(tip), nil
	}
	p := snap.market.replacementPrice(*previous, tip)
	overCeiling := p.Cap.Cmp(s.opts.MaxFee) > 0
	// An underpriced transaction may exceed the limit: only a rise of the market causes that,
	// so bumps cannot feed on themselves.
	overLimit := p.tip().Cmp(larger(tip, snap.market.tipAfterBumps(maxBumps))) > 0 && !snap.market.underpriced(*previous)
	switch {
	case !overCeiling && !overLimit:
		return p, nil
	case s.sendStateOf(e).refusal != nil && snap.market.withinCeiling():
		return snap.market.priceAt(tip), nil
	case overCeiling:
		return price{}, s.ceilingReached(snap)
	}
	return price{}, s.limitReached(e)
}

// mempoolPrice returns the price of the last version that the node accepted, or nil.
func (s *sender) mempoolPrice(e *entry) *price {
	if len(e.Versions) == 0 || s.sendStateOf(e).refusal != nil {
		return e.Pooled
	}
	return &e.Price
}

// blocksUrgentWork reports whether an urgent intent waits behind an entry: in a
// later nonce or, since nothing is sent behind a refused one, in the queue.
func (s *sender) blocksUrgentWork(ctx context.Context, snap *snapshot, e *entry) (bool, error) {
	if slices.ContainsFunc(snap.pending, func(p *entry) bool { return p.Urgent && p.Nonce >= e.Nonce }) {
		return true, nil
	}
	if s.sendStateOf(e).refusal == nil {
		return false, nil
	}
	return s.lanes.anyReady(ctx, s.opts.Store, s.laneQueryFor(priorityUrgent))
}

// rebuildCandidate prepares and simulates an entry's intents again, for a replacement. If none
// is left to send, it returns a self-transfer.
func (s *sender) rebuildCandidate(ctx context.Context, snap *snapshot, e *entry, calls int, affordable uint64) (*txCandidate, error) {
	lanes, err := store.Read(ctx, s.opts.Store, func(tx store.Tx) []laneRun {
		included := e.includedIntents(tx)
		// After a reorg a lane can be in several transactions. Only its front may be prepared.
		return slices.DeleteFunc(byLane(included[:min(calls, len(included))]), func(r laneRun) bool {
			return !r[0].ProvedByReceipt() && (!leadsLane(tx, r[0]) || s.paused && !r[0].Protective())
		})
	})
	if err != nil {
		return nil, err
	}
	if len(lanes) == 1 && lanes[0][0].ProvedByReceipt() {
		return s.sameCall(ctx, snap, e, lanes[0])
	}
	ready, _, err := s.prepare(ctx, snap, lanes, false)
	if err != nil {
		return nil, err
	}
	queue := trialsOf(batchesOf(ready, snap.multicall, s.opts.MaxBatch))
	c, err := s.nextCandidate(ctx, snap, &queue, affordable)
	if c == nil && err == nil {
		return s.selfTransfer(ctx, snap)
	}
	return c, err
}

// sameCall rebuilds a call that has no event to prove it, with only a new gas limit. A receipt
// proves such a call only if every version of the transaction makes it.
func (s *sender) sameCall(ctx context.Context, snap *snapshot, e *entry, alone laneRun) (*txCandidate, error) {
	c := &txCandidate{intents: alone, call: callOf(alone[0]), expectedGas: e.Work, gasLimit: e.Gas}
	needed, err := s.opts.Chain.EstimateGas(ctx, s.simulationRequest(snap, c.call))
	if err == nil {
		c.expectedGas, c.gasLimit = needed, min(padEstimate(needed), snap.maxGas(), gasCapOf(alone[0]))
	} else if _, reverted := errors.AsType[*chain.Revert](err); !reverted && !isRefusal(err) {
		return nil, err
	}
	return c, nil
}
