package relayer

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"time"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

// unstick looks into the transactions that have waited too long, from the
// lowest nonce, and fills any gap below them.
func (s *sender) unstick(ctx context.Context, v *view) error {
	if len(v.pending) == 0 {
		s.blocked(stageInFlight, nil)
		return nil
	}
	if !s.anyOfferDue(v) {
		return nil
	}
	stuck := s.fillGaps(ctx, v)
	if stuck != nil && obstacleIn(stuck) == nil {
		return stuck
	}
	for _, e := range slices.Clone(v.pending) {
		if s.offerDue(e) {
			err := s.revive(ctx, v, e)
			if err != nil && obstacleIn(err) == nil {
				return err
			}
			stuck = errors.Join(stuck, err)
		}
		if refusal := s.offers[e.Nonce].refusal; refusal != nil {
			stuck = errors.Join(stuck, refusal)
			break // nonces go in order
		}
	}
	s.blocked(stageInFlight, stuck)
	return nil
}

func (s *sender) anyOfferDue(v *view) bool {
	for _, e := range v.pending {
		if due := s.offerDue(e); due || s.offers[e.Nonce].refusal != nil {
			return due
		}
	}
	return false
}

// offerDue is true at once for an entry that this process has not offered yet.
func (s *sender) offerDue(e *entry) bool {
	last, wait := s.offers[e.Nonce], s.opts.ResubmitAfter
	if last.refusal != nil {
		wait = s.recheckAfter()
	}
	return s.now().Sub(last.at) >= wait
}

// hurryShutOut makes the transactions that the next block cannot take due at once.
func (s *sender) hurryShutOut(v *view) {
	for _, e := range v.pending {
		if last := s.offers[e.Nonce]; e.Price.shutOut(v.market) {
			last.at = time.Time{}
			s.offers[e.Nonce] = last
		}
	}
}

// fillGaps sends a self-transfer for each free nonce below one in the journal.
// A reorg leaves such a gap when it drops a transaction made elsewhere with our key.
func (s *sender) fillGaps(ctx context.Context, v *view) error {
	for v.nextNonce() < v.pending[len(v.pending)-1].Nonce {
		offered, ok := marketPrice(v.market, s.opts.MaxFee)
		if !ok {
			return s.ceilingReached(v)
		}
		gap := &entry{Slot: intent.Slot{Sender: s.address, Nonce: v.nextNonce()}}
		filler, err := s.selfTransfer(ctx, v)
		if err != nil {
			return err
		}
		if err := s.launch(ctx, v, gap, filler, offered, true); err != nil {
			return err
		}
	}
	return nil
}

// revive sends a transaction again if the node merely lost it, and replaces it
// if it cannot succeed as it is. A stalled chain is no reason to pay more.
func (s *sender) revive(ctx context.Context, v *view, e *entry) error {
	riders, err := store.Read(ctx, s.opts.Store, e.riders)
	if err != nil {
		return err
	}
	last := s.offers[e.Nonce]
	outdated := len(riders) < len(e.Intents) ||
		slices.ContainsFunc(riders, func(in *intent.Intent) bool { return !in.LastAttempt().ValidAt(v.Time) })
	unwelcome := last.class == chain.ClassFee || last.class == chain.ClassReplacement || last.class == chain.ClassGasCap

	if outdated || unwelcome || e.Price.shutOut(v.market) {
		err := s.replace(ctx, v, e, riders)
		if obstacleIn(err) == nil {
			return err
		}
		// The nonce must be filled, and this is the only version we can pay for.
		if sendErr := s.broadcast(ctx, v, e); sendErr != nil {
			return sendErr
		}
		return err
	}
	if err := s.broadcast(ctx, v, e); err != nil {
		return err
	}
	if s.passedOver(v, e, last) {
		return s.replace(ctx, v, e, riders)
	}
	return nil
}

// passedOver reports whether blocks were made without a transaction because of
// its price: its tip is below the market's, or it is next and the node has held
// it all along. A gateway never says that it has.
func (s *sender) passedOver(v *view, e *entry, before offer) bool {
	now := s.offers[e.Nonce]
	if before.at.IsZero() || now.refusal != nil || now.class == chain.ClassNonceUsed || v.Head.Number <= before.head {
		return false
	}
	return e.Nonce == v.account.Nonce && now.class == chain.ClassKnown || v.market.Tip != nil && e.Price.tip().Cmp(v.market.Tip) < 0
}

// replace signs a dearer version of an entry, with what its intents need now.
func (s *sender) replace(ctx context.Context, v *view, e *entry, riders []*intent.Intent) error {
	raised, ok := raisedPrice(e.Price, v.market, s.opts.MaxFee)
	if !ok && s.offers[e.Nonce].class == chain.ClassGasCap && e.Gas > s.gasCap {
		raised, ok = e.Price, true // No pool has this version, so a smaller one need not outbid it.
	}
	if !ok {
		return s.ceilingReached(v)
	}
	// The budget must not hold up an urgent transaction behind this one either.
	exempt := slices.ContainsFunc(v.pending, func(p *entry) bool { return p.Urgent && p.Nonce >= e.Nonce })
	if !exempt && s.offers[e.Nonce].refusal != nil {
		// Nor one that is not signed yet, because nothing goes behind a refused nonce.
		var err error
		if exempt, err = s.lanes.anyReady(ctx, s.opts.Store, s.wants(true)); err != nil {
			return err
		}
	}
	budget, err := s.budgetFor(ctx, exempt)
	if err != nil {
		return err
	}
	if budget != nil {
		budget = new(big.Int).Add(larger(budget, new(big.Int)), e.Charge.Amount)
	}
	allowed := s.allowanceFor(v, e.Nonce, raised, budget)
	l, err := s.reload(ctx, v, e, riders, allowed.gas)
	if err != nil {
		return err
	}
	if l.gas > allowed.gas {
		return allowed.limit
	}
	s.log.Info("replacing a stuck transaction", "nonce", e.Nonce, "was", e.hash(), "intents", len(l.intents))
	return s.launch(ctx, v, e, l, raised, exempt)
}

// reload returns what a replacement should carry.
func (s *sender) reload(ctx context.Context, v *view, e *entry, riders []*intent.Intent, affordable uint64) (*load, error) {
	if len(riders) == 1 && provedByReceipt(riders[0]) {
		// Every version must be the same call, or a receipt would not prove it.
		return &load{intents: riders, call: callOf(riders[0]), work: e.Work, gas: e.Gas}, nil
	}
	// After a reorg a lane can be in several transactions. Only its front may be prepared.
	lanes, err := store.Read(ctx, s.opts.Store, func(tx store.Tx) []run {
		return slices.DeleteFunc(byLane(riders), func(r run) bool { return !leadsLane(tx, r[0]) })
	})
	if err != nil {
		return nil, err
	}
	ready, _, err := s.prepare(ctx, v, lanes)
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
