package faultproxy

import (
	"encoding/json"
	"errors"
	"strings"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
)

// Pruned refuses the blocks before kept, with their logs and their state; use it on [Any].
func Pruned(kept uint64) Fault {
	return func(call Call, node Node) (Reply, error) {
		number, named, err := node.heightIn(call)
		if err != nil {
			return Reply{}, err
		}
		if named && number < kept {
			return rejection(4444, "pruned history unavailable")
		}
		return node.Forward(call)
	}
}

// heightIn returns the height of the block that a call names by number or hash, or the first of its range.
func (n Node) heightIn(call Call) (number uint64, named bool, err error) {
	block := tagOf(call)
	var object struct{ BlockHash, FromBlock string }
	if call.Param(blockParam[call.Method], &object) {
		block = object.BlockHash + object.FromBlock
	}
	if len(block) == len(common.Hash{}.Hex()) {
		found, err := n.numberOf("eth_getBlockByHash", block)
		return uint64(found), found != 0, err
	}
	number, err = hexutil.DecodeUint64(block)
	return number, err == nil, nil
}

// NullRounds hides the blocks at the heights that skipped accepts, as if the chain had none there; use it on
// [Any]. A request for one gets missing's answer. They must be empty, and never the head.
func NullRounds(skipped func(height uint64) bool, missing Fault) Fault {
	return func(call Call, node Node) (Reply, error) {
		if call.Method != "eth_getBlockByNumber" && call.Method != "eth_getBlockByHash" {
			return node.Forward(call)
		}
		reply, err := node.Forward(call)
		var block struct{ Number hexutil.Uint64 }
		if err != nil || json.Unmarshal(reply.Result, &block) != nil || block.Number == 0 {
			return reply, err
		}
		height := uint64(block.Number)
		if skipped(height) && strings.HasPrefix(tagOf(call), "0x") {
			return missing(call, node)
		}
		for skipped(height) { // A tag names the block before.
			height--
			call = withTag(call, hexutil.EncodeUint64(height))
		}
		for height > 1 && skipped(height-1) {
			height--
		}
		var firstSkipped struct{ ParentHash common.Hash }
		reply, err = node.Forward(Call{Method: "eth_getBlockByNumber", Params: []json.RawMessage{quote(hexutil.EncodeUint64(height)), json.RawMessage("false")}})
		if err := errors.Join(err, json.Unmarshal(reply.Result, &firstSkipped)); err != nil {
			return Reply{}, err
		}
		return SetFields(map[string]any{"parentHash": firstSkipped.ParentHash})(call, node)
	}
}

// Over puts a second fault between a fault and the node.
func (f Fault) Over(inner Fault) Fault {
	return func(call Call, node Node) (Reply, error) {
		outer := node
		outer.chain = func(call Call, _ Node) (Reply, error) { return inner(call, node) }
		return f(call, outer)
	}
}
