package postgres_test

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/store/postgres"
	"github.com/sigrelay/sigrelay/internal/test/storetest"
)

// serve leads for long enough to store each number in a commit of its own.
func (i instance) serve(numbers ...uint64) {
	i.t.Helper()
	term := i.lead()
	for _, n := range numbers {
		must(i.t, put(term, n))
	}
	must(i.t, term.Resign())
}

func TestInstanceThatFellBehindTheLogLoadsAgain(t *testing.T) {
	d := newDeployment(t)
	behind := d.instance()
	behind.serve(1)
	term := d.open(postgres.Options{History: time.Microsecond}).lead()
	must(t, remove(term, 1))
	must(t, put(term, 2))
	must(t, term.Resign())
	if logged := d.sql(`SELECT FROM sigrelay.commits JOIN sigrelay.leases USING (deployment) WHERE name = $1`, d.name); logged != 1 {
		t.Errorf("the log has %d commits, want only the last", logged)
	}
	wantNumbers(t, behind.lead(), 2)
	behind.wantLoads(2)
}

func TestRestoredDatabaseLeavesNothingStale(t *testing.T) {
	d := inOwnDatabase(t)
	tables := []string{"leases", "heads", "entries", "commits"}
	standby, leader := d.instance(), d.instance()
	standby.serve(1)
	for _, table := range tables {
		d.sql("CREATE TABLE sigrelay.saved_" + table + " AS TABLE sigrelay." + table)
	}
	old := leader.lead()
	must(t, put(old, 2))
	for _, table := range tables {
		d.sql("DELETE FROM sigrelay." + table + "; INSERT INTO sigrelay." + table + " OVERRIDING SYSTEM VALUE TABLE sigrelay.saved_" + table)
	}

	// The epoch and the sequence number come round again.
	term := standby.lead()
	must(t, put(term, 3))
	wantIs(t, put(old, 4), store.ErrUnavailable)
	must(t, put(term, 5))
	must(t, term.Resign())
	wantNumbers(t, leader.lead(), 1, 3, 5)
}

func TestSnapshotAndBackupAreStoresOfTheirOwn(t *testing.T) {
	d := newDeployment(t)
	reader := d.instance()
	_, err := reader.Snapshot(t.Context())
	wantIs(t, err, postgres.ErrNoDeployment)

	term := d.instance().lead()
	must(t, put(term, 1))
	snapshot, err := reader.Snapshot(t.Context())
	must(t, err)
	defer snapshot.Close()
	must(t, put(term, 2))
	wantText(t, put(snapshot, 3), "cannot be changed")
	must(t, snapshot.Check(t.Context()))

	var ofSnapshot, ofTerm bytes.Buffer
	must(t, snapshot.Backup(t.Context(), &ofSnapshot))
	must(t, term.Backup(t.Context(), &ofTerm))
	for backup, want := range map[*bytes.Buffer][]uint64{&ofSnapshot: {1}, &ofTerm: {1, 2}} {
		path := filepath.Join(t.TempDir(), store.FileName)
		must(t, os.WriteFile(path, backup.Bytes(), 0o600))
		restored, err := store.OpenBoltFile(path)
		must(t, err)
		must(t, restored.Check(t.Context()))
		wantNumbers(t, restored, want...)
		must(t, restored.Close())
	}
}

func TestCopyIsVerifiedAgainstTheDatabaseNotTheReplica(t *testing.T) {
	d := inOwnDatabase(t)
	to := d.instance().lead()
	d.sql(`CREATE FUNCTION sigrelay.spoil() RETURNS trigger LANGUAGE plpgsql AS
		$$ BEGIN IF NEW.bucket = 'test.numbers' THEN NEW.value = 'spoilt!!'; END IF; RETURN NEW; END $$;
		CREATE TRIGGER spoil BEFORE INSERT ON sigrelay.entries FOR EACH ROW EXECUTE FUNCTION sigrelay.spoil()`)
	from := storetest.Open(t)
	must(t, put(from, 1))
	_, err := store.Copy(t.Context(), to, from)
	wantText(t, err, "differs from its source")
	must(t, to.Resign())
	wantIs(t, store.Claim(t.Context(), d.instance().lead(), store.Identity{}), store.ErrUnfinishedCopy)
}
