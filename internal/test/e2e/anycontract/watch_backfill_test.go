package anycontract

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

// watchRange picks the queries for logs whose range starts at a block from one up to another.
func watchRange(from, to uint64) faultproxy.Option {
	return faultproxy.When(func(call faultproxy.Call) bool {
		var filter struct{ FromBlock *hexutil.Uint64 }
		return call.Param(0, &filter) && filter.FromBlock != nil && from <= uint64(*filter.FromBlock) && uint64(*filter.FromBlock) < to
	})
}

func TestABackfillKeepsOrderUnderLimitsAndHoldsUpNothing(t *testing.T) {
	const crowd, mostLogs = 220, 50 // One block has more events than a transaction settles, or an answer holds.
	w := newWatchWorld(t, rig.Set("chain.finality", "8"), rig.Set("chain.timeout", `"1m"`))
	w.mint(watchAlice, 999)
	first := w.Head().Number.Uint64() + 1
	w.mint(watchAlice, 1)
	w.Mine(10)
	middle := w.Head().Number.Uint64()
	w.Mine(10)
	var values []int64
	for value := range int64(crowd) {
		values = append(values, 2+value)
	}
	w.mint(watchAlice, values...)
	w.Mine(10)
	w.mint(watchAlice, crowd+2)
	added := w.Head().Number.Uint64() + 1
	w.Set("chain.start_block", strconv.FormatUint(added, 10))
	w.Start()
	w.CatchUp()

	w.Proxy.Use(faultproxy.Profile{Limits: faultproxy.Limits{LogRange: 5}})
	var cut atomic.Bool
	w.Proxy.On("eth_getLogs", faultproxy.Rewrite(func(_ faultproxy.Call, result json.RawMessage) json.RawMessage {
		var logs []json.RawMessage
		if json.Unmarshal(result, &logs) != nil || len(logs) <= mostLogs {
			return result
		}
		cut.Store(true)
		result, _ = json.Marshal(logs[:mostLogs])
		return result
	}))
	hang := w.Proxy.On("eth_getLogs", faultproxy.Hang(), watchRange(middle, middle+10))
	w.SetWatches(w.transfers("late", fmt.Sprint("from_block = ", first)), w.transfers("live"))
	w.Restart()
	testchain.Eventually(t, "the backfill to hang", func() bool { return hang.Hits() > 0 })

	w.mint(watchAlice, crowd+3)
	w.expect("live", "", fmt.Sprint("confirmed ", crowd+3))
	w.Await(w.Create("/v1/attestations", rig.Body{"subject": rig.Wallet(1), "type": "KYB_PASS"}).ID, intent.Mined)
	w.expect("late", "", "confirmed 1, final 1")

	w.Stop()
	hang.Remove()
	ofToken := faultproxy.When(func(call faultproxy.Call) bool { // The book of attestations reads old blocks too.
		var filter struct{ Address []common.Address }
		return call.Param(0, &filter) && slices.Contains(filter.Address, w.At.Token)
	})
	again := w.Proxy.On("eth_getLogs", faultproxy.Delay(0), watchRange(0, middle), ofToken)
	w.Mine(8)
	w.Start()
	var events []client.Event
	for cursor := ""; len(events) < 2*(crowd+3); cursor = watchCursor(events) {
		var more []client.Event
		testchain.Eventually(t, "more entries", func() bool { more = w.events("late", cursor); return len(more) > 0 })
		events = append(events, more...)
	}
	for _, status := range []client.EventStatus{client.EventConfirmed, client.EventFinal} {
		var want []string
		for value := range crowd + 3 {
			want = append(want, fmt.Sprint(status, " ", value+1))
		}
		if got := watchStory(watchWith(status, events)); got != strings.Join(want, ", ") {
			t.Errorf("want 1 to %d in order; got %s", crowd+3, got)
		}
	}
	if again.Hits() > 0 || !cut.Load() {
		t.Errorf("the restart read %d ranges again; an answer was cut: %t", again.Hits(), cut.Load())
	}
}

