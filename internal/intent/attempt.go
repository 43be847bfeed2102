package intent

import (
	"bytes"
	"math/big"

	"github.com/ethereum/go-ethereum/common"
)

// Attempt is one call, ready to send, that would fulfil an intent.
type Attempt struct {
	To   common.Address `json:"to"`
	Data []byte         `json:"data,omitempty"`
	// Value is the coin that goes with it, or nil.
	Value *big.Int `json:"value,omitempty"`
	// Effect identifies the event that proves the call. If it is zero the call
	// is sent alone, and its receipt is the proof.
	Effect common.Hash `json:"effect,omitzero"`
	// Digest is what was signed, if anything.
	Digest common.Hash `json:"digest,omitzero"`
	// Signature is set by a flow that must recognise it in other people's transactions.
	Signature []byte `json:"signature,omitempty"`
	// Wallet is set if the signer's own code judges the signature.
	Wallet bool `json:"wallet,omitempty"`
	// MustSucceed is set if the event could come from another call. A batch then reverts unless
	// this call succeeds, so that its receipt says who caused the event.
	MustSucceed bool   `json:"mustSucceed,omitempty"`
	Answer      Answer `json:"answer,omitempty"`
	// MaxGas, if set, caps the call's gas limit, and so has it sent alone.
	MaxGas uint64 `json:"maxGas,omitempty"`
	// Nonce and SignedAt are the contract nonce and chain time in the payload.
	Nonce    uint64 `json:"nonce,omitempty"`
	SignedAt uint64 `json:"signedAt,omitempty"`
	// ValidUntil is the last block time at which the call can succeed; 0 is for ever.
	ValidUntil uint64 `json:"validUntil,omitempty"`

	// Disposable is set if the flow can sign anew for the same nonce. Data is then dropped once the intent is final: the chain has it.
	Disposable bool `json:"disposable,omitempty"`

	// LostIn is the block in which another message took the nonce, once that is known.
	LostIn BlockID `json:"lostIn,omitzero"`
	// Waived is set once a person has said that the attempt has had no effect.
	Waived bool `json:"waived,omitempty"`
}

// BlockID names a block.
type BlockID struct {
	Number uint64      `json:"number"`
	Hash   common.Hash `json:"hash"`
}

// Answer is what a call returns. One that returns false has failed, though it did not revert.
type Answer string

// The answers. The zero one is not declared, and no simulation has shown a bool.
const (
	AnswersBool  Answer = "bool"
	AnswersOther Answer = "other"
	// MayAnswerBool is not declared, and was 0 or 1 in a simulation.
	MayAnswerBool Answer = "maybe-bool"
)

// IsFalse reports whether a call's output is one word of zero.
func IsFalse(output []byte) bool { return bytes.Equal(output, common.Hash{}.Bytes()) }

// NoteOutput learns from a simulation what an undeclared call answers, and reports whether the call has failed.
func (a *Attempt) NoteOutput(output []byte) (failed bool) {
	if a.Answer == "" && (IsFalse(output) || bytes.Equal(output, common.Hash{31: 1}.Bytes())) {
		a.Answer = MayAnswerBool
	}
	return a.Answer == AnswersBool && IsFalse(output)
}

// ValidAt reports whether a block of that time could still accept the call.
func (a Attempt) ValidAt(time uint64) bool { return a.ValidUntil == 0 || time <= a.ValidUntil }
