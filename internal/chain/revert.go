package chain

import (
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"sync"

	"github.com/ethereum/go-ethereum/accounts/abi"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
)

const (
	selectorSize = 4
	// maxRevertText bounds what a contract can put in a log line.
	maxRevertText = 512
)

type selector [selectorSize]byte

// The errors built into Solidity.
var (
	errorSelector = selector{0x08, 0xc3, 0x79, 0xa0}
	panicSelector = selector{0x4e, 0x48, 0x7b, 0x71}
)

// Revert is a call that ran and failed.
type Revert struct {
	Data []byte
	// OutOfGas means that the call used up its gas. One that only ran out in a
	// nested call usually looks like a revert without data instead.
	OutOfGas bool

	halted bool         // by an invalid instruction, which also takes all the gas
	custom customErrors // those that Data may be one of
}

// NewRevert wraps the data that a failed call returned, to be decoded with [Options.ABIs].
func (c *Client) NewRevert(data []byte) *Revert { return &Revert{Data: data, custom: c.customErrors} }

// Name returns the name of the custom error, "Error" or "Panic" for Solidity's
// own, and "" if the data is empty or unknown.
func (r *Revert) Name() string {
	if len(r.Data) < selectorSize {
		return ""
	}
	switch id := selector(r.Data); id {
	case errorSelector:
		return "Error"
	case panicSelector:
		return "Panic"
	default:
		return r.custom[id].Name
	}
}

func (r *Revert) Error() string {
	switch {
	case r.OutOfGas:
		return "out of gas"
	case len(r.Data) == 0:
		return "reverted without a reason"
	}
	text, err := r.decode()
	if err != nil {
		text = hexutil.Encode(r.Data)
	}
	if len(text) > maxRevertText {
		text = strings.ToValidUTF8(text[:maxRevertText], "") + "…"
	}
	return "reverted: " + text
}

// decode writes the error as Solidity would: Name(arguments).
func (r *Revert) decode() (string, error) {
	name := r.Name()
	if name == "" {
		return "", errors.New("unknown error")
	}
	custom, ok := r.custom[selector(r.Data)]
	if !ok {
		reason, err := abi.UnpackRevert(r.Data)
		return fmt.Sprintf("%s(%q)", name, reason), err
	}
	values, err := custom.Inputs.Unpack(r.Data[selectorSize:])
	arguments := make([]string, len(values))
	for i, value := range values {
		arguments[i] = formatArgument(value)
	}
	return name + "(" + strings.Join(arguments, ", ") + ")", err
}

func formatArgument(value any) string {
	switch value := value.(type) {
	case [common.HashLength]byte:
		return hexutil.Encode(value[:])
	case []byte:
		return hexutil.Encode(value)
	case string:
		return strconv.Quote(value)
	}
	return fmt.Sprint(value)
}

// customErrors indexes Solidity custom errors by selector.
type customErrors map[selector]abi.Error

// parsedErrors holds each ABI's errors by its text, since every client and reload brings the same ones.
var parsedErrors sync.Map

func errorsOf(definition string) (map[string]abi.Error, error) {
	if known, ok := parsedErrors.Load(definition); ok {
		return known.(map[string]abi.Error), nil
	}
	contract, err := abi.JSON(strings.NewReader(definition))
	if err == nil {
		parsedErrors.Store(definition, contract.Errors)
	}
	return contract.Errors, err
}

func parseCustomErrors(abis []string) (customErrors, error) {
	index := customErrors{}
	for i, definition := range abis {
		declared, err := errorsOf(definition)
		if err != nil {
			return nil, fmt.Errorf("ABI %d: %w", i+1, err)
		}
		for _, custom := range declared {
			index[selector(custom.ID[:])] = custom
		}
	}
	return index, nil
}

// asRevert turns a node's report of a failed call into a *Revert, and passes any other error on.
func (c *Client) asRevert(err error) error {
	rejection, ok := errors.AsType[*RPCError](err)
	if !ok || rejection.revert == nil {
		return err
	}
	revert := *rejection.revert
	revert.custom = c.customErrors
	return &revert
}

// revertIn returns nil unless the error says that a call ran and failed.
func revertIn(wire *wireError) *Revert {
	text := strings.ToLower(wire.Message)
	data := revertData(wire.Data)
	switch {
	case wire.Code == codeReverted, strings.Contains(text, "revert"), len(data) > 0 && strings.Contains(text, "execution"):
		return &Revert{Data: data}
	case saysOutOfGas(text):
		return &Revert{OutOfGas: true}
	case containsAny(text, "evm error", "vm execution error", "invalid opcode", "invalid jump", "stack underflow", "stack limit"):
		return &Revert{halted: true}
	}
	return nil
}

func saysOutOfGas(lowerText string) bool {
	return containsAny(lowerText, "out of gas", "outofgas", "memoryoog", "limitoog", "gas required exceeds", "intrinsic gas too low", "gascostmorethangaslimit")
}

// revertData reads an error's data: hex, hex after a word, or either inside an object.
func revertData(raw json.RawMessage) []byte {
	var nested struct {
		Data string `json:"data"`
	}
	if json.Unmarshal(raw, &nested.Data) != nil && json.Unmarshal(raw, &nested) != nil {
		return nil
	}
	data, err := hexutil.Decode(strings.TrimPrefix(nested.Data, "Reverted "))
	if err != nil {
		return nil
	}
	return data
}
