package escrow

import (
	"maps"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/flow/escrow/scores"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// confirmedUpTo is the newest block whose trades were reconsidered as confirmed.
const confirmedUpTo = store.Cell[uint64]("escrow.confirmed")

// Addresses implements [watcher.Handler].
func (f *Flow) Addresses(tx store.Tx) []common.Address {
	escrows := []common.Address{f.Escrow}
	for key := range formerEscrows.Scan(tx, store.Range{}) {
		escrows = append(escrows, common.Address(key))
	}
	return escrows
}

// Advance implements [watcher.Handler].
func (f *Flow) Advance(tx store.Tx, step watcher.Step) error {
	if step.Gap != nil {
		rereadOpenTrades(tx)
	}
	changed := map[common.Hash]bool{}
	for i := range step.Seen {
		log := &step.Seen[i]
		if log.Address == f.Escrow {
			for _, id := range f.observe(tx, log) {
				changed[id] = true
			}
		}
		bookEvent(tx, log) // after observe, which lands the intent
	}
	advanceBooks(tx, step)
	if before, _ := confirmedUpTo.Get(tx); step.Confirmed != before {
		for key := range tradesByBlock.Scan(tx, store.Range{From: store.Above(before).From, To: store.UpTo(step.Confirmed).To}) {
			changed[common.BytesToHash(key[8:])] = true
		}
		confirmedUpTo.Put(tx, step.Confirmed)
	}
	for _, id := range slices.SortedFunc(maps.Keys(changed), common.Hash.Cmp) {
		f.reconsider(tx, id)
	}
	if step.CaughtUp { // until then, a release may be among the blocks to come
		f.fireTimers(tx, step.Head.Time)
	}
	return nil
}

// rereadOpenTrades has every trade that can still change, or has an open payment, read from the escrow's state.
func rereadOpenTrades(tx store.Tx) {
	for _, id := range activeTrades(tx) {
		tradesToRead.Add(tx, store.Key(id[:]))
	}
	for _, status := range []uwu.Status{uwu.Open, uwu.Disputed} {
		for key := range tradesByStatus.Scan(tx, store.Prefix([]byte{byte(status)})) {
			tradesToRead.Add(tx, store.Key(key[len(key)-common.HashLength:]))
		}
	}
}

// Unwind implements [watcher.Handler]. It reconsiders the trades that the reorg touched. The
// reconciler's sweep then sees to the rest, and nothing is signed without a fresh verdict.
func (f *Flow) Unwind(tx store.Tx, ancestor uint64) error {
	unwindThreshold(tx, ancestor)
	unwindBooks(tx, ancestor)
	var changed []common.Hash
	for key := range tradesByBlock.Scan(tx, store.Above(ancestor)) {
		if t := tradeIn(tx, common.BytesToHash(key[8:])); t != nil {
			t.undoAbove(tx, ancestor)
			changed = append(changed, t.ID)
			tradesToRead.Add(tx, t.ID[:]) // If a gap follows, no event will bring it back.
		}
	}
	for key := range timers.Scan(tx, store.UpTo(0)) { // see watchReopenings
		changed = append(changed, common.BytesToHash(key[8:]))
		timers.Delete(tx, key)
	}
	slices.SortFunc(changed, common.Hash.Cmp)
	for _, id := range slices.Compact(changed) {
		f.reconsider(tx, id)
	}
	confirmedUpTo.Put(tx, watcher.PositionIn(tx).Confirmed)
	return nil
}

// observe stores what a log says, and returns the trades to reconsider.
func (f *Flow) observe(tx store.Tx, log *types.Log) []common.Hash {
	if event, err := escrowABI.UnpackTradeCreatedEvent(log); err == nil {
		f.created(tx, event, log)
		return []common.Hash{event.TradeId}
	}
	if event, err := escrowABI.UnpackReleasedEvent(log); err == nil {
		return f.released(tx, event, log)
	}
	if event, err := escrowABI.UnpackRefundedEvent(log); err == nil {
		f.Ledger.Prove(tx, refundEffect(event.TradeId), intent.Landing{Evidence: intent.LogEvidence(log)})
		return changeTrade(tx, event.TradeId, change{Status: uwu.Refunded}, log)
	}
	if event, err := escrowABI.UnpackConfirmedEvent(log); err == nil {
		return f.confirmed(tx, event, log)
	}
	if event, err := escrowABI.UnpackDisputedEvent(log); err == nil {
		f.Ledger.Prove(tx, disputeEffect(event.TradeId, event.By), intent.Landing{Evidence: intent.LogEvidence(log)})
		f.alertDisputed(tx, event.TradeId, log.TxHash)
		if tradeIn(tx, event.TradeId) == nil {
			tradesToRead.Add(tx, event.TradeId[:]) // for the arbiter's queue
		}
		return changeTrade(tx, event.TradeId, change{Status: uwu.Disputed}, log)
	}
	if event, err := escrowABI.UnpackResolvedEvent(log); err == nil {
		return resolved(tx, event, log)
	}
	if event, err := escrowABI.UnpackRiskThresholdSetEvent(log); err == nil {
		learnThreshold(tx, event.Threshold, log.BlockNumber) // the reconciler then sweeps
	}
	return nil
}

func (f *Flow) created(tx store.Tx, event *bindings.UwuEscrowTradeCreated, log *types.Log) {
	if adopted := tradeIn(tx, event.TradeId); adopted != nil {
		adopted.remove(tx) // it was read from state, and the event says more
	}
	t := trade{ID: event.TradeId, Time: log.BlockTimestamp, Funding: log.TxHash, Terms: uwu.Terms{
		Seller: event.Seller, Buyer: event.Buyer, USDAmount: event.UsdAmount, INRAmount: event.InrAmount,
		PayeeHash: event.PayeeHash, Deadline: event.Deadline,
	}}
	t.record(tx, change{Block: log.BlockNumber, Status: uwu.Open}, log.BlockTimestamp)
	raiseRisk(tx, t.ID, scores.RiskIn(tx, t.Funding))
	for p := range paymentsOf(tx, t.ID) {
		if p.State == intent.Rejected && p.Code == codeTradeReorged { // it was mined again after all
			p.flag(codeTradeNotFound)
			p.keepNotes(tx)
			f.Ledger.Move(tx, p.Intent, intent.Waiting.Status())
		}
	}
}

func changeTrade(tx store.Tx, id common.Hash, c change, log *types.Log) []common.Hash {
	if t := tradeIn(tx, id); t != nil {
		c.Block = log.BlockNumber
		t.record(tx, c, log.BlockTimestamp)
	}
	return []common.Hash{id}
}

// releaseEvent is a Released event, with what it proves and its block's time.
type releaseEvent struct {
	*bindings.UwuEscrowReleased
	landing intent.Landing
	time    uint64
}

func (f *Flow) released(tx store.Tx, event *bindings.UwuEscrowReleased, log *types.Log) []common.Hash {
	f.alertIfForeign(tx, event, log)
	landing := intent.Landing{Evidence: intent.LogEvidence(log), Result: intent.HashResult(resultHash, event.AttestationHash)}
	ours := f.Ledger.Prove(tx, event.AttestationHash, landing)
	claimants := f.landRelease(tx, releaseEvent{event, landing, log.BlockTimestamp}, ours)
	return append(changeTrade(tx, event.TradeId, change{Status: uwu.Released, Attested: true}, log), claimants...)
}

func resolved(tx store.Tx, event *bindings.UwuEscrowResolved, log *types.Log) []common.Hash {
	if _, confirmed := confirmedSale(tx, event.TradeId); confirmed {
		return nil // It only repeats the Confirmed event before it.
	}
	if !event.ToBuyer {
		return changeTrade(tx, event.TradeId, change{Status: uwu.Refunded, Ruled: true}, log)
	}
	return append(changeTrade(tx, event.TradeId, change{Status: uwu.Released, Ruled: true}, log), spendUnclaimed(tx, event.TradeId)...)
}

// oracleOf returns who attests a payment; zero for a notice while we have no key.
func (f *Flow) oracleOf(p *payment) common.Address {
	switch {
	case p.relayedAttestation() != nil:
		return p.relayedAttestation().OracleID
	case f.Key != nil:
		return f.Key.Address()
	}
	return common.Address{}
}
