package daytwo

import (
	"fmt"
	"net/http"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/api"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

const chainHeader = "Sigrelay-Chain-Id"

func twoChains(t *testing.T, options ...rig.Option) (a, b *rig.Rig) {
	t.Parallel()
	a = rig.New(t, options...)
	b = a.Second()
	a.FundSeller()
	b.FundSeller()
	return a, b
}

// twinTrade opens a trade with one id on both chains.
func twinTrade(a, b *rig.Rig) rig.Trade {
	trade, open := a.PlanTrade(time.Hour)
	a.Send(devnet.Account(rig.Seller), a.At.Escrow, open)
	b.Send(devnet.Account(rig.Seller), b.At.Escrow, open)
	return trade
}

func utr(n int) string { return fmt.Sprint(400_000_000_000 + n) }

func TestAPaymentRacedOnTwoChainsReleasesOnce(t *testing.T) {
	a, b := twoChains(t)
	a.Start()
	var trades []rig.Trade
	for i := range 6 {
		trade := twinTrade(a, b)
		trades = append(trades, trade)
		var both sync.WaitGroup
		for _, chain := range []*rig.Rig{a, b} {
			both.Go(func() { _, _ = chain.Request(http.MethodPost, "/v1/payments", trade.Payment(utr(i), 5).JSON()) })
		}
		both.Wait()
	}
	for _, chain := range []*rig.Rig{a, b} {
		for _, payment := range chain.Intents("kind=payment") {
			testchain.Eventually(t, "a verdict", func() bool {
				state := chain.Intent(payment.ID).State
				return state == intent.Held || state.Landed() || !state.Open()
			})
			if a.Intent(payment.ID).ChainID != chain.ChainID {
				t.Errorf("%s is not found by its id alone", payment.ID)
			}
		}
	}
	for _, trade := range trades {
		if a.TradeStatus(trade.ID) == uwu.Released && b.TradeStatus(trade.ID) == uwu.Released {
			t.Errorf("one payment released %s on both chains", trade.ID)
		}
	}

	// A trade that is released on one chain is still open on the other.
	trade := twinTrade(a, b)
	a.Await(a.Create("/v1/payments", trade.Payment(utr(10), 5), "Idempotency-Key", "k").ID, intent.Mined)
	if answer := b.Post("/v1/payments", trade.Payment(utr(10), 5), "Idempotency-Key", "k"); answer.Status != http.StatusConflict && answer.Status != http.StatusUnprocessableEntity {
		t.Errorf("the other chain's idempotency key got %d %s", answer.Status, answer.Body)
	}
	b.Post("/v1/payments", trade.Payment(utr(10), 5)).Refused(http.StatusConflict, "EVIDENCE_REUSED")
	trade = twinTrade(a, b)
	a.Await(a.Create("/v1/payments", trade.Payment(utr(12), 5)).ID, intent.Mined)
	b.Await(b.Create("/v1/payments", trade.Payment(utr(11), 5)).ID, intent.Mined)
	prints(t, a.Run("verify"), 0, "Chain 31337:", "Chain 1337:", "Found no difference.")
	prints(t, a.Run("check"), 0, "chain 1337")
	if out := a.Run("alerts", "list"); out.Exit != 0 || out.Stderr != "" {
		t.Errorf("the list of every chain's alerts says %+v", out)
	}
	if out := a.Run("intents", "list"); !strings.Contains(out.Stderr, "This is chain 31337 alone") {
		t.Errorf("a list does not say that it leaves a chain out: %+v", out)
	}
}

func TestCreditsRefusalsAndLimitsHoldAcrossChains(t *testing.T) {
	a, b := twoChains(t, rig.Set("escrow.require_bank_credit", "true"), rig.Set("escrow.auto_release_per_day", `"10,000"`))
	a.Start()
	first, second, third := b.OpenTrade(time.Hour), a.OpenTrade(time.Hour), a.OpenTrade(time.Hour)
	credit := func(trade rig.Trade, n int) {
		if answer := a.Post("/v1/bank/credits", trade.Credit(utr(n), uint64(time.Now().Unix()))); answer.Status >= 300 {
			t.Fatalf("a credit got %d %s", answer.Status, answer.Body)
		}
	}
	waiting := b.Create("/v1/payments", first.Payment(utr(1), 5))
	credit(first, 1)
	b.Await(waiting.ID, intent.Mined)

	credit(second, 2)
	over := a.Await(a.Create("/v1/payments", second.Payment(utr(2), 5)).ID, intent.Held)
	risky := b.Await(b.Create("/v1/payments", b.OpenTrade(10*time.Minute).Payment(utr(3), 50)).ID, intent.Held)
	queue := rig.Decode[client.ReviewQueue](a.Get("/v1/reviews?allChains=true"), http.StatusOK)
	if len(queue.Reviews) != 2 || queue.Reviews[0].Intent.ID != risky.ID.String() || queue.Reviews[1].Intent.ID != over.ID.String() {
		t.Errorf("the queue is %+v", queue)
	}
	rig.Decode[rig.Body](a.Post("/v1/intents/"+risky.ID.String()+"/reject", rig.Body{"reason": "forged"}), http.StatusOK)
	credit(third, 3)
	a.Post("/v1/payments", third.Payment(utr(3), 5)).Refused(http.StatusConflict, "EVIDENCE_REUSED")
	if a.TradeStatus(second.ID) != uwu.Open || a.TradeStatus(third.ID) != uwu.Open {
		t.Error("a held payment released its trade")
	}
}

func TestTokensAndPausesOfTwoChains(t *testing.T) {
	a, b := twoChains(t)
	bearer := func(name string) []string { return []string{"Authorization", "Bearer " + rig.Token + name} }
	token := func(name, rest string) string {
		return fmt.Sprintf("[[api.tokens]]\nname = %q\ntoken = \"file:%s\"\n%s\n", name, a.WriteFile(name+".token", rig.Token+name), rest)
	}
	a.SetTables(token("old", `scopes = ["read", "attest", "review"]`), token("local", "scopes = [\"admin\"]\nchains = [1337]"))
	a.Start()
	b.AwaitReady()
	made := b.Create("/v1/attestations", rotateKYB(0), bearer("local")...)
	b.Post("/v1/attestations", rotateKYB(1), bearer("old")...).Refused(http.StatusForbidden, "FORBIDDEN")
	a.Get("/v1/intents/"+made.ID.String(), bearer("old")...).Refused(http.StatusForbidden, "FORBIDDEN")
	a.Post("/v1/attestations", rotateKYB(1), bearer("local")...).Refused(http.StatusForbidden, "FORBIDDEN")
	b.Get("/v1/admin/backup", bearer("local")...).Refused(http.StatusForbidden, "FORBIDDEN")
	a.Get("/v1/status", chainHeader, "5").Refused(http.StatusConflict, "WRONG_CHAIN")
	if found := rig.Decode[client.SearchResult](a.Post("/v1/search", rig.Body{"query": made.ID, "allChains": true}, bearer("old")...), http.StatusOK); len(found.Intents) > 0 {
		t.Errorf("a search went past the token's chains: %+v", found)
	}

	paused := func() string { return fmt.Sprint(a.Status().Paused, b.Status().Paused) }
	rig.Decode[api.PauseResult](a.Post("/v1/admin/pause", rig.Body{"reason": "drill"}), http.StatusOK)
	both := paused()
	if b.Resume(); both != "true true" || paused() != "true false" {
		t.Errorf("paused: %s, and after one chain resumed: %s", both, paused())
	}
	if metrics := string(a.Get("/metrics").Body); !strings.Contains(metrics, `chain_id="1337"`) || !strings.Contains(a.Log(), "chain=1337") {
		t.Error("the metrics or the log do not name the chain")
	}
}

func TestAChainsTroubleIsItsOwn(t *testing.T) {
	a, b := twoChains(t)
	released := make(chan struct{})
	hang := a.Proxy.On(faultproxy.Any, func(call faultproxy.Call, node faultproxy.Node) (faultproxy.Reply, error) {
		<-released
		return node.Forward(call)
	})
	release := sync.OnceFunc(func() { hang.Remove(); close(released) })
	defer release()
	a.Start()
	stuck := a.Create("/v1/attestations", rotateKYB(0))
	b.Await(b.Create("/v1/payments", b.OpenTrade(time.Hour).Payment(utr(1), 5)).ID, intent.Mined)
	if chains := rig.Decode[client.ChainList](a.Get("/v1/chains"), http.StatusOK).Chains; chains[0].Ready || !chains[1].Ready {
		t.Errorf("the chains are %+v", chains)
	}
	if status := a.Get("/readyz", chainHeader, a.Chain()).Status; status != http.StatusServiceUnavailable {
		t.Errorf("/readyz of the chain whose node hangs is %d", status)
	}
	release()
	a.Await(stuck.ID, intent.Mined)

	// A chain that leaves keeps its work, and its payments stay used.
	reload := func(others ...*rig.Rig) client.ReloadResult {
		a.SetChains(others...)
		a.WriteConfig()
		defer a.AwaitReady()
		return rig.Decode[client.ReloadResult](a.Post("/v1/admin/reload", nil), http.StatusOK)
	}
	down := b.Proxy.On(faultproxy.Any, faultproxy.Down())
	kept := b.Create("/v1/attestations", rotateKYB(1))
	if warnings := reload().Warnings; !strings.Contains(fmt.Sprint(warnings), "chain 1337 has left") {
		t.Errorf("the warnings are %q", warnings)
	}
	a.Post("/v1/payments", a.OpenTrade(time.Hour).Payment(utr(1), 5)).Refused(http.StatusConflict, "EVIDENCE_REUSED")
	down.Remove()
	reload(b)
	b.Await(kept.ID, intent.Mined)
}

func TestARestoredBackupPausesEveryChain(t *testing.T) {
	a, b := twoChains(t)
	a.Start()
	before := b.Await(b.Create("/v1/attestations", rotateKYB(0)).ID, intent.Mined)
	backup := a.Get("/v1/admin/backup").Body
	a.Stop()
	a.WriteFile("data/sigrelay.db", string(backup))
	a.Start()
	b.AwaitReady()
	if !a.Status().Paused || !b.Status().Paused || b.Intent(before.ID).TxHash != before.TxHash {
		t.Errorf("after a restore: %+v and %+v", a.Status(), b.Status())
	}
}

func TestRotatingAKeyThatTwoChainsShare(t *testing.T) {
	a := newRotator(t)
	b := a.Second()
	b.FundSeller()
	a.Start()
	result := a.rotate("payments", "--stolen")
	if notes := fmt.Sprint(result.Notes); !strings.Contains(notes, "keys.payments of chain 1337") {
		t.Errorf("nothing says that the other chain still trusts the stolen key: %s", notes)
	}
	down := a.Proxy.On(faultproxy.Any, faultproxy.Down())
	defer down.Remove()
	result = a.rotate("payments", "--stolen", "--chain", b.Chain())
	if testchain.Read(b.Node, b.At.Escrow, rotateEscrow.PackAuthorizedOracles(result.Old), rotateEscrow.UnpackAuthorizedOracles) {
		t.Error("the second chain still trusts the stolen key")
	}
	b.Await(b.Create("/v1/payments", b.OpenTrade(time.Hour).Payment(utr(1), 5)).ID, intent.Mined)
}

func TestAnImportedChainIsNoWayRoundAPause(t *testing.T) {
	t.Parallel()
	a, other := rig.New(t), rig.New(t, rig.On(testchain.Anvil(t, "--chain-id", "1337")))
	other.Start()
	other.Stop()
	a.Start()
	rig.Decode[api.PauseResult](a.Post("/v1/admin/pause", rig.Body{"reason": "drill"}), http.StatusOK)
	a.Stop()
	prints(t, a.Run("db", "import-claims", "--from", other.DataDir()+"/sigrelay.db"), 0)
	b := a.AddChain(other.Node)
	b.At = other.At
	a.Start()
	if !b.Status().Paused {
		t.Error("the imported chain is not paused")
	}
}
