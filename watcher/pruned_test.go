package watcher

import (
	"errors"
	"slices"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
)

var tooOld = faultproxy.Reject(-32055, "that is before our time")

// pruneLogs refuses the logs of the blocks before kept.
func (r *rig) pruneLogs(kept uint64) {
	var gone []common.Hash
	for n := range kept {
		gone = append(gone, r.node.BlockHash(n))
	}
	r.proxy.On(getLogs, tooOld, faultproxy.When(func(call faultproxy.Call) bool {
		var filter struct {
			FromBlock *hexutil.Uint64
			BlockHash common.Hash
		}
		call.Param(0, &filter)
		return filter.FromBlock != nil && uint64(*filter.FromBlock) < kept || slices.Contains(gone, filter.BlockHash)
	}))
}

// prune refuses their headers too.
func (r *rig) prune(kept uint64) {
	r.pruneLogs(kept)
	r.proxy.On(getBlock, tooOld, faultproxy.When(func(call faultproxy.Call) bool {
		var number hexutil.Uint64
		return call.Param(0, &number) && uint64(number) < kept
	}))
}

// restartAt restarts with another start block, and collects the gaps that handlers are told of.
func (r *rig) restartAt(start uint64) *[]Gap {
	var gaps []Gap
	r.options.StartBlock = start
	r.restart()
	r.gracePeriod = 0
	r.Handle(hooks{advance: func(_ store.Tx, step Step) error {
		if step.Gap != nil {
			gaps = append(gaps, *step.Gap)
		}
		return nil
	}})
	return &gaps
}

func TestRaisedStartBlockSkipsOnlyWhatIsPruned(t *testing.T) {
	t.Parallel()
	for name, start := range map[string]uint64{"to the first kept block": 31, "beyond it": 77} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := newRig(t, Options{Finality: Finality{Depth: 4}})
			r.history(120)
			r.pruneLogs(31)
			for _, tooLow := range []uint64{0, 30} {
				r.restartAt(tooLow)
				_, _ = r.Sync(t.Context()) // The first makes the cursor.
				r.syncFails(ErrBehind)
				expectText(t, r.Status().Problem, "chain.start_block")
			}
			r.prune(31)
			gaps := r.restartAt(start)
			r.sync()
			r.verify(r.ledger, 31, ours)
			expect(t, "gaps before any work", len(*gaps), 0)
		})
	}
}

func TestNewStoreStartsAtTheFirstKeptBlock(t *testing.T) {
	t.Parallel()
	for _, finality := range []Finality{{Depth: 4}, neverDeep} {
		r := newRig(t, Options{Finality: finality})
		r.history(100)
		r.prune(21)
		r.restartAt(0)
		expectText(t, r.syncFails(ErrBehind), "chain.start_block")
		r.restartAt(21)
		r.agree()
	}
}

