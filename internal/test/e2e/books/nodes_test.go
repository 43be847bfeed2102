package books

import (
	"net/http"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/api"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/cli/verify"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/pgtest"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

func TestVerifySaysWhatTheNodeCannotShow(t *testing.T) {
	w := newWorld(t, rig.On(testchain.Anvil(t, "--prune-history", "16")))
	w.Start()
	w.pay()
	open := w.OpenTrade(time.Hour)
	w.settle()
	stolen := w.steal()
	w.Transfer(paymentsKey, stranger.Address(), common.Big1)
	w.Mine(40)
	w.CatchUp()
	found := []string{"release " + stolen.Hex(), "nonce 0 of " + paymentsKey.Address().Hex()}

	node := faultproxy.Start(t, w.URL)
	node.Use(faultproxy.Profile{Limits: faultproxy.Limits{BatchSize: 2, LogRange: 10}})
	report := w.verify("--rpc", node.URL)
	if finds(t, report, found...); len(report.Unchecked) > 0 {
		t.Errorf("limits left something unchecked: %+v", report)
	}

	node.On("eth_getTransactionReceipt", faultproxy.Answer(nil))
	node.On("eth_getLogs", faultproxy.Reject(4444, "pruned history unavailable"))
	report = w.verify("--rpc", node.URL)
	finds(t, report, found[1])
	for _, kind := range []verify.Kind{verify.Intent, verify.Transaction, verify.Release} {
		skips(t, report, kind, 1, "does not serve")
	}

	// The cursor falls out of the states that the node keeps.
	w.Stop()
	a, signature := w.attest(open, 0)
	w.Send(stranger, w.At.Escrow, a.Calldata(signature))
	w.Mine(40)
	report = w.verify()
	finds(t, report, found[0])
	skips(t, report, verify.Trade, 1, "only newer state")
	skips(t, report, verify.Transaction, 1, "only newer state")
}

func TestAFeeThatTheDaemonNeverLearntIsUncheckedAndAStrangersNonceIsNot(t *testing.T) {
	w := newWorld(t, rig.Set("relayer.resubmit_after", `"50ms"`))
	w.Set("keys.senders", rig.List(w.KeyRef(devnet.Sender1)))
	w.Start()
	w.Proxy.On("eth_getTransactionReceipt", faultproxy.Answer(nil))
	w.Proxy.On("eth_getBlockReceipts", faultproxy.Answer(nil))
	awaitUnknownFees := func(count int) {
		testchain.Eventually(t, "the daemon to give up on a receipt", func() bool {
			w.Mine(1)
			return len(rig.Decode[api.ExportPage](w.Get("/v1/export?kind=unknown"), http.StatusOK).Entries) >= count
		})
	}
	w.pay()
	awaitUnknownFees(1)
	report := w.verify("--rpc", w.URL)
	finds(t, report)
	skips(t, report, verify.Transaction, 1, "fee as unknown")

	swallow := w.Proxy.On("eth_sendRawTransaction", faultproxy.Swallow())
	w.Await(w.Create("/v1/payments", w.OpenTrade(time.Hour).Payment(w.utr(), 0)).ID, intent.Sent)
	taken := w.Transfer(devnet.Account(devnet.Sender1), stranger.Address(), common.Big1)
	w.CatchUp()
	swallow.Remove()
	awaitUnknownFees(2)
	finds(t, w.verify("--rpc", w.URL), taken.TxHash.Hex())
}

func TestAReorgIsAFindingOnlyBelowTheFinalBlock(t *testing.T) {
	w := newWorld(t)
	w.Start()
	final := w.pay()
	w.settle()
	trade := w.OpenTrade(time.Hour)
	w.land("/v1/payments", trade.Payment(w.utr(), 0))
	w.Stop()

	w.Rollback(2)
	w.DropPool()
	w.Mine(3)
	report := w.verify()
	finds(t, report)
	skips(t, report, verify.Intent, 1, "yet to follow a reorg")

	w.Rollback(int(w.Head().Number.Uint64()-final.Block) + 1)
	w.DropPool()
	w.Mine(30)
	finds(t, w.verify(), "the books call it final", "intent "+final.ID.String(), "transaction "+final.TxHash.Hex(), "trade "+final.ObjectID.Hex())
}

func TestFromLeavesOutEarlierBlocks(t *testing.T) {
	w := newWorld(t, rig.On(testchain.Anvil(t, "--timestamp", "1767225600"))) // 2026-01-01
	w.Start()
	w.pay()
	w.steal()
	w.Transfer(paymentsKey, stranger.Address(), common.Big1)
	w.JumpTime(48 * time.Hour)
	w.Mine(1)
	w.pay()
	w.settle()
	report := w.verify("--from", "2026-01-02")
	if finds(t, report); report.Checked != (verify.Counts{Intents: 1, Transactions: 1, Releases: 1, Trades: 1}) || len(report.Unchecked) > 0 {
		t.Errorf("want one of each checked; got %+v", report)
	}
	w.Transfer(paymentsKey, stranger.Address(), common.Big1)
	w.CatchUp()
	finds(t, w.verify("--from", "2026-01-02"), "nonce 1 of "+paymentsKey.Address().Hex())

	for _, args := range [][]string{{"--from", "yesterday"}, {"--from", "2999-01-01"}, {"--rpc", "127.0.0.1:1"}} {
		if out := w.Run(append([]string{"verify"}, args...)...); out.Exit != 2 || !strings.Contains(out.Stderr, args[0]) {
			t.Errorf("%s: %+v", args, out)
		}
	}
	if out := w.Run("verify", "--rpc", testchain.Anvil(t, "--chain-id", "7").URL); out.Exit != 1 || out.Stdout != "" {
		t.Errorf("a node of another chain: %+v", out)
	}
}

func TestVerifyReadsPostgresWithNoKeyAndLeavesNoCopy(t *testing.T) {
	temp := t.TempDir()
	w := newWorld(t, rig.Env("TMPDIR", temp))
	w.UsePostgres(pgtest.New(t).URL(), "books")
	w.Start()
	w.Await(w.pay().ID, intent.Mined)
	w.settle()
	if report := w.verify(); report.Checked != (verify.Counts{Intents: 1, Transactions: 1, Releases: 1, Trades: 1}) {
		t.Errorf("got %+v", report)
	}
	stolen := w.steal()
	w.CatchUp()
	w.Stop()
	check(t, os.Remove(strings.TrimPrefix(w.KeyRef(devnet.Payments), "file:")))
	report := w.verify()
	finds(t, report, "release "+stolen.Hex())
	skips(t, report, verify.Transaction, 1, "could not be read")
	if left, err := os.ReadDir(temp); err != nil || len(left) > 0 {
		t.Errorf("verify left %v (%v)", left, err)
	}
}
