package escrow

import (
	"fmt"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// raisedAlerts holds, by trade and topic, the alerts that are raised only once. The value
// is the transaction that caused one, if that is known.
const raisedAlerts = store.Table[common.Hash]("escrow.told")

// watchEndings is an [intent.Observer] that raises a loss alert when a payment or a dispute ends
// without landing, unless a person ended it or the payment released its trade all the same.
func (f *Flow) watchEndings(tx store.Tx, change intent.Change) {
	switch {
	case change.State.Open(), change.State.Landed(), change.Review != nil:
	case change.Code == intent.CodeContractReplaced && change.Before.State.Open(): // abandon raises its own
	case change.Kind == KindDispute && change.Code == codeDisputeTooLate:
		f.alertUnprotected(tx, change.ObjectID, change.Intent)
	case isPayment(change.Intent):
		if p := paymentOf(tx, change.Intent); !p.notes.Unverified && (p.Retired || !p.releasedItsTrade(tx)) {
			f.alertLoss(tx, p, p.Reason)
		}
	}
}

// releasedItsTrade reports whether the trade went to its buyer for this payment, and not for another.
func (p *payment) releasedItsTrade(tx store.Tx) bool {
	t := tradeIn(tx, p.TradeID)
	if t == nil || t.status() != uwu.Released {
		return false
	}
	for _, u := range usesOf(tx, p.EvidenceHash) {
		if u.TradeID == t.ID && u.onChain() && !u.lookalike {
			return true
		}
	}
	if !t.ruledForBuyer() {
		return p.Signed() && !t.last().Attested // the release's event has yet to say whose it was
	}
	return p.withinPrice(tx, t)
}

func (f *Flow) alertLoss(tx store.Tx, p *payment, what string) {
	raisedAlerts.Put(tx, p.tradeKey(), common.Hash{})
	if t := tradeIn(tx, p.TradeID); t != nil && t.status() == uwu.Released {
		what += "; the buyer may have paid twice"
	}
	f.Alert(tx, flow.Alert{Name: AlertLoss, About: p.ID.String(), Intent: p.Intent,
		Message: fmt.Sprintf("%s was reported for trade %s, but %s", uwu.FormatRupees(p.INRAmount), p.TradeID, what)})
}

// alertWithdrawn tells of a refund after a person refused a payment, which may
// have been a slip. One that was reported again since has its own ending.
func (f *Flow) alertWithdrawn(tx store.Tx, p *payment) {
	for _, u := range usesOf(tx, p.EvidenceHash) {
		again := u.samePayment(p.Notice) || u.TradeID == p.TradeID && !u.lookalike
		if again && !u.Conflict && u.Intent.String() > p.ID.String() {
			return
		}
	}
	if !p.notes.Unverified && !store.Set(raisedAlerts).Has(tx, p.tradeKey()) {
		f.alertLoss(tx, p, "a person refused the payment, and the trade has been refunded")
	}
}

func (f *Flow) alertUnprotected(tx store.Tx, tradeID common.Hash, in *intent.Intent) {
	if markAlerted(tx, tradeID, []byte("unprotected"), common.Hash{}) {
		f.Alert(tx, flow.Alert{Name: AlertLoss, About: tradeID.Hex(), Intent: in,
			Message: fmt.Sprintf("trade %s has a payment, and it is too late to dispute it; anybody can now refund the seller", tradeID)})
	}
}

// alertDisputed waits until the cursor is at the head, so that a first scan says
// nothing of disputes that have long been settled.
func (f *Flow) alertDisputed(tx store.Tx, tradeID, cause common.Hash) {
	if at := watcher.PositionIn(tx); !at.CaughtUp {
		setTimer(tx, tradeID, at.Head.Time, 0)
		return
	}
	phase := flow.Lasts
	if markAlerted(tx, tradeID, []byte("disputed"), cause) {
		phase = flow.Began
	}
	f.Alert(tx, disputedAlert(tradeID, phase))
}

func disputedAlert(tradeID common.Hash, phase flow.AlertPhase) flow.Alert {
	return flow.Alert{Name: AlertDisputed, About: tradeID.Hex(), Phase: phase,
		Message: fmt.Sprintf("trade %s is disputed, and stays locked until the arbiter rules", tradeID)}
}

// markAlerted records an alert about a trade, and reports whether it is new: the first
// on its topic, or caused by another transaction than the last.
func markAlerted(tx store.Tx, tradeID common.Hash, topic []byte, cause common.Hash) bool {
	key := store.Key(tradeID[:], topic)
	if before, ok := raisedAlerts.Get(tx, key); ok && (cause == before || cause == common.Hash{} || before == common.Hash{}) {
		return false
	}
	raisedAlerts.Put(tx, key, cause)
	return true
}
