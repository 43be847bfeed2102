package anycontract

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

func TestEmbedExampleHasOneEffectThroughAStallAKillAReorgAndAStranger(t *testing.T) {
	t.Parallel()
	r, oracle := rig.New(t), bindings.NewRiskOracle()
	program, err := testchain.Build("examples/embed")
	if err != nil {
		t.Fatalf("build the example: %v", err)
	}
	code := append(common.FromHex(bindings.RiskOracleMetaData.Bin), oracle.PackConstructor(devnet.Account(devnet.User3).Address())...)
	contract := r.Deploy(devnet.Account(devnet.Admin), code)
	start := func() {
		r.LaunchCommand(r.CommandOf(program, "sigrelay.toml", contract.Hex(), r.KeyRef(devnet.User3)))
		r.AwaitReady()
	}
	score := func(score int) intent.ID {
		return r.Create("/v1/custom/score", rig.Body{"user": rig.Wallet(1).Address(), "score": score}).ID
	}
	awaitLine := func(line string, times int) {
		t.Helper()
		testchain.Eventually(t, "the handler to log "+line, func() bool { return strings.Count(r.Log(), line) == times })
	}

	start()
	first := r.Await(score(700), intent.Mined)
	awaitLine("count=1 average=700", 1)

	// The transaction reaches no block before its signature expires, and then the process dies.
	stall := r.Proxy.On("eth_sendRawTransaction", faultproxy.Swallow())
	stalled := r.Await(score(500), intent.Sent)
	r.JumpTime(10 * time.Minute)
	testchain.Eventually(t, "a replacement", func() bool { return r.Intent(stalled.ID).TxHash != stalled.TxHash })
	r.Kill()
	stall.Remove()
	start()
	mined := r.Await(stalled.ID, intent.Mined)
	awaitLine("count=2 average=600", 1)

	r.Reorg(int(r.Head().Number.Uint64()-mined.Block) + 1)
	awaitLine("count=2 average=600", 2)
	r.Await(stalled.ID, intent.Mined)

	// A stranger copies the call from the pool, and ours is dropped.
	r.SetAutomine(false)
	copied := score(300)
	testchain.Eventually(t, "the call to be in the pool", func() bool { return len(r.Pending()) == 1 })
	call := r.Pending()[0].Data()
	r.Kill()
	r.DropPool()
	r.SetAutomine(true)
	receipt := r.Send(devnet.Account(devnet.User1), contract, call)
	start()
	if view := r.Await(copied, intent.Mined); view.TxHash != receipt.TxHash {
		t.Errorf("the intent is mined in %s; want the stranger's %s", view.TxHash, receipt.TxHash)
	}
	awaitLine("count=3 average=500", 1)

	r.Mine(25)
	for _, id := range []intent.ID{first.ID, stalled.ID, copied} {
		if view := r.Await(id, intent.Final); view.Reverts != 0 {
			t.Errorf("an intent paid for %d reverts", view.Reverts)
		}
	}
	var verified []int64
	for _, log := range r.Logs(contract) {
		if event, err := oracle.UnpackRiskPayloadVerifiedEvent(&log); err == nil {
			verified = append(verified, event.Score.Int64())
		}
	}
	if want := []int64{700, 500, 300}; !slices.Equal(verified, want) {
		t.Errorf("the contract verified %v; want %v", verified, want)
	}
}
