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

// offer is what this process knows of how an entry fares with the node.
type offer struct {
	// dueAt is when to look into it next. It is zero for one that has not been offered.
	dueAt time.Time
	// obstacle keeps the nonce from being mined, and so all later ones.
	obstacle *obstacle

	// refusal is the node's last answer, if that was not to take it.
	refusal error
	// step is the next thing to try about that. After each round of steps comes a rest.
	step      step
	restUntil time.Time
	// hopelessTip is the highest that was refused, or suggested when a rest began.
	hopelessTip *big.Int

	// held is set if the node had it already, and passedOver if blocks were made
	// without it although it had been offered again.
	held, passedOver bool
}

// blocks reports whether it is no use to send anything behind the entry.
func (o *offer) blocks() bool {
	return o.refusal != nil || o.obstacle != nil && o.obstacle.code == codeFeeLimit
}

func (s *sender) offerOf(e *entry) *offer {
	if s.offers[e.Nonce] == nil {
		s.offers[e.Nonce] = &offer{}
	}
	return s.offers[e.Nonce]
}

func (s *sender) offerDue(e *entry) bool { return !s.now().Before(s.offerOf(e).dueAt) }

func (s *sender) anyOfferDue(v *view) bool {
	for _, e := range v.pending {
		if due := s.offerDue(e); due || s.offerOf(e).refusal != nil {
			return due
		}
	}
	return false
}

// bumpUnderpriced makes the transactions that the next block cannot take due at once.
func (s *sender) bumpUnderpriced(v *view) {
	for _, e := range v.pending {
		if v.market.shutOut(e.Price) {
			s.offerOf(e).dueAt = v.at
		}
	}
}

// unstick looks into the transactions that are due, from the lowest nonce, and
// fills any gap below them.
func (s *sender) unstick(ctx context.Context, v *view) error {
	var stuck error
	if s.anyOfferDue(v) {
		if stuck = s.fillGaps(ctx, v); stuck != nil && obstacleIn(stuck) == nil {
			return stuck
		}
	}
	for _, e := range slices.Clone(v.pending) {
		o := s.offerOf(e)
		if o.refusal != nil && v.at.Before(o.restUntil) && v.market.suggested.Cmp(o.hopelessTip) > 0 {
			o.restUntil, o.dueAt = time.Time{}, v.at
		}
		if s.offerDue(e) {
			err := s.revive(ctx, v, e, o)
			if limit := obstacleIn(err); limit != nil {
				o.obstacle = limit
			} else if err != nil {
				return err
			}
		}
		if o.obstacle != nil {
			stuck = errors.Join(stuck, o.obstacle)
		}
		if o.refusal != nil {
			break // nonces go in order
		}
	}
	s.blocked(stageInFlight, stuck)
	return nil
}

// fillGaps sends a self-transfer for each free nonce below one in the journal.
// A reorg leaves such a gap when it drops a transaction made elsewhere with our key.
func (s *sender) fillGaps(ctx context.Context, v *view) error {
	for v.nextNonce() < v.pending[len(v.pending)-1].Nonce {
		if !v.market.withinCeiling() {
			return s.ceilingReached(v)
		}
		filler, err := s.selfTransfer(ctx, v)
		if err != nil {
			return err
		}
		gap := &entry{AccountNonce: intent.AccountNonce{Sender: s.address, Nonce: v.nextNonce()}}
		if err := s.launch(ctx, v, gap, version{load: filler, price: v.market.priceAt(v.market.tip), exempt: true}); err != nil {
			return err
		}
	}
	return nil
}

