package postgres

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/sigrelay/sigrelay/internal/store"
)

const (
	headSQL = `SELECT sequence, mark FROM sigrelay.heads WHERE deployment = $1`

	loggedSQL = `
SELECT EXISTS (SELECT FROM sigrelay.commits WHERE deployment = $1 AND sequence = $2::bigint + 1 AND parent_mark = $3)`

	everythingSQL = `SELECT bucket, key, value FROM sigrelay.entries WHERE deployment = $1 ORDER BY bucket, key`

	changedSQL = `
SELECT c.bucket, c.key, (SELECT value FROM sigrelay.entries e WHERE e.deployment = $1 AND e.bucket = c.bucket AND e.key = c.key)
FROM sigrelay.commits, unnest(buckets, keys) AS c (bucket, key)
WHERE deployment = $1 AND sequence > $2`
)

// position names one commit in a deployment's history.
type position struct{ sequence, mark int64 }

// follower keeps a replica in step with the database.
type follower struct {
	dir     string
	replica *store.Replica
	// The replica has every commit up to applied, and nothing from beyond target.
	// They differ after a catch-up that broke off.
	applied, target position
}

func (f *follower) advanceTo(p position) { f.applied, f.target = p, p }

func (f *follower) close() error {
	replica := f.replica
	if replica == nil {
		return nil
	}
	f.replica = nil
	return replica.Close()
}

// catchUp brings the replica to the latest commit. After an error, the session
// is of no further use.
func (f *follower) catchUp(ctx context.Context, s *session) error {
	if f.replica != nil && f.applied == f.target {
		if head, err := s.head(ctx); err != nil || head == f.applied {
			return err
		}
	}
	if _, err := s.exec(ctx, `BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY`); err != nil {
		return err
	}
	head, err := s.head(ctx)
	if err != nil {
		return err
	}
	continues, err := f.canReplayTo(ctx, s, head)
	if err != nil {
		return err
	}
	if continues {
		f.target = head
		err = s.stream(ctx, f.replica, changedSQL, s.deployment, f.applied.sequence)
	} else {
		err = f.load(ctx, s)
	}
	if err != nil {
		return err
	}
	f.advanceTo(head)
	_, err = s.exec(ctx, `COMMIT`)
	return err
}

// canReplayTo reports whether replaying the commit log brings the replica to head. It does not
// if the replica is too old, or the database was restored to an earlier state.
func (f *follower) canReplayTo(ctx context.Context, s *session, head position) (bool, error) {
	if f.replica == nil {
		return false, nil
	}
	for _, p := range []position{f.applied, f.target} {
		if p == head {
			continue
		}
		var logged bool
		if err := s.scan(ctx, loggedSQL, []any{s.deployment, p.sequence, p.mark}, &logged); err != nil || !logged {
			return false, err
		}
	}
	return true, nil
}

func (f *follower) load(ctx context.Context, s *session) (err error) {
	if err := f.close(); err != nil {
		return err
	}
	if f.replica, err = store.NewReplica(f.dir); err != nil {
		return err
	}
	began := time.Now()
	if err := s.stream(ctx, f.replica, everythingSQL, s.deployment); err != nil {
		return errors.Join(err, f.close())
	}
	s.options.Log.Info("loaded the store from PostgreSQL", "took", time.Since(began).Round(time.Millisecond))
	return nil
}

func (s *session) head(ctx context.Context) (position, error) {
	var head position
	err := s.scan(ctx, headSQL, []any{s.deployment}, &head.sequence, &head.mark)
	return head, err
}

// stream applies a query's rows in batches. It may take any time, as long as rows keep coming.
func (s *session) stream(ctx context.Context, into *store.Replica, sql string, args ...any) error {
	ctx, cancel := context.WithCancel(ctx)
	silence := time.AfterFunc(s.options.queryTimeout(), cancel)
	defer silence.Stop()
	rows, _ := s.conn.Query(ctx, sql, args...) // rows.Err repeats its error.
	defer rows.Close()
	defer cancel() // Or an early Close would read all the remaining rows.

	changes := func(yield func(store.Change) bool) {
		var (
			change store.Change
			bucket []byte
		)
		for rows.Next() && rows.Scan(&bucket, &change.Key, &change.Value) == nil {
			change.Bucket = store.Bucket(bucket)
			silence.Stop()
			if !yield(change) {
				return
			}
			silence.Reset(s.options.queryTimeout())
		}
	}
	for batch := range store.Batches(changes) {
		if err := into.Apply(batch); err != nil {
			return fmt.Errorf("write the replica: %w", err)
		}
	}
	return classify(rows.Err())
}
