package escrow

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/base/wire"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
)

// paidAtSlack is by how many seconds a payment may seem to be before its trade, or in the future.
const paidAtSlack = 5 * 60

// facts are all that the policy may know besides the payment itself.
type facts struct {
	// trade is nil if it has not been seen.
	trade     *trade
	confirmed bool
	// risk is the highest ever seen for the trade.
	risk, threshold, autoBelow uint8
	// now is the chain's time.
	now uint64
	// signedUntil is the last time at which another payment's signature for the trade can land.
	signedUntil uint64
	// competing is another trade's claim on the same payment, if any.
	competing *use
	// overrulable is a claim on it that rests on a seller's confirmation. It matters only without competing.
	overrulable *use
	// contested is set if another trade has a report of it without a claim.
	contested bool
	// escalated is set while a dispute that a person asked for is on its way.
	escalated bool
	// payer is who must pay the trade, or zero.
	payer common.Hash
	bank  bankFacts
	// joined are the parts that release the trade together with this one, and joinable those that an approval could join it with.
	joined, joinable parts

	limits Limits
	// autoReleasedToday is the paisa signed for today with no approval.
	autoReleasedToday *big.Int
	// decimals are the token's, or nil until they have been read.
	decimals *int

	// The rest is known only right before signing. capLeft is nil without a cap,
	// and distrusted is set if the oracle of a relayed attestation has lost its role.
	capLeft      *big.Int
	deauthorized bool
	// voided is set if our own attestation is by an earlier key, which has lost its role.
	voided bool
}

// judge returns the status that a payment should have. Queued with no code means: release it.
func judge(p *payment, f facts) intent.Status {
	if f.joined != nil && f.trade != nil && !f.trade.ended() {
		return judgeJoined(p, f)
	}
	return judgeOne(p, f)
}

// judgeOne is [judge] without regard to what holds the other parts.
func judgeOne(p *payment, f facts) intent.Status {
	switch {
	case p.notes.Unverified:
		return intent.Waiting.Because(codeUnverified, "the node could not be asked whether the escrow authorises this oracle")
	case f.trade != nil && f.trade.ended():
		return f.trade.endStatus()
	case f.bank.reversed:
		return intent.Held.Because(codeReversed, "the bank took this payment back; only the seller or the arbiter can give the trade to its buyer on it")
	case f.competing != nil:
		return intent.Held.Because(codeEvidenceConflict, "%s%s", conflictWith(*f.competing), f.bank.payerMark(p, f.competing))
	case f.trade == nil:
		return judgeMissingTrade(p)
	case !p.matches(f.trade.Terms) && f.joined == nil:
		return intent.Held.Because(codeMismatch, "%s; money may have moved%s", mismatchOf(p, f.trade.Terms), offerOf(f))
	case f.risk >= f.threshold:
		return intent.Held.Because(codeRiskBlocked, "risk %d is at or above the escrow's threshold of %d; the arbiter must rule", f.risk, f.threshold)
	case !f.confirmed && p.flagged(codeTradeUnconfirmed):
		return intent.Held.Because(codeTradeUnconfirmed, "the trade's confirmations are overdue; the payment goes on when they come")
	case !f.confirmed:
		return intent.Waiting.Because(codeTradeUnconfirmed, "the trade is waiting for its confirmations")
	}
	if open := concernsOf(p, f); len(open) > 0 {
		reasons := make([]string, len(open))
		for i, c := range open {
			reasons[i] = c.reason
		}
		if f.contested {
			reasons = append(reasons, "note that this payment has been reported for another trade too"+f.bank.payerMark(p, nil))
		}
		return intent.Held.Because(open[0].code, "%s", strings.Join(reasons, "; "))
	}
	switch {
	case f.bank.awaits(p):
		return intent.Waiting.Because(codeBankAwaited, "%s", f.bank.whyUnconfirmed())
	case f.now <= f.signedUntil && p.attemptValidUntil() < f.now:
		return intent.Waiting.Because(codeSignatureLive, "another payment's attestation for this trade has yet to land or expire")
	case exceeds(f.trade.USDAmount, f.capLeft) && (p.attemptValidUntil() < f.now || f.voided):
		return intent.Queued.Because(codeCapReached, "the oracle's daily cap on the escrow leaves no room for this trade; it goes on when the cap does")
	}
	return intent.Queued.Status()
}

