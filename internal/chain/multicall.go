package chain

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/ethereum/go-ethereum/common"
)

// Multicall3 is that contract's address on most chains.
var Multicall3 = common.HexToAddress("0xcA11bde05977b3631167028862bE2a173976CA11")

// absenceTTL is how long it takes to notice that Multicall3 has been deployed.
const absenceTTL = time.Minute

// multicallLookup remembers whether Multicall3 has code.
type multicallLookup struct {
	configured *common.Address

	mu          sync.Mutex
	found       bool
	absentUntil time.Time
}

// Multicall returns the address of Multicall3, or the zero address if there is
// none. A configured address that has no code is an error.
func (c *Client) Multicall(ctx context.Context) (common.Address, error) {
	lookup, address := &c.multicall, Multicall3
	if lookup.configured != nil {
		address = *lookup.configured
	}
	lookup.mu.Lock()
	found, absent := lookup.found, time.Now().Before(lookup.absentUntil)
	lookup.mu.Unlock()
	if found {
		return address, nil
	}
	if absent || address == (common.Address{}) {
		return common.Address{}, nil
	}

	code, err := c.code(ctx, address, lookup.configured != nil)
	if err != nil {
		return common.Address{}, err
	}
	lookup.mu.Lock()
	defer lookup.mu.Unlock()
	switch {
	case len(code) > 0:
		lookup.found = true
		return address, nil
	case lookup.configured != nil:
		return common.Address{}, fmt.Errorf("no contract at %s: correct contracts.multicall, or remove it", address)
	}
	lookup.absentUntil = time.Now().Add(absenceTTL)
	return common.Address{}, nil
}

// Call3 is one call of an aggregate3 batch.
type Call3 struct {
	Call
	AllowFailure bool
}

// Outcome is the result of one call of a batch. Data is its output or its revert data.
type Outcome struct {
	Success bool
	Data    []byte
}

// The ABI of aggregate3((address,bool,bytes)[]) returns ((bool,bytes)[]) is coded
// by hand, because reflection would dominate the cost of a large batch.
const (
	word = 32
	// A call starts with its target, its flag, the offset of its data and the length of that.
	callHead = 4 * word
)

var (
	aggregate3Selector = selector{0x82, 0xad, 0x56, 0xcb}
	errNotAggregate3   = errors.New("the output is not that of Multicall3's aggregate3")
)

// PackAggregate3 returns the calldata of aggregate3.
func PackAggregate3(calls []Call3) []byte {
	size := selectorSize + 2*word
	for _, call := range calls {
		size += word + callHead + padded(len(call.Data))
	}
	packed := make([]byte, size)
	copy(packed, aggregate3Selector[:])
	putWord(packed[selectorSize:], word)
	putWord(packed[selectorSize+word:], len(calls))

	array := packed[selectorSize+2*word:]
	next := len(calls) * word
	for i, call := range calls {
		putWord(array[i*word:], next)
		tuple := array[next:]
		copy(tuple[word-common.AddressLength:], call.To[:])
		if call.AllowFailure {
			putWord(tuple[word:], 1)
		}
		putWord(tuple[2*word:], 3*word)
		putWord(tuple[3*word:], len(call.Data))
		copy(tuple[callHead:], call.Data)
		next += callHead + padded(len(call.Data))
	}
	return packed
}

func padded(size int) int { return (size + word - 1) / word * word }

func putWord(target []byte, n int) { binary.BigEndian.PutUint64(target[word-8:], uint64(n)) }

// UnpackAggregate3 reads the output of aggregate3. The outcomes share its memory.
func UnpackAggregate3(output []byte) ([]Outcome, error) {
	list, ok := atOffset(output, 0)
	if !ok {
		return nil, errNotAggregate3
	}
	count, ok := wordAt(list, 0)
	if !ok || count > len(list)/word-1 {
		return nil, errNotAggregate3
	}
	outcomes := make([]Outcome, count)
	for i := range outcomes {
		if outcomes[i], ok = unpackOutcome(list[word:], i); !ok {
			return nil, errNotAggregate3
		}
	}
	return outcomes, nil
}

func unpackOutcome(array []byte, index int) (Outcome, bool) {
	tuple, hasTuple := atOffset(array, index)
	success, hasFlag := wordAt(tuple, 0)
	data, hasData := atOffset(tuple, 1)
	size, hasSize := wordAt(data, 0)
	if !hasTuple || !hasFlag || !hasData || !hasSize || success > 1 || size > len(data)-word {
		return Outcome{}, false
	}
	return Outcome{Success: success == 1, Data: data[word : word+size : word+size]}, true
}

// atOffset returns what the offset in the given word of data points at.
func atOffset(data []byte, index int) ([]byte, bool) {
	offset, ok := wordAt(data, index)
	if !ok {
		return nil, false
	}
	return data[offset:], true
}

// wordAt reads a number that, as any valid offset or length, is at most len(data).
func wordAt(data []byte, index int) (int, bool) {
	if index >= len(data)/word {
		return 0, false
	}
	w := data[index*word:][:word]
	n := binary.BigEndian.Uint64(w[word-8:])
	if [word - 8]byte(w) != [word - 8]byte{} || n > uint64(len(data)) {
		return 0, false
	}
	return int(n), true
}
