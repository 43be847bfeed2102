package escrow

import (
	"math/big"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
)

const (
	now   = 1_000_000
	paisa = 830_000
)

// releasable returns a payment for 100 tokens at ₹83 that nothing stands against.
func releasable() (*payment, facts) {
	terms := uwu.Terms{
		Seller: common.Address{1}, Buyer: common.Address{2}, USDAmount: big.NewInt(100e6), INRAmount: big.NewInt(paisa), PayeeHash: common.Hash{3},
	}
	p := &payment{Intent: &intent.Intent{}, request: request{Notice: uwu.Notice{INRAmount: big.NewInt(paisa), PayerHash: common.Hash{4}, PayeeHash: terms.PayeeHash}}}
	return p, facts{
		trade: &trade{Terms: terms, Time: now - 1000, History: []change{{Status: uwu.Open}}}, confirmed: true,
		threshold: 70, autoBelow: 30, now: now, autoReleasedToday: big.NewInt(100), decimals: new(6),
	}
}

// edit changes one thing about a payment or its facts.
type edit func(*payment, *facts)

func both(edits ...edit) edit {
	return func(p *payment, f *facts) {
		for _, e := range edits {
			e(p, f)
		}
	}
}

func tradeIs(c change) edit {
	return func(_ *payment, f *facts) { f.trade.History = append(f.trade.History, c) }
}
func flagged(code intent.Code) edit { return func(p *payment, _ *facts) { p.flag(code) } }
func risk(n uint8) edit             { return func(_ *payment, f *facts) { f.risk = n } }
func limited(l Limits) edit         { return func(_ *payment, f *facts) { f.limits = l } }
func capLeft(n int64) edit          { return func(_ *payment, f *facts) { f.capLeft = big.NewInt(n) } }
func paidAt(time uint64) edit       { return func(p *payment, _ *facts) { p.PaidAt = time } }

func band(lowest, highest int64) edit {
	return limited(Limits{LowestPrice: big.NewInt(lowest), HighestPrice: big.NewInt(highest)})
}

func signedUntil(time uint64) edit {
	return func(p *payment, _ *facts) { p.Attempts = []intent.Attempt{{ValidUntil: time}} }
}

// approvedBy approves as far as the policy allows: a refusal must change no verdict.
func approvedBy(names ...string) edit {
	return func(p *payment, f *facts) {
		for _, name := range names {
			p.Status = judge(p, *f)
			before := p.notes
			if p.waiveAll(*f, intent.Review{By: name}) != nil {
				p.notes = before
			}
		}
	}
}

