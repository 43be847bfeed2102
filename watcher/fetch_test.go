package watcher

import (
	"encoding/json"
	"net/http"
	"regexp"
	"slices"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

// width returns how many blocks a log query spans, or zero for one by hash.
func width(call faultproxy.Call) uint64 {
	var filter struct{ FromBlock, ToBlock hexutil.Uint64 }
	if !call.Param(0, &filter) || filter.ToBlock == 0 {
		return 0
	}
	return uint64(filter.ToBlock-filter.FromBlock) + 1
}

func widerThan(limit uint64) faultproxy.Option {
	return faultproxy.When(func(call faultproxy.Call) bool { return width(call) > limit })
}

func replacing(pattern, with string) faultproxy.Fault {
	return faultproxy.Rewrite(func(_ faultproxy.Call, result json.RawMessage) json.RawMessage {
		return regexp.MustCompile(pattern).ReplaceAll(result, []byte(with))
	})
}

var noLogs = faultproxy.Answer([]types.Log{})

func TestHistoryIsScannedInRanges(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Confirmations: 2, Finality: Finality{Tag: "finalized"}})
	r.history(50)
	r.node.Mine(500)
	r.history(50)
	r.stepSize.Cut(64)
	expect(t, "final block", r.agree().Final.Number, 600-64)
	if calls := r.proxy.Count(faultproxy.Any); calls > nearHead+50 {
		t.Errorf("600 blocks took %v", r.proxy.Counts())
	}
	expectText(t, r.output, `msg="catching up" block=64 head=600 percent=10`)
	expect(t, "reports of the end", r.output.count(`msg="caught up" block=600`), 1)
}

func TestLaggingLogBackendIsNeverPassed(t *testing.T) {
	t.Parallel()
	for name, blocks := range map[string]int{"near the head": 30, "in a range": 150} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := newRig(t, Options{Finality: Finality{Depth: 5}})
			r.history(blocks)
			lag := r.proxy.On(getLogs, faultproxy.StuckAt(15))
			for range 5 {
				if _, err := r.Sync(t.Context()); err == nil || r.position().Head.Number > 20 {
					t.Fatalf("Sync = %v at block %d, though block 21 has a log that the node lacks", err, r.position().Head.Number)
				}
			}
			lag.Remove()
			r.agree()
		})
	}
}

func TestRangeCutShortIsCaughtByItsLastBlock(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Finality: neverDeep})
	r.emit(ours)
	r.emit(ours)
	r.node.Mine(nearHead)
	cut := r.proxy.On(getLogs, faultproxy.StuckAt(1), widerThan(0))
	r.agree()
	expect(t, "ranges cut short", cut.Hits(), 1)
}

func TestFalseEmptyAnswerIsMadeGoodFromReceipts(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Finality: neverDeep})
	r.proxy.On(getLogs, noLogs)
	r.emit(ours)
	r.agree()
	expectText(t, r.output, "left out logs")

	r.emit(ours)
	empty := r.proxy.On("eth_getBlockReceipts", replacing(`"logs":\[.*?\}\]`, `"logs":[]`))
	expectText(t, r.syncFails(ErrBehind), "they lack logs too")
	empty.Remove()
	r.agree()
}

// emitLookalikes makes a block whose bloom matches our address by other logs.
func (r *rig) emitLookalikes() {
	var wanted, found types.Bloom
	wanted.Add(ours[:])
	var topics []common.Hash
	for n := uint16(0); !found.Test(ours[:]); n++ {
		topic := common.Hash{byte(n >> 8), byte(n)}
		var bloom types.Bloom
		bloom.Add(topic[:])
		for i := range bloom {
			if bloom[i]&wanted[i]&^found[i] != 0 {
				found.Add(topic[:])
				topics = append(topics, topic)
			}
		}
	}
	r.node.SetAutomine(false)
	for _, topic := range topics {
		r.node.Submit(devnet.Account(7), other, topic[:])
	}
	r.node.Mine(1)
	r.node.SetAutomine(true)
}

func TestBloomFalsePositiveDoesNotStall(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Finality: neverDeep})
	r.emitLookalikes()
	r.agree()
	expect(t, "looks at the receipts", r.proxy.Count("eth_getBlockReceipts"), 1)
	expect(t, "the log", r.output.String(), "")

	for _, method := range []string{"eth_getBlockReceipts", "eth_getTransactionReceipt"} {
		r.proxy.On(method, faultproxy.Reject(-32601, "method not found"))
	}
	r.emitLookalikes()
	r.syncFails(ErrBehind)
	r.gracePeriod = 0
	r.agree()
	r.emitLookalikes()
	r.agree()
	expect(t, "warnings", r.output.count("believing empty log answers"), 1)
}

func TestOldDoubtDoesNotShortenANewOne(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Finality: neverDeep})
	r.sync()
	for range 2 {
		r.emit(ours)
		r.proxy.On(getLogs, noLogs)
		r.proxy.On("eth_getBlockByHash", faultproxy.Answer(nil))
		r.syncFails(ErrBehind)
		r.receiptOutage.since = r.receiptOutage.since.Add(-2 * r.gracePeriod)
		r.proxy.Clear()
		r.agree()
	}
}

