package chain_test

import (
	"bytes"
	"encoding/json"
	"math/big"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
	"github.com/sigrelay/sigrelay/internal/test/testchain/geth"
)

func TestReadsBlocksLogsAndReceipts(t *testing.T) {
	onBothNodes(t, func(t *testing.T, node *testchain.Node) {
		logger, other := deploy(node, logCode), deploy(node, logCode)
		node.Send(user, other, nil)
		balance := node.Balance(user.Address())
		sent := node.Send(user, logger, nil)
		r, _ := throughProxy(t, node)
		ctx, head, want := t.Context(), r.head(), node.Head()

		equal(t, "block", head.Block, chain.Block{Number: want.Number.Uint64(), Hash: sent.BlockHash, Time: want.Time})
		equal(t, "parent", head.ParentHash, want.ParentHash)
		equal(t, "gas limit", head.GasLimit, want.GasLimit)
		equal(t, "base fee", head.BaseFee.Cmp(want.BaseFee), 0)
		equal(t, "bloom", head.Bloom.Test(logger[:]), true)
		equal(t, "transactions", head.TxCount, 1)

		byHash, err := r.LogsInBlocks(ctx, []common.Hash{head.ParentHash, head.Hash}, []common.Address{logger})
		check(t, err)
		equal(t, "logs by hash", [2]int{len(byHash[0]), len(byHash[1])}, [2]int{0, 1})
		ranged, err := r.LogsInRange(ctx, 0, head.Number, []common.Address{logger, other})
		check(t, err)
		equal(t, "logs in range", len(ranged), 2)
		equal(t, "last log", ranged[1].TxHash, sent.TxHash)
		none, err := r.LogsInRange(ctx, 0, head.Number, nil)
		check(t, err)
		equal(t, "logs of no contract", len(none), 0)

		receipts, err := r.Receipts(ctx, []common.Hash{{1}, sent.TxHash})
		check(t, err)
		equal(t, "unknown receipt", receipts[0], nil)
		equal(t, "succeeded", receipts[1].Succeeded, true)
		equal(t, "receipt's block", receipts[1].BlockNumber, head.Number)

		account, err := r.Account(ctx, user.Address(), head.Block)
		check(t, err)
		equal(t, "cost", receipts[1].Cost.String(), new(big.Int).Sub(balance, account.Balance).String())
		earlier, err := r.Account(ctx, user.Address(), chain.Block{Hash: head.ParentHash})
		check(t, err)
		equal(t, "nonces", [2]uint64{earlier.Nonce, account.Nonce}, [2]uint64{3, 4})
	})
}

// requestsAbout returns every kind of request that names the given block.
func requestsAbout(t *testing.T, r *rig, block chain.Block, logger common.Address) map[string]func() error {
	ctx, contracts := t.Context(), []common.Address{logger}
	trial := chain.SimulationRequest{Call: chain.Call{To: logger}, On: block}
	return map[string]func() error{
		"Header":       func() error { return errorOf(r.Header(ctx, chain.Number(block.Number))) },
		"Headers":      func() error { return errorOf(r.Headers(ctx, []uint64{0, block.Number})) },
		"LogsInBlocks": func() error { return errorOf(r.LogsInBlocks(ctx, []common.Hash{block.Hash}, contracts)) },
		"LogsInRange":  func() error { return errorOf(r.LogsInRange(ctx, 0, block.Number, contracts)) },
		"BlockLogs":    func() error { return errorOf(r.BlockLogs(ctx, block.Hash)) },
		"Account":      func() error { return errorOf(r.Account(ctx, logger, block)) },
		"EstimateGas":  func() error { return errorOf(r.EstimateGas(ctx, trial)) },
		"Simulate":     func() error { _, _, err := r.Simulate(ctx, trial); return err },
		"Reads": func() error {
			reads := r.Reads(block)
			chain.Read(reads, logger, nil, unpackWord)
			return reads.Do(ctx)
		},
	}
}

func errorOf[T any](_ T, err error) error { return err }

func TestMissingBlockIsNotAnAnswer(t *testing.T) {
	onBothNodes(t, func(t *testing.T, node *testchain.Node) {
		r, _ := throughProxy(t, node)
		for name, request := range requestsAbout(t, r, chain.Block{Number: 99, Hash: common.Hash{9}}, deploy(node, logCode)) {
			t.Run(name, func(t *testing.T) { wantError(t, request(), chain.ErrNotFound) })
		}
		equal(t, "log", r.log.String(), "")
	})
}

