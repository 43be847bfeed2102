package escrow

import (
	"context"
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
	// waited holds how long each wait has lasted while we were caught up.
	waited    map[wait]time.Duration
	countedAt time.Time
}

// wait is a notice that waits for its trade to appear, come back or be confirmed.
type wait struct {
	notice intent.ID
	trade  common.Hash
	code   intent.Code
}

// Run does the flow's timed work until ctx ends.
func (f *Flow) Run(ctx context.Context) {
	p := patrol{Flow: f, alarm: flow.Alarm{Parts: f.Parts, Timers: timers, Ring: f.ring}}
	f.Repeat(ctx, "escrow", func(ctx context.Context) (bool, error) { return false, p.step(ctx) })
}

func (p *patrol) step(ctx context.Context) error {
	var position watcher.Position
	var all []common.Hash
	var waits []wait
	err := p.Store.View(ctx, func(tx store.Tx) error {
		position, all = watcher.PositionIn(tx), activeTrades(tx)
		for in := range intent.InState(tx, intent.Waiting) {
			switch in.Code {
			case codeTradeUnseen, codeTradeReorged, codeTradeUnconfirmed:
				waits = append(waits, wait{in.ID, in.TradeID, in.Code})
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	if err := p.reread(ctx, position, all, waits); err != nil {
		return err
	}
	if err := p.countWaiting(ctx, waits); err != nil {
		return err
	}
	return p.alarm.Check(ctx)
}

// reread reads from the chain the trades of new tradeless notices, which may be
// older than the start block, and from time to time all active trades.
func (p *patrol) reread(ctx context.Context, at watcher.Position, all []common.Hash, waits []wait) error {
	aged := len(all) > 0 && at.Head != p.readOn.Head && p.Ledger.Now().Sub(p.readAt) > rereadAfter
	full := p.readAt.IsZero() || at.Reorgs != p.readOn.Reorgs || aged
	ids := all
	if !full {
		ids = nil
		for _, w := range waits {
			if _, looked := p.waited[w]; !looked && w.code != codeTradeUnconfirmed {
				ids = append(ids, w.trade)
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
		for _, id := range ids {
			learn(tx, id, onChain[id].Value, tip.Head)
		}
		if learnThreshold(tx, limit.Value, tip.Head.Number) {
			ids = activeTrades(tx)
		}
		for _, id := range ids {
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
func (p *patrol) countWaiting(ctx context.Context, waits []wait) error {
	now := p.Ledger.Now()
	elapsed := min(now.Sub(p.countedAt), time.Second) // a longer gap was spent waiting for the node
	if p.countedAt = now; !p.Watcher.Status().CaughtUp || elapsed < 0 {
		elapsed = 0
	}
	waited := make(map[wait]time.Duration, len(waits))
	var overdue []wait
	for _, w := range waits {
		if before, ok := p.waited[w]; ok {
			waited[w] = before + elapsed
		} else {
			waited[w] = 0
		}
		if waited[w] >= p.TradeWait {
			overdue = append(overdue, w)
		}
	}
	if p.waited = waited; len(overdue) == 0 {
		return nil
	}
	return p.Store.Update(ctx, func(tx store.Tx) error {
		for _, w := range overdue {
			if in := intent.Get(tx, w.notice); in != nil && in.State == intent.Waiting && in.Code == w.code {
				p.giveUp(tx, paymentOf(tx, in))
			}
		}
		return nil
	})
}

// giveUp ends a notice whose trade was reorged away, and holds any other that
// has waited too long. Either keeps its claim on the payment.
func (f *Flow) giveUp(tx store.Tx, p *payment) {
	status := p.Status
	switch p.Code {
	case codeTradeReorged:
		status = intent.Rejected.Because(codeTradeReorged, "the trade was reorged away, and was not mined again")
	case codeTradeUnconfirmed:
		p.flag(codeTradeUnconfirmed)
	default:
		p.flag(codeTradeNotFound)
	}
	p.keepNotes(tx)
	f.Ledger.Move(tx, p.Intent, status)
	f.reconsider(tx, p.Notice.TradeID)
}
