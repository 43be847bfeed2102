package escrow

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
)

const (
	// reversals holds the [paymentID] of each payment that the bank took back. None is ever removed.
	reversals = store.Set("escrow.reversals")
	// lateReversals holds the [paymentID] of each reversal whose trade went to the buyer all the same.
	lateReversals = store.Set("escrow.late-reversals")
	// suspects holds the payers' hashes and the buyers' addresses of those trades.
	suspects = store.Set("escrow.suspects")
)

// isReversed counts a reversal of any spelling of the reference, though only the bare one confirms.
func isReversed(tx store.Tx, n uwu.Notice) bool {
	return slices.ContainsFunc(aliasesOf(tx, n.EvidenceHash), func(alias common.Hash) bool {
		return reversals.Has(tx, paymentID(alias, n.PayeeHash, n.INRAmount).Bytes()) && sameUTR(tx, n.EvidenceHash, alias)
	})
}

// recordReversal stores that the bank took a payment back, and reports whether that is news.
func (f *Flow) recordReversal(tx store.Tx, c credit) (news bool) {
	for _, reference := range c.References {
		if reversals.Has(tx, paymentID(reference, c.Payee, c.INRAmount).Bytes()) {
			continue
		}
		for _, payee := range []common.Hash{c.Payee, c.PayeeAsGiven} { // another oracle attests the payee as the trade spells it
			reversals.Add(tx, paymentID(reference, payee, c.INRAmount).Bytes())
		}
		news = true
		f.alertReversal(tx, c.notice(reference))
	}
	// A statement's debit is listed only once its credit comes: most debits are payments out.
	if c.Source == fromRoute && !store.Set(credits).Has(tx, c.id().Bytes()) {
		c.save(tx)
	}
	return news
}

// alertReversal tells of a new reversal, if its payment was reported or has bought a trade.
func (f *Flow) alertReversal(tx store.Tx, n uwu.Notice) {
	claim := claimOn(tx, n)
	if late := f.noteLateReversal(tx, n); late || claim == nil {
		return
	}
	tx, _ = claim.atHome(tx)
	in, outcome := intent.Get(tx, claim.Intent), "the daemon will not release the trade on it"
	if in != nil && paymentOf(tx, in).validUntil() != 0 {
		outcome = "its attestation is not sent again, but may still land until it expires"
	}
	f.Alert(tx, flow.Alert{Name: AlertReversed, About: claim.Intent.String(), Intent: in,
		Message: fmt.Sprintf("the bank took back %s that was reported for trade %s; %s", uwu.FormatRupees(n.INRAmount), claim.trade(), outcome)})
}

// noteLateReversal reports whether a reversed payment's trade has gone to its buyer. The first time, it
// raises an alert, and marks the payer and the buyer.
func (f *Flow) noteLateReversal(tx store.Tx, n uwu.Notice) (late bool) {
	id := paymentID(n.EvidenceHash, n.PayeeHash, n.INRAmount)
	if lateReversals.Has(tx, id[:]) {
		return true
	}
	uses := slices.DeleteFunc(usesOf(tx, n.EvidenceHash), func(u use) bool { return !u.samePayment(n) })
	if named := sellersClaimOn(tx, n); named != nil && named.samePayment(n) && claimOn(tx, n) == nil {
		named.Freed = false // The seller's confirmation has used it up.
		uses = append(uses, *named)
	}
	var paid *use
	for _, u := range uses {
		if s, bought := u.bought(tx); bought {
			suspect(tx, s.Buyer[:])
			paid = cmp.Or(paid, &u)
		}
	}
	if paid == nil {
		return false
	}
	paidOn, sold := paid.atHome(tx)
	for _, u := range uses {
		if chain, own := u.atHome(tx); own.tradeID() == sold.tradeID() && store.ChainID(chain) == store.ChainID(paidOn) { // A rival claim's payer got nothing.
			suspect(tx, u.Payer[:])
		}
	}
	if c, ok := credits.Get(tx, id[:]); ok {
		suspect(tx, c.Payer[:])
	}
	lateReversals.Add(tx, id[:])
	for chain := range store.EveryChain(tx) { // Any open payment may be a suspect's.
		for _, tradeID := range activeTrades(chain) {
			wake(chain, tradeID)
		}
	}
	f.Alert(paidOn, flow.Alert{Name: AlertReversed, About: sold.tradeID().Hex(), Intent: intent.Get(paidOn, paid.Intent),
		Message: fmt.Sprintf("the bank took back %s, and the buyer has the tokens of trade %s; later payments of that payer or that buyer are held",
			uwu.FormatRupees(n.INRAmount), paid.trade())})
	return true
}

// bought returns the sale of the use's trade, if the buyer got the tokens for this payment. A second
// payment that the seller sends back bought nothing. Sales outlast retention and a new escrow.
func (u use) bought(tx store.Tx) (sale, bool) {
	tx, u = u.atHome(tx)
	view, _ := intent.Lookup(tx, u.Intent)
	for _, s := range sales.Scan(tx, store.Prefix(u.tradeID().Bytes())) {
		if onFormer := u.FormerTrade != (common.Hash{}); !s.Unwound && onFormer == (s.Escrow != presentEscrow(tx)) {
			return s, u.spent() || view.State.Landed() || s.How != client.ByRelease && !u.Conflict && !u.Freed
		}
	}
	return sale{}, false
}

func suspect(tx store.Tx, who []byte) {
	if common.BytesToHash(who) != (common.Hash{}) {
		suspects.Add(tx, store.Key(who))
	}
}

// watchReversals finds the reversals that came in time, and whose trade has gone to the buyer since:
// by an attestation that was signed already, a ruling or the seller's word.
func (f *Flow) watchReversals(tx store.Tx, t *trade) {
	if t == nil || t.status() != uwu.Released {
		return
	}
	for p := range paymentsOf(tx, t.ID) {
		if f.bankFactsOf(tx, p, t).reversed {
			f.noteLateReversal(tx, p.Notice)
		}
	}
	// The sale's event may name a payment that nobody reported.
	s, _ := sales.Get(tx, saleKey(t.ID, presentEscrow(tx)))
	if named := (uwu.Notice{EvidenceHash: s.EvidenceHash, INRAmount: t.INRAmount, PayeeHash: t.PayeeHash, PayeeHashAsGiven: t.PayeeHash}); isReversed(tx, named) {
		f.noteLateReversal(tx, named)
	}
}
