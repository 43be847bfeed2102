package faultproxy

import (
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/params"
)

// Base is like an OP Stack chain after Jovian: the pending block is the latest, every
// bloom is full, and receipts have an L1 fee and an operator fee. No balance pays those.
func Base() Profile {
	fullBloom := SetFields(map[string]any{"logsBloom": "0x" + strings.Repeat("ff", types.BloomByteLength)})
	return Profile{Name: "base", BlockTime: 2 * time.Second, chain: func(call Call, node Node) (Reply, error) {
		if tagOf(call) == "pending" {
			call = withTag(call, "latest")
		}
		if call.Method == "eth_getBlockByNumber" || call.Method == "eth_getBlockByHash" {
			return fullBloom(call, node)
		}
		return editReceipts(call, node, func(receipt map[string]any) {
			receipt["l1Fee"], receipt["daFootprintGasScalar"] = hexutil.Uint64(40*params.GWei), hexutil.Uint64(400)
			receipt["operatorFeeScalar"], receipt["operatorFeeConstant"] = hexutil.Uint64(50), hexutil.Uint64(params.GWei)
		})
	}}
}

// Polygon is like a node whose pool wants a tip of 25 gwei, and which suggests 5.
func Polygon() Profile {
	const baseFee, suggestedTip, leastTip = 60 * params.GWei, 5 * params.GWei, 25 * params.GWei
	return Profile{
		Name: "polygon", BlockTime: 2 * time.Second,
		leastBaseFee: func(uint64) *big.Int { return big.NewInt(baseFee) },
		chain: func(call Call, node Node) (Reply, error) {
			if call.Method == "eth_maxPriorityFeePerGas" {
				return result(hexutil.Uint64(suggestedTip))
			}
			if tx := sentIn(call); tx != nil && tx.GasTipCapIntCmp(big.NewInt(leastTip)) < 0 {
				return rejection(codeServerError, fmt.Sprintf("transaction gas price below minimum: gas tip cap %s, minimum needed %d", tx.GasTipCap(), int64(leastTip)))
			}
			return node.Forward(call)
		},
	}
}

// Mainnet is like Ethereum: the base fee climbs as fast as it may and falls again,
// and the safe and finalized tags move an epoch at a time, one and two epochs behind.
func Mainnet() Profile {
	const epoch = 32
	var (
		mu      sync.Mutex
		highest uint64 // A reorg takes no tag back.
	)
	return Profile{
		Name: "mainnet", BlockTime: 12 * time.Second,
		leastBaseFee: func(block uint64) *big.Int {
			fullBlocks := min(block%epoch, epoch-block%epoch)
			return big.NewInt(int64(2 * params.GWei * math.Pow(1.125, float64(fullBlocks))))
		},
		chain: func(call Call, node Node) (Reply, error) {
			behind := map[string]uint64{"safe": 1, "finalized": 2}[tagOf(call)]
			if behind == 0 {
				return node.Forward(call)
			}
			head, err := node.numberAt("latest")
			if err != nil {
				return Reply{}, err
			}
			mu.Lock()
			highest = max(highest, head/epoch)
			block := (highest - min(highest, behind)) * epoch
			mu.Unlock()
			return node.Forward(withTag(call, hexutil.EncodeUint64(block)))
		},
	}
}

// tagOf returns the block that a call names, if that is a string.
func tagOf(call Call) (tag string) {
	if index, ok := blockParam[call.Method]; ok {
		call.Param(index, &tag)
	}
	return tag
}

func withTag(call Call, tag string) Call {
	call.Params = slices.Clone(call.Params)
	call.Params[blockParam[call.Method]] = quote(tag)
	return call
}

// sentIn returns the transaction that a call sends, or nil.
func sentIn(call Call) *types.Transaction {
	var raw hexutil.Bytes
	tx := new(types.Transaction)
	if call.Method != "eth_sendRawTransaction" || !call.Param(0, &raw) || tx.UnmarshalBinary(raw) != nil {
		return nil
	}
	return tx
}

// editReceipts forwards any call, and changes the receipts in its answer.
func editReceipts(call Call, node Node, edit func(receipt map[string]any)) (Reply, error) {
	reply, err := node.Forward(call)
	var (
		one map[string]any
		all []map[string]any
	)
	switch {
	case call.Method == "eth_getTransactionReceipt" && json.Unmarshal(reply.Result, &one) == nil && one != nil:
		edit(one)
		return result(one)
	case call.Method == "eth_getBlockReceipts" && json.Unmarshal(reply.Result, &all) == nil:
		for _, receipt := range all {
			edit(receipt)
		}
		return result(all)
	}
	return reply, err
}
