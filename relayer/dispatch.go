package relayer

import (
	"context"
	"errors"
	"math/big"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

// typicalGas is what a sender must be able to pay for before a flow is asked
// to sign, since some signatures expire and cannot be made again.
const typicalGas = 200_000

// dispatch sends new work of the highest priority that has any. Urgent intents
// get transactions of their own, so that they never wait for a large batch.
func (s *sender) dispatch(ctx context.Context, snap *snapshot) (progressed bool, err error) {
	for _, prio := range priorities {
		if s.freeSlots(snap, prio) == 0 || s.coolingDown(prio) {
			continue
		}
		progressed, err := s.dispatchPriority(ctx, snap, prio)
		if limit := asBlocker(err); limit != nil {
			s.setBlocker(stageOf(prio), limit)
			s.cooldownUntil[prio] = s.now().Add(s.retryInterval())
			continue
		}
		if err != nil {
			return false, err
		}
		s.setBlocker(stageOf(prio), nil)
		if progressed {
			return true, nil
		}
	}
	return false, nil
}

func (s *sender) dispatchPriority(ctx context.Context, snap *snapshot, prio priority) (progressed bool, err error) {
	want := s.laneQueryFor(prio)
	if ready, err := s.lanes.anyReady(ctx, s.opts.Store, want); err != nil || !ready {
		return false, err
	}
	if snap.next.TimeInDoubt {
		return false, &blocker{codeCatchingUp, "the head is old; waiting to see whether the chain is idle or its clock is behind"}
	}
	if !snap.market.withinCeiling() {
		return false, s.ceilingReached(snap)
	}
	offered := snap.market.priceAt(snap.market.tip)
	allowed, err := s.nextSpendLimit(ctx, snap, offered, prio)
	if err != nil {
		return false, err
	}
	if allowed.gas < typicalGas {
		return false, allowed.blocker
	}
	size := want.total
	if snap.multicall == (common.Address{}) {
		want.total, want.perLane = s.freeSlots(snap, prio), 1
	} else if !prio.isUrgent() {
		size = s.backlogBatchSize(snap)
		want.total, want.perLane = size*s.batchesThatFit(snap, size, allowed.gas), size
	}
	lanes, err := s.lanes.claim(ctx, s.opts.Store, want)
	if err != nil {
		return false, err
	}
	defer s.lanes.release(lanes)
	defer func() {
		if err != nil && len(lanes) > 0 && asBlocker(err) == nil && !errors.Is(err, errStale) {
			s.failures.add(lanes[0][0], err.Error(), s.now())
		}
	}()
	ready, decided, err := s.prepare(ctx, snap, lanes, !prio.isUrgent())
	if err != nil {
		return false, err
	}
	if len(lanes) > 0 && !decided {
		s.cooldownUntil[prio] = s.now().Add(s.retryInterval())
	}
	if limit := s.batchLimit(); len(batch(ready).intents()) <= limit { // It is no backlog.
		size = limit
	}
	return decided, s.sendAll(ctx, snap, batchesOf(ready, snap.multicall, size), offered, prio)
}

// sendAll sends batches while the sender has free slots and nothing more urgent is due. The
// intents of the other batches stay queued, and keep their signatures.
func (s *sender) sendAll(ctx context.Context, snap *snapshot, batches []batch, offered price, prio priority) error {
	ctx, stop := context.WithCancel(ctx) // ends the trials of batches that are not reached
	defer stop()
	queue := trialsOf(batches)
	for first := true; len(queue) > 0 && s.freeSlots(snap, prio) > 0; first = false {
		for _, t := range queue[:min(len(queue), s.freeSlots(snap, prio), maxTrials)] {
			s.begin(ctx, snap, t)
		}
		allowed, err := s.nextSpendLimit(ctx, snap, offered, prio)
		if err != nil {
			return err
		}
		c, err := s.nextCandidate(ctx, snap, &queue, allowed.gas)
		if err != nil || c == nil {
			return err
		}
		if c.gasLimit > allowed.gas {
			return allowed.blocker
		}
		e := &entry{AccountNonce: intent.AccountNonce{Sender: s.address, Nonce: snap.nextNonce()}, Urgent: prio.isUrgent()}
		if err := s.signAndSend(ctx, snap, e, txVersion{txCandidate: c, price: offered, exempt: prio.isUrgent()}); err != nil {
			return err
		}
		if prio.isUrgent() {
			s.bumpUnderpriced(snap)
			continue
		}
		if first {
			s.gasPerCall = c.expectedGas / uint64(len(c.intents))
		}
		if waiting, err := s.lanes.anyReady(ctx, s.opts.Store, s.laneQueryFor(priorityUrgent)); err != nil || waiting && !s.coolingDown(priorityUrgent) {
			return err
		}
	}
	return nil
}

func (s *sender) nextSpendLimit(ctx context.Context, snap *snapshot, p price, prio priority) (spendLimit, error) {
	budget, err := s.budgetFor(ctx, prio.isUrgent())
	return s.spendLimitFor(snap, snap.nextNonce(), p, budget), err
}

// budgetFor returns what is left of today's budget, or nil if none applies.
func (s *sender) budgetFor(ctx context.Context, exempt bool) (*big.Int, error) {
	if exempt {
		return nil, nil
	}
	return store.Read(ctx, s.opts.Store, s.budgetLeft)
}

// nextNonce returns the lowest nonce that is neither spent nor in the journal.
func (snap *snapshot) nextNonce() uint64 {
	next := snap.account.Nonce
	for _, e := range snap.pending {
		if e.Nonce == next {
			next++
		}
	}
	return next
}

// coolingDown reports whether the last try at this priority got nowhere, too recently to try
// again.
func (s *sender) coolingDown(prio priority) bool { return s.now().Before(s.cooldownUntil[prio]) }

func (s *sender) laneQueryFor(prio priority) laneQuery {
	most := s.batchLimit()
	want := laneQuery{from: []common.Address{s.address}, urgent: prio.isUrgent(), now: s.now(), total: most, perLane: most}
	if s.paused && !prio.isUrgent() {
		want.from = nil
	} else if s.pooled && !s.paused {
		want.from = append(want.from, common.Address{})
	}
	return want
}
