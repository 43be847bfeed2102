package preflight_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/daemon"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

const apiKey = "c0ffee5ecretc0ffee"

// refuse quotes the endpoint's path, as gateways do.
func refuse(proxy *faultproxy.Proxy, method string, when func(faultproxy.Call) bool) {
	proxy.On(method, faultproxy.Reject(4444, "not for /v2/"+apiKey), faultproxy.When(when))
}

func always(faultproxy.Call) bool { return true }

func mentions(text string) func(faultproxy.Call) bool {
	return func(call faultproxy.Call) bool {
		return call.Method != "eth_getLogs" && strings.Contains(fmt.Sprintf("%s", call.Params), text)
	}
}

func prune(proxy *faultproxy.Proxy, kept hexutil.Uint64) {
	refuse(proxy, "eth_getLogs", func(call faultproxy.Call) bool {
		var filter struct{ FromBlock *hexutil.Uint64 }
		return call.Param(0, &filter) && filter.FromBlock != nil && *filter.FromBlock < kept
	})
}

func TestEachEndpointIsTriedAndDescribed(t *testing.T) {
	t.Parallel()
	node := testchain.Anvil(t)
	at := node.DeployAll()
	node.Mine(300)
	limit := func(limits faultproxy.Limits) func(*rig.Rig, *faultproxy.Proxy) {
		return func(r *rig.Rig, _ *faultproxy.Proxy) { r.Proxy.Use(faultproxy.Profile{Limits: limits}) }
	}
	const unseenIssuers, unseenOracles = "warning .* others may have the issuer role", "warning .* others may have the payments role"
	for name, c := range map[string]struct {
		spare  bool
		change func(r *rig.Rig, spare *faultproxy.Proxy)
		faults int
		want   []string // patterns, of lines like "level topic: message; fix"
	}{
		"all is well": {true, func(*rig.Rig, *faultproxy.Proxy) {}, 0, []string{
			`ok chain.rpc\[1\]: simulation: eth_simulateV1`, `ok chain.rpc\[2\]: block hash parameter: accepted`, "fee history: served", "batch size: 100",
			"call rate: no limit", "history: served", `log range: 3\d\d blocks, the most`, "finalized tag: block", "pending tag: block",
		}},
		"a short range": {false, limit(faultproxy.Limits{LogRange: 37}), 0, []string{"log range: 37 blocks"}},
		"small batches": {false, limit(faultproxy.Limits{BatchSize: 25}), 0, []string{"batch size: limited, .* 25 calls"}},
		"a rate":        {false, limit(faultproxy.Limits{CallsPerSecond: 30}), 1, []string{"warning .* limits the call rate.*; set chain.max_calls_per_second"}},
		"a rollup":      {false, func(r *rig.Rig, _ *faultproxy.Proxy) { r.Proxy.Use(faultproxy.Base()) }, 0, []string{"pending tag: the latest block"}},
		"fee history refused once": {false, func(r *rig.Rig, _ *faultproxy.Proxy) {
			r.Proxy.On("eth_feeHistory", faultproxy.Reject(4444, "busy"), faultproxy.Times(1))
		}, 0, []string{"fee history: served"}},
		"an old node": {false, func(r *rig.Rig, _ *faultproxy.Proxy) {
			refuse(r.Proxy, "eth_simulateV1", always)
			refuse(r.Proxy, "eth_feeHistory", always)
			r.Proxy.On(faultproxy.Any, faultproxy.SetFields(map[string]any{"number": nil}), faultproxy.When(mentions("pending")))
			for _, text := range []string{"blockHash", `"time"`, "safe"} {
				refuse(r.Proxy, faultproxy.Any, mentions(text))
			}
		}, 1, []string{"simulation: plain eth_call", "block hash parameter: refused", "safe tag: not served", "pending tag: not served",
			"warning .* eth_feeHistory.*relayer.max_fee_gwei"}},

		"pruned": {false, func(r *rig.Rig, _ *faultproxy.Proxy) { prune(r.Proxy, 200) }, 3,
			[]string{"fatal .* only from block 200, .*; set chain.start_block to 200", `log range: 1\d\d blocks, the most`, unseenIssuers, unseenOracles}},
		"pruned below the start": {false, func(r *rig.Rig, _ *faultproxy.Proxy) { prune(r.Proxy, 200); r.Set("chain.start_block", "200") }, 0, nil},
		"pruned since the scan": {false, func(r *rig.Rig, _ *faultproxy.Proxy) { r.Start(); r.Stop(); r.Proxy.ResetCounts(); prune(r.Proxy, 200) }, 3,
			[]string{"warning .* only from block 200", unseenIssuers, unseenOracles}},
		"pruned beside an archive": {true, func(r *rig.Rig, _ *faultproxy.Proxy) { prune(r.Proxy, 77) }, 1, []string{`warning chain.rpc\[1\]: .* only from block 77`}},

		"a spare is down": {true, func(_ *rig.Rig, spare *faultproxy.Proxy) { spare.On(faultproxy.Any, faultproxy.Down()) }, 1,
			[]string{`warning chain.rpc\[2\]: .* cannot be used`}},
		"a spare on another chain": {true, func(_ *rig.Rig, spare *faultproxy.Proxy) { spare.On("eth_chainId", faultproxy.Answer("0x1")) }, 1,
			[]string{`warning chain.rpc\[2\]: .* serves chain 1`}},
		"a spare without the tag": {true, func(r *rig.Rig, spare *faultproxy.Proxy) {
			r.Set("chain.finality", `"finalized"`)
			refuse(spare, faultproxy.Any, mentions("finalized"))
		}, 1, []string{`warning chain.rpc\[2\]: .* no "finalized" block; set chain.finality`}},
		"only a dead spare has logs": {true, func(r *rig.Rig, spare *faultproxy.Proxy) {
			refuse(r.Proxy, "eth_getLogs", always)
			spare.On(faultproxy.Any, faultproxy.Down())
		}, 4, []string{`fatal chain.rpc\[1\]: .* does not serve logs`, unseenIssuers, unseenOracles}},
		"empty answers beside a spare": {true, func(r *rig.Rig, _ *faultproxy.Proxy) { r.Proxy.On(faultproxy.Any, faultproxy.Blank()) }, 1,
			[]string{`warning chain.rpc\[1\]: .* answers every eth_call with nothing`}},
		"no code beside a spare": {true, func(r *rig.Rig, _ *faultproxy.Proxy) { r.Proxy.On("eth_getCode", faultproxy.Blank()) }, 1,
			[]string{`warning chain.rpc\[1\]: .* answers eth_getCode with nothing`}},
		"null rounds": {false, func(r *rig.Rig, _ *faultproxy.Proxy) {
			head := r.Head().Number.Uint64()
			r.Proxy.On(faultproxy.Any, faultproxy.NullRounds(func(n uint64) bool { return n > 100 && n < head && n%10 != 0 }, faultproxy.Answer(nil)))
			r.Set("chain.start_block", "101")
		}, 0, []string{"history: served"}},
		"no estimates":   {false, func(r *rig.Rig, _ *faultproxy.Proxy) { refuse(r.Proxy, "eth_estimateGas", always) }, 1, []string{"fatal .* does not serve simulations"}},
		"it dies midway": {false, func(r *rig.Rig, _ *faultproxy.Proxy) { r.Proxy.On("eth_feeHistory", faultproxy.Down()) }, 1, []string{"warning .* stopped answering"}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r, spare := rig.New(t, rig.On(node.With(t)), rig.Deployed(at)), faultproxy.Start(t, node.URL)
			urls := []string{r.Proxy.URL + "/v2/" + apiKey}
			if c.spare {
				urls = append(urls, spare.URL+"/v2/"+apiKey)
			}
			r.Set("chain.rpc", rig.List(urls...))
			c.change(r, spare)
			text := describe(t, r)
			for _, pattern := range c.want {
				if !regexp.MustCompile(pattern).MatchString(text) {
					t.Errorf("no finding matches %s", pattern)
				}
			}
			if faults := strings.Count(text, "\n") - strings.Count(text, "\nok "); faults != c.faults || strings.Contains(text, "c0ffee") {
				t.Errorf("%d faults; want %d, and no credential", faults, c.faults)
			}
			if calls := r.Proxy.Counts(); r.Proxy.Count(faultproxy.Any) > 700 || calls["eth_sendRawTransaction"] > 0 {
				t.Errorf("the check made the calls %v", calls)
			}
			if t.Failed() {
				t.Log(text)
			}
		})
	}
}

