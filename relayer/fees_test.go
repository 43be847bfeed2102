package relayer

import (
	"flag"
	"math/big"
	"os"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/params"
	"pgregory.net/rapid"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1") // The command line may still choose another.
	os.Exit(m.Run())
}

func wei(t *rapid.T, name string) *big.Int {
	return big.NewInt(rapid.Int64Range(0, 1_000_000_000_000).Draw(t, name))
}

func anyMarket(t *rapid.T, ceiling *big.Int) market {
	next := chain.NextBlock{Tip: wei(t, "tip"), GasPrice: wei(t, "gas price")}
	if rapid.Bool().Draw(t, "has a base fee") {
		next.BaseFee = wei(t, "base fee")
	}
	var paid []*big.Int
	for range rapid.IntRange(0, 3).Draw(t, "blocks with tips") {
		paid = append(paid, wei(t, "paid"))
	}
	return newMarket(next, paid, feeLimits{ceiling, 5})
}

func TestMarketPriceGetsIntoTheNextBlockWithinTheCeiling(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := anyMarket(t, wei(t, "ceiling"))
		p := m.priceAt(m.tip)
		if p.Cap.Cmp(m.ceiling) > 0 || p.tip().Cmp(p.Cap) > 0 || m.withinCeiling() == m.underpriced(p) || (p.Tip == nil) != (m.baseFee == nil) || m.outbids(p) {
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
		then, now := anyMarket(t, ceiling), anyMarket(t, ceiling)
		old := then.priceAt(then.tip)
		if p := now.replacementPrice(old, now.tip); !outbids(p.Cap, old.Cap) || !outbids(p.tip(), old.tip()) || p.tip().Cmp(p.Cap) > 0 {
			t.Fatalf("raised %+v to %+v", old, p)
		}
	})
}

func TestBumpsEndAtTheMultiple(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := anyMarket(t, wei(t, "ceiling"))
		most := new(big.Int).Mul(larger(m.effectivePrice(m.referenceTip), big.NewInt(minBumpBase)), big.NewInt(5))
		count := 0
		for tip, ok := m.nextTip(m.tip); ok; tip, ok = m.nextTip(tip) {
			if count++; count > maxBumps || m.effectivePrice(tip).Cmp(most) > 0 {
				t.Fatalf("raise %d is to %s, in %+v", count, tip, m)
			}
		}
	})
}

func gwei(n int64) *big.Int { return big.NewInt(n * params.GWei) }

// marketOf returns a market in gwei; a base fee of 0 is none.
func marketOf(baseFee, suggested int64, paid ...int64) market {
	next := chain.NextBlock{Tip: gwei(suggested), GasPrice: gwei(suggested)}
	if baseFee != 0 {
		next.BaseFee = gwei(baseFee)
	}
	var tips []*big.Int
	for _, tip := range paid {
		tips = append(tips, gwei(tip))
	}
	return newMarket(next, tips, feeLimits{gwei(1000), 5})
}

func TestASuggestionIsHeldAgainstWhatBlocksPay(t *testing.T) {
	for name, c := range map[string]struct {
		m          market
		tip, limit int64
	}{
		"it agrees":                    {marketOf(10, 2, 1, 2, 90), 2, 50},
		"it is somewhat higher":        {marketOf(10, 30, 2), 30, 50},
		"it is stuck high":             {marketOf(10, 500, 1, 2, 3), 2, 50},
		"stuck high on an empty chain": {marketOf(1, 500), 1, 9},
		"it is too low":                {marketOf(1, 1, 30, 30), 1, 154},
		"a gas price":                  {marketOf(0, 7), 7, 35},
		"a gas price that is stuck":    {marketOf(0, 500, 3), 3, 15},
	} {
		if c.m.tip.Cmp(gwei(c.tip)) != 0 || c.m.tipAfterBumps(maxBumps).Cmp(gwei(c.limit)) != 0 {
			t.Errorf("%s: the tip is %s and its limit %s", name, c.m.tip, c.m.tipAfterBumps(maxBumps))
		}
	}
}

func TestOurOwnBumpsDoNotMoveTheLimitAndALearntTipExpires(t *testing.T) {
	var est estimator
	next, limits, now := chain.NextBlock{BaseFee: gwei(1), Tip: gwei(1)}, feeLimits{gwei(1000), 5}, time.Now()
	for range 3 {
		m := est.market(next, limits, now)
		top := m.tipAfterBumps(maxBumps)
		if top.Cmp(gwei(9)) != 0 {
			t.Fatalf("the limit has become %s", top)
		}
		est.recordBump(m.priceAt(top), m)
		est.recordMined(&entry{Price: m.priceAt(top), Raised: true, Halved: true, Intents: make([]intent.ID, 8)}, now)
		est.history = append(est.history, top)
	}
	for after, want := range map[time.Duration][2]int64{0: {9, 8}, 3 * time.Minute: {9, 16}, 7 * time.Minute: {1, 64}} {
		if tip, calls := est.market(next, limits, now.Add(after)).tip, est.batchLimit(64, now.Add(after)); tip.Cmp(gwei(want[0])) != 0 || int64(calls) != want[1] {
			t.Errorf("after %s a new transaction has a tip of %s and %d calls", after, tip, calls)
		}
	}
}
