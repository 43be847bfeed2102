package relayer

import (
	"context"
	"sync"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"golang.org/x/sync/errgroup"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/watcher"
)

// balanceAge is how old a balance may get on a moving chain.
const balanceAge = time.Minute

// snapshot is the chain and the sender's account at one block. A round decides everything from
// one.
type snapshot struct {
	Moment
	at        time.Time
	blockGas  uint64
	next      chain.NextBlock
	market    market
	account   chain.Account
	multicall common.Address
	// reads holds what the flows have read ahead, if anything.
	reads *chain.ReadCache
	// pending holds the entries whose nonce the chain has not spent, lowest first.
	pending []*entry
}

// prefetcher is a [Flow] that can make the reads of its Prepare, and nothing else. They then
// share a round trip with the snapshot's own. The moment has no Time yet.
type prefetcher interface {
	Prefetch(ctx context.Context, at Moment, lanes [][]*intent.Intent) error
}

// takeSnapshot reads the account at the watcher's cursor, so that a spent nonce and
// the effects of its transaction are always known together.
//
// If lanes are waiting, it reads at the last known head while it asks for the present one. Those
// answers are used only if the two are the same block.
func (s *sender) takeSnapshot(ctx context.Context, waiting []laneRun) (*snapshot, error) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	asked, guess := s.now(), s.opts.Watcher.LastTip()
	var early func() (*snapshot, error)
	if len(waiting) > 0 && guess.CaughtUp {
		early = inBackground(func() (*snapshot, error) { return s.readAt(ctx, guess, waiting) })
	}
	tip, err := s.opts.Watcher.Sync(ctx)
	if err != nil {
		return nil, err
	}
	var snap *snapshot
	if early != nil && tip.Head == guess.Head {
		snap, err = early()
	} else {
		snap, err = s.readAt(ctx, tip, waiting)
	}
	if err != nil {
		return nil, err
	}
	snap.Moment = Moment{Position: tip.Position, Asked: asked, Time: snap.next.Time, Overtaken: snap.next.Overtaken}
	s.balanceAt, s.balanceOn, s.balanceOutdated = snap.at, snap.Head, false
	if s.reorgs != snap.Reorgs {
		s.reorgs = snap.Reorgs
		clear(s.sendStates) // a node need not return reorged transactions to its pool
		clear(s.missingReceipts)
	}
	return snap, nil
}

// readAt makes all of a snapshot's requests side by side. It may outlive its round, so it
// touches nothing that belongs to the sender's loop.
func (s *sender) readAt(ctx context.Context, tip watcher.Tip, waiting []laneRun) (*snapshot, error) {
	snap := &snapshot{at: s.now(), blockGas: tip.Header.GasLimit}
	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() (err error) { snap.account, err = s.opts.Chain.Account(ctx, s.address, tip.Head); return err })
	group.Go(func() (err error) { snap.next, err = s.opts.Chain.NextBlock(ctx, tip.Header); return err })
	group.Go(func() error { s.estimator.refreshFeeHistory(ctx, s.opts.Chain, tip.Head, snap.at); return nil })
	group.Go(func() (err error) { snap.multicall, err = s.opts.Chain.Multicall(ctx); return err })
	if len(waiting) > 0 {
		snap.reads = chain.NewReadCache(tip.Head)
	}
	for flow, lanes := range s.byFlow(waiting) {
		if flow, ok := flow.(prefetcher); ok {
			group.Go(func() error {
				_ = flow.Prefetch(snap.reads.Attach(ctx), Moment{Position: tip.Position}, lanes) // Prepare meets any failure again.
				return nil
			})
		}
	}
	return snap, group.Wait()
}

// claimWaiting claims the lanes that a round should send first, to make their reads ahead. New
// work wakes every sender, and so only one of them asks the node. It claims none while the
// sender may be unable to send, or in a backlog, where the head keeps moving.
func (s *sender) claimWaiting(ctx context.Context) ([]laneRun, error) {
	if s.last == nil || s.report.isUnderfunded() {
		return nil, nil
	}
	for _, prio := range priorities {
		if s.report.blocker(stageRound, stageOf(prio)) != nil || s.freeSlots(s.last, prio) == 0 || s.coolingDown(prio) ||
			!prio.isUrgent() && len(s.last.pending) > 0 {
			continue
		}
		want := s.laneQueryFor(prio)
		if ready, err := s.lanes.anyReady(ctx, s.opts.Store, want); err != nil {
			return nil, err
		} else if ready {
			return s.lanes.claim(ctx, s.opts.Store, want)
		}
	}
	return nil, nil
}

// checkBalance asks for an idle sender's balance now and then. Anything else that
// happens to its account changes that too.
func (s *sender) checkBalance(ctx context.Context, head chain.Block) {
	if head != s.balanceOn && s.now().Sub(s.balanceAt) > balanceAge {
		balance, err := s.opts.Chain.Balance(ctx, s.address, head)
		s.balanceAt, s.balanceOn, s.balanceOutdated = s.now(), head, err != nil || balance.Cmp(s.last.account.Balance) != 0
	}
}

// inBackground starts work, and returns a function that waits for its result.
func inBackground[T any](work func() (T, error)) func() (T, error) {
	var (
		result T
		err    error
		done   sync.WaitGroup
	)
	done.Go(func() { result, err = work() })
	return func() (T, error) { done.Wait(); return result, err }
}
