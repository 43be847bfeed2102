package chain

import (
	"context"
	"encoding/json"
	"fmt"
	"math/big"

	"github.com/ethereum/go-ethereum/common/hexutil"
)

// NextBlock is what the next block will probably be like.
type NextBlock struct {
	Time     uint64   // always after the head's
	BaseFee  *big.Int // nil if there is none or it is zero: price by GasPrice
	Tip      *big.Int // never nil
	GasPrice *big.Int // never nil
	// TimeInDoubt is set for the first seconds on a chain whose head is old, until it
	// shows whether the chain is idle or its clock is behind.
	TimeInDoubt bool
	// Overtaken is set if the node has mined blocks between the head and this one.
	Overtaken bool
}

// NextBlock predicts the time and fees of the block after head, in one round trip.
//
// The time comes from the node's pending block, because a development chain has
// a clock of its own and its head may be hours old. Without a usable pending block
// it is [Client.Now].
func (c *Client) NextBlock(ctx context.Context, head Header) (NextBlock, error) {
	var next NextBlock
	err := c.read(ctx, func(e *endpoint) error {
		pending, tip, price, err := e.pendingAndFees(ctx, head)
		if err == nil {
			next = newNextBlock(head, pending, tip, price, c.Now())
			next.TimeInDoubt = !pending.isAfter(head) && c.clock.offsetUnknown()
		}
		return err
	})
	if err != nil {
		return NextBlock{}, fmt.Errorf("read fees: %w", err)
	}
	return next, nil
}

// pendingAndFees reads the pending block and the suggested fees. It leaves pending zero,
// and tip nil, where the node does not give them. It asks for the gas price only if
// a base fee and a tip will not do.
func (e *endpoint) pendingAndFees(ctx context.Context, head Header) (pending Header, tip, price *big.Int, err error) {
	var wireTip, wirePrice *hexutil.Big
	askPrice := newRequest(into(&wirePrice), "eth_gasPrice")
	askTip := newRequest(into(&wireTip), "eth_maxPriorityFeePerGas")
	askPending := newRequest(func(raw json.RawMessage) error {
		pending, _ = decodeHeader(raw, Pending) // nodes leave out fields of a block that is not built yet
		return nil
	}, "eth_getBlockByNumber", Pending, false)

	var requests []*request
	askedPrice := head.BaseFee == nil || head.BaseFee.Sign() == 0 || !e.supports(featureTip)
	if askedPrice {
		requests = append(requests, askPrice)
	}
	if e.supports(featureTip) {
		requests = append(requests, askTip)
	}
	if e.supports(featurePending) {
		requests = append(requests, askPending)
	}
	if err := e.send(ctx, requests...); err != nil {
		return Header{}, nil, nil, err
	}
	e.markIfRejected(featureTip, askTip.err)
	e.markIfRejected(featurePending, askPending.err)
	switch {
	case askedPrice:
		err = askPrice.err
	case wireTip == nil, pending.BaseFee != nil && pending.BaseFee.Sign() == 0:
		err = e.ask(ctx, askPrice)
	default:
		return pending, wireTip.ToInt(), new(big.Int).Add(head.BaseFee, wireTip.ToInt()), nil
	}
	return pending, wireTip.ToInt(), wirePrice.ToInt(), err
}

// isAfter reports whether a pending block is later than head. Many nodes answer with their latest one.
func (h Header) isAfter(head Header) bool { return h.Number > head.Number && h.Time >= head.Time }

func newNextBlock(head, pending Header, tip, price *big.Int, now uint64) NextBlock {
	next := NextBlock{Time: now, BaseFee: head.BaseFee, Tip: tip, GasPrice: price}
	if pending.isAfter(head) {
		next.Time, next.Overtaken = pending.Time, pending.Number > head.Number+1 && pending.ParentHash != head.Hash
		if pending.BaseFee != nil {
			next.BaseFee = pending.BaseFee
		}
	}
	next.Time = max(next.Time, head.Time+1)
	if next.BaseFee != nil && next.BaseFee.Sign() == 0 {
		next.BaseFee = nil
	}
	if tip == nil {
		next.Tip = tipWithin(price, next.BaseFee)
	}
	return next
}

// tipWithin is the part of a gas price that exceeds the base fee.
func tipWithin(price, baseFee *big.Int) *big.Int {
	switch {
	case baseFee == nil:
		return new(big.Int).Set(price)
	case price.Cmp(baseFee) < 0:
		return new(big.Int)
	}
	return new(big.Int).Sub(price, baseFee)
}

// PendingHeader returns the pending block as [Client.NextBlock] reads it: zero if the
// node gives none, or one that lacks its number or time.
func (c *Client) PendingHeader(ctx context.Context, head Header) (pending Header, err error) {
	err = c.read(ctx, func(e *endpoint) (err error) {
		pending, _, _, err = e.pendingAndFees(ctx, head)
		return err
	})
	return pending, err
}
