package relayer

import (
	"flag"
	"math/big"
	"os"
	"testing"

	"pgregory.net/rapid"

	"github.com/sigrelay/sigrelay/internal/chain"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1") // The command line may still choose another.
	os.Exit(m.Run())
}

func wei(t *rapid.T, name string) *big.Int {
	return big.NewInt(rapid.Int64Range(0, 1_000_000_000_000).Draw(t, name))
}

func anyMarket(t *rapid.T) chain.Outlook {
	market := chain.Outlook{Tip: wei(t, "tip"), GasPrice: wei(t, "gas price")}
	if rapid.Bool().Draw(t, "has a base fee") {
		market.BaseFee = wei(t, "base fee")
	}
	return market
}

func TestMarketPriceGetsIntoTheNextBlockWithinTheCeiling(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		market, ceiling := anyMarket(t), wei(t, "ceiling")
		p, ok := marketPrice(market, ceiling)
		if p.Cap.Cmp(ceiling) > 0 || p.tip().Cmp(p.Cap) > 0 || ok == p.shutOut(market) || (p.Tip == nil) != (market.BaseFee == nil) {
			t.Fatalf("priced at %+v, ok %t", p, ok)
		}
	})
}

func TestRaisedPriceMeetsThePoolsRuleWithinTheCeiling(t *testing.T) {
	// geth wants each of tip and cap to be higher, and at least 110% rounded down.
	outbids := func(raised, old *big.Int) bool {
		least := new(big.Int).Mul(old, big.NewInt(110))
		return raised.Cmp(old) > 0 && raised.Cmp(least.Div(least, big.NewInt(100))) >= 0
	}
	rapid.Check(t, func(t *rapid.T) {
		ceiling := wei(t, "ceiling")
		old, _ := marketPrice(anyMarket(t), ceiling)
		p, ok := raisedPrice(old, anyMarket(t), ceiling)
		if !outbids(p.Cap, old.Cap) || !outbids(p.tip(), old.tip()) || p.tip().Cmp(p.Cap) > 0 || ok != (p.Cap.Cmp(ceiling) <= 0) {
			t.Fatalf("raised %+v to %+v, ok %t", old, p, ok)
		}
	})
}
