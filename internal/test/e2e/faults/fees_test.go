package faults

import (
	"math/big"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/params"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain/geth"
	"github.com/sigrelay/sigrelay/keystore"
)

// showBaseFee makes the node seem to ask a base fee; nil is none at all.
func (s *scene) showBaseFee(wei *big.Int) *faultproxy.Rule {
	fields := map[string]any{"baseFeePerGas": nil}
	if wei != nil {
		fields["baseFeePerGas"] = (*hexutil.Big)(wei)
	}
	return s.Proxy.On("eth_getBlockByNumber", faultproxy.SetFields(fields))
}

// drain leaves an account far too little for a transaction.
func (s *scene) drain(account keystore.Signer) {
	feeCap, _, err := s.Client.Fees(s.t.Context())
	if err != nil {
		s.t.Fatal(err)
	}
	reserve := new(big.Int).Mul(feeCap, big.NewInt(40_000))
	s.Transfer(account, stranger.Address(), new(big.Int).Sub(s.Balance(account.Address()), reserve))
}

func TestBaseFeeJumpRaisesTipAndCapUpToTheCeiling(t *testing.T) {
	onBothNodes(t, func(t *testing.T, s *scene) {
		s.Set("relayer.max_fee_gwei", "50")
		s.Start()
		id := s.attest()
		s.awaitPool(1)

		s.showBaseFee(gwei(24))
		s.until("the pool to take a replacement", func() bool {
			pool := s.Pending()
			return len(pool) == 1 && pool[0].GasFeeCap().Cmp(gwei(48)) >= 0
		})

		spike := s.showBaseFee(gwei(400))
		s.AwaitCode(id, intent.Sent, "FEE_CEILING")
		s.AwaitCode(s.attest(), intent.Queued, "FEE_CEILING")
		s.DropPool()
		s.awaitPool(1) // At the ceiling it is still offered.

		spike.Remove()
		s.finish()
		for _, tx := range s.versions() {
			if tx.GasFeeCap().Cmp(gwei(50)) > 0 {
				t.Errorf("a transaction offered %s", tx.GasFeeCap())
			}
		}
	})
}

func TestTransactionThatMinersPassOverIsRaisedUntilMined(t *testing.T) {
	t.Parallel()
	s := newScene(t, geth.Start(t, "--miner.gasprice="+gwei(1).String()))
	s.Proxy.On("eth_maxPriorityFeePerGas", faultproxy.Answer(hexutil.Uint64(params.GWei*40/100)))
	s.Proxy.On("eth_feeHistory", faultproxy.Answer(nil)) // which would tell what it takes
	s.Set("chain.finality", "1000")
	s.Start()
	s.attest()
	s.finish()
	if got := len(s.versions()); got < 3 {
		t.Errorf("mined after %d versions; one raise was not enough", got)
	}
	if strings.Contains(s.Log(), "underpriced") {
		t.Error("geth refused a replacement")
	}
}

func TestWithoutABaseFeeTheGasPriceIsPaid(t *testing.T) {
	onBothNodes(t, func(t *testing.T, s *scene) {
		s.Proxy.On("eth_gasPrice", faultproxy.Answer((*hexutil.Big)(gwei(7))))
		for _, baseFee := range []*big.Int{nil, new(big.Int)} {
			s.showBaseFee(baseFee)
			s.Start()
			s.attest()
			s.finish()
			s.Stop()
		}
		for _, tx := range s.versions() {
			if tx.Type() != types.LegacyTxType || tx.GasPrice().Cmp(gwei(7)) != 0 {
				t.Errorf("a transaction of type %d offered %s", tx.Type(), tx.GasPrice())
			}
		}
	})
}

func TestSendersWithoutFundsWaitAndSaySo(t *testing.T) {
	onBothNodes(t, func(t *testing.T, s *scene) {
		other := devnet.Account(devnet.Sender2)
		s.Set("keys.senders", rig.List(s.KeyRef(devnet.Sender1), s.KeyRef(devnet.Sender2)))
		s.drain(sender)
		s.Start()
		s.attest()
		s.finish() // The other sender pays.

		s.drain(other)
		s.AwaitCode(s.attest(), intent.Queued, "INSUFFICIENT_FUNDS")
		if !s.senderStatus().LowBalance {
			t.Error("the status does not show the low balance")
		}
		s.until("a warning", func() bool { return strings.Contains(s.Log(), "low_balance") })
		s.Transfer(stranger, sender.Address(), big.NewInt(params.Ether))
		s.finish()
		s.wantTransactions(2)
	})
}

func TestSenderDrainedWithATransactionSignedHandsOverAndLeavesNoGap(t *testing.T) {
	s := onAnvil(t)
	s.Start()
	swallow := s.onSend(faultproxy.Swallow())
	id := s.attest()
	s.Await(id, intent.Sent)
	s.Stop()

	swallow.Remove()
	s.SetBalance(sender.Address(), new(big.Int))
	s.Set("keys.senders", rig.List(s.KeyRef(devnet.Sender1), s.KeyRef(devnet.Sender2)))
	s.SetAutomine(true)
	s.Start()
	s.Await(id, intent.Mined)
	s.wantTransactions(0)

	s.Transfer(stranger, sender.Address(), big.NewInt(params.Ether))
	s.finish()
	s.wantTransactions(1)
}

func TestBudgetCountsTheL1FeeAndNeverStopsARelease(t *testing.T) {
	s := onAnvil(t)
	s.Set("relayer.max_spend_per_day", `"1"`)
	s.SetAutomine(true)
	s.FundSeller()
	s.Proxy.On("eth_getTransactionReceipt", faultproxy.SetFields(map[string]any{"l1Fee": hexutil.Uint64(params.Ether)}))
	s.Start()
	s.attest()
	s.finish()
	if spend := s.Status().Spend; !strings.HasPrefix(spend.Spent, "1.0") {
		t.Fatalf("the day's spending is %+v", spend)
	}

	stopped := s.attest()
	s.AwaitCode(stopped, intent.Queued, "BUDGET_REACHED")
	s.Await(s.Create("/v1/payments", s.OpenTrade(time.Hour).Payment("412345678901", 0)).ID, intent.Mined)
	s.Restart()
	s.AwaitCode(stopped, intent.Queued, "BUDGET_REACHED")

	s.Set("relayer.max_spend_per_day", `"5"`)
	s.Restart()
	s.finish()
}
