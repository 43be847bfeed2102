package faults

import (
	"math/big"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/params"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

// Blocks come while the signer is waited for, so its sender always has news to wake for.
func TestSenderWithAFailingSignerLetsAnotherTakeTheLane(t *testing.T) {
	s := onAnvil(t, testchain.WithKeys)
	other := devnet.Account(devnet.Sender2).Address()
	signer := faultproxy.Start(t, s.URL)
	failures := signer.On("eth_signTransaction", func(call faultproxy.Call, node faultproxy.Node) (faultproxy.Reply, error) {
		if err := s.Eth.Client().Call(nil, "evm_mine"); err != nil {
			return faultproxy.Reply{}, err
		}
		time.Sleep(time.Second)
		return faultproxy.Reject(-32000, "the vault timed out")(call, node)
	})
	// A little latency, so that the healthy sender does not win the race by luck.
	s.Proxy.On("eth_getBalance", faultproxy.Delay(200*time.Millisecond), faultproxy.When(func(call faultproxy.Call) bool {
		var account common.Address
		return call.Param(0, &account) && account == other
	}))
	s.Set("relayer.resubmit_after", `"1m"`)
	s.Set("keys.senders", rig.List("remote:"+sender.String()+"@"+signer.URL, s.KeyRef(devnet.Sender2)))
	s.FundSeller()
	trade := s.OpenTrade(time.Hour)
	s.SetBalance(other, new(big.Int))
	s.Start()
	release := s.Create("/v1/payments", trade.Payment("412345678901", 0)).ID
	s.until("the signer to fail", func() bool { return failures.Hits() > 1 })

	s.SetBalance(other, big.NewInt(params.Ether))
	s.until("the other sender to take the release", func() bool { return s.Intent(release).State != intent.Queued })
}