func conflictWith(competing use) string {
	switch {
	case competing.Used:
		return fmt.Sprintf("this payment counts as used by trade %s; only the arbiter can give this trade to its buyer", competing.trade())
	case competing.spent():
		return fmt.Sprintf("this payment has released trade %s; only the arbiter can give this trade to its buyer", competing.trade())
	case competing.FormerTrade != common.Hash{}:
		return fmt.Sprintf("intent %s keeps this payment for trade %s: once that is refunded, reject the intent; or escalate this one", competing.Intent, competing.trade())
	case competing.Rejected && !competing.Freed:
		return fmt.Sprintf("intent %s was rejected, but keeps this payment for trade %s: once that is refunded, reject it again; or escalate this one", competing.Intent, competing.trade())
	}
	return fmt.Sprintf("intent %s claims this payment for trade %s; either may be the true one", competing.Intent, competing.trade())
}

func judgeMissingTrade(p *payment) intent.Status {
	switch {
	case p.flagged(codeTradeNotFound):
		return intent.Held.Because(codeTradeNotFound, "no such trade appeared in time")
	case p.notes.SawTrade:
		return intent.Waiting.Because(codeTradeReorged, "the trade was reorged away, and may be mined again")
	}
	return intent.Waiting.Because(codeTradeUnseen, "the trade has not been seen on the chain")
}

func mismatchOf(p *payment, terms uwu.Terms) string {
	switch {
	case p.INRAmount.Cmp(terms.INRAmount) != 0:
		return fmt.Sprintf("%s was paid, but the trade is for %s", uwu.FormatRupees(p.INRAmount), uwu.FormatRupees(terms.INRAmount))
	case !p.paysPayee(terms):
		return "the payee is not the trade's"
	}
	return "the attestation's amount of tokens is not the trade's"
}

// concern is a reason to hold a payment that a person may waive.
type concern struct {
	code   intent.Code
	reason string
}

// concernsOf lists the concerns that nobody has waived. The first gives the code.
// Whoever reported the payment can read the reasons, so they name no reviewer.
func concernsOf(p *payment, f facts) (open []concern) {
	add := func(applies bool, code intent.Code, reason string) {
		if applies {
			open = append(open, concern{code, reason})
		}
	}
	holdUntilWaived := func(applies bool, code intent.Code, reason string) {
		add((applies || p.flagged(code)) && !p.waived(code), code, reason)
	}
	holdIfFlagged := func(code intent.Code, reason string) { add(p.flagged(code), code, reason) }
	t, limits, amount := f.trade, f.limits, f.amount(p)
	add(p.Restored, intent.CodeRestored, intent.RestoredStatus.Reason)
	add(p.notes.Conflict, codeEvidenceConflict, conflictReason(f.overrulable))
	add(f.deauthorized || p.flagged(codeNotAuthorized), codeNotAuthorized, "step 4 of 7 fails: the escrow no longer authorises the oracle that attested this payment")
	add(p.expired(f.now), codeExpired, expiryOf(p)+"; it takes a new UTR, or an approval to sign again")
	open = append(open, f.bank.concerns(p, t)...)
	add(f.risk >= f.autoBelow && (f.risk > p.notes.ApprovedRisk || !p.waived(codeRiskReview)), codeRiskReview, fmt.Sprintf("risk %d needs a review", f.risk))
	holdIfFlagged(codeSecondPayment, "the trade has another payment, with another UTR")
	holdIfFlagged(codeSharedUTR, "another payment has the same UTR")
	holdUntilWaived(p.PaidAt != 0 && p.PaidAt+paidAtSlack < t.Time, codePaidEarly, "the time of payment is over 5 minutes before the trade "+t.origin())
	holdIfFlagged(codePaidInFuture, "the time of payment was over 5 minutes in the future")
	holdIfFlagged(codeRejectedBefore, "a person has refused a payment for this trade")
	holdIfFlagged(codeRefundedBefore, "this payment was freed from a refunded trade or a replaced escrow; make sure that the buyer was not repaid")
	holdUntilWaived(f.payer != common.Hash{} && f.payer != p.PayerHash, codePayerMismatch, "the payer is not the one expected for the trade")
	holdUntilWaived(t.Buyer == t.Seller || p.PayerHash == p.PayeeHash, codeSelfTrade, "one wallet or one payment address is on both sides of the trade")
	if exceeds(amount, limits.UpTo) {
		holdUntilWaived(true, codeOverLimit, "the payment is above the "+uwu.FormatRupees(limits.UpTo)+" that may go without a person")
	}
	if limits.LowestPrice != nil && f.decimals != nil && !limits.inBand(t.Terms, *f.decimals) {
		holdUntilWaived(true, codeRateOutOfBand, fmt.Sprintf("the trade's price is not within the allowed %s to %s a token",
			uwu.FormatRupees(limits.LowestPrice), uwu.FormatRupees(limits.HighestPrice)))
	}
	holdIfFlagged(codeTradeNotFound, "the trade appeared long after the notice")
	if t.status() == uwu.Disputed {
		holdUntilWaived(true, codeTradeDisputed, "the trade is disputed")
	} else {
		holdUntilWaived(f.escalated, codeTradeDisputed, "a person has asked for a dispute")
	}
	holdIfFlagged(codeReopened, "a person has reopened it")
	if exceeds(amount, limits.SecondApprovalAbove) && (len(open) > 0 || len(p.notes.Approvers) < 2) {
		add(true, codeSecondApproval, p.approvalsNeeded(len(open) > 0))
	}
	if len(open) == 0 && p.isAutoRelease() {
		holdUntilWaived(exceeds(new(big.Int).Add(f.autoReleasedToday, amount), limits.PerDay), codeOverLimit, "the payment would have taken its day above the sum that may go without a person")
	}
	return open
}

