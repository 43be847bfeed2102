package escrow

import (
	"bytes"
	"context"
	"slices"
	"sync"
	"time"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

// waits follows the waiting payments in memory, so that nothing reads them while they wait. It is
// told only when a wait begins. Whether it has ended is looked up when it falls due.
type waits struct {
	mu sync.Mutex
	// clock runs only while the daemon is caught up.
	clock time.Duration
	// queue is in the order of that clock, and latest has the last beginning of each wait.
	queue      []timedWait
	latest     map[wait]time.Duration
	unverified []intent.ID
}

// wait is a notice that waits for its trade to appear, come back or be confirmed, or for its credit.
type wait struct {
	notice intent.ID
	code   intent.Code
}

type timedWait struct {
	wait
	since time.Duration
}

// begin notes that an intent has become waiting, with a code.
func (w *waits) begin(id intent.ID, code intent.Code) {
	switch code {
	case codeUnverified:
		w.addUnverified(id)
	case codeTradeUnseen, codeTradeReorged, codeTradeUnconfirmed, codeBankAwaited:
		w.mu.Lock()
		defer w.mu.Unlock()
		if w.latest == nil {
			w.latest = map[wait]time.Duration{}
		}
		w.latest[wait{id, code}] = w.clock
		w.queue = append(w.queue, timedWait{wait{id, code}, w.clock})
	}
}

// advance moves the clock, and returns the oldest few waits that have lasted for limit.
func (w *waits) advance(by, limit time.Duration) (overdue []timedWait) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.clock += by
	for _, oldest := range w.queue[:min(len(w.queue), tradesPerWrite)] {
		if w.clock-oldest.since < limit {
			break
		}
		overdue = append(overdue, oldest)
	}
	return overdue
}

func (w *waits) isLatest(entry timedWait) bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	since, ok := w.latest[entry.wait]
	return ok && since == entry.since
}

// forget drops what advance returned.
func (w *waits) forget(overdue []timedWait) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.queue = w.queue[len(overdue):]
	for _, entry := range overdue {
		if w.latest[entry.wait] == entry.since {
			delete(w.latest, entry.wait)
		}
	}
}

func (w *waits) addUnverified(ids ...intent.ID) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.unverified = append(w.unverified, ids...)
}

// takeUnverified returns the unverified attestations, oldest first, and forgets them.
func (w *waits) takeUnverified() (ids []intent.ID) {
	w.mu.Lock()
	defer w.mu.Unlock()
	ids, w.unverified = w.unverified, nil
	slices.SortFunc(ids, func(a, b intent.ID) int { return bytes.Compare(a[:], b[:]) })
	return slices.Compact(ids)
}

// watchWaits is an [intent.Observer] that notes each wait as it begins.
func (f *Flow) watchWaits(tx store.Tx, change intent.Change) {
	if id, code := change.ID, change.Code; isPayment(change.Intent) && change.State == intent.Waiting && (change.Before.State != intent.Waiting || change.Before.Code != code) {
		tx.OnCommit(func() { f.waitsFor(code).begin(id, code) })
	}
}

func (f *Flow) waitsFor(code intent.Code) *waits {
	if code == codeBankAwaited {
		return &f.bankWaits
	}
	return &f.waits
}

// countWaiting gives up on the trades and the credits that have not come. Time counts only
// while we are caught up, since otherwise we could not have seen them.
func (p *reconciler) countWaiting(ctx context.Context) (more bool, err error) {
	now := p.now()
	if p.countedAt.IsZero() {
		if err := p.Store.View(ctx, p.loadWaits); err != nil {
			return false, err
		}
		p.countedAt = now
	}
	elapsed := min(now.Sub(p.countedAt), time.Second) // a longer gap was spent waiting for the node
	p.countedAt = now
	if !p.Watcher.Status().CaughtUp || elapsed < 0 {
		elapsed = 0
	}
	forTrades, forCredits := p.waits.advance(elapsed, p.TradeWait), p.bankWaits.advance(elapsed, p.BankWait)
	overdue := slices.Concat(forTrades, forCredits)
	if len(overdue) == 0 {
		return false, nil
	}
	err = p.Store.Update(ctx, func(tx store.Tx) error {
		for _, w := range overdue {
			if in := intent.Get(tx, w.notice); in != nil && in.State == intent.Waiting && in.Code == w.code && p.waitsFor(w.code).isLatest(w) {
				p.giveUp(tx, paymentOf(tx, in))
			}
		}
		return nil
	})
	if err != nil {
		return false, err
	}
	p.waits.forget(forTrades)
	p.bankWaits.forget(forCredits)
	return true, nil
}

// loadWaits notes the waits that began before this run.
func (f *Flow) loadWaits(tx store.Tx) error {
	for in := range intent.UrgentInState(tx, intent.Waiting) {
		f.waitsFor(in.Code).begin(in.ID, in.Code)
	}
	return nil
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
	case codeBankAwaited:
		p.flag(codeBankMissing)
	default:
		p.flag(codeTradeNotFound)
	}
	p.keepNotes(tx)
	f.Ledger.Move(tx, p.Intent, status)
	f.reconsider(tx, p.TradeID)
}
