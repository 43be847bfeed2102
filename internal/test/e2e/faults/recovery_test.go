package faults

import (
	"math/big"
	"net/http"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
)

func (s *scene) suggest(tip *big.Int) {
	s.Proxy.On("eth_maxPriorityFeePerGas", faultproxy.Answer((*hexutil.Big)(tip)))
}

func (s *scene) lastTip() *big.Int {
	versions := s.versions()
	return versions[len(versions)-1].GasTipCap()
}

func TestSendingGoesOnWithoutTheFeeHistory(t *testing.T) {
	s := onAnvil(t)
	asked := s.Proxy.On("eth_feeHistory", faultproxy.Status(http.StatusUnauthorized, 0))
	s.Start()
	s.attest()
	s.finish()
	if rounds := s.Proxy.Count("eth_getBalance"); asked.Hits() >= rounds {
		t.Errorf("it was asked for %d times in %d rounds", asked.Hits(), rounds)
	}
}

func TestARevertIsCountedWhenItsReceiptComesLate(t *testing.T) {
	s := onAnvil(t)
	s.Set("relayer.resubmit_after", `"1m"`)
	s.Proxy.On("eth_simulateV1", faultproxy.Reject(-32601, "no such method"))
	tooLittle := s.Proxy.On("eth_estimateGas", faultproxy.Answer(hexutil.Uint64(30_000)))
	late := s.Proxy.On("eth_getTransactionReceipt", faultproxy.Answer(nil))
	s.Start()
	id := s.attest()
	s.awaitPool(1)
	tooLittle.Remove()
	s.Mine(1)
	s.until("a second transaction", func() bool { return len(s.versions()) == 2 })
	late.Remove()
	s.until("the revert to be counted", func() bool { return s.Status().Reverts.Total == 1 })
	if view := s.Intent(id); view.Reverts != 1 || view.State != intent.Sent {
		t.Errorf("the intent is %+v", view)
	}
	s.finish()
}

func TestASuggestionThatWasOnlyGuessedAtIsNotLearnt(t *testing.T) {
	s := onAnvil(t)
	s.suggest(gwei(150))
	s.Proxy.On("eth_feeHistory", faultproxy.Answer(nil))
	hole := s.onSend(faultproxy.Swallow(), where(func(tx *types.Transaction) bool { return tx.GasTipCap().Cmp(gwei(150)) < 0 }))
	s.Start()
	s.attest()
	s.mineUntil("the suggestion", func() bool { return s.dearest().Cmp(gwei(150)) >= 0 })
	hole.Remove()
	s.finish()
	before := len(s.versions())
	s.attest()
	s.finish()
	if tip := s.versions()[before].GasTipCap(); tip.Cmp(gwei(10)) > 0 {
		t.Errorf("the next transaction began at a tip of %s", tip)
	}
}

func TestOurRaiseIsNotTakenForTheMarketAfterARestart(t *testing.T) {
	s := onAnvil(t)
	s.Set("relayer.resubmit_after", `"1m"`)
	s.suggest(gwei(1))
	s.onSend(faultproxy.Reject(-32000, "transaction underpriced"), faultproxy.Times(1))
	s.Start()
	s.attest()
	s.finish()
	raised := s.lastTip()
	s.suggest(raised)
	s.Restart()
	s.attest()
	s.finish()
	if tip := s.lastTip(); tip.Cmp(raised) >= 0 {
		t.Errorf("after a raise to %s, a new transaction offered %s", raised, tip)
	}
}

func TestARestEndsWhenTheSuggestionRises(t *testing.T) {
	s := onAnvil(t)
	s.Set("relayer.resubmit_after", `"1h"`)
	s.Set("relayer.fee_limit_multiplier", "1.1")
	s.suggest(gwei(1))
	s.onSend(faultproxy.Reject(-32000, "transaction underpriced"), where(func(tx *types.Transaction) bool { return tx.GasTipCap().Cmp(gwei(30)) < 0 }))
	s.Start()
	s.attest()
	s.until("the rest, at the market's price", func() bool { return s.dearest().Cmp(gwei(1)) > 0 && s.Status().Counts[intent.Queued] == 1 })
	s.suggest(gwei(30))
	s.Mine(1)
	s.finish()
}

func TestADaemonThatCanPrepareNothingIsNotReady(t *testing.T) {
	s := onAnvil(t)
	s.Start()
	mute := s.Proxy.On("eth_call", gibberish)
	s.AwaitCode(s.attest(), intent.Queued, "PREPARE_FAILED")
	s.until("the status to say so", func() bool { return strings.Contains(s.Status().Problem, "E17") })
	s.Get("/readyz").Refused(http.StatusServiceUnavailable, "NOT_READY")
	mute.Remove()
	s.finish()
	s.AwaitReady()
}

func TestABatchWhoseSimulationDropsTheConnectionIsSplit(t *testing.T) {
	s := onAnvil(t)
	drops := s.Proxy.On("eth_simulateV1", faultproxy.Down(), faultproxy.When(func(call faultproxy.Call) bool { return len(call.Params[0]) > 6000 }))
	s.Start()
	s.queue(12, "")
	s.finish()
	if drops.Hits() == 0 {
		t.Error("no batch was too large")
	}
}
