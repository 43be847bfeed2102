package postgres_test

import (
	"context"
	"fmt"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/store/postgres"
)

func TestStandbyFollowsAndTakesOverAfterResign(t *testing.T) {
	d := newDeployment(t)
	first, second := d.open(postgres.Options{Instance: "first"}), d.open(postgres.Options{Instance: "second"})
	wantLease := func(instance string, epoch int64, held bool) {
		t.Helper()
		lease, err := first.Lease(t.Context())
		if err != nil || lease.Instance != instance || lease.Epoch != epoch || lease.Held != held {
			t.Errorf("Lease = %+v, %v; want %s in epoch %d, held: %t", lease, err, instance, epoch, held)
		}
	}
	old := first.lead()
	must(t, put(old, 1))
	_, err := second.TryLead(t.Context())
	wantIs(t, err, postgres.ErrHeld)
	_, err = first.Lead(t.Context())
	wantText(t, err, "leads already")

	takeOver := second.standBy()
	second.awaitLog("standing by")
	wantLease("first", 1, true)
	must(t, put(old, 2))
	must(t, remove(old, 1))
	must(t, old.Resign())
	wantOver(t, old)

	term := takeOver()
	wantLease("second", 2, true)
	wantNumbers(t, term, 2)
	must(t, put(term, 3))
	must(t, term.Resign())
	wantLease("second", 2, false)

	wantNumbers(t, first.lead(), 2, 3)
	wantOver(t, old)
	first.wantLoads(1)
	second.wantLoads(1)
}

func TestRenewalsKeepTheLease(t *testing.T) {
	d := newDeployment(t)
	term := d.open(postgres.Options{Lease: shortLease}).lead()
	began := time.Now()
	eventually(t, "the first lease to have run out", func() bool {
		must(t, term.Err())
		return time.Since(began) > shortLease
	})
	_, err := d.instance().TryLead(t.Context())
	wantIs(t, err, postgres.ErrHeld)
}

func TestLeaderThatMissedItsDeposalStoresNothing(t *testing.T) {
	for name, depose := range map[string]func(deployment){
		"lease ran out": deployment.expireLease,
		"successor has yet to write": func(d deployment) {
			d.expireLease()
			d.instance().lead()
		},
	} {
		t.Run(name, func(t *testing.T) {
			d := newDeployment(t)
			old := d.instance().lead()
			must(t, put(old, 1))
			depose(d)
			wantIs(t, old.Update(t.Context(), func(tx store.Tx) error {
				tx.Delete(numbers, store.Number(1))
				tx.Put(numbers, store.Number(2), nil)
				tx.OnCommit(func() { t.Error("a refused commit was announced") })
				return nil
			}), store.ErrUnavailable)
			wantOver(t, old)
			d.wantStored(1)
		})
	}
}

func TestViewAcrossTheEndOfATermFails(t *testing.T) {
	term := newDeployment(t).instance().lead()
	wantIs(t, term.View(t.Context(), func(store.Tx) error { return term.Resign() }), store.ErrUnavailable)
}

// The instances also race to create the schema and the deployment.
func TestRivalsLeadOneAtATime(t *testing.T) {
	const (
		rivals, rounds                   = 5, 3
		counter        store.Cell[int64] = "test.counter"
	)
	d := inOwnDatabase(t)
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	defer cancel()
	serve := func(i instance) error {
		term, err := i.Lead(ctx)
		if err != nil {
			return err
		}
		defer term.Resign() //nolint:errcheck // A failure would stall the next round.
		return term.Update(ctx, func(tx store.Tx) error {
			if terms, _ := counter.Get(tx); terms != term.Epoch()-1 {
				return fmt.Errorf("epoch %d finds the work of %d terms", term.Epoch(), terms)
			}
			counter.Put(tx, term.Epoch())
			return nil
		})
	}
	var running sync.WaitGroup
	for rival := range rivals {
		i := d.open(postgres.Options{Instance: strconv.Itoa(rival % 2)})
		running.Go(func() {
			for range rounds {
				if err := serve(i); err != nil {
					t.Error(err)
				}
			}
			if log := i.log.String(); strings.Contains(log, "SQLSTATE 23") || strings.Contains(log, "SQLSTATE 42") {
				t.Errorf("the first starts collided:\n%s", log)
			}
		})
	}
	running.Wait()
	if epoch := d.instance().lead().Epoch(); epoch != rivals*rounds+1 {
		t.Errorf("reached epoch %d", epoch)
	}
}
