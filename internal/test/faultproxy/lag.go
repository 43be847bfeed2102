package faultproxy

import (
	"encoding/json"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
)

const codeServerError = -32000

// blockParam is the position of the block among a method's parameters.
var blockParam = map[string]int{
	"eth_getBlockByNumber": 0, "eth_getBlockByHash": 0, "eth_getBlockReceipts": 0,
	"eth_call": 1, "eth_estimateGas": 1, "eth_simulateV1": 1,
	"eth_getBalance": 1, "eth_getTransactionCount": 1, "eth_getCode": 1,
}

// Lag shows the node as it was the given number of blocks ago; use it on [Any].
// Later blocks, their state and their receipts are unknown, and a range of logs is
// cut short without a word. Transactions still reach the node.
func Lag(blocks uint64) Fault {
	return func(call Call, node Node) (Reply, error) {
		reply, err := node.Forward(Call{Method: "eth_blockNumber"})
		if err != nil {
			return Reply{}, err
		}
		var head hexutil.Uint64
		if err := json.Unmarshal(reply.Result, &head); err != nil {
			return Reply{}, err
		}
		return StuckAt(uint64(head)-min(uint64(head), blocks))(call, node)
	}
}

// StuckAt is like [Lag], with a head that does not move.
func StuckAt(head uint64) Fault {
	return func(call Call, node Node) (Reply, error) {
		old := oldView{node: node, head: hexutil.Uint64(head)}
		if index, ok := blockParam[call.Method]; ok && index < len(call.Params) {
			return old.atBlock(call, index)
		}
		switch call.Method {
		case "eth_blockNumber":
			return result(old.head)
		case "eth_getLogs":
			return old.logs(call)
		case "eth_getTransactionReceipt":
			return old.receipt(call)
		}
		return node.Forward(call)
	}
}

// oldView is a node that has no block after head.
type oldView struct {
	node Node
	head hexutil.Uint64
}

func (v oldView) atBlock(call Call, index int) (Reply, error) {
	block, known, err := v.resolve(call.Params[index])
	switch {
	case err != nil:
		return Reply{}, err
	case !known && index == 0: // a request for the block itself
		return result(nil)
	case !known:
		return rejection(codeServerError, "header not found")
	}
	call.Params = slices.Clone(call.Params)
	call.Params[index] = block
	return v.node.Forward(call)
}

// resolve turns a tag, number or hash into what to ask the real node for.
func (v oldView) resolve(block json.RawMessage) (resolved json.RawMessage, known bool, err error) {
	var (
		text   string
		object struct {
			Hash   string `json:"blockHash"`
			Number string `json:"blockNumber"`
		}
	)
	if json.Unmarshal(block, &text) != nil && json.Unmarshal(block, &object) == nil {
		text = object.Hash + object.Number
	}
	if number, err := hexutil.DecodeUint64(text); err == nil {
		return block, number <= uint64(v.head), nil
	}
	if len(text) == len(common.Hash{}.Hex()) {
		number, err := v.node.numberOf("eth_getBlockByHash", text)
		return block, number <= v.head, err
	}
	number := v.head
	if text == "safe" || text == "finalized" || text == "earliest" {
		if number, err = v.node.numberOf("eth_getBlockByNumber", text); err != nil || number <= v.head {
			return block, true, err
		}
	}
	return quote(min(number, v.head).String()), true, nil
}

// numberOf returns zero for a block that the real node lacks too, so that the node
// says so in its own words.
func (n Node) numberOf(method, block string) (hexutil.Uint64, error) {
	reply, err := n.Forward(Call{Method: method, Params: []json.RawMessage{quote(block), json.RawMessage("false")}})
	if err != nil || reply.Error != nil {
		return 0, err
	}
	var header struct {
		Number hexutil.Uint64 `json:"number"`
	}
	err = json.Unmarshal(reply.Result, &header)
	return header.Number, err
}

// mined is a log or a receipt.
type mined struct {
	BlockNumber hexutil.Uint64 `json:"blockNumber"`
}

func (v oldView) hides(item json.RawMessage) bool {
	var m mined
	return json.Unmarshal(item, &m) == nil && m.BlockNumber > v.head
}

func (v oldView) logs(call Call) (Reply, error) {
	var filter struct {
		BlockHash json.RawMessage `json:"blockHash"`
	}
	if call.Param(0, &filter) && filter.BlockHash != nil {
		_, known, err := v.resolve(filter.BlockHash)
		if err != nil {
			return Reply{}, err
		}
		if !known {
			return rejection(codeServerError, "unknown block")
		}
	}
	reply, err := v.node.Forward(call)
	var logs []json.RawMessage
	if err != nil || json.Unmarshal(reply.Result, &logs) != nil {
		return reply, err
	}
	return result(slices.DeleteFunc(logs, v.hides))
}

func (v oldView) receipt(call Call) (Reply, error) {
	reply, err := v.node.Forward(call)
	if err == nil && v.hides(reply.Result) {
		return result(nil)
	}
	return reply, err
}

func quote(text string) json.RawMessage {
	quoted, _ := json.Marshal(text) // a string always encodes
	return quoted
}
