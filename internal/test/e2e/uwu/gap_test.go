package uwu

import (
	"fmt"
	"testing"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
)

// While the daemon is stopped a reorg removes one of two releases, and the node prunes the blocks of both.
func TestAReleaseBeforeAGapIsCheckedAgain(t *testing.T) {
	w := newStoppedWorld(t)
	w.Set("chain.finality", "30")
	w.Start()
	first, second := w.trade(), w.trade()
	w.Mine(32)
	kept := w.releases(w.pay(first, low))
	removed := w.releases(w.pay(second, low))
	w.CatchUp()
	w.Stop()

	w.Rollback(int(w.Head().Number.Uint64() - removed.Block + 1))
	w.DropPool()
	w.Mine(120)
	served := w.Head().Number.Uint64() - 40
	w.Proxy.On(faultproxy.Any, faultproxy.Pruned(served))
	w.Set("chain.start_block", fmt.Sprint(served+1))
	w.Start()

	again := w.releases(removed)
	w.Mine(31)
	for _, payment := range []intent.View{kept, again} {
		if final := w.Await(payment.ID, intent.Final); final.BlockHash != w.BlockHash(final.Block) {
			t.Errorf("%+v is final in a block that the chain does not have", final)
		}
	}
	w.buyerHolds(2)
}