func TestRangeLimitHalvesAndGrowsBack(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Finality: neverDeep})
	r.history(150)
	r.sync()
	for _, refusal := range []faultproxy.Fault{
		faultproxy.Reject(-32005, "query returned more than 10000 results"),
		faultproxy.Reject(-32000, "exceed maximum block range: 20"),
		faultproxy.Reject(-32603, "your plan does not stretch that far"),
		faultproxy.Status(http.StatusRequestEntityTooLarge, 0),
	} {
		r.must(r.Rewind(t.Context(), 1))
		r.restart()
		limit := r.proxy.On(getLogs, refusal, widerThan(20))
		testchain.Eventually(t, "the scan to end", func() bool { _, err := r.Sync(t.Context()); return err == nil })
		r.agree()
		if limit.Remove(); limit.Hits() == 0 {
			t.Fatal("the limit was never met")
		}
	}

	var (
		mu     sync.Mutex
		widest uint64
	)
	r.proxy.On(getLogs, noLogs, faultproxy.When(func(call faultproxy.Call) bool {
		mu.Lock()
		defer mu.Unlock()
		widest = max(widest, width(call))
		return false
	}))
	r.node.Mine(400)
	r.agree()
	mu.Lock()
	defer mu.Unlock()
	if widest < 64 {
		t.Errorf("without the limit, ranges grew only to %d blocks", widest)
	}
}

func TestLimitAtOneBlockFailsOverAndReports(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Finality: neverDeep})
	r.connect(r.proxy.URL, r.node.URL)
	r.sync()
	r.history(80)
	r.proxy.On(getLogs, faultproxy.Reject(-32005, "Log response size exceeded"))
	expectText(t, r.syncFails(ErrBehind), "blocks 1 to 1")
	expectText(t, r.Status().Problem, "Log response size exceeded")
	expect(t, "reports", r.output.count("cannot follow the chain"), 1)
	r.agree()
}

func TestForeignHeadersAndBareLogs(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Confirmations: 1, Finality: Finality{Depth: 3}})
	r.proxy.On(getBlock, faultproxy.SetFields(map[string]any{
		"l1BlockNumber": "0x5", "extraData": "0xfeed", "mixHash": nil, "difficulty": nil, "logsBloom": types.Bloom{},
	}))
	bare := r.proxy.On(getLogs, replacing(`"blockTimestamp":"\w+",`, ""))
	r.history(100)
	r.agree()
	r.node.Reorg(2)
	r.emit(ours)
	r.agree()
	if bare.Hits() == 0 {
		t.Fatal("no logs were asked for")
	}
}

func TestForeignTransactionTypeInReceipts(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Finality: neverDeep})
	r.proxy.On(getLogs, noLogs)
	deposits := r.proxy.On("eth_getBlockReceipts", replacing(`"type":"0x2"`, `"type":"0x7e","depositNonce":"0x1"`))
	r.emit(ours)
	r.agree()
	expect(t, "receipts read", deposits.Hits(), 1)
}

func TestAnswersFromAnotherForkAreRefused(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Finality: neverDeep})
	stray := common.Hash{0xee}
	refused := func(rule *faultproxy.Rule, want string) {
		t.Helper()
		expectText(t, r.syncFails(ErrBehind), want)
		rule.Remove()
	}
	r.sync()
	r.emitBlocks(3)
	refused(r.proxy.On(getBlock, faultproxy.SetFields(map[string]any{"hash": stray}), askingFor("0x2")), "the parent of block 3")
	refused(r.proxy.On(getBlock, faultproxy.SetFields(map[string]any{"parentHash": stray}), askingFor("0x1")), "about block 0")

	r.node.Mine(nearHead + 1)
	refused(r.proxy.On(getLogs, replacing(r.node.BlockHash(2).Hex(), stray.Hex()), widerThan(0)), "a log of block 2")
	refused(r.proxy.On(getLogs, replacing(`"removed":false`, `"removed":true`), widerThan(0)), "a log of block 1")

	// The range's last block is asked for four times; by the last it has changed.
	var asked atomic.Int64
	refused(r.proxy.On(getBlock, func(call faultproxy.Call, node faultproxy.Node) (faultproxy.Reply, error) {
		if asked.Add(1)%4 == 0 {
			return faultproxy.SetFields(map[string]any{"hash": stray})(call, node)
		}
		return node.Forward(call)
	}, askingFor("0x4")), "about block 4")
	r.agree()
}

func TestDenseBlocksEndAStepEarly(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Finality: neverDeep})
	r.sync()
	first := r.head() + 1
	r.history(40)
	// Every block seems to hold a step's worth of its log.
	dense := r.proxy.On(getLogs, faultproxy.Rewrite(func(_ faultproxy.Call, result json.RawMessage) json.RawMessage {
		var logs []types.Log
		if json.Unmarshal(result, &logs) != nil || len(logs) == 0 {
			return result
		}
		logs = slices.Repeat(logs[:1], chain.LogsPerScan)
		result, _ = json.Marshal(logs)
		return result
	}))
	current, err := store.Read(t.Context(), r.store, stateIn)
	r.must(err)
	head, err := r.chain.Header(t.Context(), chain.Latest)
	r.must(err)
	fetched, err := r.fetch(t.Context(), current, head)
	r.must(err)
	expect(t, "logs", len(fetched.logs), chain.LogsPerScan)
	expect(t, "last block", fetched.end().Number, first+9)
	dense.Remove()
	r.agree()
}
