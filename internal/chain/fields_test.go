package chain_test

import (
	"context"
	"encoding/json"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

// editing changes the member at a path, such as "logs.logIndex", through any lists on the way.
func editing(path string, edit func(object map[string]any, name string)) faultproxy.Fault {
	var walk func(value any, path []string)
	walk = func(value any, path []string) {
		switch value := value.(type) {
		case []any:
			for _, item := range value {
				walk(item, path)
			}
		case map[string]any:
			if len(path) == 1 {
				edit(value, path[0])
			} else {
				walk(value[path[0]], path[1:])
			}
		}
	}
	return faultproxy.Rewrite(func(_ faultproxy.Call, result json.RawMessage) json.RawMessage {
		var value any
		if json.Unmarshal(result, &value) == nil {
			walk(value, strings.Split(path, "."))
			result, _ = json.Marshal(value)
		}
		return result
	})
}

func setting(path string, value any) faultproxy.Fault {
	return editing(path, func(object map[string]any, name string) { object[name] = value })
}

func TestAMissingFieldIsNeverZero(t *testing.T) {
	t.Parallel()
	node := testchain.Anvil(t)
	logger, echo := deploy(node, logCode), deploy(node, echoCode)
	sent := node.Send(user, logger, nil)
	const (
		refused, same = "refused", "as if it were there"
		logFields     = "address topics data blockNumber blockHash transactionHash transactionIndex logIndex"
	)
	type read func(context.Context, *rig) (any, error)
	header := func(part func(chain.Header) any) read {
		return func(ctx context.Context, r *rig) (any, error) {
			h, err := r.Header(ctx, chain.Latest)
			return part(h), err
		}
	}
	logs := func(ctx context.Context, r *rig) (any, error) {
		found, err := r.LogsInRange(ctx, 0, 3, []common.Address{logger})
		for i := range found {
			found[i].BlockTimestamp = 0 // Callers read a zero one from the header.
		}
		return found, err
	}
	receipt := func(ctx context.Context, r *rig) (any, error) {
		found, err := r.Receipts(ctx, []common.Hash{sent.TxHash})
		if err != nil || found[0] == nil {
			return "none yet", err
		}
		return found[0].Cost, nil
	}
	blockLogs := func(ctx context.Context, r *rig) (any, error) { return r.BlockLogs(ctx, sent.BlockHash) }
	transactions := func(ctx context.Context, r *rig) (any, error) { return r.TransactionsIn(ctx, sent.BlockHash) }
	simulation := func(ctx context.Context, r *rig) (any, error) {
		output, gas, err := r.Simulate(ctx, chain.SimulationRequest{Call: chain.Call{To: echo, Data: []byte("hi")}, On: r.head().Block})
		return fmt.Sprintf("%s, gas known: %t", output, gas > 0), err
	}
	tips := func(ctx context.Context, r *rig) (any, error) { return r.RecentTips(ctx, r.head().Block) }

	for _, c := range []struct {
		method, fields string
		read           read
		want           string
	}{
		{"eth_getBlockByNumber", "number hash parentHash timestamp gasLimit", header(func(h chain.Header) any { return h }), refused},
		{"eth_getBlockByNumber", "baseFeePerGas", header(func(h chain.Header) any { return h.BaseFee }), "<nil>"},
		{"eth_getBlockByNumber", "logsBloom", header(func(h chain.Header) any { return h.Bloom.Big() }), "0"},
		{"eth_getBlockByNumber", "transactions", header(func(h chain.Header) any { return h.TxCount }), "-1"},
		{"eth_getBlockByHash", "transactions", blockLogs, refused},
		{"eth_getBlockByHash", "transactions transactions.hash transactions.from transactions.input", transactions, refused},
		{"eth_getLogs", logFields, logs, refused},
		{"eth_getLogs", "removed blockTimestamp", logs, same},
		{"eth_getTransactionReceipt", "transactionHash blockNumber gasUsed status logs", receipt, refused},
		{"eth_getTransactionReceipt", "logs." + strings.ReplaceAll(logFields, " ", " logs."), receipt, refused},
		{"eth_getTransactionReceipt", "blockHash", receipt, "none yet"},
		{"eth_getTransactionReceipt", "effectiveGasPrice l1Fee operatorFeeScalar operatorFeeConstant", receipt, same},
		{"eth_getBlockReceipts", "logs logs.logIndex status", blockLogs, refused},
		{"eth_simulateV1", "calls calls.status calls.returnData", simulation, refused},
		{"eth_simulateV1", "calls.gasUsed", simulation, "hi, gas known: false"},
		{"eth_feeHistory", "reward baseFeePerGas", tips, "[]"},
	} {
		sound, _ := throughProxy(t, node)
		whole, err := c.read(t.Context(), sound)
		check(t, err)
		equal(t, c.method+" differs when whole", fmt.Sprint(whole) != c.want, true)
		for path := range strings.FieldsSeq(c.fields) {
			for how, fault := range map[string]faultproxy.Fault{
				"dropped": editing(path, func(object map[string]any, name string) { delete(object, name) }), "null": setting(path, nil),
			} {
				r, proxy := throughProxy(t, node)
				proxy.On(c.method, fault)
				value, err := c.read(t.Context(), r)
				got := fmt.Sprint(value)
				switch {
				case err != nil && strings.Contains(r.Endpoints()[0].Error, "malformed"):
					got = refused
				case err != nil:
					got = err.Error()
				case got == fmt.Sprint(whole):
					got = same
				}
				equal(t, fmt.Sprintf("%s with %s %s", c.method, path, how), got, c.want)
			}
		}
	}
}

func TestAMissingNumberIsNeverZero(t *testing.T) {
	t.Parallel()
	node := testchain.Anvil(t)
	emptyIndex := map[string]any{
		"address": common.Address{1}, "topics": []any{}, "data": "0x", "blockNumber": "0x0", "blockHash": common.Hash{1},
		"transactionHash": common.Hash{2}, "transactionIndex": "0x0", "logIndex": "",
	}
	for _, c := range []struct {
		method  string
		answers []any
		request string
	}{
		{"eth_getTransactionCount", []any{nil, "0x", ""}, "Account"},
		{"eth_getBalance", []any{nil, "0x", ""}, "Account"},
		{"eth_estimateGas", []any{nil, "0x", "0x0"}, "EstimateGas"},
		{"eth_call", []any{nil}, "Reads"},
		{"eth_getLogs", []any{nil, []any{nil}}, "LogsInRange"},
		{"eth_getLogs", []any{[]any{emptyIndex}}, "LogsInRange"},
	} {
		for _, answer := range c.answers {
			r, proxy := throughProxy(t, node)
			request := requestsAbout(t, r, r.head().Block, common.Address{1})[c.request]
			check(t, request())
			proxy.On(c.method, faultproxy.Answer(answer))
			equal(t, fmt.Sprintf("%s answered with %#v is refused", c.method, answer), request() != nil, true)
		}
	}
}

func TestCostIsWorkedOutWhereAReceiptNamesNoPrice(t *testing.T) {
	onBothNodes(t, func(t *testing.T, node *testchain.Node) {
		logger := deploy(node, logCode)
		before := node.Balance(user.Address())
		sent := node.Send(user, logger, nil)
		paid := new(big.Int).Sub(before, node.Balance(user.Address())).String()
		for _, price := range []any{nil, "0x0"} {
			r, proxy := throughProxy(t, node)
			const feeCap = "0xffffffffff"
			proxy.On(faultproxy.Any, setting("effectiveGasPrice", price).Over(setting("gasPrice", feeCap)).Over(setting("transactions.gasPrice", feeCap)))
			check(t, errorOf(r.BlockLogs(t.Context(), sent.BlockHash)))
			equal(t, "blocks read for the logs", proxy.Count("eth_getBlockByHash"), 1)

			receipts, err := r.Receipts(t.Context(), []common.Hash{sent.TxHash})
			check(t, err)
			equal(t, "cost", receipts[0].Cost.String(), paid)
			receipt, err := r.ReceiptIn(t.Context(), sent.BlockHash, sent.TxHash)
			check(t, err)
			equal(t, "cost by block", receipt.Cost.String(), paid)

			proxy.On("eth_getBlockByHash", faultproxy.Answer(nil))
			wantError(t, errorOf(r.Receipts(t.Context(), []common.Hash{sent.TxHash})), chain.ErrNotFound)
		}
	})
}
