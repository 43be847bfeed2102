package chain

import (
	"context"
	"encoding/json"

	"github.com/ethereum/go-ethereum/common/hexutil"
)

// transport carries requests to one node. Its errors may hold secrets.
type transport interface {
	// open prepares a fresh connection, where the transport keeps one.
	open(ctx context.Context) error
	// subscribe calls onHead at each new block, where the transport can, and
	// onLost if the connection ends.
	subscribe(ctx context.Context, onHead, onLost func())
	// exchange returns one reply for each request, in order.
	exchange(ctx context.Context, requests []*request) ([]reply, error)
	close()
}

// request is one JSON-RPC call and the way to read its result.
type request struct {
	method string
	params []any
	// decode gets the result, even a null one. It returns ErrNotFound if that shows
	// that the node lacks the block. Any other error marks the reply as malformed.
	decode func(json.RawMessage) error
	// narrowable is set if the caller can ask for less, so a large answer need not be read.
	narrowable bool
	// replaceable is set if another method can answer, so it is worth testing whether a rate limit applies to this method only.
	replaceable bool
	err         error // the latest endpoint's *RPCError, or ErrNotFound
}

// refused reports whether the node would not answer. A call that ran and failed has been answered.
func (r *request) refused() bool { return isRefusal(r.err) }

// reply has neither field set if the node left the request unanswered.
type reply struct {
	Result json.RawMessage `json:"result"`
	Error  *wireError      `json:"error"`
}

func newRequest(decode func(json.RawMessage) error, method string, params ...any) *request {
	return &request{method: method, params: append([]any{}, params...), decode: decode}
}

// into decodes a result into target, and takes null to mean a missing block.
func into[T any](target *T) func(json.RawMessage) error {
	return func(raw json.RawMessage) error {
		if isNull(raw) {
			return ErrNotFound
		}
		switch any(target).(type) {
		case *hexutil.Uint64, *hexutil.Big, **hexutil.Big:
			if string(raw) == `""` {
				return errEmptyNumber
			}
		}
		var fresh T // another endpoint may have filled target already
		*target = fresh
		if direct, ok := any(target).(json.Unmarshaler); ok {
			return direct.UnmarshalJSON(raw) // spares large results two more scans
		}
		return json.Unmarshal(raw, target)
	}
}

func isNull(raw json.RawMessage) bool { return string(raw) == "null" }
