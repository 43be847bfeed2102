package ocx

import (
	"bytes"
	"math/big"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/params"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

func TestAReorgUndoesAStrangersLandingAfterOurTransactionWasEmptied(t *testing.T) {
	w := startWorld(t)
	pool, id := w.withhold(), w.issue(wallet, "NOT_SCORED", 1)
	w.submit(pool.await(1)[0])
	w.Await(id, intent.Mined)
	testchain.Eventually(t, "a self-transfer in its place", func() bool { return pool.count(nil) > 0 })
	w.Reorg(1)
	w.CatchUp()
	pool.Remove()
	w.Await(id, intent.Mined)
	equal(t, "attestations", w.issued(wallet), 1)
}

func TestAReplacementAfterAReorgKeepsTheOrder(t *testing.T) {
	w := startWorld(t)
	w.Await(w.refresh(wallet), intent.Mined)
	w.Await(w.issue(wallet, "FIRST", 1), intent.Mined)
	w.Await(w.issue(wallet, "SECOND", 2), intent.Mined)
	w.awaitIdle()
	pool := w.withhold()
	w.Reorg(2)
	// Neither transaction pays this much, so both are replaced.
	w.SetBaseFee(big.NewInt(100 * params.GWei))
	w.Mine(1)
	testchain.Eventually(t, "both replacements", func() bool { return strings.Count(w.Log(), "version=2") >= 2 })
	hits := pool.Hits()
	testchain.Eventually(t, "them to be sent", func() bool { return pool.Hits() >= hits+4 })
	w.together(func() {
		second := ocx.Label("SECOND")
		for _, call := range pool.all() {
			if bytes.Contains(call.Data, second[:]) {
				w.try(stranger, call.To, call.Data)
			}
		}
		pool.Remove()
	})
	w.awaitIdle()
	equal(t, "attestations", w.issued(wallet), 1, 2)
}
