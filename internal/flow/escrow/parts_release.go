package escrow

import (
	"math/big"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
)

// maxSearchedParts bounds the search among a trade's payments, which tries every subset.
const maxSearchedParts = 12

// partsBehind returns the several payments of a trade that a release's evidenceHash stands for, or nil.
// It goes by the hash, since a restored store may know nothing of the approval that joined them.
func partsBehind(tx store.Tx, tradeID common.Hash, isEvidence func(common.Hash) bool) parts {
	var all parts
	for p := range paymentsOf(tx, tradeID) {
		if p.Relayed == nil {
			all = append(all, part{payment: p})
		}
	}
	// Of a notice and its correction, the one that stands is tried first.
	refused := slices.DeleteFunc(slices.Clone(all), func(p part) bool { return !withdrawn(p.Intent) })
	standing := slices.DeleteFunc(all, func(p part) bool { return withdrawn(p.Intent) })
	all = slices.Concat(standing, refused)
	fits := func(ps parts) bool { return len(ps) > 1 && isEvidence(ps.evidence()) }
	for _, p := range all {
		joined := slices.DeleteFunc(slices.Clone(all), func(other part) bool { return !slices.Contains(p.notes.Parts, other.ID) })
		if fits(joined) {
			return joined
		}
	}
	if fits(standing) {
		return standing
	}
	for chosen := range 1 << min(len(all), maxSearchedParts) {
		var subset parts
		for i, p := range all {
			if chosen>>i&1 == 1 {
				subset = append(subset, p)
			}
		}
		if fits(subset) {
			return subset
		}
	}
	return nil
}

// landRelease lands the payments that a release stands for and records them as used. It returns the trades
// that claim them. ours is set if an intent has that very attestation, and has landed by it.
func (f *Flow) landRelease(tx store.Tx, r releaseEvent, ours bool) (claimants []common.Hash) {
	var used parts
	if lone := f.lonePaymentBehind(tx, r, ours); lone != nil {
		used = parts{{payment: lone}}
	} else {
		used = partsBehind(tx, r.TradeId, func(hash common.Hash) bool { return hash == r.EvidenceHash })
	}
	if len(used) > 0 {
		lead := used[max(0, slices.IndexFunc(used, func(p part) bool { return p.State.Landed() && p.Lead == intent.ID{} }))]
		f.Ledger.Land(tx, lead.Intent, r.landing)
		for _, p := range used {
			f.Ledger.LandWith(tx, p.Intent, lead.Intent)
		}
	}
	if len(used) > 1 {
		return f.spendParts(tx, used, r.time, ours)
	}
	var paid *big.Int // more than the price, if the buyer overpaid
	if len(used) == 1 {
		paid = used[0].INRAmount
	}
	if !ours {
		f.flagSharedUTR(tx, r.TradeId, r.EvidenceHash)
	}
	noteRelease(tx, r.TradeId, r.EvidenceHash, r.time, paid)
	return append(spendFreedParts(tx, r.TradeId, r.EvidenceHash), tradesClaiming(tx, r.EvidenceHash)...)
}

// lonePaymentBehind returns the one payment that a release stands for, or nil. Unless the attestation
// is ours, it is one that we hold but never sent, or one that a restored backup lacks.
func (f *Flow) lonePaymentBehind(tx store.Tx, r releaseEvent, ours bool) *payment {
	t := tradeIn(tx, r.TradeId)
	for p := range paymentsOf(tx, r.TradeId) {
		pays := t == nil || p.matches(t.Terms) || p.mayBePart(t) && p.INRAmount.Cmp(t.INRAmount) > 0
		if sameUTR(tx, p.EvidenceHash, r.EvidenceHash) && (p.State.Landed() || !ours && p.State.Open() && f.oracleOf(p) == r.Oracle && pays) {
			return p
		}
	}
	return nil
}

// spendParts records each part as the payment behind a release, with its own amount.
func (f *Flow) spendParts(tx store.Tx, used parts, at uint64, ours bool) (claimants []common.Hash) {
	evidence.Delete(tx, useKey(used.evidence(), used[0].TradeID, intent.ID{}))
	for _, p := range used {
		if !ours {
			f.flagSharedUTR(tx, p.TradeID, p.EvidenceHash)
		}
		noteRelease(tx, p.TradeID, p.EvidenceHash, at, p.INRAmount)
		claimants = append(claimants, tradesClaiming(tx, p.EvidenceHash)...)
	}
	return claimants
}

// spendLateParts is for a restored store that saw a release before its parts were reported again.
func (f *Flow) spendLateParts(tx store.Tx, t *trade) {
	onRecord := func(hash common.Hash) bool { return store.Set(evidence).Has(tx, useKey(hash, t.ID, intent.ID{})) }
	if used := partsBehind(tx, t.ID, onRecord); used != nil {
		for _, id := range f.spendParts(tx, used, t.last().Time, false) {
			f.reconsider(tx, id)
		}
	}
}

// spendFreedParts closes a way round: parts are rejected, and one notice of the whole price releases their
// trade. If they reach that price, and are several or have that notice's UTR, they were its money. It
// returns the trades that claim them.
func spendFreedParts(tx store.Tx, tradeID, utr common.Hash) (claimants []common.Hash) {
	var mismatched parts
	t := tradeIn(tx, tradeID)
	for p := range paymentsOf(tx, tradeID) {
		if t != nil && p.hasClaim() && p.paysPayee(t.Terms) && !p.matches(t.Terms) && !p.State.Landed() {
			mismatched = append(mismatched, part{payment: p})
		}
	}
	if len(mismatched) == 0 || mismatched.total().Cmp(t.INRAmount) < 0 || len(mismatched) == 1 && !sameUTR(tx, mismatched[0].EvidenceHash, utr) {
		return nil
	}
	for _, p := range mismatched {
		p.changeUse(tx, func(u *use) { u.Freed, u.Used = false, u.Used || u.Freed })
		claimants = append(claimants, tradesClaiming(tx, p.EvidenceHash)...)
	}
	return claimants
}

// landWithLead is for a lead that the relayer has landed, on an event that the node had left out.
// Its parts are those that were told of the same attestation.
func (f *Flow) landWithLead(tx store.Tx, t *trade) {
	if t == nil || t.status() != uwu.Released {
		return
	}
	for lead := range paymentsOf(tx, t.ID) {
		i := slices.IndexFunc(lead.Attempts, func(a intent.Attempt) bool { return a.Effect == lead.Result.Hash(resultHash) })
		if i < 0 || lead.notes.SignedUntil == 0 {
			continue
		}
		for p := range paymentsOf(tx, t.ID) {
			if p.notes.SignedUntil == lead.Attempts[i].ValidUntil && f.Ledger.LandWith(tx, p.Intent, lead.Intent) {
				noteRelease(tx, t.ID, p.EvidenceHash, t.last().Time, p.INRAmount)
			}
		}
	}
}

// withinPrice reports whether a payment was needed for a trade that went to its buyer with no attestation:
// it is the first, or does not take the payments to the trade's payee above the price.
func (p *payment) withinPrice(tx store.Tx, t *trade) bool {
	first, paid := true, new(big.Int)
	for other := range paymentsOf(tx, t.ID) {
		if withdrawn(other.Intent) || other.notes.Unverified {
			continue
		}
		if other.paysPayee(t.Terms) {
			paid.Add(paid, other.INRAmount)
		}
		if sameUTR(tx, other.EvidenceHash, p.EvidenceHash) {
			return first || other.paysPayee(t.Terms) && !exceeds(paid, t.INRAmount)
		}
		first = false
	}
	return first
}
