package chain_test

import (
	"bytes"
	"math/big"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/accounts/abi"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

var (
	noSuchMethod  = faultproxy.Reject(-32601, "the method does not exist/is not available")
	tooManyParams = faultproxy.Reject(-32602, "too many arguments, want at most 2")
	withOverrides = faultproxy.When(func(call faultproxy.Call) bool { return len(call.Params) > 2 })
)

func errorString(t *testing.T, reason string) []byte {
	packed, err := abi.Arguments{{Type: abi.Type{T: abi.StringTy}}}.Pack(reason)
	check(t, err)
	return append(crypto.Keccak256([]byte("Error(string)"))[:4], packed...)
}

func TestSimulateInEveryForm(t *testing.T) {
	onBothNodes(t, func(t *testing.T, node *testchain.Node) {
		clock, thrower, burner := deploy(node, clockCode), deploy(node, throwCode), deploy(node, burnCode)
		r, proxy := throughProxy(t, node)
		on := r.head()
		node.Mine(1)
		simulate := func(to common.Address, data []byte) ([]byte, uint64, error) {
			call := chain.Call{To: to, Data: data}
			return r.Simulate(t.Context(), chain.SimulationRequest{From: common.Address{1}, Call: call, On: on.Block, Time: on.Time + 5000, Gas: 100_000})
		}
		exercise := func(form string, time, number uint64, tellsGas bool) {
			output, gas, err := simulate(clock, nil)
			check(t, err)
			equal(t, form+": time and number", common.Bytes2Hex(output), common.Bytes2Hex(append(word(time), word(number)...)))
			equal(t, form+": tells gas", gas > 21_000, tellsGas)

			proxy.ResetCounts()
			// A contract's words must not be taken for the node's.
			_, _, err = simulate(thrower, errorString(t, "over rate limit"))
			equal(t, form+": revert", wantRevert(t, err).Error(), `reverted: Error("over rate limit")`)
			equal(t, form+": class", chain.Classify(err), chain.ClassUnknown)
			_, _, err = simulate(thrower, nil)
			equal(t, form+": bare revert", wantRevert(t, err).Error(), "reverted without a reason")
			_, _, err = simulate(burner, nil)
			equal(t, form+": out of gas", wantRevert(t, err).OutOfGas, true)
			equal(t, form+": calls once the form is known", proxy.Count(faultproxy.Any), 3)
		}
		exercise("eth_simulateV1", on.Time+5000, on.Number+1, true)
		proxy.On("eth_simulateV1", noSuchMethod)
		exercise("overrides", on.Time+5000, on.Number+1, false)
		proxy.On("eth_call", tooManyParams, withOverrides)
		exercise("plain", on.Time, on.Number, false)
	})
}

func TestUnsupportedIsRememberedPerEndpointAndOnlyIfLasting(t *testing.T) {
	t.Parallel()
	node := testchain.Anvil(t)
	r := throughProxies(t, node, 2, chain.Options{})
	trial := chain.SimulationRequest{Call: chain.Call{To: deploy(node, clockCode)}}
	tellsGas := func() bool {
		_, gas, err := r.Simulate(t.Context(), trial)
		check(t, err)
		return gas > 0
	}
	r.proxies[0].On("eth_simulateV1", faultproxy.Reject(-32603, "internal error"), faultproxy.Times(1))
	equal(t, "during a passing error", tellsGas(), true)
	equal(t, "after it", tellsGas(), true)
	r.proxies[0].On("eth_simulateV1", noSuchMethod)
	equal(t, "without the method", tellsGas(), false)
	r.proxies[0].On(faultproxy.Any, faultproxy.Down())
	equal(t, "on the other endpoint", tellsGas(), true)
}

func TestPassingErrorDoesNotCauseAFalseRevert(t *testing.T) {
	t.Parallel()
	node := testchain.Anvil(t)
	gate := deploy(node, notBeforeCode)
	r, proxy := throughProxy(t, node)
	head := r.head()
	proxy.On("eth_simulateV1", noSuchMethod)
	proxy.On("eth_call", faultproxy.Reject(-32603, "internal error"), faultproxy.Times(1))
	later := head.Time + 100
	_, _, err := r.Simulate(t.Context(), chain.SimulationRequest{Call: chain.Call{To: gate, Data: word(later)}, On: head.Block, Time: later})
	check(t, err)
}

func TestEstimateGasAtTheNextBlocksTime(t *testing.T) {
	onBothNodes(t, func(t *testing.T, node *testchain.Node) {
		gate := deploy(node, notBeforeCode)
		r, proxy := throughProxy(t, node)
		head := r.head()
		trial := chain.SimulationRequest{From: user.Address(), Call: chain.Call{To: gate, Data: word(head.Time + 100)}, On: head.Block}
		equal(t, "too early: out of gas", wantRevert(t, errorOf(r.EstimateGas(t.Context(), trial))).OutOfGas, false)
		trial.Time = head.Time + 100
		gas, err := r.EstimateGas(t.Context(), trial)
		check(t, err)
		equal(t, "plausible", 21_000 < gas && gas < 30_000, true)

		trial.Data = word(0)
		refused := proxy.On("eth_estimateGas", tooManyParams, withOverrides)
		check(t, errorOf(r.EstimateGas(t.Context(), trial)))
		check(t, errorOf(r.EstimateGas(t.Context(), trial)))
		equal(t, "refusals, asked twice and then remembered", refused.Hits(), 2)
	})
}

func TestNextBlockIsOneRoundTrip(t *testing.T) {
	onBothNodes(t, func(t *testing.T, node *testchain.Node) {
		r, proxy := throughProxy(t, node)
		head := r.head()
		proxy.ResetCounts()
		expected, err := r.NextBlock(t.Context(), head)
		check(t, err)
		equal(t, "requests", proxy.Requests(), 1)
		node.Mine(1)
		next := r.head()
		equal(t, "base fee", expected.BaseFee.String(), next.BaseFee.String())
		equal(t, "time is after the head's", expected.Time > head.Time, true)
		equal(t, "time is not after the next block's", expected.Time <= next.Time+1, true)
		equal(t, "has a tip", expected.Tip.Sign(), 1)
	})
}

func TestNextBlockFollowsAnIdleChainsOwnClock(t *testing.T) {
	t.Parallel()
	const idle = 5 * 3600
	node := testchain.Anvil(t, "--timestamp", "1000000000")
	r, _ := throughProxy(t, node)
	node.RPC(nil, "evm_increaseTime", idle)
	head := r.head()
	expected, err := r.NextBlock(t.Context(), head)
	check(t, err)
	node.Mine(1)
	if next := r.head(); expected.Time < head.Time+idle || expected.Time > next.Time {
		t.Errorf("foresaw %d; the head had %d and the next block %d", expected.Time, head.Time, next.Time)
	}
}

func TestNextBlockWithoutAPendingBlockUsesTheWallClock(t *testing.T) {
	t.Parallel()
	node := testchain.Anvil(t, "--timestamp", "1000000000")
	for name, fault := range map[string]faultproxy.Fault{
		"null":        faultproxy.Answer(nil),
		"unsupported": faultproxy.Reject(-32602, "pending is not supported"),
		"the head":    faultproxy.SetFields(map[string]any{"number": "0x0"}),
		"incomplete":  faultproxy.SetFields(map[string]any{"number": nil}),
	} {
		r, proxy := throughProxy(t, node)
		head := r.head()
		proxy.On("eth_getBlockByNumber", fault)
		before := uint64(time.Now().Unix())
		expected, err := r.NextBlock(t.Context(), head)
		check(t, err)
		equal(t, name, before <= expected.Time && expected.Time <= uint64(time.Now().Unix()), true)

		head.Time = before + 9000
		expected, err = r.NextBlock(t.Context(), head)
		check(t, err)
		equal(t, name+", with a head in the future", expected.Time, head.Time+1)
	}
}

func TestNextBlockWithoutABaseFeeIsLegacy(t *testing.T) {
	t.Parallel()
	for _, args := range [][]string{{"--hardfork", "berlin"}, {"--base-fee", "0"}} {
		node := testchain.Anvil(t, args...)
		r, proxy := throughProxy(t, node)
		unsupported := proxy.On("eth_maxPriorityFeePerGas", noSuchMethod)
		price, err := node.Eth.SuggestGasPrice(t.Context())
		check(t, err)
		for range 2 {
			expected, err := r.NextBlock(t.Context(), r.head())
			check(t, err)
			equal(t, args[0]+": base fee", expected.BaseFee, nil)
			equal(t, args[0]+": price", expected.GasPrice.String(), price.String())
		}
		equal(t, "requests for a missing method", unsupported.Hits(), 1)
	}
}

func TestTipIsDerivedWhereTheNodeSuggestsNone(t *testing.T) {
	t.Parallel()
	node := testchain.Anvil(t)
	node.SetBaseFee(big.NewInt(70))
	r, proxy := throughProxy(t, node)
	proxy.On("eth_maxPriorityFeePerGas", noSuchMethod)
	for price, tip := range map[string]int64{"0x64": 30, "0x1": 0} {
		proxy.On("eth_gasPrice", faultproxy.Answer(price))
		expected, err := r.NextBlock(t.Context(), r.head())
		check(t, err)
		equal(t, "tip", expected.Tip.Int64(), tip)
	}
}

func TestRevertIsDecoded(t *testing.T) {
	encode := func(signature string, words ...[]byte) []byte {
		return append(crypto.Keccak256([]byte(signature))[:4], bytes.Join(words, nil)...)
	}
	const account = "0x0000000000000000000000000000000000000007"
	client := connect(t, chain.Options{ChainID: 1, Endpoints: []string{"http://127.0.0.1"}})
	for _, c := range []struct {
		data       []byte
		name, text string
	}{
		{nil, "", "reverted without a reason"},
		{[]byte{1, 2}, "", "reverted: 0x0102"},
		{[]byte{1, 2, 3, 4, 5}, "", "reverted: 0x0102030405"},
		{errorString(t, "no\nway"), "Error", `reverted: Error("no\nway")`},
		{encode("Error(string)"), "Error", "reverted: 0x08c379a0"},
		{encode("Panic(uint256)", word(0x12)), "Panic", `reverted: Panic("division or modulo by zero")`},
		{encode("Uwu_AttestationExpired()"), "Uwu_AttestationExpired", "reverted: Uwu_AttestationExpired()"},
		{
			encode("AccessControlUnauthorizedAccount(address,bytes32)", word(7), word(1)), "AccessControlUnauthorizedAccount",
			"reverted: AccessControlUnauthorizedAccount(" + account + ", 0x" + common.Bytes2Hex(word(1)) + ")",
		},
	} {
		revert := client.NewRevert(c.data)
		equal(t, "name", revert.Name(), c.name)
		equal(t, "text", revert.Error(), c.text)
	}
}
