package commands

import (
	"strings"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/api"
	"github.com/sigrelay/sigrelay/internal/cli/show"
	"github.com/sigrelay/sigrelay/internal/flow/escrow"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

func TestTheArbitersQueue(t *testing.T) {
	r := started(t)
	expect(t, r.Run("trade", "list"), 0, "No trades.")
	disputed, id := hold(r)
	open := r.OpenTrade(time.Hour)
	expect(t, r.Run("intents", "escalate", id.String(), "--reason", "unsure"), 0, "State held")
	testchain.Eventually(t, "the dispute", func() bool { return r.TradeStatus(disputed.ID) == uwu.Disputed })
	r.CatchUp()

	row := disputed.ID.Hex() + " disputed ₹8,300.00 " + show.Unix(disputed.Deadline) + " held (RISK_REVIEW) 100"
	if got := expect(t, r.Run("trade", "list", "--status", "disputed"), 0, row); strings.Contains(got.Stdout, open.ID.Hex()) {
		t.Errorf("an open trade is in the queue:\n%s", got.Stdout)
	}
	expect(t, r.Run("trade", "list", "--order", "newest", "--limit", "1"), 0, open.ID.Hex()+" open", "add --after "+open.ID.Hex())
	rest := result[escrow.TradePage](t, r.Run("trade", "list", "--after", disputed.ID.Hex(), "--limit", "0", "--json"), 0)
	if len(rest.Trades) != 1 || rest.Trades[0].TradeID != open.ID || rest.Next != "" {
		t.Errorf("the rest is %+v", rest)
	}
	expect(t, r.Run("trade", "list", "--status", "late"), 2, "--status must be open")
}

func TestAPayerAReferenceAndASecondClaim(t *testing.T) {
	r := started(t)
	r.FundSeller()
	first, second := r.OpenTrade(time.Hour), r.OpenTrade(time.Hour)
	payer := func(vpa string) rig.Output {
		got := r.Run("trade", "payer", first.ID.Hex(), "--payer", vpa)
		if strings.Contains(got.Stdout+got.Stderr+r.Log(), vpa) {
			t.Errorf("a VPA was printed or logged:\n%s%s", got.Stdout, got.Stderr)
		}
		return got
	}
	pay := func(trade rig.Trade, utr, reference string) rig.Output {
		return r.Run("pay", "--trade", trade.ID.Hex(), "--amount", "8300", "--utr", utr, "--risk", "10",
			"--payer", rig.PayerVPA, "--payee", rig.PayeeVPA, "--reference", reference)
	}

	const other = "other@examplebank"
	expect(t, payer("other at examplebank"), 2, "--payer is not a VPA")
	expect(t, payer(other), 0, uwu.HashVPA(other).Hex())
	expect(t, payer(rig.PayerVPA), 1, "PAYER_ALREADY_SET")
	expect(t, r.Run("trade", "show", first.ID.Hex()), 0, "Payer's hash "+uwu.HashVPA(other).Hex())

	expect(t, pay(first, "412345678901", strings.Repeat("x", 129)), 2, "--reference must be")
	expect(t, pay(first, "412345678901", "order #1 & 2"), 0, "Code PAYER_MISMATCH", "Reference order #1 & 2")
	refused := pay(second, "UTR: 4123 4567 8901", "order #3 & 4")
	kept := result[api.IntentPage](t, r.Run("intents", "list", "--reference", "order #3 & 4", "--json"), 0).Intents
	if len(kept) != 1 || kept[0].ObjectID != second.ID {
		t.Fatalf("the reference finds %+v", kept)
	}
	expect(t, refused, 1, "EVIDENCE_REUSED", "sigrelay intents show "+kept[0].ID.String())
	expect(t, r.Run("intents", "show", kept[0].ID.String()), 0, "Code EVIDENCE_CONFLICT", "Reference order #3 & 4")
}
