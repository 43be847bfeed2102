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

// sendState is how the node has answered a pending transaction, and what to try next. It is
// not stored.
type sendState struct {
	// dueAt is when to check it next. It is zero if this process has not sent it yet.
	dueAt time.Time
	// blocker keeps the nonce from being mined, and so all later ones.
	blocker *blocker

	// refusal is the error of the last send, or nil if the node accepted it.
	refusal error
	// step is the next thing to try about the refusal. A cooldown follows the last step.
	step          recoveryStep
	cooldownUntil time.Time
	// refusedTip is the highest tip that was refused, or that the node suggested when a
	// cooldown began. A higher suggestion ends the cooldown.
	refusedTip *big.Int

	// alreadyKnown is set if the node said that it had the transaction, and passedOver if
	// blocks left it out although it had been sent again.
	alreadyKnown, passedOver bool
}

// blocksLaterNonces reports whether it is no use to send anything behind the entry.
func (state *sendState) blocksLaterNonces() bool {
	return state.refusal != nil || state.blocker != nil && state.blocker.code == codeFeeLimit
}

func (s *sender) sendStateOf(e *entry) *sendState {
	if s.sendStates[e.Nonce] == nil {
		s.sendStates[e.Nonce] = &sendState{}
	}
	return s.sendStates[e.Nonce]
}

func (s *sender) resubmitDue(e *entry) bool {
	return !s.frozen && !s.now().Before(s.sendStateOf(e).dueAt)
}

func (s *sender) anyResubmitDue(snap *snapshot) bool {
	for _, e := range snap.pending {
		if due := s.resubmitDue(e); due || s.sendStateOf(e).refusal != nil {
			return due
		}
	}
	return false
}

// bumpUnderpriced makes the transactions that the next block cannot take due at once.
func (s *sender) bumpUnderpriced(snap *snapshot) {
	for _, e := range snap.pending {
		if snap.market.underpriced(e.Price) {
			s.sendStateOf(e).dueAt = snap.at
		}
	}
}

// resubmitPending sends again or replaces the pending transactions that are due, lowest nonce
// first, and fills any nonce gap below them.
func (s *sender) resubmitPending(ctx context.Context, snap *snapshot) error {
	var stuck error
	if s.anyResubmitDue(snap) {
		if stuck = s.fillGaps(ctx, snap); stuck != nil && asBlocker(stuck) == nil {
			return stuck
		}
	}
	for _, e := range slices.Clone(snap.pending) {
		state := s.sendStateOf(e)
		if state.refusal != nil && snap.at.Before(state.cooldownUntil) && snap.market.suggested.Cmp(state.refusedTip) > 0 {
			state.cooldownUntil, state.dueAt = time.Time{}, snap.at
		}
		if s.resubmitDue(e) {
			err := s.resubmit(ctx, snap, e, state)
			if limit := asBlocker(err); limit != nil {
				state.blocker = limit
			} else if err != nil {
				return err
			}
		}
		if state.blocker != nil {
			stuck = errors.Join(stuck, state.blocker)
		}
		if state.refusal != nil {
			break // nonces go in order
		}
	}
	s.setBlocker(stageInFlight, stuck)
	return nil
}

// fillGaps sends a self-transfer for each free nonce below one in the journal.
// A reorg leaves such a gap when it drops a transaction made elsewhere with our key.
func (s *sender) fillGaps(ctx context.Context, snap *snapshot) error {
	for snap.nextNonce() < snap.pending[len(snap.pending)-1].Nonce {
		if !snap.market.withinCeiling() {
			return s.ceilingReached(snap)
		}
		filler, err := s.selfTransfer(ctx, snap)
		if err != nil {
			return err
		}
		gap := &entry{AccountNonce: intent.AccountNonce{Sender: s.address, Nonce: snap.nextNonce()}}
		if err := s.signAndSend(ctx, snap, gap, txVersion{txCandidate: filler, price: snap.market.priceAt(snap.market.tip), exempt: true}); err != nil {
			return err
		}
	}
	return nil
}