func TestJudge(t *testing.T) {
	var (
		tradeless   edit = func(_ *payment, f *facts) { f.trade = nil }
		unconfirmed edit = func(_ *payment, f *facts) { f.confirmed = false }
		rivalled    edit = func(_ *payment, f *facts) { f.competing = &use{} }
		conflict    edit = func(p *payment, _ *facts) { p.notes.Conflict = true }
		short       edit = func(p *payment, _ *facts) { p.INRAmount = big.NewInt(paisa - 1) }
		large            = limited(Limits{SecondApprovalAbove: big.NewInt(paisa - 1)})
		dayIsFull        = limited(Limits{PerDay: big.NewInt(paisa + 99)})
		approved         = approvedBy("a")
	)
	for _, c := range []struct {
		name  string
		edit  edit
		state intent.State
		code  intent.Code
	}{
		{"nothing against it", both(), intent.Queued, ""},
		{"an unverified oracle", func(p *payment, _ *facts) { p.notes.Unverified = true }, intent.Waiting, codeUnverified},
		{"a removed oracle", func(_ *payment, f *facts) { f.deauthorized = true }, intent.Held, codeNotAuthorized},
		{"no trade", tradeless, intent.Waiting, codeTradeUnseen},
		{"no trade for too long", both(tradeless, flagged(codeTradeNotFound)), intent.Held, codeTradeNotFound},
		{"a trade that is gone", both(tradeless, func(p *payment, _ *facts) { p.notes.SawTrade = true }), intent.Waiting, codeTradeReorged},
		{"a late trade", flagged(codeTradeNotFound), intent.Held, codeTradeNotFound},
		{"no confirmations", unconfirmed, intent.Waiting, codeTradeUnconfirmed},
		{"no confirmations for too long", both(unconfirmed, flagged(codeTradeUnconfirmed)), intent.Held, codeTradeUnconfirmed},
		{"a refund", tradeIs(change{Status: uwu.Refunded}), intent.Rejected, codeTradeRefunded},
		{"a release", tradeIs(change{Status: uwu.Released}), intent.Superseded, codeTradeReleased},
		{"a ruling for the buyer", tradeIs(change{Status: uwu.Released, Ruled: true}), intent.Superseded, codeTradeResolved},
		{"a ruling for the seller", tradeIs(change{Status: uwu.Refunded, Ruled: true}), intent.Rejected, codeTradeResolved},
		{"a dispute", tradeIs(change{Status: uwu.Disputed}), intent.Held, codeTradeDisputed},
		{"a dispute that was asked for", func(_ *payment, f *facts) { f.escalated = true }, intent.Held, codeTradeDisputed},
		{"a dispute after the approval", both(risk(50), approved, tradeIs(change{Status: uwu.Disputed})), intent.Held, codeTradeDisputed},
		{"another claim, approved", both(rivalled, approved), intent.Held, codeEvidenceConflict},
		{"another claim and no trade", both(rivalled, tradeless), intent.Held, codeEvidenceConflict},
		{"a freed claim", conflict, intent.Held, codeEvidenceConflict},
		{"a freed claim, approved", both(conflict, approved), intent.Queued, ""},
		{"a paisa short, approved", both(short, approved), intent.Held, codeMismatch},
		{"another payee", func(p *payment, _ *facts) { p.PayeeHash = common.Hash{9} }, intent.Held, codeMismatch},
		{"the payee as given", func(p *payment, _ *facts) { p.PayeeHash, p.PayeeHashAsGiven = common.Hash{9}, p.PayeeHash }, intent.Queued, ""},
		{"risk 29", risk(29), intent.Queued, ""},
		{"risk 30", risk(30), intent.Held, codeRiskReview},
		{"risk 69, approved", both(risk(69), approved), intent.Queued, ""},
		{"risk that rose after the approval", both(risk(50), approved, risk(51)), intent.Held, codeRiskReview},
		{"risk 70, approved", both(risk(70), approved), intent.Held, codeRiskBlocked},
		{"an attestation in its last second", signedUntil(now), intent.Queued, ""},
		{"an expired attestation, approved without resign", both(signedUntil(now-1), approved), intent.Held, codeExpired},
		{"another live signature", func(_ *payment, f *facts) { f.signedUntil = now }, intent.Waiting, codeSignatureLive},
		{"a second payment", flagged(codeSecondPayment), intent.Held, codeSecondPayment},
		{"a shared UTR", flagged(codeSharedUTR), intent.Held, codeSharedUTR},
		{"an earlier refusal", flagged(codeRejectedBefore), intent.Held, codeRejectedBefore},
		{"an earlier refund", flagged(codeRefundedBefore), intent.Held, codeRefundedBefore},
		{"a reopening", flagged(codeReopened), intent.Held, codeReopened},
		{"paid 5 minutes early", paidAt(now - 1300), intent.Queued, ""},
		{"paid earlier still", paidAt(now - 1301), intent.Held, codePaidEarly},
		{"paid in the future", flagged(codePaidInFuture), intent.Held, codePaidInFuture},
		{"the expected payer", func(p *payment, f *facts) { f.payer = p.PayerHash }, intent.Queued, ""},
		{"another payer", func(_ *payment, f *facts) { f.payer = common.Hash{9} }, intent.Held, codePayerMismatch},
		{"one wallet", func(_ *payment, f *facts) { f.trade.Buyer = f.trade.Seller }, intent.Held, codeSelfTrade},
		{"one payment address", func(p *payment, _ *facts) { p.PayerHash = p.PayeeHash }, intent.Held, codeSelfTrade},
		{"at the limit", limited(Limits{UpTo: big.NewInt(paisa)}), intent.Queued, ""},
		{"over the limit", limited(Limits{UpTo: big.NewInt(paisa - 1)}), intent.Held, codeOverLimit},
		{"filling the day", limited(Limits{PerDay: big.NewInt(paisa + 100)}), intent.Queued, ""},
		{"over the day", dayIsFull, intent.Held, codeOverLimit},
		{"over the day, but signed", both(dayIsFull, signedUntil(now)), intent.Queued, ""},
		{"over the day, but approved", both(risk(50), approved, dayIsFull), intent.Queued, ""},
		{"held for yesterday", flagged(codeOverLimit), intent.Held, codeOverLimit},
		{"at both edges of the band", band(8300, 8300), intent.Queued, ""},
		{"below the band", band(8301, 9500), intent.Held, codeRateOutOfBand},
		{"above the band", band(8000, 8299), intent.Held, codeRateOutOfBand},
		{"a token of 18 decimals", both(band(8000, 9500), func(_ *payment, f *facts) { f.decimals = new(18) }), intent.Held, codeRateOutOfBand},
		{"a token without decimals", both(band(0, 9500), func(_ *payment, f *facts) { f.decimals = new(-1) }), intent.Held, codeRateOutOfBand},
		{"large, approved twice by one", both(large, approvedBy("a", "a")), intent.Held, codeSecondApproval},
		{"large, approved by two", both(large, approvedBy("a", "b")), intent.Queued, ""},
		{"large, with a concern that only one saw", both(large, approvedBy("a", "b"), risk(50), approved), intent.Held, codeSecondApproval},
		{"filling the cap", capLeft(100e6), intent.Queued, ""},
		{"over the cap", capLeft(100e6 - 1), intent.Queued, codeCapReached},
		{"over the cap, but signed", both(capLeft(0), signedUntil(now)), intent.Queued, ""},
	} {
		p, f := releasable()
		c.edit(p, &f)
		if got := judge(p, f); got.State != c.state || got.Code != c.code {
			t.Errorf("%s: got %+v; want %s with %q", c.name, got, c.state, c.code)
		}
	}
}