// revive does the next thing about a transaction that has not been mined.
func (s *sender) revive(ctx context.Context, v *view, e *entry, o *offer) error {
	carried, err := store.Read(ctx, s.opts.Store, e.carried)
	if err != nil {
		return err
	}
	expired := func(in *intent.Intent) bool { return !in.LastAttempt().ValidAt(v.Time) }
	// It cannot succeed as it is.
	outdated := len(carried) < len(e.Intents) || slices.ContainsFunc(carried, expired) || v.market.shutOut(e.Price)
	switch {
	case v.next.TimeInDoubt:
	case o.refusal != nil && !s.now().Before(o.restUntil) && (e.Nonce == v.account.Nonce || chain.Classify(o.refusal) != chain.ClassUnknown):
		// A later nonce may be refused only for being later, so unknown words wait their turn.
		err = s.reviveRefused(ctx, v, e, o, outdated)
		if obstacleIn(err) == nil {
			return err
		}
	case outdated, o.refusal != nil && v.market.outbids(e.Price):
		if err = s.replace(ctx, v, e, remedy{}); obstacleIn(err) == nil {
			return err
		}
	case o.refusal == nil && !o.dueAt.IsZero():
		return s.revivePooled(ctx, v, e, o)
	}
	s.broadcast(ctx, v, e) // The nonce must be filled, and this is the only version we have.
	return err
}

// revivePooled offers a transaction again, to every endpoint, and raises it if
// blocks pass it over. A loss or a stalled chain is no reason to pay more.
func (s *sender) revivePooled(ctx context.Context, v *view, e *entry, o *offer) error {
	if s.broadcast(ctx, v, e); o.refusal != nil {
		return nil
	}
	s.opts.Chain.Spread(ctx, e.Raw)
	isNext, belowMarket := e.Nonce == v.account.Nonce, v.market.outbids(e.Price)
	if v.Head.Number < e.SignedOn+blocksToWait || !isNext && !belowMarket {
		return nil
	}
	// A gateway never says that it has a transaction, so there it takes a second look.
	before := o.passedOver
	o.passedOver, o.dueAt = true, s.now().Add(s.lookAgainAfter())
	switch r, ok := remedyForPooled(e, v.market, o.held); {
	case belowMarket:
		return s.replace(ctx, v, e, remedy{})
	case !o.held && !before:
		return nil
	case ok:
		return s.replace(ctx, v, e, r)
	}
	if s.anotherCanSend() {
		if err := s.handOver(ctx, v, e); err != nil {
			return err
		}
	}
	return s.limitReached(e)
}

// blocksToWait is how many blocks show that a transaction was passed over. The first may have been under way.
const blocksToWait = 2

// reviveRefused takes the next step about a transaction that the node refuses.
func (s *sender) reviveRefused(ctx context.Context, v *view, e *entry, o *offer, outdated bool) error {
	at, r := remedyFrom(o.step, e, v.market)
	o.step = at + 1
	switch {
	case at == stepResend && !outdated:
		s.broadcast(ctx, v, e)
		return nil
	case at == stepRest:
		o.step, o.restUntil = stepEstimate, s.now().Add(s.opts.ResubmitAfter)
		o.hopelessTip = larger(o.hopelessTip, v.market.suggested)
		if err := s.handOver(ctx, v, e); err != nil {
			return err
		}
	}
	err := s.replace(ctx, v, e, r)
	if err == nil && at.repeats() {
		o.step = at
	}
	return err
}

// handOver frees the intents of a stuck entry, and of those behind it, for other
// senders. A call with no contract nonce stays, since every version of it may land.
func (s *sender) handOver(ctx context.Context, v *view, stuck *entry) error {
	return s.update(ctx, v, func(tx store.Tx) error {
		for _, e := range v.pending {
			for _, in := range e.carried(tx) {
				if e.Nonce >= stuck.Nonce && !goesDirectly(in) {
					s.requeueMissed(tx, in)
				}
			}
		}
		return nil
	})
}

func (s *sender) anotherCanSend() bool {
	return slices.ContainsFunc(s.senders, func(other *sender) bool {
		return other != s && other.pooled && other.report.obstacle(stageRound, stageInFlight) == nil && !other.report.isBroke()
	})
}
