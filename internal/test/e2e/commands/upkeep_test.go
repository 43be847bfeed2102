package commands

import (
	"errors"
	"os"
	"path/filepath"
	"testing"

	"github.com/sigrelay/sigrelay/internal/cli/upkeep"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/watcher"
)

func TestUpkeepWhileTheDaemonRunsAndWhileItIsStopped(t *testing.T) {
	r := started(t)
	view := r.Await(r.Create("/v1/attestations", rig.Body{"subject": rig.Wallet(1), "type": "KYB_PASS"}).ID, intent.Mined)
	r.AwaitInSync(rig.Wallet(1))
	const live = "data/" + store.FileName

	expect(t, r.Run("db", "check"), 0, "sound")
	expect(t, r.Run("db", "backup", "running.db"), 0, "Wrote and checked running.db")
	expect(t, r.Run("db", "backup", "running.db"), 1, "add --force")
	expect(t, r.Run("db", "backup", live, "--force"), 1, "live database")
	expect(t, r.Run("rewind", "--to", "999999"), 1, "REWIND_REFUSED")
	expect(t, r.Run("rewind", "--to", "2"), 0, "block 2")
	r.CatchUp()

	r.Stop()
	expect(t, r.Run("status"), 1, "no daemon is listening")
	expect(t, r.Run("db", "backup", "running.db", "--force", "--url", r.API), 1, "no daemon is listening")
	expect(t, r.Run("db", "backup", live, "--force"), 1, "live database")
	expect(t, r.Run("rewind", "--to", "5"), 0, "block 5")
	expect(t, r.Run("db", "compact"), 0, "Compacted")
	expect(t, r.Run("db", "check"), 0, "sound")
	saved := result[upkeep.Saved](t, r.Run("db", "backup", ".", "--json"), 0)
	amend(t, filepath.Join(r.Dir, saved.File), func(tx store.Tx) {
		if at := watcher.PositionIn(tx).Head.Number; at != 4 {
			t.Errorf("after a rewind to block 5, the scan is at %d", at)
		}
	})

	backup := filepath.Join(r.Dir, "running.db")
	before := read(t, backup)
	expect(t, r.Run("db", "check", backup), 0, "sound")
	expect(t, r.Run("db", "check", r.WriteFile("cut.db", before[:len(before)/2])), 1, "cut.db", "damaged")
	drafts, _ := filepath.Glob(filepath.Join(r.Dir, ".*"))
	if info, err := os.Stat(backup); err != nil || info.Mode().Perm() != 0o600 || read(t, backup) != before || len(drafts) > 0 {
		t.Errorf("the backup must be private and unchanged, with no draft left: %v, %v, %v", info, err, drafts)
	}

	r.WriteFile(live, before)
	amend(t, filepath.Join(r.Dir, live), func(tx store.Tx) { intent.SaveIdempotencyKey(tx, intent.IdempotencyKey{Text: "key"}, intent.ID{1}) })
	expect(t, r.Run("db", "check"), 1, "which is missing", "has faults")
	expect(t, r.Run("db", "backup", "running.db", "--force"), 1, "kept as running.db.faulty")

	r.WriteFile(live, read(t, backup))
	r.Start()
	if restored := r.Intent(view.ID); restored.TxHash != view.TxHash {
		t.Errorf("the restored intent is %+v", restored)
	}
}

func amend(t *testing.T, path string, change func(store.Tx)) {
	t.Helper()
	db, err := store.OpenBoltFile(path)
	if err == nil {
		err = errors.Join(db.Update(t.Context(), func(tx store.Tx) error { change(tx); return nil }), db.Close())
	}
	if err != nil {
		t.Fatal(err)
	}
}
