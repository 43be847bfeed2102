package escrow

import (
	"context"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/relayer"
	"github.com/sigrelay/sigrelay/watcher"
)

const (
	// refundBars holds, by trade and intent, each payment that was ever reported and each refund that a
	// person refused. It outlasts the intents.
	refundBars = store.Set("escrow.refund-bars")
	// lastRestore tells which trades may have had a notice that the store has lost.
	lastRestore = store.Cell[restore]("escrow.restore")
)

// creditRecheckSeconds is how often a trade is looked at while an unclaimed credit could be its own.
const creditRecheckSeconds = 10 * 60

type restore struct {
	// Block was the chain's head after the restore. It is zero until the daemon has caught up.
	Block uint64 `json:"block"`
}

func noteRestore(tx store.Tx) { lastRestore.Put(tx, restore{}) }

func (p *reconciler) dateRestore(ctx context.Context) (more bool, err error) {
	undated, err := store.Read(ctx, p.Store, func(tx store.Tx) bool {
		last, restored := lastRestore.Get(tx)
		return restored && last.Block == 0
	})
	if err != nil || !undated {
		return false, err
	}
	tip, err := p.Watcher.Sync(ctx)
	if err != nil {
		return false, err
	}
	return false, p.UpdateAt(ctx, tip.Position, func(tx store.Tx) { lastRestore.Put(tx, restore{max(1, tip.Head.Number)}) })
}

// predatesRestore reports whether the trade may have been made before the last restore.
func (t *trade) predatesRestore(tx store.Tx) bool {
	last, restored := lastRestore.Get(tx)
	return restored && (last.Block == 0 || t.History[0].Block <= last.Block || t.Funding == common.Hash{})
}

// refundEffect names no sender, since anybody's refund does what was asked.
func refundEffect(tradeID common.Hash) common.Hash {
	return crypto.Keccak256Hash([]byte("Refunded"), tradeID[:])
}

// refundVerdict says why a trade is not to be refunded at a chain time, and when to look again, if ever.
// An empty reason means: refund it.
func (f *Flow) refundVerdict(tx store.Tx, t *trade, now uint64) (whyNot string, recheckAt uint64) {
	if t == nil || t.status() != uwu.Open {
		return "the trade is no longer open", 0
	}
	due := max(t.disputableUntil()+1, t.disputableUntil()+1-uwu.RefundGrace+uint64(f.RefundAfter.Seconds()))
	switch {
	case f.RefundAfter == 0:
		return "escrow.refund_after is not set", 0
	case refundBars.Any(tx, store.Prefix(t.ID[:])):
		return "a payment has been reported for the trade", 0
	case now < due:
		return "the trade's refund is not yet due", due
	case mayOwnCredit(tx, t):
		return "an unclaimed credit could be the trade's payment", now - now%creditRecheckSeconds + creditRecheckSeconds
	}
	return "", 0
}

// considerRefund makes or withdraws a trade's refund. Only a trade with an expected payer has one, so
// that strangers' trades cost no gas.
func (f *Flow) considerRefund(tx store.Tx, tradeID common.Hash, now uint64) {
	if !store.Set(payers).Has(tx, tradeID[:]) {
		return
	}
	t, last, at := tradeIn(tx, tradeID), lastOfKind(tx, tradeID, KindRefund), watcher.PositionIn(tx)
	whyNot, recheckAt := f.refundVerdict(tx, t, now)
	setTimer(tx, tradeID, recheckAt, 0)
	switch {
	case whyNot != "" && last != nil && last.State.Open():
		f.Ledger.Settle(tx, last, intent.Superseded.Because(intent.CodeNothingToDo, "%s", whyNot), at.Head.Number)
	case whyNot != "", last != nil && last.State != intent.Superseded:
	case !at.CaughtUp:
		setTimer(tx, tradeID, now, 0)
	default:
		status := intent.Queued.Status()
		if t.predatesRestore(tx) {
			status = intent.Held.Because(intent.CodeRestored,
				"the database was restored after the trade was made, so a notice may have been lost; approve the refund only if the buyer did not pay")
		}
		f.Ledger.Create(tx, intent.Draft{
			Kind: KindRefund, Lane: intent.Lane("refund/" + tradeID.Hex()), ObjectID: tradeID, Request: intent.Encode(tx, tradeRequest{tradeID}),
		}, intent.Origin{}, status)
	}
}

