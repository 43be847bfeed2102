package faultproxy

import (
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
