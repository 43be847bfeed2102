package relayer

import (
	"errors"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/base/units"
)

func TestAReplacementStaysWithinTheCeilingAndTheLimit(t *testing.T) {
	at := func(feeCap, tip int64) *price { return &price{Cap: gwei(feeCap), Tip: gwei(tip)} }
	// The ceiling is 1000 gwei. With a base fee of 10 and a tip of 2, the tip's limit is 50.
	calm, spike := marketOf(10, 2), marketOf(1001, 2)
	for name, c := range map[string]struct {
		m       market
		newest  *price
		refused bool
		earlier *price // a version that the node accepted before the newest
		want    string // the fee cap and the tip in gwei, or the blocker's code
	}{
		"both fees rise by over 10%":            {calm, at(22, 2), false, nil, "24.200000001/2.200000001"},
		"the cap follows the base fee":          {marketOf(100, 5), at(22, 2), false, nil, "205/5"},
		"a legacy gas price":                    {marketOf(0, 7), &price{Cap: gwei(10)}, false, nil, "11.000000001/11.000000001"},
		"a refused version is not outbid":       {calm, at(60, 40), true, nil, "22/2"},
		"the accepted one before it is":         {calm, at(60, 40), true, at(30, 10), "33.000000001/11.000000001"},
		"at the limit":                          {calm, at(70, 50), false, nil, "FEE_LIMIT"},
		"at the limit, and refused":             {calm, at(80, 60), true, at(70, 50), "22/2"},
		"the cap stops at the ceiling":          {marketOf(600, 5), at(22, 2), false, nil, "1000/5"},
		"at the ceiling":                        {calm, at(950, 2), false, nil, "FEE_CEILING"},
		"refused, with the base fee above that": {spike, at(22, 2), true, nil, "FEE_CEILING"},
	} {
		s := &sender{Relayer: &Relayer{opts: Options{MaxFee: c.m.ceiling}}, sendStates: map[uint64]*sendState{}}
		e := &entry{Versions: make([]common.Hash, 1), Price: *c.newest, Pooled: c.earlier}
		if c.refused {
			s.sendStateOf(e).refusal = errors.New("no")
		}
		var got string
		if p, err := s.priceToReplace(&snapshot{market: c.m}, e, c.m.tip); err != nil {
			got = string(asBlocker(err).code)
		} else {
			got = units.Format(p.Cap, gweiDecimals) + "/" + units.Format(p.tip(), gweiDecimals)
		}
		if got != c.want {
			t.Errorf("%s: got %s; want %s", name, got, c.want)
		}
	}
}
