package postgres_test

import (
	"errors"
	"fmt"
	"net/url"
	"os"
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/store/postgres"
)

func TestDeploymentsShareADatabaseUnderAnyNames(t *testing.T) {
	d := newDeployment(t)
	prefix := d.name
	var deployments []deployment
	for n, name := range []string{"base", "Base", `'; DROP SCHEMA sigrelay CASCADE; --`, `$$ "\ %_ $1 सेतु`} {
		d.name = prefix + name
		deployments = append(deployments, d)
		term := d.open(postgres.Options{Instance: name}).lead()
		must(t, errors.Join(put(term, 9), put(term, uint64(n))))
		if n > 0 {
			must(t, remove(term, 9))
		}
	}
	deployments[0].wantStored(0, 9)
	for n, d := range deployments[1:] {
		d.wantStored(uint64(n + 1))
	}
	for _, name := range []string{"", "a\x00b", "\xff", "a\n", strings.Repeat("a", 201)} {
		_, err := postgres.Open(d.url, name, postgres.Options{})
		wantText(t, err, "printable text")
	}
}

func TestNewerSchemaIsRefused(t *testing.T) {
	d := inOwnDatabase(t)
	d.instance().serve(1)
	d.sql(`UPDATE sigrelay.version SET version = version + 1`)
	_, snapshotErr := d.instance().Snapshot(t.Context())
	d.name = "another"
	_, leadErr := d.instance().Lead(t.Context())
	for _, err := range []error{snapshotErr, leadErr} {
		wantText(t, err, "has version 2")
	}
}

func TestRoleNeedsOnlyItsSchema(t *testing.T) {
	d := inOwnDatabase(t)
	address, err := url.Parse(d.url)
	must(t, err)
	database := address.Path[1:]
	d.sql("REVOKE CREATE ON DATABASE " + database + " FROM sigrelay")
	_, err = d.instance().Lead(t.Context())
	wantText(t, err, "`GRANT CREATE ON DATABASE "+database+" TO sigrelay`")

	d.sql("GRANT CREATE ON DATABASE " + database + " TO sigrelay; CREATE SCHEMA sigrelay; REVOKE CREATE ON DATABASE " + database + " FROM sigrelay")
	d.instance().serve(1)
	d.wantStored(1)
}

func TestMissingRightsAreNamedBeforeAnyWork(t *testing.T) {
	d := inOwnDatabase(t)
	inspect := func() error {
		_, err := d.instance().Inspect(t.Context(), nil, func(store.Tx) error { return nil })
		return err
	}
	for range 2 { // The first must not create it.
		if err := inspect(); !errors.Is(err, postgres.ErrNoDeployment) {
			t.Fatalf("got %v", err)
		}
	}
	d.instance().serve(1)
	for _, right := range []string{"USAGE ON SCHEMA sigrelay", "DELETE, INSERT ON sigrelay.entries", "INSERT ON sigrelay.commits", "UPDATE ON sigrelay.heads"} {
		d.sql("REVOKE " + right + " FROM sigrelay")
		_, err := d.instance().Lead(t.Context())
		wantText(t, err, "`GRANT "+right+" TO sigrelay`")
		wantText(t, inspect(), "`GRANT "+right+" TO sigrelay`")
		d.sql("GRANT " + right + " TO sigrelay")
	}
	d.sql("REVOKE INSERT ON sigrelay.leases FROM sigrelay")
	must(t, inspect())
	d.name = "another"
	wantText(t, inspect(), "`GRANT INSERT ON sigrelay.leases TO sigrelay`")
}

func TestNoErrorHoldsThePassword(t *testing.T) {
	d := newDeployment(t)
	address, err := url.Parse(d.url)
	must(t, err)
	for form, want := range map[string]string{
		"postgres://sigrelay:hunter2@%s/sigrelay":                 "password authentication failed",
		"postgresql://%s/sigrelay?user=sigrelay&password=hunter2": "password authentication failed",
		"postgres://sigrelay:x@hunter2@%s/sigrelay":               "write @ as %40",
		"postgres://sigrelay:1/hunter2@%s/sigrelay":               "/ as %2F",
		"postgres://sigrelay:1?hunter2@%s/sigrelay":               "? as %3F",
		"postgres://sigrelay:hunter2%%zz@%s/sigrelay":             "escapes",
		"postgres://sigrelay:hunter2@%sx/sigrelay":                "port",
		"postgres://sigrelay:hunter2@%s/sigrelay?sslmode=maybe":   "parameters",
		"mysql://sigrelay:hunter2@%s/sigrelay":                    "must look like",
		"sigrelay:hunter2@%s":                                     "must look like",
	} {
		db, err := postgres.Open(fmt.Sprintf(form, address.Host), d.name, postgres.Options{Dir: t.TempDir()})
		if err == nil {
			_, err = db.Lead(t.Context())
		}
		wantText(t, err, want)
		if strings.Contains(fmt.Sprintf("%+v", err), "hunter2") || errors.Is(err, store.ErrUnavailable) {
			t.Errorf("%s: %v", form, err)
		}
	}
}

func TestReplicaLeavesNoFile(t *testing.T) {
	d, dir := newDeployment(t), t.TempDir()
	db, err := postgres.Open(d.url, d.name, postgres.Options{Dir: dir, Lease: longLease})
	must(t, err)
	defer db.Close()
	term, err := db.Lead(t.Context())
	must(t, err)
	must(t, put(term, 1))
	if files, err := os.ReadDir(dir); err != nil || len(files) > 0 {
		t.Errorf("found %v, %v", files, err)
	}
}
