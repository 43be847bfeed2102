package postgres

import (
	"context"
	"math/rand/v2"
	"time"

	"github.com/sigrelay/sigrelay/internal/store"
)

// A commit is given this much more time for its size.
const (
	timePerKey  = time.Millisecond
	timePerByte = time.Microsecond
)

// commitSQL does nothing unless head finds that the lease is held, the epoch is ours
// and the replica has the latest commit. All else depends on head,
// so its row is the first to be locked, and the one that a successor looks at.
//
// Rows are deleted by ctid because a join leaves the planner free to walk the
// whole deployment.
const commitSQL = `
WITH head AS (
	UPDATE sigrelay.heads SET sequence = sequence + 1, mark = $4
	WHERE deployment = $1 AND epoch = $2 AND mark = $3
	AND (SELECT expires_at > clock_timestamp() FROM sigrelay.leases WHERE deployment = $1)
	RETURNING sequence
), changes AS (
	SELECT * FROM unnest($5::bytea[], $6::bytea[], $7::bytea[]) AS c (bucket, key, value)
	WHERE EXISTS (SELECT FROM head)
), put AS (
	INSERT INTO sigrelay.entries SELECT $1, bucket, key, value FROM changes WHERE value IS NOT NULL
	ON CONFLICT (deployment, bucket, key) DO UPDATE SET value = excluded.value
), deleted AS (
	DELETE FROM sigrelay.entries WHERE ctid = ANY (ARRAY(
		SELECT (SELECT ctid FROM sigrelay.entries e WHERE deployment = $1 AND e.bucket = c.bucket AND e.key = c.key)
		FROM changes c WHERE value IS NULL
	))
), forgotten AS (
	DELETE FROM sigrelay.commits WHERE deployment = $1 AND EXISTS (SELECT FROM head) AND sequence <= (
		SELECT max(sequence)
		FROM (SELECT sequence, made_at FROM sigrelay.commits WHERE deployment = $1 ORDER BY sequence LIMIT 8) AS oldest
		WHERE made_at < now() - $8::interval
	)
)
INSERT INTO sigrelay.commits (deployment, sequence, parent_mark, buckets, keys)
SELECT $1, sequence, $3, $5, $6 FROM head`

// persist is the term's [store.CommitFunc]. After any failure the replica may lack
// what the database has, so the term ends.
func (t *Term) persist(changes []store.Change, publish func() error) error {
	if err := t.Err(); err != nil || len(changes) == 0 {
		return err
	}
	follower := &t.db.follower
	next, err := t.writer.commit(t.ctx, t.epoch, follower.applied, changes)
	if err == nil {
		err = publish()
	}
	if err != nil {
		t.end(err)
		return t.Err()
	}
	follower.advanceTo(next)
	return nil
}

func (s *session) commit(ctx context.Context, epoch int64, parent position, changes []store.Change) (position, error) {
	buckets, keys, values := make([][]byte, len(changes)), make([][]byte, len(changes)), make([][]byte, len(changes))
	limit := s.options.queryTimeout()
	for i, change := range changes {
		buckets[i], keys[i], values[i] = []byte(change.Bucket), change.Key, change.Value
		limit += timePerKey + timePerByte*time.Duration(len(change.Value))
	}
	// Without a limit, one dead connection would stall a term that the other keeps renewing.
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	next := position{sequence: parent.sequence + 1, mark: rand.Int64()}
	tag, err := s.conn.Exec(ctx, commitSQL, s.deployment, epoch, parent.mark, next.mark, buckets, keys, values, s.options.History)
	if err == nil && tag.RowsAffected() == 0 {
		return position{}, errLeaseLost
	}
	return next, classify(err)
}
