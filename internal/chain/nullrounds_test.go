package chain_test

import (
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

func TestNullRoundsAreToldFromLagAndPruning(t *testing.T) {
	t.Parallel()
	node := testchain.Anvil(t)
	logger := deploy(node, logCode)
	node.Send(user, logger, nil)
	node.Mine(58)
	// Block 12 stands alone among null rounds, where a search can step over it.
	skipped := func(n uint64) bool { return n == 5 || n >= 10 && n <= 40 && n != 12 }
	for _, missing := range []faultproxy.Fault{
		faultproxy.Answer(nil), faultproxy.Reject(12, "requested epoch was a null round"), faultproxy.Reject(-32099, "no tipset"),
	} {
		r, proxy := throughProxy(t, node)
		ctx, nulls := t.Context(), faultproxy.NullRounds(skipped, missing)
		proxy.On(faultproxy.Any, nulls)
		for height, want := range map[uint64][2]uint64{4: {4, 4}, 5: {4, 6}, 10: {9, 12}, 13: {12, 41}, 40: {12, 41}} {
			before, err := r.HeaderAt(ctx, height)
			check(t, err)
			after, err := r.HeaderFrom(ctx, height)
			check(t, err)
			equal(t, "neighbours", [2]uint64{before.Number, after.Number}, want)
		}
		wantError(t, errorOf(r.Header(ctx, chain.Number(5))), chain.ErrNotFound)
		headers, err := r.Headers(ctx, []uint64{5, 10, 11, 12, 13, 41})
		check(t, err)
		for i, want := range []uint64{4, 9, 9, 12, 12, 41} {
			equal(t, "hash", headers[i].Hash, node.BlockHash(want))
		}
		logs, err := r.LogsInRange(ctx, 0, 20, []common.Address{logger})
		check(t, err)
		equal(t, "logs up to a null round", len(logs), 1)

		for height, fault := range map[uint64]faultproxy.Fault{
			45: faultproxy.StuckAt(42).Over(nulls),
			20: nulls.Over(faultproxy.StuckAt(30)), // Its head is block 12, so it cannot know.
			7:  faultproxy.Pruned(9).Over(nulls),
			14: faultproxy.Pruned(41).Over(nulls),
		} {
			rule := proxy.On(faultproxy.Any, fault)
			wantError(t, errorOf(r.HeaderAt(ctx, height)), chain.ErrNotFound)
			equal(t, "logs are refused", errorOf(r.LogsInRange(ctx, 0, height, []common.Address{logger})) != nil, true)
			rule.Remove()
		}
	}
}

func TestPrunedHistoryIsNotSearchedForNullRoundsEachTime(t *testing.T) {
	t.Parallel()
	node := testchain.Anvil(t)
	node.Mine(100)
	r, proxy := throughProxy(t, node)
	proxy.On(faultproxy.Any, faultproxy.Pruned(90))
	for _, height := range []uint64{3, 50} {
		proxy.ResetCounts()
		wantError(t, errorOf(r.HeaderAt(t.Context(), height)), chain.ErrNotFound)
	}
	equal(t, "calls", proxy.Count(faultproxy.Any), 1)
}
