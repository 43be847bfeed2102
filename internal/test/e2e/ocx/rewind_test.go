package ocx

import (
	"log/slog"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/daemon"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

func (w *world) rewind(to uint64) {
	w.t.Helper()
	cfg, err := config.Load(w.WriteConfig())
	if err == nil {
		err = daemon.Rewind(w.t.Context(), cfg, to, slog.New(slog.DiscardHandler))
	}
	if err != nil {
		w.t.Fatal(err)
	}
}

func TestARevokedAttestationStaysRevokedWhenFinalBlocksAreLost(t *testing.T) {
	w := startWorld(t, rig.Set("keys.oracle", ""), rig.Set("chain.finality", "1"))
	w.awaitRest()
	before, fork := w.Snapshot(), w.Head().Number.Uint64()
	issued := w.issue(wallet, kyb, 1)
	w.Await(issued, intent.Mined)
	revoked := w.revoke(w.Attested()[0].ID)
	w.Await(revoked, intent.Mined)
	w.Mine(3)
	w.Await(revoked, intent.Final)
	w.awaitRest()
	w.Stop()
	w.Revert(before)
	w.JumpTime(time.Minute)
	w.Mine(8)
	w.rewind(fork + 1)
	w.Start()
	w.Await(issued, intent.Mined)
	w.Await(revoked, intent.Mined)
	equal(t, "valid", w.validity(wallet), false)
}
