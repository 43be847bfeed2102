package simulation

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/params"
)

var null = json.RawMessage("null")

// param decodes a call's parameter. A missing one is the zero value.
func param[T any](c call, index int) (value T) {
	if index < len(c.Params) {
		decode(c.Params[index], &value)
	}
	return value
}

func (e *endpoint) answer(c call) (json.RawMessage, error) {
	switch c.Method {
	case "eth_chainId":
		return quantity(chainID), nil
	case "eth_blockNumber":
		return quantity(e.head().number), nil
	case "eth_maxPriorityFeePerGas":
		return quantity(e.suggestedTip()), nil
	case "eth_gasPrice":
		return quantity(e.head().baseFee + e.suggestedTip()), nil
	case "eth_feeHistory":
		return e.feeHistory(c)
	case "eth_getBlockByNumber", "eth_getBlockByHash":
		b := e.blockNamed(param[string](c, 0))
		if b != nil && param[bool](c, 1) {
			return fmt.Appendf(nil, `{"transactions":%s}`, array(b.receipts, transactionJSON)), nil
		}
		return e.header(b), nil
	case "eth_getBlockReceipts":
		if b := e.blockNamed(param[string](c, 0)); b != nil {
			return array(b.receipts, e.receiptJSON), nil
		}
		return null, nil
	case "eth_getTransactionReceipt":
		if r := e.receiptOf(param[common.Hash](c, 0)); r != nil {
			return e.receiptJSON(r), nil
		}
		return null, nil
	case "eth_getTransactionByHash":
		if hash := param[common.Hash](c, 0); e.knows(hash) {
			return fmt.Appendf(nil, `{"hash":"%#x"}`, hash[:]), nil
		}
		return null, nil
	case "eth_getLogs":
		return e.logs(c)
	case "eth_sendRawTransaction":
		return e.send(c)
	case "eth_getCode", "eth_getBalance", "eth_getTransactionCount", "eth_call", "eth_estimateGas", "eth_simulateV1":
		return e.answerFromState(c)
	}
	return nil, noSuchMethod
}

// blockNamed takes a tag, a number or a hash. It returns nil for a block that the endpoint lacks.
func (e *endpoint) blockNamed(name string) *block {
	head := e.head()
	switch {
	case name == "latest", name == "", name == "pending" && e.PendingIsLatest:
		return head
	case name == "pending":
		at := head.madeAt.Add(e.BlockTime)
		if at.Before(time.Now()) {
			at = time.Now()
		}
		return &block{number: head.number + 1, parent: head.hash, madeAt: at, market: head.market, state: head.state}
	case name == "finalized", name == "safe":
		return e.blocks[head.number-e.FinalityDepth]
	case len(name) == 2+2*common.HashLength:
		if b := e.byHash[common.HexToHash(name)]; b != nil && b.number <= head.number {
			return b
		}
	case hexutil.MustDecodeUint64(name) <= head.number:
		return e.blocks[hexutil.MustDecodeUint64(name)]
	}
	return nil
}

func (e *endpoint) answerFromState(c call) (json.RawMessage, error) {
	if c.Method == "eth_simulateV1" && e.NoSimulate {
		return nil, noSuchMethod
	}
	name, byNumber := param[any](c, 1).(string)
	if !byNumber && len(c.Params) > 1 {
		if e.NoBlockHash {
			return nil, badBlockName
		}
		name = param[struct{ BlockHash string }](c, 1).BlockHash
	}
	b := e.blockNamed(name)
	if b == nil {
		return nil, noSuchBlock
	}
	switch c.Method {
	case "eth_getCode":
		return json.RawMessage(`"0xfe"`), nil
	case "eth_getBalance":
		return json.RawMessage(`"0xffffffffffffffffffff"`), nil
	case "eth_getTransactionCount":
		return quantity(b.accountNonces[senderAt(param[common.Address](c, 0))]), nil
	case "eth_simulateV1":
		return e.simulateV1(c, b), nil
	}
	m := param[message](c, 0)
	intrinsic := params.TxGas
	if c.Method == "eth_estimateGas" {
		intrinsic = e.intrinsicGas(m.Data) // only the estimate counts L1 gas
	}
	output, gasUsed, err := e.try(m, b, param[overrides](c, 3), intrinsic)
	if c.Method == "eth_estimateGas" {
		return quantity(gasUsed), err
	}
	return fmt.Appendf(nil, `"0x%x"`, output), err
}

type message struct {
	To   common.Address
	Data hexutil.Bytes
	Gas  hexutil.Uint64
}

type overrides struct{ Time hexutil.Uint64 }

