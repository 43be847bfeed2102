package watcher

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

// noteUnwinds collects the ancestors that handlers are given.
func (r *rig) noteUnwinds() *[]uint64 {
	var ancestors []uint64
	r.Handle(hooks{unwind: func(ancestor uint64) error {
		ancestors = append(ancestors, ancestor)
		return nil
	}})
	return &ancestors
}

func (r *rig) emitBlocks(count int) {
	r.t.Helper()
	for range count {
		r.emit(ours)
	}
}

func TestReorgWhileStoppedUnwindsToTheCommonAncestor(t *testing.T) {
	t.Parallel()
	for name, replaceThreeBlocks := range map[string]func(*rig, testchain.Snapshot){
		"longer":      func(r *rig, _ testchain.Snapshot) { r.node.Rollback(3); r.emitBlocks(5) },
		"much longer": func(r *rig, _ testchain.Snapshot) { r.node.Rollback(3); r.history(100) },
		"equal":       func(r *rig, _ testchain.Snapshot) { r.node.RPC(nil, "anvil_reorg", 3, []string{}) },
		"shorter":     func(r *rig, fork testchain.Snapshot) { r.node.Revert(fork); r.emit(ours) },
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := newRig(t, Options{Confirmations: 1, Finality: Finality{Depth: 3}})
			r.emitBlocks(2)
			fork := r.node.Snapshot()
			r.emitBlocks(3)
			r.agree()

			replaceThreeBlocks(r, fork)
			r.restart()
			ancestors := r.noteUnwinds()
			r.agree()
			if !slices.Equal(*ancestors, []uint64{2}) || r.Status().Reorgs != 1 {
				t.Errorf("unwound to %v, with status %+v", *ancestors, r.Status())
			}
		})
	}
}

func TestReorgOfBlocksScannedInARange(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Finality: neverDeep})
	r.history(100)
	r.agree()
	r.node.Rollback(85)
	r.history(90)
	ancestors := r.noteUnwinds()
	r.agree()
	expect(t, "unwound to the last shared block with a log", slices.Equal(*ancestors, []uint64{11}), true)
}

func TestReorgBetweenTwoRequests(t *testing.T) {
	t.Parallel()
	for name, blocks := range map[string]int{"near the head": 20, "in a range": 90} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := newRig(t, Options{Finality: neverDeep})
			r.history(blocks)
			answered, release := r.holdNext(getLogs)
			synced := make(chan struct{})
			go func() {
				defer close(synced)
				_, _ = r.Sync(t.Context()) // It may fail; only what it stores counts.
			}()
			<-answered
			r.node.Rollback(blocks - 5)
			r.history(blocks)
			close(release)
			<-synced
			r.agree()
		})
	}
}

func TestLaggingEndpointIsNotAReorg(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Finality: Finality{Depth: 5}})
	r.history(20)
	r.agree()
	for _, blocks := range []uint64{1, 5, 15} {
		lag := r.proxy.On(faultproxy.Any, faultproxy.Lag(blocks))
		r.syncFails(ErrBehind)
		lag.Remove()
	}
	r.gracePeriod = 0
	r.proxy.On(faultproxy.Any, faultproxy.StuckAt(14)) // No wait undoes a final block.
	r.syncFails(ErrBehind)
	r.proxy.Clear()
	expect(t, "reorgs", r.agree().Reorgs, 0)
}

func TestStuckEndpointIsLeftForAnother(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Finality: neverDeep})
	r.connect(r.proxy.URL, r.node.URL)
	r.emitBlocks(3)
	r.agree()
	r.proxy.On(faultproxy.Any, faultproxy.StuckAt(1))
	r.emit(ours)
	r.run()
	r.awaitHead()
	expect(t, "reorgs", r.position().Reorgs, 0)
}

func TestRevertWithNoNewBlockIsBelievedInTheEnd(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Finality: neverDeep})
	r.emit(ours)
	snapshot := r.node.Snapshot()
	r.emitBlocks(2)
	r.agree()
	r.node.Revert(snapshot)
	r.syncFails(ErrBehind)
	r.gracePeriod = r.pollInterval
	r.run()
	r.awaitHead()
	expect(t, "reorgs", r.position().Reorgs, 1)
}

func TestFailedUnwindChangesNothing(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Finality: neverDeep})
	errFull := errors.New("no space left on device")
	r.Handle(hooks{unwind: func(uint64) error { return errFull }})
	r.emitBlocks(2)
	r.agree()
	r.node.Reorg(1)
	r.syncFails(errFull)
	r.restart()
	expect(t, "reorgs", r.agree().Reorgs, 1)
}

