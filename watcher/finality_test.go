package watcher

import (
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

func askingFor(tag string) faultproxy.Option {
	return faultproxy.When(func(call faultproxy.Call) bool {
		var asked string
		return call.Param(0, &asked) && asked == tag
	})
}

func TestFinalFollowsItsRuleToTheLastBlock(t *testing.T) {
	t.Parallel()
	// With these epochs, safe is 2 blocks behind the head and finalized 4.
	for rule, depth := range map[Finality]uint64{{Tag: "safe"}: 2, {Tag: "finalized"}: 4, {}: 0, {Depth: 90}: 90} {
		r := newRig(t, Options{Finality: rule}, "--slots-in-an-epoch", "2")
		r.node.Mine(100)
		r.run()
		for range 3 {
			want := r.head() - depth
			testchain.Eventually(t, "the block to be final", func() bool { return r.position().Final.Number == want })
			r.awaitHead()
			r.emit(ours)
		}
	}
}

func TestTagIsNotAskedForEachBlock(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Finality: Finality{Tag: "finalized"}, PollInterval: time.Hour}, "--slots-in-an-epoch", "1")
	r.sync()
	for range 2 * tagBlocks {
		r.node.Mine(1)
		r.sync()
	}
	expect(t, "calls beyond one a poll", r.proxy.Count(getBlock)-int(r.polls.Load()), 3+1) //nolint:gosec // A few dozen.
	expect(t, "final block", r.agree().Final.Number, 2*tagBlocks-2)
}

func TestFinalNeverGoesBackOrPassesTheHead(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Finality: Finality{Tag: "finalized"}, PollInterval: time.Nanosecond}, "--slots-in-an-epoch", "1")
	r.node.Mine(10)
	expect(t, "final block", r.agree().Final.Number, 8)
	for _, fault := range []faultproxy.Fault{faultproxy.StuckAt(3), faultproxy.Answer(nil)} {
		rule := r.proxy.On(getBlock, fault, askingFor("finalized"))
		for range 2 {
			r.node.Mine(1)
			expect(t, "final block", r.agree().Final.Number, 8)
		}
		rule.Remove()
	}
	expect(t, "warnings", r.output.count("nothing becomes final"), 1)

	r.node.Mine(10)
	r.proxy.On(getBlock, faultproxy.StuckAt(15), askingFor("latest"))
	tip := r.sync()
	expect(t, "final block", tip.Final.Number, 22)
	expect(t, "cursor", tip.Head, tip.Final)
}

func TestMissingTagFailsAtStartAndNamesTheSetting(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Finality: Finality{Tag: "finalized"}})
	for _, fault := range []faultproxy.Fault{
		faultproxy.Answer(nil),
		faultproxy.Reject(-32000, "finalized block not found"),
		faultproxy.Reject(-32602, `invalid argument 0: hex string without 0x prefix`),
		faultproxy.Reject(-39001, "Unknown block"),
	} {
		r.restart()
		r.proxy.On(getBlock, fault, askingFor("finalized"))
		expectText(t, r.Run(t.Context()), `chain.finality is "finalized", but the node has no such block`)
	}

	r.proxy.Clear()
	r.proxy.On(getBlock, faultproxy.Reject(-32603, "internal error"), askingFor("finalized"), faultproxy.Times(1))
	r.agree()

	r.options.Finality.Tag = "latest"
	r.restart()
	expectText(t, r.Run(t.Context()), `chain.finality is "latest"; set it to`)
}

func TestTagOnAnotherForkMakesNothingFinal(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Finality: Finality{Tag: "finalized"}, PollInterval: time.Nanosecond}, "--slots-in-an-epoch", "1")
	r.sync()
	r.node.Mine(5)
	r.proxy.On(getBlock, faultproxy.SetFields(map[string]any{"hash": common.Hash{0xee}}), askingFor("finalized"))
	expect(t, "final block", r.agree().Final.Number, 0)
}

func TestTagOnAnotherForkMakesNothingFinalInARange(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Finality: Finality{Tag: "finalized"}, PollInterval: time.Nanosecond}, "--slots-in-an-epoch", "50")
	r.sync()
	r.node.Mine(120)
	r.proxy.On(getBlock, faultproxy.SetFields(map[string]any{"hash": common.Hash{0xee}}), askingFor("finalized"))
	expect(t, "final block", r.agree().Final.Number, 0)
}