func (p *payment) approvalsNeeded(afresh bool) string {
	const cause = "the payment is large, and needs "
	switch {
	case afresh || len(p.notes.Approvers) == 0:
		return cause + "approvals from two reviewers"
	case len(p.notes.Waived) > 0:
		return fmt.Sprintf("%sa second reviewer's approval; the first waived: %s", cause, strings.Join(wire.List(p.notes.Waived, func(code intent.Code) string { return string(code) }), ", "))
	}
	return cause + "a second reviewer's approval"
}

func expiryOf(p *payment) string {
	if p.validUntil() == 0 {
		return "a rejected notice with this UTR has had its attestation"
	}
	return "the attestation expired unmined"
}

func (p *payment) waived(code intent.Code) bool { return slices.Contains(p.notes.Waived, code) }

func (p *payment) flagged(code intent.Code) bool {
	return slices.Contains(p.notes.Flags, code) && !p.waived(code)
}

func (p *payment) flag(code intent.Code) { p.notes.Flags = with(p.notes.Flags, code) }

func (p *payment) unflag(code intent.Code) { p.notes.Flags = without(p.notes.Flags, code) }

func with(codes []intent.Code, code intent.Code) []intent.Code {
	if slices.Contains(codes, code) {
		return codes
	}
	return append(codes, code)
}

func without(codes []intent.Code, code intent.Code) []intent.Code {
	return slices.DeleteFunc(codes, func(c intent.Code) bool { return c == code })
}

// isAutoRelease reports whether signing the payment would count towards the day's limit.
func (p *payment) isAutoRelease() bool {
	return !p.Signed() && p.notes.SignedUntil == 0 && len(p.notes.Waived) == 0 && len(p.notes.Approvers) == 0
}

// expired reports whether the payment's attestation ran out, and no reviewer has allowed
// another. Once flagged it stays so, whatever a reorg does to the clock.
func (p *payment) expired(now uint64) bool {
	until := p.validUntil()
	return p.flagged(codeExpired) || until != 0 && now > until && !p.notes.Resign
}

// noteVerdict remembers what later verdicts depend on. That includes a hold for the daily limit:
// midnight must not release the payments that a stolen token has queued.
func (p *payment) noteVerdict(status intent.Status, f facts) {
	p.notes.SawTrade = p.notes.SawTrade || f.trade != nil
	if f.confirmed {
		p.unflag(codeTradeUnconfirmed)
	}
	if status.Code == codeExpired || status.Code == codeNotAuthorized || status.Code == codeOverLimit && !exceeds(f.amount(p), f.limits.UpTo) {
		p.flag(status.Code)
	}
}
