package relayer

import (
	"context"
	"errors"
	"log/slog"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"golang.org/x/sync/errgroup"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/keystore"
	"github.com/sigrelay/sigrelay/watcher"
)

const (
	// tick is how often a sender looks at its timers. It costs no RPC call.
	tick = 100 * time.Millisecond
	// balanceAge is how old a balance may get on a moving chain.
	balanceAge = time.Minute
)

// errStale means that what a round read has changed since; the next round starts afresh.
var errStale = errors.New("the chain or an intent changed during the round")

// sender is the one loop that owns an account's nonces.
type sender struct {
	*Relayer
	key     keystore.Signer
	address common.Address
	// pooled senders take any intent, the others only those bound to them.
	pooled bool
	log    *slog.Logger
	report report

	// Only the loop touches the rest. None of it is needed after a restart.
	last      *view
	offers    map[uint64]*offer   // by nonce
	unproven  map[uint64]unproven // spent nonces without a receipt
	restUntil map[bool]time.Time  // by urgency
	// gasPerCall is that of the last routine transaction.
	gasPerCall uint64
}

// view is what one round knows.
type view struct {
	Moment
	at        time.Time
	blockGas  uint64
	next      chain.NextBlock
	market    market
	account   chain.Account
	multicall common.Address
	// pending holds the entries whose nonce the chain has not spent, lowest first.
	pending []*entry
}

func newSender(r *Relayer, key keystore.Signer, pooled bool) *sender {
	return &sender{
		Relayer: r, key: key, address: key.Address(), pooled: pooled,
		log:    r.opts.Log.With("sender", key.Address()),
		offers: map[uint64]*offer{}, unproven: map[uint64]unproven{}, restUntil: map[bool]time.Time{},
	}
}

func (s *sender) run(ctx context.Context) {
	ticker := time.NewTicker(tick)
	defer ticker.Stop()
	for ctx.Err() == nil {
		queued, moved := s.opts.Ledger.Queued(), s.opts.Watcher.Changed()
		progressed, err := s.round(ctx)
		if ctx.Err() != nil {
			return
		}
		if progressed || errors.Is(err, errStale) {
			continue
		}
		if err != nil {
			s.blocked(stageRound, err)
			if s.report.obstacle(stageRound).code == codeSendFailed {
				moved = nil // No block cures it, and other senders need time to take the lanes.
			}
			pause(ctx, s.recheckAfter(), moved)
			continue
		}
		select {
		case <-ctx.Done():
		case <-queued:
		case <-moved:
		case <-ticker.C:
		}
	}
}

// round brings the journal up to date with the chain, then sends what it can.
func (s *sender) round(ctx context.Context) (progressed bool, err error) {
	if needed, err := s.needsRound(ctx); err != nil || !needed {
		return false, err
	}
	v, err := s.look(ctx)
	if err != nil {
		return false, err
	}
	if err := s.settle(ctx, v); err != nil {
		return false, err
	}
	v.market = s.lessons.market(v.next, s.fees, v.at) // after settling, which may have taught a tip
	s.last = v
	s.observe(v)
	if err := s.unstick(ctx, v); err != nil {
		return false, err
	}
	if progressed, err = s.dispatch(ctx, v); err == nil {
		s.blocked(stageRound, nil)
	}
	return progressed, err
}

// needsRound decides from the store alone, so that an idle sender costs the node nothing.
func (s *sender) needsRound(ctx context.Context) (bool, error) {
	if s.last == nil || s.report.obstacle(stageRound) != nil {
		return true, nil
	}
	position, err := store.Read(ctx, s.opts.Store, watcher.PositionIn)
	if err != nil {
		return false, err
	}
	age, moved := s.now().Sub(s.last.at), position.Head != s.last.Head
	switch {
	case position.Reorgs != s.last.Reorgs,
		moved && (len(s.last.pending) > 0 || age > balanceAge),
		s.pooled && s.report.isBroke() && age > passingObstacle,
		len(s.unproven) > 0 && age > s.recheckAfter(),
		s.anyOfferDue(s.last):
		return true, nil
	}
	for _, urgent := range priorities {
		if s.slots(s.last, urgent) == 0 || s.resting(urgent) {
			continue
		}
		if ready, err := s.lanes.anyReady(ctx, s.opts.Store, s.wants(urgent)); err != nil || ready {
			return ready, err
		}
		s.blocked(stageOf(urgent), nil)
	}
	return false, nil
}

// look reads the account at the watcher's cursor, so that a spent nonce and
// the effects of its transaction are always known together.
func (s *sender) look(ctx context.Context) (*view, error) {
	asked := s.now()
	tip, err := s.opts.Watcher.Sync(ctx)
	if err != nil {
		return nil, err
	}
	v := &view{Moment: Moment{Position: tip.Position, Asked: asked}, at: s.now(), blockGas: tip.Header.GasLimit}
	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() (err error) { v.account, err = s.opts.Chain.Account(ctx, s.address, tip.Head); return err })
	group.Go(func() (err error) { v.next, err = s.opts.Chain.NextBlock(ctx, tip.Header); return err })
	group.Go(func() error { s.lessons.readHistory(ctx, s.opts.Chain, tip.Head, v.at); return nil })
	group.Go(func() (err error) { v.multicall, err = s.opts.Chain.Multicall(ctx); return err })
	if err := group.Wait(); err != nil {
		return nil, err
	}
	v.Time = v.next.Time
	if s.last != nil && s.last.Reorgs != v.Reorgs {
		clear(s.offers) // a node need not return reorged transactions to its pool
	}
	return v, nil
}

// update writes what rests on v, unless the chain has reorganised since.
func (s *sender) update(ctx context.Context, v *view, write func(store.Tx) error) error {
	return s.opts.Store.Update(ctx, func(tx store.Tx) error {
		if watcher.PositionIn(tx).Reorgs != v.Reorgs {
			return errStale
		}
		return write(tx)
	})
}

func (s *sender) now() time.Time { return s.opts.Ledger.Now() }

// recheckAfter is how soon an obstacle is looked at again.
func (s *sender) recheckAfter() time.Duration { return min(s.opts.ResubmitAfter, time.Second) }

// lookAgainAfter is how soon a transaction that is known to be stuck is looked into again.
func (s *sender) lookAgainAfter() time.Duration { return s.opts.ResubmitAfter / 6 }

func pause(ctx context.Context, longest time.Duration, wake <-chan struct{}) {
	timer := time.NewTimer(longest)
	defer timer.Stop()
	select {
	case <-ctx.Done():
	case <-wake:
	case <-timer.C:
	}
}
