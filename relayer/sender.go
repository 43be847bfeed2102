package relayer

import (
	"context"
	"errors"
	"log/slog"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/keystore"
	"github.com/sigrelay/sigrelay/watcher"
)

// tick is how often a sender looks at its timers. It costs no RPC call.
const tick = 100 * time.Millisecond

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
	last            *snapshot
	sendStates      map[uint64]*sendState      // by nonce
	missingReceipts map[uint64]*missingReceipt // spent nonces without a receipt
	reorgs          uint64                     // as of the last snapshot
	cooldownUntil   map[priority]time.Time     // when to look for new work again
	// While paused, only protective intents are prepared. While also frozen, there are
	// none, and so pending transactions are left as they are.
	paused, frozen bool
	// balanceAt and balanceOn are when the balance was last read, and at which head.
	balanceAt time.Time
	balanceOn chain.Block
	// balanceOutdated is set if it has changed since the last snapshot.
	balanceOutdated bool
	// gasPerCall is the average gas of a call in the first routine transaction of the last round.
	gasPerCall uint64
}

func newSender(r *Relayer, key keystore.Signer, pooled bool) *sender {
	return &sender{
		Relayer: r, key: key, address: key.Address(), pooled: pooled,
		log:        r.opts.Log.With("sender", key.Address()),
		sendStates: map[uint64]*sendState{}, missingReceipts: map[uint64]*missingReceipt{}, cooldownUntil: map[priority]time.Time{},
	}
}

func (s *sender) loop(ctx context.Context) {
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
			s.setBlocker(stageRound, err)
			if s.report.blocker(stageRound).code == codeSendFailed {
				moved = nil // A new block will not help, and other senders need time to take the lanes.
			}
			pause(ctx, s.retryInterval(), moved)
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
	if err := s.readPause(ctx); err != nil {
		return false, err
	}
	waiting, err := s.claimWaiting(ctx)
	if err != nil {
		return false, err
	}
	if len(waiting) == 0 {
		if needed, err := s.needsRound(ctx); err != nil || !needed {
			return false, err
		}
	}
	snap, err := s.takeSnapshot(ctx, waiting)
	if s.lanes.release(waiting); err != nil { // They are claimed again once it is known that they can go.
		return false, err
	}
	if err := s.settle(ctx, snap); err != nil {
		return false, err
	}
	snap.market = s.estimator.market(snap.next, s.fees, snap.at) // after settle, which may have learnt a tip
	s.last = snap
	s.reportAccount(snap)
	if snap.market.tipInDoubt {
		return false, &blocker{codeCatchingUp, "eth_feeHistory has failed; waiting a few seconds to learn what others pay"}
	}
	if err := s.resubmitPending(ctx, snap); err != nil {
		return false, err
	}
	if progressed, err = s.dispatch(ctx, snap); err == nil {
		s.setBlocker(stageRound, nil)
	}
	return progressed, err
}

// needsRound decides from the store, so that an idle sender costs the node one call a minute.
func (s *sender) needsRound(ctx context.Context) (bool, error) {
	if s.last == nil || s.report.blocker(stageRound) != nil {
		return true, nil
	}
	position, err := store.Read(ctx, s.opts.Store, watcher.PositionIn)
	if err != nil {
		return false, err
	}
	age, moved := s.now().Sub(s.last.at), position.Head != s.last.Head
	switch {
	case position.Reorgs != s.last.Reorgs,
		moved && len(s.last.pending) > 0,
		s.balanceOutdated,
		s.pooled && s.report.isUnderfunded() && age > blockerGracePeriod,
		len(s.missingReceipts) > 0 && age > s.retryInterval(),
		s.anyResubmitDue(s.last):
		return true, nil
	}
	for _, prio := range priorities {
		if s.freeSlots(s.last, prio) == 0 || s.coolingDown(prio) {
			continue
		}
		if ready, err := s.lanes.anyReady(ctx, s.opts.Store, s.laneQueryFor(prio)); err != nil || ready {
			return ready, err
		}
		s.setBlocker(stageOf(prio), nil)
	}
	s.checkBalance(ctx, position.Head)
	return s.balanceOutdated, nil
}

// update runs write in a store transaction, unless the chain has reorganised since the
// snapshot, or a pause has begun or ended.
func (s *sender) update(ctx context.Context, snap *snapshot, write func(store.Tx) error) error {
	return s.opts.Store.Update(ctx, func(tx store.Tx) error {
		if watcher.PositionIn(tx).Reorgs != snap.Reorgs || (intent.PauseIn(tx) != nil) != s.paused {
			return errStale
		}
		return write(tx)
	})
}

func (s *sender) now() time.Time { return s.opts.Ledger.Now() }

// retryInterval is how soon something that was blocked is tried again.
func (s *sender) retryInterval() time.Duration { return min(s.opts.ResubmitAfter, time.Second) }

// stuckRetryInterval is how soon a transaction that is known to be stuck is checked again.
func (s *sender) stuckRetryInterval() time.Duration { return s.opts.ResubmitAfter / 6 }

func pause(ctx context.Context, longest time.Duration, wake <-chan struct{}) {
	timer := time.NewTimer(longest)
	defer timer.Stop()
	select {
	case <-ctx.Done():
	case <-wake:
	case <-timer.C:
	}
}
