package chain_test

import (
	"encoding/json"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

// emitterCode emits one log, whose topic is its input.
const emitterCode = "5f355f5fa100"

func rewriteLogs(change func([]json.RawMessage) []json.RawMessage) faultproxy.Fault {
	return faultproxy.Rewrite(func(_ faultproxy.Call, result json.RawMessage) json.RawMessage {
		var logs []json.RawMessage
		if json.Unmarshal(result, &logs) == nil {
			result, _ = json.Marshal(change(logs))
		}
		return result
	})
}

func TestScansAndSearchesLoseNoLog(t *testing.T) {
	t.Parallel()
	node := testchain.Anvil(t)
	emitter, topic, perTopic := deploy(node, emitterCode), common.Hash{1}, 0
	node.SetAutomine(false)
	for _, logs := range []int{7, 2, 0, 0, 2, 2, 0, 1, 6} {
		for range logs {
			node.Submit(user, emitter, topic[:])
			node.Submit(user, emitter, common.Hash{2}.Bytes())
		}
		node.Mine(1)
		perTopic += logs
	}
	distinct := func(logs []types.Log) int {
		seen := map[common.Hash]bool{}
		for _, log := range logs {
			seen[log.TxHash] = true
		}
		return len(seen)
	}
	for name, c := range map[string]struct {
		mostLogs   int
		mostBlocks hexutil.Uint64
	}{"no limit": {100, 100}, "a count": {5, 100}, "a range": {100, 3}, "one block": {100, 1}, "a count and a range": {5, 2}} {
		t.Run(name, func(t *testing.T) {
			r, proxy := throughProxy(t, node)
			capped := rewriteLogs(func(logs []json.RawMessage) []json.RawMessage { return logs[:min(len(logs), c.mostLogs)] })
			proxy.On("eth_getLogs", func(call faultproxy.Call, node faultproxy.Node) (faultproxy.Reply, error) {
				var asked struct{ FromBlock, ToBlock hexutil.Uint64 }
				if call.Param(0, &asked) && asked.ToBlock-asked.FromBlock >= c.mostBlocks {
					return faultproxy.Reject(-32099, "not on this plan")(call, node)
				}
				return capped(call, node)
			})

			var scanned []types.Log
			scanner, left := r.NewLogScanner(), chain.BlockRange{To: r.head().Number}
			for refusals := 0; left.From <= left.To && refusals < 10; {
				logs, through, err := scanner.Scan(t.Context(), left, []common.Address{emitter})
				if err != nil {
					refusals++
					continue
				}
				scanned, left.From = append(scanned, logs...), through+1
			}
			equal(t, "logs scanned, and distinct ones", [2]int{len(scanned), distinct(scanned)}, [2]int{2 * perTopic, 2 * perTopic})

			found, gap, err := r.FindLogs(t.Context(), emitter, []common.Hash{topic}, chain.LogSearch{})
			check(t, err)
			equal(t, "gap", gap, nil)
			equal(t, "logs found", distinct(found), perTopic)
		})
	}
}

func TestScansLengthenOverEmptyBlocksAndShortenOverCrowdedOnes(t *testing.T) {
	t.Parallel()
	node := testchain.Anvil(t)
	emitter := deploy(node, emitterCode)
	node.Send(user, emitter, nil)
	node.Mine(300)
	r, proxy := throughProxy(t, node)
	scanner := r.NewLogScanner()
	scan := func(from, blocks uint64) {
		t.Helper()
		_, _, err := scanner.Scan(t.Context(), chain.BlockRange{From: from, To: from + blocks - 1}, []common.Address{emitter})
		check(t, err)
	}
	proxy.On("eth_getLogs", rewriteLogs(func(logs []json.RawMessage) []json.RawMessage {
		for len(logs) > 0 && len(logs) <= chain.LogsPerScan {
			logs = append(logs, logs[0])
		}
		return logs
	}))
	scan(0, 200)
	equal(t, "span after a crowded scan", scanner.Span(), 100)
	for range 4 {
		scan(100, 100)
	}
	equal(t, "span after empty ones", scanner.Span(), 200)
}
