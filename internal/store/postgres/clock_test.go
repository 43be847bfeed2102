package postgres_test

import (
	"context"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/store/postgres"
)

// setClockBack leaves the lease as it looks once the database's clock has been set back.
func (d deployment) setClockBack() {
	d.sql(`UPDATE sigrelay.leases SET expires_at = now() + interval '6 hours' WHERE name = $1`, d.name)
}

func TestASilentLeaderIsReplacedThoughTheClockWasSetBack(t *testing.T) {
	for name, lead := range map[string]func(*postgres.DB, context.Context) (*postgres.Term, error){
		"by a standby": (*postgres.DB).Lead, "by a command": (*postgres.DB).TryLead,
	} {
		t.Run(name, func(t *testing.T) {
			d := newDeployment(t)
			old := d.instance().lead() // Its lease is too long for it to renew during the test.
			must(t, put(old, 1))
			d.setClockBack()

			ctx, cancel := context.WithTimeout(t.Context(), patience)
			defer cancel()
			began := time.Now()
			term, err := lead(d.open(postgres.Options{Lease: shortLease}).DB, ctx)
			must(t, err)
			if waited := time.Since(began); waited < shortLease {
				t.Errorf("the lease was taken after %s of silence", waited)
			}
			wantNumbers(t, term, 1)
			if put(old, 2) == nil {
				t.Error("the old leader can still write")
			}
		})
	}
}

func TestALiveLeaderStaysThoughTheClockWasSetBack(t *testing.T) {
	d := newDeployment(t)
	term := d.open(postgres.Options{Lease: shortLease}).lead()
	d.setClockBack()
	rival := d.open(postgres.Options{Lease: shortLease})
	_, err := rival.TryLead(t.Context())
	wantIs(t, err, postgres.ErrHeld)

	ctx, cancel := context.WithTimeout(t.Context(), 2*shortLease)
	defer cancel()
	_, err = rival.Lead(ctx)
	wantIs(t, err, context.DeadlineExceeded)
	must(t, put(term, 1))
}
