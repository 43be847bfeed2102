package escrow

import (
	"cmp"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/escrow/scores"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

const (
	// timers holds, by chain time, the trades that have a deadline or an expiry then. Time 0 is at once.
	timers = store.Set("escrow.timers")
	// active holds the trades that may have open payments.
	active = store.Set("escrow.active")
)

// factsOf gathers what the store knows about a payment, at a chain time.
func (f *Flow) factsOf(tx store.Tx, p *payment, now uint64) facts {
	id := p.TradeID
	known := facts{
		trade: tradeOf(tx, p.Intent, id), threshold: thresholdIn(tx).Value, autoBelow: f.AutoReleaseBelow, now: now,
		limits: f.Limits, autoReleasedToday: autoReleasedOn(tx, f.today(tx)),
	}
	known.risk = max(f.riskOf(tx, id, known.trade), p.notes.Risk)
	own := f.partOf(tx, p, known.trade)
	known.competing, known.overrulable, known.contested, known.bank = own.competing, own.overrulable, own.contested, own.bank
	dispute := lastDispute(tx, id)
	known.escalated = isEscalated(dispute) && dispute.State.Open()
	known.payer, _ = payers.Get(tx, id[:])
	known.confirmed = known.trade != nil && known.trade.confirmed(tx)
	if decimals, ok := tokenDecimals.Get(tx); ok {
		known.decimals = &decimals
	}
	others := slices.DeleteFunc(slices.Collect(paymentsOf(tx, id)), func(other *payment) bool { return other.ID == p.ID })
	known.joined, known.joinable = f.partsOf(tx, p, known.trade, others)
	joined := known.joined.ids()
	for _, other := range others {
		if !slices.Contains(joined, other.ID) {
			known.signedUntil = max(known.signedUntil, other.attemptValidUntil())
		}
	}
	return known
}

// partOf gathers the facts that are a payment's own.
func (f *Flow) partOf(tx store.Tx, p *payment, t *trade) part {
	contested := slices.ContainsFunc(usesOf(tx, p.EvidenceHash), func(u use) bool {
		return u.Conflict && !u.Rejected && u.TradeID != p.TradeID && u.samePayment(p.Notice)
	})
	own := part{payment: p, competing: bindingClaim(tx, p.Notice), contested: contested, bank: f.bankFactsOf(tx, p, t)}
	if p.notes.Conflict {
		own.overrulable = cmp.Or(competingClaim(tx, p.Notice), sellersClaimOn(tx, p.Notice))
	}
	return own
}

func (f *Flow) riskOf(tx store.Tx, id common.Hash, t *trade) uint8 {
	risk, _ := risks.Get(tx, id[:])
	if t != nil && t.Funding != (common.Hash{}) {
		risk = max(risk, scores.RiskIn(tx, t.Funding))
	}
	return risk
}

// reconsider applies the policy to a trade's open payments as of the cursor.
func (f *Flow) reconsider(tx store.Tx, tradeID common.Hash) {
	f.reconsiderAt(tx, tradeID, watcher.PositionIn(tx).Head.Time)
}

func (f *Flow) reconsiderAt(tx store.Tx, tradeID common.Hash, now uint64) {
	var open []*payment
	t := tradeIn(tx, tradeID)
	f.landWithLead(tx, t)
	f.joinExactParts(tx, t, now)
	for p := range paymentsOf(tx, tradeID) {
		if withdrawn(p.Intent) && t != nil && t.status() == uwu.Refunded {
			f.alertWithdrawn(tx, p)
		}
		if !p.State.Open() || p.notes.Unverified {
			continue
		}
		known := f.factsOf(tx, p, now)
		if f.apply(tx, p, judge(p, known), known); p.State.Open() {
			open = append(open, p)
			setTimer(tx, tradeID, p.validUntil()+1, now)
			setTimer(tx, tradeID, known.signedUntil+1, now)
			if known.competing != nil {
				setTimer(tx, tradeID, known.competing.LiveUntil+1, now)
			}
		}
	}
	switch isActive := active.Has(tx, tradeID[:]); {
	case len(open) > 0 && !isActive:
		active.Add(tx, tradeID[:])
	case len(open) == 0 && isActive:
		active.Delete(tx, tradeID[:])
	}
	if t != nil && t.status() == uwu.Disputed {
		f.alertDisputed(tx, tradeID, common.Hash{})
	} else {
		f.Alert(tx, flow.Alert{Name: AlertDisputed, About: tradeID.Hex(), Phase: flow.Ended})
	}
	f.watchReversals(tx, t)
	f.protect(tx, tradeID, open, now)
	f.considerRefund(tx, tradeID, now)
}

// apply gives a payment its verdict, and writes nothing if that changes nothing.
func (f *Flow) apply(tx store.Tx, p *payment, verdict intent.Status, known facts) {
	p.noteVerdict(verdict, known)
	// Holding what is in a live transaction would not stop it. It is judged
	// again if that transaction is replaced or misses. A reversal of it or of
	// another part does take it out, so that the transaction is replaced and not sent again.
	reversed := known.bank.reversed || slices.ContainsFunc(known.joined, func(other part) bool { return other.bank.reversed })
	inFlight := p.State == intent.Sent && known.trade != nil && verdict.Code != codeExpired && !reversed
	switch {
	case !verdict.State.Open():
		p.keepNotes(tx)
		f.Ledger.Settle(tx, p.Intent, verdict, watcher.PositionIn(tx).Head.Number)
	case verdict == p.Status, verdict.State == intent.Queued && p.State.InLane(), inFlight:
		f.saveNotes(tx, p)
	default:
		p.keepNotes(tx)
		f.Ledger.Move(tx, p.Intent, verdict)
	}
}

func setTimer(tx store.Tx, tradeID common.Hash, at, now uint64) {
	if key := store.Key(store.Number(at), tradeID[:]); at > now && !timers.Has(tx, key) {
		timers.Add(tx, key)
	}
}

// fireTimers reconsiders some of the trades whose timers are due, and reports whether more may be.
// Those stay in the store, for the next call.
func (f *Flow) fireTimers(tx store.Tx, now uint64) (more bool) {
	fired := 0
	for key := range timers.Scan(tx, store.UpTo(now)) {
		if fired++; fired > tradesPerWrite {
			return true
		}
		id := common.BytesToHash(key[8:])
		timers.Delete(tx, key)
		f.reconsiderAt(tx, id, now)
	}
	return false
}

func activeTrades(tx store.Tx) (ids []common.Hash) {
	for key := range active.Scan(tx, store.Range{}) {
		ids = append(ids, common.BytesToHash(key))
	}
	return ids
}

// watchReopenings is an [intent.Observer] that notes the intents which a reorg opens again, for
// [Flow.Unwind]. Their trades need not have changed.
func watchReopenings(tx store.Tx, change intent.Change) {
	was := change.Before.State
	if (isPayment(change.Intent) || change.Kind == KindDispute || change.Kind == KindRefund) && was != "" && !was.Open() && change.State.Open() && change.Review == nil {
		wake(tx, change.ObjectID)
	}
}
