package relayer

import (
	"cmp"
	"context"
	"math/big"
	"slices"
	"time"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/store"
)

// refreshFeeHistory reads the recent blocks' tips, if those at hand are old. Sending can
// do without them, so after a failure the old ones stay.
func (est *estimator) refreshFeeHistory(ctx context.Context, node *chain.Client, head chain.Block, now time.Time) {
	est.mu.Lock()
	fresh := head == est.historyOf || now.Before(est.historyDue)
	est.mu.Unlock()
	if fresh {
		return
	}
	tips, err := node.RecentTips(ctx, head)
	est.mu.Lock()
	defer est.mu.Unlock()
	if err == nil {
		est.history, est.historyDue, est.historyOf = est.restoreCappedTips(tips), now.Add(feeHistoryTTL), head
	} else if ctx.Err() == nil {
		est.historyFailedAt = cmp.Or(est.historyFailedAt, now)
		if !est.awaitsHistory(now) {
			est.historyDue = now.Add(feeHistoryRetry)
		}
	}
}

// awaitsHistory reports whether the first answer to eth_feeHistory is still worth waiting for.
// A quota often refuses it in the burst of calls at start-up.
func (est *estimator) awaitsHistory(now time.Time) bool {
	return est.historyOf == chain.Block{} && now.Sub(est.historyFailedAt) < feeHistoryPatience
}

// restoreCappedTips returns the history's tips, with our own as we signed them. A block shows
// a lower tip for a transaction that reached its fee cap, and it would not be recognised as
// ours.
func (est *estimator) restoreCappedTips(history []chain.PaidTip) []*big.Int {
	tips := make([]*big.Int, len(history))
	for i, paid := range history {
		tips[i] = paid.Tip
		if at := slices.IndexFunc(est.ownTips, func(own ownTip) bool { return own.Cap.Cmp(paid.Price) == 0 }); at >= 0 {
			tips[i] = est.ownTips[at].Tip
		}
	}
	return tips
}

// ownTip is a tip that we have bid above the market, with its fee cap and the reference tip
// before it.
type ownTip struct {
	Tip    *big.Int `json:"tip"`
	Cap    *big.Int `json:"cap"`
	Before *big.Int `json:"before"`
}

// storedOwnTips survives a restart, because the blocks and the node's gas price oracle still
// show those tips after one.
const storedOwnTips = store.Cell[[]ownTip]("relayer.raisedTips")

// recordBump remembers a tip above the market, so that it is not mistaken for the market's
// once it is in a block. On a quiet chain each bump would otherwise start from the last. It
// returns the list to store, or nil if the tip is no bump.
func (est *estimator) recordBump(p price, m market) []ownTip {
	tip := p.tip()
	est.mu.Lock()
	defer est.mu.Unlock()
	if tip.Cmp(m.goingTip) <= 0 {
		return nil
	}
	if !slices.ContainsFunc(est.ownTips, func(own ownTip) bool { return own.Tip.Cmp(tip) == 0 && own.Cap.Cmp(p.Cap) == 0 }) {
		own := ownTip{tip, p.Cap, m.referenceTip}
		if tip.Cmp(m.suggested) == 0 { // The node suggested it before we bid it.
			own.Before = tip
		}
		est.ownTips = append(est.ownTips[max(0, len(est.ownTips)+1-maxOwnTips):], own)
	}
	return est.ownTips
}

// tipBeforeBump returns the reference tip from before we bid this one, or nil if we never did.
func (est *estimator) tipBeforeBump(tip *big.Int) *big.Int {
	for _, own := range est.ownTips {
		if own.Tip.Cmp(tip) == 0 {
			return own.Before
		}
	}
	return nil
}

// market returns the current fee market, without the effect of our own bumps. If a bump has
// lately been needed, new transactions start at that tip.
func (est *estimator) market(next chain.NextBlock, limits feeLimits, now time.Time) market {
	est.mu.Lock()
	defer est.mu.Unlock()
	suggested := suggestionIn(next)
	// geth suggests what recent blocks paid, and on a quiet chain that is our own bump.
	if before := est.tipBeforeBump(suggested); before != nil {
		next.Tip, next.GasPrice = before, before
	}
	paid := slices.DeleteFunc(slices.Clone(est.history), func(tip *big.Int) bool { return est.tipBeforeBump(tip) != nil })
	if len(paid) < minTipSamples {
		fallback := smaller(suggestionIn(next), big.NewInt(defaultTip))
		paid = slices.DeleteFunc(paid, func(tip *big.Int) bool { return tip.Cmp(fallback) > 0 })
	}
	m := newMarket(next, paid, limits)
	m.suggested = suggested // still the last resort
	// Our own mined tips do not set the market's, but they do prove that less than the
	// suggestion gets mined.
	m.hasHistory = m.hasHistory || slices.ContainsFunc(est.history, func(tip *big.Int) bool { return minReplacementFee(tip).Cmp(suggested) < 0 })
	m.tipInDoubt = est.awaitsHistory(now) && m.baseFee != nil && m.effectivePrice(m.tip).Cmp(times(m.baseFee, limits.multiplier)) > 0
	if now.Sub(est.tipMinedAt) < estimateTTL {
		m.tip = larger(m.tip, smaller(est.tip, m.maxTip()))
	}
	return m
}
