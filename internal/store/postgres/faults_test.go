package postgres_test

import (
	"context"
	"net/url"
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/store/postgres"
	"github.com/sigrelay/sigrelay/internal/test/pgtest"
)

// syncLength is that of the message that follows a statement, and commits it.
const syncLength = 5

func beforeSync(whole int) int { return whole - syncLength }

func TestLeaderCutOffAnywhereInACommitGivesWay(t *testing.T) {
	const mark = "cut here"
	for name, c := range map[string]struct {
		size   int
		length func(whole int) int
		// holdsLocks is for a cut that leaves the server inside the transaction.
		holdsLocks, committed bool
	}{
		"before the statement":       {length: func(int) int { return 0 }},
		"inside a large statement":   {size: 4 << 20, length: func(whole int) int { return whole / 2 }},
		"between its run and commit": {length: beforeSync, holdsLocks: true},
		"inside the commit message":  {length: func(whole int) int { return whole - 2 }, holdsLocks: true},
		"before the answer":          {length: func(whole int) int { return whole }, committed: true},
	} {
		t.Run(name, func(t *testing.T) {
			d := newDeployment(t)
			remote, network := d.behindProxy()
			leader, standby := remote.instance(), d.instance()
			old := leader.lead()
			must(t, put(old, 1))
			defer network.heal()
			network.cutAt(mark, c.length)
			result := make(chan error, 1)
			go func() {
				result <- old.Update(context.Background(), func(tx store.Tx) error {
					tx.Delete(numbers, store.Number(1))
					tx.Put(numbers, store.Number(2), append([]byte(mark), make([]byte, c.size)...))
					return nil
				})
			}()

			eventually(t, "the server to act on what it got", func() bool {
				var locked bool
				var commits int
				d.scan(`SELECT heads.xmax::text <> '0', sequence FROM sigrelay.heads JOIN sigrelay.leases USING (deployment) WHERE name = $1`, &locked, &commits)
				return network.cut.Load() && locked == c.holdsLocks && (commits == 2) == c.committed
			})

			d.expireLease()
			term := standby.lead()
			kept := uint64(1)
			if c.committed {
				kept = 2
			}
			wantNumbers(t, term, kept)
			must(t, put(term, 3))

			network.heal()
			wantIs(t, <-result, store.ErrUnavailable)
			wantOver(t, old)
			must(t, term.Resign())
			wantNumbers(t, leader.lead(), kept, 3)
			d.wantStored(kept, 3)
		})
	}
}

func TestCutOffLeaderEndsItsTermBeforeTheNextBegins(t *testing.T) {
	d := newDeployment(t)
	remote, network := d.behindProxy()
	old := remote.open(postgres.Options{Lease: shortLease}).lead()
	network.cut.Store(true)
	unanswered := make(chan error, 1)
	go func() { unanswered <- put(old, 1) }()

	term := d.instance().lead()
	wantText(t, old.Err(), "could not be renewed in time")
	wantIs(t, <-unanswered, store.ErrUnavailable)
	wantOver(t, old)
	wantNumbers(t, term)
}

func TestInstanceCutOffWhileItLocksTheLeaseGivesWay(t *testing.T) {
	t.Run("renewing", func(t *testing.T) {
		d := newDeployment(t)
		remote, network := d.behindProxy()
		old := remote.open(postgres.Options{Lease: shortLease}).lead()
		var token string
		d.scan(`SELECT token FROM sigrelay.leases WHERE name = $1`, &token)
		network.cutAt(token, beforeSync)
		standby := d.instance()
		must(t, put(standby.lead(), 1))
		standby.awaitLog("ended a database session")
		wantOver(t, old)
	})
	t.Run("acquiring", func(t *testing.T) {
		d := newDeployment(t)
		remote, network := d.behindProxy()
		network.cutAt("the unlucky one", beforeSync)
		remote.open(postgres.Options{Instance: "the unlucky one"}).standBy()
		eventually(t, "the lease to be locked", func() bool {
			return network.cut.Load() && d.sql(`SELECT FROM sigrelay.leases WHERE name = $1 AND xmax::text <> '0'`, d.name) == 1
		})
		standby := d.instance()
		must(t, put(standby.lead(), 1))
		standby.awaitLog("ended a database session")
	})
}

// By this server's defaults, a commit reaches the disk up to ten seconds late.
func TestDatabaseCrashLosesNothingAcknowledged(t *testing.T) {
	t.Parallel()
	own := pgtest.New(t, "synchronous_commit=off", "wal_writer_delay=10s", "default_transaction_isolation=serializable")
	d := deployment{t, own.URL(), "crash"}
	leader := d.instance()
	term := leader.lead()
	var acknowledged []uint64
	for n := range uint64(20) {
		must(t, put(term, n))
		acknowledged = append(acknowledged, n)
	}

	own.Stop()
	wantIs(t, put(term, 100), store.ErrUnavailable)
	wantOver(t, term)
	_, err := d.instance().TryLead(t.Context())
	wantIs(t, err, store.ErrUnavailable)
	resume := leader.standBy()
	leader.awaitLog("waiting for the database")

	must(t, own.Restart(t.Context()))
	must(t, put(resume(), 101))
	d.wantStored(append(acknowledged, 101)...)
	leader.wantLoads(1)

	address, err := url.Parse(d.url)
	must(t, err)
	if password, _ := address.User.Password(); strings.Contains(leader.log.String(), password) {
		t.Error("the log holds the password")
	}
}
