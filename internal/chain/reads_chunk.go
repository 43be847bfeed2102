package chain

import (
	"context"
	"errors"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
)

// chunk reads one full-sized part of the set, and lets the size grow back after a limit was met.
func (r *Reads) chunk(ctx context.Context, multicall common.Address, reads []*queuedRead) error {
	if multicall == (common.Address{}) {
		return r.separately(ctx, reads)
	}
	smooth, err := r.together(ctx, multicall, reads)
	if size := int64(len(reads)); smooth {
		r.client.chunkSize.CompareAndSwap(size, min(size+size/32+1, maxChunkSize))
	}
	return err
}

// together reads through aggregate3, and reports whether one request was enough.
func (r *Reads) together(ctx context.Context, multicall common.Address, reads []*queuedRead) (smooth bool, err error) {
	if len(reads) <= 1 {
		return false, r.separately(ctx, reads)
	}
	calls := make([]Call3, len(reads))
	for i, q := range reads {
		calls[i] = Call3{Call: q.Call, AllowFailure: true}
	}
	var output hexutil.Bytes
	call := r.request(Call{To: multicall, Data: PackAggregate3(calls)}, &output)
	var tooMuch bool
	err = r.client.read(ctx, func(e *endpoint) error {
		err := e.ask(ctx, call)
		if tooMuch = isCallsOwnFault(err); tooMuch {
			return nil
		}
		return err
	})
	if tooMuch || isRefusal(err) && !errors.Is(err, ErrNotFound) { // a limit may come in any words
		return false, r.inHalves(ctx, multicall, reads)
	}
	if err != nil {
		return false, err
	}
	outcomes, err := UnpackAggregate3(output)
	if err != nil || len(outcomes) != len(reads) { // the block is older than the contract
		return false, r.separately(ctx, reads)
	}
	return r.settle(ctx, multicall, reads, outcomes)
}

// isCallsOwnFault reports whether a call reverted or met a limit on gas, time or size.
func isCallsOwnFault(err error) bool {
	return rejectedAs(err, kindReverted) || rejectedAs(err, kindTooBig)
}

func (r *Reads) inHalves(ctx context.Context, multicall common.Address, reads []*queuedRead) error {
	half, bothSmooth := (len(reads)+1)/2, true
	for part := range slices.Chunk(reads, half) {
		smooth, err := r.together(ctx, multicall, part)
		if err != nil {
			return err
		}
		bothSmooth = bothSmooth && smooth
	}
	// The size was at fault, and not one greedy call: spare later chunks the attempt.
	if bothSmooth {
		r.client.chunkSize.Store(int64(max(half, minChunkSize)))
	}
	return nil
}

// settle stores the outcomes of a batch. A failure without data may be for want
// of gas that others used, so that call is repeated alone. If gas was indeed short,
// the later calls are repeated too: a contract that catches the failure of a nested
// call can turn want of gas into a wrong answer.
func (r *Reads) settle(ctx context.Context, multicall common.Address, reads []*queuedRead, outcomes []Outcome) (smooth bool, err error) {
	var silent, later []*queuedRead
	for i, q := range reads {
		if !outcomes[i].Success && len(outcomes[i].Data) == 0 {
			silent = append(silent, q)
			continue
		}
		r.setResult(q, outcomes[i])
		if len(silent) > 0 {
			later = append(later, q)
		}
	}
	if len(silent) == 0 {
		return true, nil
	}
	if err := r.separately(ctx, silent); err != nil {
		return false, err
	}
	if slices.ContainsFunc(silent, (*queuedRead).lackedGas) {
		_, err = r.together(ctx, multicall, later)
	}
	return false, err
}

// lackedGas judges a call that failed without data in a batch by how it did alone.
func (q *queuedRead) lackedGas() bool {
	var revert *Revert
	return !errors.As(*q.err, &revert) || revert.OutOfGas || revert.halted || len(revert.Data) > 0
}

// separately makes one eth_call for each read, in JSON-RPC batches.
func (r *Reads) separately(ctx context.Context, reads []*queuedRead) error {
	if len(reads) == 0 {
		return nil
	}
	outputs := make([]hexutil.Bytes, len(reads))
	requests := make([]*request, len(reads))
	for i, q := range reads {
		requests[i] = r.request(q.Call, &outputs[i])
	}
	err := r.client.read(ctx, func(e *endpoint) error {
		if err := e.send(ctx, requests...); err != nil {
			return err
		}
		for _, call := range requests {
			if call.err != nil && !isCallsOwnFault(call.err) {
				return call.err
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	for i, q := range reads {
		if *q.err = r.client.asRevert(requests[i].err); *q.err == nil {
			r.setResult(q, Outcome{Success: true, Data: outputs[i]})
		}
	}
	return nil
}

func (r *Reads) request(call Call, output *hexutil.Bytes) *request {
	return newRequest(into(output), "eth_call", call, r.at.param())
}
