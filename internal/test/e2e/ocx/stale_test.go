package ocx

import (
	"encoding/json"
	"sync"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

func TestARequestThatComesDuringARoundIsNotJudgedAtItsHead(t *testing.T) {
	w := newWorld(t, rig.Set("relayer.resubmit_after", `"10m"`))
	w.Set("keys.senders", rig.List(w.KeyRef(devnet.Sender1)))
	w.Start()
	w.awaitRest()
	answered := make(chan struct{})
	answer := sync.OnceFunc(func() { close(answered) })
	defer answer()
	slow := w.Proxy.On("eth_getTransactionCount", faultproxy.Rewrite(func(_ faultproxy.Call, result json.RawMessage) json.RawMessage {
		<-answered
		return result
	}), faultproxy.Times(1))
	w.issue(wallet, "NOT_SCORED", 0)
	testchain.Eventually(t, "a round to begin", func() bool { return slow.Hits() > 0 })
	time.Sleep(200 * time.Millisecond) // Its poll ends.

	w.rivalAttests(statement(deal, "FIRST", 0))
	id := w.Create("/v1/relay", w.relayedClaim(w.claim(statement(deal, "SECOND", 0)))).ID
	answer()
	w.Await(id, intent.Mined)
}

func TestARequestIsNotJudgedByATimeOlderThanItself(t *testing.T) {
	w := newWorld(t, rig.Set("relayer.resubmit_after", `"10m"`))
	w.Set("keys.senders", rig.List(w.KeyRef(devnet.Sender1)))
	w.Start()
	w.awaitRest()
	w.withhold()
	w.Await(w.issue(wallet, "NOT_SCORED", 0), intent.Sent)

	commit := w.commit(ocx.V2, deal, 700)
	commit.Timestamp += 3600
	w.Proxy.On("eth_getBlockByNumber", faultproxy.SetFields(map[string]any{"timestamp": hexutil.Uint64(commit.Timestamp)}),
		faultproxy.When(func(call faultproxy.Call) bool {
			var tag string
			return call.Param(0, &tag) && tag == "pending"
		}))
	w.Await(w.Create("/v1/relay", w.relayedCommit(commit)).ID, intent.Sent)
}
