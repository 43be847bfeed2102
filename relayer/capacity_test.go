package relayer

import (
	"errors"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/keystore"
)

// oneOfTwoSenders returns a sender whose share of a block is 10 million gas, and
// which has a pending transaction for each of these amounts of gas.
func oneOfTwoSenders(maxInFlight int, pendingGas ...uint64) (*sender, *snapshot) {
	opts := Options{Senders: make([]keystore.Signer, 2), MaxInFlight: maxInFlight, MaxBatch: 10, Ledger: intent.NewLedger(time.Now)}
	snap := &snapshot{blockGas: 20e6}
	for _, gas := range pendingGas {
		snap.pending = append(snap.pending, &entry{AccountNonce: intent.AccountNonce{Nonce: snap.nextNonce()}, Work: gas})
	}
	return &sender{Relayer: &Relayer{opts: opts}, sendStates: map[uint64]*sendState{}}, snap
}

func TestUrgentWorkHasSlotsWhenRoutineWorkHasNone(t *testing.T) {
	for name, c := range map[string]struct {
		pendingGas      []uint64
		first           sendState
		routine, urgent int
	}{
		"idle":                      {nil, sendState{}, 2, 4},
		"one in flight":             {[]uint64{1e6}, sendState{}, 1, 3},
		"the most in flight":        {[]uint64{1e6, 1e6}, sendState{}, 0, 2},
		"twice that":                {[]uint64{1, 1, 1, 1}, sendState{}, 0, 0},
		"its share of a block":      {[]uint64{10e6}, sendState{}, 0, 3},
		"behind a refused nonce":    {[]uint64{1e6}, sendState{refusal: errors.New("no")}, 0, 0},
		"behind one at the limit":   {[]uint64{1e6}, sendState{blocker: &blocker{code: codeFeeLimit}}, 0, 0},
		"behind one at the ceiling": {[]uint64{1e6}, sendState{blocker: &blocker{code: codeFeeCeiling}}, 1, 3},
	} {
		s, snap := oneOfTwoSenders(2, c.pendingGas...)
		s.sendStates[0] = &c.first
		if routine, urgent := s.freeSlots(snap, priorityRoutine), s.freeSlots(snap, priorityUrgent); routine != c.routine || urgent != c.urgent {
			t.Errorf("%s: got %d routine and %d urgent slots; want %d and %d", name, routine, urgent, c.routine, c.urgent)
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
		s, snap := oneOfTwoSenders(c.maxInFlight)
		s.gasPerCall = c.gasPerCall
		if got := s.batchesThatFit(snap, 10, c.affordable); got != c.want {
			t.Errorf("%s: got %d; want %d", name, got, c.want)
		}
	}
}

func TestABacklogFillsNearlyAllOfABlockWhateverACallCosts(t *testing.T) {
	for _, blockGas := range []uint64{30e6, 45e6, 60e6} {
		for gasPerCall := uint64(60_000); gasPerCall <= 300_000; gasPerCall += 2_000 {
			s, snap := oneOfTwoSenders(8)
			s.opts.MaxBatch, s.gasPerCall, snap.blockGas = 64, gasPerCall, blockGas
			size := s.backlogBatchSize(snap)
			gas := uint64(size) * gasPerCall
			limit := snap.withWidestMargin(batch(runsOf("a b")), gas)
			if used := (1 + (blockGas-limit)/gas) * gas; used < blockGas*92/100 || limit > maxTransactionGas || size > 64 {
				t.Errorf("at %d gas a call, batches of %d with a limit of %d use %d of %d", gasPerCall, size, limit, used, blockGas)
			}
		}
	}
}
