package gas

import "math/big"

// Price is what a transaction offers for a unit of gas, in wei.
type Price struct {
	// Cap is the EIP-1559 fee cap, or a legacy transaction's gas price.
	Cap *big.Int `json:"cap"`
	// Tip is nil for a legacy transaction.
	Tip *big.Int `json:"tip,omitempty"`
}

// Bid is the tip as a mempool counts it: all of a legacy gas price.
func (p Price) Bid() *big.Int {
	if p.Tip == nil {
		return p.Cap
	}
	return p.Tip
}

// MaxCost returns the most that so much gas can cost.
func (p Price) MaxCost(gas uint64) *big.Int {
	return new(big.Int).Mul(p.Cap, new(big.Int).SetUint64(gas))
}

// Outbid returns just over 110% of a fee, which geth's mempool takes as a replacement.
func Outbid(fee *big.Int) *big.Int {
	tenth := new(big.Int).Div(fee, big.NewInt(10))
	return tenth.Add(tenth, fee).Add(tenth, big.NewInt(1))
}

// Max returns the larger of two amounts.
func Max(a, b *big.Int) *big.Int {
	if a.Cmp(b) >= 0 {
		return a
	}
	return b
}

func smaller(a, b *big.Int) *big.Int {
	if a.Cmp(b) <= 0 {
		return a
	}
	return b
}

func times(fee *big.Int, factor float64) *big.Int {
	const precision = 1000
	product := new(big.Int).Mul(fee, big.NewInt(int64(factor*precision)))
	return product.Div(product, big.NewInt(precision))
}
