package relayer

import (
	"context"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/relayer/internal/gas"
	"github.com/sigrelay/sigrelay/watcher"
)

// round is one pass of an account's loop. It decides everything from the chain at one block.
type round struct {
	builder
	account *account
	at      time.Time
	onChain chain.Account
	next    chain.NextBlock
	quote   gas.Quote
	// pending holds the entries whose nonce the chain has not spent, lowest first.
	pending []*entry
	// unsettled is set if a nonce is spent, and what became of it is not known yet.
	unsettled bool
}

// play brings the journal up to date with the chain, tends what is not mined, and sends what is new.
func (r *round) play(ctx context.Context) (progressed bool, err error) {
	a := r.account
	withdrawal := a.withdrawal.Swap(false) // before settle reads the journal
	if err := r.settle(ctx); err != nil {
		return false, err
	}
	for _, e := range r.pending {
		if withdrawal && e.Withdrawn {
			a.stateOf(e).dueAt = r.at
		}
	}
	if a.last == nil || a.last.Reorgs != r.Reorgs || a.key == nil {
		if err := r.rebindStranded(ctx); err != nil {
			return false, err
		}
	}
	var provisional bool
	r.quote, provisional = r.oracle.Quote(r.next, r.at) // after settle, which may have learnt a tip
	a.last, a.balanceAt = r, r.at
	r.reportAccount()
	if provisional {
		return false, &blocker{code: codeCatchingUp, reason: "eth_feeHistory has failed; waiting a few seconds to learn what others pay"}
	}
	if err := r.tendPending(ctx); err != nil {
		return false, err
	}
	progressed, err = r.dispatch(ctx)
	if err == nil && r.nodeInDoubt.Load() {
		err = r.probeNode(ctx)
	}
	if err == nil {
		a.setBlocker(stageRound, nil)
	}
	return progressed, err
}

// prefetcher is a [Flow] that can make the reads of its Prepare, and nothing else. They then
// share a round trip with the round's own. The moment has no Time yet.
type prefetcher interface {
	Prefetch(ctx context.Context, at Moment, lanes [][]*intent.Intent) error
}

// observe begins a round. It reads the account at the watcher's cursor, so that a spent nonce and
// the effects of its transaction are always known together.
//
// If lanes are waiting, it reads at the last known head while it asks for the present one. Those
// answers are used only if the two are the same block.
func (a *account) observe(ctx context.Context, pause pauseLevel, waiting []laneRun) (*round, error) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	asked, guess := a.opts.Ledger.Now(), a.opts.Watcher.LastTip()
	var early func() (*round, error)
	if len(waiting) > 0 && guess.CaughtUp {
		early = inBackground(func() (*round, error) { return a.readAt(ctx, guess, waiting) })
	}
	tip, err := a.opts.Watcher.Sync(ctx)
	if err != nil {
		return nil, err
	}
	var r *round
	if early != nil && tip.Head == guess.Head {
		r, err = early()
	} else {
		r, err = a.readAt(ctx, tip, waiting)
	}
	if err != nil {
		return nil, err
	}
	r.Moment, r.pause = Moment{Position: tip.Position, Asked: asked, Time: r.next.Time, Overtaken: r.next.Overtaken}, pause
	if a.last != nil && a.last.Reorgs != r.Reorgs {
		clear(a.nonces) // A node need not return reorged transactions to its pool.
	}
	return r, nil
}

// readAt makes all of a round's first requests side by side. It may outlive the round, so it
// touches nothing that belongs to the account's loop.
func (a *account) readAt(ctx context.Context, tip watcher.Tip, waiting []laneRun) (*round, error) {
	r := &round{account: a, at: time.Now(), builder: builder{Relayer: a.Relayer, from: a.address, log: a.log, blockGas: tip.Header.GasLimit}}
	node := a.opts.Chain
	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() (err error) { r.onChain, err = node.Account(ctx, a.address, tip.Head); return err })
	group.Go(func() (err error) { r.next, err = node.NextBlock(ctx, tip.Header); return err })
	group.Go(func() error { a.oracle.Refresh(ctx, node, tip.Head, r.at); return nil })
	group.Go(func() (err error) { r.multicall, err = node.Multicall(ctx); return err })
	if len(waiting) > 0 {
		r.reads = chain.NewReadCache(tip.Head)
	}
	for flow, lanes := range a.byFlow(waiting) {
		if flow, ok := flow.(prefetcher); ok {
			group.Go(func() error {
				_ = flow.Prefetch(r.reads.Attach(ctx), Moment{Position: tip.Position}, lanes) // Prepare meets any failure again.
				return nil
			})
		}
	}
	return r, group.Wait()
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