func TestLaggingEndpointIsPassedOver(t *testing.T) {
	t.Parallel()
	node := testchain.Anvil(t)
	logger := deploy(node, logCode)
	node.Send(user, logger, nil)
	r := throughProxies(t, node, 2, chain.Options{})
	head := r.head()
	r.proxies[0].On(faultproxy.Any, faultproxy.Lag(1))
	for name, request := range requestsAbout(t, r, head.Block, logger) {
		r.proxies[1].ResetCounts()
		check(t, request())
		equal(t, name+" reached the second endpoint", r.proxies[1].Requests() > 0, true)
	}
	logs, err := r.LogsInRange(t.Context(), 0, head.Number, []common.Address{logger})
	check(t, err)
	equal(t, "logs", len(logs), 1)
}

func TestAnswerToAnotherQuestionIsNotBelieved(t *testing.T) {
	t.Parallel()
	node := testchain.Anvil(t)
	logger := deploy(node, logCode)
	earlier, sent := node.Send(user, logger, nil), node.Send(user, logger, nil)
	r := throughProxies(t, node, 2, chain.Options{})
	r.run()
	ctx, cached := t.Context(), r.proxies[0]
	ask := func(method string, fault faultproxy.Fault, isRight func() bool) {
		r.waitForActive(0)
		rule := cached.On(method, fault)
		defer rule.Remove()
		equal(t, method, isRight() && rule.Hits() > 0, true)
	}
	ask("eth_getLogs", faultproxy.Answer(earlier.Logs), func() bool {
		logs, err := r.LogsInBlocks(ctx, []common.Hash{sent.BlockHash}, []common.Address{logger})
		return err == nil && logs[0][0].TxHash == sent.TxHash
	})
	ask("eth_getTransactionReceipt", faultproxy.Answer(earlier), func() bool {
		receipts, err := r.Receipts(ctx, []common.Hash{sent.TxHash})
		return err == nil && receipts[0].TxHash == sent.TxHash
	})
	ask("eth_getBlockByNumber", faultproxy.SetFields(map[string]any{"number": "0x1"}), func() bool {
		header, err := r.Header(ctx, chain.Number(2))
		return err == nil && header.Number == 2
	})
}

func TestBlockLogsBypassTheLogIndex(t *testing.T) {
	onBothNodes(t, func(t *testing.T, node *testchain.Node) {
		sent := node.Send(user, deploy(node, logCode), nil)
		r, proxy := throughProxy(t, node)
		proxy.On("eth_getLogs", faultproxy.Answer([]int{}))
		wantLog := func() {
			t.Helper()
			logs, err := r.BlockLogs(t.Context(), sent.BlockHash)
			check(t, err)
			if len(logs) != 1 || logs[0].TxHash != sent.TxHash {
				t.Errorf("got logs %v, want that of %s", logs, sent.TxHash)
			}
		}
		wantLog()
		equal(t, "single receipts", proxy.Count("eth_getTransactionReceipt"), 0)
		proxy.On("eth_getBlockReceipts", faultproxy.Answer([]int{}))
		wantLog()
		unsupported := proxy.On("eth_getBlockReceipts", faultproxy.Reject(-32601, "Method not found"))
		wantLog()
		wantLog()
		equal(t, "requests for a missing method", unsupported.Hits(), 1)
		proxy.On("eth_getTransactionReceipt", faultproxy.Answer(nil))
		wantError(t, errorOf(r.BlockLogs(t.Context(), sent.BlockHash)), chain.ErrNotFound)
	})
}

func TestLogRangeLimitIsClassified(t *testing.T) {
	t.Parallel()
	node := geth.Start(t, "--rpc.rangelimit=2")
	node.Mine(4)
	r := throughProxies(t, node, 1, chain.Options{Timeout: time.Minute})
	classOfRange := func() chain.Class {
		return chain.Classify(errorOf(r.LogsInRange(t.Context(), 0, 5, []common.Address{{1}})))
	}
	equal(t, "geth's limit", classOfRange(), chain.ClassLogRange)
	r.proxies[0].On("eth_getLogs", faultproxy.Status(413, 0))
	equal(t, "HTTP 413", classOfRange(), chain.ClassLogRange)
	r.proxies[0].On("eth_getLogs", faultproxy.Answer(make([]byte, 4<<20)))
	equal(t, "megabytes", classOfRange(), chain.ClassLogRange)
	equal(t, "log", r.log.String(), "")
	r = throughProxies(t, node, 1, chain.Options{Timeout: time.Second})
	r.proxies[0].On("eth_getLogs", faultproxy.Hang())
	equal(t, "timeout", classOfRange(), chain.ClassLogRange)
}

