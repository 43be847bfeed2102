package chain

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"strings"
	"time"
)

var (
	// ErrUnavailable means that no endpoint works. The outage is already logged.
	ErrUnavailable = errors.New("no RPC endpoint is available")
	// ErrWrongChain accompanies ErrUnavailable when every endpoint serves another chain.
	ErrWrongChain = errors.New("wrong chain")
	// ErrUntrue accompanies ErrUnavailable when an endpoint gives answers that cannot be true.
	ErrUntrue = errors.New("the node's answers cannot be true")
	// ErrNotFound means that no working endpoint has the block, or its state.
	ErrNotFound = errors.New("block not found")
)

// JSON-RPC codes that nodes agree on. The others do not tell errors apart.
const (
	codeReverted     = 3
	codeNoSuchMethod = -32601
)

// RPCError is a node's rejection of a request.
type RPCError struct {
	Code    int
	Message string // free of any part of the endpoint's URL

	class      Class
	kind       rejectionKind
	revert     *Revert       // set if kind is kindReverted
	retryAfter time.Duration // from the Retry-After header
}

func (e *RPCError) Error() string { return fmt.Sprintf("%s (RPC error %d)", e.Message, e.Code) }

// Is matches [ErrNotFound] if the node said that it lacks the block.
func (e *RPCError) Is(target error) bool { return target == ErrNotFound && e.kind == kindMissingBlock }

// wireError is a JSON-RPC error as it arrived. Its text may hold secrets.
type wireError struct {
	Code    int             `json:"code"`
	Message string          `json:"message"`
	Data    json.RawMessage `json:"data"`

	retryAfter time.Duration
}

// newRPCError classifies the message first, since redaction may remove the telling words.
func newRPCError(wire *wireError, secrets redactor) *RPCError {
	text := strings.ToLower(wire.Message)
	e := &RPCError{Code: wire.Code, Message: secrets.clean(wire.Message), retryAfter: wire.retryAfter}
	// A revert's message is the contract's own text, and may say anything.
	if e.revert = revertIn(wire); e.revert != nil {
		e.kind = kindReverted
		return e
	}
	e.class, e.kind = classOf(text), kindOf(wire.Code, text)
	if wire.Code == http.StatusTooManyRequests {
		e.class = ClassRate
	}
	return e
}

// isSpecificTo reports whether the message shows that the request itself is the cause, so that
// it need not be retried alone. individual is false if its whole batch was rejected.
func (e *RPCError) isSpecificTo(method string, individual bool) bool {
	switch {
	case e.kind == kindReverted, e.kind == kindMissingBlock, e.kind == kindIndexing:
		return true
	case !individual, e.class == ClassRate:
		return false
	case e.class == ClassLogRange:
		return method == "eth_getLogs"
	}
	return e.Code == codeNoSuchMethod || e.class != ClassUnknown && method == sendMethod
}

// isRefusal reports whether err is a node's rejection of anything but a call that ran.
func isRefusal(err error) bool {
	rejection, ok := errors.AsType[*RPCError](err)
	return ok && rejection.kind != kindReverted
}

// rejectedAs reports whether err is a node's rejection of the given kind.
func rejectedAs(err error, kind rejectionKind) bool {
	var rejection *RPCError
	return errors.As(err, &rejection) && rejection.kind == kind
}

// outage is an endpoint's failure to answer. It keeps text, not the cause itself,
// so that no URL can be unwrapped from it.
type outage struct {
	reason      string
	retryAfter  time.Duration // from the Retry-After header
	rateLimited bool
	timedOut    bool
	wrongChain  bool
	untrue      bool
}

func (o *outage) Error() string { return o.reason }

// unavailableError tells why each endpoint is out of use.
type unavailableError struct {
	reasons    []string
	class      Class
	wrongChain bool
	untrue     bool
}

func (e *unavailableError) Error() string {
	return strings.Join(append([]string{ErrUnavailable.Error()}, e.reasons...), "; ")
}

func (e *unavailableError) Is(target error) bool {
	return target == ErrUnavailable || target == ErrWrongChain && e.wrongChain || target == ErrUntrue && e.untrue
}
