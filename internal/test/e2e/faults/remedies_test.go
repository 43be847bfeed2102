package faults

import (
	"encoding/json"
	"fmt"
	"math/big"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

// gibberish is a refusal that no list of phrases has.
var gibberish = faultproxy.Reject(-39999, "E17: nicht angenommen")

func where(refused func(*types.Transaction) bool) faultproxy.Option {
	return faultproxy.When(func(call faultproxy.Call) bool { return refused(transactionIn(call)) })
}

func (s *scene) dearest() *big.Int {
	most := new(big.Int)
	for _, tx := range s.versions() {
		if tx.GasTipCap().Cmp(most) > 0 {
			most = tx.GasTipCap()
		}
	}
	return most
}

// mineUntil keeps blocks coming, one for each offer.
func (s *scene) mineUntil(what string, condition func() bool) {
	s.t.Helper()
	offers := 0
	s.until(what, func() bool {
		if now := s.Proxy.Count(send); now > offers {
			offers = now
			s.Mine(2)
		}
		return condition()
	})
}

func TestARefusalInAnyWordsIsOvercome(t *testing.T) {
	t.Parallel()
	tooCheap := func(tx *types.Transaction) bool { return tx.GasTipCap().Cmp(gwei(3)) < 0 }
	tooLarge := func(tx *types.Transaction) bool { return len(tx.Data()) > 2500 }
	for name, c := range map[string]struct {
		fault   faultproxy.Fault
		refused func(*types.Transaction) bool
	}{
		"a minimum tip":       {gibberish, tooCheap},
		"a size":              {gibberish, tooLarge},
		"a size, by HTTP":     {faultproxy.Status(http.StatusForbidden, 0), tooLarge},
		"a size, misnamed":    {faultproxy.Reject(-32000, "transaction underpriced"), tooLarge},
		"a tip and also size": {gibberish, func(tx *types.Transaction) bool { return tooCheap(tx) || tooLarge(tx) }},
	} {
		t.Run(name, func(t *testing.T) {
			s := onAnvil(t)
			refusals := s.onSend(c.fault, where(c.refused))
			s.Start()
			s.queue(6, "")
			s.finish()
			before := refusals.Hits()

			// The mined transactions have taught what it takes.
			s.queue(2, "")
			s.finish()
			if after := refusals.Hits(); before == 0 || after != before {
				t.Errorf("%d refusals, and then %d more", before, after-before)
			}
		})
	}
}

func TestALongRefusalLeavesFeesAtTheMarketAndIsNotHidden(t *testing.T) {
	s := onAnvil(t)
	ban := s.onSend(faultproxy.Reject(-32000, "transaction underpriced"))
	s.Start()
	s.attest()
	s.until("many refusals", func() bool { return ban.Hits() > 40 })
	s.Get("/readyz").Refused(http.StatusServiceUnavailable, "NOT_READY")
	if problem := s.Status().Problem; !strings.Contains(problem, "underpriced") {
		t.Errorf("the problem is %q", problem)
	}
	ban.Remove()
	s.finish()
	s.AwaitReady()
	if tip := s.dearest(); tip.Cmp(gwei(10)) > 0 {
		t.Errorf("a version offered a tip of %s, where 1 gwei is asked", tip)
	}
}

func TestATransactionThatIsPassedOnToNobodyStopsAtTheLimit(t *testing.T) {
	s := onAnvil(t)
	s.Set("relayer.fee_limit_multiplier", "2")
	s.Set("alerts.stalled_after", `"100ms"`)
	hole := s.onSend(faultproxy.Reject(-32000, "already known"))
	s.Start()
	id := s.attest()
	s.mineUntil("the limit", func() bool { return s.Intent(id).Code == "FEE_LIMIT" })
	versions, offers := len(s.versions()), hole.Hits()
	s.mineUntil("an alert and more offers", func() bool { return hole.Hits() > offers+10 && strings.Contains(s.Log(), "name=stalled") })
	if tip := s.dearest(); len(s.versions()) != versions || tip.Cmp(gwei(3)) > 0 {
		t.Errorf("%d versions became %d, with a tip of up to %s", versions, len(s.versions()), tip)
	}

	// Another endpoint gets it too.
	s.Stop()
	s.Set("chain.rpc", rig.List(s.Proxy.URL, s.URL))
	s.Start()
	s.finish()
	s.wantTransactions(1)
}

func TestAnEndpointThatRefusesEveryTransactionIsGoneRound(t *testing.T) {
	s := onAnvil(t)
	s.Set("chain.rpc", rig.List(s.Proxy.URL, s.URL))
	s.onSend(gibberish)
	s.Start()
	s.attest()
	s.finish()
	if got := len(s.versions()); got != 1 {
		t.Errorf("it took %d versions", got)
	}
}

func TestAlreadyKnownInOtherWordsIsNoRefusal(t *testing.T) {
	s := onAnvil(t)
	repeats := s.onSend(func(call faultproxy.Call, node faultproxy.Node) (faultproxy.Reply, error) {
		if reply, err := node.Forward(call); err != nil || reply.Error == nil {
			return reply, err
		}
		return gibberish(call, node)
	})
	s.Start()
	s.attest()
	s.until("several offers", func() bool { return repeats.Hits() > 8 })
	s.finish()
	if got := len(s.versions()); got != 1 {
		t.Errorf("%d versions were signed on a chain that made no blocks", got)
	}
}

func TestAWildSuggestionIsNotPaid(t *testing.T) {
	s := onAnvil(t)
	s.Proxy.On("eth_maxPriorityFeePerGas", faultproxy.Answer((*hexutil.Big)(gwei(80))))
	s.Start()
	s.attest()
	s.finish()
	s.Stop()
	s.Proxy.On("eth_feeHistory", gibberish)
	s.Start()
	s.attest()
	s.finish()
	if tip := s.dearest(); tip.Cmp(gwei(1)) > 0 {
		t.Errorf("a tip of %s was offered", tip)
	}
}

// The cost of L1 data is in the estimate only, and a transaction without it is refused.
func TestGasFollowsTheEstimateWhereTheSimulationLeavesSomeOut(t *testing.T) {
	s := onAnvil(t)
	var l1Gas atomic.Uint64
	s.Proxy.On("eth_estimateGas", faultproxy.Rewrite(func(_ faultproxy.Call, result json.RawMessage) json.RawMessage {
		return fmt.Appendf(nil, `"%#x"`, hexutil.MustDecodeUint64(strings.Trim(string(result), `"`))+l1Gas.Load())
	}))
	refusals := s.onSend(gibberish, where(func(tx *types.Transaction) bool { return tx.Gas() < l1Gas.Load() }))
	l1Gas.Store(900_000)
	s.Start()
	s.attest()
	s.finish()
	if refusals.Hits() > 0 {
		t.Error("the simulation was trusted before it was compared")
	}

	// A price has no contract nonce, so it must keep its account nonce.
	s.Stop()
	l1Gas.Store(0)
	rise := s.onSend(func(call faultproxy.Call, node faultproxy.Node) (faultproxy.Reply, error) {
		l1Gas.Store(2_000_000)
		return gibberish(call, node)
	}, faultproxy.Times(1))
	s.SetAutomine(true)
	s.Start()
	s.Await(s.Create("/v1/signals", rig.Body{
		"obligorId": "ACME", "tenorDays": 365, "asOf": s.Head().Time, "notional": 1_000_000, "features": rig.Body{"size": 1},
	}).ID, intent.Mined)
	if rise.Hits() != 1 {
		t.Error("the cost never rose")
	}
	s.wantTransactions(2)
}

func TestABatchThatTheNodeWillNotSimulateIsSplit(t *testing.T) {
	s := onAnvil(t)
	s.Proxy.On(faultproxy.Any, gibberish, faultproxy.When(func(call faultproxy.Call) bool {
		return call.Method != send && len(call.Params) > 0 && len(call.Params[0]) > 6000
	}))
	s.Start()
	s.queue(12, "")
	s.finish()
}

func TestPaidRevertsAreShownCountedAndSlowed(t *testing.T) {
	s := onAnvil(t)
	s.SetAutomine(true)
	tooLittle := []*faultproxy.Rule{
		s.Proxy.On("eth_simulateV1", faultproxy.Reject(-32601, "no such method")),
		s.Proxy.On("eth_estimateGas", faultproxy.Answer(hexutil.Uint64(30_000))),
	}
	s.Start()
	id := s.attest()
	s.until("three reverts", func() bool { return s.Intent(id).Reverts >= 3 })
	for _, rule := range tooLittle {
		rule.Remove()
	}
	if view := s.Intent(id); view.Code != "REVERTED" || !strings.Contains(view.Reason, "passed simulation") {
		t.Errorf("the intent is %+v", view)
	}
	s.until("the alert", func() bool { return strings.Contains(s.Log(), "msg=alert name=reverts") })
	s.finish()
	if reverts := s.Status().Reverts; reverts.Total != 3 || !strings.Contains(string(s.Get("/metrics").Body), "sigrelay_reverts_total 3") {
		t.Errorf("the reverts are %+v", reverts)
	}
	s.wantTransactions(4)
}

func TestADaemonWithoutFundsIsNotReady(t *testing.T) {
	s := onAnvil(t)
	s.SetBalance(sender.Address(), big.NewInt(1))
	if err := s.Launch(); err != nil {
		t.Fatal(err)
	}
	s.until("the status to say so", func() bool { return strings.Contains(s.Status().Problem, "send it funds") })
	s.SetBalance(sender.Address(), gwei(1e9))
	s.AwaitReady()
}

func TestAReleaseDoesNotWaitForRoutineSignatures(t *testing.T) {
	s := onAnvil(t, testchain.WithKeys)
	signer := faultproxy.Start(t, s.URL)
	var asked, atOnce atomic.Int32
	slow := signer.On(faultproxy.Any, func(call faultproxy.Call, node faultproxy.Node) (faultproxy.Reply, error) {
		atOnce.Add(1)
		defer atOnce.Add(-1)
		asked.Add(1)
		return faultproxy.Hang()(call, node)
	})
	s.Set("keys.issuer", fmt.Sprintf("%q", "remote:"+devnet.Account(devnet.Issuer).String()+"@"+signer.URL))
	s.FundSeller()
	trade := s.OpenTrade(time.Hour)
	s.SetAutomine(true)
	s.Start()
	s.queue(20, "")
	s.until("signatures side by side", func() bool { return atOnce.Load() > 1 })
	s.Await(s.Create("/v1/payments", trade.Payment("412345678901", 0)).ID, intent.Mined)
	if strings.Contains(s.Log(), "could not sign") {
		t.Errorf("the release went only after the signer had timed out, %d requests in", asked.Load())
	}
	slow.Remove()
	s.finish()
}
