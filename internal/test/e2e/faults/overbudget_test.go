package faults

import (
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
)

// A sequencer refuses what a pool would hold, and nothing is sent behind a refused nonce.
func TestRefusedTransactionOverBudgetDoesNotStopARelease(t *testing.T) {
	s := onAnvil(t)
	s.FundSeller()
	trade := s.OpenTrade(time.Hour)
	swallow := s.onSend(faultproxy.Swallow())
	s.Start()
	routine := s.attest()
	s.until("a transaction", func() bool { return len(s.versions()) > 0 })
	s.Stop()

	swallow.Remove()
	cheap := s.versions()[0].Hash()
	s.onSend(faultproxy.Reject(-32000, "max fee per gas less than block base fee"),
		faultproxy.When(func(call faultproxy.Call) bool { return transactionIn(call).Hash() == cheap }))
	s.Set("relayer.max_spend_per_day", `"0.000001"`)
	s.SetAutomine(true)
	s.Start()
	s.AwaitCode(routine, intent.Sent, "BUDGET_REACHED")
	s.Await(s.Create("/v1/payments", trade.Payment("412345678901", 0)).ID, intent.Mined)
}
