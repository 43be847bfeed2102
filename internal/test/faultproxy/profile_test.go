package faultproxy_test

import (
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/params"
	"github.com/ethereum/go-ethereum/rpc"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

// profiled is an Anvil, and the view of it through a profile.
type profiled struct {
	t           *testing.T
	anvil, view *testchain.Node
	proxy       *faultproxy.Proxy
}

func withProfile(t *testing.T, profile faultproxy.Profile) profiled {
	t.Parallel()
	anvil := testchain.Anvil(t)
	proxy := faultproxy.Start(t, anvil.URL)
	view := testchain.Attach(t, proxy.URL, "", nil)
	proxy.Use(profile)
	return profiled{t, anvil, view, proxy}
}

func (p profiled) send(to common.Address, gas uint64, tipGwei int64) (common.Hash, error) {
	key, chainID := devnet.Account(devnet.User1), new(big.Int).SetUint64(p.anvil.ChainID)
	tx, err := key.SignTx(p.t.Context(), types.NewTx(&types.DynamicFeeTx{
		ChainID: chainID, Nonce: p.anvil.Nonce(key.Address()), To: &to, Gas: gas,
		GasTipCap: big.NewInt(tipGwei * params.GWei), GasFeeCap: big.NewInt(500 * params.GWei),
	}), chainID)
	if err != nil {
		p.t.Fatal(err)
	}
	return tx.Hash(), p.view.Eth.SendTransaction(p.t.Context(), tx)
}

func (p profiled) mined(to common.Address, gas uint64, tipGwei int64) (receipt map[string]any) {
	p.t.Helper()
	hash, err := p.send(to, gas, tipGwei)
	if err != nil {
		p.t.Fatal(err)
	}
	testchain.Eventually(p.t, "the receipt", func() bool {
		p.view.RPC(&receipt, "eth_getTransactionReceipt", hash)
		return receipt["transactionHash"] == hash.Hex()
	})
	return receipt
}

func (p profiled) block(tag string) (block struct {
	Number    hexutil.Uint64
	LogsBloom string
}) {
	p.view.RPC(&block, "eth_getBlockByNumber", tag, false)
	return block
}

// refused sends a batch, and counts the members that get no answer.
func (p profiled) refused(size int) int {
	batch := make([]rpc.BatchElem, size)
	for i := range batch {
		batch[i] = rpc.BatchElem{Method: "eth_blockNumber", Result: new(hexutil.Uint64)}
	}
	if p.view.Eth.Client().BatchCallContext(p.t.Context(), batch) != nil {
		return size
	}
	return len(slices.DeleteFunc(batch, func(member rpc.BatchElem) bool { return member.Error == nil }))
}

func TestLimitsCountMembersAndCapBatchesAndRanges(t *testing.T) {
	p := withProfile(t, faultproxy.Profile{Limits: faultproxy.Limits{BatchSize: 10, LogRange: 5}})
	p.anvil.Mine(20)
	if within, over := p.refused(10), p.refused(11); within != 0 || over != 11 {
		t.Errorf("%d of 10 and %d of 11 calls were refused", within, over)
	}
	for from, want := range map[int64]bool{16: true, 15: false} {
		if _, err := p.view.Eth.FilterLogs(t.Context(), ethereum.FilterQuery{FromBlock: big.NewInt(from)}); (err == nil) != want {
			t.Errorf("logs from %d to the head: %v", from, err)
		}
	}
	p.proxy.Use(faultproxy.Profile{Limits: faultproxy.Limits{CallsPerSecond: 3}})
	rule := p.proxy.On("eth_blockNumber", faultproxy.Answer("0x1"))
	if refused := p.refused(100); refused == 0 || rule.Hits() != 100-refused || rule.Hits() < 3 {
		t.Errorf("%d of 100 calls were refused, and %d met the rule", refused, rule.Hits())
	}
}

func TestArbitrumTakesL1GasOutOfTheLimit(t *testing.T) {
	p, contract := withProfile(t, faultproxy.Arbitrum()), common.Address{1}
	p.anvil.SetCode(contract, common.FromHex("6001600055")) // stores a word
	call := ethereum.CallMsg{To: &contract}
	execution, _ := p.anvil.Eth.EstimateGas(t.Context(), call)
	whole, _ := p.view.Eth.EstimateGas(t.Context(), call)
	if _, err := p.send(contract, params.TxGas, 0); err == nil || !strings.Contains(err.Error(), "intrinsic gas too low") {
		t.Errorf("with no gas for L1: %v", err)
	}
	if receipt := p.mined(contract, execution, 0); receipt["status"] != "0x0" {
		t.Errorf("with the gas of execution alone: %v", receipt)
	}
	if receipt := p.mined(contract, whole, 0); receipt["status"] != "0x1" || receipt["gasUsed"] != hexutil.EncodeUint64(whole) {
		t.Errorf("with the estimate of %d: %v", whole, receipt)
	}
}

func TestBaseShowsThroughRules(t *testing.T) {
	p := withProfile(t, faultproxy.Base())
	p.proxy.On("eth_getTransactionReceipt", faultproxy.SetFields(map[string]any{"odd": true}))
	if receipt := p.mined(common.Address{1}, params.TxGas, 1); receipt["odd"] != true || receipt["l1Fee"] == nil || receipt["operatorFeeScalar"] == nil {
		t.Errorf("the receipt is %v", receipt)
	}
	if pending := p.block("pending"); pending != p.block("latest") || strings.Trim(pending.LogsBloom, "f") != "0x" {
		t.Errorf("the pending block is %+v", pending)
	}
}

func TestPolygonRefusesTheTipThatItSuggests(t *testing.T) {
	p := withProfile(t, faultproxy.Polygon())
	var tip hexutil.Uint64
	p.view.RPC(&tip, "eth_maxPriorityFeePerGas")
	if _, err := p.send(common.Address{1}, params.TxGas, int64(tip/params.GWei)); err == nil {
		t.Errorf("a tip of %d was taken", tip)
	}
	p.mined(common.Address{1}, params.TxGas, 25)
}

func TestMainnetsFeeMovesAndItsFinalityLags(t *testing.T) {
	profile := faultproxy.Mainnet()
	p := withProfile(t, profile)
	p.anvil.Mine(96)
	var fees []*big.Int
	for range 24 {
		if err := profile.Mine(t.Context(), p.anvil.Eth.Client()); err != nil {
			t.Fatal(err)
		}
		fees = append(fees, p.anvil.Head().BaseFee)
	}
	if peak := slices.MaxFunc(fees, (*big.Int).Cmp); peak != fees[15] {
		t.Errorf("the base fees are %v", fees)
	}
	if safe, finalized := p.block("safe").Number, p.block("finalized").Number; safe != 64 || finalized != 32 {
		t.Errorf("at block 120, %d is safe and %d finalized", safe, finalized)
	}
}
