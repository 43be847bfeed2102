package chaos

import (
	"slices"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
)

// TestAnOrdinaryDay has no fault but the profile, at default settings and the chain's own pace.
func TestAnOrdinaryDay(t *testing.T) {
	t.Parallel()
	for _, newProfile := range profiles {
		if profile := newProfile(); profile.Name == "metered" || *profileTime > 0 {
			t.Run(profile.Name, func(t *testing.T) { ordinaryDay(t, profile) })
		}
	}
}

func ordinaryDay(t *testing.T, profile faultproxy.Profile) {
	s := stormOn(t, profile, rig.New(t))
	s.blockTime = profile.BlockTime
	for _, hurried := range []string{"chain.confirmations", "chain.finality", "chain.poll_interval", "relayer.resubmit_after"} {
		s.Set(hurried, "")
	}
	s.FundSeller()
	paid, doubtful := s.OpenTrade(24*time.Hour), s.OpenTrade(10*time.Minute)
	s.SetAutomine(false)
	s.Mine(3)
	s.Proxy.Use(profile)
	if err := s.Launch(); err != nil {
		t.Fatal(err)
	}
	s.daemons = append(s.daemons, s.Rig)
	s.tickUntil("the daemon to be ready", func() bool { return s.Status().Ready })

	subjects := []ocx.Subject{rig.Wallet(0), rig.Wallet(1), rig.Wallet(2), rig.Deal(3), rig.Deal(4), rig.Deal(5)}
	for _, subject := range subjects {
		s.Create("/v1/attestations", rig.Body{"subject": subject, "type": "KYB_PASS"})
	}
	s.Create("/v1/payments", paid.Payment("000000000001", 0))
	s.Create("/v1/payments", doubtful.Payment("000000000002", 50))
	s.Create("/v1/signals", rig.Body{
		"obligorId": "ACME-LLC", "tenorDays": 365, "asOf": s.Head().Time - 60, "notional": 1_000_000,
		"features": rig.Body{"size": 1.2, "leverage": 0.5}, "portfolioId": rig.Deal(6),
	})
	s.tickUntil("the profiles, the release and the price", func() bool {
		return len(s.Logs(s.At.SignalRegistry)) > 0 && s.TradeStatus(paid.ID) == uwu.Released && s.idle() &&
			!slices.ContainsFunc(subjects, func(subject ocx.Subject) bool { return s.Committed(subject) != s.Evaluated(subject) })
	})
	s.JumpTime(10 * time.Minute)
	s.tickUntil("the dispute", func() bool { return s.TradeStatus(doubtful.ID) == uwu.Disputed && s.idle() })

	for what, count := range map[string][2]int{
		"attestations":    {len(s.Attested()), len(subjects)},
		"profile commits": {s.eventsOf(s.At.CreditRegistry), len(subjects)},
		"prices":          {s.eventsOf(s.At.SignalRegistry), 1},
	} {
		if count[0] != count[1] {
			t.Errorf("%d %s; want %d", count[0], what, count[1])
		}
	}
	for _, receipt := range s.receiptsOf(s.Status().Senders) {
		if len(receipt.Logs) == 0 {
			t.Errorf("transaction %s did nothing", receipt.TransactionHash)
		}
	}
	s.judgeSenders(s.Status())
	t.Logf("%d transactions in %s, and the calls %v", len(s.receiptsOf(s.Status().Senders)), time.Since(s.began).Round(time.Second), s.Proxy.Counts())
}

// eventsOf counts what a contract has logged for the daemon's transactions.
func (s *storm) eventsOf(contract common.Address) (count int) {
	for _, receipt := range s.receiptsOf(s.Status().Senders) {
		count += len(slices.DeleteFunc(receipt.Logs, func(log types.Log) bool { return log.Address != contract }))
	}
	return count
}
