package postgres

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/sigrelay/sigrelay/internal/store"
)

// Lead stands by until this instance holds the lease, and creates the
// deployment if need be. It outwaits a database that is down, and returns early
// only for what waiting cannot cure, such as a wrong password. ctx bounds the
// wait, not the term. Once a term is over, call Lead again.
func (db *DB) Lead(ctx context.Context) (*Term, error) {
	c := candidate{db: db}
	defer c.disconnect()
	var reported string
	for {
		term, err := c.try(ctx)
		wait := db.options.pollEvery()
		switch {
		case err == nil:
			return term, nil
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case errors.Is(err, ErrHeld):
			if err.Error() != reported {
				db.options.Log.Info("standing by", "leader", c.seen.Instance, "epoch", c.seen.Epoch)
			}
		case errors.Is(err, store.ErrUnavailable):
			if err.Error() != reported {
				db.options.Log.Warn("waiting for the database", "error", err)
			}
			c.disconnect()
			wait *= 2
		default:
			return nil, err
		}
		reported = err.Error()
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-time.After(wait):
		}
	}
}

// TryLead is Lead for a command that must have the store to itself, such as a
// copy. It returns [ErrHeld] or [store.ErrUnavailable] in place of waiting. Only if the
// database's clock was set back does it wait, up to a lease, to see if the holder is alive.
func (db *DB) TryLead(ctx context.Context) (*Term, error) {
	c := candidate{db: db, noWait: true}
	defer c.disconnect()
	for {
		term, err := c.try(ctx)
		if !errors.Is(err, ErrHeld) || !c.seen.claimable && !c.seen.expiryTooFar {
			return term, err
		}
		time.Sleep(db.options.pollEvery())
	}
}

// candidate is an instance that wants to lead.
type candidate struct {
	db *DB
	// noWait skips loading the replica while another instance holds the lease.
	noWait  bool
	session *session
	seen    Lease
	// expirySince is when seen.expiry was first read, by the monotonic clock.
	expirySince time.Time
}

// unrenewed returns the expiry that was last seen, if that has stood for a whole lease. The holder
// has then ended its term by its own clock, unless a renewal has changed the expiry meanwhile.
func (c *candidate) unrenewed() string {
	if time.Since(c.expirySince) < c.db.options.Lease {
		return ""
	}
	return c.seen.expiry
}

func (c *candidate) disconnect() {
	if c.session != nil {
		c.session.close()
		c.session = nil
	}
}

// try catches up before it asks for the lease, so that an instance that is
// still loading never keeps out one that is ready.
func (c *candidate) try(ctx context.Context) (_ *Term, err error) {
	db := c.db
	if err := db.awaitLastTerm(); err != nil {
		return nil, err
	}
	if c.session == nil {
		if c.session, err = db.connect(ctx, create); err != nil {
			return nil, err
		}
	}
	lease, err := c.session.lease(ctx, db.token, c.unrenewed())
	if err != nil {
		return nil, err
	}
	if lease.expiry != c.seen.expiry {
		c.expirySince = time.Now()
	}
	c.seen = lease
	if c.seen.claimable || !c.noWait {
		if err := db.follower.catchUp(ctx, c.session); err != nil {
			return nil, err
		}
	}
	if c.seen.claimable {
		if term, err := c.claim(ctx); term != nil || err != nil {
			return term, err
		}
	}
	return nil, fmt.Errorf("%w: %q, in epoch %d", ErrHeld, c.seen.Instance, c.seen.Epoch)
}

// claim returns no term if another instance was quicker, or held a lock.
func (c *candidate) claim(ctx context.Context) (*Term, error) {
	db := c.db
	writer, err := db.connect(ctx, refuse)
	if err != nil {
		return nil, err
	}
	asked := time.Now()
	if won, err := c.session.acquire(ctx, db.token, c.unrenewed(), c.seen.Epoch); !won {
		writer.close()
		return nil, err
	}
	term := beginTerm(db, c.seen.Epoch+1, asked, c.session, writer)
	db.term, c.session = term, nil
	// The old leader can commit no more, so this reaches the end of its work.
	if err := db.follower.catchUp(ctx, writer); err != nil {
		_ = term.Resign() // Otherwise the lease runs out.
		return nil, err
	}
	term.local = db.follower.replica.Serve(term.persist)
	db.options.Log.Info("leading", "epoch", term.epoch)
	return term, nil
}

// awaitLastTerm waits until nothing else can write to the replica.
func (db *DB) awaitLastTerm() error {
	if db.term == nil {
		return nil
	}
	if db.term.Err() == nil {
		return errors.New("this instance leads already")
	}
	_ = db.term.Resign() // Its error was for whoever resigned first.
	db.term = nil
	return nil
}
