package escrow

import (
	"math/big"
	"testing"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
)

func TestWhatLeavingAnEscrowMeansForAPayment(t *testing.T) {
	is := func(state intent.State) edit { return func(p *payment, _ *facts) { p.State = state } }
	signedUntil := func(time uint64) edit {
		return func(p *payment, _ *facts) { p.Attempts = []intent.Attempt{{ValidUntil: time}} }
	}
	refused := func(p *payment, _ *facts) { p.Status = intent.Rejected.Because(intent.CodeRejected, "no") }
	mismatched := func(p *payment, _ *facts) { p.INRAmount = big.NewInt(1) }
	unverified := func(p *payment, f *facts) {
		p.notes.Unverified, p.Relayed = true, &signed{Attestation: uwu.Attestation{USDAmount: f.trade.USDAmount, ExpiresAt: now + 60}}
	}
	for name, c := range map[string]struct {
		edit
		atRisk, used bool
	}{
		"held":                         {is(intent.Held), true, false},
		"sent":                         {both(is(intent.Sent), signedUntil(now)), true, true},
		"held after its expiry":        {both(is(intent.Held), signedUntil(now-1)), true, true},
		"another oracle's, unchecked":  {both(is(intent.Waiting), unverified), true, true},
		"found to be forged":           {both(is(intent.Rejected), unverified), false, false},
		"mined":                        {is(intent.Mined), false, true},
		"refused":                      {refused, false, false},
		"refused, signature live":      {both(refused, signedUntil(now)), true, true},
		"refused, signature expired":   {both(refused, signedUntil(now-1)), false, false},
		"signed, and refunded":         {both(is(intent.Rejected), signedUntil(now), tradeIs(change{Status: uwu.Refunded})), false, false},
		"won a ruling":                 {both(is(intent.Superseded), mismatched, tradeIs(change{Status: uwu.Released, Ruled: true})), false, true},
		"a part of its released trade": {both(is(intent.Superseded), mismatched, tradeIs(change{Status: uwu.Released})), false, true},
		"not for its released trade":   {both(is(intent.Rejected), func(p *payment, _ *facts) { p.PayeeHash[0]++ }, tradeIs(change{Status: uwu.Released})), false, false},
	} {
		p, f := releasable()
		c.edit(p, &f)
		if atRisk, used := p.standingAtExit(f.trade, now); atRisk != c.atRisk || used != c.used {
			t.Errorf("%s: at risk is %t and used %t; want %t and %t", name, atRisk, used, c.atRisk, c.used)
		}
	}
}
