package anycontract

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

// A node's index of logs may lag behind its blocks, and a range then lacks the newest logs.
func TestAFinalLogNearTheHeadIsFoundThoughRangesLackIt(t *testing.T) {
	w := newWatchWorld(t, rig.Set("chain.finality", "1"))
	w.SetWatches(w.transfers("w"))
	w.Start()
	w.CatchUp()
	w.Stop()
	first := w.Head().Number.Uint64() + 1
	w.mint(watchAlice, 1)
	w.Mine(12)
	w.Proxy.On("eth_getLogs", faultproxy.Answer([]any{}), watchRange(first, math.MaxUint64))
	w.Start()
	w.CatchUp()
	w.mint(watchAlice, 2)
	w.Mine(1)
	w.expect("w", "", "confirmed 1, final 1, confirmed 2, final 2")
}

func TestABackfillWarnsOfAnEventWithTheWrongArgumentsIndexed(t *testing.T) {
	w := newWatchWorld(t, rig.Set("chain.finality", "1"))
	from := fmt.Sprint("from_block = ", w.Head().Number.Uint64()+1)
	w.mint(watchAlice, 1)
	w.Mine(3)
	w.Set("chain.start_block", strconv.FormatUint(w.Head().Number.Uint64(), 10))
	w.SetWatches(rig.Watch("w", w.At.Token, "Transfer(address from, address indexed to, uint256 value)", watchTo(watchAlice), from))
	w.Start()
	testchain.Eventually(t, "the backfill to end", func() bool { return strings.Contains(w.Log(), "has read its earlier blocks") })
	if !strings.Contains(w.Log(), "do not fit its event") {
		t.Error("the watch found nothing, and did not say why")
	}
}