// Blocks 1 to 5 have logs, and 1 and 2 are final. The watcher is stopped for what follows.
func TestOnlyBlocksShownToBeOnTheChainSurviveAGap(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		reorg   int
		prune   func(*rig, uint64)
		kept    uint64
		unwinds []uint64
		gap     Gap
	}{
		"all is pruned":                {0, (*rig).prune, 43, []uint64{2}, Gap{3, 42}},
		"all is pruned after a reorg":  {2, (*rig).prune, 43, []uint64{2}, Gap{3, 42}},
		"logs are pruned":              {0, (*rig).pruneLogs, 43, nil, Gap{6, 42}},
		"logs are pruned after reorg":  {2, (*rig).pruneLogs, 43, []uint64{3}, Gap{4, 42}},
		"the ancestor is pruned":       {2, (*rig).prune, 6, []uint64{2}, Gap{3, 5}},
		"it is pruned, the cursor not": {3, (*rig).prune, 5, []uint64{2}, Gap{3, 4}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := newRig(t, Options{Confirmations: 1, Finality: Finality{Depth: 3}})
			r.emitBlocks(5)
			r.agree()
			if c.reorg > 0 {
				r.node.Reorg(c.reorg)
			}
			r.node.Mine(37)
			r.history(80)
			c.prune(r, c.kept)
			r.restartAt(0)
			expectText(t, r.syncFails(ErrBehind), "raise chain.start_block")

			gaps, unwinds := r.restartAt(100), r.noteUnwinds()
			r.gracePeriod = 1 << 60
			r.syncFails(ErrBehind) // A refusal may pass.
			r.gracePeriod = 0
			r.sync()
			if !slices.Equal(*gaps, []Gap{c.gap}) || !slices.Equal(*unwinds, c.unwinds) {
				t.Errorf("gaps %v after unwinds to %v; want %v after %v", *gaps, *unwinds, c.gap, c.unwinds)
			}
			r.must(r.options.Store.View(t.Context(), func(tx store.Tx) error {
				for _, log := range r.ledger.seen.Scan(tx, store.Range{}) {
					expect(t, "the block of a kept log", log.BlockHash, r.node.BlockHash(log.BlockNumber))
				}
				return nil
			}))

			r.proxy.Clear()
			r.must(r.Rewind(t.Context(), c.gap.From))
			r.sync()
			r.verify(r.ledger, 0, ours)
		})
	}
}

func TestUnwindAndGapCommitTogether(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Finality: Finality{Depth: 3}})
	r.emitBlocks(5)
	before := r.agree().Position
	r.node.Mine(20)
	r.prune(15)
	r.restartAt(15)
	errFull := errors.New("no space left on device")
	r.Handle(hooks{advance: func(store.Tx, Step) error { return errFull }})
	r.syncFails(errFull)
	expect(t, "position", r.position(), before)
}

func TestGapAfterARewindToTheStartIsToldToHandlers(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Finality: Finality{Depth: 3}})
	r.emitBlocks(9)
	r.agree()
	r.must(r.Rewind(t.Context(), 0))
	r.pruneLogs(5)
	gaps := r.restartAt(5)
	r.sync()
	expect(t, "the one gap", slices.Equal(*gaps, []Gap{{From: 1, To: 4}}), true)
}

func TestHaltWhoseAncestorIsPrunedEndsWithARewind(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Finality: Finality{Depth: 1}})
	r.emitBlocks(8)
	r.agree()
	r.node.Reorg(5)
	r.node.Mine(4)
	r.prune(7)
	gaps := r.restartAt(7)
	expectText(t, r.syncFails(ErrHalted), "at or before block 6")
	expectText(t, r.Rewind(t.Context(), 8), "rewind further")
	r.must(r.Rewind(t.Context(), 4))
	r.sync()
	r.verify(r.ledger, 0, ours)
	expect(t, "the one gap", slices.Equal(*gaps, []Gap{{From: 4, To: 6}}), true)
}

func TestRewindKeepsNoBlockThatTheNodeCannotVouchFor(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Finality: Finality{Depth: 90}})
	r.emit(ours)
	r.node.Mine(80)
	r.agree() // Of the blocks that it read as a range, it knows only 1 and 17.
	r.node.Reorg(81)
	r.prune(10)
	expectText(t, r.Rewind(t.Context(), 14), "rewind to block 1 or before")
}

func TestReorgIsUnwoundAbovePrunedLandmarks(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Finality: neverDeep})
	r.emitBlocks(12)
	r.agree()
	r.prune(10)
	lag := r.proxy.On(getBlock, faultproxy.StuckAt(10), askingFor("latest"))
	expectText(t, r.syncFails(ErrBehind), "which it had before")
	lag.Remove()

	r.node.Rollback(3)
	r.emitBlocks(4)
	ancestors := r.noteUnwinds()
	r.agree()
	expect(t, "unwound to the last pruned block", slices.Equal(*ancestors, []uint64{9}), true)
}
