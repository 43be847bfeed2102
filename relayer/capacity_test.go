package relayer

import (
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/base/adaptive"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/keystore"
	"github.com/sigrelay/sigrelay/relayer/internal/policy"
)

// oneOfTwoSenders returns a round of a sender whose share of a block is 10 million gas, and
// which has a pending transaction for each of these amounts of gas.
func oneOfTwoSenders(maxInFlight int, pendingGas ...uint64) *round {
	relayer := &Relayer{opts: Options{Senders: make([]keystore.Signer, 2), MaxInFlight: maxInFlight, MaxBatch: 10}, batchSize: adaptive.New(64, 64)}
	r := &round{builder: builder{Relayer: relayer, blockGas: 20e6}, account: &account{key: devnet.Account(devnet.Sender1), nonces: map[uint64]*nonceState{}}}
	for _, gas := range pendingGas {
		e := r.nextEntry(routine)
		e.ExpectedGas, r.pending = gas, append(r.pending, e)
	}
	return r
}

func TestUrgentWorkHasSlotsWhenRoutineWorkHasNone(t *testing.T) {
	for name, c := range map[string]struct {
		pendingGas      []uint64
		first           nonceState
		routine, urgent int
	}{
		"idle":                      {nil, nonceState{}, 2, 4},
		"one in flight":             {[]uint64{1e6}, nonceState{}, 1, 3},
		"the most in flight":        {[]uint64{1e6, 1e6}, nonceState{}, 0, 2},
		"twice that":                {[]uint64{1, 1, 1, 1}, nonceState{}, 0, 0},
		"its share of a block":      {[]uint64{10e6}, nonceState{}, 0, 3},
		"behind a refused nonce":    {[]uint64{1e6}, nonceState{State: policy.State{}.After(policy.Refused, true)}, 0, 0},
		"behind one at the limit":   {[]uint64{1e6}, nonceState{blocker: &blocker{code: codeFeeLimit}}, 0, 0},
		"behind one at the ceiling": {[]uint64{1e6}, nonceState{blocker: &blocker{code: codeFeeCeiling}}, 1, 3},
	} {
		r := oneOfTwoSenders(2, c.pendingGas...)
		r.account.nonces[0] = &c.first
		if slow, fast := r.freeSlots(routine), r.freeSlots(urgent); slow != c.routine || fast != c.urgent {
			t.Errorf("%s: got %d routine and %d urgent slots; want %d and %d", name, slow, fast, c.routine, c.urgent)
		}
	}
}

func TestARoundPreparesNoMoreBatchesThanItCanSend(t *testing.T) {
	for name, c := range map[string]struct {
		gasPerCall, affordable uint64
		maxInFlight, want      int
	}{
		"the gas of a call is unknown": {0, 1e9, 8, 1},
		"small batches":                {50_000, 1e9, 8, maxBatchesPerRound},
		"a block's share, rounded up":  {400_000, 1e9, 8, 3},
		"half of what it can pay for":  {50_000, 2e6, 8, 2},
		"few slots":                    {50_000, 1e9, 2, 2},
		"always one":                   {50_000, 0, 8, 1},
	} {
		r := oneOfTwoSenders(c.maxInFlight)
		r.account.gasPerCall = c.gasPerCall
		if got := r.batchesThatFit(10, c.affordable); got != c.want {
			t.Errorf("%s: got %d; want %d", name, got, c.want)
		}
	}
}

func TestABacklogFillsNearlyAllOfABlockWhateverACallCosts(t *testing.T) {
	for _, blockGas := range []uint64{30e6, 45e6, 60e6} {
		for gasPerCall := uint64(60_000); gasPerCall <= 300_000; gasPerCall += 2_000 {
			r := oneOfTwoSenders(8)
			r.opts.MaxBatch, r.account.gasPerCall, r.blockGas = 64, gasPerCall, blockGas
			size := r.backlogBatchSize()
			gas := uint64(size) * gasPerCall
			limit := r.withWidestMargin(batch(runsOf("a b")), gas)
			if used := (1 + (blockGas-limit)/gas) * gas; used < blockGas*92/100 || limit > maxTransactionGas || size > 64 {
				t.Errorf("at %d gas a call, batches of %d with a limit of %d use %d of %d", gasPerCall, size, limit, used, blockGas)
			}
		}
	}
}

func TestABatchGrowsAsFullOnesAreMinedAndSlowerAfterARelapse(t *testing.T) {
	now := time.Now()
	r := &Relayer{batchSize: adaptive.New(64, 64).Fading(batchDoublingInterval, func() time.Time { return now })}
	for i, c := range []struct {
		mined, calls int
		halved       bool
		after        time.Duration
		want, proven int
	}{
		{1, 2, true, 0, 2, 2}, {9, 1, false, 0, 2, 2}, {3, 2, false, 0, 2, 2}, {1, 2, false, 0, 4, 2},
		{9, 2, false, 0, 4, 2}, {1, 3, false, 0, 8, 3},
		{1, 4, true, 0, 4, 4}, {3, 4, false, 0, 4, 4}, {1, 4, false, 0, 8, 4},
		{1, 4, true, 0, 4, 4}, {15, 4, false, 0, 4, 4}, {1, 4, false, 0, 8, 4},
		{0, 0, false, 3 * time.Minute, 16, 4}, {0, 0, false, 4 * time.Minute, 64, 4},
		{1, 1, true, 0, 1, 1},
	} {
		for range c.mined {
			r.noteMinedBatch(c.calls, 100*c.calls, c.halved)
		}
		now = now.Add(c.after)
		if got, proven := r.batchSize.Size(), r.provenCalls(64, 6400); got != c.want || proven != c.proven {
			t.Errorf("after step %d the size is %d, with %d proven; want %d and %d", i, got, proven, c.want, c.proven)
		}
	}
}

func TestAMinedBatchProvesItsBytesAndNotItsCalls(t *testing.T) {
	r := &Relayer{batchSize: adaptive.New(64, 64)}
	if got := r.provenCalls(5, 1881); got != 0 {
		t.Errorf("with none mined, %d calls are proven", got)
	}
	r.noteMinedBatch(5, 1881, false)
	for bytes, want := range map[int]int{1881: 5, 1883: 5, 2393: 3, 50_000: 1} {
		if got := r.provenCalls(5, bytes); got != want {
			t.Errorf("of 5 calls in %d bytes, %d are proven; want %d", bytes, got, want)
		}
	}
}