func (e *endpoint) try(m message, b *block, o overrides, intrinsic uint64) (output []byte, gasUsed uint64, err error) {
	limit := cmp.Or(uint64(m.Gas), blockGas)
	x := execution{state: b.state, time: cmp.Or(uint64(o.Time), e.timestamp(b.madeAt)), gas: limit}
	x.spend(intrinsic)
	output, ok := x.call(m.To, m.Data)
	switch {
	case x.outOfGas:
		return nil, limit, overGasLimit
	case !ok:
		err = revert(output)
	}
	return output, limit - x.gas, err
}

func (e *endpoint) simulateV1(c call, b *block) json.RawMessage {
	next := param[struct {
		BlockStateCalls [1]struct {
			BlockOverrides overrides
			Calls          [1]message
		}
	}](c, 0).BlockStateCalls[0]
	output, gasUsed, err := e.try(next.Calls[0], b, next.BlockOverrides, params.TxGas)
	return fmt.Appendf(nil, `[{"calls":[{"returnData":"0x%x","gasUsed":"%#x","status":"%#x"}]}]`, output, gasUsed, bit(err == nil))
}

func (e *endpoint) send(c call) (json.RawMessage, error) {
	signed := new(types.Transaction)
	if err := signed.UnmarshalBinary(param[hexutil.Bytes](c, 0)); err != nil {
		panic(err)
	}
	if f := e.node.faults[crashAtSend]; e.node.faults.has(crashAtSend) {
		delete(e.node.faults, crashAtSend)
		e.kill(time.Until(f.until))
		if f.variant%2 == 0 {
			return null, nil // it died before the transaction left
		}
	}
	tx := newTransaction(signed)
	outcome := e.submit(tx)
	e.log.Info("OFFERED", "endpoint", e.host, "slot", tx.slot, "tip", tx.tip, "cap", tx.feeCap, "gas", tx.Gas(), "bytes", tx.Size(), "refusal", outcome)
	e.costs.noteOffer(tx, outcome)
	if outcome != accepted {
		return nil, outcome
	}
	return fmt.Appendf(nil, `"%s"`, tx.Hash().Hex()), nil
}

func (e *endpoint) logs(c call) (json.RawMessage, error) {
	filter := param[struct{ BlockHash, FromBlock, ToBlock string }](c, 0)
	first := e.blockNamed(cmp.Or(filter.BlockHash, filter.FromBlock))
	if first == nil {
		return nil, noSuchBlock
	}
	blocks := []*block{first}
	if filter.BlockHash == "" {
		// Like Anvil, it cuts a range short at its head and says nothing.
		blocks = e.blocks[first.number : cmp.Or(e.blockNamed(filter.ToBlock), e.head()).number+1]
	}
	if e.MaxLogRange > 0 && uint64(len(blocks)) > e.MaxLogRange {
		return nil, rangeTooWide
	}
	var logs []event
	for _, b := range blocks {
		for _, r := range b.receipts {
			logs = append(logs, r.events()...)
		}
	}
	if e.MaxLogs > 0 {
		logs = logs[:min(len(logs), e.MaxLogs)]
	}
	return array(logs, e.eventJSON), nil
}

func (e *endpoint) feeHistory(c call) (json.RawMessage, error) {
	last := e.blockNamed(param[string](c, 1))
	if last == nil {
		return nil, noSuchBlock
	}
	count := min(uint64(param[hexutil.Uint64](c, 0)), last.number+1)
	blocks, percentiles := e.blocks[last.number+1-count:last.number+1], param[[]float64](c, 2)
	rewards := array(blocks, func(b *block) json.RawMessage {
		return array(percentiles, func(p float64) json.RawMessage { return quantity(e.tipPaid(b, p)) })
	})
	baseFees := array(append(slices.Clone(blocks), last), func(b *block) json.RawMessage { return quantity(b.baseFee) })
	ratios := array(blocks, func(b *block) json.RawMessage {
		return fmt.Append(nil, 0.5*float64(bit(!e.Empty || len(b.receipts) > 0)))
	})
	return fmt.Appendf(nil, `{"oldestBlock":"%#x","reward":%s,"baseFeePerGas":%s,"gasUsedRatio":%s}`, blocks[0].number, rewards, baseFees, ratios), nil
}

// tipPaid returns a percentile of the tips in a block.
func (n *node) tipPaid(b *block, percentile float64) uint64 {
	if !n.Empty {
		return uint64(float64(b.tip) * (0.95 + percentile/1000))
	}
	if len(b.receipts) == 0 {
		return 0
	}
	sorted := slices.SortedFunc(slices.Values(b.receipts), func(a, b *receipt) int { return cmp.Compare(a.price, b.price) })
	return sorted[int(percentile/100*float64(len(sorted)-1))].price - b.baseFee
}
