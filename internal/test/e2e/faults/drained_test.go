package faults

import (
	"math/big"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
)

func TestDrainedSenderHandsOverItsLaterNoncesToo(t *testing.T) {
	s := onAnvil(t)
	s.FundSeller()
	trade := s.OpenTrade(time.Hour)
	swallow := s.onSend(faultproxy.Swallow())
	s.Start()
	s.Await(s.attest(), intent.Sent)
	release := s.Create("/v1/payments", trade.Payment("412345678901", 0)).ID
	s.Await(release, intent.Sent)
	s.Stop()

	swallow.Remove()
	s.SetBalance(sender.Address(), new(big.Int))
	s.Set("keys.senders", rig.List(s.KeyRef(devnet.Sender1), s.KeyRef(devnet.Sender2)))
	s.SetAutomine(true)
	s.Start()
	s.Await(release, intent.Mined)
}