// scheduleRefunds runs at each start, since escrow.refund_after may have changed.
func (f *Flow) scheduleRefunds(tx store.Tx) {
	if f.RefundAfter == 0 {
		return
	}
	for key := range store.Set(payers).Scan(tx, store.Range{}) {
		f.scheduleRefund(tx, common.Hash(key))
	}
}

func (f *Flow) scheduleRefund(tx store.Tx, tradeID common.Hash) {
	switch t := tradeIn(tx, tradeID); {
	case f.RefundAfter == 0:
	case t == nil:
		tradesToRead.Add(tx, tradeID[:])
	case t.status() == uwu.Open:
		setTimer(tx, tradeID, t.disputableUntil()+1, 0)
	}
}

// watchRefundBars is an [intent.Observer] that keeps [refundBars].
func watchRefundBars(tx store.Tx, change intent.Change) {
	switch key := store.Key(change.ObjectID[:], change.ID[:]); {
	case isPayment(change.Intent) && change.Before.State == "", change.Kind == KindRefund && withdrawn(change.Intent):
		refundBars.Add(tx, key)
	case change.Kind == KindRefund && change.State.Open():
		refundBars.Delete(tx, key)
	}
}

func (f *Flow) reviewRefund(tx store.Tx, in *intent.Intent, review intent.Review) error {
	if review.Action != intent.Reopen {
		return flow.Resender{Ledger: f.Ledger}.Review(tx, in, review)
	}
	if err := mayReopen(tx, in, tradeIn(tx, in.ObjectID)); err != nil {
		return err
	}
	in.Reviews, in.Restored = append(in.Reviews, review), false
	f.Ledger.Move(tx, in, intent.Queued.Status())
	return nil
}

// refunder prepares refunds, which any sender can send.
type refunder struct{ *Flow }

// Prepare implements [relayer.Flow].
func (r refunder) Prepare(ctx context.Context, at relayer.Moment, lanes [][]*intent.Intent) (relayer.Plan, error) {
	reads, onChain := r.Chain.Reads(at.Head), make([]*chain.Result[onChainTrade], len(lanes))
	for i, lane := range lanes {
		onChain[i] = r.readTrade(reads, lane[0].ObjectID)
	}
	if err := reads.All(ctx); err != nil {
		return nil, err
	}
	return store.Read(ctx, r.Store, func(tx store.Tx) relayer.Plan {
		plan := relayer.Plan{}
		for i, lane := range lanes {
			plan[lane[0].ID] = r.decide(tx, lane[0].ObjectID, onChain[i].Value, at)
		}
		return plan
	})
}

func (r refunder) decide(tx store.Tx, id common.Hash, onChain onChainTrade, at relayer.Moment) relayer.Decision {
	objection := func(tx store.Tx) string {
		whyNot, _ := r.refundVerdict(tx, tradeIn(tx, id), at.Time)
		return whyNot
	}
	whyNot := objection(tx)
	if onChain.status != uwu.Open {
		whyNot = "the trade is " + onChain.status.String()
	}
	if whyNot == "" {
		return relayer.Decision{
			Attempt: &intent.Attempt{To: r.Escrow, Data: escrowABI.PackRefund(id), Effect: refundEffect(id)},
			Confirm: func(tx store.Tx) bool { return objection(tx) == "" }, // A credit may have come meanwhile.
		}
	}
	return relayer.Decision{
		Status: intent.Superseded.Because(intent.CodeNothingToDo, "%s", whyNot),
		Save: func(tx store.Tx, _ *intent.Intent) {
			syncTrade(tx, id, onChain, at.Head)
			setTimer(tx, id, at.Time+1, 0)
		},
	}
}
