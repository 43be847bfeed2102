package gas

import (
	"cmp"
	"context"
	"math/big"
	"slices"
	"sync"
	"time"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/store"
)

const (
	// historyTTL is how long an answer to eth_feeHistory is used, and historyRetry the wait after a failure.
	historyTTL, historyRetry = 15 * time.Second, time.Minute
	// historyPatience is how long the first answer is waited for. A quota often refuses it in the burst of calls at start-up.
	historyPatience = 5 * time.Second
	// neededTipTTL is how long a bumped tip that got a transaction mined is offered from the start.
	neededTipTTL = 5 * time.Minute
	// maxOwnBids is more than the fee history can show.
	maxOwnBids = 512
	// minTipSamples is how many blocks it takes to raise the market's tip, so that one outlier cannot.
	minTipSamples = 3
)

// ownBid is a price that we have offered above the market, and the market's tip before that.
type ownBid struct {
	Tip    *big.Int `json:"tip"`
	Cap    *big.Int `json:"cap"`
	Before *big.Int `json:"before"`
}

// storedBids survives a restart, because blocks and the node's suggestion still show those tips after one.
const storedBids = store.Cell[[]ownBid]("relayer.raisedTips")

// Oracle follows one chain's fee market. It is safe for concurrent use.
type Oracle struct {
	Limits

	mu sync.Mutex
	// history holds the median tips of the blocks up to historyOf.
	history                   []*big.Int
	historyOf                 chain.Block
	refreshAt, firstFailureAt time.Time
	ownBids                   []ownBid
	// neededTip is the last bumped tip that was mined.
	neededTip   *big.Int
	neededUntil time.Time
}

// Load reads the bids that an earlier process made.
func (o *Oracle) Load(tx store.Tx) { o.ownBids, _ = storedBids.Get(tx) }

// Refresh reads the recent blocks' tips, if those at hand are old. Sending can do without them, so
// after a failure the old ones stay.
func (o *Oracle) Refresh(ctx context.Context, node *chain.Client, head chain.Block, now time.Time) {
	o.mu.Lock()
	fresh := head == o.historyOf || now.Before(o.refreshAt)
	o.mu.Unlock()
	if fresh {
		return
	}
	paid, err := node.RecentTips(ctx, head)
	o.mu.Lock()
	defer o.mu.Unlock()
	if err == nil {
		o.history, o.historyOf, o.refreshAt = o.signedTips(paid), head, now.Add(historyTTL)
	} else if ctx.Err() == nil {
		o.firstFailureAt = cmp.Or(o.firstFailureAt, now)
		if !o.awaitsHistory(now) {
			o.refreshAt = now.Add(historyRetry)
		}
	}
}

func (o *Oracle) awaitsHistory(now time.Time) bool {
	return o.historyOf == chain.Block{} && now.Sub(o.firstFailureAt) < historyPatience
}

// signedTips returns the blocks' tips, with our own as we signed them. A block shows a lower tip for a
// transaction that reached its fee cap, and that would not be recognised as ours.
func (o *Oracle) signedTips(history []chain.PaidTip) []*big.Int {
	tips := make([]*big.Int, len(history))
	for i, paid := range history {
		tips[i] = paid.Tip
		if at := slices.IndexFunc(o.ownBids, func(own ownBid) bool { return own.Cap.Cmp(paid.Price) == 0 }); at >= 0 {
			tips[i] = o.ownBids[at].Tip
		}
	}
	return tips
}

// Quote prices the next block. It is provisional while its Tip is a costly guess, and the fee history may yet come.
func (o *Oracle) Quote(next chain.NextBlock, now time.Time) (_ Quote, provisional bool) {
	o.mu.Lock()
	defer o.mu.Unlock()
	suggested := next.Tip
	if next.BaseFee == nil {
		suggested = next.GasPrice
	}
	// geth suggests what recent blocks paid, and on a quiet chain that is our own bump.
	believed := cmp.Or(o.marketBefore(suggested), suggested)
	paid := slices.DeleteFunc(slices.Clone(o.history), func(tip *big.Int) bool { return o.marketBefore(tip) != nil })
	if len(paid) < minTipSamples {
		fallback := smaller(believed, big.NewInt(defaultTip))
		paid = slices.DeleteFunc(paid, func(tip *big.Int) bool { return tip.Cmp(fallback) > 0 })
	}
	q := NewQuote(next.BaseFee, believed, paid, o.Limits)
	q.LastResort = suggested
	// Our own mined tips do not set the market's, but they do show that less than the suggestion gets mined.
	q.Blind = q.Blind && !slices.ContainsFunc(o.history, func(tip *big.Int) bool { return Outbid(tip).Cmp(suggested) < 0 })
	provisional = o.awaitsHistory(now) && q.BaseFee != nil && q.effectivePrice(q.Tip).Cmp(times(q.BaseFee, o.Multiplier)) > 0
	if now.Before(o.neededUntil) {
		q.Tip = Max(q.Tip, smaller(o.neededTip, Max(q.MaxTip, q.LastResort)))
	}
	return q, provisional
}

// marketBefore returns the market's tip from before we bid this one, or nil if we never did.
func (o *Oracle) marketBefore(tip *big.Int) *big.Int {
	for _, own := range o.ownBids {
		if own.Tip.Cmp(tip) == 0 {
			return own.Before
		}
	}
	return nil
}

// NoteBid remembers a price above the market, so that it is not taken for the market's once it is in a
// block. On a quiet chain each bump would otherwise start from the last.
func (o *Oracle) NoteBid(tx store.Tx, q Quote, p Price) {
	bid := ownBid{p.Bid(), p.Cap, q.marketTip}
	if bid.Tip.Cmp(q.ownBidThreshold) <= 0 {
		return
	}
	if bid.Tip.Cmp(q.LastResort) == 0 { // The node suggested it before we bid it.
		bid.Before = bid.Tip
	}
	o.mu.Lock()
	defer o.mu.Unlock()
	if !slices.ContainsFunc(o.ownBids, func(own ownBid) bool { return own.Tip.Cmp(bid.Tip) == 0 && own.Cap.Cmp(bid.Cap) == 0 }) {
		o.ownBids = append(o.ownBids[max(0, len(o.ownBids)+1-maxOwnBids):], bid)
	}
	storedBids.Put(tx, o.ownBids)
}

// NoteNeeded learns that it took a bumped price to get a transaction mined.
func (o *Oracle) NoteNeeded(p Price, now time.Time) {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.neededTip, o.neededUntil = p.Bid(), now.Add(neededTipTTL)
}
