package relayer

import (
	"math/big"
	"slices"

	"github.com/ethereum/go-ethereum/params"

	"github.com/sigrelay/sigrelay/internal/chain"
)

const (
	defaultFeeLimitMultiplier = 5
	// maxBumps is how many fee bumps, each twice the last, take a tip from the market's to its
	// limit.
	maxBumps = 5
	// defaultTip stands in for what others pay, on a chain that nobody else uses.
	defaultTip = params.GWei
	// plausibleGasPrice is the eth_gasPrice up to which the node is believed, whatever recent
	// blocks paid.
	plausibleGasPrice = 10 * params.GWei
	// minBumpBase is the least price, in wei, that bumps are a multiple of. Without it nothing
	// could be replaced on a chain where gas is free.
	minBumpBase = 1000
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

// maxCost returns the most that so much gas can cost.
func (p price) maxCost(gas uint64) *big.Int {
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
	// referenceTip is what others pay. Bumps and their limit are measured from it, and neither
	// our own bumps nor the node's suggestion move it.
	referenceTip *big.Int
	// goingTip is the highest tip that others are likely to pay too. Above it, a tip in a
	// block is taken for our own.
	goingTip *big.Int
	// suggested is the node's eth_maxPriorityFeePerGas or eth_gasPrice. hasHistory is set if
	// recent blocks show tips to compare it with.
	suggested  *big.Int
	hasHistory bool
	// tipInDoubt is set while tip is a guess that may be far above what others pay, and
	// the fee history may yet come.
	tipInDoubt bool
}

// newMarket believes the node's suggestion unless it is far above the tips that
// others have paid in recent blocks.
func newMarket(next chain.NextBlock, paid []*big.Int, limits feeLimits) market {
	m := market{feeLimits: limits, baseFee: next.BaseFee, suggested: suggestionIn(next), hasHistory: len(paid) > 0}
	usual := smaller(m.suggested, big.NewInt(defaultTip))
	if m.hasHistory {
		usual = slices.SortedFunc(slices.Values(paid), (*big.Int).Cmp)[len(paid)/2]
	}
	if m.baseFee == nil && m.suggested.Cmp(big.NewInt(plausibleGasPrice)) <= 0 { // often the node's minimum
		usual = larger(usual, m.suggested)
	}
	m.tip, m.referenceTip, m.goingTip = usual, usual, usual
	if plausible := times(m.effectivePrice(usual), max(limits.multiplier, 2)); m.effectivePrice(m.suggested).Cmp(plausible) <= 0 {
		m.tip = m.suggested
	}
	if m.hasHistory {
		m.goingTip = larger(m.tip, usual)
	}
	return m
}

func suggestionIn(next chain.NextBlock) *big.Int {
	if next.BaseFee == nil {
		return next.GasPrice
	}
	return next.Tip
}

// effectivePrice returns what a unit of gas costs with this tip: the base fee plus the tip.
func (m market) effectivePrice(tip *big.Int) *big.Int {
	if m.baseFee == nil {
		return tip
	}
	return new(big.Int).Add(m.baseFee, tip)
}

// minFeeCap is the lowest fee cap, or gas price, that the next block is expected to take.
func (m market) minFeeCap() *big.Int {
	if m.baseFee == nil {
		return m.tip
	}
	return m.baseFee
}

func (m market) withinCeiling() bool { return m.minFeeCap().Cmp(m.ceiling) <= 0 }

// underpriced reports whether the next block cannot include a transaction at p.
func (m market) underpriced(p price) bool { return p.Cap.Cmp(m.minFeeCap()) < 0 }

// outbids reports whether the market's tip is now high enough to replace a transaction priced
// at p.
func (m market) outbids(p price) bool {
	return minReplacementFee(p.tip()).Cmp(smaller(m.tip, m.ceiling)) <= 0
}

// tipAfterBumps returns the tip after so many bumps. After the last, a unit of gas costs the
// multiplier times what it costs at referenceTip.
func (m market) tipAfterBumps(bumps int) *big.Int {
	extra := times(larger(m.effectivePrice(m.referenceTip), big.NewInt(minBumpBase)), m.multiplier-1)
	return extra.Rsh(extra, uint(maxBumps-bumps)).Add(extra, m.referenceTip)
}

// nextTip returns the lowest bump that would replace a transaction with this tip, or false at
// the limit.
func (m market) nextTip(tip *big.Int) (bumped *big.Int, ok bool) {
	for step := 1; step <= maxBumps; step++ {
		if bumped = m.tipAfterBumps(step); bumped.Cmp(minReplacementFee(tip)) >= 0 {
			return bumped, true
		}
	}
	return nil, false
}

// maxTip is the highest tip ever offered: the limit or, as a last resort, the node's own suggestion.
func (m market) maxTip() *big.Int { return larger(m.tipAfterBumps(maxBumps), m.suggested) }

// priceAt prices a transaction. Its cap outlasts a doubling of the base fee, but
// never exceeds the ceiling.
func (m market) priceAt(tip *big.Int) price {
	if m.baseFee == nil {
		return price{Cap: smaller(tip, m.ceiling)}
	}
	feeCap := smaller(chain.FeeCap(m.baseFee, tip), m.ceiling)
	return price{Cap: feeCap, Tip: smaller(tip, feeCap)}
}

// replacementPrice prices the replacement of a transaction in the mempool. Tip and fee cap
// each rise by more than 10%, as nodes require, even if that exceeds the ceiling or the limit.
func (m market) replacementPrice(previous price, tip *big.Int) price {
	p := m.priceAt(larger(tip, minReplacementFee(previous.tip())))
	if p.Cap = larger(p.Cap, minReplacementFee(previous.Cap)); p.Tip != nil {
		p.Tip = larger(p.Tip, minReplacementFee(previous.tip()))
	}
	return p
}

// minReplacementFee returns just over 110% of fee, which geth's mempool takes as a
// replacement.
func minReplacementFee(fee *big.Int) *big.Int {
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
