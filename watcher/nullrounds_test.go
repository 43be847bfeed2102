package watcher

import (
	"slices"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
)

// nullRounds leaves three heights of every ten with a block, of which history gives the first a log.
func nullRounds(missing faultproxy.Fault) faultproxy.Fault {
	return faultproxy.NullRounds(func(n uint64) bool { return !slices.Contains([]uint64{0, 1, 5}, n%10) }, missing)
}

func TestNullRoundsAreFollowedByParentHash(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		missing  faultproxy.Fault
		logRange uint64
		finality Finality
	}{
		"null":                    {faultproxy.Answer(nil), 0, Finality{Depth: 73}},
		"an error, narrow ranges": {faultproxy.Reject(12, "requested epoch was a null round"), 2, Finality{Depth: 13}},
		"other words, a tag":      {faultproxy.Reject(-32099, "no tipset"), 0, Finality{Tag: "finalized"}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := newRig(t, Options{StartBlock: 4, Confirmations: 2, Finality: c.finality})
			r.proxy.Use(faultproxy.Profile{Limits: faultproxy.Limits{LogRange: c.logRange}})
			r.proxy.On(faultproxy.Any, nullRounds(c.missing))
			r.history(100)
			r.agree()

			r.history(10)
			r.stepSize.Cut(1) // Shorter than the run of null rounds.
			r.agree()

			r.node.Rollback(10)
			r.emit(ours)
			r.node.Mine(14)
			ancestors := r.noteUnwinds()
			tip := r.agree()
			if c.finality.Tag == "" {
				expect(t, "the final block, at or below a null round", tip.Final.Number, 115-c.finality.Depth-1)
			}
			r.must(r.Rewind(t.Context(), 89))
			r.agree()
			expect(t, "unwinds", slices.Equal(*ancestors, []uint64{100, 85}), true)
		})
	}
}

func TestReorgThatLeavesANullRoundInABlocksPlace(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Finality: neverDeep})
	r.emitBlocks(3)
	r.agree()
	r.node.Reorg(2)
	r.node.Mine(1)
	r.proxy.On(faultproxy.Any, nullRounds(faultproxy.Answer(nil)))
	ancestors := r.noteUnwinds()
	r.agree()
	expect(t, "unwinds", slices.Equal(*ancestors, []uint64{1}), true)
}

// collector counts the logs of one contract.
type collector struct {
	hooks
	address common.Address
	logs    int
}

func (c *collector) Addresses(store.Tx) []common.Address { return []common.Address{c.address} }

func (c *collector) Advance(_ store.Tx, step Step) error {
	c.logs += len(step.Seen)
	return nil
}

func TestBackfillAndPruningAmongNullRounds(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Finality: Finality{Depth: 4}})
	nulls := nullRounds(faultproxy.Answer(nil))
	r.proxy.On(faultproxy.Any, nulls)
	r.node.Mine(10)
	r.emit(other)
	r.node.Mine(9)
	r.agree()
	late := &collector{address: other}
	r.Watcher = New(r.options)
	r.Handle(late)
	r.must(r.Backfill(t.Context(), 4, []common.Address{other}))
	expect(t, "backfilled logs", late.logs, 1)

	r.node.Mine(20)
	r.history(20)
	r.proxy.On(faultproxy.Any, faultproxy.Pruned(37).Over(nulls))
	gaps := r.restartAt(48)
	r.sync()
	r.verify(r.ledger, 0, ours)
	expect(t, "the one gap", slices.Equal(*gaps, []Gap{{From: 16, To: 39}}), true)
}
