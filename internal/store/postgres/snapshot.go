package postgres

import (
	"context"
	"errors"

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

func refuseChanges(changes []store.Change, _ func() error) error {
	if len(changes) > 0 {
		return errReadOnly
	}
	return nil
}

// Close frees the snapshot's space.
func (s *Snapshot) Close() error { return errors.Join(s.Bolt.Close(), s.replica.Close()) }
