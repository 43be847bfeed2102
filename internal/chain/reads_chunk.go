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
		return r.callEach(ctx, reads)
	}
	onePass, err := r.aggregate(ctx, multicall, reads)
	if onePass {
		r.client.chunkSize.Succeeded(len(reads))
	}
	return err
}

// aggregate reads through aggregate3, and reports whether one request was enough.
func (r *Reads) aggregate(ctx context.Context, multicall common.Address, reads []*queuedRead) (onePass bool, err error) {
	if len(reads) <= 1 {
		return false, r.callEach(ctx, reads)
	}
	calls := make([]Call3, len(reads))
	for i, q := range reads {
		calls[i] = Call3{Call: q.Call, AllowFailure: true}
	}
	var output hexutil.Bytes
	call := r.request(Call{To: multicall, Data: PackAggregate3(calls)}, &output)
	var overLimit bool
	err = r.client.read(ctx, func(e *endpoint) error {
		err := e.ask(ctx, call)
		if overLimit = isRevertOrLimit(err); overLimit {
			return nil
		}
		return err
	})
	if overLimit || isRefusal(err) && !errors.Is(err, ErrNotFound) { // providers word their limits in many ways
		return false, r.bisect(ctx, multicall, reads)
	}
	if err != nil {
		return false, err
	}
	outcomes, err := UnpackAggregate3(output)
	if err != nil || len(outcomes) != len(reads) { // the block is older than the contract, or the answer is untrue
		return false, r.callEach(ctx, reads)
	}
	return r.setResults(ctx, multicall, reads, outcomes)
}

// isRevertOrLimit reports whether a call reverted or met a limit on gas, time or size.
func isRevertOrLimit(err error) bool {
	return rejectedAs(err, kindReverted) || rejectedAs(err, kindTooBig)
}

func (r *Reads) bisect(ctx context.Context, multicall common.Address, reads []*queuedRead) error {
	half, bothOnePass := (len(reads)+1)/2, true
	for part := range slices.Chunk(reads, half) {
		onePass, err := r.aggregate(ctx, multicall, part)
		if err != nil {
			return err
		}
		bothOnePass = bothOnePass && onePass
	}
	// The chunk was too large, rather than one call too costly, so make later chunks smaller.
	if bothOnePass {
		r.client.chunkSize.Cut(max(half, minChunkSize))
	}
	return nil
}

// setResults stores the outcomes of a batch. A call that failed without data may have
// run out of gas because of the calls before it, so it is repeated alone. If gas was
// indeed short, the later calls are repeated too: a contract that catches the failure
// of a nested call can turn too little gas into a wrong answer. A call that
// returned nothing is repeated alone too, where that answer is checked.
func (r *Reads) setResults(ctx context.Context, multicall common.Address, reads []*queuedRead, outcomes []Outcome) (onePass bool, err error) {
	var noData, blank, later []*queuedRead
	for i, q := range reads {
		if len(outcomes[i].Data) == 0 {
			if blank = append(blank, q); !outcomes[i].Success {
				noData = append(noData, q)
			}
			continue
		}
		r.setResult(q, outcomes[i])
		if len(noData) > 0 {
			later = append(later, q)
		}
	}
	if err := r.callEach(ctx, blank); err != nil || len(noData) == 0 {
		return err == nil, err
	}
	if slices.ContainsFunc(noData, (*queuedRead).ranOutOfGas) {
		_, err = r.aggregate(ctx, multicall, later)
	}
	return false, err
}

// ranOutOfGas reports whether a call that failed without data in a batch was short of gas
// there. It was not if it also reverts without data when made alone.
func (q *queuedRead) ranOutOfGas() bool {
	var revert *Revert
	return !errors.As(*q.err, &revert) || revert.OutOfGas || revert.halted || len(revert.Data) > 0
}

// callEach makes one eth_call for each read, in JSON-RPC batches.
func (r *Reads) callEach(ctx context.Context, reads []*queuedRead) error {
	if len(reads) == 0 {
		return nil
	}
	results, err := crossCheck(ctx, r.client, func(e *endpoint) ([]callResult, int, error) { return r.callOn(ctx, e, reads) })
	if err != nil {
		return err
	}
	for i, q := range reads {
		if *q.err = r.client.asRevert(results[i].err); *q.err == nil {
			r.setResult(q, Outcome{Success: true, Data: results[i].output})
		}
	}
	return nil
}

type callResult struct {
	output hexutil.Bytes
	err    error
}

// callOn also counts the calls that returned nothing.
func (r *Reads) callOn(ctx context.Context, e *endpoint, reads []*queuedRead) (results []callResult, blanks int, err error) {
	results, requests := make([]callResult, len(reads)), make([]*request, len(reads))
	for i, q := range reads {
		requests[i] = r.request(q.Call, &results[i].output)
	}
	if err := e.send(ctx, requests...); err != nil {
		return nil, 0, err
	}
	for i, call := range requests {
		switch results[i].err = call.err; {
		case call.err == nil:
			blanks += blanksIn(results[i].output)
		case !isRevertOrLimit(call.err):
			return nil, 0, call.err
		}
	}
	if blanks == len(reads) {
		err = e.checkCalls(ctx)
	}
	return results, blanks, err
}

func (r *Reads) request(call Call, output *hexutil.Bytes) *request {
	return newRequest(into(output), "eth_call", call, r.at.param())
}
