package simulation

import (
	"fmt"
	"hash/crc32"
	"math/rand/v2"
	"strings"
)

// refusal is a reason to refuse a call, in its usual words.
type refusal string

const (
	accepted refusal = ""

	alreadyKnown refusal = "already known"
	oversized    refusal = "oversized data"
	gasTooHigh   refusal = "transaction gas limit too high"
	gasTooLow    refusal = "intrinsic gas too low"
	tipTooLow    refusal = "transaction underpriced"
	nonceTooLow  refusal = "nonce too low"
	notOutbid    refusal = "replacement transaction underpriced"
	poolIsFull   refusal = "txpool is full"

	tooFast      refusal = "request rate exceeded"
	batchTooLong refusal = "batch too large"
	rangeTooWide refusal = "block range is too wide"
	noSuchBlock  refusal = "header not found"
	noSuchMethod refusal = "the method does not exist/is not available"
	badBlockName refusal = "invalid argument 1: hex string without 0x prefix"
	overGasLimit refusal = "gas required exceeds allowance"
	brokenNode   refusal = "internal error"
)

func (r refusal) Error() string { return string(r) }

// revert is a failed call's data. Every node reports it under code 3.
type revert []byte

func (r revert) Error() string { return "execution reverted" }

// phrasebook gives each refusal the words and the form that one endpoint always uses for it.
type phrasebook uint64

type wording struct {
	code    int
	message string
	// variant chooses how a gateway wraps it.
	variant int
}

func (p phrasebook) wordingOf(r refusal) wording {
	d := dice{rand.New(rand.NewPCG(uint64(p), uint64(crc32.ChecksumIEEE([]byte(r)))))}
	w := wording{code: -32000, message: string(r), variant: d.IntN(12)}
	if d.chance(0.6) {
		syllables := make([]string, 3)
		for i := range syllables {
			syllables[i] = oneOf(d, "zorp", "E_PLAN", "policy 7", "nein", "quux", "see dashboard", "upstream", "0x51")
		}
		w.code, w.message = oneOf(d, -32000, -32005, -32602, -32603, -32099, 17), strings.Join(syllables, " ")
	} else if r == noSuchMethod {
		w.code = -32601
	}
	return w
}

func (w wording) json() string { return fmt.Sprintf(`{"code":%d,"message":%q}`, w.code, w.message) }
