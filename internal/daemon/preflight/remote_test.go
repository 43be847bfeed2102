package preflight_test

import (
	"encoding/json"
	"strconv"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/params"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

func TestRemoteKeysAreTried(t *testing.T) {
	t.Parallel()
	r := rig.New(t, rig.On(testchain.Anvil(t, testchain.WithKeys)))
	signer := faultproxy.Start(t, r.URL)
	remote := func(account common.Address) string { return "remote:" + account.String() + "@" + signer.URL }
	r.Set("keys.oracle", strconv.Quote(remote(devnet.Account(devnet.Oracle).Address())))
	r.Set("keys.payments", strconv.Quote(remote(devnet.Account(devnet.Payments).Address())))
	r.Set("keys.senders", rig.List(r.KeyRef(devnet.Sender1), remote(devnet.Account(devnet.Sender2).Address())))

	signer.On("eth_signTransaction", faultproxy.Down(), faultproxy.When(func(call faultproxy.Call) bool {
		var asked struct{ Gas hexutil.Uint64 }
		return !call.Param(0, &asked) || uint64(asked.Gas) >= params.TxGas // It could be mined.
	}))
	expectFaults(t, r)

	rule := signer.On("eth_signTransaction", faultproxy.Reject(-32601, "no such method"))
	expectFaults(t, r, "warning keys.payments: .* does not offer eth_signTransaction", `warning keys.senders\[2\]: .* does not offer`)
	rule.Remove()

	rule = signer.On(faultproxy.Any, faultproxy.Down())
	expectFaults(t, r, "warning keys.oracle: remote signer of", "warning keys.payments: remote signer of", `warning keys.senders\[2\]: remote signer of`)
	rule.Remove()

	r.Set("keys.senders", rig.List(remote(common.Address{1})))
	expectFaults(t, r, `warning keys.senders\[1\]: .* has 0 `, `warning keys.senders\[1\]: .* check that it holds this account's key`)

	otherChain := testchain.Anvil(t, "--chain-id", "5", testchain.WithKeys)
	r.Set("keys.senders", rig.List("remote:"+devnet.Account(devnet.Sender1).String()+"@"+otherChain.URL))
	expectFaults(t, r, `warning keys.senders\[1\]: remote signer of`)
}

func TestRemoteKeyIsTriedWithTheChainsTypeOfTransaction(t *testing.T) {
	t.Parallel()
	r := rig.New(t, rig.On(testchain.Anvil(t, testchain.WithKeys)))
	signer := faultproxy.Start(t, r.URL)
	r.Set("keys.senders", rig.List("remote:"+devnet.Account(devnet.Sender1).String()+"@"+signer.URL))
	refuse := func(field string) *faultproxy.Rule {
		return signer.On("eth_signTransaction", faultproxy.Reject(-32000, "not allowed"), faultproxy.When(func(call faultproxy.Call) bool {
			var asked map[string]json.RawMessage
			return call.Param(0, &asked) && asked[field] != nil
		}))
	}
	signsOnlyWith := func(needed, other string) {
		t.Helper()
		rule := refuse(other)
		expectFaults(t, r)
		rule.Remove()
		rule = refuse(needed)
		expectFaults(t, r, `warning keys.senders\[1\]: remote signer of`)
		rule.Remove()
	}

	signsOnlyWith("maxFeePerGas", "gasPrice")
	r.Proxy.On("eth_getBlockByNumber", faultproxy.SetFields(map[string]any{"baseFeePerGas": nil}))
	signsOnlyWith("gasPrice", "maxFeePerGas")
}
