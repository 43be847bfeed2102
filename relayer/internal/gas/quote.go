// Package gas says what to pay for a unit of gas. An [Oracle] reads the market, and gives a [Quote].
//
// Neither the daemon's own bids nor a node's suggestion can raise a quote's MaxTip, so fee bumps do
// not feed on themselves. Where a chain has no base fee, the whole gas price counts as the tip.
package gas

import (
	"math/big"
	"slices"

	"github.com/ethereum/go-ethereum/params"

	"github.com/sigrelay/sigrelay/internal/chain"
)

const (
	// maxBumps is how many fee bumps, each twice the last, lead from the market's tip to MaxTip.
	maxBumps = 5
	// defaultTip stands in for what others pay, on a chain that nobody else uses.
	defaultTip = params.GWei
	// plausibleGasPrice is the eth_gasPrice up to which the node is believed. It is often the node's minimum.
	plausibleGasPrice = 10 * params.GWei
	// minBumpBase is the least price that MaxTip is a multiple of, or nothing could be replaced where gas is free.
	minBumpBase = 1000
)

// Limits are the operator's bounds on the price of a unit of gas.
type Limits struct {
	// Ceiling is the most that is ever offered, in wei.
	Ceiling *big.Int
	// Multiplier is how many times the market's price a unit of gas costs at MaxTip.
	Multiplier float64
}

// Quote is what gas costs in the next block, and how far above that a transaction may go, in wei.
type Quote struct {
	Limits
	// BaseFee is nil on a chain without one.
	BaseFee *big.Int
	// Tip is what a new transaction offers, and MaxTip the most that a stuck one is bumped to.
	Tip, MaxTip *big.Int
	// LastResort is the node's own suggestion, however high.
	LastResort *big.Int
	// Blind is set if no recent block shows what it takes to be mined.
	Blind bool

	// marketTip is what others pay. A tip above ownBidThreshold is one that only we would pay.
	marketTip, ownBidThreshold *big.Int
}

// NewQuote believes the node's suggested tip, unless it is far above the tips that others have paid.
func NewQuote(baseFee, suggested *big.Int, paid []*big.Int, limits Limits) Quote {
	q := Quote{Limits: limits, BaseFee: baseFee, LastResort: suggested, Blind: len(paid) == 0}
	market := smaller(suggested, big.NewInt(defaultTip))
	if !q.Blind {
		market = slices.SortedFunc(slices.Values(paid), (*big.Int).Cmp)[len(paid)/2]
	}
	if baseFee == nil && suggested.Cmp(big.NewInt(plausibleGasPrice)) <= 0 {
		market = Max(market, suggested)
	}
	q.Tip, q.marketTip, q.ownBidThreshold = market, market, market
	q.MaxTip = times(Max(q.effectivePrice(market), big.NewInt(minBumpBase)), limits.Multiplier-1)
	q.MaxTip.Add(q.MaxTip, market)
	if q.effectivePrice(suggested).Cmp(times(q.effectivePrice(market), max(limits.Multiplier, 2))) <= 0 {
		q.Tip = suggested
	}
	if !q.Blind {
		q.ownBidThreshold = Max(q.Tip, market)
	}
	return q
}

func (q Quote) effectivePrice(tip *big.Int) *big.Int {
	if q.BaseFee == nil {
		return tip
	}
	return new(big.Int).Add(q.BaseFee, tip)
}

// MinFeeCap is the lowest fee cap, or gas price, that the next block is expected to take.
func (q Quote) MinFeeCap() *big.Int {
	if q.BaseFee == nil {
		return q.Tip
	}
	return q.BaseFee
}

// OverCeiling reports whether the next block asks for more than may be offered.
func (q Quote) OverCeiling() bool { return q.MinFeeCap().Cmp(q.Ceiling) > 0 }

// Underpriced reports whether the next block cannot include a transaction at p.
func (q Quote) Underpriced(p Price) bool { return p.Cap.Cmp(q.MinFeeCap()) < 0 }

// Outbids reports whether Tip is now high enough to replace a transaction at p.
func (q Quote) Outbids(p Price) bool { return Outbid(p.Bid()).Cmp(smaller(q.Tip, q.Ceiling)) <= 0 }

// Competitive reports whether blocks show others paying about as much as p, or less.
func (q Quote) Competitive(p Price) bool { return !q.Blind && Outbid(p.Bid()).Cmp(q.marketTip) > 0 }

// Bump returns the lowest of the five bumps that would replace a transaction at p, and which it is,
// from 1. At the limit it returns nil.
func (q Quote) Bump(p Price) (tip *big.Int, step int) {
	for step = 1; step <= maxBumps; step++ {
		tip = new(big.Int).Sub(q.MaxTip, q.marketTip)
		tip.Rsh(tip, uint(maxBumps-step)).Add(tip, q.marketTip)
		if tip.Cmp(Outbid(p.Bid())) >= 0 {
			return tip, step
		}
	}
	return nil, step
}

// PriceAt prices a transaction. Its cap outlasts a doubling of the base fee, but never exceeds the ceiling.
func (q Quote) PriceAt(tip *big.Int) Price {
	if q.BaseFee == nil {
		return Price{Cap: smaller(tip, q.Ceiling)}
	}
	feeCap := smaller(chain.FeeCap(q.BaseFee, tip), q.Ceiling)
	return Price{Cap: feeCap, Tip: smaller(tip, feeCap)}
}

// Replacing prices the replacement of a transaction in a mempool. Tip and fee cap each rise by more
// than 10%, as nodes require, even if that exceeds the ceiling or MaxTip.
func (q Quote) Replacing(previous Price, tip *big.Int) Price {
	p := q.PriceAt(Max(tip, Outbid(previous.Bid())))
	p.Cap = Max(p.Cap, Outbid(previous.Cap))
	if p.Tip != nil {
		p.Tip = Max(p.Tip, Outbid(previous.Bid()))
	}
	return p
}
