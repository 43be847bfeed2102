package escrow

import (
	"slices"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// refusals holds, by trade and intent, the payments that fitted their trade and
// that a person refused. No later notice releases that trade without a person.
const refusals = store.Set("escrow.refusals")

// Review applies a person's decision to one of this flow's intents.
func (f *Flow) Review(tx store.Tx, in *intent.Intent, review intent.Review) (err error) {
	review.Reason = field.WithholdHandles(review.Reason)
	if in.Kind == KindRefund {
		return f.reviewRefund(tx, in, review)
	}
	if !isPayment(in) {
		return f.reviewDispute(tx, in, review)
	}
	p := paymentOf(tx, in)
	known := f.factsOf(tx, p, watcher.PositionIn(tx).Head.Time)
	switch review.Action {
	case intent.Approve:
		err = f.approve(tx, p, known, review)
	case intent.Reopen:
		err = f.reopen(tx, p, known, review)
	case intent.Escalate:
		err = f.escalate(tx, p, known, review)
	default:
		err = f.withdraw(tx, p, known, review)
	}
	if err == nil {
		f.reconsiderClaims(tx, p)
	}
	return err
}

// rejudge records a review that leaves a payment open.
func (f *Flow) rejudge(tx store.Tx, p *payment, review intent.Review) {
	known := f.factsOf(tx, p, watcher.PositionIn(tx).Head.Time)
	verdict := judge(p, known)
	p.noteVerdict(verdict, known)
	p.keepNotes(tx)
	p.Reviews = append(p.Reviews, review)
	f.Ledger.Move(tx, p.Intent, verdict)
}

// tryApproval applies an approval in memory. It returns the payments that it is of, and those of them that must claim their UTR.
func (p *payment) tryApproval(tx store.Tx, known facts, review intent.Review) (approved, claiming parts, err error) {
	needsClaim := map[intent.ID]bool{}
	for _, q := range slices.Concat(parts{{payment: p}}, known.joined, known.joinable) {
		needsClaim[q.ID] = !q.hasClaim() || q.flagged(codeNotAuthorized)
	}
	approved, err = p.waiveFor(known, review)
	for _, q := range approved {
		if err == nil && needsClaim[q.ID] && q.hasClaim() {
			claiming, err = append(claiming, q), q.mayReclaim(tx)
		}
	}
	return approved, claiming, err
}

func (f *Flow) approve(tx store.Tx, p *payment, known facts, review intent.Review) error {
	approved, claiming, err := p.tryApproval(tx, known, review)
	if err != nil {
		return err
	}
	for _, q := range claiming {
		if err := q.reclaim(tx); err != nil {
			return err
		}
	}
	f.saveParts(tx, approved) // The verdict on each depends on the others.
	for _, q := range approved {
		f.rejudge(tx, q.payment, review)
	}
	return nil
}

// waiveAll waives the concerns that hold a payment now, and no later one.
func (p *payment) waiveAll(known facts, review intent.Review) error {
	switch {
	case withdrawn(p.Intent):
		return flow.Refuse(flow.Conflict, flow.CodeWrongState, "the intent is %s, with nothing to approve; reopen it first", p.State)
	case p.State != intent.Held:
		return flow.Refuse(flow.Conflict, flow.CodeWrongState, "the intent is %s, with nothing to approve", p.State)
	}
	return p.waiveConcerns(known, review)
}

func onlySecondApproval(concerns []concern) bool {
	return !slices.ContainsFunc(concerns, func(c concern) bool { return c.code != codeSecondApproval })
}

func (p *payment) waiveConcerns(known facts, review intent.Review) error {
	switch verdict := judgeOne(p, known); {
	case known.competing != nil, verdict.Code == codeMismatch, verdict.Code == codeRiskBlocked, verdict.Code == codeReversed:
		return flow.Refuse(flow.Conflict, codeNotApprovable, "%s cannot be approved: %s", verdict.Code, verdict.Reason)
	case known.trade == nil, !known.confirmed:
		p.unflag(verdict.Code) // it waits once more
		return nil
	}
	concerns := concernsOf(p, known)
	if !onlySecondApproval(concerns) {
		p.notes.Approvers = nil // they approved something else
	} else if slices.Contains(p.notes.Approvers, review.By) {
		return flow.Refuse(flow.Conflict, codeSameApprover, "this token has approved the payment; the second approval must come from another")
	}
	p.notes.Approvers = append(p.notes.Approvers, review.By)
	p.notes.ApprovedCredit = p.notes.ApprovedCredit || known.bank.credit != nil
	for _, c := range concerns {
		if err := p.waive(c.code, known, review); err != nil {
			return err
		}
	}
	return nil
}

func (p *payment) waive(code intent.Code, known facts, review intent.Review) error {
	switch code {
	case codeSecondApproval:
	case intent.CodeRestored:
		p.Restored = false
	case codeEvidenceConflict:
		p.notes.Conflict = false
	case codeNotAuthorized: // it is tried again
		p.unflag(code)
	case codeExpired:
		return p.allowResign(known, review)
	case codeRiskReview:
		p.notes.ApprovedRisk = known.risk
		fallthrough
	default:
		p.notes.Waived = with(p.notes.Waived, code)
	}
	return nil
}

func (p *payment) allowResign(known facts, review intent.Review) error {
	switch {
	case !review.Resign || review.Reason == "":
		return flow.Refuse(flow.Conflict, flow.CodeResignRequired, "the attestation expired: to attest this payment again, approve with resign and a reason")
	case p.relayedAttestation() != nil && (p.notes.Renewed == nil || p.validUntil() < known.now || p.validUntil() <= p.attemptValidUntil()):
		return flow.Refuse(flow.Conflict, codeNotApprovable, "another oracle signed this payment: relay a new attestation of it first")
	}
	p.notes.Resign = p.relayedAttestation() == nil
	p.unflag(codeExpired)
	return nil
}

// wrongTrade reports whether a payment cannot be for its trade. Once that has gone to its buyer,
// any payment to its payee may have been a part.
func (p *payment) wrongTrade(t *trade) bool {
	return t == nil || !p.matches(t.Terms) && !t.ruledForBuyer() && (t.status() != uwu.Released || !p.paysPayee(t.Terms))
}

// freedByRejection reports whether rejecting the payment lets another trade have it.
func (p *payment) freedByRejection(tx store.Tx, t *trade) bool {
	claim, _ := evidence.Get(tx, p.useKey())
	return p.hasClaim() && !claim.RuledForBuyer && !claim.Used && !claim.Freed && (p.wrongTrade(t) || t.status() == uwu.Refunded || p.flagged(codeNotAuthorized) && !t.ended())
}

// noteRefusal keeps a trade from being released without a person, whether or not the payment had a
// claim. One without a claim did not make those after it second payments, so nothing holds them yet.
func (f *Flow) noteRefusal(tx store.Tx, p *payment) {
	refusals.Add(tx, p.tradeKey())
	for other := range paymentsOf(tx, p.TradeID) {
		if !p.hasClaim() && other.State.Open() && other.ID.String() > p.ID.String() {
			other.flag(codeRejectedBefore)
			f.saveNotes(tx, other)
		}
	}
}

// mayWithdraw says why a payment cannot be rejected or cancelled. Only a rejection frees it or lets its
// notice be corrected, so one that has ended can still be rejected for that.
func (p *payment) mayWithdraw(tx store.Tx, known facts, action intent.ReviewAction) error {
	ended := !p.State.Open() && !p.State.Landed()
	if err := mayLeaveParts(known.joined, action); err != nil || ended && action == intent.Reject && (p.State == intent.Cancelled || p.freedByRejection(tx, known.trade)) {
		return err
	}
	return flow.MayWithdraw(p.Intent, action)
}

func (f *Flow) withdraw(tx store.Tx, p *payment, known facts, review intent.Review) error {
	if err := p.mayWithdraw(tx, known, review.Action); err != nil {
		return err
	}
	rejecting := review.Action == intent.Reject
	frees := rejecting && p.freedByRejection(tx, known.trade)
	if !p.State.Open() {
		p.Status = intent.Held.Status()
	}
	if err := flow.Withdraw(tx, f.Ledger, p.Intent, review); err != nil {
		return err
	}
	if !p.wrongTrade(known.trade) || known.joined != nil {
		f.noteRefusal(tx, p)
		f.holdRemainingParts(tx, p, known.joined)
	}
	if frees && known.trade != nil && known.trade.status() == uwu.Refunded { // so any release of it was reorged away
		evidence.Delete(tx, useKey(p.EvidenceHash, p.TradeID, intent.ID{}))
	}
	p.changeUse(tx, func(u *use) {
		u.Rejected, u.Signed = rejecting || u.Conflict, rejecting && p.Kind == KindPayment && (p.Signed() || p.notes.SignedUntil != 0)
		if frees {
			u.Freed, u.Refunded = true, p.Retired || known.trade != nil && known.trade.status() == uwu.Refunded
			if p.signatureFits(known.trade) {
				u.LiveUntil = p.validUntil()
			}
			if p.Restored && known.trade != nil && p.paysPayee(known.trade.Terms) && !p.matches(known.trade.Terms) { // It may have been signed as a part since the backup.
				u.LiveUntil = max(uint64(f.Ledger.Now().Unix()), known.now) + uwu.Validity
			}
		}
	})
	return nil
}
