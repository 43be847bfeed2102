package escrow

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/base/wire"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// ReviewFacts is what a reviewer needs to know of a trade and its payment.
type ReviewFacts struct {
	// Trade is nil if the trade has not been seen.
	Trade   *client.TradeBrief   `json:"trade,omitempty"`
	Payment *client.PaymentBrief `json:"payment,omitempty"`
}

// ReviewDetails implements [flow.Reviewer].
func (f *Flow) ReviewDetails(tx store.Tx, in *intent.Intent, reviewer string) flow.ReviewDetails {
	facts, details := f.describe(tx, in, reviewer)
	details.Facts = intent.Encode(tx, facts)
	return details
}

func (f *Flow) describe(tx store.Tx, in *intent.Intent, reviewer string) (facts ReviewFacts, d flow.ReviewDetails) {
	t := tradeOf(tx, in, in.ObjectID)
	if t != nil {
		facts.Trade = &client.TradeBrief{TradeID: wire.Hash(t.ID), Status: client.TradeStatus(t.status().String()), TradeTerms: *termsView(tx, t.Terms)}
	}
	d.Choices = flow.Withdrawals(in)
	d.Reopenable = mayReopen(tx, in, t) == nil
	if in.Kind == KindRefund {
		d.Approvable = in.State == intent.Held
		return facts, d
	}
	if !isPayment(in) {
		if in.State.Open() && t != nil {
			d.RejectWarning = "Without this dispute, " + refundWarning(t)
		}
		return facts, d
	}
	p := paymentOf(tx, in)
	known := f.factsOf(tx, p, watcher.PositionIn(tx).Head.Time)
	facts.Payment = &client.PaymentBrief{
		INRAmount: p.INRAmount.String(), PayeeHash: wire.Hash(p.PayeeHash), Rail: p.Rail, PaidAt: p.PaidAt, RiskScore: int(p.RiskScore), Risk: int(known.risk),
		Evidence: evidenceOf(tx, p, known.bank),
	}
	if !f.allowsPayee(reviewer, p.PayeeHash) {
		facts.Payment.Evidence.Credit = nil
	}
	if verdict := judge(p, known); in.State == intent.Held && verdict.State == intent.Held {
		d.Hold = verdict
	}
	together, total := known.partsToApprove(p), ""
	if together != nil {
		total = together.total().String()
	}
	wouldApprove := func(resign bool) bool {
		trial := *in
		tried := paymentOf(tx, &trial)
		_, _, err := tried.tryApproval(tx, f.factsOf(tx, tried, known.now), intent.Review{By: reviewer, Resign: resign, Total: total, Reason: "a trial"})
		return err == nil
	}
	possible := wouldApprove(true)
	d.Approvable, d.NeedsResign = possible && together == nil, possible && !wouldApprove(false)
	if possible && together != nil {
		d.Total, facts.Payment.Parts = total, new(wire.List(together.ids(), intent.ID.String))
		if over := new(big.Int).Sub(together.total(), t.INRAmount); over.Sign() > 0 {
			d.Overpaid = over.String()
		}
	}
	d.Escalatable = f.mayEscalate(p, known) == nil && t.status() == uwu.Open
	d.Reopenable = d.Reopenable && p.mayReclaim(tx) == nil
	d.Rejectable, d.Cancellable = p.mayWithdraw(tx, known, intent.Reject) == nil, p.mayWithdraw(tx, known, intent.Cancel) == nil
	d.RejectWarning = p.rejectWarning(tx, t)
	return facts, d
}

func (p *payment) rejectWarning(tx store.Tx, t *trade) (warning string) {
	paid := fmt.Sprintf("If the buyer did pay %s, this notice will not get them the tokens", uwu.FormatRupees(p.INRAmount))
	switch {
	case p.State == intent.Sent, p.State.Landed():
		return ""
	case !p.State.Open():
	case t == nil:
		warning = paid + ", or protect the trade if it appears. It cannot be reopened until then. "
	case t.status() == uwu.Disputed:
		warning = paid + ": only the arbiter can then give them the trade. "
	default:
		warning = paid + ", and no longer protects the trade. Unless another open payment or a dispute does, " + refundWarning(t) + " "
	}
	if p.freedByRejection(tx, t) {
		warning += "Rejecting frees the payment, so that it can be reported for another trade; cancelling does not."
	} else if p.State.Open() && p.hasClaim() {
		warning += "The payment cannot serve another trade until this one is refunded."
	}
	return strings.TrimSpace(warning)
}

func refundWarning(t *trade) string {
	return fmt.Sprintf("anybody can refund the seller from %s, who then keeps both the rupees and the tokens.", t.refundableAt())
}
