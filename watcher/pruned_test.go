package watcher

import (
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

func TestGapAfterEarlierWorkIsToldToHandlers(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Confirmations: 2, Finality: Finality{Depth: 90}})
	r.emitBlocks(5)
	r.agree()
	r.node.Mine(37)
	r.history(80)
	r.prune(43)
	gaps := r.restartAt(100)
	r.gracePeriod = 1 << 60
	r.syncFails(ErrBehind) // A refusal may pass.
	r.gracePeriod = 0
	r.sync()
	r.verify(r.ledger, 0, ours)
	expect(t, "the one gap", slices.Equal(*gaps, []Gap{{From: 6, To: 42}}), true)
	expect(t, "reorgs", r.position().Reorgs, 0)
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
