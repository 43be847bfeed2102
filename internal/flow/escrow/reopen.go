package escrow

import (
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// reopen undoes a person's rejection or cancellation, and drops every approval given before it.
func (f *Flow) reopen(tx store.Tx, p *payment, known facts, review intent.Review) error {
	if err := mayReopen(tx, p.Intent, known.trade); err != nil {
		return err
	}
	if p.notes.Resign {
		p.flag(codeExpired)
	}
	p.notes.Waived, p.notes.Approvers, p.notes.ApprovedRisk, p.notes.Resign = nil, nil, 0, false
	p.notes.Parts, p.notes.ApprovedCredit = nil, false
	p.flag(codeReopened)
	refusals.Delete(tx, p.tradeKey())
	if err := p.reclaim(tx); err != nil {
		return err
	}
	f.rejudge(tx, p, review)
	return nil
}

func withdrawn(in *intent.Intent) bool {
	return in.Code == intent.CodeRejected || in.Code == intent.CodeCancelled
}

func mayReopen(tx store.Tx, in *intent.Intent, t *trade) error {
	switch {
	case !withdrawn(in):
		return flow.Refuse(flow.Conflict, flow.CodeWrongState, "the intent is %s; only what a person rejected or cancelled can be reopened", in.State)
	case in.Retired:
		return flow.Refuse(flow.Conflict, flow.CodeWrongState, "the intent was for an escrow that has been replaced")
	case t == nil:
		return flow.Refuse(flow.Conflict, flow.CodeWrongState, "the trade is not on the chain; report the payment again when it is")
	case t.ended():
		return flow.Refuse(flow.Conflict, flow.CodeWrongState, "the trade is %s; it is too late to reopen the intent", t.status())
	case in.Kind == KindDispute && lastDispute(tx, in.ObjectID).ID != in.ID:
		return flow.Refuse(flow.Conflict, flow.CodeWrongState, "the trade has a newer dispute")
	}
	return nil
}

// reclaim records a payment's use of its UTR again, as if it were reported now.
func (p *payment) reclaim(tx store.Tx) error {
	if p.notes.Unverified {
		return nil
	}
	if err := p.mayReclaim(tx); err != nil {
		return err
	}
	p.flagHistory(tx)
	p.addRisk(tx, p.notes.Risk)
	p.recordUse(tx)
	return nil
}

// mayReclaim fails if another intent has taken the payment's place.
func (p *payment) mayReclaim(tx store.Tx) error {
	if competing := bindingClaim(tx, p.Notice); competing != nil && p.hasClaim() {
		return flow.Refuse(flow.Conflict, codeEvidenceReused, "utr, payee and amount are now claimed for trade %s", competing.trade())
	}
	for _, u := range usesOf(tx, p.EvidenceHash) {
		if u.TradeID == p.TradeID && u.Intent != p.ID && !u.onChain() && !u.lookalike && !u.Rejected && !u.Conflict {
			return flow.Refuse(flow.Conflict, codeNoticeConflict, "intent %s has this utr for the trade; reject that one first", u.Intent)
		}
	}
	return nil
}

// escalate disputes a held payment's trade without waiting for its deadline.
func (f *Flow) escalate(tx store.Tx, p *payment, known facts, review intent.Review) error {
	if err := f.mayEscalate(p, known); err != nil {
		return err
	}
	if known.trade.status() == uwu.Open {
		f.disputeNow(tx, known.trade)
	}
	p.notes.Waived = without(p.notes.Waived, codeTradeDisputed)
	f.rejudge(tx, p, review)
	return nil
}

func (f *Flow) mayEscalate(p *payment, known facts) error {
	switch t := known.trade; {
	case p.State != intent.Held:
		return flow.Refuse(flow.Conflict, flow.CodeWrongState, "the intent is %s; only a held payment can be escalated", p.State)
	case t == nil:
		return flow.Refuse(flow.Conflict, flow.CodeWrongState, "the trade is not on the chain, so there is nothing to dispute")
	case t.status() == uwu.Disputed:
		return nil
	case known.now >= t.disputableUntil():
		return flow.Refuse(flow.Conflict, codeDisputeTooLate, "the 15 minutes after the trade's deadline are over")
	case f.Key == nil:
		return flow.Needs("keys.payments")
	}
	return nil
}

func (f *Flow) reviewDispute(tx store.Tx, in *intent.Intent, review intent.Review) error {
	t := tradeIn(tx, in.ObjectID)
	defer f.reconsider(tx, in.ObjectID)
	if review.Action != intent.Reopen {
		// Withdrawing an escalation does not stop the automatic dispute at the deadline. Past the deadline,
		// this is that dispute.
		if t != nil && watcher.PositionIn(tx).Head.Time >= t.Deadline {
			in.Notes = nil
		}
		return flow.Withdraw(tx, f.Ledger, in, review)
	}
	if err := mayReopen(tx, in, t); err != nil {
		return err
	}
	in.Reviews = append(in.Reviews, review)
	f.Ledger.Move(tx, in, intent.Queued.Status())
	return nil
}
