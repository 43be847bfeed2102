package watch

import (
	"encoding/json"
	"fmt"
	"strconv"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/flow/check"
	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/protocol/solidity"
)

// maxArgs is the most bytes of JSON that an event's arguments may take, so that any entry fits in a page and in a webhook.
const maxArgs = 1 << 20

// watch is one of [[watches]].
type watch struct {
	name     string
	contract check.Contract
	event    solidity.Signature
	where    []condition
	// fromBlock is nil if it is not set.
	fromBlock *uint64
	// fingerprint changes with the settings that choose the watch's logs.
	fingerprint common.Hash
	layout      layout
	feeds       []Feed
}

// layout is the same for all watches that decode a log alike.
type layout struct {
	contract common.Address
	topic    common.Hash
	// indexed holds one more than the position of each indexed argument.
	indexed [maxIndexed]int
}

func layoutOf(w *watch) layout {
	l, found := layout{contract: w.contract.Address, topic: w.event.Hash()}, 0
	for i, param := range w.event.Params {
		if param.Indexed {
			l.indexed[found] = i + 1
			found++
		}
	}
	return l
}

// condition holds if the argument at a position has one of the values.
type condition struct {
	Argument int
	AnyOf    []solidity.Value
	values   map[scalar]bool
}

// scalar is a value that is no array or tuple, as a map's key.
type scalar struct {
	word  common.Hash
	bytes string
}

func scalarOf(v solidity.Value) scalar { return scalar{v.Word, string(v.Bytes)} }

// isHashed tells whether a log holds only the hash of an argument.
func isHashed(param solidity.Param) bool { return param.Indexed && !param.Type.IsWord() }

// verdict is what a watch makes of a log.
type verdict int

const (
	unwanted verdict = iota
	wanted
	// misfit is a log of the watch's event that is not laid out as the config says.
	misfit
)

// decoder remembers the arguments of the logs that it has decoded, so that many watches cost little more than one.
type decoder map[decoding][]solidity.Value

type decoding struct {
	log    *types.Log
	layout layout
}

func (d decoder) decode(w *watch, log *types.Log) (values []solidity.Value, fits bool) {
	if values, fits = d[decoding{log, w.layout}]; !fits {
		if values, fits = w.event.DecodeLog(log); fits {
			d[decoding{log, w.layout}] = values
		}
	}
	return values, fits
}

// match decodes a log, if the watch wants it. A nil watch wants none.
func (d decoder) match(w *watch, log *types.Log) (Event, verdict) {
	if w == nil || log.Address != w.contract.Address || len(log.Topics) == 0 || log.Topics[0] != w.layout.topic {
		return Event{}, unwanted
	}
	values, fits := d.decode(w, log)
	if !fits {
		return Event{}, misfit
	}
	for _, c := range w.where {
		if !c.values[scalarOf(values[c.Argument])] {
			return Event{}, unwanted
		}
	}
	args := canon.Object{}
	for i, param := range w.event.Params {
		args[param.Name] = shown(param, values[i])
	}
	return Event{
		ID: fmt.Sprintf("%s-%d-%d", log.BlockHash, log.TxIndex, log.Index), Watch: w.name, Contract: log.Address.Hex(), Name: w.event.Name,
		Args: encodeArgs(args, log), Block: log.BlockNumber, BlockHash: log.BlockHash, BlockTime: log.BlockTimestamp,
		TxHash: log.TxHash, TxIndex: log.TxIndex, LogIndex: log.Index,
	}, wanted
}

// shown returns an argument as an event's Args have it.
func shown(param solidity.Param, value solidity.Value) canon.Value {
	if isHashed(param) {
		return canon.String(value.Word.Hex())
	}
	return param.Type.ToJSON(value)
}

// encodeArgs puts a marker, which no argument can have as its name, in place of arguments that are too large.
func encodeArgs(args canon.Object, log *types.Log) json.RawMessage {
	text, _ := json.Marshal(json.RawMessage(canon.UTF8.Encode(args))) // The store adds these escapes too, so they count.
	if len(text) > maxArgs {
		return canon.UTF8.Encode(canon.Object{"(omitted)": canon.String(strconv.Itoa(len(log.Data)))})
	}
	return text
}

func fingerprintOf(w *watch) common.Hash {
	var indexed []bool
	for _, param := range w.event.Params {
		indexed = append(indexed, param.Indexed)
	}
	text, _ := json.Marshal([]any{w.contract.Address, w.event.Hash(), indexed, w.where, w.fromBlock}) // These always encode.
	return crypto.Keccak256Hash(text)
}
