package postgres

import (
	"context"
	"errors"
	"fmt"
	"strconv"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"

	"github.com/sigrelay/sigrelay/internal/store"
)

// A lease is free once it has expired, or once the candidate has seen one expiry ($3) stand for a
// whole lease: the database's clock may have been set back. An instance may take back its own
// lease early: it asks only once its term is over.
const claimable = `(expires_at <= clock_timestamp() OR expires_at::text = $3 OR token = $2)`

const (
	leaseSQL = `
SELECT instance, epoch, expires_at > clock_timestamp(), ` + claimable + `,
	expires_at::text, expires_at > clock_timestamp() + $4::interval
FROM sigrelay.leases WHERE deployment = $1`

	// Naming the epoch keeps a request that was delayed from ending a later term.
	acquireSQL = `
WITH lease AS (
	UPDATE sigrelay.leases
	SET epoch = epoch + 1, token = $2, instance = $4, expires_at = clock_timestamp() + $5::interval
	WHERE deployment = $1 AND epoch = $6 AND ` + claimable + `
	RETURNING epoch
)
UPDATE sigrelay.heads SET epoch = lease.epoch FROM lease WHERE deployment = $1`

	// A row's xmax is the transaction that is changing it.
	evictSQL = `
SELECT pg_terminate_backend(pid) FROM pg_stat_activity
WHERE backend_xid = ANY (ARRAY(
	SELECT unnest(ARRAY[leases.xmax, heads.xmax])
	FROM sigrelay.leases JOIN sigrelay.heads USING (deployment)
	WHERE deployment = $1 AND ` + claimable + `
))`

	extendSQL = `
UPDATE sigrelay.leases SET expires_at = clock_timestamp() + $4::interval
WHERE deployment = $1 AND token = $2 AND epoch = $3 AND expires_at > clock_timestamp()`
)

var errLeaseLost = errors.New("the lease has run out or passed on")

// Lease says who leads a deployment, or who did last.
type Lease struct {
	// Instance is the holder's [Options.Instance].
	Instance string
	// Epoch counts the terms so far.
	Epoch int64
	// Held is false once the holder has resigned or fallen silent.
	Held bool

	claimable bool
	// expiry changes with each renewal. It is more than a lease away only after the clock was set back.
	expiry       string
	expiryTooFar bool
}

// Lease asks the database who leads, on a connection of its own.
func (db *DB) Lease(ctx context.Context) (Lease, error) {
	s, err := db.connect(ctx, refuse)
	if err != nil {
		return Lease{}, err
	}
	defer s.close()
	return s.lease(ctx, db.token, "")
}

// lease takes the expiry that is known to have stood for a whole lease, if any.
func (s *session) lease(ctx context.Context, token, unrenewed string) (Lease, error) {
	var lease Lease
	err := s.scan(ctx, leaseSQL, []any{s.deployment, token, unrenewed, s.options.Lease},
		&lease.Instance, &lease.Epoch, &lease.Held, &lease.claimable, &lease.expiry, &lease.expiryTooFar)
	return lease, err
}

// acquire tries to begin the term that follows the given epoch.
func (s *session) acquire(ctx context.Context, token, unrenewed string, after int64) (won bool, err error) {
	ctx, cancel := context.WithTimeout(ctx, s.options.queryTimeout())
	defer cancel()
	var batch pgx.Batch
	batch.Queue(`SELECT set_config('lock_timeout', $1, true)`, strconv.FormatInt(max(s.options.lockWait().Milliseconds(), 1), 10))
	batch.Queue(acquireSQL, s.deployment, token, unrenewed, s.options.Instance, s.options.Lease, after).Exec(func(tag pgconn.CommandTag) error {
		won = tag.RowsAffected() > 0
		return nil
	})
	err = s.conn.SendBatch(ctx, &batch).Close()
	if sqlState(err) == lockNotAvailable {
		return false, s.evict(ctx, token, unrenewed)
	}
	return won && err == nil, classify(err)
}

// evict terminates the sessions whose locks block the takeover of an expired lease.
// That is always safe: a commit is acknowledged only after the server confirms it.
func (s *session) evict(ctx context.Context, token, unrenewed string) error {
	evicted, err := s.exec(ctx, evictSQL, s.deployment, token, unrenewed)
	if sqlState(err) == insufficientPrivilege {
		return fmt.Errorf("%w: a transaction of another role blocks the lease; let all instances log in as one role: %w", store.ErrUnavailable, err)
	}
	if evicted {
		s.options.Log.Warn("ended a database session that blocked the lease")
	}
	return err
}
