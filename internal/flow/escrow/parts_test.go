package escrow

import (
	"math/big"
	"strconv"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/intent"
)

// twoParts is a trade's facts with two payments that overpay it by a rupee.
type twoParts struct {
	facts
	parts  parts
	joined bool
}

func (w *twoParts) factsOf(i int) facts {
	known := w.about(w.parts[i], nil)
	known.joinable = w.parts
	if w.joined {
		known.joined = w.parts
	}
	return known
}

func (w *twoParts) verdict(i int) intent.Status { return judge(w.parts[i].payment, w.factsOf(i)) }

// approve approves as far as the policy allows: a refusal must change no verdict.
func (w *twoParts) approve(by string, total int) {
	var before []notes
	for i, p := range w.parts {
		p.Status, before = w.verdict(i), append(before, p.notes)
	}
	if _, err := w.parts[0].waiveFor(w.factsOf(0), intent.Review{By: by, Total: strconv.Itoa(total)}); err == nil {
		w.joined = true
		return
	}
	for i, p := range w.parts {
		p.notes = before[i]
	}
}

func TestJudgeParts(t *testing.T) {
	const total = paisa + 100
	approved := func(w *twoParts) { w.approve("a", total) }
	auto := func(w *twoParts) { w.joined = true }
	large := func(w *twoParts) { w.limits.SecondApprovalAbove = big.NewInt(paisa) }
	unpaid := func(w *twoParts) { w.parts[1].bank.required = true }
	for name, c := range map[string]struct {
		steps       []func(*twoParts)
		lead, other intent.Code
	}{
		"reported":                    {nil, codeMismatch, codeMismatch},
		"approved":                    {steps(approved), "", codeOtherParts},
		"approved as the price":       {steps(func(w *twoParts) { w.approve("a", paisa) }), codeMismatch, codeMismatch},
		"blocked":                     {steps(func(w *twoParts) { w.risk = 70 }, approved), codeMismatch, codeMismatch},
		"risky, approved":             {steps(func(w *twoParts) { w.risk = 50 }, approved), "", codeOtherParts},
		"risky after the approval":    {steps(approved, func(w *twoParts) { w.risk = 50 }), codeRiskReview, codeRiskReview},
		"one from another payer":      {steps(auto, func(w *twoParts) { w.payer, w.parts[1].PayerHash = common.Hash{4}, common.Hash{9} }), codeOtherParts, codePayerMismatch},
		"one claimed by another":      {steps(approved, func(w *twoParts) { w.parts[1].competing = &use{} }), codeOtherParts, codeEvidenceConflict},
		"one without its credit":      {steps(unpaid, approved), codeOtherParts, codeBankAwaited},
		"one reversed":                {steps(approved, func(w *twoParts) { w.parts[1].bank.reversed = true }), codeOtherParts, codeReversed},
		"one with a smaller credit":   {steps(func(w *twoParts) { w.parts[1].bank.otherAmount = &credit{INRAmount: big.NewInt(1)} }, approved), codeOtherParts, codeBankAmount},
		"one restored":                {steps(approved, func(w *twoParts) { w.parts[1].Restored = true }), codeOtherParts, intent.CodeRestored},
		"a total over the limit":      {steps(auto, func(w *twoParts) { w.limits.UpTo = big.NewInt(paisa) }), codeOverLimit, codeOverLimit},
		"a total over the day":        {steps(auto, func(w *twoParts) { w.limits.PerDay = big.NewInt(total + 99) }), codeOverLimit, codeOverLimit},
		"a large total, by one twice": {steps(large, approved, approved), codeSecondApproval, codeSecondApproval},
		"a large total, by two":       {steps(large, approved, func(w *twoParts) { w.approve("b", total) }), "", codeOtherParts},
		"expired":                     {steps(approved, func(w *twoParts) { w.parts[0].notes.SignedUntil, w.parts[1].notes.SignedUntil = now-1, now-1 }, approved), codeExpired, codeExpired},
	} {
		lead, known := releasable()
		other, _ := releasable()
		lead.INRAmount, other.INRAmount, other.ID = big.NewInt(500_000), big.NewInt(total-500_000), intent.ID{1}
		w := &twoParts{facts: known, parts: parts{{payment: lead}, {payment: other}}}
		for _, step := range c.steps {
			step(w)
		}
		if first, second := w.verdict(0), w.verdict(1); first.Code != c.lead || second.Code != c.other {
			t.Errorf("%s: got %+v and %+v; want %q and %q", name, first, second, c.lead, c.other)
		}
	}
}

func steps(all ...func(*twoParts)) []func(*twoParts) { return all }
