package escrow

import (
	"context"
	"maps"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// rereadAfter is how often the trades with open payments are read again on a
// moving chain, in case the node left out a log.
const rereadAfter = time.Minute

// patrol is the flow's background work. What it remembers may be lost: a
// restart only makes a notice wait longer for its trade.
type patrol struct {
	*Flow
	alarm flow.Alarm
	// readAt and readOn are the time and position of the last reading of all active trades.
	readAt time.Time
	readOn watcher.Position
	// waited holds how long each notice has waited for its trade while we were caught up.
	waited    map[intent.ID]time.Duration
	countedAt time.Time
}

// Run does the flow's timed work until ctx ends.
func (f *Flow) Run(ctx context.Context) {
	p := patrol{Flow: f, alarm: flow.Alarm{Parts: f.Parts, Timers: timers, Ring: f.ring}}
	f.Repeat(ctx, "escrow", func(ctx context.Context) (bool, error) { return false, p.step(ctx) })
}

func (p *patrol) step(ctx context.Context) error {
	var position watcher.Position
	var all []common.Hash
	tradeless := map[intent.ID]common.Hash{}
	err := p.Store.View(ctx, func(tx store.Tx) error {
		position, all = watcher.PositionIn(tx), activeTrades(tx)
		for _, id := range all {
			if store.Set(trades).Has(tx, id[:]) {
				continue
			}
			for notice := range paymentsOf(tx, id) {
				if notice.State == intent.Waiting {
					tradeless[notice.ID] = id
				}
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	if err := p.reread(ctx, position, all, tradeless); err != nil {
		return err
	}
	if err := p.countWaiting(ctx, tradeless); err != nil {
		return err
	}
	return p.alarm.Check(ctx)
}

// reread reads from the chain the trades of new tradeless notices, which may be
// older than the start block, and from time to time all active trades.
func (p *patrol) reread(ctx context.Context, at watcher.Position, all []common.Hash, tradeless map[intent.ID]common.Hash) error {
	aged := len(all) > 0 && at.Head != p.readOn.Head && p.Ledger.Now().Sub(p.readAt) > rereadAfter
	full := p.readAt.IsZero() || at.Reorgs != p.readOn.Reorgs || aged
	ids := all
	if !full {
		ids = nil
		for notice, tradeID := range tradeless {
			if _, looked := p.waited[notice]; !looked {
				ids = append(ids, tradeID)
			}
		}
		if len(ids) == 0 {
			return nil
		}
	}
	tip, err := p.Watcher.Sync(ctx)
	if err != nil {
		return err
	}
	reads, onChain := p.Chain.Reads(tip.Head), map[common.Hash]*chain.Result[reading]{}
	limit := p.readThreshold(reads)
	for _, id := range ids {
		onChain[id] = p.readTrade(reads, id)
	}
	if err := reads.All(ctx); err != nil {
		return err
	}
	err = p.UpdateAt(ctx, tip.Position, func(tx store.Tx) {
		if known, ok := threshold.Get(tx); (!ok || known != limit.Value) && watcher.PositionIn(tx).Head == tip.Head {
			threshold.Put(tx, limit.Value)
		}
		for _, id := range ids {
			learn(tx, id, onChain[id].Value, tip.Head)
			p.reconsider(tx, id)
		}
	})
	if err == nil && full {
		p.readAt, p.readOn = p.Ledger.Now(), tip.Position
	}
	return err
}

// countWaiting gives up on the trades that have not come. Time counts only
// while we are caught up, since otherwise we could not have seen them.
func (p *patrol) countWaiting(ctx context.Context, tradeless map[intent.ID]common.Hash) error {
	now := p.Ledger.Now()
	elapsed := min(now.Sub(p.countedAt), time.Second) // a longer gap was spent waiting for the node
	if p.countedAt = now; !p.Watcher.Status().CaughtUp || elapsed < 0 {
		elapsed = 0
	}
	waited, overdue := map[intent.ID]time.Duration{}, maps.Clone(tradeless)
	for id := range tradeless {
		if before, ok := p.waited[id]; ok {
			waited[id] = before + elapsed
		} else {
			waited[id] = 0
		}
		if waited[id] < p.TradeWait {
			delete(overdue, id)
		}
	}
	if p.waited = waited; len(overdue) == 0 {
		return nil
	}
	return p.Store.Update(ctx, func(tx store.Tx) error {
		for id, tradeID := range overdue {
			if in := intent.Get(tx, id); in != nil && in.State == intent.Waiting && tradeIn(tx, tradeID) == nil {
				p.giveUp(tx, paymentOf(tx, in))
			}
		}
		return nil
	})
}

// giveUp holds a notice whose trade never came, and ends one whose trade was
// reorged away for good. That one's payment may then be reported anew, unless a
// signature for it could still land.
func (f *Flow) giveUp(tx store.Tx, p *payment) {
	switch {
	case !p.notes.SawTrade:
		p.flag(codeTradeNotFound)
		p.keepNotes(tx)
		f.Ledger.Move(tx, p.Intent, judgeTradeless(p))
	case p.exposedUntil() < watcher.PositionIn(tx).Head.Time:
		evidence.Delete(tx, p.useKey())
		f.Ledger.Move(tx, p.Intent, intent.Rejected.Because(codeTradeReorged, "the trade was reorged away, and was not mined again"))
		f.reconsider(tx, p.Notice.TradeID)
	}
}
