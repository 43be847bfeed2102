package escrow

import (
	"bytes"
	"context"
	"maps"
	"slices"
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

// reconciler is the flow's background work. What it remembers may be lost: a
// restart only makes a notice wait longer for its trade.
type reconciler struct {
	*Flow
	idle flow.IdleTimers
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
	p := reconciler{Flow: f, idle: flow.IdleTimers{Parts: f.Parts, Timers: timers, Fire: f.fireTimers}}
	f.RunLoop(ctx, "escrow", func(ctx context.Context) (bool, error) { return false, p.step(ctx) })
}

// lookups is what one step reads from the escrow's state.
type lookups struct {
	trades []common.Hash
	// oracles are those of the unverified attestations.
	oracles map[intent.ID]common.Address
	// full is set if the trades include all active ones.
	full bool
}

func (p *reconciler) step(ctx context.Context) error {
	wanted := lookups{oracles: map[intent.ID]common.Address{}}
	var waits []wait
	err := p.Store.View(ctx, func(tx store.Tx) error {
		at := watcher.PositionIn(tx)
		aged := at.Head != p.readOn.Head && p.Ledger.Now().Sub(p.readAt) > rereadAfter && active.Any(tx, store.Range{})
		if wanted.full = p.readAt.IsZero() || at.Reorgs != p.readOn.Reorgs || aged; wanted.full {
			wanted.trades = activeTrades(tx)
		}
		for key := range tradesToRead.Scan(tx, store.Range{}) {
			wanted.trades = append(wanted.trades, common.BytesToHash(key))
		}
		for in := range intent.UrgentInState(tx, intent.Waiting) {
			switch in.Code {
			case codeTradeUnseen, codeTradeReorged, codeTradeUnconfirmed:
				waits = append(waits, wait{in.ID, in.ObjectID, in.Code})
			case codeUnverified:
				wanted.oracles[in.ID] = paymentOf(tx, in).relayedOracle()
			}
		}
		return nil
	})
	if err == nil && (wanted.full || len(wanted.trades)+len(wanted.oracles) > 0) {
		err = p.lookUp(ctx, wanted)
	}
	if err == nil {
		err = p.countWaiting(ctx, waits)
	}
	if err != nil {
		return err
	}
	return p.idle.Check(ctx)
}

// lookUp reads from the escrow's state what its events may not have told.
func (p *reconciler) lookUp(ctx context.Context, wanted lookups) error {
	tip, err := p.Watcher.Sync(ctx)
	if err != nil {
		return err
	}
	if _, err := p.learnConstants(ctx); err != nil {
		return err
	}
	reads := p.Chain.Reads(tip.Head)
	limit, onChain, authorized := p.readThreshold(reads), map[common.Hash]*chain.Result[onChainTrade]{}, map[intent.ID]*chain.Result[bool]{}
	for _, id := range wanted.trades {
		onChain[id] = p.readTrade(reads, id)
	}
	for id, oracle := range wanted.oracles {
		authorized[id] = p.readAuthorized(reads, oracle)
	}
	if err := reads.All(ctx); err != nil {
		return err
	}
	err = p.UpdateAt(ctx, tip.Position, func(tx store.Tx) {
		changed := wanted.trades
		for _, id := range wanted.trades {
			syncTrade(tx, id, onChain[id].Value, tip.Head)
			if tradesToRead.Has(tx, id[:]) {
				tradesToRead.Delete(tx, id[:])
			}
		}
		if learnThreshold(tx, limit.Value, tip.Head.Number) {
			changed = append(changed, activeTrades(tx)...)
		}
		for _, id := range slices.SortedFunc(maps.Keys(authorized), func(a, b intent.ID) int { return bytes.Compare(a[:], b[:]) }) {
			if in := intent.Get(tx, id); in != nil && in.Code == codeUnverified {
				p.finishVerification(tx, paymentOf(tx, in), authorized[id].Value)
			}
		}
		for _, id := range changed {
			p.reconsider(tx, id)
		}
	})
	if err == nil && wanted.full {
		p.readAt, p.readOn = p.Ledger.Now(), tip.Position
	}
	return err
}

// countWaiting gives up on the trades that have not come. Time counts only
// while we are caught up, since otherwise we could not have seen them.
func (p *reconciler) countWaiting(ctx context.Context, waits []wait) error {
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
	f.reconsider(tx, p.TradeID)
}
