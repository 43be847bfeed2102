package faults

import (
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
)

func TestSenderThatTheNodeKeepsRefusingHandsOverAndLeavesNoGap(t *testing.T) {
	s := onAnvil(t)
	s.FundSeller()
	trade := s.OpenTrade(time.Hour)
	ban := s.onSend(faultproxy.Reject(-32000, "sender is not permitted"), faultproxy.When(func(call faultproxy.Call) bool {
		tx := transactionIn(call)
		from, err := types.Sender(types.LatestSignerForChainID(tx.ChainId()), tx)
		return err == nil && from == sender.Address()
	}))
	s.SetAutomine(true)
	s.Start()
	release := s.Create("/v1/payments", trade.Payment("412345678901", 0)).ID
	s.until("a refusal", func() bool { return ban.Hits() > 0 })

	s.Set("keys.senders", rig.List(s.KeyRef(devnet.Sender1), s.KeyRef(devnet.Sender2)))
	s.Restart()
	s.Await(release, intent.Mined)

	ban.Remove()
	s.finish()
	s.wantTransactions(1)
}
