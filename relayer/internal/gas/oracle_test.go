package gas

import (
	"math/big"
	"slices"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/storetest"
)

var limits = Limits{gwei(500), 5}

// bid has a transaction with that tip mined, on a chain that nobody else uses.
func (o *Oracle) bid(t *testing.T, db store.Store, q Quote, tip *big.Int) {
	t.Helper()
	if err := db.Update(t.Context(), func(tx store.Tx) error { o.NoteBid(tx, q, q.PriceAt(tip)); return nil }); err != nil {
		t.Fatal(err)
	}
	o.history = append(o.history, tip)
}

func TestAnOracleThatEchoesOurBumpsDoesNotMoveTheLimit(t *testing.T) {
	db, next := storetest.Open(t), chain.NextBlock{BaseFee: big.NewInt(1e7), Tip: big.NewInt(5e7)}
	var history []*big.Int
	for stall := range 4 {
		o := Oracle{Limits: limits, history: history} // Each stall is after a restart.
		if err := db.View(t.Context(), func(tx store.Tx) error { o.Load(tx); return nil }); err != nil {
			t.Fatal(err)
		}
		q, _ := o.Quote(next, time.Now())
		if q.Tip.Int64() != 5e7 || q.MaxTip.Int64() != 29e7 {
			t.Fatalf("after %d stalls the tip is %s and its limit %s", stall, q.Tip, q.MaxTip)
		}
		o.bid(t, db, q, q.MaxTip)
		next.Tip, history = q.MaxTip, o.history
	}
}

func TestABelievedSuggestionDoesNotMoveTheLimit(t *testing.T) {
	o, db := Oracle{Limits: limits}, storetest.Open(t)
	for block := range 2 * minTipSamples {
		q, _ := o.Quote(chain.NextBlock{BaseFee: big.NewInt(1), Tip: gwei(4)}, time.Now())
		if q.Tip.Cmp(gwei(4)) != 0 || q.MaxTip.Cmp(gwei(6)) > 0 {
			t.Fatalf("after %d blocks that only we used, the tip is %s and its limit %s", block, q.Tip, q.MaxTip)
		}
		o.bid(t, db, q, q.Tip)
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
		"it keeps failing":  {big.NewInt(1e7), historyPatience, false},
		"the tip is little": {gwei(10), time.Second, false},
	} {
		o := Oracle{Limits: limits, firstFailureAt: now}
		if _, provisional := o.Quote(chain.NextBlock{BaseFee: c.baseFee, Tip: gwei(2)}, now.Add(c.after)); provisional != c.want {
			t.Errorf("%s: provisional is %t", name, provisional)
		}
	}
}

func TestItTakesSeveralBlocksToRaiseTheMarketsTip(t *testing.T) {
	for blocks, want := range []int64{1, 1, 1, 100} {
		o := Oracle{Limits: limits, history: slices.Repeat([]*big.Int{gwei(100)}, blocks)}
		for _, suggested := range []int64{1, 100} {
			if q, _ := o.Quote(chain.NextBlock{BaseFee: gwei(1), Tip: gwei(suggested)}, time.Now()); q.marketTip.Cmp(gwei(want)) != 0 {
				t.Errorf("with %d blocks and a suggestion of %d gwei, the market's tip is %s", blocks, suggested, q.marketTip)
			}
		}
	}
}

func TestOurOwnBumpsDoNotMoveTheLimitAndALearntTipExpires(t *testing.T) {
	o, db := Oracle{Limits: limits}, storetest.Open(t)
	next, now := chain.NextBlock{BaseFee: gwei(1), Tip: gwei(1)}, time.Now()
	for range 3 {
		q, _ := o.Quote(next, now)
		if q.MaxTip.Cmp(gwei(9)) != 0 {
			t.Fatalf("the limit has become %s", q.MaxTip)
		}
		o.bid(t, db, q, q.MaxTip)
		o.NoteNeeded(q.PriceAt(q.MaxTip), now)
	}
	for after, want := range map[time.Duration]int64{0: 9, 3 * time.Minute: 9, 7 * time.Minute: 1} {
		if q, _ := o.Quote(next, now.Add(after)); q.Tip.Cmp(gwei(want)) != 0 {
			t.Errorf("after %s a new transaction has a tip of %s", after, q.Tip)
		}
	}
}
