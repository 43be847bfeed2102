package relayer

import (
	"math/big"
	"slices"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
)

func TestAnOracleThatEchoesOurBumpsDoesNotMoveTheLimit(t *testing.T) {
	var est estimator
	next, limits := chain.NextBlock{BaseFee: big.NewInt(1e7), Tip: big.NewInt(5e7)}, feeLimits{gwei(500), 5}
	for stall := range 4 {
		m := est.market(next, limits, time.Now())
		top := m.tipAfterBumps(maxBumps)
		if m.tip.Int64() != 5e7 || top.Int64() != 29e7 {
			t.Fatalf("after %d stalls the tip is %s and its limit %s", stall, m.tip, top)
		}
		est.recordBump(m.priceAt(top), m)
		next.Tip, est.history = top, append(est.history, top)
	}
}

func TestABelievedSuggestionDoesNotMoveTheLimit(t *testing.T) {
	var est estimator
	next, limits := chain.NextBlock{BaseFee: big.NewInt(1), Tip: gwei(4)}, feeLimits{gwei(500), 5}
	for block := range 2 * minTipSamples {
		m := est.market(next, limits, time.Now())
		if top := m.tipAfterBumps(maxBumps); m.tip.Cmp(gwei(4)) != 0 || top.Cmp(gwei(6)) > 0 {
			t.Fatalf("after %d blocks that only we used, the tip is %s and its limit %s", block, m.tip, top)
		}
		est.recordBump(m.priceAt(m.tip), m)
		est.history = append(est.history, m.tip)
	}
}

func TestACostlyGuessWaitsBrieflyForTheFeeHistory(t *testing.T) {
	now := time.Now()
	for name, c := range map[string]struct {
		baseFee *big.Int
		after   time.Duration
		want    bool
	}{
		"a cheap chain":     {big.NewInt(1e7), time.Second, true},
		"it keeps failing":  {big.NewInt(1e7), feeHistoryPatience, false},
		"the tip is little": {gwei(10), time.Second, false},
	} {
		est := estimator{historyFailedAt: now}
		if m := est.market(chain.NextBlock{BaseFee: c.baseFee, Tip: gwei(2)}, feeLimits{gwei(500), 5}, now.Add(c.after)); m.tipInDoubt != c.want {
			t.Errorf("%s: in doubt is %t", name, m.tipInDoubt)
		}
	}
}

func TestItTakesSeveralBlocksToRaiseTheReferenceTip(t *testing.T) {
	for blocks, want := range []int64{1, 1, 1, 100} {
		est := estimator{history: slices.Repeat([]*big.Int{gwei(100)}, blocks)}
		for _, suggested := range []int64{1, 100} {
			m := est.market(chain.NextBlock{BaseFee: gwei(1), Tip: gwei(suggested)}, feeLimits{gwei(500), 5}, time.Now())
			if m.referenceTip.Cmp(gwei(want)) != 0 {
				t.Errorf("with %d blocks and a suggestion of %d gwei, the reference tip is %s", blocks, suggested, m.referenceTip)
			}
		}
	}
}

func TestABatchGrowsAsFullOnesAreMinedAndSlowerAfterARelapse(t *testing.T) {
	var est estimator
	now := time.Now()
	for i, c := range []struct {
		calls  int
		halved bool
		want   int
	}{
		{2, true, 2}, {1, false, 2}, {2, false, 4}, {2, false, 4}, {4, false, 8},
		{4, true, 4}, {4, false, 4}, {4, false, 4}, {4, false, 4}, {4, false, 8},
		{1, true, 1}, {1, false, 2},
	} {
		est.recordMined(&entry{Halved: c.halved, Intents: make([]intent.ID, c.calls)}, now)
		if got := est.batchLimit(64, now); got != c.want {
			t.Errorf("after transaction %d the size is %d; want %d", i, got, c.want)
		}
	}
}

func TestTwoUnansweredSimulationsHalveTheBatchLimit(t *testing.T) {
	type simulation struct {
		calls int
		err   error
	}
	lost, reverted := chain.ErrUnavailable, new(chain.Revert)
	for name, c := range map[string]struct {
		simulations []simulation
		want        int
	}{
		"once":                          {[]simulation{{40, lost}}, 64},
		"twice":                         {[]simulation{{40, lost}, {40, lost}}, 20},
		"that size answered in between": {[]simulation{{40, lost}, {40, nil}, {40, lost}}, 64},
		"only a smaller one answered":   {[]simulation{{40, lost}, {5, nil}, {40, lost}}, 20},
		"a single call":                 {[]simulation{{40, lost}, {1, lost}}, 64},
		"a revert is an answer":         {[]simulation{{40, reverted}, {40, reverted}}, 64},
	} {
		var est estimator
		now := time.Now()
		for _, s := range c.simulations {
			est.recordSimulation(s.calls, s.err, now)
		}
		if got := est.batchLimit(64, now); got != c.want {
			t.Errorf("%s: the limit is %d; want %d", name, got, c.want)
		}
	}
}

func TestSimulatedGasIsTrustedOnlyNearItsCalibration(t *testing.T) {
	var est estimator
	now := time.Now()
	est.trustSimulation("score", calibration{at: now, extra: 5_000, bytes: 100})
	for name, c := range map[string]struct {
		kind       intent.Kind
		gas, bytes uint64
		after      time.Duration
		want       bool
	}{
		"the same call":                 {"score", 40_000, 100, 0, true},
		"bytes that the padding covers": {"score", 40_000, 400, 0, true},
		"more bytes than that":          {"score", 40_000, 401, 0, false},
		"another kind":                  {"price", 40_000, 100, 0, false},
		"five minutes later":            {"score", 40_000, 100, 5 * time.Minute, false},
	} {
		if _, got := est.trustedExtra(c.kind, c.gas, c.bytes, now.Add(c.after)); got != c.want {
			t.Errorf("%s: got %t", name, got)
		}
	}
}

func TestAnIntentThatKeepsFailingWhileOthersAreSentIsNoOutage(t *testing.T) {
	var f failures
	f.add(&intent.Intent{}, "bad", time.Now())
	f.noteSend()
	if f.add(&intent.Intent{Failures: 1}, "bad", time.Now()); !f.since.IsZero() {
		t.Error("its next failure counts")
	}
	if f.add(&intent.Intent{}, "new", time.Now()); f.since.IsZero() {
		t.Error("another intent's first failure does not count")
	}
}
