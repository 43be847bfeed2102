package relayer

import (
	"context"
	"errors"
	"math/big"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

// priorities lists the values of an intent's urgency in the order they are served.
var priorities = []bool{true, false}

// typicalGas is what a sender must be able to pay for before a flow is asked
// to sign, since some signatures expire and cannot be made again.
const typicalGas = 200_000

// dispatch sends new work of the highest priority that has any. Urgent intents
// get transactions of their own, so that they never wait for a large batch.
func (s *sender) dispatch(ctx context.Context, v *view) (progressed bool, err error) {
	for _, urgent := range priorities {
		if s.slots(v, urgent) == 0 || s.resting(urgent) {
			continue
		}
		progressed, err := s.dispatchPriority(ctx, v, urgent)
		if limit := obstacleIn(err); limit != nil {
			s.blocked(stageOf(urgent), limit)
			s.restUntil[urgent] = s.now().Add(s.recheckAfter())
			continue
		}
		if err != nil {
			return false, err
		}
		s.blocked(stageOf(urgent), nil)
		if progressed {
			return true, nil
		}
	}
	return false, nil
}

func (s *sender) dispatchPriority(ctx context.Context, v *view, urgent bool) (progressed bool, err error) {
	want := s.wants(urgent)
	if ready, err := s.lanes.anyReady(ctx, s.opts.Store, want); err != nil || !ready {
		return false, err
	}
	if v.next.TimeInDoubt {
		return false, &obstacle{codeCatchingUp, "the head is old; waiting to see whether the chain is idle or its clock is behind"}
	}
	if !v.market.withinCeiling() {
		return false, s.ceilingReached(v)
	}
	offered := v.market.priceAt(v.market.tip)
	allowed, err := s.nextAllowance(ctx, v, offered, urgent)
	if err != nil {
		return false, err
	}
	if allowed.gas < typicalGas {
		return false, allowed.limit
	}
	if v.multicall == (common.Address{}) {
		want.total, want.perLane = s.slots(v, urgent), 1
	} else if !urgent {
		want.total *= s.batchesThatFit(v, allowed.gas)
	}
	lanes, err := s.lanes.claim(ctx, s.opts.Store, want)
	if err != nil {
		return false, err
	}
	defer s.lanes.release(lanes)
	defer func() {
		if err != nil && len(lanes) > 0 && obstacleIn(err) == nil && !errors.Is(err, errStale) {
			s.failures.add(lanes[0][0], err.Error(), s.now())
		}
	}()
	ready, decided, err := s.prepare(ctx, v, lanes, !urgent)
	if err != nil {
		return false, err
	}
	if len(lanes) > 0 && !decided {
		s.restUntil[urgent] = s.now().Add(s.recheckAfter())
	}
	return decided, s.sendAll(ctx, v, bundlesOf(ready, v.multicall, s.mostCalls()), offered, urgent)
}

// sendAll sends bundles while there is room and nothing more urgent. The rest stay
// queued, signatures and all.
func (s *sender) sendAll(ctx context.Context, v *view, pile []bundle, offered price, urgent bool) error {
	for len(pile) > 0 && s.slots(v, urgent) > 0 {
		allowed, err := s.nextAllowance(ctx, v, offered, urgent)
		if err != nil {
			return err
		}
		l, err := s.nextLoad(ctx, v, &pile, allowed.gas)
		if err != nil || l == nil {
			return err
		}
		if l.gas > allowed.gas {
			return allowed.limit
		}
		e := &entry{AccountNonce: intent.AccountNonce{Sender: s.address, Nonce: v.nextNonce()}, Urgent: urgent}
		if err := s.launch(ctx, v, e, version{load: l, price: offered, exempt: urgent}); err != nil {
			return err
		}
		if urgent {
			s.bumpUnderpriced(v)
			continue
		}
		s.gasPerCall = l.work / uint64(len(l.intents))
		if waiting, err := s.lanes.anyReady(ctx, s.opts.Store, s.wants(true)); err != nil || waiting && !s.resting(true) {
			return err
		}
	}
	return nil
}

func (s *sender) nextAllowance(ctx context.Context, v *view, p price, urgent bool) (allowance, error) {
	budget, err := s.budgetFor(ctx, urgent)
	return s.allowanceFor(v, v.nextNonce(), p, budget), err
}

func (s *sender) budgetFor(ctx context.Context, exempt bool) (*big.Int, error) {
	if exempt {
		return nil, nil
	}
	return store.Read(ctx, s.opts.Store, s.budgetLeft)
}

// nextNonce returns the lowest nonce that is neither spent nor in the journal.
func (v *view) nextNonce() uint64 {
	next := v.account.Nonce
	for _, e := range v.pending {
		if e.Nonce == next {
			next++
		}
	}
	return next
}

func (s *sender) resting(urgent bool) bool { return s.now().Before(s.restUntil[urgent]) }

func (s *sender) wants(urgent bool) wanted {
	most := s.mostCalls()
	want := wanted{from: []common.Address{s.address}, urgent: urgent, now: s.now(), total: most, perLane: most}
	if s.pooled {
		want.from = append(want.from, common.Address{})
	}
	return want
}
