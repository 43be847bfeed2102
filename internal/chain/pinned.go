package chain

import (
	"context"
	"encoding/json"
	"slices"

	"github.com/ethereum/go-ethereum/common"
)

// pin is a parameter that names a block by hash (EIP-1898), so that a reorg cannot swap it.
type pin Block

func (p pin) MarshalJSON() ([]byte, error) {
	return json.Marshal(map[string]common.Hash{"blockHash": p.Hash})
}

// pinAt returns the place of the request's pin among its parameters, or -1.
func (r *request) pinAt() int {
	return slices.IndexFunc(r.params, func(param any) bool { _, pinned := param.(pin); return pinned })
}

// sendPinned is sendAll for a node that may know blocks only by number.
func (e *endpoint) sendPinned(ctx context.Context, requests []*request) error {
	if !e.supports(featureBlockHash) {
		return e.sendByNumber(ctx, requests)
	}
	if err := e.sendAll(ctx, requests); err != nil {
		return err
	}
	var retries []*request
	for _, r := range requests {
		switch _, proven := e.byHash.Load(r.method); {
		case r.pinAt() < 0:
		case !r.refused():
			e.byHash.Store(r.method, true)
		case proven && (rejectedAs(r.err, kindMissingBlock) || r.pinAt() < len(r.params)-1):
			// The block, or the overrides after it, explain the refusal. Any other may mean that the node has changed.
		case !rejectedAs(r.err, kindNoMethod):
			retries = append(retries, r)
		}
	}
	if err := e.sendByNumber(ctx, retries); err != nil {
		return err
	}
	if slices.ContainsFunc(retries, func(r *request) bool { return r.err == nil || rejectedAs(r.err, kindReverted) }) {
		e.markUnsupported(featureBlockHash)
	}
	return nil
}

// sendByNumber asks for each pinned block's header after its state, and accepts
// an answer only if the block at that number still has the pinned hash.
func (e *endpoint) sendByNumber(ctx context.Context, requests []*request) error {
	copies, headers, confirms := make([]*request, len(requests)), map[pin]*Header{}, []*request(nil)
	for i, r := range requests {
		byNumber := *r
		copies[i] = &byNumber
		if at := r.pinAt(); at >= 0 {
			block := r.params[at].(pin)
			byNumber.params = slices.Clone(r.params)
			byNumber.params[at] = Number(block.Number)
			if headers[block] == nil {
				headers[block] = new(Header)
				confirms = append(confirms, headerRequest(Number(block.Number), headers[block]))
			}
		}
	}
	if err := e.sendAll(ctx, append(copies, confirms...)); err != nil {
		return err
	}
	for i, r := range requests {
		r.err = copies[i].err
		if at := r.pinAt(); at >= 0 {
			if block := r.params[at].(pin); headers[block].Hash != block.Hash {
				r.err = ErrNotFound
			}
		}
	}
	return nil
}