func TestReorgBelowFinalityHaltsUntilRewind(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Confirmations: 1, Finality: Finality{Depth: 2}})
	r.emitBlocks(8)
	r.agree()
	r.node.Rollback(4)
	r.emitBlocks(5)
	changed := r.Changed()
	r.syncFails(ErrHalted)
	expect(t, "Changed", closed(changed), true)

	r.restart()
	r.proxy.ResetCounts()
	expectText(t, r.Status().Halted, "sigrelay rewind --to 5")
	r.run()
	r.awaitPolls(5)
	r.syncFails(ErrHalted)
	expect(t, "calls while halted", r.proxy.Count(faultproxy.Any), 0)
	expect(t, "reports, one a start", r.output.count("which was final"), 2)

	expectText(t, r.Rewind(t.Context(), 6), "rewind to block 5 or before")
	r.must(r.Rewind(t.Context(), 5))
	r.awaitHead()
	expect(t, "halted", r.Status().Halted, "")
}

func TestReorgPastEveryKnownBlockHalts(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{StartBlock: 6})
	r.emitBlocks(8)
	r.agree()
	r.node.Reorg(6)
	expectText(t, r.syncFails(ErrHalted), "at or before block 5")
	expectText(t, r.Rewind(t.Context(), 6), "rewind further")
	r.must(r.Rewind(t.Context(), 0))
	r.options.StartBlock = 0
	r.agree()
}

func TestOneEndpointOnAnotherForkDoesNotHalt(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{})
	r.emitBlocks(2)
	r.agree()
	astray := testchain.Anvil(t)
	astray.Mine(5)
	r.connect(astray.URL, r.node.URL)
	expect(t, "reorgs", r.agree().Reorgs, 0)
}

func TestRewindScansAgain(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{StartBlock: 4, Confirmations: 2, Finality: Finality{Depth: 1}})
	ancestors := r.noteUnwinds()
	r.emitBlocks(6)
	expectText(t, r.Rewind(t.Context(), 1), "no block has been scanned")
	r.agree()
	expectText(t, r.Rewind(t.Context(), 8), "only reached block 6")

	for _, to := range []uint64{6, 2} {
		r.must(r.Rewind(t.Context(), to))
		expect(t, "cursor", r.Status().Cursor.Number, to-1)
		expect(t, "caught up", r.Status().CaughtUp, false)
		r.options.StartBlock = min(to, 4)
		r.agree()
	}
	expect(t, "unwinds", slices.Equal(*ancestors, []uint64{5, 1}), true)
}

func TestOldLandmarksArePruned(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Finality: Finality{Depth: 2}})
	r.emitBlocks(3)
	r.sync()
	r.node.Mine(keptBelowFinal + 4)
	r.agree()
	old, err := store.Read(t.Context(), r.options.Store, func(tx store.Tx) int { return len(newestKnownBlocks(tx, store.UpTo(4), 5)) })
	r.must(err)
	expect(t, "old landmarks", old, 0)
}

// Whatever happens, the ledger ends up with the chain's logs and no others.
func TestRandomReorgsFaultsAndRestarts(t *testing.T) {
	t.Parallel()
	for seed := range 4 {
		t.Run("seed "+strconv.Itoa(seed), func(t *testing.T) {
			t.Parallel()
			random := rand.New(rand.NewPCG(uint64(seed), 0))
			depth := []uint64{6, 90}[seed%2]
			r := newRig(t, Options{Confirmations: random.Uint64N(4), Finality: Finality{Depth: depth}})
			var highest uint64
			for range 50 {
				highest = max(highest, r.head())
				r.actRandomly(random, int(r.head()-saturatingSub(highest, depth))) //nolint:gosec // At most depth.
			}
			if r.agree().Reorgs == 0 {
				t.Fatal("the seed made no reorg")
			}
		})
	}
}

func (r *rig) actRandomly(random *rand.Rand, unfinalised int) {
	r.t.Helper()
	switch random.IntN(10) {
	case 0:
		r.emit(other)
	case 1:
		r.node.Mine([]int{1, 2, 3, nearHead + 3}[random.IntN(4)])
	case 2, 3:
		if unfinalised > 0 {
			r.node.Rollback(1 + random.IntN(unfinalised))
			r.emitBlocks(1 + random.IntN(3))
		}
	case 4:
		r.restart()
	case 5:
		method := []string{faultproxy.Any, getLogs, getBlock}[random.IntN(3)]
		r.proxy.On(method, faultproxy.Lag(1+random.Uint64N(8)), faultproxy.Times(1+random.IntN(6)))
		if _, err := r.Sync(r.t.Context()); !errors.Is(err, ErrBehind) {
			r.must(err)
		}
		r.proxy.Clear()
	case 6, 7:
		r.agree()
	default:
		r.emit(ours)
	}
}
