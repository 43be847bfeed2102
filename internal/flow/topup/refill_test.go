package topup

import (
	"math/big"
	"testing"
)

func TestAmount(t *testing.T) {
	o := options{below: big.NewInt(10), to: big.NewInt(50), perDay: big.NewInt(100)}
	for _, c := range []struct{ balance, spent, want int64 }{ // A want of 0 is no top-up.
		{0, 0, 50}, {9, 0, 41}, {10, 0, 0}, {60, 0, 0},
		{0, 70, 30}, {0, 90, 10}, {0, 91, 0}, {9, 99, 1}, {9, 100, 0}, {9, 150, 0},
	} {
		if got := o.amount(big.NewInt(c.balance), big.NewInt(c.spent)); (got == nil) != (c.want == 0) || got != nil && got.Int64() != c.want {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}
