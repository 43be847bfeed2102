package escrow

import (
	"math/big"
	"slices"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
)

// partsToApprove returns the parts whose total an approval of a payment must name, or nil if it needs none.
func (f facts) partsToApprove(p *payment) parts {
	switch {
	case f.joined != nil && !slices.ContainsFunc(f.joined, func(p part) bool { return p.competing != nil || p.bank.reversed }):
		return f.joined
	case f.joined != nil, f.trade != nil && !p.matches(f.trade.Terms):
		return f.joinable
	}
	return nil
}

// waiveFor applies an approval in memory, and returns the payments that it is of.
func (p *payment) waiveFor(known facts, review intent.Review) (parts, error) {
	wanted := known.partsToApprove(p)
	total, named := new(big.Int).SetString(review.Total, 10)
	switch {
	case !p.State.Open():
	case named && wanted != nil && total.Cmp(wanted.total()) == 0:
		return wanted, wanted.waiveAll(p, known, review)
	case named && known.joinable != nil && total.Cmp(known.joinable.total()) == 0:
		return known.joinable, known.joinable.waiveAll(p, known, review)
	case wanted != nil && !named:
		return nil, flow.Refuse(flow.Conflict, codeNotApprovable, "%s; approve with that total", wanted.describe(known.trade.INRAmount))
	case wanted != nil:
		return nil, flow.Refuse(flow.Conflict, codeNotApprovable, "%s is not the total: %s; reject first any payment that you do not accept",
			uwu.FormatRupees(total), wanted.describe(known.trade.INRAmount))
	case known.joined != nil:
		return nil, flow.Refuse(flow.Conflict, codeNotApprovable, "the bank took a part back, or another trade has it, and the others do not reach the price")
	case named && (known.trade == nil || p.matches(known.trade.Terms)) && total.Cmp(p.INRAmount) != 0:
		return nil, flow.Refuse(flow.Conflict, codeNotApprovable, "the payment is of %s, not of the total of %s", uwu.FormatRupees(p.INRAmount), uwu.FormatRupees(total))
	}
	return parts{{payment: p}}, p.waiveAll(known, review)
}

// waiveAll joins the parts if they are not joined yet, and waives the concerns of each. What the bank
// has against a part is shown only on that part, so it is waived only for the one that the reviewer named.
func (ps parts) waiveAll(named *payment, known facts, review intent.Review) error {
	joining := !slices.Equal(ps.ids(), known.joined.ids())
	switch {
	case !slices.ContainsFunc(ps, func(p part) bool { return p.State == intent.Held }):
		return flow.Refuse(flow.Conflict, flow.CodeWrongState, "no payment of that total is held, so there is nothing to approve")
	case joining && slices.ContainsFunc(ps, func(p part) bool { return p.State == intent.Sent || p.validUntil() >= max(known.now, 1) }):
		return flow.Refuse(flow.Conflict, flow.CodeWrongState, "one of the payments has an attestation for another total, which has yet to land or expire")
	case joining:
		ps.join()
	}
	concerned := func(p part) bool { return !onlySecondApproval(concernsOf(p.payment, known.about(p, ps))) }
	afresh := slices.ContainsFunc(ps, concerned)
	for _, p := range ps {
		own := known.about(p, ps)
		if joining || p.ID != named.ID {
			own = own.withoutBank()
		}
		if afresh { // An approval is of them all, so a new concern with one needs both approvals again.
			p.notes.Approvers = nil
		}
		if err := p.waiveConcerns(own, review); err != nil {
			return err
		}
	}
	return nil
}

// mayLeaveParts refuses to withdraw a part while the release is in a live transaction.
func mayLeaveParts(joined parts, action intent.ReviewAction) error {
	switch {
	case joined == nil:
	case joined[0].State == intent.Sent:
		return flow.Refuse(flow.Conflict, flow.CodeWrongState, "the release of the parts is sent; it is too late to %s one", action)
	case action == intent.Cancel && joined[0].notes.SignedUntil != 0:
		return flow.ErrAlreadySigned
	}
	return nil
}

// holdRemainingParts makes the other parts need a person again, since the total that was approved is no more.
func (f *Flow) holdRemainingParts(tx store.Tx, refused *payment, joined parts) {
	for _, id := range joined.ids() {
		if id != refused.ID {
			p := paymentOf(tx, intent.Get(tx, id))
			p.notes.Waived = without(p.notes.Waived, codeRejectedBefore)
			p.flag(codeRejectedBefore)
			f.saveNotes(tx, p)
		}
	}
}
