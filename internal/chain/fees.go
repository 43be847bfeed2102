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

// FeeCap returns the maxFeePerGas for a tip: twice the base fee, plus the tip. The
// transaction then still pays its whole tip after five full blocks.
func FeeCap(baseFee, tip *big.Int) *big.Int {
	feeCap := new(big.Int).Lsh(baseFee, 1)
	return feeCap.Add(feeCap, tip)
}

const (
	// tipBlocks is how many blocks RecentTips looks at.
	tipBlocks = 20
	// tipsTimeout is short because sending waits for the answer, and can do without it.
	tipsTimeout = 2 * time.Second
)

// PaidTip is a block's median tip, and the effective gas price at that tip.
type PaidTip struct{ Tip, Price *big.Int }

// RecentTips returns the median tip of each recent block in which one was paid. It
// asks the endpoint in use once, and a failure causes no cooldown and no slowdown.
// A node that lacks the method gives none.
func (c *Client) RecentTips(ctx context.Context, head Block) (tips []PaidTip, err error) {
	e := c.active()
	if e == nil {
		return nil, c.unavailable()
	}
	if !e.supports(featureFeeHistory) {
		return nil, nil
	}
	var history struct {
		Reward  [][]*hexutil.Big `json:"reward"`
		BaseFee []*hexutil.Big   `json:"baseFeePerGas"`
	}
	r := newRequest(func(raw json.RawMessage) error {
		if json.Unmarshal(raw, &history) != nil {
			history.Reward = nil // an odd answer is no history
		}
		return nil
	}, "eth_feeHistory", hexutil.Uint64(min(tipBlocks, head.Number+1)), Number(head.Number), []int{50})
	ctx, cancel := context.WithTimeout(ctx, tipsTimeout)
	defer cancel()
	if err = e.connect(ctx); err == nil {
		_, err = e.exchange(ctx, []*request{r})
	}
	if rejectedAs(r.err, kindNoMethod) {
		e.markUnsupported(featureFeeHistory)
	} else if err = cmp.Or(err, r.err); err != nil {
		return nil, fmt.Errorf("read recent tips: %w", err)
	}
	for i, reward := range history.Reward {
		if len(reward) == 1 && orZero(reward[0]).Sign() > 0 && i < len(history.BaseFee) && history.BaseFee[i] != nil {
			tip := reward[0].ToInt()
			tips = append(tips, PaidTip{Tip: tip, Price: new(big.Int).Add(tip, history.BaseFee[i].ToInt())})
		}
	}
	return tips, nil
}
