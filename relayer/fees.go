package relayer

import (
	"math/big"
	"slices"

	"github.com/ethereum/go-ethereum/params"

	"github.com/sigrelay/sigrelay/internal/chain"
)

const (
	defaultFeeLimitMultiplier = 5
	// raises is in how many steps, each twice the last, a tip gets from the market to its limit.
	raises = 5
	// usualTip stands in for what others pay, on a chain that nobody else uses.
	usualTip = params.GWei
	// believablePrice is a gas price that is never doubted.
	believablePrice = 10 * params.GWei
	// leastRate leaves room for a replacement where gas is free.
	leastRate = 1000
)

// price is what a transaction offers for a unit of gas, in wei.
type price struct {
	// Cap is the EIP-1559 fee cap, or a legacy transaction's gas price.
	Cap *big.Int `json:"cap"`
	// Tip is nil for a legacy transaction.
	Tip *big.Int `json:"tip,omitempty"`
}

// tip is the tip as a node's pool counts it: all of a legacy gas price.
func (p price) tip() *big.Int {
	if p.Tip == nil {
		return p.Cap
	}
	return p.Tip
}

// mostFor returns the most that so much gas can cost.
func (p price) mostFor(gas uint64) *big.Int {
	return new(big.Int).Mul(p.Cap, new(big.Int).SetUint64(gas))
}

// feeLimits are the operator's bounds on the price of a unit of gas.
type feeLimits struct {
	ceiling    *big.Int
	multiplier float64
}

// market is what gas costs now, and how far above that we may go. Where there is
// no base fee, the whole gas price counts as the tip.
type market struct {
	feeLimits
	// baseFee is nil on a chain without one.
	baseFee *big.Int
	// tip is what a new transaction offers.
	tip *big.Int
	// going is the tip that the limit is measured from. Our own raises never move it.
	going *big.Int
	// suggested is the node's advice, and witnessed is set if recent blocks can be held against it.
	suggested *big.Int
	witnessed bool
}

// newMarket believes the node's suggestion unless it is far above the tips that
// others have paid in recent blocks.
func newMarket(next chain.NextBlock, paid []*big.Int, limits feeLimits) market {
	m := market{feeLimits: limits, baseFee: next.BaseFee, suggested: suggestionIn(next), witnessed: len(paid) > 0}
	usual := smaller(m.suggested, big.NewInt(usualTip))
	if m.witnessed {
		usual = slices.SortedFunc(slices.Values(paid), (*big.Int).Cmp)[len(paid)/2]
	}
	believable := times(m.rate(usual), max(limits.multiplier, 2))
	if m.baseFee == nil { // here the suggestion is often the node's minimum
		believable = larger(believable, big.NewInt(believablePrice))
	}
	if m.tip = m.suggested; m.rate(m.suggested).Cmp(believable) > 0 {
		m.tip = usual
	}
	m.going = larger(m.tip, usual)
	return m
}

func suggestionIn(next chain.NextBlock) *big.Int {
	if next.BaseFee == nil {
		return next.GasPrice
	}
	return next.Tip
}

// rate returns what a tip makes a unit of gas cost.
func (m market) rate(tip *big.Int) *big.Int {
	if m.baseFee == nil {
		return tip
	}
	return new(big.Int).Add(m.baseFee, tip)
}

// floor is the least that the next block is expected to ask.
func (m market) floor() *big.Int {
	if m.baseFee == nil {
		return m.tip
	}
	return m.baseFee
}

func (m market) withinCeiling() bool { return m.floor().Cmp(m.ceiling) <= 0 }

// shutOut reports whether the next block cannot include a transaction at p.
func (m market) shutOut(p price) bool { return p.Cap.Cmp(m.floor()) < 0 }

// outbids reports whether a new transaction would outbid one at p.
func (m market) outbids(p price) bool { return bump(p.tip()).Cmp(smaller(m.tip, m.ceiling)) <= 0 }

// tipAt returns the tip after so many raises. After the last, a unit of gas costs
// the multiplier times the going rate.
func (m market) tipAt(step int) *big.Int {
	extra := times(larger(m.rate(m.going), big.NewInt(leastRate)), m.multiplier-1)
	return extra.Rsh(extra, uint(raises-step)).Add(extra, m.going)
}

// tipAbove returns the first raise that would replace a transaction with this tip, if there is one.
func (m market) tipAbove(tip *big.Int) (raised *big.Int, ok bool) {
	for step := 1; step <= raises; step++ {
		if raised = m.tipAt(step); raised.Cmp(bump(tip)) >= 0 {
			return raised, true
		}
	}
	return nil, false
}

// mostTip is the highest tip ever offered: the limit or, as a last resort, the node's own suggestion.
func (m market) mostTip() *big.Int { return larger(m.tipAt(raises), m.suggested) }

// priceAt prices a transaction. Its cap outlasts a doubling of the base fee, but
// never exceeds the ceiling.
func (m market) priceAt(tip *big.Int) price {
	if m.baseFee == nil {
		return price{Cap: smaller(tip, m.ceiling)}
	}
	feeCap := smaller(chain.FeeCap(m.baseFee, tip), m.ceiling)
	return price{Cap: feeCap, Tip: smaller(tip, feeCap)}
}

// outbid prices the replacement of a pooled transaction. Tip and cap each rise by
// more than 10%, as nodes require. That may pass the ceiling or the limit.
func (m market) outbid(pooled price, tip *big.Int) price {
	p := m.priceAt(larger(tip, bump(pooled.tip())))
	if p.Cap = larger(p.Cap, bump(pooled.Cap)); p.Tip != nil {
		p.Tip = larger(p.Tip, bump(pooled.tip()))
	}
	return p
}

func bump(fee *big.Int) *big.Int {
	tenth := new(big.Int).Div(fee, big.NewInt(10))
	return tenth.Add(tenth, fee).Add(tenth, big.NewInt(1))
}

func times(fee *big.Int, factor float64) *big.Int {
	const precision = 1000
	product := new(big.Int).Mul(fee, big.NewInt(int64(factor*precision)))
	return product.Div(product, big.NewInt(precision))
}

func smaller(a, b *big.Int) *big.Int {
	if a.Cmp(b) <= 0 {
		return a
	}
	return b
}

func larger(a, b *big.Int) *big.Int {
	if a.Cmp(b) >= 0 {
		return a
	}
	return b
}
