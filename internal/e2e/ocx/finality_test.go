package ocx

import (
	"testing"

	"github.com/sigrelay/sigrelay/internal/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/testchain"
)

func TestBacklogTooLargeForOneStepBecomesFinalWithoutAnotherBlock(t *testing.T) {
	const backlog = 150
	w := startWorld(t, rig.Set("chain.finality", "1000"))
	commit := func(wallet int) intent.ID {
		return w.Create("/v1/profiles", rig.Body{"subject": rig.Wallet(wallet), "version": 1, "score": 700, "riskTier": 2}).ID
	}
	for i := range backlog {
		commit(i)
	}
	testchain.Eventually(t, "the backlog to be mined", func() bool { return w.Status().Counts[intent.Mined] == backlog })
	last := commit(backlog)
	w.Await(last, intent.Mined)

	w.Set("chain.finality", "0")
	w.Restart()
	w.Await(last, intent.Final)
	if final := w.Status().Counts[intent.Final]; final != backlog+1 {
		t.Errorf("%d intents are final, want %d", final, backlog+1)
	}
}
