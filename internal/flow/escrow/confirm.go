package escrow

import (
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
)

// sellersClaims holds the payments that only a seller's confirmation has used up, keyed like [evidence] and
// kept as long. Anybody can make a trade and confirm it with another's payment, so unlike the claims in
// evidence, a person can overrule these.
const sellersClaims = store.Table[use]("escrow.sellers-claims")

// confirmed ends a trade as a ruling for its buyer does, and returns the trades to reconsider.
func (f *Flow) confirmed(tx store.Tx, event *bindings.UwuEscrowConfirmed, log *types.Log) []common.Hash {
	changed := changeTrade(tx, event.TradeId, change{Status: uwu.Released, Ruled: true, BySeller: true}, log)
	if event.EvidenceHash != (common.Hash{}) {
		named := use{TradeID: event.TradeId}
		if t := tradeIn(tx, event.TradeId); t != nil {
			named.INRAmount, named.Payee, named.PayeeAsGiven = t.INRAmount, t.PayeeHash, t.PayeeHash
		}
		changed = append(changed, f.claimForSeller(tx, useKey(event.EvidenceHash, event.TradeId, intent.ID{}), named)...)
	}
	for p := range paymentsOf(tx, event.TradeId) { // Those with a claim keep it, but see [bindingClaim].
		changed = append(changed, tradesClaiming(tx, p.EvidenceHash)...)
	}
	for entry := range unclaimed.Scan(tx, store.Prefix(event.TradeId[:])) {
		key := store.Key(entry[common.HashLength:])
		if u, ok := evidence.Get(tx, key); ok && !u.Conflict {
			changed = append(changed, f.claimForSeller(tx, key, u)...)
		}
	}
	return changed
}

// claimForSeller also holds the other trades' open payments with that reference, and returns those trades.
func (f *Flow) claimForSeller(tx store.Tx, key []byte, u use) []common.Hash {
	if store.Set(sellersClaims).Has(tx, key) {
		return nil // The event has come again, and a person may have overruled it since.
	}
	sellersClaims.Put(tx, key, u)
	f.flagSharedUTR(tx, u.TradeID, common.Hash(key))
	return tradesClaiming(tx, common.Hash(key))
}

// sellersClaimOn returns a claim on a notice's reference by the seller of another trade, or nil. Of
// several, it prefers one on the very payment.
func sellersClaimOn(tx store.Tx, n uwu.Notice) (found *use) {
	for _, alias := range aliasesOf(tx, n.EvidenceHash) {
		for u := range usesIn(tx, sellersClaims, alias) {
			u.lookalike = !sameUTR(tx, n.EvidenceHash, alias)
			if u.TradeID != n.TradeID && (found == nil || u.samePayment(n)) {
				found = &u
			}
		}
	}
	return found
}

// flagSellersClaim makes a new payment a conflict if another trade's seller has named it.
func (p *payment) flagSellersClaim(tx store.Tx) {
	switch claim := sellersClaimOn(tx, p.Notice); {
	case claim == nil:
	case claim.samePayment(p.Notice):
		p.notes.Conflict = true
	default:
		p.flag(codeSharedUTR)
	}
}

// bindingClaim is [competingClaim] without the claims that a person can overrule: those of a trade that
// another seller has confirmed. He could otherwise make a false notice permanent, all by himself.
func bindingClaim(tx store.Tx, n uwu.Notice) *use {
	t := tradeIn(tx, n.TradeID)
	return claimAmong(tx, n, slices.DeleteFunc(usesOf(tx, n.EvidenceHash), func(u use) bool {
		chain, own := u.atHome(tx)
		s, confirmed := confirmedSale(chain, own.TradeID)
		return confirmed && !u.spent() && t != nil && s.Seller != t.Seller
	}))
}

// conflictReason explains a conflict that a person may approve, given the claim that it would overrule, if any.
func conflictReason(overruled *use) string {
	if overruled != nil {
		return "the seller of trade " + overruled.trade() + " has confirmed that trade with this payment; approve it only if that was false"
	}
	return "another trade's claim on this payment was freed; make sure that its buyer was not repaid"
}

// confirmedSale returns the sale of a trade of the present escrow, and whether its seller confirmed it.
func confirmedSale(tx store.Tx, tradeID common.Hash) (_ sale, confirmed bool) {
	s, _ := sales.Get(tx, saleKey(tradeID, presentEscrow(tx)))
	return s, s.How == client.ByConfirm && !s.Unwound
}

// leaveSellersClaims keeps the claims of an escrow that is replaced apart from the new one's trades.
func leaveSellersClaims(tx store.Tx) {
	for key, u := range sellersClaims.Scan(tx, store.Range{}) {
		u.TradeID, u.FormerTrade = common.Hash{}, u.tradeID()
		sellersClaims.Put(tx, store.Key(key), u)
	}
}
