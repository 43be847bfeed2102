package faultproxy

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"strconv"
	"time"

	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/crypto"
)

// Fault answers a call in the node's place, and may run concurrently. If it
// returns an error, the client's connection is dropped.
type Fault func(Call, Node) (Reply, error)

var errDropped = errors.New("connection dropped")

// Down drops the connection. The node sees nothing.
func Down() Fault {
	return func(Call, Node) (Reply, error) { return Reply{}, errDropped }
}

// LoseReply lets the node act on the call, and then drops the connection.
func LoseReply() Fault {
	return func(call Call, node Node) (Reply, error) {
		_, err := node.Forward(call)
		return Reply{}, errors.Join(errDropped, err)
	}
}

// Swallow answers eth_sendRawTransaction with the right hash. The node sees nothing.
func Swallow() Fault {
	return func(call Call, node Node) (Reply, error) {
		var raw hexutil.Bytes
		if !call.Param(0, &raw) {
			return node.Forward(call)
		}
		return result(crypto.Keccak256Hash(raw))
	}
}

// Reject answers with a JSON-RPC error. The node sees nothing.
func Reject(code int, message string) Fault {
	return func(Call, Node) (Reply, error) { return rejection(code, message) }
}

// Answer answers with value, as JSON. The node sees nothing.
func Answer(value any) Fault {
	return func(Call, Node) (Reply, error) { return result(value) }
}

// Blank is a node that has lost its contracts: calls succeed and return nothing, and
// no address has code. Other methods pass.
func Blank() Fault {
	return func(call Call, node Node) (Reply, error) {
		switch call.Method {
		case "eth_call", "eth_getCode":
			return result("0x")
		case "eth_simulateV1":
			return result(json.RawMessage(`[{"calls":[{"status":"0x1","returnData":"0x","gasUsed":"0x5208"}]}]`))
		}
		return node.Forward(call)
	}
}

// Status answers with an HTTP status. A retryAfter above zero is sent as
// Retry-After, rounded up to seconds.
func Status(status int, retryAfter time.Duration) Fault {
	refusal := &httpRefusal{status: status, body: http.StatusText(status)}
	if retryAfter > 0 {
		refusal.retryAfter = strconv.Itoa(int((retryAfter + time.Second - 1) / time.Second))
	}
	return func(Call, Node) (Reply, error) { return Reply{}, refusal }
}

// Body answers with an HTTP status and exactly this body.
func Body(status int, body string) Fault {
	return func(Call, Node) (Reply, error) { return Reply{}, &httpRefusal{status: status, body: body} }
}

// Hang holds the call until the client gives up. If the rule is removed first,
// the call goes on to the node.
func Hang() Fault {
	return func(call Call, node Node) (Reply, error) { return hold(call, node, nil) }
}

// Delay holds the call for a while, or until the rule is removed.
func Delay(wait time.Duration) Fault {
	return func(call Call, node Node) (Reply, error) { return hold(call, node, time.After(wait)) }
}

func hold(call Call, node Node, release <-chan time.Time) (Reply, error) {
	select {
	case <-node.ctx.Done():
		return Reply{}, node.ctx.Err()
	case <-node.rule.removed:
	case <-release:
	}
	return node.Forward(call)
}

// Rewrite replaces the node's result. The node's errors pass unchanged.
func Rewrite(change func(call Call, result json.RawMessage) json.RawMessage) Fault {
	return func(call Call, node Node) (Reply, error) {
		reply, err := node.Forward(call)
		if err == nil && reply.Error == nil {
			reply.Result = change(call, reply.Result)
		}
		return reply, err
	}
}

// SetFields sets fields of a result that is an object, such as a block or a
// receipt. A nil value removes the field.
func SetFields(fields map[string]any) Fault {
	return func(call Call, node Node) (Reply, error) {
		reply, err := node.Forward(call)
		var object map[string]any
		if err != nil || json.Unmarshal(reply.Result, &object) != nil || object == nil {
			return reply, err
		}
		for name, value := range fields {
			if object[name] = value; value == nil {
				delete(object, name)
			}
		}
		return result(object)
	}
}

func result(value any) (Reply, error) {
	encoded, err := json.Marshal(value)
	if err != nil {
		return Reply{}, fmt.Errorf("encode the result: %w", err)
	}
	return Reply{Result: encoded}, nil
}

func rejection(code int, message string) (Reply, error) {
	return Reply{Error: &Error{Code: code, Message: message}}, nil
}
