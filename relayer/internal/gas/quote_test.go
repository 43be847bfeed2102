package gas

import (
	"flag"
	"math/big"
	"os"
	"testing"

	"github.com/ethereum/go-ethereum/params"
	"pgregory.net/rapid"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1") // The command line may still choose another.
	os.Exit(m.Run())
}

func wei(t *rapid.T, name string) *big.Int {
	return big.NewInt(rapid.Int64Range(0, 1_000_000_000_000).Draw(t, name))
}

func anyQuote(t *rapid.T, ceiling *big.Int) Quote {
	var (
		baseFee *big.Int
		paid    []*big.Int
	)
	if rapid.Bool().Draw(t, "has a base fee") {
		baseFee = wei(t, "base fee")
	}
	for range rapid.IntRange(0, 3).Draw(t, "blocks with tips") {
		paid = append(paid, wei(t, "paid"))
	}
	return NewQuote(baseFee, wei(t, "suggested"), paid, Limits{ceiling, 5})
}

func TestMarketPriceGetsIntoTheNextBlockWithinTheCeiling(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		q := anyQuote(t, wei(t, "ceiling"))
		p := q.PriceAt(q.Tip)
		if p.Cap.Cmp(q.Ceiling) > 0 || p.Bid().Cmp(p.Cap) > 0 || q.OverCeiling() != q.Underpriced(p) || (p.Tip == nil) != (q.BaseFee == nil) || q.Outbids(p) {
			t.Fatalf("priced at %+v", p)
		}
	})
}

func TestAReplacementMeetsThePoolsRule(t *testing.T) {
	// geth wants each of tip and cap to be higher, and at least 110% rounded down.
	outbids := func(bumped, old *big.Int) bool {
		least := new(big.Int).Mul(old, big.NewInt(110))
		return bumped.Cmp(old) > 0 && bumped.Cmp(least.Div(least, big.NewInt(100))) >= 0
	}
	rapid.Check(t, func(t *rapid.T) {
		ceiling := wei(t, "ceiling")
		then, now := anyQuote(t, ceiling), anyQuote(t, ceiling)
		old := then.PriceAt(then.Tip)
		if p := now.Replacing(old, now.Tip); !outbids(p.Cap, old.Cap) || !outbids(p.Bid(), old.Bid()) || p.Bid().Cmp(p.Cap) > 0 {
			t.Fatalf("raised %+v to %+v", old, p)
		}
	})
}

func TestBumpsEndAtTheMultiple(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		q := anyQuote(t, wei(t, "ceiling"))
		most := new(big.Int).Mul(Max(q.effectivePrice(q.marketTip), big.NewInt(minBumpBase)), big.NewInt(5))
		count := 0
		for tip, _ := q.Bump(Price{Cap: q.Tip}); tip != nil; tip, _ = q.Bump(Price{Cap: tip}) {
			if count++; count > maxBumps || q.effectivePrice(tip).Cmp(most) > 0 {
				t.Fatalf("raise %d is to %s, in %+v", count, tip, q)
			}
		}
	})
}

func gwei(n int64) *big.Int { return big.NewInt(n * params.GWei) }

func TestASuggestionIsHeldAgainstWhatBlocksPay(t *testing.T) {
	for name, c := range map[string]struct {
		baseFee    *big.Int
		suggested  int64
		paid       []int64
		tip, limit int64
	}{
		"it agrees":                    {gwei(10), 2, []int64{1, 2, 90}, 2, 50},
		"it is somewhat higher":        {gwei(10), 30, []int64{2}, 30, 50},
		"it is stuck high":             {gwei(10), 500, []int64{1, 2, 3}, 2, 50},
		"stuck high on an empty chain": {gwei(1), 500, nil, 1, 9},
		"it is too low":                {gwei(1), 1, []int64{30, 30}, 1, 154},
		"a gas price":                  {nil, 7, nil, 7, 35},
		"a gas price that is stuck":    {nil, 500, []int64{3}, 3, 15},
	} {
		var paid []*big.Int
		for _, tip := range c.paid {
			paid = append(paid, gwei(tip))
		}
		if q := NewQuote(c.baseFee, gwei(c.suggested), paid, Limits{gwei(1000), 5}); q.Tip.Cmp(gwei(c.tip)) != 0 || q.MaxTip.Cmp(gwei(c.limit)) != 0 {
			t.Errorf("%s: the tip is %s and its limit %s", name, q.Tip, q.MaxTip)
		}
	}
}
