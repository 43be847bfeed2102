package chain

import (
	"errors"
	"slices"
	"strings"
)

// Class is what an error means for the next action.
type Class uint8

// The classes, each with the action that it calls for.
const (
	ClassUnknown     Class = iota // the outcome is unknown: look again, assume nothing
	ClassKnown                    // the node has this transaction: wait for it
	ClassNonceUsed                // look for a receipt of every version sent at the nonce
	ClassReplacement              // outbid the transaction that holds the nonce
	ClassFee                      // raise the fee
	ClassFunds                    // wait for a refill
	ClassPool                     // send again later
	ClassGasCap                   // split the work
	ClassLogRange                 // ask for fewer blocks
	ClassRate                     // slow down
)

var classNames = [...]string{
	"unknown", "known", "nonce used", "replacement", "fee", "funds", "pool", "gas cap", "log range", "rate",
}

func (c Class) String() string {
	if int(c) >= len(classNames) {
		c = ClassUnknown
	}
	return classNames[c]
}

// classPhrases is searched in order, since phrases overlap: a replacement is also
// "underpriced", and rate and gas limits are also "limit exceeded".
var classPhrases = []struct {
	class   Class
	phrases []string
}{
	{ClassKnown, []string{"already known", "alreadyknown", "already imported", "known transaction", "existing txn with same hash"}},
	{ClassNonceUsed, []string{"nonce too low", "oldnonce"}},
	{ClassReplacement, []string{"replacement", "could not replace existing"}},
	{ClassFee, []string{"less than block base fee", "underpriced", "gas price below", "fee too low", "feetoolow"}},
	{ClassFunds, []string{"insufficient funds", "insufficientfunds", "upfront cost exceeds"}},
	{ClassPool, []string{"pool is full"}},
	{ClassGasCap, []string{
		"gas limit too high", "gas limit cap exceeded", "gas limit exceeded", "exceeds block gas limit", "intrinsic gas too high",
		"exceeds the configured cap", // geth's limit on gas times price
	}},
	{ClassRate, []string{"rate exceeded", "request limit", "rate limit", "rate-limit", "too many requests", "request count exceeded"}},
	{ClassLogRange, []string{
		"maximum block range", "exceeds max results", "response size exceeded", "query returned more than",
		"range is too", "range too", "limit exceeded", "too large",
	}},
}

// Classify names the class of an error from a node. It goes by the message,
// because codes differ between nodes and one code has many meanings.
func Classify(err error) Class {
	var (
		rejection *RPCError
		down      *unavailableError
		revert    *Revert
	)
	switch {
	case err == nil, errors.As(err, &revert):
		return ClassUnknown
	case errors.As(err, &rejection):
		return rejection.class
	case errors.As(err, &down):
		return down.class
	}
	return classOf(strings.ToLower(err.Error()))
}

func classOf(lowerText string) Class {
	// The opposite of "known transaction" contains it.
	lowerText = strings.ReplaceAll(lowerText, "unknown transaction", "")
	for _, entry := range classPhrases {
		if containsAny(lowerText, entry.phrases...) {
			return entry.class
		}
	}
	return ClassUnknown
}

// rejectionKind marks the rejections that this package acts on by itself.
type rejectionKind uint8

const (
	kindOther        rejectionKind = iota
	kindReverted                   // the call ran and failed
	kindMissingBlock               // the node lacks the block or its state
	kindIndexing                   // the node cannot look transactions up yet
	kindTooBig                     // a smaller request may pass
	kindNoMethod                   // the node lacks the method
)

func kindOf(code int, lowerText string) rejectionKind {
	switch {
	case code == codeNoSuchMethod:
		return kindNoMethod
	case containsAny(lowerText,
		"header not found", "hash not found", "block not found", "unknown block", "resource not found",
		"blockoutofrange", "beyond current head", "not currently canonical", "null round",
		"missing trie node", "historical state", "state is not available", "state unavailable", "pruned"):
		return kindMissingBlock
	case strings.Contains(lowerText, "indexing"):
		return kindIndexing
	case containsAny(lowerText, "too large", "too big", "size", "limit exceeded", "gas limit", "gas cap", "timeout"):
		return kindTooBig
	}
	return kindOther
}

func containsAny(text string, phrases ...string) bool {
	return slices.ContainsFunc(phrases, func(phrase string) bool { return strings.Contains(text, phrase) })
}
