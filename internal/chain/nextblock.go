package chain

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"math/big"
	"time"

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
}

// NextBlock looks past head in one round trip.
//
// The time comes from the node's pending block, because a development chain has
// a clock of its own and its head may be hours old. Without a usable pending block
// it is [Client.Now].
func (c *Client) NextBlock(ctx context.Context, head Header) (NextBlock, error) {
	var next NextBlock
	err := c.read(ctx, func(e *endpoint) error {
		pending, tip, price, err := e.forecast(ctx, head)
		if err == nil {
			next = newNextBlock(head, pending, tip, price, c.Now())
			next.TimeInDoubt = !pending.follows(head) && c.clock.inDoubt()
		}
		return err
	})
	if err != nil {
		return NextBlock{}, fmt.Errorf("read fees: %w", err)
	}
	return next, nil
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

// follows reports whether a pending block is news. Many nodes answer with their latest one.
func (h Header) follows(head Header) bool { return h.Number > head.Number && h.Time >= head.Time }

func newNextBlock(head, pending Header, tip, price *big.Int, now uint64) NextBlock {
	next := NextBlock{Time: now, BaseFee: head.BaseFee, Tip: tip, GasPrice: price}
	if pending.follows(head) {
		next.Time = pending.Time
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

const (
	// tipBlocks is how many blocks RecentTips looks at.
	tipBlocks = 20
	// tipsTimeout is short because sending waits for the answer, and can do without it.
	tipsTimeout = 2 * time.Second
)

// PaidTip is a block's median tip, and what that made a unit of gas cost.
type PaidTip struct{ Tip, Price *big.Int }

// RecentTips returns the median tip of each recent block in which one was paid. It
// asks the endpoint in use once, and a failure neither rests it nor slows its pace.
// A node that lacks the method gives none.
func (c *Client) RecentTips(ctx context.Context, head Block) (tips []PaidTip, err error) {
	e := c.active()
	if e == nil {
		return nil, c.unavailable()
	}
	if !e.has(featureFeeHistory) {
		return nil, nil
	}
	var history struct {
		Reward  [][]*hexutil.Big `json:"reward"`
		BaseFee []hexutil.Big    `json:"baseFeePerGas"`
	}
	r := newRequest(func(raw json.RawMessage) error {
		_ = json.Unmarshal(raw, &history) // an odd answer is no history
		return nil
	}, "eth_feeHistory", hexutil.Uint64(min(tipBlocks, head.Number+1)), Number(head.Number), []int{50})
	ctx, cancel := context.WithTimeout(ctx, tipsTimeout)
	defer cancel()
	if err = e.connect(ctx); err == nil {
		_, err = e.exchange(ctx, []*request{r})
	}
	if rejectedAs(r.err, kindNoMethod) {
		e.lack(featureFeeHistory)
	} else if err = cmp.Or(err, r.err); err != nil {
		return nil, fmt.Errorf("read recent tips: %w", err)
	}
	for i, reward := range history.Reward {
		if len(reward) == 1 && reward[0] != nil && reward[0].ToInt().Sign() > 0 {
			paid := PaidTip{Tip: reward[0].ToInt(), Price: reward[0].ToInt()}
			if i < len(history.BaseFee) {
				paid.Price = new(big.Int).Add(paid.Tip, history.BaseFee[i].ToInt())
			}
			tips = append(tips, paid)
		}
	}
	return tips, nil
}
