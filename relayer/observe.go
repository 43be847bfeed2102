package relayer

import (
	"context"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/watcher"
)

// longestReuse is how long an account's nonce and balance at a block serve further rounds, while a transaction waits for the next.
const longestReuse = 2 * time.Second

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
	began, now, guess := time.Now(), a.opts.Ledger.Now(), a.opts.Watcher.LastTip()
	// A poll since the last round will do, unless an intent is newer: its caller may know of a later block.
	since := began
	if a.last != nil {
		since = slices.MaxFunc([]time.Time{a.last.at, a.opts.Ledger.LastQueued(), began.Add(-a.retryInterval())}, time.Time.Compare)
	}
	last := a.last
	if last != nil && (len(last.pending) == 0 || began.Sub(last.readAt) > min(longestReuse, a.opts.ResubmitAfter)) {
		last = nil
	}
	var early func() (*round, error)
	if len(waiting) > 0 && guess.CaughtUp {
		early = inBackground(func() (*round, error) { return a.readAt(ctx, guess, since, last, waiting) })
	}
	tip, asked, err := a.opts.Watcher.SyncSince(ctx, since)
	if err != nil {
		return nil, err
	}
	var r *round
	if early != nil && tip.Head == guess.Head {
		r, err = early()
	} else {
		r, err = a.readAt(ctx, tip, asked, last, waiting)
	}
	if err != nil {
		return nil, err
	}
	r.Moment, r.pause = Moment{Position: tip.Position, Asked: now.Add(min(0, asked.Sub(began))), Time: r.next.Time, Overtaken: r.next.Overtaken}, pause
	if a.last != nil && a.last.Reorgs != r.Reorgs {
		clear(a.nonces) // A node need not return reorged transactions to its pool.
	}
	return r, nil
}

// readAt makes all of a round's first requests side by side, but for the account's state if last read it at
// that block. It may outlive the round, so it changes nothing that belongs to the account's loop.
func (a *account) readAt(ctx context.Context, tip watcher.Tip, since time.Time, last *round, waiting []laneRun) (*round, error) {
	r := &round{account: a, at: time.Now(), builder: builder{Relayer: a.Relayer, from: a.address, log: a.log, blockGas: tip.Header.GasLimit}}
	node := a.opts.Chain
	group, ctx := errgroup.WithContext(ctx)
	if last != nil && last.Head == tip.Head {
		r.readAt, r.onChain = last.readAt, last.onChain
	} else {
		r.readAt = r.at
		group.Go(func() (err error) { r.onChain, err = node.Account(ctx, a.address, tip.Head); return err })
	}
	group.Go(func() (err error) { r.next, err = a.lookAhead(ctx, tip.Header, since); return err })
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

// outlook is the last prediction of the next block, which the accounts that look at one head share.
type outlook struct {
	head  chain.Block
	asked time.Time
	next  chain.NextBlock
}

// lookAhead predicts the block after a head, from answers no older than since, and keeps the gas oracle up to date.
func (r *Relayer) lookAhead(ctx context.Context, head chain.Header, since time.Time) (chain.NextBlock, error) {
	var known outlook
	select {
	case known = <-r.outlook:
		defer func() { r.outlook <- known }()
	case <-ctx.Done():
		return chain.NextBlock{}, ctx.Err()
	}
	if known.head == head.Block && !known.asked.Before(since) {
		return known.next, nil
	}
	asked := time.Now()
	var refreshed sync.WaitGroup
	refreshed.Go(func() { r.oracle.Refresh(ctx, r.opts.Chain, head.Block, asked) })
	next, err := r.opts.Chain.NextBlock(ctx, head)
	if refreshed.Wait(); err == nil && ctx.Err() == nil {
		known = outlook{head.Block, asked, next}
	}
	return next, err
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
