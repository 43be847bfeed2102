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

// replace builds a new version of an entry from the chain's present state, with a remedy's change.
func (s *sender) replace(ctx context.Context, v *view, e *entry, r remedy) (err error) {
	// Only a refusal shows that a tip above the limit is needed, so only then is it learnt.
	teaches := r.tip != nil && (s.offerOf(e).refusal != nil || r.tip.Cmp(v.market.tipAt(raises)) <= 0)
	next := version{raised: teaches, halved: r.calls != 0 || e.Halved}
	if next.price, err = s.priceToReplace(v, e, cmp.Or(r.tip, v.market.tip)); err != nil {
		return err
	}
	if next.exempt, err = s.blocksUrgentWork(ctx, v, e); err != nil {
		return err
	}
	budget, err := s.budgetFor(ctx, next.exempt)
	if err != nil {
		return err
	}
	if budget != nil {
		budget = new(big.Int).Add(larger(budget, new(big.Int)), e.Charge.Amount)
	}
	allowed := s.allowanceFor(v, e.Nonce, next.price, budget)
	s.lessons.doubtSimulation()
	if next.load, err = s.reload(ctx, v, e, cmp.Or(r.calls, s.opts.MaxBatch), allowed.gas); err != nil {
		return err
	}
	if next.gas > allowed.gas {
		return allowed.limit
	}
	s.log.Info("replacing a stuck transaction", "nonce", e.Nonce, "was", e.hash(), "intents", len(next.intents), "tip", next.price.tip())
	return s.launch(ctx, v, e, next)
}

// priceToReplace outbids only a version that a pool may hold. Where the limits
// leave no room for that and the node refuses what we have, it may hold none.
func (s *sender) priceToReplace(v *view, e *entry, tip *big.Int) (price, error) {
	pooled := s.pooledPrice(e)
	if pooled == nil {
		if !v.market.withinCeiling() {
			return price{}, s.ceilingReached(v)
		}
		return v.market.priceAt(tip), nil
	}
	p := v.market.outbid(*pooled, tip)
	overCeiling := p.Cap.Cmp(s.opts.MaxFee) > 0
	// Only the market's own rise shuts a transaction out, so following it cannot run away.
	overLimit := p.tip().Cmp(larger(tip, v.market.tipAt(raises))) > 0 && !v.market.shutOut(*pooled)
	switch {
	case !overCeiling && !overLimit:
		return p, nil
	case s.offerOf(e).refusal != nil && v.market.withinCeiling():
		return v.market.priceAt(tip), nil
	case overCeiling:
		return price{}, s.ceilingReached(v)
	}
	return price{}, s.limitReached(e)
}

// pooledPrice returns the price of the last version that the node did not refuse, or nil.
func (s *sender) pooledPrice(e *entry) *price {
	if len(e.Versions) == 0 || s.offerOf(e).refusal != nil {
		return e.Pooled
	}
	return &e.Price
}

// blocksUrgentWork reports whether an urgent intent waits behind an entry: in a
// later nonce or, since nothing is sent behind a refused one, in the queue.
func (s *sender) blocksUrgentWork(ctx context.Context, v *view, e *entry) (bool, error) {
	if slices.ContainsFunc(v.pending, func(p *entry) bool { return p.Urgent && p.Nonce >= e.Nonce }) {
		return true, nil
	}
	if s.offerOf(e).refusal == nil {
		return false, nil
	}
	return s.lanes.anyReady(ctx, s.opts.Store, s.wants(true))
}

// reload returns what a replacement should carry.
func (s *sender) reload(ctx context.Context, v *view, e *entry, calls int, affordable uint64) (*load, error) {
	lanes, err := store.Read(ctx, s.opts.Store, func(tx store.Tx) []run {
		carried := e.carried(tx)
		// After a reorg a lane can be in several transactions. Only its front may be prepared.
		return slices.DeleteFunc(byLane(carried[:min(calls, len(carried))]), func(r run) bool { return !provedByReceipt(r[0]) && !leadsLane(tx, r[0]) })
	})
	if err != nil {
		return nil, err
	}
	if len(lanes) == 1 && provedByReceipt(lanes[0][0]) {
		return s.sameCall(ctx, v, e, lanes[0])
	}
	ready, _, err := s.prepare(ctx, v, lanes, false)
	if err != nil {
		return nil, err
	}
	pile := bundlesOf(ready, v.multicall, s.opts.MaxBatch)
	l, err := s.nextLoad(ctx, v, &pile, affordable)
	if l == nil && err == nil {
		return s.selfTransfer(ctx, v)
	}
	return l, err
}

// sameCall changes only the gas, since a receipt proves a call only if every version is that call.
func (s *sender) sameCall(ctx context.Context, v *view, e *entry, alone run) (*load, error) {
	l := &load{intents: alone, call: callOf(alone[0]), work: e.Work, gas: e.Gas}
	needed, err := s.opts.Chain.EstimateGas(ctx, s.trial(v, l.call))
	if err == nil {
		l.work, l.gas = needed, min(padEstimate(needed), v.mostGas())
	} else if _, reverted := errors.AsType[*chain.Revert](err); !reverted && !isRefusal(err) {
		return nil, err
	}
	return l, nil
}
