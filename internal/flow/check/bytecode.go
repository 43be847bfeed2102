package check

import (
	"bytes"
	"encoding/binary"
)

const opPush1, opPush32, opDelegateCall = 0x60, 0x7f, 0xf4

// Holds warns if a contract's code lacks a function's selector or an event's topic.
// That finds a slip in a declaration, which the contract would answer only with silence.
func (c *Checker) Holds(at Contract, code, id []byte, what string) {
	if lacks(code, id) {
		c.Fault(Warning, at.Topic, "its code does not seem to have "+what, "compare the name and each parameter's type with the contract's ABI")
	}
}

// lacks is false for code that may run another contract's, as a proxy does.
func lacks(code, constant []byte) bool {
	if bytes.Contains(code, bytes.TrimLeft(constant, "\x00")) {
		return false
	}
	if len(code) >= 2 { // Solidity appends metadata, and then its length.
		if size := int(binary.BigEndian.Uint16(code[len(code)-2:])) + 2; size < min(len(code), 256) {
			code = code[:len(code)-size]
		}
	}
	for i := 0; i < len(code); i++ {
		if op := code[i]; op == opDelegateCall {
			return false
		} else if op >= opPush1 && op <= opPush32 {
			i += int(op-opPush1) + 1
		}
	}
	return true
}
