package escrow

import (
	"slices"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// Review applies a person's decision to one of this flow's intents.
func (f *Flow) Review(tx store.Tx, in *intent.Intent, review intent.Review) (err error) {
	review.Reason = uwu.WithholdVPAs(review.Reason)
	if !isPayment(in) {
		return flow.Withdraw(tx, f.Ledger, in, review)
	}
	p := paymentOf(tx, in)
	known := f.factsOf(tx, p, watcher.PositionIn(tx).Head.Time)
	switch review.Action {
	case intent.Approve:
		err = f.approve(tx, p, known, review)
	case intent.Reject:
		err = f.reject(tx, p, known, review)
	default:
		err = flow.Withdraw(tx, f.Ledger, in, review)
	}
	if err == nil {
		f.reconsider(tx, in.TradeID)
	}
	return err
}

func (f *Flow) approve(tx store.Tx, p *payment, known facts, review intent.Review) error {
	if err := p.waiveAll(known, review); err != nil {
		return err
	}
	p.keepNotes(tx)
	p.Reviews = append(p.Reviews, review)
	f.Ledger.Move(tx, p.Intent, judge(p, known))
	return nil
}

// waiveAll waives the concerns that hold a payment now, and no later one.
func (p *payment) waiveAll(known facts, review intent.Review) error {
	switch {
	case p.State != intent.Held:
		return flow.Refuse(flow.Conflict, flow.CodeWrongState, "the intent is %s, with nothing to approve", p.State)
	case p.Code == codeMismatch || p.Code == codeRiskBlocked:
		return flow.Refuse(flow.Conflict, codeNotApprovable, "%s cannot be approved: %s", p.Code, p.Reason)
	case known.trade == nil, !known.confirmed:
		p.unflag(p.Code) // it waits once more
		return nil
	}
	for _, c := range concernsOf(p, known) {
		if err := p.waive(c.code, known, review); err != nil {
			return err
		}
	}
	return nil
}

func (p *payment) waive(code intent.Code, known facts, review intent.Review) error {
	if code != codeExpired {
		if code == codeRiskReview {
			p.notes.ApprovedRisk = known.risk
		}
		p.notes.Waived = append(p.notes.Waived, code)
		return nil
	}
	switch {
	case !review.Resign || review.Reason == "":
		return flow.Refuse(flow.Conflict, codeResignRequired, "the attestation expired: to attest this payment again, approve with resign and a reason")
	case p.foreign() != nil && (p.notes.Renewed == nil || p.validUntil() < known.now || p.validUntil() <= p.exposedUntil()):
		return flow.Refuse(flow.Conflict, codeNotApprovable, "another oracle signed this payment: relay a new attestation of it first")
	}
	p.notes.Resign = p.foreign() == nil
	p.unflag(codeExpired)
	return nil
}

func (p *payment) unflag(code intent.Code) {
	p.notes.Flags = slices.DeleteFunc(p.notes.Flags, func(flag intent.Code) bool { return flag == code })
}

// reject also frees the evidence of a notice that cannot be for its trade, so
// that it can be reported for the right one. Nothing else frees evidence or lets
// a notice be corrected, so one that has ended can still be rejected for that.
func (f *Flow) reject(tx store.Tx, p *payment, known facts, review intent.Review) error {
	claim, _ := evidence.Get(tx, p.useKey())
	misplaced := known.trade == nil || !p.matches(known.trade.Terms) && !known.trade.honoured()
	frees := misplaced && !claim.Honoured && p.exposedUntil() < max(known.now, 1)
	if ended := !p.State.Open() && !p.State.Landed(); ended && (frees && !claim.Freed || p.State == intent.Cancelled) {
		p.Status = intent.Held.Plainly()
	}
	if err := flow.Withdraw(tx, f.Ledger, p.Intent, review); err != nil {
		return err
	}
	p.noteRejection(tx, claim, frees)
	return nil
}
