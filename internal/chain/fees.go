package chain

import "math/big"

// FeeCap returns the maxFeePerGas for a tip: twice the base fee, plus the tip. The
// transaction then still pays its whole tip after five full blocks.
func FeeCap(baseFee, tip *big.Int) *big.Int {
	feeCap := new(big.Int).Lsh(baseFee, 1)
	return feeCap.Add(feeCap, tip)
}
