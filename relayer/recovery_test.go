package relayer

import (
	"cmp"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/internal/base/units"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
)

func entryOf(m market, tip *big.Int, calls int) *entry {
	return &entry{Price: m.priceAt(cmp.Or(tip, m.tip)), Intents: make([]intent.ID, calls)}
}

// describeVersion gives the tip in gwei and the number of calls.
func describeVersion(e *entry) string {
	return fmt.Sprintf("%s/%d", units.Format(e.Price.tip(), gweiDecimals), len(e.Intents))
}

func TestARefusedTransactionChangesOneThingAtATime(t *testing.T) {
	for name, c := range map[string]struct {
		m     market
		class chain.Class
		// mined is the size of the largest batch mined.
		calls, mined int
		want         string
	}{
		"larger than any mined": {marketOf(3, 1), chain.ClassUnknown, 8, 3, "1/8 1/4 1/3 1/3 2/3 3/3 5/3 9/3 17/3 1/1 2/1 3/1 5/1 9/1 17/1 1/1"},
		"unknown words":         {marketOf(3, 1), chain.ClassUnknown, 4, 0, "1/4 1/4 2/4 3/4 5/4 9/4 17/4 1/2 1/1 2/1 3/1 5/1 9/1 17/1 1/1"},
		"a lone call":           {marketOf(3, 1), chain.ClassPool, 1, 0, "1/1 1/1 2/1 3/1 5/1 9/1 17/1 1/1"},
		"too large":             {marketOf(3, 1), chain.ClassGasCap, 5, 0, "1/2 1/1 2/1 3/1 5/1 9/1 17/1 1/1"},
		"no funds":              {marketOf(3, 1), chain.ClassFunds, 4, 0, "1/4"},
		"too cheap, with a suggestion that was doubted": {marketOf(3, 500), chain.ClassFee, 1, 0, "2/1 3/1 5/1 9/1 17/1 1/1 500/1 1/1"},
	} {
		var versions []string
		e := entryOf(c.m, nil, c.calls)
		for at, r := firstStep(c.class), (adjustment{}); at <= stepCooldown; {
			at, r = nextRecovery(at, e, c.m, cmp.Or(c.mined, c.calls))
			e = entryOf(c.m, r.tip, cmp.Or(r.calls, len(e.Intents)))
			if versions = append(versions, describeVersion(e)); !at.repeats() {
				at++
			}
		}
		if got := strings.Join(versions, " "); got != c.want {
			t.Errorf("%s: got %s; want %s", name, got, c.want)
		}
	}
}

func TestAnUnminedTransactionStopsAtTheLimit(t *testing.T) {
	for _, c := range []struct {
		m            market
		alreadyKnown bool
		want         string
	}{
		{marketOf(3, 500, 1), false, "2/64 3/64 5/16 9/4 17/1"},
		{marketOf(3, 500), true, "2/64 3/64 5/16 9/4 17/1"},
		{marketOf(3, 500), false, "2/64 3/64 5/16 9/4 17/1 500/1"}, // neither a block nor the pool says that the suggestion is wrong
	} {
		m, want := c.m, c.want
		var versions []string
		e := entryOf(m, nil, 64)
		for r, ok := nextBump(e, m, c.alreadyKnown); ok; r, ok = nextBump(e, m, c.alreadyKnown) {
			e = entryOf(m, r.tip, cmp.Or(r.calls, len(e.Intents)))
			versions = append(versions, describeVersion(e))
		}
		if got := strings.Join(versions, " "); got != want {
			t.Errorf("got %s; want %s", got, want)
		}
	}
}

func TestRecoverySkipsTheStepsThatCanChangeNothing(t *testing.T) {
	calm, nearCeiling := marketOf(3, 1), marketOf(3, 1)
	nearCeiling.ceiling = gwei(2)
	for name, c := range map[string]struct {
		m          market
		tip        int64
		calls      int
		from, want recoveryStep
	}{
		"room for a bump":              {calm, 1, 4, firstStep(chain.ClassReplacement), stepBump},
		"at the limit":                 {calm, 17, 4, stepBump, stepHalve},
		"at the ceiling":               {nearCeiling, 2, 4, stepBump, stepHalve},
		"one call cannot be halved":    {calm, 1, 1, stepHalve, stepBumpHalved},
		"nothing is left":              {calm, 17, 1, stepBump, stepCooldown},
		"a suggestion above the limit": {marketOf(3, 500), 17, 1, stepBump, stepRecheck},
	} {
		if got, _ := nextRecovery(c.from, entryOf(c.m, gwei(c.tip), c.calls), c.m, c.calls); got != c.want {
			t.Errorf("%s: got step %d; want %d", name, got, c.want)
		}
	}
}
