package anycontract

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

// startStuck starts the watch "w" from a block that the node refuses. Transfer 1 lies between that and the scan's start.
func (w watchWorld) startStuck() (mend func()) {
	w.t.Helper()
	w.mint(watchAlice, 1)
	w.Mine(2)
	w.Set("chain.start_block", strconv.FormatUint(w.Head().Number.Uint64(), 10))
	pruned := faultproxy.Reject(-32000, "history is not kept")
	logs := w.Proxy.On("eth_getLogs", pruned, watchRange(0, 3))
	header := w.Proxy.On("eth_getBlockByNumber", pruned, faultproxy.When(func(call faultproxy.Call) bool {
		var number hexutil.Uint64
		return call.Param(0, &number) && number == 2
	}))
	w.SetWatches(w.transfers("w", "from_block = 2"))
	w.Start()
	testchain.Eventually(w.t, "the status to name the watch", func() bool {
		failing := w.Status().FailingSubjects
		return len(failing) == 1 && failing[0].Subject == "watch/w" && strings.Contains(failing[0].Error, "stuck at block 2")
	})
	return func() { logs.Remove(); header.Remove() }
}

func (w watchWorld) expectNoFailure() {
	w.t.Helper()
	if failing := w.Status().FailingSubjects; len(failing) > 0 {
		w.t.Errorf("the status still lists %v", failing)
	}
}

func TestAStuckWatchGoesOnOnceFromBlockIsDeleted(t *testing.T) {
	w := newWatchWorld(t, rig.Set("chain.finality", "1"))
	w.startStuck()
	w.mint(watchAlice, 2)
	w.expect("w", "", "")
	w.SetWatches(w.transfers("w"))
	w.Restart()
	w.expect("w", "", "confirmed 2")
	w.expectNoFailure()
}

func TestAWatchReportsNothingBelowARaisedFromBlock(t *testing.T) {
	w := newWatchWorld(t, rig.Set("chain.finality", "1"))
	w.startStuck()
	w.mint(watchAlice, 2)
	w.mint(watchAlice, 3)
	w.expect("w", "", "")
	w.SetWatches(w.transfers("w", fmt.Sprint("from_block = ", w.Head().Number)))
	w.Restart()
	w.expect("w", "", "confirmed 3")
	w.expectNoFailure()
}

func TestAWatchPublishesNothingWhileTheDaemonIsHalted(t *testing.T) {
	w := newWatchWorld(t, rig.Set("chain.finality", "1"))
	mend := w.startStuck()
	w.mint(watchAlice, 2)
	fork := w.Head().Number.Uint64()
	w.Mine(1)
	w.CatchUp()
	w.Reorg(2)
	testchain.Eventually(t, "a halt", func() bool { return w.Status().Halted })

	mend()
	testchain.Eventually(t, "the backfill to end", func() bool { return strings.Contains(w.Log(), "a watch has read its earlier blocks") })
	w.expectNoFailure()
	if got := watchStory(w.events("w", "")); got != "" {
		t.Fatalf("the halted daemon lists %s", got)
	}
	if _, err := w.client().Rewind(t.Context(), fork); err != nil {
		t.Fatal(err)
	}
	w.expect("w", "", "confirmed 1, final 1")
}

func TestAWatchKeepsAFinalEventThatALaggingNodeLacks(t *testing.T) {
	w := newWatchWorld(t, rig.Set("chain.finality", "1"))
	w.SetWatches(w.transfers("w", watchTo(watchAlice)))
	w.Start()
	w.Mine(2)
	before := w.Head().Number.Uint64()
	w.mint(watchAlice, 1)
	w.Mine(1)
	w.expect("w", "", "confirmed 1, final 1")

	lag := w.Proxy.On("", faultproxy.StuckAt(before))
	if _, err := w.client().Rewind(t.Context(), before); err != nil {
		t.Fatal(err)
	}
	testchain.Eventually(t, "the scan to reach the lagging head", func() bool { return w.Status().Cursor == before })
	lag.Remove()
	w.mint(watchAlice, 2)
	w.expect("w", "", "confirmed 1, final 1, confirmed 2")
}

// Transfers 1 and 2 are confirmed. While the daemon is stopped a reorg takes 2, and the node prunes both blocks.
func TestAWatchHoldsWhatAGapLeftUnverifiedUntilANodeShowsIt(t *testing.T) {
	w := newWatchWorld(t, rig.Set("chain.finality", "8"))
	w.SetWatches(w.transfers("w", watchTo(watchAlice)))
	w.Mine(9)
	w.Start()
	w.CatchUp()
	first := w.Head().Number.Uint64() + 1
	w.mint(watchAlice, 1)
	w.mint(watchAlice, 2)
	w.expect("w", "", "confirmed 1, confirmed 2")
	w.Stop()
	w.Reorg(1)
	w.Mine(20)
	kept := w.Head().Number.Uint64() - 10
	pruned := w.Proxy.On(faultproxy.Any, faultproxy.Pruned(kept))
	w.Set("chain.start_block", strconv.FormatUint(kept, 10))
	w.Start()
	w.mint(watchAlice, 3)
	w.Mine(8)
	const held = "confirmed 1, confirmed 2, confirmed 3, final 3"
	events := w.expect("w", "", held)
	failing := w.Status().FailingSubjects
	if len(failing) != 1 || !strings.Contains(failing[0].Error, events[1].ID) || !strings.Contains(w.Log(), "name=history_gap about=watch/w") {
		t.Errorf("the status lists %v, and the log is:\n%s", failing, w.Log())
	}

	pruned.Remove()
	w.Restart()
	w.expect("w", "", held+", removed 2, final 1")
	w.expectNoFailure()
	if _, err := w.client().Rewind(t.Context(), first); err != nil {
		t.Fatal(err)
	}
	w.mint(watchAlice, 4)
	w.expect("w", "", held+", removed 2, final 1, confirmed 4")
}
