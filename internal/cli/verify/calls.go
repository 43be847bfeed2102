package verify

import (
	"bytes"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/protocol/solidity"
)

var aggregate3, _ = solidity.Structs{}.ParseSignature("aggregate3((address target, bool allowFailure, bytes callData)[] calls)")

func (tx *transaction) calls(contract common.Address) bool { return tx.To != nil && *tx.To == contract }

// call is a call that a transaction made, directly or as a member of a batch.
type call struct {
	to   common.Address
	data []byte
	// mayFail is set if the transaction's success does not show the call's.
	mayFail bool
}

// maxNesting bounds the work that a stranger's batches within batches can cause.
const maxNesting = 4

// members returns, in order, the calls within a call of Multicall3, or else the call itself.
func (c call) members(multicall common.Address, depth int) (all []call) {
	batch, ok := arguments(aggregate3, c.data)
	if c.to != multicall && c.to != chain.Multicall3 || !ok || depth == 0 {
		return []call{c}
	}
	for _, item := range batch[0].Items {
		target, allowFailure, data := item.Items[0], item.Items[1], item.Items[2]
		member := call{common.BytesToAddress(target.Word[:]), data.Bytes, c.mayFail || allowFailure.Word != common.Hash{}}
		all = append(all, member.members(multicall, depth-1)...)
	}
	return all
}

// arguments decodes calldata, if it is for that function.
func arguments(function solidity.Signature, data []byte) ([]solidity.Value, bool) {
	rest, ok := bytes.CutPrefix(data, function.Hash().Bytes()[:4])
	if !ok {
		return nil, false
	}
	values, err := solidity.Decode(function.Params, rest)
	return values, err == nil
}