// resubmit sends an unmined transaction again, or replaces it.
func (s *sender) resubmit(ctx context.Context, snap *snapshot, e *entry, state *sendState) error {
	included, err := store.Read(ctx, s.opts.Store, e.includedIntents)
	if err != nil {
		return err
	}
	// A pause gets this far only for a dispute, which needs the nonces before it filled.
	unfit := func(in *intent.Intent) bool {
		return !in.LastAttempt().ValidAt(snap.Time) || s.paused && !in.Protective() && !in.ProvedByReceipt()
	}
	// An outdated transaction cannot succeed as it is, or may not.
	outdated := len(included) < len(e.Intents) || slices.ContainsFunc(included, unfit) || snap.market.underpriced(e.Price)
	switch {
	case snap.next.TimeInDoubt:
	case state.refusal != nil && !s.now().Before(state.cooldownUntil) && (e.Nonce == snap.account.Nonce || chain.Classify(state.refusal) != chain.ClassUnknown):
		// A node may refuse a nonce just because an earlier one is pending, so an unrecognised
		// error is acted on only at the account's next nonce.
		err = s.resubmitRefused(ctx, snap, e, state, outdated)
		if asBlocker(err) == nil {
			return err
		}
	case outdated, state.refusal != nil && snap.market.outbids(e.Price):
		if err = s.replace(ctx, snap, e, adjustment{}); asBlocker(err) == nil {
			return err
		}
	case state.refusal == nil && !state.dueAt.IsZero():
		return s.resubmitUnmined(ctx, snap, e, state)
	}
	s.broadcast(ctx, snap, e) // The nonce must be filled, and this is the only version we have.
	return err
}

// resubmitUnmined sends an accepted transaction again, to every endpoint, and bumps its fee
// only if blocks leave it out. A dropped transaction or a stalled chain is no reason to pay
// more.
func (s *sender) resubmitUnmined(ctx context.Context, snap *snapshot, e *entry, state *sendState) error {
	if s.broadcast(ctx, snap, e); state.refusal != nil {
		return nil
	}
	s.opts.Chain.Spread(ctx, e.Raw)
	isNext, belowMarket := e.Nonce == snap.account.Nonce, snap.market.outbids(e.Price)
	if snap.Head.Number < e.SignedOn+blocksToWait || !isNext && !belowMarket {
		return nil
	}
	// A gateway never answers "already known". Without that answer, the transaction must be
	// passed over twice before it is bumped.
	before := state.passedOver
	state.passedOver, state.dueAt = true, s.now().Add(s.stuckRetryInterval())
	switch change, ok := nextBump(e, snap.market, state.alreadyKnown); {
	case belowMarket:
		return s.replace(ctx, snap, e, adjustment{})
	case !state.alreadyKnown && !before:
		return nil
	case ok:
		return s.replace(ctx, snap, e, change)
	}
	if s.anotherCanSend() {
		if err := s.requeueForOtherSenders(ctx, snap, e); err != nil {
			return err
		}
	}
	return s.limitReached(e)
}

// blocksToWait is how many blocks show that a transaction was passed over. The first may have been under way.
const blocksToWait = 2

// resubmitRefused takes the next recovery step for a transaction that the node refuses.
func (s *sender) resubmitRefused(ctx context.Context, snap *snapshot, e *entry, state *sendState, outdated bool) error {
	m := snap.market
	if errors.Is(state.refusal, chain.ErrUnavailable) { // A lost reply is no reason for the last resort.
		m.suggested = m.tip
	}
	at, change := nextRecovery(state.step, e, m, s.estimator.provenCalls(e, m))
	state.step = at + 1
	switch {
	case at == stepResend && !outdated:
		s.broadcast(ctx, snap, e)
		return nil
	case at == stepCooldown:
		state.step, state.cooldownUntil = stepEstimate, s.now().Add(s.opts.ResubmitAfter)
		state.refusedTip = larger(state.refusedTip, snap.market.suggested)
		if err := s.requeueForOtherSenders(ctx, snap, e); err != nil {
			return err
		}
	}
	err := s.replace(ctx, snap, e, change)
	if err == nil && at.repeats() {
		state.step = at
	}
	return err
}

// requeueForOtherSenders queues again the intents of a stuck entry and of all later nonces.
// Those bound to this sender stay, and so does a call with no contract nonce, since any
// version of it may land.
func (s *sender) requeueForOtherSenders(ctx context.Context, snap *snapshot, stuck *entry) error {
	return s.update(ctx, snap, func(tx store.Tx) error {
		for _, e := range snap.pending {
			for _, in := range e.includedIntents(tx) {
				if e.Nonce >= stuck.Nonce && !isBound(in) {
					s.requeueMissed(tx, in)
				}
			}
		}
		return nil
	})
}

func (s *sender) anotherCanSend() bool {
	return slices.ContainsFunc(s.senders, func(other *sender) bool {
		return other != s && other.pooled && other.report.blocker(stageRound, stageInFlight) == nil && !other.report.isUnderfunded()
	})
}
