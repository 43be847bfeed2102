package escrow

import (
	"context"
	"fmt"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// ofTheEscrow are the buckets that only mirror the escrow. Those of payments, risks, expected payers,
// refusals and the day's total are not among them.
var ofTheEscrow = []store.Bucket{
	store.Bucket(trades), store.Bucket(tradesByBlock), store.Bucket(tradesByFunding), store.Bucket(tradesByStatus), store.Bucket(tradesByParty),
	store.Bucket(tradesToRead), store.Bucket(endedTrades), store.Bucket(active), store.Bucket(timers), store.Bucket(raisedAlerts),
	store.Bucket(threshold), store.Bucket(tokenDecimals), store.Bucket(capReservations),
}

// adopt leaves an escrow. Its payments keep their claims, so that none of them releases a trade
// on the new one as well.
func adopt(ctx context.Context, a *flow.Adoption) error {
	var early map[common.Hash]bool
	if a.Replaces(Contract) {
		var err error
		if early, err = tradesOnNewEscrow(ctx, a); err != nil {
			return err
		}
		if err := reportLostLimits(ctx, a); err != nil {
			return fmt.Errorf("compare the escrows' limits: %w", err)
		}
	}
	return a.Store.Update(ctx, func(tx store.Tx) error {
		if a.Replaces(Contract) {
			leave(tx, a, early)
		}
		if store.Set(evidence).Any(tx, store.Range{}) {
			a.Keeps("every used or claimed payment, the sales, the trades' risks, and today's total of releases")
		}
		if store.Set(credits).Any(tx, store.Range{}) || reversals.Any(tx, store.Range{}) {
			a.Keeps("the bank's credits and reversals")
		}
		return nil
	})
}

// tradesOnNewEscrow returns the trades for which a notice came before the daemon knew their escrow.
func tradesOnNewEscrow(ctx context.Context, a *flow.Adoption) (map[common.Hash]bool, error) {
	reads, onChain := a.Chain.Reads(chain.Block{}), map[common.Hash]*chain.Result[onChainTrade]{}
	err := a.Store.View(ctx, func(tx store.Tx) error {
		for _, id := range activeTrades(tx) {
			if tradeIn(tx, id) == nil {
				onChain[id] = readTradeOn(reads, a.New[Contract], id)
			}
		}
		return nil
	})
	if err != nil || len(onChain) == 0 {
		return nil, err
	}
	if err := reads.All(ctx); err != nil {
		return nil, err
	}
	found := map[common.Hash]bool{}
	for id, read := range onChain {
		found[id] = read.Value.status != uwu.None
	}
	return found, nil
}

func leave(tx store.Tx, a *flow.Adoption, onNewEscrow map[common.Hash]bool) {
	staying := map[intent.ID]common.Hash{}
	for in := range a.Intents(tx, KindPayment, KindRelay, KindDispute, KindRefund) {
		switch {
		case in.Kind == KindRefund:
			a.Close(tx, in, Contract, "the trade is on the old one; anybody can still refund it there")
		case in.Kind == KindDispute:
			a.Close(tx, in, Contract, "the trade is on the old one; its buyer can still dispute it there")
		case in.Kind == KindPayment && in.State.Open() && !in.Signed() && onNewEscrow[in.ObjectID]:
			staying[in.ID] = in.ObjectID
		default:
			leavePayment(tx, a, paymentOf(tx, in))
		}
	}
	for key, u := range evidence.Scan(tx, store.Range{}) {
		if _, stays := staying[u.Intent]; !stays && u.FormerTrade == (common.Hash{}) {
			unclaimed.Delete(tx, store.Key(u.TradeID[:], key))
			u.TradeID, u.FormerTrade = common.Hash{}, u.TradeID
			evidence.Put(tx, store.Key(key), u)
		}
	}
	var funded int
	for _, t := range trades.Scan(tx, store.Range{}) {
		if !t.ended() {
			funded++
		}
	}
	if funded > 0 {
		a.Leaves("open and disputed trades (%d): the daemon no longer releases or protects them", funded)
	}
	leaveSellersClaims(tx)
	leaveSales(tx, a.Old[Contract], a.New[Contract])
	for id := range store.Set(trades).Scan(tx, store.Range{}) {
		intent.SetDeadline(tx, common.Hash(id), intent.NoDeadline)
		a.Alert(tx, disputedAlert(common.Hash(id), flow.Ended))
	}
	store.Clear(tx, ofTheEscrow...)
	for _, id := range staying {
		active.Add(tx, id[:])
		tradesToRead.Add(tx, id[:])
	}
}

func leavePayment(tx store.Tx, a *flow.Adoption, p *payment) {
	t, wasOpen := tradeIn(tx, p.TradeID), p.State.Open()
	atRisk, used := p.standingAtExit(t, watcher.PositionIn(tx).Head.Time)
	if used {
		if p.notes.Unverified {
			p.recordUse(tx)
		}
		p.changeUse(tx, func(u *use) { u.Used = atRisk || p.State.Landed() || !u.Freed })
	}
	a.Close(tx, p.Intent, Contract, "the daemon no longer releases or protects the trade")
	if atRisk {
		abandon(tx, a, p, wasOpen, used)
	}
}

// standingAtExit says what leaving its escrow means for a payment. It is at risk if it is open, or
// has a signature that can still land. It counts as used if it is signed and at risk, or if its
// trade went to the buyer: with that trade forgotten, a rejection would otherwise free it.
func (p *payment) standingAtExit(t *trade, now uint64) (atRisk, used bool) {
	switch {
	case p.State.Landed():
		return false, true
	case p.State.Open():
		return true, p.validUntil() != 0
	case t != nil && t.ended():
		return false, t.status() == uwu.Released && p.hasClaim() && !p.wrongTrade(t)
	}
	// An unverified attestation that the daemon itself ended was forged, or is another intent's.
	live := p.validUntil() >= max(now, 1) && p.signatureFits(t) && (!p.notes.Unverified || withdrawn(p.Intent))
	return live, live
}

func abandon(tx store.Tx, a *flow.Adoption, p *payment, wasOpen, used bool) {
	what := "its escrow was abandoned while the payment was open"
	if !wasOpen {
		what = "its escrow was abandoned while the payment's signature could still land"
	}
	if used {
		what += "; it was signed, so it counts as used"
	}
	a.Report.Abandoned = append(a.Report.Abandoned, p.View())
	a.Alert(tx, flow.Alert{Name: AlertLoss, About: p.ID.String(), Intent: p.Intent,
		Message: fmt.Sprintf("%s was reported for trade %s at %s, but %s", uwu.FormatRupees(p.INRAmount), p.TradeID, a.Old[Contract], what)})
}