func TestABackfilledEventIsTakenBackThoughTheScanStartsAboveIt(t *testing.T) {
	w := newWatchWorld(t)
	w.mint(watchAlice, 1)
	w.mint(watchAlice, 2)
	w.Set("chain.start_block", strconv.FormatUint(w.Head().Number.Uint64()+1, 10))
	w.SetWatches(w.transfers("w", "from_block = 0"))
	w.Start()
	w.expect("w", "", "confirmed 1, confirmed 2")
	w.Rollback(1)
	w.mint(watchAlice, 3)
	w.mint(watchAlice, 4)
	w.expect("w", "", "confirmed 1, confirmed 2, removed 2, confirmed 3, confirmed 4")
}

func TestABackfillNamesTheBlockThatTheNodeRefuses(t *testing.T) {
	w := newWatchWorld(t, rig.Set("chain.finality", "1"))
	w.mint(watchAlice, 1)
	w.Mine(2)
	w.Set("chain.start_block", strconv.FormatUint(w.Head().Number.Uint64(), 10))
	pruned := faultproxy.Reject(-32000, "history is not kept")
	w.Proxy.On("eth_getLogs", pruned, watchRange(0, 5))
	w.Proxy.On("eth_getBlockByNumber", pruned, faultproxy.When(func(call faultproxy.Call) bool {
		var number hexutil.Uint64
		return call.Param(0, &number) && 0 < number && number < 5
	}))
	w.SetWatches(w.transfers("w", "from_block = 2"))
	w.Start()
	testchain.Eventually(t, "a warning", func() bool { return strings.Contains(w.Log(), "watch w is stuck at block 2") })

	w.SetWatches(w.transfers("w", "from_block = 5"))
	w.Restart()
	w.expect("w", "", "confirmed 1, final 1")
}

func TestABackfillPassesNullRounds(t *testing.T) {
	w := newWatchWorld(t, rig.Set("chain.finality", "3"))
	first := w.Head().Number.Uint64() + 1
	w.Mine(3)
	w.mint(watchAlice, 1)
	w.Mine(4)
	skipped := func(n uint64) bool { return n >= first && n < first+7 && n != first+3 }
	w.Proxy.On(faultproxy.Any, faultproxy.NullRounds(skipped, faultproxy.Reject(12, "no tipset")))
	w.Proxy.Use(faultproxy.Profile{Limits: faultproxy.Limits{LogRange: 2}})
	w.Set("chain.start_block", strconv.FormatUint(first+6, 10))
	w.SetWatches(w.transfers("w", watchTo(watchAlice), fmt.Sprint("from_block = ", first+1)))
	w.Start()
	w.expect("w", "", "confirmed 1, final 1")
}

func TestWatchesOfOneHistoryFetchItOnceAndOnlyWhatTheyWant(t *testing.T) {
	const blocks, watches = 4, 12
	w := newWatchWorld(t, rig.Set("chain.finality", "1000"))
	oldest := w.Head().Number.Uint64() + 1
	w.mint(watchBob, 100) // The first scan finds it, and learns that the event is spelt rightly.
	w.Mine(2000)
	first := w.Head().Number.Uint64() + 1
	for value := range int64(blocks) {
		w.mint(watchAlice, value)
		w.mint(watchBob, 100, 101, 102)
	}
	w.Mine(2)
	w.Set("chain.start_block", strconv.FormatUint(w.Head().Number.Uint64()+1, 10))
	var fetched atomic.Int64
	w.Proxy.On("eth_getLogs", faultproxy.Rewrite(func(_ faultproxy.Call, result json.RawMessage) json.RawMessage {
		fetched.Add(int64(strings.Count(string(result), `"logIndex"`)))
		return result
	}), watchRange(oldest+1, first+2*blocks))
	var all []string
	for i := range uint64(watches) { // They start at different blocks, and value is no topic.
		all = append(all, w.transfers(fmt.Sprint("w", i), fmt.Sprintf("where = { to = %q, value = [1, 2, 3] }", watchAlice), fmt.Sprint("from_block = ", oldest-i%blocks)))
	}
	w.SetWatches(all...)
	w.Start()
	for i := range watches {
		w.expect(fmt.Sprint("w", i), "", "confirmed 1, confirmed 2, confirmed 3")
	}
	if got := fetched.Load(); got > blocks+1 { // The last block of an answer is asked for again.
		t.Errorf("the watches fetched %d logs; the history has %d transfers to their address", got, blocks)
	}
}
