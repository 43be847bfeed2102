package escrow

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
)

// paidEarlySlack is how many seconds before its trade a payment may claim to be.
const paidEarlySlack = 5 * 60

// facts are all that the policy may know besides the payment itself.
type facts struct {
	// trade is nil if it has not been seen.
	trade     *trade
	confirmed bool
	// risk is the highest ever seen for the trade.
	risk, threshold, autoBelow uint8
	// now is the chain's time.
	now uint64
	// rivalUntil is the last time at which another payment's signature for the trade can land.
	rivalUntil uint64
	// spentOn is another trade that the same payment has released, if any.
	spentOn common.Hash
}

// judge returns the status that a payment should have. Queued means: release it.
func judge(p *payment, f facts) intent.Status {
	switch {
	case f.spentOn != common.Hash{}:
		return intent.Rejected.Because(codeEvidenceReused, "this payment has released trade %s", f.spentOn)
	case f.trade == nil:
		return judgeTradeless(p)
	case f.trade.ended():
		return f.trade.ending()
	case !p.matches(f.trade.Terms):
		return intent.Held.Because(codeMismatch, "%s; money may have moved", mismatchOf(p, f.trade.Terms))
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
		return intent.Held.Because(open[0].code, "%s", strings.Join(reasons, "; "))
	}
	if f.now <= f.rivalUntil && p.exposedUntil() < f.now {
		return intent.Waiting.Because(codeSignatureLive, "another payment's attestation for this trade has yet to land or expire")
	}
	return intent.Queued.Plainly()
}

func judgeTradeless(p *payment) intent.Status {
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
	case p.PayeeHash != terms.PayeeHash && p.PayeeHashAsGiven != terms.PayeeHash:
		return "the payee is not the trade's"
	}
	return "the attestation's usdAmount is not the trade's"
}

// concern is a reason to hold a payment that a person may waive.
type concern struct {
	code   intent.Code
	reason string
}

// concernsOf lists the concerns that nobody has waived, gravest first.
func concernsOf(p *payment, f facts) (open []concern) {
	add := func(applies bool, code intent.Code, reason string) {
		if applies {
			open = append(open, concern{code, reason})
		}
	}
	paidEarly := p.PaidAt != 0 && p.PaidAt+paidEarlySlack < f.trade.Time
	add(p.expired(f.now), codeExpired, expiryOf(p)+"; it takes a new UTR, or an approval with resign")
	add(f.risk >= f.autoBelow && (f.risk > p.notes.ApprovedRisk || !p.waived(codeRiskReview)), codeRiskReview, fmt.Sprintf("risk %d needs a review", f.risk))
	add(p.flagged(codeSecondPayment), codeSecondPayment, "the trade has another payment, with another UTR")
	add(p.flagged(codeSharedUTR), codeSharedUTR, "another payment has the same UTR")
	add(paidEarly && !p.waived(codePaidEarly), codePaidEarly, "paidAt is over 5 minutes before the trade "+f.trade.origin())
	add(p.flagged(codeTradeNotFound), codeTradeNotFound, "the trade appeared long after the notice")
	add(f.trade.status() == uwu.Disputed && !p.waived(codeTradeDisputed), codeTradeDisputed, "the trade is disputed")
	return open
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

func (p *payment) flag(code intent.Code) {
	if !slices.Contains(p.notes.Flags, code) {
		p.notes.Flags = append(p.notes.Flags, code)
	}
}

// expired reports whether the payment's attestation ran out with no leave for
// another. Once flagged it stays so, whatever a reorg does to the clock.
func (p *payment) expired(now uint64) bool {
	until := p.validUntil()
	return p.flagged(codeExpired) || until != 0 && now > until && !p.notes.Resign
}

// noteVerdict remembers what later verdicts depend on.
func (p *payment) noteVerdict(status intent.Status, f facts) {
	p.notes.SawTrade = p.notes.SawTrade || f.trade != nil
	if f.confirmed {
		p.unflag(codeTradeUnconfirmed)
	}
	if status.Code == codeExpired {
		p.flag(codeExpired)
	}
}
