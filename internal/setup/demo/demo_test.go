package demo

import (
	"bytes"
	"encoding/json"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
)

const ingestSecret = "a-secret-for-tests-only-0123456789"

// playOn shows the demo the chain through a proxy of its own, while the daemon sees the truth.
func playOn(t *testing.T, rules func(*faultproxy.Proxy)) (facts []Fact, err error) {
	t.Helper()
	r := rig.New(t, rig.Env("DLX_ORACLE_INGEST_SECRET", ingestSecret), rig.Set("escrow.require_bank_credit", "true"))
	r.Start()
	cfg, err := config.Load(r.WriteConfig())
	if err != nil {
		t.Fatal(err)
	}
	proxy := faultproxy.Start(t, r.URL)
	rules(proxy)
	cfg.Chain.RPC = []string{proxy.URL}
	err = Play(t.Context(), Stage{cfg, r.API, ingestSecret}, func(fact Fact) { facts = append(facts, fact) })
	return facts, err
}

// offByOne changes one word of what a view returns.
func offByOne(call []byte, word int) func(*faultproxy.Proxy) {
	return func(proxy *faultproxy.Proxy) {
		proxy.On("eth_call", faultproxy.Rewrite(func(request faultproxy.Call, result json.RawMessage) json.RawMessage {
			var asked struct{ Data hexutil.Bytes }
			var words hexutil.Bytes
			if !request.Param(0, &asked) || !bytes.HasPrefix(asked.Data, call[:4]) || json.Unmarshal(result, &words) != nil {
				return result
			}
			words[32*word+31]++
			changed, _ := json.Marshal(words)
			return changed
		}))
	}
}

func TestFailsWhenTheChainDisagrees(t *testing.T) {
	t.Parallel()
	for want, c := range map[string]struct {
		lie  func(*faultproxy.Proxy)
		told int
	}{
		"the wallet's score is 641 on the chain, and should be 640": {offByOne(bindings.NewCreditRegistry().PackGetCreditProfile([20]byte{}), 0), 0},
		"the buyer's balance is 100.000001 TUSD on the chain":       {offByOne(bindings.NewTestToken().PackBalanceOf([20]byte{}), 0), 2},
		"the spread is": {offByOne(bindings.NewRiskSignalRegistry().PackLatestSignal([32]byte{}), 4), 7},
	} {
		t.Run(want, func(t *testing.T) {
			t.Parallel()
			facts, err := playOn(t, c.lie)
			if err == nil || !strings.Contains(err.Error(), want) || len(facts) != c.told {
				t.Errorf("got %v after %v; want the failure after %d facts", err, facts, c.told)
			}
		})
	}
}
