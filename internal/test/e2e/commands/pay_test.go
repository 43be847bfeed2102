package commands

import (
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

func TestPayAndReview(t *testing.T) {
	r := started(t)
	r.FundSeller()
	pay := func(trade common.Hash, amount, utr, risk string, more ...string) rig.Output {
		t.Helper()
		got := r.Run(append([]string{
			"pay", "--trade", trade.Hex(), "--amount", amount, "--utr", utr, "--risk", risk,
			"--payer", rig.PayerVPA, "--payee", rig.PayeeVPA, "--json",
		}, more...)...)
		if strings.Contains(got.Stdout+got.Stderr, "@") {
			t.Errorf("a VPA was printed:\n%s%s", got.Stdout, got.Stderr)
		}
		return got
	}
	low, medium, short := r.OpenTrade(time.Hour), r.OpenTrade(time.Hour), r.OpenTrade(time.Hour)

	expect(t, pay(low.ID, "8300,50", "412345678901", "10"), 2, "--amount", "not an amount of rupees")
	expect(t, pay(low.ID, "8300", "41", "101"), 2, "--utr must hold one reference", "--risk is")
	expect(t, pay(low.ID, "Rs. 8,300/-", "412345678901", "10"), 0, "₹8,300.00", `"state": "mined"`)
	if r.Tokens(low.Buyer).Cmp(low.USDAmount) != 0 {
		t.Fatalf("the buyer holds %s", r.Tokens(low.Buyer))
	}
	expect(t, pay(low.ID, "8300", "412345678901", "10"), 0, "This is a repeat", `"replayed": true`)
	expect(t, pay(medium.ID, "8300", "412345678901", "10"), 1, "EVIDENCE")

	held := result[intent.View](t, pay(medium.ID, "₹8,300.00", "412345678902", "45"), 0, "The intent is held (RISK_REVIEW)")
	// The refused claim is held too.
	expect(t, r.Run("status"), 0, "State ready", "2 held", "intents list --state held")
	expect(t, r.Run("intents", "approve", held.ID.String(), "--reason", "fine", "--seen", "an earlier reason"), 1, "REVIEW_STALE")
	expect(t, r.Run("intents", "approve", held.ID.String(), "--seen", held.Reason, "--reason", "seen\u202eit"), 0, "State mined", `approve ops seen\u202eit`)
	if status := r.TradeStatus(medium.ID); status != uwu.Released {
		t.Errorf("the approved trade is %s", status)
	}
	expect(t, r.Run("intents", "reject", held.ID.String(), "--reason", "too late"), 1, "WRONG_STATE")

	key := []string{"--idempotency-key", "short"}
	held = result[intent.View](t, pay(short.ID, "8299.99", "412345678903", "10", key...), 0, "The intent is held")
	expect(t, r.Run("intents", "reject", held.ID.String(), "--reason", "a paisa short"), 0, "State rejected")
	expect(t, pay(short.ID, "8299.99", "412345678903", "10", key...), 1, "the intent is rejected", "a paisa short")

	early := result[intent.View](t, pay(common.Hash{1}, "8300", "412345678904", "10", "--wait", "none"), 0, `"state": "waiting"`)
	expect(t, r.Run("intents", "cancel", early.ID.String(), "--reason", "no such trade"), 0, "State cancelled")
}
