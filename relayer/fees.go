package relayer

import (
	"math/big"

	"github.com/sigrelay/sigrelay/internal/chain"
)

// price is what a transaction offers for a unit of gas, in wei.
type price struct {
	// Cap is the EIP-1559 fee cap, or a legacy transaction's gas price.
	Cap *big.Int `json:"cap"`
	// Tip is nil for a legacy transaction.
	Tip *big.Int `json:"tip,omitempty"`
}

// goingRate is the least that the next block is expected to ask.
func goingRate(market chain.Outlook) *big.Int {
	if market.BaseFee == nil {
		return market.GasPrice
	}
	return market.BaseFee
}

// marketPrice prices a new transaction. Its cap outlasts a doubling of the
// base fee but never exceeds the ceiling; ok is false if the going rate does.
func marketPrice(market chain.Outlook, ceiling *big.Int) (p price, ok bool) {
	ok = goingRate(market).Cmp(ceiling) <= 0
	if market.BaseFee == nil {
		return price{Cap: smaller(market.GasPrice, ceiling)}, ok
	}
	wanted := new(big.Int).Lsh(market.BaseFee, 1)
	feeCap := smaller(wanted.Add(wanted, market.Tip), ceiling)
	return price{Cap: feeCap, Tip: smaller(market.Tip, feeCap)}, ok
}

// raisedPrice prices a replacement. Tip and cap each rise by more than 10%, as
// nodes require, and to the market if that is higher; ok is false if the
// ceiling leaves no room for that.
func raisedPrice(old price, market chain.Outlook, ceiling *big.Int) (p price, ok bool) {
	fresh, _ := marketPrice(market, ceiling)
	p.Cap = larger(raise(old.Cap), fresh.Cap)
	if fresh.Tip != nil {
		p.Tip = larger(raise(old.tip()), fresh.Tip)
	}
	return p, p.Cap.Cmp(ceiling) <= 0
}

// shutOut reports whether the next block cannot include a transaction at p.
func (p price) shutOut(market chain.Outlook) bool { return p.Cap.Cmp(goingRate(market)) < 0 }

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

func raise(fee *big.Int) *big.Int {
	tenth := new(big.Int).Div(fee, big.NewInt(10))
	return tenth.Add(tenth, fee).Add(tenth, big.NewInt(1))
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
