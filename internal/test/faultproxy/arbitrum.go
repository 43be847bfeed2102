package faultproxy

import (
	"cmp"
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"sync"
	"time"

	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/params"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
)

// Arbitrum is like Nitro: the cost of L1 data comes out of a transaction's gas limit.
// eth_estimateGas and receipts count it, and eth_simulateV1 does not. It takes only
// the transactions of package devnet's accounts.
func Arbitrum() Profile {
	return Profile{Name: "arbitrum", BlockTime: 250 * time.Millisecond, chain: new(nitro).answer}
}

// nitro has the node mine a twin of each transaction, with only the gas that is left
// for execution, and shows the twin under the original's hash.
type nitro struct {
	twins, originals sync.Map // hash to hash, in hex
	l1Gas            sync.Map // by the twin's hash
}

func l1Gas(data []byte) uint64 {
	const envelopeBytes, gasPerByte = 110, 120
	return uint64(len(data)+envelopeBytes) * gasPerByte
}

func (n *nitro) answer(call Call, node Node) (reply Reply, err error) {
	switch tx := sentIn(call); {
	case tx != nil:
		reply, err = n.send(tx, call, node)
	case call.Method == "eth_estimateGas":
		return estimateWithL1(call, node)
	case call.Method == "eth_maxPriorityFeePerGas":
		return result(hexutil.Uint64(0))
	default:
		call.Params = slices.Clone(call.Params)
		for i, param := range call.Params {
			call.Params[i] = swapHashes(param, &n.twins)
		}
		reply, err = editReceipts(call, node, n.addL1Gas)
	}
	reply.Result = swapHashes(reply.Result, &n.originals)
	return reply, err
}

func (n *nitro) send(tx *types.Transaction, call Call, node Node) (Reply, error) {
	forL1 := l1Gas(tx.Data())
	if tx.Gas() < forL1+params.TxGas+params.TxDataZeroGas*uint64(len(tx.Data())) {
		return rejection(codeServerError, "intrinsic gas too low")
	}
	twin, err := resign(node, tx, tx.Gas()-forL1)
	if err != nil {
		return rejection(codeServerError, err.Error())
	}
	raw, err := twin.MarshalBinary()
	if err != nil {
		return Reply{}, err
	}
	n.twins.Store(tx.Hash().Hex(), twin.Hash().Hex())
	n.originals.Store(twin.Hash().Hex(), tx.Hash().Hex())
	n.l1Gas.Store(twin.Hash().Hex(), forL1)
	call.Params = []json.RawMessage{quote(hexutil.Encode(raw))}
	return node.Forward(call)
}

// resign returns tx with another gas limit.
func resign(node Node, tx *types.Transaction, gas uint64) (*types.Transaction, error) {
	from, err := types.Sender(types.LatestSignerForChainID(tx.ChainId()), tx)
	if err != nil {
		return nil, err
	}
	for account := range devnet.Accounts {
		if key := devnet.Account(account); key.Address() == from {
			return key.SignTx(node.ctx, types.NewTx(&types.DynamicFeeTx{
				ChainID: tx.ChainId(), Nonce: tx.Nonce(), GasTipCap: tx.GasTipCap(), GasFeeCap: tx.GasFeeCap(),
				Gas: gas, To: tx.To(), Value: tx.Value(), Data: tx.Data(),
			}), tx.ChainId())
		}
	}
	return nil, fmt.Errorf("the profile has no key for %s", from)
}

func estimateWithL1(call Call, node Node) (Reply, error) {
	var (
		message struct {
			Data, Input string
			Gas         hexutil.Uint64
		}
		gas hexutil.Uint64
	)
	reply, err := node.Forward(call)
	if !call.Param(0, &message) || json.Unmarshal(reply.Result, &gas) != nil {
		return reply, err
	}
	data, _ := hexutil.Decode(cmp.Or(message.Input, message.Data)) // The node has taken it, or there is none.
	if gas += hexutil.Uint64(l1Gas(data)); message.Gas != 0 && gas > message.Gas {
		return rejection(codeServerError, fmt.Sprintf("gas required exceeds allowance (%d)", message.Gas))
	}
	return result(gas)
}

func (n *nitro) addL1Gas(receipt map[string]any) {
	forL1, isTwin := n.l1Gas.Load(receipt["transactionHash"])
	if used, err := hexutil.DecodeUint64(fmt.Sprint(receipt["gasUsed"])); isTwin && err == nil {
		receipt["gasUsed"], receipt["gasUsedForL1"] = hexutil.Uint64(used+forL1.(uint64)), hexutil.Uint64(forL1.(uint64))
	}
}

var hashPattern = regexp.MustCompile(`0x[0-9a-f]{64}\b`)

func swapHashes(text json.RawMessage, swaps *sync.Map) json.RawMessage {
	return hashPattern.ReplaceAllFunc(text, func(hash []byte) []byte {
		if other, found := swaps.Load(string(hash)); found {
			return []byte(other.(string))
		}
		return hash
	})
}