func TestRollupBlocksAndReceipts(t *testing.T) {
	t.Parallel()
	node := testchain.Anvil(t)
	sent := node.Transfer(user, common.Address{1}, big.NewInt(1))
	r, proxy := throughProxy(t, node)
	hash := common.Hash{0x12}
	proxy.On("eth_getBlockByNumber", faultproxy.SetFields(map[string]any{
		"hash": hash, "l1BlockNumber": "0x5", "mixHash": nil, "sha3Uncles": nil, "baseFeePerGas": nil,
		"transactions": json.RawMessage(`[{"type":"0x7e","sourceHash":"0x01"}]`),
	}))
	proxy.On("eth_getTransactionReceipt", faultproxy.SetFields(map[string]any{
		"type": "0x7e", "effectiveGasPrice": "0x2", "l1Fee": "0x64", "l1FeeScalar": "0.684", "logsBloom": nil,
	}))
	head := r.head()
	equal(t, "hash", head.Hash, hash)
	equal(t, "base fee", head.BaseFee, nil)
	equal(t, "transactions", head.TxCount, 1)
	receipts, err := r.Receipts(t.Context(), []common.Hash{sent.TxHash})
	check(t, err)
	equal(t, "cost", receipts[0].Cost.Int64(), 2*21_000+100)
}

func TestReceiptIsUnknownWhileIndexing(t *testing.T) {
	t.Parallel()
	node := testchain.Anvil(t)
	sent := node.Transfer(user, common.Address{1}, big.NewInt(1))
	r, proxy := throughProxy(t, node)
	for _, fault := range []faultproxy.Fault{
		faultproxy.Reject(-32000, "transaction indexing is in progress"),
		faultproxy.Answer(nil),
		faultproxy.SetFields(map[string]any{"blockHash": common.Hash{}}),
	} {
		proxy.On("eth_getTransactionReceipt", fault, faultproxy.Times(1))
		for _, known := range []bool{false, true} {
			receipts, err := r.Receipts(t.Context(), []common.Hash{sent.TxHash})
			check(t, err)
			equal(t, "known", receipts[0] != nil, known)
		}
	}
}

func TestMissingFinalizedTagIsNotFound(t *testing.T) {
	t.Parallel()
	r, proxy := throughProxy(t, testchain.Anvil(t))
	check(t, errorOf(r.Header(t.Context(), chain.Finalized)))
	for _, fault := range []faultproxy.Fault{
		faultproxy.Answer(nil),
		faultproxy.Reject(-32000, "finalized block not found"),
		faultproxy.Reject(-32602, "invalid argument 0: hex string without 0x prefix"),
	} {
		proxy.On("eth_getBlockByNumber", fault)
		wantError(t, errorOf(r.Header(t.Context(), chain.Finalized)), chain.ErrNotFound)
	}
}

func TestNodeThatKnowsBlocksOnlyByNumber(t *testing.T) {
	t.Parallel()
	node := testchain.Anvil(t)
	logger := deploy(node, logCode)
	byHash := faultproxy.When(func(call faultproxy.Call) bool {
		return call.Method != "eth_getLogs" && len(call.Params) > 1 && bytes.Contains(call.Params[1], []byte("blockHash"))
	})
	for _, refusal := range []faultproxy.Fault{
		faultproxy.Reject(-32602, "invalid argument 1"), faultproxy.Reject(-32000, "header not found"),
		faultproxy.Reject(17, "cannot parse"), faultproxy.Status(http.StatusBadRequest, 0),
	} {
		for _, name := range []string{"Account", "EstimateGas", "Simulate", "Reads"} {
			r, proxy := throughProxy(t, node)
			proxy.On(faultproxy.Any, refusal, byHash)
			head := r.head().Block
			check(t, requestsAbout(t, r, head, logger)[name]())
			equal(t, name+": what it lacks", strings.Join(r.Endpoints()[0].Lacks, ","), "blocks named by hash")

			head.Hash = common.Hash{9} // as after a reorg
			wantError(t, requestsAbout(t, r, head, logger)[name](), chain.ErrNotFound)
		}
	}
}
