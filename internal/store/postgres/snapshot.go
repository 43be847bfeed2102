package postgres

import (
	"context"
	"errors"
	"os"

	"github.com/sigrelay/sigrelay/internal/store"
)

var errReadOnly = errors.New("a snapshot cannot be changed")

// Snapshot is a deployment as it was at one commit. Its Update refuses any change.
type Snapshot struct {
	*store.Bolt
	replica *store.Replica
}

// Snapshot reads the whole deployment into a replica of its own. It needs no
// lease, and does not disturb the leader.
func (db *DB) Snapshot(ctx context.Context) (*Snapshot, error) {
	s, err := db.connect(ctx, refuse)
	if err != nil {
		return nil, err
	}
	defer s.close()
	f := follower{dir: db.options.Dir}
	if err := f.catchUp(ctx, s); err != nil {
		return nil, errors.Join(err, f.close())
	}
	return &Snapshot{Bolt: f.replica.Serve(refuseChanges), replica: f.replica}, nil
}

const someBucketsSQL = `SELECT bucket, key, value FROM sigrelay.entries WHERE deployment = $1 AND bucket = ANY ($2) ORDER BY bucket, key`

// Inspect runs fn on a few small buckets, and returns who leads. It fails where [DB.Lead] would, or with
// [ErrNoDeployment] where that would create one. It changes nothing, in the database or in Options.Dir.
func (db *DB) Inspect(ctx context.Context, buckets []store.Bucket, fn func(store.Tx) error) (Lease, error) {
	s, err := db.connect(ctx, rehearse)
	if err != nil {
		return Lease{}, err
	}
	defer s.close()
	lease, err := s.lease(ctx, db.token, "")
	if err != nil {
		return Lease{}, err
	}
	dir := db.options.Dir
	if _, err := os.Stat(dir); err != nil {
		dir = os.TempDir()
	}
	replica, err := store.NewReplica(dir)
	if err != nil {
		return lease, err
	}
	part := &Snapshot{Bolt: replica.Serve(refuseChanges), replica: replica}
	defer part.Close()
	names := make([][]byte, len(buckets))
	for i, bucket := range buckets {
		names[i] = []byte(bucket)
	}
	if err := s.stream(ctx, replica, someBucketsSQL, s.deployment, names); err != nil {
		return lease, err
	}
	return lease, part.View(ctx, fn)
}

func refuseChanges(changes []store.Change, _ func() error) error {
	if len(changes) > 0 {
		return errReadOnly
	}
	return nil
}

// Close frees the snapshot's space.
func (s *Snapshot) Close() error { return errors.Join(s.Bolt.Close(), s.replica.Close()) }
