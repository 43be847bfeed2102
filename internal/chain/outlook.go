package chain

import (
	"context"
	"encoding/json"
	"fmt"
	"math/big"
	"time"

	"github.com/ethereum/go-ethereum/common/hexutil"
)

// Outlook is what the next block will probably be like.
type Outlook struct {
	Time     uint64   // always after the head's
	BaseFee  *big.Int // nil if there is none or it is zero: price by GasPrice
	Tip      *big.Int // never nil
	GasPrice *big.Int // never nil
}

// Outlook looks past head in one round trip.
//
// The time comes from the node's pending block, because a development chain has
// a clock of its own and its head may be hours old. Without a usable pending block
// it is the wall clock's.
func (c *Client) Outlook(ctx context.Context, head Header) (Outlook, error) {
	var outlook Outlook
	err := c.read(ctx, func(e *endpoint) error {
		pending, tip, price, err := e.forecast(ctx, head)
		if err == nil {
			outlook = newOutlook(head, pending, tip, price, time.Now())
		}
		return err
	})
	if err != nil {
		return Outlook{}, fmt.Errorf("read fees: %w", err)
	}
	return outlook, nil
}

// forecast leaves pending zero, and tip nil, where the node does not give them.
// It asks for the gas price only if a base fee and a tip will not do.
func (e *endpoint) forecast(ctx context.Context, head Header) (pending Header, tip, price *big.Int, err error) {
	var wireTip, wirePrice *hexutil.Big
	askPrice := newRequest(into(&wirePrice), "eth_gasPrice")
	askTip := newRequest(into(&wireTip), "eth_maxPriorityFeePerGas")
	askPending := newRequest(func(raw json.RawMessage) error {
		pending, _ = decodeHeader(raw, Pending) // nodes leave out fields of a block that is not built yet
		return nil
	}, "eth_getBlockByNumber", Pending, false)

	var requests []*request
	askedPrice := head.BaseFee == nil || head.BaseFee.Sign() == 0 || !e.has(featureTip)
	if askedPrice {
		requests = append(requests, askPrice)
	}
	if e.has(featureTip) {
		requests = append(requests, askTip)
	}
	if e.has(featurePending) {
		requests = append(requests, askPending)
	}
	if err := e.send(ctx, requests...); err != nil {
		return Header{}, nil, nil, err
	}
	e.learn(featureTip, askTip.err)
	e.learn(featurePending, askPending.err)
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

func newOutlook(head, pending Header, tip, price *big.Int, now time.Time) Outlook {
	outlook := Outlook{Time: uint64(max(now.Unix(), 0)), BaseFee: head.BaseFee, Tip: tip, GasPrice: price}
	// Many nodes answer for the pending block with their latest one.
	if pending.Number > head.Number && pending.Time >= head.Time {
		outlook.Time = pending.Time
		if pending.BaseFee != nil {
			outlook.BaseFee = pending.BaseFee
		}
	}
	outlook.Time = max(outlook.Time, head.Time+1)
	if outlook.BaseFee != nil && outlook.BaseFee.Sign() == 0 {
		outlook.BaseFee = nil
	}
	if tip == nil {
		outlook.Tip = tipWithin(price, outlook.BaseFee)
	}
	return outlook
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
