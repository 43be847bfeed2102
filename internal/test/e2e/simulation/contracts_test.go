package simulation

import (
	"encoding/binary"
	"slices"

	"github.com/ethereum/go-ethereum/common"
)

// The model's contracts are Go functions. Their calldata is a selector and whole words.
var (
	registry  = common.HexToAddress("0x1111111111111111111111111111111111111111")
	multicall = common.HexToAddress("0xcA11bde05977b3631167028862bE2a173976CA11")
)

type selector uint32

const (
	// apply(lane, serial, nonce, notBefore, validUntil) uses the lane's nonce and logs the serial.
	applySelector selector = 1
	// poke(lane, serial) has no nonce and no event, so it takes effect as often as it is mined.
	pokeSelector selector = 2
	// nonceOf(lane) returns the lane's next nonce.
	nonceSelector      selector = 3
	aggregate3Selector selector = 0x82ad56cb

	callGas, readGas = 45_000, 3_000
)

// The registry's errors, as revert data.
var (
	wrongNonce = []byte("nonc")
	wrongTime  = []byte("time")
	frontRun   = []byte("race")
)

// A lane's number says what its intents are like.
type lane uint64

const firstUrgent, firstDirect, laneCount lane = 32, 36, 44

// state is copied to keep it for a block, and to undo a call.
type state struct {
	accountNonces [maxSenders]uint64
	laneNonces    [firstDirect]uint32
}

// effect is what one intent does. Serials count the intents of a run from 0.
type effect struct {
	lane   lane
	serial uint64
}

// execution is one transaction or simulated call.
type execution struct {
	state
	time, gas uint64
	frontRun  bool

	effects  []effect
	tried    []effect
	outOfGas bool // some call ran out
}

func (x *execution) call(to common.Address, data []byte) (output []byte, ok bool) {
	if to == (common.Address{19: 4}) { // the identity precompile
		return data, true
	}
	if to != registry && to != multicall {
		return nil, true
	}
	args := data[4:]
	switch selector(binary.BigEndian.Uint32(data)) {
	case aggregate3Selector:
		return x.aggregate3(args)
	case nonceSelector:
		return words(uint64(x.laneNonces[word(args, 0)])), x.spend(readGas)
	case applySelector:
		return x.apply(args, true)
	default:
		return x.apply(args, false)
	}
}

func (x *execution) apply(args []byte, signed bool) (output []byte, ok bool) {
	e := effect{lane(word(args, 0)), word(args, 1)}
	x.tried = append(x.tried, e)
	switch {
	case !x.spend(callGas):
		return nil, false
	case x.frontRun:
		return frontRun, false
	case !signed:
	case word(args, 2) != uint64(x.laneNonces[e.lane]):
		return wrongNonce, false
	case x.time < word(args, 3) || x.time > word(args, 4):
		return wrongTime, false
	default:
		x.laneNonces[e.lane]++
	}
	x.effects = append(x.effects, e)
	return nil, true
}

func (x *execution) spend(gas uint64) bool {
	x.outOfGas = x.outOfGas || gas > x.gas
	x.gas -= min(gas, x.gas)
	return !x.outOfGas
}

// aggregate3 takes (address target, bool allowFailure, bytes data)[] and returns (bool success, bytes data)[].
func (x *execution) aggregate3(args []byte) (output []byte, ok bool) {
	before, effects := x.state, len(x.effects)
	count, calls := word(args, 1), args[64:]
	output = words(32, count)
	var results []byte
	for i := range count {
		call := calls[word(calls, i):]
		data := call[word(call, 2):]
		result, ok := x.call(common.BytesToAddress(call[:32]), data[32:][:word(data, 0)])
		if !ok && word(call, 1) == 0 {
			x.state, x.effects = before, x.effects[:effects]
			return result, false
		}
		output = append(output, words(32*count+uint64(len(results)))...)
		results = append(results, words(bit(ok), 64, uint64(len(result)))...)
		results = append(results, common.RightPadBytes(result, (len(result)+31)/32*32)...)
	}
	return append(output, results...), true
}

func calldata(s selector, args ...uint64) []byte {
	return slices.Concat(binary.BigEndian.AppendUint32(nil, uint32(s)), words(args...))
}

func words(values ...uint64) []byte {
	packed := make([]byte, 32*len(values))
	for i, value := range values {
		binary.BigEndian.PutUint64(packed[32*i+24:], value)
	}
	return packed
}

func word(data []byte, index uint64) uint64 { return binary.BigEndian.Uint64(data[32*index+24:]) }

func bit(set bool) uint64 {
	if set {
		return 1
	}
	return 0
}

// topic is the only topic of an effect's event.
func (e effect) topic() common.Hash {
	topic := common.Hash(words(e.serial))
	topic[0] = 0xef // never zero, which would mean that there is no event
	return topic
}
