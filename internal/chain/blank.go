package chain

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
)

// A node that has lost its state may follow the chain and answer "0x" to everything. That is
// also the true answer for an address with no contract, and for a function with no result. So
// a blank answer is put to the other endpoints, and its own is asked something that cannot be blank.

// errBlank sends a request on to the next endpoint.
var errBlank = errors.New("the answer is empty")

// untrue is the outage of an endpoint whose answers cannot be true.
func untrue(reason string) *outage { return &outage{reason: reason, untrue: true} }

// crossCheck is [Client.read] for an answer with parts that may be blank, which ask counts. It returns
// the answer with the fewest, and blames the endpoints that gave more.
func crossCheck[T any](ctx context.Context, c *Client, ask func(*endpoint) (value T, blanks int, err error)) (T, error) {
	type answer struct {
		from   *endpoint
		value  T
		blanks int
	}
	var answers []answer
	err := c.try(ctx, func(e *endpoint) error {
		value, blanks, err := ask(e)
		if err != nil {
			return err
		}
		if answers = append(answers, answer{e, value, blanks}); blanks > 0 {
			return errBlank
		}
		return nil
	}, func(err error) bool { return len(answers) > 0 || anotherMayServe(err) })
	if len(answers) == 0 || err != nil && ctx.Err() != nil {
		var none T
		return none, err
	}
	best := slices.MinFunc(answers, func(a, b answer) int { return cmp.Compare(a.blanks, b.blanks) })
	for _, a := range answers {
		if a.blanks > best.blanks {
			c.markDown(a.from, untrue("it gives an empty answer where another endpoint has data"), time.Now())
		}
	}
	return best.value, nil
}

// identity is the precompiled contract that returns its input.
var identity = common.BytesToAddress([]byte{4})

// returnWord ends init code by returning the word on top of the stack.
var returnWord = common.FromHex("60005260206000f3") // PUSH1 0 MSTORE PUSH1 32 PUSH1 0 RETURN

func runRequest(initCode []byte, output *hexutil.Bytes) *request {
	return newRequest(into(output), "eth_call", map[string]hexutil.Bytes{"data": initCode}, Latest)
}

// checkCalls returns an outage if the endpoint answers calls with nothing that must return something.
// There are two, since a chain may lack the precompile, or the running of init code. A refusal proves nothing.
func (e *endpoint) checkCalls(ctx context.Context) error {
	var echoed, returned hexutil.Bytes
	echo := newRequest(into(&echoed), "eth_call", Call{To: identity, Data: []byte{1}}, Latest)
	run := runRequest(slices.Concat(common.FromHex("6001"), returnWord), &returned) // PUSH1 1
	if err := e.send(ctx, echo, run); err != nil {
		return err
	}
	if echo.err == nil && run.err == nil && len(echoed)+len(returned) == 0 {
		return untrue("it answers every eth_call with nothing")
	}
	return nil
}

// checkNoCode returns an outage if the endpoint's own EVM finds code where eth_getCode shows none.
func (e *endpoint) checkNoCode(ctx context.Context, address common.Address) error {
	var size, code hexutil.Bytes
	measure := runRequest(slices.Concat([]byte{0x73}, address[:], []byte{0x3b}, returnWord), &size) // PUSH20 address EXTCODESIZE
	switch err := e.ask(ctx, measure); {
	case errors.As(err, new(*outage)):
		return err
	case err == nil && len(size) == 0:
		return e.checkCalls(ctx)
	case err != nil, common.BytesToHash(size) == common.Hash{}:
		return nil
	}
	// The contract may have been deployed just now.
	if err := e.ask(ctx, codeRequest(address, &code)); err != nil || len(code) > 0 {
		return err
	}
	return untrue("it answers eth_getCode with nothing for a contract")
}

func blanksIn(outputs ...hexutil.Bytes) (count int) {
	for _, output := range outputs {
		if len(output) == 0 {
			count++
		}
	}
	return count
}