// describe returns every finding, each after a line break.
func describe(t *testing.T, r *rig.Rig) string {
	t.Helper()
	cfg, err := config.Load(r.WriteConfig())
	if err != nil {
		t.Fatal(err)
	}
	findings, err := daemon.Check(t.Context(), cfg, 0)
	if err != nil {
		t.Fatal(err)
	}
	var text strings.Builder
	for _, f := range findings {
		fmt.Fprintf(&text, "\n%s %s: %s; %s", f.Level, f.Topic, f.Message, f.Fix)
	}
	return text.String()
}

func TestAnOldChainIsBlamedOnlyWhereContractsFail(t *testing.T) {
	t.Parallel()
	modern, old := testchain.Anvil(t), testchain.Anvil(t, "--hardfork", "shanghai")
	at := modern.DeployAll()
	for _, contract := range at.Settings() {
		var code hexutil.Bytes
		modern.RPC(&code, "eth_getCode", contract.Address, "latest")
		old.SetCode(contract.Address, code)
	}
	if text := describe(t, rig.New(t, rig.On(old), rig.Deployed(at))); !strings.Contains(text, "older than the Cancun fork") || strings.Contains(text, "does not answer") {
		t.Errorf("on Shanghai: %s", text)
	}

	working := rig.New(t, rig.On(modern), rig.Deployed(at))
	refuse(working.Proxy, "eth_call", mentions(`"0x5f5f5f5e`))
	expectFaults(t, working)
}
