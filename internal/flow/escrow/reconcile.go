package escrow

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/base/steady"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/proof"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// tradesPerWrite keeps a transaction short, since every other writer waits for it.
const tradesPerWrite = 32

// reconciler is the flow's background work. What it remembers may be lost: a
// restart only makes a notice wait longer for its trade.
type reconciler struct {
	*Flow
	clock steady.Clock
	idle  flow.IdleTimers
	// moreTimers is set if the last firing left some that were due.
	moreTimers bool
	sweep      sweep
	// countedAt is when the waits were last counted, and zero until they have been loaded.
	countedAt time.Time
	// decimalsFailedAt keeps a token that answers oddly from being asked every second.
	decimalsFailedAt time.Time
}

func (p *reconciler) now() time.Time { return p.clock.Now(p.Ledger.Now) }

// Run does the flow's timed work until ctx ends.
func (f *Flow) Run(ctx context.Context) {
	p := &reconciler{Flow: f}
	p.idle = flow.IdleTimers{Parts: f.Parts, Timers: timers, Fire: func(tx store.Tx, now uint64) { p.moreTimers = f.fireTimers(tx, now) }}
	f.RunLoop(ctx, "escrow", p.step)
}

// step does a page of each job, so that neither a long sweep nor a failing read delays a deadline.
func (p *reconciler) step(ctx context.Context) (more bool, err error) {
	for _, job := range []func(context.Context) (bool, error){p.fireIdleTimers, p.readTrades, p.readSales, p.verifyOracles, p.countWaiting, p.readDecimals, p.dateRestore} {
		unfinished, failure := job(ctx)
		more, err = more || unfinished, cmp.Or(err, failure)
	}
	return more, err
}

func (p *reconciler) fireIdleTimers(ctx context.Context) (more bool, err error) {
	p.moreTimers = false
	err = p.idle.Check(ctx)
	return p.moreTimers, err
}

func (p *reconciler) readDecimals(ctx context.Context) (more bool, err error) {
	if now := p.now(); now.Sub(p.decimalsFailedAt) > time.Minute {
		if err = p.learnDecimals(ctx); err != nil {
			p.decimalsFailedAt = now
		}
	}
	return false, err
}

// readTrades reads a page of the trades that were named but not seen, and one of the sweep if that is due.
func (p *reconciler) readTrades(ctx context.Context) (more bool, err error) {
	var (
		unread, swept []common.Hash
		rest          []byte
		after         sweep
		due           bool
	)
	err = p.Store.View(ctx, func(tx store.Tx) error {
		unread, rest = pageOf(tx, tradesToRead, nil)
		swept, after, due = p.sweep.nextPage(tx, p.now())
		return nil
	})
	if err != nil || !due && len(unread) == 0 {
		return false, err
	}
	if err := p.lookUp(ctx, append(unread, swept...)); err != nil {
		return false, err
	}
	p.sweep = after
	return rest != nil || after.hurriedRounds > 0, nil
}

// lookUp reads from the escrow's state what its events may not have told, and reconsiders the trades.
func (p *reconciler) lookUp(ctx context.Context, ids []common.Hash) error {
	tip, err := p.Watcher.Sync(ctx)
	if err != nil {
		return err
	}
	if _, err := p.learnConstants(ctx); err != nil {
		return err
	}
	reads := p.Chain.Reads(tip.Head)
	limit, onChain := p.readThreshold(reads), map[common.Hash]*chain.Result[onChainTrade]{}
	for _, id := range ids {
		onChain[id] = p.readTrade(reads, id)
	}
	if err := reads.All(ctx); err != nil {
		return err
	}
	if err := p.UpdateAt(ctx, tip.Position, func(tx store.Tx) { learnThreshold(tx, limit.Value, tip.Head.Number) }); err != nil {
		return err
	}
	missed := map[common.Hash]proof.Outcome{}
	for _, id := range ids {
		if onChain[id].Value.status == uwu.Released {
			if missed[id], err = p.missedRelease(ctx, tip.Position, id); err != nil {
				return err
			}
		}
	}
	return updateEach(ctx, p.Parts, tip.Position, ids, func(tx store.Tx, id common.Hash) {
		switch outcome := missed[id]; {
		case outcome.Verdict == proof.Unseen:
			return // It is read again.
		case outcome.Verdict == proof.Landed && !outcome.Landing.Evidence.Taken(tx):
			outcome.Log.BlockTimestamp = cmp.Or(outcome.Log.BlockTimestamp, tip.Head.Time)
			p.observe(tx, outcome.Log)
			bookEvent(tx, outcome.Log)
		}
		syncTrade(tx, id, onChain[id].Value, tip.Head)
		tradesToRead.Delete(tx, id[:])
		p.reconsider(tx, id)
	})
}

// verifyOracles asks the escrow about the oracles of the unverified attestations.
func (p *reconciler) verifyOracles(ctx context.Context) (more bool, err error) {
	ids := p.waits.takeUnverified()
	if len(ids) == 0 {
		return false, nil
	}
	defer func() {
		if err != nil {
			p.waits.addUnverified(ids...)
		}
	}()
	tip, err := p.Watcher.Sync(ctx)
	if err != nil {
		return false, err
	}
	if _, err := p.learnConstants(ctx); err != nil {
		return false, err
	}
	reads, authorized := p.Chain.Reads(tip.Head), map[intent.ID]*chain.Result[bool]{}
	err = p.Store.View(ctx, func(tx store.Tx) error {
		for _, id := range ids {
			if in := intent.Get(tx, id); in != nil {
				authorized[id] = p.readAuthorized(reads, paymentOf(tx, in).relayedOracle())
			}
		}
		return nil
	})
	if err != nil {
		return false, err
	}
	if err := reads.All(ctx); err != nil {
		return false, err
	}
	return false, updateEach(ctx, p.Parts, tip.Position, ids, func(tx store.Tx, id intent.ID) {
		if in := intent.Get(tx, id); in != nil && in.Code == codeUnverified {
			p.finishVerification(tx, paymentOf(tx, in), authorized[id].Value)
		}
	})
}

// updateEach stores what was read at a position, in short transactions.
func updateEach[T any](ctx context.Context, parts flow.Parts, at watcher.Position, items []T, write func(store.Tx, T)) error {
	for some := range slices.Chunk(items, tradesPerWrite) {
		err := parts.UpdateAt(ctx, at, func(tx store.Tx) {
			for _, item := range some {
				write(tx, item)
			}
		})
		if err != nil {
			return err
		}
	}
	return nil
}
