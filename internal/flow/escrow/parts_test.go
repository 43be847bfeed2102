package escrow

import (
	"math/big"
	"slices"
	"strconv"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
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

// The relayer can land a lead by itself, when the flow never gets the release's event.
func TestPartsFollowALeadThatLandedWithoutItsEvent(t *testing.T) {
	c, digest := newCounter(t), common.Hash{0xd}
	const validUntil = 1 << 35
	c.write(func(tx store.Tx) {
		var ps []*payment
		for i, signedUntil := range []uint64{validUntil, validUntil, validUntil - 1, 0} {
			notice := uwu.Notice{TradeID: c.trade.ID, INRAmount: big.NewInt(50), PayeeHash: c.trade.PayeeHash, EvidenceHash: common.Hash{0xe, byte(i)}}
			id, _ := c.admit(tx, KindPayment, request{Notice: notice}, intent.Origin{})
			p := paymentOf(tx, intent.Get(tx, id))
			p.notes.SignedUntil, ps = signedUntil, append(ps, p)
			c.saveNotes(tx, p)
		}
		lead := intent.Get(tx, ps[0].ID)
		lead.Attempts = []intent.Attempt{{Effect: digest, ValidUntil: validUntil}}
		log := &types.Log{BlockNumber: 1, BlockHash: common.Hash{0xb}, TxHash: common.Hash{0xc}}
		c.Ledger.Land(tx, lead, intent.Landing{Evidence: intent.LogEvidence(log), Result: intent.HashResult(resultHash, digest)})
		c.trade.record(tx, change{Block: 1, Status: uwu.Released}, c.trade.Time)
		c.reconsider(tx, c.trade.ID)
		for i, p := range ps[1:] {
			got, signedWithLead := intent.Get(tx, p.ID), i == 0
			spent := slices.ContainsFunc(usesOf(tx, p.EvidenceHash), use.spent)
			if got.State.Landed() != signedWithLead || (got.Lead == lead.ID) != signedWithLead || spent != signedWithLead {
				t.Errorf("part %d is %+v, with the lead %s; spent: %t", i+1, got.Status, got.Lead, spent)
			}
		}
	})
}
